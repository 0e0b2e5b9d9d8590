package format

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

const (
	// A matrix with more than maxSide rows or columns shows shortSide of them.
	maxSide, shortSide = 20, 10
	// columnGap is the space between two columns, in digits.
	columnGap = 2
	// minEntryWidth is the least to which entries are cut before columns are left out.
	minEntryWidth = 14
	// gap stands for the rows or columns left out.
	gap = -1
)

// Matrix typesets a matrix in the width of a notebook. Of a large one it keeps the first and
// last rows and columns, and the ends of long entries, and says how to get the rest.
func Matrix(rows, columns int, entry func(i, j int) Sum) string {
	if rows == 0 || columns == 0 {
		return fmt.Sprintf(`\left(\,\right)_{%d \times %d}`, rows, columns)
	}
	shownRows, shownColumns := shown(rows), shown(columns)
	whole := Whole()
	if whole {
		shownRows, shownColumns = ends(rows, rows), ends(columns, columns)
	}
	sums := map[[2]int]Sum{}
	for _, i := range shownRows {
		for _, j := range shownColumns {
			if i != gap && j != gap {
				sums[[2]int{i, j}] = entry(i, j)
			}
		}
	}
	// Each round cuts the entries shorter or, once they are short, leaves out another column.
	for width := lineWidth; ; {
		lines, total, cut := layOut(sums, shownRows, shownColumns, width)
		switch {
		case !whole && total > lineWidth && width > minEntryWidth:
			width = max(minEntryWidth, width*4/5)
		case !whole && total > lineWidth && len(shownColumns) > 3:
			shownColumns = ends(columns, len(shownColumns)-2)
		default:
			tex := `\left(\begin{array}{` + strings.Repeat("r", len(shownColumns)) + "}" + strings.Join(lines, ` \\ `) + `\end{array}\right)`
			if cut || slices.Contains(shownRows, gap) || slices.Contains(shownColumns, gap) {
				return Lines(tex, fmt.Sprintf(`\text{(%d × %d, abridged: see String())}`, rows, columns))
			}
			return tex
		}
	}
}

func shown(n int) []int {
	if n > maxSide {
		return ends(n, shortSide)
	}
	return ends(n, n)
}

// ends returns so many of the indices below n, from both ends, with a gap between if any is missing.
func ends(n, count int) (indices []int) {
	last := max(1, count/3)
	for i := range count {
		if i == count-last && count < n {
			indices = append(indices, gap)
		}
		if i >= count-last {
			i += n - count
		}
		indices = append(indices, i)
	}
	return indices
}

// layOut returns the rows with entries of at most the given width, how wide they are, and whether any was cut.
func layOut(sums map[[2]int]Sum, rows, columns []int, width int) (lines []string, total int, cut bool) {
	widths := make([]int, len(columns))
	for _, i := range rows {
		cells := make([]string, len(columns))
		for k, j := range columns {
			switch {
			case i == gap && j == gap:
				cells[k] = `\ddots`
			case i == gap:
				cells[k] = `\vdots`
			case j == gap:
				cells[k] = `\cdots`
			default:
				var whole bool
				cells[k], whole = sums[[2]int{i, j}].Within(width)
				cut = cut || !whole
			}
			widths[k] = max(widths[k], Width(cells[k]))
		}
		lines = append(lines, strings.Join(cells, " & "))
	}
	for _, w := range widths {
		total += w + columnGap
	}
	separateFractions(lines)
	return lines, total, cut
}

// separateFractions keeps the fractions of one row from touching those of the next.
func separateFractions(lines []string) {
	for i, line := range lines {
		if strings.Contains(line, `\frac`) {
			lines[i] = `\vphantom{\Big(}` + line
		}
	}
}

var (
	longDigits = regexp.MustCompile(`\d{11,}`)
	// digitRows and digitBrace match what digitsTeX adds to a long number.
	digitRows  = strings.NewReplacer(`\begin{array}{l}`, "", `\end{array}`, "", `\\`, "")
	digitBrace = regexp.MustCompile(`\\underbrace\{(\d+)\\ldots (\d+)\}_\{\d+\\text\{[^}]*\}\}`)
)

// Within typesets s on one line of about the given width, and reports whether that holds all of
// it. What goes first is the middle terms, and then the middle of long numbers.
func (s Sum) Within(width int) (tex string, whole bool) {
	fits := func(tex string) bool {
		return Width(tex) <= width && !strings.Contains(tex, `\begin`) && !strings.Contains(tex, `\underbrace`)
	}
	if len(s) == 0 {
		return "0", true
	}
	if Whole() {
		return s.LaTeX(), true
	}
	for first := min(len(s), width) - 1; first >= 0; first-- {
		if first == 0 && len(s) > 1 {
			break
		}
		tex = ""
		for i, t := range s[:first] {
			tex += sign(t, i == 0) + t.TeX
		}
		if first < len(s)-1 {
			tex += ` + \cdots`
		}
		tex += sign(s[len(s)-1], first == 0) + s[len(s)-1].TeX
		if fits(tex) {
			return tex, first == len(s)-1
		}
	}
	if strings.Contains(tex, `\begin{aligned}`) { // a coefficient of several lines
		return `\cdots`, false
	}
	long := digitBrace.ReplaceAllString(digitRows.Replace(tex), "$1$2")
	for keep := min(width/2, 20); keep >= 4; keep-- {
		tex = longDigits.ReplaceAllStringFunc(long, func(digits string) string {
			if len(digits) <= 2*keep+2 {
				return digits
			}
			return digits[:keep] + `\ldots ` + digits[len(digits)-keep:]
		})
		if Width(tex)+2*strings.Count(tex, `\ldots`) <= width {
			break
		}
	}
	return tex, len(s) <= 2 && !strings.Contains(tex, `\ldots`)
}

// List sets formulas with matrices side by side if they fit, and else one under another.
func List(formulas []string) string {
	total := 0
	for _, tex := range formulas {
		// Width sees neither the gaps between columns nor what stands before the first row.
		total += Width(tex) + 10 + columnGap*strings.Count(tex, "&")/(1+strings.Count(tex, `\\`))
	}
	if total <= lineWidth {
		return strings.Join(formulas, `, \quad `)
	}
	return Lines(formulas...)
}

// Tuple typesets a list in round brackets, short enough for the cell of a table.
func Tuple(n int, entry func(i int) Sum) string {
	var cells []string
	count, whole := min(n, maxSide), Whole()
	if whole {
		count = n
	}
	for ; ; count-- {
		cells = cells[:0]
		for _, i := range ends(n, count) {
			cell := `\ldots`
			if i != gap {
				cell, _ = entry(i).Within(minEntryWidth)
			}
			cells = append(cells, cell)
		}
		if tex := strings.Join(cells, ", "); whole || count <= 2 || Width(tex) <= lineWidth/2 {
			return `\left(` + tex + `\right)`
		}
	}
}
