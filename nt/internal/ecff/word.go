package ecff

// Over a prime field of one word, a call through ff.Field costs more than the
// arithmetic. This file has the two hot loops again for y² = x³ + ax + b there.

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// wordMod returns the modulus, if the loops of this file serve E.
func (E *Curve) wordMod() (limb.Mod, bool) {
	m, ok := ff.WordMod(E.F)
	return m, ok && E.isSimple && !E.hasA2
}

// addWords is Adder.Add for at most BatchSize points and an affine Q.
func (a *Adder) addWords(m limb.Mod, dst, src Points, Q Point) {
	n, qx, qy := src.Len(), Q.X[0], Q.Y[0]
	xs, ys, products := src.X[:n], src.Y[:n], a.products[:n]
	product := m.One
	for i, zero := range src.Zero {
		products[i] = product
		if zero || xs[i] == qx {
			products[i] = 0
		} else {
			product = m.Mul(product, m.Sub(xs[i], qx))
		}
	}
	inverse := m.Inv(product)
	for i := n - 1; i >= 0; i-- {
		if products[i] == 0 {
			dst.Set(i, a.E.Add(src.At(i), Q))
			continue
		}
		slope := m.Mul(m.Mul(products[i], m.Sub(ys[i], qy)), inverse)
		inverse = m.Mul(inverse, m.Sub(xs[i], qx))
		x := m.Sub(m.Mul(slope, slope), m.Add(xs[i], qx))
		dst.X[i], dst.Y[i], dst.Zero[i] = x, m.Sub(m.Mul(slope, m.Sub(qx, x)), qy), false
	}
}

// mulWord is Mul for k > 0.
func mulWord(m limb.Mod, a uint64, k *big.Int, P Point) Point {
	px, py := P.X[0], P.Y[0]
	x, y, z := px, py, m.One
	for i := k.BitLen() - 2; i >= 0; i-- {
		x, y, z = doubleWord(m, a, x, y, z)
		if k.Bit(i) == 0 {
			continue
		}
		zz := m.Mul(z, z)
		run, rise := m.Sub(m.Mul(px, zz), x), m.Sub(m.Mul(m.Mul(py, z), zz), y)
		switch {
		case z == 0:
			x, y, z = px, py, m.One
		case run == 0 && rise == 0:
			x, y, z = doubleWord(m, a, x, y, z)
		default:
			square := m.Mul(run, run)
			cube, s := m.Mul(square, run), m.Mul(square, x)
			x = m.Sub(m.Sub(m.Mul(rise, rise), cube), m.Add(s, s))
			y, z = m.Sub(m.Mul(rise, m.Sub(s, x)), m.Mul(y, cube)), m.Mul(z, run)
		}
	}
	if z == 0 {
		return Point{}
	}
	z = m.Inv(z)
	zz := m.Mul(z, z)
	xy := ff.Vec{m.Mul(x, zz), m.Mul(m.Mul(y, z), zz)}
	return Point{xy[:1:1], xy[1:]}
}

func doubleWord(m limb.Mod, a, x, y, z uint64) (x2, y2, z2 uint64) {
	xx, zz, d := m.Mul(x, x), m.Mul(z, z), m.Add(y, y)
	yd := m.Mul(y, d)
	rise := m.Add(m.Add(m.Add(xx, xx), xx), m.Mul(m.Mul(zz, zz), a))
	s, t := m.Mul(m.Add(x, x), yd), m.Mul(yd, yd)
	x2 = m.Sub(m.Mul(rise, rise), m.Add(s, s))
	return x2, m.Sub(m.Mul(rise, m.Sub(s, x2)), m.Add(t, t)), m.Mul(d, z)
}
