package search

import (
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
)

// Where one relaxation takes long, a tree may have only a few nodes, and nearly half
// of the time goes to dives. So a worker hands its dives to one that has no node, and
// goes on with its own.

// errand is a dive for another worker.
type errand struct {
	domain         *master.Domain
	bound, ceiling int64
	columns        []model.Cut
	basis          *master.Basis
}

// delegable reports whether the tree can go on without a dive's answer. With several
// counts of objects, it would branch away from the vector that the dive is about to fill.
func delegable(m *model.Model) bool { return m.Periods == 1 && len(m.Stock) == 1 }

// delegate reports whether another worker takes the dive, or is diving already.
func (p *pool) delegate(w *worker, dive func() *errand) bool {
	if !p.share(w) {
		return true
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	defer p.moved.Broadcast()
	// It is still this worker's turn, as its clock has not moved.
	for id := range p.peers {
		if p.peers[id].errand != nil {
			return true
		}
	}
	for id := range p.peers {
		if p.wakes(id, w.clock()) {
			p.peers[id].errand = dive()
			return true
		}
	}
	return false
}

// runErrand dives from where the other worker stood.
func (e *expander) runErrand(dive *errand, seeds []model.Cut) {
	e.prepare(seeds)
	m, _ := e.relaxed.Lend()
	m.Add(dive.columns)
	m.Load(dive.domain, dive.ceiling)
	m.Restore(dive.basis)
	e.diver.Dive(e.env, m, dive.domain, dive.bound, min(dive.ceiling, e.env.Best.Value()-1))
}
