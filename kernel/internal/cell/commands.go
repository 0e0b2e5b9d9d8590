package cell

import (
	"errors"
	"slices"
	"strings"
	"unicode"
)

// A Command is a line that starts with % or !.
type Command struct {
	Name       string // such as "%time", "%%bash", "!" or "!*"
	Args       string // the rest of the line
	Body       string // the rest of the cell, for a command that takes it
	Start, End int    // the byte offsets of the line
}

// A Usage describes a command.
type Usage struct{ Name, Args, Summary string }

// Commands lists the commands in the order of %help.
var Commands = []Usage{
	{"%help", "", "show this list"},
	{"%time", "[STATEMENT]", "time one run of the statement, or of the rest of the cell"},
	{"%timeit", "[STATEMENT]", "time many runs of the statement, or of the rest of the cell"},
	{"%go", "", "print the cell as plain Go, and do not run it"},
	{"%who", "", "list the names of this session (also %ls)"},
	{"%rm", "NAME…", "forget names, or methods given as Type.Method"},
	{"%reset", "", "forget everything and restart the worker"},
	{"%env", "[NAME[=VALUE]]", "show or set environment variables"},
	{"%cd", "[DIR]", "show or change the working directory"},
	{"%test", "[FLAG…]", "run this cell's Test and Benchmark functions, or all if it has none"},
	{"%require", "MODULE[@VERSION] | DIR", "choose a module's version, or use the module in a directory"},
	{"%direct", "[on|off]", "allow cells to run without a build, or compile them all"},
	{"%goflags", `[FLAG… | ""]`, "show, set or clear flags of go build, of which -gcflags and -tags have an effect"},
	{"%args", "ARG…", "set os.Args for this cell, for the package flag"},
	{"%main", "[ARG…]", "run the rest of the cell as the body of func main (also %%)"},
	{"%exec", "FUNC [ARG…]", "parse the flags and call a function"},
	{"!", "COMMAND", "run a shell command"},
	{"!*", "COMMAND", "run a shell command beside the session's go.mod"},
	{"%%bash", "", "run the rest of the cell with bash (also %%sh, and %%script COMMAND)"},
	{"%%writefile", "[-a] FILE", "write or append the rest of the cell to a file"},
}

// aliases gives the usual name of a command that has several.
var aliases = map[string]string{
	"%%": "%main", "%ls": "%who", "%list": "%who", "%whos": "%who", "%remove": "%rm",
	"%%time": "%time", "%%timeit": "%timeit", "%pwd": "%cd", "%%go": "%go",
}

// takesBody reports whether the rest of the cell is the command's and not Go.
func (c Command) takesBody() bool { return strings.HasPrefix(c.Name, "%%") }

// Timing reports whether the command times the code from Start to End.
func (c Command) Timing() bool { return c.Name == "%time" || c.Name == "%timeit" }

// Has reports whether the cell holds a command.
func (c *Cell) Has(name string) bool {
	return slices.ContainsFunc(c.Commands, func(command Command) bool { return command.Name == name })
}

// readCommand reads the command at an offset, and returns it and where Go code resumes.
func readCommand(code string, start int) (Command, int) {
	lineEnd := func(from int) int {
		if n := strings.IndexByte(code[from:], '\n'); n >= 0 {
			return from + n
		}
		return len(code)
	}
	end := lineEnd(start)
	for end < len(code) && strings.HasSuffix(strings.TrimSuffix(code[start:end], "\r"), `\`) {
		end = lineEnd(end + 1)
	}
	line := strings.ReplaceAll(code[start:end], "\r", "")
	name := strings.Fields(line)[0]
	switch {
	case strings.HasPrefix(line, "!*"):
		name = "!*"
	case line[0] == '!':
		name = "!"
	}
	c := Command{Name: name, Args: strings.TrimSpace(line[len(name):]), Start: start, End: end}
	if usual, ok := aliases[name]; ok {
		c.Name = usual
	}
	switch {
	case c.Name == "%go": // Code may follow on its line.
		c.Args, c.End = "", start+len(name)
		return c, c.End
	case c.Timing():
		if c.Args == "" {
			c.End = len(code)
		}
		return c, start + len(name)
	case c.takesBody():
		c.Body = code[min(end+1, len(code)):]
		return c, len(code)
	}
	return c, end
}

// Words splits the arguments at spaces. Quotes group, and a backslash takes the next character as it is.
func (c Command) Words() ([]string, error) {
	var (
		words           []string
		word            strings.Builder
		quote           rune
		started, escape bool
	)
	for _, r := range strings.ReplaceAll(c.Args, "\\\n", " ") + " " {
		switch {
		case escape:
			word.WriteRune(r)
			escape = false
		case r == '\\' && quote != '\'':
			started, escape = true, true
		case r == quote:
			quote = 0
		case quote == 0 && (r == '"' || r == '\''):
			started, quote = true, r
		case quote == 0 && unicode.IsSpace(r):
			if started {
				words = append(words, word.String())
			}
			word.Reset()
			started = false
		default:
			started = true
			word.WriteRune(r)
		}
	}
	if started {
		return nil, errors.New("a quote is not closed")
	}
	return words, nil
}
