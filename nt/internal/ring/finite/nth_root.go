package finite

// Roots in the cyclic group of order q − 1 = ST, where S has the primes that divide n
// and T the others. The power 1/n mod T is a root up to an error of order dividing
// S, and a discrete logarithm in that subgroup removes the error. It is needed only
// for primes of n whose square divides q − 1 (Adleman, Manders and Miller).

import (
	"math/big"
	"math/rand/v2"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

const (
	// maxComparedRoots is the most roots among which the least is chosen.
	maxComparedRoots = 256
	// maxLogPrimeBits bounds the primes in whose subgroups a logarithm is sought.
	maxLogPrimeBits = 42
)

func (k *field) NthRoot(x ring.Value, n *big.Int) (ring.Value, bool) {
	root, ok := NthRoot(k.f, k.Limbs(x), n)
	if !ok {
		return ring.Value{}, false
	}
	return k.FromLimbs(root), true
}

// units is the multiplicative group of a field. Its results are new elements.
type units struct{ ff.Field }

func (F units) pow(x ff.Elem, e *big.Int) ff.Elem {
	z := ff.New(F)
	F.Pow(z, x, e)
	return z
}

func (F units) mul(x, y ff.Elem) ff.Elem {
	z := ff.New(F)
	F.Mul(z, x, y)
	return z
}

// NthRoot returns an n-th root of a, for n ≥ 1, if there is one: the least, if there are few.
func NthRoot(field ff.Field, a ff.Elem, n *big.Int) (ff.Elem, bool) {
	F, order := units{field}, zz.Sub(field.Order(), zz.Int(1))
	count := integer.GCD(n, order)
	if ff.IsZero(a) || order.BitLen() == 1 {
		return a, true
	}
	if count.BitLen() > 1 && !ff.IsOne(F, F.pow(a, zz.Div(order, count))) {
		return nil, false
	}
	// If n is prime to the number of n-th powers, one power is a root, and nothing needs factoring.
	rest := zz.Div(order, count)
	if inverse := bigint.ModInverse(new(big.Int), n, rest); inverse != nil && count.Cmp(zz.Int(maxComparedRoots)) > 0 {
		return F.pow(a, inverse), true
	}
	primes, T := integer.Factor(nil, count).Primes, order
	for _, q := range primes {
		_, T = integer.Remove(T, q.P)
	}
	root := F.pow(a, inverseMod(n, T))
	if len(primes) == 0 {
		return root, true
	}
	S, generator := zz.Div(order, T), F.generator(order, T, primes)
	if index := zz.Div(S, count); index.BitLen() > 1 {
		defect := F.mul(a, F.pow(root, zz.Neg(n)))
		log := F.log(defect, F.pow(generator, count), index, primes)
		root = F.mul(root, F.pow(generator, zz.Mul(log, inverseMod(zz.Div(n, count), index))))
	}
	if count.Cmp(zz.Int(maxComparedRoots)) > 0 {
		return root, true
	}
	unity, other := F.pow(generator, zz.Div(S, count)), root
	for range count.Int64() - 1 {
		if other = F.mul(other, unity); ff.Cmp(F, other, root) < 0 {
			root = other
		}
	}
	return root, true
}

func inverseMod(a, m *big.Int) *big.Int {
	if m.BitLen() == 1 {
		return new(big.Int)
	}
	return bigint.ModInverse(new(big.Int), a, m)
}

// generator returns one of the subgroup of index T, whose order has the given primes. Its choices are fixed.
func (F units) generator(order, T *big.Int, primes []integer.Power) ff.Elem {
	source, c := rand.New(rand.NewPCG(1, 1)), ff.New(F)
search:
	for {
		task.Poll()
		if F.Random(c, source); ff.IsZero(c) {
			continue
		}
		g := F.pow(c, T)
		for _, q := range primes {
			if ff.IsOne(F, F.pow(g, zz.Div(order, zz.Mul(T, q.P)))) {
				continue search
			}
		}
		return g
	}
}

// log returns the logarithm of a power of base, whose order is a product of the primes.
// It splits the order in two, and finds first the residue modulo one part.
func (F units) log(x, base ff.Elem, order *big.Int, primes []integer.Power) *big.Int {
	task.Poll()
	for _, q := range primes {
		if order.Cmp(q.P) == 0 {
			return F.primeLog(x, base, order)
		}
		if v := integer.Valuation(order, q.P); v > 0 {
			low := integer.Pow(q.P, (v+1)/2)
			high := zz.Div(order, low)
			first := F.log(F.pow(x, high), F.pow(base, high), low, primes)
			second := F.log(F.mul(x, F.pow(base, zz.Neg(first))), F.pow(base, low), high, primes)
			return zz.Sum(first, zz.Mul(low, second))
		}
	}
	return new(big.Int)
}

// primeLog is log for a prime order, by baby steps and giant steps.
func (F units) primeLog(x, base ff.Elem, order *big.Int) *big.Int {
	if order.BitLen() > maxLogPrimeBits {
		panic(task.Faultf("the root needs a logarithm in a group of prime order %v: the limit is %d bits", order, maxLogPrimeBits))
	}
	width := int64(integer.Sqrt64(order.Uint64()) + 1)
	key := func(x ff.Elem) string { return string(limb.Big(x).Bytes()) }
	babies, step := make(map[string]int64, width), F.One()
	for i := range width {
		task.Poll()
		babies[key(step)], step = i, F.mul(step, base)
	}
	back := F.pow(base, big.NewInt(-width))
	for giant := int64(0); ; giant += width {
		task.Poll()
		if i, ok := babies[key(x)]; ok {
			return big.NewInt(giant + i)
		}
		x = F.mul(x, back)
	}
}
