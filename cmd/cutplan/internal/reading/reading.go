// Package reading says what the cells of a cut list and its stock mean: which
// role each column has and on what evidence, and which rows are pieces.
//
// A guess about a column is part of the answer, so every column is used or shown
// to be harmless. Headers are weak evidence, as every trade has its own. Cells
// are stronger: one column is the product of two others, holds sections such as
// 50x50x3, holds only yes and no, or shares its values with the stock. Where one
// reading is far likelier than the others it is taken, and listed among the
// table's assumptions. Where two remain, the result is an Error with Choices.
//
// A sheet's header is found first (header.go, heading.go), and its columns are
// profiled (profile.go). They then take their roles in a fixed order (columns.go).
// Materials are settled across all tables (traits.go), and last the rows are read
// (rows.go). Every row is read, or named in the notes, or refused. What panels add
// to this starts in panels.go, and form.go tells sheets from bars.
package reading

import (
	"math/big"
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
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
	Stamps    []Stamp
	// GuessedPoint is set if a number like 1.840 was read with a decimal point
	// only because commas separate the cells.
	GuessedPoint bool

	Notes       []string // what was read and what was not, a line each
	Assumptions []string // what was assumed and could change the job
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

// Role is what a column gives to the job. It is a set, since a description can
// both name a part and hold its section. A column that is not used has none.
type Role uint32

// The roles.
const (
	Length Role = 1 << iota
	Inches      // added to a Length in feet
	Unit        // of the Length
	Quantity
	Sets     // multiplies the Quantity
	ByPeriod // the quantities of the period in its header
	BySize   // the quantities of the material in its header
	SizeMark // is filled in the rows of the material in its header
	Name
	Material
	Section // part of the material is somewhere in its text
	Price
	Date
	Year    // of the Date
	Include // only rows with yes count
	Exclude // rows with yes, or with a word like "cancelled", do not count

	Amount     // the Quantity is a weight or a running length
	AmountUnit // of the Quantity
	Extra      // how many more may be cut
	ExtraPercent
	Maximum // the Quantity and what may be added
	Offcut  // tells offcuts from new stock
	Weight  // of an object
	Run     // an object's running length

	Width  // of a panel or a sheet; with Length, the column holds either side or both
	Grain  // yes, or a direction, holds a panel as it is
	Rotate // yes lets it turn
)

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
	Figures *Figures // of stock, if a list orders amounts
	Offcut  bool
	Turning Turning
	PerArea bool // the price is for a square of PriceFor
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

// Read reads the cut lists and the stock tables of one job, and returns a table
// for each input. With an error, which is an *Error, it returns the tables as far
// as they were understood.
func Read(inputs []Input) ([]*Table, error) {
	var readers []*reader
	var tables []*Table
	for _, in := range inputs {
		t := newReader(in)
		t.lists = keep(readers, func(r *reader) bool { return !r.Stock })
		readers, tables = append(readers, t), append(tables, t.Table)
		if err := t.takeColumns(); err != nil {
			return tables, err
		}
	}
	for _, t := range readers {
		if err := t.checkFigures(readers); err != nil {
			return tables, err
		}
	}
	if err := takeMaterials(readers); err != nil {
		return tables, err
	}
	for _, t := range readers {
		if err := t.checkAssemblies(); err != nil {
			return tables, err
		}
		if err := t.readRows(); err != nil {
			return tables, err
		}
	}
	return tables, nil
}
