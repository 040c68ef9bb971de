package xlsx

import (
	"fmt"
	"strings"
)

// Row is the cells of a row that have a value or a formula.
type Row struct {
	N      int // counted from 1
	Hidden bool
	Cells  []Cell
}

// Cell is a cell as it is stored.
type Cell struct {
	Col     int
	Type    Type
	Style   int // for Reader.Format
	Value   string
	Runs    []Run // of a text in several fonts
	Saved   bool  // there is a value, if only an empty one
	Formula *Formula
}

// Type says how to read a cell's value.
type Type uint8

// The types.
const (
	Number  Type = iota
	Shared       // an index for Reader.Strings
	Text         // stored in the cell
	Boolean      // 0 or 1
	Date         // in ISO form; most dates are numbers
	Error        // such as #N/A
)

// Formula is a formula, which several cells may share.
type Formula struct {
	Text  string // from its equals sign
	At    Ref    // the cell for which the text's relative references are written
	Array *Range // the cells that an array formula fills
}

// Layout is what a worksheet says apart from its rows.
type Layout struct {
	HiddenColumns []int // ascending
	Merges        []Range
	Recalculate   bool // as in Reader, for this sheet
}

// Scan calls visit with each row in order, until it returns an error or limit bytes
// are unpacked. The row is reused. After an error, the layout is that read so far.
func (r *Reader) Scan(tab Tab, limit int, visit func(*Row) error) (Layout, error) {
	s := scanner{part: r.open(tab.part, limit), shared: map[int]*Formula{}}
	var layout Layout
	for s.next() {
		switch {
		case s.opens("row") && s.depth == 3: // worksheet, sheetData, row; a drawing's anchor has a row too
			s.readRow()
			if s.err == nil {
				s.fail(visit(&s.row))
			}
		case s.opens("col") && (s.flag("hidden") || s.isZero("width")):
			first := s.number("min") - 1
			if n := len(layout.HiddenColumns); n > 0 {
				first = max(first, layout.HiddenColumns[n-1]+1)
			}
			for col, end := max(first, 0), min(s.number("max"), MaxColumns); col < end; col++ {
				layout.HiddenColumns = append(layout.HiddenColumns, col)
			}
		case s.opens("mergeCell"):
			if merge, ok := parseRange(s.attr("ref")); ok {
				layout.Merges = append(layout.Merges, merge)
			}
			if len(layout.Merges) > maxRanges {
				s.fail(&LimitError{maxRanges, "merged ranges"})
			}
		case s.opens("sheetCalcPr"):
			layout.Recalculate = s.flag("fullCalcOnLoad")
		}
	}
	return layout, s.close()
}

type scanner struct {
	*part
	row    Row
	shared map[int]*Formula
}

// readRow reads the rest of a row. Rows and cells need not give their places.
func (s *scanner) readRow() {
	n := s.number("r")
	numbered := n > 0
	if !numbered {
		n = s.row.N + 1
	} else if n <= s.row.N {
		s.fail(fmt.Errorf("row %d follows row %d", n, s.row.N))
	}
	s.row = Row{N: n, Hidden: s.flag("hidden") || s.isZero("ht") && s.flag("customHeight"), Cells: s.row.Cells[:0]}
	for depth, col := s.depth, 0; s.within(depth); {
		if !s.opens("c") {
			continue
		}
		if name := s.attr("r"); name != "" {
			ref, ok := ParseRef(name)
			col = ref.Col
			if !ok {
				s.fail(fmt.Errorf("row %d holds the cell %.20q", n, name))
			} else if !numbered {
				s.row.N = max(s.row.N, ref.Row)
			}
		}
		if col >= MaxColumns || len(s.row.Cells) >= MaxColumns {
			s.fail(fmt.Errorf("row %d is wider than a sheet", n))
		}
		if c := s.readCell(col); c.Value != "" || c.Formula != nil {
			s.row.Cells = append(s.row.Cells, c)
		}
		col++
	}
}

func (s *scanner) readCell(col int) Cell {
	c := Cell{Col: col, Type: cellType(s.attr("t")), Style: s.number("s")}
	for depth := s.depth; s.within(depth); {
		switch {
		case s.opens("v") && c.Value == "":
			c.Value, c.Saved = s.text(), true
			if c.Type == Text {
				c.Value = unescape(c.Value)
			} else {
				c.Value = strings.TrimSpace(c.Value)
			}
		case s.opens("is"):
			rich := s.richText()
			c.Type, c.Value, c.Runs, c.Saved = Text, rich.Text, rich.Runs, true
		case s.opens("f"):
			c.Formula = s.readFormula(Ref{col, s.row.N})
		}
	}
	return c
}

func cellType(name string) Type {
	switch name {
	case "s":
		return Shared
	case "str", "inlineStr":
		return Text
	case "b":
		return Boolean
	case "d":
		return Date
	case "e":
		return Error
	}
	return Number
}

// readFormula returns nil for an element that says nothing.
func (s *scanner) readFormula(at Ref) *Formula {
	kind, group, cells := s.attr("t"), s.number("si"), s.attr("ref")
	f := &Formula{Text: "=" + strings.TrimPrefix(s.text(), "="), At: at}
	switch {
	case kind == "shared" && f.Text != "=":
		s.shared[group] = f
	case kind == "shared" && s.shared[group] != nil:
		return s.shared[group]
	case kind == "array" || kind == "dataTable":
		filled, ok := parseRange(cells)
		if !ok {
			filled = Range{at, at}
		}
		f.Array = &filled
	case kind == "" && f.Text == "=":
		return nil
	}
	return f
}
