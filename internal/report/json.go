package report

import (
	"encoding/json"
	"io"
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/plain"
)

// PlanJSON is a plan as cutting.ReadPlan reads it, with what a script needs to
// show it without the job.
type PlanJSON struct {
	Status        cutting.Status   `json:"status"`
	Mode          string           `json:"mode,omitzero"`
	Stages        stagesJSON       `json:"stages,omitzero"`
	Objective     *cutting.Decimal `json:"objective,omitzero"`
	Bound         *cutting.Decimal `json:"bound,omitzero"`
	Patterns      *int64           `json:"patterns,omitzero"`
	PatternsBound *int64           `json:"patterns_bound,omitzero"`
	Reason        string           `json:"reason,omitzero"`
	Stopped       cutting.Stop     `json:"stopped,omitzero"`
	Warnings      []string         `json:"warnings,omitempty"`
	Unit          string           `json:"unit,omitzero"`
	PeriodLabels  []string         `json:"period_labels,omitempty"`
	Costs         *CostsJSON       `json:"costs,omitzero"`
	SetUps        *int64           `json:"setups,omitzero"`
	OpenOrders    int64            `json:"open_orders,omitzero"`
	KnifeMoves    int64            `json:"knife_moves,omitzero"`
	Orders        []deliveredJSON  `json:"orders,omitempty"`
	Unmet         []cutting.Unmet  `json:"unmet,omitempty"`
	Late          []lateJSON       `json:"late,omitempty"`
	Cuts          []cutJSON        `json:"cuts"`
	Offcuts       []offcutJSON     `json:"offcuts,omitzero"`
	Tapes         []tapeJSON       `json:"tapes,omitempty"`
	Stats         *StatsJSON       `json:"stats,omitzero"`
}

// stagesJSON is written as in a job.
type stagesJSON int

func (s stagesJSON) MarshalJSON() ([]byte, error) {
	if s == cutting.AnyStages {
		return json.Marshal("any")
	}
	return json.Marshal(int(s))
}

// CostsJSON is the parts of an objective.
type CostsJSON struct {
	Cutting       cutting.Decimal `json:"cutting"`
	ItemHolding   cutting.Decimal `json:"item_holding"`
	ObjectHolding cutting.Decimal `json:"object_holding"`
	Lateness      cutting.Decimal `json:"lateness,omitzero"`
	GivingUp      cutting.Decimal `json:"giving_up,omitzero"`
	SetUps        cutting.Decimal `json:"setups,omitzero"`
	Waste         cutting.Decimal `json:"waste"`
	Objects       int64           `json:"objects"`
}

// StatsJSON measures a search.
type StatsJSON struct {
	Seconds float64 `json:"seconds"`
	Nodes   int64   `json:"nodes"`
}

type cutJSON struct {
	Period int             `json:"period"`
	Stock  string          `json:"stock"`
	Label  string          `json:"label,omitzero"`
	Length cutting.Decimal `json:"length"`
	Width  cutting.Decimal `json:"width,omitzero"`
	Count  int64           `json:"count"`
	Pieces []pieceJSON     `json:"pieces"`

	FirstCut cutting.Direction `json:"first_cut,omitzero"`
	Strips   []cutting.Strip   `json:"strips,omitempty"`

	SawCuts   json.Number `json:"saw_cuts,omitzero"`   // of one sheet
	SawLength json.Number `json:"saw_length,omitzero"` // of those cuts
}

type pieceJSON struct {
	Item   string          `json:"item"`
	Label  string          `json:"label,omitzero"`
	Length cutting.Decimal `json:"length"`
	Width  cutting.Decimal `json:"width,omitzero"`
	Count  int64           `json:"count"`

	Notes   []cutting.Note   `json:"notes,omitempty"`
	Banding *cutting.Banding `json:"banding,omitzero"`
}

type lateJSON struct {
	Item   string `json:"item"`
	Count  int64  `json:"count"`
	Due    int    `json:"due"`
	Period int    `json:"period"` // in which they are cut
}

type offcutJSON struct {
	Length   json.Number `json:"length"`
	Width    json.Number `json:"width,omitzero"`
	Material string      `json:"material,omitzero"`
	Count    int64       `json:"count"`
}

// NewCostsJSON converts costs for output.
func NewCostsJSON(c cutting.Costs) *CostsJSON {
	return &CostsJSON{c.Cutting, c.ItemHolding, c.ObjectHolding, c.Lateness, c.GivingUp, c.SetUps, c.Waste, c.Objects}
}

// NewPlanJSON converts a plan for output. It is much cheaper than New, which
// it needs only for sheets, the offcuts and the late pieces.
func NewPlanJSON(job cutting.Job, plan cutting.Plan, opts Options) (*PlanJSON, error) {
	out := &PlanJSON{
		Status: plan.Status, Mode: plan.Mode, Reason: plan.Reason, Stopped: plan.Stopped, Warnings: plan.Warnings,
		Patterns: plan.Patterns, PatternsBound: plan.PatternsBound, Stages: stagesJSON(stagesOf(job, plan)),
		Unit: job.Unit, PeriodLabels: job.PeriodLabels, Cuts: []cutJSON{},
	}
	if plan.Status != cutting.Infeasible {
		out.Bound = &plan.Bound
	}
	if !HasCuts(plan) {
		return out, nil
	}
	w, err := newWording(job, opts)
	if err != nil {
		return nil, err
	}
	if !w.sheets && !w.sorts {
		costs, err := cutting.EvaluatePlan(w.job, plan)
		if err != nil {
			return nil, err
		}
		if costs.OwedSize.Sign() == 0 { // then nothing needs the whole report
			out.fill(&w, plan, costs, orderCuts(&w.job, plan.Cuts))
			return out, nil
		}
	}
	r, err := New(job, plan, opts)
	if err != nil {
		return nil, err
	}
	out.fill(&w, plan, r.costs, r.order)
	out.SetUps = new(r.setUps())
	out.Offcuts, out.Late, out.Tapes = r.offcutsJSON(), r.lateJSON(), r.tapesJSON()
	for n, p := range r.asPlanned {
		if p.layout != nil {
			out.Cuts[n].SawCuts = json.Number(count(p.layout.cuts).String())
			out.Cuts[n].SawLength = json.Number(p.layout.cutLength.String())
		}
	}
	return out, nil
}

