package bigint

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/limb/limbtest"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// signed returns a number of at most the given size and of either sign, often with limbs that make carries go wrong.
func signed(r *rand.Rand, bits int) *big.Int {
	words := make([]uint64, bits/64+1)
	kind, run := r.IntN(4), uint64(0)
	for i := range words {
		switch {
		case kind == 0:
			words[i] = []uint64{0, 0, 1, 1 << 63, ^uint64(0), ^uint64(0), r.Uint64()}[r.IntN(7)]
		case kind == 1 && r.IntN(len(words)) > 1:
			words[i] = run
		default:
			words[i], run = r.Uint64(), -r.Uint64N(2)
		}
	}
	words[bits/64] &= 1<<(bits%64) - 1
	return negateIf(r.IntN(2) == 0, limb.Big(words))
}

// eachSize runs a test on every path, with a source of sizes up to the given bits. It does so
// with the true thresholds, and with ones so low that short numbers go through every recursion.
func eachSize(t *testing.T, rounds, bits int, test func(t *testing.T, r *rand.Rand, size func() int)) {
	rounds *= 1 + 4*testenv.Level()
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		run := func(rounds, bits int) {
			for range rounds {
				most := max(bits>>r.IntN(8), 70)
				test(t, r, func() int { return r.IntN(most) })
			}
		}
		run(rounds/4, bits)
		p := limb.Current()
		defer func(a, b, c int) { newtonLimbs[p], barrettLimbs[p], halfLimbs[p] = a, b, c }(newtonLimbs[p], barrettLimbs[p], halfLimbs[p])
		newtonLimbs[p], barrettLimbs[p], halfLimbs[p] = 3, 3, 4
		defer func(a, b int) { recursionLimbs, minPreparedLimbs = a, b }(recursionLimbs, minPreparedLimbs)
		recursionLimbs, minPreparedLimbs = 2, 8
		run(rounds, bits/8)
		newtonLimbs[p], barrettLimbs[p] = 1000, 1000
		run(rounds/2, bits/8)
	})
}

func equal(t *testing.T, what string, got, want *big.Int, operands ...*big.Int) {
	t.Helper()
	if (got == nil) != (want == nil) || got != nil && got.Cmp(want) != 0 {
		t.Fatalf("%s of %#x is %#x, not %#x", what, operands, got, want)
	}
}

func clone(x *big.Int) *big.Int { return new(big.Int).Set(x) }

// inEachPlace checks f with a new destination and with each operand as the destination.
func inEachPlace(t *testing.T, what string, f func(z, x, y *big.Int) *big.Int, want, x, y *big.Int) {
	t.Helper()
	a, b := clone(x), clone(y)
	equal(t, what, f(new(big.Int), a, b), want, x, y)
	equal(t, what+" into x", f(a, a, b), want, x, y)
	equal(t, what+" into y", f(b, a.Set(x), b), want, x, y)
	equal(t, what+": the operand", a, x, x, y)
}

func TestProducts(t *testing.T) {
	eachSize(t, 400, 100_000, func(t *testing.T, r *rand.Rand, size func() int) {
		x, y := signed(r, size()), signed(r, size())
		inEachPlace(t, "Mul", Mul, new(big.Int).Mul(x, y), x, y)
		z := clone(x)
		equal(t, "the square", Mul(z, z, z), new(big.Int).Mul(x, x), x)
		x, n := signed(r, size()/20), r.Int64N(20)
		equal(t, "Pow", Pow(z, z.Set(x), uint(n)), new(big.Int).Exp(x, big.NewInt(n), nil), x)
	})
	var factors []uint64
	for k := range uint64(300) {
		equal(t, "Product", Product(factors), new(big.Int).MulRange(1<<62, 1<<62+int64(k)-1))
		factors = append(factors, 1<<62+k)
	}
}

func TestDivision(t *testing.T) {
	eachSize(t, 600, 60_000, func(t *testing.T, r *rand.Rand, size func() int) {
		y, factor := signed(r, size()), signed(r, size())
		if y.Sign() == 0 {
			return
		}
		x := new(big.Int).Mul(y, factor)
		inEachPlace(t, "DivExact", DivExact, factor, x, y)
		x.Add(x, signed(r, []int{0, 1, size(), size()}[r.IntN(4)]))
		q, rest := new(big.Int).QuoRem(x, y, new(big.Int))
		inEachPlace(t, "Quo", Quo, q, x, y)
		inEachPlace(t, "QuoRem", func(z, x, y *big.Int) *big.Int { QuoRem(new(big.Int), z, x, y); return z }, rest, x, y)
		q.DivMod(x, y, rest)
		inEachPlace(t, "Div", Div, q, x, y)
		inEachPlace(t, "Mod", Mod, rest, x, y)
		d := NewDivisor(new(big.Int).Abs(y))
		equal(t, "Divisor.Mod", d.Mod(new(big.Int), x), rest, x, y)
		quotient, _ := d.DivMod(new(big.Int), new(big.Int), x)
		equal(t, "Divisor.DivMod", negateIf(y.Sign() < 0, quotient), q, x, y)
	})
}

