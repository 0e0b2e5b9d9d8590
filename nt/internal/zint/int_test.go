package zint

import (
	"math/big"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/integer"
)

// edges lie on both sides of every size at which a sum, a product or a buffer changes its form.
func edges() (list []*big.Int) {
	for _, n := range []*big.Int{big.NewInt(3037000500), integer.Pow(big.NewInt(3), 40), integer.Pow(big.NewInt(6), 90)} {
		list = append(list, n, new(big.Int).Neg(n))
	}
	for _, k := range []uint{0, 2, 31, 32, 62, 63, 64, 126, 128, 256, 768} {
		for d := int64(-1); d <= 1; d++ {
			n := new(big.Int).Lsh(big.NewInt(1), k)
			list = append(list, n.Add(n, big.NewInt(d)), new(big.Int).Neg(n))
		}
	}
	return list
}

func TestAgreesWithBig(t *testing.T) {
	list := edges()
	for _, a := range list {
		for _, b := range list {
			x, y := From(new(big.Int).Set(a)), From(new(big.Int).Set(b))
			check := func(op string, got Int, want *big.Int) {
				t.Helper()
				if _, small := got.Int64(); got.Big().Cmp(want) != 0 || small != (want.BitLen() < 64) {
					t.Fatalf("%s of %v and %v is %v, want %v", op, a, b, got, want)
				}
			}
			product := new(big.Int).Mul(a, b)
			check("sum", x.Add(y), new(big.Int).Add(a, b))
			check("difference", x.Sub(y), new(big.Int).Sub(a, b))
			check("product", x.Mul(y), product)
			check("negative", x.Neg(), new(big.Int).Neg(a))
			check("cube", x.Pow(3), integer.Pow(a, 3))
			check("gcd", x.GCD(y), integer.GCD(a, b))
			check("comparison", Of(x.Cmp(y)), big.NewInt(int64(a.Cmp(b))))
			if a.IsInt64() {
				check("value", Of(a.Int64()), a)
			}
			if b.Sign() != 0 {
				check("quotient", From(product).Div(y), a)
			}
			want, isSquare := integer.SquareRoot(product)
			if root, ok := From(product).Sqrt(); ok != isSquare {
				t.Fatalf("%v is a square: %t", product, ok)
			} else if ok {
				check("root", root, want)
			}
			if b.Cmp(big.NewInt(1)) > 0 {
				check("residue", x.Mod(y), new(big.Int).Mod(a, b))
				check("square residue", x.MulMod(x, y), new(big.Int).Exp(a, big.NewInt(2), b))
				v, rest := x.Remove(y)
				wantV, wantRest := integer.Remove(a, b)
				check("valuation", Of(v), big.NewInt(int64(wantV)))
				check("unit", rest, wantRest)
				check("valuation alone", Of(x.Valuation(y)), big.NewInt(int64(wantV)))
				if inverse := new(big.Int).ModInverse(a, b); inverse != nil {
					check("inverse", x.InvMod(y), inverse)
				}
				if b.Bit(0) == 1 {
					check("symbol", Of(x.Jacobi(y)), big.NewInt(int64(big.Jacobi(a, b))))
				}
			}
			check("first operand afterwards", x, a)
			check("second operand afterwards", y, b)
		}
	}
}

func TestWordsAllocateNothing(t *testing.T) {
	x, y := Of(1<<31), Of(-12345)
	if n := testing.AllocsPerRun(10, func() { x.Mul(y).Add(x).Sub(y).GCD(x).MulMod(y, x).Pow(1).Div(Of(1)) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
