// Package sea finds the trace of Frobenius of an elliptic curve from its
// residues modulo small primes: by Schoof's algorithm, with Elkies's
// improvement, or by the full method of Schoof, Elkies and Atkin.
package sea

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
)

// A Result is a trace with the working that gave it.
type Result struct {
	Trace *big.Int
	Steps []Step // one for each prime tried, in increasing order
	Match *Match // nil if the Chinese remainder theorem alone gave the trace
}

// A Kind says how a prime was treated.
type Kind int

// The kinds of step.
const (
	KindSchoof  Kind = iota // φ² − tφ + q = 0 on the torsion points
	KindElkies              // Frobenius has an eigenvalue
	KindAtkin               // Frobenius has no eigenvalue
	KindHasse               // the prime is p, and t is the norm of the Hasse invariant
	KindSkipped             // nothing was learnt
)

// A Step is what was learnt at one prime ℓ.
type Step struct {
	Prime   int
	Modulus int // a power of ℓ
	Kind    Kind
	Traces  []int  // the possible t mod Modulus, in increasing order; nil if nothing is known
	Degree  int    // of the polynomial modulo which Frobenius was computed last
	Note    string // why the prime gave less than usual

	Case int // for KindSchoof: 1 if φ²P = ±qP for some P, and else 2

	Roots      int      // of the modular equation in the field
	Order      int      // for KindAtkin: the order of Frobenius on the subgroups; 0 if not found
	Eigenvalue int      // for KindElkies: modulo Modulus; 0 if not found
	Isogeny    *Isogeny // for KindElkies: the one whose kernel is the eigenspace

	chain   []*Isogeny  // Isogeny, then those that follow it in an isogeny cycle
	torsion ffpoly.Poly // for KindSchoof: its roots belong to points of order Modulus
}

// exact reports whether the step has left one residue.
func (s *Step) exact() bool { return len(s.Traces) == 1 }

// An Isogeny is a normalised isogeny of odd prime degree ℓ between curves in
// short form.
type Isogeny struct {
	J, A, B ff.Elem     // the image, y² = x³ + Ax + B, and its j-invariant
	P1      ff.Elem     // the sum of x over the ℓ − 1 affine points of the kernel
	Kernel  ffpoly.Poly // monic, of degree (ℓ − 1)/2

	from *curve
}

// A Match describes the search that picks the trace from those that the steps allow.
type Match struct {
	Primes                []int // whose lists of traces were used
	Candidates            *big.Int
	BabySteps, GiantSteps int
}

// A SmallFactorError ends a count early: the order is a proper multiple of
// Factor, which is more than the cofactor allowed.
type SmallFactorError struct{ Factor *big.Int }

func (e *SmallFactorError) Error() string {
	return fmt.Sprintf("the count stopped early: the order is divisible by %v", e.Factor)
}

// knowledge is the latest step at each prime, in increasing order.
type knowledge []Step

func (k *knowledge) learn(s Step) {
	i, found := slices.BinarySearchFunc(*k, s.Prime, func(s Step, l int) int { return s.Prime - l })
	if found {
		(*k)[i] = s
	} else {
		*k = slices.Insert(*k, i, s)
	}
}

// congruence joins the exact steps into t ≡ residue mod modulus, with the
// residue of least absolute value.
func (k knowledge) congruence() (residue, modulus *big.Int) {
	residue, modulus = new(big.Int), big.NewInt(1)
	for _, s := range k {
		if s.exact() {
			residue, modulus, _ = integer.CRT(residue, modulus, big.NewInt(int64(s.Traces[0])), big.NewInt(int64(s.Modulus)))
		}
	}
	return integer.Centered(residue, modulus), modulus
}

// modulus returns the modulus of the congruence.
func (k knowledge) modulus() *big.Int {
	m := big.NewInt(1)
	for _, s := range k {
		if s.exact() {
			m.Mul(m, big.NewInt(int64(s.Modulus)))
		}
	}
	return m
}

// smallFactor returns the divisor of the order q + 1 − t that the steps show.
func (k knowledge) smallFactor(q *big.Int) *big.Int {
	factor := big.NewInt(1)
	for _, s := range k {
		if s.exact() {
			order := residue(q, s.Modulus) + 1 + s.Modulus - s.Traces[0]
			factor.Mul(factor, big.NewInt(int64(gcd(order, s.Modulus))))
		}
	}
	return factor
}

func residue(x *big.Int, m int) int { return int(integer.Mod64(x, uint64(m))) }

func gcd(a, b int) int { return int(integer.GCD64(uint64(a), uint64(b))) }

func inverse(a, m int) int {
	x, _ := integer.InvMod64(uint64(a%m), uint64(m))
	return int(x)
}

func legendre(a, l int) int { return integer.Jacobi64(uint64((a%l+l)%l), uint64(l)) }
