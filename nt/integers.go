package nt

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

func mustInt(x Number) *big.Int { return task.Must(toInt(x)) }

// mustPositive returns x, which plays the named role and must be at least 1.
func mustPositive(x Number, role string) *big.Int { return positive(mustInt(x), role) }

func positive(n *big.Int, role string) *big.Int {
	if n.Sign() <= 0 {
		panic(task.Faultf("%s must be positive, not %s", role, format.Brief(n)))
	}
	return n
}

// positiveWord returns x if it is a positive integer of one word, and there are no options to heed.
func positiveWord(x Number, opts []Option) (n uint64, ok bool) {
	k, ok := asInt64(x)
	return uint64(k), ok && k > 0 && len(opts) == 0
}

// twoWords returns a and b if both are integers of one word.
func twoWords(a, b Number) (x, y int64, ok bool) {
	x, okX := asInt64(a)
	y, okY := asInt64(b)
	return x, y, okX && okY
}

// mustBeWithin returns x, which plays the named role and must lie in [lo, hi].
func mustBeWithin(x Number, role string, lo, hi int) int {
	if k, ok := asInt64(x); ok && int64(lo) <= k && k <= int64(hi) {
		return int(k)
	}
	n := sharedInt(x)
	if !n.IsInt64() || n.Int64() < int64(lo) || n.Int64() > int64(hi) {
		panic(task.Faultf("%s must be from %d to %d, not %s", role, lo, hi, format.Brief(n)))
	}
	return int(n.Int64())
}

// mustSmall returns x, which plays the named role and has far lower limits of its own.
func mustSmall(x Number, role string) int {
	if k, ok := asInt64(x); ok && integer.Abs64(k) < 1<<62 {
		return int(k)
	}
	n := sharedInt(x)
	if n.BitLen() > 62 {
		panic(task.Faultf("%s is too large: %s", role, expr.Abridge(bigint.Text(n))))
	}
	return int(n.Int64())
}

// GCD returns the non-negative greatest common divisor of integers, or of a
// slice of them. Long integers take quasi-linear time, by the half-gcd.
func GCD(numbers ...Number) (g *big.Int, err error) {
	defer task.Catch(&err)
	if len(numbers) == 2 {
		if a, b, ok := twoWords(numbers[0], numbers[1]); ok {
			return bigint.Word(integer.GCD64(integer.Abs64(a), integer.Abs64(b))), nil
		}
	}
	return integer.GCDOf(mustInts(numbers...)), nil
}

// LCM returns the non-negative least common multiple of integers, or of a slice
// of them.
func LCM(numbers ...Number) (m *big.Int, err error) {
	defer task.Catch(&err)
	if len(numbers) == 2 {
		if a, b, ok := twoWords(numbers[0], numbers[1]); ok {
			return integer.LCM64(integer.Abs64(a), integer.Abs64(b)), nil
		}
	}
	return integer.LCMOf(mustInts(numbers...)), nil
}

// A Bezout is the identity GCD = U·A + V·B.
type Bezout struct {
	_               incomparable
	GCD, U, A, V, B *big.Int
}

// XGCD returns the greatest common divisor of a and b with the cofactors of
// Euclid's algorithm. Long integers take quasi-linear time.
func XGCD(a, b Number) (z Bezout, err error) {
	defer task.Catch(&err)
	if x, y, ok := twoWords(a, b); ok && x > 0 && y > 0 {
		g, u, v := integer.XGCD64(x, y)
		n := bigint.Ints([]int64{g, u, x, v, y})
		return Bezout{GCD: &n[0], U: &n[1], A: &n[2], V: &n[3], B: &n[4]}, nil
	}
	x, y, u, v := mustInt(a), mustInt(b), new(big.Int), new(big.Int)
	return Bezout{GCD: bigint.XGCD(bigint.Word(0), u, v, x, y), U: u, A: x, V: v, B: y}, nil
}

func (z Bezout) sum() format.Sum {
	product := func(u, a *big.Int) format.Term {
		text := bigint.Text(a)
		if a.Sign() < 0 {
			text = "(" + text + ")"
		}
		size := bigint.Text(new(big.Int).Abs(u))
		return format.Term{Negative: u.Sign() < 0, Text: size + "*" + text, TeX: size + ` \cdot ` + text}
	}
	return format.Sum{product(z.U, z.A), product(z.V, z.B)}
}

