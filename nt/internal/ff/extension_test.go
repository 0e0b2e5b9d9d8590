package ff

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/limb/limbtest"
)

func parseVec(Fp Field, line string) (v Vec) {
	for _, word := range strings.Split(strings.Trim(line, "[]"), ", ") {
		c, _ := new(big.Int).SetString(word, 10)
		v = append(v, FromBig(Fp, c)...)
	}
	return v
}

// TestExtensionsAgainstGP has gp choose moduli, dense and sparse, and elements, and compute with them.
func TestExtensionsAgainstGP(t *testing.T) {
	sizes := []string{
		"2,2", "2,8", "2,20", "2,21", "2,63", "2,64", "2,65", "2,128", "2,163", "2,571", "2,641",
		"3,2", "3,5", "2^30-35,8", "3,163", "7,97", "101,37", "65537,11", "2^31-1,9", "2^64-59,2", "2^64-59,3", "2^127-1,2", "2^255-19,12",
	}
	script := `show(v,n)=print(Vecrev(if(type(v)=="t_FFELT",v.pol,lift(v)),n));
run(p,n,f)=my(g=ffgen(f*Mod(1,p)),a,b); until(b,a=random(g);b=random(g)); print(p); show(f,n+1); foreach([a,b,a*b,a/b,a^p,a^(p^(n-1)),a^1000003],v,show(v,n)); print(lift(norm(a))); print(lift(trace(a))); print(issquare(a));
both(p,n)=my(f,k); run(p,n,ffinit(p,n)); until(polisirreducible(f*Mod(1,p)),k++; f=x^n+Pol(digits(k,min(p,5)))); run(p,n,f);
`
	for _, size := range sizes {
		script += "both(" + size + ");\n"
	}
	lines := testenv.GP(t, script)
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		for answers := range slices.Chunk(lines, 12) {
			p, _ := new(big.Int).SetString(answers[0], 10)
			Fp := NewPrime(p)
			F := NewExtension(Fp, parseVec(Fp, answers[1]))
			t.Run(fmt.Sprint(p.BitLen(), "^", F.Degree()), func(t *testing.T) {
				checkAnswers(t, F, answers[2:])
				if F.Limbs() < 6 || testenv.Level() > 0 {
					checkVectors(t, F, r)
					checkProducts(t, F, r)
					checkQuotients(t, F, r)
					checkMatrices(t, F, r)
				}
			})
		}
	})
}

func checkAnswers(t *testing.T, F Field, answers []string) {
	Fp := F.Prime()
	elem := func(i int) Elem {
		z := New(F)
		F.FromPrime(z, parseVec(Fp, answers[i]))
		return z
	}
	a, b := elem(0), elem(1)
	for i, op := range []func(z Elem){
		func(z Elem) { F.Mul(z, z, b) },
		func(z Elem) { F.Div(z, z, b) },
		func(z Elem) { F.Frobenius(z, z, 1) },
		func(z Elem) { F.Frobenius(z, z, -1) },
		func(z Elem) { F.Pow(z, z, big.NewInt(1000003)) },
	} {
		z := slices.Clone(a)
		if op(z); !Equal(z, elem(2+i)) {
			t.Errorf("operation %d disagrees with gp", i)
		}
	}
	norm, trace, z, square := New(Fp), New(Fp), New(F), New(F)
	F.Norm(norm, a)
	F.Trace(trace, a)
	if got := fmt.Sprint(Fp.Big(norm), Fp.Big(trace)); got != answers[7]+" "+answers[8] {
		t.Errorf("norm and trace are %s, want %v", got, answers[7:9])
	}
	if want := answers[9] == "1"; F.Legendre(a) >= 0 != want || F.Sqrt(z, a) != want {
		t.Errorf("is a square: want %v", want)
	}
	F.Sqr(square, a)
	F.Sqrt(z, square)
	if F.Neg(b, a); !Equal(z, slices.MinFunc([]Elem{a, b}, func(x, y Elem) int { return Cmp(F, x, y) })) {
		t.Error("Sqrt is not the smaller root")
	}
	if F.SetIndex(z, F.Big(a)); !Equal(z, a) {
		t.Error("SetIndex does not undo Big")
	}
	F.SetCoords(z, append([]*big.Int{new(big.Int)}, F.Coords(a)...))
	if F.Mul(a, a, F.Gen()); !Equal(z, a) {
		t.Error("SetCoords does not reduce")
	}
}

// sampleFields returns a field of each kind.
func sampleFields() []Field {
	extension := func(p *big.Int, n int, tail ...int64) Field {
		Fp := NewPrime(p)
		f := append(NewVec(Fp, n), Fp.One()...)
		for i, c := range tail {
			Fp.SetInt64(At(Fp, f, i), c)
		}
		return NewExtension(Fp, f)
	}
	return []Field{
		NewPrime(big.NewInt(2)), NewPrime(big.NewInt(65537)), NewPrime(limbtest.PrimeBelow(61)),
		NewPrime(limbtest.PrimeBelow(255)), NewPrime(limbtest.PrimeBelow(521)), NewPrime(limbtest.PrimeBelow(640)),
		extension(big.NewInt(2), 163, 1, 0, 0, 1, 0, 0, 1, 1),
		extension(big.NewInt(29), 29, -1, -1), extension(limbtest.PrimeBelow(127), 2, 1),
	}
}

func TestDivisionByZero(t *testing.T) {
	for _, F := range sampleFields() {
		func() {
			defer func() {
				if err, _ := recover().(error); !errors.Is(err, ErrDivisionByZero) {
					t.Errorf("1/0 in GF(%v) gives %v", F.Order(), err)
				}
			}()
			F.Div(New(F), F.One(), New(F))
		}()
	}
}
