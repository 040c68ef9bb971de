package reading

import (
	"math/big"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// Ceiling is the most of a row that may be cut, over all periods.
type Ceiling struct {
	Value *big.Rat
	// InPieces is set if Value counts pieces, and else it is in the unit of the order.
	InPieces bool
	// Beyond is set if Value is what may be added to the order, and else it includes the order.
	Beyond bool
	// Share is set if Value is a share of the order: 1/10 for 10%.
	Share bool
}

var signs = strings.NewReplacer("+/-", "+", "+ / -", "+", "-/+", "+", "+-", "+", "±", "+", "−", "-", "–", "-")

// upperPart returns what a tolerance allows upwards: 10% of -5/+10%, 5 of ±5, and 0 of -5%.
func upperPart(text string) string {
	text = strings.TrimSpace(signs.Replace(norm.NFKC.String(text)))
	_, upper, signed := strings.Cut(text, "+")
	if !signed {
		if strings.HasPrefix(text, "-") {
			return "0"
		}
		return text
	}
	if end := strings.IndexAny(upper, "/-"); end >= 0 && strings.Contains(upper[end:], "-") ||
		end >= 0 && strings.Trim(upper[end:], "/0 %") == "" {
		_, own := measure.CutNumber(upper[:end])
		if _, unit := measure.CutNumber(upper); own == "" {
			return strings.TrimSpace(upper[:end]) + unit
		}
		upper = upper[:end]
	}
	return strings.TrimSpace(upper)
}

func parseUpper(text string, mark measure.Mark) (*big.Rat, error) {
	number, _ := measure.CutNumber(upperPart(text))
	return measure.ParseNumber(number, mark)
}

// readCeiling reads how much more than its order a row accepts.
func (rr *rowReader) readCeiling(e *Entry) error {
	r, col := e.Row, rr.extra
	if col == NoColumn || isBlank(r.Text(col)) || isNothing(rr.lengthText(r)) && rr.inches == NoColumn {
		return nil
	}
	at, role := rr.Cell(r.N, col), rr.Columns[col].Role
	value, err := parseCell(rr, r, col, parseUpper)
	if err != nil {
		return err
	}
	suffix := r.Unit(col)
	if suffix == "" {
		_, suffix = measure.CutNumber(upperPart(r.Text(col)))
	}
	suffix = strings.Trim(suffix, "±+/- ")
	ordered, c := e.Ordered(), &Ceiling{Value: value, InPieces: e.Order == nil, Beyond: role&Maximum == 0}
	unit, isAmount := measure.ParseAmountUnit(suffix)
	if suffix == "" {
		unit = headerAmount(rr.cols[col])
	}
	terms, _ := words.Terms(rr.cols[col].words)
	switch {
	case role&Maximum != 0 && value.Sign() == 0: // as programs write a maximum that was not set
		return nil
	case isPercentage(suffix) && role&Maximum == 0, suffix == "" && role&ExtraPercent != 0:
		if !r.IsPercent(col) {
			value.Quo(value, big.NewRat(100, 1))
		}
		c.Share = true
	case suffix != "" && !isAmount && !pieceWords.Has(words.Key(suffix)),
		unit != measure.NoAmount && (e.Order == nil || unit.In(e.Order.Unit) == nil):
		return Refuse(at, "%s is neither a percentage nor in the unit of the quantity", cells.Quote(r.Shown(col))).
			Or(rr.Give(0, col))
	case unit != measure.NoAmount:
		value.Mul(value, unit.In(e.Order.Unit))
	case e.Order == nil || suffix != "" || terms.Any(words.Pieces):
		c.InPieces = true
		if !value.IsInt() {
			return Refuse(at, "%s %v", cells.Quote(r.Text(col)), errCount).Or(rr.Give(0, col))
		}
	}
	switch {
	case !c.Beyond && c.InPieces == (e.Order == nil) && value.Cmp(ordered) < 0:
		return Refuse(at, "the maximum %s is less than the %s ordered", cells.Quote(r.Text(col)),
			measure.Text(ordered)).Or(rr.Give(0, col))
	case rr.bySize && !c.Share && value.Sign() > 0 && e.sizes() != 1:
		return Refuse(at, "the row does not say of which size more may be cut; give each size its own row").
			Or(rr.Give(0, col))
	}
	e.Ceiling = c
	return nil
}

// sizes returns how many of a row's quantities are above zero.
func (e *Entry) sizes() int {
	if e.Order != nil {
		return countFunc(e.Order.Amounts, func(a *big.Rat) bool { return a.Sign() > 0 })
	}
	return countFunc(e.Counts, func(n int64) bool { return n > 0 })
}

// isFiller reports whether a row orders nothing, but accepts some pieces.
func (e *Entry) isFiller() bool {
	return e.Ceiling != nil && !e.Ceiling.Share && e.Ceiling.Value.Sign() > 0 && e.sizes() == 0
}
