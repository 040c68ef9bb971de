package reading

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/plain"
)

// Remark is a cell that travels with its piece, under its column's header.
type Remark struct{ Name, Text string }

// NoteMark ends the header of a carried note that would otherwise not be read as one.
const NoteMark = " (note)"

// ownerWords say whom or what a piece is for.
const ownerWords words.List = " order job project customer client po wo so workorder salesorder tag tags room cabinet" +
	" auftrag auftragsnummer auftragsnr kommission kunde projekt raum commande chantier projet pedido cliente proyecto" +
	" projeto obra ambiente ordine commessa klant заказ заказчик 订单 订单号 客户 "

// isNoteHeader tells Order no., Customer, Angle left and Remarks.
func isNoteHeader(header string) bool {
	const fillers words.List = " no nr num number id ref name code sales work n "
	folded := words.Fold(header)
	rest := keep(folded, func(w string) bool { return !fillers.Has(w) })
	switch {
	case strings.HasSuffix(header, Passenger):
		return false
	case strings.HasSuffix(header, NoteMark), strings.Contains(header, "°"):
		return true
	}
	return len(rest) > 0 && every(rest, ownerWords.Has) || words.Senses(folded).Any(words.Angle|words.Note)
}

// notesByHeader takes the columns that say whose a piece is, or how to finish it.
func notesByHeader(g *grid) []proposal {
	return byHeader(Note, g.cols.where(func(c *column) bool {
		unplaced := c.is(bandingTopic) && !g.settings.gives(Banding) && len(filledEdges(g, columns{c})) > 0
		return c.isSpare() && (isNoteHeader(c.Header) || unplaced)
	}))
}

// noteReader has the columns of notes, and a different name for each.
type noteReader struct {
	cols  []int
	names []string
}

func newNoteReader(g *grid) noteReader {
	nr := noteReader{cols: g.With(Note)}
	for _, col := range nr.cols {
		header := strings.TrimSuffix(plain.Unguard(g.Columns[col].Header), NoteMark)
		name := cmp.Or(header, "Column "+cells.Letter(col))
		for slices.Contains(nr.names, name) {
			name += " " + cells.Letter(col)
		}
		nr.names = append(nr.names, name)
	}
	return nr
}

func (nr noteReader) read(e *Entry) (notes []Remark) {
	for i, col := range nr.cols {
		if text := e.Row.Shown(col); !isBlank(text) {
			notes = append(notes, Remark{nr.names[i], plain.Unguard(text)})
		}
	}
	return notes
}
