package bnp

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/efa"
	"example.com/cutplan/bnp/internal/find/greedy"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/lp"
)

// Relax solves the job's linear relaxation, in which a pattern may be cut a
// fractional number of times. No plan costs less.
//
// The two formulations agree unless demands are so small that they limit what a
// pattern holds; the arc-flow value may then be lower. Errors are as for Solve.
func Relax(ctx context.Context, job cutting.Job, settings RelaxSettings) (result Relaxation, err error) {
	defer contain(&err)
	if job, _, err = prepare(job, Settings{TimeLimit: settings.TimeLimit}); err != nil {
		return Relaxation{}, err
	}
	if settings.Formulation != Patterns && settings.Formulation != ArcFlow {
		return Relaxation{}, &cutting.InputError{Field: "RelaxSettings.Formulation", Msg: "must be Patterns or ArcFlow"}
	}
	if settings.LotForLot && settings.Prices {
		msg := "does not apply to lot-for-lot, where no period sees what a later one needs"
		return Relaxation{}, &cutting.InputError{Field: "RelaxSettings.Prices", Msg: msg}
	}
	if err := linear(&job); err != nil {
		return Relaxation{}, err
	}
	ctx, cancel := within(ctx, settings.TimeLimit)
	defer cancel()
	if settings.LotForLot {
		return relaxLotForLot(ctx, &job, settings.Formulation)
	}
	parts, err := split(&job)
	if err != nil {
		return Relaxation{}, err
	}
	if reason := shortage(&job, parts); reason != "" {
		return Relaxation{Status: cutting.Infeasible, Reason: reason}, nil
	}
	var total float64
	for _, p := range parts {
		r, _, err := relax(ctx, p.model, settings.Formulation, nil)
		if r.Status == cutting.Infeasible {
			r.Reason = explain(ctx, p, Settings{Workers: 1, MemoryLimit: defaultMemory})
		}
		if err != nil || r.Status != cutting.Optimal {
			return r, err
		}
		total += r.Objective
	}
	result = Relaxation{Status: cutting.Optimal, Objective: total}
	if !settings.Prices {
		return result, nil
	}
	result.Prices, err = pricesOf(ctx, &job)
	if result.Prices == nil {
		return unsolved(ctx), err
	}
	return result, nil
}

// linear refuses a job that neither linear program expresses.
func linear(job *cutting.Job) error {
	const noSetUps = "the linear programs count objects, and cannot tell how many share a pattern; leave it out to bound the rest"
	switch {
	case job.Stages > 2:
		const msg = "the linear programs cut sheets in two stages, and would be no bound for more"
		return &cutting.InputError{Field: "stages", Msg: msg}
	case job.SetupCost.Sign() > 0:
		return &cutting.InputError{Field: "setup_cost", Msg: noSetUps}
	case job.MinRun > 1:
		return &cutting.InputError{Field: "min_run", Msg: noSetUps}
	}
	return nil
}

// relax also returns the tallies. The bounds may be nil.
func relax(ctx context.Context, m *model.Model, f Formulation, bounds *master.Bounds) (Relaxation, []float64, error) {
	if f == ArcFlow {
		var lower, upper []float64
		if bounds != nil {
			lower, upper = bounds.Lower, bounds.Upper
		}
		status, objective, tallies, err := efa.RelaxWithin(ctx, m, lower, upper)
		switch {
		case ctx.Err() != nil:
			return unsolved(ctx), nil, nil
		case err != nil:
			return Relaxation{}, nil, err
		case status == lp.Optimal:
			return Relaxation{Status: cutting.Optimal, Objective: objective}, tallies, nil
		}
		// The pattern master proves infeasibility in integers.
	}
	if err := withinRelaxMemory(m); err != nil {
		return Relaxation{}, nil, err
	}
	seeds, _ := greedy.Plan(ctx, m, greedy.Style{})
	out, solved := master.Relax(ctx, m, seeds, bounds, defaultMemory)
	switch {
	case out.Solved:
		offset, _ := m.Offset.Float64()
		grid, _ := m.Grid.Float64()
		objective := offset + grid*out.Value
		if objective < 1e-12*math.Abs(offset) { // cancellation; no cost is negative
			objective = 0
		}
		return Relaxation{Status: cutting.Optimal, Objective: objective}, solved.Tallies(), nil
	case out.Bound == model.NoUpper || bounds != nil && ctx.Err() == nil:
		return Relaxation{Status: cutting.Infeasible}, nil, nil
	}
	return unsolved(ctx), nil, nil
}

// unsolved is a relaxation that ended with no answer.
func unsolved(ctx context.Context) Relaxation {
	return Relaxation{Status: cutting.Unknown, Stopped: stoppedBy(ctx, cutting.StopNumerical)}
}

func withinRelaxMemory(m *model.Model) error {
	if master.Bytes(m) <= 2*defaultMemory {
		return nil
	}
	return &cutting.InputError{Limit: true, Msg: "the relaxation is past the memory limit of 1 GiB: " + bulk(m)}
}

// bulk names what takes most of a master's memory: its rows, or long patterns.
func bulk(m *model.Model) string {
	short := *m
	short.Stock = slices.Clone(m.Stock)
	for k := range short.Stock {
		short.Stock[k].MaxPieces = 1
	}
	switch tooManyRows := 2*master.Bytes(&short) > master.Bytes(m); {
	case tooManyRows && m.Sheets != nil:
		return fmt.Sprintf("it has too many rows (%d) and kinds of strip (%d) for its periods (%d)",
			m.PieceLines()+m.Objects(), m.Strips(), m.Periods)
	case tooManyRows:
		return fmt.Sprintf("it has too many rows × periods (%d × %d)", m.Lines(), m.Periods)
	case m.Sheets != nil:
		return "too many pieces fit one strip, or too many strips one sheet"
	}
	return "too many pieces fit one object; a lower max_pieces makes it smaller"
}
