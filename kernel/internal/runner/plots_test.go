package runner

import (
	"math"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt"
	"github.com/hasse-nt/hasse/nt/plot"
)

func TestABetterDrawnPlotPassesAndOtherDataFail(t *testing.T) {
	wave := func(bump float64) *plot.Plot {
		return nt.Must(plot.Function(func(x float64) float64 { return math.Sin(x) + bump*math.Exp(-20*(x-3)*(x-3)) }, 0, 10))
	}
	noise := make([]float64, 5000)
	for i := range noise {
		noise[i] = math.Sin(float64(i * i))
	}
	// Release 0.1.0 drew a formula as its source, which is how ¤…¤ is drawn now.
	source := func(p func(string) *plot.Plot, text string) string {
		return strings.ReplaceAll(p(strings.ReplaceAll(text, "$", "¤")).SVG(), "¤", "$")
	}
	sine, line, dots := wave(0), nt.Must(plot.Line(nil, noise)), nt.Must(plot.Scatter(nil, noise))
	const formula = `$\frac{\sqrt[3]{x^2_n}}{\bar z} < \hat\pi$, slope 1.1`
	labelled := sine.Text(10, 0, "at the edge").SVG()
	place := captures(plotPlace, labelled)
	x := levelPlace.FindStringSubmatch(place[len(place)-1])[1]
	moved := func(to string) string { return strings.Replace(labelled, `x="`+x+`"`, `x="`+to+`"`, 1) }
	long := sine.Legend(strings.Repeat("on and ", 10)).SVG()
	for name, c := range map[string]struct {
		stored, fresh string
		same          bool
	}{
		"a typeset legend":       {source(sine.Legend, formula), sine.Legend(formula).SVG(), true},
		"a typeset title":        {source(sine.Title, formula), sine.Title(formula).SVG(), true},
		"a dense line":           {source(line.Legend, formula), line.Legend(formula).SVG(), true},
		"dense dots":             {source(dots.Legend, formula), dots.Legend(formula).SVG(), true},
		"a formula in pieces":    {source(sine.Legend, "$x²+1$"), sine.Legend("$x²+1$").SVG(), true},
		"a legend and new size":  {long, sine.Legend(strings.Repeat("on and ", 10)).Size(620, 370).SVG(), true},
		"a label brought inside": {moved("577"), labelled, true},

		"a label moved inside":     {moved("300"), labelled, false},
		"other data, same frame":   {sine.SVG(), wave(0.01).SVG(), false},
		"other data, other frame":  {source(sine.Legend, formula), wave(0.1).Legend(formula).SVG(), false},
		"dashes":                   {source(sine.Legend, formula), sine.Dashed().Legend(formula).SVG(), false},
		"dots for a line":          {source(line.Legend, formula), dots.Legend(formula).SVG(), false},
		"another formula":          {source(sine.Legend, "$x^2$"), sine.Legend("$x^3$").SVG(), false},
		"a number beside formulas": {source(sine.Legend, formula), sine.Legend(strings.Replace(formula, "1.1", "2.2", 1)).SVG(), false},
		"a lost bar":               {sine.Legend(`$\bar z$`).SVG(), sine.Legend("$z$").SVG(), false},
		"another price":            {sine.Legend("costs $5 to $10").SVG(), sine.Legend("costs $5 to $20").SVG(), false},
	} {
		if c.stored == c.fresh || samePlot(c.stored, c.fresh) != c.same {
			t.Errorf("%s: the plots should be the same: %v", name, c.same)
		}
	}
	for _, price := range []string{"costs $5 to $10", "$5-$10", "US$ or A$", "5$ or 10$"} {
		if !strings.Contains(sine.Title(price).SVG(), ">"+price+"</text>") {
			t.Errorf("%s is not drawn as it is", price)
		}
	}
}
