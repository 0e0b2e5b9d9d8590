package reals

import (
	"math/rand/v2"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/ring/ringtest"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

func TestConformance(t *testing.T) {
	for _, digits := range []int{1, 15, 50, 300} {
		ringtest.Run(t, New(digits, false).Ring)
		ringtest.Run(t, New(digits, true).Ring)
	}
}

// However few digits are left, the text stands for the number, and for no other that it can tell apart.
func TestRoughNumbersReadBack(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		k := New(1+source.IntN(40), source.IntN(2) == 0)
		r := k.Ring()
		x := r.Int(source.Int64N(2e6) - 1e6).DivInt(7).Add(r.Gen().MulInt(source.Int64N(1e6)).Mul(r.Int(3).Pow(-source.IntN(60))))
		x = x.Add(r.Elem(k.Blur(float64(20 - source.IntN(200))))).Mul(r.Int(10).Pow(source.IntN(200) - 100))
		if back := task.Must(r.Parse(x.String())); !back.Equal(x) || !x.Equal(back) {
			t.Fatalf("%v reads back as %v", x, back)
		}
		if unbox(x.Value()).HasDigits() && x.Equal(x.MulInt(-9)) {
			t.Fatalf("%v equals %v", x, x.MulInt(-9))
		}
	}
}
