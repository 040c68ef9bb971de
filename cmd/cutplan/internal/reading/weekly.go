package reading

import (
	"cmp"
	"math/big"
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/internal/measure"
)

// isIdle reports whether a row orders nothing, but still bears on the job.
func (e *Entry) isIdle() bool { return e.isFiller() || e.InStore > 0 && e.sizes() == 0 }

func (rr *rowReader) readInStore(e *Entry) (err error) {
	if isBlank(e.Row.Text(rr.inStore)) {
		return nil
	}
	e.InStore, err = rr.count(e.Row, rr.inStore)
	if e.InStore > 0 && rr.bySize && e.sizes() != 1 {
		return Refuse(rr.Cell(e.Row.N, rr.inStore),
			"the row does not say of which size these pieces are; give each size its own row").Or(rr.Deny(InStore))
	}
	return err
}

func (rr *rowReader) readCosts(e *Entry) error {
	var errLate, errUnmet error
	e.LateCost, errLate = rr.cost(e.Row, rr.lateCost)
	e.UnmetCost, errUnmet = rr.cost(e.Row, rr.unmetCost)
	return cmp.Or(errLate, errUnmet)
}

// cost returns nil for a cell that gives none.
func (rr *rowReader) cost(r *cells.Row, col int) (*big.Rat, error) {
	if isBlank(r.Text(col)) {
		return nil, nil
	}
	if r.IsPercent(col) {
		return nil, Refuse(rr.Cell(r.N, col), "%s %v", cells.Quote(r.Shown(col)), errPrice)
	}
	return parseCell(rr, r, col, ParsePrice)
}

func (rr *rowReader) readTrim(e *Entry) (err error) {
	if isBlank(e.Row.Text(rr.trim)) {
		return nil
	}
	if e.Trim, err = parseCell(rr, e.Row, rr.trim, measure.ParseLength); err != nil {
		return err
	}
	e.Trim.Unit = cmp.Or(e.Trim.Unit, rr.cols[rr.trim].unit, rr.defaultUnit)
	return nil
}

// readStart files the date from which the table is to be planned.
func (rr *rowReader) readStart(r *cells.Row) error {
	text := dates.WithoutTime(r.Text(rr.start))
	switch {
	case isBlank(text), slices.ContainsFunc(rr.Starts, func(s Stamp) bool { return s.Text == text }):
	case isBroken(r, rr.start):
		return rr.broken(r, rr.start)
	case !dates.Is(text):
		return Refuse(rr.Cell(r.N, rr.start), "%s is not a date, a week or a period", cells.Quote(text))
	case len(rr.Starts) == maxDates:
		return TooLarge(rr.Cell(r.N, rr.start), maxDates, "different dates")
	default:
		rr.Starts = append(rr.Starts, Stamp{text, r.N, rr.start})
	}
	return nil
}
