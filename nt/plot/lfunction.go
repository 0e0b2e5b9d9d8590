package plot

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt"
	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// LFunction draws L(E, s) for a curve over Q and real s between from and to, from
// 121 values. The options are those of [nt.Curve.L].
func LFunction(E *nt.Curve, from, to float64, opts ...nt.Option) (p *Plot, err error) {
	defer task.Catch(&err)
	if err := checkInterval(from, to); err != nil {
		return nil, err
	}
	const steps = 120
	opts = append([]nt.Option{nt.Digits(8)}, opts...)
	bar := display.NewProgress("L(E, s)", steps+1)
	defer bar.Done()
	values := graph(func(s float64) float64 {
		bar.Add(1)
		return task.Must(E.L(new(big.Rat).SetFloat64(s), opts...)).Re().Float64()
	}, from, to, steps)
	return newPlot(values).Title(equationTitle(E)).Labels("s", "L(E, s)"), nil
}
