package nt

import (
	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/ring/reals"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// RealField returns the real numbers to so many significant decimal digits, from 1 to 10⁶.
// Sage counts bits here.
//
// An element carries a bound on its error, and shows only the digits that are certain. One that is lost
// in its error, such as 0e-50, is zero to [Element.IsZero], and two are equal if the digits that they show
// agree. Exact numbers, floats, and a [Real] or [Complex] all combine with it; where two
// precisions meet, the result has the lower.
func RealField(digits int) (R Ring, err error) {
	defer task.Catch(&err)
	return Ring{r: reals.New(digits, false).Ring()}, nil
}

// ComplexField returns the complex numbers to so many digits; see [RealField]. Its [Ring.Gen] is I.
// The error of an element bounds both parts, so a part that is far smaller shows fewer digits, or is left out.
func ComplexField(digits int) (C Ring, err error) {
	defer task.Catch(&err)
	return Ring{r: reals.New(digits, true).Ring()}, nil
}

// Pi returns π in a [RealField] or [ComplexField].
func (R Ring) Pi() Element {
	k := reals.Of(R.inner())
	if k == nil {
		panic(task.Faultf("Pi needs a RealField or ComplexField, not %s", R.r.Abridged()))
	}
	return element(k.Wrap(ball.Pi(k.Prec())))
}
