// Package support is what the generated code of cells calls. Every plugin links
// it, so it imports little.
package support

import (
	"reflect"
	"runtime"
)

// A Cell is the worker's side of one run of a cell. A key names a type for
// direct cells, and a nil pointer to the type stands for it.
type Cell interface {
	// Type makes a type known.
	Type(key string, pointer any)
	// Var returns a pointer to a variable or slot of the session, which starts as zero.
	Var(id int64, key string, pointer any) any
	// Bind stores such a pointer in *target.
	Bind(id int64, key string, target any)
	// Begin says that the cell's declarations are in force.
	Begin()
	// Done ends a step, after which this many variables are defined. It does not return after an interrupt.
	Done(defined int)

	Result(values ...any)
	NumberResult(digits string)
	Command(index int)
	StartClock()
	StopClock()
	// Repeat times a function that runs the user's statements n times.
	Repeat(run func(n int))
	// Test runs tests, and fails the cell if they do not pass.
	Test(run func() (passed bool))
}

// Failure is the panic value that makes an error the cell's.
type Failure struct{ Err error }

// Error returns the error's own message.
func (f Failure) Error() string { return f.Err.Error() }

// Unwrap returns the error.
func (f Failure) Unwrap() error { return f.Err }

// Must returns v, or panics with a [Failure].
func Must[T any](v T, err error) T {
	if err != nil {
		panic(Failure{err})
	}
	return v
}

// Succeeded returns the results of a call, or panics with a [Failure] if the last is an error.
func Succeeded(results ...any) []any {
	return Must(results, AsError(results[len(results)-1]))
}

// AsError returns a call's last result as an error. A nil pointer, such as a nil *fs.PathError, is none.
func AsError(result any) error {
	if v := reflect.ValueOf(result); v.Kind() == reflect.Pointer && v.IsNil() {
		return nil
	}
	err, _ := result.(error)
	return err
}

// Zero clears a variable.
func Zero[T any](p *T) {
	var zero T
	*p = zero
}

// Keep makes the compiler compute v.
//
//go:noinline
func Keep[T any](v T) { runtime.KeepAlive(&v) }

// ParseFlags stands in for flag.Parse. The worker sets it.
var ParseFlags func()
