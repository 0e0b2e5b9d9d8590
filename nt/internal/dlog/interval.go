package dlog

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/group"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// tableBits bounds the intervals that get baby steps and giant steps, which need no
// order and can prove that there is no logarithm.
const tableBits = 36

// A Search is the look for a logarithm among First + j·Step for 0 ≤ j < Count.
type Search struct {
	First, Step, Count *big.Int
	Method             string
	Operations         int64 // in the group
}

// searchInterval runs s, and returns the logarithm or nil. If the order of the base is unknown it may be
// less than the interval. Then kangaroos return instead a period, which is a multiple of that order.
func searchInterval[T any](t *task.Task, g group.Group[T], target, base T, s *Search, orderUnknown bool) (log, period *big.Int) {
	target, base = g.Add(target, g.Mul(zz.Neg(s.First), base)), g.Mul(s.Step, base)
	var j *big.Int
	switch size := zz.Sub(s.Count, zz.Int(1)).BitLen(); {
	case size <= tableBits:
		s.Method = ByTable
		j, s.Operations = babyAndGiantSteps(t, g, target, base, s.Count.Int64())
	case size <= group.MaxPrimeBits:
		s.Method = ByKangaroos
		j, period, s.Operations = kangaroos(t, g, target, base, s.Count, orderUnknown)
	default:
		panic(task.Faultf("2^%d values of the logarithm remain in the interval, so a search would take about 2^%d steps: the limit is 2^%d values",
			size, size/2+1, group.MaxPrimeBits))
	}
	if j == nil {
		return nil, period
	}
	return zz.Sum(s.First, zz.Mul(j, s.Step)), nil
}

// progression calls visit with i and the key of start + i·step, for 0 ≤ i < count, until it returns false.
func progression[T any](t *task.Task, g group.Group[T], start, step T, count int64, visit func(i int64, key uint64) bool) {
	lanes := min(count, herdSize)
	starts := []T{start}
	for int64(len(starts)) < lanes {
		starts = append(starts, g.Add(starts[len(starts)-1], step))
	}
	walks, choices := group.NewWalks(g, starts, []T{g.Mul(big.NewInt(lanes), step)}), make([]int, lanes)
	for i := int64(0); i < count && visit(i, walks.Key(int(i%lanes))); i++ {
		if i%lanes == lanes-1 {
			t.Check()
			walks.Advance(choices)
		}
	}
}

// babyAndGiantSteps returns the least logarithm in [0, count), or nil, and the steps that it took.
func babyAndGiantSteps[T any](t *task.Task, g group.Group[T], target, base T, count int64) (k *big.Int, steps int64) {
	stride := int64(integer.Sqrt64(uint64(count))) + 1
	babies := make(map[uint64]int64, stride)
	progression(t, g, g.Zero(), base, stride, func(i int64, key uint64) bool {
		if _, repeated := babies[key]; !repeated {
			babies[key] = i
		}
		return true
	})
	steps = stride
	progression(t, g, target, g.Mul(big.NewInt(-stride), base), (count+stride-1)/stride, func(j int64, key uint64) bool {
		steps++
		if i, ok := babies[key]; ok && j*stride+i < count && g.Equal(g.Mul(big.NewInt(j*stride+i), base), target) {
			k = big.NewInt(j*stride + i)
		}
		return k == nil
	})
	return k, steps
}

// Pollard's kangaroos jump forwards by an amount that their position selects, so two that
// land on one spot stay together. The tame ones start from known multiples of the base in the
// middle of the interval, and the wild ones from the target. When a tame and a wild one reach
// the same distinguished position, the difference of their distances is the logarithm
// (van Oorschot and Wiener, "Parallel collision search with cryptanalytic applications").

const (
	herdSize  = 128 // kangaroos that jump together, and so share an inversion; the odd ones are wild
	jumpCount = 32  // and as many more, which serve only to part two kangaroos of one kind
	patience  = 12  // a search of so many times the expected length fails with a chance near e⁻²⁰
)

// A distance is a sum of jumps, in two words.
type distance struct{ high, low uint64 }

func (d distance) big() *big.Int {
	n := new(big.Int).SetUint64(d.high)
	return n.Add(n.Lsh(n, 64), new(big.Int).SetUint64(d.low))
}

