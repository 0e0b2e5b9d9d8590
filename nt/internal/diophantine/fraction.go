// Package diophantine expands numbers in continued fractions, and recognises rational and
// algebraic numbers from their digits.
package diophantine

// The numbers whose continued fractions start with given terms form an interval. So the terms that
// both ends of an interval share are proved for all of it, and those of a wider interval with
// shorter ends are among them. That gives the expansion by halves, as in a fast gcd.

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A fraction is num/den with den ≥ 0, and infinite if den is 0.
type fraction struct{ num, den *big.Int }

func fractionOf(q *big.Rat) fraction { return fraction{q.Num(), q.Denom()} }

// An interval lies between its two ends, in either order.
type interval [2]fraction

// A matrix holds the last two convergents p/q and r/s of some terms. It takes what follows them
// to the number: x = (p·y + r)/(q·y + s).
type matrix struct{ p, q, r, s *big.Int }

// dot returns ax + sign·by.
func dot(a, x *big.Int, sign int, b, y *big.Int) *big.Int {
	z, w := bigint.Mul(new(big.Int), a, x), bigint.Mul(new(big.Int), b, y)
	if sign < 0 {
		return z.Sub(z, w)
	}
	return z.Add(z, w)
}

func (m matrix) mul(n matrix) matrix {
	return matrix{dot(m.p, n.p, 1, m.r, n.q), dot(m.q, n.p, 1, m.s, n.q), dot(m.p, n.r, 1, m.r, n.s), dot(m.q, n.r, 1, m.s, n.s)}
}

// rest returns the y that m takes to x.
func (m matrix) rest(x fraction) fraction {
	if m.p.Sign() > 0 && m.q.Sign() > 0 && x.num.Sign() > 0 && max(m.p.BitLen(), m.q.BitLen()) < 64 && m.r.Sign() >= 0 {
		return m.restByWords(x)
	}
	num, den := dot(m.s, x.num, -1, m.r, x.den), dot(m.p, x.den, -1, m.q, x.num)
	return fraction{num.Abs(num), den.Abs(den)}
}

// restByWords is rest in one pass over the limbs, for natural numbers and entries below 2⁶³.
func (m matrix) restByWords(x fraction) fraction {
	n := max(len(x.num.Bits()), len(x.den.Bits()))
	limbs, ends := make([]uint64, 2*n), new([2]big.Int)
	num, den := limbs[:n:n], limbs[n:]
	copy(num, limb.Words(x.num))
	copy(den, limb.Words(x.den))
	// The determinant is ±1, so its last bits tell which way the differences go.
	if p, q, r, s := m.p.Uint64(), m.q.Uint64(), m.r.Uint64(), m.s.Uint64(); p*s-q*r == 1 {
		limb.MixSub(num, den, &[4]uint64{s, r, q, p})
	} else {
		limb.MixSub(num, den, &[4]uint64{q, p, s, r})
		num, den = den, num
	}
	return fraction{limb.View(&ends[0], num), limb.View(&ends[1], den)}
}

// An expansion collects terms.
type expansion struct {
	t     *task.Task
	terms []*big.Int
}

// wordBits is the length of the ends that are expanded in machine words.
const wordBits = 62

// shared appends the terms that all of x has. It returns their matrix, if that is wanted and there are any.
func (e *expansion) shared(x interval, wanted bool) (product matrix, found bool) {
	for x[0].den.Sign() > 0 && x[1].den.Sign() > 0 {
		e.t.Check()
		m, ok := e.leading(x)
		if !ok {
			m, ok = e.single(x)
		}
		if !ok {
			break
		}
		if x[0] == x[1] {
			x[0] = m.rest(x[0])
			x[1] = x[0]
		} else {
			x = interval{m.rest(x[0]), m.rest(x[1])}
		}
		if found && wanted {
			m = product.mul(m)
		}
		product, found = m, true
	}
	return product, found
}

