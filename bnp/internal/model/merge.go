package model

import "slices"

// FreeEnds lists the periods after which something changes that a plan must mind: a
// tally has a cost or is in a rule, more may be cut, or the horizon ends. Between two of
// them, nothing is lost by cutting everything in the first period. So Join(FreeEnds) is
// the same problem, and Spread turns its plans into this model's. Join drops the loads,
// and Spread knows no books, and could part a set-up whose pieces go to several items of one
// length. A model that has any of these keeps all its periods.
func (m *Model) FreeEnds() (ends []int) {
	minded := make([]bool, m.Periods)
	minded[m.Periods-1] = true
	for _, rule := range m.Limits() {
		for _, term := range rule.Terms {
			minded[m.PeriodOf(term.Tally)] = true
		}
	}
	keepsAll := m.HasLoads() || len(m.Backlogs) > 0 || m.SetUps && len(slices.Compact(m.Lengths())) < len(m.Items)
	for t := range m.Periods {
		if minded[t] || keepsAll || !m.freeAfter(t) {
			ends = append(ends, t)
		}
	}
	return ends
}

// freeAfter reports whether the tallies lose nothing if period t cuts what the next would.
func (m *Model) freeAfter(t int) bool {
	for j := range m.InPeriod(t) {
		next, _ := m.Next(j)
		mustCutStock := m.IsStock(j) && m.Lower[j] > 0
		if m.Cost[j] != 0 || m.Upper[j] != m.Upper[next] || mustCutStock {
			return false
		}
	}
	return true
}

// Gather turns a plan into one of Join(ends).
func Gather(cuts []Cut, ends []int) []Cut {
	cuts = slices.Clone(cuts)
	for n := range cuts {
		cuts[n].Period, _ = slices.BinarySearch(ends, cuts[n].Period)
	}
	return cuts
}

// Spread turns a plan of Join(FreeEnds) into one of the same value. Each layout goes,
// whole, to the first period that is short without it.
func (m *Model) Spread(joined []Cut, ends []int) []Cut {
	if m.SetUps {
		joined = Merged(joined)
	}
	cuts := m.Layouts(joined)
	made := make([]int64, m.PieceLines())
	slices.SortStableFunc(cuts, func(a, b Layout) int { return a.Period - b.Period })
	holding := make([][]int, len(made)) // by line: the cuts at hand that yield it
	placed := make([]bool, len(cuts))
	place := func(n, t int) {
		if !placed[n] {
			placed[n] = true
			cuts[n].Period = t
			for _, p := range m.Yield(&cuts[n]) {
				made[p.Item] += p.Count * cuts[n].Count
			}
		}
	}
	from, t := 0, 0
	for group, end := range ends {
		to := from
		for ; to < len(cuts) && cuts[to].Period == group; to++ {
			for _, p := range m.Yield(&cuts[to]) {
				holding[p.Item] = append(holding[p.Item], to)
			}
		}
		for ; t <= end; t++ {
			for i := range holding {
				for ; len(holding[i]) > 0 && made[i] < m.Due[m.Tally(i, t)]; holding[i] = holding[i][1:] {
					place(holding[i][0], t)
				}
			}
		}
		for ; from < to; from++ {
			place(from, end)
		}
	}
	return CutsOf(cuts)
}
