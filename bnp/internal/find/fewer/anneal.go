// Package fewer improves plans by cutting a few set-ups again at a time.
//
// A set-up is the objects that share a period, a stock type and the shapes cut. A walk seeks
// fewer of them at the same cost, for bars and sheets. An Annealer seeks the least cost of a
// model that counts them.
package fewer

import (
	"context"
	"math"
	"math/rand/v2"

	"example.com/cutplan/bnp/internal/find/draft"
	"example.com/cutplan/bnp/internal/find/improve"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/internal/technique"
)

// Annealer works in rounds that can be taken up again. It first lengthens any runs that are
// too short.
type Annealer struct {
	improve.Improver
	model    *model.Model
	geometry *draft.Geometry
	rerunner *rerunner
	rand     *rand.Rand
	// If counting, the model's cost is the number of set-ups, and the draft's is the earlier
	// goal's, which may not rise.
	counting bool

	// The round.
	heat, start   float64
	rise          int64 // that the next step may cost
	begun, length int64 // in work
	best          int64 // the least cost, or the fewest set-ups
	limit         int64 // on the cost, if counting
}

// NewAnnealer has no round yet.
func NewAnnealer(ctx context.Context, m *model.Model, random *rand.Rand) *Annealer {
	a := &Annealer{model: m, geometry: draft.NewGeometry(m), rand: random}
	if costs := m.EarlierCosts(); costs != nil && m.CountsOnly() {
		a.model, a.counting = m.Repriced(costs), true
	}
	r := newRecutter(ctx, draft.NewWith(a.geometry, a.model), Long, random)
	a.rerunner = &rerunner{recutter: r, allowance: a.allowance, splits: !a.counting}
	a.Moves = []*improve.Move{{ID: technique.Recut, Make: r.step}, {ID: technique.Rerun, Make: a.rerunner.step}}
	a.Goal = a.judge
	return a
}

// Work is the effort so far, in rough nanoseconds.
func (a *Annealer) Work() int64 { return a.geometry.Work }

// Over reports whether the round has run its course.
func (a *Annealer) Over() bool { return a.Work()-a.begun >= a.length }

// Begin starts a round from cuts that are a plan but for their runs, and that may be some gap
// above the cheapest. Each round is longer than the one before.
func (a *Annealer) Begin(cuts []model.Cut, gap int64, round int) {
	a.Draft = draft.NewWith(a.geometry, a.model.Firm(cuts))
	a.Load(a.model.Layouts(model.Merged(cuts)))
	a.geometry.Work += 500 * int64(len(cuts))
	a.rerunner.Draft = a.Draft
	setUps := float64(max(1, a.Now.SetUps))
	a.start = heatPart * float64(gap) / setUps * math.Exp(heatNoise*a.rand.NormFloat64())
	a.begun, a.length = a.Work(), int64(roundWork*setUps*math.Pow(roundGrowth, float64(round)))
	a.best, a.limit = model.None, a.Now.Cost
	if a.IsPlan() {
		a.best = a.value()
	}
}

func (a *Annealer) value() int64 {
	if a.counting {
		return int64(a.Now.SetUps)
	}
	return a.Now.Cost
}

// Run goes on with the round for some work. It returns the best plan that it has met, if
// that beats the round's earlier ones.
func (a *Annealer) Run(ctx context.Context, work int64) (found []model.Cut) {
	a.heat = a.start * math.Pow(cooling, float64(a.Work()-a.begun)/float64(a.length))
	for until := a.Work() + work; len(a.Objects) > 0 && a.Improver.Run(ctx, until); {
		if a.IsPlan() && a.value() < a.best {
			found, a.best = a.Cuts(), a.value()
		}
	}
	a.geometry.Work += 100
	return found
}

// allowance draws Metropolis's threshold before the step, which can then prune by it.
func (a *Annealer) allowance() int64 {
	if a.counting {
		return a.limit - a.Now.Cost
	}
	a.rise = int64(min(a.heat*a.rand.ExpFloat64(), 1<<60))
	return a.rise
}

func (a *Annealer) judge(d *draft.Draft) improve.Verdict {
	before, now, rise := d.Before(), &d.Now, a.rise
	a.rise = 0
	switch {
	case !d.IsWhole() || now.ShortRuns > before.ShortRuns:
		return improve.Worse
	case now.ShortRuns < before.ShortRuns:
		return improve.Better
	case a.counting && now.Cost > a.limit:
		return improve.Worse
	case a.counting:
		return fewerSetUps(d)
	case now.Cost > before.Cost+rise:
		return improve.Worse
	case now.Cost < before.Cost:
		return improve.Better
	}
	return improve.Level
}
