package main

import (
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/outfile"
	"example.com/cutplan/cmd/cutplan/internal/planning"
	"example.com/cutplan/internal/report"
)

type solveCmd struct {
	JSON       bool            `group:"Output" help:"Print the plan as JSON."`
	Out        []string        `group:"Output" short:"o" sep:"none" placeholder:"FILE" help:"Also write the plan, as .html, .svg, .csv, .xlsx, .json or .txt. Repeatable."`
	MinOffcut  string          `group:"Output" placeholder:"LENGTH" help:"Shortest leftover worth keeping; shorter ones are scrap. For sheets, a size such as 300x200, or one length for both sides."`
	Offcuts    string          `group:"Output" placeholder:"FILE" help:"Write the reusable offcuts as a stock table for the next job, as .csv or .xlsx."`
	CSVDialect *report.Dialect `group:"Output" name:"csv-dialect" enum:"comma,semicolon" placeholder:"NAME" help:"How to write .csv files: comma (with decimal points; the default) or semicolon (with decimal commas)."`
	Proof      string          `group:"Output" placeholder:"FILE" help:"Write a proof of the plan's bound, or that there is no plan, for verify --proof. It is gzipped if FILE ends in .gz."`
	Stats      bool            `group:"Output" help:"Add the time taken and the nodes searched."`
	wordFlag

	searchFlags
	Prefer    *planning.Wish `group:"Search" enum:"patterns,leftover" placeholder:"WISH" help:"Among the cheapest plans, take the one with the fewest patterns, or with the longest leftover: patterns or leftover."`
	LotForLot bool           `group:"Search" xor:"start" help:"Solve each period alone and in order, cutting nothing early."`
	Start     string         `group:"Search" xor:"start" placeholder:"PLAN" help:"A JSON plan to improve on."`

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
	outputs, err := c.outputs(e)
	if err != nil {
		return err
	}
	in, err := c.loadKeeping(e, c.MinOffcut)
	if err != nil {
		return err
	}
	in.View.Noun = c.noun()
	if settings.Prefer, err = c.Prefer.Preference(in.Job); err != nil {
		return usageError{err}
	}
	if c.CSVDialect != nil {
		in.View.Dialect = *c.CSVDialect
	}
	if settings.Start, err = c.startingPlan(e, in.Job); err != nil {
		return err
	}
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
	answer := planning.NewAnswer(in, result.Plan)
	if c.Stats {
		answer.Stats = &result.Stats
	}
	return c.deliver(e, answer, outputs, proofLost)
}

func (c *solveCmd) startingPlan(e *env, job cutting.Job) (*cutting.Plan, error) {
	if c.Start == "" {
		return nil, nil
	}
	plan, err := c.readPlan(e, c.Start)
	if err != nil {
		return nil, err
	}
	if _, err := cutting.Evaluate(job, plan.Cuts); err != nil {
		return nil, usagef("--start %s does not suit the job: %v", c.Start, err)
	}
	return &plan, nil
}

// deliver tries every output, so that one failure loses no plan. Files come
// first, since a closed pipe on standard output ends the process.
func (c *solveCmd) deliver(e *env, a *planning.Answer, outputs []output, proofLost error) error {
	var failed failures
	var written, skipped []string
	if proofLost != nil {
		failed = append(failed, proofLost)
	} else if c.Proof != "" {
		written = append(written, c.Proof)
	}
	for _, o := range outputs {
		if !report.HasCuts(a.Plan) && extension(o.path) != ".json" {
			skipped = append(skipped, o.path)
		} else if err := outfile.Write(o.path, func(w io.Writer) error { return o.format(a, w) }); err != nil {
			failed = append(failed, err)
		} else {
			written = append(written, o.path)
		}
	}
	show := planning.PlanFormats[".txt"]
	if c.JSON {
		show = planning.PlanFormats[".json"]
	}
	if err := show(a, e.stdout); err != nil {
		failed = append(failed, err)
	} else {
		e.held = nil
	}

	if c.JSON && a.Plan.Status == cutting.Infeasible {
		e.note("Infeasible: %s", a.Plan.Reason)
	}
	if c.JSON && a.Plan.Stopped != "" {
		e.note("Stopped: %s", report.Advice(a.Plan.Stopped))
	}
	if c.Stats && !c.JSON {
		e.note("Time %v, nodes %d.", a.Stats.Elapsed.Round(10*time.Microsecond), a.Stats.Nodes)
	}
	if written != nil {
		e.note("Wrote %s.", strings.Join(written, ", "))
	}
	if a.Semicolons && c.CSVDialect == nil && slices.ContainsFunc(written, func(path string) bool { return extension(path) == ".csv" }) {
		e.note("The list has semicolons, but CSV is written with commas and decimal points. For a spreadsheet that expects semicolons and decimal commas, add --csv-dialect semicolon.")
	}
	if skipped != nil {
		e.note("With no plan, did not write %s.", strings.Join(skipped, ", "))
	}
	if failed != nil {
		return failed
	}
	return outcome(a.Plan.Status)
}

type output struct {
	path   string
	format planning.Format
}

// outputs lists the files to write, and checks them. The starting plan may be
// among them, since what replaces it is at least as good.
func (c *solveCmd) outputs(e *env) ([]output, error) {
	paths := slices.Clone(c.Out)
	if c.Offcuts != "" {
		paths = append(paths, c.Offcuts)
	}
	var outputs []output
	for n, path := range paths {
		flag, formats := "--out", planning.PlanFormats
		if n == len(c.Out) {
			flag, formats = "--offcuts", planning.OffcutFormats
		}
		format := formats[extension(path)]
		if format == nil {
			return nil, usagef("%s %s: the name must end in one of %s", flag, path, strings.Join(slices.Sorted(maps.Keys(formats)), " "))
		}
		outputs = append(outputs, output{path, format})
	}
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

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }
