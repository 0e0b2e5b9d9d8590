package zpoly

import (
	"math/big"
	"slices"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Hensel's lemma, as Newton's method for one monic factor g of f. Let f = qg + r
// with r ≡ 0 and sq ≡ 1 modulo m and g. Then g + (sr mod g) divides f modulo m².
// The inverse s is itself kept up by Newton's method. Each factor is lifted on its
// own, so a step costs O(n²) products for all of them, or a few long ones for each.

// A residuePoly is a polynomial over Z/m.
type residuePoly[P any] interface {
	Add(P) P
	Sub(P) P
	Mul(P) P
	DivRem(P) (q, r P)
	Rem(P) P
}

// A piece is a factor g that is right modulo some m, and the inverse s of its cofactor, right modulo √m.
type piece[P residuePoly[P]] struct{ g, s P }

// improved returns the piece for m², or for the modulus of the polynomials if that is less.
func (p piece[P]) improved(f P) piece[P] {
	q, r := f.DivRem(p.g)
	s := p.s.Add(p.s).Sub(q.Rem(p.g).Mul(p.s).Rem(p.g).Mul(p.s).Rem(p.g))
	return piece[P]{p.g.Add(r.Mul(s).Rem(p.g)), s}
}

// A longPoly is a residuePoly for a modulus of any length. Divisors are monic.
type longPoly struct {
	Poly
	m *big.Int
}

func (a longPoly) Add(b longPoly) longPoly { return longPoly{a.Poly.Add(b.Poly).Mod(a.m), a.m} }
func (a longPoly) Sub(b longPoly) longPoly { return longPoly{a.Poly.Sub(b.Poly).Mod(a.m), a.m} }
func (a longPoly) Mul(b longPoly) longPoly { return longPoly{a.Poly.Mul(b.Poly), a.m} }

func (a longPoly) DivRem(b longPoly) (q, r longPoly) {
	q.m, r.m = a.m, a.m
	q.Poly, r.Poly = a.DivRemMod(b.Poly, a.m)
	return q, r
}

func (a longPoly) Rem(b longPoly) longPoly {
	_, r := a.DivRem(b)
	return r
}

// maxFlatBits is the longest modulus for which the arithmetic of ff has unrolled kernels.
const maxFlatBits = 9 * 64

// A flatRing is Z/pᵏ on limbs. Montgomery's arithmetic in ff needs only an odd
// modulus, as long as nothing is inverted.
type flatRing struct {
	ff.Field
	leave, enter ff.Elem // the factors that take an element out of Montgomery's form, and into it
}

var flatRings struct {
	sync.Mutex
	known map[[2]uint64]flatRing // by p and k
}

func newFlatRing(p *big.Int, k int) flatRing {
	flatRings.Lock()
	defer flatRings.Unlock()
	key := [2]uint64{p.Uint64(), uint64(k)}
	R, ok := flatRings.known[key]
	if !ok {
		F := ff.NewPrime(integer.Pow(p, k))
		R = flatRing{F, ff.New(F), ff.FromBig(F, limb.Big(F.One()))}
		R.leave[0] = 1
		if len(flatRings.known)%keptFields == 0 {
			flatRings.known = map[[2]uint64]flatRing{}
		}
		flatRings.known[key] = R
	}
	return R
}

// take returns the polynomial over R that has the same least residues as a has over from.
func (R flatRing) take(a ffpoly.Poly, from flatRing) ffpoly.Poly {
	z, narrow, wide := ff.NewVec(R, a.Len()), from.Limbs(), R.Limbs()
	from.VecScale(z[:len(a.C)], a.C, from.leave)
	for i := a.Len() - 1; i >= 0 && wide > narrow; i-- {
		copy(z[i*wide:], z[i*narrow:][:narrow])
		clear(z[i*wide+narrow : (i+1)*wide])
	}
	R.VecScale(z, z, R.enter)
	return ffpoly.Poly{F: R.Field, C: z}
}

// A lifter holds monic factors of f modulo p^digits: on limbs while that is short, and then in long.
type lifter struct {
	task   *task.Task
	f      Poly
	p      *big.Int
	digits int
	ring   flatRing
	flat   []piece[ffpoly.Poly]
	long   []piece[longPoly]
}

// newLifter starts from the distinct irreducible factors of f modulo an odd word prime.
func newLifter(t *task.Task, f Poly, factors []ffpoly.Poly) *lifter {
	F := factors[0].F
	l, image := &lifter{task: t, f: f, p: F.Char(), digits: 1, ring: newFlatRing(F.Char(), 1)}, ffpoly.FromBigs(F, f)
	for _, g := range factors {
		t.Check()
		_, _, s := g.XGCD(image.Div(g).Rem(g))
		l.flat = append(l.flat, piece[ffpoly.Poly]{g, s})
	}
	return l
}

// precisions returns the steps from the precision from up to the precision to, each at most twice the last.
func precisions(from, to int) []int {
	if to <= from {
		return nil
	}
	return append(precisions(from, (to+1)/2), to)
}

// lift raises the precision to at least so many digits.
func (l *lifter) lift(digits int) {
	steps, size := precisions(l.digits, digits), integer.Log2(l.p)
	for len(steps) > 0 && l.long == nil && float64(steps[0])*size < maxFlatBits-1 {
		// The steps that need equally many limbs share a ring.
		count := 1
		for count < len(steps) && int(float64(steps[count])*size/64) == int(float64(steps[0])*size/64) {
			count++
		}
		l.liftFlat(steps[count-1], count)
		steps = steps[count:]
	}
	for _, k := range steps {
		l.liftLong(k)
	}
}

func (l *lifter) liftFlat(digits, steps int) {
	R := newFlatRing(l.p, digits)
	f := ffpoly.FromBigs(R.Field, l.f)
	for i, p := range l.flat {
		p = piece[ffpoly.Poly]{R.take(p.g, l.ring), R.take(p.s, l.ring)}
		for range steps {
			l.task.Check()
			p = p.improved(f)
		}
		l.flat[i] = p
	}
	l.ring, l.digits = R, digits
}

func (l *lifter) liftLong(digits int) {
	for _, p := range l.flat {
		l.long = append(l.long, piece[longPoly]{longPoly{Poly: Lift(p.g)}, longPoly{Poly: Lift(p.s)}})
	}
	m := bigint.Pow(new(big.Int), l.p, uint(digits))
	f := longPoly{l.f.Mod(m), m}
	for i, p := range l.long {
		l.task.Check()
		p.g.m, p.s.m = m, m
		l.long[i] = p.improved(f)
	}
	l.flat, l.digits = nil, digits
}

// factors returns the factors and their modulus.
func (l *lifter) factors() (factors []Poly, modulus *big.Int) {
	for _, p := range l.long {
		factors, modulus = append(factors, p.g.Poly), p.g.m
	}
	for _, p := range l.flat {
		factors, modulus = append(factors, Lift(p.g)), l.ring.Char()
	}
	return factors, modulus
}

// drop stops lifting factor i.
func (l *lifter) drop(i int) {
	if l.long != nil {
		l.long = slices.Delete(l.long, i, i+1)
	} else {
		l.flat = slices.Delete(l.flat, i, i+1)
	}
}

// derivatives returns a·g′/g for each factor g, all of which divide a. Each is a function that gives a coefficient.
func (l *lifter) derivatives(a Poly) (coefficients []func(j int) *big.Int) {
	for _, p := range l.long {
		l.task.Check()
		cofactor, _ := a.DivRemMod(p.g.Poly, p.g.m)
		coefficients = append(coefficients, cofactor.Mul(p.g.Derivative()).Coeff)
	}
	image := ffpoly.FromBigs(l.ring.Field, a)
	for _, p := range l.flat {
		l.task.Check()
		d := image.Div(p.g).Mul(p.g.Derivative())
		coefficients = append(coefficients, func(j int) *big.Int { return d.F.Big(d.Coeff(j)) })
	}
	return coefficients
}
