package batch

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/width"
)

// A spreadsheet keeps this many digits of a number, and a JSON tool such as jq a few more.
const spreadsheetDigits, floatDigits = 15, 17

// longNumber is the least number of digits that anyone prints in blocks other than thousands.
const longNumber = 20

const month = `(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)`

const sheetFailure = `#N/A|#[A-Z][A-Z/0]+[!?]|###+`

var (
	noNumber   = regexp.MustCompile(`^(` + sheetFailure + `|(?i:nan|n/?a|inf|infinity|none|null))$`)
	keptAsText = regexp.MustCompile(`^(?:="(.*)"|'([^']*))$`)
	spaced     = regexp.MustCompile(`^(\d[\d\s\pZ_'’]*|0[xX][[:xdigit:]\s\pZ_:]+)$`)
	signedList = regexp.MustCompile(`^\d+([\s\pZ]+[-+−–]?\d+)*[\s\pZ]+[-+−–]\d+([\s\pZ]+\d+)*$`)
	grouped    = regexp.MustCompile(`^[1-9]\d{0,2}((,\d\d\d)+|(\.\d\d\d)+)$`)
	scientific = regexp.MustCompile(`^(\d+)(?:[.,](\d*))?[eE]([-+]?\d{1,3})$`)
	fractional = regexp.MustCompile(`^(\d*)[.,](\d*)$`)
	bracketed  = regexp.MustCompile(`^\([\d\s\pZ.,]+\)$`)
	date       = regexp.MustCompile(`^(?i)(\d{4}(-\d\d-\d\d|/\d\d?/\d\d?)|\d\d?[/.]\d\d?[/.](\d\d){1,2}|\d\d?-\d\d?-\d{4}|` +
		`\d\d?-` + month + `(-\d+)?|` + month + `-\d\d)([ T]\d\d?:[\d:]+)?$`)
	bareHex = regexp.MustCompile(`^[[:xdigit:]\s:]{6,}$`)
)

// number returns a value in a form that nt's parser reads as its author meant.
// It undoes what spreadsheets and people do to digits, and refuses a value that
// has lost digits or can be read in two ways. Expressions pass unchanged.
func (r *row) number(f field) (string, error) {
	original := r.values[f]
	refuse := func(cause string) (string, error) {
		return "", fmt.Errorf("%s is %s, which %s", fieldNames[f], shorten(original), cause)
	}
	rounded := "a spreadsheet has rounded: format the column as text and enter the digits again"
	if r.separator == 0 {
		rounded = "a spreadsheet or a JSON tool has rounded: write all its digits, in quotes"
	}

	sign, value := "", original
	if !isDigits(value) {
		value = keptAsText.ReplaceAllString(width.Fold.String(value), "$1$2")
		for _, mark := range []string{"-", "−", "–", "+"} {
			if rest, ok := strings.CutPrefix(value, mark); ok && sign == "" {
				sign, value = strings.NewReplacer("−", "-", "–", "-").Replace(mark), strings.TrimSpace(rest)
			}
		}
		value = withoutExponent(value)
		switch parts := fractional.FindStringSubmatch(value); {
		case noNumber.MatchString(value):
			return refuse("is not a number: give the value, or 0")
		case spaced.MatchString(value) && !evenlyGrouped(value), signedList.MatchString(value):
			return refuse("may be one number or several: write one, with no gaps between its digits")
		case spaced.MatchString(value):
			value = strings.Map(keepAlphanumeric, value)
		case grouped.MatchString(value) && (parts == nil || r.separator == ',' && strings.Contains(value, ",")):
			value = strings.Map(keepAlphanumeric, value)
		case grouped.MatchString(value):
			return refuse("may be a fraction or have a thousands separator: write the digits alone")
		case scientific.MatchString(value), parts != nil && len(parts[1]) > spreadsheetDigits:
			return refuse(rounded)
		case parts != nil && (parts[1] == "" || strings.Trim(parts[2], "0") != ""):
			return refuse("is not a whole number: write a fraction as a/b")
		case parts != nil:
			value = parts[1]
		case bracketed.MatchString(value):
			return refuse("in a spreadsheet means a negative number: write it with a minus sign, or without brackets")
		case date.MatchString(value):
			return refuse("is a date, as a spreadsheet makes of a fraction: format the column as text and enter it again")
		case bareHex.MatchString(value) && strings.ContainsAny(value, "abcdefABCDEF"):
			return refuse("looks hexadecimal: write 0x before it")
		}
	}
	if !isDigits(value) {
		return sign + value, nil
	}
	if value = strings.TrimLeft(value, "0"); value == "" {
		return "0", nil
	}
	// A long number that was rounded may also be written out with zeros. No prime
	// ends in one; a coefficient may, so there it takes more zeros than chance gives.
	significant := len(strings.TrimRight(value, "0"))
	zeros := len(value) - significant
	if significant <= floatDigits && (f == fieldP && len(value) > spreadsheetDigits && zeros > 0 ||
		significant >= spreadsheetDigits-3 && len(value) >= spreadsheetDigits+9 && zeros >= 9) {
		return refuse(rounded)
	}
	return sign + value, nil
}

// evenlyGrouped reports whether the gaps in a number are those of some way to print
// one: thousands, also as in India, or the equal blocks of a table or a standard.
func evenlyGrouped(value string) bool {
	digits, hex := strings.CutPrefix(strings.ToLower(value), "0x")
	var lengths []int
	total := 0
	// An underscore never stands between two numbers.
	for block := range strings.FieldsFuncSeq(strings.ReplaceAll(digits, "_", ""), func(r rune) bool { return keepAlphanumeric(r) < 0 }) {
		lengths, total = append(lengths, len(block)), total+len(block)
	}
	if len(lengths) < 2 {
		return true
	}
	first, inner, last := lengths[0], lengths[1:len(lengths)-1], lengths[len(lengths)-1]
	innerAre := func(n int) bool { return !slices.ContainsFunc(inner, func(m int) bool { return m != n }) }
	block := max(first, last)
	switch {
	case hex:
		return block%2 == 0 && innerAre(block) && (len(inner) > 0 || first <= last)
	case last == 3 && first <= 3 && innerAre(3), last == 3 && first <= 2 && innerAre(2):
		return digits[0] != '0'
	}
	return len(inner) > 0 && innerAre(block) && block >= 3 && total >= longNumber
}

// withoutExponent writes out a number such as 1.01E+02, if its digits reach the
// units: then none is lost.
func withoutExponent(value string) string {
	m := scientific.FindStringSubmatch(value)
	if m == nil {
		return value
	}
	shift, _ := strconv.Atoi(m[3]) // the pattern admits only numbers
	if shift < 0 || shift > len(m[2]) || strings.Trim(m[2][shift:], "0") != "" || len(m[1])+shift > spreadsheetDigits {
		return value
	}
	return m[1] + m[2][:shift]
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func keepAlphanumeric(r rune) rune {
	if '0' <= r && r <= '9' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' {
		return r
	}
	return -1
}
