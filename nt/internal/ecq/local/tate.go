// Package local finds how a curve over Q reduces at each prime, and from that
// its minimal model, conductor and root number.
package local

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// A Kodaira symbol is the type of the special fibre of the minimal regular model.
type Kodaira struct {
	Family string // "I", "II", "III" or "IV"
	N      int    // the index in family I
	Star   bool
}

func (k Kodaira) String() string {
	s := k.Family
	if s == "I" {
		s += fmt.Sprint(k.N)
	}
	if k.Star {
		s += "*"
	}
	return s
}

func (k Kodaira) components() int {
	switch {
	case k.Family == "I" && k.Star:
		return k.N + 5
	case k.Family == "I":
		return max(k.N, 1)
	case k.Star:
		return map[string]int{"II": 9, "III": 8, "IV": 7}[k.Family]
	}
	return map[string]int{"II": 1, "III": 2, "IV": 3}[k.Family]
}

// Data describes the reduction at the prime P.
type Data struct {
	P        *big.Int
	Minimal  *ecq.Model // minimal at P, and perhaps at no other prime
	Excess   int        // the given discriminant has P^(12·Excess) too many
	Disc     int        // the valuation of the minimal discriminant
	Exponent int        // of the conductor: 0 good, 1 multiplicative, more additive
	Kodaira  Kodaira
	Tamagawa int
	Ap       int // at a bad prime: 1 split, −1 not split, 0 additive
}

// Tate returns the reduction of m at the prime p.
func Tate(t *task.Task, m *ecq.Model, p *big.Int) Data {
	d := Data{P: p, Minimal: m, Tamagawa: 1}
	if p.BitLen() > 2 {
		d.classifyTame(t)
	} else {
		for !d.classifyWild(t) {
			d.Minimal = d.Minimal.Shrink(p)
			d.Excess++
		}
	}
	d.Exponent = d.Disc + 1 - d.Kodaira.components() // Ogg's formula
	return d
}

func (d *Data) valuation(n *big.Int) int { return integer.Valuation(n, d.P) }

// symbol returns the Legendre symbol of n without its factors P.
func (d *Data) symbol(n *big.Int) int {
	_, unit := integer.Remove(n, d.P)
	return integer.Kronecker(unit, d.P)
}

// over returns n/P^k.
func (d *Data) over(n *big.Int, k int) *big.Int { return zz.Div(n, integer.Pow(d.P, k)) }

func (d *Data) setMultiplicative(split bool) {
	d.Kodaira, d.Ap, d.Tamagawa = Kodaira{Family: "I", N: d.Disc}, -1, 2-d.Disc%2
	if split {
		d.Ap, d.Tamagawa = 1, d.Disc
	}
}

// classifyTame is Tate's algorithm for p ≥ 5, where c₄, c₆ and Δ decide all.
func (d *Data) classifyTame(t *task.Task) {
	m := d.Minimal
	if d.Excess = min(d.valuation(m.C4)/4, d.valuation(m.C6)/6); d.Excess > 0 {
		m = ecq.Reduced(d.over(m.C4, 4*d.Excess), d.over(m.C6, 6*d.Excess))
	}
	d.Minimal, d.Disc = m, d.valuation(m.Disc)
	switch v4 := d.valuation(m.C4); {
	case d.Disc == 0:
		d.Kodaira = Kodaira{Family: "I"}
	case v4 == 0:
		d.setMultiplicative(d.symbol(zz.Neg(m.C6)) == 1)
	case v4 == 2 && d.Disc > 6:
		d.Kodaira = Kodaira{"I", d.Disc - 6, true}
		d.Tamagawa = 3 + d.symbol(zz.Mul(m.Disc, integer.Pow(m.C6, d.Disc%2)))
	case d.Disc == 6:
		cubic := []*big.Int{d.over(zz.Neg(m.C6), 3), d.over(zz.Term(-3, m.C4), 2), zz.Int(0), zz.Int(4)}
		d.Kodaira = Kodaira{"I", 0, true}
		d.Tamagawa = 1 + len(ffpoly.FromBigs(ff.NewPrime(d.P), cubic).Roots(t))
	case d.Disc%4 == 0:
		d.Kodaira, d.Tamagawa = Kodaira{"IV", 0, d.Disc > 6}, 2+d.symbol(zz.Term(-6, m.C6))
	case d.Disc%3 == 0:
		d.Kodaira, d.Tamagawa = Kodaira{"III", 0, d.Disc > 6}, 2
	default:
		d.Kodaira = Kodaira{"II", 0, d.Disc > 6}
	}
}

