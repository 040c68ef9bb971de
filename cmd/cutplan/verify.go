package main

import (
	"cmp"
	"errors"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/proof"
	"example.com/cutplan/cmd/cutplan/internal/planning"
	"example.com/cutplan/internal/report"
)

type verifyCmd struct {
	JSON        bool     `group:"Output" help:"Print the verdict as JSON."`
	Proof       string   `group:"Proof" placeholder:"FILE" help:"Also check that this proof shows the plan's bound, or that the job has no plan."`
	MemoryLimit byteSize `group:"Proof" placeholder:"SIZE" help:"Memory budget for the proof's open nodes (default 1GiB)."`
	jobFlags
	Plan string `arg:"" help:"A JSON plan; - for standard input."`
}

type verdictJSON struct {
	Valid     bool              `json:"valid"`
	Objective *cutting.Decimal  `json:"objective,omitzero"`
	Costs     *report.CostsJSON `json:"costs,omitzero"`
	Proof     *proofJSON        `json:"proof,omitzero"`
	Reason    string            `json:"reason,omitzero"`
	Warnings  []string          `json:"warnings,omitempty"`
}

type proofJSON struct {
	Infeasible    bool             `json:"infeasible,omitzero"`
	Bound         *cutting.Decimal `json:"bound,omitzero"`
	PatternsBound *int64           `json:"patterns_bound,omitzero"`
	Lines         int64            `json:"lines"`
	Nodes         int64            `json:"nodes"`
}

func (c *verifyCmd) run(e *env) error {
	if c.Proof == "-" && (c.Job == "-" || c.Plan == "-") {
		return usagef("only one of the job, the plan and the proof can come from standard input")
	}
	in, err := c.load(e)
	if err != nil {
		return err
	}
	plan, err := c.readPlan(e, c.Plan)
	if err != nil {
		return err
	}
	c.suit(e, &in, plan, "", cutting.Verify)
	read := len(in.Warnings)
	in.Warnings = in.WarningsOn(plan)
	e.warn(in.Warnings[read:])
	verdict, text, err := c.check(e, in, plan)
	_, refused := errors.AsType[*proof.Error](err)
	switch {
	case c.JSON && (refused || errors.Is(err, cutting.ErrWrongPlan)):
		return cmp.Or(report.WriteJSON(e.stdout, verdictJSON{Reason: err.Error(), Warnings: in.Warnings}), err)
	case err != nil:
		return err
	case c.JSON:
		return report.WriteJSON(e.stdout, verdict)
	}
	return e.printf("%s%s", text, report.WarningLines(in.Warnings))
}

// check gives the verdict in both its forms. With a proof, a plan need have no cuts.
func (c *verifyCmd) check(e *env, in planning.Input, plan cutting.Plan) (verdict verdictJSON, text string, err error) {
	verdict = verdictJSON{Valid: true, Warnings: in.Warnings}
	if c.Proof == "" || report.HasCuts(plan) {
		costs, err := cutting.Verify(in.Job, plan)
		if err != nil {
			return verdict, "", err
		}
		verdict.Objective, verdict.Costs = &costs.Objective, report.NewCostsJSON(costs)
		if text, err = report.Verified(in.Job, costs, in.View); err != nil {
			return verdict, "", err
		}
	}
	if c.Proof == "" {
		return verdict, text, nil
	}
	r, err := e.checkProof(c.Proof, in.Job, plan, int64(c.MemoryLimit))
	if verdict.Proof = (&proofJSON{Infeasible: r.Infeasible, Lines: r.Lines, Nodes: r.Nodes}); !r.Infeasible {
		verdict.Proof.Bound = &r.Bound
	}
	if r.CoversPatterns {
		verdict.Proof.PatternsBound = plan.PatternsBound
	}
	return verdict, text + shown(plan, r), err
}
