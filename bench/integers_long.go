package main

import (
	"fmt"
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt"
)

// A pair is two odd integers a and b of about the same size, with no pattern in their bits.
type pair struct {
	bits int
	a, b string
}

func pairOf(bits int) pair {
	return pair{bits, fmt.Sprintf("3^%d + 2", int(float64(bits)/math.Log2(3))), fmt.Sprintf("7^%d + 4", int(float64(bits)/math.Log2(7)))}
}

// operands are a pair, and the product c = ab.
type operands struct {
	a, b, c *big.Int
	x, y, z nt.Element // the same
}

// race repeats short work, so that neither side is timed on its clock. The operands are made when the row is run.
func (p pair) race(name string, ours func(o *operands) int64, gp string) race {
	o := new(operands)
	r := loop(fmt.Sprintf("%s, %d bits", name, p.bits), max(1, 100_000/p.bits), func(int) int64 { return ours(o) }, gp)
	r.prepare = func() {
		o.x, o.y = nt.Must(nt.ZZ.Elem(p.a)), nt.Must(nt.ZZ.Elem(p.b))
		o.z = o.x.Mul(o.y)
		o.a, o.b, o.c = o.x.Numerator(), o.y.Numerator(), o.z.Numerator()
	}
	return r.with(fmt.Sprintf("a = %s; b = %s; c = a*b", p.a, p.b))
}

func (p pair) gcd() race {
	return p.race("gcd", func(o *operands) int64 { return bits30(nt.GCD(o.a, o.b)) }, "bitand(gcd(a, b), 2^30 - 1)")
}

// arithmetic is the work whose cost is that of a few products, or of a gcd.
func (p pair) arithmetic() []race {
	var text string
	var residue *big.Int
	low := func(gp string) string { return "bitand(" + gp + ", 1073741823)" }
	parse := p.race("parse", func(*operands) int64 { return bits30(nt.Int(text)) }, low("eval(s)"))
	parse.setup += "; s = Str(a)"
	parse.prepare = func() { text = nt.Must(nt.ZZ.Elem(p.a)).String() }
	fraction := fmt.Sprintf("(3^%d + 2)/(7^%d + 4)", p.bits/4, p.bits/7)
	modulus := fmt.Sprintf("11^%d", p.bits*2/7)
	var m *big.Int
	reconstruct := p.race("RationalReconstruction", func(*operands) int64 {
		return lowBits(nt.Must(nt.RationalReconstruction(residue, m)).Numerator())
	}, low("numerator(bestappr(q))")).with(fmt.Sprintf("q = Mod(%s, %s)", fraction, modulus))
	reconstruct.prepare = func() {
		q := nt.Must(nt.QQ.Elem(fraction))
		m = integer(modulus)
		residue = nt.Must(nt.Must(nt.Zmod(m)).Elem(q)).Lift()
	}
	return []race{
		p.race("product", func(o *operands) int64 { return int64(o.x.Mul(o.y).Cmp(0)) }, "sign(a*b)"),
		p.race("remainder", func(o *operands) int64 { return int64(o.z.Add(1).Mod(o.y).Cmp(0)) }, "sign((c + 1)%b)"),
		p.race("print", func(o *operands) int64 { return int64(len(o.x.String())) }, "#Str(a)"),
		parse,
		p.gcd(),
		p.race("LCM", func(o *operands) int64 { return bits30(nt.LCM(o.a, o.b)) }, low("lcm(a, b)")),
		p.race("XGCD", func(o *operands) int64 { return lowBits(nt.Must(nt.XGCD(o.a, o.b)).U) }, low("abs(gcdext(a, b)[1])")),
		p.race("InvMod", func(o *operands) int64 { return bits30(nt.InvMod(o.a, plus(o.c, 1))) }, low("lift(1/Mod(a, c + 1))")),
		p.race("Jacobi", func(o *operands) int64 { return small(nt.Jacobi(o.a, o.b)) }, "kronecker(a, b)"),
		p.race("CRT", func(o *operands) int64 {
			return lowBits(nt.Must(nt.CRT([]int{1, 1}, []*big.Int{o.a, o.b})).Modulus)
		}, low("chinese(Mod(1, a), Mod(1, b)).mod")),
		reconstruct,
		p.race("square root", func(o *operands) int64 { return bits30(nt.IntRoot(o.c, 2)) }, low("sqrtint(c)")),
		p.race("cube root", func(o *operands) int64 { return bits30(nt.IntRoot(o.c, 3)) }, low("sqrtnint(c, 3)")),
		p.race("IsSquare of a square", func(o *operands) int64 { return count(nt.IsSquare(o.x.Mul(o.x))) }, "issquare(a^2)"),
		p.race("Valuation", func(o *operands) int64 { return small(nt.Valuation(plus(o.a, -2), 3)) }, "valuation(a - 2, 3)"),
		p.race("sum of fractions", func(o *operands) int64 { return int64(o.x.Div(o.y).Add(o.y.Div(o.x)).Cmp(0)) }, "sign(a/b + b/a)"),
	}
}

