package linalg

// Determinants modulo any m. A row is packed into one integer, in slots so wide that they
// hold all that an elimination adds to them. A step on a row is then one product and one sum,
// and of the n³/3 operations on entries only n² need a reduction.

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A packing is a way to hold rows of residues.
type packing struct {
	divisor *bigint.Divisor
	slot    int // in words
}

func (p packing) pack(row []*big.Int) *big.Int {
	words := make([]uint64, len(row)*p.slot)
	for j, x := range row {
		limb.SetBig(words[j*p.slot:][:p.slot], x)
	}
	return limb.View(new(big.Int), words)
}

// at sets z to the least residue of entry j, and returns z.
func (p packing) at(z, row *big.Int, j int) *big.Int {
	words := limb.Words(row)
	from, to := min(j*p.slot, len(words)), min((j+1)*p.slot, len(words))
	return p.divisor.Mod(z, limb.View(new(big.Int), words[from:to]))
}

// unpack sets z to the least residues of the first entries, and returns z.
func (p packing) unpack(z []*big.Int, row *big.Int) []*big.Int {
	for j, x := range z {
		p.at(x, row, j)
	}
	return z
}

// ShrinkDet takes a square matrix of least residues modulo m, and eliminates until it meets a
// column with no unit. Then det a ≡ factor·det rest.
func ShrinkDet(t *task.Task, a Ints, m *big.Int) (factor *big.Int, rest Ints) {
	p := packing{bigint.NewDivisor(m), (2*m.BitLen() + bits.Len(uint(len(a))) + 63) / 64}
	rows, entries := make([]*big.Int, len(a)), NewInts(1, len(a))[0]
	for i, row := range a {
		rows[i] = p.pack(row)
	}
	factor = big.NewInt(1)
	var pivot, inverse, c, term big.Int
	for len(rows) > 0 {
		// The columns are taken from the last, so that a row only has to be cut short.
		last := len(rows) - 1
		i := last
		for i >= 0 && bigint.ModInverse(&inverse, p.at(&pivot, rows[i], last), m) == nil {
			t.Check()
			i--
		}
		if i < 0 {
			break
		}
		if i != last {
			rows[i], rows[last] = rows[last], rows[i]
			factor.Neg(factor)
		}
		p.divisor.Mod(factor, bigint.Mul(&term, factor, &pivot))
		by := p.pack(p.unpack(entries[:last], rows[last]))
		inverse.Sub(m, &inverse) // so that nothing is ever subtracted
		rows = rows[:last]
		for _, row := range rows {
			t.Check()
			p.divisor.Mod(&c, bigint.Mul(&term, p.at(&c, row, last), &inverse))
			row.SetBits(row.Bits()[:min(last*p.slot, len(row.Bits()))])
			row.Add(row, bigint.Mul(&term, &c, by))
		}
	}
	rest = NewInts(len(rows), len(rows))
	for i, row := range rows {
		t.Check()
		p.unpack(rest[i], row)
	}
	return factor, rest
}
