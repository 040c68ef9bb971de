package report

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"

	"example.com/cutplan/bnp/cutting"
)

// Comparison sets a multiperiod plan beside the lot-for-lot plan of the same job.
type Comparison struct {
	ahead, lot *Report
	carried    *Report // nil unless it was added
	recut      int64   // how many of its own offcuts that plan cuts
}

// Compare works out a comparison. Either plan may have no cuts.
func Compare(job cutting.Job, multiperiod, lotForLot cutting.Plan, opts Options) (*Comparison, error) {
	ahead, err := New(job, multiperiod, opts)
	if err != nil {
		return nil, err
	}
	lot, err := New(job, lotForLot, opts)
	if err != nil {
		return nil, err
	}
	return &Comparison{ahead: ahead, lot: lot}, nil
}

// gain is what planning ahead saves, if there are two plans.
func (c *Comparison) gain() (gain exact, known bool) {
	if !HasCuts(c.ahead.plan) || !HasCuts(c.lot.plan) {
		return exact{}, false
	}
	return minus(exactly(c.lot.costs.Objective), exactly(c.ahead.costs.Objective)), true
}

// Text writes the two plans' figures side by side, the gain and what is cut early.
func (c *Comparison) Text(w io.Writer) error {
	out := bufio.NewWriter(w)
	if HasCuts(c.ahead.plan) {
		c.ahead.printTable(out, c.sideBySide())
		c.ahead.printTable(out, c.earlyTable())
		fmt.Fprint(out, "Multiperiod plan. ")
	}
	fmt.Fprintln(out, c.ahead.verdict())
	printCaveats(out, c.ahead.caveats())
	if c.ahead.plan.Status != cutting.Infeasible {
		c.printGain(out)
	}
	c.printCarriedGain(out)
	return out.Flush()
}

func (c *Comparison) printGain(w io.Writer) {
	switch c.lot.plan.Status {
	case cutting.Optimal:
	case cutting.Unknown:
		fmt.Fprintln(w, "Lot-for-lot stopped before finding a plan.")
	default:
		fmt.Fprintln(w, c.lot.verdict())
	}
	printCaveats(w, c.lot.stopped()) // its warnings are the other plan's
	switch gain, known := c.gain(); {
	case known:
		if len(c.ahead.cutEarly()) == 0 {
			fmt.Fprintln(w, "No", c.ahead.piece(), "is cut early.")
		}
		fmt.Fprintf(w, "Gain from planning ahead, in %s: %s%s\n",
			c.ahead.goal().name, c.ahead.show(c.ahead.score(gain)), share(gain, exactly(c.lot.costs.Objective)))
	case HasCuts(c.ahead.plan) && c.lot.plan.Status == cutting.Infeasible && !c.hasCarried():
		fmt.Fprintln(w, "Only planning ahead meets the demand.")
	}
}

