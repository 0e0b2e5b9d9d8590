package nt

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/qform"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// The limits on forms.
const (
	maxFormBits    = 1 << 17 // of a coefficient or a discriminant
	maxListedForms = 1_000_000_000_000
	maxCycleBits   = 1 << 28 // the length of a listed cycle, times that of its discriminant
)

// A BinaryForm is a quadratic form ax² + bxy + cy² over Z whose discriminant b² − 4ac is no square. If
// that is negative, the form is positive definite. The primitive forms of one discriminant multiply by
// Gauss's composition, and their classes are a [FormClassGroup].
type BinaryForm struct {
	_     incomparable
	f     qform.Form
	order qform.Order
}

// QuadraticForm returns the form ax² + bxy + cy². It takes the three integers, a slice of them, a
// polynomial in two variables, or a string such as "2x^2 + x*y + 3y^2" or "Qfb(2, 1, 3)".
// A coefficient has at most 2¹⁷ bits.
func QuadraticForm(coefficients ...Number) (f BinaryForm, err error) {
	defer task.Catch(&err)
	if len(coefficients) == 1 {
		coefficients = spreadForm(coefficients[0])
	}
	if len(coefficients) != 3 {
		return f, fmt.Errorf("a quadratic form takes 3 coefficients (a, b, c) or a polynomial, not %d", len(coefficients))
	}
	return checkedForm(qform.Form{A: formCoefficient(coefficients[0]), B: formCoefficient(coefficients[1]), C: formCoefficient(coefficients[2])}), nil
}

// spreadForm returns the coefficients that one argument stands for.
func spreadForm(x Number) []Number {
	switch x := x.(type) {
	case BinaryForm:
		return []Number{x.A(), x.B(), x.C()}
	case string:
		if strings.Contains(x, ",") {
			return items(strings.Split(strings.Trim(strings.TrimPrefix(strings.TrimSpace(x), "Qfb"), "()[]"), ","))
		}
	case MultiPoly:
	default:
		return items(x)
	}
	p := naturalMultiPoly(ring.ZZ, x).Compact()
	coefficients := []Number{0, 0, 0}
	for _, term := range p.Terms {
		if len(p.Vars) != 2 || term.Exp.Total() != 2 {
			panic(task.Faultf("a binary quadratic form is homogeneous of degree 2 in two variables, and %v is not", p))
		}
		coefficients[term.Exp[1]] = element(term.Coeff)
	}
	return coefficients
}

func formCoefficient(x Number) zint.Int {
	if k, ok := asInt64(x); ok {
		return zint.Of(k)
	}
	n := zint.From(mustInt(x))
	checkFormBits(n)
	return n
}

func checkFormBits(numbers ...zint.Int) {
	for _, n := range numbers {
		if n.BitLen() > maxFormBits {
			panic(task.Faultf("the number has %d bits: the limit for quadratic forms is %d", n.BitLen(), maxFormBits))
		}
	}
}

func checkedForm(f qform.Form) BinaryForm {
	D := f.Discriminant()
	checkDiscriminant(D)
	if D.Sign() < 0 && f.A.Sign() < 0 {
		panic(task.Faultf("the form is negative definite: take its negative, which has a > 0"))
	}
	return BinaryForm{f: f, order: qform.NewOrder(D)}
}

func formsOf(o qform.Order, forms []qform.Form) []BinaryForm {
	return mapSlice(forms, BinaryForm{order: o}.like)
}

// PrincipalForm returns the reduced form (1, b, c) of discriminant D, which is the identity of composition.
func PrincipalForm(D Number) (f BinaryForm, err error) {
	defer task.Catch(&err)
	o := quadraticOrder(D)
	return BinaryForm{f: o.Identity(), order: o}, nil
}

