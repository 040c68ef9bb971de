package main

import (
	"errors"
	"io"

	"example.com/cutplan/bnp"
)

type exportCmd struct {
	destination
	jobFlags
}

func (c *exportCmd) run(e *env) error {
	if err := c.check(e, c.files()); err != nil {
		return err
	}
	in, err := c.load(e)
	if err != nil {
		return err
	}
	e.insist()
	if err := needTwoStages("export", in.Job); err != nil {
		return err
	}
	ctx, release := e.interruptible()
	defer release()
	err = c.write(e, func(w io.Writer) error { return bnp.Export(ctx, w, in.Job) })
	if err != nil && ctx.Err() != nil {
		return errors.New("interrupted before the model was complete")
	}
	return err
}
