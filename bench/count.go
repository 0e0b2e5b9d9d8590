package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/hasse-nt/hasse/nt"
)

func init() { suites["count"] = countSuite }

// countSuite times E.Order() where Mestre's method or the canonical lift serves.
// Both sides build each curve from its coefficients, and then count it.
func countSuite(t *table) error {
	source := rand.New(rand.NewPCG(4, 4))
	for _, bits := range []int{32, 48, 62} {
		fields := make([]nt.Ring, 100)
		for i := range fields {
			p := new(big.Int)
			for !p.ProbablyPrime(0) {
				p.SetUint64(source.Uint64()>>(64-bits) | 1<<(bits-1))
			}
			fields[i] = nt.Must(nt.GF(p))
		}
		if err := compareOrders(t, fmt.Sprintf("order, %d-bit p", bits), fields, 2); err != nil {
			return err
		}
	}
	for _, q := range []string{"2^163", "2^571", "3^163", "5^107", "7^97"} {
		if work := "order, q = " + q; t.wants(work) {
			F, count := nt.Must(nt.GF(q)), 10
			if F.Order().BitLen() > 300 {
				count = 3
			}
			if err := compareOrders(t, work, slices.Repeat([]nt.Ring{F}, count), 1); err != nil {
				return err
			}
		}
	}
	return nil
}

// compareOrders prints the mean time for one random curve over each field.
func compareOrders(t *table, work string, fields []nt.Ring, target float64) error {
	if !t.wants(work) {
		return nil
	}
	nt.Seed(1)
	curves, inGP := make([][]nt.Number, len(fields)), make([]string, len(fields))
	setup := "z = 'z"
	for i, F := range fields {
		a, b := F.RandomElement(), F.RandomElement()
		switch curves[i] = []nt.Number{0, 0, 0, a, b}; F.Characteristic().Int64() {
		case 2:
			curves[i] = []nt.Number{1, a, 0, 0, b}
		case 3:
			curves[i] = []nt.Number{0, a, 0, 0, b}
		}
		domain := F.Order().String()
		if F.Degree() > 1 {
			setup, domain = fmt.Sprintf("z = ffgen(Mod(1, %v)*(%v), 'z)", F.Characteristic(), F.Modulus()), "z"
		}
		inGP[i] = fmt.Sprintf("[[%v, %v, %v, %v, %v], %s]", append(slices.Clone(curves[i]), domain)...)
	}
	sum := new(big.Int)
	ours := cpuTime(func() {
		sum.SetInt64(0)
		for i, a := range curves {
			sum.Add(sum, nt.Must(nt.EllipticCurve(fields[i], a...)).Order())
		}
	})
	theirs, answer, err := gpTime(setup+"; C = ["+strings.Join(inGP, ", ")+"]", "sum(i = 1, #C, ellcard(ellinit(C[i][1], C[i][2])))", "r")
	if err != nil {
		return err
	}
	if answer != sum.String() {
		return fmt.Errorf("%s: the orders add up to %v, but in gp to %s", work, sum, answer)
	}
	n := time.Duration(len(curves))
	t.compare(work, ours/n, "gp", theirs/n, target)
	return nil
}
