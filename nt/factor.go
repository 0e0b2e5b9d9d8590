package nt

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Factorization writes a rational number as Sign times powers of primes, and
// of numbers that are not yet split if the work was stopped.
type Factorization struct {
	Sign       int
	Factors    []Power // by increasing prime
	Unfactored []Power // coprime to each other and to the primes
}

// A Power is Base^Exp.
type Power struct {
	_    incomparable
	Base *big.Int
	Exp  int
}

// KnownPrimes gives primes, or a slice of them, that are tried first wherever
// the work must factor a number. One that does not divide it, or is not prime
// after all, does no harm.
func KnownPrimes(primes ...Number) Option {
	return Option{func(s *settings) { s.knownPrimes = append(s.knownPrimes, primes...) }}
}

func (s *settings) hints() []*big.Int { return mustInts(s.knownPrimes...) }

func (s *settings) factor(n *big.Int) integer.Factorization {
	return integer.Factor(s.task, testable(n), s.hints()...)
}

// factorModulus is factor for a number that a loop is likely to give again, and that is often a prime.
func (s *settings) factorModulus(m *big.Int) []integer.Power {
	if len(s.knownPrimes) == 0 && integer.IsPrimeModulus(s.task, testable(m)) {
		return []integer.Power{{P: m, E: 1}}
	}
	return s.factor(m).Primes
}

var errFactorZero = errors.New("0 has no factorisation")

// Factor returns the factorisation of a non-zero integer or fraction, by trial
// division, Pollard's rho and p − 1, elliptic curves and the quadratic sieve. On one
// core, any number of 60 digits takes at most a second or two, and each further ten digits
// multiply that by ten. Beyond 100 digits the time depends on the second largest
// prime: seconds at 25 digits, minutes at 30 to 35. Primes above 2⁶⁴ are probable
// primes, as in [IsPrime]. [IntegerFactorSteps] shows the working.
//
// When it is cancelled, it returns what it has found, marked incomplete, together
// with the error. It takes the option [KnownPrimes].
func Factor(n Number, opts ...Option) (z Factorization, err error) {
	defer task.Catch(&err)
	if k, ok := positiveWord(n, opts); ok {
		return factorWord(k), nil
	}
	s := newSettings(opts)
	num, den := task.Must(toRational(n)).Fraction()
	if num.Sign() == 0 {
		return z, errFactorZero
	}
	parts, hints := [2]*big.Int{testable(num), testable(den)}, s.hints()
	z.Sign = num.Sign()
	for i, part := range parts {
		f, stopped := integer.FactorUntilStopped(s.task, part, hints...)
		power := func(p integer.Power) Power { return Power{Base: p.P, Exp: p.E * (1 - 2*i)} }
		z.Factors = append(z.Factors, mapSlice(f.Primes, power)...)
		z.Unfactored = append(z.Unfactored, mapSlice(f.Composites, power)...)
		if stopped != nil {
			err = stopped
		}
	}
	slices.SortFunc(z.Factors, func(a, b Power) int { return a.Base.Cmp(b.Base) })
	if err != nil {
		err = fmt.Errorf("%w; so far: %v", err, z)
	}
	return z, err
}

func factorWord(n uint64) Factorization {
	z := Factorization{Sign: 1}
	powers := new(integer.Factors64).Of(n)
	z.Factors = slices.Grow(z.Factors, len(powers))
	for _, q := range powers {
		z.Factors = append(z.Factors, Power{Base: bigint.Word(q.P), Exp: q.E})
	}
	return z
}

// IsComplete reports whether nothing is left unfactored.
func (z Factorization) IsComplete() bool { return z.Sign != 0 && len(z.Unfactored) == 0 }

// IsProved reports whether z is complete and all its primes are proved, which
// those below 2⁶⁴ are.
func (z Factorization) IsProved() bool {
	return z.IsComplete() && !slices.ContainsFunc(z.Factors, func(p Power) bool { return !p.Base.IsUint64() })
}

// Primes returns the primes found, in increasing order.
func (z Factorization) Primes() []*big.Int {
	return mapSlice(z.Factors, func(p Power) *big.Int { return new(big.Int).Set(p.Base) })
}

func (p Power) term() format.Term {
	if p.Base == nil {
		return format.Term{Text: unset}
	}
	t := format.Term{Text: bigint.Text(p.Base), TeX: format.Int(p.Base).LaTeX()}
	if e := strconv.Itoa(p.Exp); p.Exp != 1 {
		t.Text, t.TeX = t.Text+"^"+e, "{"+t.TeX+"}^{"+e+"}"
	}
	return t
}

// String writes the power.
func (p Power) String() string { return p.term().Text }

// LaTeX typesets the power.
func (p Power) LaTeX() string { return p.term().TeX }

// String writes the product with *. An incomplete one has its unfactored parts in
// square brackets, and says so.
func (z Factorization) String() string {
	if z.Sign == 0 {
		return unset
	}
	parts, note := mapSlice(z.Factors, Power.String), ""
	for _, p := range z.Unfactored {
		parts, note = append(parts, "["+p.String()+"]"), " (incomplete)"
	}
	if len(parts) == 0 {
		return strconv.Itoa(z.Sign)
	}
	return z.minus() + strings.Join(parts, " * ") + note
}

func (z Factorization) minus() string {
	if z.Sign < 0 {
		return "-"
	}
	return ""
}

// LaTeX typesets the product, and says what is unfactored or only probably prime.
func (z Factorization) LaTeX() string {
	if z.Sign == 0 {
		return ""
	}
	const width, maxLines = 80, 24
	parts := mapSlice(z.Factors, Power.LaTeX)
	for _, p := range z.Unfactored {
		parts = append(parts, `\left[`+p.LaTeX()+`\right]`)
	}
	if len(parts) == 0 {
		return strconv.Itoa(z.Sign)
	}
	lines := []string{z.minus() + parts[0]}
	for i, part := range parts[1:] {
		if last := &lines[len(lines)-1]; format.Width(*last)+format.Width(part) < width {
			*last += ` \cdot ` + part
		} else if len(lines) < maxLines || format.Whole() {
			lines = append(lines, `\quad{} \cdot `+part)
		} else {
			lines = append(lines, fmt.Sprintf(`\quad{} \cdots\ \text{(String() gives the other %d factors)}`, len(parts)-1-i))
			break
		}
	}
	switch {
	case !z.IsComplete():
		lines = append(lines, `\text{incomplete: what is in square brackets is not factored}`)
	case !z.IsProved():
		lines = append(lines, `\text{(factors above } 2^{64} \text{ are probable primes)}`)
	case len(lines) == 1:
		return lines[0]
	}
	return format.Lines(lines...)
}
