package bigfloat

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// setWord sets z to sign·w·2^unit with prec bits.
func (z *Real) setWord(w uint64, unit int, sign int32, prec uint32) {
	if prec < 64 || w == 0 {
		z.round(fraction{a: w}, unit+64, sign, prec)
		return
	}
	s := bits.LeadingZeros64(w)
	z.top, z.exp, z.prec, z.sign, z.long = fraction{a: w << s}, unit+64-s, prec, sign, nil
}

// Int returns n with prec bits.
func Int(n int, prec uint) (z Real) {
	z.setInt(n, uint32(prec))
	return z
}

func (z *Real) setInt(n int, prec uint32) { z.setWord(uint64(max(n, -n)), 0, int32(n>>63|1), prec) }

// New returns the finite number x with prec bits.
func New(x float64, prec uint) (z Real) {
	encoded := math.Float64bits(x)
	m, exp, sign := encoded&(1<<52-1), int(encoded>>52&0x7ff), 1-2*int32(encoded>>63)
	if exp == 0x7ff {
		panic(task.Faultf("%v is not a finite number", x))
	}
	if exp > 0 {
		m |= 1 << 52
	}
	z.setWord(m, max(exp, 1)-1075, sign, uint32(prec))
	return z
}

// FromInt returns n rounded to prec bits.
func FromInt(n *big.Int, prec uint) (z Real) {
	z.copyWords(limb.Words(n), 0, int32(n.Sign()), uint32(prec))
	return z
}

// FromRat returns r rounded to prec bits.
func FromRat(r *big.Rat, prec uint) Real {
	if r.IsInt() {
		return FromInt(r.Num(), prec)
	}
	work := prec
	if max(r.Num().BitLen(), r.Denom().BitLen()) > int(prec) {
		work += 8
	}
	return FromInt(r.Num(), work).Div(FromInt(r.Denom(), work)).WithPrec(prec)
}

// Dyadic returns the m, odd or 0, and the e with x = m·2^e.
func (x Real) Dyadic() (m *big.Int, e int) {
	e = x.exp - x.Span()
	return x.Shift(-e).truncate(), e
}

// truncate rounds toward zero.
func (x Real) truncate() *big.Int {
	n := new(big.Int)
	if x.sign == 0 || x.exp <= 0 {
		return n
	}
	m := limb.View(new(big.Int), x.words())
	if shift := x.exp - m.BitLen(); shift >= 0 {
		n.Lsh(m, uint(shift))
	} else {
		n.Rsh(m, uint(-shift))
	}
	if x.sign < 0 {
		n.Neg(n)
	}
	return n
}

// Floor returns the greatest integer that is at most x.
func (x Real) Floor() *big.Int {
	n := x.truncate()
	if x.sign < 0 && !x.IsInt() {
		n.Sub(n, big.NewInt(1))
	}
	return n
}

// Round returns the nearest integer; halves go away from zero.
func (x Real) Round() *big.Int { return x.Nearest().truncate() }

// Nearest is Round with a Real as its result.
func (x Real) Nearest() Real {
	switch {
	case x.sign == 0 || x.exp < 0:
		return Real{prec: x.prec}
	case x.exp == 0:
		return Int(x.Sign(), x.Prec())
	}
	return x.WithPrec(min(uint(x.exp), x.Prec())).WithPrec(x.Prec())
}

// Rat returns x exactly.
func (x Real) Rat() *big.Rat {
	if x.IsInt() {
		return new(big.Rat).SetInt(x.truncate())
	}
	m, e := x.Dyadic()
	r := new(big.Rat).SetInt(m)
	r.Denom().Lsh(r.Denom(), uint(-e)) // m is odd, so this is in lowest terms
	return r
}

// Big returns a copy of x.
func (x Real) Big() *big.Float {
	m, e := x.Dyadic()
	f := new(big.Float).SetPrec(x.Prec()).SetInt(m)
	return f.SetMantExp(f, e)
}

// Frexp returns x as f·2^e with 1/2 ≤ |f| ≤ 1, to 53 bits, or f = 0.
func (x Real) Frexp() (f float64, e int) {
	return float64(int64(x.top.a>>1)*int64(x.sign)) * 0x1p-63, x.exp
}

// Float64 returns the nearest float64.
func (x Real) Float64() float64 {
	if x.exp < -1021 && x.exp > -1080 { // fewer than 53 bits are kept
		f, _ := x.Big().Float64()
		return f
	}
	m := x.top.a
	if x.Span() > 64 {
		m |= 1 // it is no tie
	}
	return math.Ldexp(float64(m)*float64(x.sign), x.exp-64)
}
