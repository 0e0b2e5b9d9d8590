package traces

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/ecqtest"
	"github.com/hasse-nt/hasse/nt/internal/integer"
)

// The curves have j = 0, j = 1728, large torsion and a model that is not minimal.
const curves = `C = [ellinit(c) | c <- [[0,0,1,-7,6], [0,1], [-1,0], [1,0,0,-1070,7812], [1,-1,1,-122,1721], [0,-1,1,-10,-20], [-3*2^4*401^4, 5*2^6*401^6]]];`

func list[T any](values []T) string { return strings.ReplaceAll(fmt.Sprint(values), " ", ",") }

func TestCoefficientsAgreeWithGP(t *testing.T) {
	ecqtest.Each(t, curves+`foreach(C, E, row(E, ellan(E, 30000)))`, func(m *ecq.Model, want []string) {
		if list(Coefficients[int](nil, m, 30000)[1:]) != want[0] {
			t.Errorf("aₙ of %v differ from gp's", m)
		}
	})
}

func TestLargestPrimesAgreeWithGP(t *testing.T) {
	ecqtest.Each(t, curves+`foreach(C, E, row(E, [ellap(E, p) | p <- primes([10^8 - 5000, 10^8])]))`, func(m *ecq.Model, want []string) {
		var got []int32
		for p := range integer.PrimesBetween(Limit-5000, Limit) {
			got = append(got, At(m, p).A)
		}
		if list(got) != want[0] {
			t.Errorf("a_p of %v differ from gp's", m)
		}
	})
}

func BenchmarkCoefficients(b *testing.B) {
	m := ecqtest.Model(b, "[0,0,1,-7,6]")
	for b.Loop() {
		Coefficients[int](nil, m, 1e6)
	}
}
