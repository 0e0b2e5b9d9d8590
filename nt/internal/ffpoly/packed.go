package ffpoly

import (
	"github.com/hasse-nt/hasse/nt/internal/bitpoly"
	"github.com/hasse-nt/hasse/nt/internal/ff"
)

// Over GF(2), whatever costs more than a pass over the coefficients is done on packed bits.

// overTwo reports whether F is GF(2).
func overTwo(F ff.Field) bool { return F.Order().BitLen() == 2 && F.Order().Bit(0) == 0 }

// worthPacking reports whether a is over GF(2) and long enough for a division to gain by packing.
func worthPacking(a Poly) bool { return len(a.C) > 64 && overTwo(a.F) }

func (a Poly) packed() bitpoly.Poly { return bitpoly.Pack(a.C) }

func unpacked(F ff.Field, a bitpoly.Poly) Poly { return Poly{F, a.Unpack()} }
