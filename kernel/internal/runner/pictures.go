package runner

import (
	"encoding/base64"
	"fmt"
	"image"
	_ "image/gif" // for image.Decode
	_ "image/jpeg"
	_ "image/png"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Processors round floats differently (arm64 fuses a product and a sum), which
// moves a coordinate by one in its last printed digit and shades the edge of a
// line otherwise. These bounds admit that, and not a moved point or a new label.
const (
	maxDrift       = 0.1001 // of a coordinate, in the units of its SVG
	faintShade     = 0x3000 // of 0xffff in a colour channel
	maxStrayPixels = 8      // that differ by more than a faint shade
	maxShadedShare = 0.002  // of the pixels, that differ at all
)

var (
	geometry = regexp.MustCompile(`\s(d|points|transform|[cdr]?[xy][12]?|r|width|height|textLength|stroke-width|stroke-dasharray)="[^"]*"`)
	outline  = regexp.MustCompile(`\s(d|points)="[^"]*"`)
	decimal  = regexp.MustCompile(`-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?`)
)

// sameDrawing reports whether two SVG pictures differ only by rounding. With a
// PNG twin, which is compared too, a curve may also be sampled at other points.
func sameDrawing(a, b string, hasTwin bool) bool {
	if hasTwin {
		a, b = outline.ReplaceAllString(a, ""), outline.ReplaceAllString(b, "")
	}
	restA, numbersA := coordinates(a)
	restB, numbersB := coordinates(b)
	return restA == restB && slices.EqualFunc(numbersA, numbersB, func(x, y string) bool {
		u, _ := strconv.ParseFloat(x, 64) // the pattern admits only numbers
		v, _ := strconv.ParseFloat(y, 64)
		lastDigit := 1.001 * math.Pow10(-max(decimals(x), decimals(y)))
		return math.Abs(u-v) <= max(min(lastDigit, maxDrift), 1e-9)
	})
}

func decimals(number string) int {
	_, fraction, _ := strings.Cut(number, ".")
	return len(fraction)
}

// coordinates takes the numbers out of the attributes that place things.
func coordinates(drawing string) (rest string, numbers []string) {
	rest = geometry.ReplaceAllStringFunc(drawing, func(attribute string) string {
		numbers = append(numbers, decimal.FindAllString(attribute, -1)...)
		return decimal.ReplaceAllString(attribute, "#")
	})
	return rest, numbers
}

// pixelDifference says how two pictures in base64 differ, or is empty if they look alike.
func pixelDifference(stored, fresh string) string {
	var pictures [2]image.Image
	for i, text := range []string{stored, fresh} {
		var err error
		if pictures[i], _, err = image.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(text))); err != nil {
			return "its bytes differ"
		}
	}
	bounds := pictures[0].Bounds()
	if size := pictures[1].Bounds().Size(); size != bounds.Size() {
		return fmt.Sprintf("it was %d×%d pixels and is %d×%d", bounds.Dx(), bounds.Dy(), size.X, size.Y)
	}
	shaded, stray := 0, 0
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			r0, g0, b0, a0 := pictures[0].At(x, y).RGBA()
			r1, g1, b1, a1 := pictures[1].At(x, y).RGBA()
			distance := func(u, v uint32) uint32 { return max(u, v) - min(u, v) }
			d := max(distance(r0, r1), distance(g0, g1), distance(b0, b1), distance(a0, a1))
			if d > 0 {
				shaded++
			}
			if d > faintShade {
				stray++
			}
		}
	}
	if stray > maxStrayPixels || float64(shaded) > maxShadedShare*float64(bounds.Dx()*bounds.Dy()) {
		return fmt.Sprintf("%d pixels differ", shaded)
	}
	return ""
}
