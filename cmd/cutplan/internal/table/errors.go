package table

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/plain"
)

// The limits on tables; docs/spreadsheets.md lists them for users.
const (
	maxPeriods    = 2_000
	maxDates      = 10_000    // before they are grouped
	maxJobCells   = 4_000_000 // different parts × periods
	maxMaterials  = 2_000
	maxPlaces     = 9 // decimal places of a length in the job's unit
	maxLabelBytes = 4000
	maxAmount     = 1_000_000_000_000
)

// refuse returns bad input at a place, such as a cell or a flag.
func refuse(place, format string, args ...any) error {
	return &cutting.InputError{Msg: plain.Line(place + ": " + fmt.Sprintf(format, args...))}
}

// tooLarge returns bad input for passing a limit of so many things.
func tooLarge(place string, limit int64, things string) error {
	return &cutting.InputError{Msg: plain.Line(fmt.Sprintf("%s: past the limit of %d %s", place, limit, things)), Limit: true}
}

func quote(s string) string { return cells.Quote(s) }

// list joins the first few of some texts, and counts the rest.
func list(texts []string) string {
	const shown = 8
	if len(texts) <= shown {
		return strings.Join(texts, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(texts[:shown], ", "), len(texts)-shown)
}

func plural(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.FormatInt(n, 10) + " " + noun
}

// notes collects what was understood, for standard error.
type notes []string

func (n *notes) add(format string, args ...any) {
	*n = append(*n, plain.Line(fmt.Sprintf(format, args...)))
}
