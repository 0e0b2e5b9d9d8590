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
	{20, [...]thresholds{{32, 64, 48}, {999, 100, 100}, {999, 100, 100}}},
	{64, [...]thresholds{{32, 128, 96}, {32, 64, 48}, {32, 24, 16}}},
	{576, [...]thresholds{{16, 32, 24}, {16, 32, 24}, {99, 17, 12}}},
}
