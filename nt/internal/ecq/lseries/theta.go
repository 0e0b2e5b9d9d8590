package lseries

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/ecq/traces"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// samples holds F(0), F(h), F(2h), …, until F is negligible.
type samples struct {
	plan
	prec   uint
	a      bigfloat.Real
	values []bigfloat.Real
}

func (L *Series) sample(t *task.Task, p plan) *samples {
	terms := math.Exp(L.logA) * p.cut
	prec := uint(p.cut/math.Ln2+2*math.Log2(terms)) + 16
	F := &samples{plan: p, prec: prec, values: make([]bigfloat.Real, int(math.Log(terms)/p.step)+1)}
	F.a = L.scale(prec)
	coeffs := traces.Coefficients[int32](t, L.curve.Minimal().To, int(terms))

	places, ratio := []bigfloat.Real{bigfloat.New(1, prec)}, bigfloat.New(p.step, prec).Exp()
	for k := 1; k < len(F.values); k++ {
		places = append(places, places[k-1].Mul(ratio))
	}
	bar := t.Start("L-series")
	defer bar.Done()
	var done atomic.Int64
	t.Each(len(F.values), func(k int) {
		x := places[k]
		n := min(int(terms/x.Float64()), len(coeffs)-1)
		F.values[k] = powerSum(t, coeffs[:n+1], x.Div(F.a).Neg().Exp()).Mul(x)
		bar.Set(float64(done.Add(int64(n))) * (1 - math.Exp(-p.step)) / terms)
	})
	return F
}

// Below 10⁸, |aₙ| ≤ d(n)·√n < 2²³, so a block's sum of products fits an int64.
const (
	digitBits = 31
	maxBlock  = 256
)

// A horner sums a power series at 0 < q < 1 in fixed point, by Horner's rule on blocks. Within
// a block, the small coefficients meet stored powers of q.
type horner struct {
	terms, block int
	prec         uint
	width        int        // of a power, in words
	powers       []big.Word // 1, q, …, to the length of a block
}

func newHorner(terms int, q bigfloat.Real) *horner {
	h := &horner{terms: terms, block: min(int(math.Sqrt(float64(terms)))+1, maxBlock), prec: q.Prec(), width: int(q.Prec()/64) + 1}
	h.powers = make([]big.Word, (h.block+1)*h.width)
	fixed, power, product := q.Shift(int(h.prec)).Round(), h.room(), h.room()
	power.SetBit(power, int(h.prec), 1)
	for j := range h.block + 1 {
		copy(h.power(j), power.Bits())
		power.Rsh(product.Mul(power, fixed), h.prec)
	}
	return h
}

// room returns a zero that need not grow.
func (h *horner) room() *big.Int { return new(big.Int).SetBits(make([]big.Word, 0, 2*h.width+8)) }

func (h *horner) power(j int) []big.Word { return h.powers[j*h.width:][:h.width] }

// sum calls addBlock to add the terms from start to end, divided by q^start.
func (h *horner) sum(t *task.Task, addBlock func(sum *big.Int, start, end int)) bigfloat.Real {
	sum, product, leap := h.room(), h.room(), new(big.Int).SetBits(h.power(h.block))
	for start := (h.terms - 1) / h.block * h.block; start >= 0; start -= h.block {
		t.Check()
		sum.Rsh(product.Mul(sum, leap), h.prec)
		addBlock(sum, start, min(start+h.block, h.terms))
	}
	return bigfloat.FromInt(sum, h.prec).Shift(-int(h.prec))
}

// powerSum returns Σ a[n]·qⁿ. A term costs one word product for each 31 bits.
func powerSum(t *task.Task, a []int32, q bigfloat.Real) bigfloat.Real {
	h, count := newHorner(len(a), q), q.Prec()/digitBits+1
	digits := make([]int32, int(count)*h.block) // a row for each digit, the least significant first
	for j := range h.block {
		for i := range count {
			digits[int(i)*h.block+j] = digitAt(h.power(j), i*digitBits)
		}
	}
	words, low, high := make([]big.Word, h.width+2), new(big.Int), h.room()
	return h.sum(t, func(sum *big.Int, start, end int) {
		clear(words)
		part, carry := a[start:end], int64(0)
		for i := range count {
			for j, digit := range digits[int(i)*h.block:][:len(part)] {
				carry += int64(part[j]) * int64(digit)
			}
			digit, place := big.Word(carry&(1<<digitBits-1)), i*digitBits
			words[place/64] |= digit << (place % 64)
			words[place/64+1] |= digit >> (64 - place%64)
			carry >>= digitBits
		}
		sum.Add(sum, low.SetBits(words))
		sum.Add(sum, high.Lsh(high.SetInt64(carry), count*digitBits))
	})
}

// integralSum returns Σ a[n]·qⁿ/n, for a[0] = 0. A term costs one word division for each 64 bits.
func integralSum(t *task.Task, a []int32, q bigfloat.Real) bigfloat.Real {
	h := newHorner(len(a), q)
	quotient, term, factor := make([]big.Word, h.width), h.room(), h.room()
	return h.sum(t, func(sum *big.Int, start, end int) {
		var view big.Int
		for j, c := range a[start:end] {
			if c == 0 {
				continue
			}
			var rest uint64
			for i, word := range slices.Backward(h.power(j)) {
				var digit uint64
				digit, rest = bits.Div64(rest, uint64(word), uint64(start+j))
				quotient[i] = big.Word(digit)
			}
			sum.Add(sum, term.Mul(view.SetBits(quotient), factor.SetInt64(int64(c))))
		}
	})
}

// digitAt returns digitBits bits of a number, from the given position up.
func digitAt(words []big.Word, position uint) int32 {
	var digit big.Word
	i, shift := int(position/64), position%64
	if i < len(words) {
		digit = words[i] >> shift
	}
	if i+1 < len(words) {
		digit |= words[i+1] << (64 - shift)
	}
	return int32(digit & (1<<digitBits - 1))
}
