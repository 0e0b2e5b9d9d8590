// Package render turns any Go value into the forms that a notebook shows.
//
// A value chooses its own forms with the methods LaTeX, HTML, Markdown, SVG
// (each returning a string) and PNG and PDF (returning bytes); an empty result
// withdraws the form. Other values are drawn by reflection. Every form is
// bounded in size, and no method's panic escapes.
package render

import (
	"encoding/base64"
	"fmt"
	"image"
	"reflect"
	"strings"

	"github.com/hasse-nt/hasse/internal/host"
)

// Bounds on one form, in bytes. A browser stalls on more.
const (
	maxText   = 20_000
	maxLaTeX  = 100_000
	maxMarkup = 8 << 20
)

type (
	latexer    interface{ LaTeX() string }
	htmler     interface{ HTML() string }
	markdowner interface{ Markdown() string }
	svger      interface{ SVG() string }
	pnger      interface{ PNG() []byte }
	pdfer      interface{ PDF() []byte }
)

// Display returns every form of v. The bundle always holds text/plain, which
// also reports any method that panicked or returned too much.
func Display(v any) host.Display {
	value := open(reflect.ValueOf(v))
	b := bundler{data: host.Bundle{}}
	var text string
	if !isNil(value) {
		b.addHooks(value)
		reflected := len(b.data) == 0 && len(b.faults) == 0
		if reflected {
			text = b.addReflected(value)
		}
		b.addForOtherReaders(v, reflected)
	}
	if text == "" {
		text = b.plainText(value)
	}
	if len(b.faults) > 0 {
		text += "\n" + strings.Join(b.faults, "\n")
	}
	b.data["text/plain"] = strings.ToValidUTF8(text, "\uFFFD")
	d := host.Display{Data: b.data}
	if b.data["image/png"] != "" {
		d.Width = svgWidth(b.data["image/svg+xml"])
	}
	return d
}

// Text returns the bounded plain text of v, without making its other forms.
func Text(v any) string {
	value := open(reflect.ValueOf(v))
	if t := tabulate(value); t != nil {
		return t.Text()
	}
	return new(bundler).plainText(value)
}

// Plain returns v as the print functions of cells show it: never as a table, and
// with numbers in full.
func Plain(v any) string {
	text, _ := sprint(open(reflect.ValueOf(v)), maxMarkup)
	return text
}

type bundler struct {
	data   host.Bundle
	faults []string
}

func (b *bundler) addHooks(v reflect.Value) {
	if h, ok := as[latexer](v); ok {
		b.add("text/latex", "LaTeX", maxLaTeX, func() string {
			if tex := h.LaTeX(); tex != "" {
				return `$\displaystyle ` + tex + "$"
			}
			return ""
		})
	}
	if h, ok := as[htmler](v); ok {
		b.add("text/html", "HTML", maxMarkup, h.HTML)
	}
	if h, ok := as[markdowner](v); ok {
		b.add("text/markdown", "Markdown", maxMarkup, h.Markdown)
	}
	if h, ok := as[svger](v); ok {
		b.add("image/svg+xml", "SVG", maxMarkup, func() string { return svgOf(v, h) })
		// nbconvert would need Inkscape for an SVG that has no PDF beside it.
		if h, ok := as[pdfer](v); ok {
			b.add("application/pdf", "PDF", maxMarkup, func() string { return base64.StdEncoding.EncodeToString(h.PDF()) })
		}
	}
	if h, ok := as[pnger](v); ok {
		b.add("image/png", "PNG", maxMarkup, func() string { return base64.StdEncoding.EncodeToString(h.PNG()) })
	}
}

func svgOf(v reflect.Value, h svger) string {
	if svg := Library.Responsive(v.Interface()); svg != "" {
		return svg
	}
	return h.SVG()
}

// addForOtherReaders completes the HTML that Hasse makes, for VS Code, and adds a form for nbconvert, which takes no HTML.
func (b *bundler) addForOtherReaders(v any, reflected bool) {
	if b.data["text/html"] == "" {
		return
	}
	switch u := unfold(v, Shown).(type) {
	case *Slider:
		u.addPrinted(b)
	case *Table, Sentence, Sequence:
		b.addPrinted(u)
	default:
		if !reflected {
			return
		}
		b.addPrinted(u)
	}
	b.data["text/html"] = addStandIns(b.data["text/html"])
}

func (b *bundler) addPrinted(v any) {
	if source, _ := guard("LaTeX", func() string { return nbconvert.write(Sequence{v}, Shown) }); source != "" && len(source) <= maxMarkup {
		b.data["text/latex"] = strings.ToValidUTF8(source, "\uFFFD")
	}
}

// addReflected adds the rich form of a value without hooks, and returns its
// plain text if that form has its own.
func (b *bundler) addReflected(v reflect.Value) (text string) {
	if img, ok := as[image.Image](v); ok {
		b.add("image/png", "At", maxMarkup, func() string {
			text = fmt.Sprintf("image of %d × %d pixels", img.Bounds().Dx(), img.Bounds().Dy())
			return encodeImage(img)
		})
		return text
	}
	if t := tabulate(v); t != nil {
		b.add("text/html", "HTML", maxMarkup, t.HTML)
		return t.Text()
	}
	if isTypesetList(v, 0) {
		b.add("text/html", "HTML", maxMarkup, func() string { return listOrColumnHTML(v) })
	}
	return ""
}

func (b *bundler) add(mime, method string, limit int, hook func() string) {
	form, fault := guard(method, hook)
	switch {
	case fault != "":
		b.faults = append(b.faults, fault)
	case len(form) > limit:
		b.faults = append(b.faults, fmt.Sprintf("(the %s form has %d bytes, too many to show)", mime, len(form)))
	case form != "":
		b.data[mime] = strings.ToValidUTF8(form, "\uFFFD")
	}
}

func (b *bundler) plainText(v reflect.Value) string {
	if _, ok := as[pnger](v); ok && !describesItself(v) && b.data["image/png"] != "" {
		return "picture of type " + v.Type().String()
	}
	text, cut := sprint(v, maxText)
	if cut {
		text += "\n(shortened; fmt.Println prints all of a value)"
	}
	return text
}

// guard calls a user's method, and describes its panic instead of passing it on.
// Only the stop button's passes.
func guard(method string, hook func() string) (result, fault string) {
	defer func() {
		p := recover()
		if _, stopped := p.(host.Stopped); stopped {
			panic(p)
		}
		if p != nil {
			fault = elide(fmt.Sprintf("(the %s method panicked: %v)", method, p), 500)
		}
	}()
	return hook(), ""
}
