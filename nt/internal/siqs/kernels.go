package siqs

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

//go:generate go run -C ../asmgen . -pkg siqs -out ../siqs/kernels_amd64.s -stubs ../siqs/kernels_amd64.go

// These are the inner loops, each in AVX2 and in plain Go with the same results.

// packings[m] lists the set bits of m, so that a permutation by it packs those lanes together.
var packings = func() (table [256][8]uint8) {
	for m := range table {
		for k, rest := 0, uint(m); rest != 0; k, rest = k+1, rest&(rest-1) {
			table[m][k] = uint8(bits.TrailingZeros(rest))
		}
	}
	return table
}()

// moveRoots adds a step to both roots of each prime, or subtracts it if down is 1. It
// lists the hits: the roots of the long primes that lie in the block.
func (w *worker) moveRoots(steps []uint32, down int) {
	first, second, room := w.first, w.second, w.hits[:cap(w.hits)]
	if w.vector {
		w.hits = room[:moveRootsAVX2(&room[0], &first[0], &second[0], &w.primes[0], &steps[0], &packings, w.medium, len(first), w.length, down)]
		return
	}
	count, length := 0, uint32(w.length)
	for i, p := range w.primes {
		step := steps[i]
		if down == 1 {
			step = p - step
		}
		a, b := addMod(first[i], step, p), addMod(second[i], step, p)
		first[i], second[i] = a, b
		if i >= w.medium {
			room[count] = uint32(i)<<16 | a
			count += int((a - length) >> 31)
			room[count] = uint32(i)<<16 | b
			count += int((b - length) >> 31)
		}
	}
	w.hits = room[:count]
}

// strike sets each byte of the block to the sum of the logarithms of the sieved primes that divide its value.
func (w *worker) strike() {
	block, logs := &w.block, &w.logs
	clear(block[:w.length])
	if w.vector && w.small < w.medium {
		strikeAVX2(&block[0], &logs[0], &w.first[0], &w.second[0], &w.primes[0], &w.turns[0], w.small, w.medium, w.length)
	} else {
		for i := w.small; i < w.medium; i++ {
			a, b, p, log := w.first[i], w.second[i], w.primes[i], logs[i]
			for range w.turns[i] {
				block[uint16(a)] += log
				block[uint16(b)] += log
				a, b = a+p, b+p
			}
			spare := uint32(w.length + i%spareBytes)
			block[min(a, spare)] += log
			block[min(b, spare)] += log
		}
	}
	// Some processors hold a load until they know where all earlier stores go, so the loads come in groups.
	hits := w.hits
	for ; len(hits) >= 4; hits = hits[4:] {
		a, b, c, d := hits[0], hits[1], hits[2], hits[3]
		logA, logB, logC, logD := logs[a>>16], logs[b>>16], logs[c>>16], logs[d>>16]
		block[uint16(a)] += logA
		block[uint16(b)] += logB
		block[uint16(c)] += logC
		block[uint16(d)] += logD
	}
	for _, hit := range hits {
		block[uint16(hit)] += logs[hit>>16]
	}
}

// scan lists the places whose byte has reached the threshold.
func (w *worker) scan() []uint32 {
	bias := 128 - w.threshold
	if w.vector {
		return w.places[:scanAVX2(&w.places[0], &w.block[0], w.length, bias)]
	}
	const ones = 0x0101010101010101
	places := w.places[:0]
	for at := 0; at < w.length; at += 8 {
		for tops := (binary.LittleEndian.Uint64(w.block[at:]) + uint64(bias)*ones) & (128 * ones); tops != 0; tops &= tops - 1 {
			places = append(places, uint32(at+bits.TrailingZeros64(tops)/8))
		}
	}
	return places
}

// dividing lists the primes with indices in [from, to) that have a root at the place. Both are multiples of 8.
func (w *worker) dividing(from, to int, place uint32) []uint32 {
	if w.vector {
		return w.found[:dividingAVX2(&w.found[0], &w.first[0], &w.second[0], &w.primes[0], &w.reciprocals[0], from, to, int(place))]
	}
	found := w.found[:0]
	for i := from; i < to; i++ {
		p := w.primes[i]
		rest := place - place*w.reciprocals[i]>>16*p // below 2p
		if rest = min(rest, rest-p); rest == w.first[i] || rest == w.second[i] {
			found = append(found, uint32(i))
		}
	}
	return found
}

// hitting lists in order the long primes that have a root at the place.
func (w *worker) hitting(place uint32) []uint32 {
	found := w.found[:0]
	if w.vector && len(w.hits) > 0 {
		for _, k := range w.found[:matchAVX2(&w.found[0], &w.hits[0], len(w.hits), int(place))] {
			if int(k) < len(w.hits) {
				found = append(found, w.hits[k]>>16)
			}
		}
		slices.Sort(found)
		return found
	}
	for _, hit := range w.hits {
		if uint16(hit) == uint16(place) {
			found = append(found, hit>>16)
		}
	}
	return found
}
