package solver

import (
	"context"
	"errors"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"example.com/cutplan/bench/internal/suite"
	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
)

// Library is cutplan called in this process, one case at a time.
type Library struct{}

// Name implements [Solver].
func (Library) Name() string { return "cutplan" }

// Timing implements [Solver].
func (Library) Timing() string {
	return "cutplan is timed in process, without start-up or reading the job; its memory is the Go runtime's, sampled."
}

// Solve implements [Solver].
func (Library) Solve(ctx context.Context, c suite.Case, opts Options) (out Outcome, err error) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(opts.Workers))
	stop := watchMemory()
	switch {
	case c.Job == nil:
		out, err = solveProgram(ctx, c.Path, opts.TimeLimit)
	case opts.Relax != "":
		out, err = relax(ctx, *c.Job, opts)
	default:
		out, err = search(ctx, *c.Job, opts)
	}
	out.PeakMemory = stop()
	return out, err
}

func search(ctx context.Context, job cutting.Job, opts Options) (out Outcome, err error) {
	start := time.Now()
	settings := bnp.Settings{TimeLimit: opts.TimeLimit, Workers: opts.Workers, Progress: func(p bnp.Progress) {
		if out.FirstPlan == 0 && p.Improved {
			out.FirstPlan = time.Since(start)
		}
	}}
	settings.Prefer = map[string]bnp.Preference{
		"patterns": bnp.FewestPatterns, "leftover": bnp.LongestLeftover, "just-in-time": bnp.JustInTime,
	}[opts.Prefer]
	if opts.AnyPlan {
		settings.RelativeGap = 1
	}
	if opts.Cancel {
		var cancel context.CancelFunc
		ctx, cancel = context.WithCancel(ctx)
		defer cancel()
		defer time.AfterFunc(opts.TimeLimit, cancel).Stop()
		settings.TimeLimit = 0
	}
	if opts.Proof != "" {
		file, failure := os.Create(opts.Proof)
		if failure != nil {
			return out, failure
		}
		defer func() { err = errors.Join(err, file.Close()) }()
		settings.Proof = file
	}
	solve := bnp.Solve
	if opts.LotForLot {
		solve = bnp.LotForLot
	}
	result, err := solve(ctx, job, settings)
	out.Elapsed, out.Nodes = time.Since(start), result.Stats.Nodes
	if opts.Proof != "" {
		out.Plan = result.Plan
	}
	if err == nil {
		out.Answer, err = verified(job, result.Plan)
		out.count(job, result.Plan)
	}
	return out, err
}

func relax(ctx context.Context, job cutting.Job, opts Options) (Outcome, error) {
	settings := bnp.RelaxSettings{LotForLot: opts.LotForLot, TimeLimit: opts.TimeLimit}
	if opts.Relax == ArcFlow {
		settings.Formulation = bnp.ArcFlow
	}
	start := time.Now()
	r, err := bnp.Relax(ctx, job, settings)
	return Outcome{Answer: linear(r.Status, r.Objective), Elapsed: time.Since(start)}, err
}

// watchMemory samples the memory that the runtime holds, until stop is called.
// It first returns what earlier cases left behind.
func watchMemory() (stop func() (peak int64)) {
	debug.FreeOSMemory()
	done, result := make(chan struct{}), make(chan int64)
	go func() {
		tick := time.NewTicker(10 * time.Millisecond)
		defer tick.Stop()
		var peak int64
		for {
			select {
			case <-tick.C:
				peak = max(peak, heldMemory())
			case <-done:
				result <- max(peak, heldMemory())
				return
			}
		}
	}()
	return func() int64 {
		close(done)
		return <-result
	}
}

func heldMemory() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() - samples[1].Value.Uint64())
}
