package assist

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

var (
	commandStart = regexp.MustCompile(`(?:\A|\n)[ \t?]*(%%?\w*)\z`)
	importStart  = regexp.MustCompile(`\bimport\s*(?:\([^)]*|[\pL\w.]*\s*)"([\w./-]*)\z`)
)

// Complete proposes what may follow the code before a byte offset: members,
// names in scope, packages, keywords, commands and import paths.
func (a Assistant) Complete(code string, offset int) engine.Completion {
	var candidates []engine.Match
	start := wordStart(code, offset)
	if m := commandStart.FindStringSubmatch(code[:offset]); m != nil {
		start = offset - len(m[1])
		for _, c := range cell.Commands {
			candidates = append(candidates, engine.Match{Text: c.Name, Kind: "magic", Signature: c.Args})
		}
	} else if code = withoutQuery(code); !inText(code[:offset]) && !startsWithDigit(code[start:offset]) {
		// What has been typed may be nothing, or a keyword. A plain name takes its place.
		const hole = "hasseHole"
		p := a.locate(code[:start]+hole+code[offset:], start, start+len(hole))
		candidates = slices.DeleteFunc(a.candidates(p), func(m engine.Match) bool { return strings.HasPrefix(m.Text, hole) })
		// One letter is more likely the start of the user's own name.
		if p.path != nil && p.selector() == nil && utf8.RuneCountInString(code[start:offset]) > 1 {
			candidates = append(candidates, a.libraryNames()...)
		}
	} else if m := importStart.FindStringSubmatch(code[:offset]); m != nil {
		start = offset - len(m[1])
		for _, path := range a.Packages.Paths {
			candidates = append(candidates, engine.Match{Text: path, Kind: "module"})
		}
	}
	return engine.Completion{Start: start, End: offset, Matches: matching(candidates, code[start:offset])}
}

// libraryNames lists the names of nt as a cell writes them, since Sage and PARI need no prefix for theirs.
func (a Assistant) libraryNames() (matches []engine.Match) {
	library, err := a.Packages.Import(libraryPath)
	if e := a.Scope.Lookup("nt"); err != nil || e != nil && e.Path != libraryPath {
		return nil
	}
	for _, obj := range slices.DeleteFunc(objectsOf(library.Scope()), hidden) {
		m := matchOf(obj)
		m.Text = "nt." + m.Text
		matches = append(matches, m)
	}
	return matches
}

// matching keeps the first candidate of each name that starts with prefix, after any "nt.".
// If none does exactly, case and underscores do not count.
func matching(candidates []engine.Match, prefix string) []engine.Match {
	var matches []engine.Match
	for _, normal := range []func(string) string{strings.Clone, func(name string) string { return string(fold(name)) }} {
		for _, c := range candidates {
			if start := normal(prefix); strings.HasPrefix(normal(strings.TrimPrefix(c.Text, "nt.")), start) && (start != "" || prefix == "") {
				matches = append(matches, c)
			}
		}
		if len(matches) > 0 {
			break
		}
	}
	slices.SortStableFunc(matches, func(a, b engine.Match) int { return cmp.Compare(a.Text, b.Text) })
	return slices.CompactFunc(matches, func(a, b engine.Match) bool { return a.Text == b.Text })
}

// candidates lists the names that could stand at the place, innermost first.
func (a Assistant) candidates(p place) []engine.Match {
	var matches []engine.Match
	add := func(objects []types.Object) {
		for _, obj := range objects {
			matches = append(matches, matchOf(obj))
		}
	}
	if s := p.selector(); s != nil {
		add(membersOf(p.pass.Info, s.X))
	} else if p.path != nil {
		add(p.fieldKeys())
		add(p.locals())
		matches = append(matches, a.globals(p.Scope)...)
	}
	return slices.DeleteFunc(matches, func(m engine.Match) bool { return m.Text == "_" || strings.Contains(m.Text, scope.Mark) })
}

// membersOf lists what may follow "x.".
func membersOf(info *types.Info, x ast.Expr) []types.Object {
	if id, ok := x.(*ast.Ident); ok {
		if name, ok := info.Uses[id].(*types.PkgName); ok {
			return slices.DeleteFunc(objectsOf(name.Imported().Scope()), func(obj types.Object) bool { return !obj.Exported() })
		}
	}
	t := info.TypeOf(x)
	if t == nil {
		return nil
	}
	return slices.DeleteFunc(append(methodsOf(t), fieldsOf(t, map[types.Type]bool{})...), hidden)
}

