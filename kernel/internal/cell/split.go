package cell

import (
	"go/scanner"
	"go/token"
	"slices"
	"strings"
)

// A lexeme is a token at a byte offset of the cell.
type lexeme struct {
	token  token.Token
	text   string
	offset int
	depth  int // of the brackets around it
}

// A layout says which bytes of a cell are what.
type layout struct {
	code     []byte // the cell, with its commands blanked
	commands []Command
	lexemes  []lexeme
	comments [][2]int // the byte offsets of those that may document, or span, two pieces of code
	open     []lexeme // brackets that are never closed
	stray    int      // the offset of the first bracket that closes nothing, or -1
	cutShort bool     // the cell ends inside a raw string or a comment
}

// scan finds the commands and the tokens. A command stands first on its line,
// where a top-level statement could begin.
func scan(source string) *layout {
	l := &layout{code: []byte(source), stray: -1}
	if strings.HasPrefix(source, "\uFEFF") {
		blank(l.code[:len("\uFEFF")])
	}
	// Shell text would confuse the scanner, so it starts afresh after each command.
	for from := 0; from >= 0; {
		from = l.scanFrom(source, from)
	}
	return l
}

func (l *layout) scanFrom(source string, from int) (resume int) {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(l.code)-from)
	s.Init(file, l.code[from:], func(_ token.Position, message string) {
		l.cutShort = l.cutShort || message == "raw string literal not terminated" || message == "comment not terminated"
	}, scanner.ScanComments)
	for last := token.SEMICOLON; ; {
		pos, tok, text := s.Scan()
		offset := from + file.Offset(pos)
		if tok == token.EOF {
			return -1
		}
		if last == token.SEMICOLON && len(l.open) == 0 && l.startsLine(offset) {
			// gonb lets a command pass for a comment, for the sake of editors.
			if rest := strings.TrimPrefix(source[offset:], "//gonb:"); strings.HasPrefix(rest, "%") || strings.HasPrefix(rest, "!") {
				command, end := readCommand(source, len(source)-len(rest))
				l.commands = append(l.commands, command)
				blank(l.code[offset:end])
				return end
			}
		}
		if tok == token.COMMENT {
			l.noteComment(source, offset)
			continue
		}
		if tok == token.RPAREN || tok == token.RBRACK || tok == token.RBRACE {
			if len(l.open) > 0 {
				l.open = l.open[:len(l.open)-1]
			} else if l.stray < 0 {
				l.stray = offset
			}
		}
		// Go has no **=, so its parser is shown *=.
		if tok == token.MUL_ASSIGN && last == token.MUL && l.code[offset-1] == '*' {
			blank(l.code[offset-1 : offset])
		}
		x := lexeme{tok, text, offset, len(l.open)}
		if tok == token.LPAREN || tok == token.LBRACK || tok == token.LBRACE {
			l.open = append(l.open, x)
		}
		l.lexemes, last = append(l.lexemes, x), tok
	}
}

func (l *layout) noteComment(source string, start int) {
	closing := map[byte]string{'/': "\n", '*': "*/"}[source[start+1]]
	text, _, closed := strings.Cut(source[start+2:], closing)
	if closed && len(l.open) == 0 && (l.startsLine(start) || strings.Contains(text, "\n")) {
		l.comments = append(l.comments, [2]int{start, start + 2 + len(text) + len(closing)})
	}
}

func (l *layout) startsLine(offset int) bool {
	for offset--; offset >= 0 && (l.code[offset] == ' ' || l.code[offset] == '\t'); offset-- {
	}
	return offset < 0 || l.code[offset] == '\n'
}

// blank turns text into spaces, and keeps its lines.
func blank(text []byte) {
	for i, b := range text {
		if b != '\n' {
			text[i] = ' '
		}
	}
}

// split returns two copies of the code: one with only the declarations left,
// and one with only the statements. Types and constants after the offset local
// are statements.
func (l *layout) split(local int) (declarations, statements []byte) {
	declarations, statements = append([]byte(nil), l.code...), append([]byte(nil), l.code...)
	blank(declarations)
	for i := 0; i < len(l.lexemes); i++ {
		first := i
		for i < len(l.lexemes) && (l.lexemes[i].token != token.SEMICOLON || l.lexemes[i].depth > 0) {
			i++
		}
		start, end := l.lexemes[first].offset, len(l.code)
		if i < len(l.lexemes) {
			end = min(l.lexemes[i].offset+1, end)
		}
		switch tok := l.lexemes[first].token; {
		case tok == token.PACKAGE && first == 0 && i == 2:
			blank(statements[start:end])
		case tok == token.IMPORT, (tok == token.TYPE || tok == token.CONST) && start < local, declaresFunction(l.lexemes[first:i]):
			copy(declarations[start:end], l.code[start:end])
			blank(statements[start:end])
		}
	}
	for _, c := range l.comments {
		copy(declarations[c[0]:], l.code[c[0]:c[1]])
		copy(statements[c[0]:], l.code[c[0]:c[1]])
	}
	return declarations, statements
}

// declaresFunction tells a function or method from a statement that starts with a function literal.
func declaresFunction(piece []lexeme) bool {
	var outer []token.Token
	for _, x := range piece {
		if x.depth == 0 && len(outer) < 7 {
			outer = append(outer, x.token)
		}
	}
	if len(outer) < 2 || outer[0] != token.FUNC {
		return false
	}
	if outer[1] == token.IDENT {
		return true
	}
	if len(outer) == 7 && outer[4] == token.LBRACK {
		outer = slices.Delete(outer, 4, 6) // A method's type parameters, or the type arguments of a literal's result.
	}
	return len(outer) >= 5 && outer[3] == token.IDENT && outer[4] == token.LPAREN
}

// last returns the last token that the user wrote.
func (l *layout) last() token.Token {
	for i := len(l.lexemes) - 1; i >= 0; i-- {
		if x := l.lexemes[i]; x.token != token.SEMICOLON || x.text == ";" {
			return x.token
		}
	}
	return token.EOF
}
