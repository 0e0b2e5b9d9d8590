package check

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/rewrite"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

// An Action is what a step does.
type Action int

// The actions.
const (
	Run        Action = iota // run Stmt, or else Expr
	Show                     // make the values of Expr the cell's result
	ShowNumber               // show a constant that fits no type of Go, whose digits are Text
	Repeat                   // time many runs of Text
	Call                     // call the function Func
	Command                  // run the cell's command with the index Command
	StartClock
	StopClock
	ParseFlags
	Test // run the functions Tests
)

// A Step is one thing that a cell does at its top level.
type Step struct {
	Action  Action
	Stmt    ast.Stmt
	Expr    ast.Expr
	Text    scope.Text // Stmt or Expr, for the compiler
	Fails   bool       // the last value of Expr is an error, which ends the cell unless it is nil
	Func    scope.ID
	Tests   []scope.ID
	Command int
	Defined int // how many variables the cell has defined after a step that runs a statement
}

// InOrder reports whether a command runs at its place among the statements,
// and so is a step. The others run before the cell is checked.
func InOrder(c *cell.Cell, command cell.Command) bool {
	switch command.Name {
	case "!", "%env", "%cd", "%%bash", "%%sh", "%%script", "%%writefile":
		return c.Main < 0 && len(c.Stmts) > 0 && c.Offset(c.Stmts[0].Pos()) < command.Start
	}
	return false
}

func (u *unit) steps(b *body, bound map[ast.Stmt]int) {
	type event struct {
		offset int
		step   Step
	}
	var events []event
	for i, command := range u.Cell.Commands {
		if command.Name == "%time" && u.Cell.Main >= 0 {
			events = append(events, event{0, Step{Action: StartClock}})
		} else if command.Name == "%time" {
			events = append(events, event{command.Start, Step{Action: StartClock}}, event{command.End, Step{Action: StopClock}})
		} else if InOrder(u.Cell, command) {
			events = append(events, event{command.Start, Step{Action: Command, Command: i}})
		}
	}
	slices.SortStableFunc(events, func(a, b event) int { return a.offset - b.offset })
	upTo := func(offset int) {
		for ; len(events) > 0 && events[0].offset <= offset && events[0].offset < len(u.Cell.Code); events = events[1:] {
			u.Steps = append(u.Steps, events[0].step)
		}
	}

	// An init function runs at its place, but as in a package not before a var declaration that follows.
	initialise := u.calls(func(name string) bool { return name == "init" || strings.HasPrefix(name, "init_") })
	for _, s := range b.list {
		for varGroup(s) == nil && len(initialise) > 0 && (s == b.main || u.Scope.Get(initialise[0].Func).Start < u.Cell.Offset(s.Pos())) {
			u.Steps, initialise = append(u.Steps, initialise[0]), initialise[1:]
		}
		if upTo(u.Cell.Offset(s.Pos())); s == b.main {
			u.Steps = append(u.Steps, Step{Action: ParseFlags})
		}
		step := u.step(b, s)
		step.Defined = bound[s]
		u.Steps = append(u.Steps, step)
	}
	u.Steps = append(u.Steps, initialise...)
	// A clock that is still running stops with the cell.
	upTo(len(u.Cell.Code))
	if main := u.main(); main != nil {
		u.Steps = append(u.Steps, Step{Action: Call, Func: u.functions[main]})
	}
	u.finalCommands()
}

// main returns the func main that runs at the end of the cell, or nil.
func (u *unit) main() *ast.FuncDecl {
	for decl, id := range u.functions {
		if decl.Recv == nil && decl.Name.Name == "main" && u.Scope.Get(id).Type.String() == "func()" && !u.mentionedInStatements("main") {
			return decl
		}
	}
	return nil
}

// lastOf returns the last statement of a block, or nil if there is none or no block.
func lastOf(block *ast.BlockStmt) ast.Stmt {
	if block == nil || len(block.List) == 0 {
		return nil
	}
	return block.List[len(block.List)-1]
}

func (u *unit) mentionedInStatements(name string) bool {
	return slices.ContainsFunc(u.Cell.Stmts, func(s ast.Stmt) bool { return slices.Contains(slices.Collect(freeNames(s)), name) })
}

// calls returns steps that call those of the cell's functions that take and return nothing and have such a name.
func (u *unit) calls(match func(name string) bool) (steps []Step) {
	for _, decl := range u.Cell.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok && f.Recv == nil && match(f.Name.Name) && u.Scope.Get(u.functions[f]).Type.String() == "func()" {
			steps = append(steps, Step{Action: Call, Func: u.functions[f]})
		}
	}
	return steps
}

// finalCommands adds the steps of %exec and %test.
func (u *unit) finalCommands() {
	for i, command := range u.Cell.Commands {
		switch command.Name {
		case "%exec":
			name, _, _ := strings.Cut(command.Args, " ")
			if f := u.Scope.Lookup(name); f != nil && f.Kind == scope.Func && f.Type.String() == "func()" {
				u.Steps = append(u.Steps, Step{Action: ParseFlags}, Step{Action: Call, Func: f.ID})
			} else {
				u.errorf(u.Cell.Pos(command.Start), "%%exec needs the name of a function without parameters or results")
			}
		case "%test":
			var all, own []scope.ID
			for _, e := range u.Scope.All() {
				test := strings.HasPrefix(e.Name, "Test") && e.Type.String() == "func(*testing.T)"
				benchmark := strings.HasPrefix(e.Name, "Benchmark") && e.Type.String() == "func(*testing.B)"
				if e.Kind == scope.Func && u.Scope.Visible(e) && (test || benchmark) {
					if all = append(all, e.ID); e.Source == u.Cell.Source {
						own = append(own, e.ID)
					}
				}
			}
			if own != nil && !strings.Contains(command.Args, "run") {
				all = own
			}
			if all == nil {
				u.errorf(u.Cell.Pos(command.Start), "%%test finds no func TestName(t *testing.T) or func BenchmarkName(b *testing.B)")
			}
			u.Steps = append(u.Steps, Step{Action: Test, Tests: all, Command: i})
		}
	}
}

