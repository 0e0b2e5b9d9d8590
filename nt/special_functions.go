package nt

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/special"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

func specialValue(x Number, opts []Option, f func(*task.Task, ball.Ball) ball.Ball) (y Element, err error) {
	defer task.Catch(&err)
	z := toArgument(x)
	return element(evaluate(opts, func(t *task.Task, prec uint) ball.Ball { return f(t, z.At(prec)) }, z)), nil
}

// Gamma returns Γ(z), for |z| up to about 10⁷ and at most 20,000 digits; see [Exp]. It sums
// Stirling's series, in O(d) products for d digits.
func Gamma(z Number, opts ...Option) (Element, error) { return specialValue(z, opts, special.Gamma) }

// LogGamma returns the logarithm of Γ(z) that is real for z > 0 and analytic off the negative real
// axis, for z of any size; see [Gamma].
func LogGamma(z Number, opts ...Option) (Element, error) {
	return specialValue(z, opts, special.LogGamma)
}

// Zeta returns Riemann's ζ(s), to at most 20,000 digits; see [Exp]. It uses the formula of Euler and
// Maclaurin, with O(d + |Im s|) terms for d digits. At 30 digits |Im s| may be up to about 2·10⁷.
func Zeta(s Number, opts ...Option) (Element, error) { return specialValue(s, opts, special.Zeta) }

// DedekindEta returns η(τ) = q^(1/24)·Π(1 − qⁿ), where q = e^(2πiτ) and Im τ > 0; see [Exp]. It is
// PARI's eta(τ, 1). It takes τ to the fundamental domain, where d digits cost O(√d) products.
func DedekindEta(tau Number, opts ...Option) (Element, error) {
	return specialValue(tau, opts, special.Eta)
}

// JacobiTheta returns θₖ(z, τ) for k from 1 to 4 and Im τ > 0, as [DedekindEta] does η:
//
//	θ₁ = −i·Σ (−1)ⁿ·e^(πi(n+½)²τ + (2n+1)πiz)    θ₂ = Σ e^(πi(n+½)²τ + (2n+1)πiz)
//	θ₃ = Σ e^(πin²τ + 2nπiz)                      θ₄ = Σ (−1)ⁿ·e^(πin²τ + 2nπiz)
//
// PARI's theta(q, πz) is θ₁(z, τ), for q = e^(πiτ) and |Re τ| < 1.
func JacobiTheta(k int, z, tau Number, opts ...Option) (theta Element, err error) {
	defer task.Catch(&err)
	mustBeWithin(k, "the index of θ", 1, 4)
	x, y := toArgument(z), toArgument(tau)
	return element(evaluate(opts, func(t *task.Task, prec uint) ball.Ball {
		return special.Theta(t, k, x.At(prec), y.At(prec))
	}, x, y)), nil
}

// AGM returns the arithmetic-geometric mean of a and b, in O(log d) steps for d digits; see [Exp].
// Each geometric mean is the one nearer to the arithmetic mean.
func AGM(a, b Number, opts ...Option) (mean Element, err error) {
	defer task.Catch(&err)
	x, y := toArgument(a), toArgument(b)
	return element(evaluate(opts, func(t *task.Task, prec uint) ball.Ball {
		return special.AGM(t, x.At(prec), y.At(prec))
	}, x, y)), nil
}

// EllipticJ returns the modular function j(τ) = 1/q + 744 + …, for 10⁻⁶ ≤ Im τ ≤ 10⁶, as a quotient of
// θ-constants. It takes the option [Digits], whose default for an element of a [ComplexField] is the field's.
func EllipticJ(tau Number, opts ...Option) (j Complex, err error) {
	defer task.Catch(&err)
	s, point := newSettings(opts), toArgument(tau)
	p, rough := s.precisionFor(tau), point.At(64).Mid
	switch height := rough.Im.Float64(); {
	case rough.Im.Sign() <= 0:
		return j, fmt.Errorf("%v is not in the upper half-plane", tau)
	case height < 1e-6 || height > 1e6 || rough.Exponent() > 1<<16:
		return j, fmt.Errorf("EllipticJ takes 10^-6 ≤ Im τ ≤ 10^6 and |τ| < 2^65536, not %v", tau)
	}
	// The map to the fundamental domain stretches by up to (Im τ)⁻².
	scale := 2 * min(rough.Im.Exponent()-1, 0)
	return p.complex(point.Approximate("EllipticJ", scale, p.bits, func(z ball.Ball) ball.Ball { return special.J(s.task, z) })), nil
}
