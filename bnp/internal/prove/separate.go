package prove

import (
	"slices"

	"example.com/cutplan/bnp/internal/master"
	"example.com/cutplan/bnp/internal/node"
	"example.com/cutplan/bnp/internal/work"
)

// Separator lists a node's patterns once they are few, and adds inequalities to
// a listed node. The zero value is ready.
type Separator struct{ budget work.Budget }

// Strengthen reports whether the node is still open.
func (s *Separator) Strengthen(r *Relaxation) bool {
	defer r.Account(&s.budget)()
	at, rounds := r.Node, 1
	switch {
	case r.Exceeds(&s.budget, s.budget.Share(leastSeparateShare, mostSeparateShare)):
		return true
	case at.Domain().List == nil:
		if at.ListGap > 0 && r.Gap() > relistBelow*at.ListGap {
			return true
		}
		list := r.Master.Enumerate(r.Ctx, at.Ceiling(), maxListed)
		if list == nil {
			at.ListGap = r.Gap()
			return true
		}
		at.Apply(node.Ban{Certificate: r.Master.Certificate(), List: list})
		rounds = firstRounds
	case at.Depth() < at.SeparateAt:
		return true
	}
	return r.Resume(nil) && byParity(r) && s.byTableau(r, rounds)
}

func separation(r *Relaxation, found []master.Inequality) node.Separation {
	return node.Separation{Limits: r.Master.Limits(), Inequalities: found}
}

func byParity(r *Relaxation) bool {
	for round := 0; round < parityRounds && r.Outcome.Solved && len(r.Model.Cost) <= maxParityTallies; round++ {
		found := r.Master.ModK()
		if len(found) == 0 {
			break
		}
		if r.Node.Apply(separation(r, found)); !r.Resume(nil) {
			return false
		}
	}
	return true
}

// byTableau adds rounds of Gomory's inequalities while they raise the relaxation.
func (s *Separator) byTableau(r *Relaxation, rounds int) bool {
	at := r.Node
	s.budget.Tries++
	restore, basis, start := at.Checkpoint(), r.Master.Basis(), r.Gap()
	for stalls := 0; rounds > 0 && stalls < maxStalls && r.Outcome.Solved; rounds-- {
		before, slack := r.Gap(), r.Master.Slack()
		found := r.Master.Gomory(perRound)
		if len(found) == 0 {
			break
		}
		at.Apply(separation(r, found))
		at.Retract(func(row *master.Row) bool { return slices.Contains(slack, row) })
		if !r.Resume(nil) {
			return false
		}
		if stalls++; r.Gap() < stallAbove*before {
			stalls = 0
		}
	}
	if r.Gap() < keepBelow*start {
		s.budget.Gains++
		at.SeparateAt = at.Depth() + separateEvery
		return true
	}
	// Inequalities that do not move the bound only slow the simplex.
	restore()
	at.SeparateAt = at.Depth() + 3*separateEvery
	return r.Resume(basis)
}
