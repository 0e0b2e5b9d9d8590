package ff

// TraceOne returns the first power of the generator that has trace 1, in a
// field of characteristic 2.
func TraceOne(F Field) Elem {
	d, trace := Int(F, 1), New(F.Prime())
	for F.Trace(trace, d); IsZero(trace); F.Trace(trace, d) {
		F.Mul(d, d, F.Gen())
	}
	return d
}

// SolveQuadratic reports whether z² + z = c has a solution, in a field of
// characteristic 2, and if so sets z to one; the other is z + 1. It takes n
// multiplications and 2n squarings, by the additive form of Hilbert's Theorem 90.
func SolveQuadratic(F Field, z, c Elem) bool {
	trace := New(F.Prime())
	if F.Trace(trace, c); !IsZero(trace) {
		return false
	}
	d, sum, root, term := TraceOne(F), append(Elem(nil), c...), New(F), New(F)
	for range F.Degree() - 1 {
		F.Sqr(root, root)
		F.Sqr(sum, sum)
		F.Mul(term, sum, d)
		F.Add(root, root, term)
		F.Add(sum, sum, c)
	}
	copy(z, root)
	return true
}
