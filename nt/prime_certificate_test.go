package nt_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

// primesToProve has random primes, and some whose N − 1 has many twos, leads to another large prime, or is smooth.
func primesToProve(t *testing.T) []string {
	return testenv.GP(t, fmt.Sprintf(`setrand(1); P(b) = randomprime([2^(b-1), 2^b]);
		above(m) = my(k = 2); while(!ispseudoprime(k*m + 1), k += 2); k*m + 1;
		apply(p -> print(p), [2, 3, 101, precprime(2^64), nextprime(2^64), 2^89 - 1, 2^127 - 1, 2^255 - 19, 27! + 1, above(2^200), above(above(above(2^70))), above(2^60*P(150))]);
		forstep(b = 65, %d, %d, print(P(b)))`, []int{300, 600, 1200}[testenv.Level()], []int{9, 5, 3}[testenv.Level()]))
}

func TestGPAcceptsOurCertificates(t *testing.T) {
	var claims []string
	kinds := map[bool]int{}
	for _, p := range primesToProve(t) {
		c := nt.Must(nt.ProvePrime(p, nt.Threads(1)))
		if err := c.Verify(); err != nil || c.Prime().String() != p {
			t.Errorf("%s: %v", p, err)
		}
		if other := nt.Must(nt.ProvePrime(p, nt.Threads(3))); other.PARI() != c.PARI() {
			t.Errorf("the certificate for %s depends on the threads", p)
		}
		if steps := c.Steps(); len(steps) > 1 {
			kinds[steps[0].Trace == nil]++
		}
		claims = append(claims, "primecertisvalid("+c.PARI()+")")
	}
	if kinds[true] == 0 || kinds[false] == 0 {
		t.Errorf("one kind of chain never came: %v", kinds)
	}
	gpAgrees(t, "", claims)
}

func TestWeAcceptTheCertificatesOfGP(t *testing.T) {
	script := "apply(p -> print(primecert(p)); if(p < 2^140, print(primecert(p, 1))), [" + strings.Join(primesToProve(t), ", ") + "]);"
	for _, text := range testenv.GP(t, script) {
		c, err := nt.ReadPrimeCertificate(text)
		if err != nil || c.Verify() != nil || c.PARI() != text {
			t.Errorf("%s: %v, %v", text, err, c.Verify())
		}
	}
}

// Each number of a certificate is changed in turn. Now and then that gives another valid one, so gp is the judge.
func TestDamagedCertificatesAreRejected(t *testing.T) {
	for _, p := range []string{"10^50 + 151", "36893488147419104219"} {
		text, accepted, tried := nt.Must(nt.ProvePrime(p)).PARI(), []string{"1"}, 0
		for _, at := range regexp.MustCompile(`-?\d+`).FindAllStringIndex(text, -1) {
			n := nt.Must(nt.Int(text[at[0]:at[1]]))
			for _, change := range []string{"%v + 1", "%v - 2", "2*(%v) + 6", "0*(%v) - 1", "%v + 2^70"} {
				damaged := fmt.Sprint(text[:at[0]], nt.Must(nt.Int(fmt.Sprintf(change, n))), text[at[1]:])
				if c, err := nt.ReadPrimeCertificate(damaged); err == nil && c.String() != "" && c.Verify() == nil {
					accepted = append(accepted, "primecertisvalid("+damaged+")")
				}
				tried++
			}
		}
		if len(accepted) > tried/4 {
			t.Errorf("%d of %d damaged certificates pass", len(accepted)-1, tried)
		}
		gpAgrees(t, "", accepted)
	}
}

// Each of these fails just one condition of a theorem.
func TestForgedCertificatesAreRejected(t *testing.T) {
	chain := nt.Must(nt.ProvePrime("10^50 + 151")).PARI()
	for text, want := range map[string]string{
		"3825123056546413051":  "not a prime", // it passes the strong test to nine bases
		"1":                    "not a prime",
		"-7":                   "not a prime",
		"18446744073709551629": "no step proves",
		chain[:strings.Index(chain, "]]")] + "]]]": "no step proves",
		"[1729, [2, 3]]":                "is not 1", // Carmichael's numbers
		"[252601, [5, 2]]":              "no valid witness",
		"[2047, [11, 2]]":               "product of two",
		"[1000003, [2, 3]]":             "cube root",
		"[1000003, [2, 3, 3, 3, 3, 3]]": "listed twice",
		"[1000003, [500001]]":           "not a prime",
		"[1000003, [0]]":                "not a prime",
		"[1, []]":                       "less than 3",
		"[[101, 0, 0, 1, [1, 1]]]":      "no positive divisor",
		"[[101, 101, 1, 1, [1, 1]]]":    "1 is not a prime",
		"[[101, 55, 1, 1, [1, 1]]]":     "Hasse",
		"[[101, 0, 6, 0, [1, 2]]]":      "does not exceed", // 17 is just below 17.4
		"[[101, 1, 1, 0, [1, 1]]]":      "discriminant",    // y² = x³, whose smooth points have the order 101
	} {
		if err := nt.Must(nt.ReadPrimeCertificate(text)).Verify(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, where %q was expected", text, err, want)
		}
	}
}