// A wrapped remainder changes its form where the divisor passes a power of two, and a third more.
func TestWrappedRemainders(t *testing.T) {
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		for n := 20; n < 180 && limb.Current() == limb.AVX2; n++ {
			y := signed(r, 64*n-1)
			w := newWrapped(y.SetBit(y.Abs(y), 64*n-1-r.IntN(64), 1))
			for range 20 {
				q, rest := signed(r, r.IntN(200*n)), signed(r, r.IntN(y.BitLen()+62))
				if x := new(big.Int).Mul(q.Abs(q), y); x.Add(x, rest).Sign() >= 0 {
					equal(t, "the remainder", w.remainder(new(big.Int), x, q), rest, x, y)
				}
			}
		}
	})
}

// withQuotients returns a pair whose continued fraction has about the given size, with runs of ones and huge quotients.
func withQuotients(r *rand.Rand, bits int) (a, b *big.Int) {
	a, b = big.NewInt(1), new(big.Int)
	for rarity := 1 + r.IntN(300); a.BitLen() < bits; a, b = b, a {
		q := one
		if r.IntN(rarity) == 0 {
			q = signed(r, r.IntN(1+bits>>r.IntN(8)))
			q.Add(q.Abs(q), one)
		}
		b.Add(b, new(big.Int).Mul(q, a))
	}
	return a, b
}

func TestEuclid(t *testing.T) {
	eachSize(t, 400, 50_000, func(t *testing.T, r *rand.Rand, size func() int) {
		x, y := signed(r, size()), signed(r, size())
		if r.IntN(3) == 0 {
			x, y = withQuotients(r, size())
		}
		if r.IntN(3) == 0 {
			shared := signed(r, size())
			x.Mul(x, shared)
			y.Mul(y, shared)
		}
		checkEuclid(t, x, y, signed(r, r.IntN(1+min(y.BitLen(), 3000))))
	})
	for x := int64(-20); x <= 20; x++ {
		for _, y := range []*big.Int{Pow(new(big.Int), Int(3), 101), Pow(new(big.Int), Int(5), 77)} {
			checkEuclid(t, new(big.Int).Add(y, Int(x)), y, new(big.Int))
		}
		for y := int64(-20); y <= 20; y++ {
			checkEuclid(t, big.NewInt(x), big.NewInt(y), big.NewInt(x*y%5))
		}
	}
}

func checkEuclid(t *testing.T, x, y, bound *big.Int) {
	u, v := new(big.Int), new(big.Int)
	g := new(big.Int).GCD(u, v, x, y)
	u.Neg(u.Neg(u)) // math/big can leave a zero with a minus sign
	inEachPlace(t, "GCD", GCD, g, x, y)
	a, b := clone(x), clone(y)
	equal(t, "XGCD", XGCD(new(big.Int), a, b, a, b), g, x, y)
	equal(t, "the first cofactor", a, u, x, y)
	equal(t, "the second cofactor", b, v, x, y)
	if y.Sign() == 0 {
		return
	}
	equal(t, "ModInverse", ModInverse(new(big.Int), x, y), new(big.Int).ModInverse(x, y), x, y)
	m := new(big.Int).Abs(y)
	if odd := new(big.Int).Rsh(m, m.TrailingZeroBits()); odd.BitLen() < 8000 && Jacobi(x, odd) != big.Jacobi(x, odd) {
		t.Fatalf("the Jacobi symbol of %#x and %#x is not %d", x, odd, Jacobi(x, odd))
	}
	if m.BitLen() > 8000 {
		return
	}
	bound.Abs(bound)
	remainder, cofactor := EuclidUntil(m, new(big.Int).Mod(x, m), bound)
	a, b, u, v = clone(m), b.Mod(x, m), new(big.Int), big.NewInt(1)
	for q := new(big.Int); b.Cmp(bound) > 0; a, b, u, v = b, a, v, u {
		q.QuoRem(a, b, a)
		u.Sub(u, q.Mul(q, v))
	}
	equal(t, "the remainder of EuclidUntil", remainder, b, x, m, bound)
	if b.Sign() == 0 { // then the sign of the cofactor means nothing
		cofactor.Abs(cofactor)
		v.Abs(v)
	}
	equal(t, "the cofactor of EuclidUntil", cofactor, v, x, m, bound)
}

