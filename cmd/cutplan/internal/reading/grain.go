package reading

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// A sheet's grain runs along its length. A panel or a sheet whose grain runs along
// its width has its sides swapped, so that the same holds for it.

// Turning is what a row says of its panel.
type Turning uint8

// The turnings. Of a sheet, MayTurn says that it has no grain.
const (
	Unsaid Turning = iota
	MayTurn
	Fixed
)

const ways = words.Lengthwise | words.Crosswise | words.Upright | words.Level

// turnReader reads which panels may turn, and which side of each is its length.
type turnReader struct {
	g          *grid
	cols       []turnColumn
	axes       []axis  // of the sides' columns, or of the parts of one if its header lists them
	last       [2]axis // of the last panel's length and width
	unordered  bool    // some size starts with its thickness, and no header orders its sides
	undirected bool    // some panel is held with no word on which side lies along the grain
	swapped    []string
}

// turnColumn is a column with the role Grain or Rotate.
type turnColumn struct {
	*column
	ticked bool // it holds yes or nothing, so an empty cell is a no
	axial  bool // it holds X and Y, so X is no tick
}

func newTurnReader(g *grid) *turnReader {
	t := &turnReader{g: g}
	for _, c := range g.sides {
		t.axes = append(t.axes, c.axis)
	}
	if g.isPacked() {
		t.axes = axesIn(g.sides[0].text)
	}
	for _, c := range g.with(Grain | Rotate) {
		seen, axial := answersIn(g, c, true), holdsLetter(c, "x") && holdsLetter(c, "y")
		t.cols = append(t.cols, turnColumn{c, seen.all == words.Yes && !axial, axial && c.Role == Grain})
		if seen.all == words.Yes && seen.blank && c.Role == Grain && !g.Stock {
			g.assume("panels with nothing under %s are taken to have no grain, and may turn", c)
		}
	}
	return t
}

func holdsLetter(c *column, letter string) bool {
	return slices.ContainsFunc(c.texts, func(text string) bool { return strings.EqualFold(text, letter) })
}

func hasNoGrain(text string) bool { return words.Facets(words.Fold(text)).Any(words.Free) }

// read says whether a row's panel may turn, and lays its length along its grain.
func (t *turnReader) read(e *Entry) error {
	var grained, freed *column
	across, directed := false, false
	for _, c := range t.cols {
		text := c.meaning(e.Row)
		turning, crosswise, err := t.turningIn(e.Row, c, text)
		switch {
		case err != nil:
			return err
		case turning == Fixed && c.Role == Grain:
			grained = c.column
		case turning == MayTurn && c.Role == Rotate:
			freed = c.column
		}
		e.Turning, across = max(e.Turning, turning), across || crosswise
		directed = directed || turning == Fixed && words.Facets(words.Fold(text)).Any(ways)
	}
	if grained != nil && freed != nil {
		return Refuse(t.g.At(e.Row.N), "%s holds this panel, and %s lets it turn", grained, freed).
			Or(t.g.give(0, freed), t.g.give(0, grained))
	}
	t.undirected = t.undirected || !directed && e.Turning != MayTurn
	if across {
		e.SwapSides()
		t.swapped = append(t.swapped, strconv.Itoa(e.Row.N))
	}
	return nil
}

// meaning returns a cell's code as the header explains it, and once if each copy has the same: L,L,L.
func (c turnColumn) meaning(r *cells.Row) string {
	text := c.in(r)
	if strings.Contains(text, ",") {
		text = strings.Join(slices.Compact(strings.Split(strings.ReplaceAll(text, ", ", ","), ",")), ",")
	}
	return cmp.Or(c.legend[text], text)
}

