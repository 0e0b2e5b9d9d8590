package plot

import (
	"fmt"
	"math"

	"github.com/hasse-nt/hasse/nt"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Cubic draws the real points of a plane cubic over Q, in a square about the
// origin that holds the marked points and any singular ones. [Implicit] draws
// any other part of the plane.
func Cubic(C *nt.Cubic, marked ...nt.ProjectivePoint) (p *Plot, err error) {
	defer task.Catch(&err)
	if !C.Field().Equal(nt.QQ) {
		return nil, fmt.Errorf("only a cubic over QQ has real points, not one over %v", C.Field())
	}
	var marks []layer
	reach := 3.0
	mark := func(P nt.ProjectivePoint, name string) {
		if !C.Contains(P) {
			panic(task.Faultf("%v is not on %v", P, C))
		}
		if !P.IsAtInfinity() {
			x, y := P.Affine()
			at := xy{x.Float64(), y.Float64()}
			reach = max(reach, 1.4*math.Abs(at.x), 1.4*math.Abs(at.y))
			marks = append(marks, markLayers(at, name, 1)...)
		}
	}
	for _, P := range marked {
		name := ""
		if !P.IsAtInfinity() {
			x, y := P.Affine()
			name = shortName(fmt.Sprintf("(%v, %v)", x, y), len(marked))
		}
		mark(P, name)
	}
	// An isolated point changes no sign, so the contour would miss it.
	for _, s := range task.Must(C.SingularPoints()) {
		mark(s.Point, "")
	}
	var c [4][4]float64
	for i := range c {
		for j := range 4 - i {
			c[i][j] = C.Equation().Coeff(i, j, 3-i-j).Float64()
		}
	}
	p = task.Must(Implicit(func(x, y float64) (sum float64) {
		for i := 3; i >= 0; i-- {
			sum = sum*x + ((c[i][3]*y+c[i][2])*y+c[i][1])*y + c[i][0]
		}
		return sum
	}, -reach, reach, -reach, reach))
	p.layers, p.colours = append(p.layers, marks...), 2
	return p.Labels("x", "y"), nil
}
