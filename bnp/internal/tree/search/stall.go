package search

import "example.com/cutplan/bnp/internal/model"

// progress is where a search of set-ups stood when it last gained. The gap of a large job
// never closes, so such a search ends once it has stalled.
type progress struct {
	value, bound int64
	work         int64
	patience     int64
}

// stalled notes a better plan, or a bound that has closed a fair part of the gap. It reports
// whether there has been neither for long, and for as long as it took to get so far.
func (p *progress) stalled(m *model.Model, s *State) bool {
	if s.Value == None {
		return false
	}
	rise, gap := float64(s.Bound)-float64(p.bound), float64(p.value)-float64(p.bound)
	if p.patience == 0 || s.Value < p.value || rise > leastClosed*gap {
		setUps := float64(len(m.Runs(s.Cuts)))
		patience := min(max(setUpPatience*setUps*setUps, leastSetUpPatience), mostPatience)
		*p = progress{s.Value, s.Bound, s.Work, int64(patience)}
	}
	return s.Work-p.work > max(p.patience, p.work)
}
