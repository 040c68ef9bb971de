package exact

import (
	"context"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// Listed is Fewest for patterns that the caller lists, as it does for sheets. They
// are made of kinds of piece. A kind has a row in each period, and a variable for each
// line that may take its pieces.
//
// The search sees each such variable and each pattern as a cut with no pieces. Its Stock
// is n for pattern n, and −1−n for taker n.
type Listed struct {
	program  *program
	search   search
	bound    int64
	patterns []model.Cut
	takers   []Taker
}

// Taker is the pieces of a kind that go to a line.
type Taker struct {
	Kind, Line int
	Count      int64
}

// Use is objects that are cut to a listed pattern, and who takes the pieces of each.
type Use struct {
	Period, Pattern int
	Count           int64
	Takers          []Taker
}

// NewListed takes a flat model, the lines of each kind, every pattern, and a known
// bound. It returns nil if the program is past the limits.
func NewListed(
	ctx context.Context, flat *model.Model, kinds [][]int, patterns []model.Cut, value, bound, memory int64,
) *Listed {
	m := *flat
	rows := len(m.Cost) + (len(kinds)+1)*m.Periods
	columns := int64(len(patterns) * m.Periods)
	if rows > maxRows || columns > min(maxPatterns, memory/patternBytes) {
		return nil
	}
	m.Items = slices.Clone(m.Items)
	for i := range m.Items {
		m.Items[i].Material = i // so that no two are one length
	}
	p := newProgram(&m, value)
	if !p.searchable() {
		return nil
	}
	l := &Listed{program: p, search: search{memory: memory}, bound: bound, patterns: patterns}
	for kind, lines := range kinds {
		for _, line := range lines {
			l.takers = append(l.takers, Taker{Kind: kind, Line: line})
		}
	}
	for t := range m.Periods {
		l.addPeriod(t, len(kinds))
	}
	l.search.price(ctx, p)
	l.search.start(p, oncePerListed, bound)
	return l
}

func (l *Listed) addPeriod(t, kinds int) {
	p, m := l.program, l.program.model
	first := p.rows
	mostPieces := make([]int64, kinds)
	p.rows += kinds
	for n, taker := range l.takers {
		j := m.ItemTally(taker.Line, t)
		mostPieces[taker.Kind] += p.growth(j)
		entries := []entry{{j, 1}, {first + taker.Kind, -1}}
		p.add(variable{entries: entries, cut: &model.Cut{Period: t, Stock: -1 - n}}, span{0, p.growth(j)})
	}
	for n, c := range l.patterns {
		entries := []entry{{m.StockTally(c.Stock, t), 1}}
		most := p.mostObjects(c.Stock, t)
		for _, piece := range c.Pattern {
			entries = append(entries, entry{first + piece.Item, piece.Count})
			most = min(most, mostPieces[piece.Item]/piece.Count)
		}
		if most > 0 {
			p.add(variable{entries: entries, cut: &model.Cut{Period: t, Stock: n}}, span{0, most})
		}
	}
}

func oncePerListed(v *variable) charge {
	if v.cut != nil && v.cut.Stock < 0 {
		return charge{}
	}
	return oncePerPattern(v)
}

// Bound is a number of patterns that no plan of at most the value goes below.
func (l *Listed) Bound() int64 { return l.bound }

// Raise is as for Fewest.
func (l *Listed) Raise(ctx context.Context, patterns, work int64) (plan []Use, more bool) {
	s := &l.search
	s.work += work
	for l.bound < patterns {
		verdict := s.run(ctx)
		if verdict != refuted {
			return l.uses(s.found), verdict == open
		}
		l.bound++
		s.start(l.program, oncePerListed, l.bound)
	}
	return nil, false
}

// uses deals the pieces of each period's patterns to their takers.
func (l *Listed) uses(found []model.Cut) (uses []Use) {
	for t := range l.program.model.Periods {
		var cuts []model.Cut
		owed := map[int][]model.Piece{}
		for _, c := range found {
			if c.Period == t && c.Stock >= 0 {
				c.Pattern = l.patterns[c.Stock].Pattern
				cuts = append(cuts, c)
			} else if c.Period == t {
				kind := l.takers[-1-c.Stock].Kind
				owed[kind] = append(owed[kind], model.Piece{Item: -1 - c.Stock, Count: c.Count})
			}
		}
		for _, c := range model.Deal(cuts, owed) {
			use := Use{Period: t, Pattern: c.Stock, Count: c.Count}
			for _, piece := range c.Pattern {
				taker := l.takers[piece.Item]
				taker.Count = piece.Count
				use.Takers = append(use.Takers, taker)
			}
			uses = append(uses, use)
		}
	}
	return uses
}
