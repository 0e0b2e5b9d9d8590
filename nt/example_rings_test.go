package nt_test

import (
	"errors"
	"fmt"

	"github.com/hasse-nt/hasse/nt"
)

func ExampleZmod() {
	R := nt.Must(nt.Zmod(91))
	fmt.Println(nt.Must(R.Elem(10)).Inv(), nt.Must(R.UnitGroup()).Structure())
	fmt.Println(nt.Try(func() { nt.Must(R.Elem(14)).Inv() }))
	// Output:
	// 82 [12 6]
	// division by zero: 14 shares the factor 7 with the modulus
}

// Lenstra's method multiplies a point by 2, 3, 4, … until the group law fails.
func ExampleZmod_lenstra() {
	E := nt.Must(nt.EllipticCurve(nt.Must(nt.Zmod(455839)), 5, -5))
	P := nt.Must(E.Point(1, 1))
	for k := 2; ; k++ {
		err := nt.Try(func() { P = P.Mul(k) })
		if failure, ok := errors.AsType[*nt.NotInvertibleError](err); ok {
			fmt.Println(k, failure.Factor)
			break
		}
	}
	// Output: 8 599
}

func ExampleQuotientRing() {
	i := nt.Must(nt.QuotientRing(nt.Must(nt.Polynomial(nt.ZZ, "i^2 + 1")))).Gen()
	a := i.Add(2).Pow(3)
	fmt.Println(a, a.Norm(), a.Trace(), a.Inv())
	// Output: 11*i + 2 125 4 -11/125*i + 2/125
}

// Schoof's method finds the trace t modulo ℓ from φ²(P) + qP = tφ(P), for the generic
// point P of order ℓ. If an inverse fails, a factor of the division polynomial serves as well.
func ExampleQuotientRing_schoof() {
	const q = 1009
	E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF(q)), 3, 7))
	for _, l := range []int{3, 5, 7, 11} {
		h, t := nt.Must(E.DivisionPolynomial(l)), 0
		for {
			err := nt.Try(func() {
				R := nt.Must(nt.QuotientRing(h))
				S := nt.Must(nt.QuotientRing(nt.Must(nt.Polynomial(R, "y^2 - (x^3 + 3x + 7)"))))
				C := nt.Must(E.ChangeRing(S))
				frobenius := func(P nt.Point) nt.Point { return nt.Must(C.Point(P.X().Pow(q), P.Y().Pow(q))) }
				P := nt.Must(C.Point(R.Gen(), S.Gen()))
				left := frobenius(frobenius(P)).Add(P.Mul(q % l))
				for t = 0; !frobenius(P).Mul(t).Equal(left); {
					t++
				}
			})
			failure, failed := errors.AsType[*nt.NotInvertibleError](err)
			if !failed {
				nt.Must(t, err)
				break
			}
			h = failure.PolyFactor
		}
		fmt.Printf("t ≡ %d (mod %d)\n", t, l)
	}
	fmt.Println(E.TraceOfFrobenius())
	// Output:
	// t ≡ 1 (mod 3)
	// t ≡ 3 (mod 5)
	// t ≡ 2 (mod 7)
	// t ≡ 3 (mod 11)
	// 58
}

func ExampleRing_Extension() {
	F2 := nt.Must(nt.GF(19, "u^2 + 1"))
	F6 := nt.Must(F2.Extension("v^3 - (u + 1)"))
	u, v := F2.Gen(), F6.Gen()
	fmt.Println(F6, v.Pow(4).Add(u), v.Norm())
	// Output: GF(19^6) (u + 1)*v + u 2
}
