package render

import (
	"bytes"
	"encoding/base64"
	"errors"
	"image"
	"image/png"
	"math"
	"math/big"
	"strings"
	"testing"
)

type formula string

func (f formula) LaTeX() string  { return string(f) }
func (f formula) String() string { return "text of " + string(f) }

type broken struct{ n *int }

func (b broken) HTML() string  { return strings.Repeat("x", *b.n) }
func (b broken) LaTeX() string { return "x" }

type picture struct{}

func (picture) SVG() string { return `<svg stroke-width="3" width="480" height="1"></svg>` }
func (picture) PNG() []byte { return []byte("png") }

type node struct {
	n    *big.Int
	next *node
}

func TestPlainText(t *testing.T) {
	ring := &node{n: big.NewInt(7)}
	ring.next = ring
	list := []any{1, nil}
	list[1] = list
	type key struct{ m any }
	loop := map[*key]int{}
	loop[&key{loop}] = 1
	for _, c := range []struct {
		value any
		want  string
	}{
		{nil, "<nil>"},
		{(*broken)(nil), "<nil>"},
		{"a $b$", "a $b$"},
		{*big.NewInt(5), "5"},
		{errors.New("bad"), "bad"},
		{[]int{1, 2}, "[1 2]"},
		{ring, "&{n:7 next:<cycle>}"},
		{list, "[1 <cycle>]"},
		{&loop, "&map[&{m:<cycle>}:1]"},
		{strings.ToUpper, "func(string) string"},
		{picture{}, "picture of type render.picture"},
		{map[int]string{10: "b", 9: "a"}, "key  value\n  9  a\n 10  b"},
		{map[any]int{nil: 1, "10": 2, "9": 3}, "key  value\n         1\n  9      3\n 10      2"},
		{[]*node{{n: big.NewInt(12)}, nil}, "n      next\n12     <nil>\n<nil>"},
		{[]map[string]int{{"a": 1}, {"b": 2}}, "a  b\n1\n   2"},
		{[]map[float64]int{{math.NaN(): 1}}, "[map[NaN:1]]"},
	} {
		if got := Display(c.value).Data["text/plain"]; got != c.want {
			t.Errorf("got\n%s\nwant\n%s", got, c.want)
		}
	}
}

func TestHooks(t *testing.T) {
	if got := Display(formula("x^2")).Data["text/latex"]; got != `$\displaystyle x^2$` {
		t.Errorf("LaTeX is %q", got)
	}
	if d := Display(picture{}); d.Width != 480 || d.Data["image/png"] != "cG5n" {
		t.Errorf("picture is %+v", d)
	}
	d := Display(broken{}).Data
	if d["text/html"] != "" || d["text/latex"] == "" || !strings.Contains(d["text/plain"], "HTML method panicked") {
		t.Errorf("a panicking hook gives %q", d)
	}
	if got := WithoutStandIns(Display([][]formula{{"a<b"}, {"c"}}).Data["text/html"]); !strings.Contains(got, "[[$a&lt;b$], [$c$]]") {
		t.Errorf("list is %q", got)
	}
	if got := Display([]formula{"a", `\begin{aligned}b\end{aligned}`}).Data["text/html"]; strings.Count(got, "<tr>") != 2 {
		t.Errorf("list of tall formulas is %q", got)
	}
}

func TestEverythingIsBounded(t *testing.T) {
	huge := maxMarkup + 1
	wide := []any{formula("x"), nil, nil, nil, nil, nil}
	for i := 1; i < len(wide); i++ {
		wide[i] = wide[:i+1]
	}
	for i, v := range []any{
		make([]int, 1e6), make([]node, 1e5), strings.Repeat("é", 1e6), broken{&huge}, wide,
		new(big.Int).Lsh(big.NewInt(1), 200_000), make([]formula, 1e5), make([][1000]int, 1000),
	} {
		for mime, form := range Display(v).Data {
			if len(form) > 50_000 {
				t.Errorf("value %d has %d bytes of %s", i, len(form), mime)
			}
		}
	}
}

