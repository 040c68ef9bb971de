package prove

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// Separator adds inequalities to a node, unless slanted rows are to split it. Most of them
// need its patterns to be few enough to list. The zero value is ready.
type Separator struct {
	budget work.Budget
	vain   int // efforts in a row that have closed no node
}

// Strengthen is a short effort at any node, within a share of the work. It reports
// whether the node is still open.
func (s *Separator) Strengthen(r *Relaxation) bool {
	if r.Slants() {
		return true
	}
	defer r.Account(&s.budget)()
	at := r.Node
	// A rack's gap is a unit or two, and inequalities close too little of that to pay. Among the
	// hundreds of rows of strips they are slow, and pay only where they close whole nodes.
	onlyLists := r.Rack || r.Model.Sheets != nil && s.vain >= maxVain
	e := effort{rounds: 1, perRound: perRound, work: math.MaxInt64}
	switch {
	case r.Exceeds(&s.budget, s.budget.Share(leastSeparateShare, mostSeparateShare)):
		return true
	case at.Domain().List == nil:
		listed := listPatterns(r, maxListed)
		if !listed {
			return addSubsets(r)
		}
		e.rounds, e.work = firstRounds, max(leastFirstWork, r.Spent())
		if onlyLists {
			return r.Resume(nil)
		}
	case at.Depth() < at.SeparateAt || onlyLists:
		return true
	}
	open := r.Resume(nil) && addModKCuts(r)
	if !open {
		return false
	}
	s.budget.Tries++
	open, gained := addGomoryCuts(r, e)
	s.vain++
	if !open {
		s.vain = 0
	}
	at.SeparateAt = at.Depth() + 3*separateEvery
	if gained {
		s.budget.Gains++
		at.SeparateAt = at.Depth() + separateEvery
	}
	return open
}

func separation(r *Relaxation, found []master.Inequality) node.Separation {
	return node.Separation{Limits: r.Master.Limits(), Inequalities: found}
}

// addSubsets adds rounds of subset-row inequalities, and reports whether the node is still open.
// They stay even if the bound does, since a relaxation with many optima rises only once all are cut off.
func addSubsets(r *Relaxation) (open bool) {
	return addRounds(r, technique.SubsetRows, firstRounds, func() (node.Reason, bool) {
		found := r.Master.Subsets()
		return node.Rounding{Ranges: found}, len(found) > 0
	})
}

// addModKCuts adds a few rounds of mod-k inequalities, and reports whether the node is still open.
func addModKCuts(r *Relaxation) (open bool) {
	if len(r.Model.Cost) > maxParityTallies {
		return true
	}
	return addRounds(r, technique.ParityCuts, parityRounds, func() (node.Reason, bool) {
		found := r.Master.ModK()
		return separation(r, found), len(found) > 0
	})
}

// addRounds adds a technique's inequalities and solves again, for so many rounds or until it
// finds none. It reports whether the node is still open.
func addRounds(r *Relaxation, id technique.ID, rounds int, separate func() (cuts node.Reason, found bool)) (open bool) {
	if !r.On(id) {
		return true
	}
	call := r.Call(id)
	bound := r.Node.Bound()
	defer func() { call.End(!open || r.Node.Bound() > bound) }()
	for round := 0; round < rounds && r.Outcome.Solved; round++ {
		cuts, found := separate()
		if !found {
			break
		}
		r.Node.Apply(cuts)
		open = r.Resume(nil)
		if !open {
			return false
		}
	}
	return true
}

// effort limits the rounds of Gomory's inequalities.
type effort struct {
	rounds, perRound int
	work             int64
	patient          bool // go on through rounds that gain little
}

// addGomoryCuts adds rounds of Gomory's inequalities while they raise the relaxation.
func addGomoryCuts(r *Relaxation, e effort) (open, gained bool) {
	if !r.Outcome.Solved || !r.On(technique.GomoryCuts) {
		return true, false
	}
	call := r.Call(technique.GomoryCuts)
	defer func() { call.End(gained) }()
	at := r.Node
	began := r.Spent()
	patience := maxStalls
	if e.patient {
		patience = rootStalls
	}
	restore := at.Checkpoint()
	basis := r.Master.Basis()
	start := r.Gap()
	stalls := 0
	lastGain := start // the gap after the last round that did not stall
	for range e.rounds {
		if stalls >= patience || !r.Outcome.Solved || r.Spent()-began >= e.work {
			break
		}
		slack := r.Master.Slack()
		reach := r.Gap() * reachPart * math.Exp(reachNoise*r.Rand.NormFloat64())
		found := r.Master.Gomory(r.Ctx, e.perRound, reach)
		if len(found) == 0 {
			break
		}
		at.Apply(separation(r, found))
		at.Retract(func(row *master.Row) bool { return slices.Contains(slack, row) })
		open = r.Resume(nil)
		if !open {
			return false, true
		}
		stalls++
		if r.Gap() < stallAbove*lastGain {
			stalls = 0
			lastGain = r.Gap()
		}
	}
	if !r.Outcome.Solved || r.Gap() >= keepBelow*start {
		// Inequalities that do not move the bound only slow the simplex.
		restore()
		return r.Resume(basis), false
	}
	if slack := r.Master.Slack(); slack != nil {
		at.Retract(func(row *master.Row) bool { return slices.Contains(slack, row) })
		return r.Resume(nil), true
	}
	return true, true
}
