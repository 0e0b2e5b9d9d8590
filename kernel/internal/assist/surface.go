package assist

import (
	"bytes"
	"go/ast"
	"go/token"
	"path"
	"slices"
	"strconv"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
)

// withoutBodies returns source without those bodies of functions that the margin
// shows, as it does in formatted code. They are most of the time of parsing.
func withoutBodies(source []byte) []byte {
	var kept []byte
	for len(source) > 0 {
		line, rest, _ := bytes.Cut(source, []byte("\n"))
		if bytes.HasPrefix(line, []byte("func ")) && bytes.HasSuffix(line, []byte(" {")) {
			rest = rest[bodyLength(rest):]
		}
		kept, source = append(append(kept, line...), '\n'), rest
	}
	return kept
}

// bodyLength returns the length of the indented lines and labels before a closing brace, or 0 if in doubt.
func bodyLength(source []byte) (n int) {
	for line := range bytes.Lines(source) {
		if line[0] == '}' && bytes.Count(source[:n], []byte("`"))%2 == 0 {
			return n
		}
		if line[0] != '\t' && line[0] != '\n' && !bytes.HasSuffix(line, []byte(":\n")) {
			break
		}
		n += len(line)
	}
	return 0
}

// keepSurface removes from a package's files what its users cannot see: private
// fields and methods, and the declarations and imports that nothing exported needs.
func keepSurface(files []*ast.File) {
	declarers := map[string][]ast.Node{}
	for _, file := range files {
		for _, decl := range file.Decls {
			for _, part := range parts(decl) {
				for _, name := range declaredBy(part) {
					declarers[name] = append(declarers[name], part)
				}
			}
		}
	}
	needed, mentioned := map[ast.Node]bool{}, map[string]bool{}
	var mention func(name string)
	var visit func(ast.Node) bool
	mention = func(name string) {
		if mentioned[name] {
			return
		}
		mentioned[name] = true
		for _, part := range declarers[name] {
			if !needed[part] {
				needed[part] = true
				ast.Inspect(part, visit)
			}
		}
	}
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Ident:
			mention(n.Name)
		case *ast.StructType:
			n.Fields.List = slices.DeleteFunc(n.Fields.List, func(f *ast.Field) bool {
				// A blank field may be there to forbid comparison.
				return f.Names != nil && f.Names[0].Name != "_" && !slices.ContainsFunc(f.Names, (*ast.Ident).IsExported)
			})
		case *ast.CompositeLit:
			if array, ok := n.Type.(*ast.ArrayType); !ok || array.Len == nil { // [...]T needs its elements.
				n.Elts = nil
			}
		case *ast.BlockStmt:
			return false
		}
		return true
	}
	for name := range declarers {
		if token.IsExported(name) {
			mention(name)
		}
	}

	for _, file := range files {
		file.Decls = slices.DeleteFunc(file.Decls, func(decl ast.Decl) bool {
			group, ok := decl.(*ast.GenDecl)
			if !ok || group.Tok == token.CONST {
				return !needed[decl]
			}
			group.Specs = slices.DeleteFunc(group.Specs, func(spec ast.Spec) bool {
				if imported, ok := spec.(*ast.ImportSpec); ok {
					return isUnused(imported, mentioned)
				}
				return !needed[spec]
			})
			return len(group.Specs) == 0
		})
	}
}

// parts splits a declaration into what can be left out apart. Constants depend on their places in a group.
func parts(decl ast.Decl) (list []ast.Node) {
	group, ok := decl.(*ast.GenDecl)
	if !ok || group.Tok == token.CONST {
		return []ast.Node{decl}
	}
	for _, spec := range group.Specs {
		list = append(list, spec)
	}
	return list
}

// declaredBy returns the names that need a part. An exported method is needed by its type.
func declaredBy(part ast.Node) (names []string) {
	switch part := part.(type) {
	case *ast.FuncDecl:
		if part.Recv == nil {
			return []string{part.Name.Name}
		}
		if part.Name.IsExported() {
			return []string{cell.ReceiverName(part)}
		}
	case *ast.TypeSpec:
		return []string{part.Name.Name}
	case *ast.ValueSpec:
		for _, name := range part.Names {
			names = append(names, name.Name)
		}
	case *ast.GenDecl:
		for _, spec := range part.Specs {
			names = append(names, declaredBy(spec)...)
		}
	}
	return names
}

// isUnused reports whether an import's name is known without reading the package, and is not mentioned.
func isUnused(spec *ast.ImportSpec, mentioned map[string]bool) bool {
	if spec.Name != nil {
		return spec.Name.Name == "_" || spec.Name.Name != "." && !mentioned[spec.Name.Name]
	}
	imported, _ := strconv.Unquote(spec.Path.Value)
	name := path.Base(imported)
	return isStandard(imported) && name != "v2" && !mentioned[name]
}
