package support

import (
	"reflect"
	"strconv"
	"strings"
)

// Text returns the plain text of any value. The worker sets it.
var Text func(any) string

// Print stands in for the built-in print, which shows an address for all but numbers and strings.
func Print(values ...any) { print(join(values, "")) }

// Println stands in for the built-in println.
func Println(values ...any) { print(join(values, " ") + "\n") }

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
