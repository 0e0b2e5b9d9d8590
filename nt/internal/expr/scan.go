package expr

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
)

// A token is an operator, which is its own kind, or one of these.
const (
	tokenEnd    = 0
	tokenNumber = '0'
	tokenName   = 'x'
)

type token struct {
	kind   rune
	number *big.Rat
	name   string
}

func (t token) String() string {
	switch t.kind {
	case tokenEnd:
		return "the end"
	case tokenNumber:
		return "a number"
	case tokenName:
		return t.name
	}
	return fmt.Sprintf("%q", string(t.kind))
}

// spellings rewrites what word processors, TeX and Python make of the operators.
var spellings = strings.NewReplacer(
	"−", "-", "–", "-", "—", "-", "‐", "-", "‑", "-", "＋", "+",
	"**", "^", "·", "*", "⋅", "*", "×", "*", "∗", "*", `\cdot`, "*", `\times`, "*",
	"÷", "/", "⁄", "/", "∕", "/", "==", "=",
	"{", "(", "}", ")", `\left`, "", `\right`, "", `\,`, " ",
	"\\\r\n", "", "\\\n", "", "\u200b", "", "\ufeff", "", "\u00ad", "",
)

var (
	superscripts = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")
	subscripts   = []rune("₀₁₂₃₄₅₆₇₈₉")
)

type scanner struct {
	rest   string
	tokens []token

	exponentLetters string // the e or E of each number such as 2e+1
}

