package plot

import (
	"encoding/binary"
	"math"

	"golang.org/x/image/font/sfnt"
)

// subsetFont returns a TrueType font whose glyphs are an empty one and then those given,
// with the six tables that a PDF needs. Their fields are those of the OpenType specification.
func subsetFont(glyphs []glyph) []byte {
	var glyf []byte
	loca, hmtx := make([]byte, 8), words16(0, 0)
	mostPoints, mostContours := 0, 0
	for _, g := range glyphs {
		o := readOutline(g.outline())
		glyf = append(glyf, o.encode()...)
		loca, hmtx = binary.BigEndian.AppendUint32(loca, uint32(len(glyf))), append(hmtx, words16(g.advance(), o.box[0])...)
		mostPoints, mostContours = max(mostPoints, len(o.flags)), max(mostContours, len(o.ends))
	}
	count := len(glyphs) + 1
	tables := []struct {
		tag  string
		data []byte
	}{
		{"glyf", glyf},
		{"head", words16(1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, em, 0, 0, 0, 0, 0, 0, 0, 0, -em/2, -em/2, 2*em, 6*em/5, 0, 8, 2, 1, 0)},
		{"hhea", words16(1, 0, 9*em/10, -em/5, 0, 2*em, -em/2, -em/2, 2*em, 1, 0, 0, 0, 0, 0, 0, 0, count)},
		{"hmtx", hmtx},
		{"loca", loca},
		{"maxp", words16(1, 0, count, mostPoints, mostContours, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0)},
	}
	directory, body := words16(1, 0, len(tables), 64, 2, 16*len(tables)-64), []byte{}
	for _, t := range tables {
		data, sum := padded(t.data), uint32(0)
		for i := 0; i < len(data); i += 4 {
			sum += binary.BigEndian.Uint32(data[i:])
		}
		directory = append(directory, t.tag...)
		for _, field := range []uint32{sum, uint32(12 + 16*len(tables) + len(body)), uint32(len(t.data))} {
			directory = binary.BigEndian.AppendUint32(directory, field)
		}
		body = append(body, data...)
	}
	return append(directory, body...)
}

func words16(values ...int) (data []byte) {
	for _, v := range values {
		data = binary.BigEndian.AppendUint16(data, uint16(v))
	}
	return data
}

func padded(data []byte) []byte { return append(data, make([]byte, -len(data)&3)...) }

// An outline is a glyph in TrueType's terms.
type outline struct {
	ends   []int  // the last point of each contour
	flags  []byte // 1 for a point on the curve, and 0 for a control point
	dx, dy []int  // from the point before
	box    [4]int
}

func readOutline(segments sfnt.Segments) (o outline) {
	if len(segments) == 0 {
		return o
	}
	o.box = [4]int{math.MaxInt16, math.MaxInt16, math.MinInt16, math.MinInt16}
	lastX, lastY := 0, 0
	for _, s := range segments {
		flags := []byte{1}
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			o.ends = append(o.ends, 0)
		case sfnt.SegmentOpQuadTo: // the fonts have no cubic curves
			flags = []byte{0, 1}
		}
		for k, flag := range flags {
			x, y := int(s.Args[k].X), -int(s.Args[k].Y)
			o.flags, o.dx, o.dy = append(o.flags, flag), append(o.dx, x-lastX), append(o.dy, y-lastY)
			o.box, lastX, lastY = [4]int{min(o.box[0], x), min(o.box[1], y), max(o.box[2], x), max(o.box[3], y)}, x, y
		}
		o.ends[len(o.ends)-1] = len(o.flags) - 1
	}
	return o
}

func (o outline) encode() []byte {
	if o.ends == nil {
		return nil
	}
	data := append(words16(len(o.ends)), words16(o.box[:]...)...)
	data = append(append(data, words16(o.ends...)...), 0, 0) // no instructions
	return padded(append(append(append(data, o.flags...), words16(o.dx...)...), words16(o.dy...)...))
}
