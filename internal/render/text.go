package render

import (
	"fmt"
	"reflect"
	"strings"
	"unicode/utf8"

	"github.com/hasse-nt/hasse/internal/tex"
)

const (
	maxDepth    = 12
	maxElements = 1000
	maxWhole    = 1 << 30 // bytes of one value in a file
)

// A printer writes values as fmt's %+v does, but follows pointers, calls the
// String methods of lower-case fields, and stops at cycles and at its limit.
type printer struct {
	strings.Builder
	limit    int
	cut      bool
	skipMaps bool
	path     []visit
}

type visit struct {
	address uintptr
	length  int
	typ     reflect.Type
}

// sprint returns the text of the opened value v in about limit bytes, and
// whether anything was left out.
func sprint(v reflect.Value, limit int) (text string, cut bool) {
	p := printer{limit: limit}
	p.print(v, 0)
	if p.cut && tex.Whole() {
		p = printer{limit: maxWhole}
		p.print(v, 0)
	}
	return p.String(), p.cut
}

func (p *printer) leaf(s string) {
	short := elide(s, max(p.limit-p.Len(), 80))
	p.cut = p.cut || short != s
	p.WriteString(short)
}

func (p *printer) method(name string, hook func() string) {
	text, fault := guard(name, hook)
	p.leaf(text + fault)
}

func (p *printer) print(v reflect.Value, depth int) {
	if isNil(v) {
		p.WriteString("<nil>")
	} else if e, ok := as[error](v); ok {
		p.method("Error", e.Error)
	} else if s, ok := as[fmt.Stringer](v); ok {
		p.method("String", s.String)
	} else if depth > maxDepth {
		p.cut = true
		p.WriteString("…")
	} else {
		p.printByKind(v, depth)
	}
}

func (p *printer) printByKind(v reflect.Value, depth int) {
	if k := v.Kind(); k == reflect.Pointer || k == reflect.Map || k == reflect.Slice {
		here := visit{address: v.Pointer(), typ: v.Type()}
		if k == reflect.Slice {
			here.length = v.Len()
		}
		for _, seen := range p.path {
			if seen == here {
				p.WriteString("<cycle>")
				return
			}
		}
		p.path = append(p.path, here)
		defer func() { p.path = p.path[:len(p.path)-1] }()
	}
	switch v.Kind() {
	case reflect.Pointer:
		p.WriteByte('&')
		p.print(open(v.Elem()), depth+1)
	case reflect.Slice, reflect.Array:
		p.sequence("[", "]", v.Len(), func(i int) { p.print(open(v.Index(i)), depth+1) })
	case reflect.Struct:
		p.sequence("{", "}", v.NumField(), func(i int) {
			p.WriteString(v.Type().Field(i).Name + ":")
			p.print(field(v, i), depth+1)
		})
	case reflect.Map:
		p.printMap(v, depth)
	case reflect.Func, reflect.Chan:
		// The address would differ from run to run.
		if v.IsNil() {
			p.WriteString("<nil>")
		} else {
			p.leaf(v.Type().String())
		}
	case reflect.String:
		p.leaf(v.String())
	default:
		p.leaf(fmt.Sprint(v.Interface()))
	}
}

func (p *printer) printMap(v reflect.Value, depth int) {
	if p.skipMaps {
		p.WriteString("map[…]")
		return
	}
	entries := sortedEntries(v)
	p.sequence("map[", "]", len(entries), func(i int) {
		p.print(entries[i].key, depth+1)
		p.WriteByte(':')
		p.print(open(entries[i].value), depth+1)
	})
}

func (p *printer) sequence(opening, closing string, n int, item func(int)) {
	p.WriteString(opening)
	for i := range n {
		if i > 0 {
			p.WriteByte(' ')
		}
		if i == maxElements && p.limit < maxWhole || p.Len() >= p.limit {
			p.cut = true
			fmt.Fprintf(p, "… %d more", n-i)
			break
		}
		item(i)
	}
	p.WriteString(closing)
}

// elide shortens s to about limit bytes by leaving out its middle, and says
// how long it was.
func elide(s string, limit int) string {
	if len(s) <= limit+20 {
		return s
	}
	head, tail := limit*2/3, len(s)-limit/3
	for head > 0 && !utf8.RuneStart(s[head]) {
		head--
	}
	for tail < len(s) && !utf8.RuneStart(s[tail]) {
		tail++
	}
	if isInteger(s) {
		return fmt.Sprintf("%s…%s (%d digits)", s[:head], s[tail:], len(strings.TrimPrefix(s, "-")))
	}
	return fmt.Sprintf("%s … %s (%d characters)", s[:head], s[tail:], utf8.RuneCountInString(s))
}

func isInteger(s string) bool {
	digits := strings.TrimPrefix(s, "-")
	return digits != "" && strings.Trim(digits, "0123456789") == ""
}
