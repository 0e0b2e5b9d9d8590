package count

import (
	"iter"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Elements yields the elements of F in the order of their Big values, at about
// one addition each, in a slice that it overwrites.
func Elements(F ff.Field) iter.Seq[ff.Elem] {
	basis := []ff.Elem{F.One()}
	for i := 1; i < F.Degree(); i++ {
		basis = append(basis, ff.Calc{F: F}.Mul(basis[i-1], F.Gen()))
	}
	p := F.Char().Uint64()
	return func(yield func(ff.Elem) bool) {
		x, digits := ff.New(F), make([]uint64, len(basis))
		for yield(x) {
			for i := 0; ; i++ {
				if i == len(basis) {
					return
				}
				F.Add(x, x, basis[i])
				digits[i]++
				if digits[i] < p {
					break
				}
				digits[i] = 0
			}
		}
	}
}

// A Column is the number of points with one x-coordinate.
type Column struct {
	X      ff.Elem
	Points int
}

// MaxColumns is how many columns a naive method records.
const MaxColumns = 1024

// sumColumns counts the point at infinity and the solutions y of y² + hy = f
// above each x.
func (c *counter) sumColumns(solutions func(h, f ff.Elem) int) {
	bar := c.t.Start("Counting points one x at a time")
	defer bar.Done()
	q, total, done := c.F.Order().Int64(), int64(1), int64(0)
	h, f := ff.New(c.F), ff.New(c.F)
	for x := range Elements(c.F) {
		done++
		if done%1024 == 0 || c.result.Method == AllPairs {
			c.t.Check()
			bar.Set(float64(done) / float64(q))
		}
		c.E.Sides(h, f, x)
		points := solutions(h, f)
		total += int64(points)
		if c.Record && done <= MaxColumns {
			c.result.Columns = append(c.result.Columns, Column{slices.Clone(x), points})
		}
	}
	c.result.Trace = big.NewInt(q + 1 - total)
}

// sumCharacter is sumColumns in odd characteristic, where y² + hy = f has
// 1 + χ(h² + 4f) solutions.
func (c *counter) sumCharacter(character func(ff.Elem) int) {
	F := c.F
	c.sumColumns(func(h, f ff.Elem) int {
		if !ff.IsZero(h) {
			F.Sqr(h, h)
			F.Add(f, f, f)
			F.Add(f, f, f)
			F.Add(f, f, h)
		}
		c.result.Operations++
		return 1 + character(f)
	})
}

func (c *counter) allPairs() {
	F, elements, side := c.F, Elements(c.F), ff.New(c.F)
	c.sumColumns(func(h, f ff.Elem) (points int) {
		for y := range elements {
			F.Add(side, y, h)
			F.Mul(side, side, y)
			if ff.Equal(side, f) {
				points++
			}
			c.result.Operations++
		}
		return points
	})
}

func (c *counter) squareTable() {
	F, p := c.F, c.F.Char().Uint64()
	coords, square := ff.NewVec(F.Prime(), F.Degree()), ff.New(F)
	index := func(x ff.Elem) (i uint64) {
		F.ToPrime(coords, x)
		for _, digit := range coords {
			i = i*p + digit
		}
		return i
	}
	table := make([]uint64, F.Order().Uint64()/64+1)
	for x := range Elements(F) {
		c.result.Operations++
		if c.result.Operations%4096 == 0 {
			c.t.Check()
		}
		F.Sqr(square, x)
		i := index(square)
		table[i/64] |= 1 << (i % 64)
	}
	c.sumCharacter(func(x ff.Elem) int {
		if i := index(x); i != 0 {
			return int(table[i/64]>>(i%64)&1)*2 - 1
		}
		return 0
	})
}

// Points returns all the points of E: the point at infinity, and then the rest
// by the Big values of x and y.
func Points(t *task.Task, E *ecff.Curve) []ecff.Point {
	points := []ecff.Point{{}}
	for x := range Elements(E.F) {
		t.Check()
		P, ok := E.LiftX(slices.Clone(x))
		if !ok {
			continue
		}
		switch Q := E.Neg(P); ff.Cmp(E.F, P.Y, Q.Y) {
		case 0:
			points = append(points, P)
		case -1:
			points = append(points, P, Q)
		default:
			points = append(points, Q, P)
		}
	}
	return points
}
