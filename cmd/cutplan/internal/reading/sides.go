package reading

import (
	"cmp"
	"math"
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// sides is where a table of panels or sheets has its sizes: in one column, as in
// 720x560; in two; or in three, of which each row's thinnest is its thickness.
type sides struct {
	cols   []int  // in the order of their axes
	axes   []axis // of the columns, or of the parts of one if its header lists them
	thick  bool   // they hold a thickness too, which is part of the material
	banded []int  // the columns of edge banding that are filled
}

func (s *sides) packed() bool { return len(s.cols) == 1 }

// lengthText returns a row's length as written or, of a panel, the first side that it has.
func (t *reader) lengthText(r *cells.Row) string {
	for _, col := range t.sides.cols {
		if text := r.Text(col); !isNothing(text) {
			if parts := measure.SplitSides(text); parts != nil {
				return parts[0]
			}
			return text
		}
	}
	return r.Text(t.length)
}

func (t *reader) holdsSizes(col int) bool { return t.profiles[col].mostly(measure.IsSize) }

// takeSides finds the columns that say how large a panel or a sheet is.
func (t *reader) takeSides() error {
	width := t.First(Width)
	if t.length != NoColumn && width == NoColumn && t.holdsSizes(t.length) {
		return t.setSides(t.length)
	}
	found, doubt := t.sidesByHeader(keep([]int{t.length, width}, func(col int) bool { return col != NoColumn }))
	named := t.length != NoColumn || width != NoColumn
	packed := t.free(func(col int) bool {
		return t.holdsSizes(col) && t.stageOf(col) != noStage && (t.says(col, words.Size|words.Length|words.Width|words.Cut|words.Weight) || len(axesIn(t.headings[col].text)) > 1 || t.headings[col].topic == noTopic)
	})
	best := t.withoutCopies(t.surestStage(packed))
	switch {
	case t.length != NoColumn && width != NoColumn:
		return t.setSides(t.length, width)
	case !named && len(best) > 0 && (len(found) == 0 || len(found) == 1 && t.axisOf(found[0]) != lengthAxis && t.axisOf(found[0]) != widthAxis || len(found) > 1 && t.stageOf(best[0]) > t.stageOf(found[0])):
		if len(best) > 1 {
			return Refuse(t.Top(), "columns %s could each be the size to cut", t.ColumnNames(best)).Or(each(best, t.CutTo)...)
		}
		found, doubt = best, nil
	case len(found) < 2:
		return t.sidesByCells(found)
	case named && len(found) == 2 && (found[0] == width || found[1] == t.length):
		slices.Reverse(found)
	}
	if err := cmp.Or(t.setSides(found...), doubt); err != nil {
		return err
	}
	return t.checkRivals()
}

// sidesByHeader returns the surest column for each axis but the thickness, beside those that flags name.
func (t *reader) sidesByHeader(named []int) (found []int, doubt error) {
	var rivals []int
	for a := lengthAxis; a < thicknessAxis; a++ {
		if slices.ContainsFunc(named, func(col int) bool { return t.axisOf(col) == a }) {
			continue
		}
		cols := t.free(func(col int) bool {
			p := &t.profiles[col]
			edges := t.stageOf(col) == vagueStage && p.isWhole() && p.largest() <= 2 // how many are banded
			return t.axisOf(col) == a && t.stageOf(col) != noStage && !edges && !t.holdsSizes(col) && (p.mostly(words.HasDigit) || len(t.parts) == 0)
		})
		if cols = t.withoutCopies(t.surestStage(cols)); len(cols) > 0 {
			found, rivals = append(found, cols[0]), append(rivals, cols[len(cols)-1])
		}
	}
	if !slices.Equal(found, rivals) && len(found)+len(named) > 1 {
		all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(found, rivals))))
		doubt = Refuse(t.Top(), "columns %s could each be a side to cut", t.ColumnNames(all)).Or(t.cutToPair(slices.Concat(named, found)), t.cutToPair(slices.Concat(named, rivals)))
	}
	found = slices.Concat(named, found)
	slices.SortStableFunc(found, func(a, b int) int { return cmp.Compare(t.axisOf(a), t.axisOf(b)) })
	if sure := keep(found, func(col int) bool { return t.stageOf(col) > vagueStage || !t.isFree(col) }); len(sure) > 1 {
		found = sure
	}
	for _, col := range slices.Backward(slices.Clone(found)) {
		others := keep(found, func(o int) bool { return o != col })
		if len(found) > 2 && t.isFree(col) && t.profiles[col].largest() <= thickest &&
			every(others, func(o int) bool { return t.always(col, o, func(x, y float64) bool { return x <= y }) }) && t.isThinSomewhere(col, others) {
			t.headings[col].claim, t.headings[col].senses = claim{topic: traitTopic}, words.Thickness
			found = others
		}
	}
	if len(found) == 2 && t.isOnlyThickness(found[0], found[1]) {
		found = found[1:]
	} else if len(found) == 2 && t.isOnlyThickness(found[1], found[0]) {
		found = found[:1]
	}
	if len(found) > 2 && doubt == nil && (len(found) > 3 || len(named) > 0 || !t.agrees(func(i int) (bool, bool) { return t.isFlat(found, i) })) {
		doubt = Refuse(t.Top(), "of columns %s, none is thin enough to be the thickness, so any two could be the sides", t.ColumnNames(found)).
			Or(t.cutToPair(found), t.cutToPair([]int{found[0], found[2]}), t.cutToPair(found[1:]))
	}
	return found[:min(len(found), 3)], doubt
}

