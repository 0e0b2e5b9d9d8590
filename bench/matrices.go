package main

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt"
)

func init() { suites["matrices"] = matrices }

// A matrixSource is the same pseudorandom matrix M in Hasse and in gp.
type matrixSource struct {
	name  string
	ours  func() nt.Mat
	setup string
	small bool // whether the work is too short to be timed once
}

// randomMatrix takes its entries of so many bits, with a sign, from x ← x² + 1 modulo a longer number.
// In gp the entry is the image of e.
func randomMatrix(over string, R nt.Ring, image string, rows, columns int, bits uint) matrixSource {
	return matrixSource{
		name: fmt.Sprintf("%d×%d %s", rows, columns, over),
		ours: func() nt.Mat {
			one := big.NewInt(1)
			half, modulus := new(big.Int).Lsh(one, bits-1), new(big.Int).Lsh(one, bits+64)
			x := new(big.Int).Div(modulus.Sub(modulus, big.NewInt(59)), big.NewInt(7))
			return nt.Must(nt.MatrixOf(R, columns, rows, func(int, int) nt.Number {
				x.Mod(x.Add(x.Mul(x, x), one), modulus)
				e := new(big.Int).Rsh(x, 64)
				return e.Sub(e, half)
			})).Transpose()
		},
		setup: fmt.Sprintf("q = 2^(%d+64) - 59; x0 = q\\7; M = matrix(%d, %d); "+
			"for(j = 1, #M, M[,j] = vectorv(%[2]d, i, x0 = (x0^2 + 1)%%q; my(e = (x0 >> 64) - 2^(%[1]d-1)); %[4]s))", bits, rows, columns, image),
		small: rows*columns*int(bits) <= 1<<15 && rows*columns <= 400,
	}
}

func integerMatrix(rows, columns int, bits uint) matrixSource {
	return randomMatrix(fmt.Sprintf("of %d bits", bits), nt.ZZ, "e", rows, columns, bits)
}

func matrixModulo(p string, n int) matrixSource {
	F := nt.Must(nt.GF(p))
	return randomMatrix("in GF("+p+")", F, "Mod(e, "+F.Order().String()+")", n, n, uint(F.Order().BitLen()+8))
}

func residueMatrix(modulus string, n int) matrixSource {
	R := nt.Must(nt.Zmod(modulus))
	return randomMatrix("modulo "+modulus, R, "Mod(e, "+R.Order().String()+")", n, n, uint(R.Order().BitLen()+8))
}

// changed returns the source with another matrix in place of M.
func (s matrixSource) changed(name string, ours func(M nt.Mat) nt.Mat, gp string) matrixSource {
	return matrixSource{name, func() nt.Mat { return ours(s.ours()) }, s.setup + "; M = " + gp, s.small}
}

// mapped returns the source with the image of each entry e, which is in row i and column j.
func (s matrixSource) mapped(over string, R nt.Ring, ours func(e nt.Element, i, j int) nt.Number, gp string) matrixSource {
	return s.changed(over, func(M nt.Mat) nt.Mat {
		return nt.Must(nt.MatrixOf(R, M.NumRows(), M.NumColumns(), func(i, j int) nt.Number { return ours(M.At(i, j), i, j) }))
	}, "matrix(#M~, #M, i, j, my(e = M[i,j]); "+gp+")")
}

func rationalMatrix(n int) matrixSource {
	return integerMatrix(n, n, 8).mapped(fmt.Sprintf("%d×%[1]d over Q", n), nt.QQ,
		func(e nt.Element, i, j int) nt.Number { return e.Div(1 + (i+1)*(j+1)%30) }, "e/(1 + i*j%30)")
}

// algebraicMatrix has the entries e + (e² mod 101)·z in an extension, where gp has z as its generator.
func algebraicMatrix(over string, R nt.Ring, z string, n int) matrixSource {
	s := integerMatrix(n, n, 8)
	s.setup += "; z = " + z
	s.small = false
	return s.mapped(fmt.Sprintf("%d×%[1]d %s", n, over), R,
		func(e nt.Element, _, _ int) nt.Number { return R.Gen().Mul(e.Mul(e).Mod(101)).Add(e) }, "e + e^2%101*z")
}

// knapsack has the rows (eᵢ | aᵢ).
func knapsack(n int, bits uint) matrixSource {
	s := integerMatrix(n, 1, bits).changed(fmt.Sprintf("a knapsack of dimension %d and %d bits", n, bits),
		func(M nt.Mat) nt.Mat { return nt.Must(nt.IdentityMatrix(nt.ZZ, n)).Augment(M) }, "concat(matid(#M~), M)")
	s.small = false
	return s
}