// classifyWild is Tate's algorithm for p = 2 or 3, in the order of Silverman,
// Advanced Topics in the Arithmetic of Elliptic Curves, IV.9. It returns false
// if the model is not minimal, and then leaves one with pⁱ dividing each aᵢ.
func (d *Data) classifyWild(t *task.Task) bool {
	t.Check()
	p, zero, one := int(d.P.Int64()), zz.Int(0), zz.Int(1)
	m := d.Minimal
	if d.Disc = d.valuation(m.Disc); d.Disc == 0 {
		d.Kodaira = Kodaira{Family: "I"}
		return true
	}

	// Move the singular point to the origin.
	m = d.shiftUntil([5]int{0, 0, 1, 1, 1}, func(i, j int) *ecq.Model { return m.Shift(zz.Int(i), zero, zz.Int(j)) })
	switch {
	case d.valuation(m.B2) == 0:
		roots, _ := d.roots(one, m.A1, zz.Neg(m.A2))
		d.setMultiplicative(roots > 0)
		return true
	case d.valuation(m.A6) < 2:
		return d.set(Kodaira{Family: "II"}, 1)
	case d.valuation(m.B8) < 3:
		return d.set(Kodaira{Family: "III"}, 2)
	case d.valuation(m.B6) < 3:
		roots, _ := d.roots(one, d.over(m.A3, 1), d.over(zz.Neg(m.A6), 2))
		return d.set(Kodaira{Family: "IV"}, 1+roots)
	}

	m = d.shiftUntil([5]int{1, 1, 2, 2, 3}, func(i, j int) *ecq.Model { return m.Shift(zero, zz.Int(i), zz.Int(p*j)) })
	roots, repeated := d.roots(one, d.over(m.A2, 1), d.over(m.A4, 2), d.over(m.A6, 3))
	if repeated == nil {
		return d.set(Kodaira{"I", 0, true}, 1+roots)
	}
	d.Minimal = m.Shift(zz.Mul(d.P, repeated), zero, zero)
	if d.valuation(d.Minimal.A2) == 1 { // a double root, not a triple one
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
	case d.valuation(d.Minimal.A4) < 4:
		return d.set(Kodaira{"III", 0, true}, 2)
	case d.valuation(d.Minimal.A6) < 6:
		return d.set(Kodaira{"II", 0, true}, 1)
	}
	return false
}

func (d *Data) set(k Kodaira, tamagawa int) bool {
	d.Kodaira, d.Tamagawa = k, tamagawa
	return true
}

// blowUp examines the n-th quadratic on the way to type Iₙ*: in y for odd n,
// in x for even n. If it has a double root, it moves that to 0.
func (d *Data) blowUp(n int) (roots int, separable bool) {
	m, zero, k := d.Minimal, zz.Int(0), (n+3)/2
	var repeated *big.Int
	if n%2 == 1 {
		if roots, repeated = d.roots(zz.Int(1), d.over(m.A3, k), d.over(zz.Neg(m.A6), n+3)); repeated != nil {
			d.Minimal = m.Shift(zero, zero, zz.Mul(repeated, integer.Pow(d.P, k)))
		}
	} else if roots, repeated = d.roots(d.over(m.A2, 1), d.over(m.A4, k+1), d.over(m.A6, n+3)); repeated != nil {
		d.Minimal = m.Shift(zz.Mul(repeated, integer.Pow(d.P, k)), zero, zero)
	}
	return roots, repeated == nil
}

// shiftUntil makes d.Minimal the first shift(i, j), 0 ≤ i, j < p, whose
// coefficients have at least the given valuations.
func (d *Data) shiftUntil(least [5]int, shift func(i, j int) *ecq.Model) *ecq.Model {
	p := int(d.P.Int64())
search:
	for i := range p * p {
		d.Minimal = shift(i/p, i%p)
		for k, a := range d.Minimal.Coeffs() {
			if !integer.Divides(integer.Pow(d.P, least[k]), a) {
				continue search
			}
		}
		return d.Minimal
	}
	panic("local: Tate's algorithm found no singular point")
}

// roots counts the roots in F₂ or F₃ of a polynomial given from the leading
// coefficient down, and returns a repeated one, or nil.
func (d *Data) roots(coeffs ...*big.Int) (count int, repeated *big.Int) {
	p := d.P.Uint64()
	for x := range p {
		var value, slope uint64
		for _, c := range coeffs {
			value, slope = (value*x+integer.Mod64(c, p))%p, (slope*x+value)%p
		}
		if value == 0 {
			count++
			if slope == 0 {
				repeated = zz.Int(int(x))
			}
		}
	}
	return count, repeated
}
