package report

import (
	"html/template"
	"strings"
)

// words splits a text at the spaces where a line may break, which are none
// within a size such as 23 1/4" × 11" or 720 × 560 mm.
func words(text string) []string {
	const longestSize = 60 // bytes; a longer run of figures is somebody's name, and must wrap
	var list []string
	previous := ""
	for word := range strings.SplitSeq(text, " ") {
		if last := len(list) - 1; continuesSize(previous, word) && len(list[last])+len(word) < longestSize {
			list[last] += " " + word
		} else {
			list = append(list, word)
		}
		previous = word
	}
	return list
}

func continuesSize(previous, word string) bool {
	const digits = "0123456789"
	if previous == "" || word == "" {
		return false
	}
	endsFigure := strings.ContainsAny(previous[len(previous)-1:], digits+`'"`)
	if strings.ContainsAny(word[:1], digits) {
		return endsFigure || previous == "×"
	}
	switch strings.TrimRight(word, ").,:;²") {
	case "×", "mm", "cm", "m", "in", "ft":
		return endsFigure
	}
	return false
}

// sentence writes a text for a page, whose lines then never break within a size.
func (m *markup) sentence(text string) {
	for n, word := range words(text) {
		m.putIf(n > 0, " ")
		if strings.Contains(strings.TrimSuffix(word, " ×"), " ") {
			m.put(`<span class="size">%</span>`, word)
		} else {
			m.put("%", word)
		}
	}
}

// keepSizesWhole is [markup.sentence] for the templates. The sizes of bars are short, and stay plain text.
func keepSizesWhole(sheets bool, text string) template.HTML {
	var m markup
	if sheets {
		m.sentence(text)
	} else {
		m.put("%", text)
	}
	return m.html()
}
