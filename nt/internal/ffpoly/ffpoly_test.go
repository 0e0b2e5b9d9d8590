package ffpoly

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/limb/limbtest"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

func gf(p int64, n int) ff.Field { return NewField(nil, big.NewInt(p), n) }

func sampleFields() []ff.Field {
	return []ff.Field{
		gf(2, 1), gf(3, 1), gf(65537, 1), gf(1<<61-1, 1), ff.NewPrime(limbtest.PrimeBelow(128)), ff.NewPrime(limbtest.PrimeBelow(255)),
		gf(2, 2), gf(2, 67), gf(3, 3), gf(101, 7), gf(1<<61-1, 3),
	}
}

func eachField(t *testing.T, test func(t *testing.T, F ff.Field, r *rand.Rand)) {
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		for _, F := range sampleFields() {
			t.Run(fmt.Sprint(F.Char().BitLen(), "^", F.Degree()), func(t *testing.T) { test(t, F, r) })
		}
	})
}

func monic(F ff.Field, n int, r *rand.Rand) Poly { return Random(F, n, r).Add(One(F).Shift(n)) }

// indices lists the coefficients from the top, as gp would print them.
func (a Poly) indices() string {
	var words []string
	for i := a.Degree(); i >= 0; i-- {
		words = append(words, a.F.Big(a.Coeff(i)).String())
	}
	return "[" + strings.Join(words, ", ") + "]"
}

// lowerThresholds makes short polynomials take the quasi-linear methods.
func lowerThresholds(t *testing.T) {
	saved := calibration
	t.Cleanup(func() { calibration = saved })
	for kind := range calibration {
		for path := range calibration[kind] {
			calibration[kind][path] = thresholds{newton: 20, base: 3, halfGCD: 30}
		}
	}
}

func TestDivision(t *testing.T) {
	lowerThresholds(t)
	eachField(t, func(t *testing.T, F ff.Field, r *rand.Rand) {
		for range 12 {
			b, q := Random(F, r.IntN(120), r).Shift(1).Add(One(F)), Random(F, r.IntN(120), r)
			rest := Random(F, b.Degree(), r)
			a := q.Mul(b).Add(rest)
			if gotQ, gotR := a.DivRem(b); !gotQ.Equal(q) || !gotR.Equal(rest) || !a.Div(b).Equal(q) {
				t.Fatalf("wrong division of degree %d by %d", a.Degree(), b.Degree())
			}
			if n := 1 + r.IntN(99); !b.InvSeries(n).MulTrunc(b, n).IsOne() {
				t.Fatalf("wrong series to %d terms", n)
			}
		}
	})
}

func TestGCD(t *testing.T) {
	lowerThresholds(t)
	eachField(t, func(t *testing.T, F ff.Field, r *rand.Rand) {
		for round := range 12 {
			// Euclid's algorithm run backwards, with quotients of every degree.
			g := monic(F, r.IntN(6), r)
			a, b := g.Scale(F.Gen()), Zero(F)
			for range r.IntN(40) {
				q := monic(F, 1+r.IntN(1+round%3*2), r).ScaleInt(-1)
				a, b = q.Mul(a).Add(b), a
			}
			switch round % 4 {
			case 1:
				a, b = b, a
			case 2:
				b = b.Add(a)
			}
			d, u, v := a.XGCD(b)
			if !a.GCD(b).Equal(g) || !d.Equal(g) || !u.Mul(a).Add(v.Mul(b)).Equal(g) {
				t.Fatalf("wrong gcd of %s and %s", a.indices(), b.indices())
			}
			if u.Degree() > max(b.Degree()-g.Len(), 0) || v.Degree() > max(a.Degree()-g.Len(), 0) {
				t.Fatalf("the cofactors of degrees %d and %d are too long", u.Degree(), v.Degree())
			}
			roots, want := Random(F, r.IntN(30), r).C, ff.Int(F, 1)
			for root := range slices.Chunk(roots, F.Limbs()) {
				F.Mul(want, want, a.Eval(root))
			}
			if !a.IsZero() && !ff.Equal(FromRoots(F, roots).Resultant(a), want) {
				t.Fatalf("the resultant with %s is not the product of its values", a.indices())
			}
		}
	})
}

