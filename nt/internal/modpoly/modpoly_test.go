package modpoly

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

func primes(limit int) (levels []int) {
	for _, l := range integer.Primes(uint64(limit)) {
		levels = append(levels, int(l))
	}
	return levels
}

// value returns p(x, y) mod m.
func value(p *Poly, x, y int64, m *big.Int) *big.Int {
	sum := new(big.Int)
	for _, row := range slices.Backward(p.Rows) {
		inner := new(big.Int)
		for _, c := range slices.Backward(row) {
			inner.Mul(inner, big.NewInt(y)).Add(inner, c)
		}
		sum.Mul(sum, big.NewInt(x)).Add(sum, inner).Mod(sum, m)
	}
	return sum
}

func TestClassicalAgainstGP(t *testing.T) {
	t.Setenv("HASSE_CACHE", t.TempDir())
	levels := append(primes(43), [][]int{nil, {101}, {101, 199, 211}}[testenv.Level()]...)
	m, script := integer.NextPrime(nil, new(big.Int).Lsh(big.NewInt(1), 200)), ""
	for _, l := range levels {
		script += fmt.Sprintf("print(substvec(polmodular(%d),[x,y],[1234567,-7654321])%%%v)\n", l, m)
	}
	for i, want := range testenv.GP(t, script) {
		if got := value(task.Must(Classical(nil, levels[i])), 1234567, -7654321, m); got.String() != want {
			t.Errorf("level %d: value %v, want %v", levels[i], got, want)
		}
	}
}

func TestKroneckerCongruence(t *testing.T) {
	for _, l := range primes(31) {
		p := task.Must(Classical(nil, l)).Mod(big.NewInt(int64(l)))
		want := map[[2]int]int{{l + 1, 0}: 1, {0, l + 1}: 1, {l, l}: l - 1, {1, 1}: l - 1}
		for i, row := range p.Rows {
			for j, c := range row {
				if c.Cmp(big.NewInt(int64(want[[2]int{i, j}]))) != 0 {
					t.Fatalf("level %d: X^%d Y^%d has %v", l, i, j, c)
				}
			}
		}
	}
}

func TestJExpansion(t *testing.T) {
	c := JExpansion(nil, 500)
	if want := testenv.GP(t, "print(polcoef(ellj(q+O(q^502)),498))")[0]; c[499].String() != want || c[1].Int64() != 744 {
		t.Errorf("got %v, want %v", c[499], want)
	}
}

// At the j-invariant of an ordinary curve, each equation has as many roots as
// the curve has isogenies of its degree, which gp knows from the trace.
func TestSmallEquationsCountIsogenies(t *testing.T) {
	t.Setenv("HASSE_CACHE", t.TempDir())
	F := ff.NewPrime(big.NewInt(1<<61 - 1))
	var equations []*Poly
	for _, l := range primes([]int{TableLevel, TableLevel + 10, 500}[testenv.Level()])[1:] {
		equations = append(equations, task.Must(Small(nil, l)))
		if l < 50 {
			equations = append(equations, task.Must(Atkin(nil, l)), task.Must(Canonical(nil, l)))
		}
	}
	for j := int64(1); j <= 3; j++ {
		line := testenv.GP(t, fmt.Sprintf("p=2^61-1; print(ellap(ellinit(ellfromj(Mod(%d,p))))^2-4*p)", j))[0]
		discriminant, _ := new(big.Int).SetString(line, 10)
		for _, p := range equations {
			var c []ff.Elem
			for _, row := range p.Rows {
				c = append(c, ffpoly.FromBigs(F, row).Eval(ff.Int(F, j)))
			}
			roots := len(ffpoly.FromElems(F, c...).Roots(nil))
			want := 1 + integer.Kronecker(discriminant, big.NewInt(int64(p.Level)))
			if roots != want && (want != 1 || roots != p.Level+1) {
				t.Errorf("%v level %d has %d roots at j = %d, want %d", p.Kind, p.Level, roots, j, want)
			}
		}
	}
}

func TestTableIsCurrent(t *testing.T) {
	if testenv.Level() == 2 && !bytes.Equal(task.Must(BuildTable(nil)), table) {
		t.Error("the table is stale: run go generate")
	}
	for _, l := range append(primes(61), 131) {
		if _, entry := tableEntry(l); !bytes.Equal(entry, encode(computeSmall(nil, l))) {
			t.Errorf("level %d of the table is stale: run go generate", l)
		}
	}
}

func TestCache(t *testing.T) {
	t.Setenv("HASSE_CACHE", t.TempDir())
	const l = 103
	p := task.Must(Small(nil, l))
	good, path := encode(p), cachePath(p.Kind, l)
	load := func() (computed bool) {
		if got := cached(p.Kind, l, func() *Poly { computed = true; return p }); !bytes.Equal(encode(got), good) {
			t.Error("the cache gave another polynomial")
		}
		return computed
	}
	var writers sync.WaitGroup
	for range 8 {
		writers.Go(func() { load() })
	}
	writers.Wait()
	if files, _ := os.ReadDir(filepath.Dir(path)); load() || len(files) != 1 {
		t.Errorf("after concurrent writers the cache misses, or holds %v", files)
	}

	flipped, newer := slices.Clone(good), slices.Clone(good)
	flipped[len(good)/2] ^= 1
	newer[0]++
	for name, data := range map[string][]byte{
		"empty": nil, "cut": good[:len(good)/2], "flipped": flipped, "newer": newer,
		"other level": encode(task.Must(Small(nil, 107))),
	} {
		if err := os.WriteFile(path, data, 0o644); err != nil {
			t.Fatal(err)
		}
		if !load() || load() {
			t.Errorf("a file that is %s was used, or was not replaced", name)
		}
	}

	t.Setenv("HASSE_CACHE", path) // a file, so that not even root can write below it
	if !load() {
		t.Error("an unwritable cache hit")
	}
	for _, name := range []string{"HASSE_CACHE", "XDG_CACHE_HOME", "HOME"} {
		t.Setenv(name, "")
	}
	if !load() {
		t.Error("a cache with no home hit")
	}
}

// Version 0.1.0 wrote testdata/0.1.0, which never changes. Its file must mean the same until formatVersion does.
func TestCacheOfTheFirstReleaseIsRead(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/0.1.0")); err != nil {
		t.Fatal(err)
	}
	t.Setenv("HASSE_CACHE", dir)
	want, computed := computeAtkin(nil, 131), false
	got := cached(KindAtkin, 131, func() *Poly { computed = true; return want })
	if same := bytes.Equal(encode(got), encode(want)); !same || computed != (formatVersion != 1) {
		t.Errorf("the same polynomial: %v; computed again: %v", same, computed)
	}
}

func TestCancelLeavesNothingBehind(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	err := func() (err error) {
		defer task.Catch(&err)
		_, err = Canonical(&task.Task{Context: ctx}, 73)
		return err
	}()
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if p := task.Must(Canonical(nil, 73)); p.Coeff(0, 0).Int64() != 73 {
		t.Errorf("the constant term is %v", p.Coeff(0, 0))
	}
}
