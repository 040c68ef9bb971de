package report

import (
	"cmp"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/internal/plain"
)

// edgeNames are a panel's top, bottom, left and right, with its length from left to right.
var edgeNames = [...]string{"L1", "L2", "W1", "W2"}

// tape is one kind of edge banding, and how much of it the panels that are cut take.
type tape struct {
	key, name string // T1, and the name as it is shown
	inJob     string
	edges     exact
	length    exact
}

func (t *tape) nameOrNone() string {
	if t == nil {
		return ""
	}
	return t.name
}

// finished is a panel's size with its banding on.
func (it *item) finished() size {
	b := it.def.Banding
	if b == nil {
		return it.size
	}
	return newSize(cmp.Or(b.FinishedLength, it.def.Length), cmp.Or(b.FinishedWidth, it.def.Width))
}

func (it *item) isCutToFinish() bool {
	finished := it.finished()
	return finished.length.Cmp(it.length) == 0 && finished.width.Cmp(it.width) == 0
}

func (r *Report) hasFinishedSizes() bool {
	return slices.ContainsFunc(r.items, func(it *item) bool { return it.def.Banding != nil && !it.isCutToFinish() })
}

func (r *Report) listTapes() {
	byName := make(map[string]*tape)
	for _, it := range r.items {
		b := it.def.Banding
		if b == nil {
			continue
		}
		finished, panels := it.finished(), total(it.cut)
		sides := [...]exact{finished.length, finished.length, finished.width, finished.width}
		for e, name := range [...]string{b.Length1, b.Length2, b.Width1, b.Width2} {
			if name == "" {
				continue
			}
			t := byName[name]
			if t == nil {
				t = &tape{key: "T" + strconv.Itoa(len(r.tapes)+1), name: plain.Name(name), inJob: name}
				byName[name], r.tapes = t, append(r.tapes, t)
			}
			it.edges[e] = t
			t.edges.add(count(1), panels)
			t.length.add(sides[e], panels)
		}
	}
}

func (r *Report) tapeTable() table {
	t := table{name: "Edge banding, with no allowance for overhang", header: []string{"Key", "Tape", "Edges", "Length"}}
	for _, tape := range r.tapes {
		t.add(textCell(tape.key), textCell(tape.name), numberCell(tape.edges),
			cell{kind: sizeKind, text: r.distance(tape.length)})
	}
	return t
}

// bandedTable is the list for the edge bander.
func (r *Report) bandedTable() table {
	if r.tapes == nil {
		return table{}
	}
	header := append([]string{"Finished", "Panels"}, edgeNames[:]...)
	t := r.itemTable("Panels to band (L along the length, W along the width)", header, func(it *item) []cell {
		if it.def.Banding == nil || total(it.cut) == 0 {
			return nil
		}
		row := []cell{r.sizeCell(it.finished()), countCell(total(it.cut))}
		for _, tape := range it.edges {
			key := "–"
			if tape != nil {
				key = tape.key
			}
			row = append(row, textCell(key))
		}
		return row
	})
	if r.hasFinishedSizes() {
		t.header[slices.Index(t.header, r.dimension())] = "Cut to"
	}
	t.dropUnless(r.hasFinishedSizes(), "Finished")
	return t
}

func (r *Report) tapeRecord() table {
	t := table{name: "Edge banding", header: []string{"Edge banding", "Edges", "Length"}}
	for _, tape := range r.tapes {
		t.add(textCell(tape.name), numberCell(tape.edges), lengthCell(tape.length))
	}
	return t
}

type tapeJSON struct {
	Name   string      `json:"name"`
	Edges  json.Number `json:"edges"`
	Length json.Number `json:"length"`
}

func (r *Report) tapesJSON() (list []tapeJSON) {
	for _, t := range r.tapes {
		list = append(list, tapeJSON{t.inJob, json.Number(t.edges.String()), json.Number(t.length.String())})
	}
	return list
}

// describeEdges has a phrase such as "L1 W1: ABS white" for each of a panel's tapes.
func (it *item) describeEdges() (list []string) {
	for first, tape := range it.edges {
		if tape == nil || slices.Index(it.edges[:], tape) < first {
			continue
		}
		var on []string
		for e, name := range edgeNames {
			if it.edges[e] == tape {
				on = append(on, name)
			}
		}
		list = append(list, strings.Join(on, " ")+": "+tape.name)
	}
	return list
}

// drawBanding marks the banded edges of like panels with a line inside each. A turned
// panel has made a quarter turn clockwise, so that its top is on the right.
func (d sheetDrafter) drawBanding(run *part, columns, rows spacing) {
	if run.item.def.Banding == nil || columns.merged || rows.merged {
		return
	}
	e := run.item.edges
	top, bottom, left, right := e[0], e[1], e[2], e[3]
	if run.turned {
		top, bottom, left, right = left, right, bottom, top
	}
	for n := range columns.count * rows.count {
		r := d.rectangle(columns.at(n%columns.count), rows.at(n/columns.count), columns.each, rows.each)
		inset := min(4, r.w/6, r.h/6)
		x, y, w, h := r.x+inset, r.y+inset, r.w-2*inset, r.h-2*inset
		mark := func(t *tape, format string, at ...px) {
			if t != nil {
				d.out.Banding.add(format, at...)
			}
		}
		mark(top, "M h", x, y, w)
		mark(bottom, "M h", x, y+h, w)
		mark(left, "M v", x, y, h)
		mark(right, "M v", x+w, y, h)
	}
}
