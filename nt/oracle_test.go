package nt_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

// An oracle collects claims in gp's language, and has gp judge them in one run.
type oracle struct {
	t      *testing.T
	script strings.Builder
	claims []string
}

func newOracle(t *testing.T) *oracle {
	o := &oracle{t: t}
	t.Cleanup(o.judge)
	return o
}

// let runs a statement before the claims that follow.
func (o *oracle) let(format string, args ...any) { fmt.Fprintf(&o.script, format+";\n", args...) }

// claim states an expression that must be true.
func (o *oracle) claim(format string, args ...any) {
	o.claims = append(o.claims, fmt.Sprintf(format, args...))
	o.let("print(!!(%s))", o.claims[len(o.claims)-1])
}

// over makes one, and z for an extension, stand for those elements of R.
func (o *oracle) over(R nt.Ring) {
	switch {
	case R.IsFinite() && R.Degree() > 1:
		o.let("z = 'z; z = ffgen(Mod(1, %v)*(%v), 'z); one = z^0", R.Characteristic(), R.Modulus())
	case R.IsFinite():
		o.let("one = Mod(1, %v)", R.Characteristic())
	default:
		o.let("one = 1")
	}
}

func (o *oracle) judge() {
	verdicts := testenv.GP(o.t, o.script.String())
	if len(verdicts) != len(o.claims) || len(verdicts) == 0 {
		o.t.Fatalf("%d verdicts for %d claims", len(verdicts), len(o.claims))
	}
	for i, verdict := range verdicts {
		if verdict != "1" {
			o.t.Errorf("gp denies %.600s", o.claims[i])
		}
	}
}

// sampleRings has every kind of exact ring.
func sampleRings() []nt.Ring {
	rings := []nt.Ring{nt.ZZ, nt.QQ}
	for _, q := range []string{"2", "3", "7", "2^61-1", "2^127-1", "2^2", "2^7", "3^2", "3^5", "11^3"} {
		rings = append(rings, nt.Must(nt.GF(q)))
	}
	return rings
}

func sampleElement(R nt.Ring, source *rand.Rand) nt.Element {
	if !R.IsFinite() {
		a := nt.Must(R.Elem(source.IntN(41) - 20))
		if R.IsField() {
			a = a.Div(1 + source.IntN(4))
		}
		return a
	}
	a := R.Zero()
	for range R.Degree() {
		a = a.Mul(R.Gen()).Add(source.Uint64())
	}
	return a
}

func samplePoly(R nt.Ring, degree int, source *rand.Rand) nt.Poly {
	for {
		c := make([]nt.Element, degree+1)
		for i := range c {
			c[i] = sampleElement(R, source)
		}
		if f := nt.Must(nt.Polynomial(R, c)); f.Degree() == degree {
			return f
		}
	}
}

// gpList writes values as a vector of gp.
func gpList[T any](values []T) string {
	parts := make([]string, len(values))
	for i, v := range values {
		parts[i] = fmt.Sprint(v)
	}
	return "[" + strings.Join(parts, ", ") + "]"
}

// failureOf returns the text of the error that f panics with, or "".
func failureOf(f func()) (text string) {
	defer func() {
		if err, ok := recover().(error); ok {
			text = err.Error()
		}
	}()
	f()
	return ""
}
