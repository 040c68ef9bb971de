package find

import (
	"example.com/cutplan/bnp/internal/find/repack"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// Repacker gives rounds of package repack their goals and their lengths. It needs no
// relaxation, so it can run in short slices at any time.
type Repacker struct {
	budget work.Budget
	pieces int64
	packer *repack.Packer
	goal   repack.Goal
	length [2]int64 // of the next round, by goal
	step   float64  // in which the price of all sheets comes
	timely bool     // anything but that price has a cost
	value  int64    // of the best plan, as the round knows it
	gained bool
	Fails  int // rounds in a row that gained nothing
}

// NewRepacker is nil for a model that it cannot serve.
func NewRepacker(env *work.Env) *Repacker {
	m := env.Model
	p := repack.New(m, env.Rand)
	if p == nil {
		return nil
	}
	env.Watch(p)
	r := &Repacker{packer: p, Fails: -1}
	_, r.step = objectPrices(m)
	for j, cost := range m.Cost {
		last := (j+1)%m.Periods == 0
		if r.timely = r.timely || cost != 0 && (!last || m.IsItem(j)); last {
			r.pieces += m.Lower[j]
		}
	}
	r.length = [2]int64{roundWork * r.pieces, roundWork * r.pieces}
	return r
}

// Due reports whether it has had less than its share of the work. A small job soon has
// its best plan, and then needs the work for its proof. Where panels come in many
// copies, a dive moves them by the dozen, and loses little by rounding.
func (r *Repacker) Due(env *work.Env) bool {
	share := r.budget.Share(leastRepackShare, mostRepackShare)
	share *= min(1, max(0.1, fewCopies*float64(env.Model.Tally(env.Model.PieceLines()+env.Model.Strips(), 0))/float64(r.pieces)))
	if r.Fails > patientFails {
		share *= min(1, 0.1+float64(r.pieces)/manyPieces)
	}
	return !env.Exceeds(&r.budget, share)
}

// Improve runs one slice, given a bound on all plans.
func (r *Repacker) Improve(env *work.Env, floor int64) {
	defer env.Account(&r.budget)()
	call, before := env.Call(technique.Repack), env.Best.Value()
	defer func() { call.End(env.Best.Value() < before) }()
	if r.packer.Over() || env.Best.Value() < r.value {
		r.begin(env, floor)
	}
	if cuts := r.packer.Run(sliceWork); cuts != nil && env.Best.Offer(cuts) {
		r.value, r.gained = env.Best.Value(), true
		env.Publish()
	}
}

// begin keeps to saving sheets while that succeeds, and otherwise lets the goals take turns.
func (r *Repacker) begin(env *work.Env, floor int64) {
	if r.budget.Tries++; r.gained {
		r.budget.Gains, r.Fails = r.budget.Gains+1, 0
	} else if r.packer.Over() {
		r.Fails, r.length[r.goal] = r.Fails+1, min(int64(float64(r.length[r.goal])*roundGrowth), 1<<50)
	}
	r.value = env.Best.Value()
	cheaper := r.step > 0 && float64(r.value)-float64(floor) > nearStep*r.step
	if r.timely && r.value != model.None && (!cheaper || r.goal == repack.Cheaper && !r.gained && r.Fails > 0) {
		r.goal = repack.Timely
	} else {
		r.goal = repack.Cheaper
	}
	r.gained = false
	r.packer.Begin(env.Best.Cuts(), r.value, r.goal, r.length[r.goal])
}
