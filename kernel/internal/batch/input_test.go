package batch

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"
)

func countText(t *testing.T, list string, opts Options) (string, Summary) {
	t.Helper()
	var out strings.Builder
	sum, err := Count(t.Context(), strings.NewReader(list), &out, opts)
	if err != nil {
		t.Fatalf("%q: %v", list, err)
	}
	return out.String(), sum
}

const clean = "id,p,a,b\none,101,-2,3\n2,18446744073709551629,0,1234567\n"

func TestListsAsPeopleSaveThem(t *testing.T) {
	want, sum := countText(t, clean, Options{})
	if sum != (Summary{Rows: 2}) {
		t.Fatal(want)
	}
	edit := func(oldNew ...string) string { return strings.NewReplacer(oldNew...).Replace(clean) }
	little, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(edit(",", "\t", "\n", "\r\n"))
	big, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(clean)
	const first, second = `{"id": "one", "p": 101, "a4": -2, "a6": 3.0, "a1": null}`, `{"ID": 2, "p": 18446744073709551629, "b": "1234567", "x": [{}]}`
	for name, list := range map[string]string{
		"mark":             "\ufeff" + clean,
		"UTF-16LE":         little,
		"UTF-16BE":         big,
		"CR":               edit("\n", "\r"),
		"no last line end": strings.TrimSpace(clean),
		"semicolons":       "sep=;\n" + edit(",", ";", "1234567", "1.234.567", "3\n", "3,00\n"),
		"spaces":           edit(",", "   "),
		"padding":          edit(",", " , "),
		"header":           edit("id,p,a,b", `" ID ",P,A 4,a₆`),
		"title":            "Curves with a prime p,,,\n,,,\n\n" + clean,
		"empty rows":       edit("\n", "\n\n,,,\n \n"),
		"comment":          edit("\n2", "\n# larger ones\n# from here on, 65 bits\n2"),
		"Markdown":         "|" + strings.TrimSuffix(edit("b\n", "b|\n|:--|--:|---|---|\n|", ",", " | ", "\n", "|\n|"), "|"),
		"joined files":     edit("\n2,18446744073709551629,0,", "\n\ufeffid,p,b\n2,18446744073709551629,"),
		"other columns":    "note,b,p,a,id,\n\"two\n\"\"lines\"\"\",3,101,-2,one,\n5\" caf\xe9,1234567,18446744073709551629,,,\n",
		"hex":              edit("101", "0x65", "-2", "-0X02", "18446744073709551629", "0x1 00000000 0000000D"),
		"digits":           edit("101", "0101", "-2", "− 2", "18446744073709551629", "18 446\u00a0744\u202f073'709 551 629", "1234567", `"1,234,567"`),
		"exact exponent":   edit("101", "1.01E+02", "-2", "-2.00E+00"),
		"kept as text":     edit("101", "'101", "18446744073709551629", `="18446744073709551629"`),
		"expressions":      edit("18446744073709551629", "2^64 + 13", "-2", "-4/2"),
		"JSON Lines":       "My curves\n" + first + "\r\n\r\n" + second,
		"JSON array":       "[" + first + "," + second + "]",
		"blocks":           edit("18446744073709551629", "18446 74407 37095 51629", "1234567", "12 34 567", "101", "1_01"),
		"NaN elsewhere":    strings.NewReplacer(`"x": [{}]`, `"x": [{"y": -Infinity}]`, `{"id"`, `{"n": NaN, "id"`).Replace("[" + first + "," + second + "]"),
		"hanging JSON":     strings.ReplaceAll("["+first+", "+second+"]", ", ", ",\n  "),
		"indented JSON":    strings.NewReplacer("{\"", "{\n\"", ", ", ",\n").Replace("[\n" + first + ", " + second + "\n]\n"),
	} {
		if got, _ := countText(t, list, Options{}); got != want {
			t.Errorf("%s:\n%s", name, got)
		}
	}
}

