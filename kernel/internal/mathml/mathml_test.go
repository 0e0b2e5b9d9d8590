package mathml

import (
	"regexp"
	"strings"
	"testing"

	"golang.org/x/net/html"
)

func convert(t *testing.T, c *Converter, tex string) string {
	t.Helper()
	markup, err := c.HTML(tex, true)
	if err != nil {
		t.Fatalf("%s: %v", tex, err)
	}
	return markup
}

var (
	spacing = regexp.MustCompile(`<mo[^>]* lspace="([^"]*)" rspace="([^"]*)"[^>]*>([^<]*)|<mspace width="([^"]*)">`)
	tags    = regexp.MustCompile(`<[^>]*>`)
)

// spaced returns a formula's text with _ for each of TeX's spaces.
func spaced(markup string) string {
	markup = spacing.ReplaceAllString(markup, "[$1]$3[$2][$4]")
	return strings.NewReplacer("[0]", "", "[]", "", "[0.17em]", "_", "[0.22em]", "__", "[0.28em]", "___").Replace(tags.ReplaceAllString(markup, ""))
}

// The expected spaces are those of the table in chapter 18 of The TeXbook.
func TestSpacing(t *testing.T) {
	for tex, want := range map[string]string{
		`a+b=c`:           "a__+__b___=___c",
		`-a=-b`:           "−a___=___−b",
		`(-1,+2)`:         "(−1,_+2)",
		`{}+x`:            "__+__x",
		`x^{a+b}`:         "xa+b",
		`2\log x`:         "2_log_x",
		`\gcd(a,b)`:       "gcd(a,_b)",
		`a:=b`:            "a___:=___b",
		`1{,}000`:         "1,000",
		`|x|/2`:           "|x|/2",
		`a\bmod n`:        "a__mod__n",
		`f\left(x\right)`: "f_(x)",
	} {
		if got := spaced(convert(t, new(Converter), tex)); got != want {
			t.Errorf("%s is spaced %s, want %s", tex, got, want)
		}
	}
}

func TestStructure(t *testing.T) {
	for tex, want := range map[string]string{
		`\begin{aligned} [2]P &= Q \\[n]P &= R \end{aligned}`:          "mtable«[2]P&=Q¦[n]P&=R»",
		`\begin{align*} a &= b \tag{1} \\[2pt] c &= d \\ \end{align*}`: "mtable«a&=b&(1)¦c&=d»",
		`\begin{equation} a \tag{$*$} \end{equation}`:                  "a(∗)",
		`\unicode{x428}\unicode{1064}`:                                 "ШШ",
		`a \\ b`:                                                       "mtable«a¦b»",
		`\begin{CD} A @>f>> B \\ @VgVV @VVhV \\ C @<<k< D \end{CD}`:    "mtable«A&mover«→¦f»&B¦g↓&&↓h¦C&munderover«←¦k¦»&D»",
		"a % b\n+ c": "a+c",
		`\newcommand{\p}[2][2]{#2^{#1}} \p{x} \p[3]{y}`: "xmsup«2»ymsup«3»",
	} {
		if got := shape(t, convert(t, new(Converter), tex)); got != want {
			t.Errorf("%s\n got %s\nwant %s", tex, got, want)
		}
	}
}

func TestDefinitionsLast(t *testing.T) {
	var c Converter
	if got := convert(t, &c, `\DeclareMathOperator{\Tr}{Tr} \def\Q{\mathbb Q}`); got != "" {
		t.Errorf("definitions alone show as %s", got)
	}
	convert(t, &c, `x \label{first} \tag{7}`)
	if got := spaced(convert(t, &c, `\Tr\Q \eqref{first}`)); got != "Tr_ℚ(7)" {
		t.Errorf("got %s", got)
	}
}

func TestReferencesReachForwardOnASecondReading(t *testing.T) {
	formulas := []string{`\eqref{b} \ref{a}`, `x \label{unused}`, `\begin{align} y \label{b} \\ z \tag{1} \label{a} \end{align}`}
	first := new(Converter)
	for _, tex := range formulas {
		_, _ = first.HTML(tex, true)
	}
	second, page := first.Again(), ""
	for _, tex := range formulas {
		page += convert(t, second, tex)
	}
	if got := spaced(page); got != "(2)1xy(2)z(1)" || !strings.Contains(page, `href="#mjx-eqn:b"`) || !strings.Contains(page, `id="mjx-eqn:b"`) {
		t.Errorf("got %s in %s", got, page)
	}
	if second.Again() != nil {
		t.Error("a third reading is wanted")
	}
}

func TestSmallFaultsLeaveTheFormula(t *testing.T) {
	for tex, want := range map[string]string{`x^2 \foo`: `x2\foo`, `a \eqref{b}`: "a(???)", `\href{javascript:f()}{y}`: "y"} {
		if markup, err := new(Converter).HTML(tex, false); err == nil || spaced(markup) != want || strings.Contains(markup, "href") {
			t.Errorf("%s gives %s, %v", tex, markup, err)
		}
	}
}

