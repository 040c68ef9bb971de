package model

import (
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/wide"
)

// A set-up is the objects of one stock type that one period cuts to the same lengths, and
// their number is its run. What a set-up costs belongs to no piece and no object. So one more
// line counts the set-ups, and the cost sits on its last tally like any other.
//
// The master's columns are then whole set-ups, as Vanderbeck's are. Six objects that each
// yield two pieces are one column, which adds 6, 12 and 1 to its three lines. A least run
// only leaves some columns out.

// MindsSetUps reports whether a job has a price or a rule for them.
func MindsSetUps(job *cutting.Job) bool { return job.SetupCost.Sign() > 0 || job.MinRun > 1 }

// SameLength is the items, from first to end−1, that have the sides and the material of
// item i. At the saw they are one length, whatever they cost to hold.
func (m *Model) SameLength(i int) (first, end int) {
	first, end = i, i+1
	for first > 0 && sameShape(&m.Items[first-1], &m.Items[i]) {
		first--
	}
	for end < len(m.Items) && sameShape(&m.Items[end], &m.Items[i]) {
		end++
	}
	return first, end
}

// ByLength is a pattern with the first item of each length in place of the others. It may
// be the pattern itself.
func (m *Model) ByLength(pattern []Piece) []Piece {
	first := func(i int) int {
		first, _ := m.SameLength(i)
		return first
	}
	if slices.ContainsFunc(pattern, func(p Piece) bool { return first(p.Item) != p.Item }) {
		return Relabelled(pattern, first)
	}
	return pattern
}

// Runs is the set-ups of some cuts, each as one cut whose pattern is ByLength.
func (m *Model) Runs(cuts []Cut) []Cut {
	runs := slices.Clone(cuts)
	for n := range runs {
		runs[n].Pattern = m.ByLength(runs[n].Pattern)
	}
	return Merged(runs)
}

// boundSetUps allows as many set-ups as objects, and asks for enough to hold every length.
func (m *Model) boundSetUps() error {
	if !m.SetUps {
		return nil
	}
	var objects int64
	for k := range m.Stock {
		objects += m.Upper[m.StockTally(k, m.Periods-1)]
		if objects > maxTally {
			return tooLarge("stock", "the number of set-ups that there could be", maxTally)
		}
	}
	for t := range m.Periods {
		m.Lower[m.SetUpTally(t)] = min(m.fewestSetUps(t), objects)
		m.Upper[m.SetUpTally(t)] = objects
	}
	return nil
}

// fewestSetUps bounds those up to period t. Each length that must be cut by then is in some
// pattern, which has only so much room and so many places.
func (m *Model) fewestSetUps(t int) (setUps int64) {
	type material struct {
		size                  wide.Int
		lengths, room, places int64
	}
	materials := make([]material, m.Materials)
	counted := -1 // the items before this one have their length counted
	for i, item := range m.Items {
		if m.Lower[m.ItemTally(i, t)] > 0 && i >= counted {
			own := &materials[item.Material]
			own.size = own.size.Plus(item.Size, 1)
			own.lengths++
			_, counted = m.SameLength(i)
		}
	}
	for _, s := range m.Stock {
		if own := &materials[s.Material]; s.Room > 0 {
			own.room = max(own.room, s.Room)
			own.places = max(own.places, min(s.MostPieces(), maxTally))
		}
	}
	for _, own := range materials {
		if own.room > 0 {
			byRoom, _ := own.size.Plus(own.room-1, 1).FloorDiv(own.room)
			setUps += min(own.lengths, max(byRoom, wide.Ceil(own.lengths, own.places)))
		}
	}
	return setUps
}

// Plain is the model in which set-ups are free, with any run and pattern. Every plan is one
// of it, at a value that is lower by at least held.
func (m *Model) Plain() (plain *Model, held int64) {
	p := *m
	p.SetUps, p.MinRun = false, 1
	p.Listed, p.Allowed = false, nil // a list of set-ups names only one item of each length
	p.dropTallies(m.SetUpTally(0), m.CutTallies())
	last := m.SetUpTally(m.Periods - 1)
	return &p, m.Cost[last] * m.Lower[last]
}

// SetUpCost is that of one set-up, in a model that counts them.
func (m *Model) SetUpCost() int64 { return m.Cost[m.SetUpTally(m.Periods-1)] }

// WithMinRun is the model with another least run.
func (m *Model) WithMinRun(run int64) *Model {
	other := *m
	other.MinRun = run
	return &other
}

// FewestSetUps is the model for a second goal: its plans are those that cost at most a value,
// and they cost 1 for each set-up. No tally may pass what that value can pay for.
func (m *Model) FewestSetUps(value int64) *Model {
	costs := make([]int64, len(m.Cost))
	costs[m.SetUpTally(m.Periods-1)] = 1
	next := m.Then(value, costs)
	next.Upper = slices.Clone(m.Upper)
	least, _ := m.CostRange()
	for j, cost := range m.Cost {
		if cost > 0 {
			next.Upper[j] = min(m.Upper[j], m.Lower[j]+max(0, value-least)/cost)
		}
	}
	for line := range m.Lines() {
		upper := Along(m, next.Upper, line)
		for t := m.Periods - 2; t >= 0; t-- {
			upper[t] = min(upper[t], upper[t+1])
		}
	}
	return next
}

// CountsOnly reports whether the model counts set-ups, and nothing else has a cost.
func (m *Model) CountsOnly() bool {
	for j, cost := range m.Cost {
		if cost != 0 && !m.IsSetUp(j) {
			return false
		}
	}
	return m.SetUps
}
