package nt

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/diophantine"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A ContFrac is the continued fraction a₀ + 1/(a₁ + 1/(a₂ + …)).
type ContFrac struct {
	Terms    []*big.Int // all but the first are positive
	Complete bool       // whether no more follow, so that the number is the last convergent
}

// ContinuedFraction expands a rational or real number, in time quasi-linear in its length. Of a number with an error
// it gives only the terms that are proved, which may be none. A float or a decimal string is exact.
// The argument may also be a slice of terms, or a string such as "[3; 7, 16]".
func ContinuedFraction(x Number, opts ...Option) (c ContFrac, err error) {
	defer task.Catch(&err)
	if terms, complete, ok := listedTerms(x); ok {
		return ContFrac{mapSlice(terms, mustInt), complete}.checked(), nil
	}
	low, high := diophantine.Ends(toRealArgument(x, "ContinuedFraction").Argument, "ContinuedFraction")
	return ContFrac{diophantine.Expand(newSettings(opts).task, low, high), low == high}, nil
}

// listedTerms returns the terms of a slice, or of what [ContFrac.String] wrote.
func listedTerms(x Number) (terms []Number, complete, ok bool) {
	text, isText := x.(string)
	if !isText {
		return items(x), true, isList(x)
	}
	text, opens := strings.CutPrefix(strings.TrimSpace(text), "[")
	text, closes := strings.CutSuffix(text, "]")
	parts := strings.Split(strings.Replace(text, ";", ",", 1), ",")
	if last := strings.TrimSpace(parts[len(parts)-1]); last == "…" || last == "..." {
		return items(parts[:len(parts)-1]), false, opens && closes
	}
	return items(parts), true, opens && closes
}

// checked returns c, unless a user has given it terms that no continued fraction has.
func (c ContFrac) checked() ContFrac {
	if c.Complete && len(c.Terms) == 0 {
		panic(task.Faultf("a continued fraction needs a term"))
	}
	for i, a := range c.Terms {
		if a == nil || i > 0 && a.Sign() <= 0 {
			panic(task.Faultf("the terms of a continued fraction after the first are positive, and term %d is %v", i, a))
		}
	}
	return c
}

// Convergent returns the fraction [a₀; a₁, …, aₖ].
func (c ContFrac) Convergent(k int) Element {
	if k < 0 || k >= len(c.checked().Terms) {
		panic(task.Faultf("there is no convergent %d: %d terms are known, and the first has index 0", k, len(c.Terms)))
	}
	return element(ring.SharedRational(diophantine.Value(nil, c.Terms[:k+1])))
}

// maxConvergentBits bounds the size of all the convergents together.
const maxConvergentBits = 1 << 32

// Convergents returns every [ContFrac.Convergent]. It panics if they would take more than about 500 MB.
func (c ContFrac) Convergents() (all []Element) {
	length, total := 0, 0
	for _, a := range c.checked().Terms {
		length += a.BitLen()
		total += 2 * length
	}
	if total > maxConvergentBits {
		panic(task.Faultf("the convergents are too large to list: the limit is %d MB, and Convergent gives one", maxConvergentBits>>23))
	}
	diophantine.Convergents(nil, c.Terms, func(p, q *big.Int) {
		all = append(all, element(ring.SharedRational(bigint.CoprimeFrac(p, q))))
	})
	return all
}

// pieces writes the terms, each with the mark that follows it.
func (c ContFrac) pieces(dots string) []string {
	pieces := mapSlice(c.Terms, (*big.Int).String)
	if !c.Complete {
		pieces = append(pieces, dots)
	}
	for i := range len(pieces) - 1 {
		pieces[i] += string(";,"[min(i, 1)])
	}
	return pieces
}

// String writes [a₀; a₁, a₂], with … at the end if more terms follow.
func (c ContFrac) String() string { return "[" + strings.Join(c.pieces("…"), " ") + "]" }

// LaTeX typesets the terms, and of a long list the first lines.
func (c ContFrac) LaTeX() string {
	const width, maxLines = 80, 12
	lines, pieces := []string{"["}, c.pieces(`\ldots`)
	for i, piece := range pieces {
		if (len(piece) > width || len(lines) > maxLines) && !format.Whole() {
			lines[len(lines)-1] += fmt.Sprintf(`\ldots\ \text{(String() gives the other %d terms)}`, len(c.Terms)-i)
			break
		}
		if i > 0 && len(lines[len(lines)-1])+len(piece) > width {
			lines = append(lines, "")
		}
		lines[len(lines)-1] += piece + " "
	}
	lines[len(lines)-1] += "]"
	if len(lines) == 1 {
		return lines[0]
	}
	return format.Lines(lines...)
}

// BestApproximation returns the last convergent p/q of a rational or real number with q ≤ bound. No
// fraction with such a denominator has a smaller |qx − p|. It is PARI's bestappr(x, bound), and is
// refused if the error of x leaves it in doubt.
func BestApproximation(x, bound Number, opts ...Option) (q Element, err error) {
	defer task.Catch(&err)
	t, limit := newSettings(opts).task, mustPositive(bound, "the bound on the denominator")
	low, high := diophantine.Ends(toRealArgument(x, "BestApproximation").Argument, "BestApproximation")
	best := diophantine.LastConvergent(t, low, limit)
	if low != high && bigint.CmpRat(best, diophantine.LastConvergent(t, high, limit)) != 0 {
		return q, errors.New("the number has too few digits to tell its best approximation with so large a denominator")
	}
	return element(ring.Rational(best)), nil
}
