package zpoly

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Factor is Poly^Exp.
type Factor struct {
	Poly Poly
	Exp  int
}

// squareFree splits a ≠ 0, without its content, into coprime squarefree parts,
// by Yun's algorithm.
func (a Poly) squareFree() []Factor {
	var parts []Factor
	b := a.Primitive()
	d := b.Derivative()
	for exp := 0; b.Degree() > 0; exp++ {
		g := b.GCD(d)
		if exp > 0 && g.Degree() > 0 {
			parts = append(parts, Factor{g, exp})
		}
		b, _ = b.DivExact(g)
		d, _ = d.DivExact(g)
		d = d.Sub(b.Derivative())
	}
	return parts
}

// goodImages yields the squarefree a, made monic, modulo each prime that keeps
// it squarefree and of the same degree.
func (a Poly) goodImages(yield func(ffpoly.Poly) bool) {
	for F := range primeFields(uint64(2*len(a)), a, a) {
		image := ffpoly.FromBigs(F, a).Monic()
		if image.GCD(image.Derivative()).Degree() == 0 && !yield(image) {
			return
		}
	}
}

// RationalRoots returns the distinct rational roots of a ≠ 0, in increasing
// order. It lifts the roots modulo a prime by Newton's method, and so factors
// no integer.
func (a Poly) RationalRoots(t *task.Task) []*big.Rat {
	a, _ = a.Primitive().DivExact(a.GCD(a.Derivative()))
	if a.Degree() < 1 {
		return nil
	}
	var image ffpoly.Poly
	for image = range a.goodImages {
		break
	}
	var roots []*big.Rat
	derivative := a.Derivative()
	// lead·root is an integer, less than 2^(Bits+1) by Cauchy's bound.
	for _, residue := range image.Roots(t) {
		x, m := image.F.Big(residue), image.F.Char()
		for m.BitLen() <= a.Bits()+3 {
			t.Check()
			slope := new(big.Int).ModInverse(derivative.EvalMod(x, m), m)
			m = new(big.Int).Mul(m, m)
			x.Mod(x.Sub(x, slope.Mul(slope, a.EvalMod(x, m))), m)
		}
		root := new(big.Rat).SetFrac(integer.Centered(x.Mul(x, a.Lead()), m), a.Lead())
		if _, ok := a.divideIfFactor(New(new(big.Int).Neg(root.Num()), root.Denom())); ok {
			roots = append(roots, root)
		}
	}
	slices.SortFunc(roots, (*big.Rat).Cmp)
	return roots
}

// divideIfFactor is DivExact after a quick test of the constant terms.
func (a Poly) divideIfFactor(b Poly) (Poly, bool) {
	if a[0].Sign() != 0 && !integer.Divides(b[0], a[0]) {
		return nil, false
	}
	return a.DivExact(b)
}

// Factor returns the irreducible factors of positive degree of a ≠ 0, each
// primitive with a positive leading coefficient.
//
// The method is Zassenhaus's: factor modulo a prime, lift, and try products.
// The last stage is exponential in the number of modular factors, which matters
// only for polynomials that split far more modulo every prime than over Z.
func (a Poly) Factor(t *task.Task) []Factor {
	var factors []Factor
	for _, part := range a.squareFree() {
		for _, f := range part.Poly.split(t) {
			factors = append(factors, Factor{f, part.Exp})
		}
	}
	return factors
}

// split factors a primitive squarefree polynomial.
func (a Poly) split(t *task.Task) []Poly {
	if a[0].Sign() == 0 && a.Degree() > 1 {
		return append(a.Shift(-1).split(t), FromInts(0, 1))
	}
	var best []ffpoly.Factor
	var degrees *big.Int // bit d is set if a factor of degree d fits every image
	trials := 0
	for image := range a.goodImages {
		factors := image.Factor(t)
		sums := big.NewInt(1)
		for _, f := range factors {
			sums.Or(sums, new(big.Int).Lsh(sums, uint(f.Poly.Degree())))
		}
		if best == nil {
			degrees = sums
		}
		degrees.And(degrees, sums)
		if best == nil || len(factors) < len(best) {
			best = factors
		}
		if trials++; trials >= min(len(best), 20) {
			break
		}
	}
	if new(big.Int).Rsh(degrees, 1).TrailingZeroBits() == uint(a.Degree()-1) {
		return []Poly{a}
	}
	// Mignotte: lead/lead(g)·g has coefficients below 2^deg·‖a‖ for a factor g.
	m := best[0].Poly.F.Char()
	for m.BitLen() <= a.Degree()+a.normBits()+2 {
		m = new(big.Int).Mul(m, m)
	}
	monic := a.Scale(new(big.Int).ModInverse(a.Lead(), m)).Mod(m)
	r := recombiner{t: t, rest: a, pieces: henselLift(t, monic, best, m), modulus: m, degrees: degrees}
	return r.run()
}

// A recombiner finds which products of modular factors are factors over Z.
type recombiner struct {
	t       *task.Task
	rest    Poly   // what is not yet split
	pieces  []Poly // its monic factors modulo modulus
	modulus *big.Int
	degrees *big.Int
	found   []Poly
}

func (r *recombiner) run() []Poly {
	for size := 1; 2*size <= len(r.pieces); {
		if !r.search(nil, size, 0, r.rest.Lead()) {
			size++
		}
	}
	return append(r.found, r.rest)
}

// search extends chosen, whose product has the given degree and constant term,
// to size pieces, and splits off the first factor that it meets.
func (r *recombiner) search(chosen []int, size, degree int, constant *big.Int) bool {
	if len(chosen) == size {
		return r.degrees.Bit(degree) == 1 && r.try(chosen, constant)
	}
	r.t.Check()
	first := 0
	if len(chosen) > 0 {
		first = chosen[len(chosen)-1] + 1
	}
	for i := first; i <= len(r.pieces)-size+len(chosen); i++ {
		next := new(big.Int).Mul(constant, r.pieces[i][0])
		if r.search(append(chosen, i), size, degree+r.pieces[i].Degree(), next.Mod(next, r.modulus)) {
			return true
		}
	}
	return false
}

func (r *recombiner) try(chosen []int, constant *big.Int) bool {
	if !integer.Divides(integer.Centered(constant, r.modulus), new(big.Int).Mul(r.rest.Lead(), r.rest[0])) {
		return false
	}
	g := Poly{r.rest.Lead()}
	for _, i := range chosen {
		g = g.Mul(r.pieces[i]).Mod(r.modulus)
	}
	g = g.centered(r.modulus).Primitive()
	rest, ok := r.rest.divideIfFactor(g)
	if !ok {
		return false
	}
	r.rest, r.found = rest, append(r.found, g)
	for _, i := range slices.Backward(chosen) {
		r.pieces = slices.Delete(r.pieces, i, i+1)
	}
	return true
}
