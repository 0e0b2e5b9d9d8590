package export

import "github.com/hasse-nt/hasse/kernel/internal/notebook"

const solutionTag = "solution"

// studentCopy returns the notebook with one blank cell for each run of solutions.
func studentCopy(nb *notebook.Notebook) *notebook.Notebook {
	student := *nb
	student.Cells = nil
	for i, cell := range nb.Cells {
		if !cell.HasTag(solutionTag) {
			student.Cells = append(student.Cells, cell)
		} else if i == 0 || !nb.Cells[i-1].HasTag(solutionTag) {
			student.Cells = append(student.Cells, &notebook.Cell{Type: notebook.Code, Source: "// Your solution"})
		}
	}
	return &student
}
