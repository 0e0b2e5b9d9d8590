package modpoly

import (
	"encoding/binary"
	"hash/crc32"
	"math/big"
	"slices"
)

// formatVersion changes with the encoding, and with the choice of any function.
const formatVersion = 1

// encode writes the version, kind, level and degree in Y, then each coefficient
// as a signed length and big-endian bytes, and last a CRC-32 of all that.
func encode(p *Poly) []byte {
	out := []byte{formatVersion, byte(p.Kind)}
	out = binary.LittleEndian.AppendUint16(out, uint16(p.Level))
	out = binary.LittleEndian.AppendUint16(out, uint16(p.DegreeY()))
	for _, c := range slices.Concat(p.Rows...) {
		digits := c.Bytes()
		out = append(binary.AppendVarint(out, int64(c.Sign()*len(digits))), digits...)
	}
	return binary.LittleEndian.AppendUint32(out, crc32.ChecksumIEEE(out))
}

// decode undoes encode, and reports whether data was intact.
func decode(data []byte) (*Poly, bool) {
	const header, trailer = 6, 4
	end := len(data) - trailer
	if end < header || data[0] != formatVersion || crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) {
		return nil, false
	}
	level, width := int(binary.LittleEndian.Uint16(data[2:])), int(binary.LittleEndian.Uint16(data[4:]))+1
	rest := data[header:end]
	if (level+2)*width > len(rest) {
		return nil, false
	}
	p := &Poly{Kind(data[1]), level, newRows(level+2, width)}
	words := make([]big.Word, len(rest)/8+(level+2)*width) // one allocation for all
	for _, row := range p.Rows {
		for _, c := range row {
			signed, n := binary.Varint(rest)
			size := max(signed, -signed)
			if n <= 0 || size < 0 || size > int64(len(rest)-n) {
				return nil, false
			}
			limbs := (size + 7) / 8
			c.SetBits(words[:0:limbs]).SetBytes(rest[n:][:size])
			if signed < 0 {
				c.Neg(c)
			}
			rest, words = rest[n+int(size):], words[limbs:]
		}
	}
	return p, len(rest) == 0
}
