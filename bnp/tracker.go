package bnp

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"
	"time"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/tree/search"
	"example.com/cutplan/internal/technique"
)

// tracker joins the searches of a job's parts into verified plans.
type tracker struct {
	job      *cutting.Job
	parts    []*part
	settings Settings
	started  time.Time

	mu       sync.Mutex
	plan     cutting.Plan // the last one built
	stale    bool         // a part has a better plan since
	reported time.Time
	err      error
}

// boundEvery limits how often a better bound alone is reported.
const boundEvery = 50 * time.Millisecond

// search runs one part on from where it stands.
func (t *tracker) search(ctx context.Context, p *part, opt search.Options) error {
	if p.ended {
		return nil
	}
	opt.Start, opt.Proof = p.state.Cuts, p.proof
	if opt.Start == nil && t.settings.Start != nil {
		opt.Start = p.model.Trimmed(p.model.Unnamed(p.job, t.settings.Start.Cuts))
	}
	opt.Report = func(s search.State) bool { return t.update(p, s) }
	state, err := search.Run(ctx, p.model, opt)
	t.mu.Lock()
	defer t.mu.Unlock()
	p.work += state.Work
	technique.Of(ctx).Ledger.RecordSearch(state.Work)
	p.nodes += state.Nodes
	p.state.Nodes, p.state.Stop = 0, state.Stop
	if err == nil {
		err = t.err
	}
	return err
}

// update takes a part's news, and reports whether its search should go on.
func (t *tracker) update(p *part, s search.State) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.stale = t.stale || s.Value < p.state.Value
	s.Bound = max(s.Bound, p.state.Bound)
	p.state = s
	p.ended = s.Bound >= s.Value || t.closeEnough(p)
	if t.settings.Progress == nil || p.infeasible() || !t.stale && time.Since(t.reported) < boundEvery {
		return !p.ended
	}
	before := t.plan
	result, err := t.result()
	if err != nil {
		t.err = err
		return false
	}
	if result.Plan.Status != cutting.Infeasible {
		improved := result.Plan.Status != cutting.Unknown && (before.Cuts == nil || result.Plan.Objective != before.Objective)
		t.reported = time.Now()
		t.settings.Progress(Progress{Plan: result.Plan, Improved: improved, Stats: result.Stats})
	}
	return !p.ended
}

// bound is a part's bound in the job's units. No cost is negative.
func (p *part) bound() *big.Rat {
	if bound := p.model.Objective(p.state.Bound); bound.Sign() > 0 {
		return bound
	}
	return new(big.Rat)
}

// closeEnough gives each part its own share of the gap, so that where it stops
// does not depend on how far the others have come.
func (t *tracker) closeEnough(p *part) bool {
	s := &t.settings
	if p.state.Value == search.None || s.RelativeGap == 0 && s.AbsoluteGap.Sign() == 0 {
		return false
	}
	objective := p.model.Objective(p.state.Value)
	gap := new(big.Rat).Sub(objective, p.bound())
	relative := objective.Mul(objective, new(big.Rat).SetFloat64(min(s.RelativeGap, 1)))
	absolute := new(big.Rat).Quo(s.AbsoluteGap.Rat(), big.NewRat(int64(len(t.parts)), 1))
	// One part within each kind of gap would leave the sum within neither.
	return gap.Cmp(relative) <= 0 || gap.Cmp(absolute) <= 0 && (len(t.parts) == 1 || s.RelativeGap == 0)
}

func (t *tracker) unproven() (count int) {
	for _, p := range t.parts {
		if !p.ended {
			count++
		}
	}
	return count
}

// culprit is a part that has no plan, or nil.
func (t *tracker) culprit() *part {
	if n := slices.IndexFunc(t.parts, (*part).infeasible); n >= 0 {
		return t.parts[n]
	}
	return nil
}

// result is the parts' plans and bounds as one verified plan.
func (t *tracker) result() (Result, error) {
	stats := Stats{Elapsed: time.Since(t.started)}
	objective, bound, planned := new(big.Rat), new(big.Rat), true
	for _, p := range t.parts {
		stats.Nodes += p.nodes + p.state.Nodes
		objective.Add(objective, p.model.Objective(p.state.Value))
		bound.Add(bound, p.bound())
		planned = planned && p.state.Value != search.None
	}
	if t.culprit() != nil {
		return Result{cutting.Plan{Status: cutting.Infeasible}, stats}, nil
	}
	if !planned {
		t.stale = false
		return unfinished(bound, stats, "")
	}
	plan, err := newPlan(objective, bound)
	plan.Cuts = t.plan.Cuts
	if err == nil && (t.stale || plan.Cuts == nil) {
		plan.Cuts = t.cuts()
		if t.settings.Prefer != asFound {
			err = verify(t.job, plan)
		}
	}
	if err != nil {
		return Result{}, err
	}
	t.plan, t.stale = plan, false
	return Result{plan, stats}, nil
}

// unfinished is the result of a search that stopped with no plan.
func unfinished(bound *big.Rat, stats Stats, why cutting.Stop) (Result, error) {
	least, err := cutting.DecimalFromRat(bound)
	return Result{cutting.Plan{Status: cutting.Unknown, Bound: least, Stopped: why}, stats}, err
}

// newPlan is the head of a plan, without its cuts.
func newPlan(objective, bound *big.Rat) (plan cutting.Plan, err error) {
	if plan.Objective, err = cutting.DecimalFromRat(objective); err != nil {
		return plan, err
	}
	plan.Bound, err = cutting.DecimalFromRat(bound)
	plan.Status = cutting.Feasible
	if plan.Objective == plan.Bound {
		plan.Status = cutting.Optimal
	}
	return plan, err
}

// verify does not wrap the verifier's error: the fault is not the caller's.
func verify(job *cutting.Job, plan cutting.Plan) error {
	if _, err := cutting.Verify(*job, plan); err != nil {
		return errors.New("internal error: the plan found fails verification: " + err.Error())
	}
	return nil
}

func (t *tracker) cuts() []cutting.Cut {
	cuts := []cutting.Cut{}
	for _, p := range t.parts {
		cuts = append(cuts, p.named()...)
	}
	slices.SortStableFunc(cuts, func(a, b cutting.Cut) int { return a.Period - b.Period })
	return cuts
}
