package nt

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

func mustInt(x Number) *big.Int { return task.Must(toInt(x)) }

// mustPositive returns x, which plays the named role and must be at least 1.
func mustPositive(x Number, role string) *big.Int {
	n := mustInt(x)
	if n.Sign() <= 0 {
		panic(task.Faultf("%s must be positive, not %v", role, n))
	}
	return n
}

// mustBeWithin returns x, which plays the named role and must lie in [lo, hi].
func mustBeWithin(x Number, role string, lo, hi int) int {
	n := mustInt(x)
	if !n.IsInt64() || n.Int64() < int64(lo) || n.Int64() > int64(hi) {
		panic(task.Faultf("%s must be from %d to %d, not %v", role, lo, hi, n))
	}
	return int(n.Int64())
}

// mustSmall returns x, which plays the named role and has far lower limits of its own.
func mustSmall(x Number, role string) int {
	n := mustInt(x)
	if n.BitLen() > 62 {
		panic(task.Faultf("%s is too large: %s", role, expr.Abridge(n.String())))
	}
	return int(n.Int64())
}

// mustInts reads a list of integers, any of which may be a slice of them.
func mustInts(numbers ...Number) (list []*big.Int) {
	for _, x := range numbers {
		list = append(list, mapSlice(items(x), mustInt)...)
	}
	return list
}

// GCD returns the non-negative greatest common divisor of integers, or of a
// slice of them.
func GCD(numbers ...Number) (g *big.Int, err error) {
	defer task.Catch(&err)
	list, g := mustInts(numbers...), new(big.Int)
	for _, n := range list {
		g = integer.GCD(g, n)
	}
	return g, nil
}

// LCM returns the non-negative least common multiple of integers, or of a slice
// of them.
func LCM(numbers ...Number) (m *big.Int, err error) {
	defer task.Catch(&err)
	list, m := mustInts(numbers...), big.NewInt(1)
	for _, n := range list {
		m = integer.LCM(m, n)
	}
	return m, nil
}

// A Bezout is the identity GCD = U·A + V·B.
type Bezout struct {
	_               incomparable
	GCD, U, A, V, B *big.Int
}

// XGCD returns the greatest common divisor of a and b with its cofactors.
func XGCD(a, b Number) (z Bezout, err error) {
	defer task.Catch(&err)
	z = Bezout{GCD: new(big.Int), U: new(big.Int), A: mustInt(a), V: new(big.Int), B: mustInt(b)}
	z.GCD.GCD(z.U, z.V, z.A, z.B)
	return z, nil
}

func (z Bezout) sum() format.Sum {
	product := func(u, a *big.Int) format.Term {
		text := a.String()
		if a.Sign() < 0 {
			text = "(" + text + ")"
		}
		size := new(big.Int).Abs(u).String()
		return format.Term{Negative: u.Sign() < 0, Text: size + "*" + text, TeX: size + ` \cdot ` + text}
	}
	return format.Sum{product(z.U, z.A), product(z.V, z.B)}
}

// String writes the identity.
func (z Bezout) String() string {
	if z.GCD == nil {
		return unset
	}
	return fmt.Sprintf("%v = %v", z.GCD, z.sum())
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
	if c.Modulus == nil {
		return unset
	}
	return fmt.Sprintf("%v mod %v", c.Residue, c.Modulus)
}

// LaTeX typesets the class.
func (c Congruence) LaTeX() string {
	if c.Residue == nil || c.Modulus == nil {
		return ""
	}
	return format.Beside(format.Int(c.Residue).LaTeX(), `\pmod{`+format.Int(c.Modulus).LaTeX()+`}`)
}

// CRT solves x ≡ residues[i] modulo moduli[i] for all i. The arguments are
// slices of any kind of [Number]; the moduli need not be coprime.
func CRT(residues, moduli any) (c Congruence, err error) {
	defer task.Catch(&err)
	a, m := mustInts(residues), mustInts(moduli)
	if len(a) != len(m) {
		return c, fmt.Errorf("there are %d residues but %d moduli", len(a), len(m))
	}
	x, modulus := new(big.Int), big.NewInt(1)
	for i := range a {
		task.Poll()
		next, lcm, ok := integer.CRT(x, modulus, a[i], mustPositive(m[i], "a modulus"))
		if !ok {
			return c, fmt.Errorf("no solution: %v mod %v and %v mod %v differ modulo %v", x, modulus, a[i], m[i], integer.GCD(modulus, m[i]))
		}
		x, modulus = next, lcm
	}
	return Congruence{Residue: x, Modulus: modulus}, nil
}

