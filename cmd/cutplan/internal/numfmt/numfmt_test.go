package numfmt

import "testing"

func TestShow(t *testing.T) {
	for _, c := range []struct {
		code  string
		value float64
		want  string
	}{
		{"", 1.1, "1.1"}, {"General", 0.1 + 0.2, "0.3"}, {"@", 1001, "1001"}, {`"No. "General`, 12, "No. 12"},
		{"0.0", 1.1, "1.1"}, {"0.00", 1.1, "1.10"}, {"0.00", 1.005, "1.01"}, {"0", 412.5, "413"}, {"0.0#", 2, "2.0"}, {"#.##", 0.5, ".5"}, {".0", 12, "12.0"},
		{"0000", 7, "0007"}, {"00", 1234, "1234"}, {`"P"000`, 7, "P007"}, {"000-000", 12034, "012-034"}, {`00\.00`, 110, "01.10"},
		{"#,##0.00", 1234567.891, "1,234,567.89"}, {"0.0,,", 1500000, "1.5"}, {"0.0%", 0.125, "12.5%"}, {"0.00E+00", 12345, "1.23E+04"},
		{"0", -3, "-3"}, {"0;(0)", -3, "(3)"}, {`0;-0;"-"`, 0, "-"}, {"[Red]0.0_)", 2, "2.0"},
		{`[>=1000]0.0," m";0" mm"`, 1800, "1.8 m"}, {`[>=1000]0.0," m";0" mm"`, 975, "975 mm"},
		{"# ?/?", 1.5, "1 1/2"}, {"# ??/??", 0.3125, "5/16"}, {`# ??/16\"`, 41.375, `41 6/16"`}, {"# ?/?", 2, "2"}, {"?/4", 1.25, "5/4"},
		{"dd/mm/yyyy", 46464, "18/03/2027"}, {`[$-409]d\-mmm\-yy;@`, 46464, "18-Mar-27"}, {"m/d h:mm AM/PM", 46464.75, "3/18 6:00 PM"},
		{"[h]:mm", 1.5, "36:00"}, {"yyyy-mm-dd", 1, "1900-01-01"}, {"yyyy", -1, "-1"},
		{"d/m/bb", 46464, "18/3/70"}, {"[$-41E]mm/bbbb", 46464, "03/2570"},
	} {
		if got := Parse(c.code).Show(c.value, false); got != c.want {
			t.Errorf("%v as %s: got %q, want %q", c.value, c.code, got, c.want)
		}
	}
	if got := Parse("yyyy-mm-dd").Show(45002, true); got != "2027-03-18" {
		t.Errorf("from 1904: got %s", got)
	}
	if got := Parse(`"P-"@`).ShowText("7a"); got != "P-7a" {
		t.Errorf("text: got %s", got)
	}
}

func TestUnits(t *testing.T) {
	for _, c := range []struct{ code, unit, suffix string }{
		{`0.00" €/m"`, "€/m", "€/m"},
		{`#,##0.00\ [$€-407]"/m"`, "€/m", "€/m"},
		{`"$"0.00"/ft"`, "$/ft", "/ft"},
		{`_("$"* #,##0.00_);_("$"* \(#,##0.00\);_("$"* "-"??_);_(@_)`, "$", ""},
		{`0\ \m\m`, "mm", "mm"},
		{`0 mm`, "mm", "mm"},
		{`General" kg"`, "kg", "kg"},
		{`# ??/16\"`, `"`, `"`},
		{`"M"0`, "M", ""},            // a thread, and no metres
		{`0"'-"00\"`, `"`, ""},       // 706 shows as 7'-06"
		{`0.000," m"`, "", ""},       // the value is in millimetres
		{`dd/mm/yyyy" due"`, "", ""}, // no number
		{"0%", "%", "%"},
	} {
		if s := Parse(c.code).For(5); s.Unit != c.unit || s.Suffix != c.suffix {
			t.Errorf("%s: got %q and %q, want %q and %q", c.code, s.Unit, s.Suffix, c.unit, c.suffix)
		}
	}
}

// FuzzFormat holds that no code makes a number or a text much longer than the code.
func FuzzFormat(f *testing.F) {
	for _, code := range []string{`[>=1000]#,##0.0," m";# ??/16\";0.0E+00;"P"@`, `[$-409]d\-mmm\-yy [h]:mm:ss.0 A/P`, `_("$"* General_)%`} {
		f.Add(code, 1234.5)
	}
	f.Fuzz(func(t *testing.T, code string, value float64) {
		format := Parse(code)
		if shown := format.Show(value, false) + format.ShowText("a"); len(shown) > 1000+20*len(code) {
			t.Errorf("%v as %q is %d bytes long", value, code, len(shown))
		}
	})
}
