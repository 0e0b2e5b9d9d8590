package main

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt"
)

func init() {
	suites["integers"] = func(t *table) error {
		return runCurveRaces(t, headlineIntegerRaces(), wordRaces(), middleRaces(), longRaces())
	}
}

// loop races on the sum of an integer over i = 1, …, n.
func loop(name string, n int, ours func(i int) int64, gp string) race {
	return race{
		name: name,
		ours: func() string {
			var sum int64
			for i := 1; i <= n; i++ {
				sum += ours(i)
			}
			return fmt.Sprint(sum)
		},
		work: fmt.Sprintf("sum(i = 1, %d, %s)", n, gp), answer: "r",
	}
}

// with gives a race the variables that gp needs, which are set before the clock starts.
func (r race) with(setup string) race {
	r.setup = setup
	return r
}

func (r race) aimingAt(target float64) race {
	r.target = target
	return r
}

// bits30 is abs(n)%2^30, of the result of a call.
func bits30(n *big.Int, err error) int64 { return lowBits(nt.Must(n, err)) }

func count(holds bool, err error) int64 {
	if nt.Must(holds, err) {
		return 1
	}
	return 0
}

func small(n int, err error) int64 { return int64(nt.Must(n, err)) }

func integer(formula string) *big.Int { return nt.Must(nt.Int(formula)) }

func plus(n *big.Int, i int) *big.Int { return new(big.Int).Add(n, big.NewInt(int64(i))) }

func headlineIntegerRaces() []race {
	return []race{
		loop("φ(i) to 10⁶", 1e6, func(i int) int64 { return nt.Must(nt.EulerPhi(i)).Int64() }, "eulerphi(i)").aimingAt(2),
		loop("IsPrime(i) to 3·10⁶", 3e6, func(i int) int64 { return count(nt.IsPrime(i)) }, "isprime(i)").aimingAt(2),
		{
			name: "Σ 1/i to 20,000",
			ours: func() string {
				sum, one := nt.QQ.Zero(), nt.QQ.One()
				for i := 1; i <= 20000; i++ {
					sum = sum.Add(one.Div(i))
				}
				return fmt.Sprint(lowBits(sum.Numerator()))
			},
			work: "sum(i = 1, 20000, 1/i)", answer: "numerator(r)%2^30",
		},
		pairOf(3e6).gcd(),
	}
}

const (
	prime30 = 1_000_000_007
	prime61 = 1<<61 - 1
	// golden spreads i over the words: golden·i mod 2⁶² looks random.
	golden = 2850178704830799621
)

func spread(i int) int { return i * golden & (1<<62 - 1) }

