package bnp

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"time"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/tree/search"
)

// LotForLot solves each period alone and in order. Unused objects carry over
// and items do not; so only the last period leaves a surplus, whether by
// Overproduction or by an item's Extra.
//
// The objective is that plan's cost under the job's rules. The status and the
// bound speak of this procedure: Optimal means that every period was proven,
// and Infeasible that some period ran out, even if Solve would find a plan.
// The periods share the time limit, and the gaps apply to each. Settings.Start
// is not used, and Settings.Progress is called once, with the finished plan.
// Settings.Proof and Settings.Prefer are refused.
func LotForLot(ctx context.Context, job cutting.Job, settings Settings) (result Result, err error) {
	defer contain(&err)
	settings.Start = nil
	if settings.Proof != nil {
		return Result{}, &cutting.InputError{Field: "Settings.Proof", Msg: "a lot-for-lot plan has no bound on the job to prove"}
	}
	if job, settings, err = prepare(job, settings); err != nil {
		return Result{}, err
	}
	if settings.Prefer != NoPreference {
		return Result{}, &cutting.InputError{Field: "Settings.Prefer", Msg: "does not apply to lot-for-lot, where another plan for one period can change what the later ones cost"}
	}
	ctx, cancel := within(ctx, settings.TimeLimit)
	defer cancel()
	started, progress := time.Now(), settings.Progress
	settings.Progress, settings.Prefer = nil, asFound
	if result, err = lotForLot(ctx, &job, settings); err != nil {
		return Result{}, err
	}
	result.Plan.Mode, result.Stats.Elapsed = cutting.LotForLot, time.Since(started)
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
	cuts, objective, bound := []cutting.Cut{}, new(big.Rat), new(big.Rat)
	left, stock := make([]int64, len(job.Stock)), map[string]int{}
	for t, periods := 0, job.Periods(); t < periods; t++ {
		for k, row := range job.Stock {
			stock[row.Name] = k
			if row.Supply != nil {
				left[k] += row.Supply[t]
			}
		}
		// After the context ends, the periods left get a moment for their first plans.
		if ctx.Err() != nil && ended.IsZero() {
			ended = time.Now()
		} else if ctx.Err() != nil && time.Since(ended) > grace {
			return unfinished(bound, stats, stoppedBy(ctx, cutting.StopTime))
		}
		r, err := solvePeriod(ctx, onePeriod(job, t, left), s, periods-t)
		if err != nil {
			return Result{}, err
		}
		stats.Nodes += r.Stats.Nodes
		bound.Add(bound, r.Plan.Bound.Rat())
		switch r.Plan.Status {
		case cutting.Infeasible:
			return Result{cutting.Plan{Status: cutting.Infeasible, Reason: ranOut(ctx, job, t, left, s)}, stats}, nil
		case cutting.Unknown:
			return unfinished(bound, stats, r.Plan.Stopped)
		}
		stopped = graver(stopped, r.Plan.Stopped)
		objective.Add(objective, r.Plan.Objective.Rat())
		for _, c := range r.Plan.Cuts {
			c.Period = t + 1
			left[stock[c.Stock]] -= c.Count
			cuts = append(cuts, c)
		}
	}
	plan, err := newPlan(objective, bound)
	if err != nil {
		return Result{}, err
	}
	plan.Cuts, plan.Stopped = tidied(ctx, job, cuts), stopped
	return Result{plan, stats}, verify(job, plan)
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
func ranOut(ctx context.Context, job *cutting.Job, t int, atHand []int64, s Settings) string {
	reason := fmt.Sprintf("lot-for-lot %s in %s", failing(ctx, onePeriod(job, t, atHand), s), periodName(job, t))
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

// window is periods from to to−1 of a normalized job, as a job of its own.
func window(job *cutting.Job, from, to int) *cutting.Job {
	sub, last := *job, to == job.Periods()
	sub.Stock, sub.Items = slices.Clone(job.Stock), slices.Clone(job.Items)
	for k := range sub.Stock {
		s := &sub.Stock[k]
		s.Supply, s.HoldingCost = span(s.Supply, from, to), span(s.HoldingCost, from, to)
	}
	for i := range sub.Items {
		item := &sub.Items[i]
		item.Demand, item.HoldingCost = span(item.Demand, from, to), span(item.HoldingCost, from, to)
		if !last {
			item.Extra = nil
		}
	}
	sub.Capacity, sub.PeriodLabels = span(job.Capacity, from, to), span(job.PeriodLabels, from, to)
	sub.Overproduction = job.Overproduction && last
	return &sub
}

func span[T any](byPeriod []T, from, to int) []T {
	if len(byPeriod) == 0 {
		return nil
	}
	return byPeriod[from:to]
}

// onePeriod is period t alone, with the given objects at hand.
func onePeriod(job *cutting.Job, t int, atHand []int64) *cutting.Job {
	sub := window(job, t, t+1)
	for k := range sub.Stock {
		if sub.Stock[k].Supply != nil {
			sub.Stock[k].Supply = []int64{atHand[k]}
		}
	}
	return sub
}
