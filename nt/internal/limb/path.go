package limb

import "os"

//go:generate go run -C ../asmgen . -pkg limb -out ../limb/kernels_amd64.s -stubs ../limb/kernels_amd64.go

// A Path is a set of kernels. All paths give the same results.
type Path int

// The paths, slowest first.
const (
	Generic Path = iota // plain Go
	AVX2                // AVX2 with FMA, ADX, BMI2 and PCLMULQDQ
	IFMA                // AVX-512 IFMA and VPCLMULQDQ as well
)

// String returns the name by which the variable HASSE_CPU selects the path.
func (p Path) String() string { return [...]string{"generic", "avx2", "ifma"}[p] }

var current = choose(os.Getenv("HASSE_CPU"))

// choose returns the named path if the processor has it, and else its best.
func choose(name string) Path {
	for _, p := range Paths() {
		if p.String() == name {
			return p
		}
	}
	return best()
}

// Current returns the path that newly made moduli and fields take.
func Current() Path { return current }

// Paths returns the paths that this processor and build can run.
func Paths() []Path { return []Path{Generic, AVX2, IFMA}[:best()+1] }

// Using calls f with p as the current path. It serves tests and calibration,
// and must not run beside other arithmetic.
func Using(p Path, f func()) {
	defer func(old Path) { current = old }(current)
	current = p
	f()
}
