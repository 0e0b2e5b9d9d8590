package depend

import (
	"go/ast"
	"maps"
	"regexp"
	"slices"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
)

// effects is what some code does to the names at the top level.
type effects struct {
	reads   set
	defines set
	assigns set // given a new value
	changes set // altered in place, which every name for the same memory sees
	passes  set // given to a function or method of the notebook
	touches set // given to a method of a library, which alters a value that has state
	written []string

	discards bool // what it declares may not be kept
}

func newEffects() *effects {
	return &effects{reads: set{}, defines: set{}, assigns: set{}, changes: set{}, passes: set{}, touches: set{}}
}

func (e *effects) read(name string) {
	if !e.defines[name] {
		e.reads[name] = true
	}
}

// include adds the effects of code that may be called.
func (e *effects) include(code *effects) {
	for name := range code.reads {
		e.read(name)
	}
	e.assigns.add(code.assigns)
	e.changes.add(code.changes)
	e.passes.add(code.passes)
	e.touches.add(code.touches)
	e.written = append(e.written, code.written...)
}

// A value is what is known of a name or an expression.
type value struct {
	shares   set      // the top-level names whose memory it may reach
	from     set      // those that it was made from
	texts    []string // the strings in it, as patterns of files
	stateful bool     // its methods may alter it, which those of nt's values never do
	code     []*effects
	isCode   bool // it is a function or a type
}

func newValue() *value { return &value{shares: set{}, from: set{}} }

// absorb makes v hold whatever another value does.
func (v *value) absorb(other *value) *value {
	v.shares.add(other.shares)
	return v.derive(other)
}

// derive makes v a new value that was computed from another.
func (v *value) derive(other *value) *value {
	v.from.add(other.from)
	v.stateful = v.stateful || other.stateful
	for _, text := range other.texts {
		if !slices.Contains(v.texts, text) {
			v.texts = append(v.texts, text)
		}
	}
	for _, code := range other.code {
		if !slices.Contains(v.code, code) {
			v.code = append(v.code, code)
		}
	}
	return v
}

// A session holds the top-level names of the cells read so far.
type session map[string]*value

var (
	word         = regexp.MustCompile(`[\pL_][\pL\pN_]*`)
	makesDisplay = regexp.MustCompile(`\b(NewOutput|UpdateHTML|UpdateMarkdown)\b`)
	question     = regexp.MustCompile(`^\s*(\?+[\w.]+|[\w.]+\?+)\s*$`)
)

// effectsOf returns the effects of a cell, with those of all the code that it may call.
func (s session) effectsOf(code string, isGo bool) *effects {
	w := &walker{session: s, effects: newEffects()}
	parsed, err := cell.Parse(&cell.Source{Code: code})
	if !isGo || err != nil {
		// Go that does not compile changes nothing, but it may be a solution that was not finished.
		if !isGo || !question.MatchString(code) {
			w.changes[anything] = true
		}
		for _, name := range word.FindAllString(code, -1) {
			w.reads[name] = true
		}
		return s.resolve(w.effects, nil)
	}
	for _, c := range parsed.Commands {
		w.command(c)
	}
	for _, decl := range parsed.Decls {
		w.declare(decl)
	}
	for _, statement := range parsed.Stmts {
		if parsed.Main >= 0 && parsed.Offset(statement.Pos()) >= parsed.Main && len(w.scopes) == 0 {
			w.enter() // the rest is the body of func main
		}
		w.statement(statement)
	}
	if w.starts && !w.waits {
		w.changes[anything] = true // what a goroutine prints goes under a later cell
	}
	return s.resolve(w.effects, Files(code))
}

// includeCalled adds to e the effects of the code that the names lead to.
func (s session) includeCalled(e *effects, roots ...set) {
	seen := map[*value]bool{}
	var visit func(name string)
	visit = func(name string) {
		v := s[name]
		if v == nil || seen[v] {
			return
		}
		seen[v] = true
		for _, code := range v.code {
			e.include(code)
			for read := range code.reads {
				visit(read)
			}
		}
		for source := range v.from {
			if s[source] != nil && s[source].isCode {
				e.read(source)
			}
			visit(source)
		}
	}
	for _, names := range roots {
		for _, name := range slices.Collect(maps.Keys(names)) {
			visit(name)
		}
	}
}

// resolve completes a cell's own effects with those of what it calls, and of shared memory.
// A function that writes the file which it is given may write any of the cell's files.
func (s session) resolve(e *effects, files []string) *effects {
	s.includeCalled(e, e.reads, e.defines, e.assigns)
	if e.changes[argument] {
		e.changes.add(e.passes)
	}
	if e.touches[argument] {
		e.touches.add(e.passes)
	}
	for name := range e.touches {
		if s[name] != nil && s[name].stateful {
			e.changes[name] = true
		}
	}
	delete(e.changes, argument)
	for count := -1; count < len(e.changes); {
		count = len(e.changes)
		for name, v := range s {
			for shared := range v.shares {
				if shared != argument && (e.changes[name] || e.changes[shared]) {
					e.changes[name], e.changes[shared] = true, true
				}
			}
		}
	}
	if slices.Contains(e.written, argument) {
		e.written = append(e.written, files...)
		for name := range e.passes {
			if v := s[name]; v != nil {
				e.written = append(e.written, v.texts...)
			}
		}
	}
	return e
}

func (w *walker) command(c cell.Command) {
	switch c.Name {
	case "%who", "%test", "%exec":
		w.reads[anything] = true
	case "%go", "%timeit":
		w.discards = true
	case "%env", "%cd":
		w.reads[world], w.changes[world] = true, true
	default:
		if !isShell(c) {
			return
		}
		w.reads[world] = true
		if !onlyReads.MatchString(c.Args) || c.Body != "" || c.Name == "%%writefile" {
			w.changes[world], w.written = true, append(w.written, shellWords(c)...)
		}
	}
}

// declare reads an import, a constant, a variable, a type, a function or a method.
func (w *walker) declare(decl ast.Decl) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		v := w.function(decl.Recv, decl.Type, decl.Body)
		if decl.Recv == nil {
			v.isCode = true
			w.define(decl.Name.Name, v)
			return
		}
		// A method is a part of its type.
		name := cell.ReceiverName(decl)
		if w.session[name] == nil {
			w.session[name] = newValue()
		}
		w.session[name].derive(v).isCode, w.assigns[name] = true, true
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				w.defineType(spec)
			case *ast.ValueSpec:
				typ := w.value(spec.Type)
				for i, v := range w.values(spec.Values, len(spec.Names)) {
					w.define(spec.Names[i].Name, v.derive(typ))
				}
			}
		}
	}
}

func (w *walker) defineType(spec *ast.TypeSpec) {
	v, name := w.value(spec.Type), spec.Name.Name
	if len(w.scopes) > 0 {
		w.define(name, v)
		return
	}
	// A type that is declared again may keep its methods, and so keeps its mark.
	if old := w.session[name]; old != nil && old.isCode {
		v.derive(old)
	}
	v.isCode = true
	w.session[name], w.assigns[name] = v, true
}
