package bnp

import (
	"context"
	"io"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/efa"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/lp/mps"
)

// Export writes the job's integer arc-flow model as free MPS, for any other
// solver. Its optimum is that of [Solve], and an infeasible job gives an
// infeasible model. The objective's constant is the cost of a column fixed at 1.
//
// A bad job gives [cutting.ErrInvalid], and a model of more than a million arcs
// [cutting.ErrLimit], before anything is written. If the context ends, Export
// returns its error, and the output may be incomplete.
func Export(ctx context.Context, w io.Writer, job cutting.Job) (err error) {
	defer contain(&err)
	if job, err = job.Normalize(); err != nil {
		return err
	}
	if err := linear(&job); err != nil {
		return err
	}
	m, err := model.New(&job)
	if err != nil {
		return err
	}
	problem, err := efa.Build(ctx, m, true)
	if err != nil {
		return err
	}
	if problem.Constant != 0 {
		// Solvers disagree on the sign of a constant that is given as a right-hand side.
		one := mps.Column{Name: "constant", Cost: problem.Constant, Lower: 1, Upper: 1, Integer: true}
		problem.Columns, problem.Constant = append(problem.Columns, one), 0
	}
	return mps.Write(contextWriter{ctx, w}, problem)
}

// contextWriter fails once its context has ended.
type contextWriter struct {
	ctx context.Context
	w   io.Writer
}

func (c contextWriter) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.w.Write(p)
}
