package main

import (
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/planning"
	"example.com/cutplan/internal/report"
)

type renderCmd struct {
	planFiles
	jobFlags
	Plan string `arg:"" help:"A JSON plan; - for standard input."`
}

func (c *renderCmd) run(e *env) error {
	outputs, err := c.outputs()
	if err != nil {
		return err
	}
	if outputs == nil {
		return usagef("name a file to write, as in: --out sheet.html")
	}
	if err := e.checkOutputs(pathsOf(outputs), append(c.files(), c.Plan)); err != nil {
		return err
	}
	in, err := c.loadKeeping(e, c.MinOffcut)
	if err != nil {
		return err
	}
	plan, err := c.readPlan(e, c.Plan)
	if err != nil {
		return err
	}
	c.suit(e, &in, plan, c.MinOffcut, cutting.Verify)
	c.style(&in.View)
	costs, err := cutting.Verify(in.Job, plan)
	if err != nil {
		return err
	}
	verdict, err := report.Verified(in.Job, costs, in.View)
	if err != nil {
		return err
	}
	in.Warnings = union(plan.Warnings, in.Warnings)
	answer := planning.NewAnswer(in, plan)

	// A signal lets the files be finished, as it does after a search.
	_, release := e.interruptible()
	defer release()
	var sent delivery
	sent.write(e, answer, outputs)
	sent.printed(e, e.printf("%s%s\n%s", verdict, unchecked(plan), report.WarningLines(answer.Plan.Warnings)))
	c.tell(e, answer, sent)
	return sent.err()
}

// unchecked names what the files say on the saved plan's word alone.
func unchecked(plan cutting.Plan) string {
	claim := "bound"
	if plan.Status == cutting.Optimal {
		claim = "claim to be optimal"
	}
	return "The files repeat the plan's " + claim + ", which was not checked; verify --proof does that."
}

// union keeps what was assumed when the plan was made beside what is assumed now.
func union(saved, fresh []string) []string {
	all := slices.Clone(saved)
	for _, text := range fresh {
		if !slices.Contains(saved, text) {
			all = append(all, text)
		}
	}
	return all
}
