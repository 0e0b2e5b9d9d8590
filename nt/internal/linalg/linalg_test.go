package linalg

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

func random(r *rand.Rand, rows, columns, bits int) Ints {
	a, bound := NewInts(rows, columns), new(big.Int).Lsh(big.NewInt(1), uint(bits))
	for _, row := range a {
		for _, x := range row {
			x.Sub(task.Below(r, bound), task.Below(r, bound))
		}
	}
	return a
}

// awkward returns a matrix that is, by turns, random, of low rank, sparse, with
// many elementary divisors, or singular modulo the first working primes.
func awkward(r *rand.Rand, rows, columns, bits int) Ints {
	a := random(r, rows, columns, bits)
	switch r.IntN(5) {
	case 1:
		rank := 1 + r.IntN(min(rows, columns))
		a = Mul(nil, random(r, rows, rank, 2), a[:rank])
	case 2:
		for _, x := range slices.Concat(a...) {
			if r.IntN(min(rows, columns)+2) > 1 {
				x.SetInt64(0)
			}
		}
	case 3:
		for _, row := range a {
			copy(row, Mul(nil, Ints{{zz.Int(1 + r.IntN(12))}}, Ints{row})[0])
		}
		a = Mul(nil, random(r, rows, rows, 1), a)
	case 4:
		j := r.IntN(columns)
		for _, row := range a {
			for _, size := range []int{wideBits, primeBits(rows)} {
				row[j].Mul(row[j], new(big.Int).SetUint64(primeBelow(1<<size+1)))
			}
		}
	}
	return a
}

func samples(seed uint64, square bool) (all []Ints) {
	r, count, sizes := task.Rand(seed), 25, []int{1, 2, 5}
	if testenv.Level() > 0 {
		count, sizes = 75, append(sizes, 66)
	}
	for i := range count {
		n := []int{1, 3, 11, 21, 24}[i%5]
		rows, columns := n+r.IntN(4), n+r.IntN(4)
		if square {
			rows += 20 * (i % 5 / 4)
			columns = rows
		}
		all = append(all, awkward(r, rows, columns, sizes[r.IntN(len(sizes))]))
	}
	return append(all, NewInts(22, 22), NewInts(1, 1), Identity(41))
}

func gp(a Ints) string {
	if len(a) == 0 || Width(a) == 0 {
		return "[;]"
	}
	rows := make([]string, len(a))
	for i, row := range a {
		rows[i] = strings.ReplaceAll(strings.Trim(fmt.Sprint(row), "[]"), " ", ",")
	}
	return "Mat([" + strings.Join(rows, ";") + "])"
}

// claims collects statements for gp to confirm.
type claims []string

func (c *claims) add(format string, args ...any) { *c = append(*c, fmt.Sprintf(format, args...)) }

func (c claims) confirm(t *testing.T) {
	t.Helper()
	// PARI's form is by columns, from the last.
	script := "flip(A)=matrix(#A,#A~,i,j,A[#A~+1-j,#A+1-i]);\nhnf(A)=flip(mathnf(flip(A)));\n"
	for _, claim := range c {
		script += "print(" + claim + ")\n"
	}
	answers := testenv.GP(t, script)
	if len(answers) != len(c) {
		t.Fatalf("%d answers to %d claims", len(answers), len(c))
	}
	for i, answer := range answers {
		if answer != "1" {
			t.Errorf("gp denies %.600s", c[i])
		}
	}
}

func same(a, b Ints) bool {
	return slices.EqualFunc(a, b, func(v, w []*big.Int) bool { return slices.CompareFunc(v, w, (*big.Int).Cmp) == 0 })
}

