package lp

import (
	"example.com/cutplan/lp/internal/lu"
	"example.com/cutplan/lp/internal/vec"
)

// basics holds the basic variables by position. Bounds and costs are working
// copies, which may be shifted during a solve.
type basics struct {
	id                        []int32
	value, lower, upper, cost []float64
	weight                    []float64 // the squared norm of its row of the inverse
}

func (b *basics) resize(m int) {
	b.id, b.value, b.cost = vec.Resize(b.id, m), vec.Resize(b.value, m), vec.Resize(b.cost, m)
	b.lower, b.upper, b.weight = vec.Resize(b.lower, m), vec.Resize(b.upper, m), vec.Resize(b.weight, m)
}

func (b *basics) set(from *basics) {
	b.resize(len(from.id))
	copy(b.id, from.id)
	copy(b.value, from.value)
	copy(b.lower, from.lower)
	copy(b.upper, from.upper)
	copy(b.cost, from.cost)
	copy(b.weight, from.weight)
}

// Basis stores the current basis in dst, reusing its slices.
func (s *Solver) Basis(dst *Basis) {
	if dst != nil {
		dst.Columns, dst.Rows = s.states(dst.Columns, s.columns), s.states(dst.Rows, s.rows)
	}
}

func (s *Solver) states(dst []State, ids []int32) []State {
	dst = vec.Resize(dst, len(ids))
	for k, id := range ids {
		dst[k] = s.vars[id].state
	}
	s.work += int64(len(ids))
	return dst
}

// SetBasis makes the next solve start from b. Columns past the end of b are
// nonbasic, rows past its end are basic, and extra states are ignored. A state
// that the bounds do not allow, a wrong number of basic variables and a singular
// basis are all repaired.
func (s *Solver) SetBasis(b Basis) {
	s.setStates(s.columns, b.Columns, AtLower)
	s.setStates(s.rows, b.Rows, Basic)
}

func (s *Solver) setStates(ids []int32, states []State, missing State) {
	for k, id := range ids {
		state, v := missing, &s.vars[id]
		if k < len(states) {
			state = min(states[k], Free)
		}
		if state == v.state {
			continue
		}
		if state == Basic || v.state == Basic {
			s.stale |= staleMembers | staleSolution
		}
		v.state = state
		s.touch(id)
		s.status = Stopped
	}
	s.work += int64(2 * len(ids))
}

// synchronize brings the working copies of the changed variables up to date.
func (s *Solver) synchronize() { s.synchronizeFirst(len(s.changed)) }

// load is synchronize for what may be a whole new program. It reports false if it
// was interrupted.
func (s *Solver) load() bool {
	const batch = 4096
	for len(s.changed) > batch {
		if s.synchronizeFirst(batch); s.interrupted() {
			return false
		}
	}
	s.synchronize()
	return true
}

func (s *Solver) synchronizeFirst(count int) {
	for _, id := range s.changed[:count] {
		v := &s.vars[id]
		v.changed = false
		if v.state != Basic {
			s.settle(id)
			continue
		}
		if v.slot >= 0 {
			s.removeSlot(v.slot)
		}
		if b, p := &s.basic, v.position; p >= 0 {
			if b.cost[p] != v.cost {
				s.stale |= staleDuals
			}
			b.lower[p], b.upper[p], b.cost[p] = v.lower, v.upper, v.cost
		}
	}
	s.work += int64(20 * count)
	s.changed = append(s.changed[:0], s.changed[count:]...)
}

// settle puts a nonbasic variable on a bound, with a slot unless it is fixed.
func (s *Solver) settle(id int32) {
	v, n := &s.vars[id], &s.nonbasic
	v.position = -1
	state, x := v.rest()
	if v.state = state; x != v.value {
		s.stale |= staleValues
	}
	s.setValue(id, x)
	if v.lower == v.upper {
		if v.slot >= 0 {
			s.removeSlot(v.slot)
		}
		return
	}
	if v.slot < 0 {
		s.addSlot(id)
	}
	n.describe(v)
	n.cost[v.slot], n.reduced[v.slot] = v.cost, v.cost-lu.Dot(v.entries, s.duals)
}

// listBasics returns the basic variables.
func (s *Solver) listBasics() []int32 {
	members := s.scratch.members[:0]
	if s.stale&staleBasis == 0 {
		members = append(members, s.basic.id...)
	} else {
		for _, ids := range [][]int32{s.rows, s.columns} {
			for _, id := range ids {
				if s.vars[id].state == Basic {
					members = append(members, id)
				}
			}
		}
		s.work += int64(len(s.vars))
	}
	s.scratch.members = members
	return members
}

