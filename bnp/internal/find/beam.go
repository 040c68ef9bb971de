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
//
// The price of all objects comes in steps, and the waste that the last step leaves
// is best spent on holding less. So each beam aims at one total, and takes its
// prices from a relaxation that weighs the objects less than they cost.
type beams struct {
	budget work.Budget
	memory int64
	basis  *master.Basis // of the last relaxation
	total  float64       // the first step at or above the relaxation's price of objects
	coarse bool          // a step is a large part of what the relaxation wastes
	width  int
	best   int64   // the best value that a beam has reached,
	weight float64 // and by what weight
}

// newBeams starts from a master that is solved for the whole model. It is nil for sheets
// and backlogs, which a beam does not know, and where patterns are cut many times each,
// since a beam then fills up with ties.
func newBeams(md *model.Model, m *master.Master, memory int64) *beams {
	if _, bulky := supportUpTo(m, md.Periods-1); bulky || md.Sheets != nil || len(md.Backlogs) > 0 {
		return nil
	}
	b := &beams{basis: m.Basis(), memory: memory, width: firstWidth, best: model.None, weight: 1}
	p := newPace(md, m.Support(), nil, 0)
	if p.Step == 0 || md.Surplus() { // surplus pieces fill the steps in
		return b
	}
	b.total = p.Step * math.Ceil(p.relaxedPrice/p.Step-1e-9)
	b.coarse = p.Step > coarseStep*p.relaxedExcess
	if b.coarse {
		// The more waste the step leaves over, the less it should weigh.
		used := max(0, p.relaxedExcess) / max(p.relaxedExcess+b.total-p.relaxedPrice, 1e-9)
		b.weight = min(1, max(leastWeight, firstWeight*math.Pow(used, weightPower)))
	}
	return b
}

// fork returns beams for another worker, or nil for nil.
func (b *beams) fork() *beams {
	if b == nil {
		return nil
	}
	fork := *b
	fork.budget.Work = 0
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
	if b.coarse && !env.Use(technique.BeamPace) {
		b.coarse, b.weight = false, 1
	}
	weight, target := b.aim(env)
	cuts = b.run(env, weight, target)
	if value, ok := env.Model.Value(cuts); ok && value < b.best {
		b.best, b.weight = value, weight
	}
	// A state holds a tally for each line, and several levels are alive at once.
	widest := min(maxWidth, max(firstWidth, b.memory/int64(stateBytes*(env.Model.Lines()+40))))
	b.width = int(min(int64(float64(b.width)*widthGrowth), widest))
	return cuts, b.best == env.Best.Value() && int64(b.width) < widest
}

// aim varies the best weight so far, and now and then the best plan's total.
func (b *beams) aim(env *work.Env) (weight, target float64) {
	if b.budget.Tries == 1 || !b.coarse {
		return b.weight, b.total
	}
	_, step := objectPrices(env.Model)
	weight = min(1, b.weight*math.Exp(weightNoise*env.Rand.NormFloat64()))
	target = b.total + step
	if env.Best.Value() != model.None {
		target = priceOf(env.Model, env.Best.Cuts())
	}
	if target > b.total && b.budget.Tries%3 == 2 {
		return min(1, 2*weight), target - step
	}
	return weight, target
}

// run leaves to the beam what the relaxation's large counts do not cover.
func (b *beams) run(env *work.Env, weight, target float64) []model.Cut {
	m, prices, ok := b.relax(env, weight)
	if !ok {
		return nil
	}
	var fixed []model.Cut
	reserve := leastReserve + (mostReserve-leastReserve)*env.Rand.Float64()
	for _, u := range m.Support() {
		if count := int64(u.Count - reserve); count > 0 {
			fixed = append(fixed, u.Cut(count))
		}
	}
	settings := beam.Settings{Width: b.width, Patterns: int(beamPatterns * math.Sqrt(float64(b.width)))}
	settings.Charge = func(work int64) {
		env.Charge(work)
		env.Tick()
	}
	if b.coarse {
		settings.Pace = newPace(env.Model, m.Support(), fixed, target).Pace
		settings.Pace.Penalty = pacePenalty * (1 - weight)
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
