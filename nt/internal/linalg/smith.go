package linalg

// Smith's form. Hermite forms of the rows and of the columns in turn end in a
// diagonal matrix, since the first pivot that is not yet alone falls each time.
// A pivot that divides its row and column leaves at once, which usually leaves a
// tiny matrix after one round. Then diag(a, b) becomes diag(gcd, lcm) until each
// entry divides the next.

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Smith form of a is U·a·V, which is zero but for the start of its diagonal.
type Smith struct {
	Divisors []*big.Int // positive, each dividing the next
	U, V     Ints       // unimodular; nil unless asked for
}

// A side is the transformation of the rows or, transposed, of the columns.
type side struct {
	done   Ints // for each divisor found
	active Ints // for each line of the part that remains
	zero   Ints // for the lines that vanished
}

// SmithOf returns Smith's form of a.
func SmithOf(t *task.Task, a Ints, transform bool) Smith {
	var s Smith
	var left, right side
	if transform {
		left.active, right.active = Identity(len(a)), Identity(Width(a))
	}
	for rows, columns := &left, &right; MaxBits(a...) > 0; rows, columns = columns, rows {
		if transform {
			h, u := HermiteTransform(t, a)
			a = slices.DeleteFunc(h, func(row []*big.Int) bool { return MaxBits(row) == 0 })
			u = Mul(t, u, rows.active)
			rows.active, rows.zero = u[:len(a)], append(rows.zero, u[len(a):]...)
		} else {
			a = Hermite(t, a)
		}
		a = Transpose(s.detach(t, a, rows, columns))
	}
	s.arrange(t, left.done, right.done)
	if transform {
		s.U, s.V = slices.Concat(left.done, left.active, left.zero), Transpose(slices.Concat(right.done, right.active, right.zero))
	}
	return s
}

// detach takes from the Hermite form h each pivot that is alone in its column
// and divides its row, and returns what remains.
func (s *Smith) detach(t *task.Task, h Ints, rows, columns *side) Ints {
	var doneRows, doneColumns []int
	arithmetic := triangle{task: t}
	for i, row := range h {
		j := slices.IndexFunc(row, func(x *big.Int) bool { return x.Sign() != 0 })
		if slices.ContainsFunc(h[:i], func(above []*big.Int) bool { return above[j].Sign() != 0 }) {
			continue
		}
		quotients, ok := exactQuotients(row, row[j])
		if !ok {
			continue
		}
		for k := j + 1; k < len(row) && columns.active != nil; k++ {
			if quotients[k].Sign() != 0 {
				arithmetic.subMul(columns.active[k], columns.active[j], quotients[k])
			}
		}
		s.Divisors, doneRows, doneColumns = append(s.Divisors, row[j]), append(doneRows, i), append(doneColumns, j)
	}
	rows.finish(doneRows)
	columns.finish(doneColumns)
	return columnsOf(Pick(h, Complement(doneRows, len(h))), Complement(doneColumns, Width(h)))
}

func exactQuotients(row []*big.Int, d *big.Int) ([]*big.Int, bool) {
	quotients, r := NewInts(1, len(row))[0], new(big.Int)
	for k, x := range row {
		bigint.QuoRem(quotients[k], r, x, d)
		if r.Sign() != 0 {
			return nil, false
		}
	}
	return quotients, true
}

func (s *side) finish(lines []int) {
	if s.active != nil {
		s.done, s.active = append(s.done, Pick(s.active, lines)...), Pick(s.active, Complement(lines, len(s.active)))
	}
}

// arrange makes each divisor divide the next, and follows that in the rows of u and v, if any.
func (s *Smith) arrange(t *task.Task, u, v Ints) {
	d, r := s.Divisors, new(big.Int)
	for i := range d {
		t.Check()
		for j := i + 1; j < len(d) && !isOne(d[i]); j++ {
			if bigint.Mod(r, d[j], d[i]).Sign() == 0 {
				continue
			}
			// With xa + yb = g: (x y; −b/g a/g)·diag(a, b)·(1 −yb/g; 1 xa/g) = diag(g, ab/g).
			m := gcdStep(d[i], d[j])
			if u != nil {
				one := big.NewInt(1)
				mix(t, u[i], u[j], m)
				mix(t, v[i], v[j], [2][2]*big.Int{{one, one}, {bigint.Mul(new(big.Int), m[0][1], m[1][0]), bigint.Mul(new(big.Int), m[0][0], m[1][1])}})
			}
			d[i], d[j] = bigint.DivExact(new(big.Int), d[i], m[1][1]), bigint.Mul(new(big.Int), d[j], m[1][1])
		}
	}
}