// A footprint is a distinguished position, with the kangaroo of a herd that reached it.
type footprint struct {
	key      uint64
	kangaroo int
	distance
}

type herd struct {
	walks     group.Walks
	distances [herdSize]distance
	strayed   [herdSize]bool // it follows another, and must leave that track
	prints    []footprint
}

// run makes each kangaroo jump so many times, and keeps the footprints.
func (h *herd) run(t *task.Task, jumps []uint64, rarity uint64, times int) {
	choices := make([]int, herdSize)
	h.prints = h.prints[:0]
	for range times {
		t.Check()
		for i := range choices {
			key, d := h.walks.Key(i), &h.distances[i]
			choices[i] = int(key % jumpCount)
			if h.strayed[i] {
				choices[i], h.strayed[i] = jumpCount+(choices[i]+i)%jumpCount, false
			} else if key>>32&rarity == 0 {
				h.prints = append(h.prints, footprint{key, i, *d})
			}
			var carry uint64
			d.low, carry = bits.Add64(d.low, jumps[choices[i]], 0)
			d.high += carry
		}
		h.walks.Advance(choices)
	}
}

// kangaroos returns the logarithm in [0, count), and the jumps that it took: about 2√count. If it finds none,
// then almost surely there is none. If the order is unknown it goes on for long enough to run round a
// cycle of length count. Two of one kind that meet at different distances then show a period.
func kangaroos[T any](t *task.Task, g group.Group[T], target, base T, count *big.Int, orderUnknown bool) (log, period *big.Int, done int64) {
	bar := t.Start("Pollard's kangaroos")
	defer bar.Done()
	// The herds depend on the interval alone, so that the threads do not matter.
	root := math.Exp2(integer.Log2(count) / 2)
	herds := make([]herd, 1<<min((count.BitLen()-tableBits)/4, 6))
	all := float64(len(herds) * herdSize)
	mean, rarity := uint64(all*root/4), uint64(1)<<int(math.Log2(root/all/16))-1

	random := task.Rand(0x6b616e67)
	multiple := func(k uint64) T { return g.Mul(new(big.Int).SetUint64(k), base) }
	jumps, steps := make([]uint64, 2*jumpCount), make([]T, 2*jumpCount)
	for i := range jumps {
		jumps[i] = 1 + random.Uint64N(2*mean)
		steps[i] = multiple(jumps[i])
	}
	middle := new(big.Int).Rsh(count, 1)
	origins, ahead := [2]T{g.Mul(middle, base), target}, [2]uint64{}
	for k := range herds {
		starts := make([]T, herdSize)
		for i := range starts {
			// The gaps are small beside a jump, so that each kind stays in one pack.
			gap := 1 + random.Uint64N(uint64(root))
			origins[i%2], ahead[i%2] = g.Add(origins[i%2], multiple(gap)), ahead[i%2]+gap
			starts[i], herds[k].distances[i].low = origins[i%2], ahead[i%2]
		}
		herds[k].walks = group.NewWalks(g, starts, steps)
	}

	seen, times := map[uint64]footprint{}, int(min(rarity+1, 1<<12))
	for float64(done) < patience*2*root && (log == nil || orderUnknown && float64(done) < 10*root) {
		bar.Set(-math.Expm1(-float64(done) / (2 * root)))
		t.Each(len(herds), func(k int) { herds[k].run(t, jumps, rarity, times) })
		done += int64(all) * int64(times)
		for k := range herds {
			for _, here := range herds[k].prints {
				there, met := seen[here.key]
				if !met {
					seen[here.key] = here
					continue
				}
				herds[k].strayed[here.kangaroo] = true
				lead := zz.Sub(here.big(), there.big())
				if here.kangaroo%2 == there.kangaroo%2 {
					if orderUnknown && lead.Sign() != 0 && g.Equal(g.Mul(lead, base), g.Zero()) {
						return nil, lead.Abs(lead), done
					}
					continue
				}
				j := zz.Sum(middle, zz.Term(1-2*(here.kangaroo%2), lead))
				if log == nil && j.Sign() >= 0 && j.Cmp(count) < 0 && g.Equal(g.Mul(j, base), target) {
					log = j
				}
			}
		}
	}
	return log, nil, done
}
