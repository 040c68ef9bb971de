package page

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/internal/plain"
)

// A grid shows the start of a table, and the rows around a fault.
const (
	gridRows    = 100
	gridColumns = 60
	gridContext = 2
	cellRunes   = 80
)

// Grid is a table's cells, and how its columns were read.
type Grid struct {
	Title   string       `json:"title"`
	Stock   bool         `json:"stock"`
	Roles   []Option     `json:"roles,omitempty"` // that a column can be given
	Columns []GridColumn `json:"columns"`
	Rows    []GridRow    `json:"rows"`
	More    int          `json:"more"` // rows that are not shown
}

// GridColumn is one column's role. A role that no one flag gives has no value.
type GridColumn struct {
	Index  int    `json:"index"`
	Letter string `json:"letter"`
	Header string `json:"header"`
	Role   Option `json:"role"`
	Why    string `json:"why"`
}

// GridRow is one row of a table.
type GridRow struct {
	Number int      `json:"number"`
	Cells  []string `json:"cells"`
	Kind   string   `json:"kind,omitempty"`  // header or unread
	Fault  *int     `json:"fault,omitempty"` // the index of the column at fault; −1 for the whole row
}

// grids shows each table, and the sheet at fault if that never became one.
func grids(tables []*reading.Table, fault reading.Place, whole bool) (list []Grid) {
	for _, t := range tables {
		g := newGrid(t, fault, whole)
		for _, r := range rolesOf(t.Stock) {
			g.Roles = append(g.Roles, Option{r.Flag, r.Label})
		}
		list = append(list, g)
	}
	isAtFault := func(t *reading.Table) bool { return isSheet(t, fault.Sheet) }
	if fault.Sheet != nil && !slices.ContainsFunc(tables, isAtFault) {
		list = append(list, newGrid(&reading.Table{Sheet: fault.Sheet}, fault, false))
	}
	return list
}

func isSheet(t *reading.Table, sheet *cells.Sheet) bool {
	return sheet != nil && t.Sheet.File == sheet.File && t.Sheet.Name == sheet.Name
}

func newGrid(t *reading.Table, fault reading.Place, whole bool) Grid {
	if !isSheet(t, fault.Sheet) {
		fault = reading.InFile("")
	}
	g := Grid{Stock: t.Stock, Title: plain.Line(t.Sheet.Title())}
	faulty := slices.IndexFunc(t.Sheet.Rows, func(r cells.Row) bool { return r.N == fault.Row })
	var rows []*cells.Row
	width := len(t.Columns)
	for n := range t.Sheet.Rows {
		if row := &t.Sheet.Rows[n]; n < gridRows || faulty >= 0 && max(n-faulty, faulty-n) <= gridContext {
			rows, width = append(rows, row), max(width, len(row.Cells))
		}
	}
	g.More = len(t.Sheet.Rows) - len(rows)
	for col := range width {
		if col < gridColumns || col == fault.Column {
			g.Columns = append(g.Columns, newGridColumn(t, col, whole))
		}
	}
	read := map[int]bool{}
	for _, e := range t.Entries {
		read[e.Row.N] = true
	}
	for _, row := range rows {
		shown := GridRow{Number: row.N}
		for _, c := range g.Columns {
			shown.Cells = append(shown.Cells, shorten(row.Shown(c.Index)))
		}
		if row.N == t.HeaderRow {
			shown.Kind = "header"
		} else if whole && !read[row.N] {
			shown.Kind = "unread"
		}
		if row.N == fault.Row {
			shown.Fault = &fault.Column
		}
		g.Rows = append(g.Rows, shown)
	}
	return g
}

func newGridColumn(t *reading.Table, col int, whole bool) GridColumn {
	c := GridColumn{Index: col, Letter: cells.Letter(col), Role: Option{Label: "Choose…"}}
	if col >= len(t.Columns) {
		return c
	}
	read := t.Columns[col]
	// A reading that broke off has not judged the columns that it did not reach.
	c.Header = shorten(read.Header)
	if read.Role != 0 || read.Evidence != "" || whole {
		c.Role = shownRole(t, col)
	}
	c.Why = plain.Line(read.Evidence)
	if read.Source == reading.FromSettings {
		c.Why = "you chose this"
	}
	return c
}

func shorten(text string) string {
	runes := []rune(strings.TrimSpace(plain.Line(text)))
	if len(runes) > cellRunes {
		runes = append(runes[:cellRunes], '…')
	}
	return string(runes)
}
