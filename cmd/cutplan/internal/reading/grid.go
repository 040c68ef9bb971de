package reading

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// grid is a table as the rules see it: its cells, what its columns look like, and
// the roles that they have so far.
type grid struct {
	*Table
	layout
	cols   columns
	others []*grid // of the same job

	parts, sample []*cells.Row // the rows that may be pieces, and some of them
	// foreign is set if the headers are in a language that the lexicon lacks, and
	// no settings stand in for them.
	foreign bool

	// These follow from the roles.
	sides    columns // one for a bar; a panel's in the order of their axes
	counts   columns // the quantity, or those by period or by size
	thick    bool    // the sides hold a thickness too
	byAmount bool    // some rows order a weight or a running length
	switches []rowSwitch
	groups   map[*cells.Row][]string // the material that each heading names; under nil, that of the first rows
	narrowed bool                    // the parts are only the rows that have a length, and are switched on
}

// column is one column's header and cells, and its role so far.
type column struct {
	*Column
	index int
	heading
	profile
	facets words.Facet
	axis   axis
	stage  stage
	terms  words.Term // of a column of leeway
	trait  trait
	value  string // as in a proposal
}

func (c *column) String() string { return columnName(c.Header, c.index) }

// in returns a row's cell, which is empty if there is no such column.
func (c *column) in(r *cells.Row) string { return r.Text(c.at()) }

func (c *column) at() int {
	if c == nil {
		return NoColumn
	}
	return c.index
}

func (c *column) says(some words.Sense) bool { return c.senses.Any(some) }
func (c *column) is(topics ...topic) bool    { return slices.Contains(topics, c.topic) }
func (c *column) key() string                { return words.Squeeze(c.words) }
func (c *column) holdsSizes() bool           { return c.mostly(measure.IsSize) }

type columns []*column

func (cs columns) String() string { return phrase.List(cs).String() }

func (cs columns) where(test func(*column) bool) columns { return keep(cs, test) }
func (cs columns) any(test func(*column) bool) bool      { return slices.ContainsFunc(cs, test) }
func (cs columns) has(c *column) bool                    { return slices.Contains(cs, c) }
func (cs columns) first(n int) columns                   { return cs[:min(len(cs), n)] }

func (cs columns) but(others ...*column) columns {
	return cs.where(func(c *column) bool { return !slices.Contains(others, c) })
}

func (cs columns) saying(some words.Sense) columns {
	return cs.where(func(c *column) bool { return c.says(some) })
}

// preferring returns the columns that pass a test, or all if none does.
func (cs columns) preferring(test func(*column) bool) columns {
	if cs.any(test) {
		return cs.where(test)
	}
	return cs
}

// best returns the columns with the highest score.
func (cs columns) best(score func(*column) int) columns {
	top := math.MinInt
	for _, c := range cs {
		top = max(top, score(c))
	}
	return cs.where(func(c *column) bool { return score(c) == top })
}

func (cs columns) surest() columns { return cs.best(func(c *column) int { return int(c.rank) }) }

func (cs columns) largestFirst() columns {
	return slices.SortedStableFunc(slices.Values(cs), func(a, b *column) int {
		return cmp.Compare(b.largest(), a.largest())
	})
}

func hasDigits(c *column) bool { return c.mostly(words.HasDigit) }

// survey lays a sheet out and profiles its columns. With an error, the grid is incomplete.
func survey(in Input) (*grid, error) {
	if in.Sheet.LeftOut != nil {
		own := *in.Settings
		own.Skip = slices.Concat(own.Skip, in.Sheet.LeftOut)
		in.Settings = &own
	}
	g := &grid{Table: &Table{Sheet: in.Sheet, Stock: in.Settings.Stock, Panels: in.Settings.Panels,
		Carried: in.Settings.carried, settings: in.Settings}}
	l := arranger{Table: g.Table}
	err := l.arrange()
	g.layout, g.Columns = l.layout, make([]Column, len(l.headings))
	g.parts = make([]*cells.Row, 0, len(g.body))
	for i := range g.body {
		r := &g.body[i]
		lone := len(g.headings) > 1 && countFilled(r) == 1
		if !g.leftOut(r) && !lone && !every(r.Cells, isBlank) && !g.repeatsHeader(r) && !opensWithTotal(r) &&
			!g.isComment(r) {
			g.parts = append(g.parts, r)
		}
	}
	g.sample = sampleOf(g.parts)
	for i, h := range g.headings {
		g.Columns[i] = Column{Header: h.text, Unit: h.unit, Span: h.span(), Width: h.senses.Any(words.Width)}
		g.cols = append(g.cols,
			&column{Column: &g.Columns[i], index: i, heading: h, profile: profileOf(g.sample, i, h.unit)})
	}
	g.sortTopics()
	return g, err
}

