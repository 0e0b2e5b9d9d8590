// Package lseries evaluates L(E, s) and its derivatives anywhere in the plane.
//
// With A = √N/2π and θ(t) = Σ aₙ·exp(−nt/A), the completed function is
//
//	Λ(s) = A^s·Γ(s)·L(s) = ∫ F(u)·exp(u(s − 1)) du,  F(u) = eᵘ·θ(eᵘ),
//
// over the whole line. Modularity gives F(−u) = w·F(u) for the root number w,
// so F falls doubly exponentially at both ends. The trapezoid rule with step h
// errs by the values Λ(s + 2πik/h), k ≠ 0, which fall like exp(−π²/h). One set of
// samples of F thus serves every s and every derivative.
package lseries

import (
	"fmt"
	"math"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/ecq/local"
	"github.com/hasse-nt/hasse/nt/internal/ecq/traces"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Series is the L-series of one curve. It remembers its latest samples, and
// is safe for concurrent use.
type Series struct {
	curve  *local.Global
	logA   float64
	latest atomic.Value // of *samples
	atOne  atomic.Value // of centralValue
}

type centralValue struct {
	bigfloat.Estimate
	bits uint
}

// New returns the L-series of a curve.
func New(curve *local.Global) *Series {
	return &Series{curve: curve, logA: integer.Log2(curve.Conductor.View())*math.Ln2/2 - math.Log(2*math.Pi)}
}

// A plan says how finely to sample.
type plan struct {
	cut  float64 // terms exp(−x) with x > cut are dropped
	step float64
}

// plan makes the error of Λ, within distance 1 of any s with
// σ = 1 + |Re s − 1| ≤ sigma and |Im s| ≤ height, at most
// 2^−bits·A^(σ−1)·exp(−π·height/2).
func (L *Series) plan(bits uint, sigma, height float64) plan {
	logA := max(L.logA, 0) + 1
	cut := 1.0
	for range 20 {
		cut = float64(bits)*math.Ln2 + math.Pi/2*height + 2*logA + (sigma+1)*math.Log(cut) + 6
	}
	alias := 2 / math.Pi * (cut + logA + 2*math.Log(cut))
	return plan{cut, 2 * math.Pi / (alias + height + 2)}
}

// Taylor returns the first n Taylor coefficients of L at s. Near the critical
// strip their absolute error is about 2^−bits. It needs aₙ up to
// about √N·bits/6, and refuses if that is beyond [traces.Limit].
func (L *Series) Taylor(t *task.Task, s bigfloat.Complex, n int, bits uint) ([]bigfloat.Estimate, error) {
	// Rounding up lets nearby arguments share samples.
	sigma, height := 1+math.Abs(s.Re.Float64()-1), 4*math.Ceil(math.Abs(s.Im.Float64())/4)
	p := L.plan(bits, 3*math.Ceil(sigma/3), height)
	if terms := L.logA + math.Log(p.cut); terms > math.Log(traces.Limit) {
		return nil, fmt.Errorf("the conductor is too large for the L-series: it needs over 10^%.0f terms, and the limit is 10^8",
			math.Floor(terms/math.Ln10))
	}
	if n == 1 && s.AddInt(-1).IsZero() {
		value, _ := L.atOne.Load().(centralValue)
		if value.bits != bits {
			value = centralValue{L.central(t, bits), bits}
			L.atOne.Store(value)
		}
		return []bigfloat.Estimate{value.Estimate}, nil
	}
	F, _ := L.latest.Load().(*samples)
	if F == nil || F.plan != p {
		F = L.sample(t, p)
		L.latest.Store(F)
	}

	// Only near a pole of Γ do further bits of s matter.
	forGamma := s.WithPrec(bits + 24 + 2*uint(n))
	if s.Re.Sign() < 0 {
		forGamma = s.WithPrec(max(F.prec, s.Prec()))
	}
	s = s.WithPrec(F.prec)
	factor := bigfloat.ExpJet(F.a.Log().Neg(), s, n).Mul(bigfloat.InverseGammaJet(t, forGamma, n))
	lambdaError := int(math.Ceil(((sigma-1)*L.logA-math.Pi/2*height)/math.Ln2)) - int(bits)
	coeffs, largest := make([]bigfloat.Estimate, n), math.MinInt32
	for k, c := range F.lambda(t, s, n, L.curve.RootNumber).Mul(factor) {
		largest = max(largest, factor[k].Exponent())
		coeffs[k] = bigfloat.Estimate{Complex: c, Error: max(lambdaError+largest+k+1, c.Exponent()-int(bits))}
	}
	return coeffs, nil
}

// scale returns A.
func (L *Series) scale(prec uint) bigfloat.Real {
	return bigfloat.FromInt(L.curve.Conductor.View(), prec).Sqrt().Div(bigfloat.Pi(prec)).Shift(-1)
}

// central returns L(1) = (1 + w)·Σ (aₙ/n)·exp(−n/A), which needs no samples.
func (L *Series) central(t *task.Task, bits uint) bigfloat.Estimate {
	// As |aₙ| ≤ 2n, the terms past n = A·cut add up to less than 4(A + 1)·exp(−cut).
	cut := float64(bits)*math.Ln2 + 2*max(L.logA, 0) + 4
	terms := math.Exp(L.logA)*cut + 1
	prec := uint(cut/math.Ln2+2*math.Log2(terms)) + 16
	inverse, value := L.scale(prec).Inv(), bigfloat.New(0, prec)
	if L.curve.RootNumber == 1 {
		coeffs := traces.Coefficients[int32](t, L.curve.Minimal().To, int(terms))
		value = integralSum(t, coeffs, inverse.Neg().Exp()).Shift(1)
	}
	return bigfloat.Estimate{Complex: value.Complex(), Error: max(inverse.Exponent()+1, value.Exponent()) - int(bits)}
}

// lambda returns n Taylor coefficients of Λ at s.
func (F *samples) lambda(t *task.Task, s bigfloat.Complex, n, w int) bigfloat.Jet {
	h := bigfloat.New(F.step, F.prec)
	jet := make(bigfloat.Jet, n)
	for r := range jet {
		jet[r] = bigfloat.New(0, F.prec).Complex()
	}
	ratio := s.AddInt(-1).Scale(h).Exp()
	inverse := ratio.Inv()
	right, left := h.Complex(), h.MulInt(w).Complex() // the weights at u and −u
	for k, value := range F.values {
		t.Check()
		if k == 0 {
			value = value.Shift(-1)
		}
		byParity := [2]bigfloat.Complex{right.Add(left), right.Sub(left)}
		for r := range jet {
			jet[r] = jet[r].Add(byParity[r%2].Scale(value))
			value = value.Mul(h).MulInt(k).DivInt(r + 1)
		}
		right, left = right.Mul(ratio), left.Mul(inverse)
	}
	return jet
}

// In finding the rank, a coefficient below 2^vanishing counts as zero.
const (
	rankBits  = 72
	vanishing = -50
)

// Rank returns the apparent order of vanishing at s = 1: the first Taylor
// coefficient, of the parity that the root number allows, that is not negligible.
func (L *Series) Rank(t *task.Task) (int, error) {
	for r := (1 - L.curve.RootNumber) / 2; ; r += 2 {
		coeffs, err := L.Taylor(t, bigfloat.New(1, rankBits).Complex(), r+1, rankBits)
		if err != nil {
			return 0, err
		}
		if c := coeffs[r]; c.Exponent() > max(vanishing, c.Error+2) {
			return r, nil
		}
	}
}
