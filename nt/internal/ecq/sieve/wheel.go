package sieve

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// The first denseModuli are applied to every word, and the rest to the few words that survive.
const denseModuli, allModuli = 12, 28

var primes = [...]int64{13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97, 101, 103, 107, 109, 113, 127, 131, 137, 139, 149}

// A wheel writes m = r + size·k. Most classes r hold no square modulo size and
// are passed over; in the others, k is sieved by moduli that are prime to size.
type wheel struct {
	coeffs []*big.Int
	size   int64
	moduli [allModuli]int64
	// Modulo moduli[i], class r is class 0 moved by r/size values of k, which is shifts[r][i] words.
	shifts [][allModuli]uint8

	// classes[d mod size] are the r at which F(r, d) is a square modulo size. Each is made on first use.
	classes [][]int64
	// So is each pattern. Bit b of patterns[i][d mod q][w] is set if F(size·(64w + b), d) is a square modulo q = moduli[i].
	patterns [allModuli][][]uint64
	// And each table, which is 1 at the x for which F(x, 1) is a square modulo moduli[i].
	tables [allModuli][]uint8
}

// narrowWheel has one class, and costs nothing to make.
func narrowWheel(coeffs []*big.Int) *wheel {
	w := &wheel{coeffs: coeffs, size: 1, moduli: [allModuli]int64{64, 63, 55}, shifts: make([][allModuli]uint8, 1), classes: make([][]int64, 1)}
	copy(w.moduli[3:], primes[:])
	return w
}

// wideWheel takes first the moduli at which the form is least often a square:
// a curve of high rank has many points modulo the smallest primes.
func wideWheel(coeffs []*big.Int) *wheel {
	const size = 64 * 9
	w := &wheel{coeffs: coeffs, size: size, shifts: make([][allModuli]uint8, size), classes: make([][]int64, size)}
	moduli, density := append([]int64{35, 11}, primes[:]...), map[int64]float64{}
	for _, q := range moduli {
		density[q] = float64(len(w.squares(1, 1, q))) / float64(q)
	}
	slices.SortStableFunc(moduli, func(p, q int64) int { return cmp.Compare(density[p], density[q]) })
	copy(w.moduli[:], moduli)
	for i, q := range w.moduli {
		step, _ := integer.InvMod64(uint64(64*size%q), uint64(q))
		for r := range w.shifts {
			w.shifts[r][i] = uint8(uint64(r) * step % uint64(q))
		}
	}
	return w
}

// squares lists the k in [0, q) at which F(step·k, d) is a square modulo q, and
// no prime of q divides both arguments.
func (w *wheel) squares(step, d, q int64) []int64 {
	square := make([]bool, q)
	for x := range q {
		square[x*x%q] = true
	}
	coeffs, power := make([]int64, len(w.coeffs)), int64(1)
	for j, c := range w.coeffs {
		coeffs[j], power = int64(integer.Mod64(c, uint64(q)))*power%q, power*d%q
	}
	list, common := make([]int64, 0, q), integer.GCD64(uint64(d), uint64(q))
	for k := range q {
		var value int64
		m := step * k % q
		for _, c := range coeffs {
			value = value*m + c
			if value >= 1<<50 {
				value %= q
			}
		}
		if square[value%q] && (common == 1 || integer.GCD64(uint64(m), common) == 1) {
			list = append(list, k)
		}
	}
	return list
}

func (w *wheel) classesOf(d int64) []int64 {
	d %= w.size
	if w.classes[d] == nil {
		w.classes[d] = w.squares(1, d, w.size)
	}
	return w.classes[d]
}

// pattern returns at least n words, which repeat with period moduli[i].
func (w *wheel) pattern(i int, d int64, n int) []uint64 {
	q := w.moduli[i]
	if w.patterns[i] == nil {
		w.patterns[i] = make([][]uint64, q)
	}
	words := &w.patterns[i][d%q]
	if len(*words) < max(n, 1) {
		row := w.row(i, d)
		*words = make([]uint64, n+int(q))
		start, leap := uint64(0), uint64(64%q)
		for j := range *words {
			(*words)[j] = row[start/64]>>(start%64) | row[start/64+1]<<1<<(63-start%64)
			start = limb.Mod{P: uint64(q)}.Add(start, leap)
		}
	}
	return *words
}

// row has bit k set if F(size·k, d) is a square modulo q = moduli[i], for 0 ≤ k < q + 64.
func (w *wheel) row(i int, d int64) (row [5]uint64) {
	q := w.moduli[i]
	inverse, unit := integer.InvMod64(uint64(d%q), uint64(q))
	if root := int64(integer.Sqrt64(uint64(d))); !unit || len(w.coeffs)%2 == 0 && root*root != d {
		for _, k := range w.squares(w.size, d%q, q) {
			for ; k < q+64; k += q {
				row[k/64] |= 1 << (k % 64)
			}
		}
		return row
	}
	// Here F(m, d) is F(m/d, 1) times the square of a unit.
	if w.tables[i] == nil {
		w.tables[i] = make([]uint8, q)
		for _, x := range w.squares(1, 1, q) {
			w.tables[i][x] = 1
		}
	}
	table, x, step := w.tables[i], uint64(0), uint64(w.size)*inverse%uint64(q)
	for k := range uint64(q + 64) {
		row[k/64] |= uint64(table[x]) << (k % 64)
		x = limb.Mod{P: uint64(q)}.Add(x, step)
	}
	return row
}
