package export

import (
	"encoding/base64"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/mathml"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

const pixel = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="

func cell(kind, source string, tags ...any) *notebook.Cell {
	return &notebook.Cell{Type: kind, Source: source, Metadata: notebook.Object{"tags": tags}}
}

func prose(source string, tags ...any) *notebook.Cell {
	return cell(notebook.Markdown, source, tags...)
}

func showing(data notebook.Object) *notebook.Cell {
	return &notebook.Cell{Type: notebook.Code, Metadata: notebook.Object{}, Outputs: []*notebook.Output{{Type: notebook.Display, Data: data}}}
}

var (
	typesetFormula = regexp.MustCompile(`<span class="tex" [^>]*>(.*?)</span>`)
	ourWrapping    = regexp.MustCompile(`</?(div|p|span)\b[^>]*>|\n`)
)

// shown returns cells as short HTML, with each formula as its text in ⟦ ⟧.
func shown(cells ...*notebook.Cell) (markup string, problems []string) {
	p := newTestPage(cells...)
	markup = p.body()
	markup = typesetFormula.ReplaceAllStringFunc(markup, func(f string) string { return "⟦" + anyTag.ReplaceAllString(f, "") + "⟧" })
	return ourWrapping.ReplaceAllString(markup, ""), p.problems
}

func newTestPage(cells ...*notebook.Cell) *page {
	return new(site).newPage(Document{notebook.File{Path: "a.ipynb"}, &notebook.Notebook{Cells: cells}}, new(mathml.Converter))
}

func TestFormulasInMarkdown(t *testing.T) {
	for source, want := range map[string]string{
		`$a_1 * b_2$ and *$c * d$*`:                "⟦a1∗b2⟧ and <em>⟦c∗d⟧</em>",
		"$$\nx\n- y\n=\n    z\n$$":                 "⟦x−y=z⟧",
		"> $$a\n> + b$$":                           "<blockquote>⟦a+b⟧</blockquote>",
		"`$HOME` or `$PATH`, $x$":                  "<code>$HOME</code> or <code>$PATH</code>, ⟦x⟧",
		"    a $b$ c":                              "<pre><code>a $b$ c</code></pre>",
		"```\n$a\n```\n$b$":                        "<pre><code>$a</code></pre>⟦b⟧",
		`\$5, $5 or $10`:                           "$5, $5 or $10",
		"$a\n\nb$":                                 "$ab$",
		`\\(x\\) \(y\) \[1\] \\[z\\]`:              "⟦x⟧ ⟦y⟧ [1] ⟦z⟧",
		`$\text{if $x$}<1$`:                        "⟦if\u00a0x&lt;1⟧",
		"\\begin{align}a&=b\\\\\nc&=d\\end{align}": "⟦a=bc=d⟧",
		`[$x$](//a.org/(a$b$).pdf)`:                `<a href="//a.org/(a$b$).pdf">⟦x⟧</a>`,
		"|$|x|$|\n|-|":                             "<table><thead><tr><th>⟦|x|⟧</th></tr></thead></table>",
	} {
		if got, problems := shown(prose(source)); got != want || problems != nil {
			t.Errorf("%q\n got %s %v\nwant %s", source, got, problems, want)
		}
	}
}

func TestAngleBracketsInProseStayText(t *testing.T) {
	for source, want := range map[string]string{
		"the group <P> of <g>, <a> or <Q>": "the group &lt;P&gt; of &lt;g&gt;, &lt;a&gt; or &lt;Q&gt;",
		"<a> is [cyclic](#C)":              `&lt;a&gt; is <a href="#C">cyclic</a>`,
		"<P> is cyclic":                    "&lt;P&gt; is cyclic",
		"List<int>, if a<b and c>d":        "List&lt;int&gt;, if a&lt;b and c&gt;d",
		"a<BR>b <B>c</B> <q>d</q><p>e":     "a<br/>b <b>c</b> <q>d</q>e",
		"<details open>a</details>":        `<details open="">a</details>`,
	} {
		if got, _ := shown(prose(source)); got != want {
			t.Errorf("%q\n got %s\nwant %s", source, got, want)
		}
	}
}

func TestOutputs(t *testing.T) {
	stream := func(text string) *notebook.Cell {
		return &notebook.Cell{Type: notebook.Code, Outputs: []*notebook.Output{{Type: notebook.Stream, Text: text}}}
	}
	for want, c := range map[string]*notebook.Cell{
		"⟦a&lt;b⟧ ⟦c⟧ $d$ <code>$e$</code>": showing(notebook.Object{
			"text/html": `$a&lt;b$ \(c\) <span>$</span>d<span>$</span> <code>$e$</code>`, "text/latex": "$x$"}),
		"⟦x2⟧":                                     showing(notebook.Object{"text/latex": `$\displaystyle x^2$`, "text/plain": "x^2"}),
		`<pre class="wrap">$x$ &lt;b&gt;</pre>`:    showing(notebook.Object{"text/html": "<script>draw()</script>", "text/plain": "$x$ <b>"}),
		`<pre class="wrap"><b>100%</b> done</pre>`: stream("10%\r\x1b[1;31m100%\x1b[0m done\r\n"),
		`<img src="data:image/png;base64,` + pixel + `" alt="&#34;a&#34;" class="on-white"/>`: showing(notebook.Object{
			"image/png": pixel + "\n", "text/plain": `"a"`}),
	} {
		if got, problems := shown(c); got != want || problems != nil {
			t.Errorf(" got %s %v\nwant %s", got, problems, want)
		}
	}
}

func TestProblemsNameTheCell(t *testing.T) {
	got, problems := shown(prose(`See $\foo{<b>$ ![plot](https://example.org/a.png)`))
	if !strings.Contains(got, `$\foo{&lt;b&gt;$</code>`) || !strings.Contains(got, `<a href="https://example.org/a.png">[plot]</a>`) {
		t.Errorf("got %s", got)
	}
	if len(problems) != 2 || !strings.HasPrefix(problems[1], "a.ipynb, cell 1 (See") || !strings.Contains(problems[1], `unknown command \foo`) {
		t.Errorf("got %q", problems)
	}
}

func TestScriptsAreRemoved(t *testing.T) {
	const svg = `<svg onload="alert(1)"><script>alert(1)</script><a href="javascript:alert(1)"><circle r="1"/></a></svg>`
	cells := []*notebook.Cell{showing(notebook.Object{"image/svg+xml": svg})}
	for _, markup := range []string{
		svg, `x<script>alert(1)</script>`, `<img src=x onerror=alert(1)>`, `<a href="javascript:alert(1)">x</a>`, `[x](javascript:alert(1))`,
		`x<iframe src="a.html"></iframe><link rel=stylesheet href=a.css><style>@import "a.css"</style>`,
		`<p style="background:url(a.png);position:fixed" onclick="alert(1)">x</p>`, `</div></main>x`,
		`<a title="$x" onclick="alert(1)$">x</a>`, `$\text{<script>alert(1)</script>}$`, `$\oops<script>alert(1)</script>$`,
		`<math><mtext><table><mglyph><style><img src=x onerror=alert(1)>`, `<a href="data:image/svg+xml;base64,AAAA">x</a>`,
	} {
		cells = append(cells, prose(markup), prose("# "+markup), cell(notebook.Code, markup), cell(notebook.Raw, markup))
		for _, mime := range []string{"text/html", "text/markdown", "text/latex", "text/plain"} {
			cells = append(cells, showing(notebook.Object{mime: markup}))
		}
	}
	nb := &notebook.Notebook{Cells: cells, Metadata: notebook.Object{"title": "</title><script>alert(1)</script>"}}
	page, err := (&site{}).page(Document{notebook.File{Path: "a.ipynb"}, nb})
	if err != nil {
		t.Fatal(err)
	}
	root, _ := html.Parse(strings.NewReader(string(page)))
	count := map[string]int{}
	for n := range root.Descendants() {
		if n.Type == html.ElementNode {
			count[n.Data]++
		}
		if strings.HasPrefix(attribute(n, "class"), "cell") && n.Parent.Data != "main" {
			t.Errorf("a cell is inside %s", n.Parent.Data)
		}
		for _, a := range n.Attr {
			_, encoded, inline := strings.Cut(a.Val, ";base64,")
			picture, _ := base64.StdEncoding.DecodeString(encoded)
			if strings.HasPrefix(a.Key, "on") || a.Key == "src" && (!inline || strings.Contains(string(picture), "alert")) ||
				a.Key == "href" && regexp.MustCompile("^(javascript|data):").MatchString(a.Val) ||
				a.Key == "style" && regexp.MustCompile("url|fixed").MatchString(a.Val) {
				t.Errorf("<%s> keeps %s=%q", n.Data, a.Key, a.Val)
			}
		}
	}
	if count["script"]+count["iframe"]+count["link"]+count["svg"] > 0 || count["style"] != 1 || count["img"] == 0 {
		t.Errorf("the page has %v", count)
	}
}

func writeCourse(t *testing.T) {
	t.Chdir(t.TempDir())
	first := prose("# On $E$\n## Group law\n### Chords\n## Group law\n![](attachment:a%20b.png) ![](dot.png) [next](part/2.ipynb#Two)")
	first.Attachments = map[string]notebook.Object{"a b.png": {"image/png": pixel}}
	answer := cell(notebook.Code, "secretCode()", "solution")
	answer.Outputs = []*notebook.Output{{Type: notebook.Stream, Name: "stdout", Text: "secretOutput"}}
	open := cell(notebook.Code, "shownCode()")
	open.Outputs = []*notebook.Output{{Type: notebook.Stream, Name: "stdout", Text: "shownOutput"}}
	dot, _ := base64.StdEncoding.DecodeString(pixel)
	for _, err := range []error{
		os.MkdirAll("course/part", 0o755),
		(&notebook.Notebook{Cells: []*notebook.Cell{first, open, prose("## secretHeading", "Solution "), answer}}).Write("course/1.ipynb"),
		(&notebook.Notebook{Cells: []*notebook.Cell{prose("# Two\n[home](../README.md)")}}).Write("course/part/2.ipynb"),
		os.WriteFile("course/README.md", []byte("# My course\n[errata](errata.md)"), 0o644),
		os.WriteFile("course/errata.md", []byte("# Errata"), 0o644),
		os.WriteFile("course/marks.md", []byte("private"), 0o644),
		os.WriteFile("course/dot.png", dot, 0o644),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
}

// expect checks that a file has each text, or lacks it if that begins with !.
func expect(t *testing.T, file string, texts ...string) {
	t.Helper()
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range texts {
		if text, absent := strings.CutPrefix(text, "!"); strings.Contains(string(data), text) == absent {
			t.Errorf("%s: %s is present: %v", file, text, absent)
		}
	}
}

func TestSite(t *testing.T) {
	writeCourse(t)
	report, err := Stored([]string{"course"}, "site", Options{})
	if err != nil || report.Pages != 4 || report.Entry != "site/index.html" || report.Problems != nil {
		t.Fatal(report, err)
	}
	expect(t, "site/index.html", "<title>My course</title>", `href="errata.html"`, `href="1.html">On <span class="tex"`, `href="part/2.html">Two<`, "@font-face")
	expect(t, "site/1.html", "<title>On E</title>", `href="part/2.html#Two"`, `href="#Group-law-1"`, `id="group-law"`, `class="level2"`,
		"!attachment:", "!dot.png", pixel, "secretOutput", `<span class="function">shownCode</span>`)
	expect(t, "site/part/2.html", `href="../index.html">home`, `href="../1.html" rel="prev"`)
	expect(t, "site/errata.html", "!@font-face")
	if pages, _ := filepath.Glob("site/*.*"); !slices.Equal(pages, []string{"site/1.html", "site/errata.html", "site/index.html"}) {
		t.Errorf("the site has %v", pages)
	}
}

func TestWhatASiteLacksIsReported(t *testing.T) {
	writeCourse(t)
	folder := []string{"course/part"}
	if err := errors.Join(
		(&notebook.Notebook{Cells: []*notebook.Cell{prose("[here](a.csv) [missing](b.csv)", "solutions")}}).Write("course/part/2.ipynb"),
		os.Mkdir("site", 0o755), os.WriteFile("site/a.csv", nil, 0o644), os.WriteFile("site/index.html", []byte("my own"), 0o644),
	); err != nil {
		t.Fatal(err)
	}
	report, err := Stored(folder, "site", Options{Student: true})
	want := regexp.MustCompile(`^site/index.html is kept.*\n.*cell 1.*the link to b.csv leads to no file in site\nno cell is tagged solution.*$`)
	if got := strings.Join(report.Problems, "\n"); err != nil || !want.MatchString(got) {
		t.Errorf("%v\n%s", err, got)
	}
	expect(t, "site/index.html", "my own")

	// An index of ours is replaced.
	for _, folder := range []string{"course/part", "course"} {
		if _, err := Stored([]string{folder}, "ours", Options{}); err != nil {
			t.Fatal(err)
		}
	}
	expect(t, "ours/index.html", "My course")
}

func TestHandout(t *testing.T) {
	writeCourse(t)
	if _, err := Stored([]string{"course/1.ipynb"}, "out", Options{NoCode: true, Student: true}); err != nil {
		t.Fatal(err)
	}
	expect(t, "out/1.html", "!secret", "!shownCode", "shownOutput", `href="1.ipynb" download`, "!index.html")
	expect(t, "out/1.ipynb", "!secret", "shownCode", "Your solution", pixel)

	if _, err := Stored([]string{"course"}, "course", Options{Student: true}); err == nil {
		t.Error("the student's notebook may replace the teacher's")
	}
	expect(t, "course/1.ipynb", "secretCode")
}

func TestDamagedNotebookDoesNotStopTheOthers(t *testing.T) {
	writeCourse(t)
	if err := os.WriteFile("course/0.ipynb", []byte("{\n oops"), 0o644); err != nil {
		t.Fatal(err)
	}
	if report, err := Stored([]string{"course"}, "site", Options{}); err == nil || !strings.Contains(err.Error(), "course/0.ipynb: line 2") || report.Pages != 4 {
		t.Error(report, err)
	}
}

func TestOurNotebooksExportWhole(t *testing.T) {
	report, err := Stored([]string{filepath.Join(testenv.Root(t), "notebooks")}, t.TempDir(), Options{Student: true})
	if err != nil || report.Problems != nil {
		t.Errorf("%v\n%s", err, strings.Join(report.Problems, "\n"))
	}
}
