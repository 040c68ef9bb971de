package reading

import (
	"math"
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// The rules that find the size of a panel or a sheet: in one column, as in 720x560;
// in two; or in three, of which each row's thinnest is its thickness.

// isThin reports whether a size is that of a panel, and not of a whole cabinet.
func isThin(thickness, length float64) bool { return thickness <= thickest && 5*thickness <= length }

func byStage(c *column) int { return int(c.stage) }

// namedSides returns the length and the width, as far as settings name them.
func namedSides(g *grid) columns { return append(g.with(Length), g.with(Width)...) }

// headedSides returns the surest column for each axis but the thickness, and those that tie with them.
func headedSides(g *grid) (found, rivals columns) {
	named := namedSides(g)
	for a := lengthAxis; a < thicknessAxis; a++ {
		cols := distinct(g, g.free().where(func(c *column) bool {
			edges := c.stage == vagueStage && c.isWhole() && c.largest() <= 2 // how many are banded
			return c.axis == a && c.stage != noStage && !edges && !c.holdsSizes() && (hasDigits(c) || len(g.parts) == 0)
		}).best(byStage))
		if i := slices.IndexFunc(named, func(c *column) bool { return c.axis == a }); i >= 0 {
			cols = named[i : i+1]
		}
		if len(cols) > 0 {
			found, rivals = append(found, cols[0]), append(rivals, cols[len(cols)-1])
		}
	}
	if slices.Equal(found, rivals) {
		rivals = nil
	}
	found = append(named.but(found...), found...)
	if sure := found.where(func(c *column) bool { return c.stage > vagueStage || named.has(c) }); len(sure) > 1 {
		found = sure
	}
	for _, c := range slices.Backward(found) {
		if !named.has(c) && isThickness(c, found.but(c)) {
			found = found.but(c)
		}
	}
	if len(found) == 2 && (found[0].Role == Width || found[1].Role == Length) {
		slices.Reverse(found)
	}
	return found, rivals
}

// isThickness reports whether a column is the thinnest in every row or, beside only
// one other, is a height or a depth that holds what boards are sold in.
func isThickness(c *column, others columns) bool {
	if len(others) == 0 || !isThin(c.largest(), others.largestFirst()[0].largest()) {
		return false
	}
	if len(others) == 1 {
		return (c.axis == heightAxis || c.axis == depthAxis) && c.holdsThicknesses()
	}
	return every(others, func(other *column) bool { return always(other, c, atLeast) })
}

// packedSizes returns the surest columns with a size in each cell, unless the sides have surer ones of their own.
func packedSizes(g *grid) columns {
	if named := namedSides(g); len(named) > 0 {
		return named.where(func(c *column) bool { return len(named) == 1 && c.Role == Length && c.holdsSizes() })
	}
	best := g.free().where(func(c *column) bool {
		sizing := c.says(words.Size|words.Length|words.Width|words.Cut|words.Weight) || len(axesIn(c.text)) > 1
		return c.holdsSizes() && c.stage != noStage && (sizing || c.is(noTopic))
	}).best(byStage)
	found, _ := headedSides(g)
	if len(best) == 0 || len(found) > 1 && best[0].stage <= found[0].stage ||
		len(found) == 1 && (found[0].axis == lengthAxis || found[0].axis == widthAxis) {
		return nil
	}
	return best
}

func sizeInOneCell(g *grid) []proposal {
	all := byHeader(size, packedSizes(g))
	for i := range all {
		all[i].strength = confirmed
	}
	return all
}

func sidesByHeader(g *grid) []proposal {
	named := namedSides(g)
	found, rivals := headedSides(g)
	if len(named) == 2 {
		found, rivals = named, nil
	}
	if len(found) < 2 || len(packedSizes(g)) > 0 {
		return nil
	}
	isFlat := func(i int) (holds, tells bool) { // the row has two sizes in three columns, or a third that is thin
		row := []float64{found[0].values[i], found[1].values[i], found[2].values[i]}
		sizes := keep(row, func(x float64) bool { return x > 0 })
		return len(sizes) == 2 || len(sizes) == 3 && isThin(slices.Min(sizes), slices.Max(sizes)), len(sizes) > 1
	}
	var doubt *Error
	switch {
	case len(rivals) > 1:
		doubt = Refuse(g.Top(), "columns %s could each be a side to cut", append(found.but(rivals...), rivals...)).
			Or(g.give(size, found...), g.give(size, rivals...))
	case len(found) > 3, len(found) == 3 && (len(named) > 0 || !agrees(len(g.sample), isFlat)):
		doubt = Refuse(g.Top(), "of columns %s, none is thin enough to be the thickness, so any two could be the sides",
			found).
			Or(g.give(size, found...), g.give(size, found[0], found[2]), g.give(size, found[1:]...))
	}
	p := propose(size, exact, "its header says so", found.first(3)...)
	p.source = FromHeader
	if doubt != nil {
		return append(ask(doubt), p)
	}
	return p.alone()
}

// sidesByCells finds the sides where the headers name one at most: they are
// neighbours, and the only columns whose numbers are too large for anything else.
func sidesByCells(g *grid) []proposal {
	known, _ := headedSides(g)
	if len(known) > 1 || len(namedSides(g)) > 1 || len(packedSizes(g)) > 0 {
		return nil
	}
	cols := numeric(g).but(known...).where(func(c *column) bool {
		return c.is(noTopic, widthTopic) && !numbersRows(g, c) && !isSpreadHeader(c.text)
	})
	large := g.cols.where(func(c *column) bool {
		return known.has(c) || cols.has(c) && (c.largest() >= 100 || c.measured)
	})
	if len(known) == 0 && len(large) == 2 && large[1].index == large[0].index+1 &&
		large.largestFirst()[0].largest() <= 6000 &&
		(g.header != nil || len(cols) > 2 || large[1].all(func(x float64) bool { return x >= 100 })) {
		p := propose(size, likely, "only these two hold numbers that are large enough", large...).
			warn("no header names the sides, so the length is taken from %s and the width from %s", large[0], large[1])
		longFirst := agrees(len(g.sample), func(i int) (bool, bool) {
			x, y := large[0].values[i], large[1].values[i]
			return x >= y, x > 0 && y > 0
		})
		if g.header == nil || large[1].text == "" || g.settings.AllTurn || longFirst {
			return p.alone()
		}
		doubt := Refuse(g.Top(), "either of columns %s could be the length, which lies along the grain", large).
			Or(g.give(size, large...), g.give(size, large[1], large[0]))
		return append(ask(doubt), p)
	}
	if len(large) < 2 {
		large = append(known, cols...)
	}
	const what = "the stock is sheets, but no two columns here give a length and a width"
	if len(large) < 2 {
		return ask(Refuse(g.Top(), what+"; name them with %s and %s, or give bars as {stock LENGTH[:COUNT]}",
			g.settings.flag("length-column"), g.settings.flag("width-column")))
	}
	doubt := Refuse(g.Top(), what)
	for i := range min(len(large)-1, 3) {
		if len(known) == 0 || large[i:i+2].has(known[0]) {
			doubt = doubt.Or(g.give(size, large[i:]...))
		}
	}
	return ask(doubt)
}

// otherSizes tells of the other sizes in a list, and asks about those that could be the ones to cut.
func otherSizes(g *grid) []proposal {
	sides := g.sides
	if sides[0].Source == FromCells || every(sides, func(c *column) bool { return c.Source == FromSettings }) {
		return nil
	}
	sure := every(sides, func(c *column) bool { return c.stage == cutStage })
	var passed, unknown columns
	for _, c := range g.free().where(func(c *column) bool { return c.largest() > 0 || c.holdsSizes() }) {
		near := sides.any(func(side *column) bool {
			return always(c, side, func(x, y float64) bool { return math.Abs(x-y) <= max(y/10, min(y/2, 30)) }) &&
				!always(c, side, equal)
		})
		switch {
		case !sure && isAllowance(c):
			return mustBeAdded(g, c)
		case !sure && (c.is(noTopic) && (near || c.holdsSizes()) || c.stage == vagueStage && near):
			unknown = append(unknown, c)
		case c.is(otherTopic) && c.stage > vagueStage && (c.holdsSizes() || c.axis != noAxis) &&
			!sides.any(func(side *column) bool { return g.isCopy(c, side) }):
			passed = append(passed, c)
		}
	}
	switch {
	case len(unknown) > 0:
		doubt := Refuse(g.Top(), "the sizes to cut could be in %s, or in %s", sides, unknown).Or(g.give(size, sides...))
		if len(unknown) >= len(sides) {
			doubt = doubt.Or(g.give(size, unknown.first(len(sides))...))
		}
		return ask(doubt)
	case len(passed) == 0:
		return nil
	case len(sides) == 2 && sides[0].stage != sides[1].stage && min(sides[0].stage, sides[1].stage) == finishedStage:
		return ask(Refuse(g.Top(), "of %s, only one is a finished size", sides).Or(g.give(size, sides...)))
	}
	return remark(size, nil, "panels are cut to %s, and not to %s", sides, passed)
}

// finishedSizes says that sizes which are called finished are cut as they stand.
// Where edges are banded, the warning about the banding says so.
func finishedSizes(g *grid) []proposal {
	side := g.sides[0]
	banded := len(filledEdges(g, slices.Concat(g.about(bandingTopic), g.with(Banding)))) > 0
	if banded || side.stage != finishedStage || side.Source == FromSettings {
		return nil
	}
	return remark(0, nil, "the finished sizes in %s are taken as cut sizes", g.sides)
}

// uncountedPanels refuses panels that are ordered by weight, area or running length,
// or whose count may be the third number of their size.
func uncountedPanels(g *grid) []proposal {
	const add = "add a column with the number of pieces"
	var q *Error
	switch c := g.one(counted); {
	case c == nil && g.isPacked() && g.thick && len(axesIn(g.sides[0].text)) < 3:
		q = Refuse(g.Top(), "one of the three numbers in %s could be the quantity; if so, "+add, g.sides)
		return askAbout(Quantity, q.Or(g.Deny(Quantity)))
	case c != nil && (g.byAmount || c.Source != FromSettings && perArea(c.text) != measure.None):
		q = Refuse(g.Top(), "panels are ordered in pieces, and column %s gives an amount; "+add, c)
		return ask(q.Or(insteadOfAmounts(g)...))
	}
	return nil
}

// turning finds the columns that say which panels may turn. Yes frees a panel under
// Rotate or Ignore grain, and holds it under Grain or No rotation.
func turning(g *grid) (all []proposal) {
	directed := func(text string) bool { return words.Facets(words.Fold(text)).Any(ways) }
	for _, c := range g.free() {
		f, role := c.facets, Grain
		negated := f.Any(words.Without) && !slices.Contains(c.words, "yes") || f.Any(words.Turn) && f.Any(words.Locked)
		if f.Any(words.Turn) != negated {
			role = Rotate
		}
		worded := slices.ContainsFunc(c.texts, directed) &&
			c.holds(func(text string) bool {
				return len(text) < 24 && (directed(text) || hasNoGrain(text) || answer(text) == words.No)
			})
		switch {
		case !f.Any(words.Grain|words.Turn|words.Direction|words.Locked) && (!worded || !c.is(noTopic)):
		case grainAxis(c) != noAxis:
		case g.settings.gives(Grain, Rotate) || g.Stock && role == Rotate:
			all = append(all, propose(0, lastResort, "it does not say which panels turn", c))
		case f.Any(words.Grain|words.Turn) || f.Any(words.Direction) && (worded || c.holds(hasNoGrain)):
			all = append(all, byHeader(role, columns{c})...)
		case g.Stock:
		case worded || c.holds(func(text string) bool { return answer(text).Any(words.Yes | words.No) }):
			const evidence = "it may say which panels can turn"
			all = append(all, propose(Grain, possible, evidence, c), propose(Rotate, possible, evidence, c))
		}
	}
	return all
}