// methodsOf lists the methods of t and of a pointer to it.
func methodsOf(t types.Type) (methods []types.Object) {
	for _, method := range typeutil.IntuitiveMethodSet(t, nil) {
		methods = append(methods, method.Obj())
	}
	return methods
}

func hidden(obj types.Object) bool {
	return !obj.Exported() && obj.Pkg() != nil && obj.Pkg().Path() != scope.MainPath
}

// fieldsOf lists the fields of a struct or of a pointer to one, then those of the structs that it embeds.
func fieldsOf(t types.Type, seen map[types.Type]bool) (fields []types.Object) {
	if p, ok := t.Underlying().(*types.Pointer); ok {
		t = p.Elem()
	}
	s, ok := t.Underlying().(*types.Struct)
	if !ok || seen[t] {
		return nil
	}
	seen[t] = true
	var promoted []types.Object
	for field := range s.Fields() {
		if fields = append(fields, field); field.Embedded() {
			promoted = append(promoted, fieldsOf(field.Type(), seen)...)
		}
	}
	return append(fields, promoted...)
}

// fieldKeys lists the fields of the struct in whose literal the place could be a key.
func (p place) fieldKeys() (fields []types.Object) {
	holder := p.node(1)
	if pair, ok := holder.(*ast.KeyValueExpr); ok && pair.Key == p.node(0) {
		holder = p.node(2)
	}
	if literal, ok := holder.(*ast.CompositeLit); ok && p.pass.Info.TypeOf(literal) != nil && literal.Type != p.node(0) {
		if s, ok := p.pass.Info.TypeOf(literal).Underlying().(*types.Struct); ok {
			for field := range s.Fields() {
				fields = append(fields, field)
			}
		}
	}
	return slices.DeleteFunc(fields, hidden)
}

// locals lists what the blocks around the place have declared before it.
func (p place) locals() (objects []types.Object) {
	for _, n := range slices.Backward(p.path) {
		switch function := n.(type) {
		case *ast.FuncDecl:
			n = function.Type
		case *ast.FuncLit:
			n = function.Type
		}
		if s := p.pass.Info.Scopes[n]; s != nil {
			objects = append(objects, slices.DeleteFunc(objectsOf(s), func(obj types.Object) bool { return obj.Pos() >= p.pos })...)
		}
	}
	return objects
}

// globals lists the names of the session and all that needs no declaration.
func (a Assistant) globals(s *scope.Scope) (matches []engine.Match) {
	kinds := map[scope.Kind]string{scope.Import: "module", scope.Const: "instance", scope.Type: "class", scope.Func: "function", scope.Var: "instance"}
	for _, name := range s.Names() {
		if e := s.Lookup(name); !strings.HasPrefix(name, ".") {
			matches = append(matches, engine.Match{Text: name, Kind: kinds[e.Kind], Signature: e.Type.String()})
		} else if imported, err := a.Packages.Import(e.Path); err == nil {
			for _, obj := range slices.DeleteFunc(objectsOf(imported.Scope()), hidden) {
				matches = append(matches, matchOf(obj))
			}
		}
	}
	for _, obj := range objectsOf(types.Universe) {
		matches = append(matches, matchOf(obj))
	}
	for name, path := range a.Packages.Paths {
		matches = append(matches, engine.Match{Text: name, Kind: "module", Signature: path})
	}
	for keyword := token.BREAK; keyword.IsKeyword(); keyword++ {
		matches = append(matches, engine.Match{Text: keyword.String(), Kind: "keyword"})
	}
	return matches
}

func objectsOf(s *types.Scope) (objects []types.Object) {
	for _, name := range s.Names() {
		objects = append(objects, s.Lookup(name))
	}
	return objects
}

func matchOf(obj types.Object) engine.Match {
	m := engine.Match{Text: obj.Name(), Kind: "instance"}
	switch obj := obj.(type) {
	case *types.Func:
		m.Kind, m.Signature = "function", strings.TrimPrefix(typeText(obj.Type()), "func")
	case *types.Builtin:
		m.Kind = "function"
	case *types.TypeName:
		m.Kind = "class"
	case *types.Var:
		if m.Signature = typeText(obj.Type()); obj.IsField() {
			m.Kind = "property"
		}
	}
	if strings.Contains(m.Signature, "invalid type") { // From a package that was only sketched.
		m.Signature = ""
	}
	return m
}
