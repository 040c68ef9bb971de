package table

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode"

	"example.com/cutplan/cmd/cutplan/internal/measure"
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
func (t *table) findMarks() {
	for col, h := range t.headings {
		counts := col == t.quantity || slices.Contains(t.periods, col)
		if !counts && col != t.length && col != t.price && !h.measures() {
			continue
		}
		for i := range t.body {
			if r := &t.body[i]; r.cell(col) != "" && !t.side.skips(r.n) {
				// A total is too long to say what a piece's length looks like.
				length := col == t.length && (t.marks.fine || !strings.Contains(r.cells[col], ".") || !slices.ContainsFunc(r.cells, mayHoldTotalWord))
				t.marks.see(r.cells[col], r.kind(col), length, counts)
			}
		}
	}
}

func (m *marks) see(text string, k kind, length, count bool) {
	if mark := measure.Evidence(text); mark != measure.Unknown && k == typed && isMeasurement(text) {
		m.point, m.comma = m.point || mark == measure.Point, m.comma || mark == measure.Comma
		m.byLength = m.byLength || length
	}
	m.plainCount = m.plainCount || count && isDigits(text)
	if length {
		number := strings.TrimRight(text, " cm")
		point := strings.IndexByte(number, '.')
		m.large = m.large || len(number) >= 3 && isDigits(number)
		m.fine = m.fine || point >= 3 || point == 2 && !strings.HasSuffix(number, "0")
	}
}

func isMeasurement(text string) bool {
	if isLength(text) {
		return true
	}
	_, err := parsePrice(strings.TrimSuffix(text, "kg"), measure.Unknown)
	return err == nil
}

// settle returns the mark for a cell with two readings, such as 1.840, or Unknown.
func (t *table) settle(text string, col int) measure.Mark {
	m, own := &t.marks, measure.Point
	if strings.Contains(text, ",") {
		own = measure.Comma
	}
	l, _ := measure.ParseLength(text, own)
	unit, length := cmp.Or(l.Unit, t.headings[col].unit), col == t.length || col == t.inches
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
	if !m.comma && (inches || t.sep == "," && t.suitsPoint(l, own, col, unit)) {
		return measure.Point
	}
	return t.side.listMark
}

// suitsPoint reports whether a cell makes sense with a decimal point, which is the
// mark wherever commas separate cells. l is the cell with its own mark as decimal.
func (t *table) suitsPoint(l measure.Length, own measure.Mark, col int, unit measure.Unit) bool {
	thousands := t.marks.large || unit == measure.Millimetre
	switch {
	case col == t.price:
		return true
	case col != t.length && own == measure.Point: // a quantity: 6.000
		return !t.marks.plainCount
	case col != t.length: // 1,200 or 1,000
		return t.marks.plainCount || l.Value != nil && !l.Value.IsInt()
	case l.Value == nil:
		return false
	case own == measure.Point:
		return !thousands || t.marks.fine && (unit != measure.Millimetre || roughly(l.Value) >= 10)
	}
	// 1,840 and 12,500 are thousands; 92,625 and 412,500 may not be.
	x := roughly(l.Value)
	return thousands && (x < 10 || x < 100 && (unit == measure.Millimetre || 100%l.Value.Denom().Int64() == 0))
}

// parseCell reads a cell with the table's decimal mark.
func parseCell[T any](t *table, r *row, col int, parse func(string, measure.Mark) (T, error)) (T, error) {
	text, mark := r.cell(col), t.side.decimal
	if r.kind(col) == numeric {
		mark = measure.Point
	}
	value, err := parse(text, mark)
	if errors.Is(err, measure.ErrAmbiguous) {
		if mark = t.settle(text, col); mark != measure.Unknown {
			t.marks.applied = mark
			value, err = parse(text, mark)
		}
	}
	switch {
	case err == nil:
		return value, nil
	case r.kind(col) == uncomputed:
		return value, refuse(t.cellAt(r, col), "the formula %s was saved without its value; open the workbook and save it again", quote(text))
	case errors.Is(err, measure.ErrTooLong):
		return value, tooLarge(t.cellAt(r, col), measure.MaxChars, "characters for a number")
	case errors.Is(err, measure.ErrAmbiguous):
		return value, t.ambiguousNumber(r, col)
	case t.side.decimal != measure.Unknown && measure.Evidence(text) != measure.Unknown && measure.Evidence(text) != mark:
		return value, refuse(t.cellAt(r, col), "%s does not agree with %s %s", quote(text), t.side.flag("decimal"), mark)
	}
	return value, refuse(t.cellAt(r, col), "%s %v; correct it, or leave the row out with %s %d", quote(text), err, t.side.flag("skip-rows"), r.n)
}

func (t *table) ambiguousNumber(r *row, col int) error {
	return refuse(t.cellAt(r, col), "%s; settle it with %[2]s point or %[2]s comma", twoReadings(r.cell(col)), t.side.flag("decimal"))
}

// twoReadings spells out an ambiguous number.
func twoReadings(text string) string {
	digits := strings.TrimFunc(text, func(r rune) bool { return !unicode.IsDigit(r) })
	point, errPoint := measure.ParseNumber(digits, measure.Point)
	comma, errComma := measure.ParseNumber(digits, measure.Comma)
	if errPoint != nil || errComma != nil {
		return quote(text) + " has two readings"
	}
	return fmt.Sprintf("%s is %s with a decimal point and %s with a decimal comma", quote(text), measure.Text(point), measure.Text(comma))
}

// parseCount reads a quantity such as 6, 6.00, 6 pcs or x6.
func parseCount(text string, mark measure.Mark) (int64, error) {
	if len(text) < 10 && isDigits(text) {
		return int64(atoi(text)), nil
	}
	if end := strings.LastIndexAny(text, "0123456789") + 1; end > 0 && pieceWords.has(squeeze(fold(text[end:]))) {
		text = text[:end]
	}
	r, err := measure.ParseNumber(strings.Trim(text, "xX× "), mark)
	switch {
	case errors.Is(err, measure.ErrAmbiguous), errors.Is(err, measure.ErrTooLong):
		return 0, err
	case err != nil || !r.IsInt() || !r.Num().IsInt64() || r.Num().Int64() > maxAmount:
		return 0, errCount
	}
	return r.Num().Int64(), nil
}

func isUnlimited(text string) bool {
	return text == "∞" || text == "*" || !isDigits(text) && unlimitedWords.has(squeeze(fold(text)))
}

// parsePrice reads an amount with or without its currency: 140.50, R$ 28,90 or 310,- €.
func parsePrice(text string, mark measure.Mark) (*big.Rat, error) {
	start := strings.IndexAny(text, "0123456789.,")
	end := strings.LastIndexAny(text, "0123456789") + 1
	if start < 0 || end <= start || strings.ContainsAny(text[:start], "-−(") || strings.Contains(text[end:], "%") {
		return nil, errPrice
	}
	for _, word := range fold(text[:start] + " " + text[end:]) {
		if !currencyWords.has(word) {
			return nil, errPrice
		}
	}
	r, err := measure.ParseNumber(text[start:end], mark)
	if err != nil && !errors.Is(err, measure.ErrAmbiguous) {
		return nil, errPrice
	}
	return r, err
}
