package lll

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

func random(r *rand.Rand, rows, columns, bits int) linalg.Ints {
	a, bound := linalg.NewInts(rows, columns), new(big.Int).Lsh(one, uint(bits))
	for _, row := range a {
		for _, x := range row {
			x.Sub(task.Below(r, bound), task.Below(r, bound))
		}
	}
	return a
}

func knapsack(r *rand.Rand, n, bits int) linalg.Ints {
	return linalg.Transpose(append(linalg.Identity(n), random(r, 1, n, bits)...))
}

// modular returns a lattice that holds q·Zⁿ, with index q^(n/2).
func modular(r *rand.Rand, n, bits int) linalg.Ints {
	a, q := linalg.Identity(n), new(big.Int).Lsh(one, uint(bits))
	q.Add(q, one)
	for i := range n / 2 {
		a[i][i] = q
		copy(a[n-1-i], random(r, 1, n/2, bits)[0])
	}
	return a
}

// orthogonalize returns the exact μ and |b*|² of a definite Gram matrix.
func orthogonalize(t *testing.T, gram linalg.Ints) (mu [][]*big.Rat, norms []*big.Rat) {
	minors, lambda := []*big.Int{one}, linalg.NewInts(len(gram), len(gram))
	for k := range gram {
		mu = append(mu, nil)
		for j := 0; j <= k; j++ {
			x := gram[k][j]
			for i := range j {
				x = zz.Div(zz.Sub(zz.Mul(minors[i+1], x), zz.Mul(lambda[k][i], lambda[j][i])), minors[i])
			}
			lambda[k][j] = x
			if j < k {
				mu[k] = append(mu[k], zz.Frac(x, minors[j+1]))
			}
		}
		if lambda[k][k].Sign() <= 0 {
			t.Fatalf("vector %d depends on the earlier ones", k)
		}
		minors, norms = append(minors, lambda[k][k]), append(norms, zz.Frac(lambda[k][k], minors[k]))
	}
	return mu, norms
}

func isReduced(t *testing.T, gram linalg.Ints) bool {
	mu, norms := orthogonalize(t, gram)
	for k := 1; k < len(gram); k++ {
		if slices.ContainsFunc(mu[k], func(m *big.Rat) bool { return new(big.Rat).Abs(m).Cmp(big.NewRat(51, 100)) > 0 }) {
			return false
		}
		left := new(big.Rat).Quo(norms[k], norms[k-1])
		if left.Add(left, new(big.Rat).Mul(mu[k][k-1], mu[k][k-1])).Cmp(big.NewRat(99, 100)) < 0 {
			return false
		}
	}
	return true
}

func gramOf(a linalg.Ints) linalg.Ints { return linalg.Products(nil, a, a) }

func check(t *testing.T, rows linalg.Ints, got Result) {
	t.Helper()
	basis := linalg.Mul(nil, got.Transform, rows)
	if got.Basis != nil && fmt.Sprint(basis) != fmt.Sprint(got.Basis) {
		t.Fatal("the transformation does not give the basis")
	}
	if linalg.MaxBits(linalg.Mul(nil, got.Relations, rows)...) != 0 {
		t.Fatal("a relation does not hold")
	}
	_, norms := orthogonalize(t, gramOf(slices.Concat(got.Transform, got.Relations)))
	det := big.NewRat(1, 1)
	for _, norm := range norms {
		det.Mul(det, norm)
	}
	if len(norms) != len(rows) || det.Cmp(big.NewRat(1, 1)) != 0 {
		t.Fatal("the transformation is not unimodular")
	}
	if !isReduced(t, gramOf(basis)) {
		t.Fatalf("not reduced: %v", basis)
	}
}

func samples(r *rand.Rand) []linalg.Ints {
	all := []linalg.Ints{nil, linalg.NewInts(3, 2), knapsack(r, 20, 300), knapsack(r, 4, 4000), modular(r, 12, 400)}
	for range 60 {
		n, m, bits := 1+r.IntN(7), 1+r.IntN(7), []int{1, 3, 30, 61, 64, 300}[r.IntN(6)]
		rank := 1 + r.IntN(n)
		uneven := random(r, n, m, bits)
		for _, row := range uneven {
			shift := uint(r.IntN(3) * r.IntN(1200))
			for _, x := range row {
				x.Lsh(x, shift)
			}
		}
		all = append(all, random(r, n, m, bits), uneven, linalg.Mul(nil, random(r, n, rank, bits), random(r, rank, m, 4)))
	}
	return all
}

func TestResultsAreReducedBases(t *testing.T) {
	for _, rows := range samples(task.Rand(1)) {
		before := fmt.Sprint(rows)
		got := Reduce(nil, rows, Options{Transform: true})
		check(t, rows, got)
		if plain := Reduce(nil, rows, Options{}); fmt.Sprint(plain.Basis) != fmt.Sprint(got.Basis) {
			t.Fatal("the basis depends on whether the transformation is wanted")
		}
		check(t, rows, ReduceGram(nil, gramOf(rows), Options{}))
		if fmt.Sprint(rows) != before {
			t.Fatal("the argument changed")
		}
	}
}

