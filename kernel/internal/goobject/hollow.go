package goobject

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// A plugin is linked with its own copy of all the code that it can reach, though
// the worker has most of it. Hollowing replaces each such function by a jump to the
// worker's. The linker follows no calls out of it, and has far less to write.
//
// Go binds a plugin's references to functions inside the plugin, and only those to
// data through the dynamic linker. So the jump is by distance from a variable.

// Anchor is the variable. Any object can refer to it by a fixed number.
const Anchor = "runtime.writeBarrier"

// JumpSource is assembly for amd64, from which [NewJump] learns how this version
// of Go writes the jump. R12 is free at the entry of a Go function.
const JumpSource = `TEXT ·from(SB), 4, $0-0
	MOVQ $runtime·writeBarrier(SB), R12
	ADDQ $0x12345678, R12
	JMP R12
`

var distanceMark = []byte{0x78, 0x56, 0x34, 0x12}

const (
	internalABI    = 1
	noSplitFlag    = 1 << 4
	builtinPackage = 1<<31 - 4 // stands in a relocation before a fixed number

	// The kinds of auxiliary that describe a function, and give its stack, file and line at each instruction.
	infoAuxiliary  = 1
	stackAuxiliary = 7
	fileAuxiliary  = 8
	lineAuxiliary  = 9
	infoFiles      = 16 // where a description's list of files begins; that of inlined calls follows
)

// A Jump is the body of a hollow function.
type Jump struct {
	kind             byte
	code, relocation []byte
}

// NewJump reads the object file made from [JumpSource].
func NewJump(file []byte) (*Jump, error) {
	start, err := findObject(file)
	if err != nil {
		return nil, err
	}
	o := object(file[start:])
	for i := range o.count(references) {
		j := &Jump{o.symbol(i).kind(), o.part(data, i), o.part(relocations, i)}
		if len(j.relocation) == relocationSize && word(j.relocation, relocationSize-8) == builtinPackage && bytes.Count(j.code, distanceMark) == 1 {
			return j, nil
		}
	}
	return nil, ErrFormat
}

// Hollow returns a package's archive without the bodies of the worker's
// functions, given how far from [Anchor] each of those is.
func (j *Jump) Hollow(archive []byte, distances map[string]int32) ([]byte, error) {
	return editMember(archive, func(o object) object {
		hollow := map[int][blocks][]byte{}
		for i := range o.count(references) {
			s, hashed := o.symbol(i), o.count(hashedSymbols) <= i && i < o.count(namedSymbols)
			if distance, ok := distances[string(o.name(s))]; ok && !hashed && s.kind() == j.kind && s.abi() == internalABI {
				s.resize(len(j.code), noSplitFlag)
				hollow[i] = [blocks][]byte{
					relocations: j.relocation,
					auxiliaries: o.bareAuxiliaries(i),
					data:        bytes.Replace(j.code, distanceMark, binary.LittleEndian.AppendUint32(nil, uint32(distance)), 1),
				}
			}
		}
		return o.withParts(hollow)
	})
}

// bareAuxiliaries returns those auxiliaries of the ith symbol without which the
// linker refuses a function, and forgets the calls that were inlined into it.
func (o object) bareAuxiliaries(i int) (kept []byte) {
	for auxiliary := range slices.Chunk(o.part(auxiliaries, i), auxiliarySize) {
		switch auxiliary[0] {
		case infoAuxiliary:
			info := o.part(data, word(auxiliary, 5))
			clear(info[infoFiles+4+4*word(info, infoFiles):])
			fallthrough
		case stackAuxiliary, fileAuxiliary, lineAuxiliary:
			kept = append(kept, auxiliary...)
		}
	}
	return kept
}
