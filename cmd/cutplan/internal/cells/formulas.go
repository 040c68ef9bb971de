package cells

import (
	"example.com/cutplan/cmd/cutplan/internal/formula"
	"example.com/cutplan/internal/xlsx"
)

// The work on a sheet's formulas is bounded. Those past it stay uncomputed.
const (
	maxFormulaChain = 100 // formulas that wait for one another
	stepsPerCell    = 20  // of the sheet's allowance
)

// formulaCell is a formula that was saved with no result, or with a zero or an
// empty text, which is what programs that cannot compute put in its place.
type formulaCell struct {
	*xlsx.Formula
	at    xlsx.Ref
	saved bool
}

// computer works out the formulas of a draft, each after those that it reads.
type computer struct {
	*draft
	waiting      map[xlsx.Ref]*xlsx.Formula
	chain, steps int
}

// settleFormulas keeps the stand-in for a formula's result from being read as a
// value: the cell gets its true value, or the kind Uncomputed.
func (d *draft) settleFormulas() error {
	c := computer{draft: d, waiting: map[xlsx.Ref]*xlsx.Formula{}, steps: stepsPerCell * d.most.cells}
	for _, f := range d.formulas {
		if f.saved && !d.book.file.Recalculate && !d.layout.Recalculate {
			continue
		}
		if err := d.markUncomputed(f); err != nil {
			return err
		}
		c.waiting[f.at] = f.Formula
	}
	for r, col := range d.cellsOfKind(Uncomputed) {
		c.compute(r, col)
	}
	return nil
}

func (d *draft) markUncomputed(f formulaCell) error {
	filled := xlsx.Range{First: f.at, Last: f.at}
	if f.Array != nil { // its other cells hold stand-ins too, and no formula
		filled.Last = xlsx.Ref{Col: min(max(f.at.Col, f.Array.Last.Col), MaxColumns-1), Row: max(f.at.Row, f.Array.Last.Row)}
	}
	rows := d.rowsIn(filled.First.Row, filled.Last.Row)
	for i := range rows {
		if f.Array != nil {
			if err := d.widen(&rows[i], filled); err != nil {
				return err
			}
		}
		for col := filled.First.Col; col <= filled.Last.Col; col++ {
			rows[i].Cells[col], rows[i].stored[col].kind = f.Text, Uncomputed
		}
	}
	return nil
}

// compute tries a formula once, so one that reads itself finds itself uncomputed.
func (c *computer) compute(r *Row, col int) {
	at := xlsx.Ref{Col: col, Row: r.N}
	f := c.waiting[at]
	if f == nil || c.chain == maxFormulaChain || c.steps < 0 {
		return
	}
	delete(c.waiting, at)
	c.chain, c.steps = c.chain+1, c.steps-len(f.Text)
	if value, ok := formula.Compute(f, at, c.numbers); ok {
		c.setNumber(r, col, value+0) // never −0
	}
	c.chain--
}

func (c *computer) numbers(area xlsx.Range) (numbers []float64, texts int, ok bool) {
	rows := c.rowsIn(area.First.Row, area.Last.Row)
	for i := range rows {
		r := &rows[i]
		end := min(area.Last.Col+1, len(r.Cells))
		if c.steps -= max(1, end-area.First.Col); c.steps < 0 {
			return nil, 0, false
		}
		for col := area.First.Col; col < end; col++ {
			if r.stored[col].kind == Uncomputed {
				c.compute(r, col)
			}
			switch s := r.stored[col]; {
			case s.kind == Number || s.kind == Date && s.format != nil:
				numbers = append(numbers, s.value)
			case r.Kind(col) != Typed:
				return nil, 0, false
			case r.Cells[col] != "":
				texts++
			}
		}
	}
	return numbers, texts, true
}
