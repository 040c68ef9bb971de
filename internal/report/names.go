package report

import (
	"strconv"
	"strings"

	"example.com/cutplan/bnp/cutting"
)

// nameRows finds the rows that have a name of their own. The others go by their
// length, and by their number too where the length would not tell two apart.
// Panels always get their number, since "2 × 720 × 560" is hard to read.
func (r *Report) nameRows() {
	type look struct {
		length, width cutting.Decimal
		material      string
	}
	alike := make(map[look]int)
	for k, s := range r.stock {
		if s.def.Label != "" || s.def.Name != "S"+strconv.Itoa(k+1) {
			s.name = s.label
		} else if !s.def.Offcut {
			alike[look{s.def.Length, s.def.Width, s.material}]++
		}
	}
	for k, s := range r.stock {
		if s.name == "" && !s.def.Offcut && alike[look{s.def.Length, s.def.Width, s.material}] > 1 {
			s.name = r.noun.one() + " #" + strconv.Itoa(k+1)
		}
	}

	clear(alike)
	unnamed := unnamedItems(r.job)
	for _, it := range r.items {
		if unnamed[it.def.Name] {
			alike[look{it.def.Length, it.def.Width, it.material}]++
		} else {
			it.name = it.label
		}
	}
	for _, it := range r.items {
		if it.name == "" && (r.sheets || alike[look{it.def.Length, it.def.Width, it.material}] > 1) {
			it.name = it.key()
		}
	}
}

// unnamedItems is the set of the names that items have by position. If one such
// name is out of place, as in I1, I2, I7, they are all the planner's own marks.
func unnamedItems(job cutting.Job) map[string]bool {
	unnamed := make(map[string]bool)
	for i, it := range job.Items {
		digits, prefixed := strings.CutPrefix(it.Name, "I")
		switch n, err := strconv.Atoi(digits); {
		case !prefixed || err != nil || it.Label != "" || strconv.Itoa(n) != digits:
		case n != i+1:
			return nil
		default:
			unnamed[it.Name] = true
		}
	}
	return unnamed
}

// key is the item's number in the list of pieces, for where its name has no room.
func (it *item) key() string { return "#" + strconv.Itoa(it.number) }

// caption is the item's name, marked if it is a bare number that would pass for a length.
func (it *item) caption() string {
	if it.name != "" && strings.Trim(it.name, "0123456789") == "" {
		return "no. " + it.name
	}
	return it.name
}

// stockName is "Mill length", or else "6000 mm bar".
func (r *Report) stockName(s *stock) string {
	noun := r.noun.one()
	if s.def.Offcut {
		noun = "offcut"
	}
	switch {
	case s.name != "":
		return s.name
	case r.sheets:
		return noun + " of " + r.measures(s.size)
	case r.unit() == "":
		return noun + " of " + strings.ToLower(r.dimension()) + " " + r.length(s.length)
	}
	return r.length(s.length) + " " + noun
}

// itemName is "Post", or else "2310 mm".
func (r *Report) itemName(it *item) string {
	if it.name == "" {
		return r.length(it.length)
	}
	return it.name
}

// describeStock names a stock type with its size and material.
func (r *Report) describeStock(s *stock) string {
	var facts []string
	if s.name != "" {
		facts = append(facts, r.measures(s.size))
	}
	if s.material != "" && s.material != s.name {
		facts = append(facts, s.material)
	}
	if s.def.Offcut && s.name != "" && !strings.Contains(strings.ToLower(s.name), "offcut") {
		facts = append(facts, "offcut")
	}
	if r.job.TrimOf(*s.def) != r.job.Trim {
		facts = append(facts, "trim "+r.length(s.trim))
	}
	if r.job.MaxPiecesOf(*s.def) != r.job.MaxPieces {
		facts = append(facts, "at most "+counted(int64(s.def.MaxPieces), "piece"))
	}
	if facts == nil {
		return r.stockName(s)
	}
	return r.stockName(s) + " (" + strings.Join(facts, ", ") + ")"
}

// describeItem names an item with its size and its notes.
func (r *Report) describeItem(it *item) string {
	text := r.length(it.length)
	if it.name != "" {
		text = it.caption() + " (" + r.measures(it.size) + ")"
	}
	if it.notes != nil {
		text += " [" + strings.Join(it.notes, "; ") + "]"
	}
	return text
}

func (r *Report) describePieces(n int64, it *item) string {
	return strconv.FormatInt(n, 10) + " × " + r.describeItem(it)
}

func (r *Report) describeRun(run run) string {
	return r.describePieces(run.count, run.item)
}

// outcome says what is left of a bar, or how a sheet is used.
func (r *Report) outcome(p *pattern) string {
	switch {
	case p.layout != nil:
		return "strips along the " + string(p.layout.firstCut) + ", yield " +
			percent(p.used(), p.stock.extent()).String() + "%"
	case p.leftovers == nil:
		return "no leftover"
	case !r.sortsOffcuts():
		return "leftover " + r.length(p.leftover())
	case r.keeps(p.leftovers[0].size):
		return "offcut " + r.length(p.leftover()) + ", keep"
	default:
		return "scrap " + r.length(p.leftover())
	}
}

// remarks say that a pattern needs no new set-up, which of its pieces nobody
// ordered, and what to keep of a sheet.
func (r *Report) remarks(p *pattern) []string {
	var remarks, extra []string
	if p.setUp != p {
		remarks = append(remarks, "Same set-up as ["+p.setUp.id+"].")
	}
	for _, run := range p.runs {
		if run.extra > 0 {
			extra = append(extra, r.describePieces(run.extra, run.item))
		}
	}
	if extra != nil {
		lead := "Extra to the order"
		if p.count > 1 {
			lead += ", over the " + r.nounFor(p.stock.source()).count(p.count)
		}
		remarks = append(remarks, lead+": "+strings.Join(extra, ", ")+".")
	}
	if kept := r.describeKept(p); kept != nil {
		lead := "Keep"
		if p.count > 1 {
			lead += ", from each " + r.nounFor(p.stock.source()).one()
		}
		remarks = append(remarks, lead+": "+strings.Join(kept, ", ")+".")
	}
	return remarks
}

func (p *period) title() string {
	name := "Period " + strconv.Itoa(p.number)
	if p.label == "" || strings.EqualFold(p.label, name) {
		return name
	}
	return name + " (" + p.label + ")"
}

// short is the period's label, or else its number.
func (p *period) short() string {
	if p.label == "" {
		return strconv.Itoa(p.number)
	}
	return p.label
}

// date names a period in a table: by its label, or else as "Period 3".
func (p *period) date() string {
	if p.label == "" {
		return p.title()
	}
	return p.label
}

// heading gives the title of a period's cuts, and how much work they are.
func (r *Report) heading(p *period) (title, work string) {
	title = p.title()
	if len(r.periods) == 1 && p.label == "" {
		title = "How to cut"
	}
	if p.objects == 0 {
		return title, "nothing to cut"
	}
	return title, r.noun.count(p.objects) + " in " + counted(p.setUps, "set-up")
}
