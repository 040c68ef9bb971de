package find

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/find/beam"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// beams runs ever wider beams through time, where cutting early has a price.
type beams struct {
	budget work.Budget
	memory int64
	basis  *master.Basis // of the last relaxation
	aims   *aims         // nil where the steps in the price of all objects do not matter
	width  int
	best   int64 // the best value that a beam has reached
}

// newBeams starts from a master that is solved for the whole model. It is nil for sheets
// and backlogs, which a beam does not know, and where patterns are cut many times each,
// since a beam then fills up with ties.
func newBeams(md *model.Model, m *master.Master, memory int64) *beams {
	if _, bulky := supportUpTo(m, md.Periods-1); bulky || md.Sheets != nil || len(md.Backlogs) > 0 {
		return nil
	}
	return &beams{
		basis:  m.Basis(),
		memory: memory,
		aims:   newAims(md, newPace(md, m.Support(), nil, 0, 0)),
		width:  firstWidth,
		best:   model.None,
	}
}

// fork returns beams for another worker, or nil for nil.
func (b *beams) fork() *beams {
	if b == nil {
		return nil
	}
	fork := *b
	fork.budget.Work = 0
	if b.aims != nil {
		fork.aims = new(*b.aims)
		fork.aims.tried = slices.Clone(b.aims.tried)
	}
	return &fork
}

// due reports whether they have had less than their part of the work that they share with
// the windows.
func (b *beams) due(w *windows) bool {
	own := float64(b.budget.Work + beamWork)
	share := b.budget.Share(leastBeamPart, mostBeamPart)
	return b.budget.Tries < firstBeams || own < share*(own+float64(w.budget.Work))
}

// improve builds one plan.
func (b *beams) improve(env *work.Env) {
	defer env.Account(&b.budget)()
	b.budget.Tries++
	var promising bool
	gained := env.Try(technique.Beam, func() {
		var cuts []model.Cut
		cuts, promising = b.next(env)
		env.Best.Offer(cuts)
	})
	if gained || promising {
		b.budget.Gains++
		env.Publish()
	}
}

// next runs one beam. It also reports whether the beams lead, and can still widen.
func (b *beams) next(env *work.Env) (cuts []model.Cut, promising bool) {
	if b.aims != nil && env.Use(technique.BeamPace) {
		aim := b.aims.choose(env, b.budget.Tries)
		varied := *aim
		if b.budget.Tries > 1 {
			varied.weight = min(mostWeight, aim.weight*math.Exp(weightNoise*env.Rand.NormFloat64()))
		}
		cuts = b.run(env, varied.weight, &varied)
		b.aims.learn(env, aim, b.budget.Tries, varied.weight, cuts)
	} else {
		cuts = b.run(env, 1, nil)
	}
	if value, ok := env.Model.Value(cuts); ok {
		b.best = min(b.best, value)
	}
	// A state holds a tally for each line, and several levels are alive at once.
	widest := min(maxWidth, max(firstWidth, b.memory/int64(stateBytes*(env.Model.Lines()+40))))
	b.width = int(min(int64(float64(b.width)*widthGrowth), widest))
	return cuts, b.best == env.Best.Value() && int64(b.width) < widest
}

// run leaves to the beam what the relaxation's large counts do not cover. With no aim, it has no pace.
func (b *beams) run(env *work.Env, weight float64, aim *aim) []model.Cut {
	m, prices, ok := b.relax(env, weight)
	if !ok {
		return nil
	}
	var fixed []model.Cut
	left := leastLeft + (mostLeft-leastLeft)*env.Rand.Float64()
	for _, u := range m.Support() {
		if count := int64(u.Count - left); count > 0 {
			fixed = append(fixed, u.Cut(count))
		}
	}
	settings := beam.Settings{Width: b.width, Patterns: leastPatterns + int(beamPatterns*math.Sqrt(float64(b.width)))}
	settings.Charge = func(work int64) {
		env.Charge(work)
		env.Tick()
	}
	if aim != nil {
		settings.Pace = newPace(env.Model, m.Support(), fixed, b.aims.total(aim.steps), aim.reserve).Pace
		settings.Pace.Penalty = pacePenalty * weight
	}
	rest, _ := env.Model.Window(env.Model.Tallies(fixed), 0, env.Model.Periods, env.Model.Periods)
	return mended(env, append(fixed, beam.Search(env.Ctx, rest, prices, settings)...))
}

// relax solves the relaxation with the prices of objects weighted.
func (b *beams) relax(env *work.Env, weight float64) (m *master.Master, prices beam.Prices, ok bool) {
	md := *env.Model
	md.Cost = slices.Clone(md.Cost)
	for k := range md.Stock {
		if j := md.StockTally(k, md.Periods-1); md.Cost[j] > 0 {
			md.Cost[j] = int64(weight * float64(md.Cost[j]))
		}
	}
	d := master.NewDomain(&md)
	m = master.New(&md, b.memory)
	m.Load(d, model.None)
	m.PinFixed()
	m.Restore(b.basis)
	goal := master.Goal{Ceiling: model.None - 1, Known: model.NoLower, Converge: true, Guess: true}
	out := m.Solve(env.Ctx, goal)
	env.Charge(m.Work())
	if !out.Solved {
		return nil, prices, false
	}
	b.basis = m.Basis()
	p := m.Prices()
	prices = beam.Prices{Duals: p.Duals, Rules: p.Rules}
	for _, reduced := range p.Reduced {
		prices.Unused = append(prices.Unused, max(0, -reduced))
	}
	return m, prices, true
}
