package linalg

// Regular systems AX = B over Q. Both methods find integers N and d with
// AN ≡ dB modulo a growing M. Once both sides are smaller than M/2 they are
// equal, so the work stops when the answer is there, whatever the bounds foretold.

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// maxAnswerBits bounds the size of all the numerators of a solution together.
const maxAnswerBits = 1 << 32

// checkAnswer refuses so many numbers of the given size.
func checkAnswer(entries, bits int) {
	if entries*bits > maxAnswerBits {
		panic(task.Faultf("the answer is too large, with %d numbers of %d bits or more: the limit is %d MB", entries, bits, maxAnswerBits>>23))
	}
}

// A system is AX = B with a regular matrix A.
type system struct {
	task    *task.Task
	a, b    Ints
	slack   int // the bits by which AN and dB may exceed N and d, with the sign
	bound   int // on the bits of the numbers in Cramer's rule
	entries int // of the answer
}

// solve returns the solution of ax = b in lowest terms, for a regular matrix a.
func solve(t *task.Task, a, b Ints) (numerators Ints, denominator *big.Int) {
	if Width(b) == 0 {
		return b, big.NewInt(1)
	}
	s := newSystem(t, a, b)
	lifting := Width(b) <= 2+len(a)/32
	if Width(b) > 2 && s.entries*s.bound > minProbedBits {
		// Cramer's rule pays for the whole determinant, though nearly all of it may cancel, as for 2·I.
		size := s.probe()
		lifting = lifting || liftingCost*size < s.bound
	}
	var e Echelon
	if lifting {
		e.Numerators, e.Denominator = s.lift()
	} else {
		e.Numerators, e.Denominator = s.cramer()
	}
	e.normalize()
	return e.Numerators, e.Denominator
}

const (
	// minProbedBits is the bound on an answer from which a probe costs little beside it.
	minProbedBits = 1 << 26
	// liftingCost is about how much more a bit of the answer costs by lifting than by Cramer's rule.
	liftingCost = 6
)

// probe returns about the bits of the longest number in the answer, or refuses that as too large.
// One combination of the columns shows it, at a fraction of the cost.
func (s system) probe() int {
	one := newSystem(s.task, s.a, Mul(s.task, s.b, randomColumn(Width(s.b))))
	one.entries = s.entries
	numerators, denominator := one.lift()
	size := max(MaxBits(numerators...), denominator.BitLen())
	checkAnswer(s.entries, size)
	return size
}

func newSystem(t *task.Task, a, b Ints) system {
	s := system{task: t, a: a, b: b, entries: len(b) * Width(b)}
	s.slack = max(MaxBits(a...)+bits.Len(uint(len(a))), MaxBits(b...)) + 2
	s.bound = min(hadamardBits(beside(a, b), 0), hadamardBits(Transpose(a), 0)+MaxBits(b...)+bits.Len(uint(len(a))))
	return s
}

func randomColumn(n int) Ints {
	b, r := NewInts(n, 1), task.Rand(0)
	for _, row := range b {
		row[0].SetInt64(r.Int64N(1 << 16))
	}
	return b
}

// nextGoal returns the precision at which to try again: half as much more, or
// what is certain to do.
func (s system) nextGoal(reached, certain int) int {
	goal := max(reached+reached/2, s.slack+wideBits)
	if reached < certain {
		goal = min(goal, certain)
	}
	return goal
}

// fits reports whether x is small enough for a congruence modulo m to be an equality.
func (s system) fits(x, m *big.Int) bool { return x.BitLen()+s.slack < m.BitLen() }

