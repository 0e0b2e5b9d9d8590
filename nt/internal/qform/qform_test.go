package qform

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// claims has gp judge expressions that must be true.
func claims(t *testing.T) func(format string, args ...any) {
	var script strings.Builder
	t.Cleanup(func() {
		if denied := testenv.GP(t, script.String()+"print(0)\n"); len(denied) != 1 {
			t.Errorf("gp denies %.2000s", strings.Join(denied, "\n"))
		}
	})
	return func(format string, args ...any) {
		fmt.Fprintf(&script, "if(!(%s), print(\"%.300[1]s\"))\n", fmt.Sprintf(format, args...))
	}
}

// sampleOrder returns an order whose discriminant has the given sign and about so many bits.
func sampleOrder(r *rand.Rand, sign, bits int) Order {
	for {
		D := zint.From(task.Below(r, new(big.Int).Lsh(big.NewInt(1), uint(bits)))).Times(sign)
		if _, square := D.Abs().Sqrt(); D.Residue(4) < 2 && !D.IsZero() && (sign < 0 || !square) {
			return NewOrder(D)
		}
	}
}

// sampleForm returns a primitive form that is seldom reduced.
func sampleForm(r *rand.Rand, o Order) Form {
	for {
		if f, ok := o.Prime(integer.NextPrime64(r.Uint64N(200))); ok {
			f = o.Pow(nil, f, big.NewInt(r.Int64N(2000)-1000))
			return f.Shift(zint.Of(r.IntN(9) - 4)).swap().Shift(zint.Of(r.IntN(9) - 4))
		}
	}
}

func TestCompositionAgreesWithPARI(t *testing.T) {
	claim, r := claims(t), rand.New(rand.NewPCG(1, 1))
	for i := range 600 {
		o := sampleOrder(r, -1, 4+i%300)
		f, g := sampleForm(r, o), sampleForm(r, o)
		n := big.NewInt(r.Int64N(200) - 100)
		claim("qfbred(Qfb%v) == Qfb%v", f, o.Reduce(f))
		claim("Qfb%v*Qfb%v == Qfb%v", f, g, o.Compose(f, g))
		claim("qfbred(Qfb%v^%v) == Qfb%v", f, n, o.Pow(nil, f, n))
	}
}

// A shift by a long number takes the factors off the path for words.
func TestCompositionInWordsAgreesWithTheGeneralOne(t *testing.T) {
	r, far := rand.New(rand.NewPCG(7, 7)), zint.Of(1<<40)
	for i := range 3000 {
		o := sampleOrder(r, -1, wordBits+1-i%3*(i%21))
		f, g := o.Reduce(sampleForm(r, o)), o.Reduce(sampleForm(r, o))
		small, _ := o.Prime(integer.NextPrime64(r.Uint64N(1 << (i % 24))))
		for _, g := range []Form{f, f.Opposite(), g, o.Compose(f, g), o.Identity(), small} {
			if g.A.IsZero() || !g.Content().IsOne() {
				continue
			}
			if got, want := o.Compose(f, g), o.Compose(f.Shift(far), g.Shift(far)); !got.Equal(want) {
				t.Fatalf("%v times %v is %v, not %v", f, g, want, got)
			}
		}
	}
}

func TestIndefiniteCompositionAgreesWithPARI(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	var script strings.Builder
	var ours []Form
	for i := range 400 {
		o := sampleOrder(r, 1, 4+i%22)
		if i%10 == 0 { // a long discriminant with short cycles
			o = NewOrder(zint.Of(r.Int64()).Pow(3).Sqr().Add(one).Times(4))
		}
		f, g := sampleForm(r, o), sampleForm(r, o)
		fmt.Fprintf(&script, "v = Vec(qfbcompraw(Qfb%v, Qfb%v)); print(v[1], \" \", v[2], \" \", v[3])\n", f, g)
		ours = append(ours, o.Compose(f, g))
	}
	for i, line := range testenv.GP(t, script.String()) {
		var a, b, c big.Int
		if _, err := fmt.Sscan(line, &a, &b, &c); err != nil {
			t.Fatal(err)
		}
		want := Form{zint.From(&a), zint.From(&b), zint.From(&c)}
		o := NewOrder(want.Discriminant())
		m, ok := o.Equivalence(nil, ours[i], want)
		if !ok || !o.IsReduced(ours[i]) || !ours[i].Transform(m).Equal(want) || !m.P.Mul(m.S).Sub(m.Q.Mul(m.R)).IsOne() {
			t.Fatalf("got %v, want the class of %v", ours[i], want)
		}
	}
}

