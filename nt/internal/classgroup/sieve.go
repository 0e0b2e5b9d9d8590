package classgroup

// A form (n, t, ·) is the product of the prime forms (p, b, ·) over the factors p of n, each inverted unless
// t ≡ b modulo 2p; and of the form (−1, t, ·) if n < 0. The value n = g(x, 1) of a form g = (A, B, C) makes
// (n, 2Ax + B, A) the inverse of g. So if A is a product of small primes, and a sieve finds such an n too, then we have
// a relation. It is the factorisation of the ideal of (t + √D)/2, for t = 2Ax + B. With A near √|D|/2M, the values
// for |x| ≤ M are below M√|D| (Jacobson, "Applying sieving to the computation of quadratic class groups").

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/qform"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// A prime is the form (p, b, ·).
type prime struct{ p, b uint32 }

func primeOf(f qform.Form) prime {
	p, b, _ := f.Words()
	return prime{uint32(p), uint32(b)}
}

func (q prime) isRamified() bool { return q.b%q.p == 0 }

// sign returns the exponent of q in a form that begins with q.p and t.
func (q prime) sign(t zint.Int) int {
	if t.Residue(2*uint64(q.p)) == uint64(q.b) {
		return 1
	}
	return -1
}

// A Term is a power of the generator with the given index. That after the last prime is the form (−1, ·, ·).
type Term struct{ Index, Exponent int }

// A Relation is a product of generators that is the ideal of (T + √D)/2 times a positive rational number.
// A square of a generator that is itself rational has T = 0.
type Relation struct {
	T     zint.Int
	Terms []Term // an index may repeat
}

// A base is the small primes, with the length of the sieve.
type base struct {
	order  qform.Order
	primes []prime
	reach  int     // M
	lead   float64 // the best A
}

func newBase(o qform.Order, size int) *base {
	digits := digitsOf(o)
	b := &base{order: o, reach: 1 << min(int(4.5+digits/4), 15)}
	b.lead = math.Pow(10, digits/2) / float64(2*b.reach)
	for _, f := range primeForms(o) {
		if len(b.primes) == size {
			break
		}
		b.primes = append(b.primes, primeOf(f))
	}
	return b
}

func digitsOf(o qform.Order) float64 { return float64(o.D.BitLen()) * (math.Ln2 / math.Ln10) }

// patience is how many forms are sieved for one relation before it is taken not to exist.
func (b *base) patience() int { return 200 + len(b.primes)*len(b.primes)/50 }

// A siever is the memory and the random choices of one thread.
type siever struct {
	*base
	t      *task.Task
	random *rand.Rand
	logs   []uint8
	roots  [][2]uint32 // for each prime, the first places that it divides; unsieved if it has none
}

const (
	unsieved    = math.MaxUint32
	leastSieved = 12 // smaller primes cost more than they tell
	sieveStream = 0x636c617373 << 24
)

func (b *base) siever(t *task.Task, stream int) *siever {
	return &siever{b, t, task.Rand(sieveStream + uint64(stream)), make([]uint8, 2*b.reach), make([][2]uint32, len(b.primes))}
}

// randomForm returns a form whose A is q times some primes of the base, and the terms for those.
func (s *siever) randomForm(q prime) (qform.Form, []Term) {
	// The other primes are small ones, so that the columns of the large ones stay sparse.
	pool := s.primes[:min(max(len(s.primes)/5, 20), len(s.primes))]
	A, B, missing := zint.Of(int(q.p)), zint.Of(int(q.b)), s.lead/float64(q.p)
	var terms []Term
	for try := 0; try < 100 && (missing > 2 || terms == nil); try++ {
		i := s.random.IntN(len(pool))
		if near := sort.Search(len(pool), func(k int) bool { return float64(pool[k].p) > missing }); near < len(pool) && terms != nil {
			i = max(near-s.random.IntN(4), 0)
		}
		p, sign := uint64(pool[i].p), 1-2*s.random.IntN(2)
		inverse, ok := integer.InvMod64(A.Residue(p), p)
		if !ok {
			continue
		}
		// B keeps its residue modulo 2A, and becomes ±b modulo 2p.
		k := zint.Of(sign*int(pool[i].b)).Sub(B).Over(2).Residue(p) * inverse % p
		A, B = A.Times(int(p)), B.Add(A.Times(2*int(k)))
		terms, missing = append(terms, Term{i, sign}), missing/float64(p)
	}
	return s.order.Form(A, B), terms
}

