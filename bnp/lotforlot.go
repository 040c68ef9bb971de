package bnp

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/find/prefer"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/tree/search"
)

// LotForLot solves each period alone and in order. Unused objects carry over
// and items do not; so only the last period leaves a surplus, whether by
// Overproduction or by an item's Extra. A piece with a late cost waits only if its
// period cannot cut it, and is then due in the next.
//
// The objective is that plan's cost under the job's rules. The status and the
// bound speak of this procedure: Optimal means that every period was proven,
// and Infeasible that some period ran out, even if Solve would find a plan.
// The periods share the time limit, and the gaps apply to each. Settings.Start
// is not used, and Settings.Progress is called once, with the finished plan.
// Settings.Proof, Settings.Prefer and Settings.BestEffort are refused.
func LotForLot(ctx context.Context, job cutting.Job, settings Settings) (result Result, err error) {
	defer contain(&err)
	settings.Start = nil
	if settings.Proof != nil {
		return Result{}, &cutting.InputError{Field: "Settings.Proof", Msg: "a lot-for-lot plan has no bound on the job to prove"}
	}
	if settings.BestEffort {
		const msg = "does not apply to lot-for-lot, where no period sees what a later one could make up"
		return Result{}, &cutting.InputError{Field: "Settings.BestEffort", Msg: msg}
	}
	if job, settings, err = prepare(job, settings); err != nil {
		return Result{}, err
	}
	if settings.Prefer != NoPreference {
		const msg = "does not apply to lot-for-lot, where another plan for one period can change what the later ones cost"
		return Result{}, &cutting.InputError{Field: "Settings.Prefer", Msg: msg}
	}
	ctx, cancel := within(ctx, settings.TimeLimit)
	defer cancel()
	started, progress := time.Now(), settings.Progress
	settings.Progress, settings.Prefer = nil, asFound
	if result, err = lotForLot(ctx, &job, settings); err != nil {
		return Result{}, err
	}
	result.Plan.Mode, result.Stats.Elapsed = cutting.LotForLot, time.Since(started)
	result.Plan.Stages = job.Stages
	if progress != nil && result.Plan.Cuts != nil {
		progress(Progress{Plan: result.Plan, Improved: true, Stats: result.Stats})
	}
	return result, nil
}

const grace = 500 * time.Millisecond

func lotForLot(ctx context.Context, job *cutting.Job, s Settings) (Result, error) {
	var stats Stats
	var ended time.Time
	var stopped cutting.Stop
	var cuts []cutting.Cut
	gap, bound := new(big.Rat), new(big.Rat)
	week := newRolling(job)
	for t, periods := 0, job.Periods(); t < periods; t++ {
		// After the context ends, the periods left get a moment for their first plans.
		if ctx.Err() != nil && ended.IsZero() {
			ended = time.Now()
		} else if ctx.Err() != nil && time.Since(ended) > grace {
			return unfinished(bound, stats, stoppedBy(ctx, cutting.StopTime))
		}
		period := week.open(t)
		r, err := solvePeriod(ctx, period, s, periods-t)
		if err != nil {
			return Result{}, err
		}
		stats.Nodes += r.Stats.Nodes
		if !slices.Contains(week.waits, true) { // else its costs are not the job's
			bound.Add(bound, r.Plan.Bound.Rat())
		}
		switch r.Plan.Status {
		case cutting.Infeasible:
			return Result{cutting.Plan{Status: cutting.Infeasible, Reason: ranOut(ctx, job, period, t, s)}, stats}, nil
		case cutting.Unknown:
			return unfinished(bound, stats, r.Plan.Stopped)
		}
		stopped = graver(stopped, r.Plan.Stopped)
		gap.Add(gap, r.Plan.Objective.Rat()).Sub(gap, r.Plan.Bound.Rat())
		week.close(&r.Plan)
		for _, c := range r.Plan.Cuts {
			c.Period = t + 1
			cuts = append(cuts, c)
		}
	}
	plan, err := joinPeriods(ctx, job, cuts, gap)
	if plan.Status == cutting.Feasible {
		plan.Stopped = stopped
	}
	return Result{plan, stats}, err
}

// joinPeriods makes one verified plan of all the periods' cuts, after the quick pass. Its
// bound is below its objective by the periods' gaps.
func joinPeriods(ctx context.Context, job *cutting.Job, cuts []cutting.Cut, gap *big.Rat) (cutting.Plan, error) {
	named := namedPlan{cuts: cuts}
	m, err := model.NewWithSurplus(job)
	if err == nil {
		named = nameLayouts(job, m, prefer.Tidy(ctx, m, m.UnnamedLayouts(job, cuts), 1, 0))
	} else if m, err = model.New(job); err == nil {
		named = nameCuts(job, m, m.Unnamed(job, cuts))
	} else if slices.ContainsFunc(job.Items, mayFallShort) {
		return cutting.Plan{}, err
	}
	var plan cutting.Plan
	fill(&plan, named)
	costs, err := cutting.EvaluatePlan(*job, plan)
	if errors.Is(err, cutting.ErrWrongPlan) {
		return plan, verifyFailed(err)
	} else if err != nil {
		return plan, err
	}
	bound := new(big.Rat).Sub(costs.Objective.Rat(), gap)
	if bound.Sign() < 0 {
		bound.SetInt64(0)
	}
	plan, err = newPlan(costs.Objective.Rat(), bound)
	fill(&plan, named)
	return plan, err
}

// solvePeriod gives a period twice its even share of the time that is left,
// since most periods need far less.
func solvePeriod(ctx context.Context, job *cutting.Job, s Settings, periodsLeft int) (Result, error) {
	if deadline, ok := ctx.Deadline(); ok {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)/time.Duration(periodsLeft+1)*2)
		defer cancel()
	}
	return solve(ctx, job, s, search.Options{})
}

// ranOut words why lot-for-lot fails in period t, and whether planning ahead helps.
func ranOut(ctx context.Context, job, period *cutting.Job, t int, s Settings) string {
	reason := fmt.Sprintf("lot-for-lot %s in %s", failing(ctx, period, s), periodName(job, t))
	s.RelativeGap, s.Prefer = 1, NoPreference
	r, err := solve(ctx, job, s, search.Options{Work: 10 * explainWork})
	switch {
	case err != nil || r.Plan.Status == cutting.Unknown:
		return reason
	case r.Plan.Status == cutting.Infeasible:
		return reason + ", and no multiperiod plan exists either: " + r.Plan.Reason
	}
	return reason + ", although a multiperiod plan exists"
}
