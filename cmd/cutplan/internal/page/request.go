package page

import (
	"context"
	"fmt"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/report"
)

// Request is a message from the page's script.
type Request struct {
	Op   string `json:"op"`
	Form Form   `json:"form"`

	Grid   int    `json:"grid"` // to assign
	Column int    `json:"column"`
	Flag   string `json:"flag"`

	Plan    string         `json:"plan"` // to show, compare or write
	Stopped cutting.Stop   `json:"stopped"`
	Name    string         `json:"name"`
	Dialect report.Dialect `json:"dialect"`
}

// Reply answers a Request, in the field of its Op or with an error. News may come before it.
type Reply struct {
	News  *News  `json:"news,omitempty"`
	Error string `json:"error,omitempty"`

	View   View     `json:"read,omitzero"`
	Change Settings `json:"assign,omitempty"`
	Found  Found    `json:"solve,omitzero"`
	Result Result   `json:"show,omitzero"`
	Saving Saving   `json:"compare,omitzero"`
	File   []byte   `json:"file,omitempty"`
}

// Answer carries out a request. A search ends with the context.
func Answer(ctx context.Context, r Request, tell func(News)) (reply Reply) {
	var err error
	switch r.Op {
	case "read":
		reply.View = Read(r.Form)
	case "assign":
		reply.Change = Assign(r.Form, r.Grid, r.Column, r.Flag)
	case "solve":
		reply.Found, err = Solve(ctx, r.Form, tell)
	case "show":
		reply.Result, err = Show(r.Form, r.Plan, r.Stopped)
	case "compare":
		reply.Saving, err = Compare(ctx, r.Form, r.Plan)
	case "file":
		reply.File, err = File(r.Form, r.Plan, r.Stopped, r.Name, r.Dialect)
	default:
		err = fmt.Errorf("there is no request %q", r.Op)
	}
	if err != nil {
		return Reply{Error: explain(err)}
	}
	return reply
}
