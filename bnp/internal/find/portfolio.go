// Package find looks for plans: greedily, by diving, by rounding, by exact covers, by a beam
// through time, by replanning windows of periods, and by annealing.
//
// It reads the model and a relaxation's solution, and offers what it finds to the
// incumbent, which checks it. It cannot reach a node, so a mistake here costs only speed.
// The tree tells a Portfolio where the search stands, and knows none of these by name.
package find

import (
	"slices"

	"example.com/cutplan/bnp/internal/find/greedy"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// Portfolio is one worker's heuristics, and their shares of its work. Each method that
// takes a floor takes a bound on all plans.
type Portfolio struct {
	env       *work.Env
	memory    int64
	outermost bool // the search is not within another

	early    bool // cutting early gave the best greedy plan
	diver    diver
	rounding work.Budget
	covers   covers
	windows  windows
	beams    *beams // nil where they do not serve
	mender   mender
	improver improver // nil unless there are sheets or set-ups
	replans  replanning
	news     News
}

// NewPortfolio is for one of the workers of a search, counted from 0.
func NewPortfolio(env *work.Env, worker int, outermost bool, memory int64) *Portfolio {
	p := &Portfolio{env: env, memory: memory, outermost: outermost, mender: mender{env: env, memory: memory}}
	p.diver.noisy = worker > 0
	p.windows.inTurn = worker == 0 && env.Dear
	if outermost {
		p.improver = newImprover(env)
	}
	return p
}

// Node is a node of the tree, whose relaxation is solved.
type Node struct {
	Master *master.Master // for reading only, until it is lent
	// Lend must be called before the master is changed.
	Lend   func()
	Domain *master.Domain
	// Its plans cost from Bound to Limit, which the search chose if Limited is set.
	Bound, Limit int64
	Limited      bool
	Value        float64 // of the relaxation
	Floor        int64
}

// ceiling is the most that a plan of the node may cost to be of interest.
func (p *Portfolio) ceiling(n *Node) int64 { return min(n.Limit, p.env.Best.Value()-1) }

// First finds plans at once, and returns patterns for the master to start from.
func (p *Portfolio) First(floor int64) (seeds []model.Cut) {
	env := p.env
	seeds, _ = p.greedy(technique.Greedy, greedy.Style{})
	if !earlyPays(env) || env.Best.Value() <= floor || p.large() && env.Ctx.Err() != nil {
		return seeds
	}
	if early, better := p.greedy(technique.Greedy, greedy.Style{Early: true}); better {
		seeds, p.early = early, true
	}
	return seeds
}

// earlyPays reports whether objects cost something to hold, and no less than their pieces.
func earlyPays(env *work.Env) bool {
	m := env.Model
	for row := range m.Objects() {
		if held := model.Along(m, m.Cost, m.FirstObject()+row)[:m.Periods-1]; len(held) > 0 && slices.Min(held) < 0 {
			return !env.Dear
		}
	}
	return false
}

func (p *Portfolio) large() bool { return p.outermost && len(p.env.Model.Cost) >= largeTallies }

func (p *Portfolio) greedy(id technique.ID, style greedy.Style) (cuts []model.Cut, better bool) {
	env := p.env
	better = env.Try(id, func() {
		var work int64
		cuts, work = greedy.Plan(env.Ctx, env.Model, style)
		env.Charge(work)
		env.Best.Offer(cuts)
	})
	return cuts, better
}

// Prepare does what is quick beside the root of a model: a careful greedy plan, and some
// mending or annealing. It stops short, since only a relaxation can show that there is no
// plan, and among many equal panels small gains go on and on where a dive would be better
// at once. But where no master fits in memory, this is all that there is.
func (p *Portfolio) Prepare(floor int64, masterFits bool) {
	env, m := p.env, p.env.Model
	slowRoot := m.Sheets != nil || m.Periods > 1 && len(m.Cost) >= mediumTallies
	if slowRoot && env.Publish() {
		p.greedy(technique.LookAhead, greedy.Style{Ahead: true, Early: p.early})
	}
	work := int64(beforeRootWork)
	if !masterFits {
		work = withoutRootWork
	}
	for d := &p.mender; d.needed() && d.spent() < firstDives*work && d.diving.Tries < firstDives && env.Publish(); {
		if d.hopeless && d.master != nil {
			break
		}
		d.step()
	}
	for p.improves(floor) && p.improver.early(work) {
		p.improver.slice(floor)
		env.Tick()
	}
}

// Suggest takes cuts that are a plan if set-ups are ignored, or nil.
func (p *Portfolio) Suggest(cuts []model.Cut) {
	if cuts != nil && !p.env.Best.Offer(cuts) {
		p.news.unfinished = cuts
		p.Learn(News{unfinished: cuts})
	}
}

// improves reports whether there is annealing to do.
func (p *Portfolio) improves(floor int64) bool { return p.improver != nil && p.improver.serves(floor) }

// BeforeRoot is for a model whose root may take long, or not fit in memory.
func (p *Portfolio) BeforeRoot() {
	if p.large() && p.env.Model.Sheets == nil && p.env.Model.Periods > 1 {
		p.env.Try(technique.RollingHorizon, func() { roll(p.env) })
	}
}

// AtRoot is for the root, before anything is proven there. If the counts of objects decide
// the cost, the tree finds those first, and a dive is better left until then.
func (p *Portfolio) AtRoot(n *Node, countsDecide bool) {
	if p.outermost && p.env.Dear && !p.env.Model.SetUps && p.env.On(technique.Beam) {
		p.beams = newBeams(p.env.Model, n.Master, p.memory)
	}
	if p.beams != nil {
		p.beams.improve(p.env)
		p.news.beams = p.beams.fork()
	}
	if !countsDecide && !p.env.Model.SetUps {
		p.dive(n)
	}
}

// AtNode is for any node, before it is cut or split.
func (p *Portfolio) AtNode(n *Node) {
	isCut := func(r master.Range) bool { return r.Row.IsInequality() }
	if p.HasDived() && !slices.ContainsFunc(n.Domain.Ranges, isCut) {
		p.round(n)
	}
	if p.HasDived() && n.Bound <= p.ceiling(n) {
		p.cover(n)
	}
	if n.Bound <= p.ceiling(n) {
		p.dive(n)
	}
}

// HasDived reports whether the first, quick attempt at a plan from a relaxation is over.
// Until then, a relaxation need not be solved to the end.
func (p *Portfolio) HasDived() bool { return p.diver.budget.Tries > 0 || !p.env.On(technique.Dive) }

func (p *Portfolio) dive(n *Node) {
	env := p.env
	start, first := p.diver.plan(env, n.Master, n.Domain), !p.HasDived()
	if start == nil {
		return
	}
	n.Lend()
	if p.diver.dive(env, n.Master, start, n.Bound, p.ceiling(n)) {
		return
	}
	// Plans within the node's limit are elusive, so get a good one beyond it meanwhile.
	due := first || n.Limited && env.Rand.IntN(looseDiveEvery) == 0
	if due && p.outermost && !env.Model.SetUps && env.Best.Value()-1 > n.Limit {
		env.Try(technique.LooseDive, func() {
			p.diver.dive(env, n.Master, master.NewDomain(env.Model), n.Floor, env.Best.Value()-1)
		})
	}
}

// Between is for the time between two nodes. It mends while there is no plan. And it runs a
// beam or replans a window, whichever is further behind its share.
func (p *Portfolio) Between(floor int64) {
	env, r := p.env, &p.replans
	for p.mends() && float64(p.mender.spent()) < mendShare*float64(env.Spent()) && env.Publish() {
		p.mender.step()
	}
	if !p.outermost || env.Model.SetUps || env.Spent() < firstReplanWork || env.Exceeds(&r.budget, r.share(env, floor)) {
		return
	}
	defer env.Account(&r.budget)()
	before := env.Best.Value()
	if p.beams != nil && (before == model.None || p.beams.due(&p.windows)) {
		p.beams.improve(env)
	} else {
		env.Try(technique.Windows, func() { p.windows.improve(env) })
	}
	r.budget.Tries++
	if env.Best.Value() < before {
		r.budget.Gains++
	}
}

// mends reports whether the mender has work. Only the outermost search has one.
func (p *Portfolio) mends() bool { return p.outermost && p.mender.needed() }

// Meanwhile is called from within any long task, until it reports that it had nothing to do.
func (p *Portfolio) Meanwhile(floor int64) bool {
	due := p.improves(floor) && p.improver.due(floor, p.diver.dived || !p.env.On(technique.Dive))
	if due {
		p.improver.slice(floor)
	}
	return due
}

// NeedsNoNode reports whether a worker that has no node can still look for plans.
func (p *Portfolio) NeedsNoNode() bool { return p.mends() || p.improves(model.NoLower) }

// WithoutNode does a little of that.
func (p *Portfolio) WithoutNode(floor int64) {
	if p.mends() {
		p.mender.step()
	} else if p.improves(model.NoLower) {
		p.improver.slice(floor)
	}
}

// News is what one worker's heuristics have learnt that another's can use.
type News struct {
	trials     []trial
	beams      *beams      // as the root left them
	unfinished []model.Cut // a plan but for its runs
}

// News is what has been learnt since the last call.
func (p *Portfolio) News() (news News) {
	news, p.news = p.news, News{}
	news.trials, p.windows.news = p.windows.news, nil
	return news
}

// Add adds later news, as far as a worker that is idle may pile it up.
func (n *News) Add(more News) {
	if len(n.trials) < maxTrials {
		n.trials = append(n.trials, more.trials...)
	}
	if more.unfinished != nil {
		n.unfinished = more.unfinished
	}
	if more.beams != nil {
		n.beams = more.beams
	}
}

// Learn takes other workers' news.
func (p *Portfolio) Learn(news News) {
	for _, t := range news.trials {
		p.windows.learn(t)
	}
	if a, ok := p.improver.(*setUpAnnealing); ok && news.unfinished != nil {
		a.annealer.Offer(news.unfinished)
	}
	if news.beams != nil && p.beams == nil {
		p.beams = news.beams.fork()
	}
}
