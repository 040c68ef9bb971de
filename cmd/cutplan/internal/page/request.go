package page

import (
	"context"
	"fmt"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/report"
)

// Request is a message from the page's script. Each Op reads only the fields that Answer passes on.
type Request struct {
	Op      string `json:"op"`
	Form    Form   `json:"form"`
	Layouts string `json:"layouts"`

	Source Source `json:"source"`
	Side   string `json:"side"`
	Stored string `json:"stored"`

	Number int    `json:"number"` // of a grid or a source
	Column int    `json:"column"`
	Flag   string `json:"flag"`

	Plan    string         `json:"plan"`
	Stopped cutting.Stop   `json:"stopped"`
	Planned Form           `json:"planned"`
	Periods int            `json:"periods"`
	Name    string         `json:"name"`
	Dialect report.Dialect `json:"dialect"`
	Job     JobFile        `json:"job"`
}

// Reply answers a Request, in the field of its Op or with an error. News may come before it.
type Reply struct {
	News  *News  `json:"news,omitempty"`
	Error string `json:"error,omitempty"`

	View     View     `json:"read,omitzero"`
	Changes  []Change `json:"assign,omitempty"`
	Layouts  string   `json:"forget,omitempty"`
	Taken    Taken    `json:"take,omitzero"`
	Appended Source   `json:"append,omitzero"`
	Migrated Form     `json:"migrate,omitzero"`
	Found    Found    `json:"solve,omitzero"`
	Result   Result   `json:"show,omitzero"`
	Saving   Saving   `json:"compare,omitzero"`
	Trade    Trade    `json:"trade,omitzero"`
	Advanced Advanced `json:"advance,omitzero"`
	File     []byte   `json:"file,omitempty"`
	Saved    []byte   `json:"save,omitempty"`
}

// Answer carries out a request. A search ends with the context.
func Answer(ctx context.Context, r Request, tell func(News)) (reply Reply) {
	var err error
	switch r.Op {
	case "read":
		reply.View = Read(r.Form, r.Layouts)
	case "assign":
		reply.Changes = Assign(r.Form, r.Number, r.Column, r.Flag)
	case "forget":
		reply.Layouts = Forget(r.Form, r.Number, r.Layouts)
	case "take":
		reply.Taken, err = Take(r.Source, r.Side, r.Layouts)
	case "append":
		reply.Appended, err = Append(r.Form, r.Source)
	case "migrate":
		reply.Migrated, err = Migrate(r.Stored)
	case "solve":
		reply.Found, err = Solve(ctx, r.Form, r.Plan, tell)
	case "show":
		reply.Result, err = Show(r.Form, r.Plan, r.Stopped)
	case "compare":
		reply.Saving, err = Compare(ctx, r.Form, r.Plan)
	case "trade":
		reply.Trade, err = FewerSetUps(ctx, r.Form, r.Plan)
	case "advance":
		reply.Advanced, err = Advance(r.Form, r.Planned, r.Plan, r.Periods)
	case "file":
		reply.File, err = File(r.Form, r.Plan, r.Stopped, r.Name, r.Dialect)
	case "save":
		reply.Saved, err = r.Job.Bytes()
	default:
		err = fmt.Errorf("there is no request %q", r.Op)
	}
	if err != nil {
		return Reply{Error: explain(err)}
	}
	return reply
}
