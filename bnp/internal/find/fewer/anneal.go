// Package fewer improves plans by changing a few set-ups at a time.
//
// A set-up is the objects that share a period, a stock type and the shapes cut. A walk seeks
// fewer of them at the same cost, for bars and sheets. An Annealer seeks the least cost of a
// model that counts them.
package fewer

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/cutplan/bnp/internal/find/draft"
	"example.com/cutplan/bnp/internal/find/improve"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/internal/technique"
)

// Annealer works in rounds that can be taken up again. Each starts from the best cuts, and either
// exchanges patterns in a window or recuts. The two share the work by what they have lately gained.
type Annealer struct {
	// The model allows runs of any length. If counting, its costs are those of the earlier
	// goal, which may not rise, and the set-ups are what is to fall.
	model    *model.Model
	minRun   int64
	counting bool
	rand     *rand.Rand

	geometry  *draft.Geometry
	recutter  *recutter
	moves     []*improve.Move // of the walks
	toll      float64         // the most that one short run less may cost
	prices    []float64       // for the windows; worked out when first needed
	shares    shares
	now, best state
	limit     int64   // on the cost, if counting
	sweeps    float64 // how often the windows have covered the plan

	// The round has one of the first two.
	window        *window
	walk          *improve.Improver
	heat          float64 // at its start
	begun, length int64   // in work
}

// state is cuts that are a plan, unless some runs are too short.
type state struct {
	cuts          []model.Cut
	cost          int64
	setUps, short int
}

// NewAnnealer has no cuts yet.
func NewAnnealer(m *model.Model, random *rand.Rand) *Annealer {
	a := &Annealer{minRun: m.MinRun, geometry: draft.NewGeometry(m), rand: random}
	if costs := m.EarlierCosts(); costs != nil && m.CountsOnly() {
		m, a.counting = m.Repriced(costs), true
	}
	a.model = m.WithMinRun(1)
	return a
}

// Work is the effort so far, in rough nanoseconds.
func (a *Annealer) Work() int64 {
	if a.window == nil {
		return a.geometry.Work
	}
	return a.geometry.Work + a.window.Work()
}

// Ready reports whether it has cuts to improve.
func (a *Annealer) Ready() bool { return len(a.best.cuts) > 0 }

// Offer takes cuts that are a plan but for their runs, if they are the best so far. A round that
// is hot goes on, since it may yet end better.
func (a *Annealer) Offer(cuts []model.Cut) {
	s, ok := a.stateOf(cuts)
	if !ok || a.Ready() && !a.beats(&s, &a.best) {
		return
	}
	if a.counting || a.window == nil || a.best.short > 0 {
		a.length = 0
	}
	a.best, a.limit = s, s.cost
}

// stateOf also reports whether the cuts keep all rules but the least run.
func (a *Annealer) stateOf(cuts []model.Cut) (s state, ok bool) {
	s.cuts = model.Merged(cuts)
	s.cost, ok = a.model.Value(s.cuts)
	for _, run := range a.model.Runs(s.cuts) {
		s.setUps++
		if run.Count < a.minRun {
			s.short++
		}
	}
	a.geometry.Work += int64(1000 + 600*len(cuts) + 10*len(a.model.Cost))
	return s, ok
}

func (a *Annealer) beats(s, other *state) bool {
	switch {
	case s.short != other.short:
		return s.short < other.short
	case a.counting:
		return s.setUps < other.setUps
	}
	return s.cost < other.cost
}

// Run goes on for some work, given how far its plan may be above the cheapest. It returns the best
// plan that it has met, if that beats all earlier ones.
func (a *Annealer) Run(ctx context.Context, work, gap int64) (found []model.Cut) {
	began, before := a.Work(), a.best
	if began-a.begun >= a.length {
		a.begin(ctx, gap)
	}
	if a.window == nil {
		a.recut(ctx, work)
	} else {
		for until := a.Work() + work; a.Work() < until && ctx.Err() == nil; {
			a.exchange(ctx)
		}
		technique.Of(ctx).Ledger.Record(technique.Exchange, a.Work()-began, a.beats(&a.best, &before))
	}
	a.shares.note(a.window != nil, a.Work()-began, a.gain(&before, gap))
	if a.best.short > 0 || !a.beats(&a.best, &before) {
		return nil
	}
	return a.best.cuts
}

// gain is the part of what was wrong that the best cuts have mended since.
func (a *Annealer) gain(before *state, gap int64) float64 {
	switch {
	case before.short > 0:
		return float64(before.short-a.best.short) / float64(before.short+a.best.setUps)
	case a.counting:
		return float64(before.setUps-a.best.setUps) / float64(max(1, gap))
	}
	return float64(before.cost-a.best.cost) / float64(max(1, gap))
}

