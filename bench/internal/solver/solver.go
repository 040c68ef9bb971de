// Package solver runs cutplan on a case, in this process or as a command, and
// verifies each plan.
package solver

import (
	"context"
	"errors"
	"fmt"
	"time"

	"example.com/cutplan/bench/internal/suite"
	"example.com/cutplan/bnp/cutting"
)

// Solver is cutplan or a peer.
type Solver interface {
	Name() string
	// Timing says what the measured time includes.
	Timing() string
	// Solve returns an error if the run fails or its plan is wrong. What was
	// measured is valid even then.
	Solve(ctx context.Context, c suite.Case, opts Options) (Outcome, error)
}

// The models of a relaxation, as the command names them.
const (
	Patterns = "patterns"
	ArcFlow  = "arcflow"
)

// Options say what to solve, and with what means.
type Options struct {
	TimeLimit time.Duration
	// Workers also limits the threads of the Go runtime. Zero is all processors.
	Workers   int
	LotForLot bool
	// Relax is the model whose relaxation is wanted; empty for the integer job.
	Relax string
	// Cancel hides the time limit from the search, and cancels it then instead.
	Cancel bool
	// AnyPlan ends the search at its first plan.
	AnyPlan bool
	// Proof is the file to write a proof to, if any.
	Proof string
	// Prefer is the wish, as the command names it, if there is one.
	Prefer string
}

// Outcome is an answer and what it took. A measure is zero if it is not known.
type Outcome struct {
	suite.Answer
	Plan       cutting.Plan // kept only if a proof was written
	Elapsed    time.Duration
	FirstPlan  time.Duration // when the first plan was found
	Nodes      int64
	PeakMemory int64 // bytes
	// Patterns is how many the plan has, and PatternsBound how few it claims are possible.
	Patterns, PatternsBound int64
}

// count takes the patterns of a verified plan. Those of sheets are known only if
// the plan gives them.
func (o *Outcome) count(job cutting.Job, plan cutting.Plan) {
	if plan.Patterns != nil && plan.PatternsBound != nil {
		o.Patterns, o.PatternsBound = *plan.Patterns, *plan.PatternsBound
		return
	}
	if job.HasSheets() {
		return
	}
	job, _ = job.Normalize() // the verifier has accepted it
	lengthOf, seen := map[string]string{}, map[string]bool{}
	for _, item := range job.Items {
		lengthOf[item.Name] = item.Length.String()
	}
	for _, cut := range plan.Cuts {
		pieces := map[string]int64{}
		for _, p := range cut.Pieces {
			pieces[lengthOf[p.Item]] += p.Count
		}
		seen[fmt.Sprintf("%d %q %v", cut.Period, cut.Stock, pieces)] = true
	}
	o.Patterns = int64(len(seen))
}

// Stopped is the answer of a run that was ended before it gave one.
var Stopped = suite.Answer{Status: cutting.Unknown}

// verified checks a plan against its job, and returns what it claims.
func verified(job cutting.Job, plan cutting.Plan) (suite.Answer, error) {
	answer := suite.Answer{Status: plan.Status}
	switch plan.Status {
	case cutting.Infeasible:
		return answer, nil
	case cutting.Unknown:
		answer.Bound = new(plan.Bound.Float64())
		return answer, nil
	case cutting.Optimal, cutting.Feasible:
		answer.Objective, answer.Bound = new(plan.Objective.Float64()), new(plan.Bound.Float64())
		_, err := cutting.Verify(job, plan)
		return answer, err
	default:
		return Stopped, errors.New("the plan has no status")
	}
}

// linear is the answer for a linear program.
func linear(status cutting.Status, objective float64) suite.Answer {
	if status != cutting.Optimal {
		return suite.Answer{Status: status}
	}
	return suite.Answer{Status: status, Objective: &objective}
}
