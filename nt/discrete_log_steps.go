package nt

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/format"
)

// A DiscreteLogStep is a discrete logarithm modulo one prime power.
type DiscreteLogStep struct {
	Prime    *big.Int
	Exponent int
	Digits   []*big.Int // of Residue in base Prime, least first; each took one search
	Residue  *big.Int
	Rho      bool           // the searches were Pollard's rho
	Method   string         // in words
	Index    *IndexCalculus // the working of the last digit, if that was index calculus
}

// IndexCalculus is the working of a logarithm in the subgroup of prime order ℓ of GF(P). All its
// logarithms are to the base Generator, modulo the power of ℓ in P − 1. The digit is that of Target over that of Base.
type IndexCalculus struct {
	P, Modulus   *big.Int
	Generator    int
	Relations    int // the number of linear equations that gave Logs
	Primes       []int
	Logs         []*big.Int // of Primes
	Target, Base SmoothShift
}

// A SmoothShift says that Element·Generator^Shift ≡ Fraction, whose primes have known logarithms.
type SmoothShift struct {
	Element, Shift *big.Int
	Fraction       Factorization
	Log            *big.Int // of Element
}

// An IntervalSearch looked for the logarithm among First + j·Step, for 0 ≤ j < Count.
type IntervalSearch struct {
	First, Step, Count *big.Int
	Method             string // in words
	Operations         int    // in the group
}

// DiscreteLogSteps is a discrete logarithm with its working.
type DiscreteLogSteps struct {
	Log    *big.Int
	Order  *big.Int // of the base; nil if a [KnownInterval] made it needless
	Steps  []DiscreteLogStep
	Search *IntervalSearch // of what the steps left of a [KnownInterval]; or nil
}

func (s DiscreteLogSteps) tables() (tables []*display.Table) {
	if s.Log == nil {
		return []*display.Table{unsetTable()}
	}
	table := display.NewTable(nil, display.LaTeX(`\ell^e`), "method", "digits, least first", display.LaTeX(`k \bmod \ell^e`))
	for _, step := range s.Steps {
		table.Add(display.LaTeX(format.Power(step.Prime.String(), step.Exponent).TeX), step.Method, step.Digits, step.Residue)
		if step.Index != nil {
			tables = append(tables, step.Index.tables()...)
		}
	}
	if tables != nil {
		table.Caption = "The logarithm modulo each prime power"
	}
	if len(s.Steps) > 0 || s.Search == nil {
		tables = append(tables, table)
	}
	if search := s.Search; search != nil {
		table = display.NewTable("The search of the interval", "candidates", "from", "in steps of", "method", "operations")
		table.Add(search.Count, search.First, search.Step, search.Method, search.Operations)
		tables = append(tables, table)
	}
	table.Note = display.Line{"The logarithm is ", s.Log, "."}
	if s.Order != nil {
		table.Note = display.Line{"The logarithm is ", s.Log, " modulo ", s.Order, "."}
	}
	return tables
}

func (c *IndexCalculus) tables() []*display.Table {
	logs := display.NewTable(display.Line{fmt.Sprintf("%d relations give logarithms to the base %d modulo ", c.Relations, c.Generator), c.Modulus}, "prime", "logarithm")
	logs.MaxRows, logs.Rest = 8, "the field Index of the step has them all"
	for i, q := range c.Primes {
		logs.Add(q, c.Logs[i])
	}
	shifts := display.NewTable("In the subgroup of prime order, each element is shifted to a fraction of those primes", "", display.LaTeX("x"), display.LaTeX("s"), display.LaTeX(fmt.Sprintf(`x \cdot %d^s`, c.Generator)), display.LaTeX(`\log x`))
	shifts.Add("target", c.Target.Element, c.Target.Shift, c.Target.Fraction, c.Target.Log)
	shifts.Add("base", c.Base.Element, c.Base.Shift, c.Base.Fraction, c.Base.Log)
	return []*display.Table{logs, shifts}
}

// String writes a row for each prime.
func (s DiscreteLogSteps) String() string {
	return strings.Join(mapSlice(s.tables(), (*display.Table).String), "\n\n")
}

// HTML shows a row for each prime.
func (s DiscreteLogSteps) HTML() string {
	return strings.Join(mapSlice(s.tables(), (*display.Table).HTML), "")
}
