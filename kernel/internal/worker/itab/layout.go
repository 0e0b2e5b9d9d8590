package itab

import (
	"debug/elf"
	"debug/macho"
	"errors"
	"runtime"
	"slices"
	"strings"
)

// A layout says where things are in a plugin, by their addresses in the file.
type layout struct {
	entry  uint64
	tables map[string]uint64 // by the names of their type and interface
	data   []span            // all that may hold an address, types and tables included
}

type span struct{ start, size uint64 }

func (l *layout) holds(address uint64) bool {
	return slices.ContainsFunc(l.data, func(s span) bool { return s.start <= address && address < s.start+s.size })
}

// readLayout reads the plugin in a file, whose entry has this symbol.
func readLayout(file, entry string) (*layout, error) {
	l, read := &layout{tables: map[string]uint64{}}, readELF
	if runtime.GOOS == "darwin" {
		read = readMachO
	}
	var err error
	l.data, err = read(file, func(symbol string, address uint64) {
		if symbol == entry {
			l.entry = address
		} else if pair, ok := strings.CutPrefix(symbol, "go:itab."); ok {
			l.tables[pair] = address
		}
	})
	if err == nil && l.entry == 0 {
		err = errors.New("the plugin lacks its entry")
	}
	return l, err
}

func readELF(path string, define func(symbol string, address uint64)) (data []span, err error) {
	file, err := elf.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	for _, s := range file.Sections {
		if s.Type == elf.SHT_PROGBITS && s.Flags&elf.SHF_WRITE != 0 && s.Flags&elf.SHF_TLS == 0 && s.Addralign >= 8 {
			data = append(data, span{s.Addr, s.Size})
		}
	}
	symbols, err := file.DynamicSymbols()
	for _, s := range symbols {
		if s.Section != elf.SHN_UNDEF {
			define(s.Name, s.Value)
		}
	}
	return data, err
}

func readMachO(path string, define func(symbol string, address uint64)) (data []span, err error) {
	file, err := macho.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	for _, name := range []string{"__DATA_CONST", "__DATA"} {
		if s := file.Segment(name); s != nil {
			data = append(data, span{s.Addr, s.Filesz})
		}
	}
	if file.Symtab != nil {
		for _, s := range file.Symtab.Syms {
			if s.Sect != 0 {
				define(strings.TrimPrefix(s.Name, "_"), s.Value)
			}
		}
	}
	return data, nil
}
