package nt

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/group"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/units"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// IsUnit reports whether a has an inverse in its own ring.
func (a Element) IsUnit() bool { return a.inner().IsUnit() }

// unit returns a, which must be a unit of a finite ring to have an order.
func (a Element) unit(question string) ring.Elem {
	a.Ring().finite(question)
	if a.IsZero() {
		panic(task.Faultf("0 has no multiplicative order"))
	}
	if !a.IsUnit() {
		panic(task.Faultf("only a unit has a multiplicative order: %w", task.Try(func() { a.v.Inv() })))
	}
	return a.v
}

// orderFactors returns the factorisation of the multiplicative order of a.
func (a Element) orderFactors(s *settings, question string) []integer.Power {
	return units.Order(s.task, a.unit(question), units.Of(s.task, a.field(), s.hints()).Annihilator)
}

// MultiplicativeOrder returns the least n ≥ 1 with aⁿ = 1, for a unit of a finite field,
// of Z/n or of GF(q)[x]/(h). It has to factor the modulus, and q − 1 for each residue
// field, once for the ring; [Element.OrderFromMultiple] is the form that takes options.
func (a Element) MultiplicativeOrder() *big.Int {
	return integer.Product(a.orderFactors(newSettings(nil), "MultiplicativeOrder"))
}

// OrderFromMultiple returns the multiplicative order of an element of a finite ring
// from a multiple of it, such as the n of a pairing. It factors only that multiple.
func (a Element) OrderFromMultiple(multiple Number, opts ...Option) (order *big.Int, err error) {
	defer task.Catch(&err)
	a.Ring().finite("OrderFromMultiple")
	s, M := newSettings(opts), mustPositive(multiple, "a multiple of the order")
	if !a.v.PowBig(M).IsOne() {
		return nil, fmt.Errorf("%v is not a multiple of the order of %v", M, a)
	}
	return integer.Product(units.Order(s.task, a.v, s.factor(M).Primes)), nil
}

// DiscreteLog returns the least k ≥ 0 with baseᵏ = a, for a base that has a
// [Element.MultiplicativeOrder], by the method and with the limits of
// [Point.DiscreteLog]. It has no index calculus.
func (a Element) DiscreteLog(base Number, opts ...Option) (k *big.Int, err error) {
	defer task.Catch(&err)
	s := newSettings(opts)
	x, b := a.with(base)
	r := element(x).Ring().finite("DiscreteLog")
	if b.IsZero() {
		return nil, errors.New("0 is the base of no logarithm")
	}
	order := element(b).orderFactors(s, "DiscreteLog")
	if r.IsFiniteField() {
		k, _ = group.Log[ff.Elem](s.task, ff.Units{F: r.Field()}, x.Limbs(), b.Limbs(), order)
	} else {
		k, _ = group.Log[ring.Elem](s.task, units.Law{Ring: r}, x, b, order)
	}
	if k == nil {
		return nil, fmt.Errorf("%v is not a power of %v in %v", x, b, r)
	}
	return k, nil
}

// PrimitiveElement returns the first generator of the units of a finite ring, in the
// order of [Ring.Elements], and panics if they are not cyclic. It factors as
// [Element.MultiplicativeOrder] does. To pass options, use [PrimitiveRoot] or [Ring.UnitGroup].
func (R Ring) PrimitiveElement() Element {
	generator, ok := units.Of(nil, R.finite("PrimitiveElement"), nil).Primitive(nil)
	if !ok {
		panic(task.Faultf("the units of %s are not cyclic: UnitGroup gives their generators", R.r.Abridged()))
	}
	return element(generator)
}

// A UnitGroup is the multiplicative group of a finite ring, as Z/n₁ × … × Z/nᵣ,
// where each nᵢ is a multiple of the next.
type UnitGroup struct {
	_          incomparable
	ring       *ring.Ring
	orders     []*big.Int
	generators []ring.Elem
}

// UnitGroup returns the units of a finite field, of Z/n or of GF(q)[x]/(h), with proof. It
// factors as [Element.MultiplicativeOrder] does, and takes [KnownPrimes]. A repeated factor of
// h gives a part (Z/p)ʳ, which costs about p^((r−1)/2) products; pʳ⁻¹ is at most 2⁴⁰.
func (R Ring) UnitGroup(opts ...Option) (G UnitGroup, err error) {
	defer task.Catch(&err)
	s, r := newSettings(opts), R.finite("UnitGroup")
	orders, generators := units.Of(s.task, r, s.hints()).Structure(s.task)
	return UnitGroup{ring: r, orders: orders, generators: generators}, nil
}

// Structure returns n₁, …, nᵣ, all above 1.
func (G UnitGroup) Structure() []*big.Int {
	if G.ring == nil {
		panic(task.Faultf("the group was never set: make one with UnitGroup of a ring"))
	}
	return mapSlice(G.orders, func(n *big.Int) *big.Int { return new(big.Int).Set(n) })
}

// Generators returns independent units whose orders are [UnitGroup.Structure].
func (G UnitGroup) Generators() []Element {
	return mapSlice(G.generators[:len(G.Structure())], element)
}

// Order returns the number of units.
func (G UnitGroup) Order() *big.Int { return zz.Term(1, G.Structure()...) }

// Exponent returns n₁, the greatest order of a unit. For Z/n it is Carmichael's λ(n).
func (G UnitGroup) Exponent() *big.Int { return append(G.Structure(), big.NewInt(1))[0] }

// IsCyclic reports whether one unit generates all.
func (G UnitGroup) IsCyclic() bool { return len(G.Structure()) < 2 }

// String writes Z/n₁ × … × Z/nᵣ and the generators.
func (G UnitGroup) String() string {
	switch {
	case G.ring == nil:
		return unset
	case len(G.orders) == 0:
		return "trivial group"
	}
	return cyclicProductText(G.orders) + ", generated by " + strings.Join(mapSlice(G.generators, ring.Elem.String), ", ")
}

// LaTeX typesets what String writes.
func (G UnitGroup) LaTeX() string {
	switch {
	case G.ring == nil:
		return ""
	case len(G.orders) == 0:
		return `\{1\}`
	}
	tex, before := cyclicProductTeX(G.orders), `\text{, generated by }`
	for _, generator := range G.generators {
		tex = format.Beside(tex, before+generator.LaTeX())
		before = `,\ `
	}
	return tex
}

// MarshalText makes G a string in JSON.
func (G UnitGroup) MarshalText() ([]byte, error) { return []byte(G.String()), nil }
