package main

import (
	"io"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/report"
)

// jobDestination is the output of a command that writes a JSON job.
type jobDestination struct {
	destination
	JSON bool `help:"Print the job on standard output even with --out."`
}

func (d jobDestination) writeJob(e *env, job cutting.Job) error {
	content := func(w io.Writer) error { return report.WriteJSON(w, job) }
	if err := d.write(e, content); err != nil || d.isStdout() || !d.JSON {
		return err
	}
	return content(e.stdout)
}

type convertCmd struct {
	jobDestination
	jobFlags
}

func (c *convertCmd) run(e *env) error {
	if err := c.check(e, c.files()); err != nil {
		return err
	}
	in, err := c.load(e)
	if err != nil {
		return err
	}
	e.insist()
	if in.View.Amounts != nil {
		e.note("A JSON job counts pieces: the weights and running lengths ordered are lost, and its plans will not show them.")
	}
	return c.writeJob(e, in.Job)
}
