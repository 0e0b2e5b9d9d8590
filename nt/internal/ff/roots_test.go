package ff

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func extensionBy(p int64, degree int, tail map[int]int64) Field {
	Fp := NewPrime(big.NewInt(p))
	f := append(NewVec(Fp, degree), Fp.One()...)
	for i, c := range tail {
		Fp.SetInt64(At(Fp, f, i), c)
	}
	return NewExtension(Fp, f)
}

func TestEverySquareRootOfSmallFields(t *testing.T) {
	for _, F := range []Field{
		NewPrime(big.NewInt(3)), NewPrime(big.NewInt(97)), NewPrime(big.NewInt(257)),
		extensionBy(3, 2, map[int]int64{0: 1}), extensionBy(5, 2, map[int]int64{0: 2, 1: 1}),
		extensionBy(17, 2, map[int]int64{0: 3, 1: 16}), extensionBy(3, 3, map[int]int64{0: 1, 1: 2}),
	} {
		x, q, first := New(F), F.Order().Int64(), map[int64]int64{}
		for i := q - 1; i >= 0; i-- {
			F.SetIndex(x, big.NewInt(i))
			F.Sqr(x, x)
			first[F.Big(x).Int64()] = i
		}
		for i := range q {
			F.SetIndex(x, big.NewInt(i))
			want, square := first[i]
			if ok := F.Sqrt(x, x); ok != square || ok && F.Big(x).Int64() != want {
				t.Errorf("element %d of GF(%d) has the root %v (%v), want %d (%v)", i, q, F.Big(x), ok, want, square)
			}
		}
	}
}

// Seeded random points depend on which root it is, so both methods must give the same.
func TestSolveQuadraticChoosesItsRoot(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, F := range []Field{
		NewPrime(big.NewInt(2)), extensionBy(2, 2, map[int]int64{0: 1, 1: 1}),
		extensionBy(2, 8, map[int]int64{0: 1, 1: 1, 3: 1, 4: 1}), extensionBy(2, 127, map[int]int64{0: 1, 1: 1}),
		extensionBy(2, 128, map[int]int64{0: 1, 1: 1, 2: 1, 7: 1}),
	} {
		c, d, trace := Calc{F}, Int(F, 1), Elem{0}
		for F.Trace(trace, d); trace[0] == 0; F.Trace(trace, d) {
			d = c.Mul(d, F.Gen())
		}
		if !Equal(d, TraceOne(F)) {
			t.Errorf("degree %d: TraceOne is %x, want %x", F.Degree(), TraceOne(F), d)
		}
		for range 3 * callsBeforeMatrix {
			want := New(F)
			F.Random(want, r)
			F.Trace(trace, c.Mul(d, want, want))
			want[0] ^= trace[0]
			image, got := c.Add(c.Sqr(want), want), New(F)
			if !SolveQuadratic(F, got, image) || !Equal(got, want) || SolveQuadratic(F, got, c.Add(image, d)) {
				t.Fatalf("degree %d: the root for %x is %x, want %x", F.Degree(), image, got, want)
			}
		}
	}
}
