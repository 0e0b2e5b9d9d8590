package mathml

import (
	"slices"
	"strings"
)

// premises gives the number that each inference of the package bussproofs takes.
var premises = map[string]int{
	`\AxiomC`: 0, `\AXC`: 0, `\UnaryInfC`: 1, `\UIC`: 1, `\BinaryInfC`: 2, `\BIC`: 2, `\TrinaryInfC`: 3, `\TIC`: 3,
	`\QuaternaryInfC`: 4, `\QuinaryInfC`: 5,
}

// proofTree reads a proof after its \begin{prooftree}. It is written in postfix
// order: an inference takes its premises from a stack, and becomes a fraction.
func (p *parser) proofTree() *node {
	var stack []*node
	left, right, ruled := row(), row(), true
	for t := p.next(); t != `\end`; t = p.next() {
		count, inference := premises[t]
		switch {
		case t == `\LeftLabel` || t == `\LL`:
			left = p.text(p.rawArgument(t), "")
		case t == `\RightLabel` || t == `\RL`:
			right = p.text(p.rawArgument(t), "")
		case strings.HasSuffix(t, "Line"):
			ruled = t != `\noLine`
		case !inference:
			fail("unexpected %q in a proof tree", t)
		case count > len(stack):
			fail("%s lacks a premise", t)
		case count == 0:
			stack = append(stack, p.text(p.rawArgument(t), ""))
		default:
			above := line{cells: slices.Clone(stack[len(stack)-count:])}
			step := element("mfrac", table([]line{above}, environment{columns: "c"}), p.text(p.rawArgument(t), ""))
			if !ruled {
				step.set("linethickness", "0")
			}
			stack = append(stack[:len(stack)-count], row(left, styled(displayStyle, step), right))
			left, right, ruled = row(), row(), true
			if p.inferences++; p.inferences > maxDepth {
				fail("the proof tree is too large")
			}
		}
	}
	p.word(`\end`)
	return row(stack...)
}
