package ff

import "github.com/hasse-nt/hasse/nt/internal/limb"

// thresholds are the lengths from which a method is the best.
type thresholds struct {
	karatsuba int // of the shorter factor of a product
	transform int // of the shorter factor of a product
	quotient  int // the degree of a modulus that keeps its transforms
}

// thresholdsFor returns the crossings that TestCalibrate measures, for a prime of that many bits.
func thresholdsFor(path limb.Path, bits int) thresholds {
	for _, row := range calibration {
		if bits <= row.bits {
			return row.byPath[path]
		}
	}
	return calibration[len(calibration)-1].byPath[path]
}

var calibration = [...]struct {
	bits   int
	byPath [limb.IFMA + 1]thresholds // generic, AVX2, IFMA
}{
	{11, [...]thresholds{{42, 298, 173}, {584, 999, 668}, {584, 446, 298}}},
	{20, [...]thresholds{{42, 764, 341}, {227, 999, 764}, {227, 151, 115}}},
	{64, [...]thresholds{{36, 764, 341}, {36, 115, 76}, {31, 42, 27}}},
	{128, [...]thresholds{{10, 31, 27}, {31, 49, 31}, {17, 31, 20}}},
	{256, [...]thresholds{{8, 27, 23}, {12, 49, 27}, {17, 31, 20}}},
	{384, [...]thresholds{{6, 27, 23}, {12, 31, 23}, {17, 23, 20}}},
	{576, [...]thresholds{{6, 27, 20}, {8, 31, 23}, {17, 20, 14}}},
	{1024, [...]thresholds{{10, 31, 23}, {10, 10, 12}, {10, 6, 8}}},
}
