package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
	"github.com/hasse-nt/hasse/kernel/internal/process"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
)

const (
	mostErrors = 10
	mostFrames = 12
)

func plainFailure(name, message string) *engine.Failure {
	return &engine.Failure{Name: name, Message: message, Traceback: []string{message}}
}

func interruption(frames []string) *engine.Failure {
	f := plainFailure("Interrupted", "interrupted; the variables keep their values")
	f.Traceback = append(f.Traceback, frames...)
	return f
}

// quote returns the line of a position, and a caret under the column.
func quote(p cell.Position) []string {
	const reach = 100 // how much is shown on either side
	line := []rune(p.Text())
	column := min(p.Column-1, len(line))
	before, after := strings.TrimLeft(string(line[max(column-reach, 0):column]), " \t"), string(line[column:min(column+reach, len(line))])
	before = strings.ReplaceAll(before, "\t", " ")
	indent := 0
	for _, r := range before {
		if indent++; width.LookupRune(r).Kind() == width.EastAsianWide {
			indent++
		}
	}
	return []string{"    " + before + after, "    " + strings.Repeat(" ", indent) + "^"}
}

// refusal reports why a cell cannot run.
func (x *execution) refusal(program *check.Program, err error) *engine.Failure {
	if x.ctx.Err() != nil || errors.Is(err, context.Canceled) {
		return interruption(nil)
	}
	problems, ok := errors.AsType[cell.Errors](err)
	if !ok {
		return plainFailure("BuildError", scope.Unmark(err.Error()))
	}
	f := &engine.Failure{Name: "CompileError", Message: problems[:1].Error()}
	hints, advice := x.hints(program, problems)
	if hint := cmp.Or(hints[0], advice); hint != "" {
		f.Message += "\n" + hint
	}
	for i, p := range problems[:min(len(problems), mostErrors)] {
		f.Traceback = append(append(f.Traceback, problems[i:i+1].Error()), quote(p.Position)...)
		if hints[i] != "" {
			f.Traceback = append(f.Traceback, hints[i])
		}
	}
	if n := len(problems) - mostErrors; n > 0 {
		f.Traceback = append(f.Traceback, fmt.Sprintf("and %d more", n))
	}
	if advice != "" {
		f.Traceback = append(f.Traceback, strings.Split(advice, "\n")...)
	}
	return f
}

var (
	compilerLine = regexp.MustCompile(`(?m)^(\S[^:]*):(\d+)(?::\d+)?: (.*(?:\n\t.*)*)`)
	pointedTo    = regexp.MustCompile(`\(?\*v_([\pL\pN_]+)` + scope.Mark + `\d+\)?`)
	prefixed     = regexp.MustCompile(`\b[fv]?_([\pL\pN_]+` + scope.Mark + `)`)
)

// compilerErrors reads the complaints of the compiler, which refuses a few things that go/types accepts.
func (x *execution) compilerErrors(output string) (problems cell.Errors) {
	plain := func(text string) string {
		return scope.Unmark(prefixed.ReplaceAllString(pointedTo.ReplaceAllString(text, "$1"), "$1"))
	}
	for _, match := range compilerLine.FindAllStringSubmatch(output, -1) {
		line, _ := strconv.Atoi(match[2])
		position, ok := x.position(protocol.Frame{File: match[1], Line: line})
		if !ok {
			position = x.cell.At(0)
		}
		problems = append(problems, cell.Error{Position: position, Message: plain(match[3])})
	}
	if problems == nil {
		return x.cell.Errorf(0, "%s", plain(output))
	}
	return problems
}

func (x *execution) position(f protocol.Frame) (cell.Position, bool) {
	serial, column, ok := cell.ParseFile(f.File)
	return cell.Position{Source: x.sources[serial], Line: f.Line, Column: column}, ok && x.sources[serial] != nil
}

// traceback describes frames, innermost first.
func (x *execution) traceback(frames []protocol.Frame) (lines []string) {
	for shown := 0; len(frames) > 0; shown++ {
		if shown == mostFrames && len(frames) > 1 {
			lines, frames = append(lines, "  … and more calls"), frames[len(frames)-1:]
		}
		repeats := slices.IndexFunc(append(slices.Clip(frames), protocol.Frame{}), func(f protocol.Frame) bool { return f != frames[0] })
		if p, ok := x.position(frames[0]); ok {
			heading := "  at " + p.String()
			if name := cell.FunctionAt(p); name != "" {
				heading += ", in " + name
			}
			if repeats > 1 {
				heading += " (repeated)"
			}
			lines = append(append(lines, heading), quote(p)...)
		}
		frames = frames[repeats:]
	}
	return lines
}

// fault reports why a cell ended early, or returns nil.
func (x *execution) fault(outcome *protocol.Finished) (f *engine.Failure) {
	switch message := scope.Unmark(outcome.Message); outcome.Fault {
	case protocol.NoFault:
		return nil
	case protocol.Interrupted:
		return interruption(x.traceback(outcome.Frames))
	case protocol.Panicked:
		f = &engine.Failure{Name: "Panic", Message: message, Traceback: []string{"panic: " + message}}
	case protocol.OutOfMemory:
		f = plainFailure("OutOfMemory", message)
		f.Traceback = append(f.Traceback, "The variables keep their values; %rm NAME frees one.",
			"After %env HASSE_MEMORY=off a cell may take all, at the risk of every variable.")
	case protocol.StackOverflow:
		f = plainFailure("StackOverflow", message)
		f.Traceback = append(f.Traceback, "The variables keep their values. Does the recursion reach its base case?")
	default:
		f = &engine.Failure{Name: "Error", Message: message, Traceback: []string{"error: " + message}}
	}
	f.Traceback = append(f.Traceback, x.traceback(outcome.Frames)...)
	if hint := x.failureHint(outcome); hint != "" {
		f.Traceback = append(f.Traceback, hint)
	}
	return f
}

// obituary reports the death of the worker, and starts another.
func (x *execution) obituary(heading string, d process.Death) *engine.Failure {
	const loss = "All values are gone: the variables, and the functions that use them. Run their cells again."
	cause := heading + ": " + scope.Unmark(d.Reason) + "."
	if x.life.Err() == nil {
		x.lose()
	}
	return &engine.Failure{Name: "WorkerDied", Message: cause + " " + loss, Traceback: slices.Concat([]string{cause}, x.traceback(d.Frames), []string{loss})}
}
