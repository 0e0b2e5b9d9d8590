// Package goobject edits the compiler's object files on their way to the linker.
//
// The format is documented in cmd/internal/goobj. It has been the same since
// Go 1.20, and a file says which version it has.
package goobject

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const (
	archiveMagic = "!<arch>\n"
	headerSize   = 60 // of a member of an archive, whose size stands in these bytes:
	sizeStart    = 48
	sizeEnd      = 58

	objectMagic     = "\x00go120ld"
	fingerprintSize = 8
	blockTable      = len(objectMagic) + fingerprintSize + 4

	symbolSize     = 21
	relocationSize = 23
	auxiliarySize  = 9
)

// The blocks of an object that matter here. Each index gives, for every defined
// symbol, where its part of the like-named block starts.
const (
	packageSymbols  = 3
	hashedSymbols   = 4 // and the next
	namedSymbols    = 6
	references      = 7
	relocationIndex = 11
	auxiliaryIndex  = 12
	dataIndex       = 13
	relocations     = 14
	auxiliaries     = 15
	data            = 16
	blocks          = 19
)

// ErrFormat is the answer to a file of another version.
var ErrFormat = errors.New("this version of Go writes object files that Hasse does not know: install a newer Hasse")

// An object is the binary part of an object file.
type object []byte

func findObject(file []byte) (start int, err error) {
	if start = bytes.Index(file, []byte("\n!\n"+objectMagic)); start < 0 {
		return 0, ErrFormat
	}
	return start + len("\n!\n"), nil
}

func word(b []byte, offset int) int { return int(binary.LittleEndian.Uint32(b[offset:])) }

func (o object) start(block int) int { return word(o, blockTable+4*block) }

func (o object) block(block int) []byte { return o[o.start(block):o.start(block+1)] }

// count returns how many symbols are defined before a block.
func (o object) count(block int) int { return (o.start(block) - o.start(packageSymbols)) / symbolSize }

// A symbol is the record of a definition.
type symbol []byte

func (o object) symbol(i int) symbol {
	return symbol(o[o.start(packageSymbols)+i*symbolSize:][:symbolSize])
}

func (o object) name(s symbol) []byte { return o[word(s, 4):][:word(s, 0)] }

func (s symbol) abi() uint16 { return binary.LittleEndian.Uint16(s[8:]) }
func (s symbol) kind() byte  { return s[10] }

// unit gives the size of the things that each index counts.
var unit = map[int]int{relocations: relocationSize, auxiliaries: auxiliarySize, data: 1}

// part returns the ith symbol's share of the relocations, the auxiliaries or the data.
func (o object) part(block, i int) []byte {
	index := o.block(block - relocations + relocationIndex)
	return o.block(block)[word(index, 4*i)*unit[block] : word(index, 4*i+4)*unit[block]]
}

// editMember returns an archive in which edit has replaced the compiler's own object.
func editMember(archive []byte, edit func(object) object) ([]byte, error) {
	rest, ok := bytes.CutPrefix(archive, []byte(archiveMagic))
	if !ok {
		return nil, ErrFormat
	}
	result := []byte(archiveMagic)
	for len(rest) >= headerSize {
		header := rest[:headerSize]
		size, err := strconv.Atoi(strings.TrimSpace(string(header[sizeStart:sizeEnd])))
		if err != nil || headerSize+size > len(rest) {
			return nil, ErrFormat
		}
		member := rest[headerSize:][:size:size]
		rest = rest[min(headerSize+size+size%2, len(rest)):]
		if bytes.HasPrefix(header, []byte("_go_.o ")) {
			start, err := findObject(member)
			if err != nil {
				return nil, err
			}
			member = append(member[:start:start], edit(member[start:])...)
		}
		result = fmt.Appendf(result, "%s%-10d%s", header[:sizeStart], len(member), header[sizeEnd:])
		result = append(append(result, member...), make([]byte, len(member)%2)...)
	}
	return result, nil
}

// resize sets the size of a symbol, and clears flags.
func (s symbol) resize(size int, flags byte) {
	s[11] &^= flags
	binary.LittleEndian.PutUint32(s[13:], uint32(size))
}

// withParts returns a copy in which some symbols have other relocations, auxiliaries and data.
func (o object) withParts(replaced map[int][blocks][]byte) object {
	var rebuilt [blocks][]byte
	for block, size := range unit {
		index := make([]byte, 4)
		for i := range o.count(references) {
			part := o.part(block, i)
			if parts, ok := replaced[i]; ok {
				part = parts[block]
			}
			rebuilt[block] = append(rebuilt[block], part...)
			index = binary.LittleEndian.AppendUint32(index, uint32(len(rebuilt[block])/size))
		}
		rebuilt[block-relocations+relocationIndex] = index
	}
	rebuilt[data+1] = o.block(data + 1)
	result := slices.Clone(o[:o.start(relocationIndex)])
	for block := relocationIndex; block < blocks; block++ {
		binary.LittleEndian.PutUint32(result[blockTable+4*block:], uint32(len(result)))
		result = append(result, rebuilt[block]...)
	}
	return result
}
