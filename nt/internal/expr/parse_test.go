package expr

import (
	"math/big"
	"strings"
	"testing"
)

func TestNumbersAsPeopleWriteThem(t *testing.T) {
	for text, want := range map[string]string{
		"2**61-1": "2305843009213693951", "2⁶¹ − 1": "2305843009213693951", "2^{61} – 1": "2305843009213693951",
		"0xFF": "255", "0xFFFF 0001": "4294901761", "0b101": "5", "007": "7", "1_000": "1000",
		"1 234 567": "1234567", "1\u202f234": "1234", "1,234,567": "1234567", "12345\n678": "12345678",
		"-2^2": "-4", "2^3^2": "512", "2^-2": "1/4", "2⁻¹": "1/2", "(-2)^3": "-8", "(2/3)^-2": "9/4",
		"3·5×7": "105", "2(3+4)": "14", "1/2/3": "1/6", "1-2-3": "-4", "1e6": "1000000", "0.25": "1/4",
		"10!+1": "3628801", "0^0": "1", "(-1)^(10^30+1)": "-1", "\ufeff 5 ": "5",
	} {
		n, err := Parse(text)
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if q := n.number; n.op != constant || q.RatString() != want {
			t.Errorf("%q = %v, want %s", text, q, want)
		}
	}
}

func TestLongNumerals(t *testing.T) {
	want := new(big.Int).Exp(big.NewInt(3), big.NewInt(50000), nil)
	for _, text := range []string{want.String(), "0x" + want.Text(16), "0b" + want.Text(2)} {
		if n, err := Parse(text); err != nil || n.number.Num().Cmp(want) != 0 {
			t.Errorf("misread %.20s…: %v", text, err)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"": "empty", "2^2^2^99": "too large", "1e99999999999": "too large", "(10^9)!": "too large",
		"1/0": "division by zero", "0^-1": "division by zero", "2 3": "operator is missing",
		"1,234": `unexpected ","`, "1.15792E+77": "rounded", "x^y": "exponent", "2^(1/2)": "exponent",
		"(1+2": `expected ")"`, "1+": "the end", "x/2y": "ambiguous", "6/2(1+2)": "ambiguous", "x=1": `"="`,
		strings.Repeat("(", 5000) + "1": "nested", strings.Repeat("-", 5000) + "1": "nested",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %q", text, err, want)
		}
	}
}

func TestVariables(t *testing.T) {
	n, err := ParseEquation("y² + a₁xy + a_3y = 0x^3 + a1")
	if err != nil {
		t.Fatal(err)
	}
	if got := strings.Join(n.Variables(), " "); got != "y a1 x a3" {
		t.Errorf("got %s", got)
	}
}

func FuzzConstantsParseBack(f *testing.F) {
	for _, seed := range []string{"2^255 - 19", "0xFF 00", "3x²/4", "1,234,567!", "1e3+O(7^2)", "-(2/3)⁻²"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		n, err := Parse(text)
		if err != nil {
			return
		}
		if q := n.number; n.op == constant && bitSize(q) < 1<<16 {
			again, err := Parse(q.RatString())
			if err != nil || again.number.Cmp(q) != 0 {
				t.Errorf("%q is %v, which does not parse back: %v", text, q, err)
			}
		}
	})
}
