package classgroup

// A combination of relations in which every generator cancels is a unit ε, times a rational number. To each
// α = (t + √D)/2 belongs the distance ½·log|α/ᾱ|, which is 0 for a rational number and log|ε| for a unit. So the same
// combination of distances is a multiple of the regulator, and Euclid's algorithm finds the least such.
// No unit is ever written out: it would have some √D digits.

import (
	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/qform"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// units are those of norm 1 that a set of relations holds.
type units struct {
	order     qform.Order
	relations []Relation
	lattice   *lattice
	kernel    linalg.Ints // a basis of the combinations of the dense rows that vanish
	least     ball.Ball   // the least positive logarithm, or exactly 0 if all are 0
	negative  bool        // the least unit is the square of one of norm −1
}

func newUnits(t *task.Task, o qform.Order, relations []Relation, l *lattice) *units {
	u := &units{order: o, relations: relations, lattice: l, kernel: linalg.Kernel(t, linalg.Transpose(l.dense))}
	u.least = u.leastLog(t, 64)
	return u
}

func (u *units) regulator(t *task.Task, bits uint) ball.Ball {
	log := u.least
	if log.Accuracy() < int(bits) {
		log = u.leastLog(t, bits)
	}
	if u.negative {
		return log.Shift(-1)
	}
	return log
}

// leastLog returns the least logarithm, to so many significant bits.
func (u *units) leastLog(t *task.Task, bits uint) ball.Ball {
	// The combinations, Euclid's algorithm and the division after it each lose as many bits as the kernel has.
	for prec := uint(3*linalg.MaxBits(u.kernel...)) + bits + 96; ; prec *= 2 {
		if log, ok := realGCD(t, u.logs(t, prec)); ok && (log.IsZero() || log.Accuracy() >= int(bits)) {
			return log
		}
	}
}

// logs returns the logarithm of the unit for each vector of the kernel.
func (u *units) logs(t *task.Task, prec uint) []ball.Ball {
	root, distances := ball.FromInt(u.order.D.View(), prec).Sqrt(), make([]ball.Ball, len(u.relations))
	t.Each(len(distances), func(i int) {
		T := u.relations[i].T
		if T.IsZero() {
			distances[i] = ball.Int(0, prec)
			return
		}
		large, norm := root.Add(ball.FromInt(T.Abs().View(), prec)), T.Sqr().Sub(u.order.D).Abs()
		distances[i] = large.Square().Div(ball.FromInt(norm.View(), prec)).Log().Shift(-1).MulInt(T.Sign())
	})
	for _, step := range u.lattice.history {
		t.Check()
		distances[step.to] = distances[step.to].Add(distances[step.from].MulInt(int(step.factor)))
	}
	logs := make([]ball.Ball, len(u.kernel))
	t.Each(len(logs), func(i int) {
		for k, c := range u.kernel[i] {
			logs[i] = logs[i].Add(distances[u.lattice.rows[k]].Mul(ball.FromInt(c, prec)))
		}
	})
	return logs
}

// realGCD returns the positive generator of a group of multiples of a regulator, or exactly 0. As no regulator
// is below 0.48, a smaller multiple is 0. It reports false if the errors are too large to tell.
func realGCD(t *task.Task, multiples []ball.Ball) (gcd ball.Ball, ok bool) {
	isRough := func(x ball.Ball) bool { return x.Radius.Exponent() > -4 }
	nearest := func(x ball.Ball) ball.Ball { return ball.Exact(x.Mid.Re.Nearest().Complex()) }
	for _, multiple := range multiples {
		a, b := gcd, multiple
		for b.Size().Float64() > 0.25 && !isRough(b) {
			t.Check()
			a, b = b, a.Sub(b.Mul(nearest(ball.Exact(a.Mid.Div(b.Mid)))))
		}
		if isRough(b) {
			return gcd, false
		}
		if multiple.Size().Float64() <= 0.25 {
			continue
		}
		// Once the quotient by a is known, the multiple gives a far more digits.
		quotient := multiple.Div(a)
		if isRough(quotient) {
			return gcd, false
		}
		gcd = multiple.Div(nearest(quotient)).Abs()
	}
	return gcd, true
}