func scan(text string) (*scanner, error) {
	s := &scanner{rest: spellings.Replace(text)}
	for {
		s.rest = strings.TrimLeftFunc(s.rest, unicode.IsSpace)
		r, size := utf8.DecodeRuneInString(s.rest)
		var err error
		switch {
		case s.rest == "":
			s.tokens = append(s.tokens, token{})
			return s, nil
		case isDigit(r):
			err = s.number()
		case r == '⁻' || digitIn(superscripts, r) >= 0:
			err = s.superscript()
		case unicode.IsLetter(r):
			s.name(r, size)
		case strings.ContainsRune("+-*/^()=!", r):
			s.tokens = append(s.tokens, token{kind: r})
			s.rest = s.rest[size:]
		default:
			err = fmt.Errorf("unexpected %q", string(r))
		}
		if err != nil {
			return nil, err
		}
	}
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isHex(r rune) bool { return isDigit(r) || 'a' <= r|0x20 && r|0x20 <= 'f' }

func digitIn(digits []rune, r rune) int {
	for i, d := range digits {
		if d == r {
			return i
		}
	}
	return -1
}

// take removes and returns the longest prefix whose runes are all accepted.
func (s *scanner) take(accept func(rune) bool) string {
	rest := strings.TrimLeftFunc(s.rest, accept)
	taken := s.rest[:len(s.rest)-len(rest)]
	s.rest = rest
	return taken
}

// smallDigits takes a run of superscript or subscript digits, as plain ones.
func (s *scanner) smallDigits(digits []rune) string {
	return strings.Map(func(r rune) rune { return '0' + rune(digitIn(digits, r)) },
		s.take(func(r rune) bool { return digitIn(digits, r) >= 0 }))
}

// name reads one letter and its index, so that xy is a product and a1, a_1 and
// a₁ are one name.
func (s *scanner) name(letter rune, size int) {
	s.rest = s.rest[size:]
	if len(s.rest) > 1 && s.rest[0] == '_' && isDigit(rune(s.rest[1])) {
		s.rest = s.rest[1:]
	}
	name := string(letter) + s.take(isDigit) + s.smallDigits(subscripts)
	s.tokens = append(s.tokens, token{kind: tokenName, name: name})
}

func (s *scanner) superscript() error {
	s.tokens = append(s.tokens, token{kind: '^'})
	if rest, negative := strings.CutPrefix(s.rest, "⁻"); negative {
		s.rest = rest
		s.tokens = append(s.tokens, token{kind: '-'})
	}
	digits := s.smallDigits(superscripts)
	if digits == "" {
		return errors.New(`no digits after "⁻"`)
	}
	return s.emit(digits, 10, 0)
}

func (s *scanner) number() error {
	if len(s.rest) > 2 && s.rest[0] == '0' && s.rest[1]|0x20 == 'x' && isHex(rune(s.rest[2])) {
		s.rest = s.rest[2:]
		return s.emit(s.groups(isHex, 2), 16, 0)
	}
	if len(s.rest) > 2 && s.rest[:2] == "0b" && (s.rest[2] == '0' || s.rest[2] == '1') {
		s.rest = s.rest[2:]
		return s.emit(s.groups(func(r rune) bool { return r == '0' || r == '1' }, 3), 2, 0)
	}
	digits := s.groups(isDigit, 3)
	digits += s.thousands(len(digits))
	var decimals string
	if len(s.rest) > 1 && s.rest[0] == '.' && isDigit(rune(s.rest[1])) {
		s.rest = s.rest[1:]
		decimals = s.take(isDigit)
	}
	tail := s.rest
	exponent, scientific := s.exponent()
	if scientific && !isDigit(rune(tail[1])) {
		s.exponentLetters += tail[:1]
	}
	if scientific && decimals != "" {
		return errors.New("a number in scientific notation with a decimal point is likely to be rounded: give all its digits")
	}
	return s.emit(digits+decimals, 10, exponent-len(decimals))
}

// groups reads digits that may be grouped by _, ' or white space. White space
// joins two groups only if one has at least least digits, so "2 3" is an error
// and not 23. It joins none in an exponent: "2^255 19" has lost its minus sign.
// Nor does it join a short numerator: "100 1/2" is not 1001/2.
func (s *scanner) groups(digit func(rune) bool, least int) string {
	if s.inExponent() {
		least = math.MaxInt
	}
	var all strings.Builder
	for group := s.take(digit); ; {
		all.WriteString(group)
		ahead := scanner{rest: s.rest}
		gap := ahead.take(func(r rune) bool { return unicode.IsSpace(r) || r == '_' || r == '\'' || r == '’' })
		next := ahead.take(digit)
		spaced := strings.TrimSpace(gap) == ""
		short := len(next) < least && (len(group) < least || gap == " " && strings.HasPrefix(ahead.rest, "/"))
		if next == "" || spaced && (short || len(next) == 1 && !isDigit(rune(next[0]))) {
			return all.String()
		}
		s.rest, group = ahead.rest, next
	}
}

// inExponent reports whether the last token, but for signs, is ^.
func (s *scanner) inExponent() bool {
	for _, t := range slices.Backward(s.tokens) {
		if t.kind != '-' && t.kind != '+' {
			return t.kind == '^'
		}
	}
	return false
}

// thousands reads the ",234,567" after a leading group. One comma alone could
// be a decimal comma, and is left to be refused.
func (s *scanner) thousands(leading int) string {
	ahead, count := scanner{rest: s.rest}, 0
	var digits strings.Builder
	for ; strings.HasPrefix(ahead.rest, ","); count++ {
		ahead.rest = ahead.rest[1:]
		group := ahead.take(isDigit)
		if len(group) != 3 {
			return ""
		}
		digits.WriteString(group)
	}
	if count < 2 || leading > 3 {
		return ""
	}
	s.rest = ahead.rest
	return digits.String()
}

// exponent reads the e6 of 1e6.
func (s *scanner) exponent() (exponent int, found bool) {
	if s.rest == "" || s.rest[0]|0x20 != 'e' {
		return 0, false
	}
	ahead := scanner{rest: s.rest[1:]}
	sign := ahead.take(func(r rune) bool { return r == '+' || r == '-' })
	digits := ahead.take(isDigit)
	if digits == "" || len(sign) > 1 {
		return 0, false
	}
	s.rest = ahead.rest
	for _, d := range digits {
		exponent = min(10*exponent+int(d-'0'), MaxBits)
	}
	if sign == "-" {
		exponent = -exponent
	}
	return exponent, true
}

// emit appends the number digits·10^scale.
func (s *scanner) emit(digits string, base, scale int) error {
	if len(digits) > MaxBits/3 {
		return ErrTooLarge
	}
	q := new(big.Rat).SetInt(readDigits(digits, base))
	if scale != 0 {
		power, err := PowRat(big.NewRat(10, 1), big.NewInt(int64(scale)))
		if err != nil {
			return err
		}
		q = bigint.MulRat(q, power)
	}
	s.tokens = append(s.tokens, token{kind: tokenNumber, number: q})
	return nil
}
