package matrix

// Over Z and Q the work is done on integers, after each row or column has been
// multiplied by its own common denominator.

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

type rational struct{}

var one = big.NewInt(1)

// cleared returns the rows of a rational matrix, each times its least common denominator,
// and those. The caller changes neither.
func (a Matrix) cleared() (rows linalg.Ints, denominators []ring.Elem) {
	denominators, bits := make([]ring.Elem, a.rows), 0.0
	for i := range denominators {
		denominators[i] = a.denominator(a.row(i))
		bits += bitsOf(denominators[i])
		CheckSize(a.rows, a.columns, bits/float64(a.rows))
	}
	return a.times(func(i int) ring.Elem { return denominators[i] }), denominators
}

// denominator returns the least common denominator of some entries of a, in Q.
func (a Matrix) denominator(entries []ring.Value) ring.Elem {
	lcm := ring.QQ.One()
	if a.ring == ring.ZZ {
		return lcm
	}
	for _, value := range entries {
		x := ring.QQ.Elem(value)
		if x.IsInteger() {
			continue
		}
		task.Poll()
		if scaled := x.Mul(lcm); !scaled.IsInteger() {
			_, more := scaled.Fraction()
			lcm = lcm.Mul(ring.QQ.SharedInt(more))
		}
	}
	return lcm
}

// times returns the rows of a rational matrix, each times a multiple of its denominators.
func (a Matrix) times(factor func(i int) ring.Elem) linalg.Ints {
	z := linalg.NewInts(a.rows, a.columns)
	for i, row := range z {
		task.Poll()
		f := factor(i)
		integral := f.IsOne()
		for j, value := range a.row(i) {
			x := ring.QQ.Elem(value)
			if !integral {
				x = x.Mul(f)
			}
			if n, ok := x.Int64(); ok {
				row[j].SetInt64(n)
			} else {
				row[j] = x.Int()
			}
		}
	}
	return z
}

// fromInts returns the image of integers, which it may keep.
func fromInts(r *ring.Ring, rows linalg.Ints, columns int) Matrix {
	z, kind := blank(r, len(rows), columns), r.Kind()
	for i, row := range rows {
		task.Poll()
		for j, x := range row {
			z.set(i, j, kind.FromBig(x))
		}
	}
	return z
}

// fraction returns num/den in Q. It may keep num.
func fraction(num, den *big.Int) ring.Elem {
	return ring.QQ.SharedInt(num).Div(ring.QQ.SharedInt(den))
}

// minUnboxed is the least side at which a product of integers pays for unboxing them.
const minUnboxed = 6

// maxShortBerkowitz is the most rows of short integers for which primes are not worth their cost.
const maxShortBerkowitz = 6

func (rational) mul(t *task.Task, a, b Matrix) Matrix {
	if z, ok := a.shortMul(b); ok {
		return z
	}
	integral := a.narrow(ring.ZZ).ring == ring.ZZ && b.narrow(ring.ZZ).ring == ring.ZZ
	if n := min(a.rows, a.columns, b.columns); n <= 3 || n < minUnboxed && integral {
		return generic{}.mul(t, a, b)
	}
	left, p := a.cleared()
	right, q := b.Transpose().cleared()
	z := linalg.Products(t, left, right)
	if integral {
		return fromInts(a.ring, z, b.columns)
	}
	return Of(a.ring, a.rows, b.columns, func(i, j int) ring.Elem { return ring.QQ.SharedInt(z[i][j]).Div(p[i].Mul(q[j])) })
}

func (rational) det(t *task.Task, a Matrix) ring.Elem {
	if det, ok := a.shortDet(); ok {
		return det
	}
	rows, denominators := a.cleared()
	return a.ring.Narrow(ring.QQ.SharedInt(linalg.Det(t, rows)).Div(ring.Fold(denominators, ring.Elem.Mul)))
}

func (rational) charPoly(t *task.Task, a Matrix) ring.Poly {
	if _, short := a.short(); short && a.rows <= maxShortBerkowitz {
		return generic{}.charPoly(t, a)
	}
	rows, denominators := a.cleared()
	diagonal := make([]*big.Int, a.rows)
	for i, d := range denominators {
		diagonal[i] = d.Int()
	}
	return a.ring.NarrowPoly(ring.QQ.PolyFromZ(linalg.CharPoly(t, rows, diagonal)).Monic())
}

func (rational) rank(t *task.Task, a Matrix) int {
	if rank, ok := a.shortRank(); ok {
		return rank
	}
	rows, _ := a.cleared()
	return linalg.Rank(t, rows)
}

func (rational) echelon(t *task.Task, a Matrix) Echelon {
	if e, ok := a.shortEchelon(); ok {
		return e
	}
	rows, _ := a.cleared()
	e := linalg.EchelonOf(t, rows)
	return Echelon{e.Pivots, e.Free, fractions(t, e.Numerators, len(e.Free), e.Denominator)}
}

// fractions returns the rows over d. What an entry shares with d divides what the product
// of all shares with it. That is usually little, and a product costs much less than a gcd.
func fractions(t *task.Task, rows linalg.Ints, columns int, d *big.Int) Matrix {
	if d.BitLen() < 32 {
		return Of(ring.QQ, len(rows), columns, func(i, j int) ring.Elem { return fraction(rows[i][j], d) })
	}
	shared, divisor, g := big.NewInt(1), bigint.NewDivisor(d), new(big.Int)
	for _, x := range slices.Concat(rows...) {
		if x.Sign() != 0 {
			t.Check()
			divisor.Mod(shared, bigint.Mul(g, shared, x))
		}
	}
	bigint.GCD(shared, shared, d)
	return Of(ring.QQ, len(rows), columns, func(i, j int) ring.Elem {
		num, den := rows[i][j], d
		if num.Sign() == 0 {
			return ring.QQ.Zero()
		}
		if bigint.GCD(g, num, shared).Cmp(one) != 0 {
			num, den = bigint.DivExact(num, num, g), bigint.DivExact(new(big.Int), d, g)
		}
		return ring.SharedRational(bigint.CoprimeFrac(num, den))
	})
}

func (m rational) kernel(t *task.Task, a Matrix) Matrix {
	if a.ring.HasFractions() {
		return m.echelon(t, a).kernel()
	}
	checkLattice("a kernel over ZZ", a.columns)
	rows, _ := a.cleared()
	return fromInts(a.ring, linalg.Kernel(t, rows), a.columns).Transpose()
}

func (m rational) solve(t *task.Task, a, b Matrix) (Matrix, bool) {
	return m.echelon(t, a.adjoin(b)).solution(a.columns)
}
