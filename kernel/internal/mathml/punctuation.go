package mathml

import "regexp"

// punctuated matches the last math element of a formula from [Converter.HTML],
// and the punctuation or suffix after the formula.
var punctuated = regexp.MustCompile(`(<math[ >](?:[^<]|</?m[b-z]|</?a[ >])*</math>)</span>([.,;:!?)]+|-\pL+)`)

// KeepPunctuation ties the end of each formula in markup to a comma or an "-adic"
// after it, which browsers would otherwise wrap onto the next line.
func KeepPunctuation(markup string) string {
	return punctuated.ReplaceAllString(markup, `<span class="tex-glue">$1$2</span></span>`)
}
