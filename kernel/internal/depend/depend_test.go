package depend

import (
	"slices"
	"strings"
	"testing"
)

// trace reads cells that ¦ divides. A cell that begins with S: is marked, and
// one that begins with D: must be found to depend on it; no other may.
func trace(t *testing.T, notebook string, counts ...int) Result {
	t.Helper()
	var cells []Cell
	var want []bool
	for i, code := range strings.Split(notebook, "¦") {
		code, marked := strings.CutPrefix(strings.TrimSpace(code), "S:")
		code, depends := strings.CutPrefix(code, "D:")
		cells, want = append(cells, Cell{Code: strings.TrimSpace(code), Marked: marked}), append(want, depends)
		if counts != nil {
			cells[i].Count = counts[i]
		}
	}
	r := Trace(cells, true)
	for i := range cells {
		if _, got := r.Needs[i]; got != want[i] {
			t.Errorf("%s\ncell %d (%s) depends: %v", notebook, i+1, cells[i].Code, got)
		}
	}
	return r
}

func TestEveryWayOfAnAnswerIsFollowed(t *testing.T) {
	for _, notebook := range []string{
		`S: k := 42 ¦ D: m := k + 1 ¦ D: fmt.Println(m) ¦ 2 + 2`,
		`S: const k = 42; var v = 1; type T int; func f() {} ¦ D: k ¦ D: v ¦ D: T(1) ¦ D: f()`,
		`k := 0 ¦ S: k = 42 ¦ D: k`,
		`k := 0 ¦ S: for range 3 { k++ } ¦ D: k`,
		`var k int ¦ S: for k = range 3 {} ¦ D: k`,
		`m := map[int]int{} ¦ S: m[1] = 42 ¦ D: m`,
		`a := []int{1}; b := a[:1] ¦ S: c := b; c[0] = 42 ¦ D: a`,
		`a := [][]int{{1}} ¦ S: for _, row := range a { row[0] = 42 } ¦ D: a`,
		`k := 0; p := &k ¦ S: *p = 42 ¦ D: k`,
		`k := 0; p := &k ¦ S: k = 42 ¦ D: *p`,
		`k := 0 ¦ S: fmt.Sscan("42", &k) ¦ D: k`,
		`n := nt.Int(1) ¦ S: n.Add(n, n) ¦ D: n`,
		`pts := E.Points() ¦ S: slices.Reverse(pts) ¦ D: pts`,
		`a := make([]int, 1) ¦ S: copy(a, []int{42}) ¦ D: a`,
		`var b strings.Builder ¦ S: b.WriteString("42") ¦ D: b.String()`,
		`t := display.NewTable("n") ¦ S: t.Add(42) ¦ D: t`,
		`c := make(chan int, 1) ¦ S: c <- 42 ¦ D: <-c`,
		`func solve() int { return 0 }; func check() bool { return solve() > 0 } ¦ S: func solve() int { return 42 } ¦ D: check()`,
		`k := 0; show := func() { fmt.Println(k) } ¦ S: k = 42 ¦ D: show()`,
		"var log []int\nfunc record(n int) { log = append(log, n) } ¦ S: record(42) ¦ D: log",
		"var b strings.Builder\nfunc say(s string) { b.WriteString(s) } ¦ S: say(`42`) ¦ D: b.String()",
		`func fill(a []int, n int) { a[0] = n }; a := []int{0} ¦ S: fill(a, 42) ¦ D: a`,
		"a := []int{0} ¦ func table() []int { return a } ¦ S: table()[0] = 42 ¦ D: a",
		`type T struct{ n int }; func (t *T) Put(n int) { t.n = n }; var t T ¦ S: t.Put(42) ¦ D: t`,
		`type T int; x := T(1); y := x ¦ S: func (T) String() string { return "42" } ¦ D: y`,
		`func sum() func(int) int { s := 0; return func(n int) int { s += n; return s } }; add := sum() ¦ S: add(42) ¦ D: add(0)`,
		`S: k := 42 ¦ D: func f() int { return k } ¦ D: f()`,
		`S: k := 42 ¦ D: func main() { fmt.Println(k) }`,
		"S: k := 42 ¦ D: %%\nfmt.Println(k) ¦ D: %time k + 1 ¦ D: %who ¦ D: ?k ¦ D: k := k + 1",
		`S: os.WriteFile("k", nil, 0o644) ¦ D: os.ReadFile("k") ¦ D: !cat k ¦ fmt.Fprintln(os.Stdout, 1)`,
		`S: %env K=42 ¦ D: os.Getenv("K")`,
		`D: out := display.NewOutput() ¦ S: out.Update(42)`,
		`S: go func() { time.Sleep(time.Second); fmt.Println(42) }() ¦ D: 2 + 2`,
		`S: k := (42 ¦ D: 2 + 2`,
		`S: k := 2**255 - 19 ¦ D: 3*k**2`,
		`x := nt.Exact(3) ¦ S: x **= 2 ¦ D: x ¦ 2**-1`,
		`sum := nt.QQ.Zero() ¦ S: for x := range 9 { sum += x**2 } ¦ D: sum`,
		`S: f := x**2 + 1 ¦ D: f(3)`,
		`type M map[int]int; func (m M) Eval(n int) int { m[n] = 42; return 0 }; m := M{} ¦ S: m(3) ¦ D: m`,
		`type V []int; func (v V) Add(u V) V { v[0] += u[0]; return v }; a := V{0} ¦ S: a + V{42} ¦ D: a`,
		`type V []int; func (v V) Add(u V) V { u[0] = 42; return v }; a, b := V{0}, V{0} ¦ S: a += b ¦ D: b`,
		`type V []int; func (v V) Mul(u V) V { return v }; a := V{0} ¦ S: b := a * a; b[0] = 42 ¦ D: a`,
		"k := 0; func show() { fmt.Println(k) } ¦ S: k = 42 ¦ D: show(); k := 7",
		"S: k := 42 ¦ %go k := 7 ¦ %timeit k := 7 ¦ D: k",
	} {
		trace(t, notebook)
	}
}