// A matrixWork is one operation. Its digest, which is not timed, is a number that gp must have too.
type matrixWork struct {
	name       string
	ours       func(M nt.Mat) (digest func() nt.Number)
	gp, digest string
}

func numberWork(name string, ours func(nt.Mat) nt.Number, gp string) matrixWork {
	return matrixWork{name, func(M nt.Mat) func() nt.Number {
		x := ours(M)
		return func() nt.Number { return x }
	}, gp, "r"}
}

func matrixValuedWork(name string, ours func(nt.Mat) nt.Mat, gp string, digest func(nt.Mat) nt.Number, gpDigest string) matrixWork {
	return matrixWork{name, func(M nt.Mat) func() nt.Number {
		N := ours(M)
		return func() nt.Number { return digest(N) }
	}, gp, gpDigest}
}

func sameEntry(e nt.Element, _, _ int) nt.Number { return e }

func traceOf(M nt.Mat) nt.Number       { return M.Trace() }
func firstEntry(M nt.Mat) nt.Number    { return M.At(0, 0) }
func squaredVolume(M nt.Mat) nt.Number { return M.Mul(M.Transpose()).Det() }

var (
	detWork        = numberWork("determinant", func(M nt.Mat) nt.Number { return M.Det() }, "matdet(M)")
	modularDetWork = numberWork("determinant", func(M nt.Mat) nt.Number { return M.Det() }, "matdetmod(lift(M), M[1,1].mod)")
	rankWork       = numberWork("rank", func(M nt.Mat) nt.Number { return M.Rank() }, "matrank(M)")
	charPolyWork   = numberWork("characteristic polynomial", func(M nt.Mat) nt.Number { return M.CharacteristicPolynomial().Coeff(1) }, "polcoef(charpoly(M), 1)")
	smithWork      = numberWork("Smith form", func(M nt.Mat) nt.Number { return M.ElementaryDivisors()[M.NumRows()-1] }, "matsnf(M)[1]")
	sumWork        = matrixValuedWork("sum", func(M nt.Mat) nt.Mat { return M.Add(M) }, "M + M", traceOf, "trace(r)")
	productWork    = matrixValuedWork("product", func(M nt.Mat) nt.Mat { return M.Mul(M) }, "M*M", traceOf, "trace(r)")
	powerWork      = matrixValuedWork("power 1000", func(M nt.Mat) nt.Mat { return M.Pow(1000) }, "M^1000", traceOf, "trace(r)")
	inverseWork    = matrixValuedWork("inverse", nt.Mat.Inv, "M^-1", traceOf, "trace(r)")
	solveWork      = matrixValuedWork("system", func(M nt.Mat) nt.Mat { return nt.Must(M.Solve(M.Submatrix([]int{0}, nil).Transpose())) },
		"matsolve(M, M[1,]~)", firstEntry, "r[1]")
	kernelWork = matrixValuedWork("kernel", nt.Mat.Kernel, "matker(M)",
		func(K nt.Mat) nt.Number { return K.At(0, 0).Div(K.At(1, 0)) }, "r[1,1]/r[2,1]")
	integralKernelWork = matrixValuedWork("kernel over Z", nt.Mat.Kernel, "matkerint(M)",
		func(K nt.Mat) nt.Number { return squaredVolume(K.Transpose()) }, "matdet(r~*r)")
	// In gp the vectors of a lattice are columns.
	hermiteWork = matrixValuedWork("Hermite form", nt.Mat.HermiteForm, "mathnf(M~, 4*(#M > 25))", func(H nt.Mat) nt.Number { return H.Det() },
		`matdet(if(type(r) == "t_VEC", r[1], r))`)
	lllWork  = matrixValuedWork("LLL", nt.Mat.LLL, "qflll(M~, 3)", squaredVolume, "matdet(r~*r)")
	gramWork = matrixValuedWork("LLL", func(M nt.Mat) nt.Mat { return nt.Must(M.LLLGram()).Form }, "qflllgram(M)",
		func(G nt.Mat) nt.Number { return G.Det() }, "matdet(r~*M*r)")
)