// refresh works out what follows from the roles.
func (g *grid) refresh() {
	if len(g.sides) == 0 {
		return
	}
	g.counts, g.Slit = g.with(counted), isSlit(g)
	g.byAmount = g.byAmount || g.one(Amount|AmountUnit) != nil || hasAmounts(g)
	switches := g.with(Include | Exclude)
	if g.narrowed && len(switches) == len(g.switches) {
		return
	}
	g.narrowed, g.switches = true, nil
	for _, c := range switches {
		g.switches = append(g.switches, rowSwitch{c, answersIn(g, c, false)})
	}
	feet := g.one(Inches) != nil
	g.parts = keep(g.parts, func(r *cells.Row) bool {
		text := g.lengthText(r)
		lengthless := isNothing(text) || !strings.ContainsFunc(text, unicode.IsNumber) ||
			len(text) >= 8 && !isLength(text)
		off, _ := g.switchedOff(r)
		return (feet || !lengthless) && !off
	})
	g.thick = !g.settings.denies(Material) && (len(g.sides) == 3 || g.isPacked() &&
		slices.ContainsFunc(g.parts, func(r *cells.Row) bool { return len(measure.SplitSides(g.sides[0].in(r))) == 3 }))
}

// with returns the columns that have one of the roles.
func (g *grid) with(role Role) columns {
	return g.cols.where(func(c *column) bool { return c.Role&role != 0 })
}

// one returns the first column with a role, or nil.
func (g *grid) one(role Role) *column {
	if col := g.First(role); col != NoColumn {
		return g.cols[col]
	}
	return nil
}

// free returns the columns that are not explained yet, but for those that only their own rules speak of.
func (g *grid) free() columns {
	return g.cols.where((*column).isFree)
}

func (c *column) isFree() bool { return c.Evidence == "" && !c.is(leewayTopic, bandingTopic) }

// isSpare reports whether a column has no role, though no setting says to ignore it.
func (c *column) isSpare() bool { return c.Role == 0 && c.Source != FromSettings }

// about returns the unexplained columns with one of the topics.
func (g *grid) about(topics ...topic) columns {
	return g.cols.where(func(c *column) bool { return c.Evidence == "" && c.is(topics...) })
}

// speaks reports whether any header has one of the senses.
func (g *grid) speaks(some words.Sense) bool { return len(g.cols.saying(some)) > 0 }

// opposite returns the tables on the other side of the job.
func (g *grid) opposite() []*grid {
	return keep(g.others, func(other *grid) bool { return other.Stock != g.Stock })
}

func (g *grid) give(role Role, cols ...*column) Choice {
	var indexes []int
	for _, c := range cols {
		indexes = append(indexes, c.index)
	}
	return g.Give(role, indexes...)
}

// giveEach offers each of the first few columns.
func (g *grid) giveEach(role Role, cols columns) (all []Choice) {
	for _, c := range cols.first(4) {
		all = append(all, g.give(role, c))
	}
	return all
}

// addUp offers the sum of some columns as the quantity.
func (g *grid) addUp(cols columns) Choice {
	sum := Offer("add up "+cols.String(), Quantity.use().Flag, g.Handle(cols[0].index))
	for _, c := range cols[1:] {
		sum = sum.And(Added.use().Flag, g.Handle(c.index))
	}
	return sum
}

// isPacked tells panels whose size is in one cell, as 720x560.
func (g *grid) isPacked() bool { return g.Panels && len(g.sides) == 1 }

// lengthText returns a row's length as written or, of a panel, the first side that it has.
func (g *grid) lengthText(r *cells.Row) string {
	for _, c := range g.sides {
		text := c.in(r)
		if !g.Panels || isNothing(text) {
			continue
		}
		if parts := measure.SplitSides(text); parts != nil {
			return parts[0]
		}
		return text
	}
	return g.sides[0].in(r)
}

// isHeading tells a row with words, but no length or quantity.
func (g *grid) isHeading(r *cells.Row) bool {
	return len(g.cols) > 1 && !isLength(g.lengthText(r)) && !opensWithTotal(r) && !g.repeatsHeader(r) &&
		!g.counts.any(func(c *column) bool { return isCount(c.in(r)) })
}

func (t *Table) isComment(r *cells.Row) bool {
	return strings.HasPrefix(r.Text(0), "#") && t.Sheet.Name == "" && !slices.ContainsFunc(r.Cells[1:], isNumber)
}

func (t *Table) leftOut(r *cells.Row) bool {
	s := t.settings
	return s.skips(r.N) || r.Hidden && s.SkipHidden || s.StruckRows == "skip" && isStruck(r)
}
