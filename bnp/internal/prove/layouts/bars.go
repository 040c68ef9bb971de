package layouts

import (
	"context"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
)

// bars is the job as one of bars that lists its patterns, and has a set-up for each layout.
//
// The lines that can share a place are one length there, and a pattern is what a sheet yields of
// each length. But a length may have two kinds of place: a panel that can turn has one for each
// way that it lies, and one that cannot fits only one of them. Each such kind has a marker, which
// counts its places. No period may cut more than that of the lines that fit no other.
type bars struct {
	*list                // with its sheets in the order of the patterns
	model   *model.Model // with the job's costs
	goal    *model.Model // its cost is the number of set-ups, and its periods end with ends
	ends    []int
	item    []int   // by line
	kindsOf [][]int // by line
}

// maxRoom keeps the areas well within the limit on a length. They only help to prune.
const maxRoom = 1 << 30

// asBars is nil if the job is too large to be searched to the end.
func (f *Fewest) asBars(ctx context.Context) *bars {
	l := f.listAll(ctx)
	if l == nil {
		return nil
	}
	b := &bars{list: l, kindsOf: make([][]int, f.PieceLines())}
	for kind, lines := range l.kinds {
		for _, line := range lines {
			b.kindsOf[line] = append(b.kindsOf[line], kind)
		}
	}
	m := f.ByArea()
	unit := 1 + m.Longest()/maxRoom
	for line := range m.Items {
		item := &m.Items[line]
		item.Size, item.Width = max(1, item.Size/unit), int64(b.firstOfLength(line))
	}
	m, item, err := m.CountingSetUps()
	if err != nil {
		return nil
	}
	b.item = item
	var marked []int // kinds
	for kind, lines := range l.kinds {
		if slices.ContainsFunc(lines, b.turns) {
			marked = append(marked, kind)
		}
	}
	if m = m.Marked(len(marked), b.patterns(m, marked)); m == nil {
		return nil
	}
	for n, kind := range marked {
		m = b.withinPlaces(m, kind, f.PieceLines()+n)
	}
	b.model, b.ends = m, m.FreeEnds()
	if len(b.ends) < m.Periods { // the search would join them too, and lose the longest runs
		m, _ = m.Join(b.ends)
	}
	f.narrow(ctx, m)
	b.goal = m.FewestSetUps(f.value)
	return b
}

// narrow cuts the tallies and the runs down to what the relaxation leaves to plans of the value. Once
// that value is only a rule, the search could no longer see them.
func (f *Fewest) narrow(ctx context.Context, m *model.Model) {
	relaxed := master.New(m, f.memory)
	relaxed.Load(master.NewDomain(m), f.value)
	relaxed.Solve(ctx, master.Goal{Ceiling: f.value, Known: model.NoLower, Converge: true})
	c := relaxed.Certificate()
	if c == nil || c.Ray {
		return
	}
	m.LongestRuns = relaxed.LongestRuns(f.value)
	d := master.NewDomain(m)
	for _, r := range c.Tighten(f.value) {
		d.Bound(r.Tally, r.Lower, r.Upper)
	}
	d.Propagate(m)
	m.Lower, m.Upper = d.Lower, d.Upper
}

// turns reports whether a line fits two kinds of place.
func (b *bars) turns(line int) bool { return len(b.kindsOf[line]) > 1 }

// firstOfLength is the first of the lines that share a place with one, or with one that does.
func (b *bars) firstOfLength(line int) int {
	first := line
	for _, kind := range b.kindsOf[line] {
		for _, other := range b.kinds[kind] {
			for _, near := range b.kindsOf[other] {
				first = min(first, slices.Min(b.kinds[near]))
			}
		}
	}
	return first
}

