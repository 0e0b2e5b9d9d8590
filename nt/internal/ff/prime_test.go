package ff

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/limb/limbtest"
)

// edgyVec returns elements whose limbs, rather than values, are edge cases.
func edgyVec(F Field, n int, r *rand.Rand) Vec {
	Fp, v := F.Prime(), NewVec(F, n)
	for i := range n {
		c := NewVec(Fp, F.Degree())
		for j := range F.Degree() {
			limb.SetBig(At(Fp, c, j), limbtest.Edgy(r, F.Char()))
		}
		F.FromPrime(At(F, v, i), c)
	}
	return v
}

// eachPrime runs test over the boundary primes; outside the extended run, over only one in every few of the long ones.
func eachPrime(t *testing.T, few int, test func(t *testing.T, F Field, r *rand.Rand)) {
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		for i, p := range append(limbtest.BoundaryPrimes(), big.NewInt(2), limbtest.PrimeBelow(940), limbtest.PrimeBelow(1100)) {
			if p.BitLen() > 128 && i%few != 0 && testenv.Level() == 0 {
				continue
			}
			t.Run(fmt.Sprint(p.BitLen()), func(t *testing.T) { test(t, NewPrime(p), r) })
		}
	})
}

func TestPrimeFieldsAgainstBig(t *testing.T) {
	eachPrime(t, 1, func(t *testing.T, F Field, r *rand.Rand) {
		p, z := F.Char(), New(F)
		for round := range 100 {
			x, y := edgyVec(F, 1, r), edgyVec(F, 1, r)
			a, b, c := F.Big(x), F.Big(y), new(big.Int)
			check := func(op string, want *big.Int) {
				t.Helper()
				if want.Mod(want, p); F.Big(z).Cmp(want) != 0 || !Equal(z, FromBig(F, want)) {
					t.Fatalf("%s(%v, %v) mod %v = %v, want %v", op, a, b, p, F.Big(z), want)
				}
			}
			F.Add(z, x, y)
			check("Add", c.Add(a, b))
			F.Sub(z, x, y)
			check("Sub", c.Sub(a, b))
			F.Neg(z, x)
			check("Neg", c.Neg(a))
			F.Mul(z, x, y)
			check("Mul", c.Mul(a, b))
			F.Sqr(z, z)
			check("Sqr", c.Mul(c, c))
			k := []int64{0, -3, 27, math.MinInt64, math.MaxInt64}[round%5]
			F.MulInt64(z, x, k)
			check("MulInt64", c.Mul(a, big.NewInt(k)))
			F.SetBig(z, c.Neg(c.Mul(a, b)))
			check("SetBig", c)
			if b.Sign() == 0 {
				continue
			}
			F.Div(z, x, y)
			check("Div", c.Mul(a, c.ModInverse(b, p)))
			if round > 4 || p.Bit(0) == 0 {
				continue
			}
			F.Pow(z, y, a)
			check("Pow", c.Exp(b, a, p))
			F.Pow(z, y, big.NewInt(-5))
			check("Pow", c.Exp(b, big.NewInt(-5), p))
			if symbol := big.Jacobi(b, p); F.Legendre(y) != symbol || F.Sqrt(z, y) != (symbol == 1) {
				t.Fatalf("wrong character of %v mod %v", b, p)
			} else if symbol == 1 {
				if c.ModSqrt(b, p); new(big.Int).Lsh(c, 1).Cmp(p) > 0 {
					c.Neg(c)
				}
				check("Sqrt", c)
			}
		}
	})
}

