package primeproof

import (
	"cmp"
	"math"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/classpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A discriminant is a fundamental one.
type discriminant struct {
	d      int64
	primes []int64 // the prime discriminants whose product it is
	degree int     // the classes in a genus
	price  float64 // of one order from it, in modular powers
}

// discriminants returns those with low < −D ≤ high, the cheapest first. About one order in
// `tests` is of use. An order costs its share in the square roots of the primes, which is more
// for a large prime as fewer discriminants have it, and its share in the root of a class polynomial.
func discriminants(t *task.Task, low, high int64, tests float64) (list []discriminant) {
	for i, forms := range countForms(t, low, high) {
		n := low + 1 + int64(i)
		if forms == 0 || integer.FundamentalDiscriminant64(-n) != -n {
			continue
		}
		d := discriminant{d: -n, primes: classpoly.PrimeDiscriminants(-n)}
		d.degree = int(forms) >> (len(d.primes) - 1)
		largest := max(slices.Max(d.primes), -slices.Min(d.primes))
		d.price = math.Sqrt(float64(largest))/6 + d.curveCost()/tests + float64(d.degree)/100
		list = append(list, d)
	}
	slices.SortFunc(list, func(a, b discriminant) int { return cmp.Or(cmp.Compare(a.price, b.price), cmp.Compare(b.d, a.d)) })
	return list
}

// curveCost is what a curve with this discriminant costs beyond the least, in modular powers.
func (d *discriminant) curveCost() float64 {
	switch {
	case d.d == -3: // it has six twists to try
		return 30
	case d.d == -4:
		return 15
	case d.degree <= 2:
		return float64(d.degree - 1)
	}
	return 1.7 * math.Pow(float64(d.degree), 1.7)
}

// countForms counts the reduced forms (a, b, c) with each 4ac − b² from low + 1 to high. For a
// fundamental discriminant that is the class number.
func countForms(t *task.Task, low, high int64) []uint16 {
	counts := make([]uint16, high-low)
	for a := int64(1); 3*a*a <= high; a++ {
		t.Check()
		for b := range a + 1 {
			// Both signs of b are reduced, unless b is 0 or a, or c is a.
			signs := uint16(2)
			if b == 0 || b == a {
				signs = 1
			}
			n := 4*a*a - b*b
			if low < n && n <= high {
				counts[n-low-1]++
			}
			for n += 4 * a * (1 + max(low-n, 0)/(4*a)); n <= high; n += 4 * a {
				counts[n-low-1] += signs
			}
		}
	}
	return counts
}
