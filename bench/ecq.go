package main

import (
	"fmt"
	"math/big"
	"os"
	"strings"
	"time"

	"github.com/hasse-nt/hasse/nt"
)

func init() { suites["ecq"] = rationalCurves }

// A race is one piece of work in Hasse and in gp. Both give an answer as text,
// and the two must be equal.
type race struct {
	name                string
	ours                func() string
	setup, work, answer string
	target              float64
	prepare             func() // is to ours what setup is to work; may be nil
}

func (r race) run(t *table) (time.Duration, error) {
	if !t.wants(r.name) {
		return 0, nil
	}
	if r.prepare != nil {
		r.prepare()
	}
	var got string
	ours := cpuTime(func() { got = r.ours() })
	theirs, want, err := gpTime(r.setup, r.work, r.answer)
	if err != nil {
		return 0, err
	}
	if got != want {
		return 0, fmt.Errorf("%s: Hasse has %s and gp has %s", r.name, got, want)
	}
	t.compare(r.name, ours, "gp", theirs, r.target)
	return ours, nil
}

func rationalCurves(t *table) error {
	small, err := coefficientsRace(6, 3).run(t)
	if err != nil {
		return err
	}
	large, err := coefficientsRace(7, 0).run(t)
	if err != nil {
		return err
	}
	if small > 0 && large > 0 {
		t.figure("aₙ up to 10⁷, over the time for 10⁶", fmt.Sprintf("%.1f×", float64(large)/float64(small)), "at most 20×")
	}
	races := []race{{
		name:  "analytic rank 5, conductor 19047851",
		ours:  func() string { return fmt.Sprint(int(curveOverQ("[0,0,1,-79,342]").AnalyticRank())) },
		work:  "ellanalyticrank(ellinit([0,0,1,-79,342]))",
		setup: "default(realprecision, 19)", answer: "r[1]",
	}, {
		name:  "points of [0,0,1,−7,6] up to height 10⁶",
		ours:  func() string { return fmt.Sprint(len(nt.Must(curveOverQ("[0,0,1,-7,6]").SearchPoints(1e6)))) },
		setup: "E = ellinit([0,0,1,-7,6])", work: "ellratpoints(E, 10^6)", answer: "#r/2",
	}, factoringRace(20)}
	for _, r := range races {
		if _, err := r.run(t); err != nil {
			return err
		}
	}
	if r := factoringRace(25); t.wants(r.name) { // gp needs minutes for these
		t.figure(r.name, short(cpuTime(func() { r.ours() })), "")
	}
	return rank24(t)
}

func curveOverQ(equation string) *nt.Curve { return nt.Must(nt.EllipticCurve(nt.QQ, equation)) }

func coefficientsRace(power int, target float64) race {
	return race{
		name: "aₙ of [0,0,1,−7,6] up to 10" + map[int]string{6: "⁶", 7: "⁷"}[power],
		ours: func() string {
			sum := 0
			for n, a := range nt.Must(curveOverQ("[0,0,1,-7,6]").An(fmt.Sprintf("10^%d", power))) {
				sum += n * a
			}
			return fmt.Sprint(sum)
		},
		setup: "E = ellinit([0,0,1,-7,6])", work: fmt.Sprintf("ellan(E, 10^%d)", power), answer: "sum(n = 1, #r, n*r[n])",
		target: target,
	}
}

// factoringRace has cofactors so large that gp's quadratic sieve is no shortcut.
func factoringRace(digits int) race {
	var numbers []*big.Int
	for k := 2; k <= 7; k++ {
		p, q := nt.Must(nt.NextPrime(fmt.Sprintf("%d*10^%d", k, digits-1))), nt.Must(nt.NextPrime(fmt.Sprintf("%d*10^%d", k, 89-digits)))
		numbers = append(numbers, p.Mul(p, q))
	}
	return race{
		name: fmt.Sprintf("find a %d-digit factor in each of six 90-digit numbers", digits),
		ours: func() string {
			sum := new(big.Int)
			for _, n := range numbers {
				sum.Add(sum, nt.Must(nt.Factor(n)).Factors[0].Base)
			}
			return sum.String()
		},
		setup: "N = " + strings.ReplaceAll(fmt.Sprint(numbers), " ", ","), work: "[factorint(n, 1)[1, 1] | n <- N]", answer: "vecsum(r)",
	}
}

// rank24 takes the curve and the points of Martin and McMillen.
func rank24(t *table) error {
	const name = "prove 24 points independent, and find their regulator"
	if !t.wants(name) {
		return nil
	}
	text, err := os.ReadFile("nt/testdata/martin-mcmillen-x.txt")
	if err != nil {
		return err
	}
	var independent bool
	var regulator nt.Real
	spent := cpuTime(func() {
		E := curveOverQ("[1,0,1,-120039822036992245303534619191166796374,504224992484910670010801799168082726759443756222911415116]")
		var points []nt.Point
		for x := range strings.FieldsSeq(string(text)) {
			points = append(points, nt.Must(E.LiftX(x)))
		}
		independent, regulator = E.Independent(points), nt.Must(E.Regulator(points))
	})
	if got := fmt.Sprintf("%.20e", regulator); !independent || got != "1.04899016884108750894e+26" {
		return fmt.Errorf("independent: %t, regulator %s", independent, got)
	}
	t.figure(name, short(spent), "under 10 s")
	return nil
}
