package toolchain

import (
	"bytes"
	"encoding/binary"
	"errors"

	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// The layout of a Go object file, from the documentation of cmd/internal/goobj.
const (
	objectMagic     = "\x00go120ld"
	fingerprintSize = 8
	symbolSize      = 21

	firstSymbolsBlock = 3 // four blocks of definitions follow each other
	endSymbolsBlock   = 7
	dataIndexBlock    = 13
	dataBlock         = 16
)

var errObjectFormat = errors.New("this version of Go writes object files that Hasse does not know: install a newer Hasse")

// adjust makes two changes, in place, to the archive of a cell's package main.
//
// It clears the fingerprint, so that the linker accepts the object beside that
// of the plugin's own package, as it accepts assembly. And it takes the generated
// suffixes out of the names that reflection sees, which leaves symbols as they are.
func adjust(archive []byte) error {
	start := bytes.Index(archive, []byte(objectMagic))
	if start < 0 {
		return errObjectFormat
	}
	object := archive[start:]
	clear(object[len(objectMagic):][:fingerprintSize])
	word := func(offset int) int { return int(binary.LittleEndian.Uint32(object[offset:])) }
	block := func(i int) int { return word(len(objectMagic) + fingerprintSize + 4 + 4*i) }

	for i := range (block(endSymbolsBlock) - block(firstSymbolsBlock)) / symbolSize {
		symbol, index := block(firstSymbolsBlock)+i*symbolSize, block(dataIndexBlock)+4*i
		if name := object[word(symbol+4):][:word(symbol)]; bytes.HasPrefix(name, []byte("type:.namedata.")) {
			unmark(object[block(dataBlock):][word(index):word(index+4)])
		}
	}
	return nil
}

// unmark shortens a name as internal/abi stores it: a byte of flags, the name
// after its length, and perhaps a tag after its length.
func unmark(data []byte) {
	length, n := binary.Uvarint(data[1:])
	name, tag := data[1+n:][:length], data[1+n+int(length):]
	if !bytes.Contains(name, []byte(scope.Mark)) {
		return
	}
	plain := scope.Unmark(string(name))
	short := append(append(binary.AppendUvarint([]byte{data[0]}, uint64(len(plain))), plain...), tag...)
	clear(data[copy(data, short):])
}
