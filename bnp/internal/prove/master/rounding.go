package master

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// Mixed-integer rounding on the lots of one length.
//
// Say that 11 pieces are due. The relaxation likes half a set-up with a lot of 22, which pays
// half the price. But the lots of a plan, each capped at 11, still sum to 11. It also likes
// 11/6 set-ups with a lot of 6, though no plan that may cut only 11 has two.
//
// Both follow from the function F of a [LotSet], which never falls, rises no faster than the
// lot, and has F(p + q) ≤ F(p) + F(q). Let some periods cut lots q, and let "before" be the pieces
// cut earlier. With L the least of those, and with the periods' own tallies from D + L to W + L,
//
//	Σ F(q) + (before − L) ≥ F(D)    and    Σ (q − F(q)) ≤ W − F(W).
//
// The first is lot sizing's (l, S) inequality if Step is large. The second is what Alves and
// Valério de Carvalho get from dual feasible functions.

// share is a lot, and how many set-ups of the solution have it.
type share struct {
	lot   int64
	count float64
}

// rounding is an inequality, and by how many steps of its function the solution breaks it.
type rounding struct {
	lots  LotSet
	end   int64
	depth float64
}

// Roundings returns up to count inequalities on lots that the solution violates.
func (m *Master) Roundings(count int) (found []Range) {
	md := m.model
	if m.longestRun() > maxRoundedRun {
		return nil
	}
	var all []rounding
	support := m.Support()
	for first := 0; first < len(md.Items); {
		_, end := md.SameLength(first)
		own := LotSet{First: first, End: end, To: md.Periods - 1}
		uses := slices.DeleteFunc(slices.Clone(support), func(u Use) bool { return own.Lot(u.Column) == 0 })
		for own.To = range md.Periods {
			for own.From = 0; own.From <= own.To; own.From = max(own.From+1, own.To-roundedPeriods) {
				all = m.appendRoundings(all, own, uses)
			}
		}
		m.work += 20 * int64(len(support))
		first = end
	}
	slices.SortStableFunc(all, func(a, b rounding) int { return cmp.Compare(b.depth, a.depth) })
	for _, r := range all[:min(count, len(all))] {
		found = append(found, m.rangeOf(r))
	}
	return found
}

// lotSpan is what the limits say of the pieces of one length, around some periods.
type lotSpan struct {
	before, least, most int64   // L, D and W
	slack               float64 // before − L, in the solution
}

func (m *Master) spanOf(lots *LotSet) (s lotSpan) {
	for i := lots.First; i < lots.End; i++ {
		if lots.From > 0 {
			j := m.model.ItemTally(i, lots.From-1)
			s.before += m.limits.Lower[j]
			s.slack += m.values[j] - float64(m.limits.Lower[j])
		}
		j := m.model.ItemTally(i, lots.To)
		s.least += m.limits.Lower[j]
		s.most += m.limits.Upper[j]
	}
	s.least -= s.before
	s.most -= s.before
	return s
}

// appendRoundings adds the deepest inequality of each kind, for one length and span of periods.
func (m *Master) appendRoundings(all []rounding, lots LotSet, uses []Use) []rounding {
	var shares []share
	for _, u := range uses {
		if lot := lots.Lot(u.Column); lot > 0 {
			shares = append(shares, share{lot, u.Count})
		}
	}
	span := m.spanOf(&lots)
	var deepest [2]rounding
	try := func(count LotCount, step, total int64) {
		lots.Count, lots.Step, lots.Cap = count, step, total%step
		if lots.Cap <= 0 {
			return
		}
		r := rounding{lots: lots, end: lots.of(total)}
		sum := -float64(r.end)
		for _, s := range shares {
			sum += s.count * float64(lots.of(s.lot))
		}
		r.depth = sum / float64(step-lots.Cap)
		if count == Capped {
			r.depth = -(sum + span.slack) / float64(lots.Cap)
			r.end += span.before
		}
		if best := &deepest[count-Capped]; r.depth > best.depth {
			*best = r
		}
	}
	try(Capped, span.most+1, span.least)
	for _, s := range shares {
		try(Capped, s.lot, span.least)
		try(Excess, s.lot, span.most)
	}
	m.work += int64(50 + 5*len(uses) + 20*len(shares)*len(shares))
	for _, r := range deepest {
		if r.depth > leastDepth {
			all = append(all, r)
		}
	}
	return all
}

func (m *Master) rangeOf(r rounding) Range {
	row := &Row{Lots: &r.lots, scale: scaleFor(r.lots.of(m.spanOf(&r.lots).most))}
	if r.lots.Count == Excess {
		return Range{row, model.NoLower, r.end}
	}
	for i := r.lots.First; i < r.lots.End && r.lots.From > 0; i++ {
		row.Terms = append(row.Terms, model.Term{Tally: m.model.ItemTally(i, r.lots.From-1), Coef: 1})
	}
	return Range{row, r.end, model.NoUpper}
}