// PrimeForm returns the primitive form (p, b, c) of discriminant D with the least b ≥ 0, which stands for a prime
// ideal over p. There is none if p is inert or divides the conductor. It costs a square root modulo p.
func PrimeForm(D, p Number) (f BinaryForm, err error) {
	defer task.Catch(&err)
	o, prime := quadraticOrder(D), zint.From(mustPrime(p))
	g, ok := o.FormOver(prime)
	switch {
	case !ok:
		return f, fmt.Errorf("%s is inert for the discriminant %s, so no form begins with it", format.Brief(prime.View()), format.Brief(o.D.View()))
	case !g.Content().IsOne():
		return f, fmt.Errorf("%s divides the conductor of the discriminant %s, so no primitive form begins with it", format.Brief(prime.View()), format.Brief(o.D.View()))
	}
	return BinaryForm{f: g, order: o}, nil
}

// ReducedForms returns the primitive reduced forms of discriminant D that have a > 0, in order of a and then of b,
// for |D| ≤ 10¹². For D < 0 there is one in each class. It takes time O(√|D|).
func ReducedForms(D Number, opts ...Option) (forms []BinaryForm, err error) {
	defer task.Catch(&err)
	d := wordDiscriminant(D, -maxListedForms, maxListedForms)
	return formsOf(qform.NewOrder(zint.Of(d)), qform.Reduced(taskOf(opts), d)), nil
}

func (f BinaryForm) isSet() bool { return !f.order.D.IsZero() }

func (f BinaryForm) inner() qform.Form {
	if !f.isSet() {
		panic(task.Faultf("the form was never set: make one with QuadraticForm"))
	}
	return f.f
}

// like returns g, which has the discriminant of f.
func (f BinaryForm) like(g qform.Form) BinaryForm { return BinaryForm{f: g, order: f.order} }

// classIn returns f, which must be primitive and of the discriminant of o to have a class there.
func (f BinaryForm) classIn(o qform.Order) qform.Form {
	if !f.IsPrimitive() {
		panic(task.Faultf("only a primitive form has a class: the coefficients of %v share the factor %v", f, f.f.Content()))
	}
	if !f.order.D.Equal(o.D) {
		panic(task.Faultf("the discriminants %s and %s differ", format.Brief(o.D.View()), format.Brief(f.order.D.View())))
	}
	return f.f
}

// A returns the coefficient of x².
func (f BinaryForm) A() *big.Int { return f.inner().A.Big() }

// B returns the coefficient of xy.
func (f BinaryForm) B() *big.Int { return f.inner().B.Big() }

// C returns the coefficient of y².
func (f BinaryForm) C() *big.Int { return f.inner().C.Big() }

// Discriminant returns b² − 4ac.
func (f BinaryForm) Discriminant() *big.Int { return f.inner().Discriminant().Big() }

// IsPrimitive reports whether a, b and c have no common factor.
func (f BinaryForm) IsPrimitive() bool { return f.inner().Content().IsOne() }

// Equal reports whether f and g have the same coefficients. [BinaryForm.IsEquivalent] compares their classes.
func (f BinaryForm) Equal(g BinaryForm) bool { return f.inner().Equal(g.inner()) }

// Eval returns the value of f at two numbers, which may lie in any ring.
func (f BinaryForm) Eval(x, y Number) Element {
	u, v := element(task.Must(natural(ring.ZZ, x))), element(task.Must(natural(ring.ZZ, y)))
	return u.Mul(f.A()).Add(v.Mul(f.B())).Mul(u).Add(v.Mul(v).Mul(f.C()))
}

// Mul returns the composite of two primitive forms of one discriminant, reduced. It follows Shanks's NUCOMP,
// and costs about as much as two gcds. Indefinite results may be equivalent without being equal.
func (f BinaryForm) Mul(g BinaryForm) BinaryForm {
	return f.like(f.order.Compose(f.classIn(f.order), g.classIn(f.order)))
}

// Inv returns (a, −b, c), reduced, whose class is the inverse of that of the primitive form f.
func (f BinaryForm) Inv() BinaryForm { return f.Pow(-1) }