func TestSqrt(t *testing.T) {
	eachSize(t, 1000, 20_000, func(t *testing.T, r *rand.Rand, size func() int) {
		x := signed(r, size())
		if r.IntN(2) == 0 {
			x.Add(x.Mul(x, x), signed(r, 2))
		}
		x.Abs(x)
		s, rest := SqrtRem(new(big.Int), new(big.Int), x)
		if rest.Sign() < 0 || rest.Cmp(new(big.Int).Lsh(s, 1)) > 0 || rest.Add(rest, new(big.Int).Mul(s, s)).Cmp(x) != 0 {
			t.Fatalf("the root of %#x is not %#x", x, s)
		}
		equal(t, "Sqrt", Sqrt(x, x), s)
	})
}

func TestDecimal(t *testing.T) {
	eachSize(t, 300, 100_000, func(t *testing.T, r *rand.Rand, size func() int) {
		x := signed(r, size())
		if r.IntN(3) == 0 {
			x.Add(x.Exp(big.NewInt(10), big.NewInt(int64(size()/3)), nil), signed(r, r.IntN(3)))
		}
		want := x.String()
		if got := Text(x); got != want {
			t.Fatalf("%s is written as %s", want, got)
		}
		back, _ := Parse(signed(r, 200), want)
		equal(t, "Parse", back, x)
		back, _ = Parse(back, "+"+strings.Repeat("0", size()/3)+strings.TrimPrefix(want, "-"))
		equal(t, "Parse with zeros", back, x.Abs(x))
	})
	for _, bad := range []string{"", "-", "+-1", "--1", "1_0", "1 ", "0x1", "１"} {
		if _, ok := Parse(new(big.Int), bad); ok {
			t.Errorf("%q is read", bad)
		}
	}
}

func TestModularPowers(t *testing.T) {
	eachSize(t, 300, 12_000, func(t *testing.T, r *rand.Rand, size func() int) {
		x, m := signed(r, size()), signed(r, size()+r.IntN(200))
		e := signed(r, r.IntN(1+min(1e6/(1+m.BitLen())>>r.IntN(6), 5000)))
		if m.Abs(m).Sign() == 0 {
			return
		}
		want := new(big.Int).Exp(new(big.Int).Mod(x, m), e, m)
		inEachPlace(t, "ExpMod", func(z, x, m *big.Int) *big.Int { return ExpMod(z, x, e, m) }, want, x, m)
		if m.Bit(0) == 0 || m.BitLen() < 7 {
			return
		}
		k := r.Int64N(40)
		v, next := LucasV(nil, x, big.NewInt(k), m)
		a, b := big.NewInt(2), new(big.Int).Mod(x, m)
		for range k {
			a, b = b, a.Mod(a.Sub(new(big.Int).Mul(x, b), a), m)
		}
		equal(t, "LucasV", v, a, x, m)
		equal(t, "the next LucasV", next, b, x, m)
	})
}

// The Fibonacci numbers have gcd(F(m), F(n)) = F(gcd(m, n)), and the longest runs of Euclid's algorithm.
func TestLongOperands(t *testing.T) {
	var fibonacci func(n int) (f, next *big.Int)
	fibonacci = func(n int) (f, next *big.Int) {
		if n == 0 {
			return new(big.Int), big.NewInt(1)
		}
		a, b := fibonacci(n / 2)
		f = new(big.Int).Mul(a, new(big.Int).Sub(new(big.Int).Lsh(b, 1), a))
		next = a.Add(a.Mul(a, a), b.Mul(b, b))
		if n%2 == 1 {
			return next, f.Add(f, next)
		}
		return f, next
	}
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		if limb.Current() == limb.Generic && testenv.Level() == 0 {
			t.Skip("takes a second")
		}
		x, _ := fibonacci(1009 * 601)
		y, _ := fibonacci(1009 * 600)
		g, _ := fibonacci(1009)
		equal(t, "GCD", GCD(new(big.Int), x, y), g)
		x, y = task.Below(r, limbtest.Power(1<<20)), task.Below(r, limbtest.Power(1<<19))
		q, rest := QuoRem(new(big.Int), new(big.Int), x, y)
		if rest.Sign() < 0 || rest.Cmp(y) >= 0 || rest.Add(rest, q.Mul(q, y)).Cmp(x) != 0 {
			t.Error("the division is wrong")
		}
		// 2^p − 1 is a prime, modulo which a square has the symbol 1 and its negative −1.
		prime := new(big.Int).Sub(limbtest.Power(216091), one)
		square := Mod(new(big.Int), Mul(y, y, y), prime)
		if Jacobi(square, prime) != 1 || Jacobi(square.Sub(prime, square), prime) != -1 {
			t.Error("the Jacobi symbol is wrong")
		}
	})
}
