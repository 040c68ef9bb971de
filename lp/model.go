package lp

import (
	"math"
	"slices"

	"example.com/cutplan/lp/internal/lu"
)

// AddRow adds the constraint lower ≤ Σ entries ≤ upper and returns its index.
// The entries index columns. The new row is basic.
func (s *Solver) AddRow(lower, upper float64, entries []Entry) int {
	i := len(s.rows)
	if !s.checkEntries("row", i, entries, len(s.columns)) {
		entries = nil
	}
	most := 0.0
	for _, e := range entries {
		most = max(most, math.Abs(e.Value)*s.vars[s.columns[e.Index]].scale)
	}
	factor := s.scaling.fit(most)
	id := s.newVariable(i, 1/factor)
	v := &s.vars[id]
	v.slack, v.state = true, Basic
	v.entries = append(v.entries, lu.Nonzero{Index: int32(i), Value: -1})
	s.rows = append(s.rows, id)
	s.scaling.rows = append(s.scaling.rows, factor)
	s.duals = append(s.duals, 0)
	s.nonbasic.addRow()
	for _, e := range entries {
		if e.Value == 0 {
			continue
		}
		c := &s.vars[s.columns[e.Index]]
		c.entries = append(c.entries, lu.Nonzero{Index: int32(i), Value: e.Value * factor * c.scale})
		if c.slot >= 0 {
			s.nonbasic.link(c, len(c.entries)-1)
		}
	}
	s.extendBasis(id, entries)
	s.stale |= staleValues
	s.work += int64(100 + 30*len(entries))
	s.SetRowBounds(i, lower, upper)
	return i
}

// AddColumn adds a variable and returns its index. The entries index rows, and
// are copied. The new column is nonbasic, at the bound nearer to zero.
func (s *Solver) AddColumn(cost, lower, upper float64, entries []Entry) int {
	j := len(s.columns)
	if !s.checkEntries("column", j, entries, len(s.rows)) {
		entries = nil
	}
	most, factors := 0.0, s.scaling.rows
	for _, e := range entries {
		most = max(most, math.Abs(e.Value)*factors[e.Index])
	}
	id := s.newVariable(j, s.scaling.fit(most))
	v := &s.vars[id]
	v.entries = slices.Grow(v.entries, len(entries))
	for _, e := range entries {
		if e.Value != 0 {
			v.entries = append(v.entries, lu.Nonzero{Index: int32(e.Index), Value: e.Value * factors[e.Index] * v.scale})
		}
	}
	s.columns = append(s.columns, id)
	s.SetColumnBounds(j, lower, upper)
	s.SetCost(j, cost)
	v.state = v.nearest(0)
	s.work += int64(100 + 8*len(entries))
	return j
}

func (s *Solver) newVariable(index int, scale float64) int32 {
	id := int32(len(s.vars))
	if last := len(s.unused) - 1; last >= 0 {
		id, s.unused = s.unused[last], s.unused[:last]
	} else {
		s.vars = append(s.vars, variable{})
	}
	v := &s.vars[id]
	*v = variable{
		scale: scale, entries: v.entries[:0], index: int32(index), position: -1, slot: -1,
		state: AtLower, changed: v.changed, offZero: v.offZero,
	}
	s.touch(id)
	s.status = Stopped
	return id
}

// SetColumnBounds changes the bounds of column j. A column whose bounds are
// equal costs nothing in the iterations while it is nonbasic.
func (s *Solver) SetColumnBounds(j int, lower, upper float64) {
	if s.checkIndex("column", j, len(s.columns)) && s.checkBounds("column", j, lower, upper) {
		s.setBounds(s.columns[j], lower, upper)
	}
}

// SetRowBounds changes the bounds of row i.
func (s *Solver) SetRowBounds(i int, lower, upper float64) {
	if s.checkIndex("row", i, len(s.rows)) && s.checkBounds("row", i, lower, upper) {
		s.setBounds(s.rows[i], lower, upper)
	}
}

