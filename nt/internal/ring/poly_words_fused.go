package ring

// Several steps at once on polynomials in words, with no polynomial made in between. Each
// function returns nil unless its arguments and all its sums fit.

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// wordMulMod returns ab mod m, where m is monic of degree at most [zpoly.MaxShortModulus], and a and b are reduced.
func wordMulMod(a, b, m coefficients) *wordPoly {
	x, y, ok := bothWords(a, b)
	modulus, _ := m.(*wordPoly)
	if !ok || modulus == nil {
		return nil
	}
	if len(x.num) == 0 || len(y.num) == 0 {
		return newWordPoly(0).over(1)
	}
	den, ok := timesWord(x.den, y.den)
	if !ok || x.productBits(y) >= wordBits {
		return nil
	}
	var room [2 * zpoly.MaxShortModulus]int64
	z := zpoly.Words(room[:len(x.num)+len(y.num)-1])
	z.AddProduct(x.num, y.num)
	if !z.Divide(modulus.num) {
		return nil
	}
	return copyWords(z[:min(len(z), len(modulus.num)-1)]).over(den)
}

// wordQuotient returns the series a/b mod xⁿ, if n is small and the numerators divide.
func wordQuotient(a, b coefficients, n int) coefficients {
	x, y, ok := bothWords(a, b)
	if !ok || max(n, len(y.num)) > zpoly.MaxSchoolbook || x.bits >= wordBits {
		return nil
	}
	// Read from the top, it is a long division.
	var rooms [3 * zpoly.MaxSchoolbook]int64
	z, divisor := zpoly.Words(rooms[:n+len(y.num)-1]), rooms[2*zpoly.MaxSchoolbook:][:len(y.num)]
	copy(z, x.num[:min(n, len(x.num))])
	copy(divisor, y.num)
	slices.Reverse(z)
	slices.Reverse(divisor)
	if !z.Divide(divisor) {
		return nil
	}
	slices.Reverse(z)
	q := copyWords(z[:n]).over(x.den)
	if y.den == 1 {
		return q
	}
	return q.scale(QQ.Int(y.den))
}

// maxHornerTerms is the precision up to which the n³/6 products of Horner's rule are the quickest composition.
const maxHornerTerms = 32

// wordComposition returns a(b) mod xⁿ, for an integral b with b(0) = 0 and deg a < n.
func wordComposition(a, b coefficients, n int) *wordPoly {
	x, y, ok := bothWords(a, b)
	if !ok || n > maxHornerTerms || y.den != 1 {
		return nil
	}
	var rooms [2][maxHornerTerms]int64
	z, next := zpoly.Words(rooms[0][:0]), zpoly.Words(rooms[1][:])
	for i, c := range slices.Backward(x.num) {
		// What is still to be multiplied by bⁱ needs i terms fewer.
		next = next[:n-i]
		if z.Bits()+y.num[:min(len(next), len(y.num))].Bits()+zpoly.SumBits(len(next)) > wordBits {
			return nil
		}
		clear(next)
		next[0] = c
		next.AddProduct(z, y.num)
		z, next = next, z
	}
	return copyWords(z).over(x.den)
}

// wordCombination returns Σ weights[i]·polys[i], if all are integral.
func wordCombination(weights []Elem, polys []Poly) *wordPoly {
	length := 0
	for i, weight := range weights {
		a, inWords := polys[i].c.(*wordPoly)
		n, isWord := weight.Int64()
		if !inWords || !isWord || a.den != 1 || a.bits+zpoly.WordLen(n)+zpoly.SumBits(len(weights)) > wordBits {
			return nil
		}
		length = max(length, len(a.num))
	}
	z := newWordPoly(length)
	for i, weight := range weights {
		n, _ := weight.Int64()
		z.num.AddProduct(polys[i].c.(*wordPoly).num, zpoly.Words{n})
	}
	return z.over(1)
}

// spreadWords is [Ring.spread].
func spreadWords(values []Value, width int) *wordPoly {
	lcm := int64(1)
	for _, v := range values {
		a, ok := v.Box.(*wordPoly)
		if ok && a.den != lcm {
			lcm, ok = timesWord(lcm, a.den/gcdWord(lcm, a.den))
		}
		if !ok {
			return nil
		}
	}
	z := newWordPoly(len(values) * width)
	for i, v := range values {
		a := v.Box.(*wordPoly)
		factor := exactWord(lcm, a.den)
		if a.bits+growthBits(factor) > wordBits {
			return nil
		}
		z.num[i*width:].AddProduct(a.num, zpoly.Words{factor})
	}
	return z.coprimeOver(lcm)
}