// String writes the identity.
func (z Bezout) String() string {
	if z.GCD == nil {
		return unset
	}
	return bigint.Text(z.GCD) + " = " + z.sum().String()
}

// LaTeX typesets the identity.
func (z Bezout) LaTeX() string {
	if z.GCD == nil {
		return ""
	}
	return format.Beside(format.Int(z.GCD).LaTeX(), "{} = "+z.sum().LaTeX())
}

// A Congruence is the class of Residue modulo Modulus, with 0 ≤ Residue < Modulus.
type Congruence struct {
	_                incomparable
	Residue, Modulus *big.Int
}

// String writes "r mod m".
func (c Congruence) String() string {
	if c.Residue == nil || c.Modulus == nil {
		return unset
	}
	return bigint.Text(c.Residue) + " mod " + bigint.Text(c.Modulus)
}

// LaTeX typesets the class.
func (c Congruence) LaTeX() string {
	if c.Residue == nil || c.Modulus == nil {
		return ""
	}
	return format.Beside(format.Int(c.Residue).LaTeX(), `\pmod{`+format.Int(c.Modulus).LaTeX()+`}`)
}

// CRT solves x ≡ residues[i] modulo moduli[i] for all i, by a balanced tree. The
// arguments are slices of any kind of [Number]; the moduli need not be coprime.
func CRT(residues, moduli any) (c Congruence, err error) {
	defer task.Catch(&err)
	a, m := mustInts(residues), mustInts(moduli)
	if len(a) != len(m) {
		return c, fmt.Errorf("there are %d residues but %d moduli", len(a), len(m))
	}
	for _, modulus := range m {
		positive(modulus, "a modulus")
	}
	c.Residue, c.Modulus, err = integer.SolveCongruences(a, m)
	return c, err
}

// InvMod returns the inverse of a modulo m.
func InvMod(a, m Number) (*big.Int, error) { return PowMod(a, -1, m) }

// PowMod returns aᵉ mod m, for e of either sign.
func PowMod(a, e, m Number) (x *big.Int, err error) {
	defer task.Catch(&err)
	base, exponent, short := twoWords(a, e)
	if modulus, ok := positiveWord(m, nil); ok && short {
		if power, ok := integer.SignedPowMod64(base, exponent, modulus); ok {
			return bigint.Word(power), nil
		}
	}
	return longPowMod(sharedInt(a), positive(sharedInt(m), "the modulus"), sharedInt(e))
}

func longPowMod(a, m, e *big.Int) (*big.Int, error) {
	x := integer.PowMod(a, e, m)
	if x == nil {
		return nil, noUnit("inverse", a, m)
	}
	return x, nil
}

// noUnit is the error that a lacks something modulo m, as they are not coprime.
func noUnit(lacks string, a, m *big.Int) error {
	return fmt.Errorf("%s has no %s modulo %s: they share the factor %s", format.Brief(a), lacks, format.Brief(m), format.Brief(integer.GCD(a, m)))
}

// RationalReconstruction returns the fraction n/d ≡ a modulo m with 2n² < m and
// 2d² < m. There is at most one. It stops Euclid's algorithm halfway, in quasi-linear
// time. For a p-adic integer x known modulo pᵏ, take a = x.Lift() and m = pᵏ.
func RationalReconstruction(a, m Number) (fraction Element, err error) {
	defer task.Catch(&err)
	if residue, modulus, ok := twoWords(a, m); ok && modulus > 0 {
		if n, d, ok := integer.ReconstructFraction64(residue, uint64(modulus)); ok {
			return element(ring.QQ.Int(n).Div(ring.QQ.Int(d))), nil
		}
	}
	residue, modulus := sharedInt(a), positive(sharedInt(m), "the modulus")
	bound := zz.Sub(modulus, zz.Int(1))
	q := integer.ReconstructFraction(residue, modulus, bigint.Sqrt(bound, bound.Rsh(bound, 1)))
	if q == nil {
		return fraction, fmt.Errorf("no fraction with both terms at most %s in size is %s modulo %s",
			format.Brief(bound), format.Brief(residue), format.Brief(modulus))
	}
	return element(ring.SharedRational(q)), nil
}

