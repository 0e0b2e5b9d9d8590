package word

import (
	"fmt"
	"math"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

func TestWordsAgreeWithElements(t *testing.T) {
	var values []Word
	for _, n := range []int{0, 1, 2, 3, 62, 63, 64, 1 << 31, 1 << 32, 3037000499, 3037000500, 1 << 62, math.MaxInt} {
		values = append(values, Of(n), Of(-n), Of(-n-1))
	}
	values = append(values, Of(math.MaxInt).Add(Of(1)), Of(2).Pow(Of(-1)))
	outcome := func(f func() any) (text string) {
		if err := nt.Try(func() { text = fmt.Sprint(f()) }); err != nil {
			return err.Error()
		}
		return text
	}
	for _, x := range values {
		for _, y := range values {
			a, b := x.Element(), y.Element()
			for name, pair := range map[string][2]func() any{
				"+":   {func() any { return x.Add(y).Number() }, func() any { return a.Add(b) }},
				"-":   {func() any { return x.Sub(y).Number() }, func() any { return a.Sub(b) }},
				"*":   {func() any { return x.Mul(y).Number() }, func() any { return a.Mul(b) }},
				"%":   {func() any { return x.Mod(y).Number() }, func() any { return a.Mod(b) }},
				"**":  {func() any { return x.Pow(y).Number() }, func() any { return a.Pow(b) }},
				"cmp": {func() any { return fmt.Sprint(x.Cmp(y), x.Equal(y)) }, func() any { return fmt.Sprint(a.Cmp(b), a.Equal(b)) }},
				"int": {func() any { return x.Neg().Int() }, func() any { return a.Neg().Int() }},
			} {
				if name == "**" && (b.Cmp(100) > 0 || b.Cmp(-100) < 0) {
					continue
				}
				if got, want := outcome(pair[0]), outcome(pair[1]); got != want {
					t.Errorf("%v %s %v is %s, want %s", a, name, b, got, want)
				}
			}
		}
	}
}
