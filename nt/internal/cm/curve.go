// Package cm applies complex multiplication to curves over finite fields: it builds a curve of a given order,
// finds the endomorphism ring of an ordinary curve, and lists the supersingular ones.
package cm

// A curve over GF(q) with q + 1 − t points has a Frobenius (t + v√D)/2, where t² − 4q = v²D and D is fundamental.
// If p does not divide t, then by Deuring the class polynomial of D splits over GF(q), and each root is the j of a
// curve that has a twist of trace t.

import (
	"math"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/classpoly"
	"github.com/hasse-nt/hasse/nt/internal/count"
	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// The streams of random numbers.
const (
	rootStream = 0x636d<<40 + iota
	twistStream
	searchStream
)

// A Construction is a curve of a given order, with the working.
type Construction struct {
	Curve        *ec.Curve
	Order, Trace *big.Int
	D, V         *big.Int // t² − 4q = V²D; nil for a supersingular curve
	Invariant    classpoly.Invariant
	Polynomial   zpoly.Poly // that of the invariant modulo p; nil if j was found otherwise
	Root         ring.Elem
	Tried        int // the j-invariants that a search went through
}

// WithOrder returns a curve with n points over the finite field K. The hints are divisors of t² − 4q.
func WithOrder(t *task.Task, K *ring.Ring, n *big.Int, hints ...*big.Int) *Construction {
	F := K.Field()
	q := F.Order()
	c := &Construction{Order: n, Trace: zz.Sub(zz.Sum(q, zz.Int(1)), n)}
	delta := FrobeniusDiscriminant(c.Trace, q)
	if delta.Sign() > 0 {
		panic(task.Faultf("no curve over %s has %s points: by Hasse's theorem the order is within %s of q + 1",
			K.Abridged(), format.Brief(n), format.Brief(ecff.TraceBound(q))))
	}
	if integer.Divides(F.Char(), c.Trace) {
		c.supersingular(t, K)
		return c
	}
	c.D, c.V = smallCore(t, delta, hints)
	// About one j in 2q/√|Δ| has the trace ±t, and to try one costs as much as 30 of |D| do in a class polynomial.
	tries := math.Exp2(integer.Log2(q) - float64(delta.BitLen())/2 + 1)
	size, limit := math.Inf(1), classpoly.Limit(classpoly.J, F.Char())
	if c.D != nil && c.D.CmpAbs(big.NewInt(limit)) <= 0 {
		size = -float64(c.D.Int64())
	}
	switch {
	case size > alwaysByPolynomial && tries < min(size/30, maxTries):
		c.search(t, K)
	case math.IsInf(size, 1):
		panic(task.Faultf("t² − 4q = %s is not a square times a discriminant down to −%d, so its class polynomial is out of reach: "+
			"CurveWithOrder chooses a field that suits the order", format.Brief(delta), limit))
	default:
		c.fromPolynomial(t, K)
	}
	return c
}

const (
	alwaysByPolynomial = 100_000 // the |D| up to which no search is considered
	maxTries           = 1 << 25
	rhoSteps           = 1 << 20 // ten times what a prime near the limit on |D| takes
)

// FrobeniusDiscriminant returns t² − 4q.
func FrobeniusDiscriminant(trace, q *big.Int) *big.Int {
	return zz.Sub(zz.Mul(trace, trace), zz.Term(4, q))
}

// smallCore returns the fundamental D and the v with delta = v²D. It may give up and return nil if |D| is
// beyond [classpoly.MaxDiscriminant]. It need not factor v.
func smallCore(t *task.Task, delta *big.Int, hints []*big.Int) (D, v *big.Int) {
	for {
		f := integer.FactorQuickly(delta, hints...)
		odd := slices.IndexFunc(f.Composites, func(q integer.Power) bool { return q.E%2 == 1 })
		if odd < 0 {
			return core(delta, f.Primes)
		}
		if oddPart(f.Primes).Cmp(big.NewInt(classpoly.MaxDiscriminant)) > 0 {
			return nil, nil
		}
		divisor := smallDivisor(t, f.Composites[odd].P)
		if divisor == nil {
			return nil, nil
		}
		hints = append(slices.Clip(hints), divisor)
	}
}

// oddPart returns the product of the primes whose exponent is odd.
func oddPart(primes []integer.Power) *big.Int {
	n := big.NewInt(1)
	for _, q := range primes {
		if q.E%2 == 1 {
			n.Mul(n, q.P)
		}
	}
	return n
}

// core returns the fundamental D and the v with delta = v²D < 0, given every prime that has an odd exponent.
func core(delta *big.Int, primes []integer.Power) (D, v *big.Int) {
	D = zz.Neg(oddPart(primes))
	if integer.Mod64(D, 4) != 1 {
		D.Lsh(D, 2)
	}
	v, _ = integer.SquareRoot(new(big.Int).Quo(delta, D))
	return D, v
}

// smallDivisor returns a proper divisor of n if a short run of Pollard's rho finds one, and else nil.
func smallDivisor(t *task.Task, n *big.Int) *big.Int {
	x, saved, product := zz.Int(2), zz.Int(2), zz.Int(1)
	for i := 1; i <= rhoSteps; i++ {
		x = zz.Mod(zz.Sum(zz.Mul(x, x), zz.Int(1)), n)
		product = zz.Mod(zz.Mul(product, zz.Sub(x, saved)), n)
		if i&(i-1) == 0 {
			saved = x
		}
		if i%64 != 0 {
			continue
		}
		t.Check()
		switch d := integer.GCD(product, n); {
		case d.Cmp(n) == 0:
			return nil
		case d.BitLen() > 1:
			return d
		}
	}
	return nil
}

func (c *Construction) fromPolynomial(t *task.Task, K *ring.Ring) {
	F, D := K.Field(), c.D.Int64()
	if !K.HasChar(2) { // where Weber's function would vanish
		c.Invariant = classpoly.Smallest(D)
	}
	c.Polynomial = classpoly.Polynomial(t, D, c.Invariant, F.Char())
	c.Root = K.FromLimbs(oneRoot(t, ffpoly.FromBigs(F, c.Polynomial)))
	num, den := classpoly.ToJ(D, c.Invariant, c.Root, K.Int, ring.Elem.Add, ring.Elem.Mul)
	if !c.chooseTwist(t, num.Div(den), true) {
		panic("a root of the class polynomial gives no curve of the order")
	}
}

// oneRoot returns a root of a product of linear factors. It follows only the smaller part of each splitting.
func oneRoot(t *task.Task, f ffpoly.Poly) ff.Elem {
	F, random, degree := f.F, task.Rand(rootStream), float64(f.Degree())
	bar := t.Start("root of the class polynomial")
	defer bar.Done()
	for f.Degree() > 4 && F.Char().Bit(0) == 1 && F.Order().BitLen() > 8 {
		bar.Set(1 - float64(f.Degree())/degree)
		line := ffpoly.Random(F, 1, random).Add(ffpoly.X(F))
		character := ffpoly.NewModulus(f).PowMod(t, line, new(big.Int).Rsh(F.Order(), 1))
		g := f.GCD(character.Sub(ffpoly.One(F)))
		if 2*g.Degree() > f.Degree() && g.Degree() < f.Degree() {
			g = f.Div(g)
		}
		if g.Degree() > 0 {
			f = g
		}
	}
	return f.Roots(t)[0]
}

// chooseTwist looks for a curve of the order among those with the given j. If one is known to exist, it is enough
// to rule out the others, each by a point that the order does not kill.
func (c *Construction) chooseTwist(t *task.Task, j ring.Elem, exists bool) bool {
	twists, random := task.Must(ec.WithJ(j)).Twists(), task.Rand(twistStream)
	for round := 0; round < 2 || round < 30 && len(twists) > 1; round++ {
		twists = slices.DeleteFunc(twists, func(E *ec.Curve) bool {
			t.Check()
			C := E.Finite()
			return !C.Mul(c.Order, C.Random(random)).IsZero()
		})
	}
	for _, E := range twists {
		if exists && len(twists) == 1 || task.Must(count.Count(t, E.Finite(), count.Options{})).Order.Cmp(c.Order) == 0 {
			c.Curve = E
			return true
		}
	}
	return false
}

// supersingular goes through the twists of three j, which have all the traces that p divides.
func (c *Construction) supersingular(t *task.Task, K *ring.Ring) {
	F := K.Field()
	for _, j := range []ring.Elem{K.FromLimbs(ff.FromBig(F, SupersingularJ(t, F.Char()))), K.Zero(), K.Int(1728)} {
		if count.IsSupersingular(t, F, j.Limbs()) && c.chooseTwist(t, j, false) {
			return
		}
	}
	panic(task.Faultf("no curve over %s has %s points: the characteristic divides the trace %s, and no supersingular curve has that trace",
		K.Abridged(), format.Brief(c.Order), format.Brief(c.Trace)))
}

// search takes the first j, in the order of the field's elements, that has a curve of the order.
func (c *Construction) search(t *task.Task, K *ring.Ring) {
	const blocks, length = 64, 64
	bar := t.Start("search for a curve")
	defer bar.Done()
	for start := 0; ; start += blocks * length {
		bar.Set(-1)
		var likely [blocks][]int
		t.Each(blocks, func(i int) { likely[i] = c.likely(K.Field(), start+i*length, length) })
		for _, index := range slices.Concat(likely[:]...) {
			j := ff.New(K.Field())
			K.Field().SetIndex(j, zz.Mod(zz.Int(index), K.Field().Order()))
			if c.chooseTwist(t, K.FromLimbs(j), false) {
				c.Tried = index + 1
				return
			}
		}
	}
}

// likely returns those of n indices of j at which a random point P has (q + 1)P = ±tP, or where that is not tested.
func (c *Construction) likely(F ff.Field, first, n int) (indices []int) {
	random, j, special := task.Rand(searchStream+uint64(first)), ff.New(F), ff.Int(F, 1728)
	middle := zz.Sum(c.Order, c.Trace)
	for index := first; index < first+n; index++ {
		F.SetIndex(j, zz.Mod(zz.Int(index), F.Order()))
		if !ff.IsZero(j) && !ff.Equal(j, special) {
			E, P := ecff.WithJ(F, j).Sample(random, false)
			if !ff.Equal(E.Mul(middle, P).X, E.Mul(c.Trace, P).X) {
				continue
			}
		}
		indices = append(indices, index)
	}
	return indices
}
