// Package ntt multiplies long polynomials and integers in quasi-linear time,
// by number-theoretic transforms modulo several primes of 50 bits.
//
// Coefficients are cut into planes of 52-bit digits, reduced modulo each prime,
// transformed, multiplied, transformed back, and put together by the Chinese
// remainder theorem. Every stage works on whole vector registers.
package ntt

import (
	"math"
	"math/big"
	"math/bits"
	"sync"
	"sync/atomic"
	"weak"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

//go:generate go run -C ../asmgen . -pkg ntt -out ../ntt/kernels_amd64.s -stubs ../ntt/kernels_amd64.go

const (
	primeBits = 50 // so that values below 4p fit a digit
	maxLog    = 30 // the longest transform has 2³⁰ points
	// keptRoots is the longest table of roots that outlives its use.
	keptRoots = 1 << 16
)

// constants are what the assembly knows of a prime, in the order of asmgen's offsets.
type constants struct {
	p, twiceP, negP, inverse, mask  uint64
	floatP, floatInv, biasedP, bias float64
}

// A prime is a modulus p ≡ 1 mod 2³⁰ just below 2⁵⁰, with the kernels of one path.
type prime struct {
	constants
	mod  limb.Mod
	path limb.Path
	root uint64 // of order 2³⁰, in Montgomery form

	one, minusOne, two, half factor

	mu    sync.Mutex
	short atomic.Pointer[roots]
	long  weak.Pointer[roots]
}

// A factor is a residue w with the ratio w/p that Shoup's product needs, both in the path's format.
// With AVX2 they are floats, and w is the residue of least size.
type factor struct{ w, ratio uint64 }

// The roots of unity that split the nodes of the tree: node j is the ring
// modulo x^m − w(j)², and its children 2j and 2j+1 are those modulo x^(m/2) ∓ w(j).
// They do not depend on the size of the transform.
type roots struct {
	w, ratio, invW, invRatio []uint64
}

var primes struct {
	sync.Mutex
	byPath [limb.IFMA + 1][]*prime
}

// firstPrimes returns the n largest primes.
func firstPrimes(path limb.Path, n int) []*prime {
	primes.Lock()
	defer primes.Unlock()
	list := primes.byPath[path]
	for len(list) < n {
		p := uint64(1<<primeBits + 1)
		if len(list) > 0 {
			p = list[len(list)-1].p
		}
		for p -= 1 << maxLog; !new(big.Int).SetUint64(p).ProbablyPrime(0); {
			p -= 1 << maxLog
		}
		list = append(list, newPrime(path, p))
	}
	primes.byPath[path] = list
	return list[:n:n]
}

func newPrime(path limb.Path, p uint64) *prime {
	m := limb.NewMod(p)
	q := &prime{mod: m, path: path, constants: constants{
		p: p, twiceP: 2 * p, negP: -p & limb.DigitMask, inverse: m.PInv & limb.DigitMask, mask: limb.DigitMask,
		floatP: float64(p), floatInv: 1 / float64(p), biasedP: 0x1p52 + float64(p), bias: 0x1p52,
	}}
	nonSquare := uint64(3)
	for m.Jacobi(nonSquare) != -1 {
		nonSquare++
	}
	q.root = m.Pow(m.To(nonSquare), p>>maxLog)
	q.one, q.minusOne, q.two, q.half = q.factor(m.One), q.factor(m.Neg(m.One)), q.factor(m.To(2)), q.factor(m.To(p/2+1))
	return q
}

// factor prepares the residue whose Montgomery form is x.
func (q *prime) factor(x uint64) factor {
	// As w·2⁶⁴ = ratio·p + x, the division is exact and can be done modulo 2⁶⁴.
	w, ratio := q.mod.From(x), -x*q.mod.PInv
	switch q.path {
	case limb.IFMA:
		return factor{w, ratio >> (64 - limb.DigitBits)}
	case limb.AVX2:
		_, above := bits.Sub64(q.p/2, w, 0)
		f := float64(int64(w - q.p&-above))
		return factor{math.Float64bits(f), math.Float64bits(f / q.floatP)}
	}
	return factor{w, ratio}
}

// roots returns tables that serve transforms of up to size points.
func (q *prime) roots(size int) *roots {
	n := size / 2
	if r := q.short.Load(); r != nil && len(r.w) >= n {
		return r
	}
	q.mu.Lock()
	defer q.mu.Unlock()
	if r := q.short.Load(); r != nil && len(r.w) >= n {
		return r
	}
	if r := q.long.Value(); r != nil && len(r.w) >= n {
		return r
	}
	r := q.newRoots(n)
	if n <= keptRoots {
		q.short.Store(r)
	} else {
		q.long = weak.Make(r)
	}
	return r
}

// newRoots returns the first n powers of the root in bit-reversed order, with their inverses.
func (q *prime) newRoots(n int) *roots {
	r := &roots{limb.Aligned(n), limb.Aligned(n), limb.Aligned(n), limb.Aligned(n)}
	m := q.mod
	r.w[0], r.ratio[0], r.invW[0], r.invRatio[0] = q.one.w, q.one.ratio, q.one.w, q.one.ratio
	for done := 1; done < n; done *= 2 {
		step := m.Pow(q.root, 1<<(maxLog-1-bits.Len(uint(done))))
		for j, w := range r.w[:done] {
			f := q.factor(m.Mul(q.value(factor{w: w}), step))
			r.w[done+j], r.ratio[done+j] = f.w, f.ratio
			// Roots at mirrored places between two powers of 2 multiply to −1.
			f = q.negated(f)
			r.invW[2*done-1-j], r.invRatio[2*done-1-j] = f.w, f.ratio
		}
	}
	return r
}

// negated returns −f, for f ≠ 0.
func (q *prime) negated(f factor) factor {
	switch q.path {
	case limb.IFMA:
		return factor{q.p - f.w, f.ratio ^ limb.DigitMask}
	case limb.AVX2:
		const sign = 1 << 63
		return factor{f.w ^ sign, f.ratio ^ sign}
	}
	return factor{q.p - f.w, ^f.ratio}
}

// halved returns f/2.
func (q *prime) halved(f factor) factor {
	x := q.value(f)
	return q.factor((x + q.p&-(x&1)) / 2)
}

// value undoes factor.
func (q *prime) value(f factor) uint64 {
	if q.path == limb.AVX2 {
		f.w = uint64(int64(math.Float64frombits(f.w))) + q.p
	}
	return q.mod.To(f.w)
}
