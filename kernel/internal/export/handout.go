package export

import "github.com/hasse-nt/hasse/kernel/internal/notebook"

// WithoutSolutions returns the student's version of a notebook, in which each cell keeps its place.
func WithoutSolutions(nb *notebook.Notebook) *notebook.Notebook { return newHandout(nb).page() }
