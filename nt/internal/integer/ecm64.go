package integer

import (
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// This is the method of ecm.go for one word, where a curve takes a few
// microseconds and finds a prime of 32 bits about one time in six.

// wordScalars multiply to the least common multiple of 1, …, 163, each filling a word.
var wordScalars = func() []uint64 {
	const bound = 163
	scalars := []uint64{128}
	for _, q := range trialPrimes {
		for power := q.p; power <= bound; power *= q.p {
			if scalars[len(scalars)-1] > q.most {
				scalars = append(scalars, 1)
			}
			scalars[len(scalars)-1] *= q.p
		}
	}
	return scalars
}()

type point64 struct{ x, z uint64 }

type curve64 struct {
	limb.Mod
	a24 uint64 // (A + 2)/4
}

// add returns P + Q given D = P − Q.
func (c *curve64) add(P, Q, D point64) point64 {
	u, v := c.Mul(c.Add(P.x, P.z), c.Sub(Q.x, Q.z)), c.Mul(c.Sub(P.x, P.z), c.Add(Q.x, Q.z))
	u, v = c.Add(u, v), c.Sub(u, v)
	return point64{c.Mul(c.Mul(u, u), D.z), c.Mul(c.Mul(v, v), D.x)}
}

func (c *curve64) double(P point64) point64 {
	u, v := c.Add(P.x, P.z), c.Sub(P.x, P.z)
	u, v = c.Mul(u, u), c.Mul(v, v)
	w := c.Sub(u, v)
	return point64{c.Mul(u, v), c.Mul(w, c.Add(v, c.Mul(w, c.a24)))}
}

// multiply returns kP, for k ≥ 1.
func (c *curve64) multiply(k uint64, P point64) point64 {
	R := [2]point64{P, c.double(P)}
	for i := bits.Len64(k) - 2; i >= 0; i-- {
		bit := k >> (i & 63) & 1
		R[1-bit], R[bit] = c.add(R[0], R[1], P), c.double(R[bit])
	}
	return R[0]
}

// ecm64 tries the curve of Suyama's family with the parameter sigma > 5, and returns a divisor of the modulus.
func ecm64(m limb.Mod, sigma uint64) uint64 {
	u, v := m.To(sigma*sigma-5), m.To(4*sigma)
	Q := point64{m.Pow(u, 3), m.Pow(v, 3)}
	denominator := m.Mul(Q.x, m.To(64*sigma))
	inverse := m.Inv(denominator)
	if inverse == 0 {
		return GCD64(denominator, m.P)
	}
	c := curve64{m, m.Mul(m.Mul(m.Pow(m.Sub(v, u), 3), m.To(3*sigma*sigma+4*sigma-15)), inverse)}
	for _, k := range wordScalars {
		Q = c.multiply(k, Q)
		if d := GCD64(Q.z, m.P); d != 1 {
			return d
		}
	}
	return c.secondStage(Q)
}

// secondStage compares x(210k·Q) with x(jQ) for the j < 105 prime to 210, which covers the primes up to 5000.
func (c *curve64) secondStage(Q point64) uint64 {
	const stride, giants = 210, 24
	// A difference x₁z₂ − x₂z₁ is (x₁ − x₂)(z₁ + z₂) − x₁z₁ + x₂z₂, which is one new product.
	var room [24]struct{ x, z, xz uint64 }
	babies := room[:0]
	previous, P, step := Q, Q, c.double(Q)
	for j := 1; j < stride/2; j += 2 {
		if j%3 != 0 && j%5 != 0 && j%7 != 0 {
			babies = append(babies, struct{ x, z, xz uint64 }{P.x, P.z, c.Mul(P.x, P.z)})
		}
		previous, P = P, c.add(P, step, previous)
	}
	step = c.double(P)
	P, next, product := step, c.double(step), c.One
	for k := 1; k <= giants; k++ {
		xz := c.Mul(P.x, P.z)
		for _, b := range babies {
			product = c.Mul(product, c.Sub(c.Mul(c.Sub(P.x, b.x), c.Add(P.z, b.z)), c.Sub(xz, b.xz)))
		}
		if k%8 == 0 && GCD64(product, c.P) != 1 {
			break
		}
		P, next = next, c.add(next, step, P)
	}
	return GCD64(product, c.P)
}
