package linalg

import (
	"iter"
	"math"
	"math/big"
	"math/bits"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// wideBits is the size of the primes when the vector kernels have nothing to gain from less.
const wideBits = 62

// primeBits returns the size of primes that gives most bits for the work on n
// rows. Vector kernels sum products of short primes without reducing them.
func primeBits(n int) int {
	if n < 24 || limb.Current() == limb.Generic {
		return wideBits
	}
	return (63 - bits.Len(uint(n))) / 2
}

// primeBelow returns the largest prime below the odd number p.
func primeBelow(p uint64) uint64 {
	for p -= 2; !integer.IsPrime64(p); p -= 2 {
	}
	return p
}

func primeField(p uint64) ff.Field { return ff.NewPrime(new(big.Int).SetUint64(p)) }

// firstFields keeps the first fields of each size, since finding one costs more than a small matrix.
var firstFields [64]struct {
	sync.Mutex
	list []ff.Field
}

const keptFields = 256

// A fieldSequence lists the fields of falling order below 2^size.
type fieldSequence struct {
	size, count int
	last        uint64
}

func newFieldSequence(size int) fieldSequence { return fieldSequence{size: size, last: 1<<size + 1} }

func (s *fieldSequence) next() (F ff.Field) {
	if s.count < keptFields {
		kept := &firstFields[s.size]
		kept.Lock()
		defer kept.Unlock()
		if s.count == len(kept.list) {
			kept.list = append(kept.list, primeField(primeBelow(s.last)))
		}
		F = kept.list[s.count]
	} else {
		F = primeField(primeBelow(s.last))
	}
	s.count, s.last = s.count+1, F.Char().Uint64()
	return F
}

// primeFields yields such a sequence.
func primeFields(size int) iter.Seq[ff.Field] {
	return func(yield func(ff.Field) bool) {
		for s := newFieldSequence(size); yield(s.next()); {
		}
	}
}

// hadamardBits returns an integer above log₂ Π (extra + |row|), with rows
// shorter than 1 counted as 1. That bounds every minor.
func hadamardBits(a Ints, extra float64) int {
	total := 0.0
	for _, row := range a {
		shift, square := max(0, MaxBits(row)-200), 0.0
		for _, x := range row {
			m, e := Leading(x)
			if e != shift {
				m = math.Ldexp(m, e-shift)
			}
			square += m * m
		}
		total += float64(shift) + math.Log2(max(1, extra+math.Sqrt(square)))
	}
	return int(total) + 2
}

// images holds the residues of a list of integers modulo more and more primes.
type images struct {
	task     *task.Task
	bar      task.Bar
	image    func(*task.Task, ff.Field) ff.Vec // nil for a prime that is of no use
	fields   fieldSequence
	mods     []limb.Mod
	residues []ff.Vec
	bits     float64 // of the product of the primes
}

// newImages starts the work on a matrix of n rows. The caller defers bar.Done.
func newImages(t *task.Task, label string, n int, image func(*task.Task, ff.Field) ff.Vec) *images {
	return &images{task: t, bar: t.Start(label), image: image, fields: newFieldSequence(primeBits(n))}
}

// extend adds primes until their product exceeds 2^bits, on the way to 2^goal.
func (m *images) extend(bits, goal int) {
	inner := m.task.Inner()
	for m.bits <= float64(bits)+0.5 {
		needed := int((float64(bits)-m.bits)/math.Log2(float64(m.fields.last))) + 1
		fields := make([]ff.Field, min(needed, 8*m.task.Threads()))
		for i := range fields {
			fields[i] = m.fields.next()
		}
		found := make([]ff.Vec, len(fields))
		m.task.Each(len(fields), func(i int) { found[i] = m.image(inner, fields[i]) })
		for i, F := range fields {
			if mod, _ := ff.WordMod(F); found[i] != nil {
				m.mods, m.residues = append(m.mods, mod), append(m.residues, found[i])
				m.bits += math.Log2(float64(mod.P))
			}
		}
		m.bar.Set(m.bits / float64(goal))
	}
}

// remainders finds the integers by the Chinese remainder theorem, as Σ yᵢ·M/pᵢ
// with yᵢ = x/(M/pᵢ) mod pᵢ. The sum is taken along a tree of products.
type remainders struct {
	*images
	weights []uint64 // 1/(M/pᵢ) mod pᵢ
	root    *node
}

// A node stands for a range of the primes.
type node struct {
	from, to           int
	left, right        *node // nil if the product is below 2^wideBits
	product, sum, term big.Int
}

func (m *images) remainders() remainders {
	r := remainders{m, make([]uint64, len(m.mods)), m.tree(0, len(m.mods))}
	r.weigh(r.root, big.NewInt(1))
	return r
}

func (m *images) tree(from, to int) *node {
	n := &node{from: from, to: to}
	if (to-from)*bits.Len64(m.mods[from].P) > wideBits {
		middle := from + (to-from+2)/4*2
		if to-from == 2 {
			middle = from + 1
		}
		n.left, n.right = m.tree(from, middle), m.tree(middle, to)
		bigint.Mul(&n.product, &n.left.product, &n.right.product)
		return n
	}
	product := uint64(1)
	for _, mod := range m.mods[from:to] {
		product *= mod.P
	}
	n.product.SetUint64(product)
	return n
}

// weigh sets the weights below n, given the product of all other primes modulo n's.
func (r remainders) weigh(n *node, others *big.Int) {
	if n.left == nil {
		for i := n.from; i < n.to; i++ {
			mod := r.mods[i]
			r.weights[i] = mod.From(mod.Inv(mod.Mul(mod.To(others.Uint64()), mod.To(n.product.Uint64()/mod.P))))
		}
		return
	}
	for _, pair := range [][2]*node{{n.left, n.right}, {n.right, n.left}} {
		z := bigint.Mul(new(big.Int), others, &pair[1].product)
		r.weigh(pair[0], bigint.Mod(z, z, &pair[0].product))
	}
}

// at returns the integer of least size with the residues at index k.
func (r remainders) at(k int) *big.Int {
	r.task.Check()
	return centered(r.sum(r.root, k), &r.root.product)
}

func (r remainders) sum(n *node, k int) *big.Int {
	if n.left == nil {
		var sum uint64
		for i := n.from; i < n.to; i++ {
			sum += r.mods[i].Mul(r.residues[i][k], r.weights[i]) * (n.product.Uint64() / r.mods[i].P)
		}
		return n.sum.SetUint64(sum)
	}
	bigint.Mul(&n.sum, r.sum(n.left, k), &n.right.product)
	return n.sum.Add(&n.sum, bigint.Mul(&n.term, r.sum(n.right, k), &n.left.product))
}

// centered returns the residue of x modulo m of least size, in no more space than it needs.
func centered(x, m *big.Int) *big.Int {
	z := bigint.Mod(new(big.Int), x, m)
	if other := new(big.Int).Sub(z, m); other.CmpAbs(z) < 0 {
		z = other
	}
	return new(big.Int).Set(z)
}
