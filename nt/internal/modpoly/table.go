package modpoly

import (
	"bytes"
	_ "embed" // for the table
	"encoding/binary"
	"errors"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

//go:generate go run ./gen table.bin

// TableLevel is the largest level whose small equation is embedded.
const TableLevel = 271

// table holds, for each prime up to TableLevel, its level, a length, and its
// small equation as encode writes it.
//
//go:embed table.bin
var table []byte

// Small returns the equation that point counting uses at the prime level
// ℓ ≤ MaxAtkin: Atkin's, or the canonical one where that is smaller. Up to
// TableLevel it is decoded from the table on first use; later levels are
// computed, in O(ℓ⁵ log ℓ) word operations, and cached on disk.
func Small(t *task.Task, l int) (*Poly, error) {
	if err := checkLevel(KindAtkin, l, MaxAtkin); err != nil {
		return nil, err
	}
	if kind, _ := tableEntry(l); kind == KindCanonical {
		return remember(t, KindCanonical, l, func() *Poly { return fromTable(l) }), nil
	}
	return Atkin(t, l)
}

// tableEntry returns the kind and encoding of level l, or nil if it is absent.
func tableEntry(l int) (Kind, []byte) {
	for rest := table; len(rest) > 0; {
		level, size := binary.LittleEndian.Uint16(rest), binary.LittleEndian.Uint32(rest[2:])
		entry := rest[6:][:size]
		if int(level) == l {
			return Kind(entry[1]), entry
		}
		rest = rest[6+size:]
	}
	return KindAtkin, nil
}

// fromTable returns the embedded equation of level l, or nil.
func fromTable(l int) *Poly {
	_, entry := tableEntry(l)
	p, _ := decode(entry)
	return p
}

func computeSmall(t *task.Task, l int) *Poly {
	if leastPole(l) == nil {
		return canonicalFunction(l).polynomial(t)
	}
	return computeAtkin(t, l)
}

// BuildTable computes the content of the embedded table afresh.
func BuildTable(t *task.Task) ([]byte, error) {
	var out bytes.Buffer
	for _, l := range integer.Primes(TableLevel) {
		entry := encode(computeSmall(t, int(l)))
		out.Write(binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint16(nil, uint16(l)), uint32(len(entry))))
		out.Write(entry)
	}
	if out.Len() > 2_000_000 {
		return nil, errors.New("the table has grown past 2 MB, and every compiled cell links it")
	}
	return out.Bytes(), nil
}
