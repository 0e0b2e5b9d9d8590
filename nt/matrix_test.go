package nt_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

func matrixOver(R nt.Ring, rows nt.Number) nt.Mat { return nt.Must(nt.Matrix(R, rows)) }

func quotientBy(R nt.Ring, h string) nt.Ring {
	return nt.Must(nt.QuotientRing(nt.Must(nt.Polynomial(R, h))))
}

// sampleMatrix returns a matrix that is, by turns, dense, sparse or of low rank.
func sampleMatrix(r *rand.Rand, R nt.Ring, rows, columns int) nt.Mat {
	kind := r.IntN(3)
	draw := func(rows, columns int) nt.Mat {
		return nt.Must(nt.MatrixOf(R, rows, columns, func(int, int) nt.Number {
			if kind == 1 && r.IntN(3) > 0 {
				return 0
			}
			x := R.Gen().Mul(r.IntN(7) - 3).Add(r.IntN(19) - 9)
			if R.Equal(nt.QQ) {
				return x.Div(1 + r.IntN(6))
			}
			return x
		}))
	}
	if kind == 2 {
		rank := r.IntN(min(rows, columns) + 1)
		return draw(rows, rank).Mul(draw(rank, columns))
	}
	return draw(rows, columns)
}

// matrixClaims collects statements for gp to confirm.
type matrixClaims []string

func (c *matrixClaims) add(format string, args ...any) { *c = append(*c, fmt.Sprintf(format, args...)) }

func (c matrixClaims) confirm(t *testing.T) {
	t.Helper()
	answers := testenv.GP(t, "print("+strings.Join(c, ")\nprint(")+")\n")
	if len(answers) != len(c) {
		t.Fatalf("%d answers to %d claims", len(answers), len(c))
	}
	for i, answer := range answers {
		if answer != "1" {
			t.Errorf("gp denies %.700s", c[i])
		}
	}
}

func TestMatricesOverExactRingsAgainstGP(t *testing.T) {
	var c matrixClaims
	r := rand.New(rand.NewPCG(1, 2))
	for _, over := range []struct {
		R      nt.Ring
		one    string // in gp
		domain bool
		most   int
	}{
		{nt.ZZ, "1", true, 26}, {nt.QQ, "1", true, 13},
		{nt.Must(nt.GF(2)), "Mod(1,2)", true, 26}, {nt.Must(nt.GF(7)), "Mod(1,7)", true, 26}, {nt.Must(nt.GF("2^127-1")), "Mod(1,2^127-1)", true, 13},
		{nt.Must(nt.GF(9, "z^2+1")), "Mod(Mod(1,3),z^2+1)", true, 13}, {nt.Must(nt.Zmod(5)), "Mod(1,5)", true, 26},
		{quotientBy(nt.ZZ, "z^2+1"), "Mod(1,z^2+1)", true, 7}, {quotientBy(nt.QQ, "z^3-2"), "Mod(1,z^3-2)", true, 7},
		{nt.Must(nt.Zmod(36)), "Mod(1,36)", false, 26}, {nt.Must(nt.Zmod("2^70")), "Mod(1,2^70)", false, 13},
		{quotientBy(nt.QQ, "z^2-1"), "Mod(1,z^2-1)", false, 7}, {quotientBy(nt.Must(nt.Zmod(6)), "z^2+z"), "Mod(Mod(1,6),z^2+z)", false, 7},
	} {
		for _, n := range []int{1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 7, 7, 13, 13, 26} {
			if n > over.most {
				break
			}
			M, N := sampleMatrix(r, over.R, n, n), sampleMatrix(r, over.R, n, n+r.IntN(3))
			c.add("o=%s;M=Mat(%v);f=charpoly(M)*o;f==%v&&polcoef(f,0)*(-1)^%d==%v&&M*Mat(%v)*o==Mat(%v)", over.one, M, M.CharacteristicPolynomial(), n, M.Det(), N, M.Mul(N))
			if e := 2 + r.IntN(150); n <= 5 {
				c.add("(Mat(%v)*%s)^%d==Mat(%v)", M, over.one, e, M.Pow(e))
			}
			if r.IntN(2) == 0 {
				N = N.Transpose()
			}
			if over.domain {
				c.add("matrank(Mat(%v)*%s)==%d", N, over.one, N.Rank())
				checkEchelonAndKernel(t, N)
			}
			checkInverse(t, M)
			B := N.Mul(sampleMatrix(r, over.R, N.NumColumns(), 2))
			X, err := N.Solve(B)
			if err != nil && (over.domain || over.R.Degree() == 1 || !errors.As(err, new(*nt.NotInvertibleError))) || err == nil && !N.Mul(X).Equal(B) {
				t.Errorf("over %v, %v·X = %v gives %v, %v", over.R, N, B, X, err)
			}
			if back := matrixOver(over.R, N.String()); !back.Equal(N) {
				t.Errorf("%v reads back as %v", N, back)
			}
		}
	}
	c.confirm(t)
}

