package siqs_test

import (
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/hasse-nt/hasse/internal/cputime"
	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/siqs"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// semiprime returns a product of two distinct primes of like size, with the given number of bits.
func semiprime(r *rand.Rand, bits int) *big.Int {
	prime := func(bits int) *big.Int {
		low := new(big.Int).Lsh(big.NewInt(1), uint(bits-1))
		return integer.NextPrime(nil, low.Add(low, task.Below(r, low)))
	}
	for {
		p, q := prime(bits/2), prime(bits-bits/2)
		if n := new(big.Int).Mul(p, q); n.BitLen() == bits && p.Cmp(q) != 0 {
			return n
		}
	}
}

// check runs the sieve, and checks each relation of the square as well as the divisor.
func check(t *testing.T, work *task.Task, n *big.Int) siqs.Result {
	t.Helper()
	problem, result := integer.QuadraticSieve(work, n)
	if d := result.Divisor; d.BitLen() < 2 || d.Cmp(n) >= 0 || !integer.Divides(d, n) {
		t.Fatalf("%v is no proper divisor of %v", d, n)
	}
	kn := new(big.Int).Mul(n, big.NewInt(int64(problem.Multiplier)))
	for _, r := range result.Square() {
		product := big.NewInt(1)
		for _, p := range r.Factors {
			product.Mul(product, big.NewInt(int64(p)))
		}
		if product.Add(product, kn).Cmp(integer.Pow(r.Y, 2)) != 0 {
			t.Fatalf("%v has the false relation %v", n, r)
		}
	}
	return result
}

func TestEverySize(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range []int{1, 10, 100}[testenv.Level()] {
		for bits := 10; bits <= 135; bits += 1 + bits/100*3 {
			check(t, nil, semiprime(r, bits))
		}
	}
	for range []int{100, 2000, 50000}[testenv.Level()] { // where polynomials are scarcest
		check(t, nil, semiprime(r, 65+r.IntN(8)))
	}
}

func TestEverySmallNumber(t *testing.T) {
	for n := uint64(15); n < 6000; n += 2 {
		if len(integer.Factor64(n)) > 1 {
			check(t, nil, new(big.Int).SetUint64(n))
		}
	}
}

func TestTwoLargePrimes(t *testing.T) {
	defer siqs.Tune(140, map[string]float64{"double": 1.9, "slack": -5})()
	result := check(t, nil, semiprime(rand.New(rand.NewPCG(2, 2)), 140))
	if result.Partial < 10*result.Full {
		t.Errorf("only %d partial relations beside %d full ones", result.Partial, result.Full)
	}
}

// The parameters of the largest numbers have a block of 2¹⁶, and indices of primes that fill 16 bits.
func TestLongestBlockAndBase(t *testing.T) {
	n := semiprime(rand.New(rand.NewPCG(5, 5)), 130)
	undo := siqs.Tune(130, map[string]float64{"length": 4, "primes": []float64{8, 8, 120}[testenv.Level()]})
	defer undo()
	check(t, nil, n)
}

func TestResultDependsOnNeitherThreadsNorProcessor(t *testing.T) {
	n := semiprime(rand.New(rand.NewPCG(3, 3)), 140)
	defer siqs.Tune(140, map[string]float64{"length": 0.125})() // so that there are long primes
	want := check(t, &task.Task{Workers: 1}, n)
	for _, path := range limb.Paths() {
		limb.Using(path, func() {
			if got := check(t, &task.Task{Workers: 3}, n); !reflect.DeepEqual(got, want) {
				t.Errorf("%v: %d polynomials and x = %v, against %d and %v", path, got.Polynomials, got.X, want.Polynomials, want.X)
			}
		})
	}
}

var calibrate = flag.String("calibrate", "", `sizes in bits, each followed by changes to try: "166 primes=1.3 slack=2,small=8"`)

func TestCalibrate(t *testing.T) {
	bits := 0
	for word := range strings.FieldsSeq(*calibrate) {
		changes := map[string]float64{}
		if size, err := strconv.Atoi(word); err == nil {
			bits = size
		} else {
			for change := range strings.SplitSeq(word, ",") {
				field, value, _ := strings.Cut(change, "=")
				changes[field] = task.Must(strconv.ParseFloat(value, 64))
			}
		}
		undo, r := siqs.Tune(bits, changes), rand.New(rand.NewPCG(4, 4))
		var spent time.Duration
		var last siqs.Result
		runs := max(1, 1<<max(0, (170-bits)/12))
		for range runs {
			n, start := semiprime(r, bits), cputime.Used()
			_, last = integer.QuadraticSieve(&task.Task{Workers: 1}, n)
			spent += cputime.Used() - start
		}
		undo()
		fmt.Printf("%-28s %12v  %d polynomials, %d full, %d partial\n", word, spent/time.Duration(runs), last.Polynomials, last.Full, last.Partial)
	}
}
