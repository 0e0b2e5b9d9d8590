package sea

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/hasse-nt/hasse/internal/cputime"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// BenchmarkCount is for profiling, and for fitting the model in cost.go. Each
// iteration counts another curve.
func BenchmarkCount(b *testing.B) {
	fields := []ff.Field{field(101, 37), field(65537, 11), ffpoly.NewField(nil, primeField(127).Order(), 2)}
	for _, bits := range []int{64, 80, 128, 192, 256, 384, 521} {
		low := new(big.Int).Lsh(big.NewInt(1), uint(bits-1))
		fields = append(fields, ff.NewPrime(integer.NextPrime(nil, low.Add(low, task.Below(task.Rand(1), low)))))
	}
	for _, F := range fields {
		b.Run(fmt.Sprintf("%dx%d", F.Char().BitLen(), F.Degree()), func(b *testing.B) {
			start, levels, additions := cputime.Used().Seconds(), 0, 0
			for i := uint64(0); b.Loop(); i++ {
				E := randomCurve(F, i, true)
				r := task.Must(Count(&task.Task{Workers: 1}, F, E.A4, E.A6, Options{}))
				for _, s := range r.Steps {
					if s.Kind == KindElkies || s.Kind == KindAtkin {
						levels++
					}
				}
				if r.Match != nil {
					additions += r.Match.BabySteps + r.Match.GiantSteps
				}
			}
			n := float64(b.N)
			b.ReportMetric((cputime.Used().Seconds()-start)*1e3/n, "cpu-ms/op")
			b.ReportMetric(Cost(F)*1e3, "model-ms")
			b.ReportMetric(float64(levels)/n, "primes/op")
			b.ReportMetric(float64(additions)/n, "additions/op")
		})
	}
}
