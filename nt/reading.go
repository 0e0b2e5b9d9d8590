package nt

import (
	"errors"
	"fmt"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/mpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/quotient"
	"github.com/hasse-nt/hasse/nt/internal/ring/reals"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// This file reads back fields, curves and points as String and JSON write them.

// fullName is r's name with the modulus of an extension, which its elements need
// to mean anything.
func fullName(r *ring.Ring) string {
	text, _ := r.FullName()
	return text
}

// fieldNamed reads the arguments inside the GF(…) of fullName.
func fieldNamed(arguments string) (Ring, error) {
	q, moduli, given := strings.Cut(arguments, ",")
	if given {
		return towerNamed(q, strings.Split(strings.TrimSpace(moduli), ", "))
	}
	if _, n := primePower(q); n > 1 {
		return Ring{}, fmt.Errorf(`the name GF(%s) does not tell the modulus: give one, or write GF("%[1]s") for the default`, q)
	}
	return GF(q)
}

// towerNamed returns the field of q elements that the moduli build, from the bottom.
func towerNamed(q string, moduli []string) (Ring, error) {
	if len(moduli) == 1 {
		return GF(q, moduli[0])
	}
	p, n := primePower(q)
	K := Must(GF(p))
	for _, modulus := range moduli {
		K = Ring{r: extensionField(nil, modulusFor(K.r, 1, []Number{modulus}))}
	}
	if K.Degree() != n {
		return Ring{}, fmt.Errorf("the moduli give a field of degree %d, not %d", K.Degree(), n)
	}
	return K, nil
}

// withoutField drops the "over K" from the text of a curve, which must name K.
func withoutField(K *ring.Ring, text string) string {
	equation, name, named := strings.Cut(text, " over ")
	if name = strings.TrimSpace(name); named && name != K.String() && name != fullName(K) {
		panic(task.Faultf("the text has a curve over %s, not over %s", expr.Abridge(name), expr.Abridge(fullName(K))))
	}
	return equation
}

// readWeierstrass returns a₁, …, a₆ of an equation over K. Over R and C it is read in Q(I),
// so that terms cancel exactly and each coefficient is rounded once.
func readWeierstrass(K *ring.Ring, equation string) []Number {
	if K.Valued() != nil && strings.Contains(equation, "O(") {
		return readPadicWeierstrass(K, equation)
	}
	written := func() string { return equation }
	k := reals.Of(K)
	if k == nil {
		return weierstrassCoefficients(task.Must(mpoly.Parse(equationRing(K), equation)), written)
	}
	gaussian := task.Must(quotient.New(ring.QQ.PolyFromInts(1, 0, 1), "I"))
	f := task.Must(mpoly.Parse(gaussian, reals.New(k.Digits, true).Respell(equation)))
	return mapSlice(weierstrassCoefficients(f, written), func(a Number) Number {
		parts := a.(Element).v.Poly()
		return element(k.Wrap(exactArgument(parts.Coeff(0).Rat(), parts.Coeff(1).Rat()).At(k.Prec())))
	})
}

// coordinatesOf returns the two affine or three projective coordinates that the
// arguments of a Point method stand for.
func coordinatesOf(arguments []Number) []Number {
	if len(arguments) == 1 {
		arguments = spreadPoint(arguments[0])
	}
	if n := len(arguments); n != 2 && n != 3 {
		advice := ""
		if n == 1 {
			advice = "; on an elliptic curve LiftX finds y, and Zero is the point at infinity"
		}
		panic(task.Faultf("a point has 2 or 3 coordinates, not %d%s", n, advice))
	}
	return arguments
}

func spreadPoint(x Number) []Number {
	switch x := x.(type) {
	case Point:
		return spreadPoint(x.Projective())
	case ProjectivePoint:
		return items(x.Coordinates())
	case string:
		return splitPoint(x)
	}
	return items(x)
}

// splitPoint reads (x, y), gp's [x, y], Sage's (X : Y : Z), and O or gp's [0].
func splitPoint(text string) []Number {
	text = strings.TrimSpace(text)
	if text == "O" || text == "[0]" {
		return []Number{0, 1, 0}
	}
	if !strings.ContainsAny(text, ",:") {
		return []Number{text}
	}
	if ends := text[:1] + text[len(text)-1:]; ends == "()" || ends == "[]" {
		inside := text[1 : len(text)-1]
		if parts := strings.Split(inside, ":"); len(parts) == 3 {
			return items(parts)
		}
		if parts := strings.Split(inside, ","); len(parts) == 2 {
			return items(parts)
		}
	}
	panic(task.Faultf("%w", expr.Unreadable(text, errors.New("a point is written (x, y), [x, y], (X : Y : Z) or O"))))
}
