package task

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"sync"
	"sync/atomic"
)

var (
	seed   atomic.Uint64
	shared = lockedSource{pcg: *rand.NewPCG(0, sharedStream)}
)

const sharedStream = 0x9e3779b97f4a7c15

type lockedSource struct {
	mu  sync.Mutex
	pcg rand.PCG
}

func (s *lockedSource) Uint64() uint64 {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.pcg.Uint64()
}

// Seed sets the seed of all random choices, which is 0 at the start, and
// restarts the shared stream.
func Seed(s uint64) {
	shared.mu.Lock()
	defer shared.mu.Unlock()
	seed.Store(s)
	shared.pcg.Seed(s, sharedStream)
}

// Rand returns a new generator that depends only on the seed and on stream.
// Each run of an algorithm takes its own, so that its steps depend neither on
// earlier calls nor on other goroutines.
func Rand(stream uint64) *rand.Rand {
	return rand.New(rand.NewPCG(seed.Load(), stream*sharedStream+1))
}

// Shared returns the stream behind users' own draws, such as a random point,
// which differ from call to call. It is safe for concurrent use.
func Shared() *rand.Rand { return rand.New(&shared) }

// Below returns a uniform integer in [0, n), for n > 0, by rejection.
func Below(r *rand.Rand, n *big.Int) *big.Int {
	bits := n.BitLen()
	buf := make([]byte, (bits+7)/8)
	for z := new(big.Int); ; {
		var word uint64
		for i := range buf {
			if i%8 == 0 {
				word = r.Uint64()
			}
			buf[i] = byte(word >> (i % 8 * 8))
		}
		buf[0] &= 0xff >> (8*len(buf) - bits)
		if z.SetBytes(buf).Cmp(n) < 0 {
			return z
		}
	}
}

// Below64 is [Below] for a word, and draws the same numbers.
func Below64(r *rand.Rand, n uint64) uint64 {
	size := bits.Len64(n)
	for {
		if z := bits.ReverseBytes64(r.Uint64()) >> (64 - (size+7)&^7) & (1<<size - 1); z < n {
			return z
		}
	}
}
