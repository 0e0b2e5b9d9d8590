package eval

import (
	"cmp"
	"go/token"
	"reflect"
)

// Integers are worked on in 64 bits, and wrap when they are stored in their own type.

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
	case x.CanInt():
		z.SetInt(integer(op, x.Int(), y))
	case x.CanUint():
		z.SetUint(integer(op, x.Uint(), y))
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

func arithmetic[T int64 | uint64 | float64](op token.Token, x, y T) T {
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

func integer[T int64 | uint64](op token.Token, x T, operand reflect.Value) T {
	if operand.CanInt() {
		return integerBy(op, x, operand.Int())
	}
	return integerBy(op, x, operand.Uint())
}

// integerBy applies an operator to integers, whose types differ only in a shift.
func integerBy[T, U int64 | uint64](op token.Token, x T, y U) T {
	switch op {
	case token.SHL:
		return x << y
	case token.SHR:
		return x >> y
	case token.REM:
		return x % T(y)
	case token.AND:
		return x & T(y)
	case token.OR:
		return x | T(y)
	case token.XOR:
		return x ^ T(y)
	case token.AND_NOT:
		return x &^ T(y)
	}
	return arithmetic(op, x, T(y))
}
