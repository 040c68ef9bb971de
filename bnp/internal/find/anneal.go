package find

import (
	"example.com/cutplan/bnp/internal/find/improve"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// annealing improves plans of sheets, whose pieces a dive places less well than those of
// bars. It gives the annealer's rounds their aims and their lengths. It needs no
// relaxation, so it can run in short slices at any time.
type annealing struct {
	env      *work.Env
	annealer *improve.Annealer // made when first needed
	budget   work.Budget
	pieces   int64   // that are due
	orders   int64   // tallies of pieces
	step     float64 // in which the price of all objects comes
	timely   bool    // anything but that price has a cost

	aim    improve.Aim
	length [3]int64 // of the next round, by aim
	value  int64    // of the best plan, as the round knows it
	gained bool
	fails  int // rounds in a row that gained nothing
}

// improver is annealing of either kind.
type improver interface {
	serves(floor int64) bool          // there is a plan for it to improve
	due(floor int64, dived bool) bool // it has had less than its share of the work
	early(work int64) bool            // it should go on before the root, which may wait for so much work
	slice(floor int64)                // anneals for a moment
}

// newImprover is nil for a model that none serves.
func newImprover(env *work.Env) improver {
	if m := env.Model; m.SetUps && !m.Listed && env.On(technique.Anneal) {
		return newSetUpAnnealing(env)
	}
	if a := newAnnealing(env); a != nil {
		return a
	}
	return nil
}

// newAnnealing is nil for a model that it does not serve.
func newAnnealing(env *work.Env) *annealing {
	m := env.Model
	if m.Sheets == nil || !env.On(technique.Anneal) {
		return nil
	}
	a := &annealing{env: env, orders: int64(m.PieceLines() * m.Periods), fails: -1}
	_, a.step = objectPrices(m)
	for line := range m.PieceLines() {
		a.pieces += m.Due[m.Total(line)]
	}
	if a.pieces > maxAnnealed {
		return nil
	}
	for j, cost := range m.Cost {
		_, holding := m.Next(j)
		a.timely = a.timely || cost != 0 && !m.IsBook(j) && (holding || m.IsItem(j))
	}
	for aim := range a.length {
		a.length[aim] = roundWork * max(1, a.pieces)
	}
	return a
}

func (a *annealing) serves(floor int64) bool {
	return a != nil && a.env.Best.Value() != model.None && a.env.Best.Value() > floor && a.env.Ctx.Err() == nil
}

// due reports whether it has had less than its share of the work. A small job soon has
// its best plan, and then needs the work for its proof. Where panels come in many
// copies, a dive moves them by the dozen, and loses little by rounding.
func (a *annealing) due(int64, bool) bool {
	share := a.budget.Share(leastAnnealShare, mostAnnealShare)
	share *= min(1, max(0.1, fewCopies*float64(a.orders)/float64(a.pieces)))
	if a.fails > patientFails {
		share *= min(1, 0.1+float64(a.pieces)/manyPieces)
	}
	return !a.env.Exceeds(&a.budget, share)
}

func (a *annealing) early(work int64) bool { return a.budget.Work < work && a.fails < firstFails }

func (a *annealing) slice(floor int64) {
	env := a.env
	defer env.Account(&a.budget)()
	gained := env.Try(technique.Anneal, func() {
		if a.annealer == nil {
			a.annealer = improve.NewAnnealer(env.Model, env.Rand)
			env.Watch(a.annealer)
		}
		if a.annealer.Over() || env.Best.Value() < a.value {
			a.begin(floor)
		}
		if cuts := a.annealer.Run(env.Ctx, sliceWork); cuts != nil {
			env.Best.Offer(cuts)
		}
	})
	if gained {
		a.value, a.gained = env.Best.Value(), true
		env.Publish()
	}
}

// begin keeps to saving objects while that succeeds, and otherwise lets the aims take turns.
func (a *annealing) begin(floor int64) {
	a.budget.Tries++
	if a.gained {
		a.budget.Gains++
		a.fails = 0
	} else if a.annealer.Over() {
		a.fails++
		a.length[a.aim] = min(int64(float64(a.length[a.aim])*roundGrowth), 1<<50)
	}
	a.value = a.env.Best.Value()
	mayBeCheaper := a.step > 0 && float64(a.value)-float64(floor) > nearStep*a.step
	cheaperFailed := a.aim == improve.Cheaper && !a.gained && a.fails > 0
	a.aim, a.gained = improve.Cheaper, false
	if a.timely && (!mayBeCheaper || cheaperFailed) {
		a.aim = improve.Timely
	}
	a.annealer.Begin(a.env.Best.Cuts(), a.aim, a.length[a.aim])
}
