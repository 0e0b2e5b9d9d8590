package integer

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A splitter finds proper divisors.
type splitter struct {
	t   *task.Task
	bar task.Bar
}

func newSplitter(t *task.Task) *splitter { return &splitter{t, t.Start("Factoring")} }

func (s *splitter) close() { s.bar.Done() }

// split returns a proper divisor of the composite n, by Pollard's rho.
func (s *splitter) split(n *big.Int) *big.Int {
	x, y, d, product := new(big.Int), big.NewInt(2), new(big.Int), big.NewInt(1)
	c := big.NewInt(1)
	for i := 1; ; i++ {
		if i&(i-1) == 0 {
			x.Set(y)
		}
		y.Mod(d.Add(d.Mul(y, y), c), n)
		product.Mod(d.Mul(d.Sub(x, y), product), n)
		if i%32 != 0 {
			continue
		}
		s.t.Check()
		if g := GCD(product, n); g.Cmp(n) == 0 {
			i, product = 0, big.NewInt(1)
			c.Add(c, one)
		} else if g.Cmp(one) != 0 {
			return g
		}
	}
}
