package cell

import (
	"fmt"
	"go/ast"
	"reflect"
	"testing"

	"github.com/hasse-nt/hasse/kernel/internal/engine"
)

func TestSplit(t *testing.T) {
	for code, want := range map[string]string{
		"x := 1; func f() {}; f()":                            "1 2 []",
		"func() {}()\nfunc(a int) int { return a }(1)":        "0 2 []",
		"func (T) m() {}\nfunc (s *S[K, V]) n(int) {}":        "2 0 []",
		"package main\nimport \"a\"\nvar x int\nimport \"b\"": "2 1 []",
		"for i := 0; func() bool { return true }(); i++ {}":   "0 1 []",
		"func f() {} /* a\nb */ f()":                          "1 1 []",
		"!echo `it's\n  %env A=1\nx := `\n%no\n`":             "0 1 [! %env]",
		"a := b &&\n!c\nif a {\n!d\n}":                        "0 2 []",
		"type A int\n%%\ntype B int\nfunc f() {}":             "2 1 [%main]",
		"%%bash\nfunc f() {\n%who":                            "0 0 [%%bash]",
		"\uFEFF%time f()\r\n!ls \\\r\n -l\r\ng()\r\n":         "0 2 [%time !]",
		"//gonb:%%\nf()":                                      "0 1 [%main]",
		"// !not\n/*\n%nor\n*/":                               "0 0 []",
	} {
		c, err := Parse(&Source{Code: code})
		names := []string{}
		for _, command := range c.Commands {
			names = append(names, command.Name)
		}
		if got := fmt.Sprint(len(c.Decls), len(c.Stmts), names); err != nil || got != want {
			t.Errorf("%q: declarations, statements and commands are %s, want %s (error %v)", code, got, want, err)
		}
	}
}

func TestDocComments(t *testing.T) {
	c, err := Parse(&Source{Code: "// About f.\nfunc f() {}\nx := 1 // about x\nfunc g() {}"})
	if err != nil {
		t.Fatal(err)
	}
	if f, g := c.Decls[0].(*ast.FuncDecl).Doc.Text(), c.Decls[1].(*ast.FuncDecl).Doc.Text(); f != "About f.\n" || g != "" {
		t.Errorf("the comments are %q and %q", f, g)
	}
}

func TestSyntaxErrors(t *testing.T) {
	for code, want := range map[string]string{
		"ℓ := \"Φ":                 "In[7]:1:6: syntax error: string literal not terminated",
		"x := 1\n}\nfunc _() {":    "In[7]:2:1: syntax error: } closes nothing",
		"f(1,\n[]int{2":            "In[7]:2:6: syntax error: { is not closed",
		"x := 1 +":                 "In[7]:1:9: syntax error: expected operand, found the end of the cell",
		"x := := 1\nfunc f( {}":    "In[7]:1:6: syntax error: expected operand, found ':='",
		"//line a.go:9\nx := := 1": "In[7]:2:6: syntax error: expected operand, found ':='",
	} {
		if _, err := Parse(&Source{Code: code, Count: 7}); err == nil || err.Error() != want {
			t.Errorf("%q: got %v, want %s", code, err, want)
		}
	}
}

func TestIsComplete(t *testing.T) {
	for want, cells := range map[engine.Completeness][]string{
		engine.Complete:   {"", "1", "x := 1;", "func f() {\n}", "%who", "!echo (", "%%bash\nls\n\n"},
		engine.Incomplete: {"func f() {", "f(1,", "x :=", "a +", "s := `one", "/* one", "E.", "%%bash\nls", "!ls \\"},
		engine.Invalid:    {"}", "x := := 1", "1 2", "s := \"one"},
	} {
		for _, code := range cells {
			if got, _ := IsComplete(code); got != want {
				t.Errorf("%q is %s, want %s", code, got, want)
			}
		}
	}
	if _, indent := IsComplete("for {\n\tif true {"); indent != "\t\t" {
		t.Errorf("the indent is %q", indent)
	}
}

func TestWords(t *testing.T) {
	got, err := Command{Args: `a "b c" '' d\ e 'f\"'`}.Words()
	if want := []string{"a", "b c", "", "d e", `f\"`}; err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := (Command{Args: `"a`}).Words(); err == nil {
		t.Error("an open quote is accepted")
	}
}
