package lll

// The certificate. Let X be any lower triangular integer matrix whose diagonal
// entries are all u, and cⱼ = Σ Xⱼᵢbᵢ/u. Then c*ⱼ = b*ⱼ. If X/u is close to the
// inverse of μ, the cⱼ are nearly orthogonal, and their scalar products, which
// are computed exactly, show how nearly.
//
// Let E hold the cosines between different cⱼ, ε < 1 bound its norm, and eⱼ be
// the length of its row j before the diagonal. The projection of a vector v on
// the span of the cᵢ with i < j has a square of at most Σ ⟨v, cᵢ/|cᵢ|⟩²/(1 − ε).
// Taking cⱼ and bₖ for v gives, with mₖⱼ = ⟨bₖ, cⱼ⟩/|cⱼ|²,
//
//	1 − eⱼ²/(1 − ε) ≤ |b*ⱼ|²/|cⱼ|² ≤ 1,
//	|⟨bₖ, b*ⱼ⟩/|cⱼ|² − mₖⱼ| ≤ eⱼ/(1 − ε) · √(Σ mₖᵢ²|cᵢ|²/|cⱼ|² over i < j).

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/linalg"
)

const (
	// slack covers the rounding of the bounds, which are sums and products of positive terms.
	slack = 1.0 / (1 << 30)
	// tiny is added where a bound might underflow.
	tiny = 0x1p-900
)

// certify returns how many vectors the bound keeps, and whether x proves that
// all are independent and that those are reduced.
func (l *lattice) certify(x linalg.Ints) (kept int, ok bool) {
	n := len(l.rows)
	if n == 0 || x == nil {
		return 0, n == 0
	}
	unit := x[0][0]
	mixed := linalg.Products(l.task, x, l.gram()) // u·⟨cⱼ, bₖ⟩
	h := linalg.Products(l.task, mixed, x)        // u²·⟨cⱼ, cₖ⟩

	skew, total := make([]float64, n), 0.0 // eⱼ², and the sum of the squares of E
	for j := range n {
		if h[j][j].Sign() <= 0 {
			return 0, false
		}
		skew[j] = tiny
		for i := range j {
			skew[j] += ratio(h[j][i], h[j][i], h[i][i], h[j][j])
		}
		total += 2 * skew[j]
	}
	if total > 0.2 {
		return 0, false
	}
	// Now ε < 1/2, and |b*ⱼ|² is at least least(j)·|cⱼ|².
	least := func(j int) float64 { return 1 - 2*skew[j] - slack }

	kept = n
	if l.Bound != nil {
		bound := new(big.Int).Mul(l.Bound, unit)
		for kept > 0 && ratio(bound, unit, h[kept-1][kept-1], one) < least(kept-1) {
			kept--
		}
	}
	fall := make([]float64, n) // |cⱼ|²/|cⱼ₊₁|²
	for k := 1; k < kept; k++ {
		fall[k-1] = ratio(h[k-1][k-1], one, h[k][k], one) + tiny
		var tail, lastMu float64 // the sum under the root, and a lower bound on |μₖⱼ|
		for j := range k {
			m := math.Abs(ratio(mixed[j][k], unit, h[j][j], one))
			doubt := 2*math.Sqrt(skew[j])*math.Sqrt(tail) + slack
			if !(m+doubt <= Eta*least(j)) {
				return 0, false
			}
			tail, lastMu = (tail+m*m)*fall[j]+tiny, max(0, m-doubt)
		}
		if !(least(k)/fall[k-1]+lastMu*lastMu >= l.Delta+slack) {
			return 0, false
		}
	}
	return kept, true
}

var one = big.NewInt(1)

// ratio returns ab/(cd), for cd ≠ 0.
func ratio(a, b, c, d *big.Int) float64 {
	ma, ea := linalg.Leading(a)
	mb, eb := linalg.Leading(b)
	mc, ec := linalg.Leading(c)
	md, ed := linalg.Leading(d)
	return scale(ma*mb/(mc*md), ea+eb-ec-ed)
}