// sieve adds at each place x + M the logarithms of the primes that divide g(x, 1).
func (s *siever) sieve(g qform.Form) {
	logs := s.logs
	clear(logs)
	for i, q := range s.primes {
		p := uint64(q.p)
		inverse, ok := integer.InvMod64(2*g.A.Residue(p), p)
		if !ok || p < leastSieved {
			s.roots[i][0] = unsieved
			continue
		}
		minusB, size := 2*p-g.B.Residue(p), uint8(bits.Len64(p*181>>8)) // log₂ p to the nearest integer
		first := int(((minusB+uint64(q.b))*inverse + uint64(s.reach)) % p)
		second := int(((minusB-uint64(q.b))*inverse + uint64(s.reach)) % p)
		s.roots[i] = [2]uint32{uint32(first), uint32(second)}
		for at := first; at < len(logs); at += int(p) {
			logs[at] += size
		}
		for at := second; at < len(logs) && second != first; at += int(p) {
			logs[at] += size
		}
	}
}

// smoothValue looks for a value n of g that is a product of primes of the base, and of a cofactor below
// spare that is prime to D. It returns t and the terms of the form (n, t, ·), without the cofactor.
func (s *siever) smoothValue(g qform.Form, spare uint32) (t zint.Int, terms []Term, ok bool) {
	s.t.Check()
	s.sieve(g)
	const stretch = 64
	a, b, c := float(g.A), float(g.B), float(g.C)
	slack := 9 + bits.Len32(spare) // for powers, and for the primes that were left out
	for start := 0; start < len(s.logs); start += stretch {
		middle := float64(start - s.reach + stretch/2)
		_, size := math.Frexp(float64((float64(a*middle)+b)*middle) + c) // the conversions forbid fusing, which differs by processor
		threshold := uint8(max(size-slack, 0))
		for i, sum := range s.logs[start : start+stretch] {
			if sum < threshold {
				continue
			}
			if t, terms, ok := s.factor(g, start+i, spare); ok {
				return t, terms, true
			}
		}
	}
	return t, nil, false
}

func float(n zint.Int) float64 {
	f, _ := n.View().Float64()
	return f
}

// factor is smoothValue at one place of the sieve.
func (s *siever) factor(g qform.Form, place int, spare uint32) (t zint.Int, terms []Term, ok bool) {
	h := g.Shift(zint.Of(place - s.reach))
	t, n := h.B, h.C.Abs()
	terms = make([]Term, 0, 24)
	if h.C.Sign() < 0 {
		terms = append(terms, Term{len(s.primes), 1})
	}
	for i, q := range s.primes {
		if r, roots := uint32(place)%q.p, s.roots[i]; r != roots[0] && r != roots[1] && roots[0] != unsieved {
			continue
		}
		exponent := 0
		for ; n.Residue(uint64(q.p)) == 0; exponent++ {
			n = n.Over(int(q.p))
		}
		if exponent > 0 {
			terms = append(terms, Term{i, exponent * q.sign(t)})
		}
	}
	return t, terms, n.IsOne() || n.Cmp(zint.Of(int(spare))) < 0 && n.GCD(s.order.D).IsOne()
}

// relation returns one that holds the prime of the base with the given index, if it finds any.
func (s *siever) relation(index int) (Relation, bool) {
	for range s.patience() {
		g, lead := s.randomForm(s.primes[index])
		if t, terms, ok := s.smoothValue(g, 1); ok {
			return Relation{t, slices.Concat(lead, terms, []Term{{index, 1}})}, true
		}
	}
	return Relation{}, false
}

// descends reports whether it finds the class of q, a prime above the base, to be a product of smaller primes.
func (s *siever) descends(q prime) bool {
	for range s.patience() {
		g, _ := s.randomForm(q)
		if _, _, ok := s.smoothValue(g, q.p); ok {
			return true
		}
	}
	return false
}

// express returns terms whose product is the class of the reduced form f.
func (s *siever) express(f qform.Form) []Term {
	// Throughout, the class sought is f times the terms.
	var terms []Term
	for {
		if _, inverse, ok := s.smoothValue(f, 1); ok {
			for _, term := range inverse {
				terms = append(terms, Term{term.Index, -term.Exponent})
			}
			return terms
		}
		i := s.random.IntN(len(s.primes))
		f, terms = s.order.Compose(f, s.generator(i)), append(terms, Term{i, -1})
	}
}

// generator returns the form that an index stands for.
func (b *base) generator(index int) qform.Form {
	if index == len(b.primes) {
		return b.order.Identity().Mirror()
	}
	return b.order.Form(zint.Of(int(b.primes[index].p)), zint.Of(int(b.primes[index].b)))
}
