package local

import (
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// classifyWild is Tate's algorithm for p = 2 or 3, in the order of Silverman,
// Advanced Topics in the Arithmetic of Elliptic Curves, IV.9. It returns false
// if the model is not minimal, and then leaves one with pⁱ dividing each aᵢ.
func (d *fibre) classifyWild(t *task.Task) bool {
	if d.Disc == 0 {
		return d.set(Kodaira{Family: "I"}, 1)
	}
	t.Check()
	a, one := &d.a, zint.Of(1)
	d.moveSingularPoint()
	switch b2, _, b6, b8 := a.BInvariants(); {
	case d.valuation(b2) == 0:
		roots, _ := d.roots(one, a.A1, a.A2.Neg())
		d.setMultiplicative(roots > 0)
		return true
	case d.valuation(a.A6) < 2:
		return d.set(Kodaira{Family: "II"}, 1)
	case d.valuation(b8) < 3:
		return d.set(Kodaira{Family: "III"}, 2)
	case d.valuation(b6) < 3:
		roots, _ := d.roots(one, d.over(a.A3, 1), d.over(a.A6, 2).Neg())
		return d.set(Kodaira{Family: "IV"}, 1+roots)
	}

	d.moveTangent()
	roots, repeated := d.roots(one, d.over(a.A2, 1), d.over(a.A4, 2), d.over(a.A6, 3))
	if repeated < 0 {
		return d.set(Kodaira{"I", 0, true}, 1+roots)
	}
	d.shift(d.P.Times(repeated), zint.Int{}, zint.Int{})
	if d.valuation(a.A2) == 1 { // a double root, not a triple one
		for n := 1; ; n++ {
			t.Check()
			if roots, separable := d.blowUp(n); separable {
				return d.set(Kodaira{"I", n, true}, 2+roots)
			}
		}
	}
	switch roots, separable := d.blowUp(1); {
	case separable:
		return d.set(Kodaira{"IV", 0, true}, 1+roots)
	case d.valuation(a.A4) < 4:
		return d.set(Kodaira{"III", 0, true}, 2)
	case d.valuation(a.A6) < 6:
		return d.set(Kodaira{"II", 0, true}, 1)
	}
	return false
}

func (d *fibre) set(k Kodaira, tamagawa int) bool {
	d.Kodaira, d.Tamagawa = k, tamagawa
	return true
}

func (d *fibre) shift(r, s, t zint.Int) {
	if !r.IsZero() || !s.IsZero() || !t.IsZero() {
		d.a = d.a.Shift(r, s, t)
	}
}

// blowUp examines the n-th quadratic on the way to type Iₙ*: in y for odd n,
// in x for even n. If it has a double root, it moves that to 0.
func (d *fibre) blowUp(n int) (roots int, separable bool) {
	a, zero, k := &d.a, zint.Int{}, (n+3)/2
	var repeated int
	if n%2 == 1 {
		roots, repeated = d.roots(zint.Of(1), d.over(a.A3, k), d.over(a.A6, n+3).Neg())
		d.shift(zero, zero, d.P.Pow(k).Times(max(repeated, 0)))
	} else {
		roots, repeated = d.roots(d.over(a.A2, 1), d.over(a.A4, k+1), d.over(a.A6, n+3))
		d.shift(d.P.Pow(k).Times(max(repeated, 0)), zero, zero)
	}
	return roots, repeated < 0
}

// residues returns p, which is 2 or 3, and the coefficients modulo a multiple of p³.
func (d *fibre) residues() (p, a1, a2, a3, a4, a6 int) {
	prime, _ := d.P.Int64()
	at := func(a zint.Int) int { return int(a.Residue(8 * 27)) }
	return int(prime), at(d.a.A1), at(d.a.A2), at(d.a.A3), at(d.a.A4), at(d.a.A6)
}

// moveSingularPoint takes the singular point of the reduction to the origin, so that p
// divides a₃, a₄ and a₆.
func (d *fibre) moveSingularPoint() {
	p, a1, a2, a3, a4, a6 := d.residues()
	for x := range p {
		for y := range p {
			h := a1*x + a3
			if (2*y+h)%p == 0 && ((3*x+2*a2)*x+a4-a1*y)%p == 0 && (((x+a2)*x+a4)*x+a6-y*(y+h))%p == 0 {
				d.shift(zint.Of(x), zint.Int{}, zint.Of(y))
				return
			}
		}
	}
	panic("local: Tate's algorithm found no singular point")
}

// moveTangent changes y so that p divides a₁ and a₂, p² divides a₃ and a₄, and p³ divides a₆.
func (d *fibre) moveTangent() {
	p, a1, a2, a3, a4, a6 := d.residues()
	for s := range p {
		if (a1+2*s)%p != 0 || (a2-s*(s+a1))%p != 0 {
			continue
		}
		for t := 0; t < p*p; t += p {
			if (a3+2*t)%(p*p) == 0 && (a4-t*a1-s*(a3+2*t))%(p*p) == 0 && (a6-t*(t+a3))%(p*p*p) == 0 {
				d.shift(zint.Int{}, zint.Of(s), zint.Of(t))
				return
			}
		}
	}
	panic("local: Tate's algorithm found no double tangent")
}
