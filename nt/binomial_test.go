package nt_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

func TestBinomialsAgreeWithGP(t *testing.T) {
	var script, got []string
	for _, n := range []string{"0", "1", "5", "-1", "-7", "130", "1009", "2^64", "2^64 + 3", "-10^30"} {
		for _, k := range []int{0, 1, 2, 5, 6, 64, 65, 129, 500} {
			script = append(script, fmt.Sprintf("print(binomial(%s, %d))", n, k))
			got = append(got, nt.Must(nt.Binomial(n, k)).String())
		}
	}
	for _, n := range []int{0, 1, 20, 21, 1000} {
		script, got = append(script, fmt.Sprintf("print(%d!)", n)), append(got, nt.Must(nt.Factorial(n)).String())
	}
	for i, want := range testenv.GP(t, strings.Join(script, "\n")) {
		if got[i] != want {
			t.Errorf("%s is %s, not %s", script[i], want, got[i])
		}
	}
	for name, call := range map[string]func(){
		"non-negative": func() { nt.Must(nt.Factorial(-1)) },
		"too large":    func() { nt.Must(nt.Factorial("10^400")) },
		"the limit":    func() { nt.Must(nt.Binomial("10^30", "10^15")) },
	} {
		if err := nt.Try(call); !strings.Contains(fmt.Sprint(err), name) {
			t.Errorf("got %v, want %s", err, name)
		}
	}
}

func ExampleBinomial() {
	fmt.Println(nt.Must(nt.Binomial(10, 3)), nt.Must(nt.Binomial(10, -1)), nt.Must(nt.Binomial("10^20", "10^20 - 1")), nt.Must(nt.Factorial(10)))
	// Output: 120 0 100000000000000000000 3628800
}
