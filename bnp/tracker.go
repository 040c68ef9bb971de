package bnp

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"
	"time"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/tree/search"
)

// tracker joins the searches of a job's parts into verified plans.
type tracker struct {
	job      *cutting.Job
	parts    []*part
	settings Settings
	started  time.Time
	remedy   string // for a best effort that falls short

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
	opt.Start, opt.Proof = t.start(p), p.proof
	opt.Report = func(s search.State) bool { return t.update(p, s) }
	state, err := search.Run(ctx, p.model, opt)
	t.account(ctx, p, state)
	t.mu.Lock()
	defer t.mu.Unlock()
	if state.Value == p.state.Value {
		p.state.Cuts = state.Cuts // it may have ended with one in fewer stages
	}
	return cmp.Or(err, t.err)
}

// start is a part's best plan, or else its share of the caller's.
func (t *tracker) start(p *part) []model.Cut {
	if p.state.Cuts == nil && t.settings.Start != nil {
		return p.model.Trimmed(p.model.Unnamed(p.job, t.settings.Start.Cuts))
	}
	return p.state.Cuts
}

// update takes a part's news, and reports whether its search should go on.
func (t *tracker) update(p *part, s search.State) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.stale = t.stale || s.Value < p.state.Value
	s.Bound = max(s.Bound, p.state.Bound)
	p.state = s
	p.ended = s.Bound >= s.Value || t.closeEnough(p)
	return t.report() && !p.ended
}

// report tells the caller of a better plan, and now and then of the bound. It returns false
// after an error. The tracker is locked.
func (t *tracker) report() bool {
	if t.settings.Progress == nil || t.culprit() != nil || !t.stale && time.Since(t.reported) < boundEvery {
		return true
	}
	before, stale := t.plan, t.stale
	result, err := t.result()
	if err != nil {
		t.err = err
		return false
	}
	changed := before.Cuts == nil || result.Plan.Objective != before.Objective || stale && !t.settled()
	t.reported = time.Now()
	t.settings.Progress(Progress{Plan: result.Plan, Improved: changed && result.Plan.Cuts != nil, Stats: result.Stats})
	return true
}

// planned reports whether every part has a plan.
func (t *tracker) planned() bool {
	return !slices.ContainsFunc(t.parts, func(p *part) bool { return p.state.Value == search.None })
}

// settled reports whether every goal that comes before the cost is proven.
func (t *tracker) settled() bool {
	return !slices.ContainsFunc(t.parts, func(p *part) bool { return p.unsettled })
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
	objective, bound := new(big.Rat), new(big.Rat)
	for _, p := range t.parts {
		stats.Nodes += p.nodes + p.state.Nodes
		objective.Add(objective, p.model.Objective(p.state.Value))
		bound.Add(bound, p.bound())
	}
	if t.culprit() != nil {
		return Result{cutting.Plan{Status: cutting.Infeasible}, stats}, nil
	}
	if len(t.parts) > 1 && !t.settled() {
		bound.SetInt64(0) // one part might leave out less, so that another could leave out more
	}
	if !t.planned() {
		t.stale = false
		result, err := unfinished(bound, stats, "")
		result.Plan.Mode = t.settings.mode()
		return result, err
	}
	plan, err := newPlan(objective, bound)
	plan.Cuts, plan.Unmet = t.plan.Cuts, t.plan.Unmet
	plan.Mode, plan.Reason = t.settings.mode(), t.remedy
	if !t.settled() {
		plan.Status = cutting.Feasible
	}
	if err == nil && (t.stale || plan.Cuts == nil) {
		err = t.name(&plan)
	}
	if err != nil {
		return Result{}, err
	}
	t.plan, t.stale = plan, false
	return Result{plan, stats}, nil
}

// name fills a plan in from the parts, and verifies it.
func (t *tracker) name(plan *cutting.Plan) error {
	var named []namedPlan
	for _, p := range t.parts {
		named = append(named, p.named())
	}
	fill(plan, named...)
	if t.settings.Prefer == asFound {
		return nil
	}
	return verify(t.job, *plan)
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

func verify(job *cutting.Job, plan cutting.Plan) error {
	if _, err := cutting.Verify(*job, plan); err != nil {
		return verifyFailed(err)
	}
	return nil
}

// verifyFailed does not wrap the verifier's error: the fault is not the caller's.
func verifyFailed(err error) error {
	return errors.New("internal error: the plan found fails verification: " + err.Error())
}
