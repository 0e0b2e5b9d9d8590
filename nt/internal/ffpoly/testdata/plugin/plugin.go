// The plugin runs every kernel, and prints the path and a digest of the results.
package main

import (
	"fmt"
	"hash/fnv"
	"math/big"
	"math/rand/v2"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/limb"
)

func Run() {
	fields := []ff.Field{ffpoly.NewField(nil, big.NewInt(2), 163), ffpoly.NewField(nil, big.NewInt(7), 9)}
	for _, bits := range []uint{10, 25, 50, 61, 127, 190, 255, 319, 383, 447, 511, 521} {
		p := new(big.Int).Lsh(big.NewInt(1), bits)
		for !p.ProbablyPrime(0) {
			p.Add(p, big.NewInt(1))
		}
		fields = append(fields, ff.NewPrime(p))
	}
	r, digest := rand.New(rand.NewPCG(1, 2)), fnv.New64()
	for _, F := range fields {
		f, g := ffpoly.Random(F, 71, r), ffpoly.Random(F, 70, r)
		m, dot := ffpoly.NewModulus(f), ff.New(F)
		h := m.Compose(nil, g, m.PowX(nil, big.NewInt(1000003))).Padded(70)
		F.VecInv(h, h)
		F.Dot(dot, h, h)
		fmt.Fprint(digest, dot, f.Mul(g).GCD(g.Sqr().Sub(g)).C)
	}
	fmt.Println(limb.Current(), digest.Sum64())
}

func main() { Run() }
