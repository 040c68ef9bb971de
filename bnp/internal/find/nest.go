package find

import (
	"example.com/cutplan/bnp/internal/find/greedy"
	"example.com/cutplan/bnp/internal/find/improve"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// Nester is one worker's search for plans in which strips hold strips. No relaxation knows
// those, so it anneals.
type Nester struct {
	env       *work.Env
	annealing *annealing

	// The search for a plan that leaves nothing out.
	punctual *model.Model
	mender   *improve.Annealer
	mending  work.Budget
	length   int64 // of its next round
}

// NewNester works on a worker's model and best plan.
func NewNester(env *work.Env) *Nester {
	return &Nester{env: env, annealing: newAnnealing(env), punctual: env.Model.Punctual(), length: mendWork}
}

// Run does about so much work, given a bound on all plans.
func (n *Nester) Run(floor, work int64) {
	end := n.env.Spent() + work
	for busy := true; busy && n.env.Spent() < end && n.env.Ctx.Err() == nil; {
		busy = n.step(floor)
	}
}

// step works for a moment. It reports false if there is nothing to do.
func (n *Nester) step(floor int64) bool {
	env := n.env
	anneals := n.annealing.serves(floor)
	mends := n.annealing != nil && env.On(technique.Mend) && env.Best.Value() > floor && n.fallsShort()
	switch {
	case mends && (!anneals || !env.Exceeds(&n.mending, mendShare)):
		defer env.Account(&n.mending)()
		env.Try(technique.Mend, n.mend)
	case anneals:
		n.annealing.slice(floor)
	}
	return mends || anneals
}

// fallsShort reports whether there is no plan, or one that cuts some piece late or never.
func (n *Nester) fallsShort() bool {
	if best := n.env.Best; best.Value() == model.None || len(n.env.Model.Backlogs) == 0 {
		return best.Value() == model.None
	}
	_, met := n.punctual.Value(n.env.Best.Cuts())
	return !met
}

// mend anneals towards a plan that leaves nothing out. Where pieces may be left out, a near
// miss is a plan too.
func (n *Nester) mend() {
	env := n.env
	if n.mender == nil {
		n.mender = improve.NewAnnealer(n.punctual, env.Rand)
		env.Watch(n.mender)
	}
	if n.mender.Over() {
		start := env.Best.Cuts()
		if start == nil {
			start, _ = greedy.Plan(env.Ctx, n.punctual.InStages(2), greedy.Style{})
		}
		n.mender.Begin(start, improve.Mend, n.length)
		n.length = min(int64(float64(n.length)*roundGrowth), 1<<50)
	}
	found := n.mender.Run(env.Ctx, sliceWork)
	if found == nil && len(env.Model.Backlogs) > 0 {
		found = n.mender.Cuts()
	}
	env.Best.Offer(found)
}
