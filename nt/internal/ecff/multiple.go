package ecff

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Mul returns kP, for k of either sign, by a signed sliding window in Jacobian
// coordinates: about 10 field multiplications for each bit of k. Its time
// depends on k, so it is not for secrets.
func (E *Curve) Mul(k *big.Int, P Point) Point {
	switch {
	case P.IsZero() || k.Sign() == 0:
		return Point{}
	case k.Cmp(one) == 0:
		return P
	case !E.isSimple:
		s := E.simplified()
		return s.undo(s.to.Mul(k, s.apply(P)))
	case k.Sign() < 0:
		return E.Mul(new(big.Int).Neg(k), E.Neg(P))
	}
	if m, ok := E.wordMod(); ok {
		return mulWord(m, E.A4[0], k, P)
	}
	width := 2
	if bits := k.BitLen(); bits > 300 {
		width = 5
	} else if bits > 60 {
		width = 4
	}
	odd := E.oddMultiples(P, 1<<(width-2))
	sum, y := newJacobian(E), ff.New(E.F)
	digits := signedDigits(k, width)
	for i := len(digits) - 1; i >= 0; i-- {
		if i%64 == 63 {
			task.Poll()
		}
		sum.double()
		if d := int(digits[i]); d != 0 {
			Q := odd[max(d, -d)/2]
			if d < 0 && !Q.IsZero() {
				E.otherY(y, Q)
				Q.Y = y
			}
			sum.add(Q)
		}
	}
	return sum.affine()
}

// MulInt returns kP.
func (E *Curve) MulInt(k int64, P Point) Point { return E.Mul(big.NewInt(k), P) }

// oddMultiples returns the n points P, 3P, 5P, …, with one inversion.
func (E *Curve) oddMultiples(P Point, n int) []Point {
	F, sum := E.F, newJacobian(E)
	x, y, z := ff.NewVec(F, n), ff.NewVec(F, n), ff.NewVec(F, n)
	odd := append(make([]Point, 0, n), P)
	if n == 1 {
		return odd
	}
	sum.add(P)
	for i := 1; i < n; i++ {
		sum.add(P)
		sum.add(P)
		copy(ff.At(F, x, i), sum.x)
		copy(ff.At(F, y, i), sum.y)
		copy(ff.At(F, z, i), sum.z)
	}
	F.VecInv(z, z)
	F.VecMul(y, y, z)
	F.VecMul(z, z, z)
	F.VecMul(x, x, z)
	F.VecMul(y, y, z)
	odd = odd[:n]
	for i := 1; i < n; i++ {
		if !ff.IsZero(ff.At(F, z, i)) {
			odd[i] = Point{ff.At(F, x, i), ff.At(F, y, i)}
		}
	}
	return odd
}

// signedDigits writes k > 0 in base 2, least digit first, with digits that are
// zero or odd, below 2^(width−1) in size, and at least width apart.
func signedDigits(k *big.Int, width int) []int8 {
	digits := make([]int8, k.BitLen()+1)
	for i, carry := 0, 0; i < len(digits); {
		if int(k.Bit(i)) == carry {
			i++
			continue
		}
		d := carry
		for j := range width {
			d += int(k.Bit(i+j)) << j
		}
		carry = d >> (width - 1)
		digits[i] = int8(d - carry<<width)
		i += width
	}
	return digits
}

// A jacobian is a running sum (x/z², y/z³); z = 0 at infinity.
type jacobian struct {
	E             *Curve
	x, y, z       ff.Elem
	w             ff.Elem // a₄z⁴, if knowsW
	knowsW        bool
	v             ff.Elem // a₂z², if a₂ ≠ 0
	m, d, s, t, u ff.Elem // scratch
}

func newJacobian(E *Curve) *jacobian {
	j := &jacobian{E: E}
	scratch(E.F, &j.x, &j.y, &j.z, &j.w, &j.v, &j.m, &j.d, &j.s, &j.t, &j.u)
	return j
}

func (j *jacobian) affine() Point {
	if ff.IsZero(j.z) {
		return Point{}
	}
	F := j.E.F
	F.Inv(j.z, j.z)
	F.Sqr(j.t, j.z)
	F.Mul(j.x, j.x, j.t)
	F.Mul(j.t, j.t, j.z)
	F.Mul(j.y, j.y, j.t)
	return Point{j.x, j.y}
}

