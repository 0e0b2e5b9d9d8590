package main

import (
	"math/rand/v2"

	"github.com/hasse-nt/hasse/internal/render"
	"github.com/hasse-nt/hasse/nt"
	"github.com/hasse-nt/hasse/nt/plot"
)

func init() { suites["plots"] = plots }

// plots times random data, which is the worst to draw, from the slices to all that a notebook is sent.
func plots(t *table) error {
	random := rand.New(rand.NewPCG(1, 1))
	xs, ys := make([]float64, 1e6), make([]float64, 1e6)
	for i := range xs {
		xs[i], ys[i] = random.Float64(), random.Float64()
	}
	for _, row := range []struct {
		work string
		draw func() (*plot.Plot, error)
	}{
		{"line of 2000 values", func() (*plot.Plot, error) { return plot.Line(nil, ys[:2000]) }},
		{"line of 10⁶ values", func() (*plot.Plot, error) { return plot.Line(nil, ys) }},
		{"line through 10⁶ points in no order", func() (*plot.Plot, error) { return plot.Line(xs, ys) }},
		{"scatter of 10⁶ points", func() (*plot.Plot, error) { return plot.Scatter(xs, ys) }},
		{"10⁶ bars", func() (*plot.Plot, error) { return plot.Bars(nil, ys) }},
	} {
		if work := row.work + ", as SVG, PNG and PDF"; t.wants(work) {
			t.figure(work, short(cpuTime(func() { render.Display(nt.Must(row.draw())) })), "2 s")
		}
	}
	return nil
}
