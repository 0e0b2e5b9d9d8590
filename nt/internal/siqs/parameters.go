package siqs

import "math"

// minParallelBits is the size from which the work outweighs the start of threads.
const minParallelBits = 120

// maxPrimes keeps the index of a prime, and its column, within 16 bits.
const maxPrimes = 1<<16 - 8

// parameters are the choices for numbers of one size.
type parameters struct {
	bits   int
	primes int     // in the factor base
	length int     // of the block, at most 2¹⁶
	small  int     // the first so many primes are not sieved, as they cost much and say little
	large  float64 // the bound on a large prime, over the last prime of the base
	double float64 // the bound on a product of two large primes, as a power of that on one; or 1
	slack  float64 // the bits that the threshold leaves for the primes that are not sieved
	factor float64 // the bits of a prime of A
}

// table comes from the test Calibrate.
var table = []parameters{
	{64, 64, 1 << 11, 8, 15, 1, 5, 7},
	{83, 96, 1 << 12, 8, 20, 1, 4, 7.5},
	{100, 176, 1 << 13, 8, 30, 1, 5, 8},
	{116, 320, 1 << 13, 16, 50, 1, 8, 8.5},
	{133, 600, 1 << 14, 16, 70, 1, 10, 9},
	{150, 1000, 1 << 14, 24, 90, 1, 13, 9.5},
	{166, 1700, 1 << 14, 24, 120, 1, 14, 10},
	{183, 2800, 1 << 15, 32, 120, 1, 16, 10.5},
	{200, 4500, 1 << 15, 32, 120, 1, 17, 11},
	{216, 8000, 1 << 15, 32, 120, 1, 18, 11},
	{233, 11000, 1 << 15, 32, 100, 1.75, 12, 11},
	{266, 26000, 1 << 16, 40, 100, 1.8, 14, 11.5},
	{299, 52000, 1 << 16, 40, 120, 1.85, 15, 12},
	{MaxBits, maxPrimes, 1 << 16, 40, 200, 1.9, 16, 12},
}

// parametersFor takes the nearest row, with a number of primes between those of two rows.
func parametersFor(bits int) parameters {
	i := 1
	for table[i].bits < bits {
		i++
	}
	below, above := table[i-1], table[i]
	part := float64(bits-below.bits) / float64(above.bits-below.bits)
	chosen := below
	if part > 0.5 {
		chosen = above
	}
	chosen.primes = int(float64(below.primes)*math.Pow(float64(above.primes)/float64(below.primes), part)+0.5) &^ 7
	return chosen
}

// BaseSize returns the number of odd primes in the factor base, for a number of at most [MaxBits] bits.
func BaseSize(bits int) int {
	if bits <= 64 {
		return int(2 * math.Exp2(float64(bits)/11))
	}
	return parametersFor(bits).primes
}
