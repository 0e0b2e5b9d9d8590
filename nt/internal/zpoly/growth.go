package zpoly

import (
	"math"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MaxBits bounds the total size of a polynomial or series that a few characters of input can ask for.
const MaxBits = 1 << 32

// CheckBits refuses a result of the given size, before anyone computes it.
func CheckBits(bits float64) {
	if bits > MaxBits {
		panic(task.Faultf("the polynomial is too large: it would take about %.0f MB, and the limit is %d MB", bits/(1<<23), MaxBits>>23))
	}
}

// A Growth foresees the size of a result from that of its first terms. Sizes
// grow like a power of the number of terms, from the first for bounded
// coefficients to the second for those of a geometric series.
type Growth struct {
	goal        int
	terms, bits int // at the last estimate
}

// NewGrowth watches a result that will have n terms.
func NewGrowth(n int) *Growth { return &Growth{goal: n} }

// Note is told the size of the first terms. It panics with a [task.Fault] if the
// whole would pass [MaxBits], which it can tell from a few megabytes.
func (g *Growth) Note(terms, bits int) {
	task.Poll()
	if CheckBits(float64(bits)); 2*terms < 3*g.terms {
		return
	}
	if bits > MaxBits>>7 && g.bits > 0 {
		exponent := math.Log(float64(bits)/float64(g.bits)) / math.Log(float64(terms)/float64(g.terms))
		CheckBits(float64(bits) * math.Pow(float64(g.goal)/float64(terms), min(exponent, 2)))
	}
	g.terms, g.bits = terms, bits
}
