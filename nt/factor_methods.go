package nt

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/siqs"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A FactoringStep is one method tried on one number.
type FactoringStep struct {
	Number *big.Int
	Method string  // in words
	Bound  int     // on the primes of trial division, of a first stage or of a factor base; or 0
	Curves int     // how many elliptic curves were tried
	Parts  []Power // not always prime, with the product Number; none if the method failed
}

// FactoringSteps is the factorisation of an integer with its working.
type FactoringSteps struct {
	Factorization Factorization
	Steps         []FactoringStep
}

// IntegerFactorSteps is [Factor] for an integer, with a row for each method that it tried.
func IntegerFactorSteps(n Number, opts ...Option) (steps FactoringSteps, err error) {
	defer task.Catch(&err)
	s, m := newSettings(opts), testable(mustInt(n))
	if m.Sign() == 0 {
		return steps, errFactorZero
	}
	f, err := integer.FactorSteps(s.task, m, s.hints(), func(step integer.Step) {
		steps.Steps = append(steps.Steps, FactoringStep{new(big.Int).Abs(step.N), step.Method, int(step.Bound), step.Curves, publicPowers(step.Parts)})
	})
	steps.Factorization = Factorization{f.Sign, publicPowers(f.Primes), publicPowers(f.Composites)}
	return steps, err
}

func publicPowers(powers []integer.Power) []Power {
	return mapSlice(powers, func(p integer.Power) Power { return Power{Base: new(big.Int).Set(p.P), Exp: p.E} })
}

// productOf writes powers as a product, with no claim that they are prime.
func productOf(powers []Power) (line display.Line) {
	for i, p := range powers {
		if i > 0 {
			line = append(line, " · ")
		}
		line = append(line, p)
	}
	return line
}

// blankIfZero leaves a cell blank for 0.
func blankIfZero(n int) any {
	if n == 0 {
		return nil
	}
	return n
}

func (s FactoringSteps) table() *display.Table {
	if s.Factorization.Sign == 0 {
		return unsetTable()
	}
	table := display.NewTable(nil, "number", "method", "bound", "curves", "splits as")
	for i, step := range s.Steps {
		var number any // blank while it stays the same
		if i == 0 || step.Number.Cmp(s.Steps[i-1].Number) != 0 {
			number = step.Number
		}
		table.Add(number, step.Method, blankIfZero(step.Bound), blankIfZero(step.Curves), productOf(step.Parts))
	}
	table.Note = display.Line{"The factorisation is ", s.Factorization}
	return table
}

// String writes a row for each method.
func (s FactoringSteps) String() string { return s.table().String() }

// HTML shows a row for each method.
func (s FactoringSteps) HTML() string { return s.table().HTML() }

// toSplit returns n, which must be odd and have two distinct primes.
func toSplit(t *task.Task, x Number, method string) *big.Int {
	n := testable(mustPositive(x, "the number to split"))
	switch base, k := integer.PerfectPower(n); {
	case n.BitLen() == 1:
		panic(task.Faultf("1 has no proper divisor"))
	case integer.IsPrimeUnder(t, n):
		panic(task.Faultf("%s is a prime", format.Brief(n)))
	case n.Bit(0) == 0:
		panic(task.Faultf("%s is even, and %s needs an odd number", format.Brief(n), method))
	case k > 1:
		panic(task.Faultf("%s is %s^%d, and %s needs a number that is no power", format.Brief(n), format.Brief(base), k, method))
	}
	return n
}

// A LenstraStep is one curve By² = x³ + Ax² + x modulo n, with a point whose first coordinate is X.
type LenstraStep struct {
	Sigma int      // the parameter in Suyama's family, where 12 divides the order
	A, X  *big.Int // nil if Stage is 0
	Stage int      // where the work ended: 1 or 2, or 0 at a denominator of A or X
	GCD   *big.Int // with n: 1 if the point survived, and n if it died modulo all primes at once
}

// LenstraSteps is a proper divisor found by elliptic curves, with its working.
type LenstraSteps struct {
	N, Divisor *big.Int
	B1, B2     int
	Steps      []LenstraStep // the last one gave the divisor
}

const (
	maxFirstBound = 100_000_000
	maxCurveSteps = 100_000
)

// ECMSteps finds a proper divisor of n by Lenstra's elliptic curve method, with a row for
// each curve. The n is odd, composite and no power.
//
// Stage 1 multiplies a point by all prime powers up to b1, and stage 2 tries each further
// prime up to 100·b1. If that kills the point modulo a prime p of n, then p divides a
// denominator. A curve costs about 22·b1 products. For p of 10, 15, 20, 25 and 30 digits,
// good bounds are 300, 2000, 11000, 50000 and 250000, with about 5, 25, 90, 300 and 700 curves.
// The bound is at most 10⁸, and it gives up after 10⁵ curves.
func ECMSteps(n, b1 Number, opts ...Option) (steps LenstraSteps, err error) {
	defer task.Catch(&err)
	t := taskOf(opts)
	bound := mustBeWithin(b1, "the bound of the first stage", 2, maxFirstBound)
	m := toSplit(t, n, "the elliptic curve method")
	rows := mapSlice(integer.TryCurves(t, m, uint64(bound), maxCurveSteps), func(c integer.CurveTrial) LenstraStep {
		return LenstraStep{int(c.Sigma), c.A, c.X, c.Stage, c.GCD}
	})
	d := rows[len(rows)-1].GCD
	if d.BitLen() == 1 || d.Cmp(m) == 0 {
		return steps, fmt.Errorf("none of %d curves split %s: the bound %d is too small", len(rows), format.Brief(m), bound)
	}
	return LenstraSteps{m, new(big.Int).Set(d), bound, int(integer.SecondBound(uint64(bound))), rows}, nil
}

