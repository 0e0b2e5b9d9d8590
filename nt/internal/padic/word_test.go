package padic

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/ff"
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
