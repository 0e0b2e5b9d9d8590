// Package itab loads plugins so that each pair of an interface and a type keeps one method table.
//
// Go compares interface values, and switches on their types, by the addresses of
// these tables. When the runtime has made one on demand, and a plugin later brings
// its own for the same pair, equal values compare as unequal. So a plugin is first
// only mapped, and its references are turned to the runtime's tables. Only then does
// the runtime hear of it, and its code run.
//
// Nothing here reads the runtime's registry of tables, and nothing races with it.
// For a pair of known types the runtime itself names the table, and makes it if need
// be. A pair with a type that the plugin brings can have no table yet.
package itab

import (
	"fmt"
	"os"
	"path/filepath"
	"plugin"
	"strings"
	"sync"
	"syscall"
	"unsafe"
)

// A table is internal/abi.ITab.
type table struct {
	inter, concrete unsafe.Pointer
	hash            uint32 // of the type, for switches; 0 in a table made on demand
	methods         [1]uintptr
}

// The runtime promises to keep this function as it is.
//
//go:linkname runtimeTable runtime.getitab
func runtimeTable(inter, concrete unsafe.Pointer, canFail bool) *table

var (
	loading sync.Mutex
	// originals gives the table in use for the address of each duplicate. It outlasts
	// a load, since the dynamic linker binds later plugins to the first that has a symbol.
	originals = map[uintptr]*table{}
)

// Load opens the plugin in a file, whose base name is its path, and returns its exported function of this name.
func Load(file, function string) (plugin.Symbol, error) {
	loading.Lock()
	defer loading.Unlock()
	if err := unify(file, strings.TrimSuffix(filepath.Base(file), ".so")+"."+function); err != nil {
		return nil, fmt.Errorf("cannot link the cell: %w", err)
	}
	p, err := plugin.Open(file)
	if err != nil {
		return nil, err
	}
	return p.Lookup(function)
}

func unify(file, symbol string) error {
	l, err := readLayout(file, symbol)
	if err != nil {
		return err
	}
	entry, err := mapPlugin(file, symbol)
	if err != nil {
		return err
	}
	base := unsafe.Add(entry, -int64(l.entry))
	for name, address := range l.tables {
		t := (*table)(unsafe.Add(base, address))
		isNew := l.holds(uint64(uintptr(t.inter)-uintptr(base))) || l.holds(uint64(uintptr(t.concrete)-uintptr(base)))
		// Generic code has empty tables, for types that lack a method.
		if isNew || t.methods[0] == 0 {
			continue
		}
		original := runtimeTable(t.inter, t.concrete, true)
		if original == nil {
			return fmt.Errorf("the runtime does not agree that there is a method table for %s", name)
		}
		if original.hash != t.hash { // Otherwise it may be read-only.
			original.hash = t.hash
		}
		originals[uintptr(unsafe.Pointer(t))] = original
	}
	for _, s := range l.data {
		if err := repoint(unsafe.Slice((*uintptr)(unsafe.Add(base, s.start)), s.size/uint64(unsafe.Sizeof(base)))); err != nil {
			return err
		}
	}
	return nil
}

// repoint replaces the address of each duplicate among words.
func repoint(words []uintptr) error {
	for i, word := range words {
		if original := originals[word]; original != nil {
			if err := unprotect(unsafe.Pointer(&words[i])); err != nil {
				return err
			}
			// The runtime never frees or moves a table.
			words[i] = uintptr(unsafe.Pointer(original))
		}
	}
	return nil
}

func unprotect(p unsafe.Pointer) error {
	size := os.Getpagesize()
	page := unsafe.Add(p, -int(uintptr(p)%uintptr(size)))
	return syscall.Mprotect(unsafe.Slice((*byte)(page), size), syscall.PROT_READ|syscall.PROT_WRITE)
}
