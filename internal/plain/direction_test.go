package plain

import (
	"slices"
	"strings"
	"testing"
)

// spelled turns < and > into isolation, and capitals into Hebrew.
func spelled(s string) string {
	return strings.Map(func(r rune) rune {
		if 'A' <= r && r <= 'Z' {
			return 'א' + r - 'A'
		}
		return r
	}, strings.NewReplacer("<", isolateStart, ">", isolateEnd).Replace(s))
}

func TestName(t *testing.T) {
	for text, want := range map[string]string{
		"door 12": "door 12", "长度": "长度", "AB 12": "<AB 12>", "shelf\u200f": "<shelf\u200f>", "١٢": "<١٢>",
		">AB": `<\u2069AB>`, "a\u202eb": `a\u202eb`,
	} {
		if got := Name(spelled(text)); got != spelled(want) || Bare(got) != Line(spelled(text)) {
			t.Errorf("%q: got %+q", text, got)
		}
	}
}

func TestSentence(t *testing.T) {
	for _, want := range []string{
		`no stock for "door" (9 × 5)`,
		`item <"AB 12, CD"> (1000 × 500) is longer than <"x EF">`,
		`<"AB \" CD"> 7`,
		`a 41" <AB CD> 1000 × 500, <EF>, 22"`,
		`"door" <AB> 7, "x"`,
		`<AB>.csv, line 3: "<CD> 7`,
	} {
		if got := Sentence(Bare(spelled(want))); got != spelled(want) {
			t.Errorf("%s: got %+q", want, got)
		}
	}
}

func TestReisolate(t *testing.T) {
	got := Reisolate(strings.Split(spelled("<A> 1 <B|C|D> 2|3"), "|"))
	if want := strings.Split(spelled("<A> 1 <B>|<C>|<D> 2|3"), "|"); !slices.Equal(got, want) {
		t.Errorf("got %+q", got)
	}
}