// The entries have denominators and both signs, or are too long for Kronecker's substitution.
func TestCharacteristicPolynomialsOverNumberFieldsAgainstGP(t *testing.T) {
	var c matrixClaims
	r, K := rand.New(rand.NewPCG(3, 4)), quotientBy(nt.QQ, "3*z^3-z+2")
	for _, entry := range []func() string{
		func() string { return "0" },
		func() string { return "255*z^2+255*z+255" },
		func() string { return fmt.Sprintf("%d*z^2/%d-%d*z+1/7", r.IntN(99)-50, 1+r.IntN(6), r.IntN(99)) },
		func() string { return fmt.Sprintf("%d*z^2-3^200*z*%d", r.IntN(99), r.IntN(9)) },
	} {
		M := nt.Must(nt.MatrixOf(K, 6, 6, func(int, int) nt.Number { return entry() }))
		c.add("charpoly(%v*Mod(1,3*z^3-z+2))==%v", M, M.CharacteristicPolynomial())
	}
	c.confirm(t)
}

// checkInverse holds that M has an inverse just when its determinant has.
func checkInverse(t *testing.T, M nt.Mat) {
	t.Helper()
	var inverse nt.Mat
	regular, failure := failureOf(func() { M.Det().Inv() }) == "", failureOf(func() { inverse = M.Inv() })
	if regular != (failure == "") || regular && !inverse.Mul(M).Equal(1) || !regular && !strings.Contains(failure, "division by zero") {
		t.Errorf("over %v the inverse of %v is %v, %s", M.Ring(), M, inverse, failure)
	}
}

// checkEchelonAndKernel trusts the rank.
func checkEchelonAndKernel(t *testing.T, M nt.Mat) {
	t.Helper()
	rank, E, K := M.Rank(), M.EchelonForm(), M.Kernel()
	if K.NumColumns() != M.NumColumns()-rank || K.Rank() != K.NumColumns() || !M.Mul(K).IsZero() || !E.Mul(K).IsZero() {
		t.Errorf("over %v, %v has the kernel %v and the form %v", M.Ring(), M, K, E)
	}
	last := -1
	for i, row := range E.Rows() {
		pivot := slices.IndexFunc(row, func(x nt.Element) bool { return !x.IsZero() })
		if (pivot >= 0) != (i < rank) {
			t.Fatalf("over %v, %v has rank %d and the form %v", M.Ring(), M, rank, E)
		}
		for k := 0; k < rank && i < rank; k++ {
			if x := E.At(k, pivot); pivot <= last || k == i && !x.Equal(1) || k != i && !x.IsZero() {
				t.Fatalf("%v is not reduced", E)
			}
		}
		last = pivot
	}
}

// images counts the x over a small ring with each value of M·x.
func images(M nt.Mat) map[string]int {
	counts, all := map[string]int{}, M.Ring().Elements()
	var extend func(x []nt.Element)
	extend = func(x []nt.Element) {
		if len(x) == M.NumColumns() {
			counts[M.Mul(nt.Must(nt.MatrixOf(M.Ring(), len(x), 1, func(i, _ int) nt.Number { return x[i] }))).String()]++
			return
		}
		for _, c := range all {
			extend(append(x, c))
		}
	}
	extend(nil)
	return counts
}

