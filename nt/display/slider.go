package display

import (
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"slices"

	"github.com/hasse-nt/hasse/internal/render"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

const maxFrames = 400

// Frames are the results of a function over a range of its arguments, shown one at a time
// under a slider. They are computed ahead, so the slider needs neither a kernel nor a script.
type Frames struct{ slider render.Slider }

// Slider calls frame with each of up to 101 values, and shows the results under a slider:
//
//	display.Slider("n", display.Between(1, 12), func(n int) nt.Point { return P.Mul(n) })
//
// The name is a string or a [LaTeX], and values is a slice of any type. The function takes one of
// them and returns anything that can be shown; several results stand one under another. If it
// fails for some values, by a last result of type error or by a fault of arithmetic, their frames
// say why; but a false nt.Assert fails the slider. Plots share their axes, unless that would leave most of them tiny.
func Slider(name, values, frame any) (*Frames, error) { return newFrames(frame, name, values) }

// Sliders is [Slider] for a function of two parameters, with up to 400 frames in all.
func Sliders(name1, values1, name2, values2, frame any) (*Frames, error) {
	return newFrames(frame, name1, values1, name2, values2)
}

// Between returns the integers from first to last, both included, for a [Slider].
// It panics if they are more than a million.
func Between(first, last int) []int {
	if last < first {
		return nil
	}
	if uint(last-first) >= 1e6 {
		panic(task.Faultf("there are too many integers between %d and %d", first, last))
	}
	values := make([]int, last-first+1)
	for i := range values {
		values[i] = first + i
	}
	return values
}

// StartAt returns the same frames with the slider at the given value, one for each parameter.
// That is also the frame that is printed.
func (f *Frames) StartAt(values ...any) (*Frames, error) {
	g := *f
	g.slider.Tracks = slices.Clone(f.slider.Tracks)
	if len(values) != len(g.slider.Tracks) {
		return nil, fmt.Errorf("StartAt needs a value for each parameter: %d, not %d", len(g.slider.Tracks), len(values))
	}
	for t, v := range values {
		track := &g.slider.Tracks[t]
		track.Start = track.Index(v)
		if track.Start < 0 {
			return nil, fmt.Errorf("%s is not among the values of %s", render.InlineText(v), render.InlineText(track.Name))
		}
	}
	return &g, nil
}

// HTML returns the slider with all its frames.
func (f *Frames) HTML() string { return f.slider.HTML() }

// String lists the frames as text.
func (f *Frames) String() string { return f.slider.Text() }

// newFrames takes the name and the values of each parameter in turn.
func newFrames(frame any, parameters ...any) (f *Frames, err error) {
	defer task.Catch(&err)
	function := reflect.ValueOf(frame)
	count := len(parameters) / 2
	if function.Kind() != reflect.Func || function.IsNil() || function.Type().NumIn() != count || function.Type().IsVariadic() {
		return nil, fmt.Errorf("a slider's last argument is a function of its %s, not %T", []string{1: "parameter", 2: "two parameters"}[count], frame)
	}
	if shownResults(function.Type()) == 0 {
		return nil, errors.New("a slider's function must return what each frame shows")
	}
	f = new(Frames)
	calls := [][]reflect.Value{nil}
	for t := range count {
		track, arguments := readTrack(parameters[2*t], parameters[2*t+1], function.Type().In(t))
		f.slider.Tracks = append(f.slider.Tracks, track)
		var longer [][]reflect.Value
		for _, call := range calls {
			for _, argument := range arguments {
				longer = append(longer, append(slices.Clone(call), argument))
			}
		}
		calls = longer
	}
	if len(calls) > maxFrames {
		return nil, fmt.Errorf("a slider has at most %d frames, not %d: take fewer values", maxFrames, len(calls))
	}
	if err := f.compute(function, calls); err != nil {
		return nil, err
	}
	return f, nil
}

// readTrack returns a parameter, and its values in the type that the function takes.
func readTrack(name, values any, want reflect.Type) (render.Track, []reflect.Value) {
	track, called := render.Track{Name: name}, render.InlineText(name)
	list := reflect.ValueOf(values)
	if list.Kind() != reflect.Slice && list.Kind() != reflect.Array {
		panic(task.Faultf("the values of %s must be a slice, such as display.Between(1, 10), not %T", called, values))
	}
	if list.Len() == 0 || list.Len() > render.MaxStops {
		panic(task.Faultf("a slider takes from 1 to %d values of %s, not %d", render.MaxStops, called, list.Len()))
	}
	var arguments []reflect.Value
	for i := range list.Len() {
		v := list.Index(i).Interface()
		argument := reflect.ValueOf(v)
		if argument.IsValid() && argument.CanInt() && want.Kind() == reflect.Float64 {
			argument = argument.Convert(want)
		}
		if !argument.IsValid() || !argument.Type().AssignableTo(want) {
			panic(task.Faultf("the function takes %s as %v, but is given the %T %s", called, want, v, render.InlineText(v)))
		}
		track.Values, arguments = append(track.Values, v), append(arguments, argument)
	}
	return track, arguments
}

// shownResults counts the results of a function, less a last one that is an error.
func shownResults(function reflect.Type) int {
	n := function.NumOut()
	if n > 0 && function.Out(n-1) == reflect.TypeFor[error]() {
		return n - 1
	}
	return n
}

// compute makes a frame of each call. It fails if every call does, or a claim is false.
func (f *Frames) compute(function reflect.Value, calls [][]reflect.Value) error {
	// A column holds one result of all the calls.
	columns := make([][]any, shownResults(function.Type()))
	for j := range columns {
		columns[j] = make([]any, len(calls))
	}
	frames := make([][]render.Part, len(calls))
	var failures []error
	for i := range Range("frames", len(calls)) {
		task.Poll()
		results, err := attempt(function, calls[i])
		if errors.As(err, new(interface{ FalseClaim() })) {
			return fmt.Errorf("for %s, %w", f.slider.Caption(i), err)
		}
		if err != nil {
			failures, frames[i] = append(failures, err), []render.Part{render.NewPart(Line{err.Error()})}
			continue
		}
		// A result is drawn at once, since the next call may change it.
		for j := range columns {
			columns[j][i] = results[j].Interface()
			frames[i] = append(frames[i], render.NewPart(columns[j][i]))
		}
	}
	if len(failures) == len(calls) {
		return fmt.Errorf("no frame could be made: for %s, %w", f.slider.Caption(0), failures[0])
	}
	for j, column := range columns {
		for i, plot := range render.Library.Steady(column) {
			if plot != nil {
				frames[i][j] = render.NewPart(plot)
			}
		}
	}
	f.slider.Frames = frames
	if !f.slider.Fits() {
		return errors.New("the frames take more than the 8 MB that a notebook shows: take fewer values")
	}
	return nil
}

// attempt calls the function, and returns the error that it returns or panics with: that is
// how arithmetic fails, and how a cell passes on an error that it does not name.
func attempt(function reflect.Value, arguments []reflect.Value) (results []reflect.Value, err error) {
	defer func() {
		p := recover()
		if p == nil {
			return
		}
		err, _ = p.(error)
		if _, isBug := p.(runtime.Error); err == nil || isBug || new(task.Task).Err() != nil {
			panic(p)
		}
	}()
	results = function.Call(arguments)
	if n := shownResults(function.Type()); n < len(results) {
		err, _ = results[n].Interface().(error)
	}
	for _, result := range results {
		if _, nested := result.Interface().(*Frames); nested {
			return nil, errors.New("a frame cannot hold a slider: display.Sliders takes two parameters")
		}
	}
	return results, err
}
