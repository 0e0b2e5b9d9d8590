// Package standalone writes cells as plain Go, which needs no kernel.
//
// Each cell is checked as the kernel would check it, and becomes its declarations and
// a function that holds its statements. The user's text is copied but for the cell's
// liberties, with its names left open. They are chosen last, when every cell is known:
// a variable that stays within a cell is local to it, and a name that has meant
// several things is kept by the first.
package standalone

import (
	"fmt"
	"go/ast"
	"go/format"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

const (
	module      = "github.com/hasse-nt/hasse"
	libraryPath = module + "/nt"
	displayPath = libraryPath + "/display"
)

// Packages are the packages that cells may import.
type Packages struct {
	check.Packages
	// SourceDir returns the directory of one of Hasse's.
	SourceDir func(path string) string
}

// A program is the cells so far.
type program struct {
	packages Packages
	parts    []*part
	things   map[scope.ID]*thing
	lastID   scope.ID        // of the things that are ours, which count down from 0
	written  map[string]bool // every identifier of the cells
	imports  map[string]*imported
	copies   copies
	notes    []string // where the program may not do what the cells did
}

// A part is what one cell adds to a program.
type part struct {
	number   int    // among the cells of the notebook
	prose    string // the comments for the cells before it that hold no code
	decls    []*declaration
	body     []*statement
	function scope.ID // which holds the body
	mayFail  bool
	read     map[scope.ID]bool // the variables that the body does more than assign to
}

// A thing is anything that needs a name at the top of the program, or in a cell's function.
type thing struct {
	scope.Entity
	cell     int            // the number of the first that declares it; 0 if none of the program's does
	versions []*declaration // of a function or method
	local    bool           // a variable that each cell that uses it may have for itself
	spelling string
}

func newProgram(packages Packages) *program {
	return &program{packages: packages, things: map[scope.ID]*thing{}, written: map[string]bool{}, imports: map[string]*imported{}}
}

// invent returns a thing that no cell has declared, and that takes the name if it is free.
func (p *program) invent(kind scope.Kind, name string, cell int) scope.ID {
	p.lastID--
	p.things[p.lastID] = &thing{Entity: scope.Entity{ID: p.lastID, Kind: kind, Name: name}, cell: cell}
	return p.lastID
}

// add appends a cell that has no errors.
func (p *program) add(checked *check.Program, number int) *part {
	for _, file := range []*ast.File{checked.Cell.DeclFile(checked.Cell.Decls), checked.Cell.StmtFile(checked.Cell.Stmts)} {
		for n := range ast.Preorder(file) {
			if id, ok := n.(*ast.Ident); ok {
				p.written[id.Name] = true
			}
		}
	}
	for _, path := range checked.Effects {
		p.imported(path).effect = true
	}
	t := &translation{program: p, checked: checked, part: &part{number: number, read: map[scope.ID]bool{}}}
	t.declarations()
	t.steps()
	t.attachComments()
	p.parts = append(p.parts, t.part)
	return t.part
}

// Cell returns one cell as a file of Go. A comment lists what it takes from earlier cells.
func Cell(checked *check.Program, packages Packages) (string, error) {
	p := newProgram(packages)
	only := p.add(checked, max(checked.Cell.Count, 1))
	only.function = p.invent(scope.Func, "main", only.number)
	return p.file("", only.function)
}

// file returns the formatted program, with a heading that is a comment.
func (p *program) file(heading string, main scope.ID) (string, error) {
	p.findLocals()
	for _, part := range p.parts {
		p.settleDefinitions(part)
	}
	copied, err := p.copyHelpers()
	if err != nil {
		return "", err
	}
	p.chooseNames(main)

	var code strings.Builder
	code.WriteString(p.borrowed())
	for _, part := range append(p.parts, copied) {
		if err := p.writePart(&code, part); err != nil {
			return "", err
		}
	}
	source := heading + "package main\n\n" + p.importDeclaration() + code.String()
	formatted, err := format.Source(withoutConstraints(source))
	if err != nil {
		return "", fmt.Errorf("the program would not parse: %w", err)
	}
	return string(formatted), nil
}

func (p *program) writePart(code *strings.Builder, part *part) error {
	code.WriteString(part.prose)
	for _, d := range part.decls {
		code.WriteString(d.before + p.spell(d.text, nil) + d.after + "\n\n")
	}
	var variables []string
	for _, id := range part.defined() {
		switch v := p.things[id]; {
		case v.local || v.cell != part.number:
		case v.Type == nil:
			return fmt.Errorf("the type of %s has no name outside its package, so only the statements of cell %d can use it: declare it with an interface's type", v.Name, v.cell)
		default:
			variables = append(variables, v.spelling+" "+p.spell(v.Type, nil))
		}
	}
	code.WriteString(group("var", variables))

	locals := p.localNames(part)
	var body strings.Builder
	for _, s := range part.body {
		body.WriteString(s.before + p.spell(s.text, locals) + s.after + "\n")
	}
	if lines := strings.Trim(body.String(), "\n"); part.function != 0 {
		fmt.Fprintf(code, "func %s() {\n%s\n}\n\n", p.things[part.function].spelling, lines)
	} else {
		code.WriteString(lines + "\n\n")
	}
	return nil
}

// group returns a declaration of any number of variables or imports.
func group(keyword string, lines []string) string {
	switch len(lines) {
	case 0:
		return ""
	case 1:
		return keyword + " " + lines[0] + "\n\n"
	}
	return keyword + " (\n" + strings.Join(lines, "\n") + "\n)\n\n"
}

// borrowed returns a comment on the names that no cell of the program declares.
func (p *program) borrowed() string {
	var names []string
	for _, t := range p.things {
		if t.cell == 0 && t.ID > 0 && t.Kind != scope.Method && t.mentionedIn(p.parts) {
			names = append(names, t.spelling)
		}
	}
	if names == nil {
		return ""
	}
	slices.Sort(names)
	return comment("Earlier cells declare "+strings.Join(names, ", ")+".") + "\n"
}

func (t *thing) mentionedIn(parts []*part) bool {
	return !t.local && slices.ContainsFunc(parts, func(part *part) bool { return slices.Contains(part.mentions(), t.ID) })
}

// importDeclaration lists the packages that have been spelled, the standard library's first.
func (p *program) importDeclaration() string {
	var standard, others []string
	for _, path := range slices.Sorted(maps.Keys(p.imports)) {
		line := strconv.Quote(path)
		switch i := p.imports[path]; {
		case !i.used && !i.effect:
			continue
		case !i.used:
			line = "_ " + line
		case i.spelling != i.name:
			line = i.spelling + " " + line
		}
		if host, _, _ := strings.Cut(path, "/"); strings.Contains(host, ".") {
			others = append(others, line)
		} else {
			standard = append(standard, line)
		}
	}
	if standard != nil && others != nil {
		standard = append(standard, "")
	}
	return group("import", append(standard, others...))
}
