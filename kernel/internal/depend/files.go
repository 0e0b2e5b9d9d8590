package depend

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
)

// Files returns the strings and words of a cell that may name files, with * for
// a part that is computed.
func Files(code string) []string {
	parsed, _ := cell.Parse(&cell.Source{Code: code}) // as much as can be read
	var files []string
	for _, c := range parsed.Commands {
		if isShell(c) || c.Name == "%require" || c.Name == "%args" || c.Name == "%main" {
			files = append(files, shellWords(c)...)
		}
	}
	inspect := func(n ast.Node) bool {
		e, _ := n.(ast.Expr)
		found := patterns(e)
		files = append(files, found...)
		_, isImport := n.(*ast.ImportSpec)
		// The parts of a path are not paths themselves.
		return !isImport && (len(found) == 0 || !strings.Contains(found[0], "/"))
	}
	for _, decl := range parsed.Decls {
		ast.Inspect(decl, inspect)
	}
	for _, statement := range parsed.Stmts {
		ast.Inspect(statement, inspect)
	}
	return files
}

var (
	verb      = regexp.MustCompile(`%[-+#0-9.]*[a-zA-Z]`)
	stars     = regexp.MustCompile(`\*+`)
	onlyReads = regexp.MustCompile(`^\s*(cat|head|tail|ls|wc|grep|pwd|echo)\b[^>|;&]*$`)
)

// patterns returns the path that e spells, if it is or joins strings that name something.
func patterns(e ast.Expr) []string {
	pattern := stars.ReplaceAllString(spell(e), "*")
	if !word.MatchString(pattern) || strings.Contains(pattern, "\n") || len(pattern) > 255 {
		return nil
	}
	return []string{pattern}
}

func spell(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.BasicLit:
		if text, err := strconv.Unquote(e.Value); err == nil && e.Kind == token.STRING {
			return text
		}
	case *ast.BinaryExpr:
		if e.Op == token.ADD {
			return spell(e.X) + spell(e.Y)
		}
	case *ast.CallExpr:
		if _, named := e.Fun.(*ast.SelectorExpr); !named || len(e.Args) == 0 {
			break
		}
		switch types.ExprString(e.Fun) {
		case "fmt.Sprintf":
			return verb.ReplaceAllString(spell(e.Args[0]), "*")
		case "filepath.Join", "path.Join":
			var parts []string
			for _, arg := range e.Args {
				parts = append(parts, spell(arg))
			}
			return strings.Join(parts, "/")
		}
	}
	return "*"
}

func isShell(c cell.Command) bool {
	return slices.Contains([]string{"!", "!*", "%%bash", "%%sh", "%%script", "%%writefile"}, c.Name)
}

func shellWords(c cell.Command) []string {
	text := c.Args
	if c.Name != "%%writefile" {
		text += "\n" + c.Body
	}
	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t\n\"'<>|;&()=", r) })
	return slices.DeleteFunc(words, func(w string) bool { return !word.MatchString(w) })
}

// Imports returns the imports of a cell as lines of a cell, by the name that each declares.
// Those of the command %require come under the name "".
func Imports(code string) map[string]string {
	parsed, _ := cell.Parse(&cell.Source{Code: code}) // as much as can be read
	imports := map[string]string{}
	for _, c := range parsed.Commands {
		if c.Name == "%require" {
			imports[""] += "%require " + strings.TrimSpace(c.Args) + "\n"
		}
	}
	for _, decl := range parsed.Decls {
		ast.Inspect(decl, func(n ast.Node) bool {
			if spec, ok := n.(*ast.ImportSpec); ok && spec.Name != nil {
				imports[spec.Name.Name] += "import " + spec.Name.Name + " " + spec.Path.Value + "\n"
			} else if ok {
				imports[lastElement.FindStringSubmatch(spec.Path.Value)[1]] += "import " + spec.Path.Value + "\n"
			}
			return true
		})
	}
	return imports
}

// lastElement finds the name of a package in its quoted path. It matches any string.
var lastElement = regexp.MustCompile(`(\w*)(?:[/.]v\d+)?\W?$`)