func TestLargeImageIsSampled(t *testing.T) {
	data, _ := base64.StdEncoding.DecodeString(Display(image.NewGray(image.Rect(5, 5, 4805, 45))).Data["image/png"])
	config, err := png.DecodeConfig(bytes.NewReader(data))
	if err != nil || config.Width != 1200 || config.Height != 10 {
		t.Errorf("got %+v, %v", config, err)
	}
}

func TestInlineHTML(t *testing.T) {
	term := strings.Repeat("x", formulaPiece)
	long := strings.Repeat("9", maxDigitRun+1) + "x"
	for value, want := range map[any]string{
		`<b> $1 \(`:                        `&lt;b&gt; <span>$</span>1 <span>\</span>(`,
		formula("-12"):                     "-12",
		formula(long):                      "text of 9999999999<wbr>9999999999<wbr>9999999999<wbr>999x",
		formula(term + " + y"):             "$" + term + "$<wbr>${} + y$",
		formula(`\left(` + term + ` + y)`): `$\left(` + term + ` + y)$`,
	} {
		if got := InlineHTML(value); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestUnicodeMath(t *testing.T) {
	for tex, want := range map[string]string{
		`t \bmod \ell`:                                      "t mod ℓ",
		`\frac{a + 1}{2} \cdot x^{n-1}`:                     "(a + 1)/2 · x^(n-1)",
		`\frac{1}{2x} + \sqrt{4p} + x^{2k}`:                 "1/(2x) + √(4p) + x^(2k)",
		`\frac{2x}{a_1^{12}} + x^{q^d} + \sqrt{10} L^{(r)}`: "2x/a_1^12 + x^q^d + √10 L^(r)",
		`\#E(\mathbb{F}_{p})`:                               "#E(F_p)",
		`\binom{n}{\pi} \frac{`:                             `\binom{n}{π} /`,
	} {
		if got := UnicodeMath(tex); got != want {
			t.Errorf("%s: got %s, want %s", tex, got, want)
		}
	}
}

type (
	wrapper struct{ formula }
	counted struct {
		formula
		n int
	}
	nested struct{ *counted }
	titled struct {
		formula
		title string
	}
	pointed struct {
		*big.Int
		n int
	}
	generic[T any] struct {
		formula
		t T
	}
	// The compiler can inline all of these methods.
	constant struct{}
	inlined  struct {
		constant
		n int
	}
	delegating struct {
		constant
		n int
	}
)

func (t titled) String() string     { return t.title }
func (*pointed) String() string     { return "pointed" }
func (generic[T]) String() string   { return "generic" }
func (constant) String() string     { return "c" }
func (d delegating) String() string { return d.constant.String() }

func TestEmbeddingHidesNoField(t *testing.T) {
	type failed struct {
		error
		p int
	}
	for _, c := range []struct {
		value      any
		text, form string
	}{
		{[]counted{{"x", 1}}, "formula    n\ntext of x  1", "text/html"},
		{map[int]*counted{7: {"x", 1}}, "key  formula    n\n  7  text of x  1", "text/html"},
		{&counted{"x", 1}, "formula    n\ntext of x  1", "text/html"},
		{[]any{counted{"x", 1}}, "[{formula:text of x n:1}]", ""},
		{[]nested{{&counted{"x", 1}}}, "counted\n&{formula:text of x n:1}", "text/html"},
		{[]struct {
			*big.Int
			n int
		}{{nil, 1}}, "Int    n\n<nil>  1", "text/html"},
		{failed{errors.New("bad"), 5}, "{error:bad p:5}", ""},
		{inlined{n: 1}, "{constant:c n:1}", ""},

		{wrapper{"x"}, "text of x", "text/latex"},
		{titled{"x", "own"}, "own", ""},
		{[]pointed{{n: 1}}, "[pointed]", ""},
		{generic[int]{t: 1}, "generic", ""},
		{delegating{n: 1}, "c", ""},
	} {
		data := Display(c.value).Data
		if data["text/plain"] != c.text || len(data) != map[string]int{"": 1, "text/latex": 2, "text/html": 3}[c.form] || c.form != "" && data[c.form] == "" {
			t.Errorf("%T: got %q, want the text %q and the form %q", c.value, data, c.text, c.form)
		}
	}
}
