//go:build ignore

// This probe brings its own method tables for the first one's values. It runs
// twice, and the dynamic linker binds the second copy to the tables of the first.
package main

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"reflect"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/toolchain/selftest"
	"github.com/hasse-nt/hasse/kernel/internal/worker/support"
)

func probe(support.Cell) {
	kept, assume := selftest.Kept, selftest.Assume

	circle, isCircle := kept["circle"].(circleᐧ2)
	_, isBox := kept["box"].(boxᐧ4[string])
	shapes, areShapes := kept["shapes"].([]shapeᐧ1)
	assume("equal symbols of types are one type", isCircle && isBox && areShapes && circle.r == 2)
	assume("reflection finds the same types", reflect.SliceOf(reflect.TypeFor[shapeᐧ1]()) == reflect.TypeOf(kept["shapes"]))
	assume("a method that is not exported can be called from another plugin", shapes[0].area()+shapes[1].area()+shapes[2].area() == 22)
	assume("a plugin has its own constant data", sumᐧ5([]int{9, 9, 9, 9, 9, 9, 9, 9, 9}) == 81)

	const oneTable = "runtime.getitab gives the one method table of a type and an interface, in "
	_, isCircle = shapes[0].(circleᐧ2)
	_, isSquare := shapes[2].(*squareᐧ3)
	assume(oneTable+"assertions", isCircle && isSquare)
	assume(oneTable+"switches", kinds(shapes) == "circle box square ")
	assume(oneTable+"generic code", holds[circleᐧ2](shapes[0]) && !holds[circleᐧ2](shapes[1]))
	assume(oneTable+"comparisons", shapes[0] == shapeᐧ1(circle) && kept["circle"].(shapeᐧ1) == shapes[0])
	assume(oneTable+"maps", kept["names"].(map[shapeᐧ1]string)[circle] == "round")
	_, isBuilder := kept["writers"].([]io.ByteWriter)[0].(*strings.Builder)
	_, err := os.Stat("")
	_, isPathError := err.(*fs.PathError)
	assume(oneTable+"the worker's types", isBuilder && isPathError && errors.Is(err, fs.ErrNotExist))
}

//go:noinline
func kinds(shapes []shapeᐧ1) (text string) {
	for _, s := range shapes {
		switch s.(type) {
		case circleᐧ2:
			text += "circle "
		case boxᐧ4[string]:
			text += "box "
		case *squareᐧ3:
			text += "square "
		}
	}
	return text
}

//go:noinline
func holds[T shapeᐧ1](s shapeᐧ1) bool {
	_, ok := s.(T)
	return ok
}
