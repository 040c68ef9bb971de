package prefer

import (
	"cmp"
	"context"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/tree/search"
)

// A level is a leftover that some pattern has. The best plan has the most objects at the highest
// level; then, with that number kept, the most at the next; and so on. On a small job, the main
// search settles each number on a list of all patterns. It is asked for a plan that costs no
// more and has more objects at some levels, which a marker counts: see [model.Model.Marked].

// levels is how far that has got.
type levels struct {
	*gatherer
	patterns []model.Cut // that the best plan may have, in the order of model.Compare
	settled  []int64     // the levels, falling, at which it has as many objects as the plan in hand
	open     []int64     // the lower ones, falling
}

// newLevels is nil if the patterns are too many.
func (g *gatherer) newLevels() *levels {
	patterns, ok := allPatterns(g.model, int(min(maxListed, g.Memory/listedBytes))/g.model.Periods)
	if !ok || len(g.model.Cost) > maxListedTallies {
		return nil
	}
	l := &levels{gatherer: g, patterns: patterns}
	for _, c := range patterns {
		if level := g.leftover(c); level > 0 {
			l.open = append(l.open, level)
		}
	}
	slices.Sort(l.open)
	l.open = slices.Compact(l.open)
	slices.Reverse(l.open)
	return l
}

// settle goes on for about so much work, and reports whether the plan is proven best. A question
// that is answered with a plan is followed by one that asks for twice the gain. Nil does nothing.
func (l *levels) settle(ctx context.Context, work int64) (done bool, err error) {
	if l == nil {
		return false, nil
	}
	for gain := int64(1); len(l.open) > 0; {
		if work <= 0 || ctx.Err() != nil {
			return false, nil
		}
		// If the plan has no object at the first level, one is sought above all that it has.
		asked, objects := 0, l.objectsAt(l.open[0])+gain
		if reached := l.reached(); reached > 0 {
			asked, objects = int(max(0, int64(reached)-gain)), 1
		}
		s, err := l.ask(ctx, l.open[asked], objects, work)
		work -= s.Work + askWork + patternWork*int64(len(l.patterns))
		switch {
		case err != nil:
			return false, err
		case s.Value < l.value: // the objective was not proven, and all is open again
			l.value, l.cuts = s.Value, s.Cuts
			l.better(l.cuts)
			*l = *l.newLevels()
		case s.Value == l.value && l.offer(s.Cuts):
			gain *= 2
		case s.Bound <= l.value:
			return false, nil
		case objects == 1:
			l.drop(l.open[0], l.open[asked])
			l.open, gain = l.open[asked+1:], 1
		case gain == 1:
			l.settled, l.open = append(l.settled, l.open[0]), l.open[1:]
		default:
			gain = 1
		}
	}
	return true, nil
}

// objectsAt counts those of the plan in hand.
func (l *levels) objectsAt(level int64) (objects int64) {
	for _, c := range l.cuts {
		if l.leftover(c) == level {
			objects += c.Count
		}
	}
	return objects
}

// reached is the number of open levels above all those that the plan in hand has.
func (l *levels) reached() int {
	n := slices.IndexFunc(l.open, func(level int64) bool { return l.objectsAt(level) > 0 })
	if n < 0 {
		return len(l.open)
	}
	return n
}

// drop takes out the patterns from one level down to another.
func (l *levels) drop(from, to int64) {
	l.patterns = slices.DeleteFunc(l.patterns, func(c model.Cut) bool {
		level := l.leftover(c)
		return to <= level && level <= from
	})
}

// ask seeks a plan that keeps the settled levels, and has so many objects at the open ones from
// some level up. The state has no markers.
func (l *levels) ask(ctx context.Context, level, objects, work int64) (search.State, error) {
	first := len(l.model.Items) // marker: one for each settled level, and one for those asked for
	patterns := slices.Clone(l.patterns)
	for n, c := range patterns {
		if own := l.leftover(c); own >= level {
			marker, _ := slices.BinarySearchFunc(l.settled, own, func(a, b int64) int { return cmp.Compare(b, a) })
			patterns[n].Pattern = model.With(nil, c.Pattern, first+marker)
		}
	}
	slices.SortFunc(patterns, model.Compare)
	m := l.model.Marked(len(l.settled)+1, patterns)
	if m == nil {
		return search.Unstarted(l.model), nil
	}
	for n, level := range l.settled {
		j := m.Total(first + n)
		m.Lower[j] = l.objectsAt(level)
	}
	j := m.Total(first + len(l.settled))
	if objects > m.Upper[j] {
		return search.State{Value: search.None, Bound: search.None}, nil
	}
	m.Lower[j] = objects
	opt := search.Options{Workers: 1, Memory: l.Memory, Work: work, Off: search.Unlisted}
	opt.Report = func(s search.State) bool { return s.Value > l.value }
	s, err := search.Run(ctx, m, opt.Within(l.value))
	s.Cuts = slices.Clone(s.Cuts)
	for n, c := range s.Cuts {
		s.Cuts[n].Pattern = slices.DeleteFunc(slices.Clone(c.Pattern), func(p model.Piece) bool { return p.Item >= first })
	}
	return s, err
}

// allPatterns lists those of a model of bars, if they are at most limit.
func allPatterns(m *model.Model, limit int) (patterns []model.Cut, ok bool) {
	most := make([]int64, len(m.Items))
	for i, length := range m.Lengths() {
		named := i
		if m.SetUps {
			named = length
		}
		most[named] += m.Upper[m.Total(i)]
	}
	steps := 0
	var extend func(c model.Cut, first int) bool
	extend = func(c model.Cut, first int) bool {
		s, used, pieces := &m.Stock[c.Stock], m.Used(c.Pattern), model.Pieces(c.Pattern)
		if pieces > 0 && used >= s.Least {
			patterns = append(patterns, c)
		}
		steps++
		within := len(patterns) <= limit && steps <= stepsPerPattern*limit
		for i := first; i < len(m.Items); i++ {
			copies := min(most[i], (s.Room-used)/m.Items[i].Size, s.MostPieces()-pieces)
			for ; copies > 0 && within && m.Items[i].Material == s.Material; copies-- {
				within = extend(model.Cut{Stock: c.Stock, Pattern: model.WithCopies(nil, c.Pattern, i, copies)}, i+1)
			}
		}
		return within
	}
	for k := range m.Stock {
		if m.Upper[m.StockTally(k, m.Periods-1)] > 0 && !extend(model.Cut{Stock: k}, 0) {
			return nil, false
		}
	}
	slices.SortFunc(patterns, model.Compare)
	return patterns, true
}
