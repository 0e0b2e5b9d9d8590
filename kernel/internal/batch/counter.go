package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"

	"github.com/hasse-nt/hasse/nt"
)

// Methods returns the names that Options.Method may have.
func Methods() []string {
	var names []string
	for _, m := range nt.Methods() {
		names = append(names, m.String())
	}
	return names
}

// A counter counts the curves of one worker.
type counter struct {
	method nt.Method
	group  bool

	// Neighbouring rows mostly share their field, which is costly to check.
	field     nt.Ring
	fieldText [2]string
}

func newCounter(opts Options) (counter, error) {
	method, err := nt.ParseMethod(cmp.Or(opts.Method, nt.Auto.String()))
	return counter{method: method, group: opts.Group}, err
}

func (c *counter) methodName() string {
	if c.method == nt.Auto {
		return ""
	}
	return c.method.String()
}

func (c *counter) count(ctx context.Context, r *row, threads int) (res result, err error) {
	// A fault of ours in one row must not cost the rest of a long sweep.
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	E, err := c.curve(r)
	if err != nil {
		return res, err
	}
	opts := []nt.Option{nt.Context(ctx), nt.Threads(threads)}
	n, err := E.Count(append(opts, nt.Using(c.method))...)
	if err != nil {
		return res, err
	}
	res = result{Order: n.Order.String(), Trace: n.Trace.String(), Method: n.Method.String()}
	if c.group {
		res.Group, err = invariants(E, opts)
	}
	return res, err
}

var bitString = regexp.MustCompile(`^0[xX]0*([2-9a-fA-F]|1[[:xdigit:]])[[:xdigit:]]*$`)

func (c *counter) curve(r *row) (*nt.Curve, error) {
	if err := c.readField(r); err != nil {
		return nil, err
	}
	var coefficients []nt.Number
	for f := fieldA1; f <= fieldA6; f++ {
		if r.values[f] == "" {
			coefficients = append(coefficients, 0)
			continue
		}
		text, err := r.number(f)
		if err != nil {
			return nil, err
		}
		if c.field.Degree() > 1 && c.field.Characteristic().Bit(0) == 0 && bitString.MatchString(text) {
			return nil, fmt.Errorf("%s is %s, which may be a string of bits or an integer modulo 2: write it as a polynomial", fieldNames[f], shorten(text))
		}
		a, err := c.field.Elem(text)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", fieldNames[f], err)
		}
		coefficients = append(coefficients, a)
	}
	return nt.EllipticCurve(c.field, coefficients...)
}

func (c *counter) readField(r *row) error {
	text := [2]string{r.values[fieldP], r.values[fieldModulus]}
	if text[0] == "" {
		return errors.New("p is missing")
	}
	if text == c.fieldText {
		return nil
	}
	p, err := r.number(fieldP)
	if err != nil {
		return err
	}
	q, err := nt.Int(p)
	if err != nil {
		return fmt.Errorf("p: %w", err)
	}
	var modulus []nt.Number
	if text[1] != "" {
		modulus = append(modulus, text[1])
	}
	F, err := nt.GF(q, modulus...)
	if err == nil {
		c.field, c.fieldText = F, text
	}
	return err
}

// invariants returns the orders of the cyclic factors of the group, largest first.
func invariants(E *nt.Curve, opts []nt.Option) ([]string, error) {
	G, err := E.Group(opts...)
	if err != nil {
		return nil, err
	}
	orders := []string{} // the trivial group has none, and still has the field
	for _, n := range G.Structure() {
		orders = append(orders, n.String())
	}
	return orders, nil
}
