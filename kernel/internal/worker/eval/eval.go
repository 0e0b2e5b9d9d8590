package eval

import (
	"go/token"
	"math"
	"reflect"
	"runtime"

	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
	"github.com/hasse-nt/hasse/kernel/internal/worker/support"
)

// A Machine runs one direct cell. Every value has exactly the static type of its
// expression, except that an untyped nil is the invalid value.
type Machine struct {
	Store *Store
	// At is the operation in progress, for a traceback.
	At protocol.Frame

	remembered map[int64]reflect.Value
}

// Run carries out a program, and panics where compiled code would.
func (m *Machine) Run(p protocol.Program, cell support.Cell) {
	for _, op := range p.Statements {
		switch m.At = (protocol.Frame{}); op.Code {
		case protocol.Assign:
			m.assign(op)
		case protocol.Result:
			var values []any
			for _, v := range m.list(op.Args) {
				values = append(values, as(v, reflect.TypeFor[any]()).Interface())
			}
			cell.Result(values...)
		case protocol.Ignore:
			support.IgnoredAt(support.Place(op.At), lastError(m.call(op.Args[0])))
		case protocol.NumberResult:
			cell.NumberResult(op.Text)
		case protocol.RunCommand:
			cell.Command(int(op.Int))
		case protocol.StartClock:
			cell.StartClock()
		case protocol.StopClock:
			cell.StopClock()
		case protocol.Done:
			cell.Done(int(op.Int))
		default:
			m.list([]*protocol.Op{op})
		}
	}
}

// as returns a copy of v with the type t, to which it is assignable.
func as(v reflect.Value, t reflect.Type) reflect.Value {
	c := reflect.New(t).Elem()
	if v.IsValid() {
		c.Set(v)
	}
	return c
}

// list returns copies of the values of expressions, or all the results of a lone call.
func (m *Machine) list(ops []*protocol.Op) (values []reflect.Value) {
	if len(ops) == 1 && ops[0].Code == protocol.Call {
		return m.call(ops[0])
	}
	if len(ops) == 1 && ops[0].Code == protocol.Succeed {
		results := m.call(ops[0].Args[0])
		return support.Must(results, support.AsError(lastError(results)))
	}
	for _, op := range ops {
		v := m.value(op)
		if v.IsValid() && v.CanAddr() {
			v = as(v, v.Type())
		}
		values = append(values, v)
	}
	return values
}

func lastError(results []reflect.Value) error {
	err, _ := results[len(results)-1].Interface().(error)
	return err
}

// prepare evaluates the operands of a formula that must come in order.
func (m *Machine) prepare(op *protocol.Op) {
	for _, operand := range op.First {
		if m.remembered == nil {
			m.remembered = map[int64]reflect.Value{}
		}
		v := m.value(operand.Args[0])
		m.remembered[operand.Int] = as(v, v.Type())
	}
}

func (m *Machine) assign(op *protocol.Op) {
	m.prepare(op)
	for i, v := range m.list(op.Args[op.Int:]) {
		target := op.Args[i]
		if target.Code == protocol.Variable && m.Store.types[target.Type] == nil {
			m.Store.types[target.Type] = v.Type()
		}
		var place reflect.Value
		switch target.Code {
		case protocol.Nil:
			continue
		case protocol.Index:
			x, index := m.value(target.Args[0]), m.value(target.Args[1])
			if m.At = target.At; x.Kind() == reflect.Map {
				x.SetMapIndex(as(index, x.Type().Key()), as(v, x.Type().Elem()))
				continue
			}
			place = element(x, index)
		default:
			place = m.value(target)
		}
		place.Set(as(v, place.Type()))
	}
}

func (m *Machine) value(op *protocol.Op) reflect.Value {
	if op.Code == protocol.Call {
		return m.call(op)[0]
	}
	m.prepare(op)
	t := m.Store.types[op.Type]
	switch op.Code {
	case protocol.Recall:
		return m.remembered[op.Int]
	case protocol.Nil:
		return reflect.Value{}
	case protocol.Zero:
		return reflect.New(t).Elem()
	case protocol.Constant:
		return constant(op, t)
	case protocol.Variable:
		return m.Store.variable(op.Int, t)
	case protocol.Symbol:
		return reflect.ValueOf(m.Store.symbols[op.Text])
	case protocol.Composite:
		return m.composite(op, t)
	case protocol.Must:
		results := m.call(op.Args[0])
		return support.Must(results[0], lastError(results))
	case protocol.Watched:
		z := m.watched(op.Args[0])
		z.Warn(support.Place(op.At), op.Text)
		return fromInt(z, t)
	}

	var operands [3]reflect.Value
	for i, arg := range op.Args {
		operands[i] = m.value(arg)
	}
	x := operands[0]
	switch m.At = op.At; op.Code {
	case protocol.Field:
		return field(x, int(op.Int))
	case protocol.Index:
		return element(x, operands[1])
	case protocol.Slice:
		return slice(x, operands[1], operands[2])
	case protocol.Deref:
		mustExist(x)
		return x.Elem()
	case protocol.Address:
		if t == nil {
			return x.Addr()
		}
		return x.Addr().Convert(t)
	case protocol.Convert:
		if !x.IsValid() || x.Type().AssignableTo(t) {
			return as(x, t)
		}
		return x.Convert(t)
	case protocol.Length:
		return reflect.ValueOf(x.Len())
	case protocol.IsNil:
		return reflect.ValueOf(x.IsNil() == (op.Token == token.EQL))
	case protocol.Unary:
		return unary(op.Token, x)
	default:
		return binary(op.Token, x, operands[1])
	}
}

