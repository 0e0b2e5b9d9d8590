package export

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

func (p *page) output(out *notebook.Output) string {
	switch out.Type {
	case notebook.Stream:
		if out.Name == "stderr" {
			return terminalHTML(out.Text, "stderr")
		}
		return terminalHTML(out.Text, "")
	case notebook.Error:
		if len(out.Traceback) == 0 {
			return terminalHTML(out.Name+": "+out.Text, "error")
		}
		return terminalHTML(strings.Join(out.Traceback, "\n"), "error")
	}
	// JupyterLab's order of preference, less what needs scripts.
	for _, mime := range slices.Concat([]string{"text/html", "text/markdown", "text/latex"}, pictureTypes, []string{"application/json", "text/plain"}) {
		if _, ok := out.Data[mime]; ok {
			if content := p.form(out, mime); content != "" {
				return content
			}
		}
	}
	if _, plain := out.Data["text/plain"]; !plain && len(out.Data) > 0 {
		p.report("a page without scripts cannot show this output (%s)", strings.Join(slices.Sorted(maps.Keys(out.Data)), ", "))
	}
	return ""
}

// form returns one form of a rich output, or "" if that would show nothing.
func (p *page) form(out *notebook.Output, mime string) string {
	text := out.Data.Text(mime)
	switch mime {
	case "text/html":
		return p.storedHTML(text)
	case "text/markdown":
		return p.markdown(text, false)
	case "text/latex":
		if !strings.ContainsRune(text, '$') && !opensFormula.MatchString(text) {
			text = "$" + text + "$"
		}
		return p.storedHTML(html.EscapeString(text))
	case "application/json":
		indented, _ := json.MarshalIndent(out.Data[mime], "", "  ") // it was read from JSON
		return "<pre>" + highlight(string(indented), "json") + "</pre>"
	case "text/plain":
		return terminalHTML(text, "")
	}
	uri, err := storedPicture(mime, text)
	if err != nil {
		p.report("%v", err)
		return ""
	}
	img := &html.Node{Type: html.ElementNode, Data: "img"}
	setAttribute(img, "src", uri)
	setAttribute(img, "alt", shorten(out.Data.Text("text/plain"), 200))
	if width, ok := out.Metadata.Child(mime)["width"].(json.Number); ok {
		setAttribute(img, "width", width.String())
	}
	setAttribute(img, "class", map[string]string{"light": "on-white", "dark": "on-black"}[out.Metadata.Text("needs_background")])
	suitPicture(img)
	return outerHTML(img)
}

func shorten(text string, limit int) string {
	text = strings.Join(strings.Fields(text), " ")
	if runes := []rune(text); len(runes) > limit {
		return string(runes[:limit]) + "…"
	}
	return text
}