// thickest is the most that a panel's thickness can be, in millimetres.
const thickest = 100

// isThin reports whether a size is that of a panel, and not of a whole cabinet.
func isThin(thickness, length float64) bool { return thickness <= thickest && 5*thickness <= length }

func (t *reader) isThinSomewhere(col int, others []int) bool {
	return isThin(t.profiles[col].largest(), max(t.profiles[others[0]].largest(), t.profiles[others[1]].largest()))
}

// isFlat reports whether a row of the sample has two sizes in three columns, or a third that is thin.
func (t *reader) isFlat(cols []int, i int) (holds, tells bool) {
	var sizes []float64
	for _, col := range cols {
		if x := t.profiles[col].values[i]; x > 0 {
			sizes = append(sizes, x)
		}
	}
	return len(sizes) == 2 || len(sizes) == 3 && isThin(slices.Min(sizes), slices.Max(sizes)), len(sizes) > 1
}

// cutToPair is the choice of the first two columns as the length and the width.
func (t *reader) cutToPair(cols []int) Choice {
	c := t.Choose("take the sizes from "+t.ColumnName(cols[0])+" by "+t.ColumnName(cols[1]), "length-column", t.Handle(cols[0]))
	c.Args = append(c.Args, t.settings.flag("width-column"), t.Handle(cols[1]))
	return c
}

// sidesByCells finds the sides where the headers name one at most: they are
// neighbours, and the only columns whose numbers are too large for anything else.
func (t *reader) sidesByCells(known []int) error {
	cols := t.related(func(col int) bool {
		return t.headings[col].topic == noTopic && !slices.Contains(known, col) && !t.numbersRows(col) && !isSpreadHeader(t.headings[col].text)
	})
	large := append(keep(cols, func(col int) bool { return t.profiles[col].largest() >= 100 || t.profiles[col].measured }), known...)
	slices.Sort(large)
	if len(known) == 0 && len(large) == 2 && large[1] == large[0]+1 && every(large, func(col int) bool { return t.profiles[col].largest() <= 6000 }) &&
		(t.header != nil || len(cols) > 2) {
		if t.header != nil && !t.settings.AllTurn && !t.agrees(func(i int) (bool, bool) {
			x, y := t.profiles[large[0]].values[i], t.profiles[large[1]].values[i]
			return x >= y, x > 0 && y > 0
		}) {
			return Refuse(t.Top(), "either of columns %s could be the length, which lies along the grain", t.ColumnNames(large)).
				Or(t.cutToPair(large), t.cutToPair([]int{large[1], large[0]}))
		}
		t.assume("no header names the sides, so the length is taken from %s and the width from %s", t.ColumnName(large[0]), t.ColumnName(large[1]))
		t.take(large[0], Length, FromCells, "only these two hold numbers that are large enough")
		t.take(large[1], Width, FromCells, t.Columns[large[0]].Evidence)
		return t.setSides(large...)
	}
	if len(large) < 2 {
		large = slices.Concat(known, cols)
	}
	what := "the stock is sheets, but no two columns give a length and a width"
	if t.Stock {
		what = "other stock is sheets, but no two columns here give a length and a width"
	}
	if len(large) < 2 {
		return Refuse(t.Top(), "%s; name them with %s and %s, or give bars as --stock LENGTH[:COUNT]", what, t.settings.flag("length-column"), t.settings.flag("width-column"))
	}
	doubt := Refuse(t.Top(), "%s", what)
	for i := range min(len(large)-1, 3) {
		if len(known) == 0 || slices.Contains(large[i:i+2], known[0]) {
			doubt = doubt.Or(t.cutToPair(large[i:]))
		}
	}
	return doubt
}

