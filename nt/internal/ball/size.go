package ball

import (
	"math"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
)

// A Size is a number that is not negative, with the 53 bits of a float64 and an exponent
// that does not overflow. Its rounding is paid for once, when it becomes a radius.
type Size struct {
	m float64 // 0, or in [1, 2)
	e int
}

// NewSize returns |f|·2^e, for a finite f that is 0 or normal.
func NewSize(f float64, e int) Size {
	if f == 0 {
		return Size{}
	}
	b := math.Float64bits(f)
	return Size{math.Float64frombits(b&(1<<52-1) | 1023<<52), e + int(b>>52&0x7ff) - 1023}
}

// Pow2 returns 2^e.
func Pow2(e int) Size { return Size{1, e} }

// Pow10 returns 10^e, to six digits.
func Pow10(e int) Size {
	whole, part := math.Modf(float64(e) * math.Log2(10))
	return NewSize(math.Exp2(part), int(whole))
}

// scaled returns f·2^e for e ≤ 0, or something tiny in place of what is tinier.
func scaled(f float64, e int) float64 { return f * math.Float64frombits(uint64(1023+max(e, -200))<<52) }

// SizeOf returns |z|.
func SizeOf(z *bigfloat.Complex) Size {
	x, e := z.Re.Frexp()
	if z.Im.Sign() == 0 {
		return NewSize(x, e)
	}
	y, f := z.Im.Frexp()
	if x == 0 || e < f {
		x, e, y, f = y, f, x, e
	}
	y = scaled(y, min(f-e, 0))
	return NewSize(math.Sqrt(x*x+y*y), e)
}

// IsZero reports whether a is 0.
func (a Size) IsZero() bool { return a.m == 0 }

// Less reports whether a < b.
func (a Size) Less(b Size) bool {
	return b.m != 0 && (a.m == 0 || a.e < b.e || a.e == b.e && a.m < b.m)
}

// Max returns the larger of a and b.
func (a Size) Max(b Size) Size {
	if a.Less(b) {
		return b
	}
	return a
}

// Add returns a + b.
func (a Size) Add(b Size) Size {
	if a.m == 0 || b.m != 0 && a.e < b.e {
		a, b = b, a
	}
	return NewSize(a.m+scaled(b.m, min(b.e-a.e, 0)), a.e)
}

// Sub returns a − b, or 0 if that is negative.
func (a Size) Sub(b Size) Size {
	if !b.Less(a) {
		return Size{}
	}
	return NewSize(a.m-scaled(b.m, min(b.e-a.e, 0)), a.e)
}

// Mul returns ab.
func (a Size) Mul(b Size) Size { return NewSize(a.m*b.m, a.e+b.e) }

// Div returns a/b, for b ≠ 0.
func (a Size) Div(b Size) Size { return NewSize(a.m/b.m, a.e-b.e) }

// Scale returns a·f.
func (a Size) Scale(f float64) Size { return NewSize(a.m*f, a.e) }

// Shift returns a·2^k.
func (a Size) Shift(k int) Size { return Size{a.m, a.e + k} }

// Root returns the n-th root of a.
func (a Size) Root(n int) Size {
	if n == 2 {
		return NewSize(math.Sqrt(a.m*float64(1+a.e&1)), a.e>>1)
	}
	return NewSize(math.Exp2((math.Log2(a.m)+float64(a.e%n))/float64(n)), a.e/n)
}

// Log2 returns the binary logarithm of a, which is −∞ for 0.
func (a Size) Log2() float64 { return math.Log2(a.m) + float64(a.e) }

// Exponent returns the least e with a ≤ 2^e; for 0, a very negative number.
func (a Size) Exponent() int {
	switch a.m {
	case 0:
		return math.MinInt32
	case 1:
		return a.e
	}
	return a.e + 1
}

// Float64 returns a, or +∞.
func (a Size) Float64() float64 { return math.Ldexp(a.m, a.e) }

// Real returns a exactly.
func (a Size) Real() bigfloat.Real { return bigfloat.New(a.m, 53).Shift(a.e) }
