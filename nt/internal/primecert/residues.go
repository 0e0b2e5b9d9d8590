package primecert

// A curve modulo a composite N is one curve for each prime p of N, and a formula may be right
// for some and fail for others. In the coordinates (x/z², y/z³) below, each new z is a multiple
// of the last, and is 0 modulo p wherever the formula fails there or gives the point at infinity.
// So if the last z is a unit, then every step was right modulo every p, and no branch is needed.

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// residues is arithmetic in [0, n). Its results are new.
type residues struct {
	t                 *task.Task
	n                 *big.Int
	product, quotient *big.Int // scratch
}

func newResidues(t *task.Task, n *big.Int) residues {
	return residues{t, n, new(big.Int), new(big.Int)}
}

func (r residues) reduce(a *big.Int) *big.Int { return new(big.Int).Mod(a, r.n) }

func (r residues) mul(a, b *big.Int) *big.Int {
	r.quotient.QuoRem(r.product.Mul(a, b), r.n, r.product)
	return new(big.Int).Set(r.product)
}

func (r residues) times(k int64, a *big.Int) *big.Int { return r.mul(big.NewInt(k), a) }

func (r residues) add(a, b *big.Int) *big.Int {
	z := new(big.Int).Add(a, b)
	if z.Cmp(r.n) >= 0 {
		z.Sub(z, r.n)
	}
	return z
}

func (r residues) sub(a, b *big.Int) *big.Int {
	z := new(big.Int).Sub(a, b)
	if z.Sign() < 0 {
		z.Add(z, r.n)
	}
	return z
}

// maxExpBits is the size up to which a power by math/big, which cannot be stopped, is short enough.
const maxExpBits = 4096

func (r residues) pow(a, e *big.Int) *big.Int {
	r.t.Check()
	a = r.reduce(a)
	if r.n.BitLen() <= maxExpBits {
		return a.Exp(a, e, r.n)
	}
	z := big.NewInt(1)
	for i := e.BitLen() - 1; i >= 0; i-- {
		r.t.Check()
		if z = r.mul(z, z); e.Bit(i) == 1 {
			z = r.mul(z, a)
		}
	}
	return z
}

type point struct{ x, y, z *big.Int }

// double follows the tangent of y² = x³ + ax + b, whose slope is m over the new z.
func (r residues) double(a *big.Int, P point) point {
	zz, d := r.mul(P.z, P.z), r.add(P.y, P.y)
	m, dd := r.add(r.times(3, r.mul(P.x, P.x)), r.mul(a, r.mul(zz, zz))), r.mul(d, d)
	x, y := r.mul(P.x, dd), r.mul(r.mul(P.y, d), dd)
	return r.third(m, point{x, y, r.mul(P.z, d)}, x)
}

// chord returns P + Q, where Q has z = 1.
func (r residues) chord(P, Q point) point {
	zz := r.mul(P.z, P.z)
	d, m := r.sub(r.mul(Q.x, zz), P.x), r.sub(r.mul(Q.y, r.mul(zz, P.z)), P.y)
	dd := r.mul(d, d)
	x, ddd := r.mul(P.x, dd), r.mul(dd, d)
	return r.third(m, point{x, r.mul(P.y, ddd), r.mul(P.z, d)}, r.add(x, ddd))
}

// third returns the sum of P and the point at otherX on the line of slope m through it, all for the z of P.
func (r residues) third(m *big.Int, P point, otherX *big.Int) point {
	x := r.sub(r.mul(m, m), r.add(P.x, otherX))
	return point{x, r.sub(r.mul(m, r.sub(P.x, x)), P.y), P.z}
}

// multiple returns kP with z = 1, for k ≥ 1 and P with z = 1, and reports whether it is right and finite
// modulo each prime of n. That is so if k is less than the order of P modulo each.
func (r residues) multiple(a, k *big.Int, P point) (point, bool) {
	R := P
	for i := k.BitLen() - 2; i >= 0; i-- {
		r.t.Check()
		if R = r.double(a, R); k.Bit(i) == 1 {
			R = r.chord(R, P)
		}
	}
	inverse := new(big.Int).ModInverse(R.z, r.n)
	if inverse == nil {
		return point{}, false
	}
	square := r.mul(inverse, inverse)
	return point{r.mul(R.x, square), r.mul(R.y, r.mul(square, inverse)), one}, true
}