// factorize factorises the basis, and repairs it first if it must. It reports
// false if it was interrupted.
func (s *Solver) factorize() bool {
	for attempt := 0; ; attempt++ {
		members, lines := s.listBasics(), s.scratch.lines[:0]
		for _, id := range members {
			lines = append(lines, s.vars[id].entries)
		}
		s.scratch.lines = lines
		s.stale |= staleFactors
		positions, ok := s.algebra.factor.Factorize(len(s.rows), lines, s.interrupted)
		if !ok {
			return false
		}
		if !s.repair(members, positions) {
			s.arrange(members, positions)
			s.stale &^= staleBasis
			s.algebra.choose(len(s.rows))
			s.run.normsExact = false
			return true
		}
		if attempt == maxRepairs {
			s.SetBasis(Basis{})
			s.synchronize()
		}
	}
}

// repair drops the members that got no position, gives the empty positions to
// slacks, and reports whether there was anything to do.
func (s *Solver) repair(members, positions []int32) bool {
	taken := vec.Zeros(s.scratch.marks, max(len(s.rows), len(s.scratch.marks)))
	s.scratch.marks = taken
	defer clear(taken)
	repaired := false
	for k, id := range members {
		if positions[k] >= 0 {
			taken[positions[k]] = true
			continue
		}
		v := &s.vars[id]
		if v.state = AtLower; v.position >= 0 {
			v.state = v.nearest(s.basic.value[v.position])
		}
		s.settle(id)
		repaired = true
	}
	for i, id := range s.rows {
		if v := &s.vars[id]; !taken[i] {
			if v.state = Basic; v.slot >= 0 {
				s.removeSlot(v.slot)
			}
			repaired = true
		}
	}
	if repaired {
		s.stale = staleAll
		s.run.repairs++
	}
	return repaired
}

// arrange moves the basic variables to their new positions.
func (s *Solver) arrange(members, positions []int32) {
	b, old := &s.basic, &s.scratch.basic
	*b, *old = *old, *b
	b.resize(len(members))
	for k, id := range members {
		v, p := &s.vars[id], positions[k]
		b.id[p] = id
		if q := v.position; q >= 0 {
			b.value[p], b.lower[p], b.upper[p] = old.value[q], old.lower[q], old.upper[q]
			b.cost[p], b.weight[p] = old.cost[q], old.weight[q]
		} else {
			b.value[p], b.lower[p], b.upper[p], b.cost[p], b.weight[p] = 0, v.lower, v.upper, v.cost, 1
		}
		v.position = p
	}
	s.work += int64(15 * len(members))
}

// pivot describes a change of basis.
type pivot struct {
	position, slot int32
	step           float64 // the change in the entering variable
	dualStep       float64 // the entering reduced cost over the pivot element
	state          State   // of the leaving variable
	value          float64 // of the leaving variable
}

// exchange makes a change of basis. The solved entering column must be in place.
// The algebra, the weights and the other reduced costs are the caller's to update.
func (s *Solver) exchange(pv pivot) {
	b, n, column := &s.basic, &s.nonbasic, &s.scratch.column
	p, slot := pv.position, pv.slot
	enterID, leaveID := n.id[slot], b.id[p]
	enter, leave := &s.vars[enterID], &s.vars[leaveID]
	s.remember(enterID)
	s.remember(leaveID)

	s.objective += pv.dualStep * column.Value[p] * pv.step
	column.AddTo(b.value, -pv.step)
	n.reduced[slot] = -pv.dualStep
	b.cost[p], n.cost[slot] = n.cost[slot], b.cost[p]
	b.id[p], b.value[p] = enterID, enter.value+pv.step
	b.lower[p], b.upper[p] = enter.lower, enter.upper

	s.vacate(slot)
	enter.state, enter.position = Basic, p
	leave.state, leave.position = pv.state, -1
	s.setValue(leaveID, pv.value)
	s.occupy(slot, leaveID)
	n.describe(leave)
	s.stale |= staleSolution
	s.work += 150

	if s.probe.active {
		s.probe.slots = append(s.probe.slots, slotChange{slot, enterID})
	} else if leave.lower == leave.upper {
		s.touch(leaveID) // the next solve frees its slot
	}
}

// flip moves the variable in a slot to its other bound and returns the change.
func (s *Solver) flip(slot int32) float64 {
	n := &s.nonbasic
	id := n.id[slot]
	v := &s.vars[id]
	s.remember(id)
	old := v.value
	if v.state == AtLower {
		v.state, n.direction[slot] = AtUpper, -1
		s.setValue(id, v.upper)
	} else {
		v.state, n.direction[slot] = AtLower, 1
		s.setValue(id, v.lower)
	}
	s.objective += n.reduced[slot] * (v.value - old)
	s.stale |= staleValues
	return v.value - old
}
