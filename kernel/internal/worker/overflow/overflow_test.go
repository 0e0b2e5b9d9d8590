package overflow

import (
	"go/constant"
	"go/token"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"
)

type integer interface {
	int | int8 | int16 | int32 | int64 | uint | uint8 | uint16 | uint32 | uint64 | uintptr
}

// A sample is one value three ways: as Go has it, as this package has it, and as go/constant has it exactly.
type sample[T integer] struct {
	native T
	ours   Int
	exact  constant.Value
}

func constantOf[T integer](v T) constant.Value {
	if v < 0 {
		return constant.MakeInt64(int64(v))
	}
	return constant.MakeUint64(uint64(v))
}

func leaf[T integer](v T) sample[T] { return sample[T]{v, Of(KindOf[T](), Bits(v)), constantOf(v)} }

func tree[T integer](random *rand.Rand, depth int) sample[T] {
	if depth == 0 {
		near := []uint64{0, 1 << random.IntN(64), random.Uint64() >> random.IntN(64), math.MaxInt64, 3037000500}
		return leaf(T(near[random.IntN(len(near))] + random.Uint64N(3) - 1))
	}
	x, y := tree[T](random, depth-1), tree[T](random, random.IntN(depth))
	binary := func(op token.Token, native T) sample[T] {
		return sample[T]{native, x.ours.Do(op, y.ours), constant.BinaryOp(x.exact, op, y.exact)}
	}
	shift := func(op token.Token, n int, native T) sample[T] {
		return sample[T]{native, x.ours.Do(op, leaf(n).ours), constant.Shift(x.exact, op, uint(n))}
	}
	divides := y.native != 0 && constant.Sign(y.exact) != 0
	switch choice, n := random.IntN(14), random.IntN(70); {
	case choice == 0:
		return binary(token.ADD, x.native+y.native)
	case choice == 1:
		return binary(token.SUB, x.native-y.native)
	case choice == 2 && divides:
		// In go/constant the least int64, divided by −1, wraps.
		twice := func(v constant.Value) constant.Value { return constant.Shift(v, token.SHL, 64) }
		return sample[T]{x.native / y.native, x.ours.Do(token.QUO, y.ours), constant.BinaryOp(twice(x.exact), token.QUO_ASSIGN, twice(y.exact))}
	case choice == 3 && divides:
		return binary(token.REM, x.native%y.native)
	case choice == 4:
		return binary(token.AND, x.native&y.native)
	case choice == 5:
		return binary(token.OR, x.native|y.native)
	case choice == 6:
		return binary(token.XOR, x.native^y.native)
	case choice == 7:
		return binary(token.AND_NOT, x.native&^y.native)
	case choice == 8:
		return shift(token.SHL, n, x.native<<n)
	case choice == 9:
		return shift(token.SHR, n, x.native>>n)
	case choice == 10:
		return sample[T]{-x.native, x.ours.Unary(token.SUB), constant.UnaryOp(token.SUB, x.exact, 0)}
	case choice == 11:
		other := tree[int64](random, depth-1)
		return sample[T]{T(other.native), other.ours.To(KindOf[T]()), other.exact}
	case choice == 12:
		other := tree[uint64](random, depth-1)
		return sample[T]{T(other.native), other.ours.To(KindOf[T]()), other.exact}
	}
	return binary(token.MUL, x.native*y.native)
}

func agree[T integer](t *testing.T) {
	random := rand.New(rand.NewPCG(1, uint64(KindOf[T]())))
	for i := range 10_000 {
		s := tree[T](random, 1+i%3)
		overflowed := constant.Compare(s.exact, token.NEQ, constantOf(s.native))
		if s.ours.Bits() != Bits(s.native) || (s.ours.truth != nil) != overflowed || s.ours.exact().String() != s.exact.ExactString() {
			t.Fatalf("%T, tree %d: got %v for %v, want %v for %v", s.native, i, s.ours.wrapped(), s.ours.exact(), s.native, s.exact.ExactString())
		}
		if got := s.ours.Unary(token.XOR).Bits(); got != Bits(^s.native) {
			t.Fatalf("%T: the complement of %v is %v", s.native, s.native, got)
		}
	}
}

func TestRandomArithmetic(t *testing.T) {
	for _, test := range []func(*testing.T){
		agree[int], agree[int8], agree[int16], agree[int32], agree[int64],
		agree[uint], agree[uint8], agree[uint16], agree[uint32], agree[uint64], agree[uintptr],
	} {
		test(t)
	}
}

func TestEnormousShift(t *testing.T) {
	count := Of(reflect.Uint64, math.MaxUint64)
	if z := Of(reflect.Int, 1).Do(token.SHL, count).Do(token.ADD, Of(reflect.Int, 5)); z.bits != 5 || z.truth == nil {
		t.Errorf("1<<count + 5 is %+v", z)
	}
	if z := Of(reflect.Int, 0).Do(token.SHL, count); z.truth != nil {
		t.Error("0<<count overflows")
	}
}

// BenchmarkWatched is what watching a*b + 1 adds to a call of nt.
func BenchmarkWatched(b *testing.B) {
	for i := 0; b.Loop(); i++ {
		Of(reflect.Int, Bits(i)).Do(token.MUL, Of(reflect.Int, 12345)).Do(token.ADD, Of(reflect.Int, 1)).Checked("a*b + 1")
	}
}
