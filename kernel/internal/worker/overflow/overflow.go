// Package overflow does Go's integer arithmetic, and keeps the exact value beside
// Go's once the two differ. It allocates nothing until then.
package overflow

import (
	"fmt"
	"go/token"
	"math"
	"math/big"
	"reflect"

	"github.com/hasse-nt/hasse/kernel/internal/worker/support"
)

// Bits is an integer of any type, converted to uint64.
type Bits = uint64

// An Int is an integer of one of Go's types.
type Int struct {
	bits  Bits
	kind  reflect.Kind
	truth *truth // nil while the value is exact
}

// A truth is what an integer would be, had nothing overflowed.
type truth struct {
	value   *big.Int     // nil if it is not known
	culprit reflect.Kind // the first type that was too small
}

// Of returns an integer of a kind.
func Of(kind reflect.Kind, bits Bits) Int { return Int{bits: bits, kind: kind} }

// KindOf returns the kind of a type parameter.
func KindOf[T any]() reflect.Kind { return reflect.TypeOf((*T)(nil)).Elem().Kind() }

// Bits returns the value that Go has.
func (x Int) Bits() Bits { return x.bits }

// Do returns x op y, and panics where Go does.
func (x Int) Do(op token.Token, y Int) Int {
	// Most arithmetic is on ints of at most 32 bits, whose sums and products fit.
	if x.kind == reflect.Int && x.truth == nil && y.truth == nil && (x.bits+1<<31)|(y.bits+1<<31) < 1<<32 {
		switch op {
		case token.ADD:
			return Of(reflect.Int, x.bits+y.bits)
		case token.SUB:
			return Of(reflect.Int, x.bits-y.bits)
		case token.MUL:
			return Of(reflect.Int, x.bits*y.bits)
		}
	}
	return x.do(op, y)
}

func (x Int) do(op token.Token, y Int) Int {
	var bits Bits
	var fits bool
	if signed(x.kind) {
		bits, fits = apply(op, int64(x.bits), y)
	} else {
		bits, fits = apply(op, x.bits, y)
	}
	z := Of(x.kind, wrap(x.kind, bits))
	if fits && z.bits == bits && x.truth == nil && y.truth == nil {
		return z
	}
	return z.standingFor(applyExactly(op, x.exact(), y.exact()), x, y)
}

// Unary returns op x.
func (x Int) Unary(op token.Token) Int {
	if op == token.XOR {
		return Of(x.kind, wrap(x.kind, math.MaxUint64)).Do(op, x)
	}
	return Of(x.kind, 0).Do(op, x)
}

// To converts x.
func (x Int) To(kind reflect.Kind) Int {
	z := Of(kind, wrap(kind, x.bits))
	if z.bits == x.bits && x.truth == nil && (signed(kind) == signed(x.kind) || x.bits <= math.MaxInt64) {
		return z
	}
	return z.standingFor(x.exact(), x, x)
}

// Checked returns the value that Go has. If that is not exact, it warns at the place of its call.
func (x Int) Checked(expression string) Bits {
	if x.truth != nil {
		x.warnCaller(expression)
	}
	return x.bits
}

//go:noinline
func (x Int) warnCaller(expression string) { x.Warn(support.Caller(2), expression) }

// Warn warns if x is not exact.
func (x Int) Warn(at support.Place, expression string) {
	const mostBits = 200 // of a value that is worth showing
	if x.truth == nil || !support.FirstWarning(at) {
		return
	}
	instead := ""
	if exact := x.truth.value; exact != nil && exact.BitLen() <= mostBits {
		instead = " and not " + exact.String()
	}
	support.Warn(at, fmt.Sprintf("%s overflows %v, so it is %v%s. For exact arithmetic, put nt.Exact(…) around one operand",
		expression, x.truth.culprit, x.wrapped(), instead))
}

func signed(kind reflect.Kind) bool { return kind <= reflect.Int64 }

// wrap keeps the bits that a kind has room for, and extends its sign.
func wrap(kind reflect.Kind, bits Bits) Bits {
	switch kind {
	case reflect.Int8:
		return Bits(int8(bits))
	case reflect.Int16:
		return Bits(int16(bits))
	case reflect.Int32:
		return Bits(int32(bits))
	case reflect.Uint8:
		return Bits(uint8(bits))
	case reflect.Uint16:
		return Bits(uint16(bits))
	case reflect.Uint32:
		return Bits(uint32(bits))
	}
	return bits
}

// apply works in 64 bits. If fits is true, the result is exact.
func apply[T int64 | uint64](op token.Token, x T, operand Int) (bits Bits, fits bool) {
	y := T(operand.bits)
	switch op {
	case token.ADD:
		return Bits(x + y), (x+y >= x) == (y >= 0)
	case token.SUB:
		return Bits(x - y), (x-y <= x) == (y >= 0)
	case token.MUL:
		// The margin is far more than rounding can take.
		return Bits(x * y), math.Abs(float64(x)*float64(y)) < 0.999*(1<<63)
	case token.QUO:
		return Bits(x / y), x >= 0 || y+1 != 0
	case token.REM:
		return Bits(x % y), true
	case token.AND:
		return Bits(x & y), true
	case token.OR:
		return Bits(x | y), true
	case token.XOR:
		return Bits(x ^ y), true
	case token.AND_NOT:
		return Bits(x &^ y), true
	}
	count := operand.bits
	if signed(operand.kind) && int64(count) < 0 {
		return Bits(x << int64(count)), false // This is the runtime's own panic.
	}
	if op == token.SHR {
		return Bits(x >> count), true
	}
	return Bits(x << count), x<<count>>count == x
}

// applyExactly returns x op y, or nil if an operand is nil or the result is undefined or enormous.
func applyExactly(op token.Token, x, y *big.Int) *big.Int {
	const longestShift = 1 << 12
	z := new(big.Int)
	switch {
	case x == nil || y == nil:
		return nil
	case op == token.SHL && x.Sign() == 0:
		return z
	case op == token.SHL || op == token.SHR:
		if !y.IsUint64() || op == token.SHL && y.Uint64() > longestShift {
			return nil
		}
		if op == token.SHR {
			return z.Rsh(x, uint(min(y.Uint64(), uint64(x.BitLen()))))
		}
		return z.Lsh(x, uint(y.Uint64()))
	case (op == token.QUO || op == token.REM) && y.Sign() == 0:
		return nil
	}
	return exactly[op](z, x, y)
}

var exactly = map[token.Token]func(z, x, y *big.Int) *big.Int{
	token.ADD: (*big.Int).Add, token.SUB: (*big.Int).Sub, token.MUL: (*big.Int).Mul, token.QUO: (*big.Int).Quo, token.REM: (*big.Int).Rem,
	token.AND: (*big.Int).And, token.OR: (*big.Int).Or, token.XOR: (*big.Int).Xor, token.AND_NOT: (*big.Int).AndNot,
}

// standingFor returns x, which came of a and b, with the value that it should have had.
func (x Int) standingFor(exact *big.Int, a, b Int) Int {
	if exact != nil && exact.Cmp(x.wrapped()) == 0 {
		return x
	}
	x.truth = &truth{exact, x.kind}
	if a.truth != nil {
		x.truth.culprit = a.truth.culprit
	} else if b.truth != nil {
		x.truth.culprit = b.truth.culprit
	}
	return x
}

func (x Int) exact() *big.Int {
	if x.truth != nil {
		return x.truth.value
	}
	return x.wrapped()
}

func (x Int) wrapped() *big.Int {
	if signed(x.kind) {
		return big.NewInt(int64(x.bits))
	}
	return new(big.Int).SetUint64(x.bits)
}
