package primeproof

// If 4N = t² − Dv², then some curve modulo N with complex multiplication by D has N + 1 − t points.
// The search is for such an order that is a smooth number s times a probable prime q. Finding t takes √D
// modulo N, which is a product of the roots of a few small primes that many D share (Morain, "Implementing
// the asymptotically fast version of the elliptic curve primality proving algorithm"). The smooth parts
// of a whole batch of orders come from one division of the product of all small primes.

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

const (
	// firstBatch is the size of the first batch of orders, over the expected need. With more, the best can be tested first.
	firstBatch = 1.3
	// powersPerBit is what a bit by which the number shrinks saves further down the chain, in modular powers.
	powersPerBit = 5
)

// An order is N + 1 − trace = s·q.
type order struct {
	*modulus
	*discriminant
	trace, s, q *big.Int
}

// A modulus is one number of the chain, with what is known modulo it.
type modulus struct {
	n       *big.Int
	field   ff.Field
	symbols map[int64]bool     // whether a prime discriminant is a square
	roots   map[int64]*big.Int // of those that were needed
}

// A search has what all the numbers of a chain share.
type search struct {
	t          *task.Task
	list       []discriminant
	reach      int64      // bounds the −D of the list
	tests      float64    // see expectedTests, for the first number
	primorials []*big.Int // the product of the primes below 2ⁱ
}

func newSearch(t *task.Task, n *big.Int) *search {
	size := int64(n.BitLen())
	s := &search{t: t, reach: max(size*size/16, 1024), tests: expectedTests(n), primorials: []*big.Int{zz.Int(1)}}
	s.list = discriminants(t, 0, s.reach, s.tests)
	return s
}

// smoothBits returns the size of the primes that are taken out of an order modulo n. With these, that
// costs a fraction of the tests of what is left.
func smoothBits(n *big.Int) int {
	return min(max(int(3*math.Log2(float64(n.BitLen()))-9.5), 10), 26)
}

// expectedTests returns the number of orders for each one that leaves a prime, by Mertens's theorem.
func expectedTests(n *big.Int) float64 { return float64(n.BitLen()) / (1.781 * float64(smoothBits(n))) }

func (s *search) primorial(size int) *big.Int {
	for i := len(s.primorials); i <= size; i++ {
		s.t.Check()
		primes := slices.Collect(integer.PrimesBetween(1<<(i-1), 1<<i-1))
		s.primorials = append(s.primorials, zz.Mul(s.primorials[i-1], bigint.Product(primes)))
	}
	return s.primorials[size]
}

// findOrder goes through the discriminants, a batch of orders at a time. The list grows if it runs out, so there is no going back.
func (s *search) findOrder(n *big.Int) order {
	m := &modulus{n, ff.NewPrime(n), map[int64]bool{}, map[int64]*big.Int{}}
	t := s.t
	if n.BitLen() < minParallelBits {
		t = t.Inner()
	}
	for next, wanted := 0, firstBatch*expectedTests(n); ; wanted = expectedTests(n) {
		var batch []*discriminant
		for expected := 0.0; expected < wanted; next++ {
			if next == len(s.list) {
				s.list = append(s.list, discriminants(t, s.reach, 2*s.reach, s.tests)...)
				s.reach *= 2
			}
			// N is then a norm from the principal genus, and from the principal class once in `degree` times.
			if d := &s.list[next]; !slices.ContainsFunc(d.primes, m.isNonSquare) {
				batch, expected = append(batch, d), expected+2/float64(d.degree)
			}
		}
		orders := m.orders(t, batch)
		removeSmoothParts(t, orders, s.primorial(smoothBits(n)))
		if o, ok := firstPrime(t, orders); ok {
			return o
		}
	}
}

// minParallelBits is the size from which a power outweighs the start of a thread.
const minParallelBits = 400

func (m *modulus) isNonSquare(p int64) bool {
	square, known := m.symbols[p]
	if !known {
		square = integer.Kronecker(big.NewInt(p), m.n) == 1
		m.symbols[p] = square
	}
	return !square
}

