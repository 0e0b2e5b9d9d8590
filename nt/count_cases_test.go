package nt_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

// TestReferenceCurves is a further check, on curves with known orders that are
// kept beside the repository. Those that need SEA over a large field wait for a
// longer run.
func TestReferenceCurves(t *testing.T) {
	maxBits := []int{130, 224, 1000}[testenv.Level()]
	for _, name := range []string{"awkward.jsonl", "standard.jsonl"} {
		data, err := os.ReadFile(filepath.Join(testenv.Root(t), "..", "shared", "cases", name))
		if err != nil {
			t.Skip("no reference curves:", err)
		}
		counted, rows := 0, 0
		for line := range bytes.Lines(data) {
			var row struct{ ID, P, Modulus, A1, A2, A3, A4, A6, A, B, Order string }
			if err := json.Unmarshal(line, &row); err != nil {
				t.Fatal(err)
			}
			var modulus []nt.Number
			if rows++; row.Modulus != "" {
				modulus = append(modulus, row.Modulus)
			}
			F := nt.Must(nt.GF(row.P, modulus...))
			E := nt.Must(nt.EllipticCurve(F, cmp.Or(row.A1, "0"), cmp.Or(row.A2, "0"), cmp.Or(row.A3, "0"),
				cmp.Or(row.A4, row.A, "0"), cmp.Or(row.A6, row.B, "0")))
			if F.Characteristic().BitLen() > maxBits && !E.J().IsZero() && !E.J().Equal(1728) {
				continue
			}
			counted++
			if c, err := E.Count(); err != nil {
				t.Errorf("%s: %v", row.ID, err)
			} else if c.Order.Cmp(nt.Must(nt.Int(row.Order))) != 0 {
				t.Errorf("%s: %v gave %v, not %s", row.ID, c.Method, c.Order, row.Order)
			}
		}
		t.Logf("%s: counted %d of %d rows", name, counted, rows)
	}
}
