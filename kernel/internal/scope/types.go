package scope

import (
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"math/big"
	"strconv"
)

// MainPath is the path of the package in which every cell is checked and compiled.
const MainPath = "main"

// Objects maps the type checker's objects to the entities that they stand for.
type Objects map[types.Object]ID

// A Printer writes types as text.
type Printer struct {
	Text
	Objects Objects
	// Failed is set by a type that a cell cannot spell, such as an unexported one of another package.
	Failed bool
}

// TypeText returns the text of a type, and whether a cell can spell it.
func (o Objects) TypeText(t types.Type) (Text, bool) {
	p := Printer{Objects: o}
	p.Type(t)
	return p.Text, !p.Failed
}

// Type writes a type, looking through aliases.
func (p *Printer) Type(t types.Type) {
	switch t := t.(type) {
	case *types.Alias:
		if text, ok := p.Objects.TypeText(types.Unalias(t)); ok {
			p.Append(text)
		} else {
			p.named(t.Obj(), t.TypeArgs())
		}
	case *types.Named:
		p.named(t.Obj(), t.TypeArgs())
	case *types.TypeParam:
		p.Write(t.Obj().Name())
	case *types.Basic:
		switch t.Kind() {
		case types.Invalid:
			p.Write("invalid" + Mark) // undefined, so that errors go no further
		case types.UnsafePointer:
			p.Qualified("unsafe", "Pointer")
		default:
			p.Add(Universe, t.Name(), 0)
		}
	case *types.Pointer:
		p.around("*", t.Elem(), "")
	case *types.Slice:
		p.around("[]", t.Elem(), "")
	case *types.Array:
		p.around(fmt.Sprintf("[%d]", t.Len()), t.Elem(), "")
	case *types.Map:
		p.around("map[", t.Key(), "]")
		p.Type(t.Elem())
	case *types.Chan:
		keyword := map[types.ChanDir]string{types.SendRecv: "chan ", types.SendOnly: "chan<- ", types.RecvOnly: "<-chan "}[t.Dir()]
		if _, nested := types.Unalias(t.Elem()).(*types.Chan); nested {
			p.around(keyword+"(", t.Elem(), ")")
		} else {
			p.around(keyword, t.Elem(), "")
		}
	case *types.Signature:
		p.Write("func")
		p.Signature(t, nil, nil)
	case *types.Struct:
		p.structure(t)
	case *types.Interface:
		p.methods(t)
	case *types.Union:
		for i := range t.Len() {
			p.separate(i, " | ")
			if t.Term(i).Tilde() {
				p.Write("~")
			}
			p.Type(t.Term(i).Type())
		}
	default:
		p.Type(types.Typ[types.Invalid])
	}
}

func (p *Printer) around(before string, t types.Type, after string) {
	p.Write(before)
	p.Type(t)
	p.Write(after)
}

func (p *Printer) separate(i int, separator string) {
	if i > 0 {
		p.Write(separator)
	}
}

func (p *Printer) named(name *types.TypeName, args *types.TypeList) {
	switch id := p.Objects[name]; {
	case id != 0:
		p.Add(Name, Unmark(name.Name()), id)
	case name.Pkg() == nil:
		p.Add(Universe, name.Name(), 0)
	default:
		p.Failed = p.Failed || !name.Exported() || name.Pkg().Path() == MainPath
		p.Qualified(name.Pkg().Path(), name.Name())
	}
	p.TypeArgs(args)
}

// TypeArgs writes a list of type arguments, if there are any.
func (p *Printer) TypeArgs(args *types.TypeList) {
	if args.Len() > 0 {
		p.Write("[")
		for i := range args.Len() {
			p.separate(i, ", ")
			p.Type(args.At(i))
		}
		p.Write("]")
	}
}

// member notes a field or method, which cannot be spelled if it is private to another package.
func (p *Printer) member(m types.Object) {
	p.Failed = p.Failed || !m.Exported() && m.Pkg() != nil && m.Pkg().Path() != MainPath
}

func (p *Printer) structure(s *types.Struct) {
	p.Write("struct{")
	for i := range s.NumFields() {
		p.separate(i, "; ")
		field := s.Field(i)
		p.member(field)
		if t := field.Type(); field.Embedded() {
			if pointer, ok := t.(*types.Pointer); ok {
				p.Write("*")
				t = pointer.Elem()
			}
			// An alias names the field.
			if alias, ok := t.(*types.Alias); ok {
				p.named(alias.Obj(), alias.TypeArgs())
			} else {
				p.Type(t)
			}
		} else {
			p.around(field.Name()+" ", t, "")
		}
		if tag := s.Tag(i); tag != "" {
			p.Write(" " + strconv.Quote(tag))
		}
	}
	p.Write("}")
}