func (c *Comparison) sideBySide() table {
	w := &c.ahead.wording
	t := table{name: w.title() + ": " + w.goal().meaning(), header: []string{
		"", "Multiperiod", "Lot-for-lot", "Saved", "Offcuts carried",
	}}
	var carriedStatus cell
	if c.hasCarried() {
		carriedStatus = textCell(string(c.carried.plan.Status))
	}
	t.add(textCell("Status"), textCell(string(c.ahead.plan.Status)), textCell(string(c.lot.plan.Status)), cell{}, carriedStatus)
	add := func(name string, as func(exact) cell, figure func(*Report) exact) {
		ahead := figure(c.ahead)
		var lot, saved, carried cell
		if HasCuts(c.lot.plan) {
			lot, saved = as(figure(c.lot)), as(minus(figure(c.lot), ahead))
		}
		if c.hasCarried() {
			carried = as(figure(c.carried))
		}
		t.add(textCell(name), as(ahead), lot, saved, carried)
	}
	add(capital(w.noun)+" cut", numberCell, func(r *Report) exact { return count(r.costs.Objects) })
	add("Set-ups", numberCell, func(r *Report) exact { return count(r.setUps()) })
	if w.allowsExtra() {
		add("Extra "+w.pieces(), numberCell, func(r *Report) exact { return count(r.extra) })
	}
	if c.ahead.shortfall != nil || c.lot.shortfall != nil || c.hasCarried() && c.carried.shortfall != nil {
		add(capital(w.pieces())+" late", numberCell, func(r *Report) exact { return count(r.late) })
		add(capital(w.pieces())+" left out", numberCell, func(r *Report) exact { return count(r.unmet) })
	}
	add("Waste", w.extentCell, func(r *Report) exact { return exactly(r.costs.Waste) })
	if w.job.Objective == cutting.Cost || w.job.Objective == cutting.NewStock {
		add(capital(w.cuttingGoal().name), w.score, func(r *Report) exact { return exactly(r.costs.Cutting) })
	}
	for _, charge := range w.charges {
		add(capital(charge.name), w.score, func(r *Report) exact { return exactly(charge.of(r.costs)) })
	}
	add("Objective", w.score, func(r *Report) exact { return exactly(r.costs.Objective) })
	if w.rounds(w.score(count(0))) {
		add("Objective in "+w.extentUnit(), numberCell, func(r *Report) exact { return exactly(r.costs.Objective) })
	}
	if c.ahead.plan.Status != cutting.Optimal {
		t.add(textCell("Lower bound"), w.score(exactly(c.ahead.plan.Bound)), cell{}, cell{}, cell{})
	}
	t.dropUnless(HasCuts(c.lot.plan), "Saved")
	t.dropUnless(c.hasCarried(), "Offcuts carried")
	return t
}

func (c *Comparison) earlyTable() table {
	t := table{name: "Cut early", header: []string{
		capital(c.ahead.piece()), "Quantity", "Cut in period", "Due in period",
	}}
	for _, e := range c.ahead.cutEarly() {
		due := "extra"
		if e.due != nil {
			due = e.due.short()
		}
		t.add(textCell(c.ahead.describeItem(e.item)), countCell(e.count), textCell(e.cut.short()), textCell(due))
	}
	return t
}

type comparisonJSON struct {
	Gain        *json.Number `json:"gain"`
	GainPercent *json.Number `json:"gain_percent"`
	Warnings    []string     `json:"warnings,omitempty"`
	CutEarly    []earlyJSON  `json:"cut_early"`
	Multiperiod *PlanJSON    `json:"multiperiod"`
	LotForLot   *PlanJSON    `json:"lot_for_lot"`
	Carried     *carriedJSON `json:"offcuts_carried,omitzero"`
}

type earlyJSON struct {
	Item   string `json:"item"`
	Label  string `json:"label,omitzero"`
	Count  int64  `json:"count"`
	Period int    `json:"period"`
	Due    *int   `json:"due"`
}

// JSON writes both plans, the gain and what is cut early. A gain without two
// plans, and a percentage of a zero baseline, are null.
func (c *Comparison) JSON(w io.Writer) (err error) {
	out := comparisonJSON{Warnings: c.ahead.plan.Warnings, CutEarly: []earlyJSON{}, Carried: c.carriedJSON()}
	if out.Multiperiod, err = NewPlanJSON(c.ahead.job, c.ahead.plan, c.ahead.opts); err != nil {
		return err
	}
	if out.LotForLot, err = NewPlanJSON(c.lot.job, c.lot.plan, c.lot.opts); err != nil {
		return err
	}
	if gain, known := c.gain(); known {
		out.Gain = new(json.Number(gain.String()))
		if baseline := c.lot.costs.Objective; baseline.Sign() > 0 {
			out.GainPercent = new(json.Number(percent(gain, exactly(baseline)).String()))
		}
	}
	for _, e := range c.ahead.cutEarly() {
		entry := earlyJSON{Item: e.item.def.Name, Label: e.item.def.Label, Count: e.count, Period: e.cut.number}
		if e.due != nil {
			entry.Due = &e.due.number
		}
		out.CutEarly = append(out.CutEarly, entry)
	}
	return WriteJSON(w, out)
}
