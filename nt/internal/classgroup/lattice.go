package classgroup

// The relations span a lattice in Zⁿ, and the group is the quotient. A relation in which a generator has the
// exponent ±1 expresses it by the others, and both can be struck out. Doing so first for the rarest generators
// leaves a small dense matrix, whose normal forms give the structure.

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// maxEntry bounds the rows that take part in an elimination, so that the results fit an int32.
const maxEntry = 1 << 15

// A rowStep adds factor times the row from to the row to.
type rowStep struct{ to, from, factor int32 }

// A lattice is the relations after the elimination.
type lattice struct {
	definitions [][]Term // in the order of striking; each is a relation whose first term has the exponent −1
	history     []rowStep
	rows        []int // those that are left
	columns     []int
	dense       linalg.Ints
}

// A sparseMatrix counts the entries of its rows and columns that are not 0.
type sparseMatrix struct {
	entries                 [][]int32 // nil for a row that is struck
	rowWeight, columnWeight []int
	largest                 int32
}

func (m *sparseMatrix) add(row, column int, k int32) {
	old := m.entries[row][column]
	m.entries[row][column] = old + k
	m.largest = max(m.largest, old+k, -old-k)
	if (old == 0) != (old+k == 0) {
		change := 1
		if old != 0 {
			change = -1
		}
		m.rowWeight[row] += change
		m.columnWeight[column] += change
	}
}

// pivot returns the lightest row with ±1 in the column, or −1.
func (m *sparseMatrix) pivot(column int) int {
	best := -1
	for i, row := range m.entries {
		if row != nil && (row[column] == 1 || row[column] == -1) && (best < 0 || m.rowWeight[i] < m.rowWeight[best]) {
			best = i
		}
	}
	return best
}

// eliminate strikes out what it can among the first primes of so many generators.
func eliminate(t *task.Task, relations []Relation, primes, generators int) *lattice {
	m := &sparseMatrix{make([][]int32, len(relations)), make([]int, len(relations)), make([]int, generators), 0}
	for i, r := range relations {
		m.entries[i] = make([]int32, generators)
		for _, term := range r.Terms {
			m.add(i, term.Index, int32(term.Exponent))
		}
	}
	l, tried, struck := new(lattice), make([]bool, generators), make([]bool, generators)
	for range primes {
		t.Check()
		column := -1
		for j := range primes {
			if !tried[j] && (column < 0 || m.columnWeight[j] <= m.columnWeight[column]) {
				column = j
			}
		}
		tried[column] = true
		if row := m.pivot(column); row >= 0 && m.largest < maxEntry {
			l.strike(m, row, column)
			struck[column] = true
		}
	}
	for j := range generators {
		if !struck[j] {
			l.columns = append(l.columns, j)
		}
	}
	for i, row := range m.entries {
		if row != nil {
			entries := make([]*big.Int, len(l.columns))
			for k, j := range l.columns {
				entries[k] = zz.Int(int(row[j]))
			}
			l.rows, l.dense = append(l.rows, i), append(l.dense, entries)
		}
	}
	return l
}

func (l *lattice) strike(m *sparseMatrix, row, column int) {
	sign, definition := -m.entries[row][column], []Term{{column, -1}}
	for j, k := range m.entries[row] {
		if k != 0 && j != column {
			definition = append(definition, Term{j, int(sign * k)})
			m.columnWeight[j]--
		}
	}
	m.entries[row], l.definitions = nil, append(l.definitions, definition)
	for i, other := range m.entries {
		if other == nil || other[column] == 0 {
			continue
		}
		factor := other[column]
		for _, term := range definition {
			m.add(i, term.Index, factor*int32(term.Exponent))
		}
		l.history = append(l.history, rowStep{int32(i), int32(row), factor * sign})
	}
}

// A presentation is the quotient by a lattice of full rank, in Smith's form.
type presentation struct {
	invariants []*big.Int
	words      []map[int]*big.Int // for each invariant, its generator as exponents of the old ones
	logs       [][]*big.Int       // for each old generator, its exponents in the new ones
}

// present takes Hermite's form of the dense matrix, in which the entries above a pivot 1 are 0. The last
// column need not be reduced.
func (l *lattice) present(t *task.Task, hermite linalg.Ints, generators int) *presentation {
	var essential []int
	for i, row := range hermite {
		if row[i].BitLen() > 1 || i == len(hermite)-1 {
			essential = append(essential, i)
		}
	}
	core := linalg.Pick(hermite, essential)
	for i, row := range core {
		core[i] = linalg.Pick(row, essential)
	}
	// With U·core·V diagonal, the rows of V are the logarithms, and those of its inverse the generators.
	smith := linalg.SmithOf(t, core, true)
	scaledInverse := linalg.Mul(t, smith.U, core)
	p := &presentation{logs: make([][]*big.Int, generators)}
	for i, d := range slices.Backward(smith.Divisors) {
		if d.BitLen() == 1 {
			break
		}
		word := map[int]*big.Int{}
		for k, j := range essential {
			word[l.columns[j]] = zz.Div(scaledInverse[i][k], d)
			p.logs[l.columns[j]] = append(p.logs[l.columns[j]], zz.Mod(smith.V[k][i], d))
		}
		p.invariants, p.words = append(p.invariants, d), append(p.words, word)
	}
	for i, row := range hermite {
		if slices.Contains(essential, i) {
			continue
		}
		log := p.sum(nil)
		for _, j := range essential {
			p.addTo(log, l.columns[j], zz.Neg(row[j]))
		}
		p.logs[l.columns[i]] = log
	}
	for _, definition := range slices.Backward(l.definitions) {
		t.Check()
		p.logs[definition[0].Index] = p.sum(definition[1:])
	}
	return p
}

// addTo adds k times the logarithm of an old generator.
func (p *presentation) addTo(log []*big.Int, index int, k *big.Int) {
	for i, x := range log {
		x.Mod(x.Add(x, zz.Mul(k, p.logs[index][i])), p.invariants[i])
	}
}

// sum returns the logarithm of a product of old generators.
func (p *presentation) sum(terms []Term) []*big.Int {
	log := make([]*big.Int, len(p.invariants))
	for i := range log {
		log[i] = new(big.Int)
	}
	for _, term := range terms {
		p.addTo(log, term.Index, zz.Int(term.Exponent))
	}
	return log
}
