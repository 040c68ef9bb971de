package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/internal/plain"
	"example.com/cutplan/internal/report"
)

// event is one line of standard error under --events.
type event struct {
	Event string `json:"event"` // progress, note, warning, error or question
	Text  string `json:"text,omitzero"`

	Objective *cutting.Decimal `json:"objective,omitzero"`
	Bound     *cutting.Decimal `json:"bound,omitzero"`
	Search    string           `json:"search,omitzero"` // where a command makes two

	File    string       `json:"file,omitzero"`
	Sheet   string       `json:"sheet,omitzero"`
	Row     int          `json:"row,omitzero"`
	Column  string       `json:"column,omitzero"`
	Choices []choiceJSON `json:"choices,omitempty"`
}

type choiceJSON struct {
	Text string   `json:"text"`
	Args []string `json:"args"`
}

// wantsEvents looks for the flag before the command line is parsed, so that a fault in that is an event too.
func wantsEvents(args []string) bool {
	if end := slices.Index(args, "--"); end >= 0 {
		args = args[:end]
	}
	return slices.Contains(args, "--events")
}

// emit writes an event in one piece, as a search may be writing its own.
func (e *env) emit(what event) {
	line, _ := json.Marshal(what) // it holds only texts and decimals
	fmt.Fprint(e.stderr, string(line)+"\n")
}

// failure is an error as an event: a question, if flags can settle it.
func failure(err error) event {
	what := event{Event: "error", Text: plain.Line(err.Error())}
	fault, ok := errors.AsType[*reading.Error](err)
	if !ok {
		return what
	}
	if at := fault.Place; at.Sheet != nil {
		what.File, what.Sheet, what.Row = at.Sheet.File, at.Sheet.Name, at.Row
		if at.Column != reading.NoColumn {
			what.Column = cells.Letter(at.Column)
		}
	}
	if fault.IsQuestion() {
		what.Event, what.Text = "question", plain.Line(fault.Place.Text.String()+": "+fault.Problem.String())
		for _, c := range fault.Choices {
			what.Choices = append(what.Choices, choiceJSON{plain.Line(c.Answer), c.Args()})
		}
	}
	return what
}

// startProgress tells of a search's plan and bound whenever they have changed, from a
// goroutine of its own as a live line does.
func (e *env) startProgress(title string) *liveLine {
	l := &liveLine{quit: make(chan struct{}), done: make(chan struct{})}
	var told *cutting.Plan
	tell := func() {
		plan := l.plan.Load()
		if plan == nil || told != nil && sameProgress(plan, told) {
			return
		}
		what := event{Event: "progress", Search: strings.TrimSpace(title)}
		if report.HasCuts(*plan) {
			what.Objective = &plan.Objective
		}
		if plan.Status != cutting.Infeasible {
			what.Bound = &plan.Bound
		}
		told = plan
		e.emit(what)
	}
	go func() {
		defer close(l.done)
		for tick := time.Tick(redrawEvery); ; {
			select {
			case <-tick:
				tell()
			case <-l.quit:
				tell()
				return
			}
		}
	}()
	return l
}

func sameProgress(a, b *cutting.Plan) bool {
	return a.Objective == b.Objective && a.Bound == b.Bound && a.Status == b.Status
}
