package page

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/internal/plain"
)

// Grid is how one sheet of a source was read. Rows have the numbers that the planner sees.
type Grid struct {
	Source  int          `json:"source"`
	Sheet   string       `json:"sheet"` // the name of the worksheet
	Stock   bool         `json:"stock"`
	Columns []GridColumn `json:"columns,omitempty"`
	Header  int          `json:"header"` // 0 for none
	Unread  []int        `json:"unread,omitempty"`
	// ByHeaders is set for a table that a cut has left. Its headers alone give the roles.
	ByHeaders bool   `json:"byHeaders,omitempty"`
	Fault     *Fault `json:"fault,omitempty"`
	// Arranged is the table that the reader made of a sheet with other columns, such as
	// lines like "4 x 2310". All else then speaks of this table.
	Arranged *cells.Kept `json:"arranged,omitempty"`
}

// GridColumn is one column's role. A role that no one flag gives has no value.
type GridColumn struct {
	Role Option `json:"role"`
	Why  string `json:"why"`
}

// Fault is the cell that a problem is about.
type Fault struct {
	Row    int `json:"row"`
	Column int `json:"column"` // counted from 0; −1 for the whole row
}

// grids has one for each table, and one for the sheet at fault if that never became a table.
func (j job) grids(sheets [][]cells.Kept, fault reading.Place) (list []Grid) {
	tables := j.tables.Tables()
	isAtFault := func(t *reading.Table) bool { return isSheet(t, fault.Sheet) }
	if fault.Sheet != nil && !slices.ContainsFunc(tables, isAtFault) {
		tables = append(tables, &reading.Table{Sheet: fault.Sheet, Stock: j.sourceOf(fault.Sheet) != theList})
	}
	for _, t := range tables {
		g := newGrid(t)
		g.Source = j.sourceOf(t.Sheet)
		if isAtFault(t) && fault.Row > 0 {
			g.Fault = &Fault{fault.Row, fault.Column}
		}
		if i := sheetNamed(sheets[g.Source], t.Sheet.Name); i >= 0 && !isLaidOutAs(t, sheets[g.Source][i]) {
			g.Arranged = arranged(t)
		}
		list = append(list, g)
	}
	return list
}

func isSheet(t *reading.Table, sheet *cells.Sheet) bool {
	return sheet != nil && t.Sheet.File == sheet.File && t.Sheet.Name == sheet.Name
}

// isLaidOutAs reports whether a table's header and pieces stand in the rows and columns of a sheet.
func isLaidOutAs(t *reading.Table, sheet cells.Kept) bool {
	for _, row := range t.Sheet.Rows {
		if len(row.Cells) < 2 && row.N != t.HeaderRow && len(t.Columns) > 1 {
			continue
		}
		if row.N > len(sheet.Rows) || strings.Join(row.Cells, "\t") != textOf(sheet.Rows[row.N-1]) {
			return false
		}
	}
	return true
}

// arranged lists a table's rows one after another, since several may come from one line.
func arranged(t *reading.Table) *cells.Kept {
	sheet := &cells.Kept{}
	for _, row := range t.Sheet.Rows {
		sheet.Rows = append(sheet.Rows, rowOf(row.Cells...))
	}
	return sheet
}

func newGrid(t *reading.Table) Grid {
	whole := t.Done
	g := Grid{Sheet: t.Sheet.Name, Stock: t.Stock, Header: t.HeaderRow, ByHeaders: t.Carried}
	for col, read := range t.Columns {
		c := GridColumn{Role: Option{Label: "Choose…"}, Why: plain.Line(read.Evidence)}
		// A reading that broke off has not judged the columns that it did not reach.
		if read.Role != 0 || read.Evidence != "" || whole {
			c.Role = shownRole(t, col)
		}
		if t.Carried {
			c.Why = "its header says so"
		} else if read.Source == reading.FromSettings {
			c.Why = "you chose this"
		}
		g.Columns = append(g.Columns, c)
	}
	if whole {
		for _, row := range unread(t) {
			g.Unread = append(g.Unread, row.N)
		}
	}
	return g
}
