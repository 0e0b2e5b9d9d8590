package notebook

import (
	"path/filepath"
	"testing"
)

func TestSavedProgressBarIsDropped(t *testing.T) {
	cell := &Cell{Type: Code}
	const own = `<progress max="1" value="0.5"></progress>`
	for _, page := range []string{
		`<div class="tex2jax_ignore mathjax_ignore" style="display:flex;align-items:center;gap:0.7em"><progress max="1" value="0.370"></progress></div>`,
		`<div class="hasse-progress progress-A" hidden></div>`, own,
	} {
		cell.Outputs = append(cell.Outputs, &Output{Type: Display, Data: Object{"text/html": page}})
	}
	path := filepath.Join(t.TempDir(), "saved.ipynb")
	if err := (&Notebook{Cells: []*Cell{cell}}).Write(path); err != nil {
		t.Fatal(err)
	}
	nb, err := Read(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, got := range [][]*Output{nb.Cells[0].Outputs, JoinStreams(cell.Outputs)} {
		if len(got) != 1 || got[0].Data.Text("text/html") != own {
			t.Errorf("%d outputs are left", len(got))
		}
	}
}
