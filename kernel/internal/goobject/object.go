package goobject

import (
	"encoding/binary"
	"slices"
)

const (
	objectMagic     = "\x00go120ld"
	fingerprintSize = 8
	blockTable      = len(objectMagic) + fingerprintSize + 4

	recordSize     = 21 // of a symbol
	relocationSize = 23
	auxiliarySize  = 9
	referenceSize  = 8 // the end of a relocation or an auxiliary
)

// The blocks of an object, from the first that holds symbols. Each index gives,
// for every defined symbol, where its part of the like-named block starts.
const (
	packageSymbols = iota + 3 // other packages know these by number
	shortHashedSymbols
	hashedSymbols
	namedSymbols
	undefinedSymbols
	importedFlags
	shortHashes
	hashes
	relocationIndex
	auxiliaryIndex
	dataIndex
	relocations
	auxiliaries
	data
	importedNames // only for tools
	end
)

var hashSize = map[int]int{shortHashedSymbols: 8, hashedSymbols: 16}

// An object is the binary part of an object file.
type object struct {
	head    []byte // all before the symbols: the header, strings, imports and files
	symbols [undefinedSymbols + 1][]*symbol
	// These blocks speak only of other packages' symbols.
	importedFlags, importedNames []byte
}

// A symbol is a record, and all that the other blocks have for it.
type symbol struct{ record, hash, relocations, auxiliaries, data []byte }

func word(b []byte, offset int) int { return int(binary.LittleEndian.Uint32(b[offset:])) }

func setWord(b []byte, offset, value int) { binary.LittleEndian.PutUint32(b[offset:], uint32(value)) }

func (o *object) name(s *symbol) []byte { return o.head[word(s.record, 4):][:word(s.record, 0)] }

func (s *symbol) abi() uint16 { return binary.LittleEndian.Uint16(s.record[8:]) }
func (s *symbol) kind() byte  { return s.record[10] }

// resize sets the size of a symbol, and clears flags.
func (s *symbol) resize(size int, flags byte) {
	s.record[11] &^= flags
	setWord(s.record, 13, size)
}

// decode returns an object that shares its memory with b.
func decode(b []byte) *object {
	start := func(block int) int { return word(b, blockTable+4*block) }
	block := func(block int) []byte { return b[start(block):start(block+1)] }
	o := &object{head: b[:start(packageSymbols)], importedFlags: block(importedFlags), importedNames: block(importedNames)}
	defined := 0
	part := func(of, unit int) []byte {
		index := block(of - relocations + relocationIndex)
		return block(of)[word(index, 4*defined)*unit : word(index, 4*defined+4)*unit]
	}
	for group := packageSymbols; group <= undefinedSymbols; group++ {
		for record := range slices.Chunk(block(group), recordSize) {
			s := &symbol{record: record}
			if size := hashSize[group]; size > 0 {
				s.hash = block(group - shortHashedSymbols + shortHashes)[size*len(o.symbols[group]):][:size]
			}
			if group != undefinedSymbols {
				s.relocations, s.auxiliaries, s.data = part(relocations, relocationSize), part(auxiliaries, auxiliarySize), part(data, 1)
				defined++
			}
			o.symbols[group] = append(o.symbols[group], s)
		}
	}
	return o
}

func (o *object) encode() []byte {
	blocks := [end + 1][]byte{importedFlags: o.importedFlags, importedNames: o.importedNames}
	add := func(to, unit int, part []byte) {
		index := to - relocations + relocationIndex
		blocks[to] = append(blocks[to], part...)
		blocks[index] = binary.LittleEndian.AppendUint32(blocks[index], uint32(len(blocks[to])/unit))
	}
	define := func(s *symbol) {
		add(relocations, relocationSize, s.relocations)
		add(auxiliaries, auxiliarySize, s.auxiliaries)
		add(data, 1, s.data)
	}
	define(&symbol{}) // Each index begins with 0.
	for group, symbols := range o.symbols {
		for _, s := range symbols {
			blocks[group] = append(blocks[group], s.record...)
			if hashSize[group] > 0 {
				to := group - shortHashedSymbols + shortHashes
				blocks[to] = append(blocks[to], s.hash...)
			}
			if group != undefinedSymbols {
				define(s)
			}
		}
	}
	b := slices.Clone(o.head)
	for block := packageSymbols; block <= end; block++ {
		setWord(b, blockTable+4*block, len(b))
		b = append(b, blocks[block]...)
	}
	return b
}
