package find

import (
	"math"

	"example.com/cutplan/bnp/internal/find/greedy"
	"example.com/cutplan/bnp/internal/find/improve"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// mender looks for any plan, under limits so tight that there is none yet.
//
// Whatever follows the job's costs uses up every limit that saves one, and leaves no room
// for the last pieces. So the mender follows other costs: what a plan takes of the stock
// and of the loads. A greedy pass and dives under those end in near misses, and the
// annealer mends each.
type mender struct {
	env    *work.Env
	memory int64
	slack  *work.Env // of the model with those costs; made when first needed

	annealer  *improve.Annealer
	annealing work.Budget
	nearMiss  []model.Cut // until a round has taken it
	length    int64       // of the next round

	master   *master.Master
	diving   work.Budget
	hopeless bool // the relaxation has no solution, or does not fit in memory
}

// slackModel is the model in which an object costs its share of the largest, and a little
// more for each period that it is gone. Each load adds as much again for what takes most
// of it. Where those costs are too large, the model keeps its own.
func slackModel(m *model.Model) *model.Model {
	costs := make([]int64, len(m.Cost))
	for row := range m.Objects() {
		cost := slackUnit * float64(m.Area(m.FirstObject()+row)) / float64(max(1, m.Flat().Longest()))
		for t := range m.Periods {
			costs[m.ObjectTally(row, t)] = int64(math.Round(earlyWeight * cost))
		}
		costs[m.ObjectTally(row, m.Periods-1)] = int64(math.Round(cost))
	}
	for _, rule := range m.Limits() {
		largest := int64(1)
		for _, term := range rule.Terms {
			largest = max(largest, term.Coef)
		}
		for _, term := range rule.Terms {
			costs[term.Tally] += int64(slackUnit * float64(term.Coef) / float64(largest))
		}
	}
	if slack := m.Repriced(costs); slack != nil {
		return slack
	}
	return m
}

// needed reports whether there is no plan yet. Where set-ups count, a search that ignores them
// does the mending.
func (d *mender) needed() bool {
	return d.env.Best.Value() == model.None && !d.env.Model.SetUps && d.env.On(technique.Mend) && d.env.Ctx.Err() == nil
}

// begin makes the first near miss, if that has not been done.
func (d *mender) begin() {
	if d.slack != nil {
		return
	}
	env := d.env
	m := slackModel(env.Model.Required())
	d.slack = work.NewEnv(env.Ctx, m, env.Rand.Uint64())
	d.annealer = improve.NewAnnealer(m, env.Rand)
	env.Watch(d.annealer)
	d.length = mendWork
	d.hopeless = master.Bytes(m) > d.memory/2 || !env.On(technique.SlackDive)
	cuts, work := greedy.Plan(env.Ctx, m, greedy.Style{Ahead: true})
	env.Charge(work)
	env.Best.Offer(cuts)
	d.nearMiss = cuts
}

// spent is its work so far.
func (d *mender) spent() int64 { return d.annealing.Work + d.diving.Work }

// step anneals for a moment or dives once, whichever has had less work. The annealer
// goes first, for about as long as a relaxation would take.
func (d *mender) step() {
	tallies := float64(len(d.env.Model.Cost))
	headStart := int64(min(beforeRootWork, rootWork*tallies*tallies))
	if d.hopeless || d.annealing.Work < max(headStart, d.diving.Work) {
		d.anneal()
	} else {
		d.dive()
	}
}

// anneal mends for a moment. A round that fails leaves the next to go on from there.
func (d *mender) anneal() {
	env := d.env
	defer env.Account(&d.annealing)()
	gained := env.Try(technique.Mend, func() {
		d.begin()
		if !d.needed() {
			return
		}
		if d.nearMiss != nil || d.annealer.Over() {
			d.annealer.Begin(d.nearMiss, improve.Mend, d.length)
			if d.nearMiss == nil {
				d.length = int64(float64(d.length) * roundGrowth)
			}
			d.nearMiss = nil
		}
		if cuts := d.annealer.Run(env.Ctx, sliceWork); cuts != nil {
			env.Best.Offer(cuts)
		}
	})
	if gained {
		env.Publish()
	}
}

// dive rounds the relaxation under the other costs. It takes turns with the other workers
// as it goes, so that it ends as soon as any has a plan.
func (d *mender) dive() {
	env, m := d.env, d.slack.Model
	defer env.Account(&d.diving)()
	if d.master == nil {
		d.master = master.New(m, d.memory)
		d.master.Add(d.annealer.Cuts())
		d.master.Tick = env.Tick
		env.Watch(d.master)
	}
	d.diving.Tries++
	run := &dive{Env: d.slack, master: d.master, ceiling: model.None - 1, byPeriod: d.diving.Tries%2 == 1}
	run.tolerance = slackTolerance * slackUnit
	run.wanted = func() bool { return env.Publish() && d.needed() && d.slack.Best.Value() == model.None }
	if d.diving.Tries > 1 {
		run.noise = firstNoise
	}
	gained := env.Try(technique.SlackDive, func() {
		d.hopeless = !run.run(master.NewDomain(m), model.NoLower)
		if d.slack.Best.Value() != model.None {
			env.Best.Offer(d.slack.Best.Cuts())
		}
	})
	if gained {
		env.Publish()
	}
	if run.deepest != nil {
		d.nearMiss = tied(m, run.deepest)
	}
}

// tied makes a part of a plan cut just the strips that its sheets make. It drops the others,
// and leaves empty those that have no pattern yet.
func tied(m *model.Model, cuts []model.Cut) (whole []model.Cut) {
	tallies := m.Tallies(cuts)
	for t := range m.Periods {
		for k := range m.Strips() {
			made := m.Growth(tallies, m.ItemTally(m.StripItem(k), t))
			cuts = append(cuts, model.Cut{Period: t, Stock: k, Count: made})
		}
	}
	cut := make([]int64, len(tallies))
	for _, c := range cuts {
		if c.Stock < m.Strips() {
			j := m.ItemTally(m.StripItem(c.Stock), c.Period)
			c.Count = min(c.Count, m.Growth(tallies, j)-cut[j])
			cut[j] += c.Count
		}
		if c.Count > 0 {
			whole = append(whole, c)
		}
	}
	return whole
}

// mended is a plan close to some cuts that nearly are one, or nil. A plan is returned as it is.
func mended(env *work.Env, cuts []model.Cut) (plan []model.Cut) {
	if _, ok := env.Model.Value(cuts); ok || cuts == nil || !env.On(technique.Mend) {
		return cuts
	}
	annealer, call := improve.NewAnnealer(env.Model, env.Rand), env.Call(technique.Mend)
	annealer.Begin(cuts, improve.Mend, mendWork)
	for plan == nil && !annealer.Over() && env.Ctx.Err() == nil {
		plan = annealer.Run(env.Ctx, sliceWork)
	}
	env.Charge(annealer.Work())
	call.End(plan != nil)
	return plan
}
