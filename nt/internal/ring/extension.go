package ring

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// IsExtension reports whether r has a generator over a ring below it.
func (r *Ring) IsExtension() bool { return r.ext != nil }

// Degree returns the degree over Base.
func (r *Ring) Degree() int {
	if r.ext == nil {
		return 1
	}
	return r.ext.Degree()
}

// Base returns the ring of norms and traces, which is r unless it is an extension.
func (r *Ring) Base() *Ring {
	if r.ext == nil {
		return r
	}
	return r.ext.Base()
}

// Gen returns the generator of an extension, or 1.
func (r *Ring) Gen() Elem {
	if r.ext == nil {
		return r.One()
	}
	return Elem{r, r.ext.Gen()}
}

// Gens returns Gen, and then the generators of the rings below r, as elements of r.
func (r *Ring) Gens() []Elem {
	gens := []Elem{r.Gen()}
	if r.ext != nil && r.ext.Below().IsExtension() {
		for _, gen := range r.ext.Below().Gens() {
			gens = append(gens, Elem{r, r.ext.Embed(gen.v)})
		}
	}
	return gens
}

// GenName returns the name of the generator, or "" if there is none.
func (r *Ring) GenName() string {
	if r.ext == nil {
		return ""
	}
	return r.ext.GenName()
}

// Modulus returns the polynomial that defines an extension, and else the variable.
func (r *Ring) Modulus() Poly {
	switch {
	case r.ext != nil:
		return r.ext.Modulus()
	case r.Char().Sign() > 0:
		return r.X()
	}
	return ZZ.X()
}

// GenNames returns the names of the generators of r and of the rings below it, from the top.
func (r *Ring) GenNames() []string {
	if r.ext == nil {
		return nil
	}
	return append([]string{r.ext.GenName()}, r.ext.Below().GenNames()...)
}

// HasGenNamed reports whether name is one of GenNames.
func (r *Ring) HasGenNamed(name string) bool {
	return r.ext != nil && (name == r.ext.GenName() || r.ext.Below().HasGenNamed(name))
}

// Named returns the generator that name stands for.
func (r *Ring) Named(name string) (Elem, error) {
	switch names := r.GenNames(); {
	case len(names) == 0:
		return Elem{}, fmt.Errorf("%s has no meaning in %v", name, r)
	case !slices.Contains(names, name):
		return Elem{}, fmt.Errorf("%s has no meaning in %s, whose %s", name, r.Abridged(), generatorsAre(names, ""))
	case name == names[0]:
		return r.Gen(), nil
	}
	below, err := r.ext.Below().Named(name)
	return Elem{r, r.ext.Embed(below.v)}, err
}

func generatorsAre(names []string, whose string) string {
	if len(names) == 1 {
		return "generator" + whose + " is " + names[0]
	}
	return "generators" + whose + " are " + strings.Join(names, ", ")
}

// VariableName returns how a variable is written over r: by its name, which is x
// by default, unless a generator has that name. Then x and y become X and Y, and
// any other becomes x, with an index if that too is taken.
func (r *Ring) VariableName(name string) string {
	name = cmp.Or(name, "x")
	if !r.HasGenNamed(name) {
		return name
	}
	if name == "x" || name == "y" {
		return r.freeName("", strings.ToUpper(name))
	}
	return r.freeName("", "x")
}

// freeName returns wanted, unless that is taken or names a generator.
func (r *Ring) freeName(taken, wanted string) string {
	for i := 1; wanted == taken || r.HasGenNamed(wanted); i++ {
		wanted = fmt.Sprint(wanted[:1], i)
	}
	return wanted
}

// Coordinates returns how the coordinates x and y of a curve are written over r.
func (r *Ring) Coordinates() (x, y string) {
	x = r.VariableName("x")
	if x != "x" {
		return x, r.freeName(x, "Y")
	}
	return x, r.VariableName("y")
}

// AtGen returns f at the generator of the extension r.
func (r *Ring) AtGen(f Poly) Elem {
	below := r.ext.Below()
	if modulus := r.ext.Modulus(); below.IsExact() && below.Contains(f.ring) {
		f = task.Must(f.Convert(below.fractions))
		if reducer, ok := r.kind.(Reducer); ok {
			return task.Must(r.Convert(r.fractions.Elem(reducer.Reduce(f))))
		}
		f = f.Rem(modulus.OverField())
	}
	return task.Must(r.Convert(task.Must(f.Convert(r.fractions)).Eval(r.fractions.Gen())))
}

// AtNamed is AtGen, but at the generator of a ring below r if that has the given name.
func (r *Ring) AtNamed(f Poly, name string) Elem {
	if below := r.ext.Below(); name != r.GenName() && below.HasGenNamed(name) {
		return task.Must(r.Convert(below.AtNamed(f, name)))
	}
	return r.AtGen(f)
}

// Poly returns a as a polynomial in the generator, or as a constant over the fractions.
func (a Elem) Poly() Poly {
	if ext := a.ring.ext; ext != nil {
		return ext.Poly(a.v)
	}
	if approximation, ok := a.ring.kind.(Approximation); ok {
		return Rational(approximation.Rat(a.v)).Constant()
	}
	return a.Constant().OverField()
}

// Norm returns the determinant of the product by a, in the Base ring.
func (a Elem) Norm() Elem {
	if ext := a.ring.ext; ext != nil {
		return Elem{ext.Base(), ext.Norm(a.v)}
	}
	return a
}

// Trace returns the trace of the product by a, in the Base ring.
func (a Elem) Trace() Elem {
	if ext := a.ring.ext; ext != nil {
		return Elem{ext.Base(), ext.Trace(a.v)}
	}
	return a
}

// Frobenius applies, k times, x ↦ xᵖ or its lift. It fixes Q.
func (a Elem) Frobenius(k int) Elem {
	if a.ring.IsRational() {
		return a
	}
	return Elem{a.ring, need[Conjugator](a.ring, "the Frobenius map").Frobenius(a.v, k)}
}
