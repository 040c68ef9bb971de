package prefer

import (
	"context"
	"iter"
	"slices"

	"example.com/cutplan/bnp/internal/find/draft"
	"example.com/cutplan/bnp/internal/find/fewer"
	"example.com/cutplan/bnp/internal/model"
)

// Tidy is the quick pass. It saves the set-ups that are easily saved, and gathers the
// offcuts of sheets. Each period keeps its objects and its pieces. The layouts are sorted
// by period; they are one of so many parts of a plan, whose search took some work.
//
// A period starts with an allowance of work, the larger the more its patterns repeat, and
// earns as much again with each set-up that it saves. So the pass costs little where
// there is little to gain.
func Tidy(ctx context.Context, m *model.Model, layouts []model.Layout, parts int, searched int64) []model.Layout {
	if len(layouts) > MaxTidied || len(layouts) == 0 || m.SetUps {
		return layouts
	}
	if m.Nests() {
		return tidyNested(ctx, m, layouts, parts, searched)
	}
	ctx, limit := quickShare(ctx, tidyLimit(m, searched), parts)
	g := draft.NewGeometry(m)
	var tidied []model.Layout
	for period, left := range byPeriod(layouts) {
		work := (limit - g.Work) * int64(len(period)) / int64(left)
		tidied = append(tidied, tidyPeriod(ctx, g, period, work, limit/leastAllowances)...)
	}
	return tidied
}

// byPeriod yields the layouts of each period, and how many there are from those on.
func byPeriod(layouts []model.Layout) iter.Seq2[[]model.Layout, int] {
	return func(yield func([]model.Layout, int) bool) {
		for rest := layouts; len(rest) > 0; {
			size := slices.IndexFunc(rest, func(l model.Layout) bool { return l.Period != rest[0].Period })
			if size < 0 {
				size = len(rest)
			}
			if !yield(rest[:size], len(rest)) {
				return
			}
			rest = rest[size:]
		}
	}
}

// tidyNested first moves the pieces of each period that nests strips so that it nests fewer.
// The sheets that then have two stages are tidied as usual.
func tidyNested(ctx context.Context, m *model.Model, layouts []model.Layout, parts int, searched int64) []model.Layout {
	quick, limit := quickShare(ctx, flattenWork, parts)
	g := draft.NewGeometry(m)
	g.Deepen(layouts)
	var plain, nested []model.Layout
	for period, left := range byPeriod(layouts) {
		t := period[0].Period
		if slices.ContainsFunc(period, isNested) {
			d := periodDraft(g, period)
			work := (limit - g.Work) * int64(len(period)) / int64(left)
			rebuilding{wish: flatter, wholeLots: true, patience: pairPatience, work: work}.run(quick, d)
			period = d.Layouts()
		}
		for _, l := range period {
			if isNested(l) {
				nested = append(nested, l.In(t))
			} else {
				plain = append(plain, l.In(t))
			}
		}
	}
	tidied := slices.Concat(Tidy(ctx, m.InStages(2), plain, parts, searched), nested)
	slices.SortStableFunc(tidied, func(a, b model.Layout) int { return a.Period - b.Period })
	return tidied
}

func isNested(l model.Layout) bool { return l.Nest != nil }

func tidyPeriod(ctx context.Context, g *draft.Geometry, layouts []model.Layout, work, most int64) []model.Layout {
	allowance := min(tidyAllowance(g.Model, layouts), most)
	if work < loadWork*int64(len(layouts)) || g.Sheets == nil && allowance < leastStep {
		return layouts
	}
	end := g.Work + work
	d := periodDraft(g, layouts)
	setUps := d.Now.SetUps
	if g.Sheets != nil {
		redeal(d)
		work /= 2
	}
	walk, last := fewer.NewWalk(ctx, d, fewer.Quick, 0), g.Work+work
	for stop := g.Work + allowance; d.Now.SetUps > 1 && walk.Run(ctx, min(stop, last)-leastStep); {
		stop += allowance
	}
	switch saved := d.Now.SetUps < setUps; {
	case g.Sheets == nil && !saved:
		return layouts
	case !saved: // the walk has only spoilt the offcuts
		d = periodDraft(g, layouts)
	}
	if g.Sheets != nil {
		gather(ctx, d, end-g.Work)
	}
	tidied := d.Layouts()
	for n := range tidied {
		tidied[n] = tidied[n].In(layouts[0].Period)
	}
	return tidied
}

