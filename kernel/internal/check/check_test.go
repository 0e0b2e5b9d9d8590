package check_test

import (
	"errors"
	"go/types"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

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
		defined := 0
		for _, step := range p.Steps {
			defined = max(defined, step.Defined)
		}
		before := s
		s, _ = p.After(defined)
		said = strings.Join(check.Notes(before, s, noPackages{}, i+1), "\n")
	}
	return s, said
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
		{[]string{"type T int; func (T) m() {}", "type T int", "T(0).m()"}, "In[3]:1:6: T(0).m undefined (type T has no field or method m)"},
		{[]string{"func id[T any](t T) T { return t }; g := func() { id(1) }", "func id[T any](t T) (u T) { return }"}, "note: g still uses the old id, since it is generic"},
		{[]string{"const third, r, z, huge = 1.0 / 3, 'a', 2i, 1e5000", "var _ [third * 3]int = [1]int{}; var _ rune = r; var _ [-z * z]int; var _ [huge / 1e4999]int; c := r; var _ rune = c"}, ""},
		{[]string{"var s []string", "string := 1", "s[string]"}, ""},
	} {
		if _, got := declare(c.cells...); got != c.want {
			t.Errorf("%q:\n got %s\nwant %s", c.cells, got, c.want)
		}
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
