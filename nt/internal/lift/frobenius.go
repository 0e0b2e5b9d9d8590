package lift

// When f divides x^q − x, its roots are roots of unity and the Frobenius
// substitution σ is just x ↦ xᵖ. Both the search for this f and the canonical
// lift are Newton iterations whose linear step is σδ = aδ + g with p | a.

import (
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// newTeichmullerRing returns Z_q with that modulus, to m digits, and σ⁻¹(x) to
// one digit.
func newTeichmullerRing(t *task.Task, F ff.Field, precision, capacity int) (r *ring, root planes) {
	r = newRing(t, F, capacity)
	root = r.fromField(ff.Calc{F: F}.Frobenius(F.Gen(), -1))

	// The first digits come a power of p at a time, from σ⁻¹ modulo p alone.
	rough := r.newUnfrobenius(r.constant(1, 1), root)
	for range r.k { // one round more than digits to gain, as mu lags behind at first
		_, rem := r.divideSpread(r.f, true, 1)
		r.setModulus(r.sub(r.f, rough.apply(rem), 1), 1)
	}
	x := r.fromField(F.Gen())
	for range r.k - 1 {
		root = r.sub(root, rough.apply(r.sub(r.frobenius(root, 1), x, 1)), 1)
	}

	// With f(xᵖ) = Qf + R, the correction δ to f has σδ = Qδ − R.
	var s *solver
	for _, e := range r.ladder(precision) {
		old, m := len(r.mu), r.digits(e)
		if m <= old {
			continue
		}
		r.setModulus(r.f, m)
		q, rem := r.divideSpread(r.f, true, m)
		a := r.reduce(q, m-old)
		if s == nil {
			s = r.newSolver(a, root)
		}
		delta := s.solve(a, r.sum(m-old, term{-1, rem[old:]}), r.k)
		r.setModulus(r.add(r.f, delta.shifted(old, r.n), m), m)
	}
	return r, root
}

// divideSpread divides a(xᵖ), or (xⁿ + a)(xᵖ) if monic, by f. The quotient
// comes in blocks of n coefficients, the highest first.
func (r *ring) divideSpread(a planes, monic bool, m int) (q []planes, rem planes) {
	p := int(r.p)
	spread := newPlanes(m, p*r.n)
	for d, plane := range a.to(m) {
		for i, x := range plane {
			spread[d][i*p] = x
		}
	}
	rem = spread.terms((p-1)*r.n, p*r.n)
	if monic {
		q, rem = append(q, r.constant(1, 1)), r.sub(rem, r.f, m)
	}
	for i := p - 2; i >= 0; i-- {
		var block planes
		block, rem = r.divide(spread.terms(i*r.n, (i+1)*r.n), rem)
		q = append(q, block)
	}
	r.t.Check()
	return q, rem
}

// reduce returns a long polynomial modulo f, from its blocks, the highest first.
func (r *ring) reduce(blocks []planes, m int) planes {
	rem := r.sum(m, term{1, blocks[0]})
	for _, block := range blocks[1:] {
		_, rem = r.divide(block.to(m), rem)
	}
	return rem
}

// frobenius returns σ(a), with p − 1 reductions.
func (r *ring) frobenius(a planes, m int) planes {
	_, rem := r.divideSpread(a, false, m)
	return rem
}

// An unfrobenius is the map δ ↦ c·σ⁻¹(δ) on one digit. With δ = Σ xⁱδᵢ(xᵖ) over
// i < p, that is Σ Cᵢδᵢ(x) for Cᵢ = c·σ⁻¹(x)ⁱ. The δᵢ are short, so with Shoup's
// precomputed quotients the whole map takes p + 3 short transforms.
type unfrobenius struct {
	r         *ring
	width     int    // the length of each δᵢ
	factors   planes // the spectra of the Cᵢ, and last that of −f
	quotients planes // the spectra of the ⌊x^width·Cᵢ/f⌋
	parts     planes // scratch for the δᵢ, and last for the quotient
}

func (r *ring) newUnfrobenius(c, root planes) *unfrobenius {
	count := min(int(r.p), r.n)
	u := &unfrobenius{r: r, width: (r.n + int(r.p) - 1) / int(r.p), parts: newPlanes(count+1, r.short.Size())}
	for i := range count {
		if i > 0 {
			c = r.mul(c, root, 1)
		}
		high := newPlanes(1, r.n)
		copy(high[0], c[0][r.n-u.width:])
		u.factors = append(u.factors, r.short.spectrum(c.to(1))[0])
		u.quotients = append(u.quotients, r.short.spectrum(r.quotient(high).terms(0, u.width))[0])
	}
	u.factors = append(u.factors, r.minusF[0])
	return u
}

func (u *unfrobenius) apply(delta planes) planes {
	r, count := u.r, len(u.quotients)
	z := newPlanes(1, r.n)
	part := z[0][:u.width]
	for i, spectrum := range u.parts[:count] {
		part[u.width-1] = 0
		for j, from := 0, i; from < r.n; j, from = j+1, from+int(r.p) {
			part[j] = delta[0][from]
		}
		r.short.Forward(spectrum, part)
	}
	part[u.width-1] = 0
	r.short.dot(part[:u.width-1], u.parts[:count], u.quotients, u.width)
	r.short.Forward(u.parts[count], r.carry(planes{part})[0])
	r.short.dot(z[0], u.parts, u.factors, 0)
	return r.carry(z)
}

// A solver solves σδ = aδ + g, for each a with one given first digit.
type solver struct {
	r        *ring
	plain    *unfrobenius // σ⁻¹
	weighted *unfrobenius // δ ↦ σ⁻¹(aδ)
	root     planes
}

func (r *ring) newSolver(a, root planes) *solver {
	s := &solver{r: r, plain: r.newUnfrobenius(r.constant(1, 1), root), root: root}
	s.setFirstDigit(a)
	return s
}

func (s *solver) setFirstDigit(a planes) { s.weighted = s.r.newUnfrobenius(s.plain.apply(a), s.root) }

// solve returns δ to as many digits as g has, by halving the precision. One
// digit is the fixed point of δ = σ⁻¹(g + aδ), where each of the given number of
// rounds gains a factor p.
func (s *solver) solve(a, g planes, rounds int) planes {
	r, m := s.r, len(g)
	if m == 1 {
		step := s.plain.apply(g)
		delta := newPlanes(1, r.n)
		for delta.accumulate(1, step); rounds > 1 && step.valuation() == 0; rounds-- {
			step = s.weighted.apply(step)
			delta.accumulate(1, step)
		}
		return r.carry(delta)
	}
	half := (m + 1) / 2
	low := s.solve(a, g[:half], rounds)
	rest := r.sum(m, term{1, g}, term{1, r.mul(a, low, m)}, term{-1, r.frobenius(low, m)})
	return append(low, s.solve(a, rest[half:], rounds)...)
}
