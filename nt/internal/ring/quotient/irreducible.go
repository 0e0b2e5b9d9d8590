package quotient

// A quotient of a field K is a field if its modulus is irreducible over K, and K may be a quotient itself.

import (
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// IsIrreducible takes an f of positive degree over the field of this kind.
func (k *kind) IsIrreducible(t *task.Task, f ring.Poly) bool {
	f = f.Monic()
	switch {
	case f.Degree() == 1:
		return true
	case k.below.Properties().Finite:
		return hasNoSmallFactor(t, f)
	}
	return isSquareFree(f) && k.squareFreeNorm(t, f).IsIrreducible(t)
}

// hasNoSmallFactor is Ben-Or's test over a field of q elements: the irreducible polynomials whose
// degrees divide d are the factors of x^(qᵈ) − x.
func hasNoSmallFactor(t *task.Task, f ring.Poly) bool {
	K, modulus := f.Ring(), ring.NewModulus(f)
	power := K.X()
	for range f.Degree() / 2 {
		power = modulus.Pow(t, power, K.Order())
		if f.GCD(power.Sub(K.X())).Degree() > 0 {
			return false
		}
	}
	return true
}

func isSquareFree(f ring.Poly) bool { return f.GCD(f.Derivative()).Degree() == 0 }

// squareFreeNorm returns the first norm of f(x + sα) that is squarefree, for s = 0, 1, … and the generator α.
// The f is monic and squarefree, in characteristic 0. Then few s fail, and the factors of the norm over the field
// below match those of f (Trager, "Algebraic factoring and rational function integration").
func (k *kind) squareFreeNorm(t *task.Task, f ring.Poly) ring.Poly {
	K, below := f.Ring(), k.coefficients()
	points, values := make([]ring.Elem, f.Degree()*k.Degree()+1), make([]ring.Elem, f.Degree()*k.Degree()+1)
	for shift := K.Zero(); ; shift = shift.Add(K.Elem(k.Gen())) {
		for i := range points {
			t.Check()
			x := int64(i - len(points)/2)
			points[i], values[i] = below.Int(x), below.Elem(k.Norm(f.Eval(shift.AddInt(x)).Value()))
		}
		if norm := below.Interpolate(t, points, values); isSquareFree(norm) {
			return norm
		}
	}
}
