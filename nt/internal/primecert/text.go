package primecert

// The text of a certificate is that of PARI's primecert, in one of three forms:
//
//	p                                for a prime below 2⁶⁴
//	[[N, t, s, a, [x, y]], …]        a chain of curves
//	[N, [p, …, [p, a, text], …]]     primes of N − 1; one above 2⁶⁴ has its witness and its own text

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
)

// Text writes the certificate.
func (c Certificate) Text() string {
	if len(c.Steps) == 0 {
		return c.Prime.String()
	}
	if c.Steps[0].Curve == nil {
		text, _ := factorsText(c.Steps)
		return text
	}
	var parts []string
	for _, s := range c.Steps {
		parts = append(parts, fmt.Sprintf("[%v, %v, %v, %v, [%v, %v]]", s.N, s.Curve.Trace, s.Curve.Cofactor, s.Curve.A, s.Curve.X, s.Curve.Y))
	}
	return "[" + strings.Join(parts, ", ") + "]"
}

// factorsText writes the first step and those that it needs, which follow it depth first. It returns the others.
func factorsText(steps []Step) (text string, rest []Step) {
	var parts []string
	s, rest := steps[0], steps[1:]
	for _, f := range s.Factors {
		if f.Prime.IsUint64() {
			parts = append(parts, f.Prime.String())
			continue
		}
		text, rest = factorsText(rest)
		parts = append(parts, fmt.Sprintf("[%v, %v, %s]", f.Prime, f.Witness, text))
	}
	return fmt.Sprintf("[%v, [%s]]", s.N, strings.Join(parts, ", ")), rest
}

// A node is an integer, or else a list.
type node struct {
	n    *big.Int
	list []node
}

// is reports whether a node is a list with the given shape: i for an integer, and l for a list.
func (v node) is(shape string) bool {
	if len(v.list) != len(shape) {
		return false
	}
	for i, item := range v.list {
		if (shape[i] == 'i') != (item.n != nil) {
			return false
		}
	}
	return true
}

const (
	maxDepth  = 3000
	maxDigits = 40_000
)

// A reader has the text that is left.
type reader struct{ rest string }

// takes skips spaces, and then the symbol if it is there.
func (r *reader) takes(symbol string) (found bool) {
	r.rest, found = strings.CutPrefix(strings.TrimSpace(r.rest), symbol)
	return found
}

func (r *reader) expected(what string) error {
	if r.rest == "" {
		return fmt.Errorf("it ends where %s should come", what)
	}
	return fmt.Errorf("%s should come before %.20q", what, r.rest)
}

func (r *reader) node(depth int) (v node, err error) {
	if !r.takes("[") {
		return r.integer()
	}
	if depth > maxDepth {
		return v, fmt.Errorf("its brackets are over %d deep", maxDepth)
	}
	for !r.takes("]") {
		if len(v.list) > 0 && !r.takes(",") {
			return v, r.expected("a comma or ]")
		}
		item, err := r.node(depth + 1)
		if err != nil {
			return v, err
		}
		v.list = append(v.list, item)
	}
	return v, nil
}

func (r *reader) integer() (v node, err error) {
	rest := strings.TrimLeft(strings.TrimPrefix(r.rest, "-"), "0123456789")
	digits := strings.TrimSuffix(r.rest, rest)
	if len(digits) > maxDigits {
		return v, fmt.Errorf("it has a number of over %d digits", maxDigits)
	}
	n, ok := new(big.Int).SetString(digits, 10)
	if !ok {
		return v, r.expected("an integer or [")
	}
	r.rest = rest
	return node{n: n}, nil
}

// Parse reads a text. It checks the form, and nothing of the mathematics.
func Parse(text string) (c Certificate, err error) {
	r := reader{text}
	v, err := r.node(0)
	if err != nil {
		return c, err
	}
	if r.takes(";"); strings.TrimSpace(r.rest) != "" {
		return c, r.expected("the end")
	}
	switch {
	case v.n != nil:
		return Certificate{Prime: v.n}, nil
	case v.is("il"):
		c.Steps, err = appendFactorSteps(nil, v)
	default:
		c.Steps, err = curveSteps(v)
	}
	if err != nil {
		return Certificate{}, err
	}
	c.Prime = c.Steps[0].N
	return c, nil
}

func curveSteps(v node) (steps []Step, err error) {
	for i, item := range v.list {
		if !item.is("iiiil") || !item.list[4].is("ii") {
			return nil, fmt.Errorf("step %d is not of the form [N, t, s, a, [x, y]]", i+1)
		}
		l, point := item.list, item.list[4].list
		steps = append(steps, Step{N: l[0].n, Curve: &Curve{l[1].n, l[2].n, l[3].n, point[0].n, point[1].n}})
	}
	if steps == nil {
		return nil, errors.New("it has no steps")
	}
	return steps, nil
}

func appendFactorSteps(steps []Step, v node) (_ []Step, err error) {
	at := len(steps)
	steps = append(steps, Step{N: v.list[0].n})
	for _, item := range v.list[1].list {
		f := Factor{Prime: item.n}
		switch {
		case item.n != nil && item.n.IsUint64():
		case item.is("iil") && !item.list[0].n.IsUint64() && item.list[2].is("il"):
			f = Factor{item.list[0].n, item.list[1].n}
			if steps, err = appendFactorSteps(steps, item.list[2]); err != nil {
				return nil, err
			}
		default:
			return nil, fmt.Errorf("a factor in step %d is neither below 2^64, nor of the form [p, a, [p, […]]] with a larger p", at+1)
		}
		steps[at].Factors = append(steps[at].Factors, f)
	}
	return steps, nil
}
