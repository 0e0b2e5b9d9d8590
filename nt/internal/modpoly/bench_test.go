package modpoly

import (
	"fmt"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// BenchmarkCompute is for profiling: it passes by the table and the caches.
func BenchmarkCompute(b *testing.B) {
	t := &task.Task{Workers: 1}
	for _, l := range []int{41, 101, 199} {
		b.Run(fmt.Sprint("classical-", l), func(b *testing.B) {
			for b.Loop() {
				normOfCubeRoot(t, rootOfJ(kindCubeRoot, l, 3).polynomial(t))
			}
		})
	}
	for _, l := range []int{277, 397} {
		b.Run(fmt.Sprint("atkin-", l), func(b *testing.B) {
			for b.Loop() {
				computeAtkin(t, l)
			}
		})
	}
}
