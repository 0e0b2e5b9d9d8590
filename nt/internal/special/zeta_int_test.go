package special

import (
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
)

func TestZetaOfIntAgreesWithEulerMaclaurin(t *testing.T) {
	for _, prec := range []uint{64, 200, bigfloat.ShortBits, 300} {
		for k := 3; k < 32; k++ {
			want := eulerMaclaurin(nil, bigfloat.Int(k, 400).Complex()).Re
			if lost := want.Sub(zetaOfInt(nil, k, prec)).Exponent() + int(prec); lost > 2 {
				t.Errorf("ζ(%d) loses %d of %d bits", k, lost, prec)
			}
		}
	}
}

func TestIntegerLogs(t *testing.T) {
	logs := integerLogs{prec: 9000}
	for _, n := range []int{2, 3, 9, 47, 360, 1439, 2879, 65537} {
		want := bigfloat.Int(n, 9100).Log()
		if lost := want.Sub(logs.of(n)).Exponent() - want.Exponent() + 9000; lost > 0 {
			t.Errorf("log %d loses %d bits", n, lost)
		}
	}
}
