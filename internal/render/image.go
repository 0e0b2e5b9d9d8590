package render

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/png"
	"strconv"
	"strings"
)

// maxImageSide keeps even an image of noise within maxMarkup.
const maxImageSide = 1200

// encodeImage returns img as a PNG in base64, sampled down if it is large.
func encodeImage(img image.Image) string {
	bounds := img.Bounds()
	if bounds.Empty() {
		return ""
	}
	if step := (max(bounds.Dx(), bounds.Dy())-1)/maxImageSide + 1; step > 1 {
		small := image.NewNRGBA(image.Rect(0, 0, (bounds.Dx()-1)/step+1, (bounds.Dy()-1)/step+1))
		for y := range small.Rect.Dy() {
			for x := range small.Rect.Dx() {
				small.Set(x, y, img.At(bounds.Min.X+x*step, bounds.Min.Y+y*step))
			}
		}
		img = small
	}
	var buf bytes.Buffer
	if png.Encode(&buf, img) != nil {
		return ""
	}
	return base64.StdEncoding.EncodeToString(buf.Bytes())
}

// svgWidth returns the width in pixels that an SVG asks for, or 0. Its PNG
// twin, which may be finer, is shown at the same size.
func svgWidth(svg string) int {
	_, tag, _ := strings.Cut(svg, "<svg")
	tag, _, _ = strings.Cut(tag, ">")
	_, value, _ := strings.Cut(tag, ` width="`)
	value, _, _ = strings.Cut(value, `"`)
	pixels, _ := strconv.Atoi(strings.TrimSuffix(value, "px"))
	return max(pixels, 0)
}