func TestBadRowsNameTheirCauseAndTheRestGoOn(t *testing.T) {
	for bad, want := range map[string]string{
		"x,1.15792E+77,1,1":                   "p is 1.15792E+77, which a spreadsheet has rounded",
		`x,101,"1,15792E+77",1`:               "a4 is 1,15792E+77, which a spreadsheet has rounded",
		"x,18446744073709500000,1,1":          "a spreadsheet has rounded",
		"x,101,1,115792089237316000000000000": "a spreadsheet has rounded",
		"x,101,1.23E+03,1":                    "has rounded",
		"x,101,1.234,1":                       "may be a fraction or have a thousands separator",
		"x,101,2 3,1":                         "a4 is 2 3, which may be one number or several",
		"x,101,2 -3,1":                        "may be one number or several",
		"x,10 1,1,1":                          "may be one number or several",
		"x,101,1234 5678,1":                   "may be one number or several",
		"x,101,10 20 30,1":                    "may be one number or several",
		"x,101,0 123,1":                       "may be one number or several",
		"x,101,-2'3,1":                        "may be one number or several",
		"x,101,\"2\n3\",1":                    "may be one number or several",
		"x,101,0x2 3,1":                       "may be one number or several",
		"x,101,1 1/2,1":                       "a4: ",
		"x,101,2^1 0,1":                       "a4: ",
		"x,101,nan,1":                         "is not a number",
		"#N/A,101,#N/A,1":                     "a4 is #N/A, which is not a number",
		`{"p": 101, "a": NaN}`:                "a4 is NaN, which is not a number",
		`{"p": 101, "b": -Infinity}`:          "a6 is -Infinity, which is not a number",
		`{"p": 101, "a": 1,`:                  "not valid JSON",
		"x,101,0.5,1":                         "is not a whole number",
		"x,101,(5),1":                         "means a negative number",
		"x,101,3/4/2026,1":                    "is a date",
		"x,101,2026-03-04,1":                  "is a date",
		"x,101,4-Mar,1":                       "is a date",
		"x,101,Mar-04,1":                      "is a date",
		"x,101,04.03.2026,1":                  "is a date",
		"x,101,3/4/26 0:00,1":                 "is a date",
		`{"p": 18446744073709552000, "a": 1}`: "a JSON tool has rounded",
		`{"p": 101, "a": 115792089210356250000000000000}`: "a JSON tool has rounded",
		"#1,101,1":                    "the row has 3 values",
		"x,FFFFFFFB,1,1":              "write 0x before it",
		"x,15,1,1":                    "15 is not a prime power",
		"x,101,0,0":                   "singular",
		"x,101,1,2+":                  "a6: ",
		"x,,1,1":                      "p is missing",
		"x,101,1":                     "the row has 3 values and the header 4",
		"x,101,1,234,5":               "the row has 5 values and the header 4",
		`"x,101,1,1`:                  "a quote is not closed",
		"caf\xe9,101,1,1":             "is not UTF-8",
		`{"p": 101, "a": 1, "a4": 2}`: "a4 is given twice",
		`{"p": 1e77, "a": 1}`:         "has rounded",
		`{"p": 101, "a": [1]}`:        "must be a string or a number",
		`{"p": 101, "a": 1`:           "not valid JSON",
		`{'p': 101}`:                  "not valid JSON",
		`{"p": 2, "modulus": "z^2 + 1", "a3": 1}`:          "reducible",
		`{"p": 2, "modulus": "z^2 + z + 1", "a3": "0x03"}`: "as a polynomial",
	} {
		list := "id,p,a,b\n\n" + bad + "\n\"good\",101,1,1\n"
		if bad[0] == '{' {
			list = "\n\n" + bad + "\n" + `{"id": "good", "p": 101, "a": 1, "b": 1}`
		}
		got, sum := countText(t, list, Options{})
		first, second, _ := strings.Cut(got, "\n")
		if sum != (Summary{2, 1}) || !strings.Contains(first, `"error":"line 3: `) || !strings.Contains(first, want) ||
			!strings.HasPrefix(second, `{"id":"good","order":"105","trace":"-3","method":"`) {
			t.Errorf("%s: want %s, got\n%s", bad, want, got)
		}
	}
}

