// Package reals makes the arithmetic of package ball into the fields R and C, to so many decimal
// digits. A value holds a *ball.Ball.
//
// A number carries about 14 digits more than it shows, so that most rounding stays out of sight. It is
// zero if it is lost in its error, and two numbers are equal if they agree in the digits that
// they show. So what is written reads back as the same number.
package reals

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MaxDigits bounds the digits of a field.
const MaxDigits = 1_000_000

// A Field is R or C. It holds what the kinds of the two share.
type Field struct {
	Digits  int
	Complex bool
	prec    uint
	ring    *ring.Ring
	other   *Field // C for R, and R for C
}

// known maps digits to the *Field of R, so that equal rings are one pointer.
var known sync.Map

// New returns R or C to the given digits.
func New(digits int, complex bool) *Field {
	if digits < 1 || digits > MaxDigits {
		panic(task.Faultf("the number of digits must be from 1 to %d, not %d", MaxDigits, digits))
	}
	found, ok := known.Load(digits)
	if !ok {
		r := &Field{Digits: digits, prec: max(bigfloat.Bits(digits)+32, 64)}
		c := &Field{Digits: digits, Complex: true, prec: r.prec, other: r}
		r.other, r.ring, c.ring = c, ring.New(realField{r}), ring.New(complexField{c})
		found, _ = known.LoadOrStore(digits, r)
	}
	return found.(*Field).with(complex)
}

// with returns C or R to the digits of k.
func (k *Field) with(complex bool) *Field {
	if complex != k.Complex {
		return k.other
	}
	return k
}

// Of returns the field that r is, or nil if r is neither R nor C.
func Of(r *ring.Ring) *Field { return fieldOf(r.Kind()) }

func fieldOf(kind ring.Kind) *Field {
	switch k := kind.(type) {
	case realField:
		return k.Field
	case complexField:
		return k.Field
	}
	return nil
}

// Ring returns k as a ring.
func (k *Field) Ring() *ring.Ring { return k.ring }

// Prec returns the number of bits that an element carries.
func (k *Field) Prec() uint { return k.prec }

// Wrap returns z as an element of k, or of C if it may not be real.
func (k *Field) Wrap(z ball.Ball) ring.Elem {
	return k.with(k.Complex || !z.IsReal()).ring.Elem(box(z))
}

// Unwrap returns an element of R or C.
func Unwrap(a ring.Elem) ball.Ball { return *unbox(a.Value()) }

func box(z ball.Ball) ring.Value    { return ring.Value{Box: &z} }
func unbox(x ring.Value) *ball.Ball { return x.Box.(*ball.Ball) }

// Properties is part of [ring.Kind], as are the methods down to Terms.
func (k *Field) Properties() ring.Properties {
	return ring.Properties{Char: new(big.Int), Domain: true, Bits: int(k.prec)}
}

// IsField is true.
func (*Field) IsField() bool { return true }

// Same reports whether other is k.
func (k *Field) Same(other ring.Kind) bool { return fieldOf(other) == k }

// Name writes the call that makes k.
func (k *Field) Name() (text, tex string) {
	if k.Complex {
		return fmt.Sprintf("ComplexField(%d)", k.Digits), `\mathbb{C}`
	}
	return fmt.Sprintf("RealField(%d)", k.Digits), `\mathbb{R}`
}

// FullName typesets the digits too.
func (k *Field) FullName() (text, tex string) {
	text, tex = k.Name()
	return text, tex + fmt.Sprintf(`\text{, to %d digits}`, k.Digits)
}

// FromInt64 is exact.
func (k *Field) FromInt64(n int64) ring.Value { return box(ball.Int(int(n), k.prec)) }

// FromBig rounds n.
func (k *Field) FromBig(n *big.Int) ring.Value { return box(ball.FromInt(n, k.prec)) }

// Add returns x + y.
func (k *Field) Add(x, y ring.Value) ring.Value { return k.sum(unbox(x), unbox(y), 1) }

// Sub returns x − y.
func (k *Field) Sub(x, y ring.Value) ring.Value { return k.sum(unbox(x), unbox(y), -1) }

// AddInt returns x + n.
func (k *Field) AddInt(x ring.Value, n int64) ring.Value {
	y := ball.Int(int(n), k.prec)
	return k.sum(unbox(x), &y, 1)
}

// sum returns x ± y. If all the digits that they show cancel, what is left becomes the error of a 0.
func (k *Field) sum(x, y *ball.Ball, sign int) ring.Value {
	const spareBits = 64 // more than those that are carried but not shown, and a digit
	z := new(ball.Ball)
	z.SetAdd(x, y, sign)
	if size := z.Exponent(); size > z.Radius.Exponent()+16 && size > x.Exponent()-int(k.prec)+spareBits {
		return ring.Value{Box: z}
	}
	if !z.MayBeZero() && z.Size().Less(x.Unwritten(k.Digits).Max(y.Unwritten(k.Digits)).Add(z.Radius)) {
		*z = z.Forget()
	}
	return ring.Value{Box: z}
}

// Neg returns −x.
func (*Field) Neg(x ring.Value) ring.Value { return box(unbox(x).Neg()) }

