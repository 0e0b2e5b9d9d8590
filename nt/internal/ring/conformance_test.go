package ring_test

import (
	"math/big"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/padic"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
	"github.com/hasse-nt/hasse/nt/internal/ring/padics"
	"github.com/hasse-nt/hasse/nt/internal/ring/quotient"
	"github.com/hasse-nt/hasse/nt/internal/ring/ringtest"
	"github.com/hasse-nt/hasse/nt/internal/ring/zmod"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

type builder = func() *ring.Ring

func number(text string) *big.Int { return task.Must(ring.ZZ.Parse(text)).NewInt() }

func zz() *ring.Ring { return ring.ZZ }
func qq() *ring.Ring { return ring.QQ }

func gf(p string, n int) builder {
	return func() *ring.Ring { return finite.Default(nil, number(p), n) }
}
func residues(n string) builder { return func() *ring.Ring { return zmod.New(number(n)) } }

func zq(p string, n int) builder {
	return func() *ring.Ring {
		F := gf(p, n)()
		modulus := zpoly.Lift(F.Modulus().Finite())
		return padics.New(padic.NewRing(F.Field(), modulus, 12), "z")
	}
}

func fractions(R builder) builder { return func() *ring.Ring { return R().FractionField() } }

func modulo(R builder, modulus string) builder {
	return func() *ring.Ring {
		h, name, err := R().ParsePoly(modulus)
		return task.Must(quotient.New(task.Must(h, err), name))
	}
}

func tower(K builder, modulus string) builder {
	return func() *ring.Ring {
		h, name, err := K().ParsePoly(modulus)
		return finite.Tower(nil, task.Must(h, err), name)
	}
}

func TestConformance(t *testing.T) {
	for _, build := range []builder{
		zz, qq,
		gf("2", 1), gf("7", 1), gf("2^64 - 59", 1), gf("2^255 - 19", 1), gf("2", 8), gf("2", 163), gf("3", 5), gf("2^127 - 1", 2),
		tower(gf("2", 2), "v^3 + v + 1"), tower(tower(gf("2", 2), "v^2 + v + z"), "w^2 + w + z*v"), tower(gf("2^127 - 1", 2), "v^2 - z - 2"),
		zq("7", 1), fractions(zq("2", 1)), zq("3", 2), fractions(zq("5", 3)),
		residues("91"), residues("8"), residues("2^64 - 1"), residues("2^64"), residues("2^67 - 1"), residues("6^300"), residues("3^6000"),
		modulo(zz, "i^2 + 1"), modulo(qq, "a^3 - 2"), modulo(qq, "x^2 - 1"), modulo(qq, "x - 3"),
		modulo(gf("7", 1), "x^4 - 1"), modulo(gf("2", 8), "x^3 + z"), modulo(residues("15"), "x^2 + x + 2"),
		modulo(modulo(gf("5", 1), "x^3 - x"), "y^2 - x"), modulo(zq("5", 1), "x^2 - 5"), modulo(fractions(zq("7", 1)), "x^3 - 2"),
	} {
		ringtest.Run(t, build)
	}
}
