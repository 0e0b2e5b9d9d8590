// Package nt is computational number theory: integers, finite fields, rings of
// residues, p-adic and real numbers, polynomials, matrices and elliptic curves. Every value displays itself in a
// notebook, and the algorithms can show their working.
//
//	E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF("2^61 - 1")), -5, 13))
//	fmt.Println(E.Order())
//
// In a Hasse cell, [Must] is implied, and operators stand for the methods Add, Sub, Mul,
// Div, Mod, Neg, Pow, Equal and Cmp: 2*P - Q is P.Mul(2).Sub(Q).
//
// # Values
//
// Values are immutable and safe to share between goroutines. A returned
// *big.Int or slice is the caller's own. A [Curve] or [Cubic] is held by pointer,
// and everything else by value. Compare with Equal: in a program, == does not
// compile for elements, polynomials and points.
//
// A number of the mathematics, such as a prime, a multiplier or a bound, is an
// argument of type [Number]: a Go integer, a *big.Int, a *big.Rat, an [Element] or
// a string. An index, a precision or a number of bits is an int. A result is a
// *big.Int unless it is sure to be small, as a degree or a sieved prime is.
//
// A record, such as [PointCount], may gain fields. So name the fields in a
// literal, and do not compare records with ==.
//
// # Errors
//
// What can fail on a user's input returns an error that names the cause.
// Arithmetic panics, with such an error, on a division by zero or on mixed rings;
// so does a question that has no meaning over the ring at hand.
//
// # Long work
//
// Long work takes an [Option] for cancellation, threads and progress, and then
// returns an error too. A plain question, such as [Curve.Order], returns one value
// and names the form that takes options. In a notebook the stop button and the
// progress bar need no option. Random choices depend on [Seed] alone. No time here
// is independent of the data, so the package is not for secret keys.
package nt
