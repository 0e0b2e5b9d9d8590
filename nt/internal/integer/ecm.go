package integer

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// This file is Lenstra's elliptic curve method on Montgomery curves
// By² = x³ + Ax² + x, in the coordinates (X : Z). All curves do the same
// operations, so a batch of them runs as one vector, on the vector kernels
// where the processor has them.

const giantBlock = 128 // giant steps that share an inversion

// A points is one point on each curve of a batch.
type points struct{ x, z []uint64 }

type curves struct {
	*residues
	t          *task.Task
	lanes      int      // the number of curves
	a24        []uint64 // (A + 2)/4
	u, v, w, s []uint64 // scratch
	collapsed  bool     // the second stage killed the first point modulo all of n
}

func newCurves(t *task.Task, r *residues, lanes int) *curves {
	return &curves{r, t, lanes, r.vector(lanes), r.vector(lanes), r.vector(lanes), r.vector(lanes), r.vector(lanes), false}
}

func (c *curves) newPoints() points { return points{c.vector(c.lanes), c.vector(c.lanes)} }

func (c *curves) ones() []uint64 { return slices.Repeat(c.One, c.lanes) }

// ecm runs both stages on one batch of curves.
func ecm(t *task.Task, r *residues, b *bounds, round int) *big.Int {
	c, random := newCurves(t, r, b.lanes), task.Rand(uint64(b.scalar.BitLen())<<40+uint64(round))
	sigmas := make([]int64, b.lanes)
	for i := range sigmas {
		sigmas[i] = 6 + random.Int64N(1<<30)
	}
	x, d := c.choose(sigmas)
	if d != nil {
		return d
	}
	Q := c.multiply(b.scalar, x)
	if d := c.normalize([]points{Q}); d != nil {
		return d
	}
	return c.secondStage(b, Q.x)
}

// choose takes curves of Suyama's family, whose orders are multiples of 12, and
// returns the x of a point on each.
func (c *curves) choose(sigmas []int64) (x []uint64, divisor *big.Int) {
	x = c.vector(c.lanes)
	for lane, sigma := range sigmas {
		i, u, v := lane*c.N, sigma*sigma-5, 4*sigma
		cube := func(k int64) *big.Int { return Pow(big.NewInt(k), 3) }
		c.set(x[i:], cube(u))
		c.set(c.u[i:], cube(v))
		c.set(c.a24[i:], new(big.Int).Mul(cube(v-u), big.NewInt(3*u+v)))
		c.set(c.v[i:], new(big.Int).Mul(cube(u), big.NewInt(16*v)))
	}
	return x, c.normalize([]points{{x, c.u}, {c.a24, c.v}})
}

// add sets R = P + Q given D = P − Q, where a nil D.z stands for 1. R may be P or Q.
func (c *curves) add(R, P, Q, D points) {
	c.Add(c.u, P.x, P.z)
	c.Sub(c.v, P.x, P.z)
	c.addPrepared(R, Q, D)
}

// addPrepared is add when u and v hold X + Z and X − Z of P, which it keeps.
func (c *curves) addPrepared(R, Q, D points) {
	c.Sub(c.w, Q.x, Q.z)
	c.Add(c.s, Q.x, Q.z)
	c.VecMul(c.w, c.w, c.u)
	c.VecMul(c.s, c.s, c.v)
	c.Add(R.x, c.w, c.s)
	c.Sub(R.z, c.w, c.s)
	c.VecMul(R.x, R.x, R.x)
	c.VecMul(R.z, R.z, R.z)
	c.VecMul(R.z, R.z, D.x)
	if D.z != nil {
		c.VecMul(R.x, R.x, D.z)
	}
}

// doublePrepared sets R = 2P when u and v hold X + Z and X − Z of P.
func (c *curves) doublePrepared(R points) {
	c.VecMul(c.u, c.u, c.u)
	c.VecMul(c.v, c.v, c.v)
	c.VecMul(R.x, c.u, c.v)
	c.Sub(c.u, c.u, c.v)
	c.VecMul(R.z, c.u, c.a24)
	c.Add(R.z, R.z, c.v)
	c.VecMul(R.z, R.z, c.u)
}

// multiply returns k·(x : 1) by Montgomery's ladder, at ten products a bit.
func (c *curves) multiply(k *big.Int, x []uint64) points {
	R := [2]points{{c.ones(), c.vector(c.lanes)}, {slices.Clone(x), c.ones()}}
	for i := k.BitLen() - 1; i >= 0; i-- {
		c.t.Check()
		bit := k.Bit(i)
		c.add(R[1-bit], R[bit], R[1-bit], points{x: x})
		c.doublePrepared(R[bit])
	}
	return R[0]
}

// normalize replaces each X by X/Z with one inversion for each curve, and
// spoils the Z. It returns a proper divisor of n if one turns up.
func (c *curves) normalize(list []points) *big.Int {
	product := c.ones()
	for _, P := range list {
		c.t.Check()
		c.VecMul(P.x, P.x, product)
		c.VecMul(product, product, P.z)
	}
	if d := c.invert(product); d != nil {
		return d
	}
	for _, P := range slices.Backward(list) {
		c.t.Check()
		c.VecMul(P.x, P.x, product)
		c.VecMul(product, product, P.z)
	}
	return nil
}

// secondStage multiplies together x(k·stride·Q) − x(jQ) over the pairs that
// cover the primes up to B₂, at one product a pair.
func (c *curves) secondStage(b *bounds, x []uint64) *big.Int {
	multiple := func(k uint64) points { return c.multiply(new(big.Int).SetUint64(k), x) }
	// walk returns P and steps on: (previous, P) becomes (P, P + step).
	walk := func(previous, P *points, step points) points {
		c.t.Check()
		current, next := points{slices.Clone(P.x), slices.Clone(P.z)}, c.newPoints()
		c.add(next, *P, step, *previous)
		*previous, *P = *P, next
		return current
	}

	var babies []points
	previous, P, step := multiple(1), multiple(1), multiple(2)
	for j := uint64(1); len(babies) < len(b.babies); j += 2 {
		if baby := walk(&previous, &P, step); j == b.babies[len(babies)] {
			babies = append(babies, baby)
		}
	}
	if d := c.normalize(babies); d != nil {
		return d
	}

	first := slices.IndexFunc(b.pairs, func(set [4]uint64) bool { return set != [4]uint64{} })
	previous, P, step = multiple(uint64(first)*b.stride), multiple(uint64(first+1)*b.stride), multiple(b.stride)
	giants, product := []points{multiple(uint64(first) * b.stride)}, c.ones()
	for k := first; k < len(b.pairs); k, giants = k+len(giants), nil {
		for len(giants) < min(giantBlock, len(b.pairs)-k) {
			giants = append(giants, walk(&previous, &P, step))
		}
		if d := c.normalize(giants); d != nil {
			return d
		}
		for offset, giant := range giants {
			b.eachBaby(k+offset, func(i int) {
				c.t.Check()
				c.Sub(c.u, giant.x, babies[i].x)
				c.VecMul(product, product, c.u)
			})
		}
	}
	c.collapsed = c.gcd(product).Cmp(c.n) == 0
	return c.divisor(product)
}
