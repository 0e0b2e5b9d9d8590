package render

import (
	"cmp"
	"fmt"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"

	"github.com/hasse-nt/hasse/internal/atomicfile"
	"github.com/hasse-nt/hasse/internal/tex"
)

// Save writes all of v to a file, in the format that the end of its name gives: .csv, .tex or .md.
func Save(v any, path string) error {
	write := map[string]func(Sequence) string{".csv": csvFile, ".tex": texFile, ".md": markdownFile}[strings.ToLower(filepath.Ext(path))]
	if write == nil {
		return fmt.Errorf("cannot save a table as %q: the name must end in .csv, .tex or .md", path)
	}
	value := open(reflect.ValueOf(v))
	if isNil(value) {
		return fmt.Errorf("cannot save nil as %q", path)
	}
	if _, isPicture := as[svger](value); isPicture && !hasMarkup(value) {
		return fmt.Errorf("cannot save a picture as %q: a plot has a Save method of its own", path)
	}
	var content string
	tex.Unabridged(func() { content = write(blocks(v)) })
	return atomicfile.Write(path, []byte(strings.ToValidUTF8(content, "\uFFFD")), 0o644)
}

// blocks returns the tables, sentences and other values that v consists of. A list is a table.
func blocks(v any) (all Sequence) {
	switch u := unfold(v, Saved).(type) {
	case Sequence:
		for _, item := range u {
			all = append(all, blocks(item)...)
		}
		return all
	case *Table, Sentence:
		return Sequence{u}
	case *Slider:
		return Sequence{u.table()}
	}
	value := open(reflect.ValueOf(v))
	if formulaOf(value) != "" {
		return Sequence{v}
	}
	if t := tabulate(value); t != nil {
		return Sequence{t}
	}
	if isList(value) && !describesItself(value) {
		return Sequence{&Table{Len: value.Len(), Row: func(i int) []any { return listCells(open(value.Index(i))) }}}
	}
	return Sequence{v}
}

// listCells spreads a list over a row, and gives any other value one cell.
func listCells(v reflect.Value) (cells []any) {
	if !isList(v) || describesItself(v) {
		return []any{cell(v)}
	}
	for i := range v.Len() {
		cells = append(cells, cell(v.Index(i)))
	}
	return cells
}

func texFile(all Sequence) string {
	var source string
	if formula := formulaOf(open(reflect.ValueOf(at(all, 0)))); len(all) == 1 && formula != "" {
		source = article.displayed(formula)
	} else {
		source = article.write(all, Saved)
	}
	packages := "amsmath,amssymb"
	if strings.Contains(source, `\begin{longtable}`) {
		packages += ",longtable"
	}
	return `% Needs \usepackage{` + packages + "}\n" + source
}

// csvFile writes the tables, with an empty line between them, and other values only if there is none.
func csvFile(all Sequence) string {
	var tables []string
	for _, block := range all {
		if t, ok := block.(*Table); ok {
			tables = append(tables, t.csv())
		}
	}
	if tables == nil {
		return (&Table{Len: len(all), Row: func(i int) []any { return all[i : i+1] }}).csv()
	}
	return strings.Join(tables, "\n")
}

func (t *Table) csv() string {
	g := t.grid()
	rows := g.texts
	if len(t.Headers) > 0 {
		rows = append([][]string{g.headers}, rows...)
	}
	var b strings.Builder
	for _, row := range rows {
		for j, text := range row {
			row[j] = csvField(inert(text))
		}
		b.WriteString(cmp.Or(strings.Join(row, ","), `""`) + "\n") // readers skip an empty line
	}
	return b.String()
}

// csvField also quotes semicolons and tabs, as encoding/csv does not: a spreadsheet
// may split there too, and then run what follows.
func csvField(text string) string {
	if strings.ContainsAny(text, "\",;\t\r\n") || strings.HasPrefix(text, " ") {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// inert puts an apostrophe before what a spreadsheet would run as a formula.
func inert(text string) string {
	start := strings.TrimLeft(text, " \t\r\n")
	if start == "" || !strings.ContainsAny(start[:1], "=+-@") || decimal.MatchString(text) || rational.MatchString(text) {
		return text
	}
	return "'" + text
}

var (
	markdownSpecial = regexp.MustCompile("[\\\\`*_\\[\\]<>|$&#~^@]")
	listMarker      = regexp.MustCompile(`^\s*(\d*)([-+=.)])`)

	markdown = dialect{
		markdown: true,
		text: func(text string) string {
			return strings.NewReplacer("\r\n", "<br>", "\n", "<br>", "\r", "<br>").Replace(markdownSpecial.ReplaceAllString(text, `\$0`))
		},
		formula: func(formula string) string {
			return "$" + strings.NewReplacer(`\|`, `\Vert{}`, "|", `\vert{}`, "\n", " ").Replace(formula) + "$"
		},
	}
)

func markdownFile(all Sequence) string {
	var paragraphs []string
	add := func(v any) {
		// An indented paragraph would be code.
		if text := strings.TrimLeft(markdown.inline(v), " \t"); text != "" {
			paragraphs = append(paragraphs, listMarker.ReplaceAllString(text, `$1\$2`)+"\n")
		}
	}
	for _, block := range all {
		t, ok := block.(*Table)
		if !ok {
			add(block)
			continue
		}
		add(t.Caption)
		if rows := t.markdown(); rows != "" {
			paragraphs = append(paragraphs, rows)
		}
		add(t.Note)
	}
	return strings.Join(paragraphs, "\n")
}

func (t *Table) markdown() string {
	g := t.grid()
	if len(g.numeric) == 0 {
		return ""
	}
	var b strings.Builder
	write := func(row []any) {
		for j := range g.numeric {
			b.WriteString("| " + markdown.inline(at(row, j)) + " ")
		}
		b.WriteString("|\n")
	}
	write(t.Headers)
	for _, numeric := range g.numeric {
		b.WriteString(map[bool]string{true: "| ---: ", false: "| :--- "}[numeric])
	}
	b.WriteString("|\n")
	for i, row := range g.rows {
		poll(i)
		write(row)
	}
	return b.String()
}
