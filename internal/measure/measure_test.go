package measure

import (
	"errors"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

func TestParseLength(t *testing.T) {
	for want, texts := range map[string][]string{
		"1840":      {"1840", " +1840 ", "1840.00", "1 840", "1\u00a0840,0", "1'840", "1’840", "1,840.0", "1.840,00", "1.84E+03", "１８４０", "1840."},
		"0.125":     {"0.125", "0,125", ".125", "1/8", "⅛", "1⁄8"},
		"1234567":   {"1.234.567", "1,234,567"},
		"412.5 mm":  {"412,5 mm", "412.5MM", "412.49999999999994 mm", "412,5 millimètres"},
		"184 cm":    {"1 m 84 cm", "184cm"},
		"41.375 in": {`41 3/8"`, `41-3/8"`, "41 - 3/8 in.", "41⅜″", "41 3/8''", "41³⁄₈”", "41 3 / 8 Zoll"},
		"92.625 in": {`7' 8 5/8"`, `7'-8 5/8"`, `7'8-5/8`, "7ft 8 5/8in", "7 ft. 8.6250 in.", "7′ 8⅝″"},
		"84.5 in":   {`7' 1/2"`, `7'-0 1/2"`},
		"8 ft":      {"8'", "8 feet", "8FT"},
	} {
		for _, text := range texts {
			l, err := ParseLength(text, Unknown)
			if err != nil {
				t.Errorf("%q: %v", text, err)
			} else if got := strings.TrimSpace(Text(l.Value) + " " + l.Unit.String()); got != want {
				t.Errorf("%q: got %s, want %s", text, got, want)
			}
		}
	}
}

func TestParseLengthRefuses(t *testing.T) {
	for _, text := range []string{
		"", "mm", "-5", "−5", "1,84,0", "18 40", "1.2.3", "413/8", "12/2400", "1/0", "3/8/27", "7-8", "7' 13\"", "7.5' 2\"", "1 m 84", "1 m 2 in", "8\" 7'",
		"2 yd", "2 m²", "10²", "45x90", "~", "1e99", "NaN", "0x10", "1_000", "1.5 1/2", "2027-03-08", "1840 6", strings.Repeat("1", 65),
	} {
		if l, err := ParseLength(text, Unknown); err == nil {
			t.Errorf("%q: got %v %v", text, l.Value, l.Unit)
		}
	}
}

func TestMarks(t *testing.T) {
	for _, c := range []struct {
		text         string
		point, comma string // empty if it is no number under that mark
		evidence     Mark
	}{
		{"1.840", "1.84", "1840", Unknown}, {"1,840", "1840", "1.84", Unknown}, {"975", "975", "975", Unknown},
		{"0.840", "0.84", "", Point}, {"1840.000", "1840", "", Point}, {"412,5", "", "412.5", Comma},
		{"1.840,5", "", "1840.5", Comma}, {"04.01.2027", "", "", Unknown},
	} {
		for mark, want := range map[Mark]string{Point: c.point, Comma: c.comma} {
			if r, err := ParseNumber(c.text, mark); (err == nil) != (want != "") || err == nil && Text(r) != want {
				t.Errorf("%q with a %v: got %v, %v", c.text, mark, r, err)
			}
		}
		_, err := ParseNumber(c.text, Unknown)
		if twoWays := c.point != "" && c.comma != "" && c.point != c.comma; errors.Is(err, ErrAmbiguous) != twoWays {
			t.Errorf("%q: got %v", c.text, err)
		}
		if got := Evidence(c.text + " mm"); got != c.evidence {
			t.Errorf("%q is evidence of %v", c.text, got)
		}
	}
}

func TestDenoiseKeepsRealDigits(t *testing.T) {
	for _, text := range []string{"333.333333333333", "412.4999999", "1234.56789012345", "100000000000001"} {
		if got := Denoise(text); got != text {
			t.Errorf("%s became %s", text, got)
		}
	}
}

func TestFormat(t *testing.T) {
	feet := Format{Unit: Inch, Fractions: true, FeetInches: true}
	for _, c := range []struct {
		format      Format
		value, want string
	}{
		{Format{}, "412.5", "412.5"}, {Format{Unit: Metre}, "1.84", "1.84 m"}, {Format{Fractions: true}, "0.125", "1/8"},
		{Format{Unit: Inch, Fractions: true}, "41.375", `41 3/8"`}, {Format{Unit: Inch, Fractions: true}, "41.3", `41.3"`},
		{feet, "92.625", `7' 8 5/8"`}, {feet, "96", "8'"}, {feet, "0", `0"`}, {feet, "84.5", `7' 1/2"`}, {feet, "-13", `-1' 1"`},
	} {
		if got := c.format.Length(cutting.MustDecimal(c.value)); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

// FuzzLength holds that a length that is read prints, in every format, as text
// that reads as the same length.
func FuzzLength(f *testing.F) {
	for _, text := range []string{"1.840,5 mm", `7' 8 5/8"`, "22¼ in", "1 m 84 cm", "1'840", "1.84E+03", "412.49999999999994"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		Evidence(text)
		l, err := ParseLength(text, Unknown)
		if err != nil {
			return
		}
		if l.Value.Sign() < 0 {
			t.Fatalf("%q is negative", text)
		}
		d, err := cutting.DecimalFromRat(l.Value)
		if coef, _ := d.Parts(); err != nil || coef > 1e9 || d.Cmp(cutting.Int(1e9)) > 0 {
			return
		}
		for _, format := range []Format{{l.Unit, false, false}, {l.Unit, true, false}, {l.Unit, false, true}, {l.Unit, true, true}} {
			printed := format.Length(d)
			if again, err := ParseLength(printed, Point); err != nil || again.In(l.Unit).Cmp(l.Value) != 0 {
				t.Fatalf("%q prints as %q, which is %v, %v", text, printed, again.Value, err)
			}
		}
	})
}
