package runner

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/render"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
	"github.com/hasse-nt/hasse/nt"
	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/plot"
)

func bundle(v any) notebook.Object {
	data := notebook.Object{}
	for mime, form := range render.Display(v).Data {
		data[mime] = form
	}
	return data
}

// edited returns a bundle with some replacements made in one form.
func edited(data notebook.Object, mime string, replacements ...string) notebook.Object {
	data = maps.Clone(data)
	data[mime] = strings.NewReplacer(replacements...).Replace(data.Text(mime))
	return data
}

func table(caption any, rows ...[]any) notebook.Object {
	return bundle(&display.Table{Caption: caption, Headers: rows[0], Rows: rows[1:]})
}

// A square says more when it is typeset than in plain text.
type square int

func (n square) LaTeX() string { return fmt.Sprintf("%d^2 = %d", n, n*n) }

func TestOnlyAResultFailsACheck(t *testing.T) {
	type row = []any
	type forms = notebook.Object
	formula := bundle(nt.Must(nt.Factor(12)))
	orders := table("orders", row{"p", "n"}, row{5, 9}, row{7, nil})
	squares := nt.Must(plot.Scatter([]int{1, 2, 3, 4}, []int{1, 4, 9, 16}))
	drawn, moved := bundle(squares), bundle(nt.Must(plot.Scatter([]int{1, 2, 3, 4}, []int{1, 4, 10, 16})))
	dots := func(xs ...int) *plot.Plot { return nt.Must(plot.Scatter(xs, xs)) }
	grid := forms{"text/plain": "{7}", "text/html": `<td style="color:red">7</td>`}
	long := func(end string) display.HTML {
		filler := strings.Repeat("1 2 ", 200)
		return display.HTML(filler + end + filler)
	}
	factors, line := table(nil, row{"n"}, row{nt.Must(nt.Factor(12))}), bundle(display.Line{"it is ", nt.Must(nt.Factor(12))})
	steps := bundle(nt.Must(nt.Must(nt.EllipticCurve(nt.Must(nt.GF(101)), 1, 1)).Count()))
	own := forms{"text/plain": "mine", svg: `<svg><path fill="red"/></svg>`}
	slider := func(last int) notebook.Object {
		return bundle(nt.Must(display.Slider("k", []int{1, 2}, func(k int) (*plot.Plot, square) { return dots(0, k*last, 9), square(k) })))
	}
	floats := table(nil, row{"x"}, row{0.5}, row{12.25})
	curve := bundle(nt.Must(nt.EllipticCurve(nt.Must(nt.GF("2^255-19")), -3, -5)))
	for name, c := range map[string]struct {
		stored, fresh notebook.Object
		same          bool
	}{
		"new LaTeX":          {formula, edited(formula, "text/latex", `\cdot`, `\times`), true},
		"a new form":         {forms{"text/plain": formula["text/plain"]}, formula, true},
		"a form less":        {formula, forms{"text/plain": formula["text/plain"]}, true},
		"wider spacing":      {formula, edited(formula, "text/plain", " ", "  "), true},
		"another value":      {formula, edited(formula, "text/plain", "3", "5"), false},
		"a further factor":   {formula, bundle(nt.Must(nt.Factor(60))), false},
		"spaces in a string": {bundle("a b"), bundle("a  b"), false},
		"no text":            {forms{"text/html": "1"}, forms{"text/html": "2"}, false},

		"the user's HTML":      {grid, edited(grid, "text/html", "red", "blue"), false},
		"the user's Markdown":  {forms{"text/plain": "{7}", "text/markdown": "*7*"}, forms{"text/plain": "{7}", "text/markdown": "7"}, false},
		"a chart's data":       {forms{"text/plain": "chart", "application/json": "[1]"}, forms{"text/plain": "chart", "application/json": "[2]"}, false},
		"more than the text":   {bundle(square(7)), edited(bundle(square(7)), "text/latex", "49", "-49"), false},
		"more, in a list":      {bundle([]square{7}), edited(bundle([]square{7}), "text/html", "49", "48"), false},
		"more, in a table":     {table(nil, row{"n"}, row{square(7)}), edited(table(nil, row{"n"}, row{square(7)}), "text/html", "49", "48"), false},
		"past the text's end":  {bundle(display.Line{long("1")}), bundle(display.Line{long("2")}), false},
		"new LaTeX in a table": {factors, edited(factors, "text/html", `\cdot`, `\times`), true},
		"a new style of steps": {steps, edited(steps, "text/html", "13px", "14px"), true},
		"new LaTeX in a line":  {line, edited(line, "text/html", `\cdot`, `\times`), true},

		"a new style":     {orders, edited(orders, "text/html", "13px", "14px"), true},
		"a new column":    {orders, table("orders", row{"p", "trace", "n"}, row{5, -3, 9}, row{7, 0, nil}), true},
		"a new caption":   {table(nil, row{"p", "n"}, row{5, 9}, row{7, nil}), orders, true},
		"a column less":   {orders, table("orders", row{"p"}, row{5}, row{7}), false},
		"a new row":       {orders, table("orders", row{"p", "n"}, row{5, 9}, row{7, nil}, row{11, 14}), false},
		"a new entry":     {orders, table("orders", row{"p", "n"}, row{5, 9}, row{7, 8}), false},
		"a moved entry":   {orders, table("orders", row{"p", "n"}, row{5, 9}, row{nil, 7}), false},
		"another entry":   {orders, table("orders", row{"p", "trace", "n"}, row{5, -4, 10}, row{7, 0, nil}), false},
		"a shifted entry": {orders, table("orders", row{"p", "trace", "n"}, row{5, 9, 10}, row{7, 0, nil}), false},
		"other words":     {orders, table("no orders", row{"p", "n"}, row{5, 9}, row{7, nil}), false},
		"a row, in text":  {edited(orders, "text/plain", "\n7", ""), orders, false},

		"floats lined up":            {edited(edited(floats, "text/html", "\u2007", ""), "text/plain", " 0.5", "  0.5"), floats, true},
		"no form for print":          {forms{"text/plain": factors["text/plain"], "text/html": render.WithoutStandIns(factors.Text("text/html"))}, factors, true},
		"other line breaks":          {edited(curve, "text/latex", `\quad {}`, "{}"), curve, true},
		"another sign, when typeset": {edited(curve, "text/latex", "+", "-"), curve, false},

		"a new look of a slider":   {slider(1), edited(slider(1), "text/html", "32px", "40px", "%232b83d9", "%23000000"), true},
		"a moved point in a frame": {slider(1), slider(2), false},
		"more, in a frame":         {slider(1), edited(slider(1), "text/html", "= 4$", "= 5$"), false},

		"a letter that was replaced": {bundle(squares.Labels("in F", "")), bundle(squares.Labels("in 𝔽", "")), true},
		"another letter":             {bundle(squares.Labels("in K", "")), bundle(squares.Labels("in 𝔽", "")), false},
		"new colours and fonts":      {drawn, edited(drawn, svg, "#2b83d9", "#000000", `font-size="12"`, `font-size="14"`), true},
		"a new size":                 {drawn, bundle(squares.Size(620, 370)), true},
		"another series":             {bundle(dots(1, 2).Add(dots(3))), bundle(dots(1).Add(dots(2, 3))), false},
		"a moved label":              {bundle(squares.Text(2, 9, "P")), bundle(squares.Text(3, 4, "P")), false},
		"a moved point":              {drawn, moved, false},
		"another scale":              {drawn, bundle(nt.Must(plot.Scatter([]int{1, 2, 3, 4}, []int{10, 40, 90, 160}))), false},
		"the user's picture":         {own, edited(own, svg, "red", "blue"), false},
		"a lost picture":             {drawn, forms{"text/plain": drawn["text/plain"]}, false},
	} {
		stored, fresh := shown(c.stored), shown(c.fresh)
		if difference(stored, fresh) == "" {
			t.Errorf("%s: the outputs do not differ at all", name)
		}
		if change := changedResult(stored, fresh, nil); (change == "") != c.same {
			t.Errorf("%s: got %q", name, change)
		}
	}
}
