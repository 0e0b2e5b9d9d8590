package mpoly

// The resultant is a determinant in the coefficients, so it commutes with reduction and
// with giving values to the other variables, as long as the degrees are kept. A dense
// one is therefore interpolated from its values. A sparse one has far fewer terms than
// its degrees allow, and comes from Collins's sequence of subresultants.

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// Resultant returns the resultant in the named variable, as a polynomial in the others.
func (a Poly) Resultant(b Poly, name string) Poly {
	vars := union(a.Vars, b.Vars)
	return a.In(vars).resultant(b.In(vars), name).without(name)
}

// Discriminant returns that in the named variable, as a polynomial in the others. It is 0 for a constant.
func (a Poly) Discriminant(name string) Poly {
	r, n, derivative := a.Ring, a.DegreeIn(name), a.Derivative(name)
	switch {
	case derivative.IsZero():
		return derivative.without(name)
	case hasResidues(r) && !r.IsField():
		return a.lifted().Discriminant(name).Convert(r)
	}
	// In characteristic p the derivative's degree may be less than n − 1.
	lead := a.slabs(a.index(name))[0].Convert(r.FractionField())
	d := a.resultant(derivative, name).Convert(lead.Ring).Mul(lead.power(n - 1 - derivative.DegreeIn(name))).divExact(lead)
	if n%4 >= 2 {
		d = d.Neg()
	}
	return d.Convert(r).without(name)
}

func hasResidues(r *ring.Ring) bool {
	_, ok := r.Kind().(ring.Residues)
	return ok
}

// lifted returns a polynomial over residues as one over Z, with the same degrees.
func (a Poly) lifted() Poly {
	lift := ring.Change(a.Ring, ring.ZZ)
	return a.Map(ring.ZZ, func(t Term) Term { return Term{t.Exp, lift(t.Coeff)} })
}

// maxPoints bounds the values from which a resultant is interpolated.
const maxPoints = 1 << 20

// resultant keeps the variables, which a and b share.
func (a Poly) resultant(b Poly, name string) Poly {
	r, m, n := a.Ring, a.DegreeIn(name), b.DegreeIn(name)
	switch {
	case m < 0 || n < 0:
		return Poly{Ring: r, Vars: a.Vars}
	case m == 0:
		return a.power(n)
	case n == 0:
		return b.power(m)
	}
	// The degree in each other variable is bounded by the determinant's rows, and by Bézout's theorem.
	var degrees Exponents
	others := 0
	for i, v := range a.Vars {
		if bound := min(n*a.DegreeIn(v)+m*b.DegreeIn(v), a.Degree()*b.Degree()); v != name && bound > 0 {
			degrees[i], others = int32(min(bound, maxPoints)), others+1
		}
	}
	space := newBox(degrees)
	dense := space.cells <= maxPoints && min(m, n) > 1 &&
		(space.cells <= 4*float64(len(a.Terms))*float64(len(b.Terms)) || others == 1 && min(m, n) > 2)
	if others > 0 && min(m, n) <= maxValueDegree && (r == ring.ZZ || hasResidues(r)) {
		if z, ok := space.resultantByValue(a, b, name, dense && r == ring.ZZ); ok {
			return space.unpack(r.PolyFromZ(z), a.Vars)
		}
	}
	switch {
	case others == 0:
		x, _ := a.Univariate()
		y, _ := b.Univariate()
		return Constant(x.Resultant(y)).In(a.Vars)
	case r == ring.QQ:
		x, xFactor := a.cleared()
		y, yFactor := b.cleared()
		return x.Convert(ring.ZZ).resultant(y.Convert(ring.ZZ), name).Convert(r).Scale(xFactor.Pow(n).Mul(yFactor.Pow(m)).Inv())
	case dense && r == ring.ZZ:
		return space.unpack(space.resultantOverZ(a.split(name), b.split(name)), a.Vars)
	case dense && r.IsFiniteField() && r.Order().Cmp(big.NewInt(int64(space.cells))) >= 0:
		return space.unpack(space.interpolatedResultant(r, a.split(name), b.split(name)), a.Vars)
	case hasResidues(r) && (dense || !r.IsField()):
		return a.lifted().resultant(b.lifted(), name).Convert(r)
	case !r.FractionField().IsField():
		panic(r.Unable("a resultant in several variables"))
	}
	K := r.FractionField()
	return subresultants(a.Convert(K).split(name), b.Convert(K).split(name)).Convert(r)
}

