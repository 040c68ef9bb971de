package table

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// side holds the options for one side of a job: the pieces or the stock.
type side struct {
	reading.Settings
	sheets    []string
	separator string
}

// newSide parses the options for the stock, or for the pieces.
func newSide(opt Options, over Overrides, stock bool) (s *side, err error) {
	s = &side{sheets: opt.Sheet, Settings: reading.Settings{
		Stock: stock, HeaderRow: opt.HeaderRow, SkipHidden: opt.SkipHidden, StruckRows: opt.StruckRows,
		OtherTables: opt.OtherTables,
		Weighed:     opt.StockWeight != "", Measured: opt.StockRun != "", Kerf: over.Kerf, Trim: over.Trim,
		MaxPieces: over.MaxPieces, SetupCost: over.SetupCost, MinRun: over.MinRun, UnderDelivery: opt.UnderDelivery,
		Columns: map[reading.Role][]string{},
	}}
	decimal, skipRows, unit, unitFlag := opt.Decimal, opt.SkipRows, opt.ListUnit, "list-unit"
	if stock {
		s.sheets, s.HeaderRow = opt.StockSheet, opt.StockHeaderRow
		decimal, skipRows, unit, unitFlag = opt.StockDecimal, opt.StockSkipRows, opt.StockUnit, "stock-unit"
	} else if s.separator, err = parseSeparator(opt.Separator); err != nil {
		return nil, err
	}
	given := phrase.Given(&opt)
	for _, u := range reading.Uses() {
		if stock && u.Stock || !stock && u.List {
			s.Columns[u.Role] = given[reading.Flag(stock, u.Flag)]
		}
	}
	for _, flag := range []string{"struck-rows", "other-tables"} {
		if action := given[flag]; action != nil && action[0] != "skip" && action[0] != "read" {
			return nil, reading.Refuse(reading.InSetting(flag, ""), "%s is neither skip nor read",
				cells.Quote(action[0]))
		}
	}
	s.AmountUnit, _ = measure.ParseAmountUnit(opt.AmountUnit)
	if s.AmountUnit == measure.NoAmount && opt.AmountUnit != "" {
		return nil, reading.Refuse(reading.InSetting("amount-unit", ""), "%s is not kg, t, lb, m, km, ft or yd",
			cells.Quote(opt.AmountUnit))
	}
	s.JobUnit, _ = measure.ParseUnit(opt.Unit) // the builder refuses a wrong one
	var errUnit, errMark, errRows error
	s.Unit, errUnit = parseUnitFlag(unitFlag, unit)
	s.Decimal, errMark = parseMark(reading.Flag(stock, "decimal"), decimal)
	s.Skip, errRows = parseRows(reading.Flag(stock, "skip-rows"), skipRows)
	return s, cmp.Or(errUnit, errMark, errRows)
}

func parseSeparator(text string) (string, error) {
	named := map[string]string{"tab": "\t", `\t`: "\t", "space": cells.Blanks, "comma": ",", "semicolon": ";"}
	sep := cmp.Or(named[strings.ToLower(text)], strings.ToLower(text))
	if len(sep) > 1 || strings.ContainsAny(sep, "\"\r\n") {
		return "", reading.Refuse(reading.InSetting("separator", ""), "%s is not one character, tab or space",
			cells.Quote(text))
	}
	return sep, nil
}

func parseRows(flag, text string) (rows [][2]int, err error) {
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ' ' }) {
		first, last, isRange := strings.Cut(part, "-")
		if !isRange {
			last = first
		}
		if words.Atoi(first) < 1 || words.Atoi(last) < words.Atoi(first) {
			return nil, reading.Refuse(reading.InSetting(flag, ""), "%s is not a list of rows like 7,12-15",
				cells.Quote(text))
		}
		rows = append(rows, [2]int{words.Atoi(first), words.Atoi(last)})
	}
	return rows, nil
}

// forSheet lifts the flags that describe another table from one in the command's own layout.
func (s *side) forSheet(sh *cells.Sheet, several bool) *reading.Settings {
	if own := s.ForCarried(sh); own != nil {
		return own
	}
	if !several || !isOwnOffcuts(sh) {
		return &s.Settings
	}
	own := &reading.Settings{Stock: true, Decimal: measure.Point, Columns: map[reading.Role][]string{}}
	hasComma := func(r cells.Row) bool { return strings.Contains(r.Text(1)+r.Text(2), ",") }
	if slices.ContainsFunc(sh.Rows[1:], hasComma) || sh.Dialect.Separator == ";" {
		own.Decimal, own.LastMark = s.Decimal, s.LastMark // saved again by a spreadsheet
	}
	for _, role := range []reading.Role{reading.Offcut, reading.Material} {
		if slices.ContainsFunc(s.Columns[role], reading.IsNone) {
			own.Columns[role] = s.Columns[role]
		}
	}
	return own
}

// asPanels returns the settings that would hold if the stock turned out to be sheets.
func (s *side) asPanels() *reading.Settings {
	settings := s.Settings
	settings.Panels = true
	return &settings
}

func isOwnOffcuts(sh *cells.Sheet) bool {
	first := &sh.Rows[0]
	sheets := strings.HasPrefix(first.Text(2), "Width") && first.Text(3) == "Quantity" &&
		slices.Contains(first.Cells, "Offcut")
	return first.Text(0) == "Name" && strings.HasPrefix(first.Text(1), "Length") &&
		(first.Text(2) == "Quantity" || sheets) &&
		(len(sh.Rows) == 1 || strings.HasPrefix(sh.Rows[1].Text(0), "Offcut "))
}

func parseMark(flag, text string) (measure.Mark, error) {
	switch strings.ToLower(text) {
	case "":
		return measure.Unknown, nil
	case "point", "dot", ".":
		return measure.Point, nil
	case "comma", ",":
		return measure.Comma, nil
	}
	return 0, reading.Refuse(reading.InSetting(flag, ""), "%s is neither point nor comma", cells.Quote(text))
}