func wordRaces() []race {
	var words, primes []int
	for i := range 10001 {
		words = append(words, spread(i+1))
	}
	for p := big.NewInt(1 << 40); len(primes) < 1000; primes = append(primes, int(p.Int64())) {
		p = nt.Must(nt.NextPrime(p))
	}
	// Both sides read the words W and the primes P from a list.
	setup := fmt.Sprintf("W = vector(10001, i, i*%d %% 2^62); P = primes([2^40, 2^40 + 10^5])", golden)
	w, p := func(i int) int { return words[i-1] }, func(i int) int { return primes[i-1] }
	races := []race{
		loop("GCD of small integers", 1e5, func(i int) int64 { return bits30(nt.GCD(i, 720720)) }, "gcd(i, 720720)"),
		loop("GCD of words", 1e4, func(i int) int64 { return bits30(nt.GCD(w(i), w(i+1))) }, "gcd(W[i], W[i+1])%2^30"),
		loop("LCM of small integers", 1e5, func(i int) int64 { return nt.Must(nt.LCM(i, 5040)).Int64() }, "lcm(i, 5040)"),
		loop("XGCD of words", 1e4, func(i int) int64 { return lowBits(nt.Must(nt.XGCD(w(i), w(i+1))).U) }, "abs(gcdext(W[i], W[i+1])[1])%2^30"),
		loop("InvMod modulo 10⁹ + 7", 1e5, func(i int) int64 { return bits30(nt.InvMod(i, prime30)) }, "lift(1/Mod(i, 1000000007))"),
		loop("PowMod of words", 1e4, func(i int) int64 { return bits30(nt.PowMod(i, w(i), w(i+1))) }, "lift(Mod(i, W[i+1])^W[i])%2^30"),
		loop("CRT of three small classes", 1e4, func(i int) int64 {
			return lowBits(nt.Must(nt.CRT([]int{i, 2 * i, 5}, []int{101, 103, 1000})).Residue)
		}, "lift(chinese([Mod(i, 101), Mod(2*i, 103), Mod(5, 1000)]))"),
		loop("RationalReconstruction modulo 2⁶¹ − 1", 1e4, func(i int) int64 {
			return lowBits(nt.Must(nt.RationalReconstruction(nt.Must(nt.InvMod(i, prime61)), prime61)).Denominator())
		}, fmt.Sprintf("denominator(bestappr(1/Mod(i, %d)))", prime61)),
		loop("Legendre modulo 10⁹ + 7", 1e5, func(i int) int64 { return small(nt.Legendre(i, prime30)) }, "kronecker(i, 1000000007)"),
		loop("Kronecker of words", 1e4, func(i int) int64 { return small(nt.Kronecker(-w(i), w(i+1))) }, "kronecker(-W[i], W[i+1])"),
		loop("SqrtMod modulo primes of 40 bits", 1e3, func(i int) int64 { return bits30(nt.SqrtMod(w(i)>>32*(w(i)>>32), p(i))) },
			"lift(sqrt(Mod((W[i] >> 32)^2, P[i])))"),
		loop("SqrtMod modulo small composites", 1e4, func(i int) int64 { return int64(nt.Must(nt.SqrtMod(49, i+50)).Sign()) },
			"issquare(Mod(49, i + 50), &s)"),
		loop("IsSquare(i)", 1e5, func(i int) int64 { return count(nt.IsSquare(i)) }, "issquare(i)"),
		loop("cube roots of words", 1e4, func(i int) int64 { return bits30(nt.IntRoot(w(i), 3)) }, "sqrtnint(W[i], 3)"),
		loop("Valuation(i, 3)", 1e5, func(i int) int64 { return small(nt.Valuation(i, 3)) }, "valuation(i, 3)"),
		loop("IsPrime of words", 1e4, func(i int) int64 { return count(nt.IsPrime(w(i))) }, "isprime(W[i])"),
		loop("IsPrimePower(i)", 1e5, func(i int) int64 { return count(nt.IsPrimePower(i)) }, "isprimepower(i) > 0"),
		loop("IsPrimePower of words", 1e4, func(i int) int64 { return count(nt.IsPrimePower(w(i))) }, "isprimepower(W[i]) > 0"),
		loop("NextPrime(i)", 1e5, func(i int) int64 { return bits30(nt.NextPrime(i)) }, "nextprime(i + 1)"),
		loop("PrevPrime of words", 1e3, func(i int) int64 { return bits30(nt.PrevPrime(w(i))) }, "precprime(W[i] - 1)%2^30"),
		loop("RandomPrime of 60 bits", 1e3, func(int) int64 { return int64(nt.Must(nt.RandomPrime(60)).BitLen()) }, "exponent(randomprime([2^59, 2^60])) + 1"),
		loop("Primes(i) to 1000", 1e3, func(i int) int64 { return int64(len(nt.Must(nt.Primes(i)))) }, "#primes([2, i])"),
		loop("Primes(10⁵)", 1, func(int) int64 { return int64(len(nt.Must(nt.Primes(100_000)))) }, "#primes([2, 10^5])"),
		loop("Primes(3·10⁷)", 1, func(int) int64 { return int64(len(nt.Must(nt.Primes(30_000_000)))) }, "#primes([2, 3*10^7])"),
		loop("primes among 10⁶ from 10¹²", 1, func(int) int64 { return int64(len(nt.Must(nt.PrimesBetween(1e12, 1e12+1e6)))) }, "#primes([10^12, 10^12 + 10^6])"),
		loop("primes among 10⁶ from 2⁶¹", 1, func(int) int64 { return int64(len(nt.Must(nt.PrimesBetween(prime61, prime61+1_000_000)))) },
			"#primes([2^61 - 1, 2^61 - 1 + 10^6])"),
		loop("Factor(i)", 1e5, func(i int) int64 { return int64(len(nt.Must(nt.Factor(i)).Factors)) }, "#factor(i)~"),
		loop("Factor of 40 bits", 1e4, func(i int) int64 { return int64(len(nt.Must(nt.Factor(w(i) >> 22)).Factors)) }, "#factor(W[i] >> 22)~"),
		loop("Factor of words", 1e3, func(i int) int64 { return int64(len(nt.Must(nt.Factor(w(i))).Factors)) }, "#factor(W[i])~"),
		loop("Divisors(i)", 1e5, func(i int) int64 { return int64(len(nt.Must(nt.Divisors(i)))) }, "#divisors(i)"),
		loop("Divisors of a word with 103,680", 1, func(int) int64 { return int64(len(nt.Must(nt.Divisors(897612484786617600)))) }, "#divisors(897612484786617600)"),
		loop("Moebius(i)", 1e5, func(i int) int64 { return small(nt.Moebius(i)) }, "moebius(i)"),
		loop("Sigma(i, 1)", 1e5, func(i int) int64 { return bits30(nt.Sigma(i, 1)) }, "sigma(i)"),
		loop("Sigma(i, 11)", 1e4, func(i int) int64 { return bits30(nt.Sigma(i, 11)) }, "sigma(i, 11)%2^30"),
		loop("MultiplicativeOrder(2, m) for odd m", 1e4, func(i int) int64 { return bits30(nt.MultiplicativeOrder(2, 2*i+1)) }, "znorder(Mod(2, 2*i + 1))"),
		loop("MultiplicativeOrder modulo primes of 40 bits", 1e3, func(i int) int64 { return bits30(nt.MultiplicativeOrder(2, p(i))) }, "znorder(Mod(2, P[i]))%2^30"),
		loop("PrimitiveRoot of primes of 40 bits", 1e3, func(i int) int64 { return bits30(nt.PrimitiveRoot(p(i))) }, "lift(znprimroot(P[i]))"),
		loop("FundamentalDiscriminant(−i)", 1e5, func(i int) int64 { return bits30(nt.FundamentalDiscriminant(-i)) }, "-coredisc(-i)"),
		loop("Cornacchia for primes of 40 bits", 1e3, func(i int) int64 {
			if p(i)%4 == 3 {
				return 0
			}
			xy := nt.Must(nt.Cornacchia(1, p(i)))
			return xy[0].Int64() + xy[1].Int64()
		}, "if(P[i]%4 == 1, vecsum(qfbcornacchia(1, P[i])))"),
		loop("ClassNumber(−4i)", 1e4, func(i int) int64 { return small(nt.ClassNumber(-4 * i)) }, "qfbclassno(-4*i)"),
		loop("ClassNumber near −10⁹", 20, func(i int) int64 { return small(nt.ClassNumber(-1e9 - 4*i + 1)) }, "qfbclassno(-10^9 - 4*i + 1)"),
	}
	for i := range races {
		races[i].setup = setup
	}
	return races
}