func constant(op *protocol.Op, t reflect.Type) reflect.Value {
	v := reflect.New(t).Elem()
	switch {
	case v.CanInt():
		v.SetInt(int64(op.Bits))
	case v.CanUint():
		v.SetUint(op.Bits)
	case v.CanFloat():
		v.SetFloat(math.Float64frombits(op.Bits))
	case v.Kind() == reflect.Bool:
		v.SetBool(op.Bits != 0)
	default:
		v.SetString(op.Text)
	}
	return v
}

func (m *Machine) composite(op *protocol.Op, t reflect.Type) reflect.Value {
	v := reflect.New(t).Elem()
	switch t.Kind() {
	case reflect.Map:
		v.Set(reflect.MakeMap(t))
	case reflect.Slice:
		v.Set(reflect.MakeSlice(t, len(op.Args), len(op.Args)))
	}
	for i := 0; i < len(op.Args); i++ {
		switch t.Kind() {
		case reflect.Map:
			key, elem := as(m.value(op.Args[i]), t.Key()), as(m.value(op.Args[i+1]), t.Elem())
			v.SetMapIndex(key, elem)
			i++
		case reflect.Struct:
			f := field(v, int(op.Args[i].Int))
			f.Set(as(m.value(op.Args[i+1]), f.Type()))
			i++
		default:
			v.Index(i).Set(as(m.value(op.Args[i]), t.Elem()))
		}
	}
	return v
}

func (m *Machine) call(op *protocol.Op) []reflect.Value {
	m.prepare(op)
	callee := op.Args[0]
	if callee.Code == protocol.Method {
		callee = callee.Args[0]
	}
	f := m.value(callee)
	args := m.list(op.Args[1:])
	if m.At = op.At; op.Args[0].Code == protocol.Method {
		if f.Kind() == reflect.Interface {
			mustExist(f)
			f = f.Elem()
		}
		f = f.MethodByName(op.Args[0].Text)
	} else {
		mustExist(f)
	}

	t := f.Type()
	if last := t.NumIn() - 1; t.IsVariadic() && !op.Spread {
		// With no arguments Go passes nil, and reflect an empty slice.
		var rest reflect.Value
		if n := len(args) - last; n > 0 {
			rest = reflect.MakeSlice(t.In(last), n, n)
			for i, arg := range args[last:] {
				rest.Index(i).Set(as(arg, t.In(last).Elem()))
			}
		}
		args = append(args[:last], rest)
	}
	for i, arg := range args {
		args[i] = as(arg, t.In(i))
	}
	if t.IsVariadic() {
		return f.CallSlice(args)
	}
	return f.Call(args)
}

// field returns a field, whether or not it is exported.
func field(x reflect.Value, i int) reflect.Value {
	if !x.CanAddr() {
		x = as(x, x.Type())
	}
	f := x.Field(i)
	return reflect.NewAt(f.Type(), f.Addr().UnsafePointer()).Elem()
}

// The functions below fail by doing the same to a stand-in, so that the runtime's own error results.

func mustExist(x reflect.Value) {
	var stand *int
	if !x.IsNil() {
		stand = new(int)
	}
	runtime.KeepAlive(*stand)
}

func element(x, index reflect.Value) reflect.Value {
	if x.Kind() == reflect.Map {
		return as(x.MapIndex(as(index, x.Type().Key())), x.Type().Elem())
	}
	_ = make([]struct{}, x.Len())[index.Int()]
	return x.Index(int(index.Int()))
}

func slice(x, low, high reflect.Value) reflect.Value {
	i, j := 0, x.Len()
	if low.IsValid() {
		i = int(low.Int())
	}
	if high.IsValid() {
		j = int(high.Int())
	}
	if x.Kind() == reflect.String {
		_ = x.String()[i:j]
	} else {
		_ = make([]struct{}, x.Len(), x.Cap())[i:j]
	}
	return x.Slice(i, j)
}
