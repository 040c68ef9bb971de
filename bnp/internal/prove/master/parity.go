package master

import (
	"cmp"
	"math"
	"slices"

	"example.com/cutplan/lp"
)

// ModK returns cutting planes from congruences that nearly all cheap
// patterns share and the demand does not (Caprara, Fischetti and Letchford's
// mod-k cuts). If all but a few patterns hold an even number of something that
// is due an odd number of times, one of the few must be cut. Branching never
// finds that out: it only moves a half around.
func (m *Master) ModK() []Inequality {
	if m.list == nil {
		return nil
	}
	moves := m.parityMoves()
	var cuts []Inequality
	for _, p := range []int64{2, 3, 5, 7, 11, 13} {
		multipliers, exceptions := m.congruence(moves, p)
		if multipliers == nil || float64(exceptions) > maxExceptions*float64(len(moves)) {
			continue
		}
		d := m.fineRow(multipliers)
		if d == nil {
			continue
		}
		cut, ok := m.finish(d)
		if ok && m.violates(cut.Range) {
			cut.Row.sparse = true
			cuts = append(cuts, cut)
		}
	}
	return cuts
}

// parityMoves lists, on the equations, the variables that a plan may move from
// their ends: those that the solution does move, and then the cheapest.
func (m *Master) parityMoves() [][]lp.Entry {
	type move struct {
		cost    float64
		entries []lp.Entry
	}
	var moves []move
	duals := m.lp.Duals()
	reduced := m.lp.ReducedCosts()
	add := func(entries []lp.Entry, used bool) {
		entries = slices.DeleteFunc(slices.Clone(entries), func(e lp.Entry) bool { return e.Index >= m.equations })
		var cost float64
		for _, e := range entries {
			cost -= e.Value * duals[e.Index]
		}
		if used {
			cost = math.Inf(-1)
		}
		moves = append(moves, move{cost, entries})
	}
	d := &m.limits
	for j, x := range m.Tallies() {
		if d.Lower[j] < d.Upper[j] {
			add(m.entriesOf(j), math.Abs(x-float64(nearerEnd(x, d.Lower[j], d.Upper[j]).at)) > 1e-6)
			if last := &moves[len(moves)-1]; !math.IsInf(last.cost, -1) {
				last.cost = math.Abs(reduced[j])
			}
		}
	}
	used := map[int32]bool{}
	for _, u := range m.Support() {
		used[u.id] = u.Count > 1e-6
	}
	var entries []lp.Entry
	for _, id := range m.listed {
		entries = entries[:0]
		if m.allows(m.list.columns[id]) {
			for _, y := range m.list.yieldsOf(id) {
				entries = append(entries, lp.Entry{Index: int(y.tally), Value: float64(y.count)})
			}
			add(entries, used[id])
		}
	}
	slices.SortStableFunc(moves, func(a, b move) int { return cmp.Compare(a.cost, b.cost) })
	// The dear ones hardly matter to the choice of a congruence.
	cheap := make([][]lp.Entry, min(len(moves), 10*m.tallies))
	for n := range cheap {
		cheap[n] = moves[n].entries
	}
	m.work += 300 * int64(len(moves))
	return cheap
}

// congruence finds multipliers, in steps of 1/p, under which the tallies' ends
// leave a fraction while as many of the first moves as possible are whole. It
// also counts the moves that are not.
func (m *Master) congruence(moves [][]lp.Entry, p int64) (multipliers []float64, exceptions int) {
	n := m.equations
	// Each candidate is n multipliers, then what they make of the ends.
	candidates := make([][]int64, n)
	for r := range candidates {
		candidates[r] = make([]int64, n+1)
		candidates[r][r] = 1
	}
	for j, x := range m.Tallies()[:n] {
		at := nearerEnd(x, m.limits.Lower[j], m.limits.Upper[j]).at % p
		candidates[j][n] = (candidates[j][n] + at) % p
		if next, ok := m.model.Next(j); ok {
			candidates[next][n] = -at
		}
	}
	dots := make([]int64, n)
	for _, move := range moves {
		pivot := -1
		for r, u := range candidates {
			dots[r] = 0
			for _, e := range move {
				dots[r] += u[e.Index] * int64(e.Value)
			}
			dots[r] %= p
			if dots[r] != 0 {
				pivot = r
			}
		}
		m.work += 12 * int64(len(candidates))
		if pivot < 0 {
			continue
		}
		whole := eliminate(candidates, dots, pivot, p)
		if !whole {
			exceptions++
			continue
		}
		m.work += int64(n * len(candidates) / 2)
		candidates = slices.Delete(candidates, pivot, pivot+1)
	}
	for _, u := range candidates {
		if u[n] != 0 {
			multipliers = make([]float64, m.lp.Rows())
			for r := range n {
				multipliers[r] = float64(u[r]) / float64(p)
			}
			break
		}
	}
	return multipliers, exceptions
}

// eliminate combines each candidate with the pivot so that its dot is zero,
// unless that would leave none with a fraction at the ends.
func eliminate(candidates [][]int64, dots []int64, pivot int, p int64) bool {
	by := candidates[pivot]
	last := len(candidates[pivot]) - 1
	survives := false
	for r, u := range candidates {
		survives = survives || (u[last]*dots[pivot]-by[last]*dots[r])%p != 0
	}
	for r, u := range candidates {
		if survives && r != pivot && dots[r] != 0 {
			for k := range u {
				u[k] = (u[k]*dots[pivot] - by[k]*dots[r]) % p
			}
		}
	}
	return survives
}
