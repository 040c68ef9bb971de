package branch

import (
	"cmp"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove"
	"example.com/cutplan/bnp/internal/prove/master"
)

// Where columns are set-ups, a split asks how many have a lot of some size or more. Once all
// those numbers are whole, it asks the same of single patterns, which is complete.

// lotCandidates has up to two subjects for each length or stock type and span of periods: the
// set-ups that have any lot, and those from the size at which their number is most fractional.
func lotCandidates(r *prove.Relaxation) (found []candidate) {
	m, support := r.Model, r.Master.Support()
	var kinds []master.LotSet
	for first := 0; first < len(m.Items); first = kinds[len(kinds)-1].End {
		_, end := m.SameLength(first)
		kinds = append(kinds, master.LotSet{First: first, End: end})
	}
	for k := range m.Stock {
		kinds = append(kinds, master.LotSet{First: k})
	}
	for _, lots := range kinds {
		lots.To = m.Periods - 1
		uses := slices.DeleteFunc(slices.Clone(support), func(u master.Use) bool { return lots.Lot(u.Column) == 0 })
		slices.SortStableFunc(uses, func(a, b master.Use) int { return cmp.Compare(lots.Lot(b.Column), lots.Lot(a.Column)) })
		if m.Periods > 1 {
			found = appendFractional(found, lots, uses)
		}
		for t := range m.Periods {
			lots.From, lots.To = t, t
			found = appendFractional(found, lots, uses)
		}
		r.Charge(int64(30*len(support) + 30*m.Periods*len(uses)))
	}
	return found
}

// appendFractional takes uses by falling lot.
func appendFractional(found []candidate, lots master.LotSet, uses []master.Use) []candidate {
	lots.Step = 1
	all := candidate{subject: subject{tally: ofLots, lots: lots}}
	var best candidate
	var last int64
	for _, u := range uses {
		lot := lots.Lot(u.Column)
		if lot == 0 {
			continue
		}
		if lot < last && master.Fraction(all.value) > master.Fraction(best.value)+1e-9 {
			best = all
			best.lots.Step = (lot + last + 1) / 2
		}
		all.value += u.Count
		last = lot
	}
	for _, c := range [...]candidate{all, best} {
		if master.Fraction(c.value) > 0 {
			found = append(found, c)
		}
	}
	return found
}

// likeCandidates has a subject for each column, if the set-ups like it are a fractional number.
func likeCandidates(r *prove.Relaxation) (found []candidate) {
	support := r.Master.Support()
	for _, u := range support {
		c := candidate{row: master.LikeRow(u.Column)}
		for _, other := range support {
			c.value += other.Count * float64(c.row.Coefficient(r.Model, other.Column))
		}
		if master.Fraction(c.value) > 0 {
			found = append(found, c)
		}
	}
	r.Charge(10 * int64(len(support)*len(support)))
	return found
}

// dealt is the plan of a solution whose set-ups and tallies are whole, though the pieces of
// a length may go to its items in parts. It is nil if rounding errors have spoilt that.
func dealt(r *prove.Relaxation) (plan []model.Cut) {
	m := r.Model
	tallies := make([]int64, len(m.Cost))
	for j, x := range r.Master.Tallies() {
		tallies[j] = int64(math.Round(x))
	}
	lengths := m.Lengths()
	for t := range m.Periods {
		runs, unowed := runsOf(r, t), make([]int64, len(m.Items))
		for _, run := range runs {
			for _, p := range run.Pattern {
				unowed[p.Item] += p.Count * run.Count
			}
		}
		owed := map[int][]model.Piece{}
		for i, length := range lengths {
			count := max(0, m.Growth(tallies, m.ItemTally(i, t)))
			owed[length] = append(owed[length], model.Piece{Item: i, Count: count})
			unowed[length] -= count
		}
		if slices.ContainsFunc(unowed, func(pieces int64) bool { return pieces != 0 }) {
			return nil
		}
		plan = append(plan, model.Deal(runs, owed)...)
	}
	return plan
}

// runsOf adds up the solution's objects in one period by their lengths, and rounds the sums.
func runsOf(r *prove.Relaxation, period int) (runs []model.Cut) {
	var objects []float64
	for _, u := range r.Master.Support() {
		if u.Period != period {
			continue
		}
		run := model.Cut{Period: period, Stock: u.Stock, Pattern: r.Model.ByLength(u.Pattern)}
		n := slices.IndexFunc(runs, func(c model.Cut) bool { return model.Compare(c, run) == 0 })
		if n < 0 {
			n = len(runs)
			runs, objects = append(runs, run), append(objects, 0)
		}
		objects[n] += u.Count * float64(u.Run)
	}
	for n := range runs {
		runs[n].Count = int64(math.Round(objects[n]))
	}
	return runs
}
