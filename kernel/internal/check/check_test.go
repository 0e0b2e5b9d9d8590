package check_test

import (
	"errors"
	"fmt"
	"go/types"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/kernel/internal/assist"
	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/direct"
	"github.com/hasse-nt/hasse/kernel/internal/generate"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// noPackages is a world with nothing to import.
type noPackages struct{}

func (noPackages) Import(string) (*types.Package, error) { return nil, errors.New("not here") }
func (noPackages) Implicit(string) string                { return "" }

// declare checks cells as if each ran to its end, and returns the last one's error or notes.
func declare(cells ...string) (s *scope.Scope, said string) {
	s = &scope.Scope{}
	for i, code := range cells {
		c, _ := cell.Parse(&cell.Source{Code: code, Count: i + 1, Serial: i + 1})
		p, err := check.Cell(s, noPackages{}, c)
		if err != nil {
			said = err.Error()
			continue
		}
		direct.Translate(p, i)
		generate.Cell(p, i, nil)
		before := s
		s, _ = p.After(defined(p))
		said = strings.Join(assist.Notes(before, s, noPackages{}, i+1), "\n")
	}
	return s, said
}

func defined(p *check.Program) (n int) {
	for _, step := range p.Steps {
		n = max(n, step.Defined)
	}
	return n
}

func TestErrorsAndNotes(t *testing.T) {
	const pair = "func f() (int, error) { return 0, nil }"
	for _, c := range []struct {
		cells []string
		want  string
	}{
		{[]string{pair, "a := f() + f(); var b, c = f(), f(); _ = []int{f()}; if f() > 0 {}; func g() int { return f() }"}, ""},
		{[]string{pair, "func h(int, error) {}; func k(...int) {}; h(f()); k(f()); func g() (int, error) { return f() }"}, ""},
		{[]string{pair, `f() + "a"`}, `In[2]:1:1: invalid operation: f() + "a" (mismatched types int and untyped string)`},
		{[]string{"func g() (int, bool)  { return 0, true }", "x := g()"}, "In[2]:1:6: assignment mismatch: 1 variable but g returns 2 values"},
		{[]string{"1\n2"}, "In[1]:1:1: 1 (untyped int constant) is not used"},
		{[]string{"if true { x := 1 }"}, "In[1]:1:11: declared and not used: x"},
		{[]string{"x := 1\nx, y := \"a\", 2\nx += \"b\""}, ""},
		{[]string{"x := 1", "x := []int{x}\nx[0]"}, ""},
		{[]string{"func f()"}, "In[1]:1:6: missing function body"},
		{[]string{"type T struct{ a int }", "func (T) a() {}"}, "In[2]:1:10: field and method with the same name a"},
		{[]string{"const n = 1; func f() int { return n }", "const n = 1"}, ""},
		{[]string{"const n = 1; func f() int { return n }", "const n = 2"}, "note: f still uses the old n; run the cell that defines it again"},
		{[]string{"type A struct{ b *B }; type B struct{ a *A }; var a A", "type A struct{ b *B }; type B struct{ a *A }", "var _ A = a"}, ""},
		{[]string{"type A struct{ b *B }; type B int; var a A", "type A struct{ b *B }; type B bool"}, "note: a still uses the old A; run the cell that defines it again"},
		{[]string{"type T int", "func (T) m() {}", "type T bool"}, "note: m is a method of the old T only; run the cell that defines it again"},
		{[]string{"type T int", "func (T) m() {}", "type T int", "T(0).m()"}, ""},
		{[]string{"type T int; func (T) m() {}", "type T int", "T(0).m()"}, ""},
		{[]string{"type T[E any] []E; func (*T[E]) m() {}", "type T[E any] []E; func (T[E]) n() {}", "type T[E any] []E", "new(T[int]).m(); T[int]{}.n()"}, ""},
		{[]string{"n := 1; var f func() int", "f = func() int { return n }", `n := ""`}, "note: f still uses the old n; run the cell that defines it again"},
		{[]string{"n := 1; f := func() int { return n }", "f = nil", `n := ""`}, ""},
		{[]string{"func id[T any](t T) T { return t }; g := func() { id(1) }", "func id[T any](t T) (u T) { return }"}, "note: g still uses the old id, since it is generic"},
		{[]string{"const third, r, z, huge = 1.0 / 3, 'a', 2i, 1e5000", "var _ [third * 3]int = [1]int{}; var _ rune = r; var _ [-z * z]int; var _ [huge / 1e4999]int; c := r; var _ rune = c"}, ""},
		{[]string{"var s []string", "string := 1", "s[string]"}, ""},
	} {
		if _, got := declare(c.cells...); got != c.want {
			t.Errorf("%q:\n got %s\nwant %s", c.cells, got, c.want)
		}
	}
}

// After a method is added, just those variables are named that may know the type as it was.
func TestNotesOnANewMethod(t *testing.T) {
	const (
		declared = `type Pt struct{ x int }; type Seg struct{ a, b Pt }; func (Seg) length() {}; type Other int
			func show(...any) {}; func isPt(a any) bool { _, ok := a.(Pt); return ok }; func is[T any](a any) bool { _, ok := a.(T); return ok }`
		literal = "func(a any) bool { _, ok := a.(Pt); return ok }"
	)
	for code, want := range map[string]string{
		"f := " + literal:                                                "f",
		"var f func(any) bool\nf = " + literal:                           "f",
		"g := " + literal + "\nf := g":                                   "f and g",
		"f := isPt":                                                      "f",
		"f := is[Pt]":                                                    "f",
		"f := func(a any) bool { return is[*Pt](a) }":                    "f",
		"f := func(a any) { switch a.(type) { case []Seg: } }":           "f",
		"f := func() any { return Pt{} }":                                "f",
		"f := func(p Pt) { show(1, p) }":                                 "f",
		"p := Pt{}\nf := func(a any) bool { return a == p }":             "f",
		"f := func(p Pt) { _ = map[int]any{1: &p} }":                     "f",
		"f := func(c chan any) { c <- Pt{} }":                            "f",
		"func mk() func(any) bool { return " + literal + " }\nf := mk()": "f",
		"func mk() func(any) bool { return isPt }\nfunc outer() func(any) bool { return mk() }\nf := outer()":    "f",
		"m := map[int]func(any) bool{}\nfor i := range 3 { m[i] = " + literal + " }":                             "m",
		"var fs []func(any) bool\nfunc add(f func(any) bool) { fs = append(fs, f) }\nadd(isPt)":                  "fs",
		"type L struct{ f func(any) bool }\nfunc (l *L) set(f func(any) bool) { l.f = f }\nvar l L\nl.set(isPt)": "l",
		"var f func(any) bool\nfunc setUp() { f = " + literal + " }":                                             "f",
		"long := []interface{ length() }{Seg{}}":                                                                 "long",

		"f := func(p Pt) int { show(p.x); return p.x }":    "",
		"f := func(a any) bool { return isPt(a) }":         "",
		"f := func(a any) { _ = a.(Other) }":               "",
		"f := func(x int) Pt { return Pt{x} }\nshow(f(1))": "",
		"f := " + literal + "\nf = nil":                    "",
		"f := " + literal + "\nok := f(1)\ng := func() {}": "f",
	} {
		_, said := declare(slices.Concat([]string{declared}, strings.Split(code, "\n"), []string{"func (Pt) norm() {}"})...)
		if got, _, _ := strings.Cut(strings.TrimPrefix(said, "note: "), " may hold "); got != want || strings.Contains(said, "\n") {
			t.Errorf("%s:\n got %q\nwant a note on %q", code, said, want)
		}
	}
	for _, last := range []string{"type Pt struct{ x int }", "func (Seg) length() { show() }", "func (Pt) norm() {}; f = " + literal} {
		if _, said := declare(declared, "f := func(a any) bool { return a == Seg{} }", last); said != "" {
			t.Errorf("%s: got %s", last, said)
		}
	}
}

// A direct cell must do no more work in a large session than in a small one.
func TestWorkDoesNotGrowWithTheSession(t *testing.T) {
	allocated := func(names int) uint64 {
		var b strings.Builder
		for i := range names {
			fmt.Fprintf(&b, "type T%d int; func f%[1]d() T%[1]d { return v%[1]d }; v%[1]d := T%[1]d(0)\n", i)
		}
		s, _ := declare(b.String())
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		for i, code := range []string{"x := f0()", "const c = 1", "func id[T any](t T) T { return t }", "v1 := v2", "x = 2", "type T3 int", "v4 = 1; y := x"} {
			c, _ := cell.Parse(&cell.Source{Code: code, Serial: i + 2})
			p, err := check.Cell(s, noPackages{}, c)
			if err != nil {
				t.Fatal(err)
			}
			if program, _ := direct.Translate(p, 1); program == nil {
				t.Fatalf("%s is not direct", code)
			}
			next, _ := p.After(defined(p))
			assist.Notes(s, next, noPackages{}, c.Serial)
			s = next
		}
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	if few, many := allocated(5), allocated(1000); many > few*3/2 {
		t.Errorf("the cells allocate %d bytes beside 15 names, and %d beside 3000", few, many)
	}
}

func TestUnreachableEntitiesGo(t *testing.T) {
	s, _ := declare("type T int; x := T(1); func f() T { return x }", "x := 1", "type T bool; func f() {}")
	if got := len(s.All()); got != 3 {
		t.Errorf("%d entities are left of T, x and f", got)
	}
}

// Help checks cells while they are being typed, so no text may make the checker panic.
func FuzzCell(f *testing.F) {
	files, _ := filepath.Glob("../session/testdata/*.txt")
	random := rand.New(rand.NewPCG(1, 2))
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			f.Fatal(err)
		}
		for section := range strings.SplitSeq(string(data), "\n-- ") {
			if heading, code, _ := strings.Cut(section, "\n"); heading != "shows" && code != "" {
				for range 4 {
					cut := random.IntN(len(code))
					f.Add(code, code[:cut]+code[min(cut+random.IntN(20), len(code)):])
					f.Add(code[:cut], code)
				}
			}
		}
	}
	f.Fuzz(func(_ *testing.T, first, second string) {
		s, _ := declare(first, second, first)
		check.Package(s, noPackages{})
	})
}
