// Package format writes sums of terms as plain text that parses back, and as
// TeX that fits the width of a notebook.
package format

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
)

// A Term is one summand, without its sign.
type Term struct {
	Negative  bool
	Text, TeX string
}

// A Sum is a list of terms. The empty Sum is 0.
type Sum []Term

// One is the empty product.
var One = Term{Text: "1", TeX: "1"}

// Int returns n as a sum.
func Int(n *big.Int) Sum { return Rat(new(big.Rat).SetInt(n)) }

// Rat returns q as a sum.
func Rat(q *big.Rat) Sum {
	if q.Sign() == 0 {
		return nil
	}
	num := strings.TrimPrefix(bigint.Text(q.Num()), "-")
	if q.IsInt() {
		return Sum{{q.Sign() < 0, num, digitsTeX(num)}}
	}
	den := bigint.Text(q.Denom())
	return Sum{{q.Sign() < 0, num + "/" + den, `\frac{` + digitsTeX(num) + "}{" + digitsTeX(den) + "}"}}
}

// Brief writes n for a message: in full, or by its ends if it would fill the screen.
func Brief(n *big.Int) string {
	const most, shown = 1000, 20
	text := bigint.Text(n)
	if len(text) <= most {
		return text
	}
	return fmt.Sprintf("%s…%s (%d digits)", text[:shown], text[len(text)-shown:], len(strings.TrimPrefix(text, "-")))
}

// digitsTeX breaks a long number into rows, and elides a huge one.
func digitsTeX(digits string) string {
	const row, most = 80, 12 * 80
	switch {
	case len(digits) <= row:
		return digits
	case len(digits) > most && !Whole():
		return fmt.Sprintf(`\underbrace{%s\ldots %s}_{%d\text{ digits: see String()}}`,
			digits[:24], digits[len(digits)-24:], len(digits))
	}
	var rows []string
	for ; len(digits) > row; digits = digits[row:] {
		rows = append(rows, digits[:row])
	}
	return beginDigits + strings.Join(append(rows, digits), betweenDigits) + endDigits
}

// NameTeX typesets a variable, with its digits as an index.
func NameTeX(name string) string {
	if i := strings.IndexFunc(name, unicode.IsDigit); i > 0 {
		return name[:i] + "_{" + name[i:] + "}"
	}
	return name
}

// Power returns base^e, for a variable or a number.
func Power(base string, e int) Term {
	tex := base
	if !unicode.IsDigit(rune(base[0])) {
		tex = NameTeX(base)
	}
	switch e {
	case 0:
		return One
	case 1:
		return Term{Text: base, TeX: tex}
	}
	return Term{Text: base + "^" + strconv.Itoa(e), TeX: tex + "^{" + strconv.Itoa(e) + "}"}
}

// Times returns the product of two terms.
func (t Term) Times(u Term) Term {
	negative := t.Negative != u.Negative
	switch {
	case t.Text == "1":
		return Term{negative, u.Text, u.TeX}
	case u.Text == "1":
		return Term{negative, t.Text, t.TeX}
	}
	gap := " "
	if unicode.IsDigit(rune(u.Text[0])) {
		gap = ` \cdot `
	}
	return Term{negative, t.Text + "*" + u.Text, t.TeX + gap + u.TeX}
}

// Times returns s·u as at most one term, unless u is One.
func (s Sum) Times(u Term) Sum {
	if len(s) == 0 || u == One {
		return s
	}
	return Sum{s.Group().Times(u)}
}

// Group returns s as one term, in brackets if it has several.
func (s Sum) Group() Term {
	switch len(s) {
	case 0:
		return Term{Text: "0", TeX: "0"}
	case 1:
		return s[0]
	}
	return Term{Text: "(" + s.String() + ")", TeX: `\left(` + s.LaTeX() + `\right)`}
}

// BigO returns the error term O(t).
func BigO(t Term) Term { return Term{Text: "O(" + t.Text + ")", TeX: "O(" + t.TeX + ")"} }

// String writes s on one line, with * and ^.
func (s Sum) String() string {
	if len(s) == 0 {
		return "0"
	}
	var b strings.Builder
	for i, t := range s {
		b.WriteString(sign(t, i == 0))
		b.WriteString(t.Text)
	}
	return b.String()
}

func sign(t Term, first bool) string {
	switch {
	case first && t.Negative:
		return "-"
	case first:
		return ""
	case t.Negative:
		return " - "
	}
	return " + "
}

// Quotient returns num/den as one term.
func Quotient(num, den Sum) Sum {
	top, bottom := num.Group(), den.Group().Text
	if len(den) == 1 && strings.ContainsAny(bottom, "*/") {
		bottom = "(" + bottom + ")"
	}
	if len(num) == 1 {
		num = Sum{{Text: top.Text, TeX: top.TeX}}
	}
	return Sum{{top.Negative, top.Text + "/" + bottom, `\frac{` + num.LaTeX() + "}{" + den.LaTeX() + "}"}}
}
