package report

import (
	"slices"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/plain"
)

// addNotes words the items' notes. Where only notes or banding tell two items apart,
// each has its number after its name, since a drawing has no room for more.
func (r *Report) addNotes() {
	type look struct {
		name, material string
		length, width  cutting.Decimal
	}
	lookOf := func(it *item) look { return look{it.name, it.material, it.def.Length, it.def.Width} }
	if !slices.ContainsFunc(r.items, (*item).isAnnotated) {
		return
	}
	alike := make(map[look]int)
	for _, it := range r.items {
		alike[lookOf(it)]++
		for _, note := range it.def.Notes {
			it.notes = append(it.notes, plain.Name(note.Name)+": "+plain.Name(note.Text))
		}
	}
	for _, it := range r.items {
		if it.isAnnotated() && alike[lookOf(it)] > 1 {
			it.name = strings.TrimSpace(it.caption() + " " + it.key())
		}
	}
}

func (it *item) isAnnotated() bool { return it.def.Notes != nil || it.def.Banding != nil }

// addNoteColumns gives a table, whose rows are of these items, a column for each name of a note.
func addNoteColumns(t *table, items []*item, prefix string) {
	var names []string
	for _, it := range items {
		for _, note := range it.def.Notes {
			if !slices.Contains(names, note.Name) {
				names = append(names, note.Name)
			}
		}
	}
	for _, name := range names {
		t.addColumn(prefix+plain.Name(name), func(row int) cell {
			for _, note := range items[row].def.Notes {
				if note.Name == name {
					return textCell(plain.Name(note.Text))
				}
			}
			return cell{}
		})
	}
}

// recordDetails adds the banding and the notes to a spreadsheet's table. The prefix
// keeps a note's name from being taken for one of the table's own columns.
func (r *Report) recordDetails(t *table, items []*item) {
	if r.hasFinishedSizes() {
		t.addColumn("Finished length", func(row int) cell { return lengthCell(items[row].finished().length) })
		t.addColumn("Finished width", func(row int) cell { return lengthCell(items[row].finished().width) })
	}
	if r.tapes != nil {
		for e, edge := range edgeNames {
			t.addColumn("Banding "+edge, func(row int) cell { return textCell(items[row].edges[e].nameOrNone()) })
		}
	}
	addNoteColumns(t, items, "Note: ")
}
