package ec

// Over R and C, too, a sum that is O as far as the digits tell is held with a bound on its parameter
// t = −x/y, as in padic.go. With the weights given there, let s bound the size per unit of weight. If
// |t|·s is small, adding such a point moves x by less than 16·|t|·s³, and y by less than 16·|t|·s⁴.

import (
	"math"

	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// log2Scale returns log₂ s for E and the affine points. It refuses unless |t|·s, with |t| ≤ 2^log2, is 0 to
// half of the digits.
func (E *Curve) log2Scale(log2 float64, points ...Point) float64 {
	k, s := E.Ring.Archimedean(), math.Inf(-1)
	for i, weight := range []float64{1, 2, 3, 4, 6} {
		s = max(s, k.Log2Bound(E.A()[i].Value())/weight)
	}
	for _, P := range points {
		s = max(s, k.Log2Bound(P.X.Value())/2, k.Log2Bound(P.Y.Value())/3)
	}
	if log2+s > -max(k.ShownBits()/2, 8) {
		panic(task.Faultf("precision exhausted: the known digits of the points do not determine their sum"))
	}
	return s
}

func (E *Curve) blur(log2 float64) ring.Elem { return E.Ring.Elem(E.Ring.Archimedean().Blur(log2)) }

// cancelledInC is cancelled over R or C, where t is about the reciprocal of the slope.
func (E *Curve) cancelledInC(P, Q Point) Point {
	log2 := math.Inf(1)
	rise, run := E.tangent(P, Q)
	for _, slope := range [][2]ring.Elem{{rise, run}, {Q.Y.Sub(P.Y), Q.X.Sub(P.X)}} {
		if !slope[0].IsZero() {
			log2 = min(log2, E.Ring.Archimedean().Log2Bound(slope[1].Div(slope[0]).Value())+1)
		}
	}
	E.log2Scale(log2, P, Q)
	return Point{Y: E.blur(log2)}
}

// addZeroInC is addZero over R or C.
func (E *Curve) addZeroInC(P, Z Point) Point {
	if Z.Y.Ring() == nil {
		return P
	}
	bound := func(Z Point) float64 { return Z.Y.Ring().Archimedean().Log2Bound(Z.Y.Value()) }
	switch {
	case P.IsZero() && P.Y.Ring() == nil:
		return Z
	case P.IsZero():
		log2 := max(bound(P), bound(Z)) + 1.1
		E.log2Scale(log2)
		return Point{Y: E.blur(log2)}
	}
	s := E.log2Scale(bound(Z), P)
	return Point{P.X.Add(E.blur(bound(Z) + 3*s + 4)), P.Y.Add(E.blur(bound(Z) + 4*s + 4))}
}

// asShown returns the affine P with an error of a unit in the last digit that each coordinate shows.
func (E *Curve) asShown(P Point) Point {
	k := E.Ring.Archimedean()
	return P.Map(func(a ring.Elem) ring.Elem { return a.Add(E.blur(k.Log2Bound(a.Value()) - k.ShownBits())) })
}
