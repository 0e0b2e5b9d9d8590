package bigfloat

import (
	"math"
	"math/big"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// A Constant remembers the most precise value of a number that was computed so far.
type Constant struct{ best atomic.Value }

// Get returns the number to prec bits. A few of the last bits of compute may be wrong.
//
//go:noinline
func (c *Constant) Get(prec uint, compute func(prec uint) Real) Real {
	x, known := c.best.Load().(*Real)
	if !known || x.Prec() < prec+64 {
		x = new(compute(prec + prec/8 + 256))
		c.best.Store(x)
	}
	return x.WithPrec(prec)
}

var pi, ln2 Constant

// Pi returns π, by the series of the Chudnovskys, which gains 47 bits a term.
func Pi(prec uint) Real {
	return pi.Get(prec, func(prec uint) Real {
		sum := sumByHalves(int(prec/47)+2, prec, func(k int) (a, p, q *big.Int) {
			a = zz.Int(13591409 + 545140134*k)
			if k == 0 {
				return a, zz.Int(1), zz.Int(1)
			}
			return a, zz.Term(5-6*k, zz.Int(2*k-1), zz.Int(6*k-1)), zz.Term(640320*640320*640320/24, zz.Int(k), zz.Int(k*k))
		})
		return Int(10005, prec).Sqrt().MulInt(426880).Div(sum)
	})
}

// TwoPiI returns 2πi.
func TwoPiI(prec uint) Complex { return Complex{Int(0, prec), Pi(prec).Shift(1)} }

// Ln2 returns log 2.
func Ln2(prec uint) Real {
	return ln2.Get(prec, func(prec uint) Real {
		return Acoth(26, prec).MulInt(18).Sub(Acoth(4801, prec).MulInt(2)).Add(Acoth(8749, prec).MulInt(8))
	})
}

// Acoth returns ½·log((n + 1)/(n − 1)) = Σ n^(−2k−1)/(2k + 1), for n > 1.
func Acoth(n int, prec uint) Real {
	terms := int(float64(prec)/(2*math.Log2(float64(n)))) + 2
	square := zz.Term(n, zz.Int(n))
	return sumByHalves(terms, prec, func(k int) (a, p, q *big.Int) {
		if k == 0 {
			return zz.Int(1), zz.Int(1), zz.Int(n)
		}
		return zz.Int(1), zz.Int(2*k - 1), zz.Term(2*k+1, square)
	})
}

// sumByHalves returns the sum of aₖ·(p₀…pₖ)/(q₀…qₖ) for k < n, by binary splitting.
func sumByHalves(n int, prec uint, term func(k int) (a, p, q *big.Int)) Real {
	mul := func(x, y *big.Int) *big.Int { return bigint.Mul(new(big.Int), x, y) }

	// split returns the products of the p and of the q in a range, and q times its sum.
	var split func(from, to int) (p, q, sum *big.Int)
	split = func(from, to int) (p, q, sum *big.Int) {
		if to-from == 1 {
			a, p, q := term(from)
			return p, q, mul(a, p)
		}
		task.Poll()
		p1, q1, sum1 := split(from, (from+to)/2)
		p2, q2, sum2 := split((from+to)/2, to)
		sum = mul(sum1, q2)
		return mul(p1, p2), mul(q1, q2), sum.Add(sum, mul(p1, sum2))
	}
	_, q, sum := split(0, n)
	return FromInt(sum, prec).Div(FromInt(q, prec))
}
