package format

import (
	"math/big"
	"strings"
	"testing"
)

func TestSum(t *testing.T) {
	z := append(Sum{Power("z", 1)}, Int(big.NewInt(1))...)
	var s Sum
	s = append(s, Int(big.NewInt(-1)).Times(Power("x", 3))...)
	s = append(s, z.Times(Power("a1", 2))...)
	s = append(s, Rat(big.NewRat(-3, 4)).Times(Power("7", 1))...)
	if got, want := s.String(), "-x^3 + (z + 1)*a1^2 - 3/4*7"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got, want := s.LaTeX(), `-x^{3} + \left(z + 1\right) a_{1}^{2} - \frac{3}{4} \cdot 7`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestLongSumsAreBrokenAndElided(t *testing.T) {
	var s Sum
	for i := 5000; i >= 0; i-- {
		s = append(s, Int(big.NewInt(int64(1e9+i))).Times(Power("x", i))...)
	}
	tex := s.LaTeX()
	if Width(tex) > lineWidth+5 || strings.Count(tex, `\\`) > maxLines+1 ||
		!strings.Contains(tex, "more terms") || !strings.Contains(tex, "+ 1000000000\\end") {
		t.Errorf("got %s", tex)
	}
}
