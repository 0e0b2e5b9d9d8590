package primeproof

// For k dividing N − 1, the power u^((N−1)/k) is a k-th root of unity. So x^((N−1)/k) modulo f sorts
// the roots of f into k classes, each of which a gcd brings out. Only one root is wanted, so only the
// smallest class is kept, and a larger k makes that smaller for the same power.

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// maxClasses bounds k, as each class may cost a gcd.
const maxClasses = 24

// oneRoot returns a root of a monic f that has distinct roots, all in the field.
func (m *modulus) oneRoot(t *task.Task, f ffpoly.Poly, random *rand.Rand) *big.Int {
	F, shift := m.field, new(big.Int)
	k := uint64(maxClasses)
	for integer.Mod64(m.n, k) != 1 {
		k--
	}
	exponent := zz.Div(m.n, zz.Int(int(k)))
	for range patience {
		switch f.Degree() {
		case 1:
			return zz.Mod(zz.Sub(shift, F.Big(f.Coeff(0))), m.n)
		case 2:
			b, c := F.Big(f.Coeff(1)), F.Big(f.Coeff(0))
			twice := zz.Sub(m.squareRoot(zz.Sub(zz.Mul(b, b), zz.Term(4, c))), b)
			return zz.Mod(zz.Sum(shift, zz.Mul(twice, zz.Div(zz.Sum(m.n, zz.Int(1)), zz.Int(2)))), m.n)
		}
		// Throughout, a root of f plus the shift is a root of the first f.
		delta := random.Int64()
		f, shift = f.Compose(ffpoly.FromInts(F, delta, 1)), zz.Sum(shift, big.NewInt(delta))
		f = smallestClass(f, powerOfX(t, f, exponent), m.rootsOfUnity(k, exponent, random))
	}
	panic(pseudoprime(m.n))
}

// rootsOfUnity returns the k-th roots of unity, or those of them that a few random tries reach.
func (m *modulus) rootsOfUnity(k uint64, exponent *big.Int, random *rand.Rand) (best []ff.Elem) {
	F, c := m.field, ff.Calc{F: m.field}
	best = []ff.Elem{F.One(), c.Int(-1)}
	for try := 0; try < 3 && 2*len(best) <= int(k); try++ {
		z := ff.New(F)
		F.Random(z, random)
		F.Pow(z, z, exponent)
		powers := []ff.Elem{z}
		for len(powers) < int(k) && !ff.IsOne(F, powers[len(powers)-1]) {
			powers = append(powers, c.Mul(z, powers[len(powers)-1]))
		}
		if len(powers) > len(best) {
			best = powers
		}
	}
	return best
}

// smallestClass returns the least proper factor of f on whose roots y takes one of the values, or
// on which it takes none. If there is no such factor it returns f.
func smallestClass(f, y ffpoly.Poly, values []ff.Elem) ffpoly.Poly {
	best, rest := f, f
	for _, value := range values {
		part := y.Sub(ffpoly.FromElems(f.F, value)).GCD(rest).Monic()
		rest = rest.Div(part)
		for _, g := range []ffpoly.Poly{part, rest} {
			if 0 < g.Degree() && g.Degree() < best.Degree() {
				best = g
			}
		}
		if best.Degree() == 1 || rest.Degree() == 0 {
			break
		}
	}
	return best
}

// maxShortDegree is the largest degree at which sums of products beat transforms.
const maxShortDegree = 14

// powerOfX returns xᵉ modulo the monic f. With so few coefficients, and those so long, what counts is to
// form each product of a square once, and to reduce each coefficient once.
func powerOfX(t *task.Task, f ffpoly.Poly, e *big.Int) ffpoly.Poly {
	F, d, w := f.F, f.Degree(), f.F.Limbs()
	if d > maxShortDegree {
		return ffpoly.NewModulus(f).PowX(t, e)
	}
	// Row i has coefficient i of xᵈ, …, x²ᵈ⁻¹ modulo f.
	rows := make([]ff.Vec, d)
	for k := range d {
		power := ffpoly.One(F).Shift(d + k).Rem(f).Padded(d)
		for i := range rows {
			rows[i] = append(rows[i], ff.At(F, power, i)...)
		}
	}
	z, twice, high, next := slices.Clone(ffpoly.One(F).Padded(d)), ff.NewVec(F, d), ff.NewVec(F, d), ff.NewVec(F, d)
	var left, right ff.Vec
	// gather lists the pairs whose products make up coefficient k of z².
	gather := func(k int) {
		left, right = left[:0], right[:0]
		for i := max(0, k-d+1); 2*i < k; i++ {
			left, right = append(left, ff.At(F, z, i)...), append(right, ff.At(F, twice, k-i)...)
		}
		if k%2 == 0 {
			left, right = append(left, ff.At(F, z, k/2)...), append(right, ff.At(F, z, k/2)...)
		}
	}
	for i := e.BitLen() - 1; i >= 0; i-- {
		t.Check()
		F.VecAdd(twice, z, z)
		bit := int(e.Bit(i)) // a factor x moves each coefficient up
		for k := range d - 1 + bit {
			gather(d + k - bit)
			F.Dot(ff.At(F, high, k), left, right)
		}
		for k := range d {
			gather(k - bit)
			left, right = append(left, high[:(d-1+bit)*w]...), append(right, rows[k][:(d-1+bit)*w]...)
			F.Dot(ff.At(F, next, k), left, right)
		}
		z, next = next, z
	}
	return ffpoly.New(F, z)
}
