package zmod

// The roots of f modulo n are those modulo each prime power of n, combined in all
// ways. Modulo pᵉ they fall into classes r + pʲZ: a root r of f modulo p turns f
// into f(r + px), which p divides, so that fewer digits are left to satisfy.

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/padic"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// MaxRoots bounds a list of roots.
const MaxRoots = 1 << 22

// primes returns the factorisation of n, which is found once.
func (k *common) primes(t *task.Task, hints ...*big.Int) []integer.Power {
	known, ok := k.factors.Load().([]integer.Power)
	if !ok {
		known = integer.Factor(t, k.n, hints...).Primes
		k.factors.Store(known)
	}
	return known
}

func (k *common) LocalParts(t *task.Task, hints []*big.Int) (parts []ring.LocalPart) {
	for _, q := range k.primes(t, hints...) {
		t.Check()
		power := integer.Pow(q.P, q.E)
		e, _, _ := integer.CRT(big.NewInt(1), power, new(big.Int), zz.Div(k.n, power))
		parts = append(parts, ring.LocalPart{Idempotent: k.form.FromBig(e), P: q.P, Degree: 1, Length: q.E})
	}
	return parts
}

// Sqrt factors n, and returns the root that integer.SqrtModFactored chooses.
func (k *common) Sqrt(x ring.Value) (ring.Value, bool) {
	a := k.form.Lift(x)
	if k.n.Bit(0) == 1 && integer.Kronecker(a, k.n) < 0 {
		return ring.Value{}, false
	}
	root, ok := integer.SqrtModFactored(a, k.primes(nil))
	if !ok {
		return ring.Value{}, false
	}
	return k.form.FromBig(root), true
}

func (k *common) IsSquare(x ring.Value) bool {
	_, ok := k.Sqrt(x)
	return ok
}

// A class is all the integers that are residue modulo step.
type class struct{ residue, step *big.Int }

// Roots factors n, and returns the roots in increasing order.
func (k *common) Roots(t *task.Task, f ring.Poly) []ring.Elem {
	primes, lifted := k.primes(t), k.liftPoly(f)
	local, total := make([][]class, len(primes)), big.NewInt(1)
	for i, q := range primes {
		local[i] = rootClasses(t, padic.NewRing(ff.NewPrime(q.P), zpoly.FromInts(0, 1), q.E), lifted, q.E)
		count := new(big.Int)
		for _, c := range local[i] {
			count.Add(count, zz.Div(integer.Pow(q.P, q.E), c.step))
		}
		total.Mul(total, count)
	}
	if total.Sign() == 0 {
		return nil
	}
	if total.Cmp(big.NewInt(MaxRoots)) > 0 {
		panic(task.Faultf("the polynomial has %v roots over %s: the limit for a list is %d", total, f.Ring().Abridged(), MaxRoots))
	}
	all := []class{{new(big.Int), big.NewInt(1)}}
	for _, classes := range local {
		all = intersections(t, all, classes)
	}
	var roots []ring.Elem
	for _, c := range all {
		for x := c.residue; x.Cmp(k.n) < 0; x = zz.Sum(x, c.step) {
			t.Check()
			roots = append(roots, f.Ring().SharedInt(x))
		}
	}
	slices.SortFunc(roots, ring.Elem.Cmp)
	return roots
}

// intersections combines classes whose steps are coprime, each with each.
func intersections(t *task.Task, these, those []class) (all []class) {
	for _, a := range these {
		for _, b := range those {
			t.Check()
			residue, step, _ := integer.CRT(a.residue, a.step, b.residue, b.step)
			all = append(all, class{residue, step})
		}
	}
	return all
}

// rootClasses returns the disjoint classes on which pᵉ divides f.
func rootClasses(t *task.Task, Zp *padic.Ring, f zpoly.Poly, e int) (classes []class) {
	t.Check()
	Fp, p := Zp.Residue, Zp.P
	f = f.Mod(integer.Pow(p, e))
	if len(f) == 0 {
		return []class{{new(big.Int), big.NewInt(1)}}
	}
	v := integer.Valuation(f.Content(new(big.Int)), p)
	f, e = f.Quo(integer.Pow(p, v)), e-v
	modulus, derivative := integer.Pow(p, e), f.Derivative()
	for _, root := range ffpoly.FromBigs(Fp, f).Roots(t) {
		r := Fp.Big(root)
		if derivative.EvalMod(r, p).Sign() != 0 {
			classes = append(classes, class{Zp.LiftRoot(f, r, e), modulus})
			continue
		}
		for _, c := range rootClasses(t, Zp, substitute(t, f, r, p, modulus), e) {
			classes = append(classes, class{zz.Sum(r, zz.Mul(p, c.residue)), zz.Mul(p, c.step)})
		}
	}
	return classes
}

// substitute returns f(r + px) modulo a power of p, by Horner's rule.
func substitute(t *task.Task, f zpoly.Poly, r, p, modulus *big.Int) (g zpoly.Poly) {
	for _, c := range slices.Backward(f) {
		t.Check()
		g = g.Scale(r).Add(g.Scale(p).Shift(1)).Add(zpoly.New(c)).Mod(modulus)
	}
	return g
}
