// Package goobject edits the compiler's object files on their way to the linker.
//
// The format is documented in cmd/internal/goobj. It has been the same since
// Go 1.20, and a file says which version it has.
package goobject

import (
	"bytes"
	"debug/elf"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

const (
	archiveMagic = "!<arch>\n"
	headerSize   = 60 // of a member of an archive, whose size stands in these bytes:
	sizeStart    = 48
	sizeEnd      = 58
)

// ErrFormat is the answer to a file of another version.
var ErrFormat = errors.New("its object files have a format that Hasse does not know")

// editMember returns an archive in which edit has changed the compiler's own object.
// It drops the objects made from C, which no cell has, and which a plugin finds in the worker.
func editMember(archive []byte, edit func(*object)) ([]byte, error) {
	rest, ok := bytes.CutPrefix(archive, []byte(archiveMagic))
	if !ok {
		return nil, ErrFormat
	}
	result := []byte(archiveMagic)
	for len(rest) >= headerSize {
		header := rest[:headerSize]
		size, err := strconv.Atoi(strings.TrimSpace(string(header[sizeStart:sizeEnd])))
		if err != nil || size < 0 || headerSize+size > len(rest) {
			return nil, ErrFormat
		}
		member := rest[headerSize:][:size:size]
		rest = rest[min(headerSize+size+size%2, len(rest)):]
		if bytes.HasPrefix(member, []byte(elf.ELFMAG)) {
			continue
		}
		if bytes.HasPrefix(header, []byte("_go_.o ")) {
			member, err = editFile(member, edit)
			if err != nil {
				return nil, err
			}
		}
		result = fmt.Appendf(result, "%s%-10d%s", header[:sizeStart], len(member), header[sizeEnd:])
		result = append(append(result, member...), make([]byte, len(member)%2)...)
	}
	return result, nil
}

// editFile returns an object file, which is some text and then an object, after edit has changed the object.
func editFile(file []byte, edit func(*object)) (edited []byte, err error) {
	// In another format, sizes and indices point anywhere.
	defer func() {
		if p := recover(); p != nil {
			edited, err = nil, fmt.Errorf("%w (%v)", ErrFormat, p)
		}
	}()
	start := bytes.Index(file, []byte("\n!\n"+objectMagic))
	if start < 0 {
		return nil, ErrFormat
	}
	start += len("\n!\n")
	o := decode(bytes.Clone(file[start:]))
	// What is not understood to the last byte is not changed.
	if !bytes.Equal(o.encode(), file[start:]) {
		return nil, ErrFormat
	}
	edit(o)
	return append(file[:start:start], o.encode()...), nil
}
