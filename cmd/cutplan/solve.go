package main

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/planning"
	"example.com/cutplan/internal/report"
)

type solveCmd struct {
	JSON bool `group:"Output" help:"Print the plan as JSON."`
	planFiles
	Proof string `group:"Output" placeholder:"FILE" help:"Write a proof of the plan's bound, or that there is no plan, for verify --proof. It is gzipped if FILE ends in .gz."`
	Stats bool   `group:"Output" help:"Add the time taken and the nodes searched."`

	searchFlags
	Prefer     *planning.Wish `group:"Search" enum:"patterns,leftover,just-in-time" placeholder:"WISH" help:"Among the cheapest plans, take the one with the fewest patterns, the longest leftover, or the least cut early: patterns, leftover or just-in-time."`
	BestEffort bool           `group:"Search" help:"Plan even if the order cannot be met: leave out the least, then be the least late, then cost the least."`
	LotForLot  bool           `group:"Search" xor:"start" help:"Solve each period alone and in order, cutting nothing early."`
	Start      string         `group:"Search" xor:"start" placeholder:"PLAN" help:"A JSON plan to improve on."`

	jobFlags
}

func (c *solveCmd) run(e *env) error {
	settings, err := c.settings(e)
	if err != nil {
		return err
	}
	if c.Prefer != nil && c.LotForLot {
		return usagef("--prefer does not apply to --lot-for-lot, where another plan for one period can change what the later ones cost")
	}
	outputs, err := c.checkedOutputs(e)
	if err != nil {
		return err
	}
	in, err := c.loadKeeping(e, c.MinOffcut)
	if err != nil {
		return err
	}
	if settings.Prefer, err = c.Prefer.Preference(in.Job); err != nil {
		return usageError{err}
	}
	if err := c.checkBestEffort(in.Job); err != nil {
		return err
	}
	settings.BestEffort = c.BestEffort
	if settings.Start, err = c.startingPlan(e, &in); err != nil {
		return err
	}
	c.style(&in.View)
	solve := bnp.Solve
	if c.LotForLot {
		solve = bnp.LotForLot
	}
	var proofLost error
	if c.Proof != "" {
		solve = proving(solve, c.Proof, &proofLost)
	}

	ctx, release := e.interruptible()
	defer release()
	result, err := e.search(ctx, "", solve, in, settings)
	if err != nil {
		return err
	}
	if ctx.Err() != nil {
		e.note("Interrupted.")
	}
	if !c.LotForLot && (settings.Prefer == bnp.NoPreference || settings.Prefer == bnp.FewestPatterns) {
		result.Plan = in.TopUp(result.Plan)
	}
	answer := planning.NewAnswer(in, result.Plan)
	e.warn(answer.Plan.Warnings[len(in.Warnings):])
	if c.Stats {
		answer.Stats = &result.Stats
	}
	return c.deliver(e, answer, outputs, proofLost)
}

// checkBestEffort refuses what the flag cannot go with, in the command's own words.
func (c *solveCmd) checkBestEffort(job cutting.Job) error {
	priced := func(it cutting.Item) bool { return it.LateCost != nil || it.UnmetCost != nil }
	const own = "--best-effort cannot go with late or unmet costs, which already say what may fall short; "
	switch {
	case !c.BestEffort:
		return nil
	case c.LotForLot:
		return usagef("--best-effort cannot go with --lot-for-lot, where no period sees what a later one could make up")
	case c.Proof != "":
		return usagef("--best-effort cannot go with --proof: its plan has three goals, and a proof speaks of one")
	case job.LateCost != nil || job.UnmetCost != nil:
		return usagef(own + "leave it out, or give --late-cost none and --unmet-cost none")
	}
	if i := slices.IndexFunc(job.Items, priced); i >= 0 {
		name := cmp.Or(job.Items[i].Name, fmt.Sprint("I", i+1))
		return usagef(own+"leave it out, or remove the costs of rows such as %q", name)
	}
	return nil
}

func (c *solveCmd) startingPlan(e *env, in *planning.Input) (*cutting.Plan, error) {
	if c.Start == "" {
		return nil, nil
	}
	plan, err := c.readPlan(e, c.Start)
	if err != nil {
		return nil, err
	}
	// The plan is judged by this search's rules, whichever gave it.
	plan.Mode = ""
	if c.BestEffort {
		plan.Mode = cutting.BestEffort
	}
	c.suit(e, in, plan, c.MinOffcut, cutting.EvaluatePlan)
	if _, err := cutting.EvaluatePlan(in.Job, plan); err != nil {
		return nil, usagef("--start %s does not suit the job: %v", c.Start, err)
	}
	return &plan, nil
}

// deliver tries every output, so that one failure loses no plan. Files come
// first, since a closed standard output ends a process that has written none.
func (c *solveCmd) deliver(e *env, a *planning.Answer, outputs []output, proofLost error) error {
	var sent delivery
	if c.Proof != "" {
		sent.record(c.Proof, proofLost)
	}
	sent.write(e, a, outputs)
	show := planning.PlanFormats[".txt"]
	if c.JSON {
		show = planning.PlanFormats[".json"]
	}
	sent.printed(e, show(a, e.stdout))

	if c.JSON && a.Plan.Status == cutting.Infeasible {
		e.note("Infeasible: %s", a.Plan.Reason)
	}
	if c.JSON && a.Plan.Stopped != "" {
		e.note("Stopped: %s", report.Advice(a.Plan.Stopped))
	}
	if c.Stats && !c.JSON {
		e.note("Time %v, nodes %d.", a.Stats.Elapsed.Round(10*time.Microsecond), a.Stats.Nodes)
	}
	c.tell(e, a, sent)
	return cmp.Or(sent.err(), outcome(a.Plan.Status))
}

// checkedOutputs lists the files to write. The starting plan may be among them,
// since what replaces it is at least as good.
func (c *solveCmd) checkedOutputs(e *env) ([]output, error) {
	outputs, err := c.outputs()
	if err != nil {
		return nil, err
	}
	paths := pathsOf(outputs)
	switch {
	case c.Proof == "":
	case c.LotForLot:
		return nil, usagef("--proof cannot go with --lot-for-lot, whose bound speaks of that procedure and not of the job")
	case c.Proof == "-" || c.Start != "" && e.readsFrom(c.Start, c.Proof):
		return nil, usagef("--proof needs a file of its own, not %s", c.Proof)
	default:
		paths = append(paths, c.Proof)
	}
	return outputs, e.checkOutputs(paths, c.files())
}
