package reading

import (
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// Settings are what the user has said about the tables on one side of a job: the
// pieces or the stock. The zero value reads a cut list by its own evidence.
type Settings struct {
	Stock      bool
	carried    bool
	HeaderRow  int
	Skip       [][2]int // first and last rows
	SkipHidden bool
	// StruckRows and OtherTables are skip, read, or empty to ask.
	StruckRows, OtherTables string

	Decimal  measure.Mark
	LastMark measure.Mark // for a number that nothing else settles
	Unit     measure.Unit // of this side's bare lengths
	JobUnit  measure.Unit // of those that nothing else gives one

	Panels  bool // the stock is sheets
	Thick   bool // a flag gives a sheet's thickness
	AllTurn bool // a flag lets the panels turn

	AmountUnit        measure.AmountUnit // of bare amounts; it makes a list's quantities amounts
	Weighed, Measured bool               // a flag gives the weight of one object, or its running length

	Kerf, Trim, MaxPieces string // as given
	SetupCost, MinRun     string // likewise
	UnderDelivery         bool   // a tolerance allows less, as well as more

	// Columns holds the values of each role's flag: a header, a letter or a number,
	// or "none". Those of role 0 are to be ignored.
	Columns map[Role][]string
}

// Flag returns the name of a flag for the stock or for the pieces.
func Flag(stock bool, name string) string {
	if stock {
		return "stock-" + name
	}
	return name
}

// IsNone tells the value of a flag that names no column.
func IsNone(name string) bool { return strings.EqualFold(name, "none") }

func (s *Settings) flag(name string) phrase.Setting { return phrase.Setting{Name: Flag(s.Stock, name)} }

// gives reports whether there is a flag for one of the roles.
func (s *Settings) gives(roles ...Role) bool {
	return slices.ContainsFunc(roles, func(r Role) bool { return len(s.Columns[r]) > 0 })
}

// denies reports whether a role's flag says none.
func (s *Settings) denies(r Role) bool { return slices.ContainsFunc(s.Columns[r], IsNone) }

func (s *Settings) skips(n int) bool {
	return slices.ContainsFunc(s.Skip, func(r [2]int) bool { return r[0] <= n && n <= r[1] })
}

// Skips reports whether the user has left row n out.
func (t *Table) Skips(n int) bool { return t.settings != nil && t.settings.skips(n) }

// Find returns the column that a flag names: by header, else by letter or number.
// With none, it returns NoColumn.
func (t *Table) Find(name string) int {
	col := slices.IndexFunc(t.Columns, func(c Column) bool { return c.Header == name })
	if col < 0 {
		col = slices.IndexFunc(t.Columns, func(c Column) bool { return isNamed(c.Header, name) })
	}
	if n, ok := cells.Column(name); ok && col < 0 {
		col = n
	} else if col < 0 {
		col = words.Atoi(name) - 1
	}
	if col < 0 || col >= len(t.Columns) {
		return NoColumn
	}
	return col
}

// isNamed reports whether a flag's value names a header, with or without its unit.
func isNamed(header, name string) bool {
	key := words.Key(name)
	bare, _ := cutUnit(header)
	return header != "" && strings.EqualFold(header, name) ||
		key != "" && (key == words.Key(header) || key == words.Squeeze(bare))
}

// Handle returns how a flag names a column: by its letter, or by its number if
// another column has that letter for a header, as the legs of a bent bar have.
func (t *Table) Handle(col int) string {
	for _, handle := range []string{cells.Letter(col), strconv.Itoa(col + 1)} {
		if t.Find(handle) == col {
			return handle
		}
	}
	return t.Columns[col].Header
}

// Named returns the columns that a value of a role's flag names, or nil. The value
// may be FIRST:LAST for a range, and COL=VALUE for a role whose cells hold codes.
func (t *Table) Named(role Role, name string) (cols []int, value string) {
	first, last := name, name
	whole := slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Header == name })
	switch {
	case whole:
	case role.use().IsRange() && strings.Contains(name, ":"):
		first, last, _ = strings.Cut(name, ":")
	case role&(Grain|Rotate|Offcut) != 0:
		first, value, _ = strings.Cut(name, "=")
		last = first
	}
	for col, end := t.Find(first), t.Find(last); col != NoColumn && col <= end; col++ {
		cols = append(cols, col)
	}
	return cols, value
}

// byFlags proposes the columns that the settings name.
func byFlags(g *grid) (all []proposal) {
	for _, u := range uses {
		flag := g.settings.flag(u.Flag)
		for _, name := range g.settings.Columns[u.Role] {
			if IsNone(name) || u.Role == Offcut && strings.EqualFold(name, "all") {
				continue
			}
			named, value := g.Named(u.Role, name)
			if named == nil {
				return ask(Refuse(g.Top(), "%s %s names none of the columns %s", flag, cells.Quote(name), g.cols))
			}
			p := propose(u.Role, given, "a setting names it", g.cols[named[0]:][:len(named)]...)
			p.source, p.value = FromSettings, value
			all = append(all, p)
		}
	}
	return all
}
