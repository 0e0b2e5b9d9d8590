package bigint

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// The Jacobi symbol of a positive pair can follow Euclid's algorithm, given only
// the pair and the quotients modulo 4 (Schönhage). Taking the denominator from the
// numerator changes nothing. To take an odd numerator from the denominator, first
// turn the symbol over by reciprocity. An even numerator b may be taken from the
// denominator a as it is: (b/a) = (b/(a − b)), but for a change of sign when b ≡ 2
// and a ≡ 3 modulo 4.

// A symbol is that state: the two numbers modulo 4, then the bits below.
type symbol uint8

const (
	secondBelow symbol = 1 << 4 // the denominator is the second number
	minus       symbol = 1 << 5
)

// after returns the state once the other number is taken q times from number i.
func (s symbol) after(i int, q uint64) symbol { return symbolSteps[i&1][q&3][s&63] }

var symbolSteps = func() (table [2][4][64]symbol) {
	for i := range table {
		for s := range symbol(64) {
			table[i][0][s] = s
			for q := 1; q < 4; q++ {
				table[i][q][s] = table[i][q-1][s].subtract(i)
			}
		}
	}
	return table
}()

// subtract is after for q = 1.
func (s symbol) subtract(i int) symbol {
	a, b := s>>(2*i)&3, s>>(2-2*i)&3
	if (s&secondBelow != 0) == (i == 1) {
		if b%2 == 1 {
			s ^= secondBelow
		}
		if a == 3 && b >= 2 {
			s ^= minus
		}
	}
	return s&^(3<<(2*i)) | (a-b)&3<<(2*i)
}

// Jacobi returns the Jacobi symbol (x/y), for odd y > 0, at the cost of a gcd.
func Jacobi(x, y *big.Int) int {
	if length(y) == 1 {
		return limb.Mod{P: lowWord(y)}.Jacobi(ModWord(x, lowWord(y)))
	}
	if x.Sign() == 0 {
		return 0
	}
	if a := lowWord(x); length(x) == 1 && a < 1<<62 {
		// For a > 0 the symbol has the period 4a in y.
		symbol := limb.Mod{P: ModWord(y, 4*a)}.Jacobi(a)
		if x.Sign() < 0 && lowWord(y)&3 == 3 {
			return -symbol
		}
		return symbol
	}
	if a, b := limb.Words(x), limb.Words(y); x.Sign() > 0 && slices.Equal(a[1:], b[1:]) && b[0]-a[0] < 1<<62 && a[0] <= b[0] {
		// This is the least residue of a short negative number.
		return Jacobi(Int(-int64(b[0]-a[0])), y)
	}
	e := newEuclid(x, y, 0)
	defer e.release()
	e.symbol = symbol(lowWord(x)&3|lowWord(y)&3<<2) | secondBelow
	if x.Sign() < 0 && lowWord(y)&3 == 3 {
		e.symbol ^= minus
	}
	e.reduce(0)
	switch {
	case !isOne(&e.v[0]):
		return 0
	case e.symbol&minus != 0:
		return -1
	}
	return 1
}
