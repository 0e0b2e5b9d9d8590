package expr

import (
	"errors"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// An Algebra gives expressions their meaning in values of type T.
type Algebra[T any] interface {
	Constant(q *big.Rat) (T, error)
	Variable(name string) (T, error)
	Neg(x T) T
	Sum(terms []T) T // at least one; all at once, so that long sums take linear time
	Mul(x, y T) (T, error)
	Div(x, y T) (T, error)
	Pow(x T, e *big.Int) (T, error)
}

// An Inexact algebra also has error terms, such as O(7^20) or O(x^5).
type Inexact[T any] interface {
	BigO(x T) (T, error)
}

// Eval returns the value of n in a.
func Eval[T any](n *Node, a Algebra[T]) (value T, err error) {
	switch n.op {
	case constant:
		return a.Constant(n.number)
	case variable:
		return a.Variable(n.name)
	}
	task.Poll()
	args := make([]T, len(n.args))
	for i, arg := range n.args {
		if args[i], err = Eval(arg, a); err != nil {
			return value, err
		}
	}
	switch n.op {
	case power:
		return a.Pow(args[0], n.number.Num())
	case bigO:
		if inexact, ok := a.(Inexact[T]); ok {
			return inexact.BigO(args[0])
		}
		return value, errors.New("O(…) belongs only in a p-adic number or a power series")
	case sum:
		for i, minus := range n.invert {
			if minus {
				args[i] = a.Neg(args[i])
			}
		}
		return a.Sum(args), nil
	}
	value = args[0]
	for i := 1; i < len(args) && err == nil; i++ {
		if n.invert[i] {
			value, err = a.Div(value, args[i])
		} else {
			value, err = a.Mul(value, args[i])
		}
	}
	return value, err
}
