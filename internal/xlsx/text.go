package xlsx

import (
	"strconv"
	"strings"
	"unicode/utf16"
)

// RichText is a string as a workbook stores it (section 18.4).
type RichText struct {
	Text string
	Runs []Run // the parts of Text; nil unless one of them has a font of its own
}

// Run is a part of a text in one font.
type Run struct {
	Text string
	// A run's own font replaces the cell's whole: if it has no strike, there is none.
	OwnFont, Struck bool
}

// richText reads the rest of a string, leaving out the phonetic guides of Japanese.
func (p *part) richText() RichText {
	var (
		run               Run
		phonetic, hasFont bool
	)
	texts := make([]string, 0, 1) // nearly every string has one
	var runs []Run
	for depth := p.depth; p.within(depth); {
		switch {
		case p.name == "rPh":
			phonetic = p.start
		case p.opens("rPr"):
			if !hasFont && len(texts) > 0 {
				runs = append(runs, Run{Text: strings.Join(texts, "")})
			}
			run.OwnFont, hasFont = true, true
		case p.opens("strike"):
			run.Struck = p.flagUnlessOff("val")
		case p.closes("r"):
			run = Run{}
		case p.closes("t") && !phonetic && len(p.chars) > 0:
			run.Text = unescape(string(p.chars))
			texts = append(texts, run.Text)
			if hasFont {
				runs = append(runs, run)
			}
		}
	}
	return RichText{strings.Join(texts, ""), runs}
}

// unescape reads the form _x000D_, in which a workbook holds what XML cannot.
func unescape(s string) string {
	if !strings.Contains(s, "_x") {
		return s
	}
	var b strings.Builder
	for s != "" {
		var units []uint16
		for unit, ok := escaped(s); ok; unit, ok = escaped(s) {
			units, s = append(units, unit), s[len("_x0000_"):]
		}
		b.WriteString(string(utf16.Decode(units)))
		if s != "" {
			b.WriteByte(s[0])
			s = s[1:]
		}
	}
	return b.String()
}

// escaped returns the UTF-16 unit whose escape starts s.
func escaped(s string) (unit uint16, ok bool) {
	if len(s) < len("_x0000_") || s[:2] != "_x" || s[6] != '_' {
		return 0, false
	}
	n, err := strconv.ParseUint(s[2:6], 16, 16)
	return uint16(n), err == nil
}