// double follows the tangent, whose slope is m/(dz).
func (j *jacobian) double() {
	if ff.IsZero(j.z) {
		return
	}
	E, F := j.E, j.E.F
	x, y, z, w, m, d, s, t, u := j.x, j.y, j.z, j.w, j.m, j.d, j.s, j.t, j.u
	if E.hasA3 || E.hasA4 && !j.knowsW {
		F.Sqr(u, z)
	}
	if E.hasA4 && !j.knowsW {
		F.Sqr(w, u)
		F.Mul(w, w, E.A4)
	}
	copy(m, w)
	if !E.HasChar(3) {
		F.Sqr(t, x)
		F.Add(m, m, t)
		F.Add(t, t, t)
		F.Add(m, m, t)
	}
	if E.hasA2 && !E.HasChar(2) {
		F.Mul(t, j.v, x)
		F.Add(m, m, t)
		F.Add(m, m, t)
	}
	F.Add(d, y, y)
	if E.hasA1 {
		F.Mul(s, z, E.A1)
		F.Mul(t, s, y)
		F.Sub(m, m, t)
		F.Mul(t, s, x)
		F.Add(d, d, t)
	}
	if E.hasA3 {
		F.Mul(t, u, z)
		F.Mul(t, t, E.A3)
		F.Add(d, d, t)
	}
	F.Mul(z, z, d)
	j.knowsW = !E.hasA1 && !E.hasA3
	if j.knowsW {
		// With d = 2y, one square gives both yd³ and d⁴.
		F.Sqr(t, y)
		F.Add(t, t, t)
		F.Sqr(y, t)
		F.Add(y, y, y)
		F.Add(t, t, t)
		if E.hasA4 {
			F.Mul(w, w, y)
			F.Add(w, w, w)
		}
	} else {
		F.Sqr(t, d)
		F.Mul(y, y, d)
		F.Mul(y, y, t)
	}
	F.Mul(s, x, t)
	F.Add(t, s, s)
	j.finish()
}

// add follows the chord to the affine point Q, whose slope is m/(dz).
func (j *jacobian) add(Q Point) {
	F := j.E.F
	x, y, z, m, d, s, t, u := j.x, j.y, j.z, j.m, j.d, j.s, j.t, j.u
	if Q.IsZero() {
		return
	}
	j.knowsW = false
	if ff.IsZero(z) {
		copy(x, Q.X)
		copy(y, Q.Y)
		copy(z, F.One())
		copy(j.v, j.E.A2)
		return
	}
	F.Sqr(u, z)
	F.Mul(d, u, Q.X)
	F.Sub(d, d, x)
	F.Mul(m, u, z)
	F.Mul(m, m, Q.Y)
	F.Sub(m, m, y)
	if ff.IsZero(d) && ff.IsZero(m) {
		j.double()
		return
	}
	F.Mul(z, z, d)
	F.Sqr(u, d)
	F.Mul(s, x, u)
	F.Mul(u, u, d)
	F.Mul(y, y, u)
	F.Add(t, s, s)
	F.Add(t, t, u)
	j.finish()
}

// finish finds the third point on a line of slope m/z, and negates it. Scaled
// to the new z, the first point is (s, y), and t is the sum of the two known
// x-coordinates.
func (j *jacobian) finish() {
	E, F := j.E, j.E.F
	x, y, z, m, d, s, t, u := j.x, j.y, j.z, j.m, j.d, j.s, j.t, j.u
	if E.hasA1 {
		F.Mul(d, z, E.A1)
		F.Add(x, m, d)
		F.Mul(x, x, m)
	} else {
		F.Sqr(x, m)
	}
	F.Sub(x, x, t)
	if E.hasA2 || E.hasA3 {
		F.Sqr(u, z)
	}
	if E.hasA2 {
		F.Mul(j.v, u, E.A2)
		F.Sub(x, x, j.v)
	}
	F.Sub(s, s, x)
	F.Mul(s, s, m)
	F.Sub(y, s, y)
	if E.hasA1 {
		F.Mul(t, d, x)
		F.Sub(y, y, t)
	}
	if E.hasA3 {
		F.Mul(t, u, z)
		F.Mul(t, t, E.A3)
		F.Sub(y, y, t)
	}
}