// patterns has one for each sheet, and sorts the sheets as it does those.
func (b *bars) patterns(m *model.Model, marked []int) (patterns []model.Cut) {
	cuts := make(map[*stack]model.Cut, len(b.sheets))
	for _, sheet := range b.sheets {
		c := model.Cut{Stock: b.StockRow(sheet.shape)}
		for _, places := range sheet.yield() {
			length, _ := m.SameLength(b.item[b.kinds[places.Item][0]])
			c.Pattern = model.WithCopies(nil, c.Pattern, length, places.Count)
			if n := slices.Index(marked, places.Item); n >= 0 {
				c.Pattern = model.WithCopies(nil, c.Pattern, len(m.Items)+n, places.Count)
			}
		}
		cuts[sheet] = c
	}
	slices.SortFunc(b.sheets, func(x, y *stack) int { return model.Compare(cuts[x], cuts[y]) })
	for _, sheet := range b.sheets {
		patterns = append(patterns, cuts[sheet])
	}
	return patterns
}

// withinPlaces adds the rules of a kind and its marker.
func (b *bars) withinPlaces(m *model.Model, kind, marker int) *model.Model {
	for t := range m.Periods {
		excess := make([]int64, len(m.Cost))
		add := func(item int, sign int64) {
			for _, term := range m.GrowthTerms(m.ItemTally(item, t)) {
				excess[term.Tally] = sign * term.Coef
			}
		}
		add(marker, -1)
		for _, line := range b.kinds[kind] {
			if !b.turns(line) {
				add(b.item[line], 1)
			}
		}
		m = m.Keeping(excess, 0)
	}
	return m
}

// layouts turns a plan of the goal into one of the sheets.
func (b *bars) layouts(cuts []model.Cut) (layouts []model.Layout) {
	cuts = b.model.Spread(cuts, b.ends)
	tallies, runs := b.model.Tallies(cuts), b.model.Runs(cuts)
	for t := range b.Periods {
		var yields []model.Cut // by kind, and with the index of a sheet for their stock
		for _, run := range runs {
			if n := b.model.Place(run); run.Period == t {
				yields = append(yields, model.Cut{Period: t, Stock: n, Count: run.Count, Pattern: b.sheets[n].yield()})
			}
		}
		for _, c := range model.Deal(yields, b.owed(yields, tallies, t)) {
			layouts = append(layouts, b.layout(c))
		}
	}
	return layouts
}

// taker numbers a line as one that takes places of a kind.
func (b *bars) taker(kind, line int) int { return kind*b.PieceLines() + line }

// owed shares out the places of each kind in period t. The lines that have no choice go first.
func (b *bars) owed(yields []model.Cut, tallies []int64, t int) map[int][]model.Piece {
	places, owed := make([]int64, len(b.kinds)), map[int][]model.Piece{}
	for _, c := range yields {
		for _, p := range c.Pattern {
			places[p.Item] += p.Count * c.Count
		}
	}
	for _, turns := range []bool{false, true} {
		for line, kinds := range b.kindsOf {
			if b.turns(line) != turns {
				continue
			}
			left := b.model.Growth(tallies, b.model.ItemTally(b.item[line], t))
			for _, kind := range kinds {
				count := min(left, places[kind])
				owed[kind] = append(owed[kind], model.Piece{Item: b.taker(kind, line), Count: count})
				places[kind] -= count
				left -= count
			}
		}
	}
	return owed
}

// layout gives each place of a sheet to one of the takers that were dealt to it.
func (b *bars) layout(dealt model.Cut) model.Layout {
	sheet := b.sheets[dealt.Stock]
	var strips []model.Cut
	for s := sheet; s.below != nil; s = s.below {
		var pattern []model.Piece
		for place := s.strip; place.below != nil; place = place.below {
			pattern = model.With(nil, pattern, b.take(dealt.Pattern, place.shape))
		}
		strips = append(strips, model.Cut{Count: 1, Pattern: pattern})
	}
	return b.NewLayout(dealt.Period, sheet.shape, dealt.Count, strips)
}

// take is the item of a shape for the first line that still takes one.
func (b *bars) take(takers []model.Piece, shape int) int {
	first := b.taker(b.kind[shape], 0)
	n := slices.IndexFunc(takers, func(p model.Piece) bool { return p.Item >= first && p.Count > 0 })
	takers[n].Count--
	items := b.LineItems[takers[n].Item-first]
	return items[slices.IndexFunc(items, func(i int) bool { return b.Shapes[i] == shape })]
}