// cramer finds det A and det A·X modulo many primes.
func (s system) cramer() (Ints, *big.Int) {
	n, both := len(s.a), beside(s.a, s.b)
	m := newImages(s.task, "Linear system", n, func(t *task.Task, F ff.Field) ff.Vec {
		e := Residues(F, both).Echelon(t)
		if len(e.Pivots) < n || e.Pivots[n-1] >= n {
			return nil
		}
		image := make(ff.Vec, 1+len(e.Rest.Entries))
		copy(image, e.Minor)
		F.VecScale(image[1:], e.Rest.Entries, e.Minor)
		return image
	})
	defer m.bar.Done()
	for certain := s.bound + s.slack + 1; ; {
		checkAnswer(s.entries, int(m.bits))
		m.extend(s.nextGoal(int(m.bits), certain), certain)
		crt := m.remainders()
		var found []*big.Int
		for k := range m.residues[0] {
			x := crt.at(k)
			if !s.fits(x, &crt.root.product) {
				break
			}
			found = append(found, x)
		}
		if len(found) == len(m.residues[0]) {
			return cut(found[1:], n, Width(s.b)), found[0]
		}
	}
}

// lift is Dixon's method: with A⁻¹ modulo p, each p-adic digit of X costs two
// products of a matrix with a vector. Here the columns of B and X are rows.
func (s system) lift() (Ints, *big.Int) {
	n := len(s.a)
	var inverse Limbs // of the transpose
	for F := range primeFields(wideBits) {
		if e := Residues(F, s.a).Transpose().BesideIdentity().Echelon(s.task); e.Free[0] == n {
			inverse = e.Rest
			break
		}
	}
	scratch := limb.Borrow()
	defer scratch.Return()
	F, apply, times := inverse.F, inverse.prepare(n, Width(s.b), scratch), s.multiplier()
	mod, _ := ff.WordMod(F)
	residual := clone(Transpose(s.b))
	x, digits, power := NewInts(len(residual), n), NewInts(len(residual), n), big.NewInt(1)
	bar := s.task.Start("Linear system")
	defer bar.Done()
	var term big.Int
	for certain := 2*max(s.bound, s.slack) + 4; ; {
		checkAnswer(s.entries, power.BitLen()/2) // a fraction takes twice its digits
		for goal := s.nextGoal(power.BitLen(), certain); power.BitLen() < goal; power.Mul(power, F.Char()) {
			// B = A·x + power·residual.
			next := NewLimbs(F, len(residual), n)
			apply(next.Entries, Residues(F, residual).Entries)
			for i, row := range digits {
				for j, word := range next.Row(i) {
					x[i][j].Add(x[i][j], term.Mul(power, row[j].SetUint64(mod.From(word))))
				}
			}
			for i, row := range times(digits) {
				for j, y := range row {
					residual[i][j].QuoRem(y.Sub(residual[i][j], y), F.Char(), &term)
				}
			}
			bar.Set(float64(power.BitLen()) / float64(certain))
		}
		if numerators, denominator := s.fractions(x, power); denominator != nil {
			return Transpose(numerators), denominator
		}
	}
}

// multiplier returns a function that multiplies A by the digits of each column of X.
func (s system) multiplier() func(digits Ints) Ints {
	if Width(s.b) >= len(s.a)/2 { // then it costs little to lay out A anew each time
		return func(digits Ints) Ints { return Products(s.task, digits, s.a) }
	}
	a := newPlanes(s.a, MaxBits(s.a...))
	return func(digits Ints) Ints { return planeProducts(s.task, newPlanes(digits, wideBits), a) }
}

// fractions writes residues modulo m as fractions with one denominator, if that
// and all numerators fit. Most have the denominator of those before them.
func (s system) fractions(x Ints, m *big.Int) (Ints, *big.Int) {
	half, denominator := m.BitLen()/2-1, big.NewInt(1)
	bound := new(big.Int).Lsh(denominator, uint(half))
	var found []*big.Int
	for _, row := range x {
		for _, residue := range row {
			s.task.Check()
			y := centered(bigint.Mul(new(big.Int), residue, denominator), m)
			if y.BitLen() > half {
				var more *big.Int
				y, more = bigint.EuclidUntil(m, bigint.Mod(y, y, m), bound)
				if bigint.Mul(denominator, denominator, more).BitLen() > half {
					return nil, nil
				}
				for _, earlier := range found {
					bigint.Mul(earlier, earlier, more)
				}
			}
			found = append(found, y)
		}
	}
	for _, y := range append(found, denominator) {
		if !s.fits(y, m) {
			return nil, nil
		}
	}
	return cut(found, len(x), Width(x)), denominator
}
