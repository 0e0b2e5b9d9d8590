package nt

import (
	"fmt"
	"strings"

	"github.com/hasse-nt/hasse/nt/display"
)

// Without the methods of this file, %d would print a value's insides, %x the
// bytes of its decimal digits, and encoding/json an empty object.

const (
	integerVerbs = "bdoOxX"
	floatVerbs   = "eEfFgG"
)

// unset is the text of a zero value, such as the result beside an error.
const unset = "<unset>"

func unsetTable() *display.Table { return display.NewTable(unset) }

// formatText prints text for the verbs that ask for no other form than String's.
func formatText(f fmt.State, verb rune, text string) {
	switch verb {
	case 'v', 's', 'q':
		_, _ = fmt.Fprintf(f, fmt.FormatString(f, verb), text)
	case 'd':
		_, _ = fmt.Fprintf(f, fmt.FormatString(f, 's'), text)
	default:
		_, _ = fmt.Fprintf(f, "%%!%c(%s)", verb, text)
	}
}

// Format lets fmt print both coordinates with a verb of [Element.Format], such as %x.
func (P Point) Format(f fmt.State, verb rune) {
	if P.curve == nil || !strings.ContainsRune(integerVerbs+floatVerbs, verb) {
		formatText(f, verb, P.String())
	} else if P.IsZero() {
		_, _ = fmt.Fprint(f, P.String())
	} else {
		each := fmt.FormatString(f, verb)
		_, _ = fmt.Fprintf(f, "("+each+", "+each+")", P.X(), P.Y())
	}
}

// Format lets fmt print both parts of z with %e, %f and %g, as well as %v and %s.
func (z Complex) Format(f fmt.State, verb rune) {
	if !strings.ContainsRune(floatVerbs, verb) {
		formatText(f, verb, z.String())
		return
	}
	z.Re().Format(f, verb)
	if sign := z.Im().Sign(); sign != 0 {
		_, _ = fmt.Fprintf(f, " %c "+fmt.FormatString(f, verb)+"i", "- +"[sign+1], z.Im().Abs())
	}
}

// MarshalText makes f a string in JSON, which [Polynomial] reads back.
func (f Poly) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// MarshalText makes P a string in JSON, which [Curve.Point] reads back.
func (P Point) MarshalText() ([]byte, error) { return []byte(P.String()), nil }

// MarshalText makes E a string in JSON, which [EllipticCurve] reads back over Q or a
// finite field. The field is written as by [Ring.MarshalText].
func (E *Curve) MarshalText() ([]byte, error) {
	return []byte(E.c.String() + " over " + fullName(E.c.Ring)), nil
}

// MarshalText makes f a string in JSON.
func (f MultiPoly) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// MarshalText makes f a string in JSON.
func (f ModularPoly) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// MarshalText makes f a string in JSON.
func (f RatFunc) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// MarshalText makes f a string in JSON.
func (f Series) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// MarshalText makes f a string in JSON.
func (f Function) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// MarshalText makes D a string in JSON.
func (D Divisor) MarshalText() ([]byte, error) { return []byte(D.String()), nil }

// MarshalText makes P a string in JSON, which [Cubic.Point] reads back.
func (P ProjectivePoint) MarshalText() ([]byte, error) { return []byte(P.String()), nil }

// MarshalText makes C a string in JSON, which [PlaneCubic] reads back.
func (C *Cubic) MarshalText() ([]byte, error) {
	return fmt.Appendf(nil, "%v = 0 over %s", C.c.F, fullName(C.c.F.Ring)), nil
}

// MarshalText makes G a string in JSON.
func (G Group) MarshalText() ([]byte, error) { return []byte(G.String()), nil }

// MarshalText makes x a string in JSON, which [RealNumber] reads back.
func (x Real) MarshalText() ([]byte, error) { return []byte(x.String()), nil }

// MarshalText makes z a string in JSON, which [ComplexNumber] reads back.
func (z Complex) MarshalText() ([]byte, error) { return []byte(z.String()), nil }
