package master

import (
	"context"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/lp"
)

// A hard single-period job has a tree of a few nodes, and spends its time in long
// column generations, where a second worker has nothing to take. So the master
// prices its last duals on a spare thread while the simplex finds the next. Smoothed
// duals move slowly, and most of those columns still pay when they arrive.

// ahead is the pricing that runs beside the simplex. Meanwhile it has the whole
// master to itself, except for the linear program.
type ahead struct {
	work    int64   // of the last round that was priced in turn
	weight  float64 // of the best duals, for the next; negative for no next
	running bool
	found   []*Column
}

func (a *ahead) reset() { a.work, a.weight, a.found = 0, -1, a.found[:0] }

func (m *Master) planAhead(weight float64) {
	if m.Beside != nil && m.list == nil && m.ahead.work >= leastAheadWork {
		m.ahead.weight = weight
	}
}

func (m *Master) solveProgram(ctx context.Context, goal Goal, out *Outcome) (lp.Status, error) {
	if a := &m.ahead; a.weight >= 0 {
		weight := a.weight
		a.weight, a.running = -1, true
		wait := m.Beside(func() { m.priceMixed(ctx, weight, goal, out) })
		defer func() {
			wait()
			a.running = false
		}()
	}
	return m.lp.Solve(ctx, m.settings())
}

// offerPattern is addPattern, but keeps the pattern back while the simplex runs.
func (m *Master) offerPattern(period, stock int, pattern []model.Piece) bool {
	if !m.ahead.running {
		return m.addPattern(period, stock, pattern)
	}
	m.ahead.found = append(m.ahead.found, NewColumn(m.model, period, stock, pattern))
	return true
}

// addAhead adds the patterns kept back that pay at the duals of now. It reports
// whether they are enough for a round.
func (m *Master) addAhead() (added int, enough bool) {
	for _, c := range m.ahead.found {
		var value float64
		for _, e := range m.patternEntries(c) {
			value += e.Value * m.duals[e.Index]
		}
		if value > tolerance {
			if _, fresh := m.addColumn(c); fresh {
				added++
			}
		}
	}
	m.ahead.found = m.ahead.found[:0]
	return added, added >= leastAhead
}