func TestMatricesModuloNAgainstEnumeration(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 150 {
		n := []int{4, 6, 8, 9, 12}[r.IntN(5)]
		R := nt.Must(nt.Zmod(n))
		M := sampleMatrix(r, R, 1+r.IntN(3), 1+r.IntN(3))
		values, b := images(M), sampleMatrix(r, R, M.NumRows(), 1)
		if x, err := M.Solve(b); (err == nil) != (values[b.String()] > 0) || err == nil && !M.Mul(x).Equal(b) || err != nil && !errors.Is(err, nt.ErrNoSolution) {
			t.Errorf("%v·x = %v modulo %d gives %v, %v", M, b, n, x, err)
		}
		if K := M.Kernel(); !M.Mul(K).IsZero() || len(images(K)) != values[b.Mul(0).String()] {
			t.Errorf("the kernel of %v modulo %d is not %v", M, n, K)
		}
		size, free := 1, true
		for _, d := range M.ElementaryDivisors() {
			if !d.IsZero() {
				size, free = size*n/int(d.Lift().Int64()), free && d.Equal(1)
			}
		}
		if size != len(values) {
			t.Errorf("%v modulo %d has %d values and the divisors %v", M, n, len(values), M.ElementaryDivisors())
		}
		var failure *nt.NotInvertibleError
		var rank int
		if err := nt.Try(func() { rank = M.Rank() }); free != (err == nil) || free && !nt.Must(nt.ZZ.Elem(n)).Pow(rank).Equal(size) ||
			!free && (!errors.As(err, &failure) || n%int(failure.Factor.Int64()) != 0 || failure.Factor.Int64()%int64(n) < 2) {
			t.Errorf("the rank of %v modulo %d is %v, %v", M, n, rank, err)
		}
		if H := M.HermiteForm(); len(images(H.Transpose())) != size {
			t.Errorf("Howell's form of %v modulo %d is not %v", M, n, H)
		}
		checkForms(t, M)
	}
}

func isUnit(x nt.Element) bool {
	return failureOf(func() { nt.Must(x.Ring().Elem(x.Inv())) }) == ""
}

func checkForms(t *testing.T, M nt.Mat) {
	t.Helper()
	R, h, s := M.Ring(), nt.Must(M.HermiteTransform()), nt.Must(M.SmithTransform())
	if !h.Form.Equal(M.HermiteForm()) || !h.U.Mul(M).Equal(h.Form) || !h.U.Ring().Equal(R) || !h.Form.HermiteForm().Equal(h.Form) ||
		(R.IsField() || !R.IsFinite()) && !isUnit(h.U.Det()) {
		t.Errorf("over %v, M = %v has %v", R, M, h)
	}
	if !s.Form.Equal(M.SmithForm()) || !s.U.Mul(M).Mul(s.V).Equal(s.Form) || !s.U.Ring().Equal(R) || !s.V.Ring().Equal(R) || !isUnit(s.U.Det()) || !isUnit(s.V.Det()) {
		t.Errorf("over %v, M = %v has %v", R, M, s)
	}
}

func TestNormalFormsOfMatrices(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 30 {
		M := sampleMatrix(r, nt.ZZ, 1+r.IntN(6), 1+r.IntN(6))
		Z3 := nt.Must(nt.Zp(3, 40))
		for _, R := range []nt.Ring{nt.ZZ, nt.QQ, nt.Must(nt.GF(3)), Z3, Z3.FractionField()} {
			checkForms(t, matrixOver(R, M))
		}
		checkForms(t, sampleMatrix(r, nt.Must(nt.Zq(4, 40)), 3, 4))
		// The forms over Z give those over Z₃.
		local := matrixOver(Z3, M)
		for i, d := range M.ElementaryDivisors() {
			if got := local.ElementaryDivisors()[i]; d.IsZero() != got.IsZero() || !d.IsZero() && got.Valuation() != nt.Must(Z3.Elem(d)).Valuation() {
				t.Errorf("%v has the divisor %v, and %v over Z₃", M, d, got)
			}
		}
		if !matrixOver(Z3, M.HermiteForm()).HermiteForm().Equal(local.HermiteForm()) {
			t.Errorf("Hermite's form of %v over Z₃ depends on the basis", M)
		}
		if K := local.Kernel(); !K.Ring().Equal(Z3) || !local.Mul(K).IsZero() || matrixOver(nt.Must(nt.GF(3)), K).Rank() != M.NumColumns()-M.Rank() {
			t.Errorf("the kernel of %v over Z₃ is not %v", M, K)
		}
	}
}

