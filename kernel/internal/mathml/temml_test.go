package mathml

import (
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"
	"golang.org/x/text/unicode/norm"

	"github.com/hasse-nt/hasse/internal/testenv"
)

func corpus(t testing.TB) []string { return lines(t, "testdata/formulas.txt") }

func lines(t testing.TB, file string) []string {
	text, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSpace(string(text)), "\n")
}

// runNode runs a script that takes the folder of a global npm package as its
// argument, reads JSON, and writes a list of strings.
func runNode(t *testing.T, pkg, script string, input any) (results []string) {
	node := testenv.Tool(t, "node")
	root, err := exec.Command(testenv.Tool(t, "npm"), "root", "-g").Output()
	module := filepath.Join(strings.TrimSpace(string(root)), pkg)
	if _, statErr := os.Stat(module); err != nil || statErr != nil {
		testenv.Missing(t, "the npm package "+pkg+", installed globally")
	}
	text, _ := json.Marshal(input)
	cmd := exec.Command(node, "-e", script, module)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(text), os.Stderr
	output, err := cmd.Output()
	if err != nil || json.Unmarshal(output, &results) != nil || len(results) == 0 {
		t.Fatalf("%s: %v\n%s", pkg, err, output)
	}
	return results
}

// temml converts formulas with Temml. One that it does not know gives "".
func temml(t *testing.T, formulas []string, display bool) []string {
	return runNode(t, "temml", `
		const temml = require(process.argv[1] + "/dist/temml.cjs"), [formulas, displayMode] = JSON.parse(require("fs").readFileSync(0))
		const convert = tex => { try { return temml.renderToString(tex, {displayMode, throwOnError: true}) } catch { return "" } }
		console.log(JSON.stringify(formulas.map(convert)))`, []any{formulas, display})
}

// Characters that draw the same thing, and those that draw nothing.
var lookalikes = strings.NewReplacer(
	"\u2061", "", "\u200b", "", "\ufe00", "", "\ufe01", "", "\u00a0", "", "\u2009", "", " ", "",
	"\u0302", "^", "ˆ", "^", "\u0303", "~", "˜", "~", "ˉ", "‾", "\u20d7", "→",
	"∶", ":", "∣", "|", "’", "'", "″", "′′", "·", "⋅", "⁄", "/", "∘", "◦", "\ufe0e", "", "⌀", "∅",
)

// shape reduces MathML to its characters and the elements that place them.
func shape(t *testing.T, markup string) string {
	root, err := html.Parse(strings.NewReader(markup))
	if err != nil {
		t.Fatal(err)
	}
	var walk func(n *html.Node) string
	walk = func(n *html.Node) string {
		if n.Type == html.TextNode {
			return norm.NFC.String(lookalikes.Replace(n.Data))
		}
		var kids []string
		for kid := range n.ChildNodes() {
			kids = append(kids, walk(kid))
		}
		switch n.Data {
		case "msub", "msup", "msubsup":
			// Temml hangs a script on a whole bracket, where TeX hangs it on the closing half.
			return kids[0] + n.Data + "«" + strings.Join(kids[1:], "¦") + "»"
		case "munder", "mover":
			if kids[1] == "" { // Temml's padding
				return kids[0]
			}
			fallthrough
		case "munderover", "mfrac", "mroot", "mtable":
			return n.Data + "«" + strings.Join(kids, "¦") + "»"
		case "mtr":
			return strings.TrimRight(strings.Join(kids, "&"), "&")
		case "msqrt":
			return n.Data + "«" + strings.Join(kids, "") + "»"
		}
		return strings.Join(kids, "")
	}
	return walk(root)
}

func TestFormulasAgreeWithTemml(t *testing.T) {
	formulas := corpus(t)
	for _, display := range []bool{false, true} {
		for i, theirs := range temml(t, formulas, display) {
			ours, err := new(Converter).HTML(formulas[i], display)
			if err != nil {
				t.Errorf("%s: %v", formulas[i], err)
			} else if got, want := shape(t, ours), shape(t, theirs); got != want {
				t.Errorf("%s (display %v)\n ours  %s\n Temml %s", formulas[i], display, got, want)
			}
		}
	}
}

var notInTemml = regexp.MustCompile(`^\\([uU]p|celsius|micro|perthousand)`)

func TestSymbolsAgreeWithTemml(t *testing.T) {
	var formulas []string
	for _, name := range slices.Sorted(maps.Keys(symbols())) {
		// Temml draws \surd as a root, and has U+2246 for \ncong, which is U+2247.
		if strings.HasPrefix(name, `\`) && name != `\surd` && name != `\ncong` {
			formulas = append(formulas, name+"_n")
		}
	}
	for _, font := range []string{"mathbb", "mathcal", "mathfrak", "mathbf", "mathsf", "mathtt"} {
		for r := 'A'; r <= 'Z'; r++ {
			formulas = append(formulas, `\`+font+" "+string(r), `\`+font+" "+string(r+'a'-'A'))
		}
	}
	for i, theirs := range temml(t, formulas, true) {
		if theirs == "" && notInTemml.MatchString(formulas[i]) {
			continue
		}
		ours, err := new(Converter).HTML(formulas[i], true)
		if got, want := shape(t, ours), shape(t, theirs); err != nil || got != want {
			t.Errorf("%s: ours %q (%v), Temml %q", formulas[i], got, err, want)
		}
	}
}
