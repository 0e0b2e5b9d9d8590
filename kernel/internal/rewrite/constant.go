package rewrite

import (
	"go/ast"
	"go/types"

	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// shifting reports whether a group of constants declares a name that one of its
// repeated expressions mentions. That name then means one thing where it is
// written and another where it is implied, so it cannot be renamed.
func shifting(group *ast.GenDecl) bool {
	var mentioned map[string]bool
	shadowed := false
	for _, spec := range group.Specs {
		spec := spec.(*ast.ValueSpec)
		if spec.Values == nil && shadowed {
			return true
		}
		if spec.Values != nil {
			mentioned, shadowed = map[string]bool{}, false
			for n := range ast.Preorder(spec) {
				if id, ok := n.(*ast.Ident); ok && id.Pos() > spec.Names[len(spec.Names)-1].Pos() {
					mentioned[id.Name] = true
				}
			}
		}
		for _, name := range spec.Names {
			shadowed = shadowed || mentioned[name.Name]
		}
	}
	return false
}

// values writes a group of constants by their values.
func (w *Writer) values(group *ast.GenDecl) {
	w.replace(group)
	p := scope.Printer{Objects: w.Objects}
	p.Write("const (")
	for _, spec := range group.Specs {
		for _, name := range spec.(*ast.ValueSpec).Names {
			if c, ok := w.Info.Defs[name].(*types.Const); ok {
				p.Write(name.Name)
				p.Constant(c)
				p.Write(";")
			}
		}
	}
	p.Write(")")
	w.Append(p.Text)
}
