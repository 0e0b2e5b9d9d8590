// Package itab keeps one method table for each pair of an interface and a type.
//
// Go compares interface values, and switches on their types, by the addresses of
// these tables. When the runtime has made one on demand, and a plugin later brings
// its own for the same pair, equal values compare as unequal. So the plugin's
// references are turned to the table that is already in use.
package itab

import (
	"debug/elf"
	"debug/macho"
	"errors"
	"os"
	"reflect"
	"runtime"
	"sync/atomic"
	"syscall"
	"unsafe"
)

// A table is internal/abi.ITab.
type table struct {
	pair
	hash    uint32 // of the type, for switches; 0 in a table made on demand
	methods [1]uintptr
}

type pair struct{ inter, concrete unsafe.Pointer }

//go:linkname registry runtime.itabTable
var registry *struct {
	size, count uintptr
	first       atomic.Pointer[table]
}

func entries() []atomic.Pointer[table] {
	r := registry
	return unsafe.Slice(&r.first, r.size)
}

// The registry cannot have holes, so where a duplicate was it gets a table for a type that no value has.
var (
	nothing      = reflect.ValueOf(reflect.TypeFor[struct{ placeholder bool }]()).UnsafePointer()
	placeholders []*table // the garbage collector does not look into the registry
)

// A Census is the tables that are in use.
type Census map[pair]*table

// Take returns the census before a plugin is opened.
func Take() Census {
	c, all := Census{}, entries()
	for i := range all {
		if t := all[i].Load(); t != nil && t.concrete != nothing {
			c[t.pair] = t
		}
	}
	return c
}

// Unify replaces the duplicates that the plugin in a file has brought. Its
// exported function f has the given symbol.
func (c Census) Unify(file, symbol string, f any) error {
	originals, all := map[uintptr]*table{}, entries()
	for i := range all {
		t := all[i].Load()
		if t == nil || c[t.pair] == nil || c[t.pair] == t {
			continue
		}
		original := c[t.pair]
		if original.hash != t.hash { // Otherwise it may be read-only.
			original.hash = t.hash
		}
		originals[uintptr(unsafe.Pointer(t))] = original
		placeholder := &table{pair: pair{t.inter, nothing}}
		placeholders = append(placeholders, placeholder)
		all[i].Store(placeholder)
	}
	if len(originals) == 0 {
		return nil
	}
	read := elfData
	if runtime.GOOS == "darwin" {
		read = machoData
	}
	address, spans, err := read(file, symbol)
	if err != nil {
		return err
	}
	entry := reflect.ValueOf(f).UnsafePointer()
	for _, s := range spans {
		words := unsafe.Slice((*uintptr)(unsafe.Add(entry, int64(s.start-address))), s.size/uint64(unsafe.Sizeof(entry)))
		for i, word := range words {
			if original := originals[word]; original != nil {
				if err := unprotect(unsafe.Pointer(&words[i])); err != nil {
					return err
				}
				// The runtime never frees or moves a table.
				words[i] = uintptr(unsafe.Pointer(original))
			}
		}
	}
	return nil
}

func unprotect(p unsafe.Pointer) error {
	size := os.Getpagesize()
	page := unsafe.Add(p, -int(uintptr(p)%uintptr(size)))
	return syscall.Mprotect(unsafe.Slice((*byte)(page), size), syscall.PROT_READ|syscall.PROT_WRITE)
}

// A span is initialised data of a plugin, by its address in the file.
type span struct{ start, size uint64 }

var errNoSymbol = errors.New("the plugin lacks its entry")

func elfData(path, symbol string) (address uint64, spans []span, err error) {
	file, err := elf.Open(path)
	if err != nil {
		return 0, nil, err
	}
	defer file.Close()
	for _, s := range file.Sections {
		if s.Type == elf.SHT_PROGBITS && s.Flags&elf.SHF_WRITE != 0 && s.Flags&elf.SHF_TLS == 0 && s.Addralign >= 8 {
			spans = append(spans, span{s.Addr, s.Size})
		}
	}
	symbols, err := file.DynamicSymbols()
	for _, s := range symbols {
		if s.Name == symbol {
			return s.Value, spans, nil
		}
	}
	return 0, nil, errors.Join(errNoSymbol, err)
}

func machoData(path, symbol string) (address uint64, spans []span, err error) {
	file, err := macho.Open(path)
	if err != nil {
		return 0, nil, err
	}
	defer file.Close()
	for _, name := range []string{"__DATA_CONST", "__DATA"} {
		if s := file.Segment(name); s != nil {
			spans = append(spans, span{s.Addr, s.Filesz})
		}
	}
	if file.Symtab != nil {
		for _, s := range file.Symtab.Syms {
			if s.Name == symbol || s.Name == "_"+symbol {
				return s.Value, spans, nil
			}
		}
	}
	return 0, nil, errNoSymbol
}