// periodDraft is a draft that must cut just the objects and the pieces of some layouts.
func periodDraft(g *draft.Geometry, layouts []model.Layout) *draft.Draft {
	growth := make([]int64, g.CutLines())
	alone := make([]model.Layout, len(layouts))
	for n, l := range layouts {
		alone[n] = l.In(0)
		growth[g.StockLine(l.Stock)] += l.Count
		for _, p := range g.Yield(&l) {
			growth[p.Item] += p.Count * l.Count
		}
	}
	d := draft.NewWith(g, g.Period(growth))
	d.CountSetUps()
	d.Load(alone)
	return d
}

// gather makes the offcuts of sheets fewer and larger.
func gather(ctx context.Context, d *draft.Draft, work int64) {
	rebuilding{wish: largerOffcuts, wholeLots: true, patience: gatherPatience, work: work}.run(ctx, d)
}

// redeal shares the same strips out again, so that a place in a layout gets one pattern of
// strip on all its sheets. It keeps that if it saves set-ups.
func redeal(d *draft.Draft) {
	if len(d.Objects) < 2 || len(d.Objects) > maxDealt {
		return
	}
	var sheets, strips []model.Cut
	owed := map[int][]model.Piece{}
	for _, c := range model.Merged(d.Cuts()) {
		if c.Stock >= d.Strips() {
			sheets = append(sheets, c)
			continue
		}
		item := d.StripItem(c.Stock)
		owed[item] = append(owed[item], model.Piece{Item: len(strips), Count: c.Count})
		strips = append(strips, c)
	}
	for n := range d.Objects {
		d.Remove(n)
	}
	var o draft.Object
	for _, c := range model.Deal(sheets, owed) {
		d.Reset(&o, c.Period, c.Stock, c.Count)
		for _, strip := range c.Pattern {
			d.AddPattern(&o, strips[strip.Item].Pattern, strip.Count)
		}
		d.Add(&o)
	}
	if d.Now.SetUps < d.Before().SetUps {
		d.Commit()
	} else {
		d.Undo()
	}
}

// tidyLimit is the most work for a job. A set-up of bars matters most where each length is
// ordered many times over, and few can be saved among several types of stock. After a long
// search, more work is hardly felt.
func tidyLimit(m *model.Model, searched int64) int64 {
	if m.Sheets != nil {
		return sheetTidyWork
	}
	var pieces float64
	for line := range m.PieceLines() {
		pieces += float64(m.Due[m.Total(line)])
	}
	bulk := min(1, pieces/(bulkDemand*float64(max(1, m.PieceLines()))))
	share := max(bulk*bulk*bulk, min(1, searchShare*float64(searched)/barTidyWork))
	if len(m.Stock) > 1 {
		share /= mixedShare
	}
	return max(leastTidyWork, int64(share*barTidyWork))
}

// tidyAllowance grows steeply with a period's patterns, since the ways to trade pieces do.
// For bars it is nothing if each is cut once, as in bin packing. With several periods there
// is less to gain, as the main search spreads its patterns thin.
func tidyAllowance(m *model.Model, layouts []model.Layout) int64 {
	patterns, repeats := min(int64(len(layouts)), 1000), int64(0)
	for _, l := range layouts {
		repeats += min(l.Count-1, mostRepeats)
	}
	steep := patterns * patterns * patterns * min(repeats, 3*patterns) / 12
	switch {
	case m.Sheets != nil:
		return min((repeats+1)*(patterns-1)*sheetAllowance, 2*maxAllowance)
	case m.Periods > 1:
		return min(steep/4, maxAllowance)
	}
	return min(max(steep, min(patterns*min(repeats, patterns)*3000, smallAllowance)), maxAllowance)
}
