package ring

// Lagrange's formula. With M = ∏ (x − xᵢ), the polynomial that takes the values yᵢ is
// Σ yᵢ/M′(xᵢ) · M/(x − xᵢ). A tree of partial products gives the M′(xᵢ) by remainders on
// the way down, and the sum on the way up, each in quasi-linear time.

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Nodes are points that are prepared for interpolation.
type Nodes struct {
	points      []Elem
	product     Poly
	left, right *Nodes
	weights     []Elem // the 1/M′(xᵢ), at the root
}

// NewNodes prepares one or more points of r, which has fractions. Their differences must be units.
func (r *Ring) NewNodes(t *task.Task, points []Elem) *Nodes {
	nodes := r.productTree(t, points)
	slopes := nodes.values(t, nodes.product.Derivative(), nil)
	for i, slope := range slopes {
		if slope.IsZero() {
			nodes.refuse(i)
		}
	}
	nodes.weights = r.Inverses(slopes...)
	return nodes
}

// refuse names the reason why the product of the distances from point i is 0.
func (n *Nodes) refuse(i int) {
	for _, x := range n.points[i+1:] {
		if x.Equal(n.points[i]) {
			panic(task.Faultf("the point %s is given twice", Abridge(x.String())))
		}
	}
	for _, x := range n.points[i+1:] {
		x.Sub(n.points[i]).Inv()
	}
	panic(task.Faultf("the differences of the points are not all units of %s", n.product.ring.Abridged()))
}

func (r *Ring) productTree(t *task.Task, points []Elem) *Nodes {
	if len(points) == 1 {
		return &Nodes{points: points, product: r.Poly(points[0].Neg(), r.One())}
	}
	t.Check()
	left, right := r.productTree(t, points[:len(points)/2]), r.productTree(t, points[len(points)/2:])
	return &Nodes{points: points, product: left.product.MulChecked(right.product), left: left, right: right}
}

// hornerPoints is the number of points up to which each is put into a polynomial on its own.
const hornerPoints = 32

// values appends those of f at the points. Remainders help only if coefficients do not grow.
func (n *Nodes) values(t *task.Task, f Poly, values []Elem) []Elem {
	if len(n.points) > hornerPoints && f.ring.properties.Finite {
		return n.right.values(t, f.Rem(n.right.product), n.left.values(t, f.Rem(n.left.product), values))
	}
	for _, x := range n.points {
		t.Check()
		values = append(values, f.Eval(x))
	}
	return values
}

// Interpolate returns the polynomial of least degree that has the given values at the points.
func (n *Nodes) Interpolate(t *task.Task, values []Elem) Poly {
	shares := make([]Elem, len(values))
	for i, y := range values {
		shares[i] = y.Mul(n.weights[i])
	}
	return n.combine(t, shares)
}

// combine returns Σ shares[i]·product/(x − xᵢ).
func (n *Nodes) combine(t *task.Task, shares []Elem) Poly {
	if len(shares) == 1 {
		return shares[0].Constant()
	}
	t.Check()
	half := len(n.left.points)
	return n.left.combine(t, shares[:half]).MulChecked(n.right.product).Add(n.right.combine(t, shares[half:]).MulChecked(n.left.product))
}

// Interpolate returns the polynomial of least degree with the given values at the
// points, over r, which has fractions.
func (r *Ring) Interpolate(t *task.Task, points, values []Elem) Poly {
	if len(points) == 0 {
		return r.Poly()
	}
	if r.IsFiniteField() && len(points)*r.Field().Limbs() <= maxDirectLimbs {
		if c, ok := interpolateDirectly(r.Field(), r.limbs(points), r.limbs(values)); ok {
			return r.PolyFromVec(c)
		}
	}
	if r.IsExact() {
		return r.NewNodes(t, points).Interpolate(t, values)
	}
	// Newton's divided differences cancel fewer digits than the expanded M′.
	r.CheckProduct(float64(len(points)), float64(len(points)))
	c := append([]Elem(nil), values...)
	for k := 1; k < len(c); k++ {
		t.Check()
		for i := len(c) - 1; i >= k; i-- {
			gap := points[i].Sub(points[i-k])
			if gap.IsZero() {
				panic(task.Faultf("the point %s is given twice, as far as its digits tell", Abridge(points[i].String())))
			}
			c[i] = c[i].Sub(c[i-1]).Div(gap)
		}
	}
	f := r.Poly()
	for i := len(c) - 1; i >= 0; i-- {
		f = f.Shift(1).Sub(f.Scale(points[i])).Add(c[i].Constant())
	}
	return f
}

// maxDirectLimbs is the total size of the points up to which interpolateDirectly beats the tree.
const maxDirectLimbs = 320

// interpolateDirectly takes 5n² products for n points, on whole vectors. It fails if two points are equal.
// With sᵢ = yᵢ/M′(xᵢ) and pₖ = Σ sᵢxᵢᵏ, the coefficient of xʲ is Σ Mⱼ₊₁₊ₖ·pₖ.
func interpolateDirectly(F ff.Field, x, y ff.Vec) (c ff.Vec, ok bool) {
	size := F.Limbs()
	n := len(x) / size
	room := ff.NewVec(F, 4*n+2)
	M, shares, spare, one := room[:(n+1)*size], room[(n+1)*size:][:len(x)], room[(2*n+1)*size:][:len(x)], slices.Repeat(F.One(), n)
	sums, factor := room[(3*n+1)*size:][:len(x)], ff.At(F, room, 4*n+1)
	copy(ff.At(F, M, n), F.One())
	for i := range n {
		// The product over the first i points fills the top of M.
		top := M[(n-i)*size:]
		F.VecScale(spare[:len(top)], top, ff.At(F, x, i))
		F.VecSub(M[(n-i-1)*size:n*size], M[(n-i-1)*size:n*size], spare[:len(top)])
	}
	for k := n; k >= 1; k-- {
		F.MulInt64(factor, ff.At(F, M, k), int64(k))
		F.VecMul(shares, shares, x)
		F.VecAddMul(shares, one, factor)
	}
	for i := range n {
		if ff.IsZero(ff.At(F, shares, i)) {
			return nil, false
		}
	}
	F.VecInv(shares, shares)
	F.VecMul(shares, shares, y)
	for k := range n {
		F.Dot(ff.At(F, sums, k), shares, one)
		F.VecMul(shares, shares, x)
	}
	c = ff.NewVec(F, n)
	for j := range n {
		F.Dot(ff.At(F, c, j), M[(j+1)*size:], sums[:(n-j)*size])
	}
	return c, true
}
