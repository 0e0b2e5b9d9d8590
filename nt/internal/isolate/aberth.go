package isolate

// Aberth's method moves approximations z₁, …, zₙ of all the roots at once. Each takes Newton's step
// for f(x)/Π(x − zⱼ), the product over the others.
//
// The proof does not rest on it. For any distinct zᵢ, let Wᵢ = f(zᵢ)/(cₙ·Π(zᵢ − zⱼ)). The roots are the
// eigenvalues of diag(zᵢ) less the matrix with rows (Wᵢ, …, Wᵢ). So by Gershgorin's theorem they lie in
// the discs about the zᵢ of radii n·|Wᵢ|, and k discs that meet no others hold k roots. If f is real, a
// root whose mirror image can be no other root is real.

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A point is an approximation of a root.
type point struct {
	z      bigfloat.Complex
	rough  complex128 // z, or NaN if that is out of range
	value  ball.Size  // bounds |f(z)|, unless the point is moving
	moving bool

	radius ball.Size // of Gershgorin's disc
	gap    ball.Size // from z to the nearest other disc
}

func (a *point) place(z bigfloat.Complex) {
	a.z, a.rough, a.moving = z, z.Complex128(), true
	if e := z.Exponent(); max(e, -e) > maxFloatBits {
		a.rough = cmplx.NaN()
	}
}

// minus returns a − b, to 25 bits or more.
func (a *point) minus(b *point) scaled {
	if d := a.rough - b.rough; norm(d) > norm(a.rough)*0x1p-50 {
		return scaled{m: d}
	}
	return scaledOf(a.z.Sub(b.z))
}

type solver struct {
	Search
	p      *polynomial
	points []point
	work   uint // the working precision
}

// isolated reports whether a's disc is so far from the others that Newton's method converges in it.
func (s *solver) isolated(a *point) bool {
	return a.radius.Scale(float64(8 * len(s.points))).Less(a.gap)
}

// solve returns the roots of p, where p(0) is not exactly 0. If p is exact and real it must be squarefree.
func (s Search) solve(p *polynomial) []Root {
	const maxRounds, sweepsInRound = 2000, 12
	v := &solver{Search: s, p: p, points: make([]point, p.degree()), work: working(0)}
	for i, z := range start(s.Task, p) {
		v.points[i].place(z.at(v.work))
	}
	for range maxRounds {
		moving := true
		for sweep := 0; sweep < sweepsInRound && moving; sweep++ {
			moving = v.sweep(sweep < sweepsInRound-1)
		}
		if !v.measure() {
			continue
		}
		clusters := v.clusters()
		switch {
		case len(clusters) == 0:
			return v.roots(nil)
		case moving:
		case !v.finished(clusters):
			v.raisePrecision(clusters)
		case !v.tighten(clusters):
			return v.roots(clusters)
		default:
			continue
		}
		v.tighten(clusters)
	}
	panic(task.Faultf("the search for the roots does not converge"))
}

// sweep bounds f at each moving point, and stops one that is good enough or can get no better.
// It reports whether any is left, and if asked it moves those.
func (s *solver) sweep(move bool) (moving bool) {
	var terms [2]term
	value, slope, n := &terms[0], &terms[1], float64(len(s.points))
	for i := range s.points {
		a := &s.points[i]
		if !a.moving {
			continue
		}
		s.p.taylor(s.Task, &a.z, terms[:])
		a.value, a.moving = value.upper(), !value.isLost()
		if !a.moving {
			continue
		}
		if slope.value.IsZero() {
			slope.value = slope.noise.Add(value.noise).Real().Complex()
		}
		newton := value.value.Div(slope.value)
		step := scaledOf(newton)
		var push complex128 // Σ step/(a − b)
		nearest := 0.0      // the largest norm of its terms
		for j := range s.points {
			if d := a.minus(&s.points[j]); j != i && d.m != 0 {
				ratio := scaled{step.m * reciprocal(d.m), step.e - d.e}.clamped()
				push, nearest = push+ratio, max(nearest, norm(ratio))
			}
		}
		a.moving = math.Sqrt(nearest)*64*n*n > 1
		moving = moving || a.moving
		if a.moving && move && push != 1 {
			a.place(a.z.Sub(newton.Mul(scaled{m: 1 / (1 - push)}.at(s.work))))
		}
	}
	return moving
}

