package nt

import (
	"errors"

	"github.com/hasse-nt/hasse/nt/internal/ring/padics"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// HenselLift returns the p-adic root of f near x, by Newton's method. One of f
// and x must be p-adic, both must be integral, and v(f(x)) > 2·v(f′(x)).
func (f Poly) HenselLift(x Number) (root Element, err error) {
	defer task.Catch(&err)
	r := f.inner().Ring()
	if padics.Of(r) != nil {
		x = task.Must(Ring{r: r.FractionField()}.Elem(x))
	}
	common, start := operand(r, x)
	if padics.Of(common) == nil {
		return root, errors.New("HenselLift needs a p-adic polynomial or a p-adic starting value")
	}
	lift := task.Must(padics.HenselLift(task.Must(f.p.Convert(common)), start))
	if narrow, err := r.Convert(lift); err == nil && padics.Of(r) != nil && !r.HasFractions() {
		return element(narrow), nil
	}
	return element(lift), nil
}
