package reading

import (
	"math/big"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// Ceiling is the most of a row that may be cut, over all periods; or, as a Floor, the least.
type Ceiling struct {
	Value *big.Rat
	// InPieces is set if Value counts pieces, and else it is in the unit of the order.
	InPieces bool
	// Beyond is set if Value is the distance from the order, and else it includes the order.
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

var bothWays = strings.NewReplacer("+/-", "-", "+ / -", "-", "-/+", "-", "+-", "-", "±", "-", "−", "-", "–", "-")

// lowerPart returns what a tolerance allows downwards: 5% of -5/+10%, 5 of ±5, and 0 of +5% or 5%.
func lowerPart(text string) string {
	before, lower, signed := strings.Cut(bothWays.Replace(norm.NFKC.String(text)), "-")
	isRange := words.HasDigit(before) && !strings.Contains(before, "+") // 0-5%
	if !signed || isRange {
		return "0"
	}
	lower, upper, _ := strings.Cut(lower, "+")
	lower = strings.Trim(lower, "/ ")
	if _, own := measure.CutNumber(lower); own == "" {
		_, unit := measure.CutNumber(upper)
		return lower + unit
	}
	return lower
}

func hasBothSigns(text string) bool {
	return strings.Contains(signs.Replace(text), "+") && strings.Contains(bothWays.Replace(text), "-")
}

// unsigned is for a column in which every figure points downwards.
func unsigned(text string) string { return strings.TrimLeft(bothWays.Replace(text), "- ") }

// leeway is a way to read a cell that bounds an order from one side.
type leeway struct {
	col        int
	part       func(string) string // the cell's text for that side
	isLimit    bool                // the figure includes the order
	percentage bool                // a bare figure is one
}

// readCeiling reads how much more than its order a row accepts.
func (rr *rowReader) readCeiling(e *Entry) error {
	if rr.extra == NoColumn {
		return nil
	}
	role := rr.Columns[rr.extra].Role
	c, err := rr.readLeeway(e, leeway{rr.extra, upperPart, role&Maximum != 0, role&ExtraPercent != 0})
	if c != nil && !c.Beyond && c.InPieces == (e.Order == nil) && c.Value.Cmp(e.Ordered()) < 0 {
		return Refuse(rr.Cell(e.Row.N, rr.extra), "the maximum %s is less than the %s ordered",
			cells.Quote(e.Row.Text(rr.extra)), measure.Text(e.Ordered())).Or(rr.Give(0, rr.extra))
	}
	e.Ceiling = c
	return err
}

// readFloor reads how much less it accepts: from a column of its own, or else from a tolerance.
func (rr *rowReader) readFloor(e *Entry) (err error) {
	var side leeway
	switch {
	case rr.under != NoColumn:
		terms, _ := words.Terms(rr.cols[rr.under].words)
		percentage := isPercentage(rr.cols[rr.under].text) || terms.Any(words.Percent)
		side = leeway{rr.under, unsigned, terms.Any(words.Least), percentage}
	case rr.settings.UnderDelivery && rr.extra != NoColumn && rr.Columns[rr.extra].Role&Maximum == 0:
		side = leeway{rr.extra, lowerPart, false, rr.Columns[rr.extra].Role&ExtraPercent != 0}
		// The signs of a bare figure may stand in its header, or in a workbook's format.
		bare := !strings.ContainsAny(e.Row.Text(rr.extra), "+±-−–")
		if bare && (hasBothSigns(rr.cols[rr.extra].text) || hasBothSigns(e.Row.Shown(rr.extra))) {
			side.part = unsigned
		}
	default:
		return nil
	}
	e.Floor, err = rr.readLeeway(e, side)
	return err
}

// readLeeway returns nil for a cell that sets no bound.
func (rr *rowReader) readLeeway(e *Entry, side leeway) (*Ceiling, error) {
	r, col := e.Row, side.col
	if isBlank(r.Text(col)) || isNothing(rr.lengthText(r)) && rr.inches == NoColumn {
		return nil, nil
	}
	at := rr.Cell(r.N, col)
	value, err := parseCell(rr, r, col, func(text string, mark measure.Mark) (*big.Rat, error) {
		number, _ := measure.CutNumber(side.part(text))
		return measure.ParseNumber(number, mark)
	})
	if err != nil {
		return nil, err
	}
	suffix := r.Unit(col)
	if suffix == "" {
		_, suffix = measure.CutNumber(side.part(r.Text(col)))
	}
	suffix = strings.Trim(suffix, "±+/- ")
	c := &Ceiling{Value: value, InPieces: e.Order == nil, Beyond: !side.isLimit}
	unit, isAmount := measure.ParseAmountUnit(suffix)
	if suffix == "" {
		unit = headerAmount(rr.cols[col])
	}
	terms, _ := words.Terms(rr.cols[col].words)
	switch {
	case side.isLimit && value.Sign() == 0: // as programs write a limit that was not set
		return nil, nil
	case isPercentage(suffix) && (!side.isLimit || col == rr.under), suffix == "" && side.percentage:
		if !r.IsPercent(col) {
			value.Quo(value, big.NewRat(100, 1))
		}
		c.Share = true
	case suffix != "" && !isAmount && !pieceWords.Has(words.Key(suffix)),
		unit != measure.NoAmount && (e.Order == nil || unit.In(e.Order.Unit) == nil):
		return nil, Refuse(at, "%s is neither a percentage nor in the unit of the quantity", cells.Quote(r.Shown(col))).
			Or(rr.Give(0, col))
	case unit != measure.NoAmount:
		value.Mul(value, unit.In(e.Order.Unit))
	case e.Order == nil || suffix != "" || terms.Any(words.Pieces):
		c.InPieces = true
		if !value.IsInt() {
			return nil, Refuse(at, "%s %v", cells.Quote(r.Text(col)), errCount).Or(rr.Give(0, col))
		}
	}
	if rr.bySize && !c.Share && value.Sign() > 0 && e.sizes() != 1 {
		return nil, Refuse(at, "the row does not say of which size more may be cut; give each size its own row").
			Or(rr.Give(0, col))
	}
	return c, nil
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