// checkAgainstRationals holds each answer over an inexact ring to the exact one.
func checkAgainstRationals(t *testing.T, R nt.Ring, exact nt.Mat) {
	t.Helper()
	M := matrixOver(R, exact)
	if M.Rank() != exact.Rank() || !M.EchelonForm().Equal(exact.EchelonForm()) || !M.Kernel().Equal(exact.Kernel()) {
		t.Errorf("over %v, %.300v has rank %d and the form %.300v", R, exact, M.Rank(), M.EchelonForm())
	}
	b := exact.Mul(slices.Repeat([]int{1}, exact.NumColumns()))
	if x, err := M.Solve(b); err != nil || !x.Equal(nt.Must(exact.Solve(b))) {
		t.Errorf("over %v, %.300v gives the solution %.300v, %v", R, exact, x, err)
	}
	if exact.NumRows() != exact.NumColumns() {
		return
	}
	det := exact.Det()
	if !M.Det().Equal(det) || M.Det().IsZero() != det.IsZero() || !M.CharacteristicPolynomial().Equal(exact.CharacteristicPolynomial()) {
		t.Errorf("over %v, %.300v has the determinant %v and the polynomial %.300v", R, exact, M.Det(), M.CharacteristicPolynomial())
	}
	checkInverse(t, M)
}

func TestMatricesOverInexactRings(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for _, R := range []nt.Ring{nt.Must(nt.Qp(2, 90)), nt.Must(nt.Qp(7, 30)), nt.Must(nt.Qq(9, 50))} {
		for _, n := range []int{1, 2, 3, 3, 4, 5, 6, 9, 11, 12} {
			checkAgainstRationals(t, R, sampleMatrix(r, nt.QQ, n, n))
			checkAgainstRationals(t, R, sampleMatrix(r, nt.QQ, n+r.IntN(3), n+r.IntN(3)))
		}
	}
}

func TestRealAndComplexMatrices(t *testing.T) {
	r, R := rand.New(rand.NewPCG(13, 14)), nt.Must(nt.RealField(40))
	for _, K := range []nt.Ring{R, nt.Must(nt.ComplexField(40))} {
		for _, n := range []int{1, 2, 3, 3, 4, 5, 6, 9, 10, 11, 12, 14, 16} {
			checkAgainstRationals(t, K, sampleMatrix(r, nt.QQ, n, n))
			checkAgainstRationals(t, K, sampleMatrix(r, nt.QQ, n+r.IntN(3), n+r.IntN(3)))
		}
	}
	// Plain elimination of discs would lose all the digits here.
	exact := nt.Must(nt.MatrixOf(nt.ZZ, 70, 70, func(int, int) nt.Number { return r.IntN(201) - 100 })).Div(7)
	if det := matrixOver(R, exact).Det(); !det.Equal(exact.Det()) || det.Equal(exact.Det().Mul("1 + 1/10^34")) {
		t.Errorf("the determinant is %v", det)
	}
	basis := matrixOver(nt.QQ, "[1/3, 2/7, 1; 10/3, 3, 10; 5, 1/9, 2]")
	want := nt.Must(basis.LLLTransform())
	if !matrixOver(R, basis).LLL().Equal(want.Form) || !nt.Must(gramOf(matrixOver(R, basis)).LLLGram()).U.Equal(want.U) ||
		len(nt.Must(matrixOver(R, basis).LLLSteps()).String()) < 100 {
		t.Errorf("over the reals, %v has the basis %v", basis, matrixOver(R, basis).LLL())
	}
}

