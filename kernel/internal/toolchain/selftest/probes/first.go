//go:build ignore

// The first probe makes values for the later ones, and calls into the worker.
package main

import (
	"fmt"
	"io"
	"math/big"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/hasse-nt/hasse/kernel/internal/toolchain/selftest"
	"github.com/hasse-nt/hasse/kernel/internal/worker/support"
)

var onlyHereᐧ6 *[64]int

func probe(support.Cell) {
	kept, assume := selftest.Kept, selftest.Assume

	// For the assertions the runtime makes method tables on demand. The square's is the plugin's.
	kept["circle"], kept["box"], kept["builder"] = circleᐧ2{2}, boxᐧ4[string]{"a"}, new(strings.Builder)
	round, boxed := kept["circle"].(shapeᐧ1), kept["box"].(shapeᐧ1)
	kept["shapes"] = []shapeᐧ1{round, boxed, &squareᐧ3{3}}
	kept["names"] = map[shapeᐧ1]string{round: "round"}
	kept["writers"] = []io.ByteWriter{kept["builder"].(io.ByteWriter)}
	kept["loop"] = func() {
		for {
			support.Check()
			runtime.Gosched()
		}
	}

	assume("a plugin has its own constant data", sumᐧ5([]int{1, 2, 3, 4, 5, 6, 7, 8, 9}) == 45)
	assume("the names of types can be shortened in an object file", fmt.Sprintf("%T %T", round, boxed) == "main.circle main.box[string]")

	power := new(big.Int).Exp(big.NewInt(3), big.NewInt(1000), big.NewInt(1000003))
	text := fmt.Sprintln(power, strings.Repeat("ab", 2), time.Date(2000, 1, 32, 0, 0, 0, 0, time.UTC).Month())
	assume("arguments and results pass between a plugin and the worker", text == "73216 abab February\n")
	assume("a panic in the worker unwinds into a plugin", recovered(func() { big.NewInt(1).Div(power, new(big.Int)) }) == "division by zero")
	assume("the stack can grow through calls of both", depth(5000) == 5000)

	var freed bool
	onlyHereᐧ6 = &[64]int{63: 7}
	runtime.AddCleanup(onlyHereᐧ6, func(*int) { freed = true }, nil)
	identity := reflect.MakeFunc(reflect.TypeFor[func(int, []int) []int](), func(args []reflect.Value) []reflect.Value {
		runtime.GC()
		depth(1000)
		runtime.GC()
		return args[1:]
	}).Interface().(func(int, []int) []int)
	assume("the collector understands the frames of reflect.MakeFunc", slices.Equal(identity(1, slices.Repeat([]int{5}, 3)), []int{5, 5, 5}))
	time.Sleep(10 * time.Millisecond)
	assume("the collector sees a plugin's variables", !freed && onlyHereᐧ6[63] == 7)

	file, line := place()
	assume("line directives name a cell's code", file == "/cell/1/2/In[3]" && line == 4)
}

func recovered(f func()) (value any) {
	defer func() { value = recover() }()
	f()
	return nil
}

func depth(n int) (reached int) {
	if n > 0 {
		strings.IndexFunc("a", func(rune) bool {
			reached = 1 + depth(n-1)
			return true
		})
	}
	return reached
}

func place() (file string, line int) {
	_, file, line, _ = /*line /cell/1/2/In[3]:4*/ runtime.Caller(0)
	return file, line
}