// subresultants returns the resultant of two lists of coefficients, each of positive degree.
// Each pseudo-remainder is divided by a known factor, which leaves minors of Sylvester's matrix.
func subresultants(a, b []Poly) Poly {
	one := Constant(a[0].Ring.One()).In(a[0].Vars)
	g, h, negative := one, one, false
	if len(a) < len(b) {
		a, b, negative = b, a, len(a)%2 == 0 && len(b)%2 == 0
	}
	for len(b) > 1 {
		drop := len(a) - len(b)
		negative = negative != (len(a)%2 == 0 && len(b)%2 == 0)
		rest, known := pseudoRem(a, b), g.Mul(h.power(drop))
		for i := range rest {
			rest[i] = rest[i].divExact(known)
		}
		a, b, g = b, rest, b[len(b)-1]
		if drop > 0 {
			h = g.power(drop).divExact(h.power(drop - 1))
		}
	}
	if len(b) == 0 {
		return Poly{Ring: one.Ring, Vars: one.Vars}
	}
	z := b[0].power(len(a) - 1).divExact(h.power(len(a) - 2))
	if negative {
		return z.Neg()
	}
	return z
}

// A resultant is read off one value if a degree is at most maxValueDegree, and that value has at most maxValueBits.
const (
	maxValueDegree    = 6
	maxValueBits      = 1 << 13
	maxDenseValueBits = 1 << 17 // where the rival is to interpolate modulo several primes
)

// resultantByValue returns the packed resultant over Z of a and b, or of their lifts, if it is short. That is
// the digits of its value at a power of two, for the bound of resultantOverZ.
func (b *box) resultantByValue(x, y Poly, name string, dense bool) (zpoly.Poly, bool) {
	limit := float64(maxValueBits)
	if dense {
		limit = maxDenseValueBits
	}
	if b.cells > limit/8 {
		return nil, false
	}
	if x.Ring != ring.ZZ {
		x, y = x.lifted(), y.lifted()
	}
	i, m, n := x.index(name), x.DegreeIn(name), y.DegreeIn(name)
	// The sum of all sizes bounds the length of a row of the determinant.
	rowBits := func(a Poly) float64 { return a.coeffBits() + math.Log2(float64(len(a.Terms))) }
	slot := int(float64(n)*rowBits(x)+float64(m)*rowBits(y)) + 3
	if b.cells*float64(slot) > limit {
		return nil, false
	}
	return zpoly.FromValue(b.value(x, i, m, slot).Resultant(b.value(y, i, n, slot)), slot), true
}

// value returns a, which has the given degree in variable i, with its other variables packed and put at 2^slot.
func (b *box) value(a Poly, i, degree, slot int) zpoly.Poly {
	// The terms of each sign do not overlap, so they are laid down without carries.
	width := int(b.cells)*slot/64 + 2
	limbs := make([]uint64, 2*(degree+1)*width)
	part := func(e, sign int) []uint64 { return limbs[(2*e+sign>>1&1)*width:][:width:width] }
	for _, t := range a.Terms {
		e := int(t.Exp[i])
		t.Exp[i] = 0
		shift := int(b.number(t.Exp)) * slot
		if n, ok := t.Coeff.Int64(); ok {
			limb.XorShifted(part(e, cmp.Compare(n, 0)), []uint64{integer.Abs64(n)}, shift)
		} else {
			limb.XorShifted(part(e, t.Coeff.Int().Sign()), limb.Words(t.Coeff.Int()), shift)
		}
	}
	c, values := make(zpoly.Poly, degree+1), make([]big.Int, degree+2)
	for e := range c {
		c[e] = limb.View(&values[e], part(e, 1))
		c[e].Sub(c[e], limb.View(&values[degree+1], part(e, -1)))
	}
	return c
}

