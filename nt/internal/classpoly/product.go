package classpoly

// Errors of polynomials are measured in the norm |f| = Σ|fᵢ|, for which |fg| ≤ |f|·|g|. So if f and g are
// off by δ and ε, their product is off by at most |f|ε + |g|δ + δε.

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// MaxBits bounds the degree times the precision of a polynomial that is computed in floating point.
const MaxBits = 1 << 31

const (
	firstPrecision = 192
	// guard is how many bits after the point a coefficient must have. One would prove the rounding. The others
	// test the theory, since a number that is no integer would show there.
	guard = 24
)

// An approximation is a real polynomial within radius of mantissa·2^unit.
type approximation struct {
	mantissa zpoly.Poly
	unit     int
	radius   ball.Size
}

// approximate returns the polynomial with the given real coefficients, the largest to prec bits.
func approximate(prec uint, coefficients ...ball.Ball) approximation {
	top := math.MinInt
	for _, c := range coefficients {
		top = max(top, c.Exponent())
	}
	f := approximation{unit: top - int(prec)}
	for _, c := range coefficients {
		f.mantissa = append(f.mantissa, c.Mid.Re.Shift(-f.unit).Round())
		f.radius = f.radius.Add(c.Radius).Add(ball.Pow2(f.unit))
	}
	f.mantissa = zpoly.New(f.mantissa...)
	return f
}

// norm bounds that of the midpoint from above, with room for the rounding of floats.
func (f approximation) norm() ball.Size {
	whole, part := math.Modf(f.mantissa.LengthBits())
	return ball.NewSize(math.Exp2(part)*1.001, int(whole)+f.unit)
}

func (f approximation) times(t *task.Task, g approximation, prec uint) approximation {
	exact := mul(t, f.mantissa, g.mantissa)
	dropped := max(exact.Bits()-int(prec), 0)
	h := approximation{mantissa: make(zpoly.Poly, len(exact)), unit: f.unit + g.unit + dropped}
	for i, c := range exact {
		h.mantissa[i] = new(big.Int).Rsh(c, uint(dropped))
	}
	carried := f.norm().Add(f.radius).Mul(g.radius).Add(g.norm().Mul(f.radius))
	h.mantissa, h.radius = zpoly.New(h.mantissa...), carried.Add(ball.NewSize(float64(len(exact)), h.unit)).Scale(1.001)
	return h
}

// product multiplies the factors, which it uses up. Each partial product takes factors at equal distances in the
// list, so that its roots are spread like those of the whole and little cancels later.
func product(t *task.Task, factors []approximation, prec uint) approximation {
	bar := t.Start("product over the classes")
	defer bar.Done()
	levels := bits.Len(uint(len(factors) - 1))
	for level := range levels {
		bar.Set(float64(level) / float64(levels))
		half := (len(factors) + 1) / 2
		beside(t, factors[0].mantissa).Each(len(factors)-half, func(i int) {
			factors[i], factors[half+i] = factors[i].times(t, factors[half+i], prec), approximation{}
		})
		factors = factors[:half]
	}
	return factors[0]
}

// coefficients returns the first n.
func (f approximation) coefficients(n int) []ball.Ball {
	list, prec := make([]ball.Ball, n), uint(f.mantissa.Bits()+64)
	for i := range list {
		list[i] = ball.FromInt(f.mantissa.Coeff(i), prec).Shift(f.unit).Widen(f.radius)
	}
	return list
}

// roundAll returns the polynomials over Z that compute approximates, which have about so many coefficients in
// all. The errors at a low precision tell how many more bits are needed.
func roundAll(terms int, compute func(prec uint) [][]ball.Ball) []zpoly.Poly {
	for prec := firstPrecision; ; {
		lists, worst := compute(uint(prec)), math.MinInt
		for _, list := range lists {
			for _, c := range list {
				worst = max(worst, c.Radius.Exponent())
			}
		}
		if worst <= -guard {
			polys := make([]zpoly.Poly, len(lists))
			for i, list := range lists {
				polys[i] = round(list)
			}
			return polys
		}
		prec += worst + guard + 16
		if terms*prec > MaxBits {
			panic(task.Faultf("the class polynomial is too large: even with Weber's function it has %d coefficients of %d bits, "+
				"and the limit is %d MB", terms, prec, MaxBits>>23))
		}
	}
}

func round(coefficients []ball.Ball) zpoly.Poly {
	f := make(zpoly.Poly, len(coefficients))
	for i, c := range coefficients {
		f[i] = c.Mid.Re.Round()
		if !c.Sub(ball.FromInt(f[i], c.Prec())).Lower().IsZero() {
			panic("a class polynomial did not come out integral")
		}
	}
	return zpoly.New(f...)
}
