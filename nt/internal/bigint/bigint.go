// Package bigint is arithmetic on *big.Int and *big.Rat in quasi-linear time,
// which the stop button can interrupt. Short operands cost what they do in
// math/big, or less.
//
// The functions on integers take their destinations first and give the results
// of the methods of the same name in math/big; a destination may be an operand.
// An interrupt leaves the destinations with any value. The functions on
// rationals return a new value, but for [SharedSum], and leave their operands alone.
package bigint

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ntt"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

var one = big.NewInt(1)

// Word returns w as a new integer, in one allocation where math/big takes two.
func Word(w uint64) *big.Int {
	z := &struct {
		big.Int
		limbs [1]big.Word
	}{limbs: [1]big.Word{big.Word(w)}}
	return z.SetBits(z.limbs[:])
}

// New returns 0 with room for so many words, in one allocation if they are few. The
// sizes are those that Go's allocator has.
func New(words int) *big.Int {
	switch {
	case words <= 2:
		z := new(roomyInt[[2]big.Word])
		return z.SetBits(z.words[:0])
	case words <= 6:
		z := new(roomyInt[[6]big.Word])
		return z.SetBits(z.words[:0])
	case words <= 10:
		z := new(roomyInt[[10]big.Word])
		return z.SetBits(z.words[:0])
	case words <= 18:
		z := new(roomyInt[[18]big.Word])
		return z.SetBits(z.words[:0])
	}
	return new(big.Int)
}

type roomyInt[Words any] struct {
	big.Int
	words Words
}

// Int is [Word] for a number with a sign.
func Int(k int64) *big.Int {
	if k < 0 {
		return negateIf(true, Word(-uint64(k)))
	}
	return Word(uint64(k))
}

// Words returns the words as integers, in two allocations. It takes over their memory.
func Words(words []uint64) []*big.Int {
	list, values := make([]*big.Int, len(words)), make([]big.Int, len(words))
	for i := range list {
		list[i] = limb.View(&values[i], words[i:i+1])
	}
	return list
}

// Ints returns the numbers as new integers, in two allocations.
func Ints(numbers []int64) []big.Int {
	values, limbs := make([]big.Int, len(numbers)), make([]uint64, len(numbers))
	for i, k := range numbers {
		limbs[i] = uint64(max(k, -k))
		negateIf(k < 0, limb.View(&values[i], limbs[i:i+1]))
	}
	return values
}

// Mul sets z = xy and returns z.
func Mul(z, x, y *big.Int) *big.Int { return ntt.MulInt(z, x, y) }

// Pow sets z = xⁿ and returns z. The twos in x cost only a shift.
func Pow(z, x *big.Int, n uint) *big.Int {
	if n == 0 {
		return z.SetInt64(1)
	}
	t := borrow()
	twos := x.TrailingZeroBits()
	odd, power, square := t[0].Rsh(x, twos), &t[1], &t[2]
	power.Set(odd)
	for i := bits.Len(n) - 2; i >= 0; i-- {
		Mul(square, power, power)
		if n>>i&1 == 1 {
			Mul(power, square, odd)
		} else {
			power, square = square, power
		}
	}
	z.Lsh(power, twos*n)
	t.release()
	return z
}

// Product returns the product of the words, by a balanced tree.
func Product(factors []uint64) *big.Int {
	if len(factors) > 16 {
		task.Poll()
		left := Product(factors[:len(factors)/2])
		return Mul(left, left, Product(factors[len(factors)/2:]))
	}
	z := append(make([]uint64, 0, len(factors)+1), 1)
	for _, f := range factors {
		var carry uint64
		for i, w := range z {
			carry, z[i] = limb.MulAdd(0, carry, w, f)
		}
		if carry != 0 {
			z = append(z, carry)
		}
	}
	return limb.Adopt(new(big.Int), z)
}

// A spare is a set of temporaries, whose memory serves one call after another.
type spare [5]big.Int

var spares = sync.Pool{New: func() any { return new(spare) }}

func borrow() *spare      { return spares.Get().(*spare) }
func (s *spare) release() { spares.Put(s) }

func length(x *big.Int) int { return len(x.Bits()) }

func isOne(x *big.Int) bool { return length(x) == 1 && x.Bits()[0] == 1 && x.Sign() > 0 }

// lowWord returns |x| mod 2⁶⁴.
func lowWord(x *big.Int) uint64 {
	if length(x) == 0 {
		return 0
	}
	return uint64(x.Bits()[0])
}

// high returns |x| without its n least limbs. It shares x's memory, and is only for reading.
func high(x *big.Int, n int) *big.Int { return new(big.Int).SetBits(x.Bits()[min(n, length(x)):]) }

// low returns the n least limbs of |x|, in the same way.
func low(x *big.Int, n int) *big.Int { return new(big.Int).SetBits(x.Bits()[:min(n, length(x))]) }

// negateIf changes the sign of z if asked to, and returns z.
func negateIf(negative bool, z *big.Int) *big.Int {
	if negative {
		z.Neg(z)
	}
	return z
}
