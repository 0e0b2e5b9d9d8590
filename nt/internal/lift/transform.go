package lift

import (
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ntt"
)

// A transform multiplies planes, through their spectra.
type transform struct {
	*ntt.Single
	sum  []uint64
	room [2]planes // for the spectra that serve one product
}

func newTransform(n int, cyclic bool) *transform {
	single := ntt.NewSingle(n, cyclic)
	return &transform{Single: single, sum: limb.Aligned(single.Size())}
}

// spectrum returns the spectrum of each plane of a.
func (t *transform) spectrum(a planes) planes { return t.spectrumIn(new(planes), a) }

// briefSpectrum is spectrum in one of two rooms, which the next call overwrites.
func (t *transform) briefSpectrum(room int, a planes) planes { return t.spectrumIn(&t.room[room], a) }

func (t *transform) spectrumIn(room *planes, a planes) planes {
	for d, plane := range a {
		if d == len(*room) {
			*room = append(*room, make([]uint64, t.Size()))
		}
		t.Forward((*room)[d], plane)
	}
	return room.to(len(a))
}

// product sets z to the coefficients of a product from the given one on, from
// the spectra of the factors. Its digits are not carried.
func (t *transform) product(z, x, y planes, from int) planes {
	for d, plane := range z {
		first, last := max(0, d-len(y)+1), min(d, len(x)-1)
		for i := first; i <= last; i++ {
			t.Mul(t.sum, x[i], y[d-i], i > first)
		}
		if first > last {
			clear(plane)
		} else {
			t.Inverse(plane, t.sum, from)
		}
	}
	return z
}

// dot sets z to the coefficients of Σ xᵢyᵢ from the given one on, from the
// spectra of single planes.
func (t *transform) dot(z []uint64, x, y planes, from int) {
	for i := range x {
		t.Mul(t.sum, x[i], y[i], i > 0)
	}
	t.Inverse(z, t.sum, from)
}
