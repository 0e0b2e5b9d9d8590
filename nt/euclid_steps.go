package nt

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// maxStepBits bounds the integers whose steps are kept, since the record grows
// with the square of their length.
const maxStepBits = 1 << 15

// EuclidSteps is an extended gcd of two integers with its working.
type EuclidSteps struct {
	GCD, U, V *big.Int // GCD = Ua + Vb
	Steps     []EuclidStep
}

// A EuclidStep is one row of the extended Euclidean algorithm: a remainder as
// Ua + Vb. The first two rows hold |a| and |b|, and have no quotient.
type EuclidStep struct {
	Quotient  *big.Int // of the two remainders before, to the nearest integer
	Remainder *big.Int // the absolute value of what that quotient leaves
	U, V      *big.Int
}

// XGCDSteps runs Euclid's algorithm with least remainders (Lei, Note on
// Computational Elliptic Curves, Algorithm 1). Each remainder is at most half the
// one before, so n-bit integers take at most n + 1 divisions. The limit is 32,768 bits.
func XGCDSteps(a, b Number) (result EuclidSteps, err error) {
	defer task.Catch(&err)
	x, y := mustInt(a), mustInt(b)
	checkStepBits(x, y)
	sign := func(n *big.Int) *big.Int { return big.NewInt(int64(n.Sign() | 1)) }
	prev := EuclidStep{U: sign(x), V: new(big.Int), Remainder: new(big.Int).Abs(x)}
	last := EuclidStep{U: new(big.Int), V: sign(y), Remainder: new(big.Int).Abs(y)}
	result.Steps = []EuclidStep{prev, last}
	for last.Remainder.Sign() > 0 {
		task.Poll()
		q, r := new(big.Int).QuoRem(prev.Remainder, last.Remainder, new(big.Int))
		overshoot := r.Lsh(r, 1).Cmp(last.Remainder) >= 0
		if overshoot {
			q.Add(q, big.NewInt(1))
		}
		next := func(before, now *big.Int) *big.Int {
			z := new(big.Int).Mul(q, now)
			if overshoot {
				return z.Sub(z, before)
			}
			return z.Sub(before, z)
		}
		prev, last = last, EuclidStep{q, next(prev.Remainder, last.Remainder), next(prev.U, last.U), next(prev.V, last.V)}
		result.Steps = append(result.Steps, last)
	}
	result.GCD, result.U, result.V = new(big.Int).Set(prev.Remainder), new(big.Int).Set(prev.U), new(big.Int).Set(prev.V)
	return result, nil
}

func checkStepBits(numbers ...*big.Int) {
	for _, n := range numbers {
		if n.BitLen() > maxStepBits {
			panic(task.Faultf("the number is too large to record every step: the limit is %d bits", maxStepBits))
		}
	}
}

func euclidTable(caption string, gcd, u, v fmt.Stringer) *display.Table {
	t := display.NewTable(caption, "quotient", display.Line{"remainder ", display.LaTeX("ua + vb")}, display.LaTeX("u"), display.LaTeX("v"))
	t.Note = display.Line{"The gcd is ", gcd, ", with ", display.LaTeX("u"), " = ", u, " and ", display.LaTeX("v"), " = ", v, "."}
	return t
}

func (r EuclidSteps) table() *display.Table {
	if r.GCD == nil {
		return unsetTable()
	}
	t := euclidTable("Extended gcd with least remainders", r.GCD, r.U, r.V)
	for _, s := range r.Steps {
		if s.Quotient == nil {
			t.Add(nil, s.Remainder, s.U, s.V)
		} else {
			t.Add(s.Quotient, s.Remainder, s.U, s.V)
		}
	}
	return t
}

// String returns the steps as a table of plain text.
func (r EuclidSteps) String() string { return r.table().String() }

// HTML returns the steps as a table.
func (r EuclidSteps) HTML() string { return r.table().HTML() }

// PolyEuclidSteps is an extended gcd of two polynomials with its working.
type PolyEuclidSteps struct {
	GCD, U, V Poly // GCD = Ua + Vb is the last non-zero remainder, made monic
	Steps     []PolyEuclidStep
}

// A PolyEuclidStep is one row of the extended Euclidean algorithm: a remainder as
// Ua + Vb. The first two rows hold a and b, with the quotient 0.
type PolyEuclidStep struct{ Quotient, Remainder, U, V Poly }

// XGCDSteps runs Euclid's algorithm on f and g over the fraction field, one
// division a row. The limit is degree 1,000.
func (f Poly) XGCDSteps(g Number) (result PolyEuclidSteps, err error) {
	defer task.Catch(&err)
	f, h := f.with(g)
	if max(f.Degree(), h.Degree()) > maxStepDegree {
		return result, errStepDegree
	}
	K := exactRing(h.Ring().FractionField(), "a gcd")
	zero, one := f.like(K.Poly()), f.like(K.PolyFromInts(1))
	prev := PolyEuclidStep{zero, f.like(f.p.OverField()), one, zero}
	last := PolyEuclidStep{zero, f.like(h.OverField()), zero, one}
	result.Steps = []PolyEuclidStep{prev, last}
	for !last.Remainder.IsZero() {
		task.Poll()
		q, r := prev.Remainder.QuoRem(last.Remainder)
		prev, last = last, PolyEuclidStep{q, r, prev.U.Sub(q.Mul(last.U)), prev.V.Sub(q.Mul(last.V))}
		result.Steps = append(result.Steps, last)
	}
	scale := element(K.Zero())
	if !prev.Remainder.IsZero() {
		scale = prev.Remainder.LeadingCoeff().Inv()
	}
	result.GCD, result.U, result.V = prev.Remainder.Mul(scale), prev.U.Mul(scale), prev.V.Mul(scale)
	return result, nil
}

// maxStepDegree bounds the polynomials whose steps are kept.
const maxStepDegree = 1000

var errStepDegree = fmt.Errorf("the degree is too large to record every step: the limit is %d", maxStepDegree)

func (r PolyEuclidSteps) table() *display.Table {
	if r.Steps == nil {
		return unsetTable()
	}
	t := euclidTable("Extended gcd of polynomials", r.GCD, r.U, r.V)
	for i, s := range r.Steps {
		if i < 2 {
			t.Add(nil, s.Remainder, s.U, s.V)
		} else {
			t.Add(s.Quotient, s.Remainder, s.U, s.V)
		}
	}
	return t
}

// String returns the steps as a table of plain text.
func (r PolyEuclidSteps) String() string { return r.table().String() }

// HTML returns the steps as a table.
func (r PolyEuclidSteps) HTML() string { return r.table().HTML() }