// measure sets the radii and the gaps. If two points are the same, it parts them and reports false.
func (s *solver) measure() bool {
	const margin = 1.01 // for the rounding of the differences
	n := len(s.points)
	for i := range s.points {
		s.Task.Check()
		a, product := &s.points[i], s.p.c[n].Lower()
		for j := range s.points {
			if j != i {
				product = product.Mul(a.minus(&s.points[j]).size())
			}
		}
		if product.IsZero() {
			a.place(a.z.Add(scaled{complex(0.6, 0.8), max(a.z.Exponent(), -int(s.work)) - int(s.work)/2}.at(s.work)))
			return false
		}
		a.radius = a.value.Div(product).Scale(margin * float64(n))
	}
	for i := range s.points {
		s.Task.Check()
		a := &s.points[i]
		a.gap = ball.Pow2(2 * ball.MaxExponent)
		for j := range s.points {
			if b := &s.points[j]; j != i {
				if gap := a.minus(b).size().Scale(1 / margin).Sub(b.radius); gap.Less(a.gap) {
					a.gap = gap
				}
			}
		}
	}
	return true
}

// A cluster is a set of points whose discs are connected, and meet no others.
type cluster []*point

// clusters groups the points that are not isolated.
func (s *solver) clusters() (all []cluster) {
	var left []*point
	for i := range s.points {
		if a := &s.points[i]; !s.isolated(a) {
			left = append(left, a)
		}
	}
	for len(left) > 0 {
		c := cluster{left[0]}
		left = left[1:]
		for i := 0; i < len(c); i++ {
			s.Task.Check()
			left = slices.DeleteFunc(left, func(b *point) bool {
				meets := !c[i].radius.Add(b.radius).Scale(1.01).Less(c[i].minus(b).size())
				if meets {
					c = append(c, b)
				}
				return meets
			})
		}
		all = append(all, c)
	}
	return all
}

// extent returns the mean of the points, how far they are from it, and how far their discs reach.
func (c cluster) extent() (mean bigfloat.Complex, spread, reach ball.Size) {
	for _, a := range c {
		mean = mean.Add(a.z)
	}
	mean = mean.DivInt(len(c))
	for _, a := range c {
		distance := ball.SizeOf(new(a.z.Sub(mean)))
		spread, reach = spread.Max(distance), reach.Max(distance.Add(a.radius))
	}
	return mean, spread, reach.Scale(1.001)
}

// finished reports whether the clusters must stay: the errors of p hide what is in them, or they
// may be repeated roots and have all their digits.
func (s *solver) finished(clusters []cluster) bool {
	if !s.p.exact || s.p.real {
		return s.p.spent(s.work)
	}
	return !slices.ContainsFunc(clusters, func(c cluster) bool {
		mean, _, reach := c.extent()
		return reach.Exponent() > mean.Exponent()-int(s.Prec)
	})
}

func (s *solver) raisePrecision(clusters []cluster) {
	s.work = working(2 * int(s.work))
	for _, c := range clusters {
		for _, a := range c {
			a.place(a.z.WithPrec(s.work))
		}
	}
}

// tighten speeds up the points that close in on a cluster of m roots, which they do only linearly.
// The (m − 1)-th derivative has a simple root inside, and the Taylor coefficients there give new circles.
// It reports whether any cluster shrank.
func (s *solver) tighten(clusters []cluster) (shrank bool) {
	for _, c := range clusters {
		mean, spread, _ := c.extent()
		m := len(c)
		if m == 1 || mean.Exponent() < spread.Exponent()+2 {
			continue
		}
		centre, terms := mean.WithPrec(s.work), make([]term, m+1)
		if !s.centre(&centre, terms, spread) {
			continue
		}
		sizes := make([]ball.Size, m+1)
		for k := range sizes {
			sizes[k] = terms[k].upper()
		}
		if offsets := circles(sizes); offsets[m-1].size().Shift(2).Less(spread) {
			for i, a := range c {
				a.place(centre.Add(offsets[i].at(s.work)))
			}
			shrank = true
		}
	}
	return shrank
}

