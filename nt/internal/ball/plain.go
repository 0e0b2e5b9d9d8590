package ball

import "math"

// Most operands are plain: real, and far larger than their errors. Then no sign is in doubt, and the
// bounds of arithmetic.go are a few products of floats, all scaled by one power of two.

// A plain describes such a ball, unless prec is 0. Its midpoint has the size m·2^e, and its radius is r·2^(e+gap).
type plain struct {
	m, r         float64
	e, gap, prec int
}

const (
	plainGap = -8       // the largest gap of a plain ball
	exactGap = -1 << 40 // the gap of one with no error
)

func (z *Ball) plain() (p plain) {
	p.m, p.e = z.Mid.Re.Leading()
	p.r, p.gap = z.Radius.m, z.Radius.e-p.e
	if p.r == 0 {
		p.gap = exactGap
	}
	if z.doubt == 0 && p.gap <= plainGap {
		p.prec = z.Mid.RealPrec()
	}
	return p
}

// arePlain is false for two exact operands, whose result may be exact too.
func arePlain(u, v plain) bool { return min(u.prec, v.prec) > 0 && u.r+v.r > 0 }

// settlePlain is settle for a real midpoint that is far larger than the radius.
func (z *Ball) settlePlain(radius Size) {
	if _, e := z.Mid.Re.Leading(); e >= MaxExponent || e <= -MaxExponent {
		z.settle(radius, 0)
		return
	}
	z.Radius, z.doubt = radius, 0
}

// paid returns the radius f·2^e, with the margin for its own rounding.
func paid(f float64, e int) Size { return NewSize(f*(1+0x1p-40), e) }

// productRadius is (|x| + r)·s + |y|·r for the radii r and s, with the rounding of xy.
func productRadius(u, v plain) Size {
	unit := 1 - max(u.prec, v.prec)
	e := max(u.gap, v.gap, unit)
	return paid((u.m+scaled(u.r, u.gap))*scaled(v.r, v.gap-e)+v.m*scaled(u.r, u.gap-e)+scaled(u.m*v.m, unit-e), u.e+v.e+e)
}

// quotientRadius is (|x/y|·s + r)/(|y| − s), with the rounding of x/y.
func quotientRadius(u, v plain) Size {
	unit := 1 - max(u.prec, v.prec)
	e, q := max(u.gap, v.gap, unit), u.m/v.m
	return paid((q*scaled(v.r, v.gap-e)+scaled(u.r, u.gap-e))/(v.m-scaled(v.r, v.gap))+scaled(q, unit-e), u.e-v.e+e)
}

// rootRadius is r/2√(x − r), with the rounding of √x.
func rootRadius(u plain) Size {
	unit, odd := 3-u.prec, float64(1+u.e&1)
	e, least := max(u.gap, unit), u.m-scaled(u.r, u.gap)
	// Both terms have the factor 1/√(x − r) here, which overstates the second a little.
	return paid((scaled(u.r, u.gap-e)/2+scaled(u.m, unit-e))*math.Sqrt(odd/least), u.e>>1+e)
}

// setPlainSum is SetAdd for operands of the given precision.
func (z *Ball) setPlainSum(x, y *Ball, sign, prec int) {
	r, s, doubt := x.Radius, y.Radius, parts(0)
	if x.Mid.Re.Sign()*y.Mid.Re.Sign()*sign < 0 {
		doubt = realPart
	}
	z.Mid.SetAdd(&x.Mid, &y.Mid, sign)
	m, size := z.Mid.Re.Leading()
	if r.m == 0 || s.m != 0 && r.e < s.e {
		r, s = s, r
	}
	if z.Mid.RealPrec() == 0 || r.e-size > plainGap {
		z.settle(r.Add(s).Add(z.rounding(1)), doubt)
		return
	}
	e := max(r.e, size+1-prec)
	z.settlePlain(paid(scaled(r.m, r.e-e)+scaled(s.m, min(s.e-e, 0))+scaled(m, size+1-prec-e), e))
}