// InvMod returns the inverse of a modulo m.
func InvMod(a, m Number) (*big.Int, error) { return PowMod(a, -1, m) }

// PowMod returns aᵉ mod m, for e of either sign.
func PowMod(a, e, m Number) (x *big.Int, err error) {
	defer task.Catch(&err)
	base, modulus := mustInt(a), mustPositive(m, "the modulus")
	if x = integer.PowMod(base, mustInt(e), modulus); x == nil {
		return nil, fmt.Errorf("%v has no inverse modulo %v: they share the factor %v", base, modulus, integer.GCD(base, modulus))
	}
	return x, nil
}

// RationalReconstruction returns the fraction n/d ≡ a modulo m with 2n² < m and
// 2d² < m. There is at most one. It stops Euclid's algorithm halfway, in quadratic
// time. For a p-adic integer x known modulo pᵏ, take a = x.Lift() and m = pᵏ.
func RationalReconstruction(a, m Number) (fraction Element, err error) {
	defer task.Catch(&err)
	residue, modulus := mustInt(a), mustPositive(m, "the modulus")
	bound := new(big.Int).Sub(modulus, big.NewInt(1))
	bound.Sqrt(bound.Rsh(bound, 1))
	r, n := new(big.Int).Set(modulus), new(big.Int).Mod(residue, modulus)
	u, d := new(big.Int), big.NewInt(1)
	for q := new(big.Int); n.Cmp(bound) > 0; r, n, u, d = n, r, d, u {
		task.Poll()
		q.QuoRem(r, n, r)
		u.Sub(u, q.Mul(q, d))
	}
	if d.CmpAbs(bound) > 0 || integer.GCD(n, d).BitLen() > 1 {
		return fraction, fmt.Errorf("no fraction with both terms at most %v in size is %v modulo %v", bound, residue, modulus)
	}
	return QQ.Elem(new(big.Rat).SetFrac(n, d))
}

// Legendre returns the symbol (a/p) for an odd prime p: 1 if a is a non-zero
// square modulo p, −1 if it is no square, and 0 if p divides it.
func Legendre(a, p Number) (symbol int, err error) {
	defer task.Catch(&err)
	if prime := mustPrime(p); prime.Bit(0) == 1 {
		return Kronecker(a, prime)
	}
	return 0, errors.New("the Legendre symbol needs an odd prime: Kronecker takes 2")
}

// Jacobi returns the symbol (a/n), for odd n > 0.
func Jacobi(a, n Number) (symbol int, err error) {
	defer task.Catch(&err)
	if m := mustInt(n); m.Sign() < 0 || m.Bit(0) == 0 {
		return 0, fmt.Errorf("the Jacobi symbol needs an odd positive modulus, not %v: Kronecker takes any", m)
	}
	return Kronecker(a, n)
}

// Kronecker returns the symbol (a/n), for any integers.
func Kronecker(a, n Number) (symbol int, err error) {
	defer task.Catch(&err)
	return integer.Kronecker(mustInt(a), mustInt(n)), nil
}

// SqrtMod returns a square root of a modulo m; modulo a prime, the smaller one.
// It factors m, as [Factor] does.
func SqrtMod(a, m Number, opts ...Option) (root *big.Int, err error) {
	defer task.Catch(&err)
	square, modulus := mustInt(a), mustPositive(m, "the modulus")
	root, ok := integer.SqrtModFactored(square, newSettings(opts).factor(modulus).Primes)
	if !ok {
		return nil, fmt.Errorf("%v is not a square modulo %v", square, modulus)
	}
	return root, nil
}

// IsSquare reports whether n is the square of an integer.
func IsSquare(n Number) (square bool, err error) {
	defer task.Catch(&err)
	_, square = integer.SquareRoot(mustInt(n))
	return square, nil
}

// IntRoot returns the root of n of the given degree, rounded towards zero.
func IntRoot(n, degree Number) (root *big.Int, err error) {
	defer task.Catch(&err)
	x, k := mustInt(n), mustSmall(degree, "the degree of a root")
	if mustPositive(k, "the degree of a root"); k%2 == 0 && x.Sign() < 0 {
		return nil, fmt.Errorf("%v has no real root of degree %d", x, k)
	}
	root, _ = integer.Root(x, k)
	return root, nil
}

// Valuation returns the exponent of the prime p in the rational x, or
// [Infinity] if x is zero.
func Valuation(x, p Number) (v int, err error) {
	defer task.Catch(&err)
	q, prime := task.Must(toRat(x)), mustPrime(p)
	return integer.Valuation(q.Num(), prime) - integer.Valuation(q.Denom(), prime), nil
}
