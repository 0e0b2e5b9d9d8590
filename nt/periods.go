package nt

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/ecq/periods"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Periods is a basis of the lattice of the differential dx/(2y + a₁x + a₃).
type Periods struct {
	Omega1     Real    // the least positive real period
	Omega2     Complex // Im > 0; Re is 0 if the discriminant is positive, and else Omega1/2
	Tau        Complex // Omega2/Omega1
	RealVolume Real    // Omega1 times the number of components of E(R)
}

// Periods returns the period lattice of the given equation of a curve over Q, by
// the arithmetic-geometric mean. It takes the option [Digits].
func (E *Curve) Periods(opts ...Option) (w Periods, err error) {
	defer task.Catch(&err)
	q, p := E.rational("Periods"), newSettings(opts).precision()
	L, scale := periods.Of(q.model, p.bits+32), bigfloat.FromInt(q.scale.View(), p.bits+64)
	wrap := func(z bigfloat.Complex) Complex {
		return p.complex(bigfloat.Estimate{Complex: z, Error: z.Exponent() - int(p.bits) - 24})
	}
	return Periods{Real{wrap(L.W1.Scale(scale))}, wrap(L.W2.Scale(scale)), wrap(L.W2.Div(L.W1)), Real{wrap(L.RealVolume().Mul(scale).Complex())}}, nil
}

func (w Periods) table() *display.Table {
	if w.Tau.digits == 0 {
		return unsetTable()
	}
	t := display.NewTable(nil, "period", "value")
	t.Add(display.LaTeX(`\omega_1`), w.Omega1)
	t.Add(display.LaTeX(`\omega_2`), w.Omega2)
	t.Add(display.LaTeX(`\tau = \omega_2/\omega_1`), w.Tau)
	return t
}

// String writes the periods and their ratio.
func (w Periods) String() string { return w.table().String() }

// HTML shows the periods and their ratio.
func (w Periods) HTML() string { return w.table().HTML() }

// WeierstrassP returns ℘(z) for the lattice of [Curve.Periods]. It is x + b₂/12 at
// the point of E(C) that z maps to. It takes the option [Digits].
func (E *Curve) WeierstrassP(z Number, opts ...Option) (Complex, error) {
	return E.weierstrass("WeierstrassP", z, 0, opts)
}

// WeierstrassPPrime returns ℘′(z), which is 2y + a₁x + a₃; see [Curve.WeierstrassP].
func (E *Curve) WeierstrassPPrime(z Number, opts ...Option) (Complex, error) {
	return E.weierstrass("WeierstrassPPrime", z, 1, opts)
}

func (E *Curve) weierstrass(question string, z Number, derivative int, opts []Option) (w Complex, err error) {
	defer task.Catch(&err)
	q, s, point := E.rational(question), newSettings(opts), toArgument(z)
	p, size := s.precision(), point.at(64).Exponent()
	if max(size, -size) > 1<<16 && !point.at(64).IsZero() {
		return w, fmt.Errorf("%s takes z of size from 2^-65536 to 2^65536", question)
	}
	shortest := q.scale.BitLen() - max(q.model.C4.BitLen()/4, q.model.C6.BitLen()/6) - 2 // no period is below 2^shortest
	value := point.evaluate(shortest, func(a argument) bigfloat.Estimate {
		return bigfloat.Refine(p.bits, func(prec uint) bigfloat.Complex {
			s.task.Check()
			prec += uint(max(size+q.model.Size(), 0)) + periods.Loss(q.model)
			inverse := bigfloat.New(1, prec).Div(bigfloat.FromInt(q.scale.View(), prec))
			value, slope, ok := periods.Of(q.model, prec).P(s.task, a.at(prec).Scale(inverse))
			if !ok {
				panic(task.Faultf("℘ has a pole at %v", z))
			}
			if derivative == 1 {
				value = slope.Scale(inverse)
			}
			return value.Scale(inverse.Mul(inverse))
		})
	})
	if value.MayBeZero() && value.Error > q.model.Size()+8 {
		return w, fmt.Errorf("℘ has a pole at %v, as far as its digits tell", z)
	}
	return p.complex(value), nil
}

// EllipticLog returns the z that maps to the rational point P, with 0 ≤ Re z < ω₁
// and Im z = 0 or Im ω₂/2. It takes the option [Digits].
func (P Point) EllipticLog(opts ...Option) (z Complex, err error) {
	defer task.Catch(&err)
	q, s := P.Curve().rational("EllipticLog"), newSettings(opts)
	p := s.precision()
	if P.IsZero() {
		return ComplexNumber(0, opts...)
	}
	prec := p.bits + 32 + periods.Loss(q.model)
	log := periods.Of(q.model, prec).Log(s.task, q.in(P)).Scale(bigfloat.FromInt(q.scale.View(), prec))
	return p.complex(bigfloat.Estimate{Complex: log, Error: log.Exponent() - int(p.bits)}), nil
}

const maxWeierstrassTerms = 2000

// WeierstrassSeries returns ℘(z) = z⁻² + c₁z² + c₂z⁴ + … + O(zⁿ), with
// ℘′² = 4℘³ − (c₄/12)℘ − c₆/216. For y² = x³ + Ax + B, c₁ = −A/5 and c₂ = −B/7.
// The curve is over Q, or a finite field of characteristic above n + 2 and 3.
// It takes O(n²) operations, for n ≤ 2000.
func (E *Curve) WeierstrassSeries(n int, opts ...Option) (f Series, err error) {
	defer task.Catch(&err)
	K := E.c.Ring
	if !K.IsRational() {
		finiteField(K, "WeierstrassSeries, unless over QQ,")
	}
	mustBeWithin(n, "the precision", 0, maxWeierstrassTerms)
	if p := K.Char(); p.Sign() > 0 && p.IsInt64() && p.Int64() <= int64(max(n+2, 3)) {
		return f, fmt.Errorf("the series to O(z^%d) divides by %v, the characteristic", n, p)
	}
	c, coeffs := []ring.Elem{K.Zero()}, []ring.Elem{K.One(), K.Zero(), K.Zero()}
	t := newSettings(opts).task
	for k := 1; 2*k < n; k++ {
		t.Check()
		next := K.Zero()
		switch k {
		case 1:
			next = E.c.C4.DivInt(240)
		case 2:
			next = E.c.C6.DivInt(6048)
		default: // from ℘″ = 6℘² − c₄/24
			for i := 1; i <= k-2; i++ {
				next = next.Add(c[i].Mul(c[k-1-i]))
			}
			next = next.MulInt(3).DivInt(int64((k - 2) * (2*k + 3)))
		}
		c, coeffs = append(c, next), append(coeffs, K.Zero(), next)
	}
	return Series{s: ring.NewSeries(K.Poly(coeffs...), -2, n), name: "z"}, nil
}
