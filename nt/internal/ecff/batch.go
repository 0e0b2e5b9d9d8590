package ecff

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Points is a vector of affine points, with each coordinate in one ff.Vec.
type Points struct {
	X, Y  ff.Vec
	Zero  []bool // which are at infinity; their coordinates mean nothing
	limbs int
}

// NewPoints returns room for n points, which the caller sets.
func (E *Curve) NewPoints(n int) Points {
	xy := ff.NewVec(E.F, 2*n)
	return Points{xy[: len(xy)/2 : len(xy)/2], xy[len(xy)/2:], make([]bool, n), E.F.Limbs()}
}

// borrowPoints is NewPoints in borrowed memory.
func (E *Curve) borrowPoints(s *limb.Scratch, n int) Points {
	limbs := E.F.Limbs()
	if n > 1<<16 { // too much to stay in the pool
		return E.NewPoints(n)
	}
	return Points{s.Take(n * limbs), s.Take(n * limbs), make([]bool, n), limbs}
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
	E        *Curve
	special  []placed
	products [BatchSize]uint64 // for addWords
}

var noneAtInfinity [BatchSize]bool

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
	if Q.IsZero() {
		copy(dst.X, src.X)
		copy(dst.Y, src.Y)
		copy(dst.Zero, src.Zero)
		return
	}
	if m, ok := a.E.wordMod(); ok {
		for i := 0; i < src.Len(); i += BatchSize {
			j := min(i+BatchSize, src.Len())
			a.addWords(m, dst.Slice(i, j), src.Slice(i, j), Q)
		}
		return
	}
	n := min(src.Len(), BatchSize)
	s := limb.Borrow()
	defer s.Return()
	copies := Points{s.Take(n * src.limbs), s.Take(n * src.limbs), noneAtInfinity[:n], src.limbs}
	repeat(copies.X, Q.X)
	repeat(copies.Y, Q.Y)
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
	a.chords(dst, src, Qs.X, Qs.Y)
	clear(dst.Zero)
	for _, s := range a.special {
		dst.Set(s.index, s.Point)
	}
}

// chords applies the chord formula to every point, whether it fits or not.
func (a *Adder) chords(dst, src Points, qx, qy ff.Vec) {
	E, F, n := a.E, a.E.F, len(src.X)
	s := limb.Borrow()
	defer s.Return()
	slope, t := s.Take(n), s.Take(n)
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
	n := dst.Len()
	width := min(n, BatchSize)
	leap := a.multiples(dst.Slice(0, width), step)
	if !start.Equal(step) {
		a.Add(dst.Slice(0, width), dst.Slice(0, width), a.E.Sub(start, step))
	}
	for done := width; done < n; done += width {
		task.Poll()
		count := min(width, n-done)
		a.Add(dst.Slice(done, done+count), dst.Slice(done-width, done-width+count), leap)
	}
}

// multiples sets dst to P, 2P, 3P, …, and returns a copy of the last.
func (a *Adder) multiples(dst Points, P Point) Point {
	dst.Set(0, P)
	// Each round adds the last point to those before it. It leaves out the
	// doubling, which would need an inversion of its own.
	for done, n := 1, dst.Len(); done < n; {
		count := min(max(done-1, 1), n-done)
		a.Add(dst.Slice(done, done+count), dst.Slice(0, count), dst.At(done-1))
		done += count
	}
	return dst.Copy(dst.Len() - 1)
}
