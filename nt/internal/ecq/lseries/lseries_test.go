package lseries

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/ecqtest"
	"github.com/hasse-nt/hasse/nt/internal/ecq/local"
)

// Each value must lie within the error that it claims, and the claim must be useful.
func TestTaylorAgreesWithGP(t *testing.T) {
	script := `{localprec(57); foreach(["11a1", "37a1", "389a1", "5077a1"], name, E = ellinit(name);
		foreach([[1, 0], [1, 1], [1, 3], [0, 1], [3/2, 0], [-7/2, 2], [1 + 13*I, 0], [1/4 - 3*I, 1], [30, 0]], c,
			v = lfun(E, c[1], c[2]) / c[2]!; row(E, real(c[1])*4, imag(c[1]), c[2], real(v), imag(v))))}`
	ecqtest.Each(t, script, func(m *ecq.Model, want []string) {
		const bits = 100
		number := func(i int) int { n, _ := strconv.Atoi(want[i]); return n }
		s, r := bigfloat.Complex{Re: bigfloat.New(float64(number(0))/4, bits), Im: bigfloat.New(float64(number(1)), bits)}, number(2)
		coeffs, err := New(local.Reduce(nil, m)).Taylor(nil, s, r+1, bits)
		if err != nil {
			t.Fatal(err)
		}
		c, what := coeffs[r], fmt.Sprint(m, want[:3])
		ecqtest.Near(t, what, c.Re, want[3], c.Error)
		ecqtest.Near(t, what, c.Im, want[4], c.Error)
		if c.Error > max(c.Exponent(), 0)-bits+12 {
			t.Errorf("%s: the error is 2^%d", what, c.Error)
		}
	})
}

func TestHugeConductorIsRefused(t *testing.T) {
	if _, err := New(local.Reduce(nil, ecqtest.Model(t, "[0,0,0,1000003,7]"))).Rank(nil); err == nil {
		t.Error("no error")
	}
}
