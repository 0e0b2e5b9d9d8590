package nt

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"unicode"

	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Limits on finite fields, and on the lists that come from them.
const (
	maxPrimeBits = 1 << 14
	maxFieldBits = 1 << 17
	maxListed    = 1 << 22
)

// GF returns a finite field. GF(q) has q elements, for a prime power q = pⁿ, and
// its generator is z. GF(p, modulus) and GF(q, modulus) are GF(p)[z]/(modulus)
// for an irreducible polynomial, whose variable names the generator. A bare name,
// as in GF(9, "a"), keeps the default modulus. It also reads [Ring.MarshalText] back.
//
// The default modulus depends only on p and n, and will never change; the guide
// to nt gives its rule. It is not Conway's polynomial. The limits are 16,384
// bits for p and 131,072 bits for q.
func GF(q Number, modulus ...Number) (F Ring, err error) {
	defer task.Catch(&err)
	if text, ok := q.(string); ok && len(modulus) == 0 && strings.HasPrefix(text, "GF(") && strings.HasSuffix(text, ")") {
		return fieldNamed(text[len("GF(") : len(text)-1])
	}
	p, n := primePower(q)
	if len(modulus) == 0 {
		return Ring{r: finite.Default(nil, p, n)}, nil
	}
	if name, ok := modulus[0].(string); ok && n > 1 && len(modulus) == 1 && isName(name) {
		return Ring{r: finite.New(ffpoly.NewField(nil, p, n), name)}, nil
	}
	if degree, ok := modulus[0].(int); ok && n == 1 && degree > 0 {
		return F, fmt.Errorf(`the second argument is a modulus, not a degree: write GF("%v^%d") or GF(%[1]v).Extension(%[2]d)`, p, degree)
	}
	f := modulusFor(finite.New(ff.NewPrime(p), "z"), n, modulus)
	return Ring{r: extensionField(nil, f)}, nil
}

// isName reports whether text is one letter, and not the O of O(…).
func isName(text string) bool {
	letters := []rune(text)
	return len(letters) == 1 && unicode.In(letters[0], unicode.Ll, unicode.Lu) && text != "O"
}

// primePower reads q = pⁿ.
func primePower(x Number) (p *big.Int, n int) {
	q := mustInt(x)
	checkFieldSize(q.BitLen())
	if q.Cmp(big.NewInt(2)) < 0 {
		panic(task.Faultf("%v is not a prime power", q))
	}
	p, n = integer.PerfectPower(q)
	if p.BitLen() > maxPrimeBits {
		panic(task.Faultf("the characteristic is too large: the limit is %d bits", maxPrimeBits))
	}
	if integer.IsPrime(p) {
		return p, n
	}
	if f := integer.FactorQuickly(q); len(f.Primes) > 0 {
		panic(task.Faultf("%s is not a prime power: %s", expr.Abridge(q.String()), expr.Abridge(f.String())))
	}
	panic(task.Faultf("%s is not a prime power: it fails a primality test", expr.Abridge(q.String())))
}

func checkFieldSize(bits int) {
	if bits > maxFieldBits {
		panic(task.Faultf("the field is too large: the limit is %d bits", maxFieldBits))
	}
}

// modulusFor reads the optional modulus over r, of degree n unless n is 1.
func modulusFor(r *ring.Ring, n int, modulus []Number) Poly {
	if len(modulus) > 1 {
		panic(task.Faultf("a ring takes one modulus, not %d", len(modulus)))
	}
	f := task.Must(toPoly(r, modulus[0]))
	switch {
	case f.Degree() < 1 && r.IsExtension():
		panic(task.Faultf("the modulus is the constant %v over %v: its variable needs a letter other than %s", f, r, strings.Join(r.GenNames(), ", ")))
	case f.Degree() < 1:
		panic(task.Faultf("the modulus is the constant %v over %v", f, r))
	case f.Degree() == 1 && strings.ContainsAny(f.Variable(), "0123456789"): // x² + 1, pasted without its superscript
		panic(task.Faultf("the modulus %v is linear in the variable %s: write a power with ^", f, f.Variable()))
	case n > 1 && f.Degree() != n:
		panic(task.Faultf("the modulus %v has degree %d, but the field has degree %d", f, f.Degree(), n))
	}
	return f
}

// extensionField returns K[z]/(f), for a polynomial over a finite field K.
func extensionField(t *task.Task, f Poly) *ring.Ring {
	base := f.p.Ring()
	checkFieldSize(int(float64(f.Degree()) * integer.Log2(base.Order())))
	if f.Degree() == 1 {
		return base
	}
	if n := f.Degree() * base.Degree(); base.IsExtension() && n > finite.MaxTowerDegree {
		panic(task.Faultf("the tower has degree %d over %v: the limit is %d", n, base.Base(), finite.MaxTowerDegree))
	}
	if !f.p.IsIrreducible(t) {
		if f.Degree()*base.Order().BitLen() > 2000 {
			panic(task.Faultf("the modulus is reducible over %v", base))
		}
		panic(task.Faultf("the modulus %v is reducible over %v: %v", f, base, f.Factor()))
	}
	if base.IsExtension() {
		return finite.Tower(t, f.p.Monic(), f.Variable())
	}
	return finite.New(ff.NewExtension(base.Field(), f.p.Monic().Finite().C), f.Variable())
}

// finiteField unwraps r for a question about finite fields.
func finiteField(r *ring.Ring, question string) ff.Field {
	if !r.IsFiniteField() {
		advice := ""
		if r.Properties().Finite && r.IsExtension() {
			advice = ": GF and Extension make one from an irreducible polynomial"
		}
		panic(task.Faultf("%s needs a finite field, not %s%s", question, r.Abridged(), advice))
	}
	return r.Field()
}

// NonSquare returns a fixed non-square of a finite field of odd characteristic.
func (R Ring) NonSquare() Element {
	d := finiteField(R.inner(), "NonSquare").NonSquare()
	if d == nil {
		panic(task.Faultf("every element of %v is a square", R))
	}
	return element(R.r.FromLimbs(d))
}

// Extension returns an extension of a finite field. The argument is its degree, or its modulus.
//
// A degree gives the field with the default modulus over GF(p). [Ring.Embedding] maps into it.
//
// An irreducible polynomial over R, such as "v^3 - (u + 1)", gives the tower R[v]/(modulus).
// Its elements are written in both generators, and combine with those of R. [Ring.Degree],
// [Ring.BaseRing], norms and traces still refer to GF(p). A tower is as fast as any
// other field of its size. Making one of degree n over GF(p) takes O(n³) operations, and n
// is at most 1024.
func (R Ring) Extension(n Number, opts ...Option) (K Ring, err error) {
	defer task.Catch(&err)
	F, t := finiteField(R.inner(), "Extension"), newSettings(opts).task
	if isPolynomial(n) {
		return Ring{r: extensionField(t, modulusFor(R.r, 1, []Number{n}))}, nil
	}
	degree := mustSmall(n, "the degree")
	switch {
	case degree < 1:
		return K, errors.New("the degree of an extension is at least 1")
	case degree == 1:
		return R, nil
	}
	checkFieldSize(int(float64(min(degree, maxFieldBits+1)) * integer.Log2(F.Order())))
	return Ring{r: finite.Default(t, F.Char(), degree*F.Degree())}, nil
}
