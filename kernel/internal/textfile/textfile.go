// Package textfile reads text as editors and spreadsheets save it.
package textfile

import (
	"bufio"
	"bytes"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// NewReader returns the text of r in UTF-8, without a byte-order mark. UTF-16
// and UTF-32 are known by their mark, or by the zero bytes in an ASCII first
// character. Anything else passes unchanged, so that the caller can say where
// it is not UTF-8.
func NewReader(r io.Reader) io.Reader {
	in := bufio.NewReader(r)
	head, _ := in.Peek(4) // a read error comes again with the first Read
	if wide := wideEncoding(head); wide != nil {
		in = bufio.NewReader(transform.NewReader(in, wide.NewDecoder()))
	}
	// A file that was converted twice has two marks.
	for {
		if mark, _ := in.Peek(3); string(mark) != "\ufeff" {
			return in
		}
		_, _ = in.Discard(3)
	}
}

func wideEncoding(head []byte) encoding.Encoding {
	if len(head) < 4 {
		return nil
	}
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), head[0] != 0 && string(head[1:]) == "\x00\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"), starts("\x00\x00\x00") && head[3] != 0:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), head[0] != 0 && head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), head[0] == 0 && head[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
