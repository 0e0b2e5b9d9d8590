package goobject

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// Join adds the object of the archive guest, which holds nothing else, to the
// archive host, although they were compiled as different packages.
//
// The names that reflection sees in the guest pass through shorten, which must
// not lengthen them. Symbols stay as they are.
func Join(host, guest []byte, shorten func(string) string) ([]byte, error) {
	guest, err := editMember(guest, func(o *object) {
		// The linker lets an object without a fingerprint, such as assembly, into any package.
		clear(o.head[len(objectMagic):][:fingerprintSize])
		for _, s := range slices.Concat(o.symbols[:undefinedSymbols]...) {
			if bytes.HasPrefix(o.name(s), []byte("type:.namedata.")) {
				rename(s.data, shorten)
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return append(host, guest[len(archiveMagic):]...), nil
}

// rename changes a name as internal/abi stores it: a byte of flags, the name
// after its length, and perhaps a tag after its length.
func rename(stored []byte, shorten func(string) string) {
	length, n := binary.Uvarint(stored[1:])
	name, tag := string(stored[1+n:][:length]), stored[1+n+int(length):]
	if short := shorten(name); short != name {
		replacement := append(append(binary.AppendUvarint([]byte{stored[0]}, uint64(len(short))), short...), tag...)
		clear(stored[copy(stored, replacement):])
	}
}
