package integer

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The Baillie–PSW test asks for two things that hold in a field. If n − 1 = 2ˢd
// with d odd, then 2ᵈ is 1, or −1 is among its first s squares. And let α be a root
// of x² − Px + 1, for the least P ≥ 3 whose discriminant is not a square modulo
// n. Then α has norm 1, so if n + 1 = 2ˢd, then αᵈ is ±1, or one of its first s − 1
// squares has trace 0. That is the extra strong Lucas test.

// bpsw is that test for an odd n > 100. It costs three modular products for each bit.
func bpsw(t *task.Task, n *big.Int) bool { return strongToBaseTwo(t, n) && extraStrongLucas(t, n) }

// oddPart writes n > 0 as 2ˢd.
func oddPart(n *big.Int) (s int, d *big.Int) {
	twos := n.TrailingZeroBits()
	return int(twos), new(big.Int).Rsh(n, twos)
}

// reaches reports whether the target is among the first count terms of x, x² − c, … modulo n. It destroys x.
func reaches(t *task.Task, x, c, target, n *big.Int, count int) bool {
	var divisor *bigint.Divisor
	for square := new(big.Int); count > 1 && x.Cmp(target) != 0; count-- {
		t.Check()
		if divisor == nil {
			divisor = bigint.NewDivisor(n)
		}
		divisor.Mod(x, square.Sub(bigint.Mul(square, x, x), c))
	}
	return count > 0 && x.Cmp(target) == 0
}

func strongToBaseTwo(t *task.Task, n *big.Int) bool {
	minusOne := new(big.Int).Sub(n, one)
	s, d := oddPart(minusOne)
	x := bigint.ExpModUnder(t, d, two, d, n)
	return x.Cmp(one) == 0 || reaches(t, x, zero, minusOne, n, s)
}

func extraStrongLucas(t *task.Task, n *big.Int) bool {
	if _, square := SquareRoot(n); square {
		return false
	}
	p := int64(3)
	symbol := Kronecker(big.NewInt(p*p-4), n)
	for ; symbol == 1; symbol = Kronecker(big.NewInt(p*p-4), n) {
		p++
	}
	if symbol == 0 {
		return false
	}
	P := big.NewInt(p)
	s, d := oddPart(new(big.Int).Add(n, one))
	v, next := bigint.LucasV(t, P, d, n)
	// αᵈ = ±1 exactly if its trace V(d) is ±2, and P·V(d) = 2·V(d+1).
	if Centered(v, n).CmpAbs(two) == 0 && mulSub(P, v, next.Lsh(next, 1), n).Sign() == 0 {
		return true
	}
	return reaches(t, v, two, zero, n, s-1)
}
