package plain

import (
	"encoding/json"
	"testing"
)

func TestLine(t *testing.T) {
	for in, want := range map[string]string{
		"Traverse 45° <b>": "Traverse 45° <b>",
		"\x1b[2Jgone":      `\x1b[2Jgone`,
		"two\r\nlines\tof": "two lines of",
		"\u009b31m\x7f\a":  `\u009b31m\x7f\a`,
		"a\u202eb\uffff":   `a\u202eb\uffff`,
		"bad\x9bbyte":      "bad\ufffdbyte",
	} {
		if got := Line(in); got != want {
			t.Errorf("Line(%q) = %q, want %q", in, got, want)
		}
	}
}

func TestCell(t *testing.T) {
	for in, want := range map[string][2]string{ // between commas, and between semicolons
		"": {"", ""}, "a=b": {"a=b", "a=b"}, "it's 6'-2": {"it's 6'-2", "it's 6'-2"},
		"=1+1": {"'=1+1", "'=1+1"}, "+1": {"'+1", "'+1"}, "-1": {"'-1", "'-1"}, "@A1": {"'@A1", "'@A1"}, " =1": {"' =1", "' =1"},
		"Rail;=1+1;":  {"Rail;'=1+1;", "Rail;=1+1;"},
		"Rail, -5 mm": {"Rail, -5 mm", "Rail,' -5 mm"},
		`=a;"@b,+c`:   {`'=a;'"@b,+c`, `'=a;"@b,'+c`},
	} {
		got := [2]string{Cell(in, ','), Cell(in, ';')}
		if got != want || Unguard(got[0]) != in || Unguard(got[1]) != in {
			t.Errorf("Cell(%q) = %q, want %q; back %q and %q", in, got, want, Unguard(got[0]), Unguard(got[1]))
		}
	}
}

func TestVerbatim(t *testing.T) {
	for in, guarded := range map[string]bool{
		"007": true, "1.10": true, "1,5": true, "1-2": true, "3/8": true, "1e5": true, "12:30": true, "50%": true, "400123456789": true,
		"": false, "0": false, "12": false, "E12": false, "P1.1": false, "50x50": false, "1 left 2": false, "2027-03-01": false,
	} {
		if got := Verbatim(in); (got == "'"+in) != guarded || Unguard(got) != in {
			t.Errorf("Verbatim(%q) = %q, and back %q", in, got, Unguard(got))
		}
	}
}

func TestJSONKeepsTheValue(t *testing.T) {
	const name = "é\u009b\x7f\u202e\x1b"
	encoded, _ := json.Marshal(name)
	escaped := JSON(encoded)
	var back string
	if err := json.Unmarshal(escaped, &back); err != nil || back != name {
		t.Errorf("%s reads back as %q, %v", escaped, back, err)
	}
	if Line(string(escaped)) != string(escaped) {
		t.Errorf("%q holds a control character", escaped)
	}
}