// checkVectors compares the vector operations with those on elements.
func checkVectors(t *testing.T, F Field, r *rand.Rand) {
	for _, n := range []int{0, 1, 7, 13, 77} {
		x, y, c := edgyVec(F, n, r), edgyVec(F, n, r), edgyVec(F, 1, r)
		sum, dot := New(F), slices.Clone(F.One())
		for name, op := range map[string][2]func(z, y Vec){
			"VecAdd":   {func(z, y Vec) { F.VecAdd(z, z, y) }, func(z, y Elem) { F.Add(z, z, y) }},
			"VecSub":   {func(z, y Vec) { F.VecSub(z, y, z) }, func(z, y Elem) { F.Sub(z, y, z) }},
			"VecNeg":   {func(z, _ Vec) { F.VecNeg(z, z) }, func(z, _ Elem) { F.Neg(z, z) }},
			"VecMul":   {func(z, y Vec) { F.VecMul(z, z, y) }, func(z, y Elem) { F.Mul(z, z, y) }},
			"VecScale": {func(z, _ Vec) { F.VecScale(z, z, c) }, func(z, _ Elem) { F.Mul(z, z, c) }},
			"VecAddMul": {func(z, y Vec) { F.VecAddMul(z, y, c) }, func(z, y Elem) {
				t := New(F)
				F.Mul(t, y, c)
				F.Add(z, z, t)
			}},
			"VecInv": {func(z, _ Vec) { F.VecInv(z, z) }, func(z, _ Elem) {
				if !IsZero(z) {
					F.Inv(z, z)
				}
			}},
			"Dot": {func(z, y Vec) { F.Dot(dot, z, y) }, func(z, y Elem) {
				t := New(F)
				F.Mul(t, z, y)
				F.Add(sum, sum, t)
			}},
		} {
			got, want := slices.Clone(x), slices.Clone(x)
			op[0](got, y)
			for i := range n {
				op[1](At(F, want, i), At(F, y, i))
			}
			if !Equal(got, want) || name == "Dot" && !Equal(dot, sum) {
				t.Fatalf("%s of length %d is wrong", name, n)
			}
		}
	}
}

func TestPrimeVectors(t *testing.T) { eachPrime(t, 3, checkVectors) }

func slowProduct(F Field, x, y Vec) Vec {
	w := F.Limbs()
	z, t := make(Vec, len(x)+len(y)), New(F)
	for i := 0; i < len(x); i += w {
		for j := 0; j < len(y); j += w {
			F.Mul(t, x[i:i+w], y[j:j+w])
			F.Add(z[i+j:i+j+w], z[i+j:i+j+w], t)
		}
	}
	return z
}

// largest returns n copies of the element with the largest limbs, which makes the largest sums.
func largest(F Field, n int) Vec {
	c, x := New(F.Prime()), New(F)
	limb.SetBig(c, new(big.Int).Sub(F.Char(), big.NewInt(1)))
	F.FromPrime(x, slices.Repeat(c, F.Degree()))
	return slices.Repeat(x, n)
}

func checkProducts(t *testing.T, F Field, r *rand.Rand) {
	limit := max(300/F.Limbs(), 40)
	for round := range 10 {
		n := 1 + r.IntN(limit)
		x, y := edgyVec(F, n, r), edgyVec(F, r.IntN([]int{20, limit}[round%2]), r)
		switch round {
		case 0:
			y = x
		case 1:
			x, y = largest(F, limit), largest(F, 16)
		case 2:
			x, y = largest(F, 63), largest(F, 63)
		}
		want := slowProduct(F, x, y)
		for _, size := range []int{len(want), n * F.Limbs()} {
			size = min(size, len(want))
			got := slices.Repeat(F.One(), size/F.Limbs())
			if F.PolyMul(got, x, y); !Equal(got, want[:size]) {
				t.Fatalf("wrong product of %d by %d limbs to %d", len(x), len(y), size)
			}
		}
	}
}

func TestPrimeProducts(t *testing.T) { eachPrime(t, 3, checkProducts) }

