package integer

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// bpswFrom is the length from which math/big's test takes too long to go
// without a check for cancellation.
const bpswFrom = 4096

// bpsw is the Baillie–PSW test for an odd n > 2⁶⁴, in a form that can be
// stopped: a strong test to base 2, then an extra strong Lucas test.
func bpsw(t *task.Task, n *big.Int) bool {
	if _, square := SquareRoot(n); square {
		return false
	}
	return strongToBaseTwo(t, n) && extraStrongLucas(t, n)
}

// mulSub returns xy − c mod n.
func mulSub(x, y, c, n *big.Int) *big.Int {
	task.Poll()
	z := new(big.Int).Mul(x, y)
	return z.Mod(z.Sub(z, c), n)
}

func strongToBaseTwo(t *task.Task, n *big.Int) bool {
	minusOne, zero, x := new(big.Int).Sub(n, one), new(big.Int), big.NewInt(1)
	twos := int(minusOne.TrailingZeroBits())
	for i := n.BitLen() - 1; i > 0; i-- {
		t.Check()
		x = mulSub(x, new(big.Int).Lsh(x, n.Bit(i)), zero, n)
		if i == twos && x.Cmp(one) == 0 || i <= twos && x.Cmp(minusOne) == 0 {
			return true
		}
	}
	return false
}

// extraStrongLucas uses the sequence V of x² − Px + 1, for the least P ≥ 3
// whose discriminant is not a square modulo n.
func extraStrongLucas(t *task.Task, n *big.Int) bool {
	p := int64(3)
	for Kronecker(big.NewInt(p*p-4), n) == 1 {
		p++
	}
	P, next := big.NewInt(p), new(big.Int).Add(n, one)
	twos := int(next.TrailingZeroBits())
	V := [2]*big.Int{two, P}
	for i := next.BitLen() - 1; i > 0; i-- {
		t.Check()
		bit := next.Bit(i)
		V[1-bit], V[bit] = mulSub(V[0], V[1], P, n), mulSub(V[bit], V[bit], two, n)
		// U(k) = 0 exactly if P·V(k) = 2·V(k+1).
		unit := i == twos && Centered(V[0], n).CmpAbs(two) == 0 && mulSub(P, V[0], new(big.Int).Lsh(V[1], 1), n).Sign() == 0
		if unit || 1 < i && i <= twos && V[0].Sign() == 0 {
			return true
		}
	}
	return false
}
