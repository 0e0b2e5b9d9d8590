package standalone

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/assist"
	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// mark is in the first line of each file that may be written again.
const mark = "Written by hasse export"

// Options say how to write a notebook.
type Options struct {
	Name string // of its file, for the program's first line
	// Require does what %require does.
	Require func(what string) error
}

// A reader takes the cells of a notebook in order, as a run would.
type reader struct {
	*program
	Options
	scope *scope.Scope
	prose string // that no part has taken yet
}

// Notebook returns a program that prints the plain text of what a notebook's cells show,
// and notes on where it cannot. It fails if the program would not compile.
func Notebook(nb *notebook.Notebook, packages Packages, opts Options) (source string, notes []string, err error) {
	if language := nb.Language(); language != "" && language != "go" {
		return "", nil, fmt.Errorf("its cells are in %s, not in Go", language)
	}
	r := &reader{program: newProgram(packages), Options: opts, scope: &scope.Scope{}}
	for i, c := range nb.Cells {
		if err := r.read(c, i+1); err != nil {
			return "", nil, fmt.Errorf("%s: %w", nb.Place(i), err)
		}
	}
	r.parts = append(r.parts, &part{prose: r.prose})
	main := r.addMain()
	source, err = r.file(comment(mark+" from "+strconv.Quote(opts.Name)+".")+"\n", main)
	if err != nil {
		return "", nil, err
	}
	return source, r.notes, compiles(source, packages)
}

func (r *reader) read(c *notebook.Cell, number int) error {
	text := c.Text()
	_, asksForHelp := assist.Query(text)
	switch {
	case strings.TrimSpace(text) == "":
		return nil
	case c.Type != notebook.Code:
		r.prose += comment(text) + "\n"
		return nil
	case c.HasTag("skip-execution"), asksForHelp:
		r.leaveOut(number, "is not run", text)
		return nil
	}
	parsed, err := cell.Parse(&cell.Source{Code: text, Count: number, Serial: number})
	if err == nil && parsed.Has("%go") {
		r.leaveOut(number, "is not run", text)
		return nil
	}
	var checked *check.Program
	if err == nil {
		checked, err = r.check(parsed)
	}
	mayFail := c.HasTag("raises-exception")
	if err != nil && mayFail {
		r.leaveOut(number, "may fail, and does not compile", text)
		return nil
	} else if faults, ok := errors.AsType[cell.Errors](err); ok {
		return fmt.Errorf("it does not compile: line %d: %s", faults[0].Line, faults[0].Message)
	} else if err != nil {
		return err
	}
	part := r.add(checked, number)
	part.prose, part.mayFail, r.prose = r.prose, mayFail, ""
	r.scope, _ = checked.After(definedBeforeFailure(checked, c))
	return nil
}

func (r *reader) leaveOut(number int, why, text string) {
	r.prose += comment(fmt.Sprintf("Cell %d %s:\n%s", number, why, indented(text))) + "\n"
}

// check follows the commands that change what names mean, and then checks the code.
func (r *reader) check(c *cell.Cell) (*check.Program, error) {
	for _, command := range c.Commands {
		words, err := command.Words()
		switch command.Name {
		case "%reset":
			r.scope = &scope.Scope{}
		case "%rm":
			after := r.scope.Clone()
			if err = errors.Join(err, after.Forget(words, c.Serial)); err == nil {
				after.Prune()
				r.scope = after
			}
		case "%require":
			if err == nil {
				err = r.Require(strings.Join(words, " "))
			}
		default:
			err = nil // A shell has its own quotes.
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", command.Name, err)
		}
	}
	return check.Cell(r.scope, r.packages, c)
}

var outermostFrame = regexp.MustCompile(`^  at In\[\d+\]:(\d+):(\d+)$`)

// definedBeforeFailure returns how many variables a cell defines. Only a run could tell
// where one that is meant to fail stops, so its stored traceback is asked.
func definedBeforeFailure(checked *check.Program, c *notebook.Cell) (defined int) {
	stop := len(checked.Cell.Code) + 1
	for _, output := range c.Outputs {
		for _, line := range output.Traceback {
			if m := outermostFrame.FindStringSubmatch(line); m != nil && c.HasTag("raises-exception") {
				at := cell.Position{Source: checked.Cell.Source}
				at.Line, _ = strconv.Atoi(m[1])
				at.Column, _ = strconv.Atoi(m[2])
				if at.Column <= len(at.Text()) {
					stop = at.Offset()
				}
			}
		}
	}
	for _, step := range checked.Steps {
		if step.Stmt != nil && checked.Cell.Offset(step.Stmt.End()) > stop {
			break
		}
		defined = max(defined, step.Defined)
	}
	return defined
}

// addMain gives each cell that does something its function, and puts first a function main that calls them.
func (r *reader) addMain() scope.ID {
	r.joinVersions()
	main := &part{function: r.invent(scope.Func, "main", 0)}
	for _, part := range r.parts {
		if !part.runs() {
			continue
		}
		part.function = r.invent(scope.Func, fmt.Sprint("cell", part.number), part.number)
		call := slices.Concat(ref(part.function), code("()"))
		if part.mayFail {
			call = slices.Concat(ref(r.copyOf(helpersPath, "MayFail")), code("("), ref(part.function), code(")"))
		}
		main.body = append(main.body, &statement{piece: piece{text: call}})
	}
	r.parts = slices.Insert(r.parts, 0, main)
	return main.function
}

// compiles type-checks a program. A few things that cells can do have no form in one,
// such as to satisfy an interface with a method that a later cell gives another signature.
func compiles(source string, packages Packages) error {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "main.go", source, parser.SkipObjectResolution)
	if err == nil {
		_, err = (&types.Config{Importer: packages}).Check("main", fset, []*ast.File{file}, nil)
	}
	if fault, ok := errors.AsType[types.Error](err); ok {
		line := strings.Split(source, "\n")[fset.PositionFor(fault.Pos, false).Line-1]
		return fmt.Errorf("its cells cannot be one program: in %q: %s", strings.TrimSpace(line), fault.Msg)
	}
	return err
}
