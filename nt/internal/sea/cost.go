package sea

// Every choice in a count comes from the model in this file, never from a
// clock, so that the steps are the same on every machine. The unit of cost is
// one modular squaring at degree 1; at degree d it counts as d^1.5.

import (
	"math"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
)

const (
	// Work at a prime or a prime power, in powers x^q of the same degree. An
	// Elkies prime pays for an Atkin prime too.
	elkiesPowers = 2.7
	cyclePowers  = 1.5
	schoofPowers = 3.5
	// additionCost is the cost of one point addition in a batch.
	additionCost = 7.0
	// A further bit of the trace saves about 1/searchShare of the final search.
	searchShare = 4.0
	// maxAdditions bounds the final search, and so its memory.
	maxAdditions = 1 << 23
)

func bitsOf(F ff.Field) float64 { return integer.Log2(F.Order()) }

func squaringCost(degree int) float64 {
	d := float64(degree) + 2 // small degrees are dominated by overhead
	return d * math.Sqrt(d)
}

// price is the cost for each bit gained by some powers x^q at one degree,
// in a field whose size has the given bits.
func price(size, powers float64, degree int, gain float64) float64 {
	return powers * size * squaringCost(degree) / gain
}

func primePrice(size float64, l int) float64 {
	return price(size, elkiesPowers, l+1, math.Log2(float64(l)))
}

// typicalLevel is near the last prime that a count needs.
func typicalLevel(F ff.Field) int { return int(max(0.66*bitsOf(F)-42, 0.25*bitsOf(F), 3)) }

// finalPrice is near the price of the last bit that a count buys.
func finalPrice(F ff.Field) float64 { return primePrice(bitsOf(F), typicalLevel(F)) }

// listWeight is the bits of the trace that one bit less in a list of traces is
// worth. The search has room for few bits, so their value grows with the field.
func listWeight(F ff.Field) float64 { return max(1, 1+0.38*math.Log2(bitsOf(F)/128)) }

// orderCost is the cost of testing the orders up to r at an Atkin prime ℓ, with
// the test for repeated roots.
func orderCost(l, r int) float64 {
	compositions := math.Sqrt(float64(r))
	return (5*math.Sqrt(float64(l)*compositions) + 8*compositions + 15) * squaringCost(l+1)
}

// Cost estimates the seconds that [Count] takes on one core, without
// precomputation. It is infinite where Count refuses.
func Cost(F ff.Field) float64 {
	if checkField(F) != nil {
		return math.Inf(1)
	}
	bits := bitsOf(F)
	seconds := 0.0005 + 0.18*math.Pow(bits/256, 4.2)
	if F.Degree() > 1 {
		seconds *= 1.4 + 25/integer.Log2(F.Char())
	}
	if l := typicalLevel(F); !hasKernels(F, l) {
		seconds *= math.Pow(float64(l+2)/float64(F.Char().Int64()), 2)
	}
	return seconds
}
