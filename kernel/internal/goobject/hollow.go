package goobject

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// A plugin is linked with its own copy of all the code that it can reach, though
// the worker has most of it. Hollowing replaces each such function by a jump to the
// worker's. The linker follows no calls out of it, and has far less to read and write.
//
// Go binds a plugin's references to functions inside the plugin, and only those to
// data through the dynamic linker. So the jump is by distance from a variable.

// Anchor is the variable. Any object can refer to it by a fixed number.
const Anchor = "runtime.writeBarrier"

// JumpSources has assembly for each architecture, from which [NewJump] learns how this
// version of Go writes the jump. The registers are free at the entry of a Go function.
var JumpSources = map[string]string{
	"amd64": `TEXT ·from(SB), 4, $0-0
	MOVQ $runtime·writeBarrier(SB), R12
	ADDQ $0x12345678, R12
	JMP R12
`,
	"arm64": `TEXT ·from(SB), 4|512, $0-0
	MOVD $runtime·writeBarrier(SB), R16
	WORD $0x98000071 // LDRSW R17 from three words on
	ADD R17, R16
	JMP (R16)
	WORD $0x12345678
`,
}

var distanceMark = []byte{0x78, 0x56, 0x34, 0x12}

const (
	internalABI = 1
	noSplitFlag = 1 << 4

	// The kinds of auxiliary that give a function's stack, file and line at each instruction.
	stackAuxiliary = 7
	fileAuxiliary  = 8
	lineAuxiliary  = 9
)

// A Jump is the body of a hollow function.
type Jump struct {
	function    *symbol
	auxiliaries []auxiliary // those without which the linker refuses a function
}

type auxiliary struct {
	kind   byte
	group  int
	symbol *symbol
}

// NewJump reads the object file made from one of [JumpSources].
func NewJump(file []byte) (*Jump, error) {
	j := &Jump{}
	_, err := editFile(file, func(o *object) {
		for _, s := range slices.Concat(o.symbols[:undefinedSymbols]...) {
			if len(s.relocations) == relocationSize && word(s.relocations, relocationSize-referenceSize) == builtin && bytes.Count(s.data, distanceMark) == 1 {
				j.function = s
			}
		}
		for a := range slices.Chunk(j.function.auxiliaries, auxiliarySize) {
			if slices.Contains([]byte{infoAuxiliary, stackAuxiliary, fileAuxiliary, lineAuxiliary}, a[0]) {
				group, s := o.target(a[1:])
				clear(s.record[:8]) // Its name is among this object's strings.
				j.auxiliaries = append(j.auxiliaries, auxiliary{a[0], group, s})
			}
		}
	})
	return j, err
}

// Hollow returns a package's archive without the bodies of the worker's functions, or
// anything that only they use, given how far from [Anchor] each of those functions is.
func (j *Jump) Hollow(archive []byte, distances map[string]int32) ([]byte, error) {
	return editMember(archive, func(o *object) {
		var shared []byte
		for _, a := range j.auxiliaries {
			shared = binary.LittleEndian.AppendUint32(append(shared, a.kind), uint32(numberedBy[a.group]))
			shared = binary.LittleEndian.AppendUint32(shared, uint32(len(o.symbols[a.group])))
			o.symbols[a.group] = append(o.symbols[a.group], a.symbol)
		}
		for _, s := range slices.Concat(o.symbols[packageSymbols], o.symbols[namedSymbols]) {
			if distance, ok := distances[string(o.name(s))]; ok && s.kind() == j.function.kind() && s.abi() == internalABI {
				s.relocations, s.auxiliaries = j.function.relocations, bytes.Clone(shared)
				s.data = bytes.Replace(j.function.data, distanceMark, binary.LittleEndian.AppendUint32(nil, uint32(distance)), 1)
				s.resize(len(s.data), noSplitFlag)
			}
		}
		o.prune()
	})
}
