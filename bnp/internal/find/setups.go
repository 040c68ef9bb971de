package find

import (
	"example.com/cutplan/bnp/internal/find/fewer"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// setUpAnnealing improves the plans of a model that counts set-ups. Like the annealing of
// sheets it needs no relaxation, and runs in short slices at any time.
type setUpAnnealing struct {
	env      *work.Env
	annealer *fewer.Annealer
	budget   work.Budget
	draft    []model.Cut // to start from while there is no plan: one but for its runs
	value    int64       // of the best plan, as the round knows it
	rounds   int
	patience int64 // its work, up to which it may have more than the least share
}

func newSetUpAnnealing(env *work.Env) *setUpAnnealing {
	a := &setUpAnnealing{env: env, annealer: fewer.NewAnnealer(env.Model, env.Rand), value: model.None}
	a.patience = model.NoUpper
	env.Watch(a.annealer)
	return a
}

func (a *setUpAnnealing) serves(floor int64) bool {
	best := a.env.Best.Value()
	return (best != model.None || a.draft != nil) && best > floor && a.env.Ctx.Err() == nil
}

// due gives it the more work, the more set-ups the gap is worth: a tree closes only a narrow one.
// The root has its turn first.
func (a *setUpAnnealing) due(floor int64) bool {
	m := a.env.Model
	gap := float64(a.env.Best.Value()) - float64(floor)
	share := gap / (gap + evenGap*float64(m.Cost[m.SetUpTally(m.Periods-1)]))
	most := mostSetUpShare
	if a.env.Spent()-a.budget.Work < rootSetUpWork {
		most = firstSetUpShare
	}
	if a.budget.Work > a.patience {
		share = 0
	}
	return !a.env.Exceeds(&a.budget, min(max(share, leastSetUpShare), most))
}

func (a *setUpAnnealing) early(work int64) bool { return a.budget.Work < work/10 }

func (a *setUpAnnealing) slice(floor int64) {
	env := a.env
	defer env.Account(&a.budget)()
	gained := env.Try(technique.Anneal, func() {
		overtaken := env.Best.Value() < a.value && (a.annealer.Counting() || a.value == model.None)
		if a.annealer.Over() || overtaken {
			a.begin(floor)
		}
		if cuts := a.annealer.Run(env.Ctx, sliceWork); cuts != nil {
			env.Best.Offer(cuts)
		}
	})
	if gained {
		a.value = env.Best.Value()
		a.hope()
		env.Publish()
	}
}

// hope renews its patience, after a better plan.
func (a *setUpAnnealing) hope() {
	setUps := float64(len(a.env.Model.Runs(a.env.Best.Cuts())))
	a.patience = patienceGrowth*a.budget.Work + int64(setUpPatience*setUps*setUps)
}

func (a *setUpAnnealing) begin(floor int64) {
	if a.annealer.Over() {
		a.rounds++
	}
	if a.env.Best.Value() < a.value {
		a.hope()
	}
	a.value = a.env.Best.Value()
	if a.value == model.None {
		a.annealer.Begin(a.draft, 0, a.rounds)
		return
	}
	least, _ := a.env.Model.CostRange()
	a.annealer.Begin(a.env.Best.Cuts(), a.value-max(floor, least), a.rounds)
}
