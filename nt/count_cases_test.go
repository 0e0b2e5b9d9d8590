package nt_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"math/big"
	"os"
	"path/filepath"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

var referenceFiles = []string{"awkward.jsonl", "standard.jsonl"}

// A referenceCurve has a known order.
type referenceCurve struct {
	id    string
	curve *nt.Curve
	order *big.Int
}

// referenceCurves reads a list that is kept beside the repository, and skips the
// test if it is not there.
func referenceCurves(t *testing.T, name string) (rows []referenceCurve) {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(testenv.Root(t), "..", "shared", "cases", name))
	if err != nil {
		t.Skip("no reference curves:", err)
	}
	for line := range bytes.Lines(data) {
		var row struct{ ID, P, Modulus, A1, A2, A3, A4, A6, A, B, Order string }
		if err := json.Unmarshal(line, &row); err != nil {
			t.Fatal(err)
		}
		var modulus []nt.Number
		if row.Modulus != "" {
			modulus = append(modulus, row.Modulus)
		}
		E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF(row.P, modulus...)),
			cmp.Or(row.A1, "0"), cmp.Or(row.A2, "0"), cmp.Or(row.A3, "0"), cmp.Or(row.A4, row.A, "0"), cmp.Or(row.A6, row.B, "0")))
		rows = append(rows, referenceCurve{row.ID, E, nt.Must(nt.Int(row.Order))})
	}
	return rows
}

// specialJ reports whether j is 0 or 1728.
func (r referenceCurve) specialJ() bool { return r.curve.J().IsZero() || r.curve.J().Equal(1728) }

// check counts the curve, and compares the result with its known order.
func (r referenceCurve) check(t *testing.T, opts ...nt.Option) {
	t.Helper()
	if c, err := r.curve.Count(opts...); err != nil {
		t.Errorf("%s: %v", r.id, err)
	} else if c.Order.Cmp(r.order) != 0 {
		t.Errorf("%s: %v gave %v, not %v", r.id, c.Method, c.Order, r.order)
	}
}

// Curves that need SEA over a large field wait for a longer run.
func TestReferenceCurves(t *testing.T) {
	maxBits := []int{130, 224, 1000}[testenv.Level()]
	for _, name := range referenceFiles {
		counted, rows := 0, referenceCurves(t, name)
		for _, row := range rows {
			if row.curve.Field().Characteristic().BitLen() <= maxBits || row.specialJ() {
				counted++
				row.check(t)
			}
		}
		t.Logf("%s: counted %d of %d rows", name, counted, len(rows))
	}
}
