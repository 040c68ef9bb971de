package reading

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/internal/plain"
)

// The limits on what is read from a table; docs/limits.md lists them for users.
const (
	MaxJobCells = 4_000_000 // different parts × periods
	MaxAmount   = 1_000_000_000_000

	maxDates = 10_000 // before they are grouped
)

// Place is where something stands: a cell, a row, a sheet or a setting.
type Place struct {
	Text    phrase.Text    // as a message names it
	Setting phrase.Setting // if it is one
	Sheet   *cells.Sheet   // nil for a setting or a file
	Row     int            // as the user counts; 0 for a whole sheet
	Column  int            // counted from 0; NoColumn for a whole row
}

// InFile returns the place of a whole file.
func InFile(name string) Place { return Place{Text: phrase.Plain(name), Column: NoColumn} }

// InSetting returns the place of a setting, with its value if that tells which is meant.
func InSetting(name, value string) Place {
	s := phrase.Setting{Name: name, Value: value}
	return Place{Text: phrase.Of("%s", s), Setting: s, Column: NoColumn}
}

// Choice is one answer to a question, or one way round a fault.
type Choice struct {
	Answer string           // a command in the planner's words: leave the row out
	Set    []phrase.Setting // what to add to the settings
	Drops  bool             // it leaves out a row that may well be ordered
}

// Offer returns the choice that makes one setting.
func Offer(answer, name, value string) Choice { return Choice{Answer: answer}.And(name, value) }

// And adds a setting to a choice.
func (c Choice) And(name, value string) Choice {
	c.Set = append(slices.Clip(c.Set), phrase.Setting{Name: name, Value: value})
	return c
}

// Args returns the choice as arguments to add to a command.
func (c Choice) Args() (args []string) {
	for _, s := range c.Set {
		args = append(args, s.Args()...)
	}
	return args
}

// Error is bad input: errors.Is(err, cutting.ErrInvalid). The likeliest choice comes first.
type Error struct {
	Place   Place
	Problem phrase.Text
	Choices []Choice
	Limit   bool // the input is too large, not wrong
}

// IsQuestion reports whether a choice can settle the error. One that could only be
// passed over, by dropping a row, is a fault to correct in the file.
func (e *Error) IsQuestion() bool {
	return slices.ContainsFunc(e.Choices, func(c Choice) bool { return !c.Drops })
}

// Error words the choices as flags.
func (e *Error) Error() string {
	text, joint := e.Place.Text.String()+": "+e.Problem.String(), "; give "
	if !e.IsQuestion() {
		joint = "; correct the file, or give "
	}
	for _, c := range e.Choices {
		args := c.Args()
		for i, arg := range args {
			if strings.Contains(arg, " ") {
				args[i] = `"` + arg + `"`
			}
		}
		text += joint + strings.Join(args, " ") + " to " + c.Answer
		joint = ", or "
	}
	return plain.Line(text)
}

// Unwrap gives the error's kind.
func (e *Error) Unwrap() error { return &cutting.InputError{Msg: e.Error(), Limit: e.Limit} }

// Refuse returns bad input at a place. The format is that of phrase.Of.
func Refuse(at Place, format string, args ...any) *Error {
	return &Error{Place: at, Problem: phrase.Of(format, args...)}
}

// TooLarge returns bad input for passing a limit of so many things, which may name settings.
func TooLarge(at Place, limit int64, things string) *Error {
	return &Error{Place: at, Problem: phrase.Of("past the limit of %d %s", limit, phrase.Of(things)), Limit: true}
}

// Or adds choices.
func (e *Error) Or(choices ...Choice) *Error {
	e.Choices = append(e.Choices, choices...)
	return e
}

func (t *Table) place(text string, n, col int) Place {
	return Place{Text: phrase.Plain(text), Sheet: t.Sheet, Row: n, Column: col}
}

// Whole is the place of the table.
func (t *Table) Whole() Place { return t.place(t.Sheet.Title(), 0, NoColumn) }

