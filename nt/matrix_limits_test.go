package nt_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

// weightedCycle is c times the matrix of a cycle of length n.
func weightedCycle(c nt.Number, n int) nt.Mat {
	return nt.Must(nt.MatrixOf(nt.ZZ, n, n, func(i, j int) nt.Number {
		if j == (i+1)%n {
			return c
		}
		return 0
	}))
}

func TestOversizedMatricesAreRefusedInLittleMemory(t *testing.T) {
	// The powers have the trace 0, and only one term in their remainder by the characteristic polynomial.
	for name, work := range map[string]func(){
		"swap":   func() { weightedCycle(2, 2).Pow("2^40") },
		"cycle":  func() { weightedCycle(3, 7).Pow("2^40") },
		"weight": func() { weightedCycle("2^10000000", 3).Pow(32) },
		"inverse": func() {
			r := rand.New(rand.NewPCG(1, 2))
			nt.Must(nt.MatrixOf(nt.ZZ, 420, 420, func(int, int) nt.Number { return r.Int64() })).Inv()
		},
	} {
		t.Run(name, func(t *testing.T) {
			testenv.MemoryCap(t, 500, func() {
				if err := nt.Try(work); err == nil || !strings.Contains(err.Error(), "too large") {
					t.Errorf("the failure is %v", err)
				}
			})
		})
	}
}

func TestMatrixMemoryFollowsTheAnswer(t *testing.T) {
	testenv.MemoryCap(t, 400, func() {
		// The determinant has 300,000 bits, and all but 3,000 of them cancel.
		M := weightedCycle("2^3000 + 1", 100)
		if !M.Inv().Equal(weightedCycle(1, 100).Transpose().Div("2^3000 + 1")) {
			t.Error("wrong inverse of a weighted cycle")
		}
		tall := nt.Must(nt.MatrixOf(nt.ZZ, 800, 1, func(i, _ int) nt.Number { return 6 * (i*i%1009 - 500) }))
		if form := nt.Must(tall.HermiteTransform()); !form.U.Mul(tall).Equal(form.Form) || !form.Form.At(0, 0).Equal(6) {
			t.Error("wrong transformation of a column")
		}
		if got := matrixOver(nt.ZZ, "[1, 3; 0, 1]").Pow("2^5000"); !got.Equal("[1, 3*2^5000; 0, 1]") {
			t.Errorf("a unipotent power is %.100v", got)
		}
	})
}
