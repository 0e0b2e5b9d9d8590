// Package expr reads numbers, polynomials and equations as people write and
// paste them: 2^255 - 19, 2**61-1, 0xFF, 3x^2, x² − 1, 1 + O(7^3).
//
// [Parse] builds a tree in which every part without a variable is already one
// exact rational. [Eval] carries the tree into any ring.
package expr

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// MaxDepth is how deeply brackets, signs and powers may nest.
const MaxDepth = 1000

type operation int

const (
	constant operation = iota
	variable
	sum
	product
	power // of args[0], to the integer in number
	bigO
)

// A Node is a parsed expression.
type Node struct {
	op     operation
	number *big.Rat
	name   string
	args   []*Node
	invert []bool // for each argument: subtract it, or divide by it

	exponentLetters string // of the whole text, at its root: see CheckExponents
}

// Parse reads an expression.
func Parse(text string) (*Node, error) {
	sides, err := parseSides(text)
	if err != nil {
		return nil, err
	}
	if len(sides) > 1 {
		return nil, Unreadable(text, errors.New(`unexpected "="`))
	}
	return sides[0], nil
}

// ParseEquation reads "left = right" as left − right, or a bare expression.
func ParseEquation(text string) (*Node, error) {
	sides, err := parseSides(text)
	if err != nil {
		return nil, err
	}
	return &Node{op: sum, args: sides, invert: []bool{false, true}[:len(sides)], exponentLetters: sides[0].exponentLetters}, nil
}

// Unreadable says which text caused err.
func Unreadable(text string, err error) error {
	return fmt.Errorf("cannot read %s: %w", strconv.Quote(Abridge(text)), err)
}

// Abridge leaves out the middle of a text that would bury the rest of a message.
func Abridge(text string) string {
	if runes := []rune(text); len(runes) > 60 {
		return string(runes[:40]) + "…" + string(runes[len(runes)-15:])
	}
	return text
}

// Variables returns the names in n, in order of first appearance.
func (n *Node) Variables() []string {
	var names []string
	var visit func(*Node)
	visit = func(n *Node) {
		// Nobody needs more, and the search stays linear.
		if n.op == variable && len(names) < 100 && !slices.Contains(names, n.name) {
			names = append(names, n.name)
		}
		for _, arg := range n.args {
			visit(arg)
		}
	}
	visit(n)
	return names
}

// CheckExponents refuses a text with a number such as 2e+1, if its letter is also
// a variable of the text or a generator of the ring.
func (n *Node) CheckExponents(generators ...string) error {
	for _, letter := range []string{"e", "E"} {
		if strings.Contains(n.exponentLetters, letter) && (slices.Contains(generators, letter) || slices.Contains(n.Variables(), letter)) {
			return fmt.Errorf("%s is a name here, so a term such as 2%[1]s+1 is ambiguous: write 2*%[1]s+1, or 2*10^1", letter)
		}
	}
	return nil
}

type parser struct {
	tokens []token
	depth  int
	folder folder
}

func parseSides(text string) ([]*Node, error) {
	s, err := scan(text)
	if err != nil {
		return nil, Unreadable(text, err)
	}
	if len(s.tokens) == 1 {
		return nil, Unreadable(text, errors.New("it is empty"))
	}
	p := parser{tokens: s.tokens}
	var sides []*Node
	for more := true; more; more = len(sides) == 1 && p.accept('=') {
		side, err := p.sum()
		if err != nil {
			return nil, Unreadable(text, err)
		}
		sides = append(sides, side)
	}
	if p.peek() != tokenEnd {
		return nil, Unreadable(text, fmt.Errorf("unexpected %v", p.tokens[0]))
	}
	sides[0].exponentLetters = s.exponentLetters
	return sides, nil
}

func (p *parser) peek() rune { return p.tokens[0].kind }

func (p *parser) accept(kind rune) bool {
	found := p.peek() == kind
	if found {
		p.tokens = p.tokens[1:]
	}
	return found
}

func (n *Node) add(arg *Node, invert bool) {
	n.args, n.invert = append(n.args, arg), append(n.invert, invert)
}

func (p *parser) sum() (*Node, error) {
	n := &Node{op: sum}
	for minus := false; ; {
		term, err := p.product()
		if err != nil {
			return nil, err
		}
		n.add(term, minus)
		minus = p.accept('-')
		if !minus && !p.accept('+') {
			return p.folder.fold(n)
		}
	}
}

func (p *parser) product() (*Node, error) {
	n := &Node{op: product}
	for divide, numeric := false, true; ; {
		factor, err := p.signed()
		if err != nil {
			return nil, err
		}
		n.add(factor, divide)
		numeric = numeric && factor.op == constant
		switch next := p.peek(); {
		case p.accept('*'), p.accept('/'):
			divide = next == '/'
		case next == tokenNumber:
			return nil, errors.New("an operator is missing before a number")
		case next != tokenName && next != '(':
			return p.folder.fold(n)
		case divide && (!numeric || next == '('):
			// 3/4x is (3/4)·x to everyone; x/2y and 6/2(1+2) are not so clear.
			return nil, errors.New("a product after / is ambiguous: add brackets or *")
		default:
			divide = false
		}
	}
}

// signed reads a power with any signs before it. All recursion passes here.
func (p *parser) signed() (*Node, error) {
	p.depth++
	if p.depth > MaxDepth {
		return nil, fmt.Errorf("it is nested more than %d deep", MaxDepth)
	}
	defer func() { p.depth-- }()
	if minus := p.accept('-'); minus || p.accept('+') {
		arg, err := p.signed()
		if err != nil {
			return nil, err
		}
		return p.folder.fold(&Node{op: sum, args: []*Node{arg}, invert: []bool{minus}})
	}
	base, err := p.atom()
	if err == nil && p.accept('!') {
		base, err = factorial(base)
	}
	if err != nil || !p.accept('^') {
		return base, err
	}
	exponent, err := p.signed()
	if err != nil {
		return nil, err
	}
	if exponent.op != constant || !exponent.number.IsInt() {
		return nil, errors.New("an exponent must be an integer")
	}
	return p.folder.fold(&Node{op: power, args: []*Node{base}, number: exponent.number})
}

func (p *parser) atom() (*Node, error) {
	t := p.tokens[0]
	switch {
	case p.accept(tokenNumber):
		return &Node{op: constant, number: t.number}, nil
	case p.accept(tokenName):
		if t.name != "O" || p.peek() != '(' {
			return &Node{op: variable, name: t.name}, nil
		}
		arg, err := p.atom()
		return &Node{op: bigO, args: []*Node{arg}}, err
	case p.accept('('):
		inner, err := p.sum()
		if err == nil && !p.accept(')') {
			err = fmt.Errorf(`expected ")" but found %v`, p.tokens[0])
		}
		return inner, err
	}
	return nil, fmt.Errorf("expected a number or a variable but found %v", t)
}