func TestPadicEliminationKeepsItsDigits(t *testing.T) {
	Z2, r := nt.Must(nt.Zp(2, 20)), rand.New(rand.NewPCG(9, 10))
	M := nt.Must(nt.MatrixOf(Z2, 30, 30, func(int, int) nt.Number { return r.IntN(1 << 20) }))
	if det := M.Det(); det.Precision() < 20 || !det.Ring().Equal(Z2) {
		t.Errorf("the determinant is %v", det)
	}
	for _, c := range M.CharacteristicPolynomial().Coeffs() {
		if c.Precision() < 20 {
			t.Errorf("a coefficient is %v", c)
		}
	}
	unknown := matrixOver(Z2, "[O(2^3), O(2^4), O(2^5); O(2^2), O(2), O(2^9); 0, 0, 4]")
	if got := unknown.Det().String(); got != "O(2^6)" || unknown.Rank() != 1 {
		t.Errorf("the determinant is %s, and the rank %d", got, unknown.Rank())
	}
}

func TestMatricesWithNoUnitEntry(t *testing.T) {
	S := quotientBy(nt.QQ, "e^2 - e")
	for _, M := range []nt.Mat{matrixOver(nt.Must(nt.Zmod(6)), "[2, 3; 3, 2]"), matrixOver(S, "[e, 1 - e; 1 - e, e]")} {
		if !M.Inv().Mul(M).Equal(1) || !M.Pow(-3).Mul(M.Pow(3)).Equal(1) {
			t.Errorf("the inverse of %v is not %v", M, M.Inv())
		}
	}
	var failure *nt.NotInvertibleError
	if err := nt.Try(func() { matrixOver(nt.Must(nt.Zmod(91)), "[1, 2; 3, 13]").Inv() }); !errors.As(err, &failure) || failure.Factor.Int64() != 7 {
		t.Errorf("a determinant of 7 modulo 91 gives %v", err)
	}
	if err := nt.Try(func() { matrixOver(S, "[e, 0; 0, 1]").Rank() }); !errors.As(err, &failure) {
		t.Errorf("a rank that is 1 or 2 gives %v", err)
	}
}

func TestEmptyMatrices(t *testing.T) {
	for _, R := range []nt.Ring{nt.ZZ, nt.QQ, nt.Must(nt.GF(5)), nt.Must(nt.Zmod(6)), nt.Must(nt.Zp(5, 9)), nt.Must(nt.Qp(5, 9))} {
		none, wide := matrixOver(R, [][]int{}), nt.Must(nt.MatrixOf(R, 0, 3, nil))
		if !none.Det().Equal(1) || !none.CharacteristicPolynomial().Equal(1) || none.Inv().NumRows() != 0 || wide.Rank() != 0 ||
			!wide.Kernel().Equal(1) || wide.Kernel().NumRows() != 3 || !wide.Kernel().Ring().Equal(R) || wide.LeftKernel().NumRows() != 0 ||
			wide.Transpose().Mul(wide).NumColumns() != 3 || !matrixOver(R, wide.String()).Equal(wide) || wide.Equal(wide.Transpose()) {
			t.Errorf("an empty matrix over %v misbehaves", R)
		}
		if _, err := wide.Transpose().Solve([]int{0, 1, 0}); !errors.Is(err, nt.ErrNoSolution) {
			t.Errorf("0 = 1 over %v gives %v", R, err)
		}
		checkForms(t, wide)
		checkForms(t, wide.Transpose())
	}
	for _, M := range []nt.Mat{matrixOver(nt.ZZ, "matrix(0, 2)"), matrixOver(nt.ZZ, "matrix(2, 0)"), matrixOver(nt.QQ, "[0, 0; 0, 0]")} {
		if B := M.LLL(); B.NumRows() != 0 || B.NumColumns() != M.NumColumns() || nt.Must(M.LLLSteps()).String() == "" {
			t.Errorf("the lattice of %v has the basis %v", M, B)
		}
	}
}

