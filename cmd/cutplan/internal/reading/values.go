package reading

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

func (rr *rowReader) missing(r *cells.Row, col int, what string) error {
	return Refuse(rr.Cell(r.N, col), "the %s is missing", what).Or(rr.leaveOut(r.N))
}

func (rr *rowReader) readLength(e *Entry) (err error) {
	if rr.Panels {
		return rr.readSize(e)
	}
	r := e.Row
	dashed, isDashed := measure.ParseFeetDashInches(r.Text(rr.length))
	switch unit := cmp.Or(rr.sides[0].unit, rr.defaultUnit, rr.settings.JobUnit); {
	case isDashed && (unit == measure.Foot || unit == measure.Inch):
		e.Length, rr.dashed = dashed, append(rr.dashed, strconv.Itoa(r.N))
	case isDashed && rr.sides[0].unit == measure.None && !rr.Stock:
		return Refuse(rr.Cell(r.N, rr.length), "%s is a length only in feet and inches", cells.Quote(r.Text(rr.length))).
			Or(Offer("read it so", "list-unit", measure.Foot.String()), rr.leaveOut(r.N))
	case !isBlank(r.Text(rr.length)):
		if e.Length, err = parseCell(rr, r, rr.length, measure.ParseLength); err != nil {
			return err
		}
	case isBlank(r.Text(rr.inches)):
		return rr.missing(r, rr.length, "length")
	default:
		e.Length.Value = new(big.Rat)
	}
	if err := rr.giveUnit(&e.Length, r, rr.length); err != nil {
		return err
	}
	if err := rr.addInches(e); err != nil {
		return err
	}
	if e.Length.Noisy {
		rr.noisy++
	}
	if e.Length.Value.Sign() == 0 {
		return Refuse(rr.Cell(r.N, rr.length), "the length is zero").Or(rr.leaveOut(r.N))
	}
	return nil
}

// giveUnit gives a bare length the unit of its row, its column or the title.
func (rr *rowReader) giveUnit(l *measure.Length, r *cells.Row, col int) error {
	if unit := r.Unit(col); unit != "" && l.Unit == measure.None && strings.ContainsFunc(unit, isWordOrPercent) {
		return Refuse(rr.Cell(r.N, col),
			"the cell shows its number as %s, which is not a unit of length (known: mm, cm, m, in, ft)",
			cells.Quote(unit))
	}
	if text := r.Text(rr.unit); l.Unit == measure.None && text != "" {
		var ok bool
		l.Unit, ok = measure.ParseUnit(text)
		if !ok {
			return Refuse(rr.Cell(r.N, rr.unit), "%s is not a unit of length (known: mm, cm, m, in, ft)",
				cells.Quote(text))
		}
	}
	if l.Unit == measure.None {
		l.Unit = cmp.Or(rr.cols[col].unit, rr.defaultUnit)
	}
	return nil
}

func (rr *rowReader) addInches(e *Entry) error {
	if isBlank(e.Row.Text(rr.inches)) {
		return nil
	}
	l, err := parseCell(rr, e.Row, rr.inches, measure.ParseLength)
	if err != nil {
		return err
	}
	sum := new(big.Rat).Add(e.Length.In(measure.Inch), l.In(measure.Inch))
	e.Length = measure.Length{Value: sum, Unit: measure.Inch, Fraction: l.Fraction, FeetInches: true}
	return nil
}

func (rr *rowReader) readCounts(e *Entry) (err error) {
	r := e.Row
	if rr.byAmount {
		if err := rr.readOrder(e); err != nil {
			return err
		}
	}
	switch text := r.Text(rr.quantity); {
	case e.Order != nil:
	case len(rr.spread) > 0:
		e.Counts = make([]int64, len(rr.spread))
		if !rr.bySize {
			e.Stamp = 0
		}
		for i, col := range rr.spread {
			if i == 0 && rr.Stock && !rr.bySize && IsUnlimited(r.Text(col)) {
				e.Counts, e.Stamp = nil, -1
				return nil
			}
			if !isBlank(r.Text(col)) {
				if e.Counts[i], err = rr.count(r, col); err != nil {
					return err
				}
			}
		}
	case rr.quantity != NoColumn && isBlank(text) && (rr.isOneOfSeveral(r) || rr.offersFiller(r) || fillsAny(r, rr.added)):
		e.Counts = []int64{0}
	case rr.Stock && (text == "" || IsUnlimited(text)):
	case rr.countsInText() && !isCount(text):
		count, _, _ := cutCount(text)
		e.Counts = []int64{int64(words.Atoi(cmp.Or(count, "1")))}
	case rr.quantity == NoColumn:
		e.Counts = []int64{1}
	case text == "":
		return rr.missing(r, rr.quantity, "quantity")
	default:
		e.Counts = make([]int64, 1)
		if e.Counts[0], err = rr.count(r, rr.quantity); err != nil {
			return err
		}
	}
	if err := rr.addCounts(e); err != nil {
		return err
	}
	return rr.multiply(e)
}

// addCounts adds a row's further counts to its quantity.
func (rr *rowReader) addCounts(e *Entry) error {
	for _, col := range rr.added {
		if isBlank(e.Row.Text(col)) {
			continue
		}
		if e.Order != nil || len(rr.spread) > 0 {
			return Refuse(rr.Cell(e.Row.N, col), "pieces can be added only to a single count of pieces").
				Or(rr.Give(0, col))
		}
		more, err := rr.count(e.Row, col)
		if err != nil {
			return err
		}
		e.Counts[0] += more
	}
	return nil
}