func TestProducts(t *testing.T) {
	r := task.Rand(1)
	for _, path := range limb.Paths() {
		limb.Using(path, func() {
			for _, bits := range []int{1, 29, 30, 61, 62, 63, 64, 700} {
				a, b := random(r, 5, 9, bits), random(r, 7, 9, bits)
				want := NewInts(5, 7)
				for i, row := range want {
					for j, x := range row {
						for k := range 9 {
							x.Add(x, zz.Mul(a[i][k], b[j][k]))
						}
					}
				}
				if !same(Products(nil, a, b), want) || !same(plainProducts(nil, a, b, true), want) || !same(planeProducts(nil, newPlanes(a, bits), newPlanes(b, bits)), want) ||
					!same(residueProducts(nil, a, b, (2*bits+5)/64+1), want) {
					t.Errorf("%v, %d bits", path, bits)
				}
			}
		})
	}
}

func TestDetAndCharPolyAgainstGP(t *testing.T) {
	var c claims
	for _, a := range samples(2, true) {
		c.add("matdet(%s)==%v", gp(a), Det(nil, a))
		if len(a) < 30 || MaxBits(a...) < 10 {
			c.add("Mat(Vecrev(charpoly(%s)))==%s", gp(a), gp(Ints{CharPoly(nil, a, slices.Repeat([]*big.Int{zz.Int(1)}, len(a)))}))
		}
	}
	c.confirm(t)
}

func TestEchelonAndKernelAgainstGP(t *testing.T) {
	var c claims
	for _, a := range append(samples(3, false), random(task.Rand(3), 30, 50, 8)) {
		e := EchelonOf(nil, a)
		c.add("A=%s;matrank(A)==%d&&matrank(A)==%d", gp(a), Rank(nil, a), len(e.Pivots))
		want := bareiss(nil, a, true)
		want.normalize()
		if !slices.Equal(e.Pivots, want.Pivots) || !same(e.Numerators, want.Numerators) || e.Denominator.Cmp(want.Denominator) != 0 || !e.spans(nil, a) {
			t.Errorf("the echelon forms of %.300s differ", gp(a))
		}
		if kernel := Kernel(nil, a); len(kernel) != len(e.Free) {
			t.Errorf("the kernel of %.300s has rank %d", gp(a), len(kernel))
		} else if len(kernel) > 0 {
			c.add("hnf(matkerint(%s)~)==%s", gp(a), gp(kernel))
		}
	}
	c.confirm(t)
}

func TestHermiteAndSmithAgainstGP(t *testing.T) {
	var c claims
	for _, a := range samples(4, false) {
		if len(a) > 15 && MaxBits(a...) > 60 {
			continue // gp takes seconds
		}
		before := gp(a)
		h, u := HermiteTransform(nil, a)
		basis, s := Hermite(nil, a), SmithOf(nil, a, true)
		if !same(Mul(nil, u, a), h) || !same(h[:len(basis)], basis) || Det(nil, u).BitLen() != 1 {
			t.Errorf("Hermite's transformation of %.300s is wrong", before)
		}
		diagonal := NewInts(len(a), Width(a))
		for i, d := range SmithOf(nil, a, false).Divisors {
			diagonal[i][i] = d
		}
		if !same(Mul(nil, Mul(nil, s.U, a), s.V), diagonal) || Det(nil, s.U).BitLen() != 1 || Det(nil, s.V).BitLen() != 1 {
			t.Errorf("Smith's transformations of %.300s are wrong", before)
		}
		if len(basis) > 0 {
			c.add("hnf(%s)==%s", before, gp(basis))
			c.add("Mat(Vecrev(select(d->d,matsnf(%s))))==%s", gp(basis), gp(Ints{s.Divisors}))
		}
		if gp(a) != before {
			t.Error("the argument changed")
		}
	}
	c.confirm(t)
}

