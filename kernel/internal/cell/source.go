// Package cell parses a cell into commands, declarations and statements.
package cell

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// A Source is the text of one run of a cell.
type Source struct {
	Code   string
	Count  int // the execution count, which users see
	Serial int // unlike Count, never the same for two runs
}

// Name returns what errors call the cell.
func (s *Source) Name() string { return fmt.Sprintf("In[%d]", s.Count) }

// A Position is a place in a cell. Line and Column count from 1, Column in code points.
type Position struct {
	Source       *Source
	Line, Column int
}

// At returns the position of a byte offset.
func (s *Source) At(offset int) Position {
	before := s.Code[:min(max(offset, 0), len(s.Code))]
	start := strings.LastIndexByte(before, '\n') + 1
	return Position{s, strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[start:]) + 1}
}

// String returns the position as In[3]:2:7.
func (p Position) String() string { return fmt.Sprintf("%s:%d:%d", p.Source.Name(), p.Line, p.Column) }

// Text returns the line that holds the position.
func (p Position) Text() string {
	lines := strings.Split(p.Source.Code, "\n")
	if p.Line < 1 || p.Line > len(lines) {
		return ""
	}
	return strings.TrimSuffix(lines[p.Line-1], "\r")
}

// Offset is the inverse of [Source.At].
func (p Position) Offset() int {
	offset, code := 0, p.Source.Code
	for range p.Line - 1 {
		offset += strings.IndexByte(code[offset:], '\n') + 1
	}
	for range p.Column - 1 {
		_, size := utf8.DecodeRuneInString(code[offset:])
		offset += size
	}
	return offset
}

// File returns the file name under which the compiler records the position.
// The runtime keeps lines but no columns, so the name carries the column. Its
// last element is what the packages log and testing print.
func (p Position) File() string {
	return fmt.Sprintf("/cell/%d/%d/%s", p.Source.Serial, p.Column, p.Source.Name())
}

// ParseFile reads back a name made by [Position.File].
func ParseFile(name string) (serial, column int, ok bool) {
	_, err := fmt.Sscanf(name, "/cell/%d/%d/", &serial, &column)
	return serial, column, err == nil
}

// An Error is a fault at a place in a cell.
type Error struct {
	Position
	Message string
}

// Errors is why a cell does not compile.
type Errors []Error

// Error returns the faults, one a line.
func (list Errors) Error() string {
	lines := make([]string, len(list))
	for i, e := range list {
		lines[i] = e.String() + ": " + e.Message
	}
	return strings.Join(lines, "\n")
}

// Errorf returns one fault at a byte offset.
func (s *Source) Errorf(offset int, format string, args ...any) Errors {
	return Errors{{s.At(offset), fmt.Sprintf(format, args...)}}
}