func TestSageTextAndProofs(t *testing.T) {
	for tex, want := range map[string]string{
		`\ZZ \QQ \GF{p} \Zmod{n}`:                                                                 "ℤℚ𝔽pℤ/nℤ",
		`\text{\textbf{a} {\it b} \color{red}c\'{\i}}`:                                            "a\u00a0b\u00a0cí",
		`\begin{array}{*{2}{c}p{1cm}} a&b&c \end{array}`:                                          "abc",
		`\begin{prooftree} \AxiomC{a} \AxiomC{$b$} \RightLabel{r} \BinaryInfC{c} \end{prooftree}`: "abcr",
	} {
		if got := spaced(convert(t, new(Converter), tex)); got != want {
			t.Errorf("%s gives %q, want %q", tex, got, want)
		}
	}
}

func TestLongFormulasCanWrap(t *testing.T) {
	if n := strings.Count(convert(t, new(Converter), `\displaystyle `+strings.Repeat("12x^2 + ", 30)+"1"), `<math displaystyle="true">`); n < 8 {
		t.Errorf("a sum of 31 terms is in %d pieces", n)
	}
	if n := strings.Count(convert(t, new(Converter), `a + b = c`), "<math"); n != 1 {
		t.Errorf("a short formula is in %d pieces", n)
	}
}

func TestBrokenSumsAreRejoined(t *testing.T) {
	for tex, want := range map[string]string{
		`\displaystyle \begin{aligned}&a + b \\ &{} - c\end{aligned}`: "a+b−c",
		`\begin{array}{l} 1 \\ -2 \end{array}`:                        "mtable«1¦−2»",
	} {
		if markup, _ := new(Converter).HTML(tex, false); shape(t, markup) != want {
			t.Errorf("%s gives %s, want %s", tex, shape(t, markup), want)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	for tex, want := range map[string]string{
		`\foo x`:                         `unknown command \foo`,
		`\frac{1}`:                       `\frac lacks an argument`,
		`{x`:                             "missing }",
		`x}`:                             "unexpected }",
		`x^1^2`:                          "double superscript",
		`\left( x`:                       `missing \right`,
		`\left x \right)`:                "needs a delimiter",
		`a & b`:                          "& stands outside",
		`\begin{tikzcd}\end{tikzcd}`:     "unknown environment tikzcd",
		`\begin{cases} a \end{matrix}`:   `lacks its \end{cases}`,
		`\def\a{\a\a}\a`:                 "expands without end",
		`\def\a{x\a}\text{\a}`:           "expands without end",
		strings.Repeat("{", 100_000):     "nested too deeply",
		strings.Repeat(`\sqrt`, 100_000): "nested too deeply",
		`\color{red" onclick="x}y`:       "is not a colour",
		`\hspace{1em;color:red}`:         "is not a length",
	} {
		if _, err := new(Converter).HTML(tex, false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %s", tex, err, want)
		}
	}
}

func TestFontsOnlyWhereNeeded(t *testing.T) {
	for tex, want := range map[string]int{`\def\a{b}`: 0, `\mathbb{F}_q \mathcal{O}`: 1, `\mathfrak{p}`: 2, `\mathbf{1}`: 2} {
		css := CSS(convert(t, new(Converter), tex))
		if got := strings.Count(css, "@font-face"); got != want || want > 0 && !strings.Contains(css, "SIL OPEN FONT LICENSE") {
			t.Errorf("%s brings %d fonts, want %d with their licence", tex, got, want)
		}
	}
}

// FuzzHTML checks that any input gives an error or nothing but MathML.
func FuzzHTML(f *testing.F) {
	for _, tex := range append(corpus(f), lines(f, "testdata/mathjax.txt")...) {
		f.Add(tex)
	}
	f.Add(`\text{</math><script>alert(1)</script>} <img> \tag{<b>}`)
	f.Add(`\begin{CD} A @>f>> B \\ @VgVV @| \end{CD}`)
	f.Fuzz(func(t *testing.T, tex string) {
		markup, err := new(Converter).HTML(tex, true)
		if err != nil {
			return
		}
		for z := html.NewTokenizer(strings.NewReader(markup)); z.Next() != html.ErrorToken; {
			if token := z.Token(); token.Type != html.TextToken && token.Data != "span" && token.Data != "a" && !strings.HasPrefix(token.Data, "m") {
				t.Fatalf("%q gives %s", tex, token)
			}
		}
	})
}

func TestPunctuationStaysWithItsFormula(t *testing.T) {
	formula, err := new(Converter).HTML(`x^2 + \frac{1}{2}`, false)
	if err != nil {
		t.Fatal(err)
	}
	want := formula + " or " + strings.NewReplacer("<math>", `<span class="tex-glue"><math>`, "</math>", "</math>).</span>").Replace(formula) + " So"
	if got := KeepPunctuation(formula + " or " + formula + "). So"); got != want {
		t.Errorf("got %s", got)
	}
}
