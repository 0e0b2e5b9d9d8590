package modpoly

// A modular function of level ℓ has ℓ + 1 conjugates over the functions of
// level 1. Of these, ℓ are g((τ + k)/ℓ) for one series g. Their r-th power sum
// is ℓ times every ℓ-th term of gʳ, and Newton's identities turn the power sums
// into a polynomial whose coefficients are series in q. Times X − h, for the
// last conjugate h, the coefficients have level 1, and their poles say which
// polynomials in j they are. All of this is done modulo one-word primes.

import (
	"fmt"
	"math"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A function describes the conjugates of a modular function. Exponents of q
// count in units of 1/period: 3 against ∛j, and 1 against j.
type function struct {
	kind          Kind
	level, period int
	pole, last    int     // g = q^(−pole)·(…) and h = q^(−last)·(…)
	bits          float64 // roughly, of the largest coefficient
	// series returns g to n terms and h to m terms, without those powers of q.
	series func(F ff.Field, n, m int) (g, h ffpoly.Poly)
}

// degree is the degree of the polynomial in Y.
func (f *function) degree() int { return f.pole + max(f.last, 0) }

// terms is the precision in q: enough to reach one term past the constant.
func (f *function) terms() int { return f.degree()/f.period + 2 }

// offset is the first term of gʳ that survives the sum over the conjugates.
func (f *function) offset(r int) int {
	n := r * f.pole % f.level
	for n%f.period != 0 {
		n += f.level
	}
	return n / f.period
}

// start is the exponent at which a symmetric function of degree r of the ℓ
// conjugates starts.
func (f *function) start(r int) int { return (f.period*f.offset(r) - r*f.pole) / f.level }

// class is the residue modulo period of the powers of Y beside X^(ℓ+1−k).
func (f *function) class(k int) int { return (-f.start(k)%f.period + f.period) % f.period }

// polynomial returns the polynomial over the integers.
func (f *function) polynomial(t *task.Task) *Poly {
	label := fmt.Sprintf("%v modular polynomial of level %d", f.kind, f.level)
	values := reconstruct(t, label, f.bits, func(F ff.Field) ff.Vec { return f.image(t, F) })
	rows := newRows(f.level+2, f.degree()+1)
	for k := range rows {
		for j := f.class(k); j <= f.degree(); j += f.period {
			rows[f.level+1-k][j], values = values[0], values[1:]
		}
	}
	return &Poly{f.kind, f.level, rows}
}

// image returns the coefficients over the one-word field F, in the order in
// which polynomial reads them.
func (f *function) image(t *task.Task, F ff.Field) ff.Vec {
	l, d, m := f.level, f.period, f.terms()
	g, h := f.series(F, m*l, m)
	c := f.newton(t, F, f.powerSums(t, g))
	basis := f.basis(F)
	var out ff.Vec
	product, minus := ff.NewVec(F, m), ff.New(F)
	for k := range l + 2 {
		top := f.degree() - (f.degree()-f.class(k)+d)%d // the deepest pole possible
		series := ff.NewVec(F, (top+d)/d+1)
		place := func(start int, v ff.Vec, op func(z, x, y ff.Vec)) {
			if at := (start + top) / d; at < len(series) {
				z := series[at:min(at+m, len(series))]
				op(z, z, v[:len(z)])
			}
		}
		if k <= l {
			place(f.start(k), c[k], F.VecAdd)
		}
		if k > 0 {
			F.PolyMul(product, c[k-1], h.C)
			place(f.start(k-1)-f.last, product, F.VecSub)
		}
		spare := len(series) - 1
		for i := range spare {
			F.Neg(minus, series[i:i+1])
			F.VecAddMul(series[i+1:], basis[top-i*d][1:len(series)-i], minus)
		}
		if series[spare] != 0 {
			panic(fmt.Sprintf("modpoly: the %v function of level %d is not modular", f.kind, l))
		}
		slices.Reverse(series[:spare])
		out = append(out, series[:spare]...)
	}
	return out
}

// basis returns the powers of Y as series, without their poles.
func (f *function) basis(F ff.Field) []ff.Vec {
	m := f.terms()
	y := cubeRootSeries(F, m)
	if f.period == 1 {
		y = power(y, 3, m)
	}
	powers, p := make([]ff.Vec, f.degree()+1), ffpoly.One(F)
	for i := range powers {
		powers[i], p = p.Padded(m), p.MulTrunc(y, m)
	}
	return powers
}

// powerSums returns the power sums of degree 1 to ℓ, divided by ℓ. As only every
// ℓ-th term of gʳ counts, it forms 2√ℓ full powers and gets each term as a dot
// product of a baby step and a giant step.
func (f *function) powerSums(t *task.Task, g ffpoly.Poly) []ff.Vec {
	F, l, m := g.F, f.level, f.terms()
	n := m * l
	babies, stride := make([]ff.Vec, int(math.Sqrt(float64(l)))+1), g
	for b := range babies {
		t.Check()
		if b > 0 {
			stride = stride.MulTrunc(g, n)
		}
		babies[b] = stride.Padded(n)
		slices.Reverse(babies[b])
	}
	sums, giant := make([]ff.Vec, l+1), ffpoly.One(F)
	for r := 1; r <= l; r++ {
		t.Check()
		b := (r - 1) % len(babies)
		if b == 0 && r > 1 {
			giant = giant.MulTrunc(stride, n)
		}
		sums[r] = ff.NewVec(F, m)
		for i := range m {
			e := f.offset(r) + i*l
			size := min(e+1, len(giant.C))
			F.Dot(sums[r][i:i+1], giant.C[:size], babies[b][n-1-e:][:size])
		}
	}
	return sums
}

// newton returns the coefficients c₀ … c_ℓ of ∏(X − conjugate), highest power
// first, from k·c_k = −Σ sᵢ·c_(k−i). Each of these series is t^offset times a
// series in q = t^ℓ. They are multiplied through their values at t = 1, 2, …,
// enough to determine a product, so that a sum costs one dot product a point.
func (f *function) newton(t *task.Task, F ff.Field, sums []ff.Vec) []ff.Vec {
	l, m := f.level, f.terms()
	n := 2 * m
	qs, shifts := ff.NewVec(F, n), make([]ff.Vec, l) // shifts[e] holds the values of tᵉ
	for p := range qs {
		F.SetInt64(qs[p:p+1], int64(p+1))
	}
	shifts[0] = slices.Repeat(F.One(), n)
	for e := 1; e < l; e++ {
		shifts[e] = ff.NewVec(F, n)
		F.VecMul(shifts[e], shifts[e-1], qs)
	}
	F.VecMul(qs, qs, shifts[l-1])
	evaluate, interpolate := vandermonde(F, qs, m)

	// By point: the values of s₁ … s_ℓ, and of c_ℓ … c₀.
	sumValues, cValues := ff.NewVec(F, n*l), ff.NewVec(F, n*(l+1))
	values := ff.NewVec(F, n)
	store := func(table ff.Vec, column int, series ff.Vec, k int) {
		evaluate.Apply(values, series)
		F.VecMul(values, values, shifts[f.offset(k)])
		for p, x := range values {
			table[p*(len(table)/n)+column] = x
		}
	}
	c := make([]ff.Vec, l+1)
	c[0] = ffpoly.One(F).Padded(m)
	store(cValues, l, c[0], 0)
	unshift, scale := ff.NewVec(F, n), ff.New(F)
	for k := 1; k <= l; k++ {
		t.Check()
		store(sumValues, k-1, sums[k], k)
		for p := range n {
			F.Dot(values[p:p+1], sumValues[p*l:][:k], cValues[p*(l+1)+l-k+1:][:k])
		}
		F.VecInv(unshift, shifts[f.offset(k)])
		F.VecMul(values, values, unshift)
		c[k] = ff.NewVec(F, m)
		interpolate.Apply(c[k], values)
		F.Div(scale, ff.Int(F, int64(-l)), ff.Int(F, int64(k)))
		F.VecScale(c[k], c[k], scale)
		store(cValues, l-k, c[k], k)
	}
	return c
}

// vandermonde returns the map from m coefficients to their values at the
// points, and the map from values to the first m coefficients of the polynomial
// through them.
func vandermonde(F ff.Field, points ff.Vec, m int) (evaluate, interpolate *ff.Matrix) {
	n := len(points)
	powers := slices.Repeat(F.One(), m*n)
	for i := n; i < len(powers); i += n {
		F.VecMul(powers[i:i+n], powers[i-n:i], points)
	}
	var lagrange ff.Vec
	all := ffpoly.FromRoots(F, points)
	for p := range points {
		others := all.Div(ffpoly.FromRoots(F, points[p:p+1]))
		weight := others.Eval(points[p : p+1])
		F.Inv(weight, weight)
		lagrange = append(lagrange, others.Scale(weight).Padded(m)...)
	}
	return ff.NewMatrix(F, powers, n), ff.NewMatrix(F, lagrange, m)
}
