package zpoly

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Van Hoeij's method. Let f have the monic factors f₁, …, fᵣ over Z_p. A factor
// g over Z is a product of some of them, so
//
//	f·g′/g = Σ eᵢ·f·fᵢ′/fᵢ, with each eᵢ 0 or 1.
//
// The left side has small integer coefficients, while the terms on the right look
// random modulo pᵏ. So each coefficient is a knapsack problem for the vector e,
// and lattice reduction solves them together (see [knapsack]).

// A recombiner finds which products of modular factors are factors over Z.
type recombiner struct {
	task    *task.Task
	f       Poly // what is not yet split
	lifter  *lifter
	lifted  []Poly // the monic factors of f modulo modulus
	modulus *big.Int
	tried   int // how many classes the last attempt at this modulus had
}

// recombine returns the irreducible factors of a, given those modulo a prime. It
// doubles the precision until that is enough, which is mostly far below any bound.
func (a Poly) recombine(t *task.Task, modular []ffpoly.Poly) (factors []Poly) {
	r := &recombiner{task: t, f: a, lifter: newLifter(t, a, modular)}
	p := r.lifter.p
	// The doubling is aimed at a precision that holds a: factors seldom have larger coefficients.
	aim := max(digitsFor(p, a.Bits()+2*bits.Len(uint(len(a)))+8), digitsFor(p, 56))
	steps := precisions(digitsFor(p, 32)-1, aim)
	var lattice *knapsack
	for i := 0; ; i++ {
		if i == len(steps) {
			steps = append(steps, 2*steps[i-1])
		}
		r.lifter.lift(steps[i])
		r.lifted, r.modulus = r.lifter.factors()
		r.tried = 0
		if lattice == nil {
			factors = append(factors, r.removeSingles()...)
			if len(r.lifted) == 1 {
				return append(factors, r.f)
			}
			// A coefficient with few bits to spare costs the lattice more than it tells.
			if r.modulus.BitLen()-slices.Min(r.f.derivativeBits()) < 16+2*len(r.lifted) && steps[i] < aim {
				continue
			}
			lattice = newKnapsack(t, len(r.lifted))
		}
		if found := r.search(lattice); found != nil {
			return append(factors, found...)
		}
	}
}

// divideOut returns the product of the chosen factors and its cofactor in f, if it divides f over Z.
func (r *recombiner) divideOut(f Poly, chosen []int) (factor, rest Poly, ok bool) {
	r.task.Check()
	// The product is scaled to f's leading coefficient. Its constant term is a quick first test.
	list, constant := []Poly{{f.Lead()}}, new(big.Int).Set(f.Lead())
	for _, i := range chosen {
		list = append(list, r.lifted[i])
		bigint.Mod(constant, bigint.Mul(constant, constant, r.lifted[i][0]), r.modulus)
	}
	if constant.Sign() == 0 || !integer.Divides(integer.Centered(constant, r.modulus), bigint.Mul(constant, f.Lead(), f[0])) {
		return nil, nil, false
	}
	factor = product(list, func(a, b Poly) Poly { return a.Mul(b).centered(r.modulus) }).Primitive()
	rest, ok = f.DivExact(factor)
	return factor, rest, ok
}

// removeSingles divides out the modular factors that are factors over Z by themselves, all but the last.
func (r *recombiner) removeSingles() (factors []Poly) {
	for i := 0; i < len(r.lifted) && len(r.lifted) > 1; {
		factor, rest, ok := r.divideOut(r.f, []int{i})
		if !ok {
			i++
			continue
		}
		r.f, factors = rest, append(factors, factor)
		r.lifted = slices.Delete(r.lifted, i, i+1)
		r.lifter.drop(i)
	}
	return factors
}

// try returns the factors of f, if the classes give them. No irreducible factor
// splits a class, so a class that gives a factor gives an irreducible one.
func (r *recombiner) try(classes [][]int) (factors []Poly) {
	if classes == nil || len(classes) == r.tried {
		return nil
	}
	r.tried = len(classes)
	degree := func(class []int) (sum int) {
		for _, i := range class {
			sum += r.lifted[i].Degree()
		}
		return sum
	}
	// The largest is what is left, so the modulus need not hold its coefficients.
	slices.SortStableFunc(classes, func(x, y []int) int { return degree(x) - degree(y) })
	f := r.f
	for _, class := range classes[:len(classes)-1] {
		factor, rest, ok := r.divideOut(f, class)
		if !ok {
			return nil
		}
		f, factors = rest, append(factors, factor)
	}
	return append(factors, f)
}

// search feeds the lattice with the coefficients that say most, until it gives the factors or they run out.
func (r *recombiner) search(lattice *knapsack) []Poly {
	if factors := r.try(lattice.classes()); factors != nil {
		return factors
	}
	bar := r.task.Start(fmt.Sprintf("Combining %d modular factors", len(r.lifted)))
	defer bar.Done()
	derivatives := r.lifter.derivatives(r.f)
	// The top coefficient only counts the degree.
	bounds, order := r.f.derivativeBits(), make([]int, r.f.Degree()-1)
	for j := range order {
		order[j] = j
	}
	slices.SortStableFunc(order, func(i, j int) int { return bounds[i] - bounds[j] })
	for _, j := range order {
		if !lattice.canUse(r.modulus, bounds[j]) {
			break
		}
		column := make(Poly, len(derivatives))
		for i, d := range derivatives {
			column[i] = d(j)
		}
		for range lattice.feed(column, r.modulus, bounds[j]) {
			bar.Set(1 - float64(len(lattice.rows))/float64(len(r.lifted)+1))
			if factors := r.try(lattice.classes()); factors != nil {
				return factors
			}
		}
	}
	return nil
}

// derivativeBits bounds, for each j, the bits of the coefficient of xʲ in a·g′/g for any factor g.
//
// That is a sum of at most n polynomials a/(x − α), whose coefficient is the sum of
// aᵢ·α^(i−j−1) over i > j, and also minus the sum over i ≤ j. Whatever the size
// of α, all terms of one of these are below the concave hull of the |aᵢ| at j + 1.
func (a Poly) derivativeBits() []int {
	var hull []int
	height := func(i int) int { return a[i].BitLen() }
	for _, k := range a.appendSupport(nil) {
		for len(hull) > 1 {
			i, j := hull[len(hull)-2], hull[len(hull)-1]
			if (height(j)-height(i))*(k-i) > (height(k)-height(i))*(j-i) {
				break
			}
			hull = hull[:len(hull)-1]
		}
		hull = append(hull, k)
	}
	n := a.Degree()
	bounds := make([]int, 0, n)
	for side, k := range hull[1:] {
		i := hull[side]
		for j := i + 1; j <= k; j++ {
			level := (height(i)*(k-j) + height(k)*(j-i) + k - i - 1) / (k - i)
			bounds = append(bounds, level+bits.Len(uint(n*n)))
		}
	}
	return bounds
}
