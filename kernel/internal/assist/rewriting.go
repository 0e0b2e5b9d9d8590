package assist

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/dialect"
)

// A cell in the manner of Sage or PARI is rewritten in two stages. Package dialect mends
// its syntax. Then it is checked, and each error that has one sure repair gets it,
// for as long as that uncovers more. So the advice has passed the type checker.

// Bounds on the work for a hint, and on its size.
const (
	mostCode    = 20_000 // bytes
	mostRounds  = 24
	mostLines   = 30
	mostReasons = 3
)

// A Rewriting is advice on a whole cell.
type Rewriting struct {
	Hint     string // "" if there is none
	Code     string // the cell as advised
	Compiles bool
}

var helpCall = regexp.MustCompile(`\A\s*help\(['"]?([\pL\pN_.]*)['"]?\)\s*\z`)

// Rewrite advises on a cell with errors that come of the habits of Sage or PARI.
func (a Assistant) Rewrite(faults cell.Errors) Rewriting {
	code := faults[0].Source.Code
	if m := helpCall.FindStringSubmatch(code); m != nil && a.Scope.Lookup("help") == nil {
		query := "?" + a.inLibrary(m[1])
		return Rewriting{"Write " + query + ", or press Shift-Tab on a name", query, true}
	}
	if len(code) > mostCode {
		return Rewriting{}
	}
	t := dialect.Translate(dialect.Cell{
		Code: code,
		Faulty: func(line int) bool {
			return slices.ContainsFunc(faults, func(e cell.Error) bool { return e.Line == line })
		},
		Known: func(name string) bool { return a.Scope.Lookup(name) != nil },
	})
	d := a.repair(t)
	reasons := slices.Concat(t.Reasons, d.reasons)
	if !d.parses || !t.Foreign && !d.repaired {
		if !t.Foreign {
			reasons = nil
		}
		return Rewriting{Hint: sentences(reasons)}
	}

	advice, lines := "Write", changedLines(code, d.code)
	if !d.compiles {
		advice = "Start from"
	}
	switch len(lines) {
	case 0:
		advice = "Leave it out"
	case 1:
		advice += " " + strings.TrimSpace(lines[0])
	default:
		// A whole cell can be pasted.
		if whole := strings.Split(strings.Trim(d.code, "\n"), "\n"); len(whole) <= mostLines/2 {
			lines = whole
		}
		if len(lines) > mostLines {
			lines = append(lines[:mostLines], "…")
		}
		advice += "\n    " + strings.Join(lines, "\n    ")
	}
	return Rewriting{strings.TrimSpace(sentences(reasons) + " " + advice), d.code, d.compiles}
}

// sentences joins the first few reasons, once each.
func sentences(reasons []string) string {
	var said []string
	for _, reason := range reasons {
		if reason != "" && len(said) < mostReasons && !slices.Contains(said, reason) {
			said = append(said, reason)
		}
	}
	return strings.Join(said, " ")
}

// changedLines returns the lines of after, from the first that differs to the last.
func changedLines(before, after string) []string {
	old, lines := strings.Split(before, "\n"), strings.Split(after, "\n")
	for len(old) > 0 && len(lines) > 0 && old[0] == lines[0] {
		old, lines = old[1:], lines[1:]
	}
	for len(old) > 0 && len(lines) > 0 && old[len(old)-1] == lines[len(lines)-1] {
		old, lines = old[:len(old)-1], lines[:len(lines)-1]
	}
	for len(lines) > 0 && strings.TrimSpace(lines[0]) == "" {
		lines = lines[1:]
	}
	return lines
}

// A draft is a cell under repair.
type draft struct {
	code                       string
	reasons                    []string
	parses, compiles, repaired bool
}

// An edit replaces the code between two byte offsets.
type edit struct {
	start, end   int
	text, reason string
	defines      string // the name that it declares, whose other errors then wait
	guess        bool   // it is made only when nothing else can be, since a type is not known yet
}

func (a Assistant) repair(t dialect.Translation) draft {
	d := draft{code: t.Code}
	for range mostRounds {
		c, err := cell.Parse(&cell.Source{Code: d.code, Serial: draftSerial})
		if d.parses = err == nil; !d.parses {
			break
		}
		program, err := check.Cell(a.Scope, a.Packages, c)
		faults, _ := errors.AsType[cell.Errors](err)
		var edits []edit
		if !t.GoLike && (t.Foreign || d.repaired) {
			edits = exactDivisions(program) // These come first, since they change types.
		}
		if edits == nil {
			edits = a.edits(program, faults)
		}
		if d.compiles = err == nil; len(edits) == 0 {
			break
		}
		for _, e := range edits {
			d.reasons, d.repaired = append(d.reasons, e.reason), true
		}
		slices.SortFunc(edits, func(a, b edit) int { return b.start - a.start })
		for _, e := range edits {
			d.code = d.code[:e.start] + e.text + d.code[e.end:]
		}
	}
	d.code = strings.ReplaceAll(d.code, dialect.Unknown, "nt.Number")
	return d
}

// edits returns repairs for some errors, none of which touches another.
func (a Assistant) edits(program *check.Program, faults cell.Errors) []edit {
	var sure, guesses []edit
	for _, fault := range faults {
		waits := slices.ContainsFunc(sure, func(e edit) bool { return fault.Message == "undefined: "+e.defines })
		e, ok := a.repairOf(placeIn(program, fault.Offset()), fault.Message)
		touches := func(other edit) bool { return e.start <= other.end && other.start <= e.end }
		switch {
		case !ok || waits:
		case e.guess:
			guesses = append(guesses, e)
		case !slices.ContainsFunc(sure, touches):
			sure = append(sure, e)
		}
	}
	if sure == nil {
		return guesses[:min(len(guesses), 1)]
	}
	return sure
}
