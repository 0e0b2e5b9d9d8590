package nt

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/classgroup"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

const maxClassGroupDigits = 55

// A FormClassGroup is the class group of a quadratic order, as Z/n₁ × … × Z/nᵣ, where each nᵢ is a multiple
// of the next. Its classes are given by primitive forms. If [FormClassGroup.AssumesGRH], then all its answers do.
type FormClassGroup struct {
	_ incomparable
	g *classgroup.Group
}

// ClassGroup returns the group of classes of invertible ideals in the quadratic order of discriminant D. For D > 0
// the forms (a, b, c) and (−a, b, −c) have the same class in it; see [NarrowClassGroup].
//
// From −10¹³ to 10⁹ the group is proved, from [ClassNumber] and the group law. Beyond that it assumes the generalised
// Riemann hypothesis, and says so: a sieve finds relations among the forms of small primes, until their quotient has the
// size that the class number formula demands. That takes a tenth of a second at 30 digits, and most of a
// minute at 50. The limit is 55 digits. D is not factored.
func ClassGroup(D Number, opts ...Option) (G FormClassGroup, err error) {
	defer task.Catch(&err)
	return newClassGroup(D, false, opts), nil
}

// NarrowClassGroup returns the group of primitive forms of discriminant D up to changes of variables of determinant 1.
// It is twice as large as the [ClassGroup] if D > 0 and no unit has the norm −1, and otherwise the same.
func NarrowClassGroup(D Number, opts ...Option) (G FormClassGroup, err error) {
	defer task.Catch(&err)
	return newClassGroup(D, true, opts), nil
}

func newClassGroup(D Number, narrow bool, opts []Option) FormClassGroup {
	o := quadraticOrder(D)
	if o.D.BitLen() > 64 && o.D.View().CmpAbs(integer.Pow(big.NewInt(10), maxClassGroupDigits)) >= 0 {
		panic(task.Faultf("the discriminant %s is too large for a class group: the limit is %d digits", format.Brief(o.D.View()), maxClassGroupDigits))
	}
	return FormClassGroup{g: classgroup.New(taskOf(opts), o, narrow)}
}

func (G FormClassGroup) inner() *classgroup.Group {
	if G.g == nil {
		panic(task.Faultf("the group was never set: make one with ClassGroup"))
	}
	return G.g
}

// Discriminant returns that of the order.
func (G FormClassGroup) Discriminant() *big.Int { return G.inner().Order.D.Big() }

// AssumesGRH reports whether the group rests on the generalised Riemann hypothesis. If not, it is proved.
func (G FormClassGroup) AssumesGRH() bool { return G.inner().Sieve != nil }

// Structure returns n₁, …, nᵣ, all above 1.
func (G FormClassGroup) Structure() []*big.Int {
	return mapSlice(G.inner().Invariants, func(n *big.Int) *big.Int { return new(big.Int).Set(n) })
}

// Generators returns reduced forms whose classes are independent, and have the orders [FormClassGroup.Structure].
func (G FormClassGroup) Generators() []BinaryForm { return formsOf(G.inner().Order, G.g.Generators) }

// Order returns the number of classes.
func (G FormClassGroup) Order() *big.Int { return zz.Term(1, G.inner().Invariants...) }

// Exponent returns n₁, the greatest order of a class.
func (G FormClassGroup) Exponent() *big.Int { return append(G.Structure(), big.NewInt(1))[0] }

// IsCyclic reports whether one class generates all.
func (G FormClassGroup) IsCyclic() bool { return len(G.inner().Invariants) < 2 }

// Log returns the exponents 0 ≤ eᵢ < nᵢ for which the product of the powers of the generators has the class of the
// primitive form f. In a proved group it takes baby steps and giant steps, and else the sieve finds one more relation.
func (G FormClassGroup) Log(f BinaryForm, opts ...Option) (exponents []*big.Int, err error) {
	defer task.Catch(&err)
	return G.inner().Log(taskOf(opts), f.classIn(G.g.Order)), nil
}

// OrderOf returns the order of the class of the primitive form f, from its [FormClassGroup.Log].
func (G FormClassGroup) OrderOf(f BinaryForm, opts ...Option) (order *big.Int, err error) {
	defer task.Catch(&err)
	order = big.NewInt(1)
	for i, e := range task.Must(G.Log(f, opts...)) {
		n := G.g.Invariants[i]
		order = integer.LCM(order, zz.Div(n, integer.GCD(n, e)))
	}
	return order, nil
}

// Regulator returns the logarithm of the fundamental unit, for D > 0, even where that unit is too long to
// write down. For D < 0 it is 1, the determinant of no units. It takes the option [Digits].
func (G FormClassGroup) Regulator(opts ...Option) (r Real, err error) {
	defer task.Catch(&err)
	if !G.inner().Order.IsReal() {
		return RealNumber(1, opts...)
	}
	s := newSettings(opts)
	p := s.precision()
	return p.relative(G.g.Regulator(s.task, p.bits+4).Mid.Re), nil
}

const assumingGRH = " (assuming GRH)"

