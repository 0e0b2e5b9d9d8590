package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/hasse-nt/hasse/internal/cputime"
	"github.com/hasse-nt/hasse/nt"
)

// coldVariable makes this program do one piece of work in a fresh process: "count
// BITS" or "phi LEVEL". Modular polynomials are remembered, so nothing else is cold.
const coldVariable = "HASSE_BENCH_COLD"

func init() {
	suites["sea"] = seaSuite
	if work := os.Getenv(coldVariable); work != "" {
		var (
			what string
			n    int
		)
		nt.Must(fmt.Sscan(work, &what, &n))
		if what == "phi" {
			start := cputime.Used()
			phi := nt.Must(nt.ModularPolynomial(n))
			fmt.Println(int64(cputime.Used()-start), phi.Coeff(n/2, n/3))
		} else {
			curves := primeFieldCurves(n, 1)
			start := cputime.Used()
			order := countAll(curves, 1)
			fmt.Println(int64(cputime.Used()-start), order)
		}
		os.Exit(0)
	}
}

func seaSuite(t *table) error {
	// The cache starts empty, and the user's own is left alone.
	cache, err := os.MkdirTemp("", "hasse-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(cache)
	defer os.Setenv("HASSE_CACHE", os.Getenv("HASSE_CACHE"))
	os.Setenv("HASSE_CACHE", cache)

	for _, row := range []struct {
		bits, curves int
		target       float64
	}{{128, 40, 2}, {256, 10, 3}, {384, 4, 3}, {521, 3, 3}} {
		if err := primeFieldRows(t, row.bits, row.curves, row.target); err != nil {
			return err
		}
	}
	for _, row := range []struct {
		name, q string
		curves  int
	}{{"101³⁷", "101^37", 10}, {"65537¹¹", "65537^11", 10}, {"(2¹²⁷ − 1)²", "(2^127-1)^2", 10}} {
		if name := fmt.Sprintf("order over GF(%s), mean of %d", row.name, row.curves); t.wants(name) {
			F, random := nt.Must(nt.GF(row.q)), rand.New(rand.NewPCG(1, 1))
			var curves []*nt.Curve
			for range row.curves {
				curves = append(curves, randomShortCurve(F, random))
			}
			if err := compareCounts(t, name, curves, 1); err != nil {
				return err
			}
		}
	}
	for _, l := range []int{41, 101} {
		if name := fmt.Sprintf("classical Φ of level %d, cold", l); t.wants(name) {
			if err := comparePhi(t, name, l); err != nil {
				return err
			}
		}
	}
	return nil
}

func primeFieldRows(t *table, bits, n int, target float64) error {
	curves := primeFieldCurves(bits, n)
	if name := fmt.Sprintf("%d-bit p, first count with an empty cache", bits); t.wants(name) {
		first, err := runCold(fmt.Sprint("count ", bits))
		if err != nil {
			return err
		}
		second, err := runCold(fmt.Sprint("count ", bits))
		if err != nil {
			return err
		}
		goal := ""
		if bits == 521 {
			goal = "500 MB; 3 min more than the next"
		}
		t.figure(name, fmt.Sprintf("%s and %d MB; %s in the next process", short(first.time), first.megabytes, short(second.time)), goal)
	}
	if name := fmt.Sprintf("order over a %d-bit p, warm, mean of %d", bits, n); t.wants(name) {
		if err := compareCounts(t, name, curves, target); err != nil {
			return err
		}
	}
	if name := fmt.Sprintf("%d-bit p, two threads against one, by the clock", bits); bits >= 256 && t.wants(name) {
		gain, ceiling := threadGain(curves)
		t.figure(name, fmt.Sprintf("%.2f×; two separate counts at once give %.2f×", gain, ceiling), "1.6×")
	}
	return nil
}

func randomInteger(random *rand.Rand, bits int) *big.Int {
	n := big.NewInt(1)
	for range bits - 1 {
		n.Lsh(n, 1).SetBit(n, 0, random.UintN(2))
	}
	return n
}

func randomShortCurve(F nt.Ring, random *rand.Rand) *nt.Curve {
	element := func() nt.Element {
		a := F.Zero()
		for range F.Degree() {
			a = a.Mul(F.Gen()).Add(randomInteger(random, F.Characteristic().BitLen()+64))
		}
		return a
	}
	return nt.Must(nt.EllipticCurve(F, element(), element()))
}

// primeFieldCurves returns random curves, each over its own random prime.
func primeFieldCurves(bits, n int) (curves []*nt.Curve) {
	for random := rand.New(rand.NewPCG(uint64(bits), 1)); len(curves) < n; {
		if p := randomInteger(random, bits); p.ProbablyPrime(1) {
			curves = append(curves, randomShortCurve(nt.Must(nt.GF(p)), random))
		}
	}
	return curves
}

// countAll returns the sum of the orders, counted on fresh copies of the curves.
func countAll(curves []*nt.Curve, threads int) *big.Int {
	sum := new(big.Int)
	for _, E := range curves {
		fresh := nt.Must(nt.EllipticCurve(E.Field(), E.A4(), E.A6()))
		sum.Add(sum, nt.Must(fresh.Count(nt.Threads(threads))).Order)
	}
	return sum
}

func compareCounts(t *table, name string, curves []*nt.Curve, target float64) error {
	var list []string
	setup := "z=0"
	for _, E := range curves {
		if F := E.Field(); F.Degree() > 1 {
			setup = fmt.Sprintf("z=ffgen(Mod(1,%v)*(%s),'z)", F.Characteristic(), strings.ReplaceAll(F.Modulus().String(), "z", "x"))
			list = append(list, fmt.Sprintf("[[%v,%v],z]", E.A4(), E.A6()))
		} else {
			list = append(list, fmt.Sprintf("[[%v,%v],%v]", E.A4(), E.A6(), F.Order()))
		}
	}
	// A first count loads gp's tables, as ours does below.
	setup += fmt.Sprintf("; C=[%s]; ellcard(ellinit([1,1],2^127-1))", strings.Join(list, ","))
	theirs, want, err := gpTime(setup, "sum(i=1,#C,ellcard(ellinit(C[i][1],C[i][2])))", "r")
	if err != nil {
		return err
	}
	if got := countAll(curves, 0); got.String() != want {
		return fmt.Errorf("%s: the orders add up to %v, and gp's to %s", name, got, want)
	}
	n := time.Duration(len(curves))
	t.compare(name, cpuTime(func() { countAll(curves, 1) })/n, "gp", theirs/n, target)
	return nil
}

func comparePhi(t *table, name string, l int) error {
	ours, err := runCold(fmt.Sprint("phi ", l))
	if err != nil {
		return err
	}
	theirs, want, err := gpTime("", fmt.Sprintf("polmodular(%d)", l), fmt.Sprintf("polcoef(polcoef(r,%d),%d)", l/2, l/3))
	if err != nil {
		return err
	}
	if ours.answer != want {
		return fmt.Errorf("%s: a coefficient differs from gp's", name)
	}
	t.compare(name, ours.time, "gp", theirs, 1)
	return nil
}

type coldRun struct {
	time      time.Duration
	megabytes int64
	answer    string
}

func runCold(work string) (run coldRun, err error) {
	self, err := os.Executable()
	if err != nil {
		return run, err
	}
	child := exec.Command(self)
	child.Env, child.Stderr = append(os.Environ(), coldVariable+"="+work, "GOMAXPROCS=1"), os.Stderr
	out, err := child.Output()
	if err != nil {
		return run, err
	}
	nanoseconds, answer, _ := strings.Cut(strings.TrimSpace(string(out)), " ")
	n, err := strconv.ParseInt(nanoseconds, 10, 64)
	peak := child.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	if runtime.GOOS != "darwin" { // which reports bytes, not kilobytes
		peak <<= 10
	}
	return coldRun{time.Duration(n), peak >> 20, answer}, err
}

// threadGain returns how much faster two threads count than one, and how much two
// independent counts gain side by side. The second shows what the machine allows,
// as two virtual processors may share a core. Both are medians of rounds.
func threadGain(curves []*nt.Curve) (gain, ceiling float64) {
	clock := func(copies, threads int) float64 {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(copies * threads))
		var group sync.WaitGroup
		start := time.Now()
		for range copies {
			group.Go(func() { countAll(curves, threads) })
		}
		group.Wait()
		return time.Since(start).Seconds() / float64(copies)
	}
	countAll(curves, 0)
	var gains, ceilings []float64
	for start := time.Now(); time.Since(start) < 25*time.Second || len(gains)%2 == 0; {
		alone := clock(1, 1)
		gains, ceilings = append(gains, alone/clock(1, 2)), append(ceilings, alone/clock(2, 1))
	}
	slices.Sort(gains)
	slices.Sort(ceilings)
	return gains[len(gains)/2], ceilings[len(ceilings)/2]
}
