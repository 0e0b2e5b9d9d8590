package sea

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
)

// A plan chooses the lists of traces for the final search. A long list at a
// small prime costs more than it tells, and is left out.
type plan struct {
	known knowledge
	lists []Step
	bound *big.Int // of the trace
	// The traces left are a choice from each list, and then one of span multiples
	// of unit, the product of all moduli used. Both counts can be huge.
	unit          *big.Int
	choices, span float64
}

func newPlan(q *big.Int, known knowledge) *plan {
	p := &plan{known: known, bound: ecff.TraceBound(q), unit: known.modulus(), choices: 1}
	var lists []Step
	for _, s := range known {
		if len(s.Traces) > 1 {
			lists = append(lists, s)
		}
	}
	waste := func(s Step) float64 { return math.Log(float64(len(s.Traces))) / math.Log(float64(s.Modulus)) }
	slices.SortStableFunc(lists, func(a, b Step) int { return cmp.Compare(waste(a), waste(b)) })
	width := new(big.Int).Lsh(p.bound, 1)
	// The two halves of the search each stray by half a unit, hence one more.
	spanOf := func(unit *big.Int) float64 {
		n, _ := new(big.Int).Quo(width, unit).Float64()
		return n + 2
	}
	if p.span = spanOf(p.unit); p.unit.Cmp(width) > 0 {
		p.span = 1
	}
	for _, s := range lists {
		unit, n := new(big.Int).Mul(p.unit, big.NewInt(int64(s.Modulus))), float64(len(s.Traces))
		if span := spanOf(unit); n*span < p.span {
			p.lists, p.unit, p.choices, p.span = append(p.lists, s), unit, p.choices*n, span
		}
	}
	return p
}

// additions estimates the size of the search. A baby step serves for its
// negative too.
func (p *plan) additions() float64 { return math.Sqrt(2 * p.choices * p.span) }

// A digit is one independent part of the trace: either a choice from a list,
// or count multiples of the unit, stride apart.
type digit struct {
	list          *Step
	count, stride int64
}

// A side holds the digits of the baby or the giant steps, in two groups. The
// search adds each sum of outer digits to all sums of inner ones in a batch.
type side struct{ inner, outer []digit }

// sides shares out the digits. The multiples of the unit on the baby side run
// from −reach to reach; on the giant side they start at 0.
func (p *plan) sides() (baby, giant side, reach int64) {
	var lists [2][]digit
	sizes := [2]float64{1, 1}
	bySize := slices.Clone(p.lists)
	slices.SortStableFunc(bySize, func(a, b Step) int { return len(b.Traces) - len(a.Traces) })
	goal := p.additions() // for the baby side, before it is halved
	for i := range bySize {
		n, k := float64(len(bySize[i].Traces)), 1
		if sizes[0]*n <= goal*1.2 {
			k = 0
		}
		lists[k], sizes[k] = append(lists[k], digit{list: &bySize[i], count: int64(n)}), sizes[k]*n
	}
	baby, covered := split(lists[0], int64(min(goal/sizes[0], p.span)), 1, true)
	giant, _ = split(lists[1], (int64(p.span)+covered-1)/covered, covered, false)
	return baby, giant, covered / 2
}

// split groups the lists, and at least n multiples of stride, so that the inner
// sums fill a batch. It returns how many multiples it took: an odd number if
// they are to be centred on 0.
func split(lists []digit, n, stride int64, centred bool) (side, int64) {
	n = max(n, 1)
	total := n
	for _, d := range lists {
		total *= d.count
	}
	// A few outer sums must remain, to halve the baby side and to share out.
	batch := max(min(total/16, 2*ecff.BatchSize), int64(integer.Sqrt64(uint64(total))))
	var s side
	size := int64(1)
	for _, d := range lists {
		if size*d.count <= batch {
			s.inner, size = append(s.inner, d), size*d.count
		} else {
			s.outer = append(s.outer, d)
		}
	}
	parts := (n*size + batch - 1) / batch
	inner := (n + parts - 1) / parts
	if centred {
		inner |= 1
	}
	outer := (n + inner - 1) / inner
	if centred {
		outer |= 1
	}
	s.inner = append(s.inner, digit{count: inner, stride: stride})
	s.outer = append(s.outer, digit{count: outer, stride: stride * inner})
	return s, inner * outer
}