func TestModulus(t *testing.T) {
	eachField(t, func(t *testing.T, F ff.Field, r *rand.Rand) {
		for _, n := range []int{1, 2, 9, 37} {
			f := monic(F, n, r)
			m, a, g := NewModulus(f.ScaleInt(-1)), Random(F, 2*n+3, r), Random(F, n+1, r)
			e, power, composed := limbtest.Edgy(r, limbtest.Power(110)), One(F), Zero(F)
			for i := e.BitLen() - 1; i >= 0; i-- {
				if power = m.SqrMod(power); e.Bit(i) == 1 {
					power = power.Mul(g).Rem(f)
				}
			}
			for i := a.Degree(); i >= 0; i-- {
				composed = m.MulMod(composed, g).Add(New(F, a.Coeff(i)))
			}
			inverse, unit := m.InvMod(g)
			for name, ok := range map[string]bool{
				"PowMod":    m.PowMod(nil, g, e).Equal(power),
				"PowX":      m.PowX(nil, e).Equal(m.PowMod(nil, X(F), e)),
				"Frobenius": m.Frobenius(nil).Equal(m.PowX(nil, F.Order())),
				"Compose":   m.Compose(nil, a, g).Equal(composed) && m.Composer(nil, g, 9).Compose(nil, a).Equal(composed),
				"zero":      m.Compose(nil, Zero(F), g).IsZero() && m.Multiplier(g).MulMod(Zero(F)).IsZero() && m.MulMod(g, Zero(F)).IsZero(),
				"InvMod":    unit && m.MulMod(inverse, g).IsOne() || !unit && inverse.Degree() > 0 && f.Rem(inverse).IsZero(),
			} {
				if !ok {
					t.Errorf("%s is wrong in degree %d", name, n)
				}
			}
		}
	})
}

func TestFactorAgainstGP(t *testing.T) {
	inputs := func(F ff.Field) (list []Poly) {
		r := rand.New(rand.NewPCG(3, 4))
		scale := max(F.Order().BitLen()/40, 1)
		if F.Degree() > 1 {
			scale *= 2
		}
		a, b := monic(F, 3, r), monic(F, 2, r)
		equal := monic(F, 2, r)
		for range 8 {
			equal = equal.Mul(monic(F, 3, r))
		}
		return append(list, monic(F, 130/scale, r), a.Pow(6).Mul(b.Pow(4)).Mul(X(F).Pow(9)), equal, One(F).Shift(24).Sub(One(F)), a)
	}
	script := `index(c,p)=if(type(c)=="t_FFELT",subst(c.pol,z,p),lift(c));
run(p,T,v)=my(g=if(#T>2,ffgen(Pol(T,z)*Mod(1,p),z),Mod(1,p)),f=factor(Pol(apply(c->subst(Pol(digits(c,p)),x,g)*g^0,v)))); print(vecsort(vector(#f~,i,[poldegree(f[i,1]),apply(c->index(c,p),Vec(f[i,1])),f[i,2]])));
`
	for _, F := range sampleFields() {
		for _, a := range inputs(F) {
			script += fmt.Sprintf("run(%v,%s,%s);\n", F.Char(), New(F.Prime(), F.Modulus()).indices(), a.indices())
		}
	}
	answers := testenv.GP(t, script)
	text := func(factors []Factor) string {
		var words []string
		for _, f := range factors {
			words = append(words, fmt.Sprintf("[%d, %s, %d]", f.Poly.Degree(), f.Poly.indices(), f.Exp))
		}
		return "[" + strings.Join(words, ", ") + "]"
	}
	trials := map[int]string{}
	limbtest.EachPath(t, func(t *testing.T, _ *rand.Rand) {
		line := 0
		for _, F := range sampleFields() {
			for _, a := range inputs(F) {
				factors := a.Factor(nil)
				shown, working := a.FactorSteps(nil)
				if want := answers[line]; text(factors) != want || text(shown) != want {
					t.Fatalf("over GF(%v), %s has factors\n%s and\n%s, want\n%s", F.Order(), a.indices(), text(factors), text(shown), want)
				}
				linear := 0
				for _, f := range factors {
					if !f.Poly.IsIrreducible(nil) || f.Poly.Mul(factors[len(factors)-1].Poly).IsIrreducible(nil) {
						t.Fatalf("IsIrreducible is wrong about %s", f.Poly.indices())
					}
					if f.Poly.Degree() == 1 {
						linear++
					}
				}
				roots := a.Roots(nil)
				if len(roots) != linear || !a.Rem(FromRoots(F, slices.Concat(roots...))).IsZero() {
					t.Fatalf("wrong roots of %s", a.indices())
				}
				record := ""
				for _, step := range working.Splits {
					record += step.Trial.indices()
				}
				if old, ok := trials[line]; ok && old != record {
					t.Fatalf("the steps for %s depend on the path", a.indices())
				}
				trials[line] = record
				line++
			}
		}
	})
}

