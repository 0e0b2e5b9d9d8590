package padic

import (
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// MaxValuation bounds the size of a valuation.
const MaxValuation = 1 << 24

// An Elem is p^val·(unit + O(p^digits)). With no digits it is O(p^val), and
// that is an exact zero if val is integer.Infinite. Elements never change.
type Elem struct {
	ring        *Ring
	val, digits int
	unit        zpoly.Poly
}

// Zero returns the exact zero.
func (r *Ring) Zero() *Elem { return &Elem{ring: r, val: integer.Infinite} }

// BigO returns O(p^n).
func (r *Ring) BigO(n int) *Elem { return r.element(n, 0, nil) }

// element returns p^val·(u + O(p^digits)), for a unit u or no digits.
func (r *Ring) element(val, digits int, u zpoly.Poly) *Elem {
	checkValuation(val)
	digits = min(digits, r.Cap)
	return &Elem{r, val, digits, r.power(digits).mod(u)}
}

func checkValuation(val int) {
	if val > MaxValuation || val < -MaxValuation {
		panic(task.Faultf("the valuation is too large: the limit is %d", MaxValuation))
	}
}

// A number is an element of Q_p together with its unit, in one allocation.
type number struct {
	Elem
	constant
}

// as returns the element whose reduced unit has been put into z.
func (z *number) as(r *Ring, val, digits int) *Elem {
	checkValuation(val)
	z.Elem = Elem{r, val, digits, z.poly()}
	return &z.Elem
}

// word returns p^val·(u + O(p^digits)), for a reduced unit u.
func (r *Ring) word(val, digits int, u uint64) *Elem {
	z := new(number)
	z.zero().SetUint64(u)
	return z.as(r, val, digits)
}

// scaled returns p^shift·a + O(p^precision), for any a of small enough degree.
func (r *Ring) scaled(a zpoly.Poly, shift, precision int) *Elem {
	v := r.valuation(a)
	if len(a) == 0 || shift+v >= precision {
		return r.BigO(precision)
	}
	return r.element(shift+v, precision-shift-v, a.Quo(r.power(v).Int))
}

// FromPoly returns a(z) to the ring's full precision, for deg a < Degree.
func (r *Ring) FromPoly(a zpoly.Poly) *Elem {
	if len(a) == 0 {
		return r.Zero()
	}
	return r.scaled(a, 0, integer.Infinite)
}

// FromInt returns n to the ring's full precision.
func (r *Ring) FromInt(n int64) *Elem {
	c := new(constant)
	c.zero().SetInt64(n)
	return r.FromPoly(c.poly())
}

// FromRat returns q to the ring's full precision.
func (r *Ring) FromRat(q *big.Rat) *Elem {
	num := r.FromPoly(zpoly.New(q.Num()))
	if q.IsInt() {
		return num
	}
	return num.Mul(r.FromPoly(zpoly.New(q.Denom())).Inv())
}

// FromResidue returns the lift of a whose coordinates are least residues.
func (r *Ring) FromResidue(a ff.Elem) *Elem { return r.FromPoly(r.lift(a)) }

// Convert carries a into r, which has the same modulus as a's ring or extends
// it from Q_p. It may lose digits to r's cap.
func (r *Ring) Convert(a *Elem) *Elem {
	if a.IsExactZero() {
		return r.Zero()
	}
	return r.element(a.val, a.digits, a.unit)
}

// IsZero reports whether all the known digits are zero.
func (a *Elem) IsZero() bool { return a.digits == 0 }

// IsExactZero reports whether a is known to be zero.
func (a *Elem) IsExactZero() bool { return a.val == integer.Infinite }

// Valuation returns the valuation; for O(p^n) that is the lower bound n.
func (a *Elem) Valuation() int { return a.val }

// Precision returns the n of a's O(p^n), or integer.Infinite for an exact zero.
func (a *Elem) Precision() int { return a.val + a.digits }

// Unit returns the u of a = p^v·u, which is empty if no digit is known.
func (a *Elem) Unit() zpoly.Poly { return a.unit }

// Truncate returns a + O(p^n).
func (a *Elem) Truncate(n int) *Elem { return a.Add(a.ring.BigO(n)) }

// Pad returns a with zeros for its unknown digits, to the ring's full precision.
func (a *Elem) Pad() *Elem {
	if a.IsZero() {
		return a.ring.Zero()
	}
	return &Elem{a.ring, a.val, a.ring.Cap, a.unit}
}

// Digits returns the known digits from p^Valuation upwards, as residues.
func (a *Elem) Digits() []ff.Elem {
	digits := make([]ff.Elem, 0, a.digits)
	var split func(u zpoly.Poly, n int)
	split = func(u zpoly.Poly, n int) {
		if n == 1 {
			digits = append(digits, a.ring.residue(u))
		} else if n > 1 {
			m := a.ring.power(n / 2)
			low := m.mod(u)
			split(low, n/2)
			split(u.Sub(low).Quo(m.Int), n-n/2)
		}
	}
	split(a.unit, a.digits)
	return digits
}

func (a *Elem) exhausted(consequence string) error {
	return fmt.Errorf("precision exhausted: only O(%v^%d) is known, so %s", a.ring.P, a.val, consequence)
}

// Residue returns a mod p.
func (a *Elem) Residue() (ff.Elem, error) {
	switch {
	case a.val > 0:
		return ff.New(a.ring.Residue), nil
	case a.IsZero():
		return nil, a.exhausted("it has no known residue")
	case a.val < 0:
		return nil, fmt.Errorf("an element of valuation %d has no residue modulo %v", a.val, a.ring.P)
	}
	return a.ring.residue(a.unit), nil
}

// Add returns a + b, to the lesser of their absolute precisions.
func (a *Elem) Add(b *Elem) *Elem {
	if b.val < a.val {
		a, b = b, a
	}
	r, precision := a.ring, min(a.Precision(), b.Precision())
	if b.IsExactZero() || b.val >= a.Precision() {
		return a
	}
	shift := r.power(b.val - a.val)
	if len(a.unit) != 1 || len(b.unit) != 1 {
		return r.scaled(a.unit.Add(b.unit.Scale(shift.Int)), a.val, precision)
	}
	z := new(number)
	if m := r.power(precision - a.val); a.val == b.val && m.word == 0 {
		m.add(z.zero(), a.unit[0], b.unit[0])
	} else {
		m.mulAdd(z.zero(), b.unit[0], shift.Int, a.unit[0])
	}
	v := 0
	if a.val == b.val {
		v = r.valuation(z.poly())
	}
	switch {
	case v == integer.Infinite:
		return r.BigO(precision)
	case v > 0:
		r.power(v).quo(&z.value, &z.value)
	}
	return z.as(r, a.val+v, precision-a.val-v)
}

// Sub returns a − b.
func (a *Elem) Sub(b *Elem) *Elem { return a.Add(b.Neg()) }

// Neg returns −a.
func (a *Elem) Neg() *Elem {
	switch len(a.unit) {
	case 0:
		return a
	case 1:
		z := new(number)
		z.zero().Sub(a.ring.power(a.digits).Int, a.unit[0])
		return z.as(a.ring, a.val, a.digits)
	}
	return a.ring.element(a.val, a.digits, a.unit.Neg())
}

// Mul returns ab, to the lesser of their relative precisions.
func (a *Elem) Mul(b *Elem) *Elem {
	r := a.ring
	if a.IsExactZero() || b.IsExactZero() {
		return r.Zero()
	}
	digits := min(a.digits, b.digits)
	if len(a.unit) == 1 && len(b.unit) == 1 {
		z := new(number)
		r.power(digits).mulAdd(z.zero(), a.unit[0], b.unit[0], zero)
		return z.as(r, a.val+b.val, digits)
	}
	return r.element(a.val+b.val, digits, r.mul(a.unit, b.unit, r.power(digits)))
}

// Pow returns aᵉ for e ≥ 0, to the relative precision of a.
func (a *Elem) Pow(e *big.Int) *Elem {
	r := a.ring
	switch {
	case e.Sign() == 0:
		return r.FromPoly(unit)
	case a.IsExactZero():
		return a
	}
	val := 0
	if a.val != 0 {
		val = a.val * int(min(e.Uint64(), MaxValuation+1))
		if !e.IsUint64() {
			val = MaxValuation + 1
		}
	}
	checkValuation(val)
	if len(a.unit) == 1 {
		z := new(number)
		r.power(a.digits).exp(z.zero(), a.unit[0], e)
		return z.as(r, val, a.digits)
	}
	return r.element(val, a.digits, r.pow(a.unit, e, r.power(a.digits)))
}

// PowWord is Pow, and makes no long integer of e for a unit in a word.
func (a *Elem) PowWord(e uint64) *Elem {
	if m := a.ring.power(a.digits).word; e > 0 && a.val == 0 && len(a.unit) == 1 && m != 0 {
		return a.ring.word(0, a.digits, integer.PowMod64(a.unit[0].Uint64(), e, m))
	}
	return a.Pow(bigint.Word(e))
}

// shifted returns a·pᵏ.
func (a *Elem) shifted(k int) *Elem {
	if k == 0 || a.IsExactZero() {
		return a
	}
	checkValuation(a.val + k)
	return &Elem{a.ring, a.val + k, a.digits, a.unit}
}

// Inv returns 1/a, for a that is not an exact zero.
func (a *Elem) Inv() *Elem {
	if a.IsZero() {
		panic(task.Faultf("%w", a.exhausted("it cannot be a divisor")))
	}
	if len(a.unit) == 1 {
		z := new(number)
		a.ring.invert(z.zero(), a.unit[0], a.digits)
		return z.as(a.ring, -a.val, a.digits)
	}
	return a.ring.element(-a.val, a.digits, a.ring.inverse(a.unit, a.digits))
}

// MulInt returns n·a.
func (a *Elem) MulInt(n int) *Elem { return a.Mul(a.ring.FromInt(int64(n))) }

// Random returns a uniform integer of the ring, known modulo p^Cap.
func (r *Ring) Random(source *rand.Rand) *Elem {
	c := make([]*big.Int, r.Degree())
	for i := range c {
		c[i] = task.Below(source, r.power(r.Cap).Int)
	}
	return r.scaled(zpoly.New(c...), 0, r.Cap)
}