// powers is the work whose cost is that of a few modular powers.
func (p pair) powers() []race {
	prime := new(big.Int)
	onPrime := func(name string, ours func(i int) int64, gp string) race {
		r := loop(fmt.Sprintf("%s, %d bits", name, p.bits), max(1, 4096/p.bits), ours, gp)
		r.prepare = func() {
			if prime.Sign() == 0 {
				prime = nt.Must(nt.NextPrime(p.a))
			}
		}
		return r.with(fmt.Sprintf("p = nextprime(%s + 1)", p.a))
	}
	return []race{
		onPrime("PowMod", func(i int) int64 { return bits30(nt.PowMod(plus(prime, -9-i), plus(prime, i), prime)) }, "lift(Mod(-9 - i, p)^(p + i))%2^30"),
		onPrime("PowMod of 2", func(i int) int64 { return bits30(nt.PowMod(2, plus(prime, i), plus(prime, 2))) }, "lift(Mod(2, p + 2)^(p + i))%2^30"),
		onPrime("PowMod, even modulus", func(i int) int64 { return bits30(nt.PowMod(plus(prime, -8), plus(prime, i), plus(prime, 1))) },
			"lift(Mod(-9, p + 1)^(p + i))%2^30"),
		onPrime("IsPrime of a prime", func(int) int64 { return count(nt.IsPrime(prime)) }, "ispseudoprime(p)"),
		onPrime("NextPrime", func(i int) int64 { return bits30(nt.NextPrime(plus(prime, 9999*i))) }, "nextprime(p + 9999*i + 1)%2^30"),
		onPrime("IsPrimePower", func(i int) int64 { return count(nt.IsPrimePower(plus(prime, 2*i))) }, "ispseudoprimepower(p + 2*i) > 0"),
		onPrime("Legendre", func(i int) int64 { return small(nt.Legendre(plus(prime, -i), prime)) }, "kronecker(p - i, p)"),
		onPrime("Legendre of a small number", func(i int) int64 { return small(nt.Legendre(i+100, prime)) }, "kronecker(i + 100, p)"),
		onPrime("SqrtMod", func(i int) int64 { return bits30(nt.SqrtMod((i+1)*(i+1), prime)) }, "lift(sqrt(Mod((i + 1)^2, p)))"),
	}
}

func middleRaces() (races []race) {
	for _, bits := range []int{128, 256, 1024, 2048} {
		races = append(races, pairOf(bits).powers()...)
	}
	for _, digits := range []int{22, 30} {
		from := integer(fmt.Sprintf("10^%d", digits))
		races = append(races, loop(fmt.Sprintf("Factor of 100 integers from 10^%d", digits), 100,
			func(i int) int64 { return int64(len(nt.Must(nt.Factor(plus(from, i))).Factors)) }, fmt.Sprintf("#factor(10^%d + i)~", digits)))
	}
	safe, factorial := integer("2^255 - 19"), integer("5000!")
	from := integer("10^25")
	return append(races,
		loop("Moebius of 100 integers from 10^25", 100, func(i int) int64 { return small(nt.Moebius(plus(from, i))) }, "moebius(10^25 + i)"),
		loop("MultiplicativeOrder modulo 2¹²⁷ − 1", 10, func(i int) int64 { return bits30(nt.MultiplicativeOrder(i+2, "2^127 - 1")) },
			"znorder(Mod(i + 2, 2^127 - 1))%2^30"),
		loop("PrimitiveRoot of 2²⁵⁵ − 19", 1, func(int) int64 { return bits30(nt.PrimitiveRoot(safe)) }, "lift(znprimroot(2^255 - 19))"),
		loop("Cornacchia for 2²⁵⁵ − 19", 10, func(int) int64 { return int64(len(nt.Must(nt.Cornacchia(1, safe)))) }, "#qfbcornacchia(1, 2^255 - 19)"),
		loop("SqrtMod modulo 7¹⁰⁰⁰⁰", 1, func(int) int64 { return int64(nt.Must(nt.SqrtMod(2, "7^10000")).Sign()) }, "issquare(Mod(2, 7^10000), &s)"),
		loop("EulerPhi(5000!)", 1, func(int) int64 { return int64(nt.Must(nt.EulerPhi(factorial)).BitLen()) }, "exponent(eulerphi(n)) + 1").with("n = 5000!"),
		loop("Sigma(5000!, 2)", 1, func(int) int64 { return int64(nt.Must(nt.Sigma(factorial, 2)).BitLen()) }, "exponent(sigma(n, 2)) + 1").with("n = 5000!"),
		loop("Divisors(25!)", 1, func(int) int64 { return int64(len(nt.Must(nt.Divisors("25!")))) }, "#divisors(25!)"),
	)
}

func longRaces() (races []race) {
	for _, bits := range []int{256, 2048, 30_000, 1_300_000} {
		races = append(races, pairOf(bits).arithmetic()...)
	}
	primes := nt.Must(nt.Primes(100_000))
	numbers := make([]int, len(primes))
	for i := range numbers {
		numbers[i] = i + 1
	}
	const gpLists = "P = primes([2, 10^5]); N = [1..#P]"
	return append(races,
		loop("100000!", 1, func(int) int64 { return int64(integer("100000!").BitLen()) }, "exponent(100000!) + 1"),
		loop("3^(10⁶)", 1, func(int) int64 { return int64(integer("3^1000000").BitLen()) }, "exponent(3^1000000) + 1"),
		loop("LCM of 1, …, 9592", 1, func(int) int64 { return int64(nt.Must(nt.LCM(numbers)).BitLen()) }, "exponent(lcm(N)) + 1").with(gpLists),
		loop("CRT modulo the primes to 10⁵", 1, func(int) int64 { return lowBits(nt.Must(nt.CRT(numbers, primes)).Residue) },
			"lift(chinese(vector(#P, k, Mod(k, P[k]))))%2^30").with(gpLists),
	)
}
