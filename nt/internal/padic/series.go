package padic

// Sums of power series whose coefficients have short denominators. Terms are taken in runs, which
// need only the first powers of the argument and products by short numbers. If the argument is
// short, the runs are joined exactly along a balanced tree (binary splitting). If not, all products
// have the full length, and Horner's rule on √terms runs has fewest (Paterson and Stockmeyer).

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// A series is Σ wⁱ/dᵢ over i < terms, or if it is cumulative Σ wⁱ/(d₀d₁…dᵢ).
type series struct {
	*Ring
	terms      int
	d          func(i int) int
	cumulative bool

	guard   int          // the valuation of the product of all dᵢ
	m       *power       // has that many more digits than the result
	powers  []zpoly.Poly // wⁱ, for the terms of a run
	squares []zpoly.Poly // w to the length of 1, 2, 4, … runs; for Horner's rule only the first
	horner  bool
}

// maxRun is the most terms in a leaf of the tree, for an argument of at most wholeBits.
const maxRun = 16

func (r *Ring) newSeries(w zpoly.Poly, terms, n int, cumulative bool, d func(int) int) *series {
	s := &series{Ring: r, terms: terms, d: d, cumulative: cumulative}
	for i := 0; i < terms && r.P.IsInt64(); i++ {
		for p, rest := int(r.P.Int64()), d(i); rest%p == 0; rest /= p {
			s.guard++
		}
	}
	s.m = r.power(n + s.guard)
	w = s.shorten(w)
	s.horner = 2*w.Bits() > s.m.BitLen() || s.m.BitLen() <= wholeBits
	run, levels := int(math.Sqrt(float64(terms-1)))+1, 1
	if !s.horner {
		run = maxRun
		if w.Bits() > wholeBits {
			run = 4
		}
		levels = bits.Len(uint((terms - 1) / run))
		run = (terms-1)>>levels + 1
	}
	s.powers = append(make([]zpoly.Poly, 0, run+1), unit, w)
	for len(s.powers) < min(run+1, terms) {
		// Squares cost less than other products.
		i := len(s.powers)
		s.powers = append(s.powers, s.times(s.powers[i/2], s.powers[i-i/2]))
	}
	s.powers, s.squares = s.powers[:run], s.powers[run:]
	for len(s.squares) < levels && run < terms {
		last := s.squares[len(s.squares)-1]
		s.squares = append(s.squares, s.times(last, last))
	}
	return s
}

// times returns ab. In the tree it may have more digits than m.
func (s *series) times(a, b zpoly.Poly) zpoly.Poly {
	if s.horner {
		return s.mul(a, b, s.m)
	}
	return s.shorten(a.Mul(b))
}

// shorten reduces a, but leaves it alone while that costs more than it saves.
func (s *series) shorten(a zpoly.Poly) zpoly.Poly {
	if len(a) > s.Degree() {
		a, _ = a.PseudoRem(s.Modulus)
	}
	if a.Bits() > s.m.BitLen()*5/4 {
		return s.m.mod(a)
	}
	return a
}

// sum returns c times the series as a fraction with a unit below. That product must be integral.
func (s *series) sum(c zpoly.Poly) (num, den zpoly.Poly) {
	if s.horner {
		num, den = s.byHorner()
	} else {
		num, den = s.split(0, s.terms)
	}
	excess := s.power(s.guard).Int
	return s.mul(num, c, s.m).Quo(excess), s.m.mod(den).Quo(excess)
}

func (s *series) byHorner() (num, den zpoly.Poly) {
	run, below := len(s.powers), big.NewInt(1)
	for first := (s.terms - 1) / run * run; first >= 0; first -= run {
		if len(num) > 0 {
			num = s.mul(num, s.squares[0], s.m)
		}
		num = s.prepend(num, below, first, min(first+run, s.terms))
	}
	return num, zpoly.Poly{below}
}

// split returns the series that has only the dᵢ for first ≤ i < end, over their product.
func (s *series) split(first, end int) (num, den zpoly.Poly) {
	run := len(s.powers)
	if end-first <= run {
		den = zpoly.Poly{big.NewInt(1)}
		return s.prepend(nil, den[0], first, end), den
	}
	level := bits.Len(uint((end-first-1)/run)) - 1
	low, lowDen := s.split(first, first+run<<level)
	high, highDen := s.split(first+run<<level, end)
	if !s.cumulative {
		high = high.Mul(lowDen)
	}
	return s.shorten(low.Mul(highDen).Add(high.Mul(s.squares[level]))), s.shorten(lowDen.Mul(highDen))
}

// prepend puts one run before the sum num/den of later terms, whose powers of w count from the
// same first one. It returns the new numerator, and changes den.
func (s *series) prepend(num zpoly.Poly, den *big.Int, first, end int) zpoly.Poly {
	task.Poll()
	t, sums := borrow(), make(zpoly.Poly, s.Degree())
	sum, weight, d, term := &t[0], &t[1], &t[2], &t[3]
	for j := range sums {
		sum.Set(num.Coeff(j))
		weight.Set(den)
		for i := end - 1; i >= first; i-- {
			d.SetInt64(int64(s.d(i)))
			if !s.cumulative {
				sum.Mul(sum, d)
			}
			sum.Add(sum, bigint.Mul(term, s.powers[i-first].Coeff(j), weight))
			weight.Mul(weight, d)
		}
		sums[j] = new(big.Int).Set(sum)
	}
	den.Set(weight)
	t.release()
	return zpoly.New(sums...)
}
