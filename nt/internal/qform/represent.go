package qform

// A form takes the value n at coprime x and y exactly if it is equivalent to some (n, b, c), and then
// (x, y) is the first column of the change of variables. Such b are the roots of D modulo 4n.

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// maxRoots bounds the roots of D modulo a prime power, which are many if the prime divides the conductor.
const maxRoots = 1 << 20

// Solutions yields one (x, y) with f(x, y) = n from each orbit under the automorphisms of f. It
// takes the sign of n ≠ 0 and the factors of |n|.
func (o Order) Solutions(t *task.Task, f Form, sign int, factors []integer.Power) func(yield func(x, y zint.Int) bool) {
	return func(yield func(x, y zint.Int) bool) {
		if sign < 0 && !o.IsReal() {
			return
		}
		// The choices at each prime: the power that divides both x and y, and a root modulo the rest.
		choices := make([][]localRoot, len(factors))
		for i, q := range factors {
			choices[i] = o.localRoots(t, zint.From(q.P), q.E)
			if len(choices[i]) == 0 {
				return
			}
		}
		var extend func(r localRoot, rest [][]localRoot) bool
		extend = func(r localRoot, rest [][]localRoot) bool {
			t.Check()
			if len(rest) == 0 {
				m, ok := o.Equivalence(t, f, o.Form(r.modulus.Times(sign), r.root.Times(2).Add(o.parity())))
				return !ok || yield(m.P.Mul(r.common), m.R.Mul(r.common))
			}
			for _, s := range rest[0] {
				if !extend(r.join(s), rest[1:]) {
					return false
				}
			}
			return true
		}
		extend(localRoot{common: one, modulus: one}, choices)
	}
}

// FormOver returns the form (p, b, c) with the least b ≥ 0, for a prime p of any size, unless p is inert.
func (o Order) FormOver(p zint.Int) (Form, bool) {
	roots := o.rootsModPrime(o.Form(one, o.parity()), p)
	if len(roots) == 0 {
		return Form{}, false
	}
	return o.Form(p, slices.MinFunc(roots, zint.Int.Cmp).Times(2).Add(o.parity())), true
}

// A localRoot is a root of the principal form at (x, 1), which makes b = 2x + D mod 2 a root of D modulo
// four times the modulus. It serves the part modulus·common² of n.
type localRoot struct{ root, modulus, common zint.Int }

// join combines roots for coprime moduli.
func (r localRoot) join(s localRoot) localRoot {
	_, inverse, _ := xgcd(r.modulus, s.modulus)
	k := s.root.Sub(r.root).Mul(inverse).Mod(s.modulus)
	return localRoot{r.root.Add(k.Mul(r.modulus)), r.modulus.Mul(s.modulus), r.common.Mul(s.common)}
}

// localRoots returns the roots modulo pᵉ, pᵉ⁻² and so on.
func (o Order) localRoots(t *task.Task, p zint.Int, e int) (all []localRoot) {
	principal := o.Form(one, o.parity())
	roots, modulus := []zint.Int{{}}, one
	for k := 0; ; k++ {
		if (e-k)%2 == 0 {
			common, level := p.Pow((e-k)/2), make([]localRoot, len(roots))
			for i, x := range roots {
				level[i] = localRoot{x, modulus, common}
			}
			all = append(level, all...)
		}
		if k == e || len(roots) == 0 {
			return all
		}
		t.Check()
		if k == 0 {
			roots = o.rootsModPrime(principal, p)
		} else {
			roots = liftRoots(principal, roots, p, modulus)
		}
		modulus = modulus.Mul(p)
	}
}

func (o Order) rootsModPrime(principal Form, p zint.Int) (roots []zint.Int) {
	if p.BitLen() == 2 {
		for x := (zint.Int{}); x.Cmp(p) < 0; x = x.Add(one) {
			if principal.Eval(x, one).Mod(p).IsZero() {
				roots = append(roots, x)
			}
		}
		return roots
	}
	root, ok := integer.SqrtMod(o.D.Mod(p).View(), p.View())
	if !ok {
		return nil
	}
	half, b := p.Add(one).Over(2), zint.From(root)
	roots = append(roots, b.Sub(principal.B).Mul(half).Mod(p))
	if !b.IsZero() {
		roots = append(roots, b.Add(principal.B).Neg().Mul(half).Mod(p))
	}
	return roots
}

// liftRoots returns the roots modulo p·modulus that lie over the given ones, by Hensel's lemma.
func liftRoots(principal Form, roots []zint.Int, p, modulus zint.Int) (lifts []zint.Int) {
	for _, x := range roots {
		value, slope := principal.Eval(x, one).Div(modulus).Mod(p), x.Times(2).Add(principal.B).Mod(p)
		switch {
		case !slope.IsZero():
			lifts = append(lifts, x.Add(value.Neg().Mul(slope.InvMod(p)).Mod(p).Mul(modulus)))
		case value.IsZero():
			if p.Cmp(zint.Of(maxRoots-len(lifts))) > 0 {
				panic(task.Faultf("the discriminant has more than %d square roots modulo a power of %v", maxRoots, p))
			}
			for k := (zint.Int{}); k.Cmp(p) < 0; k = k.Add(one) {
				lifts = append(lifts, x.Add(k.Mul(modulus)))
			}
		}
	}
	return lifts
}