// Legendre returns the symbol (a/p) for an odd prime p: 1 if a is a non-zero
// square modulo p, −1 if it is no square, and 0 if p divides it.
func Legendre(a, p Number) (symbol int, err error) {
	defer task.Catch(&err)
	if x, prime, ok := twoWords(a, p); ok && prime > 2 && integer.IsPrimeModulus64(uint64(prime)) {
		return integer.Kronecker64(x, prime), nil
	}
	prime := checkedPrime(sharedInt(p))
	if prime.Bit(0) == 0 {
		return 0, errors.New("the Legendre symbol needs an odd prime: Kronecker takes 2")
	}
	return integer.Kronecker(sharedInt(a), prime), nil
}

// Jacobi returns the symbol (a/n), for odd n > 0, at the cost of a gcd.
func Jacobi(a, n Number) (symbol int, err error) {
	defer task.Catch(&err)
	if x, m, ok := twoWords(a, n); ok && m%2 == 1 {
		return integer.Kronecker64(x, m), nil
	}
	m := sharedInt(n)
	if m.Sign() < 0 || m.Bit(0) == 0 {
		return 0, fmt.Errorf("the Jacobi symbol needs an odd positive modulus, not %s: Kronecker takes any", format.Brief(m))
	}
	return integer.Kronecker(sharedInt(a), m), nil
}

// Kronecker returns the symbol (a/n), for any integers.
func Kronecker(a, n Number) (symbol int, err error) {
	defer task.Catch(&err)
	if x, m, ok := twoWords(a, n); ok {
		return integer.Kronecker64(x, m), nil
	}
	return integer.Kronecker(sharedInt(a), sharedInt(n)), nil
}

// SqrtMod returns a square root of a modulo m; modulo a prime, the smaller one.
// It factors m, as [Factor] does.
func SqrtMod(a, m Number, opts ...Option) (root *big.Int, err error) {
	defer task.Catch(&err)
	if x, p, ok := twoWords(a, m); ok && p > 0 && len(opts) == 0 && integer.IsPrimeModulus64(uint64(p)) {
		if root, ok := integer.SqrtMod64(integer.Residue64(x, uint64(p)), uint64(p)); ok {
			return bigint.Word(root), nil
		}
	}
	square, modulus := sharedInt(a), positive(sharedInt(m), "the modulus")
	root, ok := integer.SqrtModFactored(square, newSettings(opts).factorModulus(modulus))
	if !ok {
		return nil, fmt.Errorf("%s is not a square modulo %s", format.Brief(square), format.Brief(modulus))
	}
	return root, nil
}

// IsSquare reports whether n is the square of an integer.
func IsSquare(n Number) (square bool, err error) {
	defer task.Catch(&err)
	if k, ok := asInt64(n); ok {
		_, exact := integer.Root64(integer.Abs64(k), 2)
		return exact && k >= 0, nil
	}
	_, square = integer.SquareRoot(sharedInt(n))
	return square, nil
}

// IntRoot returns the root of n of the given degree, rounded towards zero.
func IntRoot(n, degree Number) (root *big.Int, err error) {
	defer task.Catch(&err)
	if x, k, ok := twoWords(n, degree); ok && x >= 0 && 0 < k && k < 64 {
		root, _ := integer.Root64(uint64(x), int(k))
		return bigint.Word(root), nil
	}
	x, k := sharedInt(n), mustSmall(degree, "the degree of a root")
	switch {
	case k <= 0:
		return nil, fmt.Errorf("the degree of a root must be positive, not %d", k)
	case k%2 == 0 && x.Sign() < 0:
		return nil, fmt.Errorf("%s has no real root of degree %d", format.Brief(x), k)
	}
	root, _ = integer.Root(x, k)
	return root, nil
}

// Valuation returns the exponent of the prime p in the rational x, or
// [Infinity] if x is zero.
func Valuation(x, p Number) (v int, err error) {
	defer task.Catch(&err)
	if n, prime, ok := twoWords(x, p); ok && prime > 0 && integer.IsPrimeModulus64(uint64(prime)) {
		return integer.Valuation64(integer.Abs64(n), uint64(prime)), nil
	}
	num, den := task.Must(toRational(x)).Fraction()
	prime := checkedPrime(sharedInt(p))
	return integer.Valuation(num, prime) - integer.Valuation(den, prime), nil
}
