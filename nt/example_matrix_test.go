package nt_test

import (
	"errors"
	"fmt"

	"github.com/hasse-nt/hasse/nt"
)

func ExampleMatrix() {
	M := nt.Must(nt.Matrix(nt.ZZ, [][]int{{1, 2}, {3, 4}}))
	fmt.Println(M.Det(), M.Rank(), M.CharacteristicPolynomial())
	fmt.Println(M.Inv())
	fmt.Println(M.Pow(2).Sub(M.Mul(5)).Sub(2))
	// Output:
	// -2 2 x^2 - 5*x - 2
	// [-2, 1; 3/2, -1/2]
	// [0, 0; 0, 0]
}

func ExampleMatrixOf() {
	hilbert := nt.Must(nt.MatrixOf(nt.QQ, 5, 5, func(i, j int) nt.Number { return nt.QQ.One().Div(i + j + 1) }))
	fmt.Println(hilbert.Det())
	// Output: 1/266716800000
}

func ExampleMat_Kernel() {
	M := nt.Must(nt.Matrix(nt.ZZ, "[1, 2, 3; 4, 5, 6; 7, 8, 9]"))
	fmt.Println(M.Kernel(), M.EchelonForm())
	// Output: [1; -2; 1] [1, 0, -1; 0, 1, 2; 0, 0, 0]
}

func ExampleMat_Solve() {
	M := nt.Must(nt.Matrix(nt.Must(nt.Zmod(6)), "[2, 3; 4, 3]"))
	fmt.Println(M.Solve([]int{5, 1}))
	_, err := M.Solve([]int{1, 0})
	fmt.Println(errors.Is(err, nt.ErrNoSolution))
	// Output:
	// [1; 1] <nil>
	// true
}

func ExampleMat_SmithForm() {
	M := nt.Must(nt.Matrix(nt.ZZ, "[2, 4, 4; -6, 6, 12; 10, -4, -16]"))
	fmt.Println(M.HermiteForm(), M.SmithForm())
	// Output: [2, 4, 4; 0, 6, 0; 0, 0, 12] [2, 0, 0; 0, 6, 0; 0, 0, 12]
}

func ExampleMat_LLL() {
	// 27² ≡ −1 modulo 73, so a shortest vector writes 73 as a sum of two squares.
	fmt.Println(nt.Must(nt.Matrix(nt.ZZ, "[73, 0; 27, 1]")).LLL().Row(0))
	// Output: [-8 -3]
}

func ExampleMat_LLLSteps() {
	for _, s := range nt.Must(nt.Must(nt.Matrix(nt.ZZ, "[5, 0; 3, 1]")).LLLSteps()).Steps {
		fmt.Println(s.Multiple, s.Reason, s.Vector)
	}
	// Output:
	// 1 3/5 [-2 1]
	// <nil> 1/5 [-2 1]
	// -2 -2 [1 2]
}
