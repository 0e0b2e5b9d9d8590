// Package local finds how a curve over Q reduces at each prime, and from that
// its minimal model, conductor and root number.
package local

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecz"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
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
	}
	plain := 3
	if k.Family != "IV" {
		plain = len(k.Family) - 1
	}
	if k.Star {
		return 10 - plain
	}
	return plain
}

// Data describes the reduction at the prime P.
type Data struct {
	P          zint.Int
	Excess     int // the given discriminant has P^(12·Excess) too many
	Disc       int // the valuation of the minimal discriminant
	Exponent   int // of the conductor: 0 good, 1 multiplicative, more additive
	Kodaira    Kodaira
	Tamagawa   int
	Ap         int // at a bad prime: 1 split, −1 not split, 0 additive
	RootNumber int
}

// A fibre is Tate's algorithm under way: an equation, which ends up minimal at P, and
// what is known so far.
type fibre struct {
	Data
	a            ecz.Coeffs
	c4, c6, disc zint.Int
}

// Tate returns the reduction of m at the prime p.
func Tate(t *task.Task, m *ecq.Model, p zint.Int) Data {
	var d fibre
	d.classify(t, m, p)
	d.Exponent = d.Disc + 1 - d.Kodaira.components() // Ogg's formula
	d.RootNumber = d.rootNumber()
	return d.Data
}

// MinimalAt returns a model that is minimal at the prime p, and perhaps at no other.
func MinimalAt(t *task.Task, m *ecq.Model, p zint.Int) *ecq.Model {
	var d fibre
	d.classify(t, m, p)
	return ecq.New(d.a)
}

func (d *fibre) classify(t *task.Task, m *ecq.Model, p zint.Int) {
	d.P, d.Tamagawa = p, 1
	d.a, d.c4, d.c6, d.disc = m.Coeffs, m.C4, m.C6, m.Disc
	d.Disc = d.valuation(m.Disc)
	if p.BitLen() > 2 {
		d.classifyTame(t)
		return
	}
	for !d.classifyWild(t) {
		d.a = d.a.Shrink(p)
		d.shrink(1)
	}
}

// shrink follows the change of scale by Pᵏ in the invariants.
func (d *fibre) shrink(k int) {
	d.c4, d.c6, d.disc = d.over(d.c4, 4*k), d.over(d.c6, 6*k), d.over(d.disc, 12*k)
	d.Excess += k
	d.Disc -= 12 * k
}

func (d *fibre) valuation(n zint.Int) int { return n.Valuation(d.P) }

// symbol returns the Legendre symbol of n without its factors P, which is odd.
func (d *fibre) symbol(n zint.Int) int {
	_, unit := n.Remove(d.P)
	return unit.Jacobi(d.P)
}

// over returns n/Pᵏ.
func (d *fibre) over(n zint.Int, k int) zint.Int { return n.Div(d.P.Pow(k)) }

func (d *fibre) setMultiplicative(split bool) {
	d.Kodaira, d.Ap, d.Tamagawa = Kodaira{Family: "I", N: d.Disc}, -1, 2-d.Disc%2
	if split {
		d.Ap, d.Tamagawa = 1, d.Disc
	}
}

// classifyTame is Tate's algorithm for p ≥ 5, where c₄, c₆ and Δ decide all.
func (d *fibre) classifyTame(t *task.Task) {
	if d.Disc >= 12 && d.valuation(d.c4) >= 4 {
		d.shrink(min(d.valuation(d.c4)/4, d.Disc/12))
		d.a = ecz.Reduced(d.c4, d.c6)
	}
	switch v4 := d.valuation(d.c4); {
	case d.Disc == 0:
		d.Kodaira = Kodaira{Family: "I"}
	case v4 == 0:
		d.setMultiplicative(d.c6.Neg().Jacobi(d.P) == 1)
	case v4 == 2 && d.Disc > 6:
		d.Kodaira = Kodaira{"I", d.Disc - 6, true}
		d.Tamagawa = 3 + d.symbol(d.disc.Mul(d.c6.Pow(d.Disc%2)))
	case d.Disc == 6:
		d.Kodaira, d.Tamagawa = Kodaira{"I", 0, true}, 1+d.cubicRoots(t)
	case d.Disc%4 == 0:
		d.Kodaira, d.Tamagawa = Kodaira{"IV", 0, d.Disc > 6}, 2+d.symbol(d.c6.Times(-6))
	case d.Disc%3 == 0:
		d.Kodaira, d.Tamagawa = Kodaira{"III", 0, d.Disc > 6}, 2
	default:
		d.Kodaira = Kodaira{"II", 0, d.Disc > 6}
	}
}

// Up to this prime, trying every residue is quicker than setting up a field.
const maxEnumerated = 2000

// cubicRoots counts the roots modulo p ≥ 5 of 4x³ − 3(c₄/p²)x − c₆/p³, which are distinct.
func (d *fibre) cubicRoots(t *task.Task) int {
	if d.symbol(d.disc) < 0 {
		return 1
	}
	linear, constant := d.over(d.c4, 2).Times(-3), d.over(d.c6, 3).Neg()
	if d.P.Cmp(zint.Of(maxEnumerated)) <= 0 {
		count, _ := d.roots(zint.Of(4), zint.Of(0), linear, constant)
		return count
	}
	cubic := []*big.Int{constant.View(), linear.View(), new(big.Int), big.NewInt(4)}
	return len(ffpoly.FromBigs(ff.NewPrime(d.P.View()), cubic).Roots(t))
}

// roots counts the roots modulo a small P of a polynomial of degree at most 3, given from the
// leading coefficient down, and returns a repeated one, or −1.
func (d *fibre) roots(coeffs ...zint.Int) (count, repeated int) {
	prime, _ := d.P.Int64()
	p := uint64(prime)
	var residues [4]uint64
	for i, c := range coeffs {
		residues[i] = c.Residue(p)
	}
	repeated = -1
	for x := range p {
		var value, slope uint64
		for _, c := range residues[:len(coeffs)] {
			value, slope = value*x+c, slope*x+value
		}
		if value%p == 0 {
			count++
			if slope%p == 0 {
				repeated = int(x)
			}
		}
	}
	return count, repeated
}
