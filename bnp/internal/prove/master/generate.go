package master

import (
	"context"
	"math"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/internal/technique"
	"example.com/cutplan/lp"
)

// Goal says when column generation may stop.
type Goal struct {
	Ceiling int64 // stop once the bound is above it
	Known   int64 // a bound that holds already: stop once the program reaches it
	// Converge asks for the optimum itself, not only for its value rounded up.
	Converge bool
	// Guess gives up on a program that keeps a shortfall, instead of proving it infeasible.
	Guess bool
	// Cold is for a program with few columns: pricing starts near ByLength.
	Cold bool
}

// Outcome is what a solve showed. A master that fails leaves the known bound.
type Outcome struct {
	Bound  int64   // proven in integers; model.NoUpper if there is no plan
	Solved bool    // Tallies and Support hold a solution of the relaxation
	Value  float64 // its cost
}

// Solve generates columns for the loaded domain.
func (m *Master) Solve(ctx context.Context, goal Goal) Outcome {
	m.solves++
	m.switches = technique.Of(ctx)
	m.best.valid = false
	m.centered = false
	m.rounds = 0
	m.setElastic(true)
	out := Outcome{Bound: goal.Known}
	failures := 0
	purged := inf // the objective at the last purge
	if goal.Cold {
		m.trial.byLength(m.model, &m.limits, m.ranges)
		if m.trial.valid {
			m.adopt()
			m.centered = true
		}
	}
	for out.Bound <= goal.Ceiling && failures < maxFailures && ctx.Err() == nil {
		m.Tick()
		status, err := m.lp.Solve(ctx, m.settings())
		if err != nil || status != lp.Optimal && status != lp.Infeasible {
			failures++
			continue
		}
		if status == lp.Infeasible {
			// Farkas pricing: find a column that breaks the ray, or prove by it.
			added := m.price(ctx, m.lp.Ray(), true, goal)
			if m.trial.Bound() == model.NoUpper {
				m.best, m.trial = m.trial, m.best
				out.Bound = model.NoUpper
			} else if added == 0 {
				break
			}
			continue
		}
		out.Value = m.lp.Objective() * m.unit
		m.values = append(m.values[:0], m.lp.Values()...)
		short := m.hasShortfall()
		if !short && !goal.Converge && m.atBound(&out) {
			out.Solved = true
			break
		}
		m.duals = append(m.duals[:0], m.lp.Duals()...)
		if out.Value < purged-m.Noise(out.Value) { // purging again without progress could cycle
			dropped := m.purge()
			if dropped {
				purged = out.Value
				continue
			}
		}
		added := m.addColumns(ctx, goal, &out)
		if added > 0 {
			continue
		}
		out.Solved = !short && ctx.Err() == nil
		if !short || goal.Guess || !m.elastic {
			break
		}
		m.setElastic(false)
	}
	if out.Solved {
		for n, x := range m.values[m.first:] {
			if x > 1e-9 {
				m.slots[n].used = m.solves
			}
		}
	}
	return out
}

// addColumns prices by the table, unless a quicker look finds enough.
func (m *Master) addColumns(ctx context.Context, goal Goal, out *Outcome) (added int) {
	if m.model.SetUps && m.switches.On(technique.KnownPatterns) {
		before := m.work
		added = m.priceKnown(m.duals)
		m.switches.Ledger.Record(technique.KnownPatterns, m.work-before, added > 0)
		if added > 0 || goal.Guess && !m.hasShortfall() { // a dive makes do with those
			return added
		}
	}
	if m.scans && m.list == nil && m.switches.On(technique.ShortPatterns) {
		before := m.work
		added = m.priceShort(m.duals)
		m.switches.Ledger.Record(technique.ShortPatterns, m.work-before, added > 0)
	}
	if added <= len(m.model.Items)/scanYield {
		added += m.priceSmoothly(ctx, goal, out)
	}
	return added
}

// maxFailures is how often the simplex may fail, or reach its iteration limit,
// in one solve.
const maxFailures = 5

func (m *Master) settings() lp.Settings {
	return lp.Settings{KeepScale: true, IterationLimit: 500 + 30*m.lp.Rows()}
}

// Noise is how far rounding may have moved an objective of this size.
func (m *Master) Noise(value float64) float64 {
	return min(0.25, 1e-9*m.unit+1e-13*math.Abs(value))
}

// atBound reports whether the objective has come down to the proven bound, so that
// more columns could not raise that.
func (m *Master) atBound(out *Outcome) bool {
	return out.Value <= float64(out.Bound)+m.Noise(out.Value)
}

func (m *Master) hasShortfall() bool {
	for _, x := range m.values[m.tallies:m.first] {
		if x > 1e-8 {
			return true
		}
	}
	return false
}

// priceSmoothly prices between the program's duals and the best ones so far
// (Wentges), since the former swing widely on a degenerate master. If that
// finds nothing, it moves to the program's own. It returns the columns added.
//
// A warm solve has no good duals to start from. If it drags on, those last priced serve (Neame).
func (m *Master) priceSmoothly(ctx context.Context, goal Goal, out *Outcome) int {
	weight := smoothing
	m.rounds++
	if !m.centered {
		m.center = append(m.center[:0], m.mixed...)
	}
	drags := m.rounds > quickRounds && m.scans
	if !m.centered && !drags || m.list != nil || !m.switches.On(technique.Smoothing) {
		weight = 0
	}
	for {
		before := m.Work()
		added := m.priceMixed(ctx, weight, goal, out)
		if weight > 0 {
			m.switches.Ledger.Record(technique.Smoothing, m.Work()-before, added > 0)
		}
		if added > 0 || weight == 0 || out.Bound > goal.Ceiling {
			return added
		}
		if !goal.Converge && !m.hasShortfall() && m.atBound(out) {
			return 0
		}
		weight = max(0, weight-smoothing/2)
	}
}

// priceMixed prices once, with so much weight on the best duals so far.
func (m *Master) priceMixed(ctx context.Context, weight float64, goal Goal, out *Outcome) int {
	m.mixed = append(m.mixed[:0], m.duals...)
	if weight > 0 {
		for j, y := range m.mixed {
			m.mixed[j] += weight * (m.center[j] - y)
		}
	}
	added := m.price(ctx, m.mixed, false, goal)
	if m.trial.valid && m.trial.value() >= m.best.value() {
		m.adopt()
		out.Bound = max(out.Bound, m.best.Bound())
	}
	return added
}

// adopt makes the trial certificate the best one, and the center of smoothing.
func (m *Master) adopt() {
	m.best, m.trial = m.trial, m.best
	m.center = m.center[:0]
	factor := math.Ldexp(1/m.unit, -int(m.best.Shift))
	for j, y := range m.best.Duals {
		v := float64(y) * factor
		if j >= m.equations {
			v /= m.ranges[j-m.equations].Row.scale
		}
		m.center = append(m.center, v)
	}
}
