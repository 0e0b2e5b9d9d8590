package index

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/linalg/sparse"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A prime has, if it is odd, its inverse modulo 2⁶⁴ and the largest quotient of a word by it.
type prime struct{ p, inverse, most uint64 }

// factorOver appends the indices of the primes of x ≠ 0, with repeats, and reports whether
// they are all in the base. The x has at most two limbs, and it gives up if two are left
// after the first so many primes.
func factorOver(base []prime, giveUp int, x *big.Int, found []int32) ([]int32, bool) {
	var words [2]uint64
	limb.SetBig(words[:], x)
	low, high := words[0], words[1]
	i := 0
	if base[0].p == 2 {
		for i++; low%2 == 0; low, high = low>>1|high<<63, high>>1 {
			found = append(found, 0)
		}
	}
	for ; high != 0 && i < giveUp; i++ {
		for q := &base[i]; ; found = append(found, int32(i)) {
			owed, _ := bits.Mul64(low*q.inverse, q.p)
			if (high-owed)*q.inverse > q.most || high < owed {
				break
			}
			low, high = low*q.inverse, (high-owed)*q.inverse
		}
	}
	if high != 0 {
		return found, false
	}
	for ; low > 1 && i < len(base); i++ {
		for q := &base[i]; low*q.inverse <= q.most; low *= q.inverse {
			found = append(found, int32(i))
		}
	}
	return found, low == 1
}

// A sieve finds relations on the lines b = 1, 2, … with |a| ≤ reach. The unknowns are the
// logarithms of the primes, then of V, then of the prime ideals.
type sieve struct {
	d, reach  int64
	t, v      *big.Int
	primes    []prime
	slopes    []uint32 // a prime divides aV − bT where a ≡ slope·b; it is not sieved if that is noSlope
	norms     []prime  // the primes that split or ramify
	ideals    []int32  // the unknown of the first ideal above each; a split prime also has the next
	unknowns  int
	lines     int64 // whose relations have been taken
	relations []sparse.Equation
	waiting   [][]sparse.Equation // jobs that ran ahead
}

const (
	noSlope     = math.MaxUint32
	leastSieved = 11
	slackBits   = 9 // for the primes and the powers that are not sieved
	linesInJob  = 16
)

// chooseD returns a D such that −D is a square modulo p and Z[√−D] is a ring of integers. Of the
// first few, it takes that whose norms lose most to small primes, less what D adds to them.
func chooseD(p *big.Int) (best int64) {
	most := math.Inf(-1)
	for d, tried := int64(1), 0; tried < 8; d++ {
		if d%4 == 3 || integer.Moebius64(uint64(d)) == 0 || integer.Kronecker(big.NewInt(-d), p) != 1 {
			continue
		}
		score := -0.75 * math.Log(float64(d)) // a skew region also makes aV − bT longer
		for q := range integer.PrimesBetween(3, 100) {
			score += float64(1+integer.Kronecker64(-d, int64(q))) * math.Log(float64(q)) / float64(q)
		}
		if tried++; score > most {
			best, most = d, score
		}
	}
	return best
}

func newSieve(p *big.Int, bound float64) *sieve {
	s := &sieve{d: chooseD(p), reach: int64(bound) &^ (chunk - 1)}
	root, _ := integer.SqrtMod(big.NewInt(-s.d), p)
	s.t, s.v = bigint.EuclidUntil(p, root, new(big.Int).Sqrt(p))

	for q := range integer.PrimesBetween(2, uint64(bound)) {
		s.primes = append(s.primes, prime{q, limb.InvWord(q), math.MaxUint64 / q})
		slope := uint32(noSlope)
		if inverse, ok := integer.InvMod64(integer.Mod64(s.v, q), q); ok && q >= leastSieved {
			slope = uint32(inverse * integer.Mod64(s.t, q) % q)
		}
		s.slopes = append(s.slopes, slope)
	}
	s.unknowns = len(s.primes) + 1
	for _, q := range s.primes[:len(s.primes)/2] {
		if above := 1 + integer.Kronecker64(-4*s.d, int64(q.p)); above > 0 {
			s.norms, s.ideals = append(s.norms, q), append(s.ideals, int32(s.unknowns))
			s.unknowns += above
		}
	}
	return s
}

