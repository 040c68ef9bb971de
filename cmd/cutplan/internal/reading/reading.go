// Package reading says what the cells of a cut list and its stock mean: which
// role each column has and on what evidence, and which rows are pieces.
//
// A guess about a column is part of the answer, so every column and every row is
// used, or shown to be harmless, or asked about. There are three stages.
//
//  1. The survey (grid.go) finds the header, puts the cells in one table, and
//     notes what each column's header and cells look like. It decides nothing.
//  2. Rules (rules.go lists them) each look at the survey and propose a role for a
//     column, with a strength and the evidence. They change nothing, and their order
//     does not matter. The resolver (resolve.go) chooses, warns or asks.
//  3. The rows are read by their columns' roles (rows.go).
//
// To read a new column, give its role a line in roles.go, write the rule that
// proposes it, and read its cell into the Entry.
package reading

import (
	"math/big"
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/internal/measure"
)

// Table is one sheet, understood.
type Table struct {
	Sheet     *cells.Sheet
	Stock     bool // it lists stock, not pieces
	Slit      bool // it lists rolls, which are cut across their width
	Panels    bool // it lists panels or sheets, which have a width
	HeaderRow int  // as the user counts; 0 if there is none
	Columns   []Column
	Entries   []Entry
	FirstUnit measure.Unit // that the table states for the first entry's length
	Stamps    []Stamp
	Starts    []Stamp // the different texts under PlanFrom
	Off       int     // how many rows a column switches off
	Carried   bool    // it has the layout of the tables that carry a job into its next period
	Done      bool    // all its rows have been read
	Turned    bool    // the file's columns are its rows
	// GuessedPoint is set if a number like 1.840 was read with a decimal point
	// only because commas separate the cells.
	GuessedPoint bool
	// GuessedSides is set if no header and no grain says which side is a panel's length.
	GuessedSides bool
	// CutSizes is set if the headers call the sides cut sizes, which allow for the banding already.
	CutSizes bool

	Notes       []phrase.Text // what was read and what was not, a line each
	Assumptions []phrase.Text // what was assumed and could change the job

	settings *Settings
}

// Column is what one column is for.
type Column struct {
	Header   string
	Role     Role
	Evidence string       // why it has the role, or why it needs none
	Source   Source       // of the role
	Unit     measure.Unit // in the header
	Span     dates.Span   // what a bare number under the header counts
	Width    bool         // the header names a width
}

// Source is where a column's role comes from.
type Source uint8

// The sources.
const (
	FromHeader Source = iota
	FromCells
	FromOtherTable // the list and the stock share the column
	FromSettings
)

// Entry is one row of pieces or of stock. A row with quantities by size gives one for each.
type Entry struct {
	Row      *cells.Row
	Label    string
	Material *Stuff // nil for none; equal ones in a table are the same pointer
	Length   measure.Length
	Width    measure.Length // with no Value for a bar
	Counts   []int64        // one, or one for each ByPeriod column; nil for unlimited stock
	Stamp    int            // index in Stamps of the first count's date; −1 for none
	Price    *big.Rat
	PriceFor measure.Unit // the price is for one of this unit; None for the whole object

	Order   *Order   // nil if the row counts pieces
	Ceiling *Ceiling // nil if the row says nothing of extra pieces
	Floor   *Ceiling // the same downwards; nil unless less may be delivered
	Figures *Figures // of stock, if a list orders amounts
	Offcut  bool
	Turning Turning
	PerArea bool // the price is for a square of PriceFor

	InStore             int64
	LateCost, UnmetCost *big.Rat
	Trim                measure.Length // with no Value for the job's
	Machining

	Edges *Edges // nil for a panel with no banding
	Notes []Remark
}

// SwapSides makes a panel's width its length. Each tape stays on its edge.
func (e *Entry) SwapSides() {
	e.Length, e.Width = e.Width, e.Length
	if old := e.Edges; old != nil {
		e.Edges = &Edges{old[2], old[3], old[0], old[1]}
	}
}

// Pieces returns the sum of the counts.
func (e *Entry) Pieces() (n int64) {
	for _, c := range e.Counts {
		n += c
	}
	return n
}

// Stamp is a date or a period's name as one table writes it.
type Stamp struct {
	Text        string
	Row, Column int // where it first appears; Row is 0 for a column with no header
}

// With returns the columns that have one of the roles.
func (t *Table) With(role Role) []int {
	var cols []int
	for col := range t.Columns {
		if t.Columns[col].Role&role != 0 {
			cols = append(cols, col)
		}
	}
	return cols
}

// First returns the first column with a role, or NoColumn.
func (t *Table) First(role Role) int {
	return slices.IndexFunc(t.Columns, func(c Column) bool { return c.Role&role != 0 })
}

// NoColumn stands where a table lacks a column.
const NoColumn = -1

// Input is a whole sheet, and what the user has said about it.
type Input struct {
	Sheet    *cells.Sheet
	Settings *Settings
}

// Read reads the cut lists and then the stock tables of one job, and returns a table
// for each input. With an error, which is an *Error, it returns the tables as far
// as they were understood.
func Read(inputs []Input) ([]*Table, error) { return read(inputs, ownRounds(), jointRounds()) }

func read(inputs []Input, own, joint []round) ([]*Table, error) {
	var grids []*grid
	var tables []*Table
	for _, in := range inputs {
		g, err := survey(in)
		g.others = slices.Clone(grids)
		grids, tables = append(grids, g), append(tables, g.Table)
		if err == nil {
			err = resolve(g, own)
		}
		if err != nil {
			return tables, err
		}
	}
	for _, g := range grids {
		g.others = keep(grids, func(other *grid) bool { return other != g })
		g.sortTraits()
	}
	for _, g := range grids {
		if err := resolve(g, joint); err != nil {
			return tables, err
		}
		if err := readRows(g); err != nil {
			return tables, err
		}
	}
	return tables, nil
}

// Survey returns a table with its headers, and nothing read.
func Survey(in Input) *Table {
	g, _ := survey(in) // a fault comes back when the table is read
	return g.Table
}
