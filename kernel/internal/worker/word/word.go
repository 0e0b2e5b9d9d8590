// Package word does the arithmetic on Go's integers inside a compiled formula. It
// gives what the methods of nt.Element give, and is quicker while the values fit an int.
package word

import (
	"cmp"
	"math/bits"

	"github.com/hasse-nt/hasse/nt"
)

// A Word is an int, or else whatever an operation on ints has made.
type Word struct {
	n    int
	long *nt.Element // nil if the value is n
}

// Of returns n.
func Of[T int | int8 | int16 | int32 | int64](n T) Word { return Word{n: int(n)} }

// Number returns x as an argument for nt. It is inlined, and so allocates nothing.
func (x Word) Number() nt.Number {
	if x.long == nil {
		return x.n
	}
	return *x.long
}

// Element returns x in its ring.
func (x Word) Element() nt.Element { return nt.Exact(x.Number()) }

// Int returns x, which must be an int.
func (x Word) Int() int {
	if x.long == nil {
		return x.n
	}
	return x.long.Int()
}

//go:noinline
func slowly(op func(nt.Element, nt.Number) nt.Element, x, y Word) Word {
	return Word{long: new(op(x.Element(), y.Element()))}
}

// Add returns x + y.
func (x Word) Add(y Word) Word {
	if sum := x.n + y.n; x.long == nil && y.long == nil && (sum^x.n)&(sum^y.n) >= 0 {
		return Word{n: sum}
	}
	return slowly(nt.Element.Add, x, y)
}

// Sub returns x − y.
func (x Word) Sub(y Word) Word {
	if difference := x.n - y.n; x.long == nil && y.long == nil && (x.n^y.n)&(x.n^difference) >= 0 {
		return Word{n: difference}
	}
	return slowly(nt.Element.Sub, x, y)
}

// Neg returns −x.
func (x Word) Neg() Word { return Word{}.Sub(x) }

// Mul returns xy.
func (x Word) Mul(y Word) Word {
	if product, ok := multiply(x.n, y.n); ok && x.long == nil && y.long == nil {
		return Word{n: product}
	}
	return slowly(nt.Element.Mul, x, y)
}

func multiply(x, y int) (product int, fits bool) {
	high, low := bits.Mul(uint(x), uint(y))
	// A negative factor is 2⁶⁴ more as a uint, which adds the other factor to the high word.
	const sign = bits.UintSize - 1
	signed := int(high) - x>>sign&y - y>>sign&x
	return int(low), signed == int(low)>>sign
}

// Pow returns xʸ.
func (x Word) Pow(y Word) Word {
	power, fits := 1, x.long == nil && y.long == nil && 0 <= y.n && y.n < bits.UintSize
	for i := 0; i < y.n && fits; i++ {
		power, fits = multiply(power, x.n)
	}
	if fits {
		return Word{n: power}
	}
	return slowly(nt.Element.Pow, x, y)
}

// Mod returns the remainder of x by y, which is not negative.
func (x Word) Mod(y Word) Word {
	if x.long == nil && y.long == nil && y.n > 0 {
		rest := x.n % y.n
		return Word{n: rest + y.n&(rest>>(bits.UintSize-1))}
	}
	return slowly(nt.Element.Mod, x, y)
}

// Cmp returns −1, 0 or 1 as x is less than, equal to or greater than y.
func (x Word) Cmp(y Word) int {
	if x.long == nil && y.long == nil {
		return cmp.Compare(x.n, y.n)
	}
	return x.Element().Cmp(y.Number())
}

// Equal reports whether x = y.
func (x Word) Equal(y Word) bool { return x.Cmp(y) == 0 }
