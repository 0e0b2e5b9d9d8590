package export

import (
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

const (
	svgType        = "image/svg+xml"
	maxPictureFile = 20 << 20
)

var pictureTypes = []string{svgType, "image/png", "image/jpeg", "image/gif", "image/webp"}

// inlinePicture makes the picture n an img that holds its own data.
// A browser runs no script in such an SVG and loads nothing for it.
func (p *page) inlinePicture(n *html.Node, formulas setAside) {
	switch n.DataAtom {
	case atom.Svg:
		svg := formulas.restore(svgDocument(n))
		for n.FirstChild != nil {
			n.RemoveChild(n.FirstChild)
		}
		n.Data, n.DataAtom, n.Namespace = "img", atom.Img, ""
		n.Attr = []html.Attribute{{Key: "src", Val: dataURI(svgType, []byte(svg))}, {Key: "alt", Val: attribute(n, "aria-label")}}
	case atom.Img:
		src := strings.TrimSpace(attribute(n, "src"))
		uri, err := p.picture(src)
		if err == nil {
			setAttribute(n, "src", uri)
			return
		}
		p.report("the picture %s is shown as a link: %v", shorten(src, 70), err)
		label := &html.Node{Type: html.TextNode, Data: "[" + cmp.Or(attribute(n, "alt"), shorten(src, 70)) + "]"}
		n.Data, n.DataAtom, n.Attr = "a", atom.A, []html.Attribute{{Key: "href", Val: src}}
		n.AppendChild(label)
	}
}

// picture returns the picture at src as a data URI.
func (p *page) picture(src string) (string, error) {
	if rest, ok := strings.CutPrefix(src, "data:"); ok {
		return reencode(rest)
	}
	if name, ok := strings.CutPrefix(src, "attachment:"); ok {
		attachments := p.doc.Cells[p.cell].Attachments
		if plain, err := url.PathUnescape(name); err == nil && attachments[name] == nil {
			name = plain
		}
		for _, mime := range pictureTypes {
			if content := attachments[name].Text(mime); content != "" {
				return storedPicture(mime, content)
			}
		}
		return "", errors.New("the cell has no such attachment")
	}
	u, err := url.Parse(src)
	if err != nil {
		return "", errors.New("its address is malformed")
	}
	file, ok := p.localFile(u)
	if !ok {
		return "", errors.New("save it beside the notebook and name it by a relative path")
	}
	if p.writtenBySolution(file) {
		return "", errors.New("a solution writes it")
	}
	uri, err := pictureFile(file)
	if err == nil && p.doc.isNotebook() {
		p.wanted = append(p.wanted, p.reference(src, u))
	}
	return uri, err
}

// linkEmbedded makes a frame or a film, which a page cannot hold, a link.
func (p *page) linkEmbedded(n *html.Node) {
	src := attribute(n, "src")
	for n.FirstChild != nil {
		src = cmp.Or(src, attribute(n.FirstChild, "src"))
		n.RemoveChild(n.FirstChild)
	}
	if src == "" || strings.HasPrefix(src, "data:") {
		return
	}
	p.report("the %s of %s is shown as a link", n.Data, shorten(src, 70))
	label := &html.Node{Type: html.TextNode, Data: "[" + cmp.Or(attribute(n, "title"), shorten(src, 70)) + "]"}
	n.Data, n.DataAtom, n.Attr = "a", atom.A, []html.Attribute{{Key: "href", Val: p.relink(src)}}
	n.AppendChild(label)
}

// reencode checks a data URI, given without its scheme, and puts it in base64.
func reencode(uri string) (string, error) {
	header, content, _ := strings.Cut(uri, ",")
	mime, _, _ := strings.Cut(header, ";")
	if !slices.Contains(pictureTypes, mime) {
		return "", fmt.Errorf("%q is not a type of picture", mime)
	}
	if plain, err := url.PathUnescape(content); err == nil {
		content = plain
	}
	return storedPicture(mime, content)
}

func pictureFile(file string) (string, error) {
	if info, err := os.Stat(file); err != nil {
		return "", errors.New("there is no such file")
	} else if !info.Mode().IsRegular() || info.Size() > maxPictureFile {
		return "", fmt.Errorf("it is not a file of at most %d MB", maxPictureFile>>20)
	}
	data, err := os.ReadFile(file)
	if err != nil {
		return "", err
	}
	if strings.EqualFold(filepath.Ext(file), ".svg") {
		return storedPicture(svgType, string(data))
	}
	if mime := http.DetectContentType(data); slices.Contains(pictureTypes, mime) {
		return dataURI(mime, data), nil
	}
	return "", errors.New("it is not SVG, PNG, JPEG, GIF or WebP")
}

var activeSVG = regexp.MustCompile(`(?i)<(\w+:)?script|[\s/"']on[a-z]+\s*=|javascript:`)

// storedPicture returns the data URI of a picture in base64 or, for SVG, also as text.
func storedPicture(mime, content string) (string, error) {
	data := []byte(content)
	if mime != svgType || !strings.Contains(content, "<") {
		var err error
		if data, err = base64.RawStdEncoding.DecodeString(strings.TrimRight(strings.Join(strings.Fields(content), ""), "=")); err != nil {
			return "", fmt.Errorf("the %s picture is damaged: %w", mime, err)
		}
	}
	// Any other SVG stays as it is: HTML's parser does not know all of XML.
	if svg := string(data); mime == svgType && (activeSVG.MatchString(svg) || !strings.Contains(svg, "xmlns=")) {
		root, _ := parseFragment(svg) // on an error it is empty
		for n := range root.Descendants() {
			if n.DataAtom == atom.Svg {
				return dataURI(mime, []byte(svgDocument(n))), nil
			}
		}
		return "", errors.New("the SVG picture has no svg element")
	}
	return dataURI(mime, data), nil
}

// svgDocument returns an svg element, less its scripts, as a file of its own.
func svgDocument(svg *html.Node) string {
	for _, n := range append(slices.Collect(svg.Descendants()), svg) {
		n.Attr = slices.DeleteFunc(n.Attr, func(a html.Attribute) bool {
			return strings.HasPrefix(a.Key, "on") || strings.Contains(strings.ToLower(a.Val), "javascript:") ||
				n == svg && (a.Key == "xmlns" || a.Key == "xlink")
		})
		if n.Type == html.ElementNode && strings.HasSuffix(n.Data, "script") {
			n.Parent.RemoveChild(n)
		}
	}
	setAttribute(svg, "xmlns", "http://www.w3.org/2000/svg")
	setAttribute(svg, "xmlns:xlink", "http://www.w3.org/1999/xlink")
	return outerHTML(svg)
}

func dataURI(mime string, data []byte) string {
	return "data:" + mime + ";base64," + base64.StdEncoding.EncodeToString(data)
}
