package reading

import (
	"cmp"
	"math/big"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// Figure is what stock weighs or how far it runs: one object, or each Per of its length.
type Figure struct {
	measure.Amount
	Per measure.Length // with no Value for the whole object
}

// Figures are those of one row of stock. Either may be nil.
type Figures struct{ Weight, Run *Figure }

// readFigures reads a row of stock's weight and running length.
func (rr *rowReader) readFigures(e *Entry) error {
	for _, col := range rr.figures {
		if isNothing(e.Row.Text(col)) {
			continue
		}
		a, err := rr.readAmount(e.Row, col)
		if err != nil {
			return err
		}
		f, h := Figure{Amount: a}, rr.cols[col]
		switch _, per := cutPer(strings.ToLower(h.text)); {
		case a.Unit.IsWeight() != (rr.Columns[col].Role&Weight != 0):
			return Refuse(rr.Cell(e.Row.N, col), "a figure in %s does not suit this column; put its unit in the header",
				a.Unit)
		case h.senses.Any(words.Total) && e.Pieces() == 0:
			continue
		case h.senses.Any(words.Total):
			f.Value.Quo(f.Value, big.NewRat(e.Pieces(), 1))
		case per != "" && a.Unit.IsWeight() && h.unit != measure.None: // kg/m
			if rr.Slit && h.unit != measure.Millimetre && h.unit != measure.Inch {
				return Refuse(rr.Cell(e.Row.N, col), "a weight for each running %s is not that of a roll", h.unit).
					Or(rr.Deny(Weight))
			}
			f.Per = measure.Length{Value: big.NewRat(1, 1), Unit: h.unit}
		}
		e.Figures = cmp.Or(e.Figures, &Figures{})
		if a.Unit.IsWeight() {
			e.Figures.Weight = &f
		} else {
			e.Figures.Run = &f
		}
	}
	return nil
}
