package integer

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// The units modulo pᵏ are those modulo p times a group of order pᵏ⁻¹, in which a
// number that is 1 modulo pᵛ and no more has the order pᵏ⁻ᵛ. For p = 2 that holds from v = 2 on.

// Order returns the order of the unit a modulo m. An order up to 1000 is found at
// once; a larger one needs m and each p − 1 factored, for the primes p of m.
func Order(t *task.Task, a, m *big.Int, factor func(*big.Int) Factorization) *big.Int {
	if !m.IsUint64() {
		divisor, base, power, product := bigint.NewDivisor(m), zz.Mod(a, m), big.NewInt(1), new(big.Int)
		for k := 1; k <= 1000; k++ {
			t.Check()
			if divisor.Mod(power, bigint.Mul(product, power, base)).Cmp(one) == 0 {
				return zz.Int(k)
			}
		}
	}
	var orders []*big.Int
	for _, q := range factor(m).Primes {
		order := orderModulo(t, a, q.P, factor(zz.Sub(q.P, one)).Primes)
		if q.E > 1 {
			if q.P.Bit(0) == 0 && Mod64(a, 4) == 3 {
				order = zz.Int(2)
			}
			x := bigint.ExpModUnder(t, new(big.Int), a, order, Pow(q.P, q.E))
			order = zz.Mul(order, Pow(q.P, q.E-min(Valuation(x.Sub(x, one), q.P), q.E)))
		}
		orders = append(orders, order)
	}
	return LCMOf(orders)
}

// orderModulo returns the order of x modulo p, given a factored multiple of it.
func orderModulo(t *task.Task, x, p *big.Int, multiple []Power) *big.Int {
	power := func(e, x *big.Int) *big.Int { return bigint.ExpModUnder(t, bigint.Word(0), x, e, p) }
	return Product(OrderDividing(t, zz.Mod(x, p), multiple, power, func(x *big.Int) bool { return x.Cmp(one) == 0 }))
}

// OrderDividing returns the factorisation of the order of a in any group, given that of a multiple
// of it. Splitting the primes in halves, it takes O(log r) powers of full length for r primes,
// where trying each in turn takes r.
func OrderDividing[T any](t *task.Task, a T, multiple []Power, power func(*big.Int, T) T, isNeutral func(T) bool) []Power {
	t.Check()
	if isNeutral(a) {
		return nil
	}
	if len(multiple) == 1 {
		part := Power{P: multiple[0].P, E: 1}
		for ; part.E < multiple[0].E; part.E++ {
			t.Check()
			a = power(part.P, a)
			if isNeutral(a) {
				break
			}
		}
		return []Power{part}
	}
	low, high := multiple[:len(multiple)/2], multiple[len(multiple)/2:]
	lowPart := OrderDividing(t, power(Product(high), a), low, power, isNeutral)
	// What is left has only the high primes in its order.
	return slices.Concat(lowPart, OrderDividing(t, power(Product(lowPart), a), high, power, isNeutral))
}

// PrimitiveRoot returns the least generator of the units modulo pᵏ for an odd prime p,
// given the factorisation of p − 1. With odd set, it is the least odd one, which serves 2pᵏ.
func PrimitiveRoot(t *task.Task, p Power, odd bool, units []Power) *big.Int {
	order, e, x := zz.Sub(p.P, one), new(big.Int), new(big.Int)
	g := big.NewInt(2)
	isPower := func(l Power) bool {
		return bigint.ExpModUnder(t, x, g, bigint.DivExact(e, order, l.P), p.P).Cmp(one) == 0
	}
	for ; ; g.Add(g, one) {
		t.Check()
		// The symbol decides for the first prime, which is 2. A generator modulo p² serves all powers.
		if odd && g.Bit(0) == 0 || Kronecker(g, p.P) != -1 || slices.ContainsFunc(units[1:], isPower) {
			continue
		}
		if p.E == 1 || bigint.ExpModUnder(t, x, g, order, Pow(p.P, 2)).Cmp(one) != 0 {
			return g
		}
	}
}

// Order64 is [Order] for words a < m, and reports whether a is a unit.
func Order64(a, m uint64) (order uint64, unit bool) {
	order = 1
	for _, q := range new(Factors64).Of(m) {
		if a%q.P == 0 {
			return 0, false
		}
		part := uint64(1)
		if q.P > 2 {
			mod := limb.NewMod(q.P)
			part = orderDividing64(mod, mod.To(a), new(Factors64).Of(q.P-1))
		}
		if q.E > 1 {
			power, _ := Pow64(q.P, q.E)
			for x := PowMod64(a, part, power); x != 1; x = PowMod64(x, q.P, power) {
				part *= q.P
			}
		}
		order = order / GCD64(order, part) * part
	}
	return order, true
}

// orderDividing64 is [OrderDividing] in words, where it allocates nothing.
func orderDividing64(m limb.Mod, x uint64, multiple []Power64) uint64 {
	if len(multiple) > 1 {
		left, right := multiple[:len(multiple)/2], multiple[len(multiple)/2:]
		cofactor := uint64(1)
		for _, q := range right {
			power, _ := Pow64(q.P, q.E)
			cofactor *= power
		}
		first := orderDividing64(m, m.Pow(x, cofactor), left)
		return first * orderDividing64(m, m.Pow(x, first), right)
	}
	q, order := multiple[0], uint64(1)
	for e := 1; x != m.One; e, x = e+1, m.Pow(x, q.P) {
		order *= q.P
		if e == q.E {
			break
		}
	}
	return order
}

// PrimitiveRoot64 returns the least generator of the units modulo the odd prime p.
func PrimitiveRoot64(p uint64) uint64 {
	m, oddPrimes := limb.NewMod(p), new(Factors64).Of(p - 1)[1:]
	for g := uint64(2); ; g++ {
		isPower := func(l Power64) bool { return m.Pow(m.To(g), (p-1)/l.P) == m.One }
		if Jacobi64(g, p) == -1 && !slices.ContainsFunc(oddPrimes, isPower) {
			return g
		}
	}
}