// single appends the next term of x, if it has one.
func (e *expansion) single(x interval) (matrix, bool) {
	term := bigint.Div(new(big.Int), x[0].num, x[0].den)
	if x[0] != x[1] && term.Cmp(bigint.Div(new(big.Int), x[1].num, x[1].den)) != 0 {
		return matrix{}, false
	}
	e.terms = append(e.terms, term)
	return matrix{term, big.NewInt(1), big.NewInt(1), new(big.Int)}, true
}

// leading appends the terms that the first half of the bits of x decide.
func (e *expansion) leading(x interval) (matrix, bool) {
	if x[0].num.Sign() <= 0 || x[1].num.Sign() <= 0 {
		return matrix{}, false
	}
	keep := min(x[0].length(), x[1].length()) / 2
	if keep < 8*wordBits {
		return e.inWords(x)
	}
	// Which end is the lower is not known, so the terms must hold on both sides of both.
	low, high := x[0].cut(keep)
	if x[0] != x[1] {
		below, above := x[1].cut(keep)
		if below.less(low) {
			low = below
		}
		if high.less(above) {
			high = above
		}
	}
	return e.shared(interval{low, high}, true)
}

func (x fraction) length() int { return max(x.num.BitLen(), x.den.BitLen()) }

func (x fraction) less(y fraction) bool { return dot(x.num, y.den, -1, y.num, x.den).Sign() < 0 }

// cut returns fractions of about so many bits on either side of x > 0.
func (x fraction) cut(keep int) (low, high fraction) {
	shift := x.length() - keep
	if shift <= 0 {
		return x, x
	}
	num, den, one := new(big.Int).Rsh(x.num, uint(shift)), new(big.Int).Rsh(x.den, uint(shift)), big.NewInt(1)
	return fraction{num, new(big.Int).Add(den, one)}, fraction{new(big.Int).Add(num, one), den}
}

// A wordFraction is a fraction in words.
type wordFraction struct{ num, den uint64 }

// cutToWords is cut for wordBits.
func (x fraction) cutToWords() (low, high wordFraction) {
	shift := max(x.length()-wordBits, 0)
	num, den, slack := limb.BitsAt(limb.Words(x.num), shift), limb.BitsAt(limb.Words(x.den), shift), uint64(min(shift, 1))
	return wordFraction{num, den + slack}, wordFraction{num + slack, den}
}

func (x wordFraction) less(y wordFraction) bool {
	a, b := bits.Mul64(x.num, y.den)
	c, d := bits.Mul64(y.num, x.den)
	return a < c || a == c && b < d
}

// inWords is leading for the first word of x.
func (e *expansion) inWords(x interval) (matrix, bool) {
	low, high := x[0].cutToWords()
	below, above := x[1].cutToWords()
	if below.less(low) {
		low = below
	}
	if high.less(above) {
		high = above
	}
	a, b, c, d := low.num, low.den, high.num, high.den
	var found [2 * wordBits]big.Word
	p, q, r, s, n := uint64(1), uint64(0), uint64(0), uint64(1), 0
	for ; b != 0 && d != 0; n++ {
		term := a / b
		if over, product := bits.Mul64(term, d); over != 0 || product > c || c-product >= d {
			break
		}
		a, b, c, d = b, a-term*b, d, c-term*d
		p, q, r, s, found[n] = term*p+r, term*q+s, p, q, big.Word(term)
	}
	if n == 0 {
		return matrix{}, false
	}
	// The terms and the matrix share two allocations.
	words := append(append(make([]big.Word, 0, n+4), found[:n]...), big.Word(p), big.Word(q), big.Word(r), big.Word(s))
	z := make([]big.Int, n+4)
	for i := range z {
		z[i].SetBits(words[i : i+1 : i+1])
	}
	e.terms = slices.Grow(e.terms, n)
	for i := range n {
		e.terms = append(e.terms, &z[i])
	}
	return matrix{&z[n], &z[n+1], &z[n+2], &z[n+3]}, true
}

