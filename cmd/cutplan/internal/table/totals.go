package table

import (
	"math"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// tally adds up rows as a total below them would. It only recognises totals, so
// floating point serves.
type tally struct {
	rows, named, withMaterial int
	pieces                    int64
	lengths, total, longest   float64 // total weighs each length by its quantity
}

// sums are the tallies that a total row could show.
type sums struct {
	all     tally
	block   tally // since the last total
	section tally // since the last heading
}

func (s *sums) add(e *entry) {
	length := roughly(e.length.Value)
	for _, t := range [...]*tally{&s.all, &s.block, &s.section} {
		t.rows++
		if e.label != "" {
			t.named++
		}
		if e.hasMaterial() {
			t.withMaterial++
		}
		t.pieces += e.pieces()
		t.lengths += length
		t.total += length * float64(e.pieces())
		t.longest = max(t.longest, length)
	}
}

// agree reports whether e's quantity and its length are sums of at least so many rows.
func (s *sums) agree(e *entry, rows int) (pieces, length bool) {
	x := math.NaN()
	if e.length.Value != nil {
		x = roughly(e.length.Value)
	}
	for _, t := range [...]*tally{&s.all, &s.block, &s.section} {
		if t.rows >= rows {
			pieces = pieces || t.pieces == e.pieces()
			length = length || math.Abs(x-t.total) <= 1e-4*x || math.Abs(x-t.lengths) <= 1e-4*x
		}
	}
	return pieces, length
}

// totalWord is how plainly a row calls itself a total.
type totalWord uint8

const (
	noTotalWord  totalWord = iota
	amongWords             // "Total IPE200", but also "Total station mount"
	aloneWord              // "Total"
	unmistakable           // "Subtotal", "Grand total"
)

func (rr *rowReader) totalWord(r *row) totalWord {
	found := noTotalWord
	first := slices.IndexFunc(r.cells, func(c string) bool { return c != "" })
	for col, c := range r.cells {
		// A note beside a part may well say "total".
		if c == "" || col != first && col != rr.length && !slices.Contains(rr.names, col) && !slices.Contains(rr.materials, col) {
			continue
		}
		if !mayHoldTotalWord(c) {
			continue
		}
		words := fold(c)
		if !totalWords.hasAny(words) {
			continue
		}
		others := countFunc(words, func(w string) bool { return !totalWords.has(w) && !totalFillers.has(w) })
		switch {
		case others == 0 && len(squeeze(words)) > len("totales"):
			return unmistakable
		case others == 0:
			found = aloneWord
		default:
			found = max(found, amongWords)
		}
	}
	return found
}

// mayHoldTotalWord spares most cells the cost of folding, by the stems of totalWords.
func mayHoldTotalWord(cell string) bool {
	cell = strings.ToLower(norm.NFKC.String(cell))
	for _, stem := range [...]string{"tota", "sum", "som", "gesamt", "ergebnis"} {
		if strings.Contains(cell, stem) {
			return true
		}
	}
	return false
}

// isTotal decides whether a row sums others. A word alone does not drop a row that
// is a whole part; its figures must bear the word out.
func (rr *rowReader) isTotal(e *entry, hasLength, hasCounts bool) (is bool, err error) {
	word := rr.totalWord(e.row)
	pieces, length := rr.sums.agree(e, 1)
	pieces = pieces && hasCounts
	whole := hasLength && (hasCounts || rr.quantity == noColumn && len(rr.periods) == 0 || rr.side.stock)
	doubt := false
	switch word {
	case noTotalWord:
		is = rr.isBareTotal(e, hasLength, hasCounts)
	case unmistakable:
		is = true
	case aloneWord:
		is = !whole || pieces || length || rr.outgrows(e)
		doubt = !is
	case amongWords:
		is = !hasLength && !hasCounts || pieces && (length || !hasLength) || length && !hasCounts ||
			!whole && rr.leadsWithTotal(e.row)
		doubt = !is && whole && (pieces || length || rr.outgrows(e) && rr.leadsWithTotal(e.row))
	}
	if doubt {
		return false, refuse(rr.at(e.row.n), "%s could be a part or a total; rename it, or leave it out with %s %d",
			quote(e.row.filled()[0]), rr.side.flag("skip-rows"), e.row.n)
	}
	if is {
		rr.sums.block, rr.sums.section = tally{}, tally{}
	}
	return is, nil
}

// leadsWithTotal tells the labels of sums that name what they add: "Total length".
func (rr *rowReader) leadsWithTotal(r *row) bool {
	words := fold(r.filled()[0])
	return totalWords.hasAny(words) && (quantityWords.hasAny(words) || lengthWords.hasAny(words) || weightWords.hasAny(words) ||
		countWords.hasAny(words) || itemWords.hasAny(words) || slices.Contains(words, "subtotal") || slices.Contains(words, "rows"))
}

// outgrows tells a total that is out of date: it is longer than every part.
func (rr *rowReader) outgrows(e *entry) bool {
	x := roughly(e.length.Value)
	return rr.sums.all.rows > 1 && x > 1.5*rr.sums.all.longest
}

// isBareTotal tells sums with no known word beside them. Small parts can add up by
// chance, so the row must also lack something that the others have.
func (rr *rowReader) isBareTotal(e *entry, hasLength, hasCounts bool) bool {
	pieces, length := rr.sums.agree(e, 2)
	if !hasLength {
		return hasCounts && pieces && isBlank(e.row.cell(rr.length)) && e.label == "" && !e.hasMaterial()
	}
	if !length || hasCounts && !pieces {
		return false
	}
	all := &rr.sums.all
	unnamed := e.label == "" && !e.hasMaterial() && (all.named == all.rows || !hasCounts && rr.quantity != noColumn && !rr.side.stock)
	if unnamed || hasCounts && !e.hasMaterial() && all.withMaterial == all.rows {
		return true
	}
	if hasCounts || e.row == &rr.body[len(rr.body)-1] {
		rr.suspects = append(rr.suspects, e.row.brief())
	}
	return false
}
