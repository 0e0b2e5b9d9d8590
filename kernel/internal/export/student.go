package export

import "github.com/hasse-nt/hasse/kernel/internal/notebook"

const solutionTag = "solution"

func isSolution(c *notebook.Cell) bool { return c.HasTag(solutionTag) }

// studentCopy returns the notebook with one blank cell for each run of solutions.
func studentCopy(nb *notebook.Notebook) *notebook.Notebook {
	student := *nb
	student.Cells = nil
	for i, cell := range nb.Cells {
		if !isSolution(cell) {
			student.Cells = append(student.Cells, cell)
		} else if i == 0 || !isSolution(nb.Cells[i-1]) {
			student.Cells = append(student.Cells, &notebook.Cell{Type: notebook.Code, Source: "// Your solution"})
		}
	}
	return &student
}