// Entries of many sizes take the words up to their limit, and past it.
func TestShortAgreesWithLong(t *testing.T) {
	r, answered := task.Rand(8), 0
	for range 1500 {
		a := awkward(r, 1+r.IntN(5), 1+r.IntN(5), 1+r.IntN(1+r.IntN(62)))
		if MaxBits(a...) > 62 {
			continue
		}
		short := func() *Short { return &Short{len(a), Width(a), slices.Concat(toWords(a)...), 0} }
		long := func(z *Short, rows int) Ints {
			a := NewInts(rows, z.Columns)
			for k, x := range slices.Concat(a...) {
				x.SetInt64(z.Entries[k])
			}
			return a
		}
		z, want := short(), bareiss(nil, a, true)
		if pivots, last, ok := z.Bareiss(nil, true); ok {
			got := Echelon{Numerators: columnsOf(long(z, len(pivots)), want.Free), Denominator: big.NewInt(last)}
			if len(pivots) == len(a) && last != want.Denominator.Int64() {
				t.Errorf("%s has the minor %d", gp(a), last)
			}
			got.normalize()
			want.normalize()
			answered++
			if !slices.Equal(pivots, want.Pivots) || !same(got.Numerators, want.Numerators) || got.Denominator.Cmp(want.Denominator) != 0 {
				t.Errorf("the echelon forms of %s differ", gp(a))
			}
		}
		if short().HasFullRank() && len(want.Pivots) < min(len(a), Width(a)) {
			t.Errorf("%s has no full rank", gp(a))
		}
		z = short()
		if rank, ok := z.Hermite(); ok && !same(long(z, rank), Hermite(nil, a)) {
			t.Errorf("the Hermite forms of %s differ", gp(a))
		}
		if d, ok := short().Divisors(); ok && fmt.Sprint(d) != fmt.Sprint(SmithOf(nil, a, false).Divisors) {
			t.Errorf("%s has the divisors %v", gp(a), d)
		}
	}
	if answered < 500 {
		t.Errorf("words sufficed only %d times", answered)
	}
}

func TestSystemsModuloNAgainstGP(t *testing.T) {
	var c claims
	r := task.Rand(5)
	for range 100 {
		a, m := awkward(r, 1+r.IntN(5), 1+r.IntN(5), 5), zz.Int(2+r.IntN(70))
		b := random(r, 1, Width(a), 5)
		c.add("A=%s;hnf(matconcat([A;%v*matid(#A)]))==%s", gp(a), m, gp(HermiteMod(nil, a, m)))
		c.add("A=%s;hnf(matsolvemod(A~,%v,0,1)[2]~)==%s", gp(a), m, gp(KernelMod(nil, a, m)))
		if x, ok := SolveMod(nil, a, b, m); ok {
			c.add("(%s*%s-%s)%%%v==0", gp(x), gp(a), gp(b), m)
		} else {
			c.add("matsolvemod(%s~,%v,%s[1,]~)===0", gp(a), m, gp(b))
		}
	}
	c.confirm(t)
}

// Entries near m fill the slots, and the moduli end at and around the end of a word.
func TestShrinkDet(t *testing.T) {
	r := task.Rand(9)
	for range 200 {
		n, m := 1+r.IntN(9), new(big.Int).Lsh(zz.Int(1), uint(32*(1+r.IntN(5))-r.IntN(3)))
		m.Sub(m, zz.Int(r.IntN(3)))
		a := awkward(r, n, n, []int{2, 200}[r.IntN(2)])
		for _, x := range slices.Concat(a...) {
			x.Mod(x, m)
		}
		factor, rest := ShrinkDet(nil, a, m)
		if difference := zz.Sub(Det(nil, a), zz.Mul(factor, Det(nil, rest))); new(big.Int).Mod(difference, m).Sign() != 0 {
			t.Errorf("modulo %v, %s leaves %v and %s", m, gp(a), factor, gp(rest))
		}
		for _, row := range rest {
			if new(big.Int).ModInverse(row[len(row)-1], m) != nil {
				t.Errorf("modulo %v, %s has a pivot left", m, gp(rest))
			}
		}
	}
}

func lift(a Limbs) Ints {
	z := NewInts(a.Rows, a.Columns)
	for i, row := range z {
		for j := range row {
			row[j] = a.F.Big(a.At(i, j))
		}
	}
	return z
}

