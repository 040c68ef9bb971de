package model

import (
	"math"
	"math/big"
	"slices"
)

// This file derives smaller models from a model.

// like is a model of the same items and stock over so many periods, with all tallies
// at zero and no rules yet.
func (m *Model) like(periods int) *Model {
	d := *m
	d.Periods, d.LongestRuns = periods, nil
	d.Rules, d.limits = nil, 0
	d.makeTallies()
	return &d
}

// dropTallies takes the tallies from first to end−1 out of a copy of a model that has lost
// their lines. A limit with a term in them goes too.
func (m *Model) dropTallies(first, end int) {
	others := func(byTally []int64) []int64 { return slices.Concat(byTally[:first], byTally[end:]) }
	m.Lower, m.Upper = others(m.Lower), others(m.Upper)
	m.Due, m.Cost = others(m.Due), others(m.Cost)
	shifted := func(j int) (int, bool) {
		if j >= end {
			return j - (end - first), true
		}
		return j, j < first
	}
	var limits []Rule
	for _, rule := range m.Limits() {
		if terms := renumbered(rule.Terms, shifted); len(terms) == len(rule.Terms) {
			rule.Terms = terms
			limits = append(limits, rule)
		}
	}
	m.setRules(limits)
}

// Window is the model of what to cut in periods from to to−1, beside the tallies of a fixed
// part of a plan. The bounds of the periods before closed bind it; those of later periods
// are left to be met later, but still limit it from above. A window's value
// adds to that of the fixed part, which it returns too.
func (m *Model) Window(tallies []int64, from, to, closed int) (w *Model, value int64) {
	w = m.like(to - from)
	w.Offset = new(big.Rat)
	// After the window nothing more is cut, so its last tally stands for all later ones.
	inWindow := func(j int) int { return w.Tally(m.LineOf(j), min(m.PeriodOf(j), to-1)-from) }
	for k := range w.Upper {
		w.Upper[k] = math.MaxInt64
	}
	for j, tally := range tallies {
		value += m.Cost[j] * tally
		t := m.PeriodOf(j)
		if t < from {
			continue
		}
		k := inWindow(j)
		w.Upper[k] = min(w.Upper[k], m.Upper[j]-tally)
		w.Cost[k] += m.Cost[j]
		if t < closed {
			w.Lower[k] = max(w.Lower[k], m.Lower[j]-tally)
			w.Due[k] = max(w.Due[k], m.Due[j]-tally)
		}
	}
	for line := range w.Lines() {
		w.order(line)
	}
	m.shiftBooks(w, tallies, from)
	var limits []Rule
	for _, rule := range m.Limits() {
		rule = rule.less(rule.Sum(tallies))
		rule.Period -= from
		rule.Terms = renumbered(rule.Terms, func(j int) (int, bool) { return inWindow(j), m.PeriodOf(j) >= from })
		if len(rule.Terms) > 0 {
			limits = append(limits, rule)
		}
	}
	w.setRules(limits)
	return w, value
}

// shiftBooks gives a window's stores their ranges, less what the fixed tallies hold. What
// is due in it is then what it may deliver.
func (m *Model) shiftBooks(w *Model, tallies []int64, from int) {
	for n, line := range m.Backlogs {
		for t := from; t < m.Periods; t++ {
			rule := Rule{Terms: m.storeTerms(n, t), Lower: m.store(n, t).lower, Upper: m.store(n, t).upper}
			rule = rule.less(rule.Sum(tallies))
			if t-from < w.Periods {
				*w.store(n, t-from) = span{rule.Lower, rule.Upper}
				continue
			}
			last := w.store(n, w.Periods-1)
			*last = span{max(last.lower, rule.Lower), min(last.upper, rule.Upper)}
		}
		for t := range w.Periods {
			w.Due[w.Tally(line, t)] = max(0, w.Upper[w.Delivered(n, t)]+w.store(n, t).lower)
		}
		w.order(line)
	}
}

