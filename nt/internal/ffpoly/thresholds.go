package ffpoly

import (
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// thresholds are the sizes from which a method is the best.
type thresholds struct {
	newton  int // division by Newton's method, for the shorter of quotient and divisor
	base    int // the recursion of the half-gcd, against steps with a matrix
	halfGCD int // the half-gcd, against steps with no matrix
}

// The kinds of field that have thresholds of their own.
const (
	shortWord = iota // a prime below 2³¹
	fullWord
	manyLimbs
	extension
)

// calibration is what TestCalibrate measures, by kind of field and then by path.
var calibration = [...][limb.IFMA + 1]thresholds{
	shortWord: {{44, 159, 3470}, {78, 132, 6000}, {78, 159, 6000}},
	fullWord:  {{345, 333, 6000}, {239, 333, 3470}, {165, 333, 6000}},
	manyLimbs: {{15, 74, 385}, {24, 61, 463}, {64, 109, 2000}},
	extension: {{38, 78, 333}, {8, 24, 230}, {6, 19, 159}},
}

func thresholdsFor(F ff.Field) thresholds {
	kind := manyLimbs
	switch bits := F.Char().BitLen(); {
	case F.Degree() > 1:
		kind = extension
	case bits <= 31:
		kind = shortWord
	case bits <= 64:
		kind = fullWord
	}
	return calibration[kind][limb.Current()]
}
