package ecff

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
)

// Points is a vector of affine points, with each coordinate in one ff.Vec.
type Points struct {
	X, Y  ff.Vec
	Zero  []bool // which are at infinity; their coordinates mean nothing
	limbs int
}

// NewPoints returns room for n points, which the caller sets.
func (E *Curve) NewPoints(n int) Points {
	return Points{ff.NewVec(E.F, n), ff.NewVec(E.F, n), make([]bool, n), E.F.Limbs()}
}

// Len returns the number of points.
func (v Points) Len() int { return len(v.Zero) }

// Slice returns the points i, …, j−1, sharing v's memory.
func (v Points) Slice(i, j int) Points {
	return Points{v.X[i*v.limbs : j*v.limbs], v.Y[i*v.limbs : j*v.limbs], v.Zero[i:j], v.limbs}
}

// At returns point i, sharing v's memory.
func (v Points) At(i int) Point {
	if v.Zero[i] {
		return Point{}
	}
	from, to := i*v.limbs, (i+1)*v.limbs
	return Point{v.X[from:to:to], v.Y[from:to:to]}
}

// Copy returns point i in memory of its own.
func (v Points) Copy(i int) Point {
	P := v.At(i)
	return Point{slices.Clone(P.X), slices.Clone(P.Y)}
}

// Set copies P to place i.
func (v Points) Set(i int, P Point) {
	v.Zero[i] = P.IsZero()
	copy(v.X[i*v.limbs:], P.X)
	copy(v.Y[i*v.limbs:], P.Y)
}

// BatchSize is how many additions share an inversion: enough to hide its cost,
// and few enough to stay in the first-level cache.
const BatchSize = 256

// An Adder adds whole vectors of points with Montgomery's batched inversion,
// at 6 field multiplications a sum. It holds scratch space, so each goroutine
// needs its own.
type Adder struct {
	E       *Curve
	scratch ff.Vec
	copies  Points
	special []placed
}

// A placed point is a sum that the chord does not give, with its index.
type placed struct {
	index int
	Point
}

// NewAdder returns an Adder for the points of E.
func (E *Curve) NewAdder() *Adder { return &Adder{E: E} }

// Add sets each dstᵢ = srcᵢ + Q. The vectors have one length, and are the same
// or disjoint; Q lies outside dst.
func (a *Adder) Add(dst, src Points, Q Point) {
	n := min(src.Len(), BatchSize)
	if a.copies.Len() < n {
		a.copies = a.E.NewPoints(max(n, 32))
	}
	copies := a.copies.Slice(0, n)
	if !Q.IsZero() {
		repeat(copies.X, Q.X)
		repeat(copies.Y, Q.Y)
	}
	for i := range copies.Zero {
		copies.Zero[i] = Q.IsZero()
	}
	for i := 0; i < src.Len(); i += BatchSize {
		j := min(i+BatchSize, src.Len())
		a.addBatch(dst.Slice(i, j), src.Slice(i, j), copies.Slice(0, j-i))
	}
}

// AddEach sets each dstᵢ = srcᵢ + Qsᵢ. The vectors have one length; dst and src
// are the same or disjoint, and Qs lies outside dst.
func (a *Adder) AddEach(dst, src, Qs Points) {
	for i := 0; i < src.Len(); i += BatchSize {
		j := min(i+BatchSize, src.Len())
		a.addBatch(dst.Slice(i, j), src.Slice(i, j), Qs.Slice(i, j))
	}
}

func (a *Adder) addBatch(dst, src, Qs Points) {
	a.special = a.special[:0]
	for i, zero := range src.Zero {
		if zero || Qs.Zero[i] || src.X[i*src.limbs] == Qs.X[i*src.limbs] && ff.Equal(src.At(i).X, Qs.At(i).X) {
			a.special = append(a.special, placed{i, a.E.Add(src.Copy(i), Qs.At(i))})
		}
	}
	if len(a.scratch) < 2*len(src.X) {
		a.scratch = make(ff.Vec, 2*max(len(src.X), 64))
	}
	a.chords(dst, src, Qs.X, Qs.Y)
	clear(dst.Zero)
	for _, s := range a.special {
		dst.Set(s.index, s.Point)
	}
}

// chords applies the chord formula to every point, whether it fits or not.
func (a *Adder) chords(dst, src Points, qx, qy ff.Vec) {
	E, F, n := a.E, a.E.F, len(src.X)
	slope, t := a.scratch[:n], a.scratch[n:2*n]
	F.VecSub(t, src.X, qx)
	F.VecInv(t, t)
	F.VecSub(slope, src.Y, qy)
	F.VecMul(slope, slope, t)
	F.VecMul(t, slope, slope)
	if E.hasA1 {
		F.VecAddMul(t, slope, E.A1)
	}
	F.VecSub(t, t, qx)
	F.VecSub(dst.X, t, src.X)
	if E.hasA2 {
		F.VecSub(dst.X, dst.X, repeat(t, E.A2))
	}
	F.VecSub(t, qx, dst.X)
	F.VecMul(t, t, slope)
	F.VecSub(dst.Y, t, qy)
	if E.hasA1 {
		F.VecScale(t, dst.X, E.A1)
		F.VecSub(dst.Y, dst.Y, t)
	}
	if E.hasA3 {
		F.VecSub(dst.Y, dst.Y, repeat(t, E.A3))
	}
}

// repeat fills v with copies of x.
func repeat(v ff.Vec, x ff.Elem) ff.Vec {
	for done := copy(v, x); done < len(v); done *= 2 {
		copy(v[done:], v[:done])
	}
	return v
}

// Progression sets dstᵢ = start + i·step.
func (a *Adder) Progression(dst Points, start, step Point) {
	dst.Set(0, start)
	for done, n := 1, dst.Len(); done < n; {
		// Here step has grown to width times the given one.
		width := min(done, BatchSize)
		count := min(width, n-done)
		a.Add(dst.Slice(done, done+count), dst.Slice(done-width, done-width+count), step)
		if done += count; width < BatchSize && done < n {
			step = a.E.Add(step, step)
		}
	}
}
