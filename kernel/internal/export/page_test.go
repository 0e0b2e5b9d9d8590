package export

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/color"
	"image/png"
	"regexp"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/render"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
	"github.com/hasse-nt/hasse/nt/display"
)

func wholePage(t *testing.T, cells ...*notebook.Cell) (markup string, problems []string) {
	t.Helper()
	t.Chdir(t.TempDir())
	put(t, map[string]string{"a.ipynb": stored(cells...)})
	report := handOut(t, "a.ipynb", Options{})
	markup, _ = readText("class/a.html")
	return markup, report.Problems
}

func holds(t *testing.T, markup string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if text, absent := strings.CutPrefix(text, "!"); strings.Contains(markup, text) == absent {
			t.Errorf("%s is present: %v\n%s", text, absent, markup[max(strings.Index(markup, "<main>"), 0):])
		}
	}
}

func TestReferencesAndHiddenMacros(t *testing.T) {
	hiddenOutput := showing(notebook.Object{"text/latex": `$\def\two{2}$`})
	page, problems := wholePage(t, prose(`$\newcommand{\Fq}{\mathbb F_q}$ hidden words`, "remove-cell"), with(hiddenOutput, "tags", []any{"remove-output"}),
		prose(`By \eqref{eq:a_b} and $\ref{c}$, not \ref{none}, over $\Fq^\two$. [It](#mjx-eqn:c), $\href{b.html}{x}$.`),
		prose(`$$x \label{eq:a_b}$$ \begin{equation}y \tag{H} \label{c}\end{equation}`))
	holds(t, page, `<a href="#mjx-eqn:eq:a_b">(1)</a>`, `<a href="#mjx-eqn:c">H</a>`, "???", "𝔽", "!hidden words")
	reports(t, problems, `cell 3 .*no formula on the page has the \\label none`, `link to b.html leads to no file`)
}

func TestFormulasInScripts(t *testing.T) {
	const sage = `<html><script type="math/tex; mode=display">\newcommand{\Bold}[1]{\mathbf{#1}}\Bold{Z}/5 < \verb|x|</script></html>`
	got, problems := shown(showing(notebook.Object{"text/html": sage, "text/plain": "plain"}), prose(`So <script type="math/tex">a_1 * b_2 * c</script>.`))
	if want := "⟦𝐙/5&lt;x⟧So ⟦a1∗b2∗c⟧."; got != want || problems != nil {
		t.Errorf(" got %s %v\nwant %s", got, problems, want)
	}
}

func TestUnknownElementsStayHidden(t *testing.T) {
	holds(t, newTestPage(showing(notebook.Object{"text/html": `a<my-script style="display:none">b</my-script>`})).body(), `<span style="display: none">b`)
}

func TestFootnotes(t *testing.T) {
	page, problems := wholePage(t,
		prose("One[^1], far[^far], `[^1]`, [^lost].\n\n[^1]: First, on $x$\nand on.\n\n    More.\n\nText."),
		prose("Two[^1].\n[^1]: Second."), prose("[^far]: Third."))
	notes := regexp.MustCompile(`(?s)id="footnote-\d"[^>]*>(.*?)</div>`).FindAllStringSubmatch(page, -1)
	var texts []string
	for _, note := range notes {
		texts = append(texts, strings.Join(strings.Fields(plainText(note[1])), " "))
	}
	reports(t, texts, `^1 First, on x and on. More. ↑$`, `^2 Second. ↑$`, `^3 Third. ↑$`)
	holds(t, page, `One<sup><a href="#footnote-1"`, `far<sup><a href="#footnote-3"`, `Two<sup><a href="#footnote-2"`, "<code>[^1]</code>", "<p>Text.</p>")
	reports(t, problems, `the footnote \[\^lost\] is not defined`)
}

