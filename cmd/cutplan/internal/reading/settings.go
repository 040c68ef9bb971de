package reading

import (
	"slices"

	"example.com/cutplan/internal/measure"
)

// Settings are what the user has said about the tables on one side of a job: the
// pieces or the stock. The zero value reads a cut list by its own evidence.
type Settings struct {
	Stock      bool
	HeaderRow  int
	Skip       [][2]int // first and last rows
	SkipHidden bool
	// SkipStruck and ReadStruck say what a row that is struck through means.
	SkipStruck, ReadStruck bool
	Decimal                measure.Mark
	LastMark               measure.Mark // for a number that nothing else settles

	Panels  bool // the stock is sheets
	Thick   bool // a flag gives a sheet's thickness
	AllTurn bool // a flag lets the panels turn

	AmountUnit        measure.AmountUnit // of bare amounts; it makes a list's quantities amounts
	Weighed, Measured bool               // a flag gives the weight of one object, or its running length

	// Each names a column by header, letter or number, or is "none".
	Length, Quantity, Sets, Name, Price, Date, Include, Exclude string
	Materials, Ignore                                           []string
	Amount, Extra, Maximum, ExtraPercent, Weight, Run           string
	Width, Rotate                                               string
	Grain                                                       string // also COL=VALUE
	Offcut                                                      string // also COL=VALUE, or "all"
	// Each names columns as FIRST:LAST, or is "none".
	Periods, Sizes string
}

// Flag returns the spelling of a flag for the stock or for the pieces.
func Flag(stock bool, name string) string {
	if stock {
		return "--stock-" + name
	}
	return "--" + name
}

func (s *Settings) flag(name string) string { return Flag(s.Stock, name) }

func (s *Settings) skips(n int) bool {
	return slices.ContainsFunc(s.Skip, func(r [2]int) bool { return r[0] <= n && n <= r[1] })
}
