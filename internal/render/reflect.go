package render

import (
	"cmp"
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"unsafe"
)

// open returns the concrete value in v, addressable so that its lower-case
// fields and its pointer methods can be reached.
func open(v reflect.Value) reflect.Value {
	for v.Kind() == reflect.Interface {
		v = v.Elem()
	}
	if !v.IsValid() || v.CanAddr() {
		return v
	}
	c := reflect.New(v.Type()).Elem()
	c.Set(v)
	return c
}

// field returns field i of an opened struct, readable even if unexported: in
// a notebook, lower-case fields are the user's own.
func field(v reflect.Value, i int) reflect.Value {
	f := v.Field(i)
	return open(reflect.NewAt(f.Type(), unsafe.Pointer(f.UnsafeAddr())).Elem())
}

func isNil(v reflect.Value) bool {
	return !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil()
}

func isList(v reflect.Value) bool { return v.Kind() == reflect.Slice || v.Kind() == reflect.Array }

// as returns the opened value v, or its address, as the interface T, unless its method tells of only a part of v.
func as[T any](v reflect.Value) (t T, ok bool) {
	t, ok = implements[T](v)
	return t, ok && !borrows(v.Type(), reflect.TypeFor[T]())
}

func implements[T any](v reflect.Value) (t T, ok bool) {
	if isNil(v) {
		return t, false
	}
	if v.Kind() == reflect.Pointer {
		t, ok = v.Interface().(T)
	} else {
		t, ok = v.Addr().Interface().(T)
	}
	return t, ok
}

func describesItself(v reflect.Value) bool {
	_, isStringer := as[fmt.Stringer](v)
	_, isError := as[error](v)
	return isStringer || isError
}

func hasMarkup(v reflect.Value) bool {
	_, isLaTeX := as[latexer](v)
	_, isHTML := as[htmler](v)
	return isLaTeX || isHTML
}

type entry struct {
	key, value reflect.Value
	text       string // of a key that is not a machine number
}

// sortedEntries returns the entries of a map with numbers in numerical order,
// and other keys in the order of their text.
func sortedEntries(m reflect.Value) []entry {
	entries := make([]entry, 0, m.Len())
	for it := m.MapRange(); it.Next(); {
		e := entry{key: open(it.Key()), value: it.Value()}
		if !e.key.CanInt() && !e.key.CanUint() && !e.key.CanFloat() {
			e.text = keyText(e.key)
		}
		entries = append(entries, e)
	}
	slices.SortFunc(entries, compareKeys)
	return entries
}

// keyText does not look into maps, through which a key could reach itself.
func keyText(key reflect.Value) string {
	p := printer{limit: 200, skipMaps: true}
	p.print(key, 0)
	return p.String()
}

func compareKeys(a, b entry) int {
	switch {
	case a.key.Kind() != b.key.Kind():
		return cmp.Compare(a.key.Kind(), b.key.Kind())
	case a.key.CanInt():
		return cmp.Compare(a.key.Int(), b.key.Int())
	case a.key.CanUint():
		return cmp.Compare(a.key.Uint(), b.key.Uint())
	case a.key.CanFloat():
		return cmp.Compare(a.key.Float(), b.key.Float())
	}
	switch x, y := isInteger(a.text), isInteger(b.text); {
	case x && y:
		m, _ := new(big.Int).SetString(a.text, 10)
		n, _ := new(big.Int).SetString(b.text, 10)
		return cmp.Or(m.Cmp(n), cmp.Compare(a.text, b.text))
	case x:
		return -1
	case y:
		return 1
	}
	return cmp.Compare(a.text, b.text)
}
