package sparse

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// The equations are made to hold for small known values, so those are the solution for every modulus.
func TestSolveRecoversTheValues(t *testing.T) {
	const n = 150
	r := rand.New(rand.NewPCG(2, 2))
	value := func(j int) int64 { return int64(j + 1) }
	var equations []Equation
	for len(equations) < 2*n {
		var e Equation
		var sum int64
		for range 6 {
			e = append(e, int32(r.IntN(2*n)-n))
			j, sign := Column(e[len(e)-1])
			sum += sign * value(j)
		}
		if 0 < sum && sum <= n {
			equations = append(equations, append(e, ^int32(sum-1)))
		}
	}
	equations = append(equations, Equation{n - 1, 0, ^n}) // its last unknown is in no other
	for _, size := range []uint{33, 64, 65, 104, 105, 128, 129, MaxModulusBits} {
		m := new(big.Int).Lsh(big.NewInt(1), size)
		for !m.ProbablyPrime(0) {
			m.Sub(m, big.NewInt(1))
		}
		for j, got := range Solve(nil, equations, n+1, 0, m) {
			if got == nil || got.Cmp(big.NewInt(value(j))) != 0 {
				t.Fatalf("modulo %v, unknown %d is %v", m, j, got)
			}
		}
	}
}