// countsInText reports whether the quantities stand within names, as in "8x Slat".
func (rr *rowReader) countsInText() bool {
	return rr.quantity != NoColumn && rr.cols[rr.quantity].inText
}

// offersFiller reports whether a row's extra pieces can stand in for its quantity.
func (rr *rowReader) offersFiller(r *cells.Row) bool {
	text := r.Text(rr.extra)
	return !isNothing(text) && !isPercentage(text) && !isPercentage(r.Unit(rr.extra)) &&
		rr.Columns[rr.extra].Role&ExtraPercent == 0
}

// isOneOfSeveral reports whether the quantities were chosen from columns of
// periods or sizes, so that an empty cell is no fault.
func (rr *rowReader) isOneOfSeveral(r *cells.Row) bool {
	q := rr.cols[rr.quantity]
	sparse := func(c *column) bool { return c.isWhole() && len(c.texts) < len(rr.sample) && isCount(c.in(r)) }
	return q.Source == FromSettings && (isSpreadHeader(q.text) || rr.about(noTopic).any(sparse))
}

func (rr *rowReader) count(r *cells.Row, col int) (int64, error) {
	if unit := r.Unit(col); strings.ContainsFunc(unit, isWordOrPercent) && !pieceWords.Has(words.Key(unit)) {
		return 0, Refuse(rr.Cell(r.N, col), "%s is not a number of pieces", cells.Quote(r.Shown(col))).
			Or(rr.leaveOut(r.N))
	}
	return parseCell(rr, r, col, ParseCount)
}

func isWordOrPercent(r rune) bool { return unicode.IsLetter(r) || r == '%' }

// multiply turns the pieces of one assembly into those of all.
func (rr *rowReader) multiply(e *Entry) error {
	if rr.sets == NoColumn {
		return nil
	}
	if isBlank(e.Row.Text(rr.sets)) {
		return rr.missing(e.Row, rr.sets, "number of assemblies")
	}
	sets, err := rr.count(e.Row, rr.sets)
	for i, n := range e.Counts {
		if sets > 0 && n > MaxAmount/sets {
			return TooLarge(rr.At(e.Row.N), MaxAmount, "pieces of one part")
		}
		e.Counts[i] *= sets
		if e.Order != nil {
			e.Order.Amounts[i].Mul(e.Order.Amounts[i], big.NewRat(sets, 1))
		}
	}
	return err
}

// readPrice reads the price of one object or, as in 4.10 €/m, of one unit of its length.
func (rr *rowReader) readPrice(e *Entry) (err error) {
	r := e.Row
	if r.Text(rr.price) == "" {
		return nil
	}
	h := rr.cols[rr.price]
	e.PriceFor = h.unit
	if slices.Contains(h.words, "meterpreis") {
		e.PriceFor = measure.Metre
	}
	_, per := cutPer(cmp.Or(r.Unit(rr.price), r.Text(rr.price)))
	if unit := perArea(cmp.Or(per, h.text)); unit != measure.None && rr.Panels {
		e.PriceFor, e.PerArea = unit, true
	} else if per != "" && !isBroken(r, rr.price) {
		unit, isLength := measure.ParseUnit(per)
		isObject := pieceWords.Has(words.Key(per)) || rr.Panels && words.Facets(words.Fold(per)).Any(words.Board)
		if !isLength && !isObject || e.PriceFor != measure.None && e.PriceFor != unit {
			return Refuse(rr.Cell(r.N, rr.price), "a price per %s is not that of one object", cells.Quote(per)).
				Or(rr.Deny(Price))
		}
		e.PriceFor = unit
	}
	e.Price, err = parseCell(rr, r, rr.price, func(text string, mark measure.Mark) (*big.Rat, error) {
		amount, _ := cutPer(text)
		return ParsePrice(amount, mark)
	})
	return err
}

// cutPer splits a price from what it is for.
func cutPer(text string) (amount, per string) {
	for _, word := range [...]string{"/", "per ", "pro ", "por ", "par ", "je "} {
		if amount, per, found := strings.Cut(text, word); found {
			return amount, strings.TrimSpace(per)
		}
	}
	return text, ""
}

// atOnce are the words that stand for the first period, whichever that is.
const atOnce words.List = " overdue pastdue late asap now atrasado vencido enretard uberfallig sofort "

// readDate files the row's date for later, when all dates together settle their order.
func (rr *rowReader) readDate(e *Entry) error {
	text := cmp.Or(dates.WithoutTime(e.Row.Text(rr.date)), e.Row.Text(rr.date))
	_, isDate := rr.stampOf[text]
	switch {
	case rr.date == NoColumn, (rr.Stock || e.isIdle()) && isBlank(text), !isDate && atOnce.Has(words.Key(text)):
		return nil
	case isBroken(e.Row, rr.date):
		return rr.broken(e.Row, rr.date)
	case isBlank(text):
		return Refuse(rr.Cell(e.Row.N, rr.date), "the date is missing").Or(rr.Deny(Date))
	}
	if y := e.Row.Text(rr.year); y != "" && !strings.Contains(text, y+"-") && len(words.Fold(text)) <= 2 {
		text = strconv.Itoa(dates.FullYear(y)) + "-" + text
	}
	i, known := rr.stampOf[text]
	if !known {
		if len(rr.Stamps) == maxDates {
			return TooLarge(rr.Cell(e.Row.N, rr.date), maxDates, "different dates")
		}
		i, rr.stampOf[text] = len(rr.Stamps), len(rr.Stamps)
		rr.Stamps = append(rr.Stamps, Stamp{text, e.Row.N, rr.date})
	}
	e.Stamp = i
	return nil
}