func TestMatricesAreRead(t *testing.T) {
	for want, forms := range map[string][]nt.Number{
		"[1, -2; 3/4, 5]": {
			"[1,-2;3/4,5]", "[[1, -2], [3/4, 5]]", "[(1, -2), (3/4, 5)]", "[  1  -2]\n[3/4   5]", "[1 -2]\n\n[3/4 5]\n", "[[1 -2] [3/4 5]]",
			"1 -2\n3/4 5", "[1 -2\n 3/4 5]", "1, -2\r\n3/4, 5\r\n", "[1 -2; 3 / 4 2 + 3]", "Mat([1, −2; 3/4, 5])", "[(2 - 1), -2;\n 3/4, 5]",
			[][]any{{1, int8(-2)}, {"3/4", big.NewInt(5)}}, []any{[]int{1, -2}, []string{"3/4", "5"}}, [2][2]string{{"1", "-2"}, {"0.75", "5"}},
		},
		"[1, 2]": {"[1, 2]", "[1 2]", "[[1, 2]]", "[(1) (2)]", "[(1), (2)]", []int{1, 2}},
		"[1; 2]": {"[1; 2]", "[1, 2]~", "[[1], [2]]", "[3 - 2; 2]"},
		"[7]":    {"[7]", "Mat(7)", "[3 + 4]"},
	} {
		for _, form := range forms {
			if M, err := nt.Matrix(nt.QQ, form); err != nil || M.String() != want {
				t.Errorf("%q is read as %v, %v", form, M, err)
			}
		}
	}
	for _, R := range []nt.Ring{nt.Must(nt.GF(25)), nt.Must(nt.Qq(25, 4))} {
		M := matrixOver(R, []nt.Element{R.Gen().Sub(1), R.Gen().Div(3)}).Transpose()
		var text string
		if err := json.Unmarshal(nt.Must(json.Marshal(M)), &text); err != nil || matrixOver(R, text).String() != M.String() {
			t.Errorf("%v is stored as %s", M, text)
		}
	}
	if got := fmt.Sprintf("%x %.2f", matrixOver(nt.ZZ, "[10; 255]"), matrixOver(nt.QQ, "[1/3, 2]")); got != "[a; ff] [0.33, 2.00]" {
		t.Error(got)
	}
}

func TestMatricesMeetInOneRing(t *testing.T) {
	M, F := matrixOver(nt.ZZ, "[1, 2; 3, 4]"), nt.Must(nt.GF(5))
	for i, c := range []struct {
		got  nt.Mat
		want string
	}{
		{M.Add(1), "[2, 2; 3, 5] ZZ"}, {M.Mul("1/2"), "[1/2, 1; 3/2, 2] QQ"}, {M.Div(M), "[1, 0; 0, 1] QQ"}, {M.Sub(F.One()), "[0, 2; 3, 3] GF(5)"},
		{M.Mul([]int{1, -1}), "[-1; -1] ZZ"}, {M.Mul([]nt.Number{"1/2", F.One()}), "[0; 3] GF(5)"}, {M.Add("[1, 1; 1, 1]"), "[2, 3; 4, 5] ZZ"},
		{M.Augment(1), "[1, 2, 1, 0; 3, 4, 0, 1] ZZ"}, {M.Augment([]int{5, 6}), "[1, 2, 5; 3, 4, 6] ZZ"}, {M.Stack([]int{5, 6}), "[1, 2; 3, 4; 5, 6] ZZ"},
		{M.Pow(0), "[1, 0; 0, 1] ZZ"}, {matrixOver(nt.ZZ, "[1, 7; 0, 1]").Pow("10^30"), "[1, 7000000000000000000000000000000; 0, 1] ZZ"},
		{nt.Must(matrixOver(F, M.Neg()).ChangeRing(nt.ZZ)), "[4, 3; 2, 1] ZZ"}, {M.Submatrix([]int{1}, nil), "[3, 4] ZZ"},
		{matrixOver(quotientBy(nt.ZZ, "z^2 + 1"), "[z, 1; 0, 1]").Inv(), "[-z, z; 0, 1] ZZ[z]/(z^2 + 1)"},
	} {
		if got := fmt.Sprint(c.got, c.got.Ring()); got != c.want {
			t.Errorf("case %d gives %s, want %s", i, got, c.want)
		}
	}
}

