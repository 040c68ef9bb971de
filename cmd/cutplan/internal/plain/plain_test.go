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
	for in, want := range map[string]string{
		"": "", "a=b": "a=b", "=1+1": "'=1+1", "+1": "'+1", "-1": "'-1", "@A1": "'@A1", "\t=1": "' =1",
	} {
		if got := Cell(in); got != want {
			t.Errorf("Cell(%q) = %q, want %q", in, got, want)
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
