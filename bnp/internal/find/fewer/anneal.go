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

// Annealer takes turns at exchanging patterns and at recutting, in rounds that can be taken up
// again. Each gets work in proportion to the root of its gains.
type Annealer struct {
	// The model allows runs of any length. If counting, its costs are those of the earlier
	// goal, which may not rise, and the set-ups are what is to fall.
	model    *model.Model
	minRun   int64
	counting bool
	rand     *rand.Rand

	exchanger             *exchanger // made when first needed
	geometry              *draft.Geometry
	walk                  *improve.Improver // nil unless its draft is of the cuts at hand
	exchanging, recutting account

	// The round.
	now, best     state
	limit         int64 // on the cost, if counting
	start         float64
	begun, length int64 // in work
}

// state is cuts that are a plan, unless some runs are too short.
type state struct {
	cuts          []model.Cut
	cost          int64
	setUps, short int
}

type account struct{ work, gains int64 }

func (a account) due() float64 { return math.Sqrt(float64(1+a.gains)) / float64(1+a.work) }

// NewAnnealer has no round yet.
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
	if a.exchanger == nil {
		return a.geometry.Work
	}
	return a.geometry.Work + a.exchanger.Work()
}

// Over reports whether the round has run its course.
func (a *Annealer) Over() bool { return a.Work()-a.begun >= a.length }

// Counting reports whether only the number of set-ups matters. A round then has no heat.
func (a *Annealer) Counting() bool { return a.counting }

// Begin starts a round from cuts that are a plan but for their runs, and that may be some gap
// above the cheapest. Each round is longer than the one before.
func (a *Annealer) Begin(cuts []model.Cut, gap int64, round int) {
	a.now, _ = a.stateOf(cuts)
	a.best, a.limit, a.walk = a.now, a.now.cost, nil
	setUps := float64(max(1, a.now.setUps))
	a.start = heatPart * float64(gap) / setUps * math.Exp(heatNoise*a.rand.NormFloat64())
	a.begun = a.Work()
	a.length = int64(min(roundWork*setUps*math.Pow(roundGrowth, float64(round)), 1<<60))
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

// Run goes on with the round for some work. It returns the best plan that it has met, if
// that beats the round's earlier ones.
func (a *Annealer) Run(ctx context.Context, work int64) (found []model.Cut) {
	switches, began, before := technique.Of(ctx), a.Work(), a.best
	a.geometry.Work += 100
	exchanges := switches.On(technique.Exchange) && len(a.model.Cost) <= maxExchanged
	spent := &a.recutting
	switch {
	case len(a.now.cuts) == 0:
	case exchanges && (a.bias()*a.exchanging.due() >= a.recutting.due() || !switches.On(technique.Recut)):
		spent = &a.exchanging
		for a.Work() < began+work && ctx.Err() == nil && len(a.now.cuts) > 0 {
			a.exchange(ctx)
		}
		switches.Ledger.Record(technique.Exchange, a.Work()-began, a.beats(&a.best, &before))
	default:
		a.recut(ctx, work)
	}
	spent.work += a.Work() - began
	if !a.beats(&a.best, &before) {
		return nil
	}
	spent.gains++
	if a.best.short > 0 {
		return nil
	}
	return a.best.cuts
}

// bias is how much more work exchanging gets. It seldom finds as few set-ups at the very same cost.
func (a *Annealer) bias() float64 {
	if a.counting {
		return 1 / exchangeBias
	}
	return exchangeBias
}

// exchange is one step. It draws Metropolis's threshold first, and can then give up by it.
func (a *Annealer) exchange(ctx context.Context) {
	if a.exchanger == nil {
		a.exchanger = newExchanger(ctx, a.model.WithMinRun(a.minRun), a.now.cuts, a.rand)
	}
	cuts := a.now.cuts
	heat := a.start * math.Pow(cooling, float64(a.Work()-a.begun)/float64(a.length))
	first, b := a.rand.IntN(len(cuts)), bar{float64(a.now.cost) + heat*a.rand.ExpFloat64(), math.MaxInt}
	if a.counting {
		b = bar{float64(a.limit), a.now.setUps}
	}
	if a.now.short > 0 { // a plan at any price comes first
		isShort := func(c model.Cut) bool { return c.Count < a.minRun }
		if n := slices.IndexFunc(cuts[first:], isShort); n >= 0 {
			first += n
		}
		b.cost = math.MaxFloat64
	}
	b.cost += 1e-9*math.Abs(b.cost) + 1e-3
	if other := a.exchanger.exchange(ctx, cuts, first, b); other != nil && a.take(other, b) {
		a.walk = nil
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
	if a.walk == nil {
		d := draft.NewWith(a.geometry, a.model.WithMinRun(a.minRun).Firm(a.now.cuts))
		d.Load(a.model.Layouts(a.now.cuts))
		a.walk = NewWalk(ctx, d, Long, a.rand.Uint64())
		a.walk.Goal = a.judge
	}
	for until := a.walk.Work + work; a.walk.Run(ctx, until); {
	}
	if !a.take(a.walk.Cuts(), bar{math.MaxFloat64, math.MaxInt}) {
		a.walk = nil
	}
}

func (a *Annealer) judge(d *draft.Draft) improve.Verdict {
	before, now := d.Before(), &d.Now
	switch {
	case !d.IsWhole() || now.ShortRuns > before.ShortRuns:
		return improve.Worse
	case now.ShortRuns < before.ShortRuns:
		return improve.Better
	case now.Cost > before.Cost:
		return improve.Worse
	case now.Cost < before.Cost && !a.counting:
		return improve.Better
	}
	return fewerSetUps(d)
}
