package ring

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// ErrDivisionByZero is the panic of a field that must invert 0.
var ErrDivisionByZero = task.Faultf("%w", expr.ErrDivisionByZero)

// A NotInvertible is the failure to invert a residue that shares a factor with
// its modulus. One of Factor and PolyFactor is set; for 0 it is the whole modulus.
type NotInvertible struct {
	Factor     *big.Int
	PolyFactor Poly   // monic
	Variable   string // of PolyFactor
	What       string // the residue, for the message
}

// Fault returns e as a value to panic with.
func (e NotInvertible) Fault() task.Fault { return task.Faultf("%w", e) }

func (e NotInvertible) Error() string {
	factor := ""
	if e.Factor != nil {
		factor = e.Factor.String()
	} else {
		factor = e.PolyFactor.Terms(e.PolyFactor.ring.VariableName(e.Variable)).String()
	}
	return fmt.Sprintf("%v: %s shares the factor %s with the modulus", expr.ErrDivisionByZero, e.What, Abridge(factor))
}

// Unwrap returns expr.ErrDivisionByZero.
func (NotInvertible) Unwrap() error { return expr.ErrDivisionByZero }

// As lets errors.As find the public form of e.
func (e NotInvertible) As(target any) bool { return Publish != nil && Publish(e, target) }

// Publish stores e in target, if that points to its public form. Package nt
// declares that type, so it supplies the function.
var Publish func(e NotInvertible, target any) bool

// Invertible runs work, and reports whether it ended without meeting a NotInvertible.
func Invertible(work func()) bool {
	err := task.Try(work)
	if err != nil && !errors.As(err, new(NotInvertible)) {
		panic(task.Faultf("%w", err))
	}
	return err == nil
}

// IsUnit reports whether a has an inverse in its own ring.
func (a Elem) IsUnit() (unit bool) {
	r := a.ring
	if tester, ok := r.kind.(UnitTester); ok {
		return tester.IsUnit(a.v)
	}
	switch {
	case a.IsZero():
		return false
	case r.properties.Domain && r.HasFractions():
		return true
	}
	Invertible(func() { unit = r.Narrow(a.Inv().InFractions()).ring == r })
	return unit
}
