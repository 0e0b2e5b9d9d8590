package eval

import (
	"cmp"
	"go/token"
	"reflect"

	"github.com/hasse-nt/hasse/kernel/internal/worker/overflow"
	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
)

func unary(op token.Token, x reflect.Value) reflect.Value {
	z := as(x, x.Type())
	switch {
	case op == token.NOT:
		z.SetBool(!x.Bool())
	case op == token.SUB && x.CanFloat():
		z.SetFloat(-x.Float())
	case op == token.SUB:
		return binary(op, reflect.Zero(x.Type()), x)
	}
	return z
}

func binary(op token.Token, x, y reflect.Value) reflect.Value {
	if op.Precedence() == token.EQL.Precedence() {
		switch {
		case x.CanInt():
			return compare(op, x.Int(), y.Int())
		case x.CanUint():
			return compare(op, x.Uint(), y.Uint())
		case x.CanFloat():
			return compare(op, x.Float(), y.Float())
		}
		return compare(op, x.String(), y.String())
	}
	z := reflect.New(x.Type()).Elem()
	switch {
	case x.CanInt() || x.CanUint():
		return fromInt(toInt(x).Do(op, toInt(y)), x.Type())
	case x.CanFloat():
		z.SetFloat(arithmetic(op, x.Float(), y.Float()))
	default:
		z.SetString(x.String() + y.String())
	}
	return z
}

func compare[T cmp.Ordered](op token.Token, x, y T) reflect.Value {
	return reflect.ValueOf(map[token.Token]bool{
		token.EQL: x == y, token.NEQ: x != y, token.LSS: x < y, token.LEQ: x <= y, token.GTR: x > y, token.GEQ: x >= y,
	}[op])
}

func arithmetic(op token.Token, x, y float64) float64 {
	switch op {
	case token.ADD:
		return x + y
	case token.SUB:
		return x - y
	case token.MUL:
		return x * y
	}
	return x / y
}

func toInt(x reflect.Value) overflow.Int {
	if x.CanInt() {
		return overflow.Of(x.Kind(), overflow.Bits(x.Int()))
	}
	return overflow.Of(x.Kind(), x.Uint())
}

func fromInt(x overflow.Int, t reflect.Type) reflect.Value {
	return reflect.ValueOf(x.Bits()).Convert(t)
}

// watched works out integer arithmetic, and keeps its exact value too.
func (m *Machine) watched(op *protocol.Op) overflow.Int {
	if op.Code == protocol.Operand {
		return toInt(m.value(op.Args[0]))
	}
	x := m.watched(op.Args[0])
	switch op.Code {
	case protocol.Unary:
		return x.Unary(op.Token)
	case protocol.Convert:
		return x.To(m.Store.types[op.Type].Kind())
	}
	y := m.watched(op.Args[1])
	m.At = op.At
	return x.Do(op.Token, y)
}
