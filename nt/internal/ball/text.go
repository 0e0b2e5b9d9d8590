package ball

import (
	"fmt"
	"math"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/format"
)

// digitsPerLine is where a long decimal is broken for typesetting.
const digitsPerLine = 80

// Terms writes the real and the imaginary part with the digits that are certain, and at most so
// many. It leaves out a part that is lost in the error, unless both are.
func (z Ball) Terms(digits int) (terms []format.Term) {
	if z.IsZero() {
		return []format.Term{{Text: "0", TeX: "0"}}
	}
	re, certain := z.decimal(z.Mid.Re, digits)
	im, imaginary := z.decimal(z.Mid.Im, digits)
	if certain || !imaginary {
		terms = append(terms, re)
	}
	if imaginary {
		terms = append(terms, format.Term{Negative: im.Negative, Text: im.Text + "*I", TeX: im.TeX + `\,i`})
	}
	return terms
}

// HasDigits reports whether [Ball.Terms] finds a certain digit.
func (z *Ball) HasDigits() bool {
	return bigfloat.CertainDigits(z.Mid.Exponent(), z.Radius.Exponent()) >= 1
}

// Unwritten bounds the part of the midpoint that [Ball.Terms] leaves out.
func (z *Ball) Unwritten(digits int) (bound Size) {
	for _, x := range []bigfloat.Real{z.Mid.Re, z.Mid.Im} {
		size := NewSize(x.Frexp())
		if n := min(digits, bigfloat.CertainDigits(x.Exponent(), z.Radius.Exponent())); n >= 1 {
			size = Pow10(int(math.Floor(size.Log2()*math.Log10(2)+1e-7)) + 1 - n).Scale(0.51)
		}
		bound = bound.Add(size)
	}
	return bound
}

// decimal writes one part of z, and reports whether any digit is certain.
func (z *Ball) decimal(x bigfloat.Real, digits int) (format.Term, bool) {
	mantissa, exponent := bigfloat.Decimal(x.Abs(), z.Radius.Exponent(), digits)
	if mantissa == "0" {
		return format.Term{Text: fmt.Sprintf("0e%d", exponent), TeX: fmt.Sprintf(`0 \pm 10^{%d}`, exponent)}, false
	}
	t := format.Term{Negative: x.Sign() < 0, Text: mantissa, TeX: mantissa}
	if len(mantissa) > digitsPerLine {
		t.TeX = breakDigits(mantissa)
	}
	if exponent != 0 {
		t.Text, t.TeX = fmt.Sprintf("%se%d", t.Text, exponent), fmt.Sprintf(`%s \cdot 10^{%d}`, t.TeX, exponent)
	}
	return t, true
}

func breakDigits(digits string) string {
	const maxLines = 15
	var lines []string
	for ; len(digits) > digitsPerLine && (len(lines) < maxLines || format.Whole()); digits = digits[digitsPerLine:] {
		lines = append(lines, digits[:digitsPerLine])
	}
	if len(digits) > digitsPerLine {
		digits = fmt.Sprintf(`\ldots\ \text{(String() gives the other %d digits)}`, len(digits))
	}
	return format.Lines(append(lines, digits)...)
}
