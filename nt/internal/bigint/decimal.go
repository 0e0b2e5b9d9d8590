package bigint

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A long numeral is two of half the length, and its value is high·10ᵏ + low. So
// both conversions cost O(log n) products, with the powers found by squaring. Of 10ᵏ
// only 5ᵏ needs a product or a division, and that is shorter by three tenths.

const (
	wordDigits = 19
	wordPower  = 10_000_000_000_000_000_000
	leafDigits = 34 * wordDigits // the most that are converted a word at a time
)

// halvings returns the length of the leaves, and their number as a power of two, for a numeral of n digits.
func halvings(n int) (leaf, levels int) {
	levels = bits.Len(uint((n - 1) / leafDigits))
	return (n-1)>>levels + 1, levels
}

// powersOfFive returns 5 to the powers leaf, 2·leaf, 4·leaf, ….
func powersOfFive(leaf, levels int) []*big.Int {
	powers := make([]*big.Int, levels)
	for i := range powers {
		if i == 0 {
			powers[i] = Pow(new(big.Int), big.NewInt(5), uint(leaf))
		} else {
			powers[i] = Mul(new(big.Int), powers[i-1], powers[i-1])
		}
	}
	return powers
}

// Text returns x in decimal.
func Text(x *big.Int) string {
	if x.IsInt64() {
		return strconv.FormatInt(x.Int64(), 10)
	}
	leaf, levels := halvings(x.BitLen()*30103/100000 + 1)
	powers := powersOfFive(leaf, levels)
	divisors := make([]*Divisor, max(levels-1, 0)) // the largest power serves only once
	for i := range divisors {
		divisors[i] = NewDivisor(powers[i])
	}
	text := make([]byte, 1+leaf<<levels)
	halves, twos := make([]pair, levels), new(big.Int)
	// write fills digits with x < 10^len(digits), which it destroys.
	var write func(digits []byte, x *big.Int, level int)
	write = func(digits []byte, x *big.Int, level int) {
		if level < 0 {
			writeLeaf(digits, limb.Words(x))
			return
		}
		task.Poll()
		q, r, k := &halves[level][0], &halves[level][1], leaf<<level
		bitField(twos, x, 0, k)
		x.Rsh(x, uint(k))
		if level < len(divisors) {
			divisors[level].DivMod(q, r, x)
		} else {
			QuoRem(q, r, x, powers[level])
		}
		r.Add(r.Lsh(r, uint(k)), twos)
		write(digits[:len(digits)/2], q, level-1)
		write(digits[len(digits)/2:], r, level-1)
	}
	write(text[1:], new(big.Int).Abs(x), levels-1)
	first := 1
	for text[first] == '0' {
		first++
	}
	if x.Sign() < 0 {
		first--
		text[first] = '-'
	}
	return string(text[first:])
}

// writeLeaf fills digits with the number that has the limbs x, which it destroys.
func writeLeaf(digits []byte, x []uint64) {
	for len(digits) > 0 {
		group := divideByWordPower(x)
		if len(x) > 0 && x[len(x)-1] == 0 {
			x = x[:len(x)-1]
		}
		var text [wordDigits]byte
		writeEight(text[:], group/1e16*1e5)
		writeEight(text[3:], group/1e8%1e8)
		writeEight(text[11:], group%1e8)
		end := max(len(digits)-wordDigits, 0)
		copy(digits[end:], text[wordDigits-(len(digits)-end):])
		digits = digits[:end]
	}
}

// divideByWordPower does so in place, and returns the remainder. It multiplies by the reciprocal,
// as in Möller and Granlund, "Improved division by invariant integers".
func divideByWordPower(x []uint64) (rest uint64) {
	const reciprocal = (1<<128-1)/wordPower - 1<<64
	for i := len(x) - 1; i >= 0; i-- {
		q, fraction := limb.MulAdd(rest+1, x[i], rest, reciprocal)
		rest = x[i] - q*wordPower
		_, over := bits.Sub64(fraction, rest, 0)
		q, rest = q-over, rest+wordPower&-over
		if rest >= wordPower {
			q, rest = q+1, rest-wordPower
		}
		x[i] = q
	}
	return rest
}

// writeEight writes the eight digits of x < 10⁸. The parts of a word are halved together, by products with reciprocals.
func writeEight(digits []byte, x uint64) {
	x = x/1e4 | x%1e4<<32
	high := x * 10486 >> 20 & 0x7f_0000007f
	x = high | (x-100*high)<<16
	high = x * 103 >> 10 & 0xf_000f_000f_000f
	x = high | (x-10*high)<<8
	binary.LittleEndian.PutUint64(digits, x|0x30303030_30303030)
}

// Parse sets z to the decimal integer s, which may have a sign, and returns z and
// true. If s is no such integer it returns nil and false.
func Parse(z *big.Int, s string) (*big.Int, bool) {
	digits, negative := strings.CutPrefix(s, "-")
	if !negative {
		digits = strings.TrimPrefix(s, "+")
	}
	for _, d := range []byte(digits) {
		if d-'0' > 9 {
			return nil, false
		}
	}
	if digits == "" {
		return nil, false
	}
	leaf, levels := halvings(len(digits))
	read(z, digits, leaf, powersOfFive(leaf, levels))
	return negateIf(negative, z), true
}

// read sets z to a numeral of at most leaf·2^len(powers) digits.
func read(z *big.Int, digits string, leaf int, powers []*big.Int) {
	if len(powers) == 0 {
		readLeaf(z, digits)
		return
	}
	task.Poll()
	level, t := len(powers)-1, borrow()
	cut := max(len(digits)-leaf<<level, 0)
	read(&t[0], digits[:cut], leaf, powers[:level])
	read(&t[1], digits[cut:], leaf, powers[:level])
	z.Add(z.Lsh(Mul(&t[2], &t[0], powers[level]), uint(leaf<<level)), &t[1])
	t.release()
}

func readLeaf(z *big.Int, digits string) {
	x := limb.Room(z, len(digits)/wordDigits+1)[:0]
	for digits != "" {
		size := (len(digits)-1)%wordDigits + 1
		var carry uint64
		for _, d := range []byte(digits[:size]) {
			carry = 10*carry + uint64(d-'0')
		}
		for i, w := range x {
			carry, x[i] = limb.MulAdd(0, carry, w, wordPower)
		}
		x, digits = append(x, carry), digits[size:]
	}
	limb.Adopt(z, x)
}
