package nt

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/ecq/local"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// A Kodaira symbol names a type of reduction: "I0", "I5", "II", "I2*", "IV*", ….
type Kodaira string

// String returns the symbol.
func (k Kodaira) String() string { return string(k) }

// LaTeX typesets the symbol.
func (k Kodaira) LaTeX() string {
	name, star := strings.CutSuffix(string(k), "*")
	family := strings.TrimRight(name, "0123456789")
	if strings.Trim(family, "IV") != "" {
		return ""
	}
	tex := `\mathrm{` + family + `}`
	if name != family {
		tex += "_{" + name[len(family):] + "}"
	}
	if star {
		tex += "^{*}"
	}
	return tex
}

// A ReductionType says what a minimal equation becomes modulo a prime.
type ReductionType string

// The types of reduction.
const (
	GoodReduction     ReductionType = "good"                     // an elliptic curve
	SplitReduction    ReductionType = "split multiplicative"     // a node with rational tangents
	NonSplitReduction ReductionType = "non-split multiplicative" // a node with conjugate tangents
	AdditiveReduction ReductionType = "additive"                 // a cusp
)

// A LocalReduction is the outcome of Tate's algorithm at one prime.
type LocalReduction struct {
	_                     incomparable
	Prime                 *big.Int
	Type                  ReductionType
	Kodaira               Kodaira
	ConductorExponent     int
	DiscriminantValuation int // of a minimal model
	Tamagawa              int
	RootNumber            int
}

func localReduction(d local.Data) LocalReduction {
	kind := GoodReduction
	if d.Disc > 0 {
		kind = [...]ReductionType{NonSplitReduction, AdditiveReduction, SplitReduction}[d.Ap+1]
	}
	return LocalReduction{
		Prime: d.P.Big(), Type: kind, Kodaira: Kodaira(d.Kodaira.String()),
		ConductorExponent: d.Exponent, DiscriminantValuation: d.Disc, Tamagawa: d.Tamagawa, RootNumber: d.RootNumber,
	}
}

func reductionTable(caption any, rows ...LocalReduction) *display.Table {
	t := display.NewTable(caption, display.LaTeX("p"), "reduction", "Kodaira",
		display.LaTeX(`v_p(N)`), display.LaTeX(`v_p(\Delta)`), display.LaTeX("c_p"), display.LaTeX("w_p"))
	for _, r := range rows {
		t.Add(r.Prime, r.Type, r.Kodaira, r.ConductorExponent, r.DiscriminantValuation, r.Tamagawa, r.RootNumber)
	}
	return t
}

// String writes a table of one row.
func (r LocalReduction) String() string { return r.table().String() }

// HTML shows a table of one row.
func (r LocalReduction) HTML() string { return r.table().HTML() }

func (r LocalReduction) table() *display.Table {
	if r.Prime == nil {
		return unsetTable()
	}
	return reductionTable(nil, r)
}

// LocalReduction runs Tate's algorithm at the prime p, for a curve over Q. The
// equation need not be minimal or integral, and nothing is factored.
func (E *Curve) LocalReduction(p Number) (r LocalReduction, err error) {
	defer task.Catch(&err)
	return localReduction(local.Tate(nil, E.rational("LocalReduction").model, zint.From(mustPrime(p)))), nil
}

// Reduce returns the reduction over GF(p) of a curve over Q that is good at p.
// It reduces E's own equation if that is possible, and else a minimal one.
func (E *Curve) Reduce(p Number) (F *Curve, err error) {
	defer task.Catch(&err)
	m := E.rational("Reduce").model
	d := local.Tate(nil, m, zint.From(mustPrime(p)))
	if d.Disc > 0 {
		return nil, fmt.Errorf("the curve has bad reduction at %v: %s, of type %v", d.P, localReduction(d).Type, d.Kodaira)
	}
	field := task.Must(GF(d.P.View()))
	if F, err := E.ChangeRing(field); err == nil {
		return F, nil
	}
	task.Poll() // an interrupt is no reason to take another equation
	return EllipticCurve(field, coefficients(&local.MinimalAt(nil, m, d.P).Coeffs))
}

// A GlobalReduction is the outcome of Tate's algorithm at every bad prime.
type GlobalReduction struct {
	Minimal         *Curve
	Conductor       *big.Int
	TamagawaProduct *big.Int
	RootNumber      int
	Local           []LocalReduction // by increasing prime
}

// GlobalReduction factors the discriminant of a curve over Q and runs Tate's
// algorithm at each prime. It takes the option [KnownPrimes]. The curve remembers
// the result, so that [Curve.Conductor] and the like then answer at once.
func (E *Curve) GlobalReduction(opts ...Option) (r GlobalReduction, err error) {
	defer task.Catch(&err)
	g := E.rational("GlobalReduction").reduction(newSettings(opts))
	return GlobalReduction{modelCurve(g.Minimal().To), g.Conductor.Big(), g.Tamagawa.Big(), g.RootNumber, mapSlice(g.Bad, localReduction)}, nil
}

func (r GlobalReduction) table() *display.Table {
	if r.Conductor == nil {
		return unsetTable()
	}
	t := reductionTable(display.Line{"Minimal model ", r.Minimal}, r.Local...)
	t.Note = fmt.Sprintf("Conductor %v, Tamagawa product %v, root number %+d.", r.Conductor, r.TamagawaProduct, r.RootNumber)
	return t
}

// String writes a row for each bad prime.
func (r GlobalReduction) String() string { return r.table().String() }

// HTML shows a row for each bad prime.
func (r GlobalReduction) HTML() string { return r.table().HTML() }

// MinimalModel returns the minimal equation with a₁, a₃ ∈ {0, 1} and
// a₂ ∈ {−1, 0, 1} of a curve over Q; [Curve.IsomorphismTo] gives the map to it.
// It factors only gcd(c₄, c₆), and takes the option [KnownPrimes].
func (E *Curve) MinimalModel(opts ...Option) (F *Curve, err error) {
	defer task.Catch(&err)
	q, s := E.rational("MinimalModel"), newSettings(opts)
	return modelCurve(local.Minimal(s.task, q.model, q.hints(s)...)), nil
}

func (E *Curve) globalData(question string) *local.Global {
	return E.rational(question).reduction(newSettings(nil))
}

// Conductor returns the conductor of a curve over Q. It factors the
// discriminant; [Curve.GlobalReduction] is the form that takes options.
func (E *Curve) Conductor() *big.Int { return E.globalData("Conductor").Conductor.Big() }

// BadPrimes returns the primes that divide the conductor, in increasing order.
func (E *Curve) BadPrimes() []*big.Int {
	return mapSlice(E.globalData("BadPrimes").Bad, func(d local.Data) *big.Int { return d.P.Big() })
}

// TamagawaProduct returns the product of the Tamagawa numbers at the bad primes.
func (E *Curve) TamagawaProduct() *big.Int { return E.globalData("TamagawaProduct").Tamagawa.Big() }

// RootNumber returns the sign in the functional equation of L(E, s), exactly, as
// the product of the local root numbers.
func (E *Curve) RootNumber() int { return E.globalData("RootNumber").RootNumber }
