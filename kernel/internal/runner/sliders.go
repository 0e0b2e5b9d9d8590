package runner

import (
	"html"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

var (
	framedPicture = regexp.MustCompile(`<img src='data:image/svg\+xml,([^']*)'[^>]*>`)
	sliderLook    = regexp.MustCompile(`(?s)<style>.*?</style>|</?(div|span|form|input|pre|table|thead|tbody|tr|th|td|wbr)\b[^>]*>`)
)

func isSlider(data notebook.Object) bool {
	return strings.HasPrefix(data.Text("text/html"), `<div class="hasse-slider"`)
}

// framesOf returns the drawings in a slider, and its markup without them.
func framesOf(markup string) (drawings []string, rest string) {
	for _, uri := range captures(framedPicture, markup) {
		drawing, err := url.PathUnescape(uri)
		if err != nil {
			drawing = uri
		}
		drawings = append(drawings, drawing)
	}
	return drawings, framedPicture.ReplaceAllString(markup, "")
}

// sameFrames reports whether two sliders, of which both have the given plain text, show the same results.
func sameFrames(text, stored, fresh string) bool {
	was, wasSaid := framesOf(stored)
	now, nowSaid := framesOf(fresh)
	said := func(markup string) string { return html.UnescapeString(sliderLook.ReplaceAllString(markup, " ")) }
	return wordsOf(text).agree(said(wasSaid), said(nowSaid)) && slices.EqualFunc(was, now, func(a, b string) bool {
		return sameDrawing(a, b, false) || plotTitle.MatchString(a) && samePlot(a, b)
	})
}

func framesDifferByRounding(stored, fresh string) bool {
	was, wasSaid := framesOf(stored)
	now, nowSaid := framesOf(fresh)
	return wasSaid == nowSaid && slices.EqualFunc(was, now, func(a, b string) bool { return sameDrawing(a, b, false) })
}
