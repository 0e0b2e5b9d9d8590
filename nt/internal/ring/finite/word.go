package finite

import (
	"cmp"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ring"
)

// A wordPrime is GF(p) for an odd p below 2⁶⁴. It computes in registers.
type wordPrime struct {
	prime
	m limb.Mod
}

func word(x uint64) ring.Value { return ring.Value{Word: x} }

func (k *wordPrime) FromInt64(n int64) ring.Value   { return word(k.m.ToInt(n)) }
func (k *wordPrime) Add(x, y ring.Value) ring.Value { return word(k.m.Add(x.Word, y.Word)) }
func (k *wordPrime) Sub(x, y ring.Value) ring.Value { return word(k.m.Sub(x.Word, y.Word)) }
func (k *wordPrime) Mul(x, y ring.Value) ring.Value { return word(k.m.Mul(x.Word, y.Word)) }
func (k *wordPrime) Neg(x ring.Value) ring.Value    { return word(k.m.Neg(x.Word)) }
func (k *wordPrime) Lift(x ring.Value) *big.Int     { return new(big.Int).SetUint64(k.m.From(x.Word)) }
func (k *wordPrime) IsSquare(x ring.Value) bool     { return k.m.Jacobi(x.Word) >= 0 }
func (k *wordPrime) Cmp(x, y ring.Value) int        { return cmp.Compare(k.m.From(x.Word), k.m.From(y.Word)) }

func (k *wordPrime) AddInt(x ring.Value, n int64) ring.Value   { return k.Add(x, k.FromInt64(n)) }
func (k *wordPrime) MulInt(x ring.Value, n int64) ring.Value   { return k.Mul(x, k.FromInt64(n)) }
func (k *wordPrime) PowWord(x ring.Value, e uint64) ring.Value { return word(k.m.Pow(x.Word, e)) }

func (k *wordPrime) Inv(x ring.Value) ring.Value {
	if x.Word == 0 {
		panic(ring.ErrDivisionByZero)
	}
	return word(k.m.Inv(x.Word))
}
