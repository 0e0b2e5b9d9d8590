package bigint

import (
	"math/big"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ntt"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Euclid's algorithm takes the smaller of two positive numbers from the larger,
// over and over. To reduce a pair above 2ˢ is to do so for as long as both stay at
// least 2ˢ. That leads from (a, b) to (α, β) with |α − β| < 2ˢ, and
//
//	a = m₁₁α + m₁₂β,  b = m₂₁α + m₂₂β,
//
// for a matrix of determinant 1 whose entries are not negative. For s = 0 both
// α and β are the gcd.
//
// If a and b have n bits, the entries are below 2ⁿ⁻ˢ. So when 2s > n the same
// subtractions are right for any pair (2ᵖa + a′, 2ᵖb + b′) with a′, b′ < 2ᵖ: they
// give 2ᵖα + m₂₂a′ − m₁₂b′ and 2ᵖβ + m₁₁b′ − m₂₁a′, which exceed 2ᵖ⁺ˢ⁻¹. Hence the
// top 2d bits of a pair say how to shorten it by d bits, and nothing is ever
// taken back. With d half of what is to go, that is the half-gcd in the form of
// Möller, "On Schönhage's algorithm and subquadratic integer gcd computation".

// halfLimbs is, for each path, the least d, in limbs, that is worth a recursion.
var halfLimbs = [...]int{limb.Generic: 50, limb.AVX2: 55, limb.IFMA: 24}

type pair = [2]big.Int

// A euclid is a pair on its way down.
type euclid struct {
	v        pair
	rows     []pair // as many rows of the matrix as the caller needs
	symbol   symbol // follows every subtraction, unless gcdOnly is set
	gcdOnly  bool
	untilOne bool    // whether to stop once a number is 1
	matrix   [2]pair // holds the rows
	rest     [1]pair // the limbs below those that a recursion sees
	t        [4]big.Int
}

var euclids = sync.Pool{New: func() any { return new(euclid) }}

// newEuclid starts from |a| and |b|.
func newEuclid(a, b *big.Int, rows int) *euclid {
	e := euclids.Get().(*euclid)
	e.v[0].Abs(a)
	e.v[1].Abs(b)
	e.rows, e.symbol, e.gcdOnly, e.untilOne = e.matrix[:rows], 0, false, false
	for i := range e.rows {
		e.rows[i][i].SetUint64(1)
		e.rows[i][1-i].SetUint64(0)
	}
	return e
}

func (e *euclid) release() { euclids.Put(e) }

func (e *euclid) bitLen() int { return max(e.v[0].BitLen(), e.v[1].BitLen()) }

func (e *euclid) larger() int {
	if e.v[0].Cmp(&e.v[1]) >= 0 {
		return 0
	}
	return 1
}

// reduce reduces the pair above 2ˢ, and reports whether that changed it.
func (e *euclid) reduce(s int) (changed bool) {
	if min(e.v[0].BitLen(), e.v[1].BitLen()) <= s {
		return false
	}
	half := (e.bitLen()-s)/2 + 64
	for {
		n := e.bitLen()
		d := min(n-s, half, n/3+64)
		var progress bool
		if d >= 64*halfLimbs[limb.Current()] {
			progress = e.reduceTop((n-2*d)/64, s)
		} else {
			progress = e.lehmer(n, s)
		}
		if !progress && !e.step(s) {
			return changed
		}
		changed = true
	}
}

// reduceTop does the subtractions that the limbs from p on decide, staying above 2ˢ.
func (e *euclid) reduceTop(p, s int) bool {
	task.Poll()
	top := newEuclid(high(&e.v[0], p), high(&e.v[1], p), 2)
	defer top.release()
	top.symbol = e.symbol
	if !top.reduce(max(top.bitLen()/2, s-64*p) + 1) {
		return false
	}
	e.symbol = top.symbol
	// With b″ = 2ᵖ − b′ no product has a sign. The row (a′, b″) goes to
	// (x, y) = (m₂₂a′ + m₁₂b″, m₂₁a′ + m₁₁b″), and the pair is 2ᵖ(α − m₁₂) + x and 2ᵖ(β + m₁₁) − y.
	m, rest, shift := &top.matrix, &e.rest[0], uint(64*p)
	rest[0].Set(low(&e.v[0], p))
	rest[1].Sub(e.t[0].Lsh(one, shift), low(&e.v[1], p))
	ntt.MulRows(e.rest[:], [2][2]*big.Int{{&m[1][1], &m[1][0]}, {&m[0][1], &m[0][0]}}, &e.t)
	e.v[0].Add(e.v[0].Lsh(e.t[0].Sub(&top.v[0], &m[0][1]), shift), &rest[0])
	e.v[1].Sub(e.v[1].Lsh(e.t[0].Add(&top.v[1], &m[0][0]), shift), &rest[1])
	ntt.MulRows(e.rows, [2][2]*big.Int{{&m[0][0], &m[0][1]}, {&m[1][0], &m[1][1]}}, &e.t)
	return true
}

// step does all the subtractions of one number from the other that stay above 2ˢ, if there are any.
func (e *euclid) step(s int) bool {
	i := e.larger()
	if e.untilOne && isOne(&e.v[1-i]) || e.t[0].Sub(&e.v[i], &e.v[1-i]).BitLen() <= s {
		return false
	}
	e.divide(i, e.t[3].Lsh(one, uint(s)))
	return true
}

// divide takes the other number from number i as often as leaves at least floor.
func (e *euclid) divide(i int, floor *big.Int) {
	q, r := QuoRem(&e.t[0], &e.t[1], e.t[2].Sub(&e.v[i], floor), &e.v[1-i])
	e.v[i].Add(r, floor)
	e.symbol = e.symbol.after(i, lowWord(q))
	for k := range e.rows {
		row := &e.rows[k]
		row[1-i].Add(&row[1-i], Mul(&e.t[1], q, &row[i]))
	}
}
