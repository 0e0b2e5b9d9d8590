package local

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// rootNumber returns the local root number, by the formulas of Rohrlich for
// p ≥ 5, of Kobayashi for p = 3 and of Halberstadt for p = 2.
func (d *fibre) rootNumber() int {
	switch {
	case d.Exponent == 0:
		return 1
	case d.Exponent == 1:
		return -d.Ap
	case d.P.Equal(zint.Of(2)):
		if d.evenAtTwo() {
			return 1
		}
		return -1
	case d.Kodaira.Family == "I":
		return d.symbol(zint.Of(-1))
	case d.Kodaira.Family == "III":
		return d.symbol(zint.Of(-2))
	case d.P.BitLen() == 2:
		return d.wildAtThree()
	case d.Kodaira.Family == "IV":
		return d.symbol(zint.Of(-3))
	}
	return d.symbol(zint.Of(-1))
}

// wildAtThree covers the types II, IV, IV* and II*. Tate's algorithm leaves a
// model in which the valuation of b₆ is prime to 3, as Kobayashi's formula needs.
func (d *fibre) wildAtThree() int {
	_, _, b6, _ := d.a.BInvariants()
	v, vb := d.Disc, d.valuation(b6)
	power := func(sign, k int) int { return max(sign, 1-2*(k%2)) }
	isSquare := -1
	if v%2 == 0 && d.symbol(d.disc) == 1 {
		isSquare = 1
	}
	hilbert := power(-1, v*vb) * power(d.symbol(d.disc), vb) * power(d.symbol(b6), v)
	return isSquare * hilbert * power(d.symbol(zint.Of(vb)), v) * power(-1, v*(v-1)/2)
}

// evenAtTwo reports whether additive reduction at 2 has root number +1. The
// cases are the valuations a, b, c of c₄, c₆, Δ, less a multiple of (4, 6, 12);
// x and y are the odd parts of c₄ and c₆.
func (d *fibre) evenAtTwo() bool {
	split := func(n zint.Int) (int, int) {
		v, odd := n.Remove(d.P)
		return v, int(odd.Residue(64))
	}
	a, x := split(d.c4)
	b, y := split(d.c6)
	c, disc := split(d.disc)
	k := min(a/4, b/6, c/12)
	a, b, c = a-4*k, b-6*k, c-12*k
	is := func(n, modulus int, residues ...int) bool {
		return slices.Contains(residues, n&(modulus-1))
	}
	switch {
	case a == 0:
		return false
	case c == 0 && a == 2 && x%4 == 3:
		return b == 4
	case c == 0 && a == 2 && b == 4:
		return is(x+4*y, 16, 9, 13)
	case c == 0 && a == 2:
		return is(x+4*y<<min(b-4, 2), 16, 5, 9)
	case c == 0 && a == 3:
		return x%4 == 1 && is(y, 8, 1, 7) || x%4 == 3 && is(y, 8, 1, 3)
	case c == 0:
		return y%4 == 1
	case a == 2 && c == 1:
		return is(x+4*y, 16, 3) || x%16 == 11
	case a == 2 && c == 2:
		return disc%4 == y%4
	case a == 2 && c == 3:
		return disc%4 == 3
	case a == 2:
		return y%4 == 3
	case c == 2 && a == 3:
		return is(x+y, 8, 0, 6)
	case c == 2:
		return y%4 == 1
	case c == 3 && b == 5:
		return is(2*y+x, 8, 1, 3)
	case c == 3:
		return is(x, 8, 5, 7)
	case c == 4 && a == 4:
		return x%4 == 1 && (y%4 == 1 || is(x*y, 8, 3))
	case c == 4:
		return a == 5 && y%8 != 1
	case c == 6 && a == 4 && x%4 == 1:
		return b == 7
	case c == 6 && a == 4:
		return is(x-4*y<<min(b-7, 2), 16, 7, 11)
	case c == 6 && a == 5:
		return x%4 == 3
	case c == 6:
		return y%4 == 1
	case c == 7:
		return is(y, 8, 5, 5*x%8)
	case c == 8 && a == 4:
		return is(2*y+x, 16, 3) || is(2*y+x, 32, 23)
	case c == 8 && a == 5:
		return is(2*x+y, 8, 7) || y%8 == 3
	case c == 8:
		return a == 6 && (y%4 == 3 || is(2*x+y, 8, 3))
	case c == 9 && a == 4:
		return is(2*y+x, 32, 11) || y%8 == 7
	case c == 9 && b == 8:
		return is(2*y+x, 8, 1, 7)
	case c == 9:
		return is(x, 8, 1, 3)
	case c == 10 && a == 4:
		return y%4 == 1 || is(x-2*y, 64, 3, 19)
	case c == 10 && a == 6:
		return x*y%4 == 3
	case c == 10:
		return y%4 == 1
	}
	return y%8 != 7 // (4, 6, 11)
}
