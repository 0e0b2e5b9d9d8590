package finite

// A tower L = K[v]/(h) computes in the field GF(p)[θ], where θ = v + c generates L over
// GF(p). So every algorithm for finite fields serves it, at full speed. Only printing
// and the maps to and from K go back to polynomials in v, by a change of basis.
//
// Some c in K serves: those that put θ in a proper subfield form at most one coset of
// each maximal subfield of K, and these cosets are too few to cover it.

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MaxTowerDegree bounds the degree of a tower over GF(p). Making one of degree n takes
// O(n³) operations.
const MaxTowerDegree = 1024

type tower struct {
	extension           // GF(p)[θ], which lends its arithmetic, norm and trace
	h         ring.Poly // monic, over K
	// The coordinates in powers of θ, to and from those of all coefficients of a polynomial in v.
	toRelative, toAbsolute *ff.Matrix
}

// Tower returns K[gen]/(h), for a monic irreducible h of degree at least 2 over a finite
// field K that is not prime. The caller has checked that.
func Tower(t *task.Task, h ring.Poly, gen string) *ring.Ring {
	K := h.Ring()
	Fp, n := K.Field().Prime(), K.Degree()*h.Degree()
	modulus := ffpoly.NewModulus(h.Finite())
	// Adding an integer changes nothing, so c has no constant term.
	for i := new(big.Int); ; i.Add(i, K.Char()) {
		theta, power := K.Poly(K.Index(i), K.One()).Finite(), ffpoly.One(K.Field())
		powers := linalg.NewLimbs(Fp, n, n)
		for row := range n {
			t.Check()
			flatten(powers.Row(row), power)
			power = modulus.MulMod(power, theta)
		}
		echelon := powers.BesideIdentity().Echelon(t)
		if echelon.Pivots[n-1] >= n { // the powers are dependent
			continue
		}
		inverse := echelon.Rest
		k := &tower{h: h, toRelative: ff.NewMatrix(Fp, powers.Entries, n), toAbsolute: ff.NewMatrix(Fp, inverse.Entries, n)}
		// θⁿ in terms of the lower powers gives the minimal polynomial.
		minimal := ff.NewVec(Fp, n)
		k.absolute(minimal, power.Neg())
		L := ff.NewExtension(Fp, append(minimal, Fp.One()...))
		k.extension = extension{field{L, L.Limbs()}, K.Base(), gen}
		return ring.New(k)
	}
}

// flatten writes the coordinates over GF(p) of each coefficient of a into c, which is zero.
func flatten(c ff.Vec, a ffpoly.Poly) {
	width := a.F.Degree() * a.F.Prime().Limbs()
	for i := range a.Len() {
		a.F.ToPrime(c[i*width:(i+1)*width], a.Coeff(i))
	}
}

// absolute sets c to the coordinates in powers of θ of a reduced polynomial in v.
func (k *tower) absolute(c ff.Vec, a ffpoly.Poly) {
	relative := make(ff.Vec, len(c))
	flatten(relative, a)
	k.toAbsolute.Apply(c, relative)
}

func (k *tower) fromPoly(a ring.Poly) ring.Value {
	c, z := ff.NewVec(k.f.Prime(), k.Degree()), ff.New(k.f)
	k.absolute(c, a.Finite())
	k.f.FromPrime(z, c)
	return k.FromLimbs(z)
}

func (k *tower) Poly(x ring.Value) ring.Poly {
	K, relative := k.Below().Field(), ff.NewVec(k.f.Prime(), k.Degree())
	k.toRelative.Apply(relative, k.coordinates(x))
	c, width := ff.NewVec(K, k.h.Degree()), len(relative)/k.h.Degree()
	for i := range k.h.Degree() {
		K.FromPrime(ff.At(K, c, i), relative[i*width:(i+1)*width])
	}
	return k.Below().PolyFromVec(c)
}

func (k *tower) Below() *ring.Ring             { return k.h.Ring() }
func (k *tower) Modulus() ring.Poly            { return k.h }
func (k *tower) Gen() ring.Value               { return k.fromPoly(k.Below().X()) }
func (k *tower) Embed(c ring.Value) ring.Value { return k.fromPoly(k.Below().Elem(c).Constant()) }
func (k *tower) Terms(x ring.Value) format.Sum { return k.Poly(x).Terms(k.gen) }

func (k *tower) Descend(x ring.Value) (ring.Value, bool) {
	f := k.Poly(x)
	return f.Coeff(0).Value(), f.Degree() < 1
}

func (k *tower) plain() ff.Field { return nil }

func (k *tower) Same(other ring.Kind) bool {
	o, ok := other.(*tower)
	return ok && k.Below().Equal(o.Below()) && k.h.Equal(o.h)
}

// FullName lists the moduli from the bottom, as in GF(7^6, u^2 + 1, v^3 + 6*u + 5).
func (k *tower) FullName() (text, tex string) {
	name, symbol := k.Name()
	below, _ := k.Below().FullName()
	_, moduli, _ := strings.Cut(strings.TrimSuffix(below, ")"), ",")
	text = fmt.Sprintf("%s,%s, %v)", strings.TrimSuffix(name, ")"), moduli, k.h.Terms(k.gen))
	return text, ring.QuotientTeX(symbol+" = ", k)
}

// Flattened returns the finite field K as GF(p)[θ], with the same limbs. That is K
// itself unless it is a tower.
func Flattened(K *ring.Ring) *ring.Ring {
	if _, ok := K.Kind().(*tower); ok {
		return New(K.Field(), "θ")
	}
	return K
}
