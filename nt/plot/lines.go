package plot

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A line of a million points has far more than a picture can show. These steps leave out
// what would change no pixel, so that drawing costs little more than reading the points.

// Beyond either of these a line is a tangle.
const (
	manyCorners = 100_000
	longLine    = 3e6 // pixels
)

// visiblePieces returns what there is to draw of some runs of points.
func visiblePieces(c draw.Canvas, runs [][]vg.Point) (pieces [][]vg.Point) {
	corners, length := 0, 0.0
	for i, run := range runs {
		poll(i)
		inside := [][]vg.Point{thinned(run)}
		if slices.ContainsFunc(inside[0], func(at vg.Point) bool { return !c.Contains(at) }) {
			inside = c.ClipLinesXY(inside...)
		}
		for _, piece := range inside {
			if len(piece) > 1 {
				pieces, corners = append(pieces, piece), corners+len(piece)
			}
			for k := 1; k < len(piece); k++ {
				length += float64(steps(piece[k-1], piece[k]))
			}
		}
	}
	if corners > manyCorners || length > longLine {
		pieces = untangled(c.Rectangle, pieces)
	}
	for i, piece := range pieces {
		pieces[i] = straightened(piece[:1:1], piece)
	}
	return pieces
}

// steps counts the pixels from a to b.
func steps(a, b vg.Point) int {
	return int(max(math.Abs(float64(b.X-a.X)), math.Abs(float64(b.Y-a.Y))))
}

// A pixelSet holds some of the pixels of a frame.
type pixelSet struct {
	left, bottom, width, height int
	has                         []bool
	inBlock                     []int16 // how many of each square of 16 by 16
}

func newPixelSet(frame vg.Rectangle) *pixelSet {
	s := &pixelSet{left: int(frame.Min.X) - 1, bottom: int(frame.Min.Y) - 1}
	s.width, s.height = max(int(frame.Max.X)+2-s.left, 0), max(int(frame.Max.Y)+2-s.bottom, 0)
	s.has = make([]bool, s.width*s.height)
	s.inBlock = make([]int16, (s.width/16+1)*(s.height/16+1))
	return s
}

// add reports whether the pixel is in the frame and was not in the set.
func (s *pixelSet) add(x, y int) bool {
	x, y = x-s.left, y-s.bottom
	if uint(x) >= uint(s.width) || uint(y) >= uint(s.height) || s.has[y*s.width+x] {
		return false
	}
	s.has[y*s.width+x] = true
	s.inBlock[y/16*(s.width/16+1)+x/16]++
	return true
}

// solid reports whether the set has the whole block of a pixel in the frame.
func (s *pixelSet) solid(x, y int) bool {
	return s.inBlock[(y-s.bottom)>>4*(s.width>>4+1)+(x-s.left)>>4] == 256
}

// untangled keeps the segments that reach a pixel which no earlier one has.
func untangled(frame vg.Rectangle, pieces [][]vg.Point) (kept [][]vg.Point) {
	const one = 1 << 20 // in fixed point
	inked, count := newPixelSet(frame), 0
	for _, piece := range pieces {
		a, joined := piece[0], false // joined says that the segment before was kept
		for k := 1; k < len(piece); k++ {
			poll(count)
			count++
			b := piece[k]
			if steps(a, b) == 0 && k < len(piece)-1 {
				continue
			}
			// A line is two pixels wide, so every second one tells.
			n, fresh := steps(a, b)/2+1, false
			x, y, dx, dy := int(a.X*one), int(a.Y*one), int((b.X-a.X)*one)/n, int((b.Y-a.Y)*one)/n
			for i := 0; i <= n; i++ {
				column, row := (x+i*dx)>>20, (y+i*dy)>>20
				if inked.solid(column, row) {
					i += 7 // about the width of the block
				} else if inked.add(column, row) {
					fresh = true
				}
			}
			switch {
			case fresh && joined:
				kept[len(kept)-1] = append(kept[len(kept)-1], b)
			case fresh:
				kept = append(kept, []vg.Point{a, b})
			}
			a, joined = b, fresh
		}
	}
	return kept
}

// thinned keeps, of successive points in one column of pixels, the first, the
// last and the extremes.
func thinned(run []vg.Point) []vg.Point {
	var kept []vg.Point
	for start, end := 0, 0; start < len(run); start = end {
		low, high := start, start
		for end = start + 1; end < len(run) && int(run[end].X) == int(run[start].X); end++ {
			if run[end].Y < run[low].Y {
				low = end
			} else if run[end].Y > run[high].Y {
				high = end
			}
		}
		for _, i := range slices.Compact([]int{start, min(low, high), max(low, high), end - 1}) {
			kept = append(kept, run[i])
		}
	}
	return kept
}

// straightened appends to kept the points of a run after its first, less those within a tenth of a pixel of a chord
// (Douglas and Peucker's method, with splits kept off the ends to bound its cost).
func straightened(kept, run []vg.Point) []vg.Point {
	a, b := run[0], run[len(run)-1]
	chord := b.Sub(a)
	split, worst := 0, vg.Length(0.01)
	for i := 1; i < len(run)-1; i++ {
		d := run[i].Sub(a)
		if length := chord.Dot(chord); length > 0 {
			d = d.Sub(chord.Scale(min(max(d.Dot(chord)/length, 0), 1)))
		}
		if d.Dot(d) > worst {
			split, worst = i, d.Dot(d)
		}
	}
	if split == 0 {
		return append(kept, b)
	}
	split = min(max(split, len(run)/8), len(run)-1-len(run)/8)
	return straightened(straightened(kept, run[:split+1]), run[split:])
}
