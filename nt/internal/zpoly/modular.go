package zpoly

import (
	"math"
	"math/big"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A primeList is the fields GF(p) for the primes past a start. It keeps the
// first ones, as making a field costs more than a short computation in it.
type primeList struct {
	start  uint64
	mu     sync.Mutex
	fields []ff.Field
}

const keptFields = 512

var (
	smallPrimes = &primeList{start: 2}
	wordPrimes  = &primeList{start: 1 << 61}
)

// after returns field number i, given the prime of the one before it.
func (l *primeList) after(i int, p uint64) ff.Field {
	l.mu.Lock()
	defer l.mu.Unlock()
	if i < len(l.fields) {
		return l.fields[i]
	}
	F := ff.NewPrime(new(big.Int).SetUint64(integer.NextPrime64(p)))
	if i < keptFields {
		l.fields = append(l.fields, F)
	}
	return F
}

// avoiding yields the fields whose primes divide neither m nor n, without end.
func (l *primeList) avoiding(m, n *big.Int) func(func(ff.Field) bool) {
	return func(yield func(ff.Field) bool) {
		for i, p := 0, l.start; ; i++ {
			task.Poll()
			F := l.after(i, p)
			p = F.Char().Uint64()
			if integer.Mod64(m, p) != 0 && integer.Mod64(n, p) != 0 && !yield(F) {
				return
			}
		}
	}
}

// Lift returns the polynomial with coefficients in [0, p) that reduces to a,
// which is over GF(p).
func Lift(a ffpoly.Poly) Poly {
	if m, ok := ff.WordMod(a.F); ok {
		return generate(a.Len(), func(z *big.Int, i int) { z.SetUint64(m.From(a.C[i])) })
	}
	c := make(Poly, a.Len())
	for i := range c {
		c[i] = a.F.Big(a.Coeff(i))
	}
	return c
}

// mayBeMultipleOf reports whether b divides a modulo a large prime.
func (a Poly) mayBeMultipleOf(b Poly) (divides bool) {
	for F := range wordPrimes.avoiding(b.Lead(), one) {
		divides = ffpoly.FromBigs(F, a).Rem(ffpoly.FromBigs(F, b)).IsZero()
		break
	}
	return divides
}

// normBits bounds log₂ of the Euclidean length of a's coefficients.
func (a Poly) normBits() float64 {
	shift, sum := max(a.Bits()-60, 0), 0.0
	for _, c := range a {
		size := float64(limb.BitsAt(limb.Words(c), shift) + uint64(min(shift, 1)))
		sum += size * size
	}
	return float64(shift) + math.Log2(sum)/2 + 1e-6
}

// A remainderer builds integers from their images modulo distinct word primes.
type remainderer struct {
	values  []big.Int // least residues
	modulus *big.Int
}

func newRemainderer(n int) *remainderer { return &remainderer{make([]big.Int, n), big.NewInt(1)} }

// add takes in the images in one more field.
func (c *remainderer) add(F ff.Field, images ff.Vec) {
	m, _ := ff.WordMod(F)
	inverse, residue := m.Inv(ff.FromBig(F, c.modulus)[0]), ff.New(F)
	var digit, step big.Int
	for i := range c.values {
		value := &c.values[i]
		F.SetBig(residue, value)
		digit.SetUint64(m.From(m.Mul(m.Sub(images[i], residue[0]), inverse)))
		value.Add(value, step.Mul(c.modulus, &digit))
	}
	c.modulus.Mul(c.modulus, F.Char())
}

// centered returns the integers of least size that have the images.
func (c *remainderer) centered() Poly {
	values := make(Poly, len(c.values))
	for i := range values {
		values[i] = &c.values[i]
	}
	return values.centered(c.modulus)
}

// FromImages returns the polynomial of degree below n whose coefficients have fewer
// than so many bits, given its n coefficients modulo any word prime.
func FromImages(n, bits int, image func(F ff.Field) ff.Vec) Poly {
	CheckBits(float64(n) * float64(bits))
	c := newRemainderer(n)
	for F := range wordPrimes.avoiding(one, one) {
		if c.add(F, image(F)); c.modulus.BitLen() > bits {
			break
		}
	}
	return c.centered()
}
