package integer

import (
	"math/big"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

func TestRemoveUndoesAProduct(t *testing.T) {
	r := task.Rand(1)
	for _, word := range []uint64{2, 3, 6, 15, 65537, 1<<31 - 1, 1<<61 - 1, 1<<64 - 59} {
		for range 150 {
			p, v := new(big.Int).SetUint64(word), r.IntN(1+r.IntN(400))
			unit := zz.Sum(zz.Mul(p, task.Below(r, Pow(two, r.IntN(1+r.IntN(12000))))), one)
			if r.IntN(2) == 0 {
				unit.Neg(unit)
			}
			if got, rest := Remove(zz.Mul(unit, Pow(p, v)), p); got != v || rest.Cmp(unit) != 0 {
				t.Fatalf("%v·%v^%d gives %v and %d", unit, p, v, rest, got)
			}
		}
	}
}
