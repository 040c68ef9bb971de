package reading

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

const (
	totalWords words.List = " total totals totale totais totales totaux subtotal subtotals subtotais subtotales" +
		" soustotal grandtotal sum soma suma somme summe gesamt gesamtsumme zwischensumme teilsumme insgesamt" +
		" gesamtergebnis ergebnis totaal totalt summa razem celkem toplam yhteensa итого всего 合计 总计 小计 合計 總計 総計" +
		" 小計 "
	// These may stand beside a word for total and leave it one.
	totalFillers words.List = " sub sous grand general geral gral parcial overall all "
)

// tally adds up rows as a total below them would. It only recognises totals, so
// floating point serves.
type tally struct {
	rows, named, withMaterial       int
	pieces, lengths, total, longest float64 // total weighs each length by its quantity
}

// sums are the tallies that a total row could show.
type sums struct {
	all     tally
	block   tally // since the last total
	section tally // since the last heading
}

func (s *sums) add(e *Entry) {
	length := Roughly(e.Length.Value)
	for _, t := range [...]*tally{&s.all, &s.block, &s.section} {
		t.rows++
		if e.Label != "" {
			t.named++
		}
		if e.Material != nil {
			t.withMaterial++
		}
		t.pieces += e.roughQuantity()
		t.lengths += length
		t.total += length * float64(e.Pieces())
		t.longest = max(t.longest, length)
	}
}

func (e *Entry) roughQuantity() float64 {
	if e.Order != nil {
		return Roughly(e.Ordered())
	}
	return float64(e.Pieces())
}