// squareRoot returns that of a square. For N ≡ 1 modulo 8 the field's method takes half
// the time of the other, unless N − 1 has very many twos.
func (m *modulus) squareRoot(a *big.Int) *big.Int {
	if twos := int(zz.Sub(m.n, zz.Int(1)).TrailingZeroBits()); twos > 2 && twos*twos < 2*m.n.BitLen() {
		if z := ff.FromBig(m.field, a); m.field.Sqrt(z, z) {
			return m.field.Big(z)
		}
	} else if root, ok := integer.SqrtMod(a, m.n); ok {
		return root
	}
	panic(pseudoprime(m.n))
}

// orders returns those that a batch of discriminants gives, each with s = 1.
func (m *modulus) orders(t *task.Task, batch []*discriminant) []order {
	var missing []int64
	for _, d := range batch {
		for _, p := range d.primes {
			if _, known := m.roots[p]; !known {
				missing, m.roots[p] = append(missing, p), nil
			}
		}
	}
	roots := make([]*big.Int, len(missing))
	t.Each(len(missing), func(i int) { roots[i] = m.squareRoot(big.NewInt(missing[i])) })
	for i, p := range missing {
		m.roots[p] = roots[i]
	}

	found := make([][]order, len(batch))
	t.Each(len(batch), func(i int) {
		for _, trace := range m.traces(batch[i]) {
			for _, trace := range []*big.Int{trace, zz.Neg(trace)} {
				found[i] = append(found[i], order{m, batch[i], trace, zz.Int(1), zz.Sum(m.n, zz.Int(1), zz.Neg(trace))})
			}
		}
	})
	return slices.Concat(found...)
}

// traces returns the t with 4N = t² − Dv², one of each sign.
func (m *modulus) traces(d *discriminant) []*big.Int {
	root := zz.Int(1)
	for _, p := range d.primes {
		root = zz.Mod(zz.Mul(root, m.roots[p]), m.n)
	}
	t, v, ok := integer.CornacchiaFromRoot(big.NewInt(d.d), m.n, root)
	switch {
	case !ok:
		return nil
	case d.d == -3:
		other := zz.Div(zz.Sum(t, zz.Term(3, v)), zz.Int(2))
		return []*big.Int{t, other, zz.Sub(other, t)}
	case d.d == -4:
		return []*big.Int{t, zz.Term(2, v)}
	}
	return []*big.Int{t}
}

// removeSmoothParts moves from q to s, in each order, all the primes of the primorial.
func removeSmoothParts(t *task.Task, orders []order, primorial *big.Int) {
	if len(orders) == 0 {
		return
	}
	// Node i of the tree is the product of nodes 2i and 2i + 1, and then the primorial modulo that.
	tree := make([]*big.Int, 2*len(orders))
	for i, o := range orders {
		tree[len(orders)+i] = o.q
	}
	for i := len(orders) - 1; i > 0; i-- {
		tree[i] = zz.Mul(tree[2*i], tree[2*i+1])
	}
	tree[0] = primorial
	for level := range bits.Len(uint(len(tree) - 1)) {
		first := 1 << level
		t.Each(min(first, len(tree)-first), func(i int) { tree[first+i] = zz.Mod(tree[(first+i)/2], tree[first+i]) })
	}
	t.Each(len(orders), func(i int) {
		o := &orders[i]
		for g := integer.GCD(tree[len(orders)+i], o.q); g.BitLen() > 1; g = integer.GCD(g, o.q) {
			o.s, o.q = zz.Mul(o.s, g), zz.Div(o.q, g)
		}
	})
}

// firstPrime returns the best order whose q is a probable prime, large enough for the theorem and less than N.
func firstPrime(t *task.Task, orders []order) (order, bool) {
	orders = slices.DeleteFunc(orders, func(o order) bool { return o.s.BitLen() == 1 || o.q.BitLen() <= o.n.BitLen()/2+2 })
	cost := func(o order) float64 { return o.curveCost() - powersPerBit*float64(o.s.BitLen()) }
	slices.SortStableFunc(orders, func(a, b order) int { return cmp.Compare(cost(a), cost(b)) })
	for group := range slices.Chunk(orders, t.Threads()) {
		prime := make([]bool, len(group))
		t.Each(len(group), func(i int) { prime[i] = integer.IsPrimeUnder(t, group[i].q) })
		if i := slices.Index(prime, true); i >= 0 {
			return group[i], true
		}
	}
	return order{}, false
}