// Modulo one prime of N the point s·P is zero, and modulo the other it has the order q. So it is
// not zero modulo N, and q times it is.
func TestCurveThatIsRightModuloOnePrime(t *testing.T) {
	text := testenv.GP(t, `setrand(1); p = 5; l = 1000003; N = p*l;
		find() = while(1, my(E = ellinit([random(N), random(N)], l), q, s, P); if(#E == 0, next); q = ellcard(E); if(!isprime(q), next); s = round(N/q); \
			if(s == 5 && (N + 1 - s*q)^2 < 4*N, P = lift(random(E)); \
				return([[N, N + 1 - s*q, s, lift(chinese(E.a4, Mod(3, p))), [lift(chinese(Mod(P[1], l), Mod(1, p))), lift(chinese(Mod(P[2], l), Mod(1, p)))]]])));
		print(find()); print(ellorder(ellinit([3, 2], 5), [1, 1]))`)
	if err := nt.Must(nt.ReadPrimeCertificate(text[0])).Verify(); text[1] != "5" || err == nil || !strings.Contains(err.Error(), "zero modulo a prime") {
		t.Errorf("%s: %v", text, err)
	}
}

func TestCertificateTexts(t *testing.T) {
	type record struct{ Proof, Missing nt.PrimeCertificate }
	var read record
	stored := record{Proof: nt.Must(nt.ProvePrime("2^255 - 19"))}
	if err := json.Unmarshal(nt.Must(json.Marshal(stored)), &read); err != nil || read.Proof.PARI() != stored.Proof.PARI() {
		t.Errorf("%v, %v", read, err)
	}
	if read.Missing.String() != "<unset>" || read.Missing.Verify() == nil {
		t.Errorf("the zero certificate is %v", read.Missing)
	}
	stored.Proof.Steps()[0].N.SetInt64(4)
	if stored.Proof.Prime().SetInt64(4); stored.Proof.Verify() != nil {
		t.Error("a certificate was changed from outside")
	}
	for _, text := range []string{"", "[]", "[[]]", "[7, [2, 3]", "[7 [2]]", "7 8", "[[7, 1, 1, 1, [1]]]", "[7, [[2, 3, 2]]]", "0x7", "[7,]", strings.Repeat("[", 1e6), strings.Repeat("9", 1e6)} {
		if _, err := nt.ReadPrimeCertificate(text); err == nil {
			t.Errorf("%.30q was read", text)
		}
	}
	if err := nt.Must(nt.ReadPrimeCertificate(" [ 7,\r\n [2 , 3] ];\n")).Verify(); err != nil {
		t.Error(err)
	}
}

func TestProvePrimeRefusesAndStops(t *testing.T) {
	for _, n := range []nt.Number{-7, 0, 1, 561, "2^128 + 1"} {
		if _, err := nt.ProvePrime(n); err == nil || !strings.Contains(err.Error(), "is not a prime") {
			t.Errorf("%v: %v", n, err)
		}
	}
	c := nt.Must(nt.ProvePrime("10^100 + 267"))
	for _, err := range []error{errorOf(nt.ProvePrime(c.Prime(), stopAt(t, "Proving")...)), c.Verify(append(stopAt(t, "Checking"), nt.Threads(1))...)} {
		if !errors.Is(err, context.Canceled) {
			t.Error(err)
		}
	}
}

func TestKnownPrimesGiveAProofFromFactors(t *testing.T) {
	v := testenv.GP(t, "q = 2^61 - 1; r = nextprime(2^100); k = 2; while(!isprime(k*q*r + 1), k += 2); print(k*q*r + 1)")
	steps := nt.Must(nt.ProvePrime(v[0], nt.KnownPrimes(new(big.Int).SetUint64(1<<61-1)))).Steps()
	if len(steps) != 1 || steps[0].Trace != nil || len(steps[0].Witnesses) != 1 {
		t.Errorf("%+v", steps)
	}
}
