package zint

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
)

// Div returns x/y, for a divisor y of x.
func (x Int) Div(y Int) Int {
	switch {
	case y.IsOne():
		return x
	case x.large == nil && y.large == nil:
		return Int{small: x.small / y.small}
	case x.large == nil:
		return Int{}
	case y.large == nil:
		var v [1]big.Word
		b := y.operand(&v)
		return From(withRoom(x.words()).Quo(x.large, &b))
	}
	return From(bigint.DivExact(withRoom(x.words()), x.large, y.large))
}

// Over returns x/k, for a divisor k of x.
func (x Int) Over(k int) Int { return x.Div(Of(k)) }

// Residue returns x mod m, in [0, m).
func (x Int) Residue(m uint64) uint64 {
	if x.large != nil {
		return integer.Mod64(x.large, m)
	}
	r := x.size() % m
	if x.small < 0 && r != 0 {
		return m - r
	}
	return r
}

// Mod returns x mod m in [0, m), for m > 0.
func (x Int) Mod(m Int) Int {
	switch {
	case m.large == nil:
		return Int{small: int64(x.Residue(uint64(m.small)))}
	case x.Sign() >= 0 && x.Cmp(m) < 0:
		return x
	}
	return From(bigint.Mod(withRoom(x.words()+1), x.View(), m.large))
}

// MulMod returns xy mod m in [0, m), for m > 0.
func (x Int) MulMod(y, m Int) Int {
	if x.large == nil && y.large == nil && uint64(x.small) < uint64(m.small) && y.small >= 0 {
		high, low := bits.Mul64(uint64(x.small), uint64(y.small))
		_, r := bits.Div64(high, low, uint64(m.small))
		return Int{small: int64(r)}
	}
	return x.Mul(y).Mod(m)
}

// InvMod returns 1/x mod m, for x prime to m > 1.
func (x Int) InvMod(m Int) Int {
	if m.large == nil {
		inverse, _ := integer.InvMod64(x.Residue(uint64(m.small)), uint64(m.small))
		return Int{small: int64(inverse)}
	}
	return From(bigint.ModInverse(new(big.Int), x.Mod(m).View(), m.large))
}

// GCD returns the greatest common divisor, which is not negative.
func (x Int) GCD(y Int) Int {
	switch {
	case x.large != nil && y.large != nil:
		return From(bigint.GCD(new(big.Int), x.large, y.large))
	case y.large != nil || x.large == nil && x.size() < y.size():
		x, y = y, x
	}
	if y.IsZero() {
		return x.Abs()
	}
	return Int{small: int64(integer.GCD64(x.Residue(y.size()), y.size()))}
}

// Remove writes x = pᵛ·rest with v as large as possible, for p ≥ 2. For x = 0, v is [integer.Infinite].
func (x Int) Remove(p Int) (v int, rest Int) {
	switch {
	case x.IsZero():
		return integer.Infinite, x
	case x.large == nil && p.large != nil:
		return 0, x
	case x.large == nil && p.small == 2:
		v = bits.TrailingZeros64(x.size())
		return v, Int{small: x.small >> v}
	case x.large == nil:
		for x.small%p.small == 0 {
			x.small /= p.small
			v++
		}
		return v, x
	case p.large == nil && x.Residue(uint64(p.small)) != 0:
		return 0, x
	case p.large == nil && x.words() <= 4:
		return x.removeShort(uint64(p.small))
	}
	v, n := integer.Remove(x.large, p.View())
	return v, From(n)
}

// Valuation is the v of [Int.Remove], which the residue modulo a power of p mostly tells.
func (x Int) Valuation(p Int) int {
	if x.large != nil && p.small == 2 {
		return int(x.large.TrailingZeroBits())
	}
	if x.large != nil && p.large == nil {
		power := uint64(p.small)
		for power < 1<<31 {
			power *= power
		}
		if r := x.Residue(power); r != 0 {
			x = Int{small: int64(r)}
		}
	}
	v, _ := x.Remove(p)
	return v
}

// removeShort is Remove for a large x of at most four words, which it divides in place.
func (x Int) removeShort(p uint64) (v int, rest Int) {
	z := withRoom(4).Set(x.large)
	words := z.Bits()
	for ; integer.Mod64(z, p) == 0; v++ {
		var r uint64
		for i := len(words) - 1; i >= 0; i-- {
			var q uint64
			q, r = bits.Div64(r, uint64(words[i]), p)
			words[i] = big.Word(q)
		}
		words = z.SetBits(words).Bits()
	}
	if x.Sign() < 0 {
		z.Neg(z)
	}
	return v, From(z)
}

// Jacobi returns the Jacobi symbol (x/n), for odd n > 0.
func (x Int) Jacobi(n Int) int {
	if n.large == nil {
		return integer.Jacobi64(x.Residue(uint64(n.small)), uint64(n.small))
	}
	return bigint.Jacobi(x.View(), n.large)
}

// Sqrt returns √x, if that is an integer.
func (x Int) Sqrt() (root Int, ok bool) {
	if x.Sign() < 0 {
		return root, false
	}
	if x.large == nil {
		root.small = int64(integer.Sqrt64(x.size()))
		return root, root.small*root.small == x.small
	}
	n, ok := integer.SquareRoot(x.large)
	if !ok {
		return root, false
	}
	return From(n), true
}

// Frac returns num/den, which are coprime with den > 0, as a fraction that nobody may change.
func Frac(num, den Int) *big.Rat { return bigint.CoprimeFrac(num.View(), den.View()) }

// Parts returns the numerator and denominator of r, which nobody may change later.
func Parts(r *big.Rat) (num, den Int) {
	if r.IsInt() {
		return From(r.Num()), Of(1)
	}
	return From(r.Num()), From(r.Denom())
}
