package search

import (
	"slices"

	"golang.org/x/sync/errgroup"

	"example.com/cutplan/bnp/internal/find"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/yields"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// This file is the searches that take turns on a job of more than two stages: see stages.go.

// inTwoStages goes on for as long as two stages might beat the best plan, or give one as cheap.
// It gets less effort once more stages are ahead.
func (n *nested) inTwoStages(effort int64) {
	if n.two.Bound >= n.two.Value || n.two.Bound > n.state.Value || n.two.Stop != NotStopped || n.listed != nil {
		return
	}
	if n.state.Value < n.two.Value {
		effort = max(1, effort/behindShare)
	}
	start := n.two.Cuts
	if start == nil {
		start = n.opt.Start
	}
	bound := n.two.Bound
	n.two = n.search(n.model.InStages(2), Options{Start: start, Work: effort}, func(s State) { n.offer(s.Cuts) })
	n.two.Bound = max(n.two.Bound, bound)
}

func (n *nested) boundByArea(effort int64) {
	if n.settled || n.listed != nil || n.err != nil {
		return
	}
	opt := Options{Start: n.model.Areas(n.state.Cuts), Work: max(1, effort/areaShare), Proof: n.opt.Proof}
	s := n.search(n.byArea, opt, func(s State) { n.raise(s.Bound) })
	n.settled = s.Bound >= s.Value || s.Stop != NotStopped
}

// anneal lets all workers anneal side by side. After each short turn they go on from the best plan.
func (n *nested) anneal(effort int64) {
	for worker := len(n.envs); worker < n.opt.Workers; worker++ {
		n.envs = append(n.envs, work.NewEnv(n.ctx, n.model, uint64(worker)+n.opt.seed))
		n.nesters = append(n.nesters, find.NewNester(n.envs[worker]))
	}
	for until := n.state.Work + effort; n.state.Work < until && n.goesOn(); {
		turn := min(until-n.state.Work, max(turnWork, n.state.Work/turnsPerClock))
		var group errgroup.Group
		for worker, env := range n.envs {
			env.Best.Adopt(n.best)
			group.Go(func() error {
				return contained(func() { n.nesters[worker].Run(n.state.Bound, turn) })
			})
		}
		n.err = group.Wait()
		n.state.Work += turn
		for _, env := range n.envs {
			n.offer(env.Best.Cuts())
		}
	}
}

// fromPool goes on with the pool. Once its relaxation is solved, the tree searches the pool.
// Then the bulk of the relaxation is cut, and the rest searched as a job of its own.
func (n *nested) fromPool(effort int64) {
	if n.pool == nil || n.listed != nil || n.state.Value == None {
		return
	}
	env := n.poolEnv
	env.Best.Adopt(n.best)
	for until, added := n.state.Work+2*effort, true; added; {
		if n.state.Work >= until || !n.goesOn() {
			return
		}
		before := env.Spent()
		added = n.pool.Step(n.opt.Memory)
		n.state.Work += env.Spent() - before
	}
	whole := Options{Start: n.model.Areas(n.state.Cuts), Work: n.within(effort), Off: byAreaAlone}
	n.search(n.pool.Model(), whole, func(s State) {
		if s.Value < n.state.Value {
			n.offer(n.pool.LaidOut(s.Cuts))
		}
	})
	m, bulk := n.model, n.pool.Bulk(n.roundings%2) // every other remainder has more room to choose
	n.roundings++
	if len(bulk) == 0 {
		return
	}
	remainder, _ := m.Window(m.Tallies(bulk), 0, m.Periods, m.Periods)
	opt := Options{Work: n.within(2 * effort), remainder: true, seed: uint64(n.state.Work)}
	n.search(remainder, opt, func(s State) { n.offer(slices.Concat(bulk, s.Cuts)) })
}

// onAllYields goes on with the list, and searches on it once it is whole.
func (n *nested) onAllYields(effort int64) {
	if n.listed == nil {
		n.listed = n.listing(n.list, effort)
	}
	if n.listed == nil {
		return
	}
	lemma := n.opt.Proof.Layouts()
	defer lemma.Close(true)
	// A tree cannot be taken up again, so each gets as much work as all before it.
	effort = n.within(max(effort, n.state.Work))
	opt := Options{Start: n.model.Areas(n.state.Cuts), Work: effort, Proof: lemma, Off: byAreaAlone}
	s := n.search(n.listed, opt, func(s State) {
		if s.Value < n.state.Value {
			n.offer(n.laidOut(s.Cuts))
		}
		n.raise(s.Bound)
	})
	if n.state.Bound < n.state.Value {
		n.state.Stop = s.Stop
	}
}

// byAreaAlone is the heuristics that would ignore a list of patterns.
var byAreaAlone = technique.Only(technique.Mend) |
	technique.Only(technique.Beam) |
	technique.Only(technique.RollingHorizon)

// listing grows a list, and returns the model of it if it is then whole.
func (n *nested) listing(list *yields.List, effort int64) *model.Model {
	before := list.Work()
	whole := list.Grow(n.ctx, effort)
	n.state.Work += list.Work() - before
	if !whole {
		return nil
	}
	patterns, ok := list.Patterns()
	if !ok {
		return nil
	}
	return n.byArea.Listing(patterns)
}

// laidOut is a plan of a listed model as one of the sheets.
func (n *nested) laidOut(cuts []model.Cut) []model.Cut {
	ways := model.NewWays(n.model)
	var layouts []model.Layout
	for _, c := range model.Merged(cuts) {
		if l, ok := yields.Layout(ways, c); ok {
			layouts = append(layouts, l)
		}
	}
	return model.CutsOf(layouts)
}

// fewerStages takes a plan of the same value in fewer stages, if it knows of one or a short
// search on the yields finds one.
func (n *nested) fewerStages() {
	stages := 2
	for _, c := range n.state.Cuts {
		if c.Nest != nil {
			stages = max(stages, c.Nest.Stages())
		}
	}
	if n.two.Value == n.state.Value {
		n.state.Cuts = n.two.Cuts
		return
	}
	for fewer := 2; fewer < stages && n.err == nil; fewer++ {
		listed := n.listing(yields.New(n.model.InStages(fewer)), n.list.Work()+firstEffort)
		if listed == nil {
			return
		}
		opt := Options{Workers: 1, Memory: n.opt.Memory, Work: firstEffort, Off: byAreaAlone, limit: new(n.state.Value)}
		var s State
		s, n.err = Run(n.ctx, listed, opt)
		if s.Value == n.state.Value {
			n.state.Cuts = n.laidOut(s.Cuts)
			return
		}
	}
}
