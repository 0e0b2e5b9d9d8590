package limb

import "math/big"

const (
	// minPlanar is the least length of a vector that is worth turning into planes.
	minPlanar = 6
	// planarChunk is the number of residues converted at a time, to stay in the first cache.
	planarChunk = 64
	maxDigits   = (64*MaxShort + DigitBits - 1) / DigitBits
)

// A planar does Montgomery arithmetic on eight residues at once. Its radix
// 2^(52·digits) exceeds R by 2^s with s ≥ 4, so one factor is first multiplied by 2^s.
type planar struct {
	*Layout
	shifted *Layout  // splits 2^s·x
	excess  []uint64 // 2^s in Montgomery form
	modulus []uint64 // digits, then −1/p mod 2⁵²
}

func newPlanar(m *Mont, p *big.Int) *planar {
	digits := (64*m.N + DigitBits - 1) / DigitBits
	pl := &planar{
		Layout:  NewLayout(m.N, digits),
		shifted: newLayout(m.N, digits, DigitBits*digits-64*m.N),
		excess:  make([]uint64, m.N),
		modulus: append(Digits(p, digits), m.negInv[0]&DigitMask),
	}
	t := new(big.Int).Lsh(big.NewInt(1), uint(DigitBits*digits))
	SetBig(pl.excess, t.Mod(t, p))
	return pl
}

// setDigits writes the digits of one residue.
func (pl *planar) setDigits(z, x []uint64) {
	for j := range pl.Digits {
		z[j] = BitsAt(x, DigitBits*j) & DigitMask
	}
}

// VecMul sets zᵢ = xᵢyᵢ/R.
func (m *Mont) VecMul(z, x, y []uint64) {
	pl, n := m.planar, m.N
	if pl == nil || len(z) < 2*minPlanar*n {
		for i := 0; i < len(z); i += n {
			m.Mul(z[i:i+n], x[i:i+n], y[i:i+n])
		}
		return
	}
	s := Borrow()
	a, b := s.Take(pl.Digits*planarChunk), s.Take(pl.Digits*planarChunk)
	for i := 0; i < len(z); i += planarChunk * n {
		end := min(i+planarChunk*n, len(z))
		pl.Split(a, planarChunk, x[i:end])
		pl.shifted.Split(b, planarChunk, y[i:end])
		mulPlanesIFMA(&a[0], &a[0], &b[0], &pl.modulus[0], planarChunk, (end-i)/n, pl.Digits)
		pl.Join(z[i:end], a, planarChunk)
	}
	s.Return()
}

// VecScale sets zᵢ = c·xᵢ/R, or adds that to zᵢ if accumulate is set.
func (m *Mont) VecScale(z, x, c []uint64, accumulate bool) {
	pl, n := m.planar, m.N
	if pl == nil || len(z) < 2*minPlanar*n {
		for i := 0; i < len(z); i += n {
			if accumulate {
				m.addMul(z[i:i+n], x[i:i+n], c)
			} else {
				m.Mul(z[i:i+n], x[i:i+n], c)
			}
		}
		return
	}
	s := Borrow()
	defer s.Return()
	planes, t := s.Take(pl.Digits*planarChunk), s.Take(n*planarChunk)
	var digits [maxDigits]uint64
	m.Mul(t[:n], c, pl.excess)
	pl.setDigits(digits[:], t[:n])
	for i, offset := 0, 0; i < len(z); i += planarChunk * n {
		z := z[i:min(i+planarChunk*n, len(z))]
		pl.Split(planes, planarChunk, x[i:i+len(z)])
		combinePlanesIFMA(&planes[0], &planes[0], &offset, &digits[0], &pl.modulus[0], 1, planarChunk, len(z)/n, pl.Digits)
		if accumulate {
			pl.Join(t[:len(z)], planes, planarChunk)
			m.Add(z, z, t)
		} else {
			pl.Join(z, planes, planarChunk)
		}
	}
}

// addMul adds xy/R to z.
func (m *Mont) addMul(z, x, y []uint64) {
	var short [MaxShort]uint64
	t := short[:]
	if m.N > MaxShort {
		s := Borrow()
		defer s.Return()
		t = s.Take(m.N)
	}
	m.Mul(t, x, y)
	m.Add(z, z, t)
}

// MaxShortFactor is the most coefficients that Convolve takes in its second
// factor: with 4 spare bits, a sum of 16 products still reduces to below 2p.
const MaxShortFactor = 16

// Convolve fills z with the first coefficients of the polynomial product xy/R,
// by the schoolbook method; z is no longer than the product.
func (m *Mont) Convolve(z, x, y []uint64) {
	pl, n := m.planar, m.N
	nx, ny, nz := len(x)/n, len(y)/n, len(z)/n
	if pl == nil || nx < minPlanar || ny > MaxShortFactor || nx*ny < 6*minPlanar {
		for k := range nz {
			from, to := max(k-ny+1, 0), min(k+1, nx)
			m.Dot(z[k*n:], x[from*n:], y, to-from, k-from, -1)
		}
		return
	}
	s := Borrow()
	stride := MaxShortFactor + Pad(nx+ny)
	in, out, t := s.Zeros(pl.Digits*stride), s.Take(pl.Digits*stride), s.Take(n)
	pl.Split(in[MaxShortFactor:], stride, x)
	digits := s.Take(ny * pl.Digits)
	var offsets [MaxShortFactor]int
	for j := range ny {
		m.Mul(t, y[j*n:], pl.excess)
		pl.setDigits(digits[j*pl.Digits:], t)
		offsets[j] = MaxShortFactor - j
	}
	for k := 0; k < nz; k += Lanes {
		from, to := max(k-nx+1, 0), min(k+Lanes, ny)
		combinePlanesIFMA(&out[k], &in[k], &offsets[from], &digits[from*pl.Digits], &pl.modulus[0], to-from, stride, Lanes, pl.Digits)
	}
	pl.Join(z, out, stride)
	s.Return()
}
