package tex

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestHTML(t *testing.T) {
	for source, want := range map[string]string{
		`y^{2} = -x^3 - 5 x`:                        "<i>y</i><sup>2</sup> = −<i>x</i><sup>3</sup> − 5<i>x</i>",
		`\left(-\frac{17}{9},\, \frac1{2x}\right)`:  "(−17/9, 1/(2<i>x</i>))",
		`\#E(\mathbb{F}_{p^2})`:                     "#<i>E</i>(𝔽<sub><i>p</i><sup>2</sup></sub>)",
		`t \bmod \ell \not\equiv \sqrt{4q}`:         "<i>t</i> mod ℓ ≢ √(4<i>q</i>)",
		`\log x < \hat h \text{ if <b> }`:           "log <i>x</i> &lt; <i>h\u0302</i> if &lt;b&gt; ",
		`\begin{pmatrix}1&2\\3&4\end{pmatrix}`:      "(1, 2; 3, 4)",
		`\begin{aligned}&1 \\ &{} + 2\end{aligned}`: "1<br> + 2",
		`\foo{x} \$`: `<tt>\</tt>foo{x}<tt>$</tt>`,
	} {
		if got := Parse(source).HTML(); got != want {
			t.Errorf("%s: got %s, want %s", source, got, want)
		}
	}
}

func TestAnySourceKeepsItsLetters(t *testing.T) {
	pieces := strings.Fields(`{ } ^ _ & \\ \ \frac \sqrt [ ] \left \not \hat \mathrm \text \pmod \begin{aligned} \end{aligned} + Ж Ж`)
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		source := ""
		for range random.IntN(12) {
			source += pieces[random.IntN(len(pieces))] + " "
		}
		if got := Parse(source).HTML(); strings.Count(got, "Ж") != strings.Count(source, "Ж") {
			t.Fatalf("%s gives %s", source, got)
		}
	}
	Parse(strings.Repeat(`{\frac`, 2000)).HTML()
}

func TestText(t *testing.T) {
	for text, want := range map[string]string{
		`50% of $x_1 & \y`: `50\% of \$x\_1 \& \textbackslash{}y`,
		"a--b\n\nc":        "a-{}-b  c",
		"ℓ ≡ x¹²":          `\ensuremath{{\ell}} \ensuremath{{\equiv}} x\ensuremath{{}^{12}}`,
		"𝔽ₚ é":             `\ensuremath{{\mathbb{F}}}\ensuremath{{}_{p}} é`,
	} {
		if got := Text(text); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestWholeIsForOneGoroutine(t *testing.T) {
	var deep func(int) bool
	deep = func(n int) bool { return n == 0 && Whole() || n > 0 && deep(n-1) }
	Unabridged(func() {
		other := make(chan bool)
		go func() { other <- Whole() }()
		if !deep(0) || !deep(200) || <-other {
			t.Error("Whole does not follow the stack")
		}
	})
	if Whole() {
		t.Error("Whole outlasts Unabridged")
	}
}

func TestAFractionKeepsApartFromItsFactor(t *testing.T) {
	for source, want := range map[string]string{
		`\frac{1}{2} x`:   "(1/2)<i>x</i>",
		`\frac{1}{2}^3`:   "(1/2)<sup>3</sup>",
		`\frac{1}{2}(3)`:  "(1/2)(3)",
		`(\frac{1}{2}+3)`: "(1/2 + 3)",
	} {
		if got := Parse(source).HTML(); got != want {
			t.Errorf("%s is written %s", source, got)
		}
	}
}
