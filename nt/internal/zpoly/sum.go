package zpoly

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// A sum multiplies out a term itself if that takes at most maxShortProducts products of limbs, or one pass.
const maxShortProducts = 24

// minKernelLimbs is the length of a row from which a call to assembly pays.
const minKernelLimbs = 6

// A sum adds up products of integers. With a short factor, the calls and the signs would cost more
// than the arithmetic. So those terms go straight into two rows of limbs, one for each sign. The
// kernel for a row subtracts, so a row holds the complement of its total.
type sum struct {
	rows          [2][]uint64 // of the positive terms, and of the negative ones
	used          int         // both rows are all ones from here on
	long, product big.Int
}

// add adds xy.
func (s *sum) add(x, y *big.Int) { s.addSigned(x, y, 1) }

// sub takes away xy.
func (s *sum) sub(x, y *big.Int) { s.addSigned(x, y, -1) }

func (s *sum) addSigned(x, y *big.Int, sign int) {
	a, b := limb.Words(x), limb.Words(y)
	if len(a) < len(b) {
		a, b = b, a
	}
	switch {
	case len(b) == 0:
		return
	case len(a)*len(b) <= maxShortProducts || len(b) == 1:
	case sign < 0:
		s.long.Sub(&s.long, bigint.Mul(&s.product, x, y))
		return
	default:
		s.long.Add(&s.long, bigint.Mul(&s.product, x, y))
		return
	}
	for j, w := range b {
		s.addRow(a, w, j, sign*x.Sign()*y.Sign())
	}
}

// subMultiple takes away kx.
func (s *sum) subMultiple(x *big.Int, k int64) {
	s.addRow(limb.Words(x), integer.Abs64(k), 0, -x.Sign()*int(k>>63|1))
}

// addRow adds sign·a·w·2^(64·shift).
func (s *sum) addRow(a []uint64, w uint64, shift, sign int) {
	// One limb more than the longest term takes all the carries.
	if n := shift + len(a) + 2; n > s.used {
		s.widen(n)
	}
	row := s.rows[sign>>1&1][shift:]
	var owed uint64
	if z := row[:len(a)]; len(a) >= minKernelLimbs && limb.Current() != limb.Generic {
		owed = limb.SubMul(z, a, w)
	} else {
		for i, v := range a {
			high, low := limb.MulAdd(0, owed, v, w)
			z[i], owed = bits.Sub64(z[i], low, 0)
			owed += high
		}
	}
	top := (*[2]uint64)(row[len(a):])
	top[0], owed = bits.Sub64(top[0], owed, 0)
	top[1], owed = bits.Sub64(top[1], 0, owed)
	for i := len(a) + 2; owed != 0; i++ {
		row[i], owed = bits.Sub64(row[i], 0, owed)
	}
}

func (s *sum) widen(n int) {
	s.used = n
	for len(s.rows[0]) < n {
		s.rows[0], s.rows[1] = append(s.rows[0], ^uint64(0)), append(s.rows[1], ^uint64(0))
	}
}

// take sets z to the sum and returns z. The sum is then 0 again.
func (s *sum) take(z *big.Int) *big.Int {
	n, positive, negative := s.used, s.rows[0], s.rows[1]
	for n > 0 && positive[n-1] == negative[n-1] {
		n--
		positive[n], negative[n] = ^uint64(0), ^uint64(0)
	}
	// The complements differ as the totals do, but for the sign.
	larger, smaller, below := negative[:n], positive[:n], n > 0 && negative[n-1] < positive[n-1]
	if below {
		larger, smaller = smaller, larger
	}
	var borrow uint64
	difference := limb.Room(z, n)
	for i := range difference {
		difference[i], borrow = bits.Sub64(larger[i], smaller[i], borrow)
		larger[i], smaller[i] = ^uint64(0), ^uint64(0)
	}
	s.used = 0
	limb.Adopt(z, difference)
	if below {
		z.Neg(z)
	}
	if s.long.Sign() != 0 {
		z.Add(z, &s.long)
		s.long.SetInt64(0)
	}
	return z
}