// turningIn reads one cell, and reports whether it lays the grain along the width.
func (t *turnReader) turningIn(r *cells.Row, c turnColumn, text string) (turning Turning, across bool, err error) {
	const (
		deferring words.List = " same default inherit inherited auto automatic material "
		allowing  words.List = " any either both free libre livre frei beliebig egal allowed allow erlaubt" +
			" permitido autorise 090 090180270 "
	)
	g, isGrain := t.g, c.Role == Grain
	yes, no := MayTurn, Fixed
	if isGrain {
		yes, no = no, yes
	}
	folded, said := words.Fold(text), answer(text)
	f := words.Facets(folded)
	switch picked := c.value != "" && strings.EqualFold(c.in(r), c.value); {
	case isBroken(r, c.index):
		return Unsaid, false, g.broken(r, c.index)
	case isBlank(text) && c.ticked:
		return no, false, nil
	case picked:
		return yes, isGrain, nil
	case isBlank(text), deferring.HasAny(folded):
		return Unsaid, false, nil
	case allowing.Has(words.Squeeze(folded)):
		return MayTurn, false, nil
	case said == words.Yes && !c.axial:
		return yes, false, nil
	case said == words.No, f.Any(words.Free):
		return no, false, nil
	case c.value != "", f.Any(words.Locked):
		return Fixed, false, nil
	case strings.Contains(text, ","):
		return Unsaid, false,
			Refuse(g.Cell(r.N, c.index), "the copies differ in %s; give each kind its own row", cells.Quote(text))
	case t.sideNamed(f, c.column) >= 0:
		return Fixed, t.sideNamed(f, c.column) == 1, nil
	}
	pick := func(answer, value string) Choice {
		return g.Choose(answer, c.Role.use().Flag, g.Handle(c.index)+"="+value)
	}
	if !isGrain {
		return Unsaid, false, Refuse(g.Cell(r.N, c.index), "%s is neither yes nor no", cells.Quote(text)).
			Or(pick("let those panels turn", c.in(r)), pick("hold them", "none"), g.give(0, c.column))
	}
	// What could mean along the width, the likeliest first: V before H, 2 before 1, Y before X.
	values := keep(append(slices.Clone(c.texts), c.in(r)), func(text string) bool {
		return !isNo(text) && !hasNoGrain(text)
	})
	slices.Sort(values)
	slices.Reverse(values)
	values = slices.Compact(values)
	doubt := Refuse(g.Cell(r.N, c.index), "%s does not say which side the grain runs along", cells.Quote(text))
	for _, value := range values[:min(len(values), 3)] {
		answer := "lay the grain along the width where it says " + cells.Quote(value) + ", and else along the length"
		doubt = doubt.Or(pick(answer, value))
	}
	return Unsaid, false, doubt.Or(pick("lay it along the length", "none"), g.give(0, c.column))
}

// sideNamed returns 0 if a cell names the row's length, 1 if its width, and else −1.
// Vertical and horizontal name a side only of a panel that has a height.
func (t *turnReader) sideNamed(f words.Facet, c *column) int {
	height, width := slices.Index(t.last[:], heightAxis), slices.Index(t.last[:], widthAxis)
	switch f &= ways | words.Height; {
	case f == words.Lengthwise && t.last[0] <= lengthAxis:
		return 0
	case f == words.Crosswise && width >= 0:
		return width
	case f == words.Crosswise && t.last[0] <= lengthAxis:
		return 1
	case height < 0:
	case f == words.Upright, f == words.Height:
		return height
	case f == words.Level, f == words.Level|words.Height && holdsLetter(c, "v"): // H beside V
		return 1 - height
	case f == words.Lengthwise:
		return 0
	}
	return -1
}

// orient tells which side was taken as the length, where no header says so. Sheets
// by width and height lie as a list by width and height does, and else lengthwise.
func (t *turnReader) orient() {
	g := t.g
	held := slices.ContainsFunc(g.Entries, func(e Entry) bool {
		return e.Turning == Fixed || e.Turning == Unsaid && !g.settings.AllTurn
	})
	unnamed := len(t.axes) > 1 && !slices.Contains(t.axes, lengthAxis) && !slices.Contains(t.axes, noAxis) &&
		(g.isPacked() || g.sides[0].Source != FromSettings)
	switch {
	case !g.Stock && held && unnamed && t.undirected:
		g.GuessedSides = true
	case !g.Stock && held && t.unordered:
		g.assume("where a size starts with its thickness, the longer side is taken as the length")
	case g.Stock && unnamed && len(t.cols) == 0:
		alike := every(g.opposite(), func(list *grid) bool {
			return slices.EqualFunc(list.sides, g.sides, func(a, b *column) bool { return a.axis == b.axis }) &&
				list.one(Grain) == nil
		})
		size := func(l measure.Length) float64 { return Roughly(l.Value) * l.Unit.Millimetres() }
		wide := countFunc(g.Entries, func(e Entry) bool { return size(e.Width) > size(e.Length) })
		if alike || 2*wide <= len(g.Entries) {
			return
		}
		for i := range g.Entries {
			e := &g.Entries[i]
			e.SwapSides()
		}
		g.assume("no header names the sheets' length, so it is taken to be the side that is mostly the longer" +
			" ({stock-length-column} changes that)")
	}
}