func TestMatricesRefuse(t *testing.T) {
	M, wide := matrixOver(nt.ZZ, "[1, 1; 1, 0]"), matrixOver(nt.ZZ, "[1, 2, 3; 4, 5, 6]")
	long := nt.Must(nt.MatrixOf(nt.QQ, 1, 10000, func(int, int) nt.Number { return 1 }))
	huge := nt.Must(nt.ZZ.Elem("2^1000000"))
	stopped, cancel := context.WithCancel(context.Background())
	cancel()
	for cause, use := range map[string]func(){
		"row 1 has 1":          func() { matrixOver(nt.ZZ, [][]int{{1, 2}, {3}}) },
		"row 1 has 3":          func() { matrixOver(nt.ZZ, "[1, 2; 3, 4, 5]") },
		"entry (1, 0)":         func() { matrixOver(nt.ZZ, "[1; 1/2]") },
		"a matrix is written":  func() { matrixOver(nt.ZZ, "[[1, 2], [3, 4]") },
		"int is no matrix":     func() { matrixOver(nt.ZZ, 3) },
		"cannot be -1×-1":      func() { nt.Must(nt.IdentityMatrix(nt.ZZ, -1)) },
		"100000×100000 matrix": func() { nt.Must(nt.IdentityMatrix(nt.ZZ, 100000)) },
		"10000×9999 matrix":    func() { long.Kernel() },
		"10000×10000 matrix":   func() { long.Transpose().Mul(long) },
		"512 MB":               func() { long.Mul(huge) },
		"limit is 2048":        func() { nt.Must(long.SmithTransform()) },
		"limit for LLL":        func() { long.Transpose().LLL() },
		"record every step":    func() { nt.Must(long.LLLSteps()) },
		"power is too large":   func() { M.Pow("10^12") },
		"this one is 2×3":      func() { wide.Det() },
		"have no product":      func() { wide.Mul(M) },
		"have no sum":          func() { wide.Add(M) },
		"of the identity":      func() { wide.Add(1) },
		"the right side has 3": func() { nt.Must(M.Solve([]int{1, 2, 3})) },
		"no row 2":             func() { M.At(2, 0) },
		"mixed rings":          func() { matrixOver(nt.Must(nt.GF(5)), M).Add(matrixOver(nt.Must(nt.GF(7)), M)) },
		"LLL needs integers":   func() { matrixOver(nt.Must(nt.GF(5)), M).LLL() },
		"symmetric":            func() { nt.Must(wide.LLLGram()) },
		"not positive":         func() { nt.Must(M.LLLGram()) },
		"δ must be":            func() { nt.Must(M.LLLTransform(nt.Delta(1))) },
		"not available":        func() { matrixOver(quotientBy(nt.ZZ, "z^2 + 5"), M).SmithForm() },
		"never set":            func() { nt.Mat{}.Rank() },
		"canceled":             func() { nt.Must(M.Solve([]int{1, 2}, nt.Context(stopped))) },
	} {
		if failure := failureOf(use); !strings.Contains(failure, cause) {
			t.Errorf("want %q, got %q", cause, failure)
		}
	}
}

func TestLargeMatricesAreAbridged(t *testing.T) {
	if got := matrixOver(nt.ZZ, "[1, -2; 0, 4]").LaTeX(); got != `\left(\begin{array}{rr}1 & -2 \\ 0 & 4\end{array}\right)` {
		t.Error(got)
	}
	power := nt.Must(nt.ZZ.Elem("3^5000"))
	for _, R := range []nt.Ring{nt.ZZ, nt.Must(nt.Qp(7, 50)), nt.Must(nt.GF("2^127-1"))} {
		for _, n := range []int{4, 200} {
			x := nt.Must(R.Elem(power))
			tex := nt.Must(nt.MatrixOf(R, n, n, func(int, int) nt.Number { return x })).LaTeX()
			if len(tex) > 4000 || !strings.Contains(tex, fmt.Sprintf("%d × %[1]d, abridged", n)) {
				t.Errorf("over %v: %.4100s", R, tex)
			}
		}
	}
}
