package ff

// A Calc does the arithmetic of F with a new element for each result, so that
// a formula outside a hot loop reads as it is printed.
type Calc struct{ F Field }

// Int returns the image of k.
func (c Calc) Int(k int64) Elem { return Int(c.F, k) }

// Add returns the sum of its arguments.
func (c Calc) Add(terms ...Elem) Elem {
	z := New(c.F)
	for _, x := range terms {
		c.F.Add(z, z, x)
	}
	return z
}

// Sub returns x − y.
func (c Calc) Sub(x, y Elem) Elem { z := New(c.F); c.F.Sub(z, x, y); return z }

// Neg returns −x.
func (c Calc) Neg(x Elem) Elem { z := New(c.F); c.F.Neg(z, x); return z }

// Mul returns the product of its arguments.
func (c Calc) Mul(x, y Elem, more ...Elem) Elem {
	z := New(c.F)
	c.F.Mul(z, x, y)
	for _, w := range more {
		c.F.Mul(z, z, w)
	}
	return z
}

// Sqr returns x².
func (c Calc) Sqr(x Elem) Elem { z := New(c.F); c.F.Sqr(z, x); return z }

// Times returns k·x.
func (c Calc) Times(k int64, x Elem) Elem { z := New(c.F); c.F.MulInt64(z, x, k); return z }

// Div returns x/y.
func (c Calc) Div(x, y Elem) Elem { z := New(c.F); c.F.Div(z, x, y); return z }

// Frobenius returns x^(pᵏ).
func (c Calc) Frobenius(x Elem, k int) Elem { z := New(c.F); c.F.Frobenius(z, x, k); return z }
