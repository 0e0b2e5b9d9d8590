package support

import (
	"reflect"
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

// Ignored takes the results of a call, and warns at its own place if the last is an error.
func Ignored(results ...any) {
	if last := results[len(results)-1]; last != nil {
		ignoredByCaller(last)
	}
}

//go:noinline
func ignoredByCaller(result any) {
	if err := AsError(result); err != nil {
		IgnoredAt(Caller(2), err)
	}
}

// Heeded returns a function that calls f, and warns at the place of this call if its last result is an error.
func Heeded[F any](f F) F { return heeded(f).(F) }

//go:noinline
func heeded(f any) any {
	v, at := reflect.ValueOf(f), Caller(2)
	if v.IsNil() {
		return f
	}
	return reflect.MakeFunc(v.Type(), func(args []reflect.Value) []reflect.Value {
		results := forward(v, args)
		IgnoredAt(at, AsError(results[len(results)-1].Interface()))
		return results
	}).Interface()
}

// IgnoredAt warns of an error that is not nil, unless it comes of an interrupt.
func IgnoredAt(at Place, err error) {
	if AsError(err) != nil && (Context{}).Err() == nil && FirstWarning(at) {
		Warn(at, "an error is ignored: "+Text(message{err}))
	}
}

// A message is shown as its error's text, whatever fields the error has.
type message struct{ error }
