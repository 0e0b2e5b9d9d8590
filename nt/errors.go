package nt

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Must returns v, and panics if err is not nil. It lets a plain Go program chain
// calls as a notebook cell does.
func Must[T any](v T, err error) T { return task.Must(v, err) }

// Try runs work, and returns the error with which its arithmetic panics, such as a
// division by zero or a [*NotInvertibleError]; or nil. The stop button and other
// panics pass through.
func Try(work func()) error { return task.Try(work) }

// A NotInvertibleError is the failure to invert a residue that shares a factor with
// its modulus. [Element.Inv], a division and the group law panic with it, [Try]
// returns it, and errors.As finds it. For 0 the factor is the whole modulus.
//
// In a ring built on others, the factor belongs to whichever modulus failed.
type NotInvertibleError struct {
	Factor     *big.Int // of the n of Z/n, or nil
	PolyFactor Poly     // of the h of R[x]/(h), monic; set if Factor is nil
	message    string
}

// Error names the residue and the factor.
func (e *NotInvertibleError) Error() string { return e.message }

func init() {
	ring.Publish = func(e ring.NotInvertible, target any) bool {
		public, ok := target.(**NotInvertibleError)
		if ok {
			*public = &NotInvertibleError{e.Factor, Poly{p: e.PolyFactor, name: e.Variable}, e.Error()}
		}
		return ok
	}
}
