package nt

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/sea"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A PrimeKind says how a count treated a prime ℓ.
type PrimeKind string

// The kinds of prime.
const (
	SchoofPrime  PrimeKind = "Schoof"  // φ² − tφ + q = 0 was solved on the torsion points
	ElkiesPrime  PrimeKind = "Elkies"  // t² − 4q is a square modulo ℓ
	AtkinPrime   PrimeKind = "Atkin"   // t² − 4q is not a square modulo ℓ
	HassePrime   PrimeKind = "Hasse"   // ℓ = p, where t is the norm of the Hasse invariant
	SkippedPrime PrimeKind = "skipped" // nothing was learnt; the note says why
)

// A TraceStep is what Schoof's algorithm, Schoof–Elkies or SEA learnt about the
// trace t of Frobenius φ at one prime ℓ. Fields that do not apply are zero.
type TraceStep struct {
	Prime   int
	Modulus int // ℓ, or the power of it that SEA went on to
	Kind    PrimeKind
	Traces  []int  // the possible t mod Modulus; empty if nothing was learnt
	Degree  int    // of the polynomial modulo which φ was computed
	Note    string // why the prime gave less than usual

	// Case is 1 if φ²P = ±qP for some point P of order Modulus, and else 2. It is
	// 0 modulo 2, where t is even exactly when there is a point of order 2.
	Case int

	Roots int // the number of distinct roots of the modular equation at j(E)
	Order int // at an Atkin prime, the degree r of that equation's factors, if it was found

	// At an Elkies prime, φP = λP on the kernel of a normalised isogeny of degree
	// ℓ from E.ShortWeierstrass(). Image is nil if the isogeny was not found.
	Eigenvalue int     // λ mod Modulus
	Image      *Curve  // the isogenous curve, whose j-invariant is j̃
	P1         Element // the sum of x over the ℓ − 1 affine points of the kernel
	Kernel     Poly    // G_ℓ, of degree (ℓ − 1)/2

	// In a count, the primes up to this one that left a single trace give
	// t ≡ Residue mod Product. The residue is the one nearest to 0.
	Residue, Product *big.Int
}

// TraceSteps is the working of Schoof's algorithm, Schoof–Elkies or SEA.
type TraceSteps struct {
	Steps []TraceStep // one for each prime, in increasing order
	Trace *big.Int

	// SEA ends with a search by match and sort. These fields are zero without one.
	Matched               []int    // the primes whose lists of traces it used
	Candidates            *big.Int // about how many traces were left
	BabySteps, GiantSteps int
}

// A SmallFactorError is the error of a count that [EarlyAbort] has ended.
type SmallFactorError struct {
	Factor *big.Int // a proper divisor of the order, above the cofactor allowed
}

// Error names the factor.
func (e *SmallFactorError) Error() string { return (*sea.SmallFactorError)(e).Error() }

// EarlyAbort speeds up a search for a curve whose order is a prime times a
// cofactor of at most maxCofactor; 1 asks for a prime order. SEA then stops
// with a *[SmallFactorError] as soon as its small primes rule that out. Other
// methods ignore it, and a count that ends without error proves nothing about
// the factors of the order.
func EarlyAbort(maxCofactor Number) Option {
	return Option{func(s *settings) { s.maxCofactor = maxCofactor }}
}

// SchoofStep finds the trace of Frobenius modulo a prime ℓ ≠ p, up to 199, as
// Schoof's algorithm does: modulo the division polynomial ψ_ℓ. The field is
// finite, of any characteristic.
func (E *Curve) SchoofStep(l Number, opts ...Option) (step TraceStep, err error) {
	defer task.Catch(&err)
	F, C := finiteField(E.c.Ring, "SchoofStep"), E.c.Finite()
	a := [5]ff.Elem{C.A1, C.A2, C.A3, C.A4, C.A6}
	return traceStep(E, task.Must(sea.SchoofPrime(newSettings(opts).task, F, a, mustSmall(l, "ℓ")))), nil
}

// ElkiesStep looks for a root j̃ of the classical Φ_ℓ(j, Y), for an odd prime
// ℓ ≠ p. If there is one, it goes on to the isogenous curve, p₁, the kernel
// polynomial, the eigenvalue and the trace modulo ℓ. Of two roots it takes the
// lesser. It needs j ≠ 0, 1728, and p > max(ℓ + 2, 7) for the isogeny.
func (E *Curve) ElkiesStep(l Number, opts ...Option) (step TraceStep, err error) {
	defer task.Catch(&err)
	F, C := finiteField(E.c.Ring, "ElkiesStep"), E.c.Finite().Simple()
	return traceStep(E, task.Must(sea.ElkiesPrime(newSettings(opts).task, F, C.A4, C.A6, mustSmall(l, "ℓ")))), nil
}

func traceStep(E *Curve, s sea.Step) TraceStep {
	kinds := [...]PrimeKind{
		sea.KindSchoof: SchoofPrime, sea.KindElkies: ElkiesPrime, sea.KindAtkin: AtkinPrime,
		sea.KindHasse: HassePrime, sea.KindSkipped: SkippedPrime,
	}
	step := TraceStep{
		Prime: s.Prime, Modulus: s.Modulus, Kind: kinds[s.Kind], Traces: slices.Clone(s.Traces), Degree: s.Degree,
		Note: s.Note, Case: s.Case, Roots: s.Roots, Order: s.Order, Eigenvalue: s.Eigenvalue,
	}
	if phi, r := s.Isogeny, E.c.Ring; phi != nil {
		step.Image = curve(ec.FromFinite(r, ecff.Short(r.Field(), phi.A, phi.B)))
		step.P1, step.Kernel = element(r.FromLimbs(phi.P1)), Poly{p: r.PolyFromFinite(phi.Kernel)}
	}
	return step
}

func traceSteps(E *Curve, r *sea.Result) TraceSteps {
	steps := TraceSteps{Trace: new(big.Int).Set(r.Trace)}
	residue, product := new(big.Int), big.NewInt(1)
	for _, s := range r.Steps {
		if len(s.Traces) == 1 {
			residue, product, _ = integer.CRT(residue, product, big.NewInt(int64(s.Traces[0])), big.NewInt(int64(s.Modulus)))
		}
		step := traceStep(E, s)
		step.Residue, step.Product = integer.Centered(residue, product), new(big.Int).Set(product)
		steps.Steps = append(steps.Steps, step)
	}
	if m := r.Match; m != nil {
		steps.Matched, steps.Candidates = slices.Clone(m.Primes), new(big.Int).Set(m.Candidates)
		steps.BabySteps, steps.GiantSteps = m.BabySteps, m.GiantSteps
	}
	return steps
}
