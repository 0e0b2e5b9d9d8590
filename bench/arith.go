package main

import (
	"bytes"
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"time"

	"github.com/hasse-nt/hasse/nt"
	"golang.org/x/sys/cpu"
)

func init() { suites["arith"] = arithSuite }

//go:embed ntl/peer.cc
var ntlSource []byte

// Every row compares its result with the peer's by the value at this point.
const probe = 12345

// sample returns a monic polynomial whose other coefficients look random, and which each peer can make too.
func sample(F nt.Ring, degree, seed int) nt.Poly {
	c := make([]nt.Element, degree+1)
	for i := range degree {
		c[i] = nt.Must(F.Elem(i + seed*degree)).Pow(65537)
	}
	c[degree] = F.One()
	return nt.Must(nt.Polynomial(F, c))
}

const gpSample = "sample(n,seed)=Polrev(vector(n,i,Mod(i-1+seed*n,p)^65537))+x^n;\n"

// An arithBench measures the rows of the suite.
type arithBench struct {
	*table
	dir string // holds the NTL program, once it is built
	err error  // the first failure; later rows are skipped
}

func arithSuite(t *table) error {
	dir, err := os.MkdirTemp("", "hasse-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	b := &arithBench{table: t, dir: dir}
	const long, short = "2^255-19", "2^61-1"
	b.frobenius(long, 128)
	b.factor(long, 200, pathTarget(4, 1.5))
	b.factor(short, 1000, pathTarget(4, 2))
	b.divisionPolynomial()
	for _, p := range []string{short, long} {
		for _, degree := range []int{1e3, 1e4, 1e5} {
			b.product(p, degree)
		}
	}
	return b.err
}

// pathTarget picks the target of the processor path in use.
func pathTarget(ifma, avx2 float64) float64 {
	switch path := os.Getenv("HASSE_CPU"); {
	case path == "generic" || !cpu.X86.HasAVX2:
		return 0
	case path == "avx2" || !cpu.X86.HasAVX512IFMA:
		return avx2
	}
	return ifma
}

func (b *arithBench) skips(work string) bool { return b.err != nil || !b.wants(work) }

// against returns the function that takes a peer's measurement and prints the row.
func (b *arithBench) against(peer, work string, ours time.Duration, answer fmt.Stringer, target float64) func(time.Duration, string, error) {
	return func(theirs time.Duration, want string, err error) {
		switch {
		case b.err != nil:
		case err != nil:
			b.err = err
		case answer.String() != want:
			b.err = fmt.Errorf("%s: Hasse has %v and %s has %s", work, answer, peer, want)
		default:
			b.compare(work, ours, peer, theirs, target)
		}
	}
}

func (b *arithBench) frobenius(p string, degree int) {
	work := fmt.Sprintf("x^p mod f, degree %d, p = %s", degree, p)
	if b.skips(work) {
		return
	}
	F := nt.Must(nt.GF(p))
	f, x := sample(F, degree, 1), nt.Must(nt.Polynomial(F, "x"))
	var power nt.Poly
	ours := cpuTime(func() { power = x.PowMod(F.Order(), f) })
	b.against("NTL", work, ours, power.Eval(probe), pathTarget(3, 1))(b.ntlTime("frobenius", F, degree))
	b.against("gp", work, ours, power.Eval(probe), 0)(gpTime(
		fmt.Sprintf("%sp=%s; f=sample(%d,1)", gpSample, p, degree), "Mod(x,f)^p", fmt.Sprintf("lift(subst(lift(r),x,%d))", probe)))
}

// factor takes the mean over several polynomials, as the time depends on the degrees of the factors.
func (b *arithBench) factor(p string, degree int, target float64) {
	const count = 4
	work := fmt.Sprintf("factor degree %d, p = %s", degree, p)
	if b.skips(work) {
		return
	}
	F := nt.Must(nt.GF(p))
	var inputs [count]nt.Poly
	var results [count]nt.PolyFactorization
	for i := range inputs {
		inputs[i] = sample(F, degree, i+1)
	}
	ours := cpuTime(func() {
		for i, f := range inputs {
			results[i] = f.Factor()
		}
	})
	sum := F.Zero()
	for _, result := range results {
		for _, factor := range result.Factors {
			sum = sum.Add(factor.Poly.Eval(probe))
		}
	}
	theirs, want, err := gpTime(
		fmt.Sprintf("%sp=%s; f=vector(%d,i,lift(sample(%d,i)))", gpSample, p, count, degree), "[factormod(g,p)|g<-f]",
		fmt.Sprintf("lift(vecsum([vecsum(subst(m[,1],x,%d))|m<-r]))", probe))
	b.against("gp", work, ours/count, sum, target)(theirs/count, want, err)
}

func (b *arithBench) divisionPolynomial() {
	const work = "ψ₁₀₁ of [0,0,1,−7,6] over Q"
	if b.skips(work) {
		return
	}
	var psi nt.Poly
	ours := cpuTime(func() { psi = nt.Must(nt.Must(nt.EllipticCurve(nt.QQ, 0, 0, 1, -7, 6)).DivisionPolynomial(101)) })
	b.against("gp", work, ours, psi.Eval(probe), pathTarget(1, 1))(gpTime(
		"", "elldivpol(ellinit([0,0,1,-7,6]),101)", fmt.Sprintf("subst(r,x,%d)", probe)))
}

func (b *arithBench) product(p string, degree int) {
	work := fmt.Sprintf("product, degree %d, p = %s", degree, p)
	if b.skips(work) {
		return
	}
	F := nt.Must(nt.GF(p))
	f, g := sample(F, degree, 1), sample(F, degree, 2)
	var h nt.Poly
	ours := cpuTime(func() { h = f.Mul(g) })
	if !F.Order().IsUint64() { // NTL has another type for words, which the program does not use
		b.against("NTL", work, ours, h.Eval(probe), 0)(b.ntlTime("product", F, degree))
		return
	}
	b.against("gp", work, ours, h.Eval(probe), 0)(gpTime(
		fmt.Sprintf("%sp=%s; f=sample(%d,1); g=sample(%[3]d,2)", gpSample, p, degree), "f*g", fmt.Sprintf("lift(subst(r,x,%d))", probe)))
}

// ntlTime runs the NTL program, and returns its time and its answer.
func (b *arithBench) ntlTime(work string, F nt.Ring, degree int) (spent time.Duration, answer string, err error) {
	program := filepath.Join(b.dir, "peer")
	if _, err := os.Stat(program); err != nil {
		build := exec.Command("c++", "-O2", "-x", "c++", "-", "-o", program, "-lntl", "-lgmp", "-pthread")
		build.Stdin = bytes.NewReader(ntlSource)
		if out, err := build.CombinedOutput(); err != nil {
			return 0, "", fmt.Errorf("building the NTL program, which needs a C++ compiler and libntl-dev: %w\n%s", err, out)
		}
	}
	out, err := exec.Command(program, work, F.Order().String(), strconv.Itoa(degree)).Output()
	if err == nil {
		_, err = fmt.Sscan(string(out), &spent, &answer)
	}
	return spent, answer, err
}
