package nt

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt/display"
)

// This file has what the Format and String methods of the types share. Without Format, %d would
// print a value's insides and %x the bytes of its decimal digits.

const (
	integerVerbs = "bdoOxX"
	floatVerbs   = "eEfFgG"
)

// unset is the text of a zero value, such as the result beside an error.
const unset = "<unset>"

func unsetTable() *display.Table { return display.NewTable(unset) }

// formatText prints text for the verbs that ask for no other form than String's.
func formatText(f fmt.State, verb rune, text string) {
	switch verb {
	case 'v', 's', 'q':
		_, _ = fmt.Fprintf(f, fmt.FormatString(f, verb), text)
	case 'd':
		_, _ = fmt.Fprintf(f, fmt.FormatString(f, 's'), text)
	default:
		_, _ = fmt.Fprintf(f, "%%!%c(%s)", verb, text)
	}
}
