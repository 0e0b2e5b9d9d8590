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
		return Ring{r: ring.Finite(ffpoly.NewField(nil, p, n), "z")}, nil
	}
	if name, ok := modulus[0].(string); ok && n > 1 && len(modulus) == 1 && isName(name) {
		return Ring{r: ring.Finite(ffpoly.NewField(nil, p, n), name)}, nil
	}
	if degree, ok := modulus[0].(int); ok && n == 1 && degree > 0 {
		return F, fmt.Errorf(`the second argument is a modulus, not a degree: write GF("%v^%d") or GF(%[1]v).Extension(%[2]d)`, p, degree)
	}
	f := modulusFor(ring.Finite(ff.NewPrime(p), "z"), n, modulus)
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
	return ring.Finite(ff.NewExtension(base.Field(), f.p.Monic().Finite().C), f.Variable())
}

// finiteField unwraps r for a question about finite fields.
func finiteField(r *ring.Ring, question string) ff.Field {
	if !r.IsFinite() {
		panic(task.Faultf("%s needs a finite field, not %v", question, r))
	}
	return r.Field()
}

// Order returns the number of elements of a finite field.
func (R Ring) Order() *big.Int { return new(big.Int).Set(finiteField(R.inner(), "Order").Order()) }

// Elements lists a finite field of at most 2²² elements: 0, 1, …, p − 1, z, z + 1, …
func (R Ring) Elements() []Element {
	q := finiteField(R.inner(), "Elements").Order()
	if q.Cmp(big.NewInt(maxListed)) > 0 {
		panic(task.Faultf("%v is too large to list: the limit is %d elements", R, maxListed))
	}
	all := make([]Element, q.Int64())
	for i := range all {
		task.Poll()
		all[i] = element(R.r.Index(big.NewInt(int64(i))))
	}
	return all
}

// RandomElement returns a uniformly random element of a finite field or of Z_q.
func (R Ring) RandomElement() Element {
	if p := R.inner().Padic(); p != nil && !R.r.IsField() {
		return element(R.r.FromPadic(p.Random(task.Shared())))
	}
	if R.r.IsRational() {
		panic(task.Faultf("RandomElement needs a finite field, not %v: GF(p).RandomElement().Lift() is an integer below the prime p", R))
	}
	finiteField(R.r, "RandomElement")
	return element(R.r.Random(task.Shared()))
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

// MultiplicativeOrder returns the least n ≥ 1 with aⁿ = 1 in a finite field. It
// has to factor q − 1; [Element.OrderFromMultiple] is the form that takes options.
func (a Element) MultiplicativeOrder() *big.Int {
	F := finiteField(a.field(), "MultiplicativeOrder")
	if a.IsZero() {
		panic(task.Faultf("0 has no multiplicative order"))
	}
	order, primes := newSettings(nil).unitGroup(F)
	return orderDividing(nil, a.v, order, primes)
}

// OrderFromMultiple returns the multiplicative order of an element of a finite field
// from a multiple of it, such as the n of a pairing. It factors only that multiple.
func (a Element) OrderFromMultiple(multiple Number, opts ...Option) (order *big.Int, err error) {
	defer task.Catch(&err)
	finiteField(a.field(), "OrderFromMultiple")
	s, M := newSettings(opts), mustPositive(multiple, "a multiple of the order")
	if !a.v.PowBig(M).IsOne() {
		return nil, fmt.Errorf("%v is not a multiple of the order of %v", M, a)
	}
	return orderDividing(s.task, a.v, M, s.factor(M).Primes), nil
}

// QuadraticCharacter returns 1 for a non-zero square of a finite field, −1 for a
// non-square, and 0 for 0. Over GF(p) it is Legendre's symbol.
func (a Element) QuadraticCharacter() int {
	return finiteField(a.field(), "QuadraticCharacter").Legendre(a.v.Limbs())
}

// MinimalPolynomial returns the minimal polynomial over GF(p) of an element of a
// finite field, as the product over its conjugates.
func (a Element) MinimalPolynomial() Poly {
	F, r := finiteField(a.field(), "MinimalPolynomial"), a.field()
	var conjugates ff.Vec
	for b := a.v; conjugates == nil || !b.Equal(a.v); b = b.Frobenius(1) {
		task.Poll()
		conjugates = append(conjugates, b.Limbs()...)
	}
	return Poly{p: task.Must(r.PolyFromFinite(ffpoly.FromRoots(F, conjugates)).Convert(r.Base()))}
}

// BatchInverse inverts non-zero elements of one finite field by Montgomery's
// trick: one inversion and 3(n − 1) multiplications.
func BatchInverse(elements []Element) (inverses []Element, err error) {
	if len(elements) == 0 {
		return nil, nil
	}
	defer task.Catch(&err)
	r := elements[0].field()
	F := finiteField(r, "BatchInverse")
	var all ff.Vec
	for i, a := range elements {
		x := task.Must(toElem(r, a))
		if all = append(all, x.Limbs()...); x.IsZero() {
			return nil, fmt.Errorf("division by zero: element %d is 0", i)
		}
	}
	F.VecInv(all, all)
	for i := range elements {
		inverses = append(inverses, element(r.FromLimbs(ff.At(F, all, i))))
	}
	return inverses, nil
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
	return Ring{r: ring.Finite(ffpoly.NewField(newSettings(opts).task, F.Char(), degree*F.Degree()), "z")}, nil
}
