package reals

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A realField holds only balls that are surely real.
type realField struct{ *Field }

// Cmp is 0 for numbers that cannot be told apart.
func (k realField) Cmp(x, y ring.Value) int {
	if difference := k.Sub(x, y); !k.IsZero(difference) {
		return unbox(difference).Mid.Re.Sign()
	}
	return 0
}

func (realField) Rat(x ring.Value) *big.Rat {
	unbox(x).CheckRange("Rat")
	return unbox(x).Mid.Re.Rat()
}

func (k realField) IsSquare(x ring.Value) bool {
	z := unbox(x)
	if z.MayBeZero() && !z.IsZero() {
		panic(task.Faultf("%v has %w to tell its sign, and so whether it has a real square root", k.Terms(x), ball.ErrImprecise))
	}
	return z.Mid.Re.Sign() >= 0
}

func (k realField) Sqrt(x ring.Value) (ring.Value, bool) {
	if !k.IsSquare(x) {
		return ring.Value{}, false
	}
	return box(unbox(x).Sqrt()), true
}

// A complexField is R[I]/(I² + 1).
type complexField struct{ *Field }

func (complexField) IsSquare(ring.Value) bool { return true }

// Sqrt is the principal root. If x may be on either side of the cut, it takes the root near the upper axis.
func (complexField) Sqrt(x ring.Value) (ring.Value, bool) {
	z := unbox(x)
	if _, known := z.Side(); !known && z.Mid.Re.Sign() < 0 {
		return box(z.Neg().Sqrt().MulI()), true
	}
	return box(z.Sqrt()), true
}

func (k complexField) Below() *ring.Ring           { return k.other.ring }
func (k complexField) Base() *ring.Ring            { return k.other.ring }
func (complexField) Degree() int                   { return 2 }
func (complexField) GenName() string               { return "I" }
func (k complexField) Gen() ring.Value             { return box(ball.Int(1, k.prec).MulI()) }
func (k complexField) Modulus() ring.Poly          { return k.Below().PolyFromInts(1, 0, 1) }
func (complexField) Embed(c ring.Value) ring.Value { return c }
func (complexField) Trace(x ring.Value) ring.Value { return box(unbox(x).Re().Shift(1)) }

func (complexField) Norm(x ring.Value) ring.Value {
	return box(unbox(x).Re().Square().Add(unbox(x).Im().Square()))
}

func (complexField) Descend(x ring.Value) (ring.Value, bool) {
	return box(unbox(x).Re()), isNearlyReal(unbox(x))
}

func (k complexField) Poly(x ring.Value) ring.Poly {
	return k.Below().Poly(k.other.Wrap(unbox(x).Re()), k.other.Wrap(unbox(x).Im()))
}

// NthRoot is the real root, and for even n the positive one.
func (k realField) NthRoot(x ring.Value, n *big.Int) (ring.Value, bool) {
	if n.Bit(0) == 0 && !k.IsSquare(x) {
		return ring.Value{}, false
	}
	z := unbox(x)
	root := z.Abs().PowRat(new(big.Rat).SetFrac(big.NewInt(1), n))
	if z.Mid.Re.Sign() < 0 {
		root = root.Neg()
	}
	return box(root.Re()), true
}

// NthRoot is the principal root.
func (complexField) NthRoot(x ring.Value, n *big.Int) (ring.Value, bool) {
	return box(unbox(x).PowRat(new(big.Rat).SetFrac(big.NewInt(1), n))), true
}
