// Package descent bounds the rank of a curve with a rational point of order 2.
//
// The curves y² = x³ + ax² + bx and y² = x³ − 2ax² + (a² − 4b)x are 2-isogenous.
// On each, x modulo squares is a homomorphism, and the sizes of the two images
// multiply to 2^(rank+2). A squarefree d dividing b is in the image exactly if
//
//	N² = d·M⁴ + a·M²e² + (b/d)·e⁴
//
// has a non-zero integer solution. The d with solutions over R and every Q_p form
// the Selmer group and give an upper bound; solutions found give a lower one.
package descent

import (
	"errors"
	"math/big"
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/sieve"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

var two = ff.NewPrime(zz.Int(2))

// A divisor is a squarefree divisor of b, with a bit for each generator in it.
type divisor uint64

// A Side is one of the two isogenous curves y² = x³ + Ax² + Bx.
type Side struct {
	A, B       *big.Int
	generators []*big.Int // −1 and the primes of B
	places     []place
	selmer     []divisor // a basis
	found      []divisor // a basis, in echelon form, of the part known to be in the image
	solutions  map[divisor]ecq.Point
}

// A place holds the condition at a prime, or over R if p is nil.
type place struct {
	p       *big.Int
	classes []class // of the generators
	image   subgroup
}

// An Isogeny is the descent through one point of order 2.
type Isogeny struct {
	Sides [2]*Side
	back  ecq.Map // from the first side to the given model
}

// New computes the Selmer groups for the isogeny with kernel {O, T}. It factors
// the discriminant, in two parts, with the hints of [integer.Factor].
func New(t *task.Task, m *ecq.Model, T ecq.Point, hints ...*big.Int) (*Isogeny, error) {
	root := zz.Div(zz.Term(4, T.X.Num()), T.X.Denom())
	moved := ecq.Cubic(m.B2, m.B4.Times(8), m.B6.Times(16)).Shift(zint.From(root), zint.Int{}, zint.Int{})
	a, b := moved.A2.Big(), moved.A4.Big()
	scale := big.NewRat(1, 2)
	for _, q := range integer.Factor(t, integer.GCD(a, b), hints...).Primes {
		u := integer.Pow(q.P, min(integer.Valuation(a, q.P)/2, integer.Valuation(b, q.P)/4))
		moved = moved.Shrink(zint.From(u))
		scale.Mul(scale, zz.Rat(u))
	}
	a, b = moved.A2.Big(), moved.A4.Big()
	phi := &Isogeny{
		Sides: [2]*Side{{A: a, B: b}, {A: zz.Term(-2, a), B: zz.Sum(zz.Mul(a, a), zz.Term(-4, b))}},
		back:  ecq.Map{From: ecq.New(moved), To: m, Scale: scale},
	}
	primes := []*big.Int{zz.Int(2)}
	for _, s := range phi.Sides {
		if err := s.start(integer.Factor(t, s.B, hints...)); err != nil {
			return nil, err
		}
		primes = append(primes, s.generators[1:]...)
	}
	slices.SortFunc(primes, (*big.Int).Cmp)
	primes = slices.CompactFunc(primes, func(p, q *big.Int) bool { return p.Cmp(q) == 0 })
	var allowed [2]linalg.Limbs // rows of exponents of the generators
	for i, s := range phi.Sides {
		allowed[i] = linalg.IdentityLimbs(two, len(s.generators))
	}
	for _, p := range append([]*big.Int{nil}, primes...) {
		for i, image := range localImages(t, phi.Sides, p) {
			allowed[i] = phi.Sides[i].impose(allowed[i], p, image)
		}
	}
	for i, s := range phi.Sides {
		s.selmer = make([]divisor, allowed[i].Rows)
		for k := range s.selmer {
			for j, exponent := range allowed[i].Row(k) {
				s.selmer[k] |= divisor(exponent) << j
			}
		}
	}
	return phi, nil
}

func (s *Side) start(b integer.Factorization) error {
	if len(b.Primes) > 63 {
		return errors.New("descent takes curves with at most 63 bad primes")
	}
	s.generators = []*big.Int{zz.Int(-1)}
	origin := divisor(1-b.Sign) / 2 // the point (0, 0) maps to b
	for i, q := range b.Primes {
		s.generators = append(s.generators, q.P)
		origin |= divisor(q.E&1) << (i + 1)
	}
	s.solutions = map[divisor]ecq.Point{}
	s.record(origin, ecq.Point{X: new(big.Rat), Y: new(big.Rat)})
	return nil
}

func (v place) classOf(d divisor) (c class) {
	for ; d != 0; d &= d - 1 {
		c ^= v.classes[bits.TrailingZeros64(uint64(d))]
	}
	return c
}

// impose cuts a group of divisors down by each linear form that kills the image.
func (s *Side) impose(allowed linalg.Limbs, p *big.Int, image subgroup) linalg.Limbs {
	v := place{p: p, image: image}
	for _, g := range s.generators {
		v.classes = append(v.classes, classOf(g, p))
	}
	s.places = append(s.places, v)
	for form := range class(8) {
		odd := func(c class) bool { return bits.OnesCount8(uint8(c&form))%2 == 1 }
		if slices.ContainsFunc([]class{1, 2, 3, 4, 5, 6, 7}, func(c class) bool { return image.has(c) && odd(c) }) {
			continue
		}
		values := ff.NewVec(two, len(v.classes))
		for i, c := range v.classes {
			if odd(c) {
				values[i] = 1
			}
		}
		allowed = allowed.Restrict(values)
	}
	return allowed
}

// remainder reduces d modulo the known image.
func (s *Side) remainder(d divisor) divisor {
	for _, known := range s.found {
		d = min(d, d^known)
	}
	return d
}

func (s *Side) record(d divisor, P ecq.Point) {
	if rest := s.remainder(d); rest != 0 {
		s.found, s.solutions[d] = append(s.found, rest), P
	}
}

func (s *Side) value(d divisor) *big.Int {
	n := zz.Int(1)
	for i, g := range s.generators {
		if d>>i&1 == 1 {
			n.Mul(n, g)
		}
	}
	return n
}

// maxListed bounds the dimension of a group whose elements are gone through.
const maxListed = 10

// elements lists the span of the first maxListed members of a basis.
func elements(basis []divisor) []divisor {
	list := []divisor{0}
	for _, b := range basis[:min(len(basis), maxListed)] {
		for _, d := range list {
			list = append(list, d^b)
		}
	}
	return list
}

// Bounds returns proved bounds on the rank.
func (phi *Isogeny) Bounds() (lower, upper int) {
	s, dual := phi.Sides[0], phi.Sides[1]
	return max(len(s.found)+len(dual.found)-2, 0), len(s.selmer) + len(dual.selmer) - 2
}

// Undecided returns the number of quartics that Search would try.
func (phi *Isogeny) Undecided() (count int) {
	for _, s := range phi.Sides {
		for _, d := range elements(s.selmer) {
			if s.remainder(d) != 0 {
				count++
			}
		}
	}
	return count
}

// Search looks for solutions with M, e ≤ bound on the undecided quartics.
func (phi *Isogeny) Search(t *task.Task, bound int64) {
	for _, s := range phi.Sides {
		for _, d := range elements(s.selmer) {
			if s.remainder(d) != 0 {
				s.search(t, d, bound)
			}
		}
	}
}

func (s *Side) search(t *task.Task, d divisor, bound int64) {
	n, zero := s.value(d), new(big.Int)
	quartic := sieve.New(n, zero, s.A, zero, new(big.Int).Quo(s.B, n))
	for e := int64(1); e <= bound; e++ {
		for m, root := range quartic.Row(t, e, 1, bound) {
			M, E := big.NewInt(m), big.NewInt(e)
			s.record(d, ecq.Point{X: zz.Frac(zz.Term(1, n, M, M), zz.Mul(E, E)), Y: zz.Frac(zz.Term(1, n, M, root), integer.Pow(E, 3))})
			return
		}
	}
}

// Points returns the points of the given model that the solutions give.
func (phi *Isogeny) Points() []ecq.Point {
	var points []ecq.Point
	for i, s := range phi.Sides {
		for _, P := range s.solutions {
			if P.X.Sign() == 0 {
				continue
			}
			if i == 1 { // the dual isogeny is (x, y) ↦ (y²/4x², y(b − x²)/8x²)
				square := new(big.Rat).Mul(P.X, P.X)
				factor := new(big.Rat).Quo(P.Y, new(big.Rat).Mul(square, big.NewRat(4, 1)))
				y := square.Sub(zz.Rat(s.B), square)
				P = ecq.Point{X: new(big.Rat).Mul(factor, P.Y), Y: y.Mul(y.Mul(y, factor), big.NewRat(1, 2))}
			}
			points = append(points, phi.back.Apply(P))
		}
	}
	slices.SortFunc(points, ecq.Point.Compare)
	return points
}

// A Verdict is what is known of the quartic for one d.
type Verdict struct {
	D          *big.Int
	InSelmer   bool
	Obstructed *big.Int  // if not InSelmer: a prime at which there is no solution, or nil for R
	InImage    bool      // shown by Point, or by a product of such values
	Point      ecq.Point // on this side, with x = D modulo squares; may be O
}

// Verdicts lists the quartics by increasing |d|: all of them if there are at
// most 2¹⁰, and otherwise at most that many of the Selmer group.
func (s *Side) Verdicts() []Verdict {
	basis := s.selmer
	if len(s.generators) <= maxListed {
		basis = nil
		for i := range s.generators {
			basis = append(basis, 1<<i)
		}
	}
	var list []Verdict
	for _, d := range elements(basis) {
		v := Verdict{D: s.value(d), InSelmer: true, InImage: s.remainder(d) == 0, Point: s.solutions[d]}
		if i := slices.IndexFunc(s.places, func(at place) bool { return !at.image.has(at.classOf(d)) }); i >= 0 {
			v.InSelmer, v.Obstructed = false, s.places[i].p
		}
		list = append(list, v)
	}
	slices.SortStableFunc(list, func(v, w Verdict) int { return v.D.CmpAbs(w.D) })
	return list
}
