package reading

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

const (
	unlimitedWords words.List = " unlimited infinite inf any ilimitado ilimitada illimite" +
		" illimitee unbegrenzt beliebig "
	pieceWords words.List = " x pc pcs pce pces piece pieces ea each off no nos nr un und unid unit units u ud uds" +
		" peca pecas pz pza pzas pieza piezas st stk stck stuck stuks szt ks kpl db buc adet bar bars roll rolls" +
		" reel reels шт 根 件 支 本 个 個 "
	currencyWords words.List = " eur euro euros usd gbp brl chf cad aud mxn r us руб "
)

var (
	errCount = errors.New("is not a whole number from 0 to 10¹²")
	errPrice = errors.New("is not a price")
)

// marks is what a table shows of its decimal mark.
type marks struct {
	point, comma bool
	byLength     bool // a length is among the evidence
	// large is set by a length like 975, beside which 1.840 looks like thousands,
	// and fine by one like 412.500 or 92.625, which does not.
	large, fine bool
	plainCount  bool         // some quantity is just digits
	applied     measure.Mark // the mark that decided a cell with two readings, if any did
}

// findMarks looks at the columns that hold measurements. Others are no evidence:
// an item numbered 1.2 says nothing of decimals.
func (t *rowReader) findMarks() {
	for col, h := range t.cols {
		counts := col == t.quantity || slices.Contains(t.spread, col)
		if !counts && col != t.length && t.Columns[col].Role&Width == 0 && col != t.price && !h.measures() {
			continue
		}
		for i := range t.body {
			if r := &t.body[i]; r.Text(col) != "" && !t.settings.skips(r.N) {
				// A total is too long to say what a piece's length looks like.
				length := t.Columns[col].Role&(Length|Width) != 0 &&
					(t.marks.fine || !strings.Contains(r.Cells[col], ".") || !slices.ContainsFunc(r.Cells, mayHoldTotalWord))
				t.marks.see(r.Cells[col], r.Kind(col), length, counts)
			}
		}
	}
}

func (m *marks) see(text string, k cells.Kind, length, count bool) {
	// Once a mark is known, only the other one, or a length, has anything to add.
	points, commas := strings.Count(text, "."), strings.Count(text, ",")
	known := (m.byLength || !length) && (m.point && commas == 0 && points < 2 || m.comma && points == 0 && commas < 2)
	if !known && k == cells.Typed {
		if mark := measure.Evidence(text); mark != measure.Unknown && isMeasurement(text) {
			m.point, m.comma = m.point || mark == measure.Point, m.comma || mark == measure.Comma
			m.byLength = m.byLength || length
		}
	}
	m.plainCount = m.plainCount || count && words.IsDigits(text)
	if length {
		number := strings.TrimRight(text, " cm")
		point := strings.IndexByte(number, '.')
		m.large = m.large || len(number) >= 3 && words.IsDigits(number)
		m.fine = m.fine || point >= 3 || point == 2 && !strings.HasSuffix(number, "0")
	}
}

func isMeasurement(text string) bool {
	if isLength(text) {
		return true
	}
	number, suffix := measure.CutNumber(text)
	if _, isAmount := measure.ParseAmountUnit(suffix); isAmount {
		text = number
	}
	_, err := ParsePrice(text, measure.Unknown)
	return err == nil
}

// settle returns the mark for a cell with two readings, such as 1.840, or Unknown.
func (t *rowReader) settle(text string, col int) measure.Mark {
	m, own := &t.marks, measure.Point
	if strings.Contains(text, ",") {
		own = measure.Comma
	}
	side := t.Columns[col].Role&(Length|Width) != 0
	l, err := measure.ParseLength(text, own)
	if number, _ := measure.CutNumber(text); err != nil && !side && col != t.price { // 3,200 kg
		l, _ = measure.ParseLength(number, own)
	}
	unit, length := cmp.Or(l.Unit, t.cols[col].unit), side || col == t.inches
	if m.point != m.comma {
		shown := measure.Point
		if m.comma {
			shown = measure.Comma
		}
		// Another column's habit is too little to make a speck of 1,840 beside 975.
		if !length || shown != own || m.byLength || !m.large || strings.IndexAny(text, ".,") > 1 {
			return shown
		}
	}
	inches := length && unit == measure.Inch && own == measure.Point // nobody counts inches in thousands
	if !m.comma && (inches || t.Sheet.Dialect.Separator == "," && t.suitsPoint(l, own, col, unit)) {
		return measure.Point
	}
	return t.settings.LastMark
}

// suitsPoint reports whether a cell makes sense with a decimal point, which is the
// mark wherever commas separate cells. l is the cell with its own mark as decimal.
func (t *rowReader) suitsPoint(l measure.Length, own measure.Mark, col int, unit measure.Unit) bool {
	thousands, side := t.marks.large || unit == measure.Millimetre, t.Columns[col].Role&(Length|Width) != 0
	switch {
	case col == t.price:
		return true
	case !side && own == measure.Point: // a quantity: 6.000
		return !t.marks.plainCount
	case !side: // 1,200 or 1,000
		return t.marks.plainCount || l.Value != nil && !l.Value.IsInt()
	case l.Value == nil:
		return false
	case own == measure.Point:
		return !thousands || t.marks.fine && (unit != measure.Millimetre || Roughly(l.Value) >= 10)
	}
	// 1,840 and 12,500 are thousands; 92,625 and 412,500 may not be.
	x := Roughly(l.Value)
	return thousands && (x < 10 || x < 100 && (unit == measure.Millimetre || 100%l.Value.Denom().Int64() == 0))
}