// The factors of x^64 − x over GF(2) are the irreducibles of degrees 1, 2, 3 and 6.
func TestStages(t *testing.T) {
	F := gf(2, 1)
	var got [][2]int
	m := NewModulus(One(F).Shift(64).Sub(X(F)))
	for _, part := range m.DistinctDegree(nil, m.Frobenius(nil)) {
		got = append(got, [2]int{part.Degree, len(part.Poly.Factor(nil))})
	}
	if want := [][2]int{{1, 2}, {2, 1}, {3, 2}, {6, 9}}; !slices.Equal(got, want) {
		t.Errorf("degrees and counts are %v, want %v", got, want)
	}
}

// TestIrreducibleCounts compares with Gauss's formula.
func TestIrreducibleCounts(t *testing.T) {
	for _, c := range []struct{ p, k, n, want int }{{2, 1, 10, 99}, {3, 1, 6, 116}, {2, 2, 4, 60}, {3, 2, 3, 240}} {
		F, count := gf(int64(c.p), c.k), 0
		q := int(F.Order().Int64())
		for index := range new(big.Int).Exp(F.Order(), big.NewInt(int64(c.n)), nil).Int64() {
			v := append(ff.NewVec(F, c.n), F.One()...)
			for i, rest := 0, int(index); rest > 0; i, rest = i+1, rest/q {
				F.SetIndex(ff.At(F, v, i), big.NewInt(int64(rest%q)))
			}
			if New(F, v).IsIrreducible(nil) {
				count++
			}
		}
		if count != c.want {
			t.Errorf("%d irreducibles of degree %d over GF(%d), want %d", count, c.n, q, c.want)
		}
	}
}

// Factors of one degree beyond the direct search are found only by the gcds of Rabin's test.
func TestRabinFindsEqualDegrees(t *testing.T) {
	F := gf(1009, 1)
	f := DefaultModulus(nil, F, 40)
	shifted := func(k int64) Poly { return f.Compose(FromInts(F, k, 1)) }
	if f.Mul(shifted(1)).IsIrreducible(nil) || f.Mul(shifted(1)).Mul(shifted(2)).IsIrreducible(nil) || f.Mul(DefaultModulus(nil, F, 41)).IsIrreducible(nil) {
		t.Error("a product is called irreducible")
	}
	if !DefaultModulus(nil, F, 90).IsIrreducible(nil) {
		t.Error("an irreducible polynomial is refused")
	}
}

