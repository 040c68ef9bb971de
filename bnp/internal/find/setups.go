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
	value    int64 // of the last plan that the annealer was shown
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
	return (best != model.None || a.annealer.Ready()) && best > floor && a.env.Ctx.Err() == nil
}

// due gives it the more work, the more set-ups the gap is worth: a tree closes only a narrow one.
// The root and its dive have their turn first.
func (a *setUpAnnealing) due(floor int64, dived bool) bool {
	m := a.env.Model
	gap := float64(a.env.Best.Value()) - float64(floor)
	share := gap / (gap + evenGap*float64(m.SetUpCost()))
	most := mostSetUpShare
	if !dived {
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
	if env.Best.Value() < a.value {
		a.value = env.Best.Value()
		a.annealer.Offer(env.Best.Cuts())
		setUps := float64(len(env.Model.Runs(env.Best.Cuts())))
		a.patience = patienceGrowth*a.budget.Work + int64(setUpPatience*setUps*setUps)
	}
	var gap int64
	if least, _ := env.Model.CostRange(); a.value != model.None {
		gap = a.value - max(floor, least)
	}
	gained := env.Try(technique.Anneal, func() {
		if cuts := a.annealer.Run(env.Ctx, sliceWork, gap); cuts != nil {
			env.Best.Offer(cuts)
		}
	})
	if gained {
		env.Publish()
	}
}
