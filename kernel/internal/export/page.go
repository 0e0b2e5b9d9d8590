package export

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"html"
	"html/template"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/hasse-nt/hasse/internal/render"
	"github.com/hasse-nt/hasse/kernel/internal/mathml"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

var (
	//go:embed page.html
	pageSource string
	//go:embed page.css
	pageCSS string

	pageTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("page").Parse(pageSource)) })
)

// A page is one document on its way to HTML.
type page struct {
	*site
	doc      Document
	cell     int // the one being written
	math     *mathml.Converter
	notes    footnotes
	groups   int // the pieces of markup so far, each of which has its own radio buttons
	headings []heading
	anchors  map[string]bool
}

// A link leads to another page.
type link struct {
	URL   string
	Title template.HTML
}

// A folder is one part of the index.
type folder struct {
	Name  string
	Links []link
}

// view is what the template shows.
type view struct {
	Title          string
	Handout        bool
	CSS            template.CSS
	Body           template.HTML
	Contents       []heading
	Folders        []folder
	Index          string
	Notebook       string
	Previous, Next *link
}

func (s *site) newPage(doc Document, math *mathml.Converter) *page {
	p := &page{site: s, doc: doc, math: math, notes: findFootnotes(doc.Cells), anchors: map[string]bool{}}
	math.Link = p.relink
	return p
}

func (p *page) body() string {
	var body strings.Builder
	for p.cell = range p.doc.Cells {
		body.WriteString(p.cellHTML(p.doc.Cells[p.cell]))
	}
	return body.String()
}

func (s *site) page(doc Document) ([]byte, error) {
	problems, links, wanted := s.problems, s.links, s.wanted
	p := s.newPage(doc, new(mathml.Converter))
	body := p.body()
	// As in LaTeX, a reference to a later formula takes a second reading.
	if math := p.math.Again(); math != nil {
		s.problems, s.links, s.wanted = problems, links, wanted
		p = s.newPage(doc, math)
		body = p.body()
	}
	v := view{Title: plainText(s.title(doc)), Handout: s.NoSolutions, Body: template.HTML(mathml.KeepPunctuation(body)), Contents: p.contents()}
	if s.offersNotebook(doc) {
		v.Notebook = p.urlOf(doc.Target(s.out, ".ipynb"))
	}
	p.navigate(&v)
	css := pageCSS
	if strings.Contains(body, "hasse-slider") {
		css += render.SliderCSS()
	}
	v.CSS = template.CSS(css + mathml.CSS(body+fmt.Sprint(v.Folders, v.Previous, v.Next)))

	var buf bytes.Buffer
	err := pageTemplate().Execute(&buf, v)
	return buf.Bytes(), err
}

// navigate adds the links between the pages of a site.
func (p *page) navigate(v *view) {
	if len(p.notebooks) == 0 {
		return
	}
	linkTo := func(i int) *link {
		if i < 0 || i >= len(p.notebooks) {
			return nil
		}
		return &link{p.urlOf(p.target(p.notebooks[i])), template.HTML(p.titles[i])}
	}
	if p.doc.Name != indexName {
		v.Index = p.urlOf(notebook.File{Name: indexName}.Target(p.out, ".html"))
		if i := slices.Index(p.notebooks, p.doc); i >= 0 {
			v.Previous, v.Next = linkTo(i-1), linkTo(i+1)
		}
		return
	}
	v.Folders = []folder{{}}
	for i, doc := range p.notebooks {
		name := strings.TrimSuffix(strings.TrimSuffix(doc.Name, path.Base(doc.Name)), "/")
		at := slices.IndexFunc(v.Folders, func(f folder) bool { return f.Name == name })
		if at < 0 {
			at, v.Folders = len(v.Folders), append(v.Folders, folder{Name: name})
		}
		v.Folders[at].Links = append(v.Folders[at].Links, *linkTo(i))
	}
}

// title returns, as HTML, the title in the metadata, else the first heading,
// else the file's name.
func (s *site) title(doc Document) string {
	if title := doc.Metadata.Text("title"); title != "" {
		return html.EscapeString(title)
	}
	p := (&site{Options: s.Options}).newPage(doc, new(mathml.Converter)) // its problems are reported with the real page
	for p.cell = range doc.Cells {
		if c := doc.Cells[p.cell]; c.Type == notebook.Markdown && len(p.headings) == 0 {
			p.cellHTML(c)
		}
	}
	if len(p.headings) > 0 {
		return string(p.headings[0].Title)
	}
	return html.EscapeString(path.Base(doc.Name))
}

func (p *page) report(format string, args ...any) {
	p.problems = append(p.problems, p.doc.place(p.cell)+fmt.Sprintf(format, args...))
}

func (p *page) cellHTML(c *notebook.Cell) string {
	if c.HasTag("remove-cell") {
		p.learnMacros(c)
		return ""
	}
	var content string
	switch format := cmp.Or(c.Metadata.Text("format"), c.Metadata.Text("raw_mimetype")); {
	case c.Type == notebook.Markdown, c.Type == notebook.Raw && format == "text/markdown":
		content = p.markdown(c.Text(), true)
	case c.Type == notebook.Code:
		content = p.code(c)
	case format == "text/html":
		content = p.storedHTML(c.Text())
	default:
		content = terminalHTML(c.Text(), "")
	}
	if strings.TrimSpace(content) == "" {
		return ""
	}
	class := "cell prose"
	if c.Type == notebook.Code {
		class = "cell code"
	}
	if isSolution(c) {
		class += " solution"
	}
	if c.ID != "" { // JupyterLab's link to a cell
		class += `" id="cell-id=` + html.EscapeString(c.ID)
	}
	return `<div class="` + class + `">` + "\n" + content + "</div>\n"
}

func (p *page) code(c *notebook.Cell) string {
	var b strings.Builder
	if source := strings.Trim(c.Text(), "\n"); source != "" && !p.NoCode && !c.HasTag("remove-input") {
		language := cmp.Or(p.doc.Language(), "go")
		if strings.HasPrefix(source, "%%bash") {
			language = "bash"
		}
		b.WriteString(`<pre class="source"><code>` + highlight(source, language) + "</code></pre>\n")
	}
	if c.HasTag("remove-output") {
		p.learnMacros(c)
		return b.String()
	}
	for _, out := range notebook.JoinStreams(c.Outputs) {
		if content := p.output(out); content != "" {
			b.WriteString(`<div class="output">` + content + "</div>\n")
		}
	}
	return b.String()
}

// learnMacros reads the definitions in what the page leaves out of a cell.
func (p *page) learnMacros(c *notebook.Cell) {
	for _, tex := range formulasOf(c) {
		for _, d := range mathml.Definitions(tex) {
			_, _ = p.math.HTML(d.TeX, false) // it has been read once, and shows nothing
		}
	}
}
