package cells

import (
	"fmt"
	"strings"

	"example.com/cutplan/internal/xlsx"
)

// doubt is what was assumed of a workbook's cell.
type doubt uint8

const (
	noDoubt    doubt = iota
	amended          // a part of the text is struck through
	recomputed       // a formula does not give what was saved as its result
	unchecked        // a saved result may be out of date
)

// assumptions word the doubts, with %s for the cells.
var assumptions = [...]string{
	amended:    "text that is struck through was left out of %s",
	recomputed: "the saved result of %s is not what the formula gives, so it was computed afresh",
	unchecked: "the saved result of %s was used, though the workbook asks to be recalculated; " +
		"to be sure of it, open the workbook and save it again",
}

// Assumptions says what was assumed of the cells in the columns that are used.
// It could change the job, so it belongs beside the verdict.
func (s *Sheet) Assumptions(used func(col int) bool) (texts []string) {
	var places [len(assumptions)][]xlsx.Ref
	for i := range s.Rows {
		for col, cell := range s.Rows[i].stored {
			if cell.doubt != noDoubt && used(col) {
				places[cell.doubt] = append(places[cell.doubt], xlsx.Ref{Col: col, Row: s.Rows[i].N})
			}
		}
	}
	for kind, refs := range places {
		if refs != nil {
			texts = append(texts, fmt.Sprintf(assumptions[kind], listCells(refs)))
		}
	}
	return texts
}

func listCells(refs []xlsx.Ref) string {
	const mostNamed = 5
	var names []string
	for _, ref := range refs[:min(len(refs), mostNamed)] {
		names = append(names, ref.String())
	}
	list := strings.Join(names, ", ")
	switch {
	case len(refs) == 1:
		return "cell " + list
	case len(refs) > mostNamed:
		return fmt.Sprintf("cells %s and %d more", list, len(refs)-mostNamed)
	}
	return "cells " + list
}