func TestDeadLinksAndAnchors(t *testing.T) {
	t.Chdir(t.TempDir())
	target := prose("# B\n## The curve $E$ (again)\n## Größe  100%\n<a name=\"spot\"></a>x")
	target.ID = "top-cell"
	put(t, map[string]string{
		"course/b.ipynb": stored(target, prose("## Answer", "solution")),
		"course/a.ipynb": stored(prose(`# Here
[a](b.ipynb#The-curve-$E$-(again)) [b](b.ipynb#Größe--100%) [c](b.ipynb#spot) [d](#Here) [e](b.html#b) [f](b.ipynb#cell-id=top-cell) [g](#) [h](b.ipynb#Answer)
[i](b.ipynb#The-Curve-E-again) [j](#There) [k](c.ipynb) <a href="my data.csv">l</a> [m](file:///home/me/x.pdf) [n](/x.pdf)`)),
	})
	const always = `file:///home/me/x.pdf is removed|/x.pdf leads out of the site`
	dead := []string{always, always, `#The-Curve-E-again leads to no heading or anchor in class/b.html: write #The-curve-\$E\$-\(again\)$`,
		`#There leads to no heading or anchor in class/a.html$`, `c.ipynb leads to no file in class`, `my data.csv leads to no file`}
	if alone := handOut(t, "course/a.ipynb", Options{}).Problems; len(alone) != 12 {
		t.Errorf("with no page for b.ipynb:\n%s", strings.Join(alone, "\n"))
	}
	reports(t, handOut(t, "course", Options{}).Problems, dead...)
	// A single notebook finds the pages of an earlier export.
	reports(t, handOut(t, "course/a.ipynb", Options{}).Problems, dead...)
	expect(t, "class/a.html", `href="b.html#spot"`)
	if problems := strings.Join(handOut(t, "course", Options{NoSolutions: true}).Problems, "\n"); !strings.Contains(problems, "#Answer leads to no heading") {
		t.Errorf("a link to a solution:\n%s", problems)
	}
}

func TestDamagedOutputsCostOnlyThemselves(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, map[string]string{"a.ipynb": `{"nbformat": 4, "cells": [{"cell_type": "code", "source": "x", "outputs": [
		{"text": "first"}, {"data": {"text/plain": "second NaN"}, "metadata": {"x": NaN}}, {}, {"output_type": "pyout"}, 5, {"ename": "Third", "evalue": "e"}]}]}`})
	reports(t, handOut(t, "a.ipynb", Options{}).Problems, `^a.ipynb, cell 1: output 4: .*pyout.*lacks that output`, `output 5`)
	expect(t, "class/a.html", "first", "second NaN", "Third: e")
	if _, err := notebook.Read("a.ipynb"); err == nil {
		t.Error("a run could overwrite the damaged outputs")
	}
}

func TestColoursSuitBothThemes(t *testing.T) {
	picture := func(ink, rest color.Color) *notebook.Cell {
		img := image.NewNRGBA(image.Rect(0, 0, 2, 1))
		img.Set(0, 0, ink)
		img.Set(1, 0, rest)
		var data bytes.Buffer
		_ = png.Encode(&data, img)
		return showing(notebook.Object{"image/png": base64.StdEncoding.EncodeToString(data.Bytes())})
	}
	svg := func(rest string) *notebook.Cell {
		return showing(notebook.Object{svgType: `<svg xmlns="http://www.w3.org/2000/svg" width="500"` + rest + `</svg>`})
	}
	for want, c := range map[string]*notebook.Cell{
		`class="on-white"/>`:           picture(color.Black, color.Transparent),
		`class="on-black"`:             picture(color.White, color.Transparent),
		`!class="on-`:                  picture(color.Black, color.White),
		`on-white" style="min-width:4`: svg(`><text>x</text>`),
		`!on-white`:                    svg(` fill="none"><path stroke="#777"/>`),
		`on-white`:                     prose(`<svg fill="none"><path stroke="currentColor"/></svg>`),
		`class="alert on-light"`:       prose(`<div class="alert source" style="background: rgb(255, 250, 205)">x</div>`),
		`class="on-dark"`:              prose(`<table><tr><td bgcolor="navy">x</td></tr></table>`),
		`light-dark(black,`:            prose(`<font color="black">x</font>`),
		`light-dark(blue,`:             prose(`$\color{blue}x$`),
		`class="on-light"`:             prose(`$\colorbox{yellow}{x}$`),
	} {
		holds(t, newTestPage(c).body(), want)
	}
}

func TestSlidersKeepTheirMarkup(t *testing.T) {
	slider, err := display.Slider("b", []int{1, 2, 3}, func(b int) int { return b * b })
	if err != nil {
		t.Fatal(err)
	}
	html := slider.HTML()
	page, problems := wholePage(t, showing(notebook.Object{"text/html": html}), showing(notebook.Object{"text/html": html}))
	holds(t, page, render.SliderCSS(), "checked")
	groups := map[string]int{}
	for _, name := range regexp.MustCompile(`<input[^>]* name="([^"]*)"`).FindAllStringSubmatch(page, -1) {
		groups[name[1]]++
	}
	if len(groups) != 2 || strings.Count(page, `type="radio"`) != 6 || problems != nil {
		t.Errorf("two sliders have the buttons %v, and the problems %q", groups, problems)
	}
}
