package main

import (
	"cmp"
	"errors"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/report"
)

type verifyCmd struct {
	JSON bool `group:"Output" help:"Print the verdict as JSON."`
	jobFlags
	Plan string `arg:"" help:"A JSON plan; - for standard input."`
}

type verdictJSON struct {
	Valid     bool              `json:"valid"`
	Objective *cutting.Decimal  `json:"objective,omitzero"`
	Costs     *report.CostsJSON `json:"costs,omitzero"`
	Reason    string            `json:"reason,omitzero"`
	Warnings  []string          `json:"warnings,omitempty"`
}

func (c *verifyCmd) run(e *env) error {
	in, err := c.load(e)
	if err != nil {
		return err
	}
	plan, err := c.readPlan(e, c.Plan)
	if err != nil {
		return err
	}
	costs, err := cutting.Verify(in.job, plan)
	switch {
	case c.JSON && errors.Is(err, cutting.ErrWrongPlan):
		return cmp.Or(report.WriteJSON(e.stdout, verdictJSON{Reason: err.Error(), Warnings: in.warnings}), err)
	case err != nil:
		return err
	case c.JSON:
		return report.WriteJSON(e.stdout, verdictJSON{Valid: true, Objective: &costs.Objective, Costs: report.NewCostsJSON(costs), Warnings: in.warnings})
	}
	return e.printf("The plan is valid: objective %s (cutting %s, item holding %s, object holding %s).\nObjects %d, waste %s.\n%s",
		costs.Objective, costs.Cutting, costs.ItemHolding, costs.ObjectHolding, costs.Objects, in.view.Format.Length(costs.Waste),
		report.WarningLines(in.warnings))
}