// agree reports whether e's quantity and its length are sums of at least so many rows.
func (s *sums) agree(e *Entry, rows int) (pieces, length bool) {
	x := math.NaN()
	if e.Length.Value != nil {
		x = Roughly(e.Length.Value)
	}
	for _, t := range [...]*tally{&s.all, &s.block, &s.section} {
		if t.rows >= rows {
			pieces = pieces || math.Abs(t.pieces-e.roughQuantity()) <= 1e-12*t.pieces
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

func (rr *rowReader) totalWord(r *cells.Row) totalWord {
	found := noTotalWord
	first := slices.IndexFunc(r.Cells, func(c string) bool { return c != "" })
	for col, c := range r.Cells {
		// A note beside a part may well say "total".
		if c == "" || col != first && col != rr.length && !slices.Contains(rr.names, col) &&
			rr.Columns[col].Role&(Material|Section) == 0 {
			continue
		}
		if !mayHoldTotalWord(c) {
			continue
		}
		folded := words.Fold(c)
		if !totalWords.HasAny(folded) {
			continue
		}
		others := countFunc(folded, func(w string) bool { return !totalWords.Has(w) && !totalFillers.Has(w) })
		switch {
		case others == 0 && utf8.RuneCountInString(words.Squeeze(folded)) > len("totales"):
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
	// Each stem has an m, an n, both o and a, or a letter that is not ASCII.
	telling := func(r rune) bool { return r >= utf8.RuneSelf || r|0x20 == 'm' || r|0x20 == 'n' }
	vowels := strings.ContainsAny(cell, "oO") && strings.ContainsAny(cell, "aA")
	if !vowels && !strings.ContainsFunc(cell, telling) {
		return false
	}
	cell = strings.ToLower(norm.NFKC.String(cell))
	for _, stem := range [...]string{"tota", "sum", "som", "gesamt", "ergebnis", "razem", "celkem", "toplam", "yhteens",
		"того", "всего", "计", "計"} {
		if strings.Contains(cell, stem) {
			return true
		}
	}
	return false
}

// opensWithTotal tells, before any column has a role, a row that is probably a total.
func opensWithTotal(r *cells.Row) bool {
	first := slices.IndexFunc(r.Cells, func(c string) bool { return c != "" })
	if first < 0 || !mayHoldTotalWord(r.Cells[first]) {
		return false
	}
	folded := words.Fold(r.Cells[first])
	return totalWords.HasAny(folded) && (len(folded) <= 2 || leadsWithTotal(r))
}

// isTotal decides whether a row sums others. A word alone does not drop a row that
// is a whole part; its figures must bear the word out.
func (rr *rowReader) isTotal(e *Entry, hasLength, hasCounts bool) (is bool, err error) {
	word := rr.totalWord(e.Row)
	pieces, length := rr.sums.agree(e, 1)
	pieces = pieces && hasCounts
	whole := hasLength && (hasCounts || rr.quantity == NoColumn && len(rr.spread) == 0 || rr.Stock)
	doubt := false
	switch word {
	case noTotalWord:
		is = rr.isBareTotal(e, hasLength, hasCounts) || rr.isSlippedTotal(e.Row)
	case unmistakable:
		is = true
	case aloneWord:
		is = !whole || pieces || length || rr.outgrows(e)
		doubt = !is
	case amongWords:
		is = !hasLength && !hasCounts || pieces && (length || !hasLength) || length && !hasCounts ||
			!whole && leadsWithTotal(e.Row)
		doubt = !is && whole && (pieces || length || rr.outgrows(e) && leadsWithTotal(e.Row))
	}
	if doubt {
		return false, Refuse(rr.At(e.Row.N), "%s could be a part or a total; if it is a part, rename it",
			cells.Quote(filled(e.Row)[0])).
			Or(rr.leaveOut(e.Row.N))
	}
	if is {
		rr.sums.block, rr.sums.section = tally{}, tally{}
	}
	return is, nil
}

// leadsWithTotal tells the labels of sums that name what they add: "Total length".
func leadsWithTotal(r *cells.Row) bool {
	folded := words.Fold(filled(r)[0])
	return totalWords.HasAny(folded) &&
		(words.Senses(folded).Any(words.Quantity|words.Length|words.Weight|words.Count|words.Part) ||
			itemWords.HasAny(folded) || words.List(" subtotal grand rows ").HasAny(folded))
}

// outgrows tells a total that is out of date: it is longer than every part.
func (rr *rowReader) outgrows(e *Entry) bool {
	x := Roughly(e.Length.Value)
	return rr.sums.all.rows > 1 && x > 1.5*rr.sums.all.longest
}

// isBareTotal tells sums with no known word beside them. Small parts can add up by
// chance, so the row must also lack something that the others have.
func (rr *rowReader) isBareTotal(e *Entry, hasLength, hasCounts bool) bool {
	pieces, length := rr.sums.agree(e, 2)
	if !hasLength {
		return hasCounts && pieces && isBlank(rr.lengthText(e.Row)) && e.Label == "" && e.Material == nil
	}
	if !length || hasCounts && !pieces {
		return false
	}
	all := &rr.sums.all
	unnamed := e.Label == "" && e.Material == nil &&
		(all.named == all.rows || !hasCounts && rr.quantity != NoColumn && !rr.Stock)
	if unnamed || hasCounts && e.Material == nil && all.withMaterial == all.rows {
		return true
	}
	if hasCounts || e.Row == &rr.body[len(rr.body)-1] {
		rr.suspects = append(rr.suspects, brief(e.Row))
	}
	return false
}

// isSlippedTotal tells a line of sums in a printed report. Blanks cannot hold its
// empty cells, so the total length may stand under any column.
func (rr *rowReader) isSlippedTotal(r *cells.Row) bool {
	if !strings.HasPrefix(rr.Sheet.Dialect.Separator, " ") || rr.header == nil ||
		len(r.Cells) >= len(rr.header.Cells) || !every(r.Cells, isLength) {
		return false
	}
	all := &rr.sums.all
	return max(all.named, all.withMaterial) == all.rows && slices.ContainsFunc(r.Cells, func(c string) bool {
		l, _ := roughLength(c, true)
		_, agrees := rr.sums.agree(&Entry{Length: l}, 1)
		return agrees
	})
}
