package colour

import (
	"math"
	"strings"
	"testing"

	"golang.org/x/image/colornames"
)

func TestSpellingsOfOneColour(t *testing.T) {
	for _, css := range []string{"Lime", "#0f0", "#0F0F", "#00ff00", "#00ff00ff", "rgb(0, 255, 0)", "rgba(0%,100%,0%,1)", "rgb(0 255 0 / 100%)", "hsl(120deg 100% 50%)"} {
		if c, ok := Parse(css); !ok || math.Abs(c.R)+math.Abs(c.G-1)+math.Abs(c.B)+math.Abs(c.A-1) > 1e-9 {
			t.Errorf("%s is %v, %v", css, c, ok)
		}
	}
	for _, css := range []string{"", "#12345", "rgb(1,2)", "rgb(nan,0,0)", "var(--x)", "none"} {
		if _, ok := Parse(css); ok {
			t.Errorf("%q is taken for a colour", css)
		}
	}
}

func TestGround(t *testing.T) {
	for css, want := range map[string]string{"#ffe": "on-light", "orange": "on-light", "navy": "on-dark", "rgba(0,0,0,.1)": "", "inherit": ""} {
		if got := Ground(css); got != want {
			t.Errorf("%s gives %q, want %q", css, got, want)
		}
	}
}

// WCAG 2 asks for a contrast of 4.5 for text.
func TestEveryNamedInkIsReadableInTheDark(t *testing.T) {
	paper, _ := Parse("#16181c")
	for _, name := range colornames.Names {
		ink := Ink(name)
		c, ok := Parse(strings.TrimSuffix(ink[strings.LastIndexAny(ink, ":,")+1:], ")"))
		if contrast := (c.Luminance() + 0.05) / (paper.Luminance() + 0.05); !ok || contrast < 4.5 {
			t.Errorf("%s has a contrast of %.1f", ink, contrast)
		}
	}
}
