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
	return Ring{r: extensionField(f)}, nil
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
	if p, n = integer.PerfectPower(q); p.BitLen() > maxPrimeBits {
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
	case f.Degree() < 1:
		panic(task.Faultf("the modulus is the constant %v over %v", f, r))
	case f.Degree() == 1 && strings.ContainsAny(f.Variable(), "0123456789"): // x² + 1, pasted without its superscript
		panic(task.Faultf("the modulus %v is linear in the variable %s: write a power with ^", f, f.Variable()))
	case n > 1 && f.Degree() != n:
		panic(task.Faultf("the modulus %v has degree %d, but the field has degree %d", f, f.Degree(), n))
	}
	return f
}

// extensionField returns GF(p)[z]/(f).
func extensionField(f Poly) *ring.Ring {
	base := f.p.Ring()
	checkFieldSize(int(float64(f.Degree()) * integer.Log2(base.Char())))
	if f.Degree() == 1 {
		return base
	}
	if !f.p.IsIrreducible(nil) {
		if f.Degree()*base.Char().BitLen() > 2000 {
			panic(task.Faultf("the modulus is reducible over %v", base))
		}
		panic(task.Faultf("the modulus %v is reducible over %v: %v", f, base, f.Factor()))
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

// unitGroup returns q − 1 and its factorisation.
func (s *settings) unitGroup(F ff.Field) (*big.Int, []integer.Power) {
	order, hints := new(big.Int).Sub(F.Order(), big.NewInt(1)), s.hints()
	// The factors pᵈ − 1 split most of it.
	for d := 1; d < F.Degree(); d++ {
		if F.Degree()%d == 0 {
			hints = append(hints, new(big.Int).Sub(integer.Pow(F.Char(), d), big.NewInt(1)))
		}
	}
	return order, integer.Factor(s.task, order, hints...).Primes
}

// orderDividing returns the order of a, given a multiple with its factorisation.
func orderDividing(t *task.Task, a ring.Elem, multiple *big.Int, primes []integer.Power) *big.Int {
	order := new(big.Int).Set(multiple)
	for _, f := range primes {
		order.Quo(order, integer.Pow(f.P, f.E))
		for b := a.PowBig(order); !b.IsOne(); b = b.PowBig(f.P) {
			t.Check()
			order.Mul(order, f.P)
		}
	}
	return order
}

// PrimitiveElement returns the first generator of the multiplicative group of a
// finite field, in the order of [Ring.Elements]. It has to factor q − 1. To pass
// options, use [PrimitiveRoot], or test elements with [Element.OrderFromMultiple].
func (R Ring) PrimitiveElement() Element {
	F := finiteField(R.inner(), "PrimitiveElement")
	order, primes := newSettings(nil).unitGroup(F)
	i := big.NewInt(1)
	if F.Degree() > 1 {
		i.Set(F.Char())
	}
	for ; orderDividing(nil, R.r.Index(i), order, primes).Cmp(order) != 0; i.Add(i, big.NewInt(1)) {
		task.Poll()
	}
	return element(R.r.Index(i))
}

// Extension returns the extension of a finite field of degree n, with
// the default modulus over GF(p). [Ring.Embedding] maps into it.
func (R Ring) Extension(n Number, opts ...Option) (K Ring, err error) {
	defer task.Catch(&err)
	F, degree := finiteField(R.inner(), "Extension"), mustSmall(n, "the degree")
	switch {
	case degree < 1:
		return K, errors.New("the degree of an extension is at least 1")
	case degree == 1:
		return R, nil
	}
	checkFieldSize(int(float64(min(degree, maxFieldBits+1)) * integer.Log2(F.Order())))
	return Ring{r: finite.Default(newSettings(opts).task, F.Char(), degree*F.Degree())}, nil
}