func TestDamageInAnArrayCostsOneRow(t *testing.T) {
	const good = `{"p": 101, "a": 1, "b": 1}`
	for _, bad := range []string{
		`{"p": 101, "a": NaN}`, `{"p": 101, "a": 2 3}`, `{"p": 101, "a": 0x10}`, `{"p": 101, "a": 1,}`, `{"p": 101, "a": 1`, `{"p": 101, "a: 1}`,
		`{"p": 101, "id": "x}`, `{'p': 101, 'a': None}`, `{"p": 101 "a": 1}`, `null`, `NaN`, `"text"`, `{}`,
	} {
		for _, gap := range []string{", ", ",\n"} {
			list := "[" + strings.Join([]string{good, bad, good, bad, bad, good}, gap) + "]"
			if got, sum := countText(t, list, Options{}); sum != (Summary{6, 3}) || !strings.Contains(got, `{"id":"6","order":"105"`) {
				t.Errorf("%s gives\n%s", list, got)
			}
		}
		if got, sum := countText(t, "["+good+", "+bad+"]", Options{}); sum != (Summary{2, 1}) {
			t.Errorf("%s at the end gives\n%s", bad, got)
		}
	}
	indented := strings.NewReplacer("{", "{\n", ", ", ",\n", "}", "\n}").Replace("[" + good + `, {"p": 101, "a": NaN}, {"p": 101, "a": 2 3}, ` + good + "]")
	if got, sum := countText(t, indented, Options{}); sum != (Summary{4, 2}) {
		t.Errorf("indented objects give\n%s", got)
	}
	var out strings.Builder
	if sum, err := Count(t.Context(), strings.NewReader("\n["+good+","), &out, Options{}); sum.Rows != 1 || !strings.Contains(fmt.Sprint(err), "line 2 has no closing ]") {
		t.Errorf("an array without its end gives %v and %v", sum, err)
	}
}

func TestRowsAreNotTakenForComments(t *testing.T) {
	for list, want := range map[string]Summary{
		"p,a,b\n#N/A,1,1\n#DIV/0!,1,1\n####,1,1\n####\n#101,1,1\n#TODO!\n": {3, 3},
		"id,p,a,b\n#1,'101,1,1\n#2,(100+1),1,1\n# id, p, and so on\n":      {2, 0},
	} {
		if got, sum := countText(t, list, Options{}); sum != want {
			t.Errorf("%q gives\n%s", list, got)
		}
	}
}

func TestRoundNumbersAreNotTakenForRoundedOnes(t *testing.T) {
	const list = "p,a,b\n10000000000000061,1000000000000000000000000000000,-262537412640768000\n"
	got, sum := countText(t, list, Options{})
	if want, _ := countText(t, "p,a,b\n10^16+61,10^30,-640320^3\n", Options{}); got != want || sum.Failed > 0 {
		t.Errorf("got %swant %s", got, want)
	}
}

func TestUnreadableLists(t *testing.T) {
	for want, input := range map[string]io.Reader{
		"nor a CSV header":          strings.NewReader("101,1,1\n103,1,1\n"),
		"line 1 looks like a curve": strings.NewReader("101,1,1\np,a,b\n103,1,1\n"),
		"workbook":                  strings.NewReader("PK\x03\x04"),
		"xzcat":                     strings.NewReader("\xfd7zXZ\x00\x00p,a,b\n101,1,1\n"),
		"line 2: cut":               io.MultiReader(strings.NewReader("p,a,b\n101,1,12"), iotest.ErrReader(errors.New("cut"))),
	} {
		var out strings.Builder
		if _, err := Count(t.Context(), input, &out, Options{}); err == nil || !strings.Contains(err.Error(), want) || out.Len() > 0 {
			t.Errorf("got %v and %q, want %s", err, &out, want)
		}
	}
}

func TestIgnoredFieldsAreNamedOnce(t *testing.T) {
	for list, want := range map[string]string{
		clean: "",
		",p,a (hex),b,n\n0,101,10,1,\n1,101,11,1,\n":                         "[a (hex) n]",
		`{"p": 5, "b": 1, "note": ""} {"p": 5, "b": 1, "aa": 1, "note": ""}`: "[note][aa]",
	} {
		got := ""
		countText(t, list, Options{Ignored: func(names []string) { got += fmt.Sprint(names) }})
		if got != want {
			t.Errorf("%q ignores %s, want %s", list, got, want)
		}
	}
}

// FuzzReadRows checks that no list makes the reader panic or lose its place.
func FuzzReadRows(f *testing.F) {
	f.Add(clean)
	f.Add("p;a\n\"1\n2\";3")
	f.Add("[{\n\"p\": 5\n}, {\"a\": null}]")
	f.Fuzz(func(t *testing.T, list string) {
		last := 1
		_ = readRows(strings.NewReader(list), func(r row) bool {
			if r.line < last {
				t.Fatalf("line %d follows line %d", r.line, last)
			}
			last = r.line
			_, _ = r.number(fieldP)
			return true
		})
	})
}
