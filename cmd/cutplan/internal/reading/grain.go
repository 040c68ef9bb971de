package reading

import (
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

// turnColumn is a column with the role Grain or Rotate.
type turnColumn struct {
	col    int
	ticked bool // it holds yes or nothing, so an empty cell is a no
}

// takeNamedGrain reads COL, or COL=VALUE for the value that means along the width.
func (t *reader) takeNamedGrain() error {
	name := t.settings.Grain
	if name == "" || IsNone(name) {
		return nil
	}
	col, err := t.find("grain-column", name)
	if header, value, found := strings.Cut(name, "="); found && (err != nil || t.headings[col].text != name) {
		t.across = value
		col, err = t.find("grain-column", header)
	}
	if err == nil && !t.isFree(col) {
		return Refuse(t.Top(), "%s names column %s, which another flag names too", t.settings.flag("grain-column"), t.ColumnName(col))
	} else if err == nil {
		t.take(col, Grain, FromSettings, t.settings.flag("grain-column")+" names it")
	}
	return err
}

// takeTurning finds the columns that say which panels may turn. Yes frees a panel
// under Rotate or Ignore grain, and holds it under Grain or No rotation.
func (t *reader) takeTurning() error {
	if !t.Panels {
		return nil
	}
	for _, col := range t.free(func(int) bool { return true }) {
		f := t.facets(col)
		negated := f.Any(words.Without) && !slices.Contains(t.headings[col].words, "yes") || f.Any(words.Turn) && f.Any(words.Locked)
		role, says := Grain, t.profiles[col].texts
		if f.Any(words.Turn) != negated {
			role = Rotate
		}
		directed := func(text string) bool {
			return words.Facets(words.Fold(text)).Any(ways)
		}
		worded := slices.ContainsFunc(says, directed) && every(says, func(c string) bool { return len(c) < 24 && (directed(c) || hasNoGrain(c) || answer(c) == words.No) })
		switch {
		case !f.Any(words.Grain|words.Turn|words.Direction|words.Locked) && (!worded || t.headings[col].topic != noTopic):
		case t.settings.Grain != "" || t.settings.Rotate != "" || t.Stock && role == Rotate:
			t.dismiss(col, "it does not say which panels turn")
		case f.Any(words.Grain|words.Turn) || f.Any(words.Direction) && (worded || len(says) > 0 && every(says, hasNoGrain)):
			t.takeByHeader(col, role)
		case worded || len(says) > 0 && every(says, func(c string) bool { return answer(c).Any(words.Yes | words.No) }):
			return Refuse(t.Top(), "column %s may say which panels can turn", t.ColumnName(col)).Or(t.turnBy(col)...).Or(t.ignore(col))
		}
	}
	for _, col := range t.With(Grain | Rotate) {
		seen := t.answersIn(col, true)
		t.turns = append(t.turns, turnColumn{col, seen.all == words.Yes && !t.namesAxes(col)})
		if seen.all == words.Yes && seen.blank && t.Columns[col].Role&Grain != 0 && !t.Stock {
			t.assume("panels with nothing under %s are taken to have no grain, and may turn", t.ColumnName(col))
		}
	}
	return nil
}

// turnBy offers a column in each of its senses.
func (t *reader) turnBy(col int) []Choice {
	if !t.Panels || t.Stock {
		return nil
	}
	return []Choice{t.Choose("take it as the grain", "grain-column", t.Handle(col)), t.Choose("let the panels with yes turn", "rotate-column", t.Handle(col))}
}

func hasNoGrain(text string) bool { return words.Facets(words.Fold(text)).Any(words.Free) }

// readTurning says whether a row's panel may turn, and lays its length along its grain.
func (rr *rowReader) readTurning(e *Entry) error {
	grained, freed := NoColumn, NoColumn
	across, directed := false, false
	for _, c := range rr.turns {
		turning, crosswise, err := rr.turningIn(e.Row, c)
		if err != nil {
			return err
		}
		switch isGrain := rr.Columns[c.col].Role&Grain != 0; {
		case turning == Fixed && isGrain:
			grained = c.col
		case turning == MayTurn && !isGrain:
			freed = c.col
		}
		e.Turning, across = max(e.Turning, turning), across || crosswise
		directed = directed || turning == Fixed && words.Facets(words.Fold(e.Row.Text(c.col))).Any(ways)
	}
	if grained != NoColumn && freed != NoColumn {
		return Refuse(rr.At(e.Row.N), "%s holds this panel, and %s lets it turn", rr.ColumnName(grained), rr.ColumnName(freed)).Or(rr.ignore(freed), rr.ignore(grained))
	}
	rr.undirected = rr.undirected || !directed && e.Turning != MayTurn
	if across {
		e.Length, e.Width = e.Width, e.Length
		rr.swapped = append(rr.swapped, strconv.Itoa(e.Row.N))
	}
	return nil
}

// turningIn reads one cell, and reports whether it lays the grain along the width.
func (rr *rowReader) turningIn(r *cells.Row, c turnColumn) (turning Turning, across bool, err error) {
	text, isGrain := r.Text(c.col), rr.Columns[c.col].Role&Grain != 0
	yes, no := MayTurn, Fixed
	if isGrain {
		yes, no = no, yes
	}
	f, said := words.Facets(words.Fold(text)), answer(text)
	// X is a tick, unless it names an axis beside Y.
	axial := isGrain && rr.namesAxes(c.col) && (strings.EqualFold(text, "x") || strings.EqualFold(text, "y"))
	switch {
	case isBroken(r, c.col):
		return Unsaid, false, rr.broken(r, c.col)
	case isBlank(text) && c.ticked:
		return no, false, nil
	case isBlank(text):
		return Unsaid, false, nil
	case isGrain && rr.across != "" && (strings.EqualFold(text, rr.across) || said != words.No && !hasNoGrain(text)):
		return Fixed, strings.EqualFold(text, rr.across), nil
	case said == words.Yes && !axial:
		return yes, false, nil
	case said == words.No, f.Any(words.Free) && (isGrain || !words.List(" any either both free libre livre frei beliebig egal ").Has(words.Key(text))):
		return no, false, nil
	case f.Any(words.Free), !isGrain && words.List(" allowed allow erlaubt permitido autorise ").Has(words.Key(text)):
		return MayTurn, false, nil
	case f.Any(words.Locked):
		return Fixed, false, nil
	case !isGrain:
		return Unsaid, false, Refuse(rr.Cell(r.N, c.col), "%s is neither yes nor no", cells.Quote(text)).Or(rr.ignore(c.col))
	}
	if side := rr.sideNamed(f); side >= 0 {
		return Fixed, side == 1, nil
	}
	doubt := Refuse(rr.Cell(r.N, c.col), "%s does not say which side the grain runs along", cells.Quote(text))
	for _, value := range rr.grainValues(c.col, text) {
		doubt = doubt.Or(rr.Choose("lay the grain along the width where it says "+cells.Quote(value)+", and else along the length", "grain-column", rr.Handle(c.col)+"="+value))
	}
	return Unsaid, false, doubt.Or(rr.ignore(c.col))
}

// sideNamed returns 0 if a cell names the row's length, 1 if its width, and else −1.
// Vertical and horizontal name a side only of a panel that has a height.
func (rr *rowReader) sideNamed(f words.Facet) int {
	height, width := slices.Index(rr.axes[:], heightAxis), slices.Index(rr.axes[:], widthAxis)
	switch f &= ways | words.Height; {
	case f == words.Lengthwise && rr.axes[0] <= lengthAxis:
		return 0
	case f == words.Crosswise && width >= 0:
		return width
	case f == words.Crosswise && rr.axes[0] <= lengthAxis:
		return 1
	case height < 0:
	case f == words.Upright, f == words.Height:
		return height
	case f == words.Level, f == words.Level|words.Height && rr.holdsUpright(): // H beside V
		return 1 - height
	case f == words.Lengthwise:
		return 0
	}
	return -1
}

func (t *reader) holdsUpright() bool {
	return slices.ContainsFunc(t.turns, func(c turnColumn) bool {
		return slices.ContainsFunc(t.profiles[c.col].texts, func(text string) bool { return strings.EqualFold(text, "v") })
	})
}

func (t *reader) namesAxes(col int) bool {
	has := func(letter string) bool {
		return slices.ContainsFunc(t.profiles[col].texts, func(text string) bool { return strings.EqualFold(text, letter) })
	}
	return has("x") && has("y")
}

// grainValues lists what could mean along the width, the likeliest first.
func (t *reader) grainValues(col int, own string) []string {
	values := keep(append(slices.Clone(t.profiles[col].texts), own), func(c string) bool { return answer(c) != words.No && !hasNoGrain(c) })
	slices.Sort(values)
	slices.Reverse(values) // V before H, 2 before 1, Y before X
	if values = slices.Compact(values); len(values) == 1 {
		return append(values, "none")
	}
	return values[:min(len(values), 3)]
}

// orient tells which side was taken as the length, where no header says so. Sheets
// by width and height lie as a list by width and height does, and else lengthwise.
func (rr *rowReader) orient() {
	held := slices.ContainsFunc(rr.Entries, func(e Entry) bool { return e.Turning == Fixed || e.Turning == Unsaid && !rr.settings.AllTurn })
	unnamed := len(rr.sides.axes) > 1 && !slices.Contains(rr.sides.axes, lengthAxis) && !slices.Contains(rr.sides.axes, noAxis) &&
		(rr.sides.packed() || rr.Columns[rr.length].Source != FromSettings)
	switch {
	case !rr.Stock && held && unnamed && rr.undirected:
		side := "height"
		if len(rr.sides.cols) == 3 {
			side = "height, or else its width,"
		} else if !slices.Contains(rr.sides.axes, heightAxis) {
			side = "width"
		}
		rr.assume("a panel's %s is taken as its length, which lies along the sheet's (--length-column and --width-column change that)", side)
	case !rr.Stock && held && rr.unordered:
		rr.assume("where a size starts with its thickness, the longer side is taken as the length")
	case rr.Stock && unnamed && len(rr.turns) == 0:
		alike := every(rr.lists, func(l *reader) bool { return slices.Equal(l.sides.axes, rr.sides.axes) && l.First(Grain) == NoColumn })
		size := func(l measure.Length) float64 { return Roughly(l.Value) * l.Unit.Millimetres() }
		if alike || 2*countFunc(rr.Entries, func(e Entry) bool { return size(e.Width) > size(e.Length) }) <= len(rr.Entries) {
			return
		}
		for i := range rr.Entries {
			e := &rr.Entries[i]
			e.Length, e.Width = e.Width, e.Length
		}
		rr.assume("no header names the sheets' length, so it is taken to be the side that is mostly the longer (--stock-length-column changes that)")
	}
}