// Div returns the composite of f with the inverse of g.
func (f BinaryForm) Div(g BinaryForm) BinaryForm { return f.Mul(g.Inv()) }

// Pow returns the n-th power of a primitive form, reduced, for an integer n of either sign.
func (f BinaryForm) Pow(n Number) BinaryForm {
	return f.like(f.order.Pow(nil, f.classIn(f.order), sharedInt(n)))
}

// IsReduced reports whether −a < b ≤ a ≤ c, with b ≥ 0 if a = c; or for an indefinite form, whether
// |√D − 2|a|| < b < √D.
func (f BinaryForm) IsReduced() bool { return f.order.IsReduced(f.inner()) }

// Reduce returns a reduced form that is equivalent to f, by Gauss's algorithm, in quadratic time.
// A definite class has only one.
func (f BinaryForm) Reduce() BinaryForm { return f.like(f.order.Reduce(f.inner())) }

// Cycle returns all reduced forms that are equivalent to f, each followed by its right neighbour.
// An indefinite class has about as many as the regulator is large; the limit is a million, or fewer long ones.
func (f BinaryForm) Cycle(opts ...Option) (forms []BinaryForm, err error) {
	defer task.Catch(&err)
	limit := maxCycleBits / max(f.order.D.BitLen(), 256)
	cycle, ok := f.order.Cycle(taskOf(opts), f.inner(), limit)
	if !ok {
		return nil, fmt.Errorf("the cycle has more than %d forms", limit)
	}
	return formsOf(f.order, cycle), nil
}

// IsEquivalent reports whether a change of variables of determinant 1 takes f to g. For indefinite forms it
// follows the cycle of f, for up to 2²⁴ steps; logarithms in the [NarrowClassGroup] have no such limit.
func (f BinaryForm) IsEquivalent(g BinaryForm) bool {
	from, to := f.inner(), g.inner()
	return f.order.D.Equal(g.order.D) && f.order.IsEquivalent(nil, from, to)
}

// Equivalence returns an M of determinant 1 with f.Transform(M) = g. It is an error if there is none.
// The method and limit are those of [BinaryForm.IsEquivalent].
func (f BinaryForm) Equivalence(g BinaryForm, opts ...Option) (M Mat, err error) {
	defer task.Catch(&err)
	if from, to := f.inner(), g.inner(); f.order.D.Equal(g.order.D) {
		if m, ok := f.order.Equivalence(taskOf(opts), from, to); ok {
			return formMatrix(m), nil
		}
	}
	return M, fmt.Errorf("%v and %v are not equivalent", f, g)
}

func formMatrix(m qform.Matrix) Mat {
	return Must(Matrix(ZZ, [][]*big.Int{{m.P.View(), m.Q.View()}, {m.R.View(), m.S.View()}}))
}

// Transform returns f(px + qy, rx + sy) for an integer matrix with the rows (p, q) and (r, s), whose determinant is not 0.
func (f BinaryForm) Transform(matrix Number) (g BinaryForm, err error) {
	defer task.Catch(&err)
	M := task.Must(Matrix(ZZ, matrix))
	if M.NumRows() != 2 || M.NumColumns() != 2 || M.Det().IsZero() {
		return g, errors.New("a change of variables is a matrix of 2 rows and 2 columns whose determinant is not 0")
	}
	at := func(i, j int) zint.Int { return zint.From(mustInt(M.At(i, j))) }
	h := f.inner().Transform(qform.Matrix{P: at(0, 0), Q: at(0, 1), R: at(1, 0), S: at(1, 1)})
	checkFormBits(h.A, h.B, h.C)
	return checkedForm(h), nil
}

