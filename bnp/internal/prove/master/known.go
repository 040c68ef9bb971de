package master

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// Few patterns waste little, and most set-ups that pricing finds are one of those with another
// run or period. A look at each pattern that the program has had finds them far sooner than the
// knapsacks do. It proves nothing, so they have the last word.

// knownPatterns is those patterns, by length.
type knownPatterns struct {
	byStock [][]knownPattern
	seen    map[uint64]int // by hash: the place in its stock's list
	// By item and count, for the period at hand: the worth of that lot at each run.
	worths [][][]int64
	sums   []int64 // by run
	dealt  []model.Piece
}

type knownPattern struct {
	Column
	used int64 // the last solve that added it
}

func (k *knownPatterns) add(m *model.Model, c *Column, solve int64) {
	if k.seen == nil {
		k.seen, k.byStock = map[uint64]int{}, make([][]knownPattern, len(m.Stock))
	}
	known := Column{Stock: c.Stock, Pattern: m.ByLength(c.Pattern), waste: c.waste}
	known.hash = known.hashed()
	own := k.byStock[c.Stock]
	if n, ok := k.seen[known.hash]; ok && n < len(own) {
		own[n].used = solve
		return
	}
	if len(own) >= maxKnown {
		slices.SortStableFunc(own, func(a, b knownPattern) int { return cmp.Compare(b.used, a.used) })
		for n := range own {
			k.seen[own[n].hash] = n
			if n >= maxKnown/2 {
				delete(k.seen, own[n].hash)
			}
		}
		own = own[:maxKnown/2]
	}
	k.seen[known.hash] = len(own)
	k.byStock[c.Stock] = append(own, knownPattern{known, solve})
}

// priceKnown adds set-ups of known patterns that the duals favour, and returns how many.
func (m *Master) priceKnown(duals []float64) (added int) {
	c, md, p := &m.trial, m.model, &m.runs
	if m.known.seen == nil || m.longestRun() > maxRoundedRun {
		return 0
	}
	m.round(c, duals, false)
	p.entering = p.entering[:0]
	for t := range md.Periods {
		for k, patterns := range m.known.byStock {
			if len(patterns) > 0 && m.limits.Most[md.SetUpTally(t)] > 0 && m.limits.Most[md.StockTally(k, t)] > 0 {
				m.gather(c, t, k)
				m.priceKnownOf(c, patterns)
			}
		}
	}
	return m.addEntering()
}

// priceKnownOf notes the best run of each pattern, for the pricer's stock and period.
func (m *Master) priceKnownOf(c *Certificate, patterns []knownPattern) {
	md, p, k := m.model, &m.runs, &m.known
	longest := min(m.limits.Most[md.StockTally(p.stock, p.period)], slices.Max(p.most))
	base := make([]int64, longest+1)
	for run := range longest + 1 {
		base[run] = c.Duals[md.SetUpTally(p.period)] + run*c.Duals[md.StockTally(p.stock, p.period)]
		for _, d := range p.own {
			base[run] += d.y * d.of(run)
		}
	}
	k.worths = slices.Grow(k.worths[:0], len(md.Items))[:len(md.Items)]
	for i := range k.worths {
		k.worths[i] = k.worths[i][:0]
	}
	enough := knownMargin * m.margin(c)
	for n := range patterns {
		column := Column{Period: p.period, Stock: p.stock, waste: patterns[n].waste}
		most := m.deal(&column, patterns[n].Pattern, longest)
		m.work += 30
		if md.LongestRuns != nil && most > 0 {
			most = min(most, md.LongestRun(md.Place(column.Cut(1)), p.period))
		}
		if most < md.MinRun {
			continue
		}
		sums := append(k.sums[:0], base[:most+1]...)
		for _, piece := range column.Pattern {
			for run, worth := range m.lotWorths(c, piece, longest)[:len(sums)] {
				sums[run] += worth
			}
		}
		column.Run = md.MinRun
		for run := md.MinRun; run <= most; run++ {
			if sums[run] > sums[column.Run] {
				column.Run = run
			}
		}
		k.sums = sums
		m.work += most * int64(1+len(column.Pattern)) / 2
		if sums[column.Run] <= enough*column.Run {
			continue
		}
		if worth := m.worthOf(c, &column); worth > enough*column.Run {
			column.Pattern = slices.Clone(column.Pattern)
			p.entering = append(p.entering, enteringRun{column, worth})
		}
	}
}

// deal gives a column a pattern of lengths, with the pricer's item for each. It returns the
// longest run that it can have, up to a limit.
func (m *Master) deal(column *Column, lengths []model.Piece, longest int64) int64 {
	p := &m.runs
	if column.waste > 0 {
		longest = min(longest, m.limits.MaxWaste[p.period]/column.waste)
	}
	dealt := m.known.dealt[:0]
	for _, piece := range lengths {
		for i, end := m.model.SameLength(piece.Item); p.most[piece.Item] == 0 && i < end; i++ {
			piece.Item = i
		}
		longest = min(longest, p.most[piece.Item]/piece.Count)
		dealt = append(dealt, piece)
	}
	column.Pattern, m.known.dealt = dealt, dealt
	return longest
}

// lotWorths is, by run, what some pieces of a pattern add to its worth. It is worked out once.
func (m *Master) lotWorths(c *Certificate, piece model.Piece, longest int64) []int64 {
	p, byCount := &m.runs, m.known.worths[piece.Item]
	for int64(len(byCount)) < piece.Count {
		byCount = append(byCount, nil)
	}
	m.known.worths[piece.Item] = byCount
	if byCount[piece.Count-1] == nil {
		worths := make([]int64, 1+min(longest, p.most[piece.Item]/piece.Count))
		for run := range worths {
			lot := int64(run) * piece.Count
			worths[run] = lot * c.Duals[m.model.ItemTally(piece.Item, p.period)]
			for _, d := range p.lots[piece.Item] {
				worths[run] += d.y * d.of(lot)
			}
		}
		byCount[piece.Count-1] = worths
		m.work += int64(30 + len(worths)*(2+5*len(p.lots[piece.Item])))
	}
	return byCount[piece.Count-1]
}
