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

// Power is the recurrence of aᵉ with e = num/den, for a(0) ≠ 0: a·y′ = e·a′·y.
func Power(a Poly, num, den *big.Int) Recurrence {
	level := generate(len(a), func(z *big.Int, i int) { bigint.Mul(z, z.Mul(z.SetInt64(int64(-i)), num), a[i]) })
	return Recurrence{Slope: a.Scale(den), Level: level}
}

// Exponential is the recurrence of exp(a/den), for a(0) = 0: den·y′ = a′·y.
func Exponential(a Poly, den *big.Int) Recurrence {
	return Recurrence{Slope: Poly{den}, Level: a.Derivative().Shift(1).Neg()}
}

// A stepper computes the sum that determines one term.
type stepper struct {
	Recurrence
	*workspace
	lags []int // the j ≥ 1 for which y(k−j) matters

	// Slope and Level again, if they are dense and every weight fits a word.
	slope, level Words
}

// stepper prepares for n terms.
func (r Recurrence) stepper(n int) stepper {
	length := max(len(r.Slope), len(r.Level))
	s := stepper{Recurrence: r, workspace: borrow(), lags: make([]int, 0, min(length, 32))}
	for j := 1; j < length; j++ {
		if r.Slope.Coeff(j).Sign() != 0 || r.Level.Coeff(j).Sign() != 0 {
			s.lags = append(s.lags, j)
		}
	}
	if length <= 4*len(s.lags)+32 && max(r.Slope.Bits()+WordLen(int64(n)), r.Level.Bits()) < WordBits {
		words := make(Words, 2*length)
		s.slope, s.level = r.Slope.AppendWords(words[:0])[:length], r.Level.AppendWords(words[length:length])[:length]
	}
	return s
}

// weight returns the coefficient of y(k−j) in the equation of degree k, until the next call.
func (s *stepper) weight(k, j int) *big.Int {
	switch z := &s.spare[0]; {
	case s.Slope.Coeff(j).Sign() == 0:
		return s.Level.Coeff(j)
	case s.slope != nil:
		return z.SetInt64(s.slope[j]*int64(k-j) + s.level[j])
	default:
		return z.Add(z.Mul(s.Slope[j], z.SetInt64(int64(k-j))), s.Level.Coeff(j))
	}
}

// weighted sets z to yₖ times its weight, given the earlier terms. All are multiplied by scale.
func (s *stepper) weighted(z *big.Int, k int, y []*big.Int, scale *big.Int) *big.Int {
	s.add(s.Source.Coeff(k), scale)
	for _, j := range s.lags {
		if j > k {
			break
		}
		if s.slope != nil {
			s.subMultiple(y[k-j], s.slope[j]*int64(k-j)+s.level[j])
		} else {
			s.sub(y[k-j], s.weight(k, j))
		}
	}
	return s.take(z)
}

// terms returns n terms of scale·y, which must be integers. If the equation leaves y₀ open, it is 1.
func (r Recurrence) terms(scale *big.Int, n int) Poly {
	s := r.stepper(n)
	y, memory := newList(n)
	for k := range y {
		z := s.weighted(&s.result, k, y, scale)
		switch weight := s.weight(k, 0); {
		case weight.Sign() == 0:
			z = scale
		case !isOne(weight):
			z = bigint.DivExact(&s.spare[1], z, weight)
		}
		y[k] = memory.keep(z)
	}
	s.release()
	return New(y...)
}

// Solve returns the first n terms of y as num/den, in lowest terms with den > 0.
// If the equation leaves y₀ open, it is 1.
//
// A first pass finds the denominator, and keeps only the terms that it still
// needs. It panics with a [task.Fault] as soon as their growth shows that the
// result would pass [MaxBits].
func (r Recurrence) Solve(n int) (num Poly, den *big.Int) {
	s, den := r.stepper(n), bigint.Int(1)
	y, memory := newList(n)
	reach, growth := max(len(r.Slope), len(r.Level))-1, NewGrowth(n)
	size := 0        // of the terms so far, less that of den for each that is not zero
	terms := 0       // how many those are
	integral := true // whether all of y is still there
	for k := range y {
		// The last terms of y are those of den·y.
		z, missing := s.next(k, y, den)
		if missing != nil {
			bigint.Mul(den, den, missing)
			for _, c := range y[max(k-reach, 0):k] {
				bigint.Mul(c, c, missing)
			}
			integral = false
		}
		if integral || k < reach || reach == 0 {
			y[k] = memory.keep(z)
		} else {
			y[k], y[k-reach] = y[k-reach].Set(z), nil
		}
		if z.Sign() != 0 {
			size, terms = size+z.BitLen()-den.BitLen(), terms+1
		}
		// The terms show their own growth only once the source has ended.
		if k < len(r.Source) {
			task.Poll()
			CheckBits(float64(size + terms*den.BitLen()))
		} else {
			growth.Note(k+1, size+terms*den.BitLen())
		}
	}
	s.release()
	if integral {
		return New(y...), den
	}
	return r.terms(den, n), den
}

// next returns term k of scale·missing·y, where missing is the least factor that makes it an
// integer, or nil for 1. Both hold until the next call.
func (s *stepper) next(k int, y []*big.Int, scale *big.Int) (term, missing *big.Int) {
	total := s.weighted(&s.result, k, y, scale)
	weight, term, rest := s.weight(k, 0), &s.spare[1], &s.spare[2]
	switch {
	case weight.Sign() == 0:
		return one, nil
	case isOne(weight):
		return total, nil
	}
	bigint.QuoRem(term, rest, total, weight)
	if rest.Sign() == 0 {
		return term, nil
	}
	common := bigint.GCD(rest, rest, weight)
	if weight.Sign() < 0 {
		common.Neg(common)
	}
	return bigint.DivExact(term, total, common), bigint.DivExact(&s.spare[3], weight, common)
}
