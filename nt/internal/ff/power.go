package ff

import (
	"math/big"
	"math/rand/v2"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// WindowWidth returns the best width of a sliding window for an exponent of that many bits.
func WindowWidth(bits int) int {
	width := 1
	for _, least := range [...]int{12, 40, 100, 300, 1000} {
		if bits >= least {
			width++
		}
	}
	return width
}

// Window reads the exponent e downwards from bit top, which is set. It returns
// the odd value of at most width bits from there, and the place of its last bit.
func Window(e []uint64, top, width int) (value, low int) {
	low = max(top-width+1, 0)
	value = int(limb.BitsAt(e, low) & (1<<(top-low+1) - 1))
	for value&1 == 0 {
		value, low = value>>1, low+1
	}
	return value, low
}

func (f *common) Pow(z, x Elem, e *big.Int) {
	if e.Sign() == 0 {
		copy(z, f.one)
		return
	}
	F, w, s := f.self, f.limbs, limb.Borrow()
	defer s.Return()
	width, bits := WindowWidth(e.BitLen()), limb.Words(e)
	odd := s.Take(w << (width - 1))
	if copy(odd, x); e.Sign() < 0 {
		F.Inv(odd[:w], x)
	}
	if width > 1 {
		F.Sqr(z, odd[:w])
	}
	for i := w; i < len(odd); i += w {
		F.Mul(odd[i:i+w], odd[i-w:i], z)
	}
	value, done := Window(bits, e.BitLen()-1, width)
	copy(z, at(odd, value/2, w))
	for done > 0 {
		done--
		if w > 16 || done%1024 == 1023 {
			task.Poll()
		}
		if F.Sqr(z, z); bits[done/64]>>(done%64)&1 == 0 {
			continue
		}
		top := done
		value, done = Window(bits, top, width)
		for range top - done {
			F.Sqr(z, z)
		}
		F.Mul(z, z, at(odd, value/2, w))
	}
}

// squares is what square roots need in a field of odd order q = 2^twos·odd + 1.
type squares struct {
	nonSquare Elem
	twos      int
	exponent  *big.Int // (odd − 1)/2
	roots     Vec      // element i has order 2^(twos−i)
}

func (f *common) newSquares() *squares {
	F, sq := f.self, &squares{nonSquare: New(f.self)}
	for r := rand.New(rand.NewPCG(1, 1)); F.Legendre(sq.nonSquare) >= 0; {
		F.Random(sq.nonSquare, r)
	}
	odd := new(big.Int).Sub(f.q, big.NewInt(1))
	sq.twos = int(odd.TrailingZeroBits())
	odd.Rsh(odd, uint(sq.twos))
	sq.exponent, sq.roots = new(big.Int).Rsh(odd, 1), NewVec(F, sq.twos)
	F.Pow(At(F, sq.roots, 0), sq.nonSquare, odd)
	for i := 1; i < sq.twos; i++ {
		F.Sqr(At(F, sq.roots, i), At(F, sq.roots, i-1))
	}
	return sq
}

func (f *common) NonSquare() Elem { return f.squares().nonSquare }

// Sqrt is the method of Tonelli and Shanks: one power, and O(twos²) products.
func (f *common) Sqrt(z, x Elem) bool {
	if IsZero(x) {
		clear(z)
		return true
	}
	F, w, sq, s := f.self, f.limbs, f.squares(), limb.Borrow()
	defer s.Return()
	root, excess, t := s.Take(w), s.Take(w), s.Take(w)
	F.Pow(t, x, sq.exponent)
	F.Mul(root, t, x)
	F.Mul(excess, t, root) // root² = x·excess, and the order of excess is a falling power of 2
	for !Equal(excess, f.one) {
		task.Poll()
		log := 0
		for copy(t, excess); !Equal(t, f.one); log++ {
			if log+1 >= sq.twos {
				return false
			}
			F.Sqr(t, t)
		}
		F.Mul(root, root, at(sq.roots, sq.twos-log-1, w))
		F.Mul(excess, excess, at(sq.roots, sq.twos-log, w))
	}
	f.setSmaller(z, root)
	return true
}

// setSmaller sets z, which is not x, to the first of ±x in the order of [Cmp].
func (f *common) setSmaller(z, x Elem) {
	f.self.Neg(z, x)
	if f.self.compare(x, z) < 0 {
		copy(z, x)
	}
}