// order tightens a line's bounds so that they do not decrease.
func (m *Model) order(line int) {
	lower := Along(m, m.Lower, line)
	due := Along(m, m.Due, line)
	upper := Along(m, m.Upper, line)
	for t := 1; t < m.Periods; t++ {
		lower[t] = max(lower[t], lower[t-1])
		due[t] = max(due[t], due[t-1])
	}
	for t := m.Periods - 2; t >= 0; t-- {
		upper[t] = min(upper[t], upper[t+1])
	}
}

// less is the rule for the rest of a plan, of which a part adds so much to its sum.
func (r Rule) less(sum int64) Rule {
	if r.Lower != NoLower {
		r.Lower -= sum
	}
	if r.Upper != NoUpper {
		r.Upper -= sum
	}
	return r
}

// renumbered gives terms their tallies in another model. It leaves out those that have
// none there, and adds up those that meet.
func renumbered(terms []Term, tally func(j int) (int, bool)) (out []Term) {
	place := make(map[int]int, len(terms))
	for _, term := range terms {
		j, ok := tally(term.Tally)
		if !ok {
			continue
		}
		if n, met := place[j]; met {
			out[n].Coef += term.Coef
			continue
		}
		place[j] = len(out)
		out = append(out, Term{j, term.Coef})
	}
	return slices.DeleteFunc(out, func(t Term) bool { return t.Coef == 0 })
}

// Period is the model of one period that adds exactly so much to each line that is cut. It
// has no books, and counts no set-ups. Its cost is constant, but shows the search how much room there is to spare.
func (m *Model) Period(growth []int64) *Model {
	plain := *m
	plain.Backlogs, plain.SetUps, plain.MinRun = nil, false, 1
	p := plain.like(1)
	p.Offset = new(big.Rat)
	copy(p.Lower, growth)
	copy(p.Upper, growth)
	copy(p.Due, growth[:m.PieceLines()])
	for line := m.FirstObject(); line < len(growth); line++ {
		p.Cost[line] = p.Length(line)
	}
	p.setRules(nil)
	return p
}

// Join joins each period with the next, except those in ends, which increase and
// include the last. It drops the loads, and any goal with a term in a period that is
// gone. So every plan is a plan of the joined model, at a value that is lower by at
// least held: the least that the tallies of the other periods can cost.
func (m *Model) Join(ends []int) (joined *Model, held int64) {
	joined = m.like(len(ends))
	inJoined := func(j int) (int, bool) {
		t, kept := slices.BinarySearch(ends, m.PeriodOf(j))
		return joined.Tally(m.LineOf(j), t), kept
	}
	for j, cost := range m.Cost {
		k, kept := inJoined(j)
		if !kept {
			held += min(cost*m.Lower[j], cost*m.Upper[j])
			continue
		}
		joined.Lower[k] = m.Lower[j]
		joined.Due[k] = m.Due[j]
		joined.Upper[k] = m.Upper[j]
		joined.Cost[k] = cost
	}
	for n := range m.Backlogs {
		for t, end := range ends {
			*joined.store(n, t) = *m.store(n, end)
		}
	}
	var goals []Rule
	for _, rule := range m.Limits() {
		if rule.Kind != Goal {
			continue
		}
		if terms := renumbered(rule.Terms, inJoined); len(terms) == len(rule.Terms) {
			rule.Terms = terms
			goals = append(goals, rule)
		}
	}
	joined.setRules(goals)
	return joined, held
}

// WithObject is a model of bars and no books, with one more type of stock, of which exactly one
// object is cut, in period t. That costs nothing, and counts in no rule.
func (m *Model) WithObject(s Stock, t int) *Model {
	w := *m
	cut := make([]int64, m.Periods)
	nothing := slices.Clone(cut)
	for ; t < m.Periods; t++ {
		cut[t] = 1
	}
	w.Stock = append(slices.Clip(m.Stock), s)
	w.Lower = slices.Concat(m.Lower, cut)
	w.Upper = slices.Concat(m.Upper, cut)
	w.Due = slices.Concat(m.Due, nothing)
	w.Cost = slices.Concat(m.Cost, nothing)
	return &w
}
