package pairing

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// flatMiller is miller in place on limbs, for the usual case. It gives up if a line passes
// through Q, or the multiples of P reach O before the last line.
func flatMiller(E *ecff.Curve, n *big.Int, P, Q ecff.Point) (num, den ff.Elem, ok bool) {
	F := E.F
	num, den = ff.Int(F, 1), ff.Int(F, 1)
	slope, line := ff.New(F), ff.New(F)
	room := E.NewPoints(2)
	room.Set(0, P)
	T, next := room.At(0), room.At(1)
	// add multiplies by the function with divisor (T) + (B) − (T + B) − (O), and adds B to T.
	add := func(B ecff.Point) {
		affine := E.Chord(next, slope, line, T, B)
		F.Sub(line, Q.X, T.X)
		if !affine {
			F.Mul(num, num, line)
			T = ecff.Point{}
			return
		}
		F.Mul(line, line, slope)
		F.Add(line, line, T.Y)
		F.Sub(line, Q.Y, line)
		F.Mul(num, num, line)
		F.Sub(line, Q.X, next.X)
		F.Mul(den, den, line)
		T, next = next, T
	}
	for i := n.BitLen() - 2; i >= 0; i-- {
		task.Poll()
		if T.IsZero() {
			return nil, nil, false
		}
		F.Sqr(num, num)
		F.Sqr(den, den)
		add(T)
		if n.Bit(i) == 1 && T.IsZero() {
			return nil, nil, false
		}
		if n.Bit(i) == 1 {
			add(P)
		}
	}
	return num, den, !ff.IsZero(num) && !ff.IsZero(den)
}
