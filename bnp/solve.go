package bnp

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"time"

	"golang.org/x/sync/errgroup"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/tree/search"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

const (
	defaultMemory = 512 << 20
	maxWorkers    = 256
)

// Solve finds the cheapest plan for a job, and proves it.
//
// A job with no plan, a time limit and a cancelled context are not errors: they
// show in the plan's status, and an early stop returns the best plan so far with
// a valid bound. The error for a bad job or setting matches cutting.ErrInvalid,
// and for a bad Settings.Start, cutting.ErrWrongPlan.
func Solve(ctx context.Context, job cutting.Job, settings Settings) (result Result, err error) {
	defer contain(&err)
	if job, settings, err = prepare(job, settings); err != nil {
		return Result{}, err
	}
	ctx, cancel := within(ctx, settings.TimeLimit)
	defer cancel()
	base := search.Options{Work: technique.Of(ctx).Work}
	plan := solve
	if settings.BestEffort {
		plan = bestEffort
	}
	result, err = plan(ctx, &job, settings, base)
	if result.Plan.Status != "" {
		result.Plan.Stages = job.Stages
	}
	return result, err
}

// contain turns a panic into an error, so that a fault here, or in a callback,
// does not end the caller's process.
func contain(err *error) {
	if r := recover(); r != nil {
		*err = fmt.Errorf("internal error: %v\n%s", r, debug.Stack())
	}
}

func within(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	var cancel context.CancelFunc
	if limit > 0 {
		ctx, cancel = context.WithTimeout(ctx, limit)
	} else {
		ctx, cancel = context.WithCancel(ctx)
	}
	return work.Yielding(ctx), cancel
}

func negative(field string) error {
	return &cutting.InputError{Field: field, Msg: "must be zero or more"}
}

// prepare checks the arguments and fills in their defaults.
func prepare(job cutting.Job, s Settings) (cutting.Job, Settings, error) {
	job, err := job.Normalize()
	switch {
	case err != nil:
	case s.TimeLimit < 0:
		err = negative("Settings.TimeLimit")
	case s.Workers < 0:
		err = negative("Settings.Workers")
	case s.RelativeGap < 0 || math.IsNaN(s.RelativeGap):
		err = negative("Settings.RelativeGap")
	case s.AbsoluteGap.Sign() < 0:
		err = negative("Settings.AbsoluteGap")
	case s.MemoryLimit < 0:
		err = negative("Settings.MemoryLimit")
	case s.Prefer < NoPreference || s.Prefer > JustInTime:
		const msg = "must be NoPreference, FewestPatterns, LongestLeftover or JustInTime"
		err = &cutting.InputError{Field: "Settings.Prefer", Msg: msg}
	case s.Prefer == LongestLeftover && job.HasSheets():
		const msg = "LongestLeftover does not apply to sheets, whose leftovers have two sides; " +
			"every plan of sheets has its offcuts gathered"
		err = &cutting.InputError{Field: "Settings.Prefer", Msg: msg}
	case s.BestEffort:
		err = checkBestEffort(&job, &s)
	}
	if err == nil && s.Start != nil {
		_, err = cutting.EvaluatePlan(job, cutting.Plan{Cuts: s.Start.Cuts, Unmet: s.Start.Unmet, Mode: s.mode()})
		if err != nil {
			err = fmt.Errorf("the start plan: %w", err)
		}
	}
	if s.Workers == 0 {
		s.Workers = runtime.GOMAXPROCS(0)
	}
	s.Workers = min(s.Workers, maxWorkers)
	if s.MemoryLimit == 0 {
		s.MemoryLimit = defaultMemory
	}
	return job, s, err
}

// mode is that of the plans that Solve gives.
func (s *Settings) mode() string {
	if s.BestEffort {
		return cutting.BestEffort
	}
	return ""
}

// solve searches the independent parts of a normalized job side by side.
func solve(ctx context.Context, job *cutting.Job, s Settings, base search.Options) (Result, error) {
	started := time.Now()
	parts, err := split(job)
	if err != nil {
		return Result{}, err
	}
	ctx, cancel := leaving(ctx, finishing*time.Since(started))
	defer cancel()
	return withProof(s, parts, func() (Result, error) {
		if reason := shortage(job, parts); reason != "" {
			return Result{cutting.Plan{Status: cutting.Infeasible, Reason: reason}, Stats{Elapsed: time.Since(started)}}, nil
		}
		return searchParts(ctx, &tracker{job: job, parts: parts, settings: s, started: started}, base)
	})
}

// finishing is how many times as long it takes to name and verify a plan as to build its model.
const finishing = 4

// leaving is a context that ends some time before its parent, but keeps half of what is left.
func leaving(ctx context.Context, reserve time.Duration) (context.Context, context.CancelFunc) {
	deadline, limited := ctx.Deadline()
	if !limited {
		return within(ctx, 0)
	}
	left := time.Until(deadline)
	return within(ctx, max(left-reserve, left/2, 1))
}

func searchParts(ctx context.Context, t *tracker, base search.Options) (Result, error) {
	parts, s := t.parts, t.settings
	searching, stop := context.WithCancel(ctx)
	defer stop()
	defer t.leaveTime(ctx, stop)()
	run := func(opt search.Options, slots int) error {
		var group errgroup.Group
		group.SetLimit(slots)
		for _, p := range parts {
			group.Go(func() error {
				err := t.search(searching, p, opt)
				if err != nil || p.infeasible() {
					stop()
				}
				return err
			})
		}
		return group.Wait()
	}
	base.Workers, base.Memory = 1, s.MemoryLimit/int64(min(len(parts), maxParts))
	if len(parts) > 1 {
		// Every part gets a plan and a bound before any gets a long search.
		for _, work := range []int64{glance, firstLook} {
			first := base
			first.Work = work
			if work == glance && !inSheets(t.job) {
				continue
			}
			if err := run(first, s.Workers); err != nil {
				return Result{}, err
			}
		}
	}
	base.Workers = max(1, s.Workers/max(1, t.unproven()))
	if err := run(base, maxParts); err != nil {
		return Result{}, err
	}
	if err := t.justInTime(ctx); err != nil {
		return Result{}, err
	}
	if err := t.breakTies(ctx); err != nil {
		return Result{}, err
	}
	t.tidy(ctx)
	result, err := t.result()
	switch result.Plan.Status {
	case cutting.Infeasible:
		result.Plan.Reason = explain(ctx, t.culprit(), s)
	case cutting.Feasible, cutting.Unknown:
		for _, p := range parts {
			result.Plan.Stopped = graver(result.Plan.Stopped, p.stopped(ctx))
		}
	}
	if err != nil {
		return result, err
	}
	return t.prefer(ctx, result)
}

const (
	maxParts  = 16  // searched at once
	glance    = 1   // only the greedy plan, where a root may take seconds, as with sheets
	firstLook = 5e7 // work per part in the first pass
)
