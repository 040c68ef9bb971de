package measure

import (
	"strings"
	"testing"
)

func TestParseSides(t *testing.T) {
	for text, want := range map[string]string{
		"720x560": "720 560", "720 X 560 × 18": "720 560 18", "96x48in": "96in 48in", "2.8m x 2070mm": "2.8m 2070mm",
		`30 1/2" x 22¼"`: "30.5in 22.25in", "720*560*18mm": "720mm 560mm 18mm", "8x4x18mm": "8 4 18mm", "8x4ftx18mm": "8ft 4ft 18mm",
		"720": "", "720x": "", "x6": "", "1x2x3x4": "", "SHS 50x50": "", "720x560 oak": "", "720x-5": "", "1.200x560": "",
	} {
		sides, err := ParseSides(text, Unknown)
		var got []string
		for _, side := range sides {
			got = append(got, Text(side.Value)+side.Unit.String())
		}
		if strings.Join(got, " ") != want || (err == nil) != (want != "") {
			t.Errorf("%s: got %v, %v; want %q", text, got, err, want)
		}
	}
}
