package assist

import (
	"errors"
	"fmt"
	"go/ast"
	"go/doc/comment"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// Inspect gives the signature, documentation and example of the name at a byte
// offset, or else of the function among whose arguments the offset is. It
// returns nil if it knows nothing.
func (a Assistant) Inspect(code string, offset int) host.Bundle {
	if m := commandStart.FindStringSubmatch(code[:wordEnd(code, offset)]); m != nil {
		return describeCommand(m[1])
	}
	code = withoutQuery(code)
	for _, start := range subjects(code, offset) {
		if text := a.describe(a.locate(code, start, wordEnd(code, start))); text != "" {
			return host.Bundle{"text/plain": text}
		}
	}
	return nil
}

// subjects returns where the names start that a user at offset may be asking about, likeliest first.
func subjects(code string, offset int) (starts []int) {
	all, open := lex(code[:wordEnd(code, offset)])
	nameBefore := func(end int) {
		if i := slices.IndexFunc(all, func(x lexeme) bool { return x.token == token.IDENT && x.end == end }); i >= 0 {
			starts = append(starts, all[i].start)
		}
	}
	nameBefore(wordEnd(code, offset))
	if strings.HasSuffix(code[:offset], ")") { // Just after a call.
		_, open = lex(code[:offset-1])
	}
	for _, bracket := range slices.Backward(open) {
		if bracket.token != token.LBRACK {
			nameBefore(bracket.start)
		}
	}
	return starts
}

var query = regexp.MustCompile(`\A\s*(?:\?\??[ \t]*(.*?)|([\pL\pN_.%]+)\?\??)\s*\z`)

// Query recognises a cell that asks for help, as ?name or name?, and returns the name.
func Query(code string) (name string, ok bool) {
	m := query.FindStringSubmatch(code)
	if m == nil {
		return "", false
	}
	return m[1] + m[2], true
}

// Explain answers ?name. The error suggests a name if it can.
func (a Assistant) Explain(name string) (host.Bundle, error) {
	if name == "" {
		return host.Bundle{"text/plain": "?NAME explains a name: try ?nt, ?nt.GF or ?nt.Curve.Order.\nTab completes a name, Shift-Tab explains it, and %help lists the commands."}, nil
	}
	if help := a.Inspect(name, len(name)); help != nil {
		return help, nil
	}
	advice := ""
	if start := wordStart(name, len(name)); start < len(name) {
		advice = a.suggest(a.locate(name, start, len(name)))
	}
	return nil, errors.New(strings.TrimSpace(fmt.Sprintf("nothing is called %s. %s", name, advice)))
}

func describeCommand(name string) host.Bundle {
	parsed, _ := cell.Parse(&cell.Source{Code: name}) // It knows the other names of commands.
	for _, c := range cell.Commands {
		if len(parsed.Commands) > 0 && c.Name == parsed.Commands[0].Name {
			return host.Bundle{"text/plain": strings.TrimSpace(c.Name+" "+c.Args) + "\n\n" + c.Summary}
		}
	}
	return nil
}

func (a Assistant) describe(p place) string {
	id, _ := p.node(0).(*ast.Ident)
	if id == nil {
		return ""
	}
	obj := p.pass.Info.ObjectOf(id)
	if s := p.selector(); s != nil && obj == nil { // Curve.Order is not Go, but it is how the docs name a method.
		members := membersOf(p.pass.Info, s.X)
		if i := slices.IndexFunc(members, func(m types.Object) bool { return m.Name() == id.Name }); i >= 0 {
			obj = members[i]
		}
	}
	switch obj := obj.(type) {
	case nil:
		if path := a.Packages.Implicit(id.Name); path != "" && p.selector() == nil {
			return a.describePackage(id.Name, path)
		}
		return ""
	case *types.PkgName:
		return a.describePackage(obj.Imported().Name(), obj.Imported().Path())
	}

	var about entry
	switch {
	case obj.Pkg() == nil:
		about = a.Manual.lookup("builtin", obj.Name())
	case obj.Pkg().Path() != scope.MainPath:
		about = a.Manual.lookup(obj.Pkg().Path(), qualifiedName(obj))
	case p.Scope.Get(p.pass.Objects[obj]) != nil:
		about.doc = wrap(new(comment.Parser).Parse(p.Scope.Get(p.pass.Objects[obj]).Doc))
	}
	methods := ""
	if named := namedOf(obj.Type()); named != nil {
		// For a value with nothing said of it, what its type is for is the next best thing.
		if from := named.Obj().Pkg(); about.doc == "" && from != nil && from.Path() != scope.MainPath {
			about = a.Manual.lookup(from.Path(), named.Obj().Name())
		}
		methods = listing("Methods: ", methodsOf(named))
	}
	return paragraphs(declaration(obj), about.doc, methods, about.titledExample())
}

func (a Assistant) describePackage(name, path string) string {
	about, contents := a.Manual.lookup(path, ""), ""
	if pkg, err := a.Packages.Import(path); err == nil {
		contents = listing("Names: ", objectsOf(pkg.Scope()))
	}
	return paragraphs(fmt.Sprintf("package %s // import %q", name, path), about.doc, contents, about.titledExample())
}

func (e entry) titledExample() string {
	if e.example == "" {
		return ""
	}
	return "Example:\n" + e.example
}

// declaration spells an object as a cell would declare or name it.
func declaration(obj types.Object) string {
	text := types.ObjectString(obj, qualifier)
	switch obj := obj.(type) {
	case *types.Const:
		text += " = " + obj.Val().String()
	case *types.TypeName:
		if s, ok := obj.Type().Underlying().(*types.Struct); ok && !obj.IsAlias() {
			var fields string
			for field := range s.Fields() {
				if !hidden(field) {
					fields += "\n    " + field.Name() + " " + typeText(field.Type())
				}
			}
			if text = "type " + typeText(obj.Type()) + " struct"; fields != "" {
				text += " {" + fields + "\n}"
			}
		}
	}
	return scope.Unmark(text)
}

// listing names the objects that a cell can use, in wrapped lines.
func listing(title string, objects []types.Object) string {
	var names []string
	for _, obj := range slices.DeleteFunc(objects, hidden) {
		names = append(names, obj.Name())
	}
	if len(names) == 0 {
		return ""
	}
	slices.Sort(names)
	return wrap(&comment.Doc{Content: []comment.Block{&comment.Paragraph{Text: []comment.Text{comment.Plain(title + strings.Join(names, ", "))}}}})
}

func paragraphs(texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(s string) bool { return s == "" }), "\n\n")
}
