package nt

// This file reads every argument of type Number. The types form a ladder, and each
// rung takes its own type and a string, and leaves the rest to the rung below:
//
//	Element → Poly → RatFunc → Series
//	               ↘ MultiPoly ↘ Function
//
// A natural… function leaves a value in its own ring, and a to… function takes it to a
// given one. Which ring maps into which is in internal/ring/maps.go, and package operands
// has the ladder as a table, for the operators of cells.
//
// Nothing here lets a number argument escape, so passing one allocates nothing.

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"strings"

	"github.com/hasse-nt/hasse/internal/operands"
	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/funcfield"
	"github.com/hasse-nt/hasse/nt/internal/mpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/reals"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Number is an argument that stands for a number: any Go integer, a float that
// holds an exact integer (1e6), a *big.Int, a *big.Rat, an [Element], or a string
// as people write and paste it: "2^255 - 19", "2**61-1", "0xFF", "-3/4", "z² + 1".
// Where a real or complex number will do, it may be any float, a [Real] or a [Complex].
// Where a polynomial is wanted it may also be a [Poly], or a string with a variable.
type Number = any

// Int returns the integer x as a new *big.Int.
func Int(x Number) (*big.Int, error) { return toInt(x) }

// natural returns x in its own ring. A string is read over r: in r itself if it
// lies there, and else in its fraction field. A float must be an integer, unless r is R or C.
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
	case Real:
		return naturalNumerical(x.z, false)
	case Complex:
		return naturalNumerical(x, true)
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
	if k := reals.Of(r); k != nil && isFloat(x) {
		return floatIn(k, x)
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
	// A plain numeral needs no grammar.
	if r.IsRational() && 0 < len(text) && len(text) < 1<<16 && '1' <= text[0] && text[0] <= '9' {
		if n, ok := bigint.Parse(bigint.New(len(text)/19+1), text); ok {
			return r.SharedInt(n), nil
		}
	}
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
	var advice string
	switch x := x.(type) {
	case *big.Float:
		return reals.NotExact(fmt.Sprint(new(big.Float).Copy(x)))
	case Congruence:
		advice = ": take its Residue"
	case Point:
		advice = ": take its X() or Y()"
	case PointCount:
		advice = ": take its Order"
	case Group, Ring:
		advice = ": take its Order()"
	}
	// A method's result has the type of its receiver, so the larger type must come first.
	if t := reflect.TypeOf(x); t.PkgPath() == reflect.TypeFor[Element]().PkgPath() && operands.IsRing(t.Name()) {
		advice = ": see its own methods, and Eval or Coeff for a number. In arithmetic, call the method of the " + t.Name() + ", or in a cell use an operator"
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
	switch {
	case err != nil || a.Ring().IsRational():
	case reals.Of(a.Ring()) != nil:
		err = reals.NotExact(a.String())
	default:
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

// operand returns x ready to combine with the elements of r, and the ring in
// which they combine. It panics as arithmetic does.
func operand(r *ring.Ring, x Number) (*ring.Ring, ring.Elem) {
	a := task.Must(natural(r, x))
	a = task.Must(ring.Common(r, a.Ring())).Admit(a)
	return a.Ring(), a
}

func naturalNumerical(z Complex, isComplex bool) (a ring.Elem, err error) {
	defer task.Catch(&err)
	return z.in(isComplex), nil
}

func isFloat(x Number) bool {
	if f, ok := x.(*big.Float); ok {
		return f != nil
	}
	v := reflect.ValueOf(x)
	return v.CanFloat() || v.CanComplex()
}

// floatIn returns a float to the digits of k.
func floatIn(k *reals.Field, x Number) (a ring.Elem, err error) {
	defer task.Catch(&err)
	z := floatArgument(x)
	return reals.New(k.Digits, k.Complex || z.complex).Wrap(z.At(k.Prec())), nil
}

// An argument is a number for a real or complex function. An exact one stays so, to be
// rounded as finely as the function needs.
type argument struct {
	ball.Argument
	digits  int  // that it shows; 0 if it is exact
	complex bool // whether it was given as such
}

func (a argument) at(prec uint) bigfloat.Estimate { return a.Estimate(prec) }

// evaluate is [ball.Argument.Perturb].
func (a argument) evaluate(scale int, f func(a argument) bigfloat.Estimate) bigfloat.Estimate {
	return a.Perturb("this function", scale, func(b ball.Argument) bigfloat.Estimate { return f(argument{Argument: b}) })
}

// exactArgument returns re + im·i, and keeps both.
func exactArgument(re, im *big.Rat) argument {
	if im == nil || im.Sign() == 0 {
		return argument{Argument: ball.Argument{Re: re}}
	}
	return argument{Argument: ball.Argument{Re: re, Im: im}, complex: true}
}

// toArgument panics unless z is in C.
func toArgument(z Number) argument {
	switch z := z.(type) {
	case Complex:
		return argument{ball.Argument{Known: ball.FromEstimate(z.estimate())}, z.digits, true}
	case Real:
		return argument{ball.Argument{Known: ball.FromEstimate(z.z.estimate())}, z.z.digits, false}
	case Element:
		if k := reals.Of(z.field()); k != nil {
			return argument{ball.Argument{Known: reals.Unwrap(z.v)}, k.Digits, k.Complex}
		}
	case string:
		return parseGaussian(z)
	}
	if isFloat(z) {
		return floatArgument(z)
	}
	return exactArgument(task.Must(toRational(z)).Rat(), nil)
}

// toRealArgument panics unless x is real as far as its digits tell.
func toRealArgument(x Number, question string) argument {
	a := toArgument(x)
	if a.Im != nil || new(a.Known.Im()).HasDigits() {
		panic(task.Faultf("%s needs a real number, not a complex one: take its Re", question))
	}
	a.Known = a.Known.Re()
	return a
}

// floatArgument returns the decimal that a float prints as.
func floatArgument(x Number) argument {
	if f, ok := x.(*big.Float); ok {
		return exactArgument(bigfloat.ShortestBig(f), nil)
	}
	v := reflect.ValueOf(x)
	size := v.Type().Bits()
	if v.CanFloat() {
		return exactArgument(bigfloat.Shortest(v.Float(), size), nil)
	}
	z := exactArgument(bigfloat.Shortest(real(v.Complex()), size/2), bigfloat.Shortest(imag(v.Complex()), size/2))
	z.complex = true
	return z
}

// parseGaussian reads an expression in i (or I) with decimal or rational numbers.
func parseGaussian(text string) argument {
	f, name, err := ring.QQ.ParseFrac(reals.WithoutExponents(text))
	f = task.Must(f, err)
	if name != "" && !strings.EqualFold(name, "i") {
		panic(task.Faultf("cannot read %q: the only name in a complex number is i", expr.Abridge(text)))
	}
	z := f.Num()
	if z.Degree() > 1 || f.Den().Degree() > 0 {
		modulus := ring.QQ.PolyFromInts(1, 0, 1)
		unit, inverse, _ := f.Den().XGCD(modulus)
		if !unit.IsOne() {
			panic(task.Faultf("cannot read %q: division by zero", expr.Abridge(text)))
		}
		z = z.Mul(inverse).Rem(modulus)
	}
	return exactArgument(z.Coeff(0).Rat(), z.Coeff(1).Rat())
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
	if isList(f) {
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
	if !r.IsField() || !r.IsExact() { // then there are no rational functions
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
