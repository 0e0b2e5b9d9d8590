package mathml

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// mathJax sets up MathJax as JupyterLab does, from `npm install -g mathjax-full@3`.
const mathJax = `
	const from = name => require(process.argv[1] + "/js/" + name), input = JSON.parse(require("fs").readFileSync(0))
	const packages = from("input/tex/AllPackages").AllPackages`

// These have a meaning only in a proof tree, in a table or after an operator. Chemistry and forms of tags are not supported.
var notOnTheirOwn = regexp.MustCompile(`^(bussproofs|mhchem) |^empheq \\|^mathtools \\(re)?newtagform| \\(h(dash)?line|(no)?limits)$`)

func TestEveryCommandOfMathJaxIsKnown(t *testing.T) {
	commands := runNode(t, "mathjax-full", mathJax+`
		const found = []
		for (const name of packages) for (const kind of ["delimiter", "macro", "environment"])
			for (const table of from("input/tex/Configuration").ConfigurationHandler.get(name).handler[kind] || [])
				for (const key of from("input/tex/MapHandler").MapHandler.getMap(table).map?.keys() || [])
					found.push(name + " " + (kind == "environment" ? "\\begin{" + key + "}" : kind == "macro" && /^[a-z]/i.test(key) ? "\\" + key : key))
		console.log(JSON.stringify(found))`, nil)
	if len(commands) < 1000 {
		t.Fatalf("MathJax has only %d commands", len(commands))
	}
	for _, entry := range slices.DeleteFunc(commands, notOnTheirOwn.MatchString) {
		_, command, _ := strings.Cut(entry, " ")
		if command == `\verb` {
			command += "|x|"
		}
		// Arguments are lacking, so other errors are right.
		if _, err := new(Converter).HTML(command+" ", true); err != nil && strings.HasPrefix(err.Error(), "unknown") {
			t.Errorf("%s: %v", entry, err)
		}
	}
}

// The formulas of testdata/mathjax.txt must give the letters and digits that MathJax gives.
func TestFormulasAgreeWithMathJax(t *testing.T) {
	formulas := lines(t, "testdata/mathjax.txt")
	theirs := runNode(t, "mathjax-full", mathJax+`
		from("handlers/html").RegisterHTMLHandler(from("adaptors/liteAdaptor").liteAdaptor())
		const visitor = new (from("core/MmlTree/SerializedMmlVisitor").SerializedMmlVisitor)()
		console.log(JSON.stringify(input.map(tex => {
			const InputJax = new (from("input/tex").TeX)({packages: packages.filter(p => p != "bussproofs")})
			return visitor.visitTree(from("mathjax").mathjax.document("", {InputJax}).convert(tex, {end: 20}))
		})))`, formulas)
	for i, tex := range formulas {
		ours, err := new(Converter).HTML(tex, true)
		if got, want := alphanumerics(ours), alphanumerics(theirs[i]); err != nil || got != want || strings.Contains(theirs[i], "merror") {
			t.Errorf("%s: ours has %q (%v), and MathJax %q in %s", tex, got, err, want, theirs[i])
		}
	}
}

var unseen = regexp.MustCompile(`(?s)<mphantom.*?</mphantom>|<[^>]*>`)

// alphanumerics returns the letters and digits that markup shows, sorted and without their fonts.
func alphanumerics(markup string) string {
	text := []rune(norm.NFKC.String(html.UnescapeString(unseen.ReplaceAllString(markup, ""))))
	slices.Sort(text)
	return string(slices.DeleteFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }))
}
