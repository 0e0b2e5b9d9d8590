package zpoly

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// A Factor is Poly^Exp.
type Factor struct {
	Poly Poly
	Exp  int
}

// SquareFree splits a ≠ 0, without its content, into coprime squarefree parts,
// by Yun's algorithm.
func (a Poly) SquareFree() (parts []Factor) {
	b := a.Primitive()
	d := b.Derivative()
	for exp := 0; b.Degree() > 0; exp++ {
		if len(d) == 0 {
			return append(parts, Factor{b, exp})
		}
		var g Poly
		if g, b, d = b.Cofactors(d); exp > 0 && g.Degree() > 0 {
			parts = append(parts, Factor{g, exp})
		}
		d = d.Sub(b.Derivative())
	}
	return parts
}

// goodImages yields the squarefree a, made monic, modulo each odd prime that
// keeps it squarefree and of the same degree.
func (a Poly) goodImages(yield func(ffpoly.Poly) bool) {
	for F := range smallPrimes.avoiding(a.Lead(), one) {
		image := ffpoly.FromBigs(F, a).Monic()
		if image.GCD(image.Derivative()).Degree() == 0 && !yield(image) {
			return
		}
	}
}

// Factor returns the irreducible factors of positive degree of a ≠ 0, each
// primitive with a positive leading coefficient, in no order.
//
// It factors modulo a small prime, lifts the factors, and finds those that
// belong together by van Hoeij's method, in polynomial time. Cyclotomic factors
// are divided out first, and a polynomial in xᵏ is factored in stages.
func (a Poly) Factor(t *task.Task) (factors []Factor) {
	if v := a.Valuation(); v > 0 {
		a, factors = a.Shift(-v), []Factor{{FromInts(0, 1), v}}
	}
	for _, part := range a.SquareFree() {
		found, rest := []Poly(nil), part.Poly
		if rest.Degree() > 2 {
			found, rest = rest.cyclotomicFactors(t)
		}
		if rest.Degree() > 0 {
			found = append(found, rest.splitInStages(t)...)
		}
		for _, f := range found {
			factors = append(factors, Factor{f, part.Exp})
		}
	}
	return factors
}

// splitInStages is split for a = b(xᵏ). It factors b, and then puts x^q for x in
// each factor, for the primes q that make up k.
func (a Poly) splitInStages(t *task.Task) []Poly {
	b, k := a.deflate()
	factors := b.split(t)
	for _, power := range integer.Factor64(uint64(k)) {
		for range power.E {
			var next []Poly
			for _, f := range factors {
				if q := int(power.P); f.staysIrreducible(t, q) {
					next = append(next, f.Inflate(q))
				} else {
					next = append(next, f.Inflate(q).split(t)...)
				}
			}
			factors = next
		}
	}
	return factors
}

// capelliTrials is how many primes staysIrreducible tries.
const capelliTrials = 3

// staysIrreducible reports whether it can prove a(x^q) irreducible, for an irreducible a
// and a prime q. By Capelli's theorem that is so unless a root α of a is a q-th
// power in Q(α). Then its norm is one too, and so is its image in each residue field.
func (a Poly) staysIrreducible(t *task.Task, q int) bool {
	norm := zz.Frac(a[0], a.Lead())
	if a.Degree()%2 == 1 {
		norm.Neg(norm)
	}
	isPower := func(n *big.Int) bool {
		_, exact := integer.Root(new(big.Int).Abs(n), q)
		return exact && (q > 2 || n.Sign() > 0)
	}
	if !isPower(norm.Num()) || !isPower(norm.Denom()) {
		return true
	}
	if a.Degree() == 1 {
		return false
	}
	trials := 0
	for F := range smallPrimes.avoiding(a.Lead(), a[0]) {
		if integer.Mod64(F.Char(), uint64(q)) != 1 {
			continue
		}
		image := ffpoly.FromBigs(F, a).Monic()
		if image.GCD(image.Derivative()).Degree() > 0 {
			continue
		}
		for _, part := range image.Parts(t) {
			// The q-th powers are the kernel of this power.
			e := zz.Div(integer.Pow(F.Char(), part.Degree), zz.Int(q))
			if !ffpoly.NewModulus(part.Poly).PowX(t, e).IsOne() {
				return true
			}
		}
		if trials++; trials == capelliTrials {
			break
		}
	}
	return false
}

// split factors a primitive squarefree polynomial with a(0) ≠ 0.
func (a Poly) split(t *task.Task) []Poly {
	switch a.Degree() {
	case 1:
		return []Poly{a}
	case 2:
		root, ok := integer.SquareRoot(zz.Sub(zz.Mul(a[1], a[1]), zz.Term(4, a[0], a[2])))
		if !ok {
			return []Poly{a}
		}
		lead := zz.Term(2, a[2])
		return []Poly{New(zz.Sub(a[1], root), lead).Primitive(), New(zz.Sum(a[1], root), lead).Primitive()}
	}
	parts := a.bestImage(t)
	if parts == nil {
		return []Poly{a}
	}
	var modular []ffpoly.Poly
	for _, part := range parts {
		modular = append(modular, part.Factors(t)...)
	}
	return a.recombine(t, modular)
}

// maxIdlePrimes is how many primes may rule out no degree before the search for a good one ends.
const maxIdlePrimes = 3

// bestImage tries a few primes, and returns the factorisation by degrees that
// has the fewest factors. It returns nil if the degrees prove a irreducible.
func (a Poly) bestImage(t *task.Task) (best []ffpoly.Part) {
	var possible *big.Int // bit d is set if a factor of degree d fits every image
	fewest, trials := len(a), 0
	for image := range a.goodImages {
		parts, sums, count := image.Parts(t), big.NewInt(1), 0
		for _, part := range parts {
			for range part.Poly.Degree() / part.Degree {
				sums.Or(sums, new(big.Int).Lsh(sums, uint(part.Degree)))
				count++
			}
		}
		progress := possible == nil || new(big.Int).AndNot(possible, sums).Sign() != 0
		if possible != nil {
			sums.And(sums, possible)
		}
		possible = sums
		if new(big.Int).Rsh(possible, 1).TrailingZeroBits() == uint(a.Degree()-1) {
			return nil
		}
		if count < fewest {
			best, fewest = parts, count
		}
		// A prime that rules out a degree is free: irreducibility may be near.
		if !progress {
			trials++
		}
		if trials >= maxIdlePrimes {
			break
		}
	}
	return best
}