func TestHigherPrecisionAlone(t *testing.T) {
	for _, rows := range samples(task.Rand(2))[:40] {
		l := newLattice(nil, rows, false, Options{Transform: true})
		g := newPrecise(l, 128)
		if !l.run(g) {
			t.Fatal("128 bits do not suffice")
		}
		kept, ok := l.certify(g.inverse())
		if !ok {
			t.Fatal("no certificate")
		}
		check(t, rows, l.result(kept))
	}
}

// Bases that are nearly reduced, with good and with spoilt witnesses.
func TestCertificateIsSound(t *testing.T) {
	r, accepted, refused := task.Rand(3), 0, 0
	for range 600 {
		rows := Reduce(nil, random(r, 4, 4, 8), Options{Delta: 0.9}).Basis
		x := rows[r.IntN(4)][r.IntN(4)]
		x.Add(x, zz.Int(r.IntN(60)))
		l := newLattice(nil, rows, false, Options{})
		g := newDoubles(l)
		for k := range rows {
			g.update(k)
		}
		witness := g.inverse()
		k := 1 + r.IntN(3)
		witness[k][r.IntN(k)].Rsh(witness[k][0], uint(r.IntN(2)))
		for _, x := range []linalg.Ints{g.inverse(), witness} {
			if _, ok := l.certify(x); !ok {
				refused++
			} else if accepted++; !isReduced(t, gramOf(rows)) {
				t.Fatalf("accepted %v", rows)
			}
		}
	}
	if accepted < 100 || refused < 100 {
		t.Errorf("the sample is one-sided: %d accepted, %d refused", accepted, refused)
	}
}

func TestStepsLeadToTheResult(t *testing.T) {
	for _, rows := range samples(task.Rand(4))[5:60] {
		list := slices.Clone(rows)
		got := Reduce(nil, rows, Options{Observe: func(s Step) {
			switch s.Kind {
			case Subtract:
				list[s.K] = linalg.Mul(nil, linalg.Ints{{one, zz.Neg(s.Q)}}, linalg.Ints{list[s.K], list[s.J]})[0]
			case Swap:
				list[s.K], list[s.J] = list[s.J], list[s.K]
			case Remove:
				list = slices.Delete(list, s.K, s.K+1)
			}
		}})
		if fmt.Sprint(list) != fmt.Sprint(got.Basis) {
			t.Fatalf("the steps give %v, not %v", list, got.Basis)
		}
	}
}

func TestBoundDropsOnlyWhatExceedsIt(t *testing.T) {
	r := task.Rand(5)
	for range 50 {
		rows := random(r, 6, 6, 20)
		_, norms := orthogonalize(t, gramOf(Reduce(nil, rows, Options{}).Basis))
		edge := norms[r.IntN(6)]
		for _, percent := range []int{99, 100, 101} {
			bound := zz.Sum(zz.Div(zz.Term(percent, edge.Num()), zz.Term(100, edge.Denom())), one)
			want := len(norms)
			for want > 0 && norms[want-1].Cmp(zz.Rat(bound)) > 0 {
				want--
			}
			if got := len(Reduce(nil, rows, Options{Bound: bound}).Basis); got != want {
				t.Fatalf("kept %d vectors, not %d", got, want)
			}
		}
	}
}

func TestIndefiniteFormsAreRefused(t *testing.T) {
	r := task.Rand(6)
	forms := []linalg.Ints{{{zz.Int(0), one}, {one, zz.Int(0)}}, {{zz.Int(-1)}}}
	for _, bits := range []int{3, 40, 500} {
		a := random(r, 5, 5, bits)
		signed := linalg.Transpose(a)
		signed[4] = linalg.Mul(nil, linalg.Ints{{zz.Int(-1)}}, signed[4:])[0]
		forms = append(forms, linalg.Mul(nil, a, signed))
	}
	for _, gram := range forms {
		err := func() (err error) {
			defer task.Catch(&err)
			ReduceGram(nil, gram, Options{})
			return nil
		}()
		if err == nil || !strings.Contains(err.Error(), "semidefinite") {
			t.Errorf("%v: %v", gram, err)
		}
	}
}

func BenchmarkReduce(b *testing.B) {
	r := task.Rand(7)
	for _, c := range []struct {
		name string
		rows linalg.Ints
	}{
		{"knapsack-60-600", knapsack(r, 60, 600)},
		{"knapsack-10-30000", knapsack(r, 10, 30000)},
		{"knapsack-40-8000", knapsack(r, 40, 8000)},
		{"knapsack-120-1200", knapsack(r, 120, 1200)},
		{"modular-40-1000", modular(r, 40, 1000)},
		{"modular-80-20", modular(r, 80, 20)},
		{"random-100-100", random(r, 100, 100, 100)},
		{"random-3-20", random(r, 3, 3, 20)},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				Reduce(nil, c.rows, Options{})
			}
		})
	}
}