// Expand returns the terms that the continued fractions of all numbers from low to high start
// with. If the two are one pointer, those are all of its terms, and the last is not 1 unless it is the
// first. For ends of n bits it costs O(log n) products of that length.
func Expand(t *task.Task, low, high *big.Rat) []*big.Int {
	e, x := expansion{t, make([]*big.Int, 0, min(low.Denom().BitLen()/3+2, 1024))}, interval{fractionOf(low), fractionOf(high)}
	if low == high {
		x[1] = x[0]
	}
	e.shared(x, false)
	return e.terms
}

// Ends returns those of the interval that holds the real part of x. They are one pointer if x is exact.
func Ends(x ball.Argument, function string) (low, high *big.Rat) {
	if x.Re != nil {
		return x.Re, x.Re
	}
	x.Known.CheckRange(function)
	a, b := x.Known.Bounds()
	low = a.Rat()
	if a.Cmp(b) == 0 {
		return low, low
	}
	return low, b.Rat()
}

// Convergents calls visit with the fraction of the first term, of the first two, and so on.
// Visit may keep the numbers, but not change them.
func Convergents(t *task.Task, terms []*big.Int, visit func(p, q *big.Int)) {
	p, q, r, s := big.NewInt(1), new(big.Int), new(big.Int), big.NewInt(1)
	for _, term := range terms {
		t.Check()
		num, den := bigint.Mul(new(big.Int), term, p), bigint.Mul(new(big.Int), term, q)
		p, q, r, s = num.Add(num, r), den.Add(den, s), p, q
		visit(p, q)
	}
}

// matrixOf multiplies out one or more terms, by halves.
func matrixOf(t *task.Task, terms []*big.Int) matrix {
	if len(terms) > 64 {
		return matrixOf(t, terms[:len(terms)/2]).mul(matrixOf(t, terms[len(terms)/2:]))
	}
	m := matrix{p: big.NewInt(1), q: new(big.Int)}
	Convergents(t, terms, func(p, q *big.Int) { m = matrix{p, q, m.p, m.q} })
	return m
}

// Value returns the fraction of one or more terms.
func Value(t *task.Task, terms []*big.Int) *big.Rat {
	m := matrixOf(t, terms)
	return bigint.CoprimeFrac(m.p, m.q)
}

// LastConvergent returns the last convergent of x whose denominator is at most bound ≥ 1. It does
// not fall as x rises, so if it is the same at two numbers, it is that of all between them.
func LastConvergent(t *task.Task, x *big.Rat, bound *big.Int) *big.Rat {
	if x.Denom().Cmp(bound) <= 0 {
		return x
	}
	terms := Expand(t, x, x)
	m := matrixOf(t, terms[:1])
	terms = terms[1:]
	for len(terms) > 0 {
		half := (len(terms) + 1) / 2
		if longer := m.mul(matrixOf(t, terms[:half])); longer.q.Cmp(bound) <= 0 {
			m, terms = longer, terms[half:]
		} else {
			terms = terms[:half-1]
		}
	}
	return bigint.CoprimeFrac(m.p, m.q)
}

// Simplest returns the fraction of least denominator from low to high.
func Simplest(t *task.Task, low, high *big.Rat) *big.Rat {
	if low.Sign() != high.Sign() {
		return new(big.Rat)
	}
	terms, x := Expand(t, low, high), interval{fractionOf(low), fractionOf(high)}
	if len(terms) > 0 {
		m := matrixOf(t, terms)
		x = interval{m.rest(x[0]), m.rest(x[1])}
	}
	if x[0].den.Sign() == 0 || x[1].den.Sign() == 0 { // the terms are all those of an end
		return Value(t, terms)
	}
	// What follows the terms has an integer between its ends, and the least is the simplest.
	if x[1].less(x[0]) {
		x[0] = x[1]
	}
	last, rest := bigint.DivMod(new(big.Int), new(big.Int), x[0].num, x[0].den)
	return Value(t, append(terms, last.Add(last, big.NewInt(int64(rest.Sign())))))
}
