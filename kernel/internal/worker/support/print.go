package support

import (
	"reflect"
	"strconv"
	"strings"
)

// Text returns the plain text of any value. The worker sets it.
var Text func(any) string

// Print is the built-in print of direct cells.
func Print(values ...any) { print(Joined(values...)) }

// Println is the built-in println of direct cells.
func Println(values ...any) { print(Spaced(values...) + "\n") }

// Joined returns what print shows for values. Left to itself, it would show an address for all but numbers and strings.
func Joined(values ...any) string { return join(values, "") }

// Spaced is [Joined] for println.
func Spaced(values ...any) string { return join(values, " ") }

func join(values []any, separator string) string {
	texts := make([]string, len(values))
	for i, value := range values {
		// What the built-in functions can print stays as they print it, whatever its methods.
		switch v := reflect.ValueOf(value); {
		case v.CanInt():
			texts[i] = strconv.FormatInt(v.Int(), 10)
		case v.CanUint():
			texts[i] = strconv.FormatUint(v.Uint(), 10)
		case v.CanFloat():
			texts[i] = strconv.FormatFloat(v.Float(), 'g', -1, v.Type().Bits())
		case v.CanComplex():
			texts[i] = strconv.FormatComplex(v.Complex(), 'g', -1, v.Type().Bits())
		case v.Kind() == reflect.Bool:
			texts[i] = strconv.FormatBool(v.Bool())
		case v.Kind() == reflect.String:
			texts[i] = v.String()
		default:
			texts[i] = Text(value)
		}
	}
	return strings.Join(texts, separator)
}
