package nt

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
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

// Factor returns the factorisation of a non-zero integer or fraction, by trial
// division, Pollard's rho and p − 1, and the elliptic curve method. The time
// depends mainly on the second largest prime: seconds at 25 digits, minutes at
// 30 to 35. Primes above 2⁶⁴ are probable primes, as in [IsPrime].
//
// When it is cancelled, it returns what it has found, marked incomplete, together
// with the error. It takes the option [KnownPrimes].
func Factor(n Number, opts ...Option) (z Factorization, err error) {
	defer task.Catch(&err)
	s, q := newSettings(opts), task.Must(toRat(n))
	if q.Sign() == 0 {
		return z, errors.New("0 has no factorisation")
	}
	parts, hints := [2]*big.Int{testable(q.Num()), testable(q.Denom())}, s.hints()
	z.Sign = q.Sign()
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
	t := format.Term{Text: p.Base.String(), TeX: format.Int(p.Base).LaTeX()}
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
		} else if len(lines) < maxLines {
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

const maxDivisors = 1 << 22

// Divisors returns the positive divisors of n ≥ 1 in increasing order, if there are
// at most 2²². It factors n, as [Factor] does.
func Divisors(n Number, opts ...Option) (divisors []*big.Int, err error) {
	defer task.Catch(&err)
	f, count := newSettings(opts).factor(mustPositive(n, "the number")), 1
	for _, q := range f.Primes {
		if count *= q.E + 1; count > maxDivisors {
			return nil, fmt.Errorf("the number has more than %d divisors", maxDivisors)
		}
	}
	return f.Divisors(), nil
}

// EulerPhi returns the number of units modulo n. It factors n, as [Factor] does.
func EulerPhi(n Number, opts ...Option) (phi *big.Int, err error) {
	defer task.Catch(&err)
	m := mustPositive(n, "the number")
	for _, q := range newSettings(opts).factor(m).Primes {
		m.Sub(m, new(big.Int).Quo(m, q.P))
	}
	return m, nil
}

// Moebius returns μ(n): 0 if n has a square factor, and else −1 to the number of
// its primes. It factors n, as [Factor] does.
func Moebius(n Number, opts ...Option) (mu int, err error) {
	defer task.Catch(&err)
	primes := newSettings(opts).factor(mustPositive(n, "the number")).Primes
	if slices.ContainsFunc(primes, func(q integer.Power) bool { return q.E > 1 }) {
		return 0, nil
	}
	return 1 - len(primes)%2*2, nil
}

// Sigma returns σₖ(n), the sum of the k-th powers of the divisors of n ≥ 1, for k ≥ 0.
// So k = 0 counts them. It factors n, as [Factor] does.
func Sigma(n, k Number, opts ...Option) (sum *big.Int, err error) {
	defer task.Catch(&err)
	m, e := mustPositive(n, "the number"), mustBeWithin(k, "the exponent", 0, math.MaxInt32)
	task.Must(ZZ.Elem(m)).Pow(e) // refuses a result past the limit
	sum = big.NewInt(1)
	for _, q := range newSettings(opts).factor(m).Primes {
		terms := big.NewInt(int64(q.E + 1))
		if e > 0 {
			ratio := integer.Pow(q.P, e)
			terms.Quo(zz.Sub(integer.Pow(ratio, q.E+1), zz.Int(1)), zz.Sub(ratio, zz.Int(1)))
		}
		sum.Mul(sum, terms)
	}
	return sum, nil
}
