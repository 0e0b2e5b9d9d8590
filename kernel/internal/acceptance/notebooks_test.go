package acceptance

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

// indexedSections maps each section in notebooks/README.md to its notebook.
func indexedSections(t *testing.T) map[string]string {
	t.Helper()
	folder := filepath.Join(testenv.Root(t), "notebooks")
	index, err := os.ReadFile(filepath.Join(folder, "README.md"))
	if err != nil {
		t.Fatal(err)
	}
	sections := map[string]string{}
	for _, row := range regexp.MustCompile("(?m)^\\| `([^`]+)` \\|.*\\]\\((.+\\.ipynb)#.+\\) \\|$").FindAllStringSubmatch(string(index), -1) {
		sections[row[1]] = filepath.Join(folder, row[2])
	}
	if len(sections) != 52 {
		t.Fatalf("the index has %d of the sources' 52 sections", len(sections))
	}
	return sections
}

func TestEverySectionHasACellWithOutput(t *testing.T) {
	sections, shown := indexedSections(t), map[string]bool{}
	paths, _ := filepath.Glob(filepath.Join(testenv.Root(t), "notebooks", "*", "*.ipynb"))
	for _, path := range paths {
		nb, err := notebook.Read(path)
		if err != nil {
			t.Fatal(err)
		}
		if !slices.ContainsFunc(nb.Cells, func(c *notebook.Cell) bool { return c.HasTag("solution") }) {
			t.Errorf("%s has no solved exercise", path)
		}
		for i, cell := range nb.Cells {
			tagged := false
			for _, tag := range cell.Tags() {
				if id, ok := strings.CutPrefix(tag, "section:"); ok && sections[id] != "" {
					tagged = true
					shown[id] = shown[id] || sections[id] == path && len(cell.Outputs) > 0 && !cell.HasTag("solution")
				}
			}
			if cell.Type == notebook.Code && (!tagged || cell.Count == 0) {
				t.Errorf("%s: %s has no known section, or has not run", path, nb.Place(i))
			}
		}
	}
	for id, path := range sections {
		if !shown[id] {
			t.Errorf("%s has no cell with output for %s", path, id)
		}
	}
}

func TestTourHasThePublishedValues(t *testing.T) {
	nb, err := notebook.Read(tour(t))
	if err != nil {
		t.Fatal(err)
	}
	var outputs []string
	for _, cell := range nb.Cells {
		for _, output := range cell.Outputs {
			outputs = append(outputs, output.Data.Text("text/plain"))
		}
	}
	// Birkedal, Examples 2 and 5 and Definition 27; gp compares up to the order of terms.
	published := []string{
		"3*x^4 + 6*A*x^2 + 12*B*x - A^2",
		"4*y*(x^6 + 5*A*x^4 + 20*B*x^3 - 5*A^2*x^2 - 4*A*B*x - 8*B^2 - A^3)",
		"X^3 + Y^3 - X^2*Y^2 + 1488*X*Y*(X + Y) - 162000*(X^2 + Y^2) + 40773375*X*Y + 8748000000*(X + Y) - 157464000000000",
		"X^4 + Y^4 - X^3*Y^3 + 2232*X^2*Y^2*(X + Y) - 1069956*X*Y*(X^2 + Y^2) + 2587918086*X^2*Y^2 + 36864000*(X^3 + Y^3)" +
			" + 8900222976000*X*Y*(X + Y) + 452984832000000*(X^2 + Y^2) - 770845966336000000*X*Y + 1855425871872000000000*(X + Y)",
		"ellcard(ellinit([-5, 13], 2^60 - 93))",
	}
	if !slices.Contains(outputs, "(9/4, -29/8)") {
		t.Error("the tour lacks (9/4, -29/8)")
	}
	polynomial := regexp.MustCompile(`^[-+*^ \dxyABXY]+$`)
	values := slices.DeleteFunc(outputs, func(s string) bool { return !polynomial.MatchString(s) })
	for _, want := range published {
		if found := testenv.GP(t, "print(#[v | v <- ["+strings.Join(values, ", ")+"], v == "+want+"])"); found[0] != "1" {
			t.Errorf("the tour lacks %s", want)
		}
	}
}
