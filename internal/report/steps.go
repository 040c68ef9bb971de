package report

import (
	"fmt"
	"strings"
)

// step is a line of a sheet's list of cuts.
type step struct {
	Cuts      string // their numbers; empty if the line needs none
	Depth     int    // how many strips it lies in
	Heading   bool
	What, How string
	part      *part // nil for the trim
}

// steps lists a layout's cuts in the order of work.
func (r *Report) steps(p *pattern) []step {
	list := make([]step, 0, len(p.layout.parts)+1)
	if p.layout.edges != nil {
		list = append(list, step{
			Cuts: span(1, p.layout.parts[0].frees.first-1), Heading: true,
			What: "Trim", How: r.unbroken(p.stock.trim) + " off each edge, blade included",
		})
	}
	for _, part := range p.layout.parts {
		list = append(list, step{
			Cuts: span(part.frees.first, part.frees.count+part.trims.count), Depth: part.depth - 1,
			Heading: part.item == nil, What: r.describePart(part), How: r.howToCut(part), part: part,
		})
	}
	return list
}

func (r *Report) howToCut(p *part) string {
	var how phrases
	freed := p.freed()
	how.add(freed.count > 0, "cut at "+strings.Join(r.ends(freed), ", "))
	how.add(freed.count > 0 && freed.count < p.count, "the last is what remains")
	how.add(freed.count == 0, "what remains")
	how.add(p.trims.count > 0, "trim\u00a0to\u00a0"+r.unbroken(p.across))
	how.add(p.item == nil && p.count > 1, "from\u00a0each")
	return strings.Join(how, "; ")
}

// span is "3" or "3–5", or nothing for a count of 0.
func span(first, count int64) string {
	switch count {
	case 0:
		return ""
	case 1:
		return fmt.Sprint(first)
	}
	return fmt.Sprint(first, "–", first+count-1)
}

// name is "Strips 1–2" or "Strip A".
func (p *part) name() string {
	switch {
	case p.depth == 0:
		return "Sheet"
	case p.letter != "":
		return "Strip " + p.letter
	case p.count > 1:
		return "Strips " + span(p.first, p.count)
	}
	return "Strip " + span(p.first, 1)
}

// describePart is "Strips 1–2, 560 mm wide" or "2 × Door (700 × 400 mm) turned".
func (r *Report) describePart(p *part) string {
	if p.item != nil {
		text := r.describePieces(p.count, p.item)
		if p.turned {
			text += " turned"
		}
		return text
	}
	text := p.name() + ", " + r.length(p.each) + " wide"
	if p.letter != "" && p.count > 1 {
		return fmt.Sprint(p.count, " × ", text)
	}
	return text
}

// describeCuts is "14 cuts, 12.40 m in all".
func (r *Report) describeCuts(l *layout) string {
	if l.cuts == 0 {
		return "no cut"
	}
	return counted(l.cuts, "cut") + ", " + r.distance(l.cutLength) + " in all"
}

// sawing is how many cuts the whole plan takes, and their length.
func (r *Report) sawing() (cuts, length exact) {
	for _, p := range r.asPlanned {
		cuts.add(count(p.layout.cuts), p.count)
		length.add(p.layout.cutLength, p.count)
	}
	return cuts, length
}

// sawRecord has a row for each run of like cuts of one sheet, in the order of work.
func (r *Report) sawRecord(names naming) table {
	t := table{name: "Saw cuts", header: []string{
		"Saw cuts of pattern", "First cut", "Cuts", "Kind", "Cut from", "Gives", "Set to", "Length of cut",
	}}
	if !r.sheets {
		return t
	}
	for _, period := range r.periods {
		for _, p := range period.patterns {
			r.recordCuts(&t, p, names)
		}
	}
	return t
}

func (r *Report) recordCuts(t *table, p *pattern, names naming) {
	add := func(cuts cutRange, kind, from, gives string, setting exact) {
		if cuts.count > 0 {
			t.add(textCell(p.id), countCell(cuts.first), countCell(cuts.count), textCell(kind),
				textCell(from), textCell(gives), lengthCell(setting), lengthCell(cuts.length))
		}
	}
	for _, cuts := range p.layout.edges {
		add(cuts, "edge", p.layout.sheet.name(), "", p.stock.trim)
	}
	for _, part := range p.layout.parts {
		if part.item == nil {
			add(part.frees, "strip", part.parent.name(), part.name(), part.each)
			continue
		}
		item := names.item(part.item)
		add(part.frees, "panel", part.parent.name(), item, part.each)
		add(part.trims, "trim", item, item, part.across)
	}
}
