package goenv

import "testing"

func TestCellLanguage(t *testing.T) {
	for release, want := range map[string]string{
		"go1.26.1": "go1.26", "go1.26rc2 X:jsonv2": "go1.26", "go1.26.1-X:jsonv2": "go1.26",
		"go1.99.0": NewestLanguage, "devel go1.99-abc": NewestLanguage,
	} {
		if got := CellLanguage(release); got != want {
			t.Errorf("%s gives %q", release, got)
		}
	}
}
