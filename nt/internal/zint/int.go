// Package zint is integers as immutable values, for formulas whose numbers are
// mostly small but may be of any size. A value that fits a word is held in one,
// and arithmetic on such values allocates nothing.
package zint

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
)

// An Int is an integer. The zero value is 0.
type Int struct {
	small int64    // the value if that is below 2⁶³ in size, and else 0
	large *big.Int // the value in the other case, and else nil; never changed
}

// Of returns k.
func Of[T int | int64](k T) Int {
	if int64(k) == math.MinInt64 {
		return Int{large: big.NewInt(math.MinInt64)}
	}
	return Int{small: int64(k)}
}

// From returns n, which nobody may change later.
func From(n *big.Int) Int {
	switch words := n.Bits(); {
	case len(words) == 0:
		return Int{}
	case len(words) == 1 && int64(words[0]) > 0:
		return Int{small: int64(n.Sign()) * int64(words[0])}
	}
	return Int{large: n}
}

// Big returns x as a new big.Int.
func (x Int) Big() *big.Int {
	if x.large == nil {
		return withRoom(1).SetInt64(x.small)
	}
	return new(big.Int).Set(x.large)
}

// View returns x as a big.Int that nobody may change.
func (x Int) View() *big.Int {
	if x.large == nil {
		return x.Big()
	}
	return x.large
}

// withRoom returns a zero. Unless it is to be long, one allocation holds its words too.
func withRoom(words int) *big.Int {
	switch {
	case words <= 4:
		cell := new(struct {
			z     big.Int
			words [4]big.Word
		})
		return cell.z.SetBits(cell.words[:0])
	case words <= 12:
		cell := new(struct {
			z     big.Int
			words [12]big.Word
		})
		return cell.z.SetBits(cell.words[:0])
	case words <= 24:
		cell := new(struct {
			z     big.Int
			words [24]big.Word
		})
		return cell.z.SetBits(cell.words[:0])
	}
	return new(big.Int)
}

// operand returns x as a big.Int, which for a small x lives in word.
func (x Int) operand(word *[1]big.Word) big.Int {
	if x.large != nil {
		return *x.large
	}
	var z big.Int
	word[0] = big.Word(x.size())
	z.SetBits(word[:])
	if x.small < 0 {
		z.Neg(&z)
	}
	return z
}

// size returns |x| for a small x.
func (x Int) size() uint64 { return uint64(max(x.small, -x.small)) }

func (x Int) words() int {
	if x.large == nil {
		return 1
	}
	return len(x.large.Bits())
}

// Int64 returns x, if it is below 2⁶³ in size.
func (x Int) Int64() (k int64, ok bool) { return x.small, x.large == nil }

// String writes x in decimal.
func (x Int) String() string { return bigint.Text(x.View()) }

// IsZero reports whether x is 0.
func (x Int) IsZero() bool { return x.small == 0 && x.large == nil }

// IsOne reports whether x is 1.
func (x Int) IsOne() bool { return x.small == 1 }

// Sign returns −1, 0 or 1.
func (x Int) Sign() int {
	if x.large != nil {
		return x.large.Sign()
	}
	return cmp.Compare(x.small, 0)
}

// Cmp returns the sign of x − y.
func (x Int) Cmp(y Int) int {
	switch {
	case x.large == nil && y.large == nil:
		return cmp.Compare(x.small, y.small)
	case x.large == nil:
		return -y.large.Sign()
	case y.large == nil:
		return x.large.Sign()
	}
	return x.large.Cmp(y.large)
}

// Equal reports whether x = y.
func (x Int) Equal(y Int) bool { return x.Cmp(y) == 0 }

// BitLen returns the number of bits of |x|.
func (x Int) BitLen() int {
	if x.large != nil {
		return x.large.BitLen()
	}
	return bits.Len64(x.size())
}

// Neg returns −x.
func (x Int) Neg() Int {
	if x.large == nil {
		return Int{small: -x.small}
	}
	z := *x.large // shares the words, which Neg in place leaves alone
	return Int{large: z.Neg(&z)}
}

// Abs returns |x|.
func (x Int) Abs() Int {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Add returns x + y.
func (x Int) Add(y Int) Int {
	s := x.small + y.small
	if x.large == nil && y.large == nil && (s^x.small)&(s^y.small) >= 0 && s != math.MinInt64 {
		return Int{small: s}
	}
	return x.addLarge(y, false)
}

// Sub returns x − y.
func (x Int) Sub(y Int) Int {
	d := x.small - y.small
	if x.large == nil && y.large == nil && (d^x.small)&(x.small^y.small) >= 0 && d != math.MinInt64 {
		return Int{small: d}
	}
	return x.addLarge(y, true)
}

func (x Int) addLarge(y Int, subtract bool) Int {
	if y.IsZero() {
		return x
	}
	if x.IsZero() && subtract {
		return y.Neg()
	}
	if x.IsZero() {
		return y
	}
	var u, v [1]big.Word
	a, b, z := x.operand(&u), y.operand(&v), withRoom(max(x.words(), y.words())+1)
	if subtract {
		return From(z.Sub(&a, &b))
	}
	return From(z.Add(&a, &b))
}

// Mul returns xy.
func (x Int) Mul(y Int) Int {
	if high, low := bits.Mul64(x.size(), y.size()); x.large == nil && y.large == nil && high == 0 && int64(low) >= 0 {
		return Int{small: x.small * y.small}
	}
	return x.mulLarge(y)
}

func (x Int) mulLarge(y Int) Int {
	switch {
	case x.IsZero() || y.IsOne():
		return x
	case y.IsZero() || x.IsOne():
		return y
	}
	z := withRoom(x.words() + y.words())
	if x.large != nil && y.large != nil {
		return Int{large: bigint.Mul(z, x.large, y.large)}
	}
	var u, v [1]big.Word
	a, b := x.operand(&u), y.operand(&v)
	return Int{large: z.Mul(&a, &b)}
}

// Times returns kx.
func (x Int) Times(k int) Int { return x.Mul(Of(k)) }

// Sqr returns x².
func (x Int) Sqr() Int { return x.Mul(x) }

// Pow returns xⁿ, for n ≥ 0.
func (x Int) Pow(n int) Int {
	z := Of(1)
	for i := bits.Len(uint(n)) - 1; i >= 0; i-- {
		z = z.Sqr()
		if n>>i&1 == 1 {
			z = z.Mul(x)
		}
	}
	return z
}
