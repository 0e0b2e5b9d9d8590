package integer

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// residues is arithmetic modulo the number being factored.
type residues struct {
	*limb.Mont
	n *big.Int
}

// newResidues takes an odd n. The kernels need two limbs, so for a word they work modulo a multiple of it.
func newResidues(n *big.Int) *residues {
	if n.IsUint64() {
		multiple := new(big.Int).Lsh(n, 64)
		return &residues{limb.NewMont(multiple.Add(multiple, n)), n}
	}
	return &residues{limb.NewMont(n), n}
}

// integer undoes set.
func (r *residues) integer(x []uint64) *big.Int {
	z := r.vector(1)
	z[0] = 1
	r.Mul(z, z, x)
	return bigint.Mod(new(big.Int), limb.Big(z), r.n)
}

// gcd returns that of n and the first residue of v.
func (r *residues) gcd(v []uint64) *big.Int { return GCD(limb.Big(v[:r.N]), r.n) }

func (r *residues) isProper(d *big.Int) bool { return d.Cmp(one) != 0 && d.Cmp(r.n) != 0 }

// vector returns count zeros.
func (r *residues) vector(count int) []uint64 { return make([]uint64, count*r.N) }

// set makes the first residue of z the Montgomery form of x.
func (r *residues) set(z []uint64, x *big.Int) {
	limb.SetBig(z[:r.N], bigint.Mod(new(big.Int), x, r.n))
	r.Mul(z, z, r.R2)
}

// divisor returns the first proper divisor of n that is its gcd with a residue in v, or nil.
func (r *residues) divisor(v []uint64) *big.Int {
	for i := 0; i < len(v); i += r.N {
		if d := r.gcd(v[i:]); r.isProper(d) {
			return d
		}
	}
	return nil
}

// invert inverts each residue of v. It returns a proper divisor of n if one
// turns up, and leaves a zero as it is.
func (r *residues) invert(v []uint64) *big.Int {
	for i := 0; i < len(v); i += r.N {
		z := v[i : i+r.N]
		if inverse := bigint.ModInverse(new(big.Int), limb.Big(z), r.n); inverse != nil {
			r.set(z, inverse)
			r.Mul(z, z, r.R2)
		} else if d := r.divisor(z); d != nil {
			return d
		}
	}
	return nil
}
