package table

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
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

func itemSide(opt Options) (*side, error) {
	s := &side{sheets: opt.Sheet, Settings: reading.Settings{
		HeaderRow: opt.HeaderRow, SkipHidden: opt.SkipHidden,
		Length: opt.LengthColumn, Quantity: opt.QuantityColumn, Sets: opt.SetsColumn, Name: opt.NameColumn, Materials: opt.MaterialColumn,
		Date: opt.DateColumn, Periods: opt.PeriodColumns, Sizes: opt.SizeColumns,
		Include: opt.IncludeColumn, Exclude: opt.ExcludeColumn, Ignore: opt.IgnoreColumn,
		Amount: opt.AmountColumn, Extra: opt.ExtraColumn, ExtraPercent: opt.ExtraPercentColumn, Maximum: opt.MaxQuantityColumn,
		Width: opt.WidthColumn, Grain: opt.GrainColumn, Rotate: opt.RotateColumn,
	}}
	switch s.separator = strings.ToLower(opt.Separator); s.separator {
	case "tab", `\t`:
		s.separator = "\t"
	case "space":
		s.separator = cells.Blanks
	case "comma":
		s.separator = ","
	case "semicolon":
		s.separator = ";"
	default:
		if len(s.separator) > 1 || strings.ContainsAny(s.separator, "\"\r\n") {
			return nil, reading.Refuse(reading.Named("--separator"), "%s is not one character, tab or space", cells.Quote(opt.Separator))
		}
	}
	return s, s.parse(opt, opt.Decimal, opt.SkipRows)
}

func stockSide(opt Options, listMark measure.Mark) (*side, error) {
	s := &side{sheets: opt.StockSheet, Settings: reading.Settings{
		Stock: true, HeaderRow: opt.StockHeaderRow, SkipHidden: opt.SkipHidden, LastMark: listMark,
		Length: opt.StockLengthColumn, Quantity: opt.StockQuantityColumn, Sets: opt.StockSetsColumn, Name: opt.StockNameColumn,
		Materials: opt.StockMaterialColumn, Price: opt.StockPriceColumn,
		Date: opt.StockDateColumn, Periods: opt.StockPeriodColumns, Sizes: opt.StockSizeColumns,
		Include: opt.StockIncludeColumn, Exclude: opt.StockExcludeColumn, Ignore: opt.StockIgnoreColumn,
		Offcut: opt.StockOffcutColumn, Weight: opt.StockWeightColumn, Run: opt.StockRunColumn, Width: opt.StockWidthColumn, Grain: opt.StockGrainColumn,
	}}
	return s, s.parse(opt, opt.StockDecimal, opt.StockSkipRows)
}

// forSheet lifts the flags that describe another stock table from a table of
// offcuts in the command's own layout.
func (s *side) forSheet(sh *cells.Sheet, several bool) *reading.Settings {
	if !several || !isOwnOffcuts(sh) {
		return &s.Settings
	}
	own := &reading.Settings{Stock: true, Decimal: measure.Point}
	if slices.ContainsFunc(sh.Rows[1:], func(r cells.Row) bool { return strings.Contains(r.Text(1)+r.Text(2), ",") }) || sh.Dialect.Separator == ";" {
		own.Decimal, own.LastMark = s.Decimal, s.LastMark // saved again by a spreadsheet
	}
	if reading.IsNone(s.Offcut) {
		own.Offcut = s.Offcut
	}
	if slices.ContainsFunc(s.Materials, reading.IsNone) {
		own.Materials = s.Materials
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
	sheets := strings.HasPrefix(first.Text(2), "Width") && first.Text(3) == "Quantity" && first.Text(len(first.Cells)-1) == "Offcut"
	return first.Text(0) == "Name" && strings.HasPrefix(first.Text(1), "Length") && (first.Text(2) == "Quantity" || sheets) &&
		(len(sh.Rows) == 1 || strings.HasPrefix(sh.Rows[1].Text(0), "Offcut "))
}

func (s *side) parse(opt Options, decimal, skipRows string) (err error) {
	if s.SkipStruck, s.ReadStruck = opt.StruckRows == "skip", opt.StruckRows == "read"; opt.StruckRows != "" && s.SkipStruck == s.ReadStruck {
		return reading.Refuse(reading.Named("--struck-rows"), "%s is neither skip nor read", cells.Quote(opt.StruckRows))
	}
	s.Weighed, s.Measured = opt.StockWeight != "", opt.StockRun != ""
	if s.AmountUnit, _ = measure.ParseAmountUnit(opt.AmountUnit); s.AmountUnit == measure.NoAmount && opt.AmountUnit != "" {
		return reading.Refuse(reading.Named("--amount-unit"), "%s is not kg, t, lb, m, km, ft or yd", cells.Quote(opt.AmountUnit))
	}
	if s.Decimal, err = parseMark(reading.Flag(s.Stock, "decimal"), decimal); err != nil {
		return err
	}
	for part := range strings.FieldsFuncSeq(skipRows, func(r rune) bool { return r == ',' || r == ' ' }) {
		first, last, isRange := strings.Cut(part, "-")
		if !isRange {
			last = first
		}
		if words.Atoi(first) < 1 || words.Atoi(last) < words.Atoi(first) {
			return reading.Refuse(reading.Named(reading.Flag(s.Stock, "skip-rows")), "%s is not a list of rows like 7,12-15", cells.Quote(skipRows))
		}
		s.Skip = append(s.Skip, [2]int{words.Atoi(first), words.Atoi(last)})
	}
	return nil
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
	return 0, reading.Refuse(reading.Named(flag), "%s is neither point nor comma", cells.Quote(text))
}
