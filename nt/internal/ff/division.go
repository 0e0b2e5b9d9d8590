package ff

import (
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// DivRem divides the polynomial a by b, whose last coefficient is not zero, by
// the schoolbook method. It overwrites a, and returns the start of it that
// holds the remainder, trimmed. Unless q is nil, it gets the quotient: one
// coefficient more than a has beyond b.
func DivRem(F Field, q, a, b Vec) Vec {
	w, s := F.Limbs(), limb.Borrow()
	defer s.Return()
	top := len(b) - w
	inverse, c := s.Copy(b[top:]), s.Take(w)
	monic := IsOne(F, inverse)
	if !monic {
		F.Inv(inverse, inverse)
	}
	for i := len(a) - len(b); i >= 0; i -= w {
		if len(b) > 1024 {
			task.Poll()
		}
		if copy(c, a[i+top:]); !monic {
			F.Mul(c, c, inverse)
		}
		if q != nil {
			copy(q[i:], c)
		}
		if !IsZero(c) {
			F.Neg(c, c)
			F.VecAddMul(a[i:i+top], b[:top], c)
		}
	}
	return Trim(F, a[:min(top, len(a))])
}

// InvSeries fills z, which does not overlap a, with the power series 1/a, by
// Newton's iteration. It panics with [ErrDivisionByZero] if a starts with zero.
func InvSeries(F Field, z, a Vec) {
	w := F.Limbs()
	switch {
	case len(a) == 0:
		panic(ErrDivisionByZero)
	case len(z) == 0:
		return
	case len(z) == w:
		F.Inv(z, a[:w])
		return
	}
	known := (len(z)/w + 1) / 2 * w
	InvSeries(F, z[:known], a)
	s := limb.Borrow()
	defer s.Return()
	t := s.Take(len(z))
	F.PolyMul(t, a, z[:known])
	F.VecNeg(t[known:], t[known:])
	F.PolyMul(z[known:], t[known:], z[:known])
}
