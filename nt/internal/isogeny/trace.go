package isogeny

import (
	"iter"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// maxWitnessOrder keeps a logarithm among a witness's multiples quick.
const maxWitnessOrder = 1 << 20

// witnessOrders is kept, since sieving takes far longer than most searches.
var witnessOrders = task.Lazy(func() []uint64 { return integer.Primes(maxWitnessOrder) })

// A witness is a point of small prime order over an extension.
type witness struct {
	site  *ring.Embedding
	E     *ec.Curve // over the extension
	P     ec.Point
	order *big.Int
}

// Orders yields k and #E(GF(qᵏ)) for k = 1, 2, …, from the trace over GF(q).
func Orders(q, trace *big.Int) iter.Seq2[int, *big.Int] {
	return func(yield func(int, *big.Int) bool) {
		before, now, size := big.NewInt(2), trace, q
		for k := 1; yield(k, ecff.Complement(size, now)); k++ {
			before, now, size = now, zz.Sum(zz.Mul(trace, now), zz.Neg(zz.Mul(q, before))), zz.Mul(size, q)
		}
	}
}

// witnesses yields points of distinct prime orders, from the smallest fields first.
func witnesses(c Context, E *ec.Curve) iter.Seq[witness] {
	return func(yield func(witness) bool) {
		primes, used := witnessOrders(), map[uint64]bool{}
		random := task.Rand(0x7472616365)
		for k, order := range Orders(E.Ring.Field().Order(), c.Trace()) {
			var w witness
			for _, l := range primes {
				if c.Check(); used[l] || integer.Mod64(order, l) != 0 {
					continue
				}
				used[l] = true
				if w.site == nil {
					w.site = finite.Extend(c.Task, E.Ring, k)
					w.E = Over(w.site, E)
				}
				w.order, w.P = new(big.Int).SetUint64(l), ec.Point{}
				_, cofactor := integer.Remove(order, w.order)
				for w.P.IsZero() {
					w.P = w.E.Mul(cofactor, w.E.FromFinite(w.E.Finite().Random(random)))
				}
				for next := w.P; !next.IsZero(); next = w.E.Mul(w.order, next) {
					w.P = next
				}
				if !yield(w) {
					return
				}
			}
		}
	}
}

// innerProduct returns tr(β̂α) for nonzero maps between the same curves.
func innerProduct(c Context, alpha, beta *Map) *big.Int {
	if t, modulus := traceFromScales(alpha, beta); modulus.Sign() == 0 || enough(modulus, zz.Mul(alpha.Degree, beta.Degree)) {
		return t
	}
	return Compose(c, beta.Dual(c), alpha).Trace(c)
}

// traceFromScales returns tr(β̂α) modulo the characteristic, or modulo 1 if a
// map is inseparable. The scales of a map and its dual multiply to the degree.
func traceFromScales(alpha, beta *Map) (t, modulus *big.Int) {
	if alpha.Scale.IsZero() || beta.Scale.IsZero() {
		return new(big.Int), big.NewInt(1)
	}
	K, ratio := alpha.From.Ring, alpha.Scale.Div(beta.Scale)
	trace := ratio.Mul(K.BigInt(beta.Degree)).Add(K.BigInt(alpha.Degree).Div(ratio))
	if K.IsRational() {
		return new(big.Int).Set(trace.Rat().Num()), K.Char()
	}
	return integer.Centered(K.Field().Big(trace.Limbs()), K.Char()), K.Char()
}

// enough reports whether the modulus exceeds 4√degree, and so fixes a trace.
func enough(modulus, degree *big.Int) bool {
	return zz.Mul(modulus, modulus).Cmp(new(big.Int).Lsh(degree, 4)) > 0
}

// Trace returns the integer α + α̂ of an endomorphism. Where the differential
// does not fix it, α² − tα + deg α = 0 is solved on points of small prime order.
func (m *Map) Trace(c Context) *big.Int {
	if f, ok := m.form.(linear); ok {
		return zz.Sum(f.a, f.a, timesTrace(c, f.b))
	}
	t, modulus := traceFromScales(m, Multiplication(m.From, big.NewInt(1)))
	if modulus.Sign() == 0 || enough(modulus, m.Degree) {
		return t
	}
	for w := range witnesses(c, m.From) {
		image := m.EvalOver(w.site, w.P)
		if image.IsZero() {
			continue
		}
		target := w.E.Add(m.EvalOver(w.site, image), w.E.Mul(new(big.Int).Mod(m.Degree, w.order), w.P))
		residue := w.E.Finite().Log(c.Task, target.Finite(), image.Finite(), w.order.Int64())
		var ok bool
		t, modulus, ok = integer.CRT(t, modulus, big.NewInt(residue), w.order)
		if !ok || residue < 0 {
			panic("isogeny: an endomorphism does not satisfy its characteristic equation")
		}
		if enough(modulus, m.Degree) {
			break
		}
	}
	return integer.Centered(t, modulus)
}

// Equal reports whether α = β. For equal degrees d, the difference has degree at
// most 4d, so it is zero if that degree is shown to have a larger divisor.
func Equal(c Context, alpha, beta *Map) bool {
	if !alpha.From.Equal(beta.From) || !alpha.To.Equal(beta.To) || alpha.Degree.Cmp(beta.Degree) != 0 || !alpha.Scale.Equal(beta.Scale) {
		return false
	}
	bound, p := new(big.Int).Lsh(alpha.Degree, 2), alpha.From.Ring.Char()
	divisor := new(big.Int).Set(p) // the difference is inseparable
	if alpha == beta || p.Sign() == 0 || divisor.Cmp(bound) > 0 {
		return true
	}
	_, alphaLinear := alpha.form.(linear)
	if _, betaLinear := beta.form.(linear); alphaLinear && betaLinear {
		return Add(c, alpha, Compose(c, Multiplication(beta.To, big.NewInt(-1)), beta)).IsZero()
	}
	for w := range witnesses(c, alpha.From) {
		if !alpha.EvalOver(w.site, w.P).Equal(beta.EvalOver(w.site, w.P)) {
			return false
		}
		divisor = integer.LCM(divisor, w.order)
		if divisor.Cmp(bound) > 0 {
			break
		}
	}
	return true
}
