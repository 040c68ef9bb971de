package main

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/lp"
	"example.com/cutplan/lp/mps"
)

type lpCmd struct {
	File string `arg:"" help:"A linear program in fixed or free MPS format; - for standard input."`
	JSON bool   `group:"Output" help:"Print the result as JSON."`
	timeLimitFlag
}

func (c *lpCmd) run(e *env) error {
	problem, err := readFile(e, c.File, mps.Read)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(problem.Columns, func(c mps.Column) bool { return c.Integer }) {
		e.note("Some columns are marked as integers. This is the linear relaxation.")
	}
	if problem.Constant != 0 {
		e.note("The objective has a right-hand side, which is taken as minus its constant. GLPK takes it as plus.")
	}
	ctx, release := e.interruptible()
	defer release()
	if c.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(c.TimeLimit))
		defer cancel()
	}

	solver := problem.Solver()
	status, err := solver.Solve(ctx, lp.Settings{})
	switch {
	case errors.Is(err, lp.ErrInvalid):
		return badFile(c.File, err)
	case err != nil && ctx.Err() == nil:
		return err
	case status == lp.Stopped:
		result := linearResult{Status: string(cutting.Unknown), Stopped: cutting.StopInterrupt}
		if errors.Is(ctx.Err(), context.DeadlineExceeded) {
			result.Stopped = cutting.StopTime
		}
		return cmp.Or(result.print(e, c.JSON), error(exitNoPlan))
	case status != lp.Optimal:
		return cmp.Or(linearResult{Status: status.String()}.print(e, c.JSON), error(exitInfeasible))
	}
	objective := problem.Objective(solver)
	if math.IsInf(objective, 0) || math.IsNaN(objective) {
		return badFile(c.File, errors.New("the objective overflows"))
	}
	return linearResult{Status: status.String(), Objective: significant(objective)}.print(e, c.JSON)
}
