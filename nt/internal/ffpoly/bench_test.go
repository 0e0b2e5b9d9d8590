package ffpoly

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/limb/limbtest"
)

// measure reports the best time of many short runs, which a busy machine hardly disturbs.
func measure(b *testing.B, name string, work func()) {
	b.Run(name, func(b *testing.B) {
		best, batch := time.Hour, max(b.N/200, 1)
		for range b.N / batch {
			start := time.Now()
			for range batch {
				work()
			}
			best = min(best, time.Since(start))
		}
		b.ReportMetric(float64(best)/float64(batch), "ns/op")
	})
}

func benchmarkFields(b *testing.B, run func(b *testing.B, F ff.Field, r *rand.Rand)) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, bits := range []int{16, 61, 128, 256, 384, 521} {
		b.Run(fmt.Sprint(bits, "bits"), func(b *testing.B) { run(b, ff.NewPrime(limbtest.PrimeBelow(bits)), r) })
	}
	for _, q := range [][2]int{{2, 163}, {2, 571}, {3, 163}, {7, 97}, {101, 37}, {65537, 11}} {
		b.Run(fmt.Sprint(q[0], "to", q[1]), func(b *testing.B) { run(b, gf(int64(q[0]), q[1]), r) })
	}
	b.Run("127bits-squared", func(b *testing.B) { run(b, NewField(nil, limbtest.PrimeBelow(127), 2), r) })
}

func BenchmarkField(b *testing.B) {
	benchmarkFields(b, func(b *testing.B, F ff.Field, r *rand.Rand) {
		x, y, z := Random(F, 256, r).Padded(256), Random(F, 256, r).Padded(256), ff.NewVec(F, 256)
		u, v, w := ff.At(F, x, 0), ff.At(F, y, 0), ff.New(F)
		measure(b, "Add", func() { F.Add(w, u, v) })
		measure(b, "Mul", func() { F.Mul(w, u, v) })
		measure(b, "Inv", func() { F.Inv(w, u); F.Add(u, w, v) })
		measure(b, "Legendre", func() { F.Legendre(u) })
		measure(b, "VecMul256", func() { F.VecMul(z, x, y) })
		measure(b, "VecAddMul256", func() { F.VecAddMul(z, x, v) })
		measure(b, "VecInv256", func() { F.VecInv(z, x) })
		measure(b, "Dot256", func() { F.Dot(w, x, y) })
	})
}

func BenchmarkModulus(b *testing.B) {
	benchmarkFields(b, func(b *testing.B, F ff.Field, r *rand.Rand) {
		for _, n := range []int{10, 30, 70, 128, 200, 400} {
			b.Run(fmt.Sprint("n", n), func(b *testing.B) {
				f, x, y := monic(F, n, r), Random(F, n, r), Random(F, n, r)
				m, z := NewModulus(f), ff.NewVec(F, n)
				measure(b, "New", func() { NewModulus(f) })
				measure(b, "Sqr", func() { m.ring.Mul(z, x.C, x.C) })
				measure(b, "Mul", func() { m.ring.Mul(z, x.C, y.C) })
				measure(b, "Compose", func() { m.Compose(nil, x, y) })
				measure(b, "GCD", func() { f.GCD(x) })
				measure(b, "InvMod", func() { m.InvMod(x) })
				measure(b, "Frobenius", func() { m.Frobenius(nil) })
			})
		}
	})
}

func BenchmarkFactor(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, c := range [][2]int{{255, 200}, {61, 1000}} {
		F := ff.NewPrime(limbtest.PrimeBelow(c[0]))
		f := monic(F, c[1], r)
		measure(b, fmt.Sprint(c[0], "bits"), func() { f.Factor(nil) })
	}
}

func BenchmarkDefaultModulus(b *testing.B) {
	for _, c := range [][2]int64{{2, 571}, {2, 4000}, {3, 163}, {3, 2000}, {101, 37}, {65537, 1000}} {
		measure(b, fmt.Sprint(c[0], "to", c[1]), func() { NewField(nil, big.NewInt(c[0]), int(c[1])) })
	}
}
