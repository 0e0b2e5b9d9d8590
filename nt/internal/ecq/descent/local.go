package descent

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// A class is an element of Q_p*/squares, as a vector of up to three bits.
type class uint8

// A subgroup has bit c set for each class c in it.
type subgroup uint8

func (g subgroup) has(c class) bool { return g>>c&1 == 1 }

func (g subgroup) size() int { return bits.OnesCount8(uint8(g)) }

func (g *subgroup) include(c class) {
	for old := range class(8) {
		if g.has(old) {
			*g |= 1 << (old ^ c)
		}
	}
}

// classOf returns the class of n ≠ 0 at the prime p, or over R if p is nil.
func classOf(n, p *big.Int) class {
	if p == nil {
		return class(1-n.Sign()) / 2
	}
	v, unit := integer.Remove(n, p)
	if p.Bit(0) == 0 {
		return class(integer.Mod64(unit, 8)&6) | class(v&1)
	}
	return class(1-integer.Kronecker(unit, p)) | class(v&1)
}

// localImages returns, for each of the two curves, the classes of x at its
// points over Q_p. The two are orthogonal complements under the Hilbert
// symbol, so trying values of x until their sizes fit proves both complete.
func localImages(t *task.Task, sides [2]*Side, p *big.Int) [2]subgroup {
	images := [2]subgroup{1, 1}
	for i, s := range sides {
		images[i].include(classOf(s.B, p))
		if root := s.rootClass(sides[1-i].B, p); root != nil {
			images[i].include(classOf(root, p))
		}
	}
	if p == nil {
		return images
	}
	all := 4
	if p.Bit(0) == 0 {
		all = 8
	}
	random := task.Rand(0)
	depth := integer.Valuation(zz.Mul(sides[0].B, sides[1].B), p) + 8
	for try := 0; images[0].size()*images[1].size() < all; try++ {
		t.Check()
		// The roots of the cubic cluster only at 0 and at −a/2. Here x is scaled by 16.
		s := sides[try%2]
		x := zz.Mul(zz.Sum(task.Below(random, zz.Term(1024, p)), zz.Int(1)), integer.Pow(p, random.IntN(depth)))
		if try%4 >= 2 {
			x.Sub(x, zz.Term(8, s.A))
		}
		square := zz.Mul(x, zz.Sum(zz.Mul(x, x), zz.Term(16, s.A, x), zz.Term(256, s.B)))
		if square.Sign() != 0 && classOf(square, p) == 0 {
			images[try%2].include(classOf(x, p))
		}
	}
	return images
}

// rootClass returns a number in the class of a root of x² + ax + b, whose
// discriminant is disc up to a square, if the roots lie in R or in Q_p for an odd p.
func (s *Side) rootClass(disc, p *big.Int) *big.Int {
	if classOf(disc, p) != 0 || p != nil && p.Bit(0) == 0 {
		return nil
	}
	if p == nil {
		return zz.Int(1 - 2*max(s.A.Sign(), 0))
	}
	v, unit := integer.Remove(zz.Sum(zz.Mul(s.A, s.A), zz.Term(-4, s.B)), p)
	root, _ := integer.SqrtMod(unit, p)
	root.Mul(root, integer.Pow(p, v/2))
	// The leading digit of the square root is enough for the root in which it does not cancel.
	plus, minus := zz.Sub(root, s.A), zz.Sub(zz.Neg(root), s.A)
	if integer.Valuation(minus, p) < integer.Valuation(plus, p) {
		plus = minus
	}
	return zz.Term(2, plus)
}
