package modpoly

import (
	"math/big"
	"math/rand/v2"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The working primes lie just below 2^primeBits, where the vector kernels are
// quickest.
const primeBits = 50

func primeBelow(p uint64) uint64 {
	for p -= 2; !integer.IsPrime64(p); p -= 2 {
	}
	return p
}

// reconstruct returns the integers whose images in each one-word prime field
// image computes. The estimate of their bits only drives the progress bar.
//
// No useful bound is known for most of our polynomials, so it follows a random
// combination of the integers, with 48-bit weights, and stops when a further
// prime leaves that unchanged. A stop that is too early has probability 2⁻⁴⁷.
func reconstruct(t *task.Task, label string, bits float64, image func(ff.Field) ff.Vec) []*big.Int {
	bar := t.Start(label)
	defer bar.Done()
	var (
		mods           []limb.Mod
		images         []ff.Vec
		probe, product = new(big.Int), big.NewInt(1)
	)
	for p := uint64(1<<primeBits + 1); ; {
		first := len(mods)
		for range t.Threads() {
			p = primeBelow(p)
			mods, images = append(mods, limb.NewMod(p)), append(images, nil)
		}
		t.Each(len(mods)-first, func(i int) {
			F := ff.NewPrime(new(big.Int).SetUint64(mods[first+i].P))
			images[first+i] = residues(F, image(F))
		})
		for i := first; i < len(mods); i++ {
			value, prime := new(big.Int).SetUint64(combination(mods[i], images[i])), new(big.Int).SetUint64(mods[i].P)
			next, wider, _ := integer.CRT(probe, product, value, prime)
			if next = integer.Centered(next, wider); i > 0 && next.Cmp(probe) == 0 {
				return combine(t, mods[:i+1], images[:i+1], wider)
			}
			probe, product = next, wider
		}
		bar.Set(float64(len(mods)*primeBits) / (bits + 2*primeBits))
	}
}

// residues turns v into its least residues, in place.
func residues(F ff.Field, v ff.Vec) []uint64 {
	m, _ := ff.WordMod(F)
	for i, x := range v {
		v[i] = m.From(x)
	}
	return v
}

func combination(m limb.Mod, v []uint64) uint64 {
	weights, sum := rand.NewPCG(1, 1), uint64(0)
	for _, x := range v {
		sum = m.Add(sum, m.Mul(weights.Uint64()>>16, x))
	}
	return m.To(sum) // each product lost a factor R
}

// combine applies the Chinese remainder theorem to each column of images, as
// Σ yᵢ·(product/pᵢ) less the nearest multiple of product.
func combine(t *task.Task, mods []limb.Mod, images []ff.Vec, product *big.Int) []*big.Int {
	cofactors, inverses := make([]*big.Int, len(mods)), make([]uint64, len(mods))
	for i, m := range mods {
		cofactors[i] = new(big.Int).Quo(product, new(big.Int).SetUint64(m.P))
		inverses[i] = m.Inv(m.To(integer.Mod64(cofactors[i], m.P)))
	}
	const chunk = 256
	out := make([]*big.Int, len(images[0]))
	t.Each((len(out)+chunk-1)/chunk, func(c int) {
		var sum, term, word big.Int
		for k := c * chunk; k < min(len(out), (c+1)*chunk); k++ {
			sum.SetInt64(0)
			quotient := 0.5 // the spare prime keeps the true quotient very near an integer
			for i, m := range mods {
				y := m.Mul(images[i][k], inverses[i])
				quotient += float64(y) / float64(m.P)
				sum.Add(&sum, term.Mul(cofactors[i], word.SetUint64(y)))
			}
			sum.Sub(&sum, term.Mul(product, word.SetUint64(uint64(quotient))))
			out[k] = new(big.Int).Set(&sum)
		}
	})
	return out
}
