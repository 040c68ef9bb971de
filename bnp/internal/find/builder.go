package find

import (
	"math"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// Builder builds plans through time, where cutting early has a price: by beams if
// the orders are small, and by relax-and-fix if patterns are cut many times each.
type Builder struct {
	budget work.Budget
	bulky  bool
	beams  beams
}

// NewBuilder starts from a master that is solved for the whole model.
func NewBuilder(md *model.Model, m *master.Master, memory int64) *Builder {
	if md.Sheets != nil { // a beam knows only one stage
		return &Builder{bulky: true, beams: beams{basis: m.Basis(), memory: memory}}
	}
	_, bulky := supportUpTo(m, md.Periods-1)
	return &Builder{bulky: bulky, beams: newBeams(md, m, memory)}
}

// Fork returns a builder for another worker, or nil for nil.
func (b *Builder) Fork() *Builder {
	if b == nil {
		return nil
	}
	fork := *b
	fork.budget.Work = 0
	return &fork
}

// Quick reports whether its first plan is worth having before any dive.
func (b *Builder) Quick() bool { return !b.bulky }

// Due reports whether it has had less than its part of the work that it shares
// with the windows.
func (b *Builder) Due(w *Windows) bool {
	if !b.bulky && b.budget.Tries < firstBeams {
		return true
	}
	own := float64(b.budget.Work + buildWork)
	return own < b.budget.Share(leastBuildPart, mostBuildPart)*(own+float64(w.budget.Work))
}

// Improve builds one plan.
func (b *Builder) Improve(env *work.Env) { env.Try(b.id(), func() { b.improve(env) }) }

func (b *Builder) id() technique.ID {
	if b.bulky {
		return technique.RelaxAndFix
	}
	return technique.Beam
}

// On reports whether its technique may be used.
func (b *Builder) On(env *work.Env) bool { return env.On(b.id()) }

func (b *Builder) improve(env *work.Env) {
	defer env.Account(&b.budget)()
	b.budget.Tries++
	var cuts []model.Cut
	var promising bool
	if b.bulky {
		from := 0 // later tries keep the best plan's first periods
		if b.budget.Tries > 1 && env.Best.Value() != model.None {
			from = env.Rand.IntN(max(1, env.Model.Periods-lastPeriods))
		}
		cuts = fixInTurn(env, b.beams.basis, b.beams.memory, from, int64(stepWork*math.Sqrt(float64(b.budget.Tries))))
	} else {
		cuts, promising = b.beams.next(env)
	}
	if env.Best.Offer(cuts) || promising {
		b.budget.Gains++
		env.Publish()
	}
}