// parseCell reads a cell with the table's decimal mark.
func parseCell[T any](t *rowReader, r *cells.Row, col int, parse func(string, measure.Mark) (T, error)) (T, error) {
	text, mark := r.Text(col), t.settings.Decimal
	if r.Kind(col) == cells.Number {
		mark = measure.Point
	}
	value, err := parse(text, mark)
	if isBroken(r, col) {
		return value, t.broken(r, col)
	}
	if errors.Is(err, measure.ErrAmbiguous) {
		mark = t.settle(text, col)
		if mark != measure.Unknown {
			t.marks.applied = mark
			value, err = parse(text, mark)
		}
	}
	switch {
	case err == nil:
		return value, nil
	case errors.Is(err, measure.ErrTooLong):
		return value, TooLarge(t.Cell(r.N, col), measure.MaxChars, "characters for a number")
	case errors.Is(err, measure.ErrAmbiguous):
		return value, t.Ambiguous(r, col)
	case t.settings.Decimal != measure.Unknown && measure.Evidence(text) != measure.Unknown &&
		measure.Evidence(text) != mark:
		return value, Refuse(t.Cell(r.N, col), "%s does not agree with %s %s", cells.Quote(text),
			t.settings.flag("decimal"), mark)
	}
	return value, Refuse(t.Cell(r.N, col), "%s %v", cells.Quote(text), err).Or(t.leaveOut(r.N))
}

// broken refuses a cell that holds no value.
func (t *Table) broken(r *cells.Row, col int) error {
	if r.Kind(col) == cells.Uncomputed {
		return Refuse(t.Cell(r.N, col),
			"the formula %s was saved without its value; open the workbook and save it again", cells.Quote(r.Text(col)))
	}
	return Refuse(t.Cell(r.N, col), "the cell holds the error %s, and no value", cells.Quote(r.Text(col))).
		Or(t.leaveOut(r.N))
}

// Ambiguous asks about a number with two readings.
func (t *Table) Ambiguous(r *cells.Row, col int) error {
	return Refuse(t.Cell(r.N, col), "%s", TwoReadings(r.Text(col))).
		Or(t.Choose("read a decimal point", "decimal", "point"), t.Choose("read a decimal comma", "decimal", "comma"))
}

// TwoReadings spells out an ambiguous number.
func TwoReadings(text string) string {
	digits := strings.TrimFunc(text, func(r rune) bool { return !unicode.IsDigit(r) })
	point, errPoint := measure.ParseNumber(digits, measure.Point)
	comma, errComma := measure.ParseNumber(digits, measure.Comma)
	if errPoint != nil || errComma != nil {
		return cells.Quote(text) + " has two readings"
	}
	return fmt.Sprintf("%s is %s with a decimal point and %s with a decimal comma", cells.Quote(text),
		measure.Text(point), measure.Text(comma))
}

// ParseCount reads a quantity such as 6, 6.00, 6 pcs or x6.
func ParseCount(text string, mark measure.Mark) (int64, error) {
	if len(text) < 10 && words.IsDigits(text) {
		return int64(words.Atoi(text)), nil
	}
	if end := strings.LastIndexAny(text, "0123456789") + 1; end > 0 && pieceWords.Has(words.Key(text[end:])) {
		text = text[:end]
	}
	r, err := measure.ParseNumber(strings.Trim(text, "xX× "), mark)
	switch {
	case errors.Is(err, measure.ErrAmbiguous), errors.Is(err, measure.ErrTooLong):
		return 0, err
	case err != nil || !r.IsInt() || !r.Num().IsInt64() || r.Num().Int64() > MaxAmount:
		return 0, errCount
	}
	return r.Num().Int64(), nil
}

// IsUnlimited tells the words for stock without limit.
func IsUnlimited(text string) bool {
	return text == "∞" || text == "*" || !words.IsDigits(text) && unlimitedWords.Has(words.Key(text))
}

// ParsePrice reads an amount with or without its currency: 140.50, R$ 28,90 or 310,- €.
func ParsePrice(text string, mark measure.Mark) (*big.Rat, error) {
	start := strings.IndexAny(text, "0123456789.,")
	end := strings.LastIndexAny(text, "0123456789") + 1
	if start < 0 || end <= start || strings.ContainsAny(text[:start], "-−(") || strings.Contains(text[end:], "%") {
		return nil, errPrice
	}
	for _, word := range words.Fold(text[:start] + " " + text[end:]) {
		if !currencyWords.Has(word) {
			return nil, errPrice
		}
	}
	r, err := measure.ParseNumber(text[start:end], mark)
	if err != nil && !errors.Is(err, measure.ErrAmbiguous) {
		return nil, errPrice
	}
	return r, err
}

// Roughly returns a number for judging whether it makes sense.
func Roughly(r *big.Rat) float64 {
	top, _ := r.Num().Float64()
	if r.IsInt() {
		return top
	}
	bottom, _ := r.Denom().Float64()
	return top / bottom
}