func TestClassNumbersAgreeWithPARI(t *testing.T) {
	claim, r := claims(t), rand.New(rand.NewPCG(3, 3))
	for i := range 240 + 2000*testenv.Level() {
		D, _ := sampleOrder(r, -1, 3+i%40).D.Int64()
		claim("quadclassunit(%d).no == %d", D, ClassNumber(nil, D))
		D, _ = sampleOrder(r, 1, 3+i%22).D.Int64()
		claim("quadclassunit(%d).no == %d", D, ClassNumber(nil, D))
	}
	// These have groups far from cyclic: of 3-rank 3 and 4, of 5-rank 3, and with many twos.
	for _, D := range []int64{-3321607, -653329427, -11203620, -18397407, -4 * 3 * 5 * 7 * 11 * 13 * 17 * 19 * 23, -1e13 - 3} {
		claim("quadclassunit(%d).no == %d", D, ClassNumber(&task.Task{Workers: 3}, D))
	}
}

func TestClassNumbersCountTheReducedForms(t *testing.T) {
	for D := int64(-3); D > -3e6; D -= 1 + -D/150 {
		if D&3 < 2 && ClassNumber(nil, D) != len(Reduced(nil, D)) {
			t.Fatalf("D = %d: %d classes and %d forms", D, ClassNumber(nil, D), len(Reduced(nil, D)))
		}
	}
}

func TestUnitsAgreeWithPARI(t *testing.T) {
	claim, r := claims(t), rand.New(rand.NewPCG(4, 4))
	for i := range 500 {
		o := sampleOrder(r, 1, 3+i%25)
		u := o.FundamentalUnit(nil)
		claim("[trace(u = quadunit(%v)), imag(u), norm(u)] == [%v, %v, %d]", o.D, u.X, u.Y, u.Norm)
		claim("abs(quadregulator(%v) / %v - 1) < 1e-14", o.D, u.Log(64).Mid.Re.Float64())
	}
}

func TestSolutionsAgreeWithPARI(t *testing.T) {
	claim, r := claims(t), rand.New(rand.NewPCG(5, 5))
	for i := range 1500 {
		o := sampleOrder(r, 1-i%2*2, 3+i%7)
		f := sampleForm(r, o)
		n := zint.Of(r.IntN(600) - 200)
		if i%3 > 0 {
			n = f.Eval(zint.Of(r.IntN(40)), zint.Of(r.IntN(40)))
		}
		if n.IsZero() {
			continue
		}
		count := 0
		for x, y := range o.Solutions(nil, f, n.Sign(), integer.Factor(nil, n.Abs().Big()).Primes) {
			if count++; !f.Eval(x, y).Equal(n) {
				t.Fatalf("%v at (%v, %v) is not %v", f, x, y, n)
			}
		}
		claim("(qfbsolve(Qfb%v, %v, 2) != []) == %d", f, n, min(count, 1))
	}
}

func TestSolutionsMeetEveryOrbitOnce(t *testing.T) {
	const limit = 150
	for _, D := range []int64{-3, -4, -7, -12, -16, -23, -27, -36, -64, -75, -84} {
		o, units := NewOrder(zint.Of(D)), 2+map[int64]int{-3: 4, -4: 2}[D]
		for _, f := range Reduced(nil, D) {
			want := map[int64]int{}
			for i := range 41 * 41 {
				n, _ := f.Eval(zint.Of(i/41-20), zint.Of(i%41-20)).Int64()
				want[n]++
			}
			for n := int64(1); n <= limit; n++ {
				for range o.Solutions(nil, f, 1, integer.Factor(nil, big.NewInt(n)).Primes) {
					want[n] -= units
				}
				if want[n] != 0 {
					t.Fatalf("%v = %d: %d solutions are missed", f, n, want[n])
				}
			}
		}
	}
}

func BenchmarkClassNumber(b *testing.B) {
	for i := int64(0); b.Loop(); i++ {
		ClassNumber(nil, -1e9-3-4*(i%200))
	}
}

func BenchmarkFundamentalUnit(b *testing.B) {
	for i := int64(0); b.Loop(); i++ {
		NewOrder(zint.Of(1e10 + 5 + 4*(i%20))).FundamentalUnit(nil)
	}
}