// TestDefaultModulus has gp apply the rule by brute force, and pins published moduli.
func TestDefaultModulus(t *testing.T) {
	for n, want := range map[int]int64{8: 0x1b, 128: 0x87, 163: 0xc9, 571: 0x425} {
		F := gf(2, n)
		z := ff.New(F)
		if F.Pow(z, F.Gen(), big.NewInt(int64(n))); F.Big(z).Int64() != want {
			t.Errorf("z^%d = %#x, want %#x", n, F.Big(z), want)
		}
	}
	script := `tails(s,i,p)=if(i==0,return(if(s<p,[s],[]))); concat(vector(min(p-1,s>>i)+1,c,[t+(c-1)*x^i|t<-tails(s-(c-1)<<i,i-1,p)]));
rule(p,n)=for(s=0,oo,my(v=[x^n+t|t<-tails(s,min(n-1,12),p),polisirreducible((x^n+t)*Mod(1,p))]); if(#v,return(vecsort(v,f->subst(f,x,p))[1])));
`
	var got []string
	for _, p := range []int64{2, 3, 5, 7, 101, 1<<61 - 1} {
		for _, n := range []int{1, 2, 3, 4, 7, 12, 37, 70} {
			script += fmt.Sprintf("print(Vec(rule(%d,%d)));\n", p, n)
			got = append(got, DefaultModulus(nil, gf(p, 1), n).indices())
		}
	}
	if want := testenv.GP(t, script); !slices.Equal(got, want) {
		t.Errorf("moduli are\n%v, want\n%v", got, want)
	}
}

func TestEmbedding(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for _, c := range [][3]int{{2, 1, 5}, {2, 4, 12}, {2, 35, 70}, {3, 3, 6}, {7, 1, 1}, {7, 1, 4}, {101, 5, 5}, {1<<61 - 1, 4, 8}} {
		F, K := gf(int64(c[0]), c[1]), gf(int64(c[0]), c[2])
		e := NewEmbedding(nil, F, K)
		a, x := Random(F, 1, r).Padded(1), Random(F, 1, r).Padded(1)
		f := func(c ff.Calc, a, x ff.Elem) ff.Elem { return c.Add(c.Mul(a, x, x), a) }
		if !ff.Equal(e.Map(f(ff.Calc{F: F}, a, x)), f(ff.Calc{F: K}, e.Map(a), e.Map(x))) || !ff.IsOne(K, e.Map(F.One())) {
			t.Errorf("%v: not a homomorphism", c)
		}
		if back, ok := e.Preimage(e.Map(x)); !ok || !ff.Equal(back, x) {
			t.Errorf("%v: Preimage does not undo Map", c)
		}
		if _, ok := e.Preimage(K.Gen()); ok != (c[1] == c[2]) {
			t.Errorf("%v: the generator has a preimage: %v", c, ok)
		}
	}
}

func TestConcurrentUse(t *testing.T) {
	for _, F := range []ff.Field{gf(101, 7), ff.NewPrime(limbtest.PrimeBelow(192))} {
		m := NewModulus(monic(F, 70, rand.New(rand.NewPCG(7, 8))))
		results := make([]Poly, 4)
		var group sync.WaitGroup
		for i := range results {
			group.Go(func() { results[i] = m.FrobeniusPower(nil, m.Frobenius(nil), 3) })
		}
		group.Wait()
		want := m.PowX(nil, new(big.Int).Exp(F.Order(), big.NewInt(3), nil))
		if slices.ContainsFunc(results, func(a Poly) bool { return !a.Equal(want) }) {
			t.Error("goroutines disturb each other")
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	err := func() (err error) {
		defer task.Catch(&err)
		monic(gf(65537, 1), 50, rand.New(rand.NewPCG(9, 9))).Factor(&task.Task{Context: ctx})
		return nil
	}()
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func ExamplePoly_Factor() {
	for _, f := range FromInts(ff.NewPrime(big.NewInt(7)), 1, 0, 0, 0, 1).Factor(nil) {
		fmt.Println(f.Poly.indices(), f.Exp)
	}
	// Output:
	// [1, 3, 1] 1
	// [1, 4, 1] 1
}