func (u *unit) step(b *body, s ast.Stmt) Step {
	w := u.writer(u.Statements)
	step := Step{Action: Run, Stmt: s}
	switch d := definitionOf(s); {
	case d != nil:
		u.assignment(w, d)
	case b.timed[s]:
		step.Action = Repeat
		for _, s := range s.(*ast.BlockStmt).List {
			u.repeated(w, s)
		}
	case s == b.main:
		w.Write("{")
		w.Node(s)
		w.Write("\n}")
	case s == b.last && hasValue(w.Info, b.last.X):
		step = u.final(w, b.last)
	default:
		w.Node(s)
	}
	step.Text = w.Text
	u.share(w)
	return step
}

func hasValue(info *types.Info, e ast.Expr) bool { return !info.Types[e].IsVoid() }

// assignment writes a definition as an assignment, since the worker holds the variables.
func (u *unit) assignment(w *rewrite.Writer, d *ast.ValueSpec) {
	w.Place(d.Pos())
	names := make([]ast.Expr, len(d.Names))
	for i, name := range d.Names {
		names[i] = name
	}
	if len(d.Values) == 0 {
		for _, name := range d.Names {
			if name.Name != "_" {
				w.Support("Zero(&")
				w.Node(name)
				w.Write("); ")
			}
		}
		return
	}
	w.List(names)
	w.Write(" = ")
	if d.Type != nil && len(d.Values) == len(d.Names) {
		// A blank name has no type to give its value.
		for i, value := range d.Values {
			w.Write(strings.Repeat(", ", min(i, 1)) + "(")
			w.Node(d.Type)
			w.Write(")(")
			w.Node(value)
			w.Write(")")
		}
	} else {
		w.List(d.Values)
	}
}

// repeated writes a statement of %timeit so that the compiler cannot drop it.
func (u *unit) repeated(w *rewrite.Writer, s ast.Stmt) {
	if e, ok := s.(*ast.ExprStmt); ok && !w.Sites.Errors[e] {
		if _, several := w.Info.TypeOf(e.X).(*types.Tuple); !several && hasValue(w.Info, e.X) {
			w.Support("Keep(")
			w.Hot(e.X)
			w.Write(")\n")
			return
		}
	}
	d := definitionOf(s)
	if group := varGroup(s); d != nil && group != nil && group.TokPos == d.Pos() {
		w.Write("var ")
	}
	w.Hot(s)
	w.Write("\n")
	if d != nil {
		for _, name := range d.Names {
			if name.Name != "_" {
				w.Support("Keep(" + name.Name + ")\n")
			}
		}
	}
}

// final returns the step for the last statement of a cell, which is an expression with a value.
func (u *unit) final(w *rewrite.Writer, s *ast.ExprStmt) Step {
	result := w.Info.Types[s.X]
	call, _ := ast.Unparen(s.X).(*ast.CallExpr)
	unwrapped := call != nil && rewrite.Unwrapped(call) != nil
	if unwrapped {
		call = rewrite.Unwrapped(call).(*ast.CallExpr)
	}
	quiet := u.Cell.Quiet || call != nil && prints(rewrite.Callee(w.Info, call))

	switch values := watch.ErrorAt(w.Info, s.X); {
	case values > 0 && call != nil && !unwrapped:
		step := Step{Action: Run, Expr: s.X, Fails: true}
		w.Support("Succeeded")
		w.Place(rewrite.Anchor(s.X))
		w.Write("(")
		w.Node(s.X)
		w.Write(")")
		if values > 1 && !quiet {
			step.Action = Show
			w.Write("...")
		}
		return step
	case quiet && (result.Value != nil || result.IsNil()):
		return Step{Action: Run, Stmt: &ast.EmptyStmt{}}
	case quiet && w.Sites.Errors[s]:
		w.Node(s)
		return Step{Action: Run, Stmt: s}
	case quiet:
		blanks := slices.Repeat([]ast.Expr{ast.NewIdent("_")}, len(components(result.Type)))
		w.Write(strings.Repeat("_, ", len(blanks)-1) + "_ = ")
		w.Place(s.Pos())
		w.Node(s.X)
		return Step{Action: Run, Stmt: &ast.AssignStmt{Lhs: blanks, Tok: token.ASSIGN, Rhs: []ast.Expr{s.X}}}
	case oversized(result) != "":
		w.Write(oversized(result))
		return Step{Action: ShowNumber, Expr: s.X}
	}
	w.Place(s.Pos())
	w.Node(s.X)
	return Step{Action: Show, Expr: s.X}
}

func prints(callee types.Object) bool {
	f, ok := callee.(*types.Func)
	return ok && (strings.HasPrefix(f.FullName(), "fmt.Print") || strings.HasPrefix(f.FullName(), "fmt.Fprint"))
}

// oversized returns the digits of an untyped integer constant that is no int, or else "".
func oversized(result types.TypeAndValue) string {
	if result.Type != types.Typ[types.UntypedInt] || result.Value == nil {
		return ""
	}
	digits := constant.ToInt(result.Value).ExactString()
	if _, err := strconv.Atoi(digits); err == nil {
		return ""
	}
	return digits
}