// fill adds what every valid plan has. The cuts of bars are listed in the order to cut them.
func (out *PlanJSON) fill(w *wording, plan cutting.Plan, costs cutting.Costs, order cutOrder) {
	cuts := plan.Cuts
	if !w.sheets {
		cuts = make([]cutting.Cut, 0, len(cuts))
		for _, n := range slices.Concat(order.setUps...) {
			cuts = append(cuts, plan.Cuts[n])
		}
	}
	out.Objective, out.Costs = &plan.Objective, NewCostsJSON(costs)
	out.Cuts, out.Unmet, out.Orders = labelCuts(w.job, cuts), plan.Unmet, w.deliveredJSON(plan)
	out.SetUps, out.OpenOrders, out.KnifeMoves = new(int64(len(order.setUps))), order.mostOpen, order.knifeMoves
}

func (r *Report) offcutsJSON() []offcutJSON {
	if !r.sortsOffcuts() {
		return nil
	}
	list := []offcutJSON{}
	for _, o := range gather(r.offcuts) {
		entry := offcutJSON{Length: json.Number(o.length.String()), Material: o.material, Count: o.count}
		if r.sheets {
			entry.Width = json.Number(o.width.String())
		}
		list = append(list, entry)
	}
	return list
}

func (r *Report) lateJSON() (list []lateJSON) {
	for _, d := range r.shortfall {
		if d.late() {
			list = append(list, lateJSON{d.item.def.Name, d.count, d.due.number, d.cut.number})
		}
	}
	return list
}

// JSON writes the plan as [PlanJSON].
func (r *Report) JSON(w io.Writer) error {
	plan, err := NewPlanJSON(r.job, r.plan, r.opts)
	if err != nil {
		return err
	}
	return WriteJSON(w, plan)
}

func labelCuts(job cutting.Job, cuts []cutting.Cut) []cutJSON {
	stock := make(map[string]*cutting.Stock, len(job.Stock))
	for k, s := range job.Stock {
		stock[s.Name] = &job.Stock[k]
	}
	items := make(map[string]*cutting.Item, len(job.Items))
	for i, it := range job.Items {
		items[it.Name] = &job.Items[i]
	}
	out := make([]cutJSON, len(cuts))
	for n, cut := range cuts {
		s := stock[cut.Stock]
		out[n] = cutJSON{
			Period: cut.Period, Stock: cut.Stock, Label: s.Label, Length: s.Length, Width: s.Width, Count: cut.Count,
			Pieces: make([]pieceJSON, len(cut.Pieces)), FirstCut: cut.FirstCut, Strips: cut.Strips,
		}
		for m, piece := range cut.Pieces {
			it := items[piece.Item]
			out[n].Pieces[m] = pieceJSON{piece.Item, it.Label, it.Length, it.Width, piece.Count, it.Notes, it.Banding}
		}
	}
	return out
}

// WriteJSON writes an object with one field to a line, and one row to a line
// in its lists of objects.
func WriteJSON[T any](w io.Writer, value T) error {
	compact, err := json.Marshal(value)
	if err != nil {
		return err
	}
	_, err = w.Write(plain.JSON(spread(compact)))
	return err
}

// spread lays out compact JSON. An object is opened over several lines if it is
// outermost or holds no place in a list; a list is, if it holds objects and its
// parent is open. Everything else stays on one line.
func spread(compact []byte) []byte {
	type level struct{ open, list bool }
	stack := []level{{open: true}}
	out := make([]byte, 0, len(compact)*5/4)
	newline := func() {
		out = append(out, '\n')
		for range len(stack) - 1 {
			out = append(out, "  "...)
		}
	}
	for at := 0; at < len(compact); at++ {
		c, top := compact[at], stack[len(stack)-1]
		if c == '}' || c == ']' {
			stack = stack[:len(stack)-1]
			if top.open {
				newline()
			}
		}
		out = append(out, c)
		switch {
		case c == '"':
			end := closingQuote(compact, at)
			out, at = append(out, compact[at+1:end+1]...), end
		case c == '{' || c == '[':
			open := top.open && (c == '{' && !top.list || c == '[' && compact[at+1] == '{')
			stack = append(stack, level{open, c == '['})
			if open {
				newline()
			}
		case c == ',' && top.open:
			newline()
		case c == ',' || c == ':':
			out = append(out, ' ')
		}
	}
	return append(out, '\n')
}

func closingQuote(text []byte, at int) int {
	for at++; text[at] != '"'; at++ {
		if text[at] == '\\' {
			at++
		}
	}
	return at
}
