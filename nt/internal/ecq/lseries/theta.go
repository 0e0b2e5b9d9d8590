package lseries

import (
	"math"
	"math/big"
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
	F.a = bigfloat.FromInt(L.curve.Conductor.View(), prec).Sqrt().Div(bigfloat.Pi(prec)).Shift(-1)
	coeffs := traces.Coefficients[int32](t, L.curve.Minimal().To, int(terms))

	bar := t.Start("L-series")
	defer bar.Done()
	var done atomic.Int64
	t.Each(len(F.values), func(k int) {
		x := bigfloat.New(p.step, prec).MulInt(k).Exp()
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

// powerSum returns Σ a[n]·qⁿ, for 0 < q < 1, in fixed point. It runs Horner's rule
// on blocks; within a block it multiplies the small aₙ by the digits of stored
// powers of q, so a term costs one word product for each 31 bits.
func powerSum(t *task.Task, a []int32, q bigfloat.Real) bigfloat.Real {
	prec := q.Prec()
	block := min(int(math.Sqrt(float64(len(a))))+1, maxBlock)
	count := int(prec/digitBits) + 1
	digits := make([]int32, count*block) // a row for each digit, the least significant first
	fixed, power := q.Shift(int(prec)).Round(), new(big.Int).Lsh(big.NewInt(1), prec)
	x, y := new(big.Int), new(big.Int)
	for j := range block {
		for i := range count {
			digits[i*block+j] = digitAt(power.Bits(), uint(i)*digitBits)
		}
		power.Rsh(x.Mul(power, fixed), prec)
	}

	sum := new(big.Int)
	for start := (len(a) - 1) / block * block; start >= 0; start -= block {
		t.Check()
		sum.Rsh(x.Mul(sum, power), prec)
		part := a[start:min(start+block, len(a))]
		x.SetInt64(0)
		for i := count - 1; i >= 0; i-- {
			var dot int64
			for j, digit := range digits[i*block:][:len(part)] {
				dot += int64(part[j]) * int64(digit)
			}
			x.Add(x.Lsh(x, digitBits), y.SetInt64(dot))
		}
		sum.Add(sum, x)
	}
	return bigfloat.FromInt(sum, prec).Shift(-int(prec))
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