// At is the place of row n.
func (t *Table) At(n int) Place { return t.place(t.Sheet.At(n), n, NoColumn) }

// Top is the place of an error about the columns.
func (t *Table) Top() Place { return t.At(cmp.Or(t.HeaderRow, t.Sheet.Rows[0].N)) }

// Cell is the place of a cell in row n.
func (t *Table) Cell(n, col int) Place {
	if t.Sheet.Name == "" {
		return t.place(t.Sheet.At(n)+", column "+t.ColumnName(col), n, col)
	}
	return t.place(fmt.Sprintf("%s, cell %s%d (column %s)", t.Sheet.Title(), cells.Letter(col), n, t.ColumnName(col)),
		n, col)
}

// ColumnName names a column in a message: by its header, or else by its letter.
func (t *Table) ColumnName(col int) string { return columnName(t.Columns[col].Header, col) }

func columnName(header string, col int) string {
	if header == "" {
		return cells.Letter(col)
	}
	return cells.Quote(header)
}

// Choose returns the choice that sets one of this table's flags, named without its prefix.
func (t *Table) Choose(answer, flag, value string) Choice {
	return Offer(answer, Flag(t.Stock, flag), value)
}

// Give returns the choice that gives a role to some columns: one, a range, or a panel's sides.
func (t *Table) Give(role Role, cols ...int) Choice {
	u, first, last := role.use(), cols[0], cols[len(cols)-1]
	name, handle := t.ColumnName(first), t.Handle(first)
	switch {
	case role == 0:
		return t.Choose("ignore "+name, u.Flag, handle)
	case u.IsRange():
		return t.Choose("take "+name+" to "+t.ColumnName(last)+" as "+u.noun, u.Flag, handle+":"+t.Handle(last))
	case role == size && len(cols) > 1:
		pair := t.Choose("take the sizes from "+name+" by "+t.ColumnName(cols[1]), u.Flag, handle)
		return pair.And(Flag(t.Stock, "width-column"), t.Handle(cols[1]))
	}
	c := Choice{Answer: "take " + name + " as " + u.noun}
	for col, other := range t.Columns { // to name one column of the material is to name them all
		for _, part := range []Role{Material, Section} {
			if role == Material && other.Role&part != 0 {
				c = c.And(Flag(t.Stock, part.use().Flag), t.Handle(col))
			}
		}
	}
	return c.And(Flag(t.Stock, u.Flag), handle)
}

// Deny returns the choice that gives a role to no column.
func (t *Table) Deny(role Role) Choice {
	if role == Quantity && t.Stock {
		return t.Choose("take the stock as unlimited", role.use().Flag, "none")
	}
	return t.Choose(role.use().none, role.use().Flag, "none")
}

// skip returns the choice to leave out some rows, beside those that are left out already.
func (t *Table) skip(answer string, rows ...int) Choice {
	var list []string
	for _, r := range t.settings.Skip {
		list = append(list, strings.TrimSuffix(fmt.Sprint(r[0], "-", r[1]), fmt.Sprint("-", r[0])))
	}
	for _, n := range rows {
		list = append(list, strconv.Itoa(n))
	}
	return t.Choose(answer, "skip-rows", strings.Join(list, ","))
}

// leaveOut is the way round a fault in row n.
func (t *Table) leaveOut(n int) Choice {
	c := t.skip("leave the row out", n)
	c.Drops = true
	return c
}

func (t *Table) note(format string, args ...any) {
	t.Notes = append(t.Notes, phrase.Of("%s: %s", t.Sheet.Title(), phrase.Of(format, args...)))
}

func (t *Table) assume(format string, args ...any) {
	t.Assumptions = append(t.Assumptions, phrase.Of("%s: %s", t.Sheet.Title(), phrase.Of(format, args...)))
}

// Plural counts a noun: 1 row, 2 rows.
func Plural(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.FormatInt(n, 10) + " " + noun
}
