package reading

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/internal/plain"
)

// The limits on what is read from a table; docs/limits.md lists them for users.
const (
	MaxJobCells = 4_000_000 // different parts × periods
	MaxAmount   = 1_000_000_000_000

	maxDates = 10_000 // before they are grouped
)

// Place is where something stands: a cell, a row, a sheet or a flag.
type Place struct {
	Text   string       // as a message names it
	Sheet  *cells.Sheet // nil for a flag or a file
	Row    int          // as the user counts; 0 for a whole sheet
	Column int          // counted from 0; NoColumn for a whole row
}

// Named returns a place that is in no sheet.
func Named(text string) Place { return Place{Text: text, Column: NoColumn} }

// Choice is one answer to a doubt, or one way round a fault.
type Choice struct {
	Answer string   // a command in the planner's words: leave the row out
	Args   []string // the flags that say so: --skip-rows, 7
}

// Error is bad input: errors.Is(err, cutting.ErrInvalid). With several choices it
// is a doubt, and the likeliest answer comes first.
type Error struct {
	Place   Place
	Problem string
	Choices []Choice
	Limit   bool // the input is too large, not wrong
}

func (e *Error) Error() string {
	text := e.Place.Text + ": " + e.Problem
	for i, c := range e.Choices {
		joint := ", or "
		if i == 0 {
			joint = "; give "
		}
		args := slices.Clone(c.Args)
		for j, arg := range args {
			if strings.Contains(arg, " ") {
				args[j] = `"` + arg + `"`
			}
		}
		text += joint + strings.Join(args, " ") + " to " + c.Answer
	}
	return plain.Line(text)
}

// Unwrap gives the error's kind.
func (e *Error) Unwrap() error { return &cutting.InputError{Msg: e.Error(), Limit: e.Limit} }

// Refuse returns bad input at a place.
func Refuse(at Place, format string, args ...any) *Error {
	return &Error{Place: at, Problem: fmt.Sprintf(format, args...)}
}

// TooLarge returns bad input for passing a limit of so many things.
func TooLarge(at Place, limit int64, things string) *Error {
	return &Error{Place: at, Problem: fmt.Sprintf("past the limit of %d %s", limit, things), Limit: true}
}

// Or adds choices.
func (e *Error) Or(choices ...Choice) *Error {
	e.Choices = append(e.Choices, choices...)
	return e
}

// Whole is the place of the table.
func (t *Table) Whole() Place { return Place{t.Sheet.Title(), t.Sheet, 0, NoColumn} }

// At is the place of row n.
func (t *Table) At(n int) Place { return Place{t.Sheet.At(n), t.Sheet, n, NoColumn} }

// Top is the place of an error about the columns.
func (t *Table) Top() Place {
	if t.HeaderRow == 0 {
		return t.At(t.Sheet.Rows[0].N)
	}
	return t.At(t.HeaderRow)
}

// Cell is the place of a cell in row n.
func (t *Table) Cell(n, col int) Place {
	text := fmt.Sprintf("%s, column %s", t.Sheet.At(n), t.ColumnName(col))
	if t.Sheet.Name != "" {
		text = fmt.Sprintf("%s, cell %s%d (column %s)", t.Sheet.Title(), cells.Letter(col), n, t.ColumnName(col))
	}
	return Place{text, t.Sheet, n, col}
}

// ColumnName names a column in a message: by its header, or else by its letter.
func (t *Table) ColumnName(col int) string {
	if t.Columns[col].Header == "" {
		return cells.Letter(col)
	}
	return cells.Quote(t.Columns[col].Header)
}

// ColumnNames names some columns in a message.
func (t *Table) ColumnNames(cols []int) string {
	names := make([]string, len(cols))
	for i, col := range cols {
		names[i] = t.ColumnName(col)
	}
	return List(names)
}

// Choose returns the choice that sets one of this table's flags, named without
// its prefix, to each of the values.
func (t *Table) Choose(answer, flag string, values ...string) Choice {
	c := Choice{Answer: answer}
	for _, value := range values {
		c.Args = append(c.Args, Flag(t.Stock, flag), value)
	}
	return c
}

// CutTo is the choice of a column as the length.
func (t *Table) CutTo(col int) Choice {
	return t.Choose("take the lengths from "+t.ColumnName(col), "length-column", t.Handle(col))
}

func (t *Table) countBy(col int) Choice {
	return t.Choose("take the quantities from "+t.ColumnName(col), "quantity-column", t.Handle(col))
}

func (t *Table) ignore(col int) Choice {
	return t.Choose("ignore "+t.ColumnName(col), "ignore-column", t.Handle(col))
}

func (t *Table) leaveOut(n int) Choice {
	return t.Choose("leave the row out", "skip-rows", strconv.Itoa(n))
}

// each makes a choice of each of the first few columns.
func each(cols []int, choice func(int) Choice) []Choice {
	var all []Choice
	for _, col := range cols[:min(len(cols), 4)] {
		all = append(all, choice(col))
	}
	return all
}

func (t *Table) note(format string, args ...any) {
	t.Notes = append(t.Notes, plain.Line(t.Sheet.Title()+": "+fmt.Sprintf(format, args...)))
}

func (t *Table) assume(format string, args ...any) {
	t.Assumptions = append(t.Assumptions, plain.Line(t.Sheet.Title()+": "+fmt.Sprintf(format, args...)))
}

// List joins the first few of some texts, and counts the rest.
func List(texts []string) string {
	const shown = 8
	if len(texts) <= shown {
		return strings.Join(texts, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(texts[:shown], ", "), len(texts)-shown)
}

// Plural counts a noun: 1 row, 2 rows.
func Plural(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.FormatInt(n, 10) + " " + noun
}
