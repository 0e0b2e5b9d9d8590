package nt

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Number is an argument that stands for a number: any Go integer, a float that
// holds an exact integer (1e6), a *big.Int, a *big.Rat, an [Element], or a string
// as people write and paste it: "2^255 - 19", "2**61-1", "0xFF", "-3/4", "z² + 1".
// Where a polynomial is wanted it may also be a [Poly], or a string with a variable.
type Number = any

// Must returns v, and panics if err is not nil. It lets a plain Go program chain
// calls as a notebook cell does.
func Must[T any](v T, err error) T { return task.Must(v, err) }

// Int returns the integer x as a new *big.Int.
func Int(x Number) (*big.Int, error) { return toInt(x) }

// incomparable makes == a compile error for the struct that holds it, where it
// would compare pointers and call equal values different.
type incomparable [0]func()

// natural returns x in its own ring. A string is read over r: in r itself if it
// lies there, and else in its fraction field.
func natural(r *ring.Ring, x Number) (ring.Elem, error) {
	switch x := x.(type) {
	case Element:
		if x.v.Ring() == nil {
			return x.v, errors.New("the element was never set")
		}
		return x.v, nil
	case string:
		a, err := r.FractionField().Parse(x)
		if err != nil {
			if len(x) >= 8 && strings.Trim(x, "0123456789abcdefABCDEF: \t\r\n") == "" {
				err = fmt.Errorf("%w; hexadecimal digits need 0x in front, and no colons", err)
			}
			return a, err
		}
		return narrowed(r, a), nil
	case big.Int:
		return natural(r, &x)
	case big.Rat:
		return natural(r, &x)
	case *big.Int:
		if x != nil {
			return ring.ZZ.BigInt(x), nil
		}
	case *big.Rat:
		if x != nil {
			return narrowed(ring.ZZ, ring.Rational(x)), nil
		}
	}
	switch v := reflect.ValueOf(x); {
	case v.CanInt():
		return ring.ZZ.Int(v.Int()), nil
	case v.CanUint():
		return ring.ZZ.BigInt(new(big.Int).SetUint64(v.Uint())), nil
	case v.CanFloat():
		if f := v.Float(); f == math.Trunc(f) && math.Abs(f) < 1<<53 && (v.Kind() == reflect.Float64 || math.Abs(f) < 1<<24) {
			return ring.ZZ.Int(int64(f)), nil
		}
		return ring.Elem{}, fmt.Errorf(`the floating-point number %v may be rounded: write it exactly, as a string such as "1/3" or "10^30"`, x)
	case v.Kind() == reflect.String:
		return natural(r, v.String())
	case x == nil || v.Kind() == reflect.Pointer && v.IsNil():
		return ring.Elem{}, errors.New("nil is not a number")
	}
	return ring.Elem{}, notANumber(x)
}

// notANumber says what to give in place of x.
func notANumber(x any) error {
	var advice string
	switch x.(type) {
	case Real, Complex, *big.Float:
		return fmt.Errorf("%s is approximate, and an exact number is wanted: Round of a Real gives an integer", expr.Abridge(fmt.Sprint(x)))
	case Poly, MultiPoly, RatFunc, Series:
		advice = ": see its own methods, and Eval or Coeff for a number"
	case Congruence:
		advice = ": take its Residue"
	case Point:
		advice = ": take its X() or Y()"
	case PointCount:
		advice = ": take its Order"
	case Group, Ring:
		advice = ": take its Order()"
	}
	return fmt.Errorf("a value of type %T is not a number%s", x, advice)
}

// narrowed returns a, of r's fraction field, in r if it lies there.
func narrowed(r *ring.Ring, a ring.Elem) ring.Elem {
	if r.IsField() || r == ring.ZZ && !a.Rat().IsInt() {
		return a
	}
	if b, err := r.Convert(a); err == nil {
		return b
	}
	return a
}

// toElem returns x in r.
func toElem(r *ring.Ring, x Number) (a ring.Elem, err error) {
	defer task.Catch(&err)
	return r.Convert(task.Must(natural(r, x)))
}

// toRat returns x as a rational of the caller's own.
func toRat(x Number) (*big.Rat, error) {
	a, err := natural(ring.QQ, x)
	if err != nil {
		return nil, err
	}
	if !a.Ring().IsRational() {
		return nil, fmt.Errorf("%v is in %v, not in ZZ or QQ: its Lift method gives an integer", a, a.Ring())
	}
	return new(big.Rat).Set(a.Rat()), nil
}

// toInt returns x as an integer of the caller's own.
func toInt(x Number) (*big.Int, error) {
	q, err := toRat(x)
	if err != nil {
		return nil, err
	}
	if !q.IsInt() {
		return nil, fmt.Errorf("%s is not an integer", q.RatString())
	}
	return q.Num(), nil
}

// operand returns x ready to combine with the elements of r, and the ring in
// which they combine. It panics as arithmetic does.
func operand(r *ring.Ring, x Number) (*ring.Ring, ring.Elem) {
	a := task.Must(natural(r, x))
	common := task.Must(ring.Common(r, a.Ring()))
	if common.Padic() != nil {
		common = holding(common, a.Constant())
	}
	return common, task.Must(common.Convert(a))
}

// holding returns r, or Q_q in place of Z_q if the rational f needs that.
func holding(r *ring.Ring, f ring.Poly) *ring.Ring {
	if r.Padic() != nil && f.Ring().IsRational() {
		if _, den := f.Fraction(); integer.Divides(r.Padic().P, den) {
			return r.FractionField()
		}
	}
	return r
}

// mapSlice applies f to each item, into a new slice.
func mapSlice[S, T any](items []S, f func(S) T) []T {
	mapped := make([]T, len(items))
	for i, item := range items {
		mapped[i] = f(item)
	}
	return mapped
}
