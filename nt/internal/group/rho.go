package group

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

const (
	walkCount = 128 // walks that advance together, and so share an inversion
	stepCount = 32  // with this many steps to choose from, a walk is as good as random
	patience  = 8   // an attempt of so many times the expected length fails with a chance near e⁻⁵⁰
	attempts  = 3
)

// plainWalks advance one at a time.
type plainWalks[T any] struct {
	g         Group[T]
	at, steps []T
}

func (w plainWalks[T]) Key(i int) uint64 { return w.g.Key(w.at[i]) }

func (w plainWalks[T]) Advance(choices []int) {
	for i, choice := range choices {
		w.at[i] = w.g.Add(w.at[i], w.steps[choice])
	}
}

// NewWalks returns the group's own walks if it is a [Walker], and otherwise plain ones.
func NewWalks[T any](g Group[T], starts, steps []T) Walks {
	if walker, ok := g.(Walker[T]); ok {
		return walker.Walks(starts, steps)
	}
	return plainWalks[T]{g, starts, steps}
}

// A combination is a·base + b·target.
type combination struct{ a, b *big.Int }

// rho returns the logarithm of a multiple of base, which has prime order l. Each
// walk adds the step that its position selects, so two walks that meet stay
// together, and are noticed at the next distinguished position (van Oorschot
// and Wiener). It takes about 1.25√l additions and a few thousand stored positions.
func rho[T any](t *task.Task, g Group[T], target, base T, l *big.Int) *big.Int {
	random := task.Rand(0x72686f)
	draw := func(n int) (elements []T, combinations []combination) {
		for range n {
			c := combination{task.Below(random, l), task.Below(random, l)}
			elements, combinations = append(elements, g.Add(g.Mul(c.a, base), g.Mul(c.b, target))), append(combinations, c)
		}
		return elements, combinations
	}
	bar := t.Start("Pollard's rho")
	defer bar.Done()
	expected := 1.25 * math.Exp2(integer.Log2(l)/2)
	rarity := uint64(1)<<max(l.BitLen()/2-12, 0) - 1
	for range attempts {
		steps, stepSums := draw(stepCount)
		starts, startSums := draw(walkCount)
		w := NewWalks(g, starts, steps)
		taken := make([][stepCount]int64, walkCount)
		seen := map[uint64]combination{}
		choices := make([]int, walkCount)
		for round := 0; float64(round*walkCount) < patience*expected; round++ {
			t.Check()
			if round%256 == 0 {
				// The chance that a collision has happened by now.
				bar.Set(-math.Expm1(-math.Pow(float64(round*walkCount)/expected, 2) * math.Pi / 4))
			}
			for i := range choices {
				key := w.Key(i)
				if (key>>32)&rarity == 0 {
					here := position(startSums[i], stepSums, &taken[i], l)
					if k := solve(here, seen[key], l); k != nil && g.Equal(g.Mul(k, base), target) {
						return k
					}
					seen[key] = here
				}
				choices[i] = int(key % stepCount)
				taken[i][choices[i]]++
			}
			w.Advance(choices)
		}
	}
	panic(task.Faultf("Pollard's rho found no logarithm in %d times the expected steps, so almost surely there is none", patience*attempts))
}

func position(start combination, steps []combination, taken *[stepCount]int64, l *big.Int) combination {
	a, b := new(big.Int).Set(start.a), new(big.Int).Set(start.b)
	var count, term big.Int
	for i, step := range steps {
		count.SetInt64(taken[i])
		a.Add(a, term.Mul(&count, step.a))
		b.Add(b, term.Mul(&count, step.b))
	}
	return combination{a.Mod(a, l), b.Mod(b, l)}
}

// solve returns the logarithm that two names of one element imply, or nil.
func solve(c, d combination, l *big.Int) *big.Int {
	if d.b == nil || c.b.Cmp(d.b) == 0 {
		return nil
	}
	k := new(big.Int).Sub(d.b, c.b)
	k.ModInverse(k.Mod(k, l), l)
	k.Mul(k, new(big.Int).Sub(c.a, d.a))
	return k.Mod(k, l)
}
