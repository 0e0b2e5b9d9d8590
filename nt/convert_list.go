package nt

// This file reads the arguments that may be lists of numbers. convert.go reads each item.

import (
	"math/big"
	"reflect"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
)

func isList(x any) bool {
	kind := reflect.ValueOf(x).Kind()
	return kind == reflect.Slice || kind == reflect.Array
}

// items returns the elements of a slice or an array, and else x alone.
func items(x any) (list []Number) {
	if !isList(x) {
		return []Number{x}
	}
	v := reflect.ValueOf(x)
	for i := range v.Len() {
		list = append(list, v.Index(i).Interface())
	}
	return list
}

// mustInts reads a list of integers, any of which may be a slice of them. They are only for reading.
func mustInts(numbers ...Number) (list []*big.Int) {
	list = make([]*big.Int, 0, len(numbers))
	for _, x := range numbers {
		switch one := x.(type) { // see holdsOnePointer
		case [1]*big.Int:
			x = one[0]
		case [1]*big.Rat:
			x = one[0]
		}
		v := reflect.ValueOf(x)
		if !isList(x) || holdsOnePointer(v) {
			list = append(list, sharedInt(x))
			continue
		}
		list = slices.Grow(list, v.Len())
		if words, ok := x.([]int); ok {
			for _, n := range words {
				list = append(list, bigint.Int(int64(n)))
			}
			continue
		}
		// An item of v itself would let x escape.
		copied := reflect.MakeSlice(reflect.SliceOf(v.Type().Elem()), v.Len(), v.Len())
		for i := range reflect.Copy(copied, v) {
			list = append(list, sharedInt(copied.Index(i).Interface()))
		}
	}
	return list
}

// holdsOnePointer reports whether v is an array of one pointer. An interface holds such an
// array as that pointer, which reflect.Copy would take for the address of the array.
func holdsOnePointer(v reflect.Value) bool {
	if v.Kind() != reflect.Array || v.Len() != 1 || v.Type().Size() != reflect.TypeFor[*int]().Size() {
		return false
	}
	item := v.Index(0)
	return !item.CanInt() && !item.CanUint() && !item.CanFloat()
}
