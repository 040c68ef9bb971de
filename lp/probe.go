package lp

import (
	"context"
	"math"

	"example.com/cutplan/lp/internal/lu"
)

// maxProbe bounds the iterations of a probe, whose updates only pile up.
const maxProbe = 1000

// probe holds what it takes to undo a Probe.
type probe struct {
	active bool
	spare  vectors // a vector learns from use, so a probe has its own
	vars   []savedVariable
	slots  []slotChange

	basic         basics
	cost, reduced []float64
	free          []int32
	offZero       int
	objective     float64
	run           run
}

type savedVariable struct {
	id int32
	variable
}

// slotChange records that a variable left a slot.
type slotChange struct{ slot, id int32 }

// Probe estimates the optimum after a change of bounds, for strong branching. It
// makes at most iterationLimit dual iterations (0 or more than 1,000 means 1,000),
// and then leaves the solver as it was, with no new factorisation.
//
// The status is Optimal, Infeasible (the objective is then +Inf) or Stopped (it
// is then a lower bound). Unlike those of Solve, these are not checked against
// rounding errors. The result is -Inf and Stopped if the solver is not at an
// optimum, the change is invalid, or it frees a variable to improve the objective
// without limit.
func (s *Solver) Probe(ctx context.Context, change Change, iterationLimit int) (objective float64, status Status) {
	ids := s.columns
	if change.Row {
		ids = s.rows
	}
	if s.status != Optimal || change.Index < 0 || change.Index >= len(ids) || !usableBounds(change.Lower, change.Upper) {
		return math.Inf(-1), Stopped
	}
	if change.Lower > change.Upper {
		return math.Inf(1), Infeasible
	}
	s.measureRows()
	s.save()
	s.begin(ctx, Settings{IterationLimit: iterationLimit})
	s.interrupted()
	slots := len(s.nonbasic.id)
	objective, status = math.Inf(-1), Stopped
	if s.tryBounds(ids[change.Index], change.Lower, change.Upper) {
		objective, status = s.probeDual()
	}
	s.restore(slots)
	return objective, status
}

// tryBounds changes a variable's bounds, and reports whether the basis is still
// dual feasible.
func (s *Solver) tryBounds(id int32, lower, upper float64) bool {
	v := &s.vars[id]
	s.remember(id)
	v.lower, v.upper = lower/v.scale, upper/v.scale
	if v.state == Basic {
		s.basic.lower[v.position], s.basic.upper[v.position] = v.lower, v.upper
		return true
	}
	d, old := v.cost-lu.Dot(v.entries, s.duals), v.value
	if math.Abs(d) > s.dualTolerance() {
		bound := v.lower
		if v.state = AtLower; d < 0 {
			v.state, bound = AtUpper, v.upper
		}
		if math.IsInf(bound, 0) {
			return false
		}
	}
	v.state, v.value = v.rest()
	s.setValue(id, v.value)
	if v.slot < 0 {
		s.addSlot(id)
		s.nonbasic.cost[v.slot], s.nonbasic.reduced[v.slot] = v.cost, d
	}
	s.nonbasic.describe(v)
	s.solveColumn(v.slot).AddTo(s.basic.value, old-v.value)
	return true
}

func (s *Solver) probeDual() (float64, Status) {
	for range maxProbe {
		p := s.chooseLeaving()
		if p < 0 {
			return s.trueObjective(), Optimal
		}
		if s.mustStop() {
			break
		}
		if s.dualStep(p) == unblocked {
			return math.Inf(1), Infeasible
		}
	}
	return s.trueObjective(), Stopped
}

// remember keeps a variable that a probe is about to change.
func (s *Solver) remember(id int32) {
	if s.probe.active {
		s.probe.vars = append(s.probe.vars, savedVariable{id, s.vars[id]})
	}
}

func (s *Solver) save() {
	p, n := &s.probe, &s.nonbasic
	p.active, p.vars, p.slots = true, p.vars[:0], p.slots[:0]
	p.spare, s.scratch.vectors = s.scratch.vectors, p.spare
	s.algebra.beginTrial()
	p.basic.set(&s.basic)
	p.cost, p.reduced = append(p.cost[:0], n.cost...), append(p.reduced[:0], n.reduced...)
	p.free = append(p.free[:0], n.free...)
	p.offZero, p.objective, p.run = len(s.offZero), s.objective, s.run
	s.work += int64(len(s.rows) + len(n.id)/2)
}

// restore undoes a probe that began with the given number of slots.
func (s *Solver) restore(slots int) {
	p, n := &s.probe, &s.nonbasic
	for k := len(p.slots) - 1; k >= 0; k-- {
		s.vacate(p.slots[k].slot)
		s.occupy(p.slots[k].slot, p.slots[k].id)
	}
	if len(n.id) > slots {
		s.removeSlot(int32(slots))
	}
	for k := len(p.vars) - 1; k >= 0; k-- {
		s.vars[p.vars[k].id] = p.vars[k].variable
	}
	for k := range p.vars {
		if v := &s.vars[p.vars[k].id]; v.slot >= 0 {
			n.describe(v)
		}
	}
	s.basic.set(&p.basic)
	copy(n.cost, p.cost)
	copy(n.reduced, p.reduced)
	n.free = append(n.free[:0], p.free...)
	s.offZero, s.objective, s.run, s.stale = s.offZero[:p.offZero], p.objective, p.run, 0
	p.spare, s.scratch.vectors = s.scratch.vectors, p.spare
	s.algebra.endTrial()
	p.active = false
}