// String writes Z/n₁ × … × Z/nᵣ and the generators, and says if they rest on GRH.
func (G FormClassGroup) String() string {
	if G.g == nil {
		return unset
	}
	text := "trivial group"
	if len(G.g.Invariants) > 0 {
		text = cyclicProductText(G.g.Invariants)
	}
	if G.AssumesGRH() {
		text += assumingGRH
	}
	if len(G.g.Invariants) > 0 {
		text += ", generated by " + strings.Join(mapSlice(G.Generators(), BinaryForm.String), ", ")
	}
	return text
}

// LaTeX typesets what String writes.
func (G FormClassGroup) LaTeX() string {
	if G.g == nil {
		return ""
	}
	tex, before := `\{1\}`, `\text{ generated by }`
	if len(G.g.Invariants) > 0 {
		tex = cyclicProductTeX(G.g.Invariants)
	}
	if G.AssumesGRH() {
		tex += `\text{` + assumingGRH + `}`
	}
	for _, generator := range G.Generators() {
		tex = format.Beside(tex+",", before+generator.LaTeX())
		before = `\ `
	}
	return tex
}

// MarshalText makes G a string in JSON.
func (G FormClassGroup) MarshalText() ([]byte, error) { return []byte(G.String()), nil }

// FormClassSteps is a class group with its working. A proved group has Parts, and any other has the remaining fields.
type FormClassSteps struct {
	Group FormClassGroup
	Parts []FormClassPart

	// Base has the forms of the small primes, and for D > 0 lastly one that begins with −1.
	Base      []BinaryForm
	Relations []FormRelation
	Dense     int     // the forms of the base that are left when the sparse relations have been used
	Ratio     float64 // of the class number, times the regulator, to its estimate; below 1.48, no relation is missing
	Bound     int     // the primes up to this generate the group, and each was found in it
}

// A FormClassPart is a cyclic direct summand of a class group, whose order is a prime power.
type FormClassPart struct {
	Order     *big.Int
	Generator BinaryForm
}

// A FormRelation says that the product of Base[Indices[i]] to the power Exponents[i] is principal. It is
// the ideal of (T + √D)/2, up to a rational factor; if T is nil, it is rational.
type FormRelation struct {
	T                  *big.Int
	Indices, Exponents []int
}

// ClassGroupSteps is [ClassGroup] with its working.
func ClassGroupSteps(D Number, opts ...Option) (r FormClassSteps, err error) {
	defer task.Catch(&err)
	r.Group = newClassGroup(D, false, opts)
	g := r.Group.g
	for _, part := range g.Parts {
		r.Parts = append(r.Parts, FormClassPart{integer.Pow(part.Order.P, part.Order.E), BinaryForm{f: part.Generator, order: g.Order}})
	}
	if w := g.Sieve; w != nil {
		r.Base, r.Relations = formsOf(g.Order, w.Generators), mapSlice(w.Relations, formRelation)
		r.Dense, r.Ratio, r.Bound = w.Dense, w.Ratio, w.Bound
	}
	return r, nil
}

func formRelation(r classgroup.Relation) (public FormRelation) {
	if !r.T.IsZero() {
		public.T = r.T.Big()
	}
	for _, term := range slices.SortedFunc(slices.Values(r.Terms), func(a, b classgroup.Term) int { return a.Index - b.Index }) {
		if last := len(public.Indices) - 1; last >= 0 && public.Indices[last] == term.Index {
			public.Exponents[last] += term.Exponent
			continue
		}
		public.Indices, public.Exponents = append(public.Indices, term.Index), append(public.Exponents, term.Exponent)
	}
	return public
}

func (r FormClassSteps) table() *display.Table {
	if r.Group.g == nil {
		return unsetTable()
	}
	caption := display.Line{"Class group of discriminant ", r.Group.Discriminant()}
	if r.Relations == nil {
		t := display.NewTable(caption, "order", "generator")
		for _, part := range r.Parts {
			t.Add(part.Order, part.Generator)
		}
		t.Note = display.Line{"The reduced forms give the class number ", r.Group.Order(), ". Powers of prime forms give independent classes " +
			"for each prime in it, so the group is ", r.Group, "."}
		return t
	}
	t := display.NewTable(caption, display.LaTeX("t"), display.Line{"the ideal of ", display.LaTeX(`(t + \sqrt{D})/2`), ", where [p] lies over p"})
	t.MaxRows, t.Rest = 20, "range over Relations"
	for _, relation := range r.Relations {
		var factors []string
		for i, index := range relation.Indices {
			factors = append(factors, strings.TrimSuffix(fmt.Sprintf("[%v]^{%d}", r.Base[index].A(), relation.Exponents[i]), "^{1}"))
		}
		if product := display.LaTeX(strings.Join(factors, " ")); relation.T == nil {
			t.Add("rational", product)
		} else {
			t.Add(relation.T, product)
		}
	}
	t.Note = display.Line{fmt.Sprintf("%d relations among %d forms come down to %d dense columns. The quotient has %.3f times the size that an Euler "+
		"product predicts, and holds every prime up to %d. So the group is ", len(r.Relations), len(r.Base), r.Dense, r.Ratio, r.Bound), r.Group, "."}
	return t
}

// String returns the steps as a table of plain text.
func (r FormClassSteps) String() string { return r.table().String() }

// HTML returns the steps as a table.
func (r FormClassSteps) HTML() string { return r.table().HTML() }