func (s LenstraSteps) table() *display.Table {
	if s.Divisor == nil {
		return unsetTable()
	}
	caption := display.Line{"Curves ", display.LaTeX("By^2 = x^3 + Ax^2 + x"), " modulo ", s.N, fmt.Sprintf(", with the bounds %d and %d", s.B1, s.B2)}
	table := display.NewTable(caption, display.LaTeX(`\sigma`), display.LaTeX("A"), display.LaTeX("x(P)"), "stage", "gcd")
	for _, step := range s.Steps {
		if step.A == nil {
			table.Add(step.Sigma, nil, nil, step.Stage, step.GCD)
		} else {
			table.Add(step.Sigma, step.A, step.X, step.Stage, step.GCD)
		}
	}
	table.Note = display.Line{s.N, " = ", s.Divisor, " · ", new(big.Int).Quo(s.N, s.Divisor)}
	return table
}

// String writes a row for each curve.
func (s LenstraSteps) String() string { return s.table().String() }

// HTML shows a row for each curve.
func (s LenstraSteps) HTML() string { return s.table().HTML() }

// A SieveRelation says that X² − kn is the number that Value factors.
type SieveRelation struct {
	X     *big.Int
	Value Factorization
}

// SieveSteps is a proper divisor found by the quadratic sieve, with its working. If a prime
// of N turned up while the factor base was made, then only N and Divisor are set.
type SieveSteps struct {
	N, Divisor  *big.Int
	Multiplier  int   // k
	FactorBase  []int // −1, 2 and the odd primes modulo which kN is a square
	Polynomials int
	// Full and Partial count the relations found without and with primes beyond the base.
	Full, Partial int
	// Relations are those whose values multiply to a square. Modulo N, Y is its root and X is
	// the product of their X. So X² ≡ Y², and Divisor is gcd(X − Y, N).
	Relations []SieveRelation
	X, Y      *big.Int
}

// QuadraticSieveSteps finds a proper divisor of n by the self-initialising quadratic sieve, with
// a row for each relation of the square that split it. The n is odd, composite, no power, and has
// at most 100 digits. Below 2⁶⁴ the one polynomial is x² − n, as in a textbook.
// It takes as long as [Factor] does on two primes of like size.
func QuadraticSieveSteps(n Number, opts ...Option) (steps SieveSteps, err error) {
	defer task.Catch(&err)
	t := taskOf(opts)
	if m := mustInt(n); m.BitLen() > siqs.MaxBits {
		return steps, fmt.Errorf("the number has %d bits: the limit of the quadratic sieve is %d, which is 100 digits", m.BitLen(), siqs.MaxBits)
	}
	m := toSplit(t, n, "the quadratic sieve")
	problem, result := integer.QuadraticSieve(t, m)
	if result.X == nil {
		return SieveSteps{N: m, Divisor: result.Divisor}, nil
	}
	return SieveSteps{
		N: m, Divisor: result.Divisor, Multiplier: int(problem.Multiplier),
		FactorBase:  slices.Concat([]int{-1, 2}, mapSlice(problem.Primes, func(p uint32) int { return int(p) })),
		Polynomials: result.Polynomials, Full: result.Full, Partial: result.Partial,
		Relations: mapSlice(result.Square(), func(r siqs.Relation) SieveRelation { return SieveRelation{r.Y, collectFactors(r.Factors)} }),
		X:         result.X, Y: result.Z,
	}, nil
}

// collectFactors returns the product of a list of primes in increasing order, which may begin with −1.
func collectFactors(factors []int) Factorization {
	z := Factorization{Sign: 1}
	for i, p := range factors {
		switch {
		case p < 0:
			z.Sign = -1
		case i > 0 && p == factors[i-1]:
			z.Factors[len(z.Factors)-1].Exp++
		default:
			z.Factors = append(z.Factors, Power{Base: big.NewInt(int64(p)), Exp: 1})
		}
	}
	return z
}

func (s SieveSteps) table() *display.Table {
	if s.Divisor == nil {
		return unsetTable()
	}
	if s.X == nil {
		return &display.Table{Note: display.Line{"No sieve is needed: ", s.Divisor, " is small enough for the factor base, and divides ", s.N, "."}}
	}
	caption := fmt.Sprintf("%d relations over the primes up to %d", s.Full, s.FactorBase[len(s.FactorBase)-1])
	value := display.LaTeX("x^2 - n")
	if s.Partial > 0 {
		caption += fmt.Sprintf(", and %d with larger primes, from %d polynomials", s.Partial, s.Polynomials)
	}
	if s.Multiplier > 1 {
		value = display.LaTeX(fmt.Sprintf("x^2 - %dn", s.Multiplier))
	}
	table := display.NewTable(fmt.Sprintf("%s. A square is made of %d:", caption, len(s.Relations)), display.LaTeX("x"), value)
	table.MaxRows, table.Rest = 20, "the field Relations has them all"
	for _, r := range s.Relations {
		table.Add(r.X, r.Value)
	}
	table.Note = display.Line{"So ", s.X, " and ", s.Y, " have the same square modulo ", s.N, ", and their difference has the factor ", s.Divisor, "."}
	return table
}

// String writes a row for each relation of the square.
func (s SieveSteps) String() string { return s.table().String() }

// HTML shows a row for each relation of the square.
func (s SieveSteps) HTML() string { return s.table().HTML() }
