package padic

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

func TestWordsAgreeWithLongNumbers(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	for _, p := range []uint64{2, 3, 5, 7, 65537, 1<<32 - 5, 1<<64 - 59} {
		P := new(big.Int).SetUint64(p)
		long := NewRing(ff.NewPrime(P), zpoly.FromInts(0, 1), 70)
		for n := 1; long.power(n).word != 0; n++ {
			short := NewRing(long.Residue, long.Modulus, n)
			for range 5 {
				a := long.Random(source)
				a = a.shifted(-a.val)
				x := a.shifted(1 + int(1-p%2) + source.IntN(2))
				if got := task.Must(short.Convert(a).Log()); got.Precision() != n || !long.Convert(got).Sub(task.Must(a.Log())).IsZero() {
					t.Errorf("log %v modulo %d^%d", a.unit, p, n)
				}
				if got := task.Must(short.Convert(x).Exp()); got.Precision() != n || !long.Convert(got).Sub(task.Must(x.Exp())).IsZero() {
					t.Errorf("exp %v modulo %d^%d", x.unit, p, n)
				}
				b, e := short.Convert(a), big.NewInt(11)
				if got := short.unitRoot(b.Pow(e).unit, e, short.residue(b.unit), n); !got.Equal(b.unit) {
					t.Errorf("root %v modulo %d^%d", b.unit, p, n)
				}
			}
		}
	}
}

// Q_p has methods of its own, in place. An extension finds the same numbers by the general ones.
func TestPrimeFieldAgreesWithExtension(t *testing.T) {
	source := rand.New(rand.NewPCG(3, 4))
	for p, modulus := range map[int64]zpoly.Poly{2: zpoly.FromInts(1, 1, 1), 5: zpoly.FromInts(2, 0, 1), 1<<61 - 1: zpoly.FromInts(1, 0, 1)} {
		for _, n := range []int{3, 4, 5, 27, 28, 63, 64, 65, 66, 126, 127, 300} {
			F := ff.NewPrime(big.NewInt(p))
			r, wide := NewRing(F, zpoly.FromInts(0, 1), n), NewRing(ff.NewExtension(F, linalg.Residues(F, linalg.Ints{modulus}).Entries), modulus, n)
			a := r.Random(source).Pad().Add(r.FromInt(p))
			a = a.shifted(-a.val).Pad()
			same := func(what string, got *Elem, want zpoly.Poly) {
				if !got.unit.Equal(want) {
					t.Errorf("%s of %v modulo %d^%d is %v, not %v", what, a.unit, p, n, got.unit, want)
				}
			}
			same("the product with the inverse", a.Inv().Mul(a), unit)
			same("the cube", a.PowWord(3), a.Mul(a).Mul(a).unit)
			same("the lift", r.Teichmuller(r.residue(a.unit)), wide.Teichmuller(wide.residue(a.unit)).unit)
			for _, e := range []*big.Int{big.NewInt(3), big.NewInt(1<<40 + 3)} {
				same("the root", a, r.unitRoot(a.Pow(e).unit, e, r.residue(a.unit), n))
			}
			if square := a.Mul(a); p == 2 {
				same("the square root", task.Must(square.Sqrt()), task.Must(square.evenSqrt(r.residue(unit))).unit)
			}
		}
	}
}