// Here the determinant fits a word, but Euclid's steps do not without it as a modulus.
func TestShortHermiteModuloAMinor(t *testing.T) {
	r := task.Rand(9)
	for range 200 {
		n := 2 + r.IntN(6)
		a := NewInts(n+r.IntN(3), n)
		for _, x := range slices.Concat(a...) {
			x.SetInt64(r.Int64N(1<<(56/n)) - 1<<(55/n))
		}
		z := Short{Rows: len(a), Columns: n, Entries: slices.Concat(toWords(a)...)}
		rank, ok := z.Hermite()
		if want := slices.Concat(toWords(Hermite(nil, a))...); !ok || !slices.Equal(z.Entries[:rank*n], want) {
			t.Errorf("the Hermite form of %s is %v, %v", gp(a), z.Entries, ok)
		}
	}
}

// Residues whose digits are all at an extreme fill the sums of the kernel, and the sizes cross its tiles and chunks.
func TestProductsModuloWords(t *testing.T) {
	r := task.Rand(7)
	for _, size := range []int{3, 23, 24, 25, 29, 32, 33, 45, 46, 47, 60, 61, 62, 63, 64} {
		F := primeField(primeBelow(uint64(1)<<size - 1))
		p, digits := F.Char().Uint64(), 1+min(2, (size-1)/oneDigitBits+size/(twoDigitBits+1))
		width, extreme := (size+digits-1)/digits, p/2
		for k := range digits - 1 {
			extreme = extreme&^((1<<width-1)<<(k*width)) | (1<<(width-1)-1)<<(k*width)
		}
		a, b := NewLimbs(F, 25, 600), NewLimbs(F, 600, 25)
		for k := range a.Entries {
			a.Entries[k], b.Entries[k] = extreme, p-extreme
			if k/600%2 == 1 {
				a.Entries[k] = r.Uint64N(p)
			}
			if k%25 > 12 {
				b.Entries[k] = r.Uint64N(p)
			}
		}
		want := NewLimbs(F, 25, 25)
		b.apply(want.Entries, a.Entries)
		for _, path := range limb.Paths() {
			limb.Using(path, func() {
				if !slices.Equal(a.Mul(nil, b).Entries, want.Entries) {
					t.Errorf("%v: wrong product modulo %v", path, F.Char())
				}
			})
		}
	}
}

func TestPrimeFieldsAgainstGP(t *testing.T) {
	var c claims
	r := task.Rand(6)
	for _, path := range limb.Paths() {
		limb.Using(path, func() {
			for _, p := range []uint64{2, 3, 65521, 1<<31 - 1, 1<<61 - 1, 1<<64 - 59} {
				for _, n := range []int{1, 5, 28, 66} {
					if n > 64 && p > 2 && testenv.Level() == 0 {
						continue
					}
					F := primeField(p)
					a := awkward(r, n, n, 3)
					A := Residues(F, a)
					c.add("A=Mod(%s,%d);matdet(A)==%v&&Mat(Vecrev(charpoly(A)))==%s", gp(a), p, F.Big(A.Det(nil)), gp(lift(Limbs{F, 1, n + 1, A.CharPoly(nil)})))

					A = Residues(F, awkward(r, n+r.IntN(9), n+r.IntN(9), 3))
					e := A.Echelon(nil)
					c.add("matrank(Mod(%s,%d))==%d", gp(lift(A)), p, len(e.Pivots))
					rest := Echelon{Profile: e.Profile, Numerators: lift(e.Rest)}
					if !rest.isEchelon() || !slices.Equal(A.pick(e.Pivots).Mul(nil, e.Rest).Entries, A.pick(e.Free).Entries) {
						t.Errorf("%v: wrong echelon form of size %d modulo %d", path, n, p)
					}
				}
			}
		})
	}
	c.confirm(t)
}
