package improve

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/cutplan/bnp/internal/find/draft"
	"example.com/cutplan/bnp/internal/model"
)

// Aim is what a round of annealing is for.
type Aim int

// The aims.
const (
	Mend    Aim = iota // any plan, from cuts that are none
	Cheaper            // objects of a lower price in all
	Timely             // the least cost at no higher price
)

// Annealer looks for plans by simulated annealing, in rounds that can be taken up again.
//
// To save an object, a round adds a rule that puts the price of all objects below the best
// plan's. It leaves out the pieces that then find no place, and drives their weight to
// nothing. That is Gardeyn and Wauters's goal-driven ruin and recreate. Mending is the
// same search with no such rule.
type Annealer struct {
	Improver
	rebuilder *Rebuilder
	model     *model.Model
	geometry  *draft.Geometry
	rand      *rand.Rand
	prices    []int64 // by tally: those of the objects
	perCost   float64 // makes the dearest object's price 1

	// The round.
	aim           Aim
	heat, start   float64
	begun, length int64   // in work
	best          int64   // the cost of the best plan
	nearest       float64 // the least fault
}

// NewAnnealer has no round yet.
func NewAnnealer(m *model.Model, random *rand.Rand) *Annealer {
	a := &Annealer{model: m, geometry: draft.NewGeometry(m), rand: random, prices: make([]int64, len(m.Cost))}
	dearest := int64(1)
	for row := range m.Objects() {
		j := m.ObjectTally(row, m.Periods-1)
		a.prices[j] = max(0, m.Cost[j])
		dearest = max(dearest, a.prices[j])
	}
	a.perCost = 1 / float64(dearest)
	a.Goal = a.judge
	return a
}

// Work is the effort so far, in rough nanoseconds.
func (a *Annealer) Work() int64 { return a.geometry.Work }

// Over reports whether the round has run its course.
func (a *Annealer) Over() bool { return a.Work()-a.begun >= a.length }

// Begin starts a round from some cuts, which cools down over so much work. To Mend,
// they may be nil: it then goes on from where it stands. Otherwise they are the plan to beat.
func (a *Annealer) Begin(cuts []model.Cut, aim Aim, work int64) {
	if cuts != nil || a.Draft == nil || aim != Mend {
		a.load(cuts)
	}
	r, power := a.rebuilder, 1+largeFirst*a.rand.Float64()
	for line := range a.PieceLines() {
		a.SetWeight(line, math.Pow(a.Share(a.Area(line)), power))
	}
	a.aim, a.best, a.nearest = aim, a.Now.Cost, math.Inf(1)
	a.start = firstHeat * math.Exp(roundNoise*a.rand.NormFloat64())
	r.GapWeight = gapWeight * math.Exp(roundNoise*a.rand.NormFloat64())
	r.CostWeight = a.perCost * [...]float64{Mend: mendWeight, Cheaper: cheaperWeight, Timely: timelyWeight}[aim]
	switch aim {
	case Cheaper:
		a.SetRules([]model.Rule{model.NoDearer(a.prices, max(0, a.Now.Price-1))})
	case Timely:
		a.SetRules([]model.Rule{model.NoDearer(a.prices, a.Now.Price)})
	case Mend:
		a.best = model.None
	}
	a.evict()
	a.begun, a.length = a.Work(), work
}

// load starts a new draft. The moves keep their counts.
func (a *Annealer) load(cuts []model.Cut) {
	layouts := a.model.Layouts(model.Merged(cuts))
	a.geometry.Deepen(layouts)
	a.Draft = draft.NewWith(a.geometry, a.model.Firm(cuts))
	a.Load(layouts)
	a.geometry.Work += 500 * int64(len(cuts))
	if a.rebuilder == nil {
		a.rebuilder = NewRebuilder(a.Draft, a.rand)
		a.Moves = []*Move{a.rebuilder.Reinsert(), a.rebuilder.Refill()}
	}
	a.rebuilder.Draft = a.Draft
}

// evict takes out objects that break a rule, the emptiest first.
func (a *Annealer) evict() {
	if a.Now.Broken == 0 {
		return
	}
	places := make([]int, len(a.Objects))
	for n := range places {
		places[n] = n
	}
	slices.SortStableFunc(places, func(x, y int) int { return cmp.Compare(a.Objects[y].Gaps, a.Objects[x].Gaps) })
	for _, n := range places {
		for lot := int64(1); a.Objects[n].Count > 0 && a.Breaks(&a.Objects[n]); lot *= 2 {
			a.Remove(a.Split(n, min(lot, a.Objects[n].Count)))
			a.Commit()
		}
	}
}

// Run goes on with the round for some work. It returns the best plan that it has met, if
// that beats the round's earlier ones.
func (a *Annealer) Run(ctx context.Context, work int64) (found []model.Cut) {
	a.heat = a.start * math.Pow(cooling, float64(a.Work()-a.begun)/float64(a.length))
	a.stress()
	for until := a.Work() + work; a.Improver.Run(ctx, until); {
		if !a.IsPlan() {
			continue
		}
		found, a.best = a.Cuts(), a.Now.Cost
		if a.aim != Timely {
			a.length = 0
			break
		}
	}
	return found
}

// stress makes the pieces that stay missing weigh more, until others are left out instead.
func (a *Annealer) stress() {
	if a.aim != Mend {
		return
	}
	for _, line := range a.Short() {
		a.SetWeight(line, a.Weight(line)*stress)
	}
}

func fault(t *draft.Totals) float64 { return t.Missing + t.Unfilled }

// judge is Metropolis's rule. A change is Better if it gives the cheapest plan so far or,
// short of a plan, comes nearest to one.
func (a *Annealer) judge(d *draft.Draft) Verdict {
	before, now, r := d.Before(), &d.Now, a.rebuilder
	switch plan := d.IsPlan(); {
	case plan && now.Cost < a.best:
		return Better
	case now.Broken > before.Broken || !plan && a.aim == Timely:
		return Worse
	}
	rise := fault(now) - fault(&before) - r.GapWeight*(now.Gaps-before.Gaps)
	rise += r.CostWeight * float64(now.Cost-now.Price-(before.Cost-before.Price))
	if rise > a.heat*a.rand.ExpFloat64() {
		return Worse
	}
	if !d.IsPlan() && fault(now) < a.nearest-1e-9 {
		a.nearest = fault(now)
		return Better
	}
	return Level
}
