package ring

// Most polynomials over Z and Q have coefficients of one word. Such a polynomial is one short allocation.
// An operation on it first bounds the bits of its result, and hands over to ratPoly if those are too many.

import (
	"math"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// A wordPoly is a ratPoly whose numbers all fit in words.
type wordPoly struct {
	num  zpoly.Words
	den  int64
	bits int // of the longest numerator
}

const wordBits = zpoly.WordBits

// newWordPoly returns n zeros, for the caller to fill and then to pass to over.
func newWordPoly(n int) *wordPoly {
	switch {
	case n <= 3:
		z := new(roomyPoly[[3]int64])
		z.num = z.words[:n]
		return &z.wordPoly
	case n <= 7:
		z := new(roomyPoly[[7]int64])
		z.num = z.words[:n]
		return &z.wordPoly
	case n <= 17:
		z := new(roomyPoly[[17]int64])
		z.num = z.words[:n]
		return &z.wordPoly
	}
	return &wordPoly{num: make(zpoly.Words, n)}
}

type roomyPoly[Words any] struct {
	wordPoly
	words Words
}

func copyWords(num zpoly.Words) *wordPoly {
	z := newWordPoly(len(num))
	copy(z.num, num)
	return z
}

// over completes a new polynomial with the denominator den > 0.
func (a *wordPoly) over(den int64) *wordPoly {
	g := a.commonFactor(den)
	a.divideBy(g)
	return a.coprimeOver(exactWord(den, g))
}

// coprimeOver is over where nothing cancels.
func (a *wordPoly) coprimeOver(den int64) *wordPoly {
	for len(a.num) > 0 && a.num[len(a.num)-1] == 0 {
		a.num = a.num[:len(a.num)-1]
	}
	a.den, a.bits = den, a.num.Bits()
	return a
}

// commonFactor returns the gcd of g > 0 and the numerators.
func (a *wordPoly) commonFactor(g int64) int64 {
	for i := 0; i < len(a.num) && g != 1; i++ {
		g = gcdWord(g, a.num[i]%g)
	}
	return g
}

func (a *wordPoly) divideBy(g int64) {
	for i := 0; i < len(a.num) && g != 1; i++ {
		a.num[i] /= g
	}
}

func gcdWord(x, y int64) int64 { return int64(integer.GCD64(integer.Abs64(x), integer.Abs64(y))) }

// exactWord returns x/y, and spares the division by 1.
func exactWord(x, y int64) int64 {
	if y == 1 {
		return x
	}
	return x / y
}

// timesWord returns xy, if that fits.
func timesWord(x, y int64) (int64, bool) {
	product, ok := mulWords(uint64(x), uint64(y))
	return int64(product), ok && int64(product) != math.MinInt64
}

// growthBits bounds the bits that a product by n ≠ 0 adds.
func growthBits(n int64) int { return zpoly.WordLen(int64(integer.Abs64(n) - 1)) }

// wordFraction returns an integer of one word, or a short fraction.
func wordFraction(x Value) (num, den int64, ok bool) {
	num, den, ok = short(x)
	return num, den, ok || x.Box == nil && num != math.MinInt64
}

// wordPolyOf returns the polynomial with rational coefficients c, or nil if it is not plain that it fits.
func wordPolyOf(c []Elem) *wordPoly {
	lcm := int64(1)
	for _, a := range c {
		_, den, ok := wordFraction(a.v)
		if ok && den != 1 {
			lcm, ok = timesWord(lcm, den/gcdWord(lcm, den))
		}
		if !ok {
			return nil
		}
	}
	z := newWordPoly(len(c))
	for i, a := range c {
		num, den, _ := wordFraction(a.v)
		scaled, ok := timesWord(num, exactWord(lcm, den))
		if !ok {
			return nil
		}
		z.num[i] = scaled
	}
	return z.coprimeOver(lcm)
}

func isWordPoly(c coefficients) bool {
	_, ok := c.(*wordPoly)
	return ok
}

func bothWords(a, b coefficients) (x, y *wordPoly, ok bool) {
	x, _ = a.(*wordPoly)
	y, _ = b.(*wordPoly)
	return x, y, x != nil && y != nil
}

func (a *wordPoly) wide() ratPoly { return ratPoly{a.num.Wide(), sharedWord(a.den)} }

// smallWords are the usual denominators.
var smallWords = func() []big.Int {
	numbers := make([]int64, 128)
	for i := range numbers {
		numbers[i] = int64(i - len(numbers)/2)
	}
	return bigint.Ints(numbers)
}()

// sharedWord returns n as an integer that nobody may change.
func sharedWord(n int64) *big.Int {
	if i := uint64(n) + uint64(len(smallWords)/2); i < uint64(len(smallWords)) {
		return &smallWords[i]
	}
	return bigint.Int(n)
}

func (a *wordPoly) numerator() *wordPoly { return &wordPoly{a.num, 1, a.bits} }
func (a *wordPoly) length() int          { return len(a.num) }
func (a *wordPoly) within(Subring) bool  { return a.den == 1 }

func (a *wordPoly) at(r *Ring, i int) Elem { return r.wordRatio(a.num[i], a.den) }

func (r *Ring) wordRatio(num, den int64) Elem {
	if den == 1 {
		return Elem{r, wordValue(num)}
	}
	return Elem{r, fractionValue(num, den)}
}

func (a *wordPoly) valuation() int {
	return max(slices.IndexFunc(a.num, func(c int64) bool { return c != 0 }), 0)
}

func (a *wordPoly) terms() (n int) {
	for _, c := range a.num {
		if c != 0 {
			n++
		}
	}
	return n
}

func (a *wordPoly) sumOfSizes() (sum float64) {
	for _, c := range a.num {
		sum += math.Abs(float64(c))
	}
	return sum
}

func (a *wordPoly) equal(other coefficients) bool {
	if b, ok := other.(*wordPoly); ok {
		return a.den == b.den && slices.Equal(a.num, b.num)
	}
	return a.length() == other.length() && a.wide().equal(other)
}

func (a *wordPoly) add(b coefficients) coefficients { return a.combine(b, 1) }
func (a *wordPoly) sub(b coefficients) coefficients { return a.combine(b, -1) }

// combine returns a + sign·other.
func (a *wordPoly) combine(other coefficients, sign int) coefficients {
	b, ok := other.(*wordPoly)
	if !ok {
		return a.wide().combine(wide(other), sign)
	}
	g, aRest, bRest := a.den, int64(1), int64(1)
	if a.den != b.den {
		g = gcdWord(a.den, b.den)
		aRest, bRest = exactWord(a.den, g), exactWord(b.den, g)
	}
	den, ok := timesWord(a.den, bRest)
	if !ok || max(a.bits+growthBits(bRest), b.bits+growthBits(aRest)) >= wordBits {
		return a.wide().combine(b.wide(), sign)
	}
	z := newWordPoly(max(len(a.num), len(b.num)))
	for i, c := range a.num {
		z.num[i] = c * bRest
	}
	for i, c := range b.num {
		z.num[i] += c * aRest * int64(sign)
	}
	// Only a factor of the gcd of the denominators can cancel.
	g = z.commonFactor(g)
	z.divideBy(g)
	return z.coprimeOver(exactWord(den, g))
}

func (a *wordPoly) neg() coefficients { return a.scale(QQ.Int(-1)) }

func (a *wordPoly) scale(c Elem) coefficients {
	top, bottom, ok := wordFraction(c.v)
	switch {
	case !ok:
		return a.wide().scale(c)
	case top == 0:
		return newWordPoly(0).over(1)
	}
	// The factors cancel crosswise, and nothing else does.
	g, h := gcdWord(top, a.den), a.commonFactor(bottom)
	top = exactWord(top, g)
	den, ok := timesWord(exactWord(a.den, g), exactWord(bottom, h))
	if !ok || a.bits+growthBits(top) > wordBits {
		return a.wide().scale(c)
	}
	z := newWordPoly(len(a.num))
	for i, n := range a.num {
		z.num[i] = exactWord(n, h) * top
	}
	return z.coprimeOver(den)
}

func (a *wordPoly) shift(k int) coefficients {
	if k < 0 {
		return copyWords(a.num[min(-k, len(a.num)):]).over(a.den)
	}
	if len(a.num) == 0 {
		return a
	}
	z := newWordPoly(len(a.num) + k)
	copy(z.num[k:], a.num)
	return z.coprimeOver(a.den)
}

func (a *wordPoly) trunc(n int) coefficients {
	return copyWords(a.num[:min(n, len(a.num))]).over(a.den)
}

func (a *wordPoly) reverse(n int) coefficients {
	z := newWordPoly(n)
	copy(z.num, a.num)
	slices.Reverse(z.num)
	return z.coprimeOver(a.den)
}

func (a *wordPoly) derivative() coefficients {
	if a.bits+zpoly.WordLen(int64(len(a.num))) > wordBits {
		return lowestTerms(a.num.DerivativeWide(), sharedWord(a.den))
	}
	z := newWordPoly(max(len(a.num)-1, 0))
	for i := range z.num {
		z.num[i] = a.num[i+1] * int64(i+1)
	}
	return z.over(a.den)
}

// productBits bounds the numerators of ab, for factors that are not 0.
func (a *wordPoly) productBits(b *wordPoly) int {
	return a.bits + b.bits + zpoly.SumBits(min(len(a.num), len(b.num)))
}

// schoolbookLength returns the length of the shorter factor up to which ab goes term by term.
func (a *wordPoly) schoolbookLength(b *wordPoly) int {
	if a.bits+b.bits+zpoly.SumBits(zpoly.MaxSchoolbook) > wordBits {
		return zpoly.MaxWideSchoolbook
	}
	return zpoly.MaxSchoolbook
}

func (a *wordPoly) mul(b coefficients) coefficients { return a.mulTrunc(b, math.MaxInt) }

func (a *wordPoly) mulTrunc(other coefficients, n int) coefficients {
	b, ok := other.(*wordPoly)
	switch {
	case len(a.num) == 0:
		return a
	case !ok || min(len(a.num), len(b.num)) > a.schoolbookLength(b):
		x := a.wide()
		if a == b {
			return x.mulTrunc(x, n)
		}
		return x.mulTrunc(other, n)
	case len(b.num) == 0:
		return b
	}
	n = min(n, len(a.num)+len(b.num)-1)
	den, ok := timesWord(a.den, b.den)
	if !ok || a.productBits(b) > wordBits {
		return lowestTerms(a.num.MulWide(b.num, n), times(sharedWord(a.den), sharedWord(b.den)))
	}
	z := newWordPoly(n)
	z.num.AddProduct(a.num, b.num)
	return z.over(den)
}

func (a *wordPoly) pow(e int) coefficients {
	if e == 0 || e > zpoly.MaxSchoolbook || e*len(a.num) > zpoly.MaxSchoolbook || e*a.bits > 2*wordBits {
		return a.wide().pow(e)
	}
	return Power[coefficients](nil, a, big.NewInt(int64(e)), coefficients.mul)
}

// maxHornerBits is the length of a value up to which Horner's rule beats halving.
const maxHornerBits = 1 << 13

func (a *wordPoly) eval(x Elem) Elem {
	top, bottom, ok := wordFraction(x.v)
	n := len(a.num) - 1
	growth := n * growthBits(max(top, -top, bottom))
	switch {
	case n < 0:
		return x.ring.Zero()
	case ok && a.bits+growth+zpoly.SumBits(n+1) <= wordBits && zpoly.WordLen(a.den)+n*growthBits(bottom) <= wordBits:
		value, power := a.num[n], int64(1)
		for _, c := range slices.Backward(a.num[:n]) {
			power *= bottom
			value = value*top + c*power
		}
		return x.ring.wordRatio(value, a.den*power)
	case ok && bottom == 1 && growth <= maxHornerBits:
		return x.ring.ratio(a.num.Eval(bigint.New(growth/64+4), top), sharedWord(a.den))
	}
	return a.wide().eval(x)
}

func (a *wordPoly) compose(other coefficients) coefficients {
	b, ok := other.(*wordPoly)
	n := len(a.num) - 1
	if !ok || b.den != 1 || len(b.num) == 0 || n*len(b.num) > zpoly.MaxSchoolbook ||
		a.bits+zpoly.SumBits(n+1)+int(float64(n)*math.Log2(b.sumOfSizes())) >= wordBits-1 {
		return a.wide().compose(other)
	}
	// By Horner's rule, each step of which has a sum of sizes below that bound.
	var rooms [2][zpoly.MaxSchoolbook + 1]int64
	z, next := append(zpoly.Words(rooms[0][:0]), a.num[n]), zpoly.Words(rooms[1][:])
	for _, c := range slices.Backward(a.num[:n]) {
		next = next[:len(z)+len(b.num)-1]
		clear(next)
		next[0] = c
		next.AddProduct(z, b.num)
		z, next = next, z
	}
	return copyWords(z).over(a.den)
}

// divided returns scale·num(a) after [zpoly.Words.Divide] by num(b), in room if that is long enough.
// The scale is positive. It is 1 if that will do, and else a power of b's leading coefficient.
func (a *wordPoly) divided(b *wordPoly, room zpoly.Words) (z zpoly.Words, scale int64, ok bool) {
	steps := len(a.num) - len(b.num) + 1
	if min(steps, len(b.num)) > zpoly.MaxSchoolbook || a.bits >= wordBits {
		return nil, 0, false
	}
	z = append(room[:0], a.num...)
	if z.Divide(b.num) {
		return z, 1, true
	}
	lead := int64(integer.Abs64(b.num[len(b.num)-1]))
	if lead == 1 || a.bits+steps*growthBits(lead) >= wordBits {
		return nil, 0, false
	}
	scale = 1
	for range steps {
		scale *= lead
	}
	for i, c := range a.num {
		z[i] = c * scale
	}
	return z, scale, z.Divide(b.num)
}

func (a *wordPoly) divRem(other coefficients) (quotient, remainder coefficients) {
	if len(a.num) < other.length() {
		return newWordPoly(0).over(1), a
	}
	if b, ok := other.(*wordPoly); ok {
		var room [32]int64
		z, scale, ok := a.divided(b, room[:])
		if den, fits := timesWord(a.den, scale); ok && fits {
			n := len(b.num) - 1
			quotient = copyWords(z[n:]).over(den)
			if b.den != 1 {
				quotient = quotient.scale(QQ.Int(b.den))
			}
			return quotient, copyWords(z[:n]).over(den)
		}
	}
	return a.wide().divRem(other)
}

func (a *wordPoly) rem(other coefficients) coefficients {
	if len(a.num) < other.length() {
		return a
	}
	if b, ok := other.(*wordPoly); ok {
		var room [32]int64
		z, scale, ok := a.divided(b, room[:])
		if den, fits := timesWord(a.den, scale); ok && fits {
			return copyWords(z[:len(b.num)-1]).over(den)
		}
	}
	return a.wide().rem(other)
}

func (a *wordPoly) gcd(b Poly) Poly       { return a.wide().gcd(b) }
func (a *wordPoly) resultant(b Poly) Elem { return a.wide().resultant(b) }

func (a *wordPoly) isIrreducible(t *task.Task, r *Ring) bool { return a.wide().isIrreducible(t, r) }
func (a *wordPoly) factor(t *task.Task, r *Ring) []Factor    { return a.wide().factor(t, r) }
func (a *wordPoly) roots(t *task.Task, r *Ring) []Elem       { return a.wide().roots(t, r) }