// Mul returns xy.
func (*Field) Mul(x, y ring.Value) ring.Value {
	z := new(ball.Ball)
	z.SetMul(unbox(x), unbox(y))
	return ring.Value{Box: z}
}

// MulInt returns xn.
func (k *Field) MulInt(x ring.Value, n int64) ring.Value {
	y, z := ball.Int(int(n), k.prec), new(ball.Ball)
	z.SetMul(unbox(x), &y)
	return ring.Value{Box: z}
}

// Div returns x/y.
func (*Field) Div(x, y ring.Value) ring.Value {
	z := new(ball.Ball)
	z.SetDiv(unbox(x), unbox(y))
	return ring.Value{Box: z}
}

// Inv returns 1/x.
func (*Field) Inv(x ring.Value) ring.Value { return box(unbox(x).Inv()) }

// Pow returns xᵉ.
func (*Field) Pow(x ring.Value, e *big.Int) ring.Value { return box(unbox(x).PowInt(e)) }

// IsZero reports whether x is lost in its error.
func (*Field) IsZero(x ring.Value) bool { return unbox(x).MayBeZero() }

// IsExactZero reports whether x is surely 0.
func (*Field) IsExactZero(x ring.Value) bool { return unbox(x).IsZero() }

// Equal reports whether x and y agree in the digits that they show.
func (k *Field) Equal(x, y ring.Value) bool { return k.IsZero(k.Sub(x, y)) }

// Terms writes the digits that are certain.
func (k *Field) Terms(x ring.Value) format.Sum {
	if k.IsExactZero(x) {
		return nil
	}
	return unbox(x).Terms(k.Digits)
}

// Center returns the midpoint of x, with no error.
func (*Field) Center(x ring.Value) ring.Value { return box(ball.Exact(unbox(x).Mid)) }

// Log2Bound returns the binary logarithm of a bound on |x|.
func (*Field) Log2Bound(x ring.Value) float64 { return unbox(x).Upper().Log2() + 1e-6 }

// Blur returns 0 with an error of 2^log2.
func (k *Field) Blur(log2 float64) ring.Value {
	zero := ball.Int(0, k.prec)
	if math.IsInf(log2, -1) {
		return box(zero)
	}
	whole, part := math.Modf(min(max(log2, 2-ball.MaxExponent), 2*ball.MaxExponent))
	radius := ball.NewSize(math.Exp2(part), int(whole))
	if k.Complex {
		return box(ball.New(zero.Mid, radius))
	}
	return box(zero.Widen(radius))
}

// ShownBits converts the digits after the first.
func (k *Field) ShownBits() float64 { return float64(k.Digits-1) * math.Log2(10) }

// Join returns the field with the fewer digits, which is complex if either is.
func (k *Field) Join(r *ring.Ring) *ring.Ring {
	other := Of(r)
	if other == nil {
		return nil
	}
	if other.Digits < k.Digits {
		k, other = other, k
	}
	return k.with(k.Complex || other.Complex).ring
}

// Receives reports whether from lies in k, whatever its digits.
func (k *Field) Receives(from *ring.Ring) bool {
	other := Of(from)
	return other != nil && (k.Complex || !other.Complex)
}

// Receive rounds or pads a. Its error stays.
func (k *Field) Receive(a ring.Elem) ring.Value { return box(Unwrap(a).WithPrec(k.prec)) }

// Send has no map, but says why there is none.
func (k *Field) Send(x ring.Value, to *ring.Ring) (ring.Elem, bool) {
	text := func() string { return expr.Abridge(k.Terms(x).String()) }
	switch {
	case to.IsExact():
		panic(task.Faultf("%w", NotExact(text())))
	case Of(to) != nil && !Of(to).Complex && !isNearlyReal(unbox(x)):
		panic(task.Faultf("%s is not real: take its Re, or use ComplexField", text()))
	}
	return ring.Elem{}, false
}

// NotExact returns the refusal of a number with an error where an exact one is wanted.
func NotExact(number string) error {
	return fmt.Errorf("%s is approximate, and an exact number is wanted: Round gives an integer, and RecognizeRational a fraction", expr.Abridge(number))
}

// isNearlyReal reports whether no digit of the imaginary part is certain.
func isNearlyReal(z *ball.Ball) bool { return !new(z.Im()).HasDigits() }

// scientific matches a decimal with an exponent, which the parser refuses as rounded.
// It takes in any groups of digits before it, lest they become a factor.
var scientific = regexp.MustCompile(`(\d[\d\s\pZ_'’,]*\.\d+)[eE]([-+−]?\d+)`)

// WithoutExponents rewrites 1.5e-3 as (1.5*10^(-3)).
func WithoutExponents(text string) string { return scientific.ReplaceAllString(text, "($1*10^($2))") }

// letterI matches the name i, and whatever else holds that letter: a TeX command, or a name with an index.
var letterI = regexp.MustCompile(`\\[a-z]+|i[0-9_₀-₉]?`)

// Respell admits scientific notation, and in C the spelling i for I.
func (k *Field) Respell(text string) string {
	if k.Complex {
		text = letterI.ReplaceAllStringFunc(text, func(match string) string {
			if match == "i" {
				return "I"
			}
			return match
		})
	}
	return WithoutExponents(text)
}
