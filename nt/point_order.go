package nt

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Order returns the least n > 0 with nP = O. Over a finite field it counts the
// points of the curve, and factors as much of that number as P needs. Over Q it
// is 0 for a point of infinite order. To pass options, give the order from
// [Curve.Count] to [Point.OrderFromMultiple].
func (P Point) Order() *big.Int {
	if P.Curve().c.Ring.IsRational() {
		return big.NewInt(int64(P.rationalOrder()))
	}
	return integer.Product(P.orderFactors(newSettings(nil), "Order"))
}

// orderFactors returns the factorisation of the order of P over a finite field.
func (P Point) orderFactors(s *settings, question string) []integer.Power {
	E := P.Curve()
	C, Q := E.flat(question), P.p.Finite()
	if Q.IsZero() {
		return nil
	}
	easy := remembered(E, "small factors of the order", func() integer.Factorization {
		return integer.FactorQuickly(E.order(s, question))
	})
	if easy.Complete() || C.Mul(integer.Product(easy.Primes), Q).IsZero() {
		return C.Order(s.task, Q, easy.Primes)
	}
	return C.Order(s.task, Q, E.orderFactors(s))
}

func (E *Curve) orderFactors(s *settings) []integer.Power {
	return remembered(E, "factors of the order", func() []integer.Power { return s.factor(E.order(s, "Order")).Primes })
}

// multipleFactors returns the factorisation of a positive multiple of P's order.
func (P Point) multipleFactors(multiple Number, s *settings, question string) []integer.Power {
	finiteField(P.Curve().c.Ring, question)
	M := mustPositive(multiple, "a multiple of the order")
	if !P.Mul(M).IsZero() {
		panic(task.Faultf("%v is not a multiple of the order of %v", M, P))
	}
	return s.factor(M).Primes
}

// OrderFromMultiple returns the order of a point over a finite field from a
// multiple of it, with no count of the curve. It factors the multiple, and then
// takes O(log r) multiplications of full length for r primes.
func (P Point) OrderFromMultiple(multiple Number, opts ...Option) (order *big.Int, err error) {
	defer task.Catch(&err)
	s := newSettings(opts)
	primes := P.multipleFactors(multiple, s, "OrderFromMultiple")
	return integer.Product(P.curve.c.Finite().Order(s.task, P.p.Finite(), primes)), nil
}

// An OrderStep is one attempt to divide a multiple m of the order of P by a prime.
type OrderStep struct {
	Prime    *big.Int
	Quotient *big.Int // m/Prime
	Point    Point    // Quotient·P; if that is O, Quotient replaces m
	Multiple *big.Int // m after this step
}

// OrderSteps is the working of Algorithm 8.2 in Sutherland's lecture notes on
// point counting.
type OrderSteps struct {
	Order *big.Int
	Steps []OrderStep
}

// OrderFromMultipleSteps finds the order of a point over a finite field from a
// multiple of it, by trying to remove each prime factor in turn.
func (P Point) OrderFromMultipleSteps(multiple Number, opts ...Option) (steps OrderSteps, err error) {
	defer task.Catch(&err)
	s := newSettings(opts)
	primes := P.multipleFactors(multiple, s, "OrderFromMultipleSteps")
	m := integer.Product(primes)
	for _, f := range primes {
		for i, removed := 0, true; i < f.E && removed; i++ {
			s.task.Check()
			quotient := new(big.Int).Div(m, f.P)
			Q := P.Mul(quotient)
			removed = Q.IsZero()
			if removed {
				m.Set(quotient)
			}
			steps.Steps = append(steps.Steps, OrderStep{new(big.Int).Set(f.P), quotient, Q, new(big.Int).Set(m)})
		}
	}
	steps.Order = m
	return steps, nil
}

func (s OrderSteps) table() *display.Table {
	if s.Order == nil {
		return unsetTable()
	}
	table := display.NewTable(nil, display.LaTeX("p"), display.LaTeX("m/p"), display.LaTeX("(m/p)P"), display.Line{"next ", display.LaTeX("m")})
	for _, step := range s.Steps {
		table.Add(step.Prime, step.Quotient, step.Point, step.Multiple)
	}
	table.Note = fmt.Sprintf("The order is %v.", s.Order)
	return table
}

// String writes a row for each attempt.
func (s OrderSteps) String() string { return s.table().String() }

// HTML shows a row for each attempt.
func (s OrderSteps) HTML() string { return s.table().HTML() }
