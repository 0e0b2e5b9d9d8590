package mathml

import "regexp"

// punctuated matches a formula from [Converter.HTML], which holds no other span,
// with the punctuation after it.
var punctuated = regexp.MustCompile(`<span class="tex" [^>]*>(?:[^<]|</?m[a-z]+[ >])*</span>[.,;:!?)]+`)

// KeepPunctuation ties each formula in markup to the punctuation that follows it,
// which browsers would otherwise wrap onto a line by itself.
func KeepPunctuation(markup string) string {
	return punctuated.ReplaceAllString(markup, `<span class="tex-glue">$0</span>`)
}
