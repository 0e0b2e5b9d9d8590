package support

import (
	"runtime"
	"strconv"
	"strings"
	"sync"
)

// A Place is a position in a cell as the compiler records it. The file is /cell/SERIAL/COLUMN/In[N].
type Place struct {
	File string
	Line int
}

// Caller returns the place of a call that is under way; 0 means the call of Caller.
func Caller(depth int) Place {
	_, file, line, _ := runtime.Caller(depth + 1)
	return Place{file, line}
}

// warned holds the places that have warned while the current cell has run.
var warned struct {
	sync.Mutex
	group  *Group
	places map[Place]bool
}

// FirstWarning reports whether a place has yet to warn in this cell, and counts this time.
func FirstWarning(at Place) bool {
	warned.Lock()
	defer warned.Unlock()
	if group := current.Load(); warned.group != group || warned.places == nil {
		warned.group, warned.places = group, map[Place]bool{}
	}
	first := !warned.places[at]
	warned.places[at] = true
	return first
}

// Warn writes one line to standard error, in the form of the checker's warnings.
func Warn(at Place, message string) {
	position := at.File + ":" + strconv.Itoa(at.Line)
	if parts := strings.Split(at.File, "/"); len(parts) == 5 {
		position = parts[4] + ":" + strconv.Itoa(at.Line) + ":" + parts[3]
	}
	print(position + ": warning: " + strings.ReplaceAll(strings.TrimSpace(message), "\n", "; ") + "\n")
}

// Ignored warns, at the place of its call, of an error that is not nil.
func Ignored(err error) {
	if err != nil {
		ignoredByCaller(err)
	}
}

//go:noinline
func ignoredByCaller(err error) { IgnoredAt(Caller(2), err) }

// IgnoredAt warns of an error that is not nil, unless it comes of an interrupt.
func IgnoredAt(at Place, err error) {
	if AsError(err) != nil && (Context{}).Err() == nil && FirstWarning(at) {
		Warn(at, "an error is ignored: "+Text(message{err}))
	}
}

// A message is shown as its error's text, whatever fields the error has.
type message struct{ error }