// Solve returns integers x ≥ 0 and y with f(x, y) = n, which need not be the least. It is an error if there are
// none. It factors n, as [Factor] does, and tests f for equivalence with each form that begins with n.
func (f BinaryForm) Solve(n Number, opts ...Option) (xy []*big.Int, err error) {
	defer task.Catch(&err)
	s, g, value := newSettings(opts), f.inner(), mustInt(n)
	if value.Sign() == 0 {
		return []*big.Int{new(big.Int), new(big.Int)}, nil
	}
	for x, y := range f.order.Solutions(s.task, g, value.Sign(), s.factor(new(big.Int).Abs(value)).Primes) {
		sign := cmp.Or(x.Sign(), y.Sign())
		return []*big.Int{x.Times(sign).Big(), y.Times(sign).Big()}, nil
	}
	return nil, fmt.Errorf("%v = %s has no solution in integers", f, format.Brief(value))
}

func (f BinaryForm) sum() (terms format.Sum) {
	x, y := format.Power("x", 1), format.Power("y", 1)
	monomials := []format.Term{format.Power("x", 2), x.Times(y), format.Power("y", 2)}
	for i, c := range []zint.Int{f.f.A, f.f.B, f.f.C} {
		if !c.IsZero() {
			terms = append(terms, format.Int(c.View()).Times(monomials[i])...)
		}
	}
	return terms
}

// String writes f as a polynomial in x and y, which [QuadraticForm] reads back.
func (f BinaryForm) String() string {
	if !f.isSet() {
		return unset
	}
	return f.sum().String()
}

// LaTeX typesets f as a polynomial in x and y.
func (f BinaryForm) LaTeX() string {
	if !f.isSet() {
		return ""
	}
	return f.sum().LaTeX()
}

// MarshalText makes f a string in JSON.
func (f BinaryForm) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// FormReductionSteps is the reduction of a form with its working.
type FormReductionSteps struct {
	Form, Reduced BinaryForm
	Matrix        Mat // transforms Form into Reduced
	Steps         []FormReductionStep
}

// A FormReductionStep replaces (x, y) by (−y, x) if it swaps, and then x by x + Shift·y.
type FormReductionStep struct {
	Swaps  bool // only the first step may not
	Shift  *big.Int
	Result BinaryForm
}

// ReduceSteps is [BinaryForm.Reduce] with its working, for coefficients of up to 32,768 bits.
func (f BinaryForm) ReduceSteps() (r FormReductionSteps, err error) {
	defer task.Catch(&err)
	checkStepBits(f.A(), f.B(), f.C())
	product := qform.Identity()
	reduced := f.order.ReduceBy(f.f, func(m qform.Move) {
		if m.Swaps || !m.Shift.IsZero() {
			product = product.Mul(m.Matrix())
			r.Steps = append(r.Steps, FormReductionStep{m.Swaps, m.Shift.Big(), f.like(m.Result)})
		}
	})
	r.Form, r.Reduced, r.Matrix = f, f.like(reduced), formMatrix(product)
	return r, nil
}

func (r FormReductionSteps) table() *display.Table {
	if !r.Form.isSet() {
		return unsetTable()
	}
	t := display.NewTable(display.Line{"Reduction of ", r.Form}, "swap", "shift", display.LaTeX("a"), display.LaTeX("b"), display.LaTeX("c"))
	t.Add(nil, nil, r.Form.A(), r.Form.B(), r.Form.C())
	for _, s := range r.Steps {
		t.Add(map[bool]string{false: "no", true: "yes"}[s.Swaps], s.Shift, s.Result.A(), s.Result.B(), s.Result.C())
	}
	t.Note = display.Line{"A swap gives ", display.LaTeX("(c, -b, a)"), ", and a shift by ", display.LaTeX("k"), " adds ", display.LaTeX("2ak"),
		" to ", display.LaTeX("b"), ". The reduced form is ", r.Reduced, "."}
	return t
}

// String returns the steps as a table of plain text.
func (r FormReductionSteps) String() string { return r.table().String() }

// HTML returns the steps as a table.
func (r FormReductionSteps) HTML() string { return r.table().HTML() }
