package nt

// This file reads every argument of type Number. The types form a ladder, and each
// rung takes its own type and a string, and leaves the rest to the rung below:
//
//	Element → Poly → RatFunc → Series
//	               ↘ MultiPoly ↘ Function
//
// A natural… function leaves a value in its own ring, and a to… function takes it to a
// given one. Which ring maps into which is in internal/ring/maps.go.
//
// Nothing here lets a number argument escape, so passing one allocates nothing.

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/funcfield"
	"github.com/hasse-nt/hasse/nt/internal/mpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Number is an argument that stands for a number: any Go integer, a float that
// holds an exact integer (1e6), a *big.Int, a *big.Rat, an [Element], or a string
// as people write and paste it: "2^255 - 19", "2**61-1", "0xFF", "-3/4", "z² + 1".
// Where a polynomial is wanted it may also be a [Poly], or a string with a variable.
type Number = any

// Int returns the integer x as a new *big.Int.
func Int(x Number) (*big.Int, error) { return toInt(x) }

// natural returns x in its own ring. A string is read over r: in r itself if it
// lies there, and else in its fraction field.
func natural(r *ring.Ring, x Number) (ring.Elem, error) {
	switch x := x.(type) {
	case int:
		return ring.ZZ.Int(int64(x)), nil
	case Element:
		if x.v.Ring() == nil {
			return x.v, errors.New("the element was never set")
		}
		return x.v, nil
	case string:
		return parseElem(r, x)
	case big.Int:
		return ring.ZZ.BigInt(&x), nil
	case big.Rat:
		return ring.ZZ.Narrow(ring.Rational(&x)), nil
	case *big.Int:
		if x != nil {
			return ring.ZZ.BigInt(x), nil
		}
	case *big.Rat:
		if x != nil {
			return ring.ZZ.Narrow(ring.Rational(x)), nil
		}
	}
	switch v := reflect.ValueOf(x); {
	case v.CanInt():
		return ring.ZZ.Int(v.Int()), nil
	case v.CanUint():
		return ring.ZZ.Uint(v.Uint()), nil
	case v.CanFloat():
		return exactFloat(v.Float(), v.Kind() == reflect.Float32)
	case v.Kind() == reflect.String:
		return parseElem(r, v.String())
	case x == nil || v.Kind() == reflect.Pointer && v.IsNil():
		return ring.Elem{}, errors.New("nil is not a number")
	}
	return ring.Elem{}, notANumber(x)
}

func parseElem(r *ring.Ring, text string) (ring.Elem, error) {
	a, err := r.FractionField().Parse(text)
	if err == nil {
		return r.Narrow(a), nil
	}
	if len(text) >= 8 && strings.Trim(text, "0123456789abcdefABCDEF: \t\r\n") == "" {
		err = fmt.Errorf("%w; hexadecimal digits need 0x in front, and no colons", err)
	}
	return a, err
}

// exactFloat returns f if it is an integer that no other rounds to.
func exactFloat(f float64, single bool) (ring.Elem, error) {
	if f == math.Trunc(f) && math.Abs(f) < 1<<53 && (!single || math.Abs(f) < 1<<24) {
		return ring.ZZ.Int(int64(f)), nil
	}
	text := fmt.Sprint(f)
	if single {
		text = fmt.Sprint(float32(f))
	}
	return ring.Elem{}, fmt.Errorf(`the floating-point number %s may be rounded: write it exactly, as a string such as "1/3" or "10^30"`, text)
}