// gather goes on until there are so many relations, and reports false if the good lines run out first.
// Jobs run side by side, and are taken in order.
func (s *sieve) gather(t *task.Task, wanted int) bool {
	bar := t.Start("Index calculus: relations")
	defer bar.Done()
	for ; len(s.relations) < wanted; s.waiting = s.waiting[1:] {
		if s.lines > 3*s.reach {
			return false
		}
		if len(s.waiting) == 0 {
			bar.Set(float64(len(s.relations)) / float64(wanted))
			s.waiting = make([][]sparse.Equation, t.Threads())
			t.Each(len(s.waiting), func(i int) { s.waiting[i] = s.sieveLines(s.lines + int64(i)*linesInJob) })
		}
		s.relations = append(s.relations, s.waiting[0]...)
		s.lines += linesInJob
	}
	return true
}

// chunk is the number of places that share a threshold.
const chunk = 64

// sieveLines returns the relations on the lines that follow the given one.
func (s *sieve) sieveLines(done int64) (relations []sparse.Equation) {
	line, starts, logs := make([]uint8, 2*s.reach), make([]uint32, len(s.primes)), make([]uint8, len(s.primes))
	for i, q := range s.primes {
		starts[i], logs[i] = uint32((uint64(s.slopes[i])*uint64(done)+uint64(s.reach))%q.p), uint8(bits.Len64(q.p*181>>7)-1)
	}
	t, _ := s.t.Float64()
	v, _ := s.v.Float64()
	for b := done + 1; b <= done+linesInJob; b++ {
		clear(line)
		for i, slope := range s.slopes {
			if slope == noSlope {
				continue
			}
			p, log := uint32(s.primes[i].p), logs[i]
			starts[i] = min(starts[i]+slope, starts[i]+slope-p)
			for at := uint(starts[i]); at < uint(len(line)); at += uint(p) {
				line[at] += log
			}
		}
		for from := int64(0); from < 2*s.reach; from += chunk {
			_, size := math.Frexp(float64(from+chunk/2-s.reach)*v - float64(b)*t)
			threshold := uint8(max(size-slackBits, 0))
			for k, sum := range line[from : from+chunk] {
				if sum < threshold {
					continue
				}
				if r := s.relation(from+int64(k)-s.reach, b); r != nil {
					relations = append(relations, r)
				}
			}
		}
	}
	return relations
}

// relation returns the equation that a and b give, or nil.
func (s *sieve) relation(a, b int64) sparse.Equation {
	if integer.GCD64(integer.Abs64(a), uint64(b)) != 1 {
		return nil
	}
	var room [64]int32
	terms, ok := factorOver(s.norms, 0, big.NewInt(a*a+s.d*b*b), room[:0])
	if !ok {
		return nil
	}
	// As a and b are coprime, only one ideal above q divides: that where √−D ≡ a/b. The lesser root comes first.
	for k, i := range terms {
		q := s.norms[i].p
		inverse, _ := integer.InvMod64(uint64(b), q)
		if terms[k] = ^s.ideals[i]; integer.Residue64(a, q)*inverse%q > q/2 {
			terms[k] = ^(s.ideals[i] + 1)
		}
	}
	value := new(big.Int).Mul(big.NewInt(a), s.v)
	value.Sub(value, new(big.Int).Mul(big.NewInt(b), s.t))
	if value.Sign() == 0 {
		return nil
	}
	terms, ok = factorOver(s.primes, len(s.primes), value, append(terms, ^int32(len(s.primes))))
	if !ok {
		return nil
	}
	return slices.Clone(terms)
}
