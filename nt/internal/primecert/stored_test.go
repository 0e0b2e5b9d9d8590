package primecert

import (
	"os"
	"strings"
	"testing"
)

// The sample has a certificate of each form. Nobody changes it.
func TestStoredCertificatesStayValid(t *testing.T) {
	data, err := os.ReadFile("testdata/certificates.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		c, err := Parse(line)
		if err != nil || c.Check(nil) != nil || c.Text()+"\n" != line {
			t.Errorf("%s: %v", line, err)
		}
	}
}