func (s *Solver) setBounds(id int32, lower, upper float64) {
	v := &s.vars[id]
	s.work += 4
	lower, upper = lower/v.scale, upper/v.scale
	if lower == v.lower && upper == v.upper {
		return
	}
	if v.lower > v.upper {
		s.crossed--
	}
	if lower > upper {
		s.crossed++
	}
	wasFixed := v.lower == v.upper
	v.lower, v.upper = lower, upper
	if wasFixed && v.state != Basic {
		v.state = v.nearest(v.value)
	}
	s.touch(id)
	s.status = Stopped
}

// SetCost changes the cost of column j.
func (s *Solver) SetCost(j int, cost float64) {
	if !s.checkIndex("column", j, len(s.columns)) {
		return
	}
	if !usable(cost) {
		s.refuse("column %d has the cost %g", j, cost)
		return
	}
	s.work += 4
	if v := &s.vars[s.columns[j]]; v.cost != cost*v.scale {
		v.cost = cost * v.scale
		s.scaling.cost = max(s.scaling.cost, math.Abs(v.cost))
		s.touch(s.columns[j])
		s.status = Stopped
	}
}

// DeleteColumns deletes each column j with drop[j] set. The others keep their
// order and are numbered anew. Columns past the end of drop are kept.
func (s *Solver) DeleteColumns(drop []bool) {
	if s.checkMarks("column", drop, len(s.columns)) {
		s.columns = s.deleteVariables(s.columns, drop)
	}
}

// DeleteRows deletes each row i with drop[i] set. The others keep their order
// and are numbered anew. Rows past the end of drop are kept.
func (s *Solver) DeleteRows(drop []bool) {
	if !s.checkMarks("row", drop, len(s.rows)) || !slices.Contains(drop, true) {
		return
	}
	s.shrinkBasis(drop)
	number := append(s.scratch.members[:0], s.rows...)
	s.scratch.members = number
	s.rows = s.deleteVariables(s.rows, drop)
	terms := s.nonbasic.rows
	for i, id := range number {
		if to := s.vars[id].index; to >= 0 {
			s.scaling.rows[to], s.duals[to] = s.scaling.rows[i], s.duals[i]
			terms[to], terms[i] = terms[i], terms[to]
		}
		number[i] = s.vars[id].index
	}
	m := len(s.rows)
	s.scaling.rows, s.duals, s.nonbasic.rows = s.scaling.rows[:m], s.duals[:m], terms[:m]
	for id := range s.vars {
		s.renumber(&s.vars[id], number)
	}
}

// renumber moves v's entries to the rows' new numbers, and drops those with none.
func (s *Solver) renumber(v *variable, number []int32) {
	kept := v.entries[:0]
	for k, e := range v.entries {
		if e.Index = number[e.Index]; e.Index < 0 {
			continue
		}
		if v.slot >= 0 && k != len(kept) {
			s.nonbasic.rows[e.Index][e.Link].Tag = int32(len(kept))
		}
		kept = append(kept, e)
	}
	v.entries = kept
	s.work += int64(10 + 2*len(kept))
}

func (s *Solver) deleteVariables(ids []int32, drop []bool) []int32 {
	kept := ids[:0]
	for k, id := range ids {
		v := &s.vars[id]
		if k >= len(drop) || !drop[k] {
			v.index = int32(len(kept))
			kept = append(kept, id)
			continue
		}
		if v.slot >= 0 {
			s.removeSlot(v.slot)
		}
		if v.state == Basic || v.position >= 0 {
			s.stale |= staleMembers | staleSolution
		} else if v.value != 0 {
			s.stale |= staleValues
		}
		s.setBounds(id, 0, 0)
		v.index, v.position, v.state, v.value, v.cost, v.entries = -1, -1, AtLower, 0, 0, v.entries[:0]
		s.unused = append(s.unused, id)
		s.status = Stopped
	}
	s.work += int64(3 * len(ids))
	return kept
}
