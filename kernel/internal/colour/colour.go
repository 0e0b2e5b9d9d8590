// Package colour keeps the colours that an author chose for white paper
// readable on a page that may be dark.
package colour

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"
)

// A Colour has sRGB channels and an opacity, each from 0 to 1.
type Colour struct{ R, G, B, A float64 }

var (
	hex      = regexp.MustCompile(`^#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})$`)
	function = regexp.MustCompile(`^(rgb|hsl)a?\(([^()]*)\)$`)
	// Token finds what may be a colour in a value of CSS.
	Token = regexp.MustCompile(`(?i)[\w-]+\([^()]*\)|#?\w+`)
)

// Parse reads a colour of CSS: a name, #hex, rgb() or hsl().
func Parse(css string) (Colour, bool) {
	css = strings.ToLower(strings.TrimSpace(css))
	if c, ok := colornames.Map[css]; ok {
		return Colour{float64(c.R) / 255, float64(c.G) / 255, float64(c.B) / 255, 1}, true
	}
	v := [4]float64{3: 1}
	if hex.MatchString(css) {
		digits, width := css[1:], 1+len(css)/7
		for i := range len(digits) / width {
			n, _ := strconv.ParseUint(digits[i*width:(i+1)*width], 16, 8) // the pattern admits only digits
			v[i] = float64(n) / float64(int(1)<<(4*width)-1)
		}
		return Colour{v[0], v[1], v[2], v[3]}, true
	}
	m := function.FindStringSubmatch(css)
	if m == nil {
		return Colour{}, false
	}
	fields := strings.FieldsFunc(m[2], func(r rune) bool { return r == ',' || r == '/' || r == ' ' })
	if len(fields) != 3 && len(fields) != 4 {
		return Colour{}, false
	}
	full := map[string][4]float64{"rgb": {255, 255, 255, 1}, "hsl": {360, 100, 100, 1}}[m[1]]
	for i, field := range fields {
		number, percent := strings.CutSuffix(strings.TrimSuffix(field, "deg"), "%")
		x, err := strconv.ParseFloat(number, 64)
		if err != nil || math.IsNaN(x) {
			return Colour{}, false
		}
		if percent {
			full[i] = 100
		}
		v[i] = max(0, min(x/full[i], 1))
	}
	if m[1] == "hsl" {
		return fromHSL(v[0], v[1], v[2], v[3]), true
	}
	return Colour{v[0], v[1], v[2], v[3]}, true
}

func fromHSL(hue, saturation, lightness, alpha float64) Colour {
	channel := func(offset float64) float64 {
		k := math.Mod(offset+12*hue, 12)
		return lightness - saturation*min(lightness, 1-lightness)*max(-1, min(k-3, 9-k, 1))
	}
	return Colour{channel(0), channel(8), channel(4), alpha}
}

// Luminance is the relative luminance of WCAG 2: 0 for black and 1 for white.
func (c Colour) Luminance() float64 {
	linear := func(x float64) float64 {
		if x <= 0.04045 {
			return x / 12.92
		}
		return math.Pow((x+0.055)/1.055, 2.4)
	}
	return 0.2126*linear(c.R) + 0.7152*linear(c.G) + 0.0722*linear(c.B)
}

const (
	// Above this luminance black has more contrast than white.
	middle = 0.18
	// Text of this luminance has a contrast of 6 with the dark page.
	readable = 0.3
	// Lost is the luminance below which a line has a contrast of less than 2 with the dark page.
	Lost = 0.06
)

// Ground returns the class that gives a box of this background the page's light
// or dark palette. It is "" if the page shows through, or the colour is not known.
func Ground(css string) string {
	switch c, ok := Parse(css); {
	case !ok || c.A < 0.4:
		return ""
	case c.Luminance() > middle:
		return "on-light"
	}
	return "on-dark"
}

// Ink returns the declarations for text of this colour, which is mixed with white
// where the palette is dark. A browser that lacks light-dark() takes the first.
func Ink(css string) string {
	c, ok := Parse(css)
	if !ok || c.A == 0 || c.Luminance() >= readable {
		return "color:" + css
	}
	// Black stands for the ordinary text, and so becomes as bright as that.
	goal := readable
	if c.Luminance() < Lost && max(c.R, c.G, c.B)-min(c.R, c.G, c.B) < 0.15 {
		goal = 0.7
	}
	for c.Luminance() < goal {
		c.R, c.G, c.B = 0.05+0.95*c.R, 0.05+0.95*c.G, 0.05+0.95*c.B
	}
	return fmt.Sprintf("color:%s;color:light-dark(%[1]s,#%02x%02x%02x)", css, int(255*c.R), int(255*c.G), int(255*c.B))
}