// centre moves z by Newton's method until the last but one of the Taylor coefficients there is lost.
// It gives up unless the steps start below bound and keep falling.
func (s *solver) centre(z *bigfloat.Complex, terms []term, bound ball.Size) bool {
	m := len(terms) - 1
	for {
		s.p.taylor(s.Task, z, terms)
		if terms[m].isLost() || terms[m-1].isLost() {
			return !terms[m].isLost()
		}
		step := terms[m-1].value.Div(terms[m].value.MulInt(m))
		if !ball.SizeOf(&step).Less(bound) {
			return false
		}
		*z, bound = z.Sub(step), ball.SizeOf(&step).Shift(-1)
	}
}

// roots refines the isolated points that are wanted, and adds the clusters as they are.
func (s *solver) roots(clusters []cluster) (roots []Root) {
	for _, c := range clusters {
		mean, _, reach := c.extent()
		z := ball.New(mean, reach).WithPrec(s.Prec)
		switch {
		case !s.RealOnly:
			roots = append(roots, Root{z, len(c)})
		case z.Im().Lower().IsZero():
			panic(task.Faultf("the coefficients have %w to tell whether the roots near %v are real: give them exactly, as a polynomial over QQ",
				ball.ErrImprecise, format.Sum(z.Re().Terms(10))))
		}
	}
	mirrored := s.p.real && len(clusters) == 0
	for i := range s.points {
		a := &s.points[i]
		isReal := s.p.real && !a.radius.Less(ball.NewSize(a.z.Im.Frexp()).Scale(0.999))
		switch {
		case !s.isolated(a):
		case isReal:
			roots = append(roots, Root{s.refine(a, a.z.Re.Complex(), s.Prec).Re(), 1})
		case s.RealOnly:
		case !mirrored:
			roots = append(roots, Root{s.refine(a, a.z, s.Prec), 1})
		case a.z.Im.Sign() > 0:
			// A root close to the real axis keeps the bits that show that it is off it.
			z := s.refine(a, a.z, s.Prec+uint(max(a.z.Exponent()-a.z.Im.Exponent()-16, 0)))
			roots = append(roots, Root{z.Conj(), 1}, Root{z, 1})
		}
	}
	return roots
}

// refine takes z to the root ζ of an isolated point, by Newton's method. If the other roots are at least
// g away, then f′/f = 1/(z − ζ) + Σ with |Σ| ≤ n/g. So a step N with |N|·n/g ≤ 1/2 ends within 2·|N|²·n/g of ζ.
func (s *solver) refine(a *point, z bigfloat.Complex, prec uint) ball.Ball {
	var terms [2]term
	value, slope := &terms[0], &terms[1]
	best, work := ball.New(a.z, a.radius), z.Prec()
	for {
		z = z.WithPrec(work)
		s.p.taylor(s.Task, &z, terms[:])
		g := a.gap.Sub(ball.SizeOf(new(z.Sub(a.z))).Scale(1.001))
		reach := value.upper().Scale(float64(len(s.points)))
		if slope.isLost() || !reach.Shift(1).Less(g.Mul(slope.lower())) {
			if s.p.spent(work) {
				return best.WithPrec(prec)
			}
			work = working(2 * int(work))
			continue
		}
		step := value.value.Div(slope.value)
		size, here := ball.SizeOf(&step), ball.SizeOf(&z)
		noise := value.noise.Add(size.Mul(slope.noise)).Div(slope.lower()).Add(here.Add(size).Shift(6 - int(work)))
		miss := size.Add(noise).Mul(size.Add(noise)).Scale(float64(2 * len(s.points))).Div(g)
		z = z.Sub(step)
		best = ball.New(z, miss.Add(noise))
		stuck := miss.Less(noise) || value.isLost()
		if best.Radius.Exponent() < z.Exponent()-int(prec) || stuck && s.p.spent(work) {
			return best.WithPrec(prec)
		}
		lost, has := int(work)+noise.Exponent()-here.Exponent(), here.Exponent()-best.Radius.Exponent()
		wanted := min(2*has, int(prec)) + lost + 8
		if stuck {
			wanted = max(wanted, int(work)+1)
		}
		if !s.p.exact {
			wanted = min(wanted, int(s.p.enough))
		}
		work = max(work, working(wanted))
	}
}