func TestWhatOnlyLooksAlikeIsKept(t *testing.T) {
	for _, notebook := range []string{
		`E := nt.EllipticCurve(F, 1, 1); P := E.Point(0, 1) ¦ S: k := P.Mul(3).Add(P).Order(); nt.Assert(k != nil, "") ¦ E.Order() ¦ P`,
		`E := nt.Curve() ¦ S: pts := E.Points(); slices.Reverse(pts) ¦ E`,
		`pts := []nt.Point{P} ¦ S: for _, Q := range pts { fmt.Println(Q.Order()) } ¦ pts`,
		`F := nt.GF(nt.NextPrime(rand.IntN(99))) ¦ S: F.Order() ¦ F`,
		`S: k := 42 ¦ k := 7 ¦ k`,
		`S: k := 42 ¦ for k := range 3 { fmt.Println(k, "k") } // k ¦ func f(k int) int { return k } ¦ x.k`,
		`k := 1 ¦ S: for k := range 3 { k++ } ¦ k`,
		`k := 1 ¦ k ¦ S: k := 42`,
		`p := 5; F := nt.GF(p) ¦ S: p := 7 ¦ F`,
		`P := Q ¦ S: P = P.Add(P) ¦ Q`,
		`P := nt.Curve().Point(0, 1); Q := P ¦ S: P += 2*Q; -Q ¦ Q`,
		`x := nt.Polynomial(F, "x"); f := x**2 + 1 ¦ S: f(3) ¦ f(4)`,
		`func twice(P nt.Point) nt.Point { return P.Add(P) }; P := nt.Curve().Point(0, 1) ¦ S: twice(P) ¦ twice(P)`,
		`S: import "fmt"; fmt.Println(42) ¦ fmt.Println(1)`,
		`S: os.ReadFile("data") ¦ os.ReadFile("data")`,
		"S: %%\nk := 42 ¦ k",
		`S: var wg sync.WaitGroup; wg.Go(func() {}); wg.Wait() ¦ 2 + 2`,
	} {
		trace(t, notebook)
	}
}

