package assist

import (
	"bytes"
	"go/ast"
	"go/doc"
	"go/doc/comment"
	"go/format"
	"go/parser"
	"go/printer"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A Manual reads the documentation of packages from their source. It is not safe for concurrent use.
type Manual struct {
	dir      func(path string) string
	chapters map[string]chapter // by directory, of the packages that cannot change
}

// A chapter is the documentation of one package, by names such as "GF" and
// "Curve.Order". The package's own is under "".
type chapter map[string]entry

type entry struct {
	doc     string // wrapped for reading
	example string
}

// NewManual returns a manual that finds a package's source in dir(path).
func NewManual(dir func(path string) string) *Manual {
	return &Manual{dir: dir, chapters: map[string]chapter{}}
}

func (m *Manual) lookup(path, name string) entry {
	dir := m.dir(path)
	c, ok := m.chapters[dir]
	if !ok {
		c = readChapter(dir, path)
	}
	// Any other package may be the user's own, and under edit.
	if isStandard(path) || strings.HasPrefix(path, libraryPath) {
		m.chapters[dir] = c
	}
	return c[name]
}

// qualifiedName returns the name of a package's object or of a method or field of one of its types.
func qualifiedName(obj types.Object) string {
	switch obj := obj.(type) {
	case *types.Func:
		if recv := obj.Origin().Signature().Recv(); recv != nil {
			if named := namedOf(recv.Type()); named != nil {
				return named.Obj().Name() + "." + obj.Name()
			}
		}
	case *types.Var:
		if !obj.IsField() || obj.Pkg() == nil {
			break
		}
		for _, name := range obj.Pkg().Scope().Names() {
			owner, isType := obj.Pkg().Scope().Lookup(name).(*types.TypeName)
			if !isType {
				continue
			}
			if s, ok := owner.Type().Underlying().(*types.Struct); ok && slices.Contains(slices.Collect(s.Fields()), obj.Origin()) {
				return name + "." + obj.Name()
			}
		}
		return "." + obj.Name()
	}
	return obj.Name()
}

// namedOf returns the named type that t is or points to, or nil.
func namedOf(t types.Type) *types.Named {
	if p, ok := types.Unalias(t).(*types.Pointer); ok {
		t = p.Elem()
	}
	named, _ := types.Unalias(t).(*types.Named)
	return named
}

func readChapter(dir, path string) chapter {
	c := chapter{}
	names := sourcesIn(dir)
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if name := entry.Name(); strings.Contains(name, "example") && strings.HasSuffix(name, "_test.go") {
			names = append(names, filepath.Join(dir, name))
		}
	}
	fset := token.NewFileSet()
	files := parseFiles(names, func(name string) (*ast.File, error) { return parser.ParseFile(fset, name, nil, parser.ParseComments) })
	// The predeclared names are documented, in lower case, in a package of their own.
	pkg, err := doc.NewFromFiles(fset, files, path, map[bool]doc.Mode{true: doc.AllDecls}[path == "builtin"])
	if err != nil {
		return c
	}

	add := func(name, text string, examples []*doc.Example) {
		c[name] = entry{doc: wrap(pkg.Parser().Parse(text)), example: firstExample(fset, examples)}
	}
	addAll := func(prefix string, funcs []*doc.Func, values []*doc.Value) {
		for _, f := range funcs {
			add(prefix+f.Name, f.Doc, f.Examples)
		}
		for _, v := range values {
			for _, spec := range v.Decl.Specs {
				spec := spec.(*ast.ValueSpec)
				for _, name := range spec.Names {
					add(name.Name, spec.Doc.Text()+spec.Comment.Text()+"\n"+v.Doc, nil)
				}
			}
		}
	}
	add("", pkg.Doc, pkg.Examples)
	addAll("", pkg.Funcs, slices.Concat(pkg.Consts, pkg.Vars))
	for _, t := range pkg.Types {
		add(t.Name, t.Doc, t.Examples)
		addAll("", t.Funcs, slices.Concat(t.Consts, t.Vars))
		addAll(t.Name+".", t.Methods, nil)
		for _, member := range members(t.Decl) {
			for _, name := range member.Names {
				add(t.Name+"."+name.Name, member.Doc.Text()+member.Comment.Text(), nil)
			}
		}
	}
	return c
}

// members returns the fields of a declared struct or the methods of an interface.
func members(decl *ast.GenDecl) []*ast.Field {
	switch t := decl.Specs[0].(*ast.TypeSpec).Type.(type) {
	case *ast.StructType:
		return t.Fields.List
	case *ast.InterfaceType:
		return t.Methods.List
	}
	return nil
}

func wrap(d *comment.Doc) string {
	p := comment.Printer{TextWidth: 80, TextCodePrefix: "    "}
	return strings.TrimSpace(string(p.Text(d)))
}

var leadingTabs = regexp.MustCompile(`(?m)^\t+`)

// firstExample returns the body of the first example, with its output, ready to paste into a cell.
func firstExample(fset *token.FileSet, examples []*doc.Example) string {
	if len(examples) == 0 {
		return ""
	}
	var code bytes.Buffer
	if format.Node(&code, fset, &printer.CommentedNode{Node: examples[0].Code, Comments: examples[0].Comments}) != nil {
		return ""
	}
	text := code.String()
	if _, block := examples[0].Code.(*ast.BlockStmt); block {
		text = strings.TrimSuffix(strings.TrimPrefix(text, "{"), "}")
	}
	return leadingTabs.ReplaceAllStringFunc(strings.Trim(text, "\n"), func(tabs string) string { return strings.Repeat("    ", len(tabs)) })
}
