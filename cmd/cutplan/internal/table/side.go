package table

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/measure"
)

// side holds the options for one side of a job: the pieces or the stock.
type side struct {
	stock     bool
	sheets    []string
	separator string
	headerRow int
	skip      [][2]int // first and last rows
	decimal   measure.Mark
	listMark  measure.Mark // for stock, --decimal: the last resort

	length, quantity, name, price, date, periods string
	materials                                    []string

	skipHidden bool
}

// flag returns this side's spelling of a flag.
func (s *side) flag(name string) string {
	if s.stock {
		return "--stock-" + name
	}
	return "--" + name
}

func (s *side) skips(n int) bool {
	return slices.ContainsFunc(s.skip, func(r [2]int) bool { return r[0] <= n && n <= r[1] })
}

func itemSide(opt Options) (*side, error) {
	s := &side{
		sheets: opt.Sheet, headerRow: opt.HeaderRow, skipHidden: opt.SkipHidden,
		length: opt.LengthColumn, quantity: opt.QuantityColumn, name: opt.NameColumn,
		date: opt.DateColumn, periods: opt.PeriodColumns, materials: opt.MaterialColumn,
	}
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
			return nil, refuse("--separator", "%s is not one character, tab or space", quote(opt.Separator))
		}
	}
	return s, s.parse(opt.Decimal, opt.SkipRows)
}

func stockSide(opt Options, listMark measure.Mark) (*side, error) {
	s := &side{
		stock: true, sheets: opt.StockSheet, headerRow: opt.StockHeaderRow, skipHidden: opt.SkipHidden, listMark: listMark,
		length: opt.StockLengthColumn, quantity: opt.StockQuantityColumn, name: opt.StockNameColumn, price: opt.StockPriceColumn,
		date: opt.StockDateColumn, periods: opt.StockPeriodColumns, materials: opt.StockMaterialColumn,
	}
	return s, s.parse(opt.StockDecimal, opt.StockSkipRows)
}

func (s *side) parse(decimal, skipRows string) (err error) {
	if s.decimal, err = parseMark(s.flag("decimal"), decimal); err != nil {
		return err
	}
	for part := range strings.FieldsFuncSeq(skipRows, func(r rune) bool { return r == ',' || r == ' ' }) {
		first, last, isRange := strings.Cut(part, "-")
		if !isRange {
			last = first
		}
		if atoi(first) < 1 || atoi(last) < atoi(first) {
			return refuse(s.flag("skip-rows"), "%s is not a list of rows like 7,12-15", quote(skipRows))
		}
		s.skip = append(s.skip, [2]int{atoi(first), atoi(last)})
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
	return 0, refuse(flag, "%s is neither point nor comma", quote(text))
}