func TestACellThatRanLaterDependsWhereverItStands(t *testing.T) {
	trace(t, `k := 0 ¦ D: m := k ¦ D: m ¦ 2 + 2 ¦ S: k = 42`, 1, 6, 7, 4, 5)
	trace(t, `k := 0 ¦ m := k ¦ S: k = 42`, 7, 8, 9)
	// A second Run All: the type has kept the method of the first.
	trace(t, `D: type T int ¦ D: T(1) ¦ 2 + 2 ¦ S: func (T) String() string { return "42" }`, 5, 6, 7, 8)
}

func TestNeedsNameTheirSource(t *testing.T) {
	r := trace(t, `S: a, b, c := 1, 2, 3 ¦ D: d := a + c ¦ D: d`)
	if r.Needs[2] != (Need{0, "a"}) || !slices.Equal(r.Exports[0], []string{"a", "c"}) {
		t.Errorf("got %+v", r)
	}
	if r := Trace([]Cell{{Code: "x = 1"}, {Code: "y = 2", Marked: true}, {Code: "x"}}, false); len(r.Needs) != 1 {
		t.Errorf("in another language: %+v", r)
	}
}

func TestWrittenFiles(t *testing.T) {
	for _, notebook := range []string{
		`S: data := os.ReadFile("in.csv"); os.WriteFile("out.csv", data, 0o644)`,
		`const name = "out.csv"; data := os.ReadFile("in.csv") ¦ S: table(data).Save(name)`,
		`func keep(name string) { os.Create(name) } ¦ S: keep("out.csv")`,
		"S: !head in.csv\n!date > out.csv",
		"S: %%writefile out.csv\nin.csv",
	} {
		if got := trace(t, notebook).Written; !slices.Contains(got, "out.csv") || slices.Contains(got, "in.csv") {
			t.Errorf("%s writes %q", notebook, got)
		}
	}
}

func TestFiles(t *testing.T) {
	got := Files("import \"os\"\n!wc -l <a.txt\nopen(filepath.Join(\"data\", \"b.csv\"), fmt.Sprintf(\"runs/%03d.csv\", i), \"c/\"+name, \"d.txt\", \" \")")
	if want := []string{"wc", "-l", "a.txt", "data/b.csv", "runs/*.csv", "c/*", "d.txt"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if got := Imports("import (r \"math/rand\"; \"example.org/lib/v2\")"); got["r"] != "import r \"math/rand\"\n" || got["lib"] == "" {
		t.Errorf("got %q", got)
	}
}

// FuzzTrace checks that no code, however broken, makes the reader panic.
func FuzzTrace(f *testing.F) {
	for _, code := range []string{
		"func () f()",
		"func () f() {}; func (T[K]) g[A any](x ...A); type (A = B; C[T any] struct{ *C[T] }); const (a = iota; b)",
		"L: for range c { select { case v, ok := <-c: goto L; default: } }; switch x := y.(type) { case nil: defer x() }",
		"a, b := 1, 2, 3; var c, d = f(); os.Remove(); copy(); x.Save(); fmt.Sprintf(); import ``; %%writefile",
		"!\n%require\n%%\nm[1:2:3], *p = map[K]V{a: {1}}, [...]int{}",
	} {
		f.Add(code)
	}
	f.Fuzz(func(t *testing.T, code string) {
		if r := Trace([]Cell{{Code: code}, {Code: code, Marked: true}, {Code: code}}, true); r.Needs[2].Source > 1 {
			t.Errorf("got %+v", r)
		}
		Files(code)
		Imports(code)
	})
}
