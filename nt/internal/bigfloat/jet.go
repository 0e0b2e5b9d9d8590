package bigfloat

import (
	"math"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Jet is the first Taylor coefficients of a function of x, from the constant up.
type Jet []Complex

// ExpJet returns n coefficients of exp(c·(s + x)).
func ExpJet(c Real, s Complex, n int) Jet {
	jet := Jet{s.Scale(c).Exp()}
	for k := 1; k < n; k++ {
		jet = append(jet, jet[k-1].Scale(c).DivInt(k))
	}
	return jet
}

// Mul returns the product of two jets of one length.
func (f Jet) Mul(g Jet) Jet {
	product := make(Jet, len(f))
	for k := range product {
		product[k] = f[k].Mul(g[0])
		for i := range k {
			product[k] = product[k].Add(f[i].Mul(g[k-i]))
		}
	}
	return product
}

func (f Jet) inverse() Jet {
	g := Jet{f[0].Inv()}
	for k := 1; k < len(f); k++ {
		sum := f[k].Mul(g[0])
		for i := 1; i < k; i++ {
			sum = sum.Add(f[k-i].Mul(g[i]))
		}
		g = append(g, sum.Mul(g[0]).Neg())
	}
	return g
}

// mulLinear replaces f by f·(s + x).
func (f Jet) mulLinear(s Complex) {
	for k := len(f) - 1; k > 0; k-- {
		f[k] = f[k].Mul(s).Add(f[k-1])
	}
	f[0] = f[0].Mul(s)
}

// divLinear replaces f by f/(s + x).
func (f Jet) divLinear(s Complex) {
	inverse := s.Inv()
	f[0] = f[0].Mul(inverse)
	for k := 1; k < len(f); k++ {
		f[k] = f[k].Sub(f[k-1]).Mul(inverse)
	}
}

// InverseGammaJet returns n coefficients of the entire function 1/Γ(s + x).
// It cuts Euler's integral off at a large X, where it equals
// X^s·e^(−X)·Σ X^k/(s(s+1)…(s+k)). The cost is O(n·(precision + |s|)) operations.
func InverseGammaJet(t *task.Task, s Complex, n int) Jet {
	shift := max(int(math.Ceil(1-s.Re.Float64())), 0)
	lost := math.Pi / 2 * math.Abs(s.Im.Float64()) // Γ(s) is this much below its integrand
	prec := s.Prec() + 32 + uint(lost/math.Ln2)
	z := s.WithPrec(prec).AddInt(shift)
	cut := 1.0
	for range 20 {
		cut = float64(prec)*math.Ln2 + (z.Re.Float64()+1)*math.Log(cut)
	}
	X := New(math.Ceil(cut), prec)

	term, sum := make(Jet, n), make(Jet, n)
	for i := range n {
		term[i], sum[i] = New(0, prec).Complex(), New(0, prec).Complex()
	}
	term[0] = X.Neg().Exp().Complex()
	for k := 0; k < int(cut) || term[0].Exponent() > sum[0].Exponent()-int(prec); k++ {
		t.Check()
		term.divLinear(z.AddInt(k))
		for i := range n {
			sum[i], term[i] = sum[i].Add(term[i]), term[i].Scale(X)
		}
	}
	jet := sum.Mul(ExpJet(X.Log(), z, n)).inverse()
	for k := range shift {
		jet.mulLinear(s.WithPrec(prec).AddInt(k))
	}
	return jet
}
