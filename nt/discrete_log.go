package nt

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/dlog"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/group"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/pairing"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// DiscreteLog returns the least k ≥ 0 with k·base = P, on a curve over a finite field.
//
// It is the method of Pohlig and Hellman. A prime ℓ of the order of the base
// costs about √ℓ additions: by baby steps and giant steps below 2³², and above
// by Pollard's rho, in little memory. A prime above 2⁷² is refused.
func (P Point) DiscreteLog(base Point, opts ...Option) (*big.Int, error) {
	s, err := P.DiscreteLogSteps(base, opts...)
	return s.Log, err
}

// A DiscreteLogStep is a discrete logarithm modulo one prime power.
type DiscreteLogStep struct {
	Prime    *big.Int
	Exponent int
	Digits   []*big.Int // of Residue in base Prime, least first; each took one search
	Residue  *big.Int
	Rho      bool // the searches were Pollard's rho, not baby steps and giant steps
}

// DiscreteLogSteps is a discrete logarithm with its working.
type DiscreteLogSteps struct {
	Log   *big.Int
	Order *big.Int // of the base
	Steps []DiscreteLogStep
}

// DiscreteLogSteps returns [Point.DiscreteLog] with a row for each prime of the order of the base.
func (P Point) DiscreteLogSteps(base Point, opts ...Option) (steps DiscreteLogSteps, err error) {
	defer task.Catch(&err)
	E, s := P.Curve(), newSettings(opts)
	B := E.own(base)
	order := base.orderFactors(s, "DiscreteLog")
	n := integer.Product(order)
	var rows []group.Step
	if P.Mul(n).IsZero() && pairing.Weil(E.c, n, P.p, B).IsOne() {
		steps.Log, rows = dlog.OnCurve(s.task, E.c.Finite(), P.p.Finite(), B.Finite(), order)
	}
	if steps.Log == nil {
		return steps, fmt.Errorf("%v is not a multiple of %v", P, base)
	}
	steps.Order = n
	for _, row := range rows {
		steps.Steps = append(steps.Steps, DiscreteLogStep{new(big.Int).Set(row.P), row.E, row.Digits, row.Residue, row.Rho})
	}
	return steps, nil
}

func (s DiscreteLogSteps) table() *display.Table {
	if s.Log == nil {
		return unsetTable()
	}
	table := display.NewTable(nil, display.LaTeX(`\ell^e`), "method", "digits, least first", display.LaTeX(`k \bmod \ell^e`))
	for _, step := range s.Steps {
		method := "baby steps and giant steps"
		if step.Rho {
			method = "Pollard's rho"
		}
		table.Add(display.LaTeX(format.Power(step.Prime.String(), step.Exponent).TeX), method, step.Digits, step.Residue)
	}
	table.Note = display.Line{"The logarithm is ", s.Log, " modulo ", s.Order, "."}
	return table
}

// String writes a row for each prime.
func (s DiscreteLogSteps) String() string { return s.table().String() }

// HTML shows a row for each prime.
func (s DiscreteLogSteps) HTML() string { return s.table().HTML() }
