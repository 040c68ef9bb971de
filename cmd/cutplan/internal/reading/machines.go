package reading

import (
	"cmp"
	"math"
	"math/big"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/internal/measure"
	"example.com/cutplan/internal/plain"
)

// Machining is what a row of stock says of the machine that cuts it.
type Machining struct {
	Knives         int      // the most pieces from one object; 0 for the job's
	Machine        string   // empty unless the row has some minutes
	Minutes        *big.Rat // that one object takes
	MachineMinutes *big.Rat // that the machine has in a period
}

func (rr *rowReader) readKnives(e *Entry) error {
	r := e.Row
	if isBlank(r.Text(rr.knives)) || IsUnlimited(r.Text(rr.knives)) {
		return nil
	}
	most, err := rr.count(r, rr.knives)
	e.Knives = int(min(most, math.MaxInt32))
	return err
}

// readMachine takes a row that names no machine for a machine of its own.
func (rr *rowReader) readMachine(e *Entry) error {
	r := e.Row
	var errEach, errAvailable error
	e.Minutes, errEach = rr.minutesIn(r, rr.minutes)
	e.MachineMinutes, errAvailable = rr.minutesIn(r, rr.machineMinutes)
	if err := cmp.Or(errEach, errAvailable); err != nil {
		return err
	}
	named := !isBlank(r.Text(rr.machine))
	switch {
	case e.Minutes == nil && rr.minutes != NoColumn && (named || e.MachineMinutes != nil):
		return Refuse(rr.Cell(r.N, rr.minutes), "the minutes that one object takes are missing")
	case e.Minutes == nil:
		e.MachineMinutes = nil
	case named:
		e.Machine = plain.Unguard(r.Shown(rr.machine))
	case e.Label == "":
		return Refuse(rr.At(r.N), "the row has minutes, but names no machine")
	default:
		e.Machine = e.Label
	}
	return nil
}

// minutesIn returns nil for a cell that gives none.
func (rr *rowReader) minutesIn(r *cells.Row, col int) (*big.Rat, error) {
	if isBlank(r.Text(col)) {
		return nil, nil
	}
	return parseCell(rr, r, col, measure.ParseNumber)
}
