// Package index is index calculus in GF(p), by the method of Gaussian integers of Coppersmith,
// Odlyzko and Schroeppel, "Discrete logarithms in GF(p)".
//
// Choose a small D with s² ≡ −D, and write s = T/V with T and V near √p. Then for all a and b
//
//	V·(a − b√−D) ↦ aV − bT    modulo p.
//
// The right side is near √p, and the norm a² + Db² is small. If both have only small primes, that
// is a linear relation between logarithms: of V, of prime ideals and of primes. Logarithms are
// taken modulo a power m of a large prime ℓ of p − 1. As ℓ divides neither the class number nor
// the number of units, a prime ideal has a logarithm even if it has no generator.
package index

import (
	"math"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/linalg/sparse"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MaxBits bounds the primes p. One of this size takes minutes.
const MaxBits = 160

// bound returns that of the factor base, which grows as L(p)^(1/2).
func bound(p *big.Int) float64 {
	log := integer.Log2(p) * math.Ln2
	return 1.1*math.Exp(math.Sqrt(log*math.Log(log))/2) + 250
}

// Cost estimates the work in products modulo p.
func Cost(p *big.Int) float64 { return 0.6 * bound(p) * bound(p) }

// A Table has the logarithms of small primes modulo Modulus, to the base Generator.
type Table struct {
	P, Modulus *big.Int
	Generator  int
	Relations  int
	Primes     []int
	Logs       []*big.Int
	base       []prime // the same primes
}

// last is the table that was made last, since logarithms often come in a loop.
var last atomic.Pointer[Table]

// NewTable returns the table for the full power in p − 1 of a prime l > 2³². It must not be changed.
// Each entry is checked by a power, and nothing is drawn at random.
func NewTable(t *task.Task, p, l *big.Int) *Table {
	e, cofactor := integer.Remove(new(big.Int).Sub(p, big.NewInt(1)), l)
	m := integer.Pow(l, e)
	if table := last.Load(); table != nil && table.P.Cmp(p) == 0 && table.Modulus.Cmp(m) == 0 {
		return table
	}
	for b := bound(p); ; b *= 1.5 {
		if table := newSieve(p, b).table(t, p, l, m, cofactor); table != nil {
			last.Store(table)
			return table
		}
	}
}

// table returns that for p − 1 = m·cofactor, or nil if the factor base is too small.
func (s *sieve) table(t *task.Task, p, l, m, cofactor *big.Int) *Table {
	// Raising to the cofactor leaves the part of order m. That of the generator is no ℓ-th power.
	part := func(q prime) *big.Int { return integer.PowMod(bigint.Word(q.p), cofactor, p) }
	unit := slices.IndexFunc(s.primes, func(q prime) bool { return integer.PowMod(part(q), new(big.Int).Div(m, l), p).BitLen() > 1 })
	generator := part(s.primes[unit])
	for wanted := s.unknowns + s.unknowns/16 + 16; s.gather(t, wanted); wanted += wanted / 8 {
		logs := sparse.Solve(t, s.relations, s.unknowns, unit, m)[:len(s.primes)]
		t.Each(len(logs), func(i int) {
			if logs[i] != nil && integer.PowMod(generator, logs[i], p).Cmp(part(s.primes[i])) != 0 {
				logs[i] = nil
			}
		})
		table := &Table{P: new(big.Int).Set(p), Modulus: m, Generator: int(s.primes[unit].p), Relations: len(s.relations)}
		for i, q := range s.primes {
			if logs[i] != nil {
				table.Primes, table.Logs, table.base = append(table.Primes, int(q.p)), append(table.Logs, logs[i]), append(table.base, q)
			}
		}
		if 3*len(table.Primes) >= 2*len(s.primes) {
			return table
		}
	}
	return nil
}

// A Descent writes Element·Generator^Shift as ± a fraction with small primes, and so finds its logarithm.
type Descent struct {
	Element, Shift, Log    *big.Int
	Negative               bool
	Numerator, Denominator []int // primes, with repeats
}

// Descend finds the logarithm of x, for 0 < x < p. It shifts x until Euclid's algorithm
// makes of it a fraction whose terms, near √p, both have only primes of the table.
func (table *Table) Descend(t *task.Task, x *big.Int) Descent {
	const tries = 256 // in one job
	bar := t.Start("Index calculus: the logarithm of one element")
	defer bar.Done()
	bar.Set(-1)
	p, g := table.P, big.NewInt(int64(table.Generator))
	// A small shift would only multiply the same fraction by the generator.
	stride := new(big.Int).Sqrt(new(big.Int).Lsh(p, 1))
	step, root := integer.PowMod(g, stride, p), new(big.Int).Sqrt(p)
	for first := 0; ; first += t.Threads() {
		found := make([]*Descent, t.Threads())
		t.Each(len(found), func(job int) {
			start := int64((first + job) * tries)
			y, product := integer.PowMod(step, big.NewInt(start), p), new(big.Int)
			y.Mod(product.Mul(y, x), p)
			for i := range int64(tries) {
				if found[job] = table.smoothFraction(bigint.EuclidUntil(p, y, root)); found[job] != nil {
					found[job].Shift = new(big.Int).Mul(stride, big.NewInt(start+i))
					return
				}
				bigint.Mod(y, product.Mul(y, step), p)
			}
		})
		for _, d := range found {
			if d != nil {
				d.Element = new(big.Int).Set(x)
				d.Log.Mod(d.Log.Sub(d.Log, d.Shift), table.Modulus)
				return *d
			}
		}
	}
}

// smoothFraction factors u/v and sums the logarithms, or returns nil. That of −1 is 0, as the modulus is odd.
func (table *Table) smoothFraction(u, v *big.Int) *Descent {
	var room [2][32]int32
	above, ok := factorOver(table.base, len(table.base)/16, u, room[0][:0])
	if !ok {
		return nil
	}
	below, ok := factorOver(table.base, len(table.base)/16, v, room[1][:0])
	if !ok {
		return nil
	}
	d := &Descent{Negative: v.Sign() < 0, Log: new(big.Int)}
	for _, i := range above {
		d.Numerator = append(d.Numerator, table.Primes[i])
		d.Log.Add(d.Log, table.Logs[i])
	}
	for _, i := range below {
		d.Denominator = append(d.Denominator, table.Primes[i])
		d.Log.Sub(d.Log, table.Logs[i])
	}
	return d
}
