// Package direct decides whether a cell can run without a build, and if so
// translates it for the worker.
//
// The subset is closed: what is not listed in this package is compiled. So is
// anything whose outcome Go leaves to the compiler, such as the order of a
// variable's use and a call that may change it.
package direct

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"

	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/generate"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
)

type op = protocol.Op

type translator struct {
	*check.Pass
	program *check.Program
	graph   *generate.Graph
	types   map[string]scope.Text // what the worker must know
	learnt  map[string]bool       // types that it learns from values as the cell runs
	symbols []string
	// exposed counts the operands so far that a later call of the statement could change or overtake.
	exposed int
	// early numbers the operands of formulas that the worker remembers.
	early map[ast.Node]int64
}

// outside is the panic that ends a translation.
type outside struct{}

func require(condition bool) {
	if !condition {
		panic(outside{})
	}
}

// Translate returns a cell as a direct program, and the types that it names. It
// returns nil if the cell must be compiled, given the serial number of the worker's last plugin.
func Translate(p *check.Program, loaded int) (program *protocol.Program, named []scope.Text) {
	defer func() {
		if r := recover(); r != nil && r != (outside{}) {
			panic(r)
		}
	}()
	t := &translator{Pass: p.Statements, program: p, graph: generate.NewGraph(p.Scope), types: map[string]scope.Text{}, learnt: map[string]bool{}, early: map[ast.Node]int64{}}
	require(p.Effects == nil && t.graph.Stale(loaded) == nil)
	var statements []*op
	for _, step := range p.Steps {
		t.exposed = 0
		statements = append(append(statements, t.step(step)...), &op{Code: protocol.Done, Int: int64(step.Defined)})
	}
	keys := slices.Sorted(maps.Keys(t.types))
	for _, key := range keys {
		named = append(named, t.types[key])
	}
	return &protocol.Program{Statements: statements, Types: keys, Symbols: t.symbols}, named
}

func (t *translator) step(step check.Step) []*op {
	var o op
	switch step.Action {
	case check.Run:
		if step.Stmt != nil {
			return t.statement(step.Stmt)
		}
		return []*op{t.final(step)}
	case check.Show:
		o = op{Code: protocol.Result, Args: []*op{t.final(step)}}
	case check.ShowNumber:
		o = op{Code: protocol.NumberResult, Text: step.Text.String()}
	case check.Command:
		o = op{Code: protocol.RunCommand, Int: int64(step.Command)}
	case check.StartClock:
		o.Code = protocol.StartClock
	case check.StopClock:
		o.Code = protocol.StopClock
	default:
		require(false)
	}
	return []*op{&o}
}

// final translates the expression that ends a cell.
func (t *translator) final(step check.Step) *op {
	if step.Fails {
		return &op{Code: protocol.Succeed, Args: []*op{t.expr(step.Expr)}}
	}
	return t.expr(step.Expr)
}

func (t *translator) statement(s ast.Stmt) (ops []*op) {
	switch s := s.(type) {
	case *ast.EmptyStmt:
	case *ast.ExprStmt:
		ops = append(ops, t.discard(s))
	case *ast.AssignStmt:
		require(s.Tok == token.ASSIGN || s.Tok == token.DEFINE)
		ops = append(ops, t.ordered(s, func() *op { return t.assignment(s.Lhs, s.Rhs, nil) }))
	case *ast.DeclStmt:
		group := s.Decl.(*ast.GenDecl)
		require(group.Tok == token.VAR && len(group.Specs) == 1)
		spec := group.Specs[0].(*ast.ValueSpec)
		names := make([]ast.Expr, len(spec.Names))
		for i, name := range spec.Names {
			names[i] = name
		}
		ops = append(ops, t.assignment(names, spec.Values, t.Info.TypeOf(spec.Type)))
	default:
		require(false)
	}
	return ops
}

// assignment translates an assignment, or a definition with an optional declared type.
func (t *translator) assignment(targets, values []ast.Expr, declared types.Type) *op {
	o := &op{Code: protocol.Assign, Int: int64(len(targets)), Args: make([]*op, len(targets))}
	for i, target := range targets {
		if _, named := target.(*ast.Ident); !named {
			// The worker finds the place last.
			require(len(targets) == 1 && !hasCall(target))
			o.Args[i] = t.expr(target)
			// Go defines that the last indirection comes after the values.
			last := o.Args[i]
			for last.Code == protocol.Field {
				last = last.Args[0]
			}
			if last.At.File != "" {
				t.exposed--
			}
		}
	}
	for _, value := range values {
		o.Args = append(o.Args, t.expr(value))
	}
	for i, target := range targets {
		if len(values) == 0 {
			o.Args = append(o.Args, &op{Code: protocol.Zero, Type: t.key(declared)})
		}
		name, named := target.(*ast.Ident)
		switch {
		case !named:
		case name.Name == "_":
			o.Args[i] = &op{Code: protocol.Nil}
		default:
			if v := t.program.Scope.Get(t.Objects[t.Info.Defs[name]]); v != nil && declared == nil {
				t.learnt[t.graph.Key(v.Type)] = true
			}
			o.Args[i] = t.name(name)
		}
	}
	return o
}

func hasCall(e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		if _, ok := n.(*ast.CallExpr); ok {
			return true
		}
	}
	return false
}

// key returns the key of a type that the worker must know.
func (t *translator) key(of types.Type) string {
	text, ok := t.Objects.TypeText(of)
	require(ok)
	return t.textKey(text)
}

func (t *translator) textKey(text scope.Text) string {
	require(text != nil)
	key := t.graph.Key(text)
	if !t.learnt[key] {
		t.types[key] = text
	}
	return key
}

func (t *translator) at(pos token.Pos) protocol.Frame {
	p := t.program.Cell.Position(pos)
	return protocol.Frame{File: p.File(), Line: p.Line}
}
