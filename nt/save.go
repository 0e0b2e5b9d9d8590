package nt

import (
	"reflect"

	"github.com/hasse-nt/hasse/internal/render"
	"github.com/hasse-nt/hasse/nt/display"
)

// A type that shows as a table has a method table, or line if it is a sentence. From that
// come its LaTeX for nbconvert, and all that display.Save and display.TeX write.

func init() { render.Library.Unfolders = append(render.Library.Unfolders, unfold) }

func unfold(v any, use render.Use) any {
	value := reflect.Indirect(reflect.ValueOf(v))
	// A user's type that embeds one of these may show itself in another way.
	if !value.IsValid() || value.Type().PkgPath() != reflect.TypeFor[Curve]().PkgPath() {
		return nil
	}
	if _, ok := v.(shown); !ok {
		return nil
	}
	switch v := value.Interface().(type) {
	case ModularPoly:
		switch {
		case v.p != nil && use == render.Saved:
			return v.everyTerm()
		case v.p != nil && use == render.Typeset:
			return v.MultiPoly()
		}
		return v.table()
	case PointCount:
		return render.Sequence(mapSlice(v.parts(), func(part shown) any { return part }))
	case FactorSteps:
		if v.SquareFree.Constant.v.Ring() == nil {
			return unsetTable()
		}
		degrees, splits := v.tables()
		return render.Sequence{degrees, splits}
	case DiscreteLogSteps:
		return render.Sequence(mapSlice(v.tables(), func(table *display.Table) any { return table }))
	case interface{ table() *display.Table }:
		return v.table()
	case interface{ line() display.Line }:
		return v.line()
	}
	return nil
}

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (f BSDFormula) Save(path string) error { return display.Save(f, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (r CMSteps) Save(path string) error { return display.Save(r, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (r ClassValueSteps) Save(path string) error { return display.Save(r, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (s ColumnSteps) Save(path string) error { return display.Save(s, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (s ConjugateSteps) Save(path string) error { return display.Save(s, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (s CycleSteps) Save(path string) error { return display.Save(s, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (s DescentSteps) Save(path string) error { return display.Save(s, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (s DiscreteLogSteps) Save(path string) error { return display.Save(s, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (s DoudSteps) Save(path string) error { return display.Save(s, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (r EuclidSteps) Save(path string) error { return display.Save(r, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (r FactorSteps) Save(path string) error { return display.Save(r, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (s FactoringSteps) Save(path string) error { return display.Save(s, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (r FormClassSteps) Save(path string) error { return display.Save(r, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (r FormReductionSteps) Save(path string) error { return display.Save(r, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (r GlobalReduction) Save(path string) error { return display.Save(r, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (s HasseSearch) Save(path string) error { return display.Save(s, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (p IndependenceProof) Save(path string) error { return display.Save(p, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (G IsogenyGraph) Save(path string) error { return display.Save(G, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (s JacobianSteps) Save(path string) error { return display.Save(s, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (r LLLSteps) Save(path string) error { return display.Save(r, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (s LenstraSteps) Save(path string) error { return display.Save(s, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (r LocalReduction) Save(path string) error { return display.Save(r, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (s MestreSteps) Save(path string) error { return display.Save(s, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (r MulSteps) Save(path string) error { return display.Save(r, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (s NagellLutzSteps) Save(path string) error { return display.Save(s, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (s OrderSteps) Save(path string) error { return display.Save(s, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (r PellConvergentSteps) Save(path string) error { return display.Save(r, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (w Periods) Save(path string) error { return display.Save(w, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (c PointCount) Save(path string) error { return display.Save(c, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (r PolyEuclidSteps) Save(path string) error { return display.Save(r, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (r PowSteps) Save(path string) error { return display.Save(r, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (c PrimeCertificate) Save(path string) error { return display.Save(c, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (r RootsSteps) Save(path string) error { return display.Save(r, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (s SatohSteps) Save(path string) error { return display.Save(s, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (s SieveSteps) Save(path string) error { return display.Save(s, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (f StandardForm) Save(path string) error { return display.Save(f, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (G SupersingularGraph) Save(path string) error { return display.Save(G, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (B TorsionBasis) Save(path string) error { return display.Save(B, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (s TraceStep) Save(path string) error { return display.Save(s, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (s TraceSteps) Save(path string) error { return display.Save(s, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (r VolcanoSteps) Save(path string) error { return display.Save(r, path) }

// Save writes the whole table to a .csv, .tex or .md file, as [display.Save] does.
func (s WeilPairingSteps) Save(path string) error { return display.Save(s, path) }
