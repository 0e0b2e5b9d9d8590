package zpoly

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Recurrence defines a power series y = Σ yₖxᵏ over Q by the equation
//
//	Slope·xy′ + Level·y = Source.
//
// Its term of degree k gives yₖ from the earlier ones, at one product for each
// term of Slope and Level. Quotients, powers and exponentials of short
// polynomials are all of this form, and need no space beyond their own.
type Recurrence struct{ Slope, Level, Source Poly }

// Quotient is the recurrence of a/b, for b(0) ≠ 0.
func Quotient(a, b Poly) Recurrence { return Recurrence{Level: b, Source: a} }

// Power is the recurrence of aᵉ, for a(0) ≠ 0: a·y′ = e·a′·y.
func Power(a Poly, e *big.Rat) Recurrence {
	return Recurrence{Slope: a.Scale(e.Denom()), Level: a.Derivative().Shift(1).Scale(e.Num()).Neg()}
}

// Exponential is the recurrence of exp(a/den), for a(0) = 0: den·y′ = a′·y.
func Exponential(a Poly, den *big.Int) Recurrence {
	return Recurrence{Slope: Poly{den}, Level: a.Derivative().Shift(1).Neg()}
}

// A stepper computes the sum that determines one term.
type stepper struct {
	Recurrence
	lags            []int // the j ≥ 1 for which y(k−j) matters
	index, factor   big.Int
	weight, product big.Int
}

func (r Recurrence) stepper() *stepper {
	s := &stepper{Recurrence: r}
	for j := 1; j < max(len(r.Slope), len(r.Level)); j++ {
		if r.Slope.Coeff(j).Sign() != 0 || r.Level.Coeff(j).Sign() != 0 {
			s.lags = append(s.lags, j)
		}
	}
	return s
}

// weightOf returns the coefficient of y(k−j) in the equation of degree k, until the next call.
func (s *stepper) weightOf(k, j int) *big.Int {
	if s.Slope.Coeff(j).Sign() == 0 {
		return s.Level.Coeff(j)
	}
	s.factor.Mul(s.Slope[j], s.index.SetInt64(int64(k-j)))
	return s.weight.Add(&s.factor, s.Level.Coeff(j))
}

// sum sets z to yₖ times its weight, given the earlier terms. All are multiplied by scale.
func (s *stepper) sum(z *big.Int, k int, y []*big.Int, scale *big.Int) {
	bigint.Mul(z, s.Source.Coeff(k), scale)
	for _, j := range s.lags {
		if j > k {
			break
		}
		z.Sub(z, bigint.Mul(&s.product, y[k-j], s.weightOf(k, j)))
	}
}

// terms returns n terms of scale·y, which must be integers. If the equation leaves y₀ open, it is 1.
func (r Recurrence) terms(scale *big.Int, n int) Poly {
	s, y, sum := r.stepper(), make([]*big.Int, n), new(big.Int)
	fill(y, func(z *big.Int, k int) {
		switch weight := s.weightOf(k, 0); {
		case weight.Sign() == 0:
			z.Set(scale)
		case isOne(weight):
			s.sum(z, k, y, scale)
		default:
			s.sum(sum, k, y, scale)
			bigint.DivExact(z, sum, s.weightOf(k, 0))
		}
	})
	return New(y...)
}

// Solve returns the first n terms of y as num/den, in lowest terms with den > 0.
// If the equation leaves y₀ open, it is 1.
//
// A first pass finds the denominator, and keeps only the terms that it still
// needs. It panics with a [task.Fault] as soon as their growth shows that the
// result would pass [MaxBits].
func (r Recurrence) Solve(n int) (num Poly, den *big.Int) {
	s, y, den := r.stepper(), make([]*big.Int, n), big.NewInt(1)
	window, growth := max(len(r.Slope), len(r.Level))-1, NewGrowth(n)
	var sum, rest, missing big.Int
	size := 0        // of the terms so far, less that of den for each that is not zero
	terms := 0       // how many those are
	integral := true // whether all of y is still there
	for k := range y {
		// The last terms of y are those of den·y.
		y[k] = big.NewInt(1)
		if s.weightOf(k, 0).Sign() != 0 {
			s.sum(&sum, k, y, den)
			weight := s.weightOf(k, 0)
			if bigint.QuoRem(y[k], &rest, &sum, weight); rest.Sign() != 0 {
				bigint.DivExact(&missing, weight, bigint.GCD(&rest, &rest, weight)).Abs(&missing)
				bigint.DivExact(y[k], bigint.Mul(&sum, &sum, &missing), weight)
				bigint.Mul(den, den, &missing)
				for _, c := range y[max(k-window, 0):k] {
					bigint.Mul(c, c, &missing)
				}
				integral = false
			}
		}
		if y[k].Sign() != 0 {
			size, terms = size+y[k].BitLen()-den.BitLen(), terms+1
		}
		if !integral && k >= window {
			y[k-window] = nil
		}
		// The terms show their own growth only once the source has ended.
		if k < len(r.Source) {
			task.Poll()
			CheckBits(float64(size + terms*den.BitLen()))
		} else {
			growth.Note(k+1, size+terms*den.BitLen())
		}
	}
	if integral {
		return New(y...), den
	}
	return r.terms(den, n), den
}