// notANumber says what to give in place of x.
func notANumber(x Number) error {
	approximate := func(text string) error {
		return fmt.Errorf("%s is approximate, and an exact number is wanted: Round of a Real gives an integer", expr.Abridge(text))
	}
	var advice string
	switch x := x.(type) {
	case Real:
		return approximate(x.String())
	case Complex:
		return approximate(x.String())
	case *big.Float:
		return approximate(fmt.Sprint(new(big.Float).Copy(x)))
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
	return fmt.Errorf("a value of type %v is not a number%s", reflect.TypeOf(x), advice)
}

// toElem returns x in r.
func toElem(r *ring.Ring, x Number) (ring.Elem, error) {
	a, err := natural(r, x)
	if err != nil {
		return a, err
	}
	return r.Convert(a)
}

// toRational returns x in Z or Q.
func toRational(x Number) (ring.Elem, error) {
	a, err := natural(ring.QQ, x)
	if err == nil && !a.Ring().IsRational() {
		err = fmt.Errorf("%v is in %s, not in ZZ or QQ: its Lift method gives an integer", a, a.Ring().Abridged())
	}
	return a, err
}

// toInteger returns x in Z.
func toInteger(x Number) (ring.Elem, error) {
	a, err := toRational(x)
	switch {
	case err != nil:
		return a, err
	case !a.IsInteger():
		return a, fmt.Errorf("%v is not an integer", a)
	}
	return ring.ZZ.Elem(a.Value()), nil
}

// toRat returns x as a rational of the caller's own.
func toRat(x Number) (*big.Rat, error) {
	a, err := toRational(x)
	if err != nil {
		return nil, err
	}
	return new(big.Rat).Set(a.Rat()), nil
}

// toInt returns x as an integer of the caller's own.
func toInt(x Number) (*big.Int, error) {
	a, err := toInteger(x)
	if err != nil {
		return nil, err
	}
	return a.NewInt(), nil
}

// asInt64 returns x if it plainly is such an integer. For any other x, the general way decides.
func asInt64(x Number) (n int64, ok bool) {
	switch x := x.(type) {
	case int:
		return int64(x), true
	case int64:
		return x, true
	case uint64:
		return int64(x), x <= math.MaxInt64
	case *big.Int:
		if x != nil && x.IsInt64() {
			return x.Int64(), true
		}
	case Element:
		if x.v.Ring() != nil {
			return x.v.Int64()
		}
	}
	return 0, false
}

// sharedInt returns the integer x for reading until the call ends: it may have the user's limbs.
func sharedInt(x Number) *big.Int {
	if n, ok := x.(*big.Int); ok && n != nil && n.Sign() > 0 {
		return new(big.Int).SetBits(n.Bits())
	}
	return task.Must(toInteger(x)).Int()
}

// mustInts reads a list of integers, any of which may be a slice of them. They are only for reading.
func mustInts(numbers ...Number) (list []*big.Int) {
	list = make([]*big.Int, 0, len(numbers))
	for _, x := range numbers {
		v := reflect.ValueOf(x)
		if v.Kind() != reflect.Slice && v.Kind() != reflect.Array {
			list = append(list, sharedInt(x))
			continue
		}
		list = slices.Grow(list, v.Len())
		if words, ok := x.([]int); ok {
			for _, n := range words {
				list = append(list, bigint.Int(int64(n)))
			}
			continue
		}
		// An item of v itself would let x escape.
		copied := reflect.MakeSlice(reflect.SliceOf(v.Type().Elem()), v.Len(), v.Len())
		for i := range reflect.Copy(copied, v) {
			list = append(list, sharedInt(copied.Index(i).Interface()))
		}
	}
	return list
}

// operand returns x ready to combine with the elements of r, and the ring in
// which they combine. It panics as arithmetic does.
func operand(r *ring.Ring, x Number) (*ring.Ring, ring.Elem) {
	a := task.Must(natural(r, x))
	a = task.Must(ring.Common(r, a.Ring())).Admit(a)
	return a.Ring(), a
}

// naturalPoly returns f over its own ring. A string is read as by natural.
func naturalPoly(r *ring.Ring, f Number) Poly {
	switch f := f.(type) {
	case Poly:
		f.inner()
		return f
	case MultiPoly:
		return task.Must(f.Poly())
	case string:
		p, name, err := r.FractionField().ParsePoly(f)
		return Poly{p: r.NarrowPoly(task.Must(p, err)), name: name}
	}
	if v := reflect.ValueOf(f); v.Kind() == reflect.Slice || v.Kind() == reflect.Array {
		return Poly{p: r.Poly(mapSlice(items(f), func(c Number) ring.Elem { return task.Must(toElem(r, c)) })...)}
	}
	_, c := operand(r, f)
	return Poly{p: c.Constant()}
}

// isPolynomial reports whether x is a polynomial, or a string with a variable.
func isPolynomial(x Number) bool {
	switch x := x.(type) {
	case Poly, MultiPoly:
		return true
	case string:
		tree, err := expr.Parse(x)
		return err == nil && len(tree.Variables()) > 0
	}
	return false
}

// toPoly returns f over r.
func toPoly(r *ring.Ring, f Number) (g Poly, err error) {
	defer task.Catch(&err)
	g = naturalPoly(r, f)
	return g.like(task.Must(g.p.Convert(r))), nil
}

// naturalRatFunc returns f over its own field. A string is read over the field r.
func naturalRatFunc(r *ring.Ring, f Number) RatFunc {
	switch f := f.(type) {
	case RatFunc:
		f.inner()
		return f
	case string:
		frac, name, err := r.ParseFrac(f)
		return RatFunc{f: task.Must(frac, err), name: name}
	}
	p := naturalPoly(r, f)
	return RatFunc{f: p.p.Frac(), name: p.name}
}

// naturalSeries returns f over its own ring, and whether it is a constant. An exact f
// of valuation v is expanded up to the degree precision(v).
func naturalSeries(r *ring.Ring, f Number, precision func(v int) int) (g Series, constant bool) {
	if g, ok := f.(Series); ok {
		g.inner()
		return g, false
	}
	if text, ok := f.(string); ok && strings.Contains(text, "O(") {
		return task.Must(PowerSeries(Ring{r: r}, text)), false
	}
	if !r.IsField() { // then there are no rational functions
		p := naturalPoly(r, f)
		return p.Series(precision(p.p.Valuation())), p.Degree() < 1
	}
	exact := naturalRatFunc(r, f)
	return exact.Series(precision(exact.f.Num().Valuation() - exact.f.Den().Valuation())), exact.Degree() < 1
}

// naturalMultiPoly returns f over its own ring. A string is read as by natural.
func naturalMultiPoly(r *ring.Ring, f Number) mpoly.Poly {
	exactRing(r, severalVariables)
	switch f := f.(type) {
	case MultiPoly:
		return f.inner()
	case string:
		if p, err := mpoly.Parse(r, f); err == nil {
			return p
		}
		return task.Must(mpoly.Parse(r.FractionField(), f))
	case Poly:
		return mpoly.FromPoly(f.inner(), f.Variable())
	}
	_, c := operand(r, f)
	return mpoly.Constant(c)
}

// toFunction returns f as a function on E.
func (E *Curve) toFunction(f Number) funcfield.Function {
	c := E.global("Function")
	onCurve := func(p Poly) funcfield.Function {
		return task.Must(funcfield.FromMultiPoly(c, mpoly.FromPoly(p.p, p.Variable())))
	}
	switch f := f.(type) {
	case Function:
		if !E.Equal(f.Curve()) {
			panic(task.Faultf("mixed curves: %v is a function on %v, not on %v", f, f.curve, E))
		}
		return f.f
	case string:
		return task.Must(funcfield.Parse(c, f))
	case Poly:
		return onCurve(task.Must(toPoly(c.Ring, f)))
	case RatFunc:
		f = f.over(c.Ring)
		return funcfield.Quotient(onCurve(f.Numerator()), onCurve(f.Denominator()))
	case MultiPoly:
		return task.Must(funcfield.FromMultiPoly(c, f.over(c.Ring).p))
	}
	return funcfield.Constant(c, task.Must(toElem(c.Ring, f)))
}

// items returns the elements of a slice or an array, and else x alone.
func items(x any) (list []Number) {
	v := reflect.ValueOf(x)
	if v.Kind() != reflect.Slice && v.Kind() != reflect.Array {
		return []Number{x}
	}
	for i := range v.Len() {
		list = append(list, v.Index(i).Interface())
	}
	return list
}
