package nt

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// readPadicWeierstrass is readWeierstrass for an equation with O(…), whose coefficients keep their precision.
func readPadicWeierstrass(K *ring.Ring, equation string) []Number {
	a := padicEquations{K.FractionField()}
	f := task.Must(ring.Read(K, equation, expr.ParseEquation, func(tree *expr.Node) (weierstrassTerms, error) { return expr.Eval(tree, a) }))
	return aInvariants(func(i, j int32) ring.Elem {
		if c, ok := f[bidegree{i, j}]; ok {
			return c
		}
		return a.K.Zero()
	}, func() string { return equation })
}

// A bidegree stands for xⁱyʲ.
type bidegree struct{ i, j int32 }

// weierstrassTerms are those of a polynomial in which 2i + 3j ≤ 6. A term that is absent is exactly zero.
type weierstrassTerms map[bidegree]ring.Elem

func (f weierstrassTerms) add(m bidegree, c ring.Elem) {
	if before, ok := f[m]; ok {
		c = c.Add(before)
	}
	f[m] = c
}

func (f weierstrassTerms) constant() (c ring.Elem, ok bool) {
	c, ok = f[bidegree{}]
	return c, ok && len(f) == 1
}

// padicEquations evaluates a formula as such terms. Package mpoly takes only exact coefficients.
type padicEquations struct{ K *ring.Ring }

var errNotWeierstrass = errors.New("a Weierstrass equation has only the terms y², xy, y, x³, x², x and a constant")

func (a padicEquations) Constant(q *big.Rat) (weierstrassTerms, error) {
	c, err := a.K.Rat(q)
	return weierstrassTerms{{}: c}, err
}

func (a padicEquations) Variable(name string) (weierstrassTerms, error) {
	switch x, y := a.K.Coordinates(); name {
	case x:
		return weierstrassTerms{{1, 0}: a.K.One()}, nil
	case y:
		return weierstrassTerms{{0, 1}: a.K.One()}, nil
	}
	c, err := a.K.Named(name)
	return weierstrassTerms{{}: c}, err
}

func (padicEquations) Neg(f weierstrassTerms) weierstrassTerms {
	z := weierstrassTerms{}
	for m, c := range f {
		z[m] = c.Neg()
	}
	return z
}

func (padicEquations) Sum(parts []weierstrassTerms) weierstrassTerms {
	z := weierstrassTerms{}
	for _, f := range parts {
		for m, c := range f {
			z.add(m, c)
		}
	}
	return z
}

func (padicEquations) Mul(f, g weierstrassTerms) (weierstrassTerms, error) {
	z := weierstrassTerms{}
	// Sums lose digits to the ring's cap in a way that depends on their order, so that is fixed.
	for _, m := range [...]bidegree{{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}, {3, 0}, {0, 2}} {
		c, ok := f[m]
		for n, d := range g {
			product := bidegree{m.i + n.i, m.j + n.j}
			switch {
			case !ok:
			case 2*product.i+3*product.j > 6:
				return nil, errNotWeierstrass
			default:
				z.add(product, c.Mul(d))
			}
		}
	}
	return z, nil
}

func (a padicEquations) Div(f, g weierstrassTerms) (weierstrassTerms, error) {
	c, ok := g.constant()
	if !ok {
		return nil, errNotWeierstrass
	}
	return a.Mul(f, weierstrassTerms{{}: c.Inv()})
}

func (a padicEquations) Pow(f weierstrassTerms, e *big.Int) (z weierstrassTerms, err error) {
	if c, ok := f.constant(); ok {
		return weierstrassTerms{{}: c.PowBig(e)}, nil
	}
	if e.Sign() < 0 || e.BitLen() > 2 {
		return nil, errNotWeierstrass
	}
	z = weierstrassTerms{{}: a.K.One()}
	for k := e.Int64(); k > 0 && err == nil; k-- {
		z, err = a.Mul(z, f)
	}
	return z, err
}

func (a padicEquations) BigO(f weierstrassTerms) (weierstrassTerms, error) {
	c, ok := f.constant()
	if !ok {
		return nil, fmt.Errorf("O(…) must hold a power of %v", a.K.Valued().Uniformizer())
	}
	c, err := a.K.BigOOf(c)
	return weierstrassTerms{{}: c}, err
}
