package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/outfile"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/planning"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/cmd/cutplan/internal/table"
	"example.com/cutplan/internal/report"
)

type advanceCmd struct {
	Periods    positive        `default:"1" placeholder:"N" help:"How many periods have been cut as planned (default 1)."`
	Out        string          `group:"Output" short:"o" placeholder:"NEXT" help:"Write what remains as .json; or, from tables, as .xlsx or .csv. The stock of next.csv is next-stock.csv. By default, JSON goes to standard output."`
	JSON       bool            `group:"Output" help:"Print the job that remains on standard output even with --out."`
	MinOffcut  string          `group:"Output" placeholder:"LENGTH" help:"Put the leftovers of this length or more into stock. For sheets, a size such as 300x200."`
	CSVDialect *report.Dialect `group:"Output" name:"csv-dialect" enum:"comma,semicolon" placeholder:"NAME" help:"How to write .csv files: comma or semicolon (default: as the cut list is)."`
	jobFlags
	Plan string `arg:"" help:"A JSON plan; - for standard input."`
}

func (c *advanceCmd) run(e *env) error {
	paths, err := c.paths()
	if err != nil {
		return err
	}
	if err := e.checkOutputs(paths, append(c.files(), c.Plan)); err != nil {
		return err
	}
	in, err := c.loadKeeping(e, c.MinOffcut)
	if err != nil {
		return err
	}
	if c.writesTables() && in.Rows == nil {
		return usagef("--out %s: only a job from tables can be written as tables; name a .json file", c.Out)
	}
	plan, err := c.readPlan(e, c.Plan)
	if err != nil {
		return err
	}
	c.suit(e, &in, plan, c.MinOffcut, cutting.Verify)
	step := table.Step{Job: in.Job, Plan: plan, Periods: int(c.Periods)}
	if periods := in.Job.Periods(); step.Periods > periods {
		return usagef("--periods %d: the job has only %s", step.Periods, reading.Plural(int64(periods), "period"))
	}
	if step.Next, err = cutting.Advance(in.Job, step.Plan, in.Kept(step.Periods)); err != nil {
		return err
	}
	e.warn(c.losses(in, step))
	e.insist()

	// A signal lets the files be finished, so that the orders never go without their stock.
	_, release := e.interruptible()
	defer release()
	for n, content := range c.contents(in, step)[:len(paths)] {
		if err := outfile.Write(paths[n], content); err != nil {
			return err
		}
		e.hasWritten = true
	}
	c.tell(e, step, paths)
	if c.JSON || paths == nil {
		return report.WriteJSON(e.stdout, step.Next)
	}
	return nil
}

func (c *advanceCmd) writesTables() bool {
	return extension(c.Out) == ".csv" || extension(c.Out) == ".xlsx"
}

// paths lists the files to write.
func (c *advanceCmd) paths() ([]string, error) {
	switch {
	case c.Out == "" || c.Out == "-":
		return nil, nil
	case extension(c.Out) == ".csv":
		return []string{c.Out, table.StockBeside(c.Out)}, nil
	case extension(c.Out) == ".xlsx" || extension(c.Out) == ".json":
		return []string{c.Out}, nil
	}
	return nil, usagef("--out %s: the name must end in one of .csv .json .xlsx", c.Out)
}

type content = func(io.Writer) error

// contents has a writer for each of the paths.
func (c *advanceCmd) contents(in planning.Input, step table.Step) []content {
	if !c.writesTables() {
		return []content{func(w io.Writer) error { return report.WriteJSON(w, step.Next) }}
	}
	orders, stock := in.Rows.Remaining(step)
	if extension(c.Out) == ".xlsx" {
		return []content{func(w io.Writer) error { return table.WriteXLSX(w, orders, stock) }}
	}
	semicolons := in.Semicolons
	if c.CSVDialect != nil {
		semicolons = *c.CSVDialect == report.Semicolon
	}
	return []content{
		func(w io.Writer) error { return table.WriteCSV(w, orders, semicolons) },
		func(w io.Writer) error { return table.WriteCSV(w, stock, semicolons) },
	}
}

// losses words what the next job no longer has. The pieces given up are all named, as no file keeps them.
func (c *advanceCmd) losses(in planning.Input, step table.Step) (warnings []string) {
	var givenUp []string
	for _, unmet := range step.Plan.Unmet {
		if unmet.Period <= step.Periods {
			givenUp = append(givenUp, fmt.Sprintf("%d × %s due in %s",
				unmet.Count, cells.Quote(unmet.Item), periodName(step.Job, unmet.Period)))
		}
	}
	if givenUp != nil {
		warnings = append(warnings, "the plan gave up these pieces, so they are not in the next job; "+
			"add them again if they are still wanted: "+strings.Join(givenUp, ", "))
	}
	if off := in.Rows.SwitchedOff(); off > 0 && c.writesTables() {
		warnings = append(warnings, "the next tables leave out the "+reading.Plural(int64(off), "row")+
			" switched off; add any that is only on hold")
	}
	if in.View.Amounts != nil {
		warnings = append(warnings, "the next job counts pieces, and no longer the weights or running lengths ordered")
	}
	if in.View.Under != nil {
		warnings = append(warnings, "the next job orders the least that each tolerance accepts, and allows the rest as extra")
	}
	return warnings
}

func periodName(job cutting.Job, number int) string {
	if number > len(job.PeriodLabels) {
		return fmt.Sprint("period ", number)
	}
	return job.PeriodLabels[number-1]
}

// tell says how things stand, and what the next solve needs.
func (c *advanceCmd) tell(e *env, step table.Step, paths []string) {
	var open, inStore, offcuts int64
	for _, item := range step.Next.Items {
		var due int64
		for _, n := range item.Demand {
			due += n
		}
		open += max(0, due-item.InStore)
		inStore += item.InStore
	}
	for _, s := range step.Next.Stock[len(step.Job.Stock):] {
		offcuts += s.Supply[0]
	}
	e.note("After %s: %s still to cut, %d cut early and in store, %s kept.", periodName(step.Job, step.Periods),
		reading.Plural(open, "piece"), inStore, reading.Plural(offcuts, "new offcut"))
	minOffcut := cmp.Or(c.MinOffcut, c.minOffcut)
	if minOffcut == "" {
		e.note("To keep the leftovers as stock, give --min-offcut.")
	}
	if paths != nil {
		e.note("Wrote %s.", strings.Join(paths, ", "))
	}
	if !c.writesTables() || open == 0 {
		return
	}
	line := "cutplan solve " + c.Out
	for _, setting := range (planning.Savable{Rules: c.Rules, MinOffcut: minOffcut}).Lasting() {
		line += phrase.Of(" %s", setting).String()
	}
	e.note("The tables hold the orders and the stock, but not the shop's rules. Next: %s", line)
	byPeriod := func(r cutting.Resource) bool { return len(r.Capacity) > 1 }
	if len(step.Job.Capacity) > 1 || slices.ContainsFunc(step.Job.Resources, byPeriod) {
		e.note("A list in --capacity or --saw-minutes must then start with the new first period.")
	}
}
