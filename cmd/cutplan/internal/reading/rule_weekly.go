package reading

import (
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// The rules for the columns that a shop needs from week to week.

const (
	lateWords words.List = " late lateness tardiness delay backlog backorder atraso retraso retard verzug" +
		" verspatung "
	unmetWords words.List = " unmet shortage shortfall stockout lost buyin outsource outsourcing subcontract" +
		" falta faltante rupture fehlmenge "
	penaltyWords words.List = " penalty fee charge multa penalizacion penalite strafe "

	// These are whole headers.
	cutHeaders words.List = " alreadycut cutalready cutsofar cuttodate qtyalreadycut alreadycutqty piecesalreadycut" +
		" jacortado jacortadas jacortados yacortado yacortadas yacortados dejacoupe dejacoupes bereitsgeschnitten" +
		" schongeschnitten "
	storeHeaders words.List = " instock instore onhand qtyinstock qtyinstore qtyonhand emestoque enstock auflager "
	trimHeaders  words.List = " trim endtrim edgetrim trimeachend trimperend besaumung affranchissement refile rifilo "
)

// isCostOf reports whether a header names a cost, and one of some words.
func (h *heading) isCostOf(some words.List) bool {
	priced := h.senses.Any(words.Price) || penaltyWords.HasAny(h.words)
	named := some.HasAny(h.words) || len(h.words) > 2 && some.Has(h.words[0]+h.words[1])
	return priced && named && h.unit == measure.None && !h.senses.Any(words.Total) && !isPercentage(h.text)
}

func costsOf(g *grid, role Role, some words.List) []proposal {
	cols := g.free().where(func(c *column) bool { return c.isCostOf(some) })
	return forEach(role, certain, "its header says so", cols)
}

// lateCosts takes what a piece costs for each period that it is late. A header that
// names a stretch of time may mean another than the job's period.
func lateCosts(g *grid) []proposal {
	all := costsOf(g, LateCost, lateWords)
	for i, p := range all {
		if c := p.cols[0]; c.says(words.Date | words.Week | words.Month) {
			all[i] = p.warn("%s is paid once for each period of the job, however long that is", c)
		}
	}
	return all
}

// unmetCosts takes what it costs to give a piece up, or to buy it in.
func unmetCosts(g *grid) []proposal { return costsOf(g, UnmetCost, unmetWords) }

// ownTrim takes the trim of each row of stock. Several columns of trims are left to shopRules.
func ownTrim(g *grid) []proposal {
	cols := g.free().where(func(c *column) bool {
		terms, _ := words.Terms(c.words)
		return terms.Any(words.Trim) && c.isNumeric()
	})
	if len(cols) != 1 || !trimHeaders.Has(cols[0].key()) || isPercentage(cols[0].text) {
		return nil
	}
	p := propose(Trim, certain, "its header says so", cols[0])
	if cols[0].holds(func(text string) bool { return rough(text) == rough(g.settings.Trim) }) {
		return p.alone()
	}
	return p.warn("%s is taken as lost at each end, and wins over {trim} ({stock-trim-column} changes that)", cols).alone()
}

// storeCounts returns the columns that count pieces which need no cutting, unless the
// quantity may be what is left without them.
func storeCounts(g *grid) columns {
	if len(g.counts) == 0 || g.byAmount || g.Stock || g.one(BySize) != nil {
		return nil
	}
	q := g.counts[0]
	if q.Source == FromSettings && q.Role&Quantity != 0 || q.says(words.Progress|words.Cut) {
		return nil
	}
	return g.free().where(func(c *column) bool {
		named := cutHeaders.Has(c.key()) || storeHeaders.Has(c.key()) && countsOwnPieces(g, c)
		isOrdered := func(total *column) bool { return total != c && isSumOf(total, columns{q, c}, 0) }
		return named && c.isWhole() && (c.largest() == 0 || !numeric(g).any(isOrdered))
	})
}

// countsOwnPieces tells a count of each row's pieces from one of bars, or from one
// that is repeated in every row of a part.
func countsOwnPieces(g *grid, c *column) bool {
	var seen []string
	for i, r := range g.sample {
		ordered := 0.0
		for _, q := range g.counts {
			if q.values[i] > 0 {
				ordered += q.values[i]
			}
		}
		if !(c.values[i] > 0) {
			continue
		}
		mark := g.lengthText(r) + "\x00" + c.in(r)
		if c.values[i] > ordered || slices.Contains(seen, mark) {
			return false
		}
		seen = append(seen, mark)
	}
	return true
}

// alreadyCut takes the count of the pieces in store, and explains a column of what then remains.
func alreadyCut(g *grid) (all []proposal) {
	for _, c := range storeCounts(g) {
		p := propose(InStore, certain, "its header says so", c)
		plain := cutHeaders.Has(c.key()) && c.largest() != 1 && len(g.about(setsTopic)) == 0
		if !plain && c.largest() > 0 {
			p = p.warn("%s is taken as a number of pieces already cut, which are not cut again", c)
		}
		rest := numeric(g).but(c).where(func(rest *column) bool {
			return rest.says(words.Progress|words.Cut) && isSumOf(g.counts[0], columns{c, rest}, 0)
		})
		all = append(append(all, p), forEach(0, certain, "it is what remains to be cut", rest)...)
	}
	return all
}
