package master

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// Subset-row inequalities (Jepsen, Petersen, Spoorendonk and Pisinger).
//
// Say that one piece each of A, B and C is due. The relaxation may cut half an object each with
// AB, BC and AC. But in a plan, at most one object holds two of the three.
//
// Such a row needs no list. Its dual is never positive, so it is a penalty on some patterns, and
// a knapsack that ignores it can only overestimate. Pricing visits the patterns that the
// knapsack favours, and takes the penalties off each.

// Subset is three items in increasing order. Its row counts their pairs of pieces on each object.
type Subset [3]int

func (s *Subset) pairs(pattern []model.Piece) int64 {
	var pieces int64
	for _, p := range pattern {
		if p.Item == s[0] || p.Item == s[1] || p.Item == s[2] {
			pieces += p.Count
		}
	}
	return pieces / 2
}

// penalty is the dual of a subset's row.
type penalty struct {
	subset *Subset
	dual   int64
}

// loadPenalties notes the penalties of a certificate.
func (m *Master) loadPenalties(c *Certificate) {
	m.penalties = m.penalties[:0]
	for n, r := range m.ranges {
		if y := c.Duals[m.equations+n]; r.Row.Subset != nil && y != 0 {
			m.penalties = append(m.penalties, penalty{r.Row.Subset, y})
		}
	}
}

// penalized is a pattern's value in the knapsack, less its penalties.
func (m *Master) penalized(pattern []model.Piece, value int64) int64 {
	for _, f := range m.penalties {
		value += f.dual * f.subset.pairs(pattern)
	}
	m.work += int64(len(m.penalties) * len(pattern))
	return value
}

// besidePenalties is the part of some work that a search may spend in the table, so that the
// penalties of the patterns that it visits fit in the rest.
func (m *Master) besidePenalties(work int64) int64 { return work / int64(1+len(m.penalties)/4) }

// Subsets returns the inequalities that the solution, or a dive, violates most. There are none unless
// objects hold about three pieces, since pricing would otherwise visit too many patterns that
// the penalties then rule out.
func (m *Master) Subsets() (found []Range) {
	room := maxSubsets
	for _, r := range m.ranges {
		if r.Row.Subset != nil {
			room--
		}
	}
	if !m.scans || room <= 0 {
		return nil
	}
	candidates := append(m.noted.violated, m.violatedSubsets()...)
	m.noted = notedSubsets{}
	for _, v := range candidates {
		has := func(r Range) bool { return r.Row.Subset != nil && *r.Row.Subset == v.subset }
		valid := m.single(v.subset[0]) && m.single(v.subset[1]) && m.single(v.subset[2])
		if valid && len(found) < room && !slices.ContainsFunc(m.ranges, has) && !slices.ContainsFunc(found, has) {
			row := &Row{Subset: &v.subset, largest: 1, sparse: true, scale: 1}
			found = append(found, Range{row, model.NoLower, 1})
		}
	}
	return found
}

// notedSubsets are those that a dive has violated, where it had the fewest patterns left.
type notedSubsets struct {
	violated   []subsetSum
	fractional int
}

// NoteSubsets keeps what the solution of a dive violates, for Subsets to return as well. What is
// still fractional at a dive's end shows why it fails, which the node's own solution may hide.
func (m *Master) NoteSubsets() {
	if !m.scans {
		return
	}
	fractional := 0
	for _, u := range m.Support() {
		if Fraction(u.Count) > 0 {
			fractional++
		}
	}
	if fractional > maxNoted || m.noted.violated != nil && fractional >= m.noted.fractional {
		return
	}
	if violated := m.violatedSubsets(); len(violated) > 0 {
		m.noted = notedSubsets{violated, fractional}
	}
}

// single reports whether a plan has at most one piece of an item.
func (m *Master) single(i int) bool {
	return slices.Max(model.Along(m.model, m.limits.Upper, m.model.ItemLine(i))) <= 1
}

// subsetSum is a subset's row in the solution.
type subsetSum struct {
	subset Subset
	sum    float64
}

// violatedSubsets tries the items of which a plan has at most one piece. Each is on one object
// in all, so a row can pass 1 only if its first item shares objects with both others.
func (m *Master) violatedSubsets() (violated []subsetSum) {
	uses := make([][]Use, len(m.model.Items))
	for _, u := range m.Support() {
		for _, p := range u.Pattern {
			if Fraction(u.Count) > 0 && m.single(p.Item) {
				uses[p.Item] = append(uses[p.Item], u)
			}
		}
	}
	for first := range uses {
		var others []int
		for _, u := range uses[first] {
			for _, p := range u.Pattern {
				if p.Item > first && m.single(p.Item) {
					others = append(others, p.Item)
				}
			}
		}
		slices.Sort(others)
		others = slices.Compact(others)
		for n, second := range others {
			for _, third := range others[n+1:] {
				s := Subset{first, second, third}
				if sum := m.sumOf(&s, uses); sum > 1+leastDepth {
					violated = append(violated, subsetSum{s, sum})
				}
			}
		}
	}
	slices.SortStableFunc(violated, func(a, b subsetSum) int { return cmp.Compare(b.sum, a.sum) })
	return violated[:min(len(violated), subsetsPerRound)]
}

// sumOf is a subset's row, given the solution's patterns by item. A pattern with a pair
// has the first item or the second.
func (m *Master) sumOf(s *Subset, uses [][]Use) (sum float64) {
	isFirst := func(p model.Piece) bool { return p.Item == s[0] }
	for _, u := range uses[s[0]] {
		sum += u.Count * float64(s.pairs(u.Pattern))
	}
	for _, u := range uses[s[1]] {
		if !slices.ContainsFunc(u.Pattern, isFirst) {
			sum += u.Count * float64(s.pairs(u.Pattern))
		}
	}
	m.work += 15 * int64(len(uses[s[0]])+len(uses[s[1]]))
	return sum
}
