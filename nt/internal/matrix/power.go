package matrix

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Pow returns aᵉ, by squaring and multiplying.
func (a Matrix) Pow(t *task.Task, e *big.Int) Matrix {
	n := a.MustBeSquare("a power")
	switch {
	case e.Sign() < 0:
		return a.Inverse(t).Pow(t, new(big.Int).Neg(e))
	case e.Sign() == 0 || n == 0:
		return Identity(a.ring, n)
	case a.ring.IsExact() && e.BitLen() > max(n, 6):
		return a.powByCayleyHamilton(t, e)
	}
	z, g := a, growth{Matrix: a}
	for i := e.BitLen() - 2; i >= 0; i-- {
		g.check([]ring.Value{z.Trace().Value()}, i+1)
		checkPower(z.longest(z.entries)) // since the trace may be 0 throughout
		z = z.Mul(t, z)
		if e.Bit(i) == 1 {
			z = z.Mul(t, a)
		}
	}
	return z
}

// powByCayleyHamilton evaluates the remainder of xᵉ by the characteristic polynomial f. A
// squaring then takes n² operations, and there are only n products of matrices.
func (a Matrix) powByCayleyHamilton(t *task.Task, e *big.Int) Matrix {
	r, n, remainder := a.ring, a.rows, a.powerOfX
	if r == ring.ZZ {
		remainder = a.integerPowerOfX
	}
	c := remainder(t, a.CharPoly(t), e)
	z, power := Scalar(r.Elem(c[0]), n), a
	for k := 1; k < n; k++ {
		z = z.Add(power.Scale(r.Elem(c[k])))
		if k < n-1 {
			power = power.Mul(t, a)
		}
	}
	return z
}

// powerOfX returns the coefficients of xᵉ modulo f. Unlike [ring.Modulus.Pow] it needs no fractions, and it
// judges growth by the size of the whole matrix.
func (a Matrix) powerOfX(t *task.Task, f ring.Poly, e *big.Int) []ring.Value {
	r, n, g, zero := a.ring, a.rows, growth{Matrix: a}, a.ring.Zero().Value()
	minusF := Of(r, 1, n, func(_, j int) ring.Elem { return f.Coeff(j).Neg() }).entries
	c, next := Zero(r, 1, 2*n).entries, make([]ring.Value, 2*n)
	c[0] = r.One().Value()
	for i := e.BitLen() - 1; i >= 0; i-- {
		for j := range next {
			next[j] = zero
		}
		square := next[e.Bit(i):] // so that next is that times x, if the bit is set
		for j, x := range c[:n] {
			addMul(t, square[2*j:][:1], r.Elem(x), c[j:])
			if j+1 < n {
				addMul(t, square[2*j+1:j+n], r.Elem(x).MulInt(2), c[j+1:])
			}
		}
		for j := 2*n - 1; j >= n; j-- {
			addMul(t, next[j-n:j], r.Elem(next[j]), minusF)
		}
		c, next = next, c
		g.check(c[:n], i)
	}
	return c[:n]
}

// integerPowerOfX is powerOfX in place, which spares most of its time if the numbers are not long.
func (a Matrix) integerPowerOfX(t *task.Task, f ring.Poly, e *big.Int) []ring.Value {
	n, g, term := a.rows, growth{Matrix: a}, new(big.Int)
	rows, values := linalg.NewInts(3, 2*n), make([]ring.Value, n)
	c, next, below := rows[0], rows[1], rows[2][:n]
	for j := range below {
		below[j] = f.Coeff(j).Int()
	}
	c[0].SetInt64(1)
	for i := e.BitLen() - 1; i >= 0; i-- {
		for _, x := range next {
			x.SetUint64(0)
		}
		square := next[e.Bit(i):]
		for j, x := range c[:n] {
			t.Check()
			square[2*j].Add(square[2*j], bigint.Mul(term, x, x))
			for k := j + 1; k < n; k++ {
				square[j+k].Add(square[j+k], term.Lsh(bigint.Mul(term, x, c[k]), 1))
			}
		}
		for j := 2*n - 1; j >= n; j-- {
			t.Check()
			for k, x := range next[j-n : j] {
				x.Sub(x, bigint.Mul(term, next[j], below[k]))
			}
		}
		c, next = next, c
		for j := range values {
			values[j] = ring.ZZ.SharedInt(c[j]).Value()
		}
		g.check(values, i)
	}
	return values
}

// A growth watches numbers that depend only on the eigenvalues of the powers of a matrix. Once they
// double in length, one of those is no root of unity. A long entry shows nothing: think of (1 c; 0 1).
type growth struct {
	Matrix
	bits float64
}

// check refuses if the numbers would pass the limits after so many more squarings.
func (g *growth) check(numbers []ring.Value, squarings int) {
	before := g.bits
	g.bits = g.longest(numbers)
	if before < 1<<10 || g.bits < 1.5*before {
		return
	}
	bits := math.Ldexp(g.bits, squarings)
	checkPower(bits)
	CheckSize(g.rows, g.columns, bits*g.density())
}

func checkPower(bits float64) {
	if bits > expr.MaxBits {
		panic(task.Faultf("the power is too large: the limit is %d bits an entry", expr.MaxBits))
	}
}

// longest returns the most bits of some elements of a's ring, or 0 if they cannot grow.
func (a Matrix) longest(values []ring.Value) (bits float64) {
	if a.ring.Properties().Bits > 0 {
		return 0
	}
	for _, x := range values {
		if x.Box != nil {
			bits = max(bits, bitsOf(a.ring.Elem(x)))
		}
	}
	return bits
}
