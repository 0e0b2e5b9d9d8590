package ring

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// edgeWord draws a number of at most so many bits, and often the largest.
func edgeWord(source *rand.Rand, bits int) int64 {
	n := int64(math.MaxInt64) >> (wordBits - bits)
	switch source.IntN(4) {
	case 0:
		n = source.Int64N(n) + 1
	case 1:
		n = source.Int64N(3)
	}
	return n
}

func edgePoly(source *rand.Rand, length int) *wordPoly {
	z, bits, sign := newWordPoly(length), []int{1, 3, 9, 20, 29, 30, 31, 32, 59, 60, 61, 62, 63}[source.IntN(13)], source.IntN(3)
	for i := range z.num {
		z.num[i] = edgeWord(source, bits)
		if sign == 0 || sign == 1 && source.IntN(2) == 0 {
			z.num[i] = -z.num[i]
		}
	}
	if source.IntN(2) == 0 {
		return z.over(1)
	}
	return z.over(max(edgeWord(source, 1+source.IntN(wordBits)), 1))
}

// Each operation in words, at sizes on both sides of its overflow, against the same on a list of fractions.
func TestWordsAgreeWithLists(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	list := func(c coefficients) densePoly { return QQ.list(Poly{QQ, c}.Coeffs()) }
	for range 3000 {
		a, b := edgePoly(source, source.IntN(8)), edgePoly(source, source.IntN(5))
		if source.IntN(2) == 0 {
			b = copyWords(append(b.num, 1)).over(1)
		}
		x, y, n := list(a), list(b), 1+source.IntN(9)
		c := QQ.Int(-edgeWord(source, 1+source.IntN(wordBits))).DivInt(1 + source.Int64N(3)*source.Int64N(1000))
		check := func(name string, got coefficients, want coefficients) {
			t.Helper()
			f, g := Poly{QQ, got}, Poly{QQ, want}
			num, den := f.Fraction()
			if !f.Equal(g) || !f.Equal(QQ.Poly(g.Coeffs()...)) || den.Sign() <= 0 || !isOne(num.Content(den)) {
				t.Fatalf("%s of %v and %v, with %v and %d: got %v, want %v", name, a, b, c, n, f.Coeffs(), g.Coeffs())
			}
		}
		check("sum", a.add(b), x.add(y))
		check("difference", a.sub(b), x.sub(y))
		check("product", a.mul(b), x.mul(y))
		check("short product", a.mulTrunc(b, n), x.mul(y).trunc(n))
		check("cube", a.pow(3), x.mul(x).mul(x))
		check("multiple", a.scale(c), x.scale(c))
		check("derivative", a.derivative(), x.derivative())
		check("shift", a.shift(n-5), x.shift(n-5))
		check("slice", Poly{QQ, a}.slice(2, n).c, x.shift(-2).trunc(n))
		check("value", QQ.Poly(a.eval(c)).c, QQ.Poly(Poly{QQ, x}.Eval(c)).c)
		check("combination", QQ.Combination([]Elem{c, QQ.Int(3)}, []Poly{{QQ, a}, {QQ, b}}).c, x.scale(c).add(y.scale(QQ.Int(3))))
		check("spread", QQ.spread([]Value{{Box: a}, {Box: b}}, 8).c, x.add(y.shift(8)))
		if a.length() > 1 {
			var composed coefficients = densePoly{over: QQ}
			for i := a.length() - 1; i >= 0; i-- {
				composed = composed.mul(y).add(QQ.list([]Elem{a.at(QQ, i)}))
			}
			check("composition", a.compose(b), composed)
			inner := Poly{QQ, b}.Shift(1)
			check("composition of series", Poly{QQ, a}.composeSeries(inner, n).c, wide(a).compose(inner.c).trunc(n))
		}
		if b.length() == 0 {
			continue
		}
		q, r := a.divRem(b)
		wantQ, wantR := x.divRem(y)
		check("quotient", q, wantQ)
		check("remainder", r, wantR)
		check("remainder alone", a.rem(b), wantR)
		g, u, v := Poly{QQ, a}.XGCD(Poly{QQ, b})
		wantG, wantU, _ := Poly{QQ, a}.euclid(Poly{QQ, b}, func(Poly) bool { return true })
		check("gcd", g.c, wantG.c)
		check("cofactor", u.c, wantU.c)
		check("Bézout's identity", u.Mul(Poly{QQ, a}).Add(v.Mul(Poly{QQ, b})).c, wantG.c)
		if b.length() > 1 {
			_, square := wantR.mul(wantR).divRem(y)
			check("product modulo", NewModulus(Poly{QQ, b}).Mul(Poly{QQ, r}, Poly{QQ, r}).c, square)
		}
		if b.num[0] != 0 {
			check("series", Poly{QQ, a}.divSeries(Poly{QQ, b}, n).c.mul(b).trunc(n), x.trunc(n))
		}
	}
}

func TestProductsWithGaps(t *testing.T) {
	source := rand.New(rand.NewPCG(5, 6))
	for range 300 {
		k := 2 + source.IntN(3)
		draw := func() Poly {
			num := edgePoly(source, 1+source.IntN(6)).num.Wide().Scale(new(big.Int).Lsh(bigOne, 70))
			return QQ.PolyFromZ(num.Inflate(k * (1 + source.IntN(2))).Shift(source.IntN(5)))
		}
		a, b, n := draw(), draw(), 1+source.IntN(40)
		if source.IntN(3) == 0 {
			b = a
		}
		if want := (Poly{QQ, QQ.list(a.Coeffs()).mul(QQ.list(b.Coeffs()))}).Trunc(n); !a.MulTrunc(b, n).Equal(want) {
			t.Fatalf("%v times %v, to %d terms", a.Coeffs(), b.Coeffs(), n)
		}
	}
}

func TestSurelyCoprimeSeesEveryCommonFactor(t *testing.T) {
	source := rand.New(rand.NewPCG(3, 4))
	coprime := 0
	for range 2000 {
		a, b := edgePoly(source, 1+source.IntN(5)), edgePoly(source, 1+source.IntN(5))
		common := copyWords(zpoly.Words{source.Int64N(5) - 2, source.Int64N(2)}).over(1)
		x, y, ok := bothWords(a.mul(common), b.mul(common))
		if !ok || x.length() == 0 || y.length() == 0 || !x.num.SurelyCoprime(y.num) {
			continue
		}
		coprime++
		if x.num.Wide().Resultant(y.num.Wide()).Cmp(new(big.Int)) == 0 {
			t.Fatalf("%v and %v have a common factor", x.num, y.num)
		}
	}
	if coprime < 200 {
		t.Errorf("only %d pairs were found coprime", coprime)
	}
}