// resultantOverZ joins the packed resultants modulo word primes. On the unit torus each
// entry of the determinant is at most the sum of the sizes of its coefficients, so
// Hadamard's bound for those sums holds for the coefficients of the result.
func (b *box) resultantOverZ(x, y []Poly) ring.Poly {
	lengths := func(list []Poly) (sums zpoly.Poly) {
		for _, c := range list {
			sum := new(big.Int)
			for _, t := range c.Terms {
				sum.Add(sum, new(big.Int).Abs(t.Coeff.Int()))
			}
			sums = append(sums, sum)
		}
		return sums
	}
	n := int(b.cells)
	return ring.ZZ.PolyFromZ(zpoly.FromImages(n, zpoly.Hadamard(lengths(x), lengths(y)), func(F ff.Field) ff.Vec {
		return b.interpolatedResultant(finite.New(F, ""), x, y).Finite().Padded(n)
	}))
}

// batchPoints is how many points are evaluated together.
const batchPoints = 256

// interpolatedResultant returns the packed resultant over the finite field r, to which the coefficients reduce.
func (b *box) interpolatedResultant(r *ring.Ring, x, y []Poly) ring.Poly {
	F, points, index := r.Field(), make([]ring.Elem, int(b.cells)), new(big.Int)
	for i := range points {
		points[i] = r.Index(index.SetInt64(int64(i)))
	}
	values := make([]ring.Elem, 0, len(points))
	for batch := range slices.Chunk(points, batchPoints) {
		e := b.newEvaluator(r, batch, len(x[0].Vars))
		xs, ys := e.coefficients(x), e.coefficients(y)
		for i := range batch {
			task.Poll()
			values = append(values, r.FromLimbs(formalResultant(F, xs[i], ys[i])))
		}
	}
	return r.Interpolate(nil, points, values)
}

// formalResultant returns the determinant of Sylvester's matrix for two lists of
// coefficients, whose last ones may be 0.
func formalResultant(F ff.Field, x, y ff.Vec) ff.Elem {
	a, b := ffpoly.New(F, x), ffpoly.New(F, y)
	m, n := len(x)/F.Limbs()-1, len(y)/F.Limbs()-1
	z := a.Resultant(b)
	if a.Degree() < m && b.Degree() < n {
		return ff.New(F)
	}
	// Each missing degree leaves a first column with one entry, the other's leading coefficient.
	for range n - b.Degree() {
		F.Mul(z, z, a.Lead())
	}
	for range m - a.Degree() {
		if F.Mul(z, z, b.Lead()); n%2 == 1 {
			F.Neg(z, z)
		}
	}
	return z
}

// An evaluator gives values to the variables at many points at once.
type evaluator struct {
	ring   *ring.Ring
	count  int
	values []ff.Vec // of each variable
}

// newEvaluator is for the points at which a packed polynomial takes the given arguments.
func (b *box) newEvaluator(r *ring.Ring, arguments []ring.Elem, variables int) evaluator {
	e := evaluator{r, len(arguments), make([]ff.Vec, variables)}
	for i := range e.values {
		for _, t := range arguments {
			e.values[i] = append(e.values[i], t.Pow(int(b.strides[i])).Limbs()...)
		}
	}
	return e
}

// coefficients returns, for each point, the values of a list of polynomials.
func (e evaluator) coefficients(list []Poly) []ff.Vec {
	F, lists := e.ring.Field(), make([]ff.Vec, e.count)
	for i := range lists {
		lists[i] = ff.NewVec(F, len(list))
	}
	for j, c := range list {
		values := e.horner(c.Terms, 0)
		for i := range lists {
			copy(ff.At(F, lists[i], j), ff.At(F, values, i))
		}
	}
	return lists
}

// horner is the function of that name, on vectors.
func (e evaluator) horner(terms []Term, i int) ff.Vec {
	F := e.ring.Field()
	if i == len(e.values) {
		return slices.Repeat(task.Must(e.ring.Convert(terms[0].Coeff)).Limbs(), e.count)
	}
	z := ff.NewVec(F, e.count)
	for len(terms) > 0 {
		task.Poll()
		first, rest := leading(terms, i)
		F.VecAdd(z, z, e.horner(first, i+1))
		for range gap(first, rest, i) {
			F.VecMul(z, z, e.values[i])
		}
		terms = rest
	}
	return z
}
