package lift

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/modpoly"
	"github.com/hasse-nt/hasse/nt/internal/padic"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// The largest fields, in bits. Beyond them the lifts need gigabytes of memory.
const (
	MaxCanonicalBits = 8192
	MaxSatohBits     = 320
)

// Applies returns nil if E can be lifted, and else the reason why not.
func Applies(E *ecff.Curve) error {
	F := E.F
	if F.Degree() < 3 {
		return errors.New("it needs a j-invariant outside GF(p^2), and so a field of degree at least 3")
	}
	if F.Char().Cmp(big.NewInt(modpoly.MaxClassical)) > 0 {
		return fmt.Errorf("it needs the modular polynomial of level p, and so a characteristic of at most %d", modpoly.MaxClassical)
	}
	if j := E.J(); ff.Equal(j, ff.Calc{F: F}.Frobenius(j, 2)) {
		return errors.New("it needs a j-invariant outside GF(p^2)")
	}
	return nil
}

// tracePrecision returns the least N with p^N > 4√q, so that the trace is known
// from its residue modulo p^N.
func tracePrecision(F ff.Field) int {
	bound := new(big.Int).Lsh(F.Order(), 4)
	N := F.Degree() / 2
	for integer.Pow(F.Char(), 2*N).Cmp(bound) <= 0 {
		N++
	}
	return N
}

// inZp applies a function whose values are units to x + O(p^precision).
func inZp(F ff.Field, x *big.Int, precision int, f func(*padic.Elem) (*padic.Elem, error)) (*big.Int, error) {
	Zp := padic.NewRing(F.Prime(), zpoly.FromInts(0, 1), precision)
	value, err := f(Zp.FromPoly(zpoly.New(x)).Truncate(precision))
	if err != nil {
		return nil, err
	}
	return value.Unit()[0], nil
}

// A Root is the unit root u of the characteristic polynomial of Frobenius, and
// the trace u + q/u that follows from it.
type Root struct {
	Precision int      // UnitRoot is known modulo p^Precision
	Residue   int64    // u modulo p, or modulo 4 if p = 2, as read off the curve
	UnitRoot  *big.Int // u
	Trace     *big.Int
}

// newRoot returns the root u that differs from the unit v by a root of unity in
// Z_p. The j-invariant cannot tell that factor, since twists share it.
func newRoot(E *ecff.Curve, precision int, v *big.Int) Root {
	p, residue := E.F.Char(), traceResidue(E)
	modulus, u := integer.Pow(p, precision), big.NewInt(residue)
	if E.HasChar(2) {
		u.SetInt64(1 - 2*int64(v.Bit(1)^u.Bit(1)))
	} else {
		u.Mul(u, new(big.Int).ModInverse(v, p))
		u.Exp(u, modulus, modulus) // Teichmüller's representative
	}
	u.Mul(u, v).Mod(u, modulus)
	trace := new(big.Int).ModInverse(u, modulus)
	trace.Mul(trace, E.F.Order()).Add(trace, u)
	return Root{precision, residue, u, integer.Centered(trace, modulus)}
}

// traceResidue returns the trace of an ordinary curve modulo p, which is the
// norm of its Hasse invariant. For p = 2 it returns the trace modulo 4, by
// whether there is a point of order 4.
func traceResidue(E *ecff.Curve) int64 {
	F, c, value := E.F, ff.Calc{F: E.F}, ff.New(E.F.Prime())
	if E.HasChar(2) {
		F.Trace(value, c.Div(c.Add(c.Mul(E.A1, E.A2), E.A3), c.Mul(E.A1, E.A1, E.A1)))
		return 1 + 2*F.Prime().Big(value).Int64()
	}
	E = E.Simple()
	p := int(F.Char().Int64())
	F.Norm(value, ffpoly.FromElems(F, E.A6, E.A4, E.A2, F.One()).Pow((p-1)/2).Coeff(p-1))
	return F.Prime().Big(value).Int64()
}

// productSeconds estimates the time of a product in Z_q at full precision.
func productSeconds(F ff.Field) float64 {
	digits := integer.Log2(F.Order())/36 + 1
	return 2e-6 + float64(F.Degree())*digits*(3e-8+1e-9*digits)
}

// modularSeconds estimates the time to compute Φ_p.
func modularSeconds(p float64) float64 { return 0.5 * math.Pow(p/101, 4.5) }

// CanonicalSeconds estimates the time of Canonical.
func CanonicalSeconds(F ff.Field) float64 {
	p := float64(F.Char().Int64())
	return modularSeconds(p) + (60+25*p+p*p/8)*productSeconds(F)
}

// SatohSeconds estimates the time of Satoh.
func SatohSeconds(F ff.Field) float64 {
	p := float64(F.Char().Int64())
	return modularSeconds(p) + float64(F.Degree())*(100+20*p*p*math.Log2(p))*productSeconds(F)
}
