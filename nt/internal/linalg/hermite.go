package linalg

// Hermite's form, by rows: an echelon form over Z with positive pivots, and
// entries above a pivot p in [0, p).
//
// The lattice L of a regular matrix A is {x : xA⁻¹ is integral}. So if Av = db
// with b integral, L lies in {x : xv ≡ 0 mod d}, whose form H is quickly found.
// For a random b the index is usually tiny, and the form of AH⁻¹ can be computed
// modulo that index (after Pauderis and Storjohann). Any other matrix has a
// regular part: further rows are added to it, and further columns follow from
// the echelon form over Q.

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// maxDirect is the largest rank at which the rows are simply added one by one.
const maxDirect = 20

// Hermite returns the non-zero rows of Hermite's form of a.
func Hermite(t *task.Task, a Ints) Ints {
	if min(len(a), Width(a)) <= maxDirect || prefersBareiss(a) {
		h := newTriangle(t, Width(a), nil)
		h.add(a)
		return h.reduce()
	}
	e := EchelonOf(t, a)
	if len(e.Pivots) == 0 {
		return nil
	}
	narrow := columnsOf(a, e.Pivots)
	h := regularHermite(t, Pick(narrow, e.Independent))
	h.add(Pick(narrow, Complement(e.Independent, len(a))))
	basis := h.reduce()
	return interleave(basis, e.Pivots, divide(Mul(t, basis, e.Numerators), e.Denominator), e.Free)
}

func regularHermite(t *task.Task, a Ints) *triangle {
	v, d := solve(t, a, randomColumn(len(a)))
	outer := &triangle{task: t, rows: KernelMod(t, v, d)}
	// As v/d is in lowest terms, the outer lattice has index d in Zⁿ.
	index := detOver(t, a, d)
	index.Abs(index)
	inner := HermiteMod(t, outer.coordinates(a), index)
	return &triangle{task: t, rows: Mul(t, inner, outer.rows), modulus: bigint.Mul(index, index, d)}
}

// HermiteTransform returns Hermite's form h of a, with its zero rows, and a
// unimodular u with ua = h. They are the two halves of the form of (a | 1).
func HermiteTransform(t *task.Task, a Ints) (h, u Ints) {
	if Width(a) <= maxDirect {
		return split(relations(t, a, nil).reduce(), Width(a))
	}
	return split(Hermite(t, besideIdentity(a)), Width(a))
}

// HermiteMod returns Hermite's form of the lattice that the rows of a span with
// m·Zⁿ. Its rows that are not zero modulo m are Howell's form over Z/m.
func HermiteMod(t *task.Task, a Ints, m *big.Int) Ints {
	h := newTriangle(t, Width(a), m)
	h.add(a)
	return h.reduce()
}

// relations returns the lattice of the pairs (xa, x), modulo m unless that is nil.
func relations(t *task.Task, a Ints, m *big.Int) *triangle {
	rows := besideIdentity(a)
	slices.Reverse(rows) // so that a row finds the later pivots in place
	h := newTriangle(t, Width(rows), m)
	h.add(rows)
	return h
}

// KernelMod returns Hermite's form of the lattice {x : xa ≡ 0 mod m}.
func KernelMod(t *task.Task, a Ints, m *big.Int) Ints {
	h := relations(t, a, m)
	clear(h.rows[:Width(a)])
	_, kernel := split(h.reduce(), Width(a))
	return kernel
}

// SolveMod returns some x with xa ≡ b mod m, if there is one.
func SolveMod(t *task.Task, a, b Ints, m *big.Int) (x Ints, ok bool) {
	h, pairs := relations(t, a, m), clone(beside(b, NewInts(len(b), len(a))))
	for _, v := range pairs {
		for _, c := range v {
			c.Neg(c)
		}
		// v stays of the form (xa − b, x).
		h.reduceFrom(v, 0)
	}
	rest, x := split(pairs, Width(a))
	return x, MaxBits(rest...) == 0
}

// Kernel returns Hermite's form of the lattice {x ∈ Zⁿ : ax = 0}. Such an x is
// fixed by its free coordinates, which must make the others integral.
func Kernel(t *task.Task, a Ints) Ints {
	// With the columns reversed, the free coordinates are the earliest possible,
	// so they hold the pivots of the kernel.
	e := EchelonOf(t, mirror(a))
	if len(e.Pivots) == 0 {
		return Identity(Width(a))
	}
	if len(e.Free) == 0 {
		return nil
	}
	dependent := Transpose(mirror(e.Numerators))
	free := KernelMod(t, dependent, e.Denominator)
	others := divide(Mul(t, free, dependent), new(big.Int).Neg(e.Denominator))
	return mirror(interleave(mirror(free), e.Free, others, e.Pivots))
}
