package acceptance

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
)

// TestNotebooksConvertToPDF runs nbconvert on the stored outputs. It must need no Inkscape, and lose no character.
func TestNotebooksConvertToPDF(t *testing.T) {
	testenv.Long(t)
	testenv.Tool(t, "xelatex")
	testenv.Tool(t, "pandoc")
	lost := regexp.MustCompile(`Missing character: There is no \S+`)
	for _, name := range pageNames(t, "notebooks/*.ipynb", "notebooks/*/*.ipynb") {
		t.Run(strings.TrimPrefix(name, "notebooks/"), func(t *testing.T) {
			log := run(t, exec.CommandContext(t.Context(), python(t, "nbconvert"), "-m", "nbconvert", "--to", "pdf",
				"--SVG2PDFPreprocessor.command=false", "--PDFExporter.verbose=True", "--PDFExporter.latex_count=1",
				"--output-dir", t.TempDir(), filepath.Join(testenv.Root(t), name)))
			checkContains(t, log, "PDF successfully created")
			for _, message := range slices.Compact(slices.Sorted(slices.Values(lost.FindAllString(log, -1)))) {
				t.Error(message)
			}
		})
	}
}
