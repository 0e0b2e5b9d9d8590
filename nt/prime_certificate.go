package nt

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/primecert"
	"github.com/hasse-nt/hasse/nt/internal/primeproof"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A PrimeCertificate is a chain of steps, each of which makes a number prime if some smaller
// ones are. It ends below 2⁶⁴, where a test is a proof.
//
// It displays as a table. To store it, use [PrimeCertificate.PARI], JSON or any other
// encoding that takes its MarshalText.
type PrimeCertificate struct {
	_ incomparable
	c primecert.Certificate
}

// A PrimeStep is one link of a certificate: N is prime if all its Primes are.
//
// In an elliptic step, the curve y² = x³ + Ax + b through P = (X, Y) has N + 1 − Trace = Cofactor·q
// points modulo N, where q is the one prime. The point Cofactor·P has the order q, which is more
// than Hasse's bound allows modulo any prime up to √N.
//
// In the other kind, Trace and what follows it are nil. The Primes divide N − 1, and their powers there
// multiply to more than ∛N. Each has a witness, a number whose order modulo N has all of that power.
type PrimeStep struct {
	N         *big.Int
	Primes    []*big.Int
	Witnesses []*big.Int // nil for a prime below 2⁶⁴ in a certificate that was read, as the text has none

	Trace, Cofactor, A, X, Y *big.Int
}

// ProvePrime returns a certificate that n is prime, or an error if it is not.
//
// If a third of the digits of n − 1 factor at once, the proof is by the theorems of Pocklington
// and of Brillhart, Lehmer and Selfridge; [KnownPrimes] can help. Otherwise it is by elliptic
// curves (ECPP), after Atkin and Morain. That takes about a second on one core for 1024 bits, and
// 12 times as long for twice the length. Its limit is 10,000 bits.
func ProvePrime(n Number, opts ...Option) (c PrimeCertificate, err error) {
	defer task.Catch(&err)
	s, p := newSettings(opts), testable(mustInt(n))
	if !integer.IsPrimeUnder(s.task, p) {
		return c, fmt.Errorf("%s is not a prime", format.Brief(p))
	}
	return PrimeCertificate{c: primeproof.Prove(s.task, p, s.hints())}, nil
}

// ReadPrimeCertificate reads what [PrimeCertificate.PARI] writes, and both kinds of certificate
// from PARI's primecert. It checks only the form: call [PrimeCertificate.Verify] before you trust it.
func ReadPrimeCertificate(text string) (PrimeCertificate, error) {
	c, err := primecert.Parse(text)
	if err != nil {
		return PrimeCertificate{}, fmt.Errorf("the text is no certificate of primality: %w", err)
	}
	return PrimeCertificate{c: c}, nil
}

var errNoCertificate = errors.New("the certificate was never set: make one with ProvePrime or ReadPrimeCertificate")

func (c PrimeCertificate) inner() primecert.Certificate {
	if c.c.Prime == nil {
		panic(task.Faultf("%w", errNoCertificate))
	}
	return c.c
}

// Verify returns nil if the certificate proves that [PrimeCertificate.Prime] is prime, and otherwise an
// error that names the step at fault. It shares no code with the prover, and computes with math/big alone.
func (c PrimeCertificate) Verify(opts ...Option) (err error) {
	defer task.Catch(&err)
	if err := c.inner().Check(taskOf(opts)); err != nil {
		return fmt.Errorf("the certificate is not valid: %w", err)
	}
	return nil
}

// Prime returns the number that the certificate is about.
func (c PrimeCertificate) Prime() *big.Int { return new(big.Int).Set(c.inner().Prime) }

// Steps returns the links, that of the prime itself first. There are none below 2⁶⁴.
func (c PrimeCertificate) Steps() []PrimeStep {
	copyOf := func(n *big.Int) *big.Int {
		if n == nil {
			return nil
		}
		return new(big.Int).Set(n)
	}
	return mapSlice(c.inner().Steps, func(s primecert.Step) PrimeStep {
		step := PrimeStep{N: copyOf(s.N)}
		for _, f := range s.Factors {
			step.Primes, step.Witnesses = append(step.Primes, copyOf(f.Prime)), append(step.Witnesses, copyOf(f.Witness))
		}
		if E := s.Curve; E != nil {
			step.Trace, step.Cofactor, step.A, step.X, step.Y = copyOf(E.Trace), copyOf(E.Cofactor), copyOf(E.A), copyOf(E.X), copyOf(E.Y)
			if q := s.Next(); q != nil {
				step.Primes = []*big.Int{q}
			}
		}
		return step
	})
}

// PARI writes the certificate as PARI's primecert does, for its primecertisvalid and for [ReadPrimeCertificate].
func (c PrimeCertificate) PARI() string { return c.inner().Text() }

// MarshalText makes c a string in JSON, that of [PrimeCertificate.PARI].
func (c PrimeCertificate) MarshalText() ([]byte, error) {
	if c.c.Prime == nil {
		return nil, nil
	}
	return []byte(c.PARI()), nil
}

// UnmarshalText is [ReadPrimeCertificate]. The empty text is the certificate that was never set.
func (c *PrimeCertificate) UnmarshalText(text []byte) error {
	if len(text) == 0 {
		*c = PrimeCertificate{}
		return nil
	}
	read, err := ReadPrimeCertificate(string(text))
	if err == nil {
		*c = read
	}
	return err
}

// abridged writes a long number by its ends.
func abridged(n *big.Int) string {
	const most, end = 24, 8
	text := n.String()
	if len(text) > most && !format.Whole() {
		return text[:end] + "…" + text[len(text)-end:]
	}
	return text
}

func (c PrimeCertificate) table() *display.Table {
	if c.c.Prime == nil {
		return unsetTable()
	}
	if len(c.c.Steps) == 0 {
		return &display.Table{Note: display.Line{"The certificate for ", c.c.Prime, " has no steps: below ", display.LaTeX("2^{64}"), " a test is a proof."}}
	}
	caption := display.Line{"A certificate for ", c.c.Prime}
	table := display.NewTable(caption, "digits", display.LaTeX("N"), display.Line{"is prime if these primes of ", display.LaTeX("N - 1"), " are"})
	if c.c.Steps[0].Curve != nil {
		table = display.NewTable(caption, "digits", display.LaTeX("N"), display.Line{"a curve has ", display.LaTeX("sq"), " points: ", display.LaTeX("s")},
			display.Line{display.LaTeX("N"), " is prime if ", display.LaTeX("q"), " is"})
	}
	for _, s := range c.Steps() {
		row := []any{len(s.N.String()), abridged(s.N)}
		if s.Cofactor != nil {
			row = append(row, abridged(s.Cofactor))
		}
		table.Add(append(row, strings.Join(mapSlice(s.Primes, abridged), ", "))...)
	}
	table.Note, table.Rest = display.Line{"A test settles the numbers below ", display.LaTeX("2^{64}"), ". Verify() checks every step."}, "Steps() has them all"
	return table
}

// String writes a row for each step, with long numbers abridged.
func (c PrimeCertificate) String() string { return c.table().String() }

// HTML shows a row for each step.
func (c PrimeCertificate) HTML() string { return c.table().HTML() }
