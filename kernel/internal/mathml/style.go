package mathml

import (
	_ "embed"
	"encoding/base64"
	"strings"
)

var (
	//go:embed mathml.css
	rules string
	//go:embed font/main.woff2
	mainFont []byte
	//go:embed font/alphabets.woff2
	alphabetFont []byte
	//go:embed font/OFL.txt
	fontLicence string
)

// CSS returns the style sheet for the formulas in page, with the fonts that
// they need and the licence of these. It is empty if the page has no formula.
func CSS(page string) string {
	if !strings.Contains(page, "<math") {
		return ""
	}
	css := "/* Hasse Math is a modified subset of STIX Two Math.\n" + fontLicence + "*/\n" + fontFace("Hasse Math", mainFont)
	if strings.ContainsFunc(page, inAlphabetFont) {
		css += fontFace("Hasse Math Alphabets", alphabetFont)
	}
	return css + rules
}

// inAlphabetFont mirrors the ranges in font/subset.py.
func inAlphabetFont(r rune) bool {
	within := func(first, end rune) bool { return first <= r && r < end }
	return isRare(r) || within(bold.latin, italic.latin) || within(boldItalic.latin, script.latin) || within(script.latin+26, blackboard.latin) ||
		within(blackboard.latin+26, '𝚤') || within(bold.greek, italic.greek) || within(boldItalic.greek, '𝟿'+1)
}

func fontFace(family string, woff2 []byte) string {
	return `@font-face{font-family:"` + family + `";src:url(data:font/woff2;base64,` + base64.StdEncoding.EncodeToString(woff2) + ")}\n"
}
