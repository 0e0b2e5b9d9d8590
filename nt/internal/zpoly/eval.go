package zpoly

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// EvalMod returns a(x) mod m, by Horner's rule.
func (a Poly) EvalMod(x, m *big.Int) *big.Int {
	z, sum, r := new(big.Int), new(big.Int), reducer{m: m}
	for _, c := range slices.Backward(a) {
		task.Poll()
		r.reduce(z, sum.Add(bigint.Mul(sum, z, x), c))
	}
	return z
}

// Eval returns a(x), in time quasi-linear in its size.
func (a Poly) Eval(x *big.Int) *big.Int { return a.EvalFraction(x, one) }

// EvalFraction returns denⁿ·a(num/den), where n is the degree. It halves a long
// polynomial, so that the products are balanced.
func (a Poly) EvalFraction(num, den *big.Int) *big.Int {
	z, term := new(big.Int), new(big.Int)
	if len(a) > 4 && len(a)*max(num.BitLen()-1, den.BitLen()-1) > 4096 {
		task.Poll()
		half := len(a) / 2
		// The halves keep their zeros at the top, which count towards n.
		if low := a[:half].EvalFraction(num, den); low.Sign() != 0 {
			bigint.Mul(z, low, bigint.Pow(term, den, uint(len(a)-half)))
		}
		if high := a[half:].EvalFraction(num, den); high.Sign() != 0 {
			z.Add(z, bigint.Mul(term, high, bigint.Pow(new(big.Int), num, uint(half))))
		}
		return z
	}
	if isOne(den) {
		for _, c := range slices.Backward(a) {
			z.Add(bigint.Mul(term, z, num), c)
		}
		return z
	}
	power, next := big.NewInt(1), new(big.Int)
	for _, c := range slices.Backward(a) {
		z.Add(bigint.Mul(term, z, num), bigint.Mul(next, c, power))
		power, next = bigint.Mul(next, power, den), power
	}
	return z
}

// ComposeFraction returns denⁿ·a(num/den), where n is the degree of a, by halving a.
func (a Poly) ComposeFraction(num, den Poly) Poly {
	if len(a) == 0 {
		return nil
	}
	if len(num) == 2 && len(den) == 1 && (num[0].Sign() == 0 || len(a) <= maxTaylorShift) {
		return a.dilate(one, den[0]).taylorShift(num[0]).dilate(num[1], one)
	}
	if len(num) > 2 && len(den) == 1 {
		if inner, k := num.deflate(); k > 1 {
			return a.ComposeFraction(inner, den).Inflate(k)
		}
	}
	squares := []Poly{num}
	for len(squares) < bits.Len(uint(a.Degree())) {
		last := squares[len(squares)-1]
		squares = append(squares, last.Mul(last))
	}
	var compose func(a Poly) Poly
	compose = func(a Poly) Poly {
		if len(a) == 1 || len(New(a...)) == 0 {
			return New(a...)
		}
		level := bits.Len(uint(len(a)-1)) - 1
		half := 1 << level
		return compose(a[half:]).Mul(squares[level]).Add(compose(a[:half]).Mul(den.Pow(len(a) - half)))
	}
	return compose(a)
}

// dilate returns denⁿ·a(x·num/den), where n is the degree.
func (a Poly) dilate(num, den *big.Int) Poly {
	byPowers := func(a Poly, c *big.Int) Poly {
		power, last := big.NewInt(1), 0
		return generate(len(a), func(z *big.Int, i int) {
			if a[i].Sign() != 0 {
				bigint.Mul(power, power, bigint.Pow(z, c, uint(i-last)))
				last = i
			}
			bigint.Mul(z, a[i], power)
		})
	}
	if n := len(a); !isOne(den) {
		a = byPowers(a.Reverse(n), den).Reverse(n)
	}
	if !isOne(num) {
		a = byPowers(a, num)
	}
	return a
}

// maxTaylorShift is the length up to which taylorShift beats halving.
const maxTaylorShift = 48

// taylorShift returns a(x + c), by Horner's rule in place.
func (a Poly) taylorShift(c *big.Int) Poly {
	if c.Sign() == 0 {
		return a
	}
	z, term := a.workCopy(len(a)*c.BitLen()+len(a)), new(big.Int)
	for i := range z {
		task.Poll()
		for j := len(z) - 2; j >= i; j-- {
			z[j].Add(z[j], bigint.Mul(term, z[j+1], c))
		}
	}
	return z
}