func (p *Printer) methods(t *types.Interface) {
	switch {
	case t.IsImplicit():
		p.Type(t.EmbeddedType(0))
		return
	case t.NumEmbeddeds()+t.NumExplicitMethods() == 0:
		p.Add(Universe, "any", 0)
		return
	}
	p.Write("interface{")
	for i := range t.NumEmbeddeds() {
		p.separate(i, "; ")
		p.Type(t.EmbeddedType(i))
	}
	for i := range t.NumExplicitMethods() {
		p.separate(i+t.NumEmbeddeds(), "; ")
		m := t.ExplicitMethod(i)
		p.member(m)
		p.Write(m.Name())
		p.Signature(m.Signature(), nil, nil)
	}
	p.Write("}")
}

// TypeParams writes a list of type parameters, if there are any.
func (p *Printer) TypeParams(list *types.TypeParamList) {
	if list.Len() == 0 {
		return
	}
	p.Write("[")
	for i := range list.Len() {
		p.separate(i, ", ")
		p.around(list.At(i).Obj().Name()+" ", list.At(i).Constraint(), "")
	}
	// Without a comma, type T[P *C] would declare an array.
	if c, ok := list.At(0).Constraint().(*types.Interface); ok && c.IsImplicit() && list.Len() == 1 {
		p.Write(",")
	}
	p.Write("]")
}

// Signature writes parameters and results. The type first, unless nil, comes
// before the parameters. They are named by name, unless it is nil.
func (p *Printer) Signature(s *types.Signature, first types.Type, name func(i int) string) {
	p.Write("(")
	shift := 0
	if first != nil {
		p.Type(first)
		shift = 1
	}
	for i := range s.Params().Len() {
		p.separate(i+shift, ", ")
		if name != nil {
			p.Write(name(i) + " ")
		}
		t := s.Params().At(i).Type()
		if slice, ok := t.(*types.Slice); ok && s.Variadic() && i == s.Params().Len()-1 {
			p.around("...", slice.Elem(), "")
		} else {
			p.Type(t)
		}
	}
	p.Write(")")
	switch results := s.Results(); results.Len() {
	case 0:
	case 1:
		p.around(" ", results.At(0).Type(), "")
	default:
		p.Write(" (")
		for i := range results.Len() {
			p.separate(i, ", ")
			p.Type(results.At(i).Type())
		}
		p.Write(")")
	}
}

// Constant writes what follows the name in the declaration of c.
func (p *Printer) Constant(c *types.Const) {
	basic, ok := c.Type().Underlying().(*types.Basic)
	if !ok || basic.Info()&types.IsUntyped == 0 {
		p.Write(" ")
		p.Type(c.Type())
	}
	if p.Write(" = "); ok && c.Val().Kind() != constant.Unknown {
		p.Write(constantText(c.Val(), basic))
	} else {
		p.Type(nil)
	}
}

// constantText returns an untyped expression with exactly the value v, and with the kind of t.
func constantText(v constant.Value, t *types.Basic) string {
	switch info := t.Info(); {
	case info&types.IsBoolean != 0:
		return map[bool]string{true: "0 == 0", false: "0 != 0"}[constant.BoolVal(v)]
	case t.Kind() == types.UntypedRune:
		return `'\x00' + ` + v.ExactString()
	case info&types.IsInteger != 0:
		return constant.ToInt(v).ExactString()
	case info&types.IsFloat != 0:
		return floatConstant(v)
	case info&types.IsComplex != 0:
		return fmt.Sprintf("%s + (%s)*1i", floatConstant(constant.Real(v)), floatConstant(constant.Imag(v)))
	}
	return v.ExactString()
}

func floatConstant(v constant.Value) string {
	v = constant.ToFloat(v)
	if huge, ok := constant.Val(v).(*big.Float); ok {
		return huge.Text('p', 0)
	}
	text := constant.Num(v).ExactString() + ".0"
	if d := constant.Denom(v); constant.Compare(d, token.NEQ, constant.MakeInt64(1)) {
		text += " / " + d.ExactString() + ".0"
	}
	return text
}
