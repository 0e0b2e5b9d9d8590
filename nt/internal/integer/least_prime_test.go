package integer

import "testing"

func TestTheTableOfLeastPrimesAgreesWithTrialDivision(t *testing.T) {
	for n := uint64(3); n < leastPrimeLimit; n += 2 {
		got, want := leastPrime(n), &trialPrimes[firstTrial(trialPrimes, n)]
		if want.p*want.p > n {
			want = nil
		}
		if got != want {
			t.Fatalf("the least prime of %d is %v, not %v", n, want, got)
		}
	}
}
