package standalone

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// A declaration stands at the top level of the program.
type declaration struct {
	piece
	// These are for a function or method, in case another cell declares it again.
	part      *part
	signature *types.Signature
	objects   scope.Objects
}

// declarations adds the cell's constants, types, functions and methods.
func (t *translation) declarations() {
	outer, bodies := t.writer(t.checked.Declarations), t.writer(t.checked.Bodies)
	for _, decl := range t.checked.Cell.Decls {
		d := &declaration{part: t.part}
		if f, ok := decl.(*ast.FuncDecl); ok {
			bodies.function(f, d)
		} else if group := decl.(*ast.GenDecl); group.Tok != token.IMPORT {
			outer.group(group, d)
		}
		if t.place(&d.piece, decl); d.text != nil {
			t.part.decls = append(t.part.decls, d)
		}
	}
}

// group writes constants or types. One that is declared just as before is left
// out, or in a group with new ones is blank, so that iota keeps its count.
func (w *writer) group(decl *ast.GenDecl, d *declaration) {
	w.node(decl)
	text, declared, novel := w.take(), 0, 0
	for i, part := range text {
		if part.Role != scope.Self {
			continue
		}
		if declared++; w.declare(part.Ref) {
			novel++
		} else {
			text[i] = scope.Part{Code: "_"}
		}
	}
	if novel > 0 || declared == 0 {
		d.text = text
	}
}

// function writes a function or method, unless it is declared just as before.
func (w *writer) function(decl *ast.FuncDecl, d *declaration) {
	obj := w.pass.Info.Defs[decl.Name]
	id := w.pass.Objects[obj]
	w.declare(id)
	w.node(decl)
	text, f := w.take(), w.things[id]
	if n := len(f.versions); n > 0 && f.versions[n-1].text.Same(text) {
		return
	}
	d.text, d.signature, d.objects = text, obj.Type().(*types.Signature), w.pass.Objects
	f.versions = append(f.versions, d)
	if f.Kind == scope.Method && len(f.versions) == 1 {
		w.noteLateMethod(f)
	}
}

// noteLateMethod warns of a method that decides how values print, if its type was in use without it.
func (t *translation) noteLateMethod(method *thing) {
	receiver := t.things[t.mention(method.Receiver)]
	ranWithout := func(earlier *part) bool {
		return receiver.cell != 0 && earlier.number >= receiver.cell && earlier.runs()
	}
	if slices.Contains([]string{"String", "Error", "Format", "GoString"}, method.Name) && slices.ContainsFunc(t.parts, ranWithout) {
		t.notef("%s has its method %s from the start of the program, so the cells before this one may print it otherwise", receiver.Name, method.Name)
	}
}

func (t *translation) notef(format string, args ...any) {
	t.notes = append(t.notes, fmt.Sprintf("cell %d: ", t.part.number)+fmt.Sprintf(format, args...))
}

// joinVersions makes each call of a function that several cells declare reach the latest of them to have run.
func (p *program) joinVersions() {
	for _, id := range slices.Sorted(maps.Keys(p.things)) {
		f := p.things[id]
		if len(f.versions) < 2 {
			continue
		}
		var ids []scope.ID
		for _, d := range f.versions {
			version := p.invent(f.Kind, fmt.Sprintf("%s_%d", f.Name, d.part.number), d.part.number)
			d.text[slices.IndexFunc(d.text, func(part scope.Part) bool { return part.Role == scope.Self })].Ref = version
			ids = append(ids, version)
		}
		joint, first := &declaration{}, f.versions[0].part
		if f.Kind == scope.Func && !f.Generic {
			joint.piece = byVariable(f, ids)
		} else {
			joint.piece = p.bySwitch(f, ids)
		}
		first.decls = slices.Insert(first.decls, slices.Index(first.decls, f.versions[0]), joint)
	}
}

// byVariable makes a function a variable, which each cell sets to its own version.
func byVariable(f *thing, versions []scope.ID) (joint piece) {
	for i, d := range f.versions {
		d.part.beginWith(f.ID, ref(versions[i]))
	}
	joint.before = comment("Several cells declare " + f.Name + ", and each sets this variable to its own.")
	joint.text = slices.Concat(code("var "), ref(f.ID), code(" "), f.Type)
	return joint
}

// bySwitch declares a method or a generic function, which cannot be a variable, to pass its calls on to a version.
func (p *program) bySwitch(f *thing, versions []scope.ID) (joint piece) {
	signature := f.versions[0].signature
	current := p.invent(scope.Var, f.Name+"Version", f.cell)
	w := scope.Printer{Objects: f.versions[0].objects}
	w.Append(code("var "), ref(current), code(" int\n\nfunc "))

	receiver, typeArguments := "", ""
	if signature.Recv() != nil {
		name := p.unwritten("receiver")
		w.Write("(" + name + " ")
		w.Type(signature.Recv().Type())
		w.Write(") ")
		receiver = name + "."
	}
	w.Append(ref(f.ID))
	w.TypeParams(signature.TypeParams())
	var parameters, typeParameters []string
	for parameter := range signature.TypeParams().TypeParams() {
		typeParameters = append(typeParameters, parameter.Obj().Name())
	}
	if typeParameters != nil {
		typeArguments = "[" + strings.Join(typeParameters, ", ") + "]"
	}
	for i := range signature.Params().Len() {
		parameters = append(parameters, p.unwritten(fmt.Sprintf("arg%d", i+1)))
	}
	w.Signature(signature, nil, func(i int) string { return parameters[i] })
	arguments, keyword := strings.Join(parameters, ", "), ""
	if signature.Variadic() {
		arguments += "..."
	}
	if signature.Results().Len() > 0 {
		keyword = "return "
	}

	w.Append(code(" {\nswitch "), ref(current), code(" {\n"))
	for i, d := range slices.Backward(f.versions) {
		label := "default"
		if i > 0 {
			label = fmt.Sprint("case ", d.part.number)
			d.part.beginWith(current, code(fmt.Sprint(d.part.number)))
		}
		w.Append(code(label+":\n"+keyword+receiver), ref(versions[i]), code(typeArguments+"("+arguments+")\n"))
	}
	w.Write("}\n}")
	return piece{before: comment("Several cells declare " + f.Name + ". This is the number of the latest of them to have run."), text: w.Text}
}

// beginWith makes a cell's first statement an assignment.
func (part *part) beginWith(variable scope.ID, value scope.Text) {
	set := &statement{piece: piece{text: slices.Concat(ref(variable), code(" = "), value)}}
	part.body = slices.Insert(part.body, 0, set)
}

func code(text string) scope.Text { return scope.Text{{Code: text}} }

func ref(id scope.ID) scope.Text { return scope.Text{{Role: scope.Name, Ref: id}} }