// setSides takes the columns, and frees from their topics the others that name a length or a width.
func (t *reader) setSides(cols ...int) error {
	s := &t.sides
	s.cols, s.thick, t.length = cols, len(cols) == 3, cols[0]
	for i, col := range cols {
		role := Length | Width
		if len(cols) == 2 {
			role = []Role{Length, Width}[i]
		}
		if t.isFree(col) {
			t.takeByHeader(col, role)
		}
		t.Columns[col].Role |= role
		if s.axes = append(s.axes, t.axisOf(col)); foreignUnits.HasAny(t.headings[col].words) {
			return t.unknownUnit(col)
		}
	}
	if s.packed() {
		s.axes = axesIn(t.headings[t.length].text)
		s.thick = slices.ContainsFunc(t.parts, func(r *cells.Row) bool { return len(measure.SplitSides(r.Text(t.length))) == 3 })
	}
	for _, col := range t.free(func(col int) bool { return t.axisOf(col) != noAxis || t.holdsSizes(col) && t.says(col, words.Size) }) {
		h, p := &t.headings[col], &t.profiles[col]
		switch {
		case t.axisOf(col) >= heightAxis && t.axisOf(col) != widthAxis && t.stageOf(col) != noStage && (p.largest() <= thickest || t.axisOf(col) == thicknessAxis):
			h.claim, h.senses = claim{topic: traitTopic}, h.senses&^(words.Diameter|words.Size)|words.Thickness
		case h.topic != sumTopic && h.topic != priceTopic && !h.senses.Any(words.Allowance|words.Limit|words.Quantity):
			h.claim = claim{topic: otherTopic}
		}
	}
	return nil
}

// checkRivals tells of the other sizes in a list, and asks about those that could be the ones to cut.
func (t *reader) checkRivals() error {
	cols := t.sides.cols
	if t.Stock || len(cols) == 2 && every(cols, func(col int) bool { return t.Columns[col].Source == FromSettings }) {
		return nil
	}
	sure := every(cols, func(col int) bool { return t.stageOf(col) == cutStage })
	var passed, unknown []int
	for _, col := range t.free(func(col int) bool { return t.profiles[col].largest() > 0 || t.holdsSizes(col) }) {
		near := slices.ContainsFunc(cols, func(side int) bool {
			return t.always(col, side, func(x, y float64) bool { return math.Abs(x-y) <= max(y/10, min(y/2, 30)) }) &&
				!t.always(col, side, func(x, y float64) bool { return x == y })
		})
		switch h := &t.headings[col]; {
		case h.senses.Any(words.Allowance) && !h.senses.Any(words.Quantity) && !sure && (h.topic != progressTopic || t.profiles[col].largest() >= 10):
			return Refuse(t.Top(), "column %s may have to be added to the sizes; if so, put the sums in their columns", t.ColumnName(col)).Or(t.ignore(col))
		case h.topic == noTopic && !sure && (near || t.holdsSizes(col)), t.stageOf(col) == vagueStage && near && !sure:
			unknown = append(unknown, col)
		case h.topic == otherTopic && t.stageOf(col) > vagueStage && (t.holdsSizes(col) || t.axisOf(col) != noAxis):
			passed = append(passed, col)
		}
	}
	switch {
	case len(unknown) > 0:
		doubt := Refuse(t.Top(), "the sizes to cut could be in %s, or in %s", t.ColumnNames(cols), t.ColumnNames(unknown))
		if len(cols) == 1 {
			return doubt.Or(t.CutTo(cols[0]), t.CutTo(unknown[0]))
		}
		if doubt = doubt.Or(t.cutToPair(cols)); len(unknown) > 1 {
			doubt = doubt.Or(t.cutToPair(unknown))
		}
		return doubt
	case len(cols) == 2 && t.stageOf(cols[0]) != t.stageOf(cols[1]) && len(passed) > 0 && min(t.stageOf(cols[0]), t.stageOf(cols[1])) == finishedStage:
		return Refuse(t.Top(), "of %s, only one is a finished size", t.ColumnNames(cols)).Or(t.cutToPair(cols))
	case len(passed) > 0:
		t.assume("panels are cut to %s, and not to %s", t.ColumnNames(cols), t.ColumnNames(passed))
	}
	return nil
}

// tellOfSides states what the sizes are taken to mean, once the quantity is known.
func (t *reader) tellOfSides() error {
	s := &t.sides
	if !t.Panels {
		return nil
	}
	if s.packed() && s.thick && len(s.axes) < 3 && t.quantity == NoColumn && len(t.spread) == 0 && t.settings.Quantity == "" {
		return Refuse(t.Top(), "there is no quantity column, so one of the three numbers in %s could be the quantity; if so, give it a column", t.ColumnName(t.length)).
			Or(t.uncounted())
	}
	switch stage := t.stageOf(t.length); {
	case t.Stock || stage == cutStage:
	case len(s.banded) > 0:
		t.assume("the sizes are taken as cut sizes: nothing is taken off for the edge banding in %s", t.ColumnNames(s.banded))
	case stage == finishedStage && t.Columns[t.length].Source != FromSettings:
		t.assume("the finished sizes in %s are taken as cut sizes", t.ColumnNames(s.cols))
	}
	return nil
}
