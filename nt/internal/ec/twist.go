package ec

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Twist returns the twist by K(√d), or in characteristic 2 by a root of
// x² + x + d.
func (E *Curve) Twist(d ring.Elem) (*Curve, error) {
	if E.Ring.HasChar(2) {
		return New(E.A1, E.A2.Add(d.Mul(E.A1.Sqr())), E.A3, E.A4, E.A6.Add(d.Mul(E.A3.Sqr())))
	}
	if d.IsZero() {
		return nil, errors.New("there is no twist by 0")
	}
	zero := E.Ring.Zero()
	return New(zero, E.B2.Mul(d).DivInt(4), zero, E.B4.Mul(d.Sqr()).DivInt(2), E.B6.Mul(d.Pow(3)).DivInt(4))
}

// QuadraticTwist returns a curve with the opposite trace, for E over a finite
// field. It is not isomorphic to E, unless E is a curve of trace 0 in
// characteristic 2, where no such curve exists.
func (E *Curve) QuadraticTwist() *Curve {
	K, F := E.Ring, E.Ring.Field()
	if K.HasChar(2) {
		return task.Must(E.Twist(K.FromLimbs(ff.TraceOne(F))))
	}
	twist := task.Must(E.Twist(K.FromLimbs(F.NonSquare())))
	if E.C6.IsZero() && twist.IsIsomorphic(E) {
		// Here j = 1728 and q ≡ 3 mod 4, so d² is a fourth power but −1 is not.
		return task.Must(Short(E.ToShort().Curve(E).A4.Neg(), K.Zero()))
	}
	return twist
}

// Twists returns one curve from each isomorphism class over the finite field
// with E's j-invariant, starting with E.
func (E *Curve) Twists() []*Curve {
	if !E.C4.IsZero() && !E.C6.IsZero() {
		return []*Curve{E, E.QuadraticTwist()}
	}
	K, zero := E.Ring, E.Ring.Zero()
	// No class holds less than a 24th of the equations, so a search is quick.
	source := rand.New(rand.NewPCG(1, 1))
	twists := []*Curve{E}
	for try := int64(1); len(twists) < E.twistCount(); try++ {
		a := K.Random(source)
		if K.Degree() == 1 {
			a = K.Int(try)
		}
		var F *Curve
		var err error
		switch {
		case K.HasChar(2):
			F, err = New(zero, zero, a, K.Random(source), K.Random(source))
		case K.HasChar(3):
			F, err = Short(a, K.Random(source))
		case E.C4.IsZero():
			F, err = Short(zero, a)
		default:
			F, err = Short(a, zero)
		}
		if err == nil && !slices.ContainsFunc(twists, F.IsIsomorphic) {
			twists = append(twists, F)
		}
	}
	return twists
}

// twistCount is the number of classes with E's j-invariant, which is 0 or 1728.
func (E *Curve) twistCount() int {
	K := E.Ring
	switch even := 1 - K.Degree()%2; {
	case K.HasChar(2):
		return 3 + 4*even
	case K.HasChar(3):
		return 4 + 2*even
	}
	automorphisms := int64(4)
	if E.C4.IsZero() {
		automorphisms = 6
	}
	units := new(big.Int).Sub(K.Field().Order(), big.NewInt(1))
	return int(integer.GCD(units, big.NewInt(automorphisms)).Int64())
}
