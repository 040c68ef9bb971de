package main

import (
	"cmp"
	"context"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/planning"
	"example.com/cutplan/internal/report"
)

type tradeCmd struct {
	JSON       bool            `group:"Output" help:"Print the table and its plans as JSON."`
	Out        []string        `group:"Output" short:"o" sep:"none" placeholder:"FILE" help:"Write the table as .txt, .csv or .json, the plot as .svg, or both as .html. Repeatable."`
	Plans      []string        `group:"Output" sep:"none" placeholder:"FILE" help:"Write every plan as solve --out would, with its number of set-ups in the name: plan.html gives plan-9.html, plan-8.html and so on. Repeatable."`
	MinOffcut  string          `group:"Output" placeholder:"LENGTH" help:"Shortest leftover worth keeping; shorter ones are scrap."`
	CSVDialect *report.Dialect `group:"Output" name:"csv-dialect" enum:"comma,semicolon" placeholder:"NAME" help:"How to write .csv files: comma (the default) or semicolon."`
	wordFlag
	searchFlags
	jobFlags
}

// tradeFormats are by the extension of their files.
var tradeFormats = map[string]func(*report.Trade, io.Writer) error{
	".txt": (*report.Trade).Text, ".csv": (*report.Trade).CSV, ".json": (*report.Trade).JSON,
	".svg": (*report.Trade).SVG, ".html": (*report.Trade).HTML, ".htm": (*report.Trade).HTML,
}

func (c *tradeCmd) run(e *env) error {
	settings, err := c.settings(e)
	if err != nil {
		return err
	}
	if err := c.checkPaths(e); err != nil {
		return err
	}
	in, err := c.loadKeeping(e, c.MinOffcut)
	if err != nil {
		return err
	}
	files := planFiles{CSVDialect: c.CSVDialect, wordFlag: c.wordFlag}
	files.style(&in.View)

	ctx, release := e.interruptible()
	defer release()
	var plans []cutting.Plan
	sweep := func(ctx context.Context, job cutting.Job, s bnp.Settings) (_ bnp.Result, err error) {
		plans, err = bnp.SetupTrade(ctx, job, s)
		return bnp.Result{}, err
	}
	if _, err := e.search(ctx, "", sweep, in, settings); err != nil {
		return err
	}
	if ctx.Err() != nil {
		e.note("Interrupted.")
	}
	cheapest := planning.NewAnswer(in, plans[0])
	e.warn(cheapest.Plan.Warnings[len(in.Warnings):])
	for n := range plans {
		plans[n].Warnings = in.WarningsOn(plans[n])
	}
	trade, err := report.NewTrade(in.Job, plans, in.View)
	if err != nil {
		return err
	}

	var sent delivery
	for _, path := range c.Out {
		format := func(_ *planning.Answer, w io.Writer) error { return tradeFormats[extension(path)](trade, w) }
		sent.write(e, cheapest, []output{{path, format}})
	}
	c.writePlans(e, &sent, in, plans)
	show := trade.Text
	if c.JSON {
		show = trade.JSON
	}
	sent.printed(e, show(e.stdout))
	files.tell(e, cheapest, sent)
	return cmp.Or(sent.err(), outcome(cheapest.Plan.Status))
}

// checkPaths checks what it can before the search, which alone tells the names of the plans.
func (c *tradeCmd) checkPaths(e *env) error {
	paths := slices.Clone(c.Out)
	for _, path := range c.Out {
		if tradeFormats[extension(path)] == nil {
			return unknownFormat("--out", path, maps.Keys(tradeFormats))
		}
	}
	for _, path := range c.Plans {
		if planning.PlanFormats[extension(path)] == nil {
			return unknownFormat("--plans", path, maps.Keys(planning.PlanFormats))
		}
		paths = append(paths, numbered(path, 0))
	}
	return e.checkOutputs(paths, c.files())
}

// writePlans passes over a name that an input or another output turns out to have.
func (c *tradeCmd) writePlans(e *env, sent *delivery, in planning.Input, plans []cutting.Plan) {
	if !report.HasCuts(plans[0]) {
		sent.skipped = append(sent.skipped, c.Plans...)
		return
	}
	inputs := slices.Concat(c.files(), slices.Collect(maps.Keys(c.sources)))
	for _, plan := range plans {
		answer := planning.NewAnswer(in, plan)
		for _, name := range c.Plans {
			path := numbered(name, *plan.Patterns)
			if err := e.checkOutputs(append(slices.Clone(sent.written), path), inputs); err != nil {
				sent.record(path, err)
				continue
			}
			sent.write(e, answer, []output{{path, planning.PlanFormats[extension(path)]}})
		}
	}
}

// numbered makes plan-9.html of plan.html.
func numbered(path string, setUps int64) string {
	ending := filepath.Ext(path)
	return strings.TrimSuffix(path, ending) + "-" + strconv.FormatInt(setUps, 10) + ending
}