// race times the work on the source's matrix, and has gp compare the digests.
func (s matrixSource) race(t *table, w matrixWork, target float64) error {
	name, times := w.name+", "+s.name, 1
	if s.small {
		name, times = name+", 100 times", 100
	}
	if !t.wants(name) {
		return nil
	}
	M := s.ours()
	var digest func() nt.Number
	ours := cpuTime(func() {
		for range times {
			digest = w.ours(M)
		}
	})
	theirs, agreed, err := gpTime(s.setup, fmt.Sprintf("my(v); for(k = 1, %d, v = %s); r = v", times, w.gp), fmt.Sprintf("%s == %v", w.digest, digest()))
	if err != nil {
		return err
	}
	if agreed != "1" {
		return fmt.Errorf("%s: gp does not find %.200v", name, digest())
	}
	t.compare(name, ours, "gp", theirs, target)
	return nil
}

// A matrixGroup is some operations on each of some matrices.
type matrixGroup struct {
	sources []matrixSource
	works   []matrixWork
	target  float64
}

func matrices(t *table) error {
	for _, group := range matrixGroups() {
		for _, s := range group.sources {
			for _, w := range group.works {
				if err := s.race(t, w, group.target); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func matrixGroups() []matrixGroup {
	type (
		sources = []matrixSource
		works   = []matrixWork
	)
	const mersenne = "2^61-1"
	overQ := func(s matrixSource) matrixSource {
		return s.changed(s.name+" over Q", func(M nt.Mat) nt.Mat { return nt.Must(M.ChangeRing(nt.QQ)) }, "M")
	}
	gram := func(s matrixSource) matrixSource {
		return s.changed("the Gram matrix of "+s.name, func(M nt.Mat) nt.Mat { return M.Mul(M.Transpose()) }, "M*M~")
	}
	lowRank := integerMatrix(100, 60, 8).changed("100×100 of rank 60", func(M nt.Mat) nt.Mat { return M.Mul(M.Transpose()) }, "M*M~")
	cubic := nt.Must(nt.QuotientRing(nt.Must(nt.Polynomial(nt.QQ, "z^3 - 2"))))
	return []matrixGroup{
		{sources{integerMatrix(200, 200, 32), matrixModulo(mersenne, 1000)}, works{detWork}, 2},
		{sources{knapsack(60, 600), knapsack(10, 100), knapsack(30, 3000), knapsack(100, 1000), integerMatrix(3, 3, 30), integerMatrix(10, 10, 16),
			integerMatrix(80, 80, 16), integerMatrix(20, 20, 1000)}, works{lllWork}, 1},
		{sources{gram(knapsack(40, 400)), gram(integerMatrix(8, 8, 16))}, works{gramWork}, 1},
		{sources{integerMatrix(2, 2, 8), integerMatrix(3, 3, 8), integerMatrix(5, 5, 8), integerMatrix(10, 10, 8), integerMatrix(20, 20, 8), integerMatrix(60, 60, 8),
			integerMatrix(21, 21, 1000)}, works{productWork, detWork, rankWork, solveWork, inverseWork, charPolyWork, hermiteWork, smithWork}, 1},
		{sources{integerMatrix(200, 200, 32)}, works{sumWork, productWork, rankWork, solveWork}, 1},
		{sources{integerMatrix(2, 2, 8), integerMatrix(5, 5, 8)}, works{sumWork, powerWork}, 1},
		{sources{overQ(integerMatrix(4, 6, 8)), overQ(integerMatrix(60, 80, 8)), overQ(lowRank)}, works{rankWork, kernelWork}, 1},
		{sources{integerMatrix(4, 6, 8), integerMatrix(30, 45, 8)}, works{integralKernelWork}, 1},
		{sources{rationalMatrix(3), rationalMatrix(8), rationalMatrix(40),
			matrixModulo("101", 3), matrixModulo("101", 10), matrixModulo("101", 200), matrixModulo(mersenne, 200), matrixModulo("2^255-19", 10), matrixModulo("2^255-19", 80),
			algebraicMatrix("in GF(101^2)", nt.Must(nt.GF("101^2", "z^2 + 2")), "ffgen(Mod(1, 101)*('z^2 + 2))", 60), algebraicMatrix("over Q(∛2)", cubic, "Mod('z, 'z^3 - 2)", 12)},
			works{productWork, detWork, solveWork, inverseWork, charPolyWork}, 1},
		{sources{matrixModulo("2", 300)}, works{productWork, rankWork}, 1},
		{sources{residueMatrix("2^64", 60), residueMatrix("10^30", 30)}, works{productWork, modularDetWork}, 1},
		{sources{integerMatrix(30, 30, 40).mapped("30×30 over Q₇ to 20 digits", nt.Must(nt.Qp(7, 20)), sameEntry, "e*(1 + O(7^20))")},
			works{productWork, detWork, inverseWork}, 1},
	}
}