func checkQuotients(t *testing.T, F Field, r *rand.Rand) {
	w := F.Limbs()
	for round, n := range []int{1, 2, 3 + r.IntN(20), 32, 33 + r.IntN(max(200/w, 20)), 40} {
		f := slices.Concat(edgyVec(F, n, r), F.One())
		if round == 5 {
			clear(f[3*w : n*w])
		}
		ring, got := NewQuotient(F, f), NewVec(F, n)
		x, y := edgyVec(F, n, r), largest(F, n)
		check := func(op string, c Vec) {
			t.Helper()
			if !Equal(Trim(F, got), DivRem(F, nil, c, f)) {
				t.Fatalf("%s is wrong in degree %d", op, n)
			}
		}
		product := func(x, y Vec) Vec {
			z := make(Vec, len(x)+len(y))
			F.PolyMul(z, x, y)
			return z
		}
		ring.Mul(got, x, y)
		check("Mul", product(x, y))
		ring.Mul(got, x[w:], y[:n/2*w])
		check("short Mul", product(x[w:], y[:n/2*w]))
		ring.SqrShift(got, y)
		check("SqrShift", slices.Concat(New(F), product(y, y)))
		ring.Multiplier(x).Mul(got, y)
		check("Multiplier", product(x, y))
		long := edgyVec(F, 3*n+2, r)
		ring.Reduce(got, slices.Clone(long))
		check("Reduce", long)
	}
}

func TestPrimeQuotients(t *testing.T) { eachPrime(t, 3, checkQuotients) }

func checkMatrices(t *testing.T, F Field, r *rand.Rand) {
	for _, size := range [][2]int{{1, 1}, {5, 9}, {12, 59}} {
		rows, columns := size[0], size[1]
		entries, c := edgyVec(F, rows*columns, r), edgyVec(F, 2*rows+1, r)
		got, want := NewVec(F, 3*columns), NewVec(F, 3*columns)
		NewMatrix(F, entries, columns).Apply(got, c)
		for i, width := 0, columns*F.Limbs(); i <= 2*rows; i++ {
			F.VecAddMul(at(want, i/rows, width), at(entries, i%rows, width), At(F, c, i))
		}
		if !Equal(got, want) {
			t.Fatalf("wrong product with a %d × %d matrix", rows, columns)
		}
	}
}

func TestPrimeMatrices(t *testing.T) { eachPrime(t, 3, checkMatrices) }

func TestTallMatrix(t *testing.T) {
	limbtest.EachPath(t, func(t *testing.T, _ *rand.Rand) {
		const rows = 5000
		F := NewPrime(limbtest.PrimeBelow(384))
		got, want := NewVec(F, 4), New(F)
		NewMatrix(F, largest(F, 4*rows), 4).Apply(got, largest(F, rows))
		if F.Dot(want, largest(F, rows), largest(F, rows)); !Equal(got, slices.Repeat(want, 4)) {
			t.Fatal("the sums overflow")
		}
	})
}

func TestLongDot(t *testing.T) {
	limbtest.EachPath(t, func(t *testing.T, _ *rand.Rand) {
		const n = 9001
		for _, bits := range []int{2, 26, 31, 52, 64} {
			F := NewPrime(limbtest.PrimeBelow(bits))
			x, got, want := largest(F, n), New(F), New(F)
			F.Dot(got, x, x)
			F.Sqr(want, x[:1])
			if F.MulInt64(want, want, n); !Equal(got, want) {
				t.Errorf("the sum overflows for %d bits", bits)
			}
		}
	})
}

// TestProductsAtEveryLength covers the changes of method, and the truncated transforms, for primes of one word.
func TestProductsAtEveryLength(t *testing.T) {
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		for _, bits := range []int{2, 11, 20, 50, 51, 64} {
			F := NewPrime(limbtest.PrimeBelow(bits))
			for n := 1; n < 1400; n += 1 + n/4 {
				x, y := edgyVec(F, n+r.IntN(3), r), largest(F, n)
				got, want := make(Vec, len(x)+n), make(Vec, len(x)+n)
				for i := range x {
					F.VecAddMul(want[i:i+n], y, x[i:i+1])
				}
				if F.PolyMul(got, x, y); !Equal(got, want) {
					t.Fatalf("wrong product of length %d for %d bits", n, bits)
				}
				f := slices.Concat(x[:n], F.One())
				NewQuotient(F, f).Mul(got, y, x[:n])
				if F.PolyMul(want, y, x[:n]); !Equal(Trim(F, got[:n]), DivRem(F, nil, want, f)) {
					t.Fatalf("wrong product modulo degree %d for %d bits", n, bits)
				}
			}
		}
	})
}
