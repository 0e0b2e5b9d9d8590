package qform

// Two moves generate every change of variables of determinant 1: the shift x → x + ky, which
// changes b by 2ak, and the swap (a, b, c) → (c, −b, a). Gauss's reduction shifts b into an
// interval of length 2|a|, and swaps and shifts again until the form is reduced.
//
// A definite form is reduced if −a < b ≤ a ≤ c, with b ≥ 0 if a = c, and its class has only one such.
// An indefinite form is reduced if |√D − 2|a|| < b < √D. Those of a class make one cycle under the
// same step, whose length is about the regulator.

import (
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// maxCycle bounds the steps along a cycle.
const maxCycle = 1 << 24

// A Move is a swap, unless it is the first of a reduction, and then a shift.
type Move struct {
	Swaps  bool
	Shift  zint.Int
	Result Form
}

// Matrix returns the change of variables that m makes.
func (m Move) Matrix() Matrix {
	if m.Swaps {
		return Matrix{Q: one.Neg(), R: one, S: m.Shift}
	}
	return Matrix{P: one, Q: m.Shift, S: one}
}

// normalShift returns the k that takes b into (−|a|, |a|], or just below √D if |a| < √D.
func (o Order) normalShift(f Form) zint.Int {
	top := f.A.Abs()
	if o.IsReal() && top.Cmp(o.root) <= 0 {
		top = o.root
	}
	if f.A.Sign() < 0 {
		return floor(top.Sub(f.B), f.A.Times(-2)).Neg()
	}
	return floor(top.Sub(f.B), f.A.Add(f.A))
}

// floor returns ⌊x/y⌋, for y > 0.
func floor(x, y zint.Int) zint.Int {
	a, aFits := x.Int64()
	b, bFits := y.Int64()
	if aFits && bFits {
		return zint.Of(a/b + a%b>>63)
	}
	return zint.From(zz.Div(x.View(), y.View()))
}

// IsReduced reports whether f is reduced.
func (o Order) IsReduced(f Form) bool {
	if o.IsReal() {
		twice := f.A.Add(f.A).Abs()
		return f.B.Cmp(o.root) <= 0 && twice.Sub(f.B).Cmp(o.root) <= 0 && twice.Add(f.B).Cmp(o.root) > 0
	}
	ends, middle := f.A.Cmp(f.C), f.B.Abs().Cmp(f.A)
	return ends <= 0 && middle <= 0 && (f.B.Sign() >= 0 || ends < 0 && middle < 0)
}

// Next returns the move that follows a shift, which for a reduced indefinite form leads along its cycle.
func (o Order) Next(f Form) Move {
	f = f.swap()
	k := o.normalShift(f)
	return Move{true, k, f.Shift(k)}
}

// Reduce returns a reduced form in the class of f. It takes a move for every few bits of a/√|D|.
func (o Order) Reduce(f Form) Form { return o.ReduceBy(f, nil) }

// ReduceBy is Reduce, and shows each move to visit unless that is nil.
func (o Order) ReduceBy(f Form, visit func(Move)) Form {
	if o.IsReduced(f) {
		return f
	}
	k := o.normalShift(f)
	move := Move{false, k, f.Shift(k)}
	for n := 1; ; n++ {
		if visit != nil {
			visit(move)
		}
		if o.IsReduced(move.Result) {
			return move.Result
		}
		if n%64 == 0 {
			task.Poll()
		}
		move = o.Next(move.Result)
	}
}

// walk goes from the reduced form f to the reduced form g, and reports whether its class has g.
func (o Order) walk(t *task.Task, f, g Form, visit func(Move)) bool {
	if !o.IsReal() || f.Equal(g) {
		return f.Equal(g)
	}
	at := f
	for range maxCycle {
		t.Check()
		move := o.Next(at)
		if visit != nil {
			visit(move)
		}
		at = move.Result
		if at.Equal(g) || at.Equal(f) {
			return at.Equal(g)
		}
	}
	panic(task.Faultf("the cycle has more than %d reduced forms: NarrowClassGroup tells classes apart without it", maxCycle))
}

// IsEquivalent reports whether a change of variables of determinant 1 takes f to g.
func (o Order) IsEquivalent(t *task.Task, f, g Form) bool {
	return o.walk(t, o.Reduce(f), o.Reduce(g), nil)
}

// Equivalence returns a matrix of determinant 1 that transforms f into g, if there is one.
func (o Order) Equivalence(t *task.Task, f, g Form) (Matrix, bool) {
	if !o.IsEquivalent(t, f, g) {
		return Matrix{}, false
	}
	var there, back chain
	follow := func(m Move) { there.push(m.Matrix()) }
	o.walk(t, o.ReduceBy(f, follow), o.ReduceBy(g, func(m Move) { back.push(m.Matrix()) }), follow)
	return there.product().Mul(back.product().inverse()), true
}

// Cycle returns the reduced forms in the class of f, if there are at most limit.
func (o Order) Cycle(t *task.Task, f Form, limit int) (cycle []Form, ok bool) {
	cycle = []Form{o.Reduce(f)}
	for o.IsReal() {
		t.Check()
		next := o.Next(cycle[len(cycle)-1]).Result
		if next.Equal(cycle[0]) {
			break
		}
		if len(cycle) == limit {
			return nil, false
		}
		cycle = append(cycle, next)
	}
	return cycle, true
}
