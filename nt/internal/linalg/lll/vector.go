package lll

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
)

const (
	// wordBits is the most bits of an entry that is held in a word.
	wordBits = 62
	// plainBits is the most bits of a number that is approximated without an exponent.
	plainBits = 200
)

// A vector of integers is held in words while they suffice. Its approximation
// is valid after settle.
type vector struct {
	words []int64
	long  []big.Int // allocated when first needed
	wide  bool      // whether long holds the entries, and not words
	bound float64   // at least the largest |words[i]|, but for rounding

	approx   []float64 // the entries over 2^exponent
	exponent int
	square   float64 // Σ approx[i]²
}

// scratch is room for intermediate integers.
type scratch struct{ x, y, term, sum big.Int }

func newVector(entries []*big.Int) *vector {
	v := &vector{words: make([]int64, len(entries)), approx: make([]float64, len(entries))}
	if linalg.MaxBits(entries) > wordBits {
		v.widen()
	}
	for i, x := range entries {
		if v.wide {
			v.long[i].Set(x)
		} else {
			v.words[i] = x.Int64()
		}
	}
	v.settle()
	return v
}

// at returns entry i, perhaps in room.
func (v *vector) at(i int, room *big.Int) *big.Int {
	if v.wide {
		return &v.long[i]
	}
	return room.SetInt64(v.words[i])
}

// ints returns a copy of the entries.
func (v *vector) ints() []*big.Int { return v.copyTo(linalg.NewInts(1, len(v.words))[0]) }

func (v *vector) copyTo(z []*big.Int) []*big.Int {
	for i, x := range z {
		x.Set(v.at(i, x))
	}
	return z
}

func (v *vector) isZero() bool { return v.square == 0 }

// bits returns about the bit length of the vector's length.
func (v *vector) bits() int {
	_, e := math.Frexp(v.square)
	return v.exponent + e/2
}

func (v *vector) widen() {
	if v.long == nil {
		v.long = make([]big.Int, len(v.words))
	}
	for i, x := range v.words {
		v.long[i].SetInt64(x)
	}
	v.wide = true
}

// subMul subtracts q·2^shift·w.
func (v *vector) subMul(w *vector, q *big.Int, shift uint, s *scratch) {
	if !v.wide && !w.wide && shift == 0 && q.IsInt64() {
		c := q.Int64()
		bound := v.bound + math.Abs(float64(c))*w.bound
		if bound < 1<<wordBits {
			v.bound = bound
			subMulWords(v.words, w.words, c)
			return
		}
	}
	if !v.wide {
		v.widen()
	}
	for i := range v.long {
		if x := w.at(i, &s.x); x.Sign() != 0 {
			v.long[i].Sub(&v.long[i], s.term.Lsh(s.term.Mul(x, q), shift))
		}
	}
}

func subMulWords(z, x []int64, c int64) {
	x = x[:len(z)]
	for i := range z {
		z[i] -= c * x[i]
	}
}

// settle returns to words if it can, and renews the approximation.
func (v *vector) settle() {
	if v.wide {
		v.settleWide()
	}
	if !v.wide {
		var all int64
		approx := v.approx[:len(v.words)]
		for i, x := range v.words {
			approx[i] = float64(x)
			all |= x ^ x>>63
		}
		v.exponent, v.bound = 0, float64(all)+1
	}
	v.square = dot(v.approx, v.approx)
}

func (v *vector) settleWide() {
	size := 0
	for i := range v.long {
		size = max(size, v.long[i].BitLen())
	}
	v.wide, v.exponent = size > wordBits, max(0, size-plainBits)
	for i := range v.long {
		if v.wide {
			m, e := linalg.Leading(&v.long[i])
			v.approx[i] = scale(m, e-v.exponent)
		} else {
			v.words[i] = v.long[i].Int64()
		}
	}
}

// dot returns the exact scalar product, in s.
func (v *vector) dot(w *vector, s *scratch) *big.Int {
	if !v.wide && !w.wide && v.bound*w.bound*float64(len(v.words)) < 1<<wordBits {
		var sum int64
		for i, x := range v.words {
			sum += x * w.words[i]
		}
		return s.sum.SetInt64(sum)
	}
	s.sum.SetInt64(0)
	for i := range v.words {
		s.sum.Add(&s.sum, bigint.Mul(&s.term, v.at(i, &s.x), w.at(i, &s.y)))
	}
	return &s.sum
}

// scale returns x·2^e.
func scale(x float64, e int) float64 {
	if e == 0 {
		return x
	}
	return math.Ldexp(x, e)
}

// dot returns Σ xᵢyᵢ. Here and elsewhere a conversion keeps a product from being
// fused with its sum, so that the steps are the same on every processor.
func dot(x, y []float64) float64 {
	var a, b, c, d float64
	y = y[:len(x)]
	i := 0
	for ; i < len(x)-3; i += 4 {
		a += float64(x[i] * y[i])
		b += float64(x[i+1] * y[i+1])
		c += float64(x[i+2] * y[i+2])
		d += float64(x[i+3] * y[i+3])
	}
	for ; i < len(x); i++ {
		a += float64(x[i] * y[i])
	}
	return (a + b) + (c + d)
}
