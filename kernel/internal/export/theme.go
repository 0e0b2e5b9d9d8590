package export

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	_ "image/gif" // for image.Decode
	_ "image/png"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/hasse-nt/hasse/kernel/internal/colour"
)

// Notebooks are written on white paper and wide screens. This file suits what
// they hold to a page that may be dark, or narrow.

// suitColours keeps the text of a sanitised element readable against its background.
func suitColours(n *html.Node) {
	style := attribute(n, "style")
	if style == "" {
		return
	}
	declarations, ground, ink := strings.Split(style, ";"), "", -1
	for i, declaration := range declarations {
		switch property, value, _ := strings.Cut(declaration, ":"); strings.ToLower(strings.TrimSpace(property)) {
		case "background", "background-color":
			for _, token := range colour.Token.FindAllString(value, -1) {
				ground = cmp.Or(colour.Ground(token), ground)
			}
		case "color":
			ink = i
		}
	}
	if ground != "" {
		setAttribute(n, "class", strings.TrimSpace(attribute(n, "class")+" "+ground))
	} else if ink >= 0 {
		_, value, _ := strings.Cut(declarations[ink], ":")
		declarations[ink] = colour.Ink(strings.TrimSpace(value))
		setAttribute(n, "style", strings.Join(declarations, ";"))
	}
}

// leastScale is how far a plot may shrink before labels of 12 pixels cannot be read. Then it scrolls.
const leastScale = 0.8

var (
	svgWidth = regexp.MustCompile(`<svg\b[^>]*?\swidth=["']([\d.]+)(px|pt)?["']`)
	// These are the plain texts of the plots of Hasse, Matplotlib and Sage.
	describesPlot = regexp.MustCompile(`^(plot\b|<Figure|<matplotlib|Graphics)`)
)

// suitPicture gives an img that holds its data the ground and the least width that it needs.
func suitPicture(img *html.Node) {
	header, encoded, _ := strings.Cut(attribute(img, "src"), ",")
	data, _ := base64.StdEncoding.DecodeString(encoded) // what is damaged gets a white ground
	ground, width := "", 0.0
	if strings.Contains(header, svgType) {
		svg := string(data)
		ground = svgGround(svg)
		labelled := strings.Contains(svg, "<text") || describesPlot.MatchString(attribute(img, "alt"))
		if m := svgWidth.FindStringSubmatch(svg); m != nil && labelled && !strings.Contains(svg, "@media (max-width") {
			width, _ = strconv.ParseFloat(m[1], 64) // 0 if it is malformed
			if m[2] == "pt" {
				width *= 4.0 / 3
			}
		}
	} else if !strings.Contains(header, "jpeg") {
		size, _, err := image.DecodeConfig(bytes.NewReader(data))
		ground = "on-white"
		if err == nil && size.Width*size.Height <= maxInspected && !hasClass(img, "on-") {
			ground = rasterGround(data)
		}
		if describesPlot.MatchString(attribute(img, "alt")) {
			width = float64(size.Width)
		}
	}
	if ground != "" && !hasClass(img, "on-") {
		setAttribute(img, "class", strings.TrimSpace(attribute(img, "class")+" "+ground))
	}
	if given, err := strconv.ParseFloat(attribute(img, "width"), 64); err == nil && width > 0 {
		width = given
	}
	if width > 0 && attribute(img, "style") == "" {
		setAttribute(img, "style", fmt.Sprintf("min-width:%.0fpx", min(leastScale*width, 640)))
	}
}

var (
	paint      = regexp.MustCompile(`(?:fill|stroke|color)\s*[=:]\s*["']?([\w#]+(?:\([^()]*\))?)`)
	rootIsBare = regexp.MustCompile(`<svg\b[^>]*\sfill=["']none`)
)

// svgGround returns the class of a picture that would be lost on a dark page. Shapes are black unless it says otherwise.
func svgGround(svg string) string {
	if strings.Contains(svg, "prefers-color-scheme") || strings.Contains(svg, "<title>plot") { // Hasse's plots suit both
		return ""
	}
	if !rootIsBare.MatchString(svg) {
		return "on-white"
	}
	for _, m := range paint.FindAllStringSubmatch(svg, -1) {
		if c, ok := colour.Parse(m[1]); ok && c.Luminance() < colour.Lost || strings.EqualFold(m[1], "currentColor") {
			return "on-white"
		}
	}
	return ""
}

// maxInspected is the most pixels that are decoded to learn a picture's colours.
const maxInspected = 16 << 20

// rasterGround returns the class of a picture that has clear parts: white
// behind it, unless all its ink is so light that it was made for a dark page.
func rasterGround(data []byte) string {
	picture, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return "on-white"
	}
	var clear, light, dark int
	bounds := picture.Bounds()
	step := 1 + max(bounds.Dx(), bounds.Dy())/400
	for y := bounds.Min.Y; y < bounds.Max.Y; y += step {
		for x := bounds.Min.X; x < bounds.Max.X; x += step {
			switch c := color.NRGBAModel.Convert(picture.At(x, y)).(color.NRGBA); {
			case c.A < 0x80:
				clear++
			case min(c.R, c.G, c.B) > 0xc0:
				light++
			default:
				dark++
			}
		}
	}
	switch {
	case clear == 0:
		return ""
	case light > 0 && dark == 0:
		return "on-black"
	}
	return "on-white"
}
