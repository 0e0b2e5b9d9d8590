package main

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/hasse-nt/hasse/nt"
)

func init() {
	suites["factoring"] = func(t *table) error {
		return runCurveRaces(t, []race{
			semiprimeRace(22, 20), semiprimeRace(26, 20), semiprimeRace(30, 20), semiprimeRace(40, 5),
			semiprimeRace(50, 3).aimingAt(1.5), semiprimeRace(60, 1).aimingAt(2), semiprimeRace(70, 1).aimingAt(2),
			logarithmRace(60, 4).aimingAt(2), logarithmRace(90, 2).aimingAt(2),
			proofRace(256, 10), proofRace(1024, 3).aimingAt(1), proofRace(2048, 1).aimingAt(2),
			loop("PrimePi(1.5·10¹⁰)", 1, func(int) int64 { return small(nt.PrimePi(15e9)) }, "primepi(15*10^9)"),
			loop("sum of the primes to 10⁸", 1, func(int) (sum int64) {
				for p := range nt.EachPrime(2, 1e8) {
					sum += int64(p)
				}
				return sum
			}, "my(s = 0); forprime(p = 2, 10^8, s += p); s"),
		})
	}
}

// digitsOf returns the integer made of the first so many digits of √k.
func digitsOf(k, digits int) *big.Int {
	root := new(big.Int).Sqrt(integer(fmt.Sprintf("%d * 100^%d", k, digits)))
	return integer(root.String()[:digits])
}

// semiprimeRace factors products of two primes of like size.
func semiprimeRace(digits, numbers int) race {
	var list []*big.Int
	gp := "N = List()"
	for i := range numbers {
		p, q := nt.Must(nt.NextPrime(digitsOf(26+i*8, digits/2))), nt.Must(nt.NextPrime(digitsOf(58+i*12, digits/2)))
		list = append(list, p.Mul(p, q))
		gp += fmt.Sprintf("; listput(~N, %v)", p)
	}
	name := fmt.Sprintf("factor %d products of two like primes, %d digits", numbers, digits)
	if numbers == 1 {
		name = fmt.Sprintf("factor a product of two like primes, %d digits", digits)
	}
	return loop(name, numbers, func(i int) int64 { return lowBits(nt.Must(nt.Factor(list[i-1])).Factors[0].Base) }, "factor(N[i])[1, 1]%2^30").with(gp)
}

// logarithmRace takes one logarithm in each of several fields, so that neither side has a table to reuse.
func logarithmRace(bits, fields int) race {
	var primes, roots []*big.Int
	gp := "P = List(); G = List()"
	for q := integer(fmt.Sprintf("3 * 2^%d", bits-3)); len(primes) < fields; {
		q = nt.Must(nt.NextPrime(q))
		if p := plus(new(big.Int).Lsh(q, 1), 1); nt.Must(nt.IsPrime(p)) {
			primes, roots = append(primes, p), append(roots, nt.Must(nt.PrimitiveRoot(p)))
			gp += fmt.Sprintf("; listput(~P, %v); listput(~G, %v)", p, roots[len(roots)-1])
		}
	}
	x := digitsOf(2, 40)
	return loop(fmt.Sprintf("logarithms modulo %d safe primes of %d bits", fields, bits), fields, func(i int) int64 {
		return bits30(nt.Must(nt.Must(nt.GF(primes[i-1])).Elem(x)).DiscreteLog(roots[i-1]))
	}, fmt.Sprintf("znlog(Mod(%v, P[i]), Mod(G[i], P[i]))%%2^30", x)).with(gp)
}

// proofRace makes certificates, and checks none.
func proofRace(bits, count int) race {
	var starts, primes []*big.Int
	for i := range count {
		start := digitsOf(26+8*i, 700)
		starts = append(starts, start.Rsh(start, uint(start.BitLen()-bits)))
	}
	name := fmt.Sprintf("prove %d primes of %d bits", count, bits)
	if count == 1 {
		name = fmt.Sprintf("prove a prime of %d bits", bits)
	}
	r := loop(name, count, func(i int) int64 { return lowBits(nt.Must(nt.ProvePrime(primes[i-1])).Prime()) }, "primecert(P[i])[1][1]%2^30")
	r.prepare = func() {
		for _, start := range starts {
			primes = append(primes, nt.Must(nt.NextPrime(start)))
		}
	}
	return r.with(fmt.Sprintf("P = [nextprime(n + 1) | n <- %s]", strings.ReplaceAll(fmt.Sprint(starts), " ", ", ")))
}
