package find

import (
	"math"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// builder builds plans through time, where cutting early has a price: by beams if the
// orders are small, and by relax-and-fix if patterns are cut many times each.
type builder struct {
	budget work.Budget
	bulky  bool
	beams  beams
}

// newBuilder starts from a master that is solved for the whole model.
func newBuilder(md *model.Model, m *master.Master, memory int64) *builder {
	if md.Sheets != nil { // a beam knows only one stage
		return &builder{bulky: true, beams: beams{basis: m.Basis(), memory: memory}}
	}
	_, bulky := supportUpTo(m, md.Periods-1)
	return &builder{bulky: bulky, beams: newBeams(md, m, memory)}
}

// fork returns a builder for another worker.
func (b *builder) fork() *builder {
	fork := *b
	fork.budget.Work = 0
	return &fork
}

func (b *builder) id() technique.ID {
	if b.bulky {
		return technique.RelaxAndFix
	}
	return technique.Beam
}

// due reports whether it has had less than its part of the work that it shares with the
// windows.
func (b *builder) due(w *windows) bool {
	if !b.bulky && b.budget.Tries < firstBeams {
		return true
	}
	own := float64(b.budget.Work + buildWork)
	return own < b.budget.Share(leastBuildPart, mostBuildPart)*(own+float64(w.budget.Work))
}

// improve builds one plan.
func (b *builder) improve(env *work.Env) {
	defer env.Account(&b.budget)()
	b.budget.Tries++
	var promising bool
	gained := env.Try(b.id(), func() {
		var cuts []model.Cut
		if b.bulky {
			cuts = b.relaxAndFix(env)
		} else {
			cuts, promising = b.beams.next(env)
		}
		env.Best.Offer(cuts)
	})
	if gained || promising {
		b.budget.Gains++
		env.Publish()
	}
}

// relaxAndFix keeps the best plan's first periods in all tries but the first, and searches
// ever longer.
func (b *builder) relaxAndFix(env *work.Env) []model.Cut {
	from := 0
	if b.budget.Tries > 1 && env.Best.Value() != model.None {
		from = env.Rand.IntN(max(1, env.Model.Periods-lastPeriods))
	}
	effort := int64(stepWork * math.Sqrt(float64(b.budget.Tries)))
	return fixInTurn(env, b.beams.basis, b.beams.memory, from, effort)
}
