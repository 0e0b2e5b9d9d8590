package display

import (
	"github.com/hasse-nt/hasse/internal/render"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Save writes all of a value to a file, with no row, term or digit left out. The value is a
// [Table], a record of steps, a map, a slice, or one formula. The end of the name gives the format:
//
//	.csv  the headers and rows as plain text. An apostrophe goes before any text that
//	      a spreadsheet would run, which is what starts with =, +, - or @ and is no number.
//	.tex  LaTeX to \input, with the packages that it needs in its first line
//	.md   Markdown, with formulas between dollar signs
//
// Strings stay text in each. The file is replaced only once it is complete.
func Save(v any, path string) (err error) {
	defer task.Catch(&err)
	return render.Save(v, path)
}

// TeX returns all of a value as TeX, where its LaTeX method would abridge it to fit a notebook.
// That is a bare formula, without dollar signs; but a table or a [Line] is the text of a document.
func TeX(v any) string { return render.TeX(v) }

func init() { render.Library.Unfolders = append(render.Library.Unfolders, unfold) }

func unfold(v any, _ render.Use) any {
	switch v := v.(type) {
	case Table:
		return v.layout()
	case *Table:
		if v != nil {
			return v.layout()
		}
	case Line:
		return render.Sentence(v)
	case *Frames:
		if v != nil {
			return &v.slider
		}
	}
	return nil
}