// begin starts a round. Those of exchanging grow longer with each sweep.
func (a *Annealer) begin(ctx context.Context, gap int64) {
	a.geometry.Work, a.window = a.Work(), nil
	if a.now.cuts == nil || a.beats(&a.best, &a.now) {
		a.now, a.walk = a.best, nil
	}
	a.begun, a.length = a.Work(), recutRound
	switches := technique.Of(ctx)
	due := a.shares.exchangingIsDue(a.counting) || !switches.On(technique.Recut)
	if !due || !switches.On(technique.Exchange) || len(a.now.cuts) == 0 {
		return
	}
	if a.prices == nil {
		prices, work := plainPrices(ctx, a.model, a.now.cuts)
		a.prices, a.begun = prices, a.begun+work
		a.geometry.Work += work
	}
	a.window = newWindow(a.model.WithMinRun(a.minRun), a.now.cuts, a.someCut(a.now.cuts), a.prices, a.rand)
	free, all := float64(len(a.window.free)), float64(len(a.now.cuts))
	a.heat = heatPart * float64(gap) / all * math.Exp(heatNoise*a.rand.NormFloat64())
	a.length = int64(min(roundWork*free*math.Pow(roundGrowth, a.sweeps), 1<<60))
	a.sweeps += free / all
}

// someCut draws one, and one with too short a run if there is any.
func (a *Annealer) someCut(cuts []model.Cut) int {
	first := a.rand.IntN(len(cuts))
	for step := 0; step < len(cuts) && a.now.short > 0; step++ {
		if n := (first + step) % len(cuts); cuts[n].Count < a.minRun {
			return n
		}
	}
	return first
}

// exchange is one step. It draws Metropolis's threshold first, and can then give up by it.
func (a *Annealer) exchange(ctx context.Context) {
	w := a.window
	w.work += 1000
	isShort := func(c model.Cut) bool { return c.Count < a.minRun }
	mending := a.now.short > 0 && slices.ContainsFunc(w.free, isShort)
	if len(w.free) == 0 || a.now.short > 0 && !mending {
		a.length = 0
		w.work += recutRound / 100
		return
	}
	heat := a.heat * math.Pow(cooling, float64(a.Work()-a.begun)/float64(max(1, a.length)))
	b := bar{float64(a.now.cost) + heat*a.rand.ExpFloat64(), math.MaxInt}
	switch {
	case mending:
		b.cost += a.toll
		a.toll = max(a.toll*yielding, 1)
	case a.counting:
		b = bar{float64(a.limit), a.now.setUps}
	}
	b.cost += 1e-9*math.Abs(b.cost) + 1e-3
	free := w.exchange(ctx, w.free, a.someCut(w.free), bar{b.cost - w.rest.cost, b.setUps - w.rest.setUps})
	if free != nil && a.take(w.with(free), b) {
		w.free, a.walk = free, nil
	}
}

// take goes on from some cuts, if they meet a bar and have no more short runs.
func (a *Annealer) take(cuts []model.Cut, b bar) bool {
	s, ok := a.stateOf(cuts)
	if !ok || float64(s.cost) > b.cost || s.setUps > b.setUps || s.short > a.now.short {
		return false
	}
	a.now = s
	if a.beats(&s, &a.best) {
		a.best = s
	}
	return true
}

// recut walks for some work, and never uphill.
func (a *Annealer) recut(ctx context.Context, work int64) {
	if len(a.now.cuts) == 0 {
		a.geometry.Work += work
		return
	}
	if a.walk == nil {
		d := draft.NewWith(a.geometry, a.model.WithMinRun(a.minRun).Firm(a.now.cuts))
		d.Load(a.model.Layouts(a.now.cuts))
		if a.recutter == nil {
			a.recutter = newRecutter(ctx, d, Long, a.rand)
			a.recutter.shiftCost = d.SetUpCost() // the step may well save one
			a.moves = []*improve.Move{{ID: technique.Recut, Make: a.recutter.step}}
			if !a.counting {
				a.moves = append(a.moves, &improve.Move{ID: technique.Rebuild, Make: a.recutter.rebuild})
			}
		}
		a.recutter.Draft = d
		a.walk = &improve.Improver{Draft: d, Goal: a.judge, Moves: a.moves}
	}
	for until := a.walk.Work + work; a.walk.Run(ctx, until); {
	}
	if !a.take(a.walk.Cuts(), bar{math.MaxFloat64, math.MaxInt}) {
		a.walk = nil
	}
}

// judgeLonger takes a longer run at the best of many prices: the toll rises until one is met.
func (a *Annealer) judgeLonger(price float64) improve.Verdict {
	if price > a.toll {
		a.toll = max(a.toll*yielding, price/1000)
		return improve.Worse
	}
	a.toll /= 2
	return improve.Better
}

func (a *Annealer) judge(d *draft.Draft) improve.Verdict {
	before, now := d.Before(), &d.Now
	switch {
	case !d.IsWhole() || now.ShortRuns > before.ShortRuns:
		return improve.Worse
	case now.ShortRuns < before.ShortRuns:
		return a.judgeLonger(float64(now.Cost-before.Cost) / float64(before.ShortRuns-now.ShortRuns))
	case now.Cost > before.Cost:
		return improve.Worse
	case now.Cost < before.Cost && !a.counting:
		return improve.Better
	}
	return fewerSetUps(d)
}
