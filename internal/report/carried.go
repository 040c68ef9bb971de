package report

import (
	"encoding/json"
	"fmt"
	"io"

	"example.com/cutplan/bnp/cutting"
)

// Carried is a plan made period by period, with each period's offcuts in stock for the later ones.
type Carried struct {
	Job  cutting.Job  // with free rows for those offcuts after its own stock
	Plan cutting.Plan // only its status, its cuts and what it gives up count
}

// Add sets a plan with offcuts carried beside the other two.
//
// An offcut that is cut again was counted with the object that it came from. So it is no
// further object, and what it gives is waste no longer.
func (c *Comparison) Add(carried Carried) error {
	r, err := New(carried.Job, carried.Plan, c.ahead.opts)
	if err != nil {
		return err
	}
	c.carried = r
	if !HasCuts(r.plan) {
		return nil
	}
	var extent exact
	for _, s := range r.stock[len(c.ahead.job.Stock):] {
		c.recut += total(s.cut)
		extent = plus(extent, times(s.extent(), total(s.cut)))
	}
	var twice exact
	if r.job.Objective == cutting.Waste {
		twice = extent
	}
	r.costs.Objects -= c.recut
	for figure, less := range map[*cutting.Decimal]exact{
		&r.costs.Waste: extent, &r.costs.Cutting: twice, &r.costs.Objective: twice,
	} {
		if *figure, err = cutting.DecimalFromRat(minus(exactly(*figure), less).rat()); err != nil {
			return err
		}
	}
	return nil
}

func (c *Comparison) hasCarried() bool { return c.carried != nil && HasCuts(c.carried.plan) }

// carriedGain is what planning ahead saves against carrying offcuts. It may be negative.
func (c *Comparison) carriedGain() (gain exact, known bool) {
	if !HasCuts(c.ahead.plan) || !c.hasCarried() {
		return exact{}, false
	}
	return minus(exactly(c.carried.costs.Objective), exactly(c.ahead.costs.Objective)), true
}

func (c *Comparison) printCarriedGain(w io.Writer) {
	const procedure = "lot-for-lot with offcuts carried"
	switch gain, known := c.carriedGain(); {
	case c.carried == nil:
	case c.carried.plan.Status == cutting.Infeasible:
		fmt.Fprintln(w, capital(procedure), "cannot meet the demand.")
	case !c.hasCarried():
		fmt.Fprintln(w, capital(procedure), "stopped before finding a plan.")
	case !known:
		fmt.Fprintln(w, capital(procedure), "meets the demand.")
	case gain.Sign() < 0:
		fmt.Fprintf(w, "%s does better by %s, as the multiperiod plan cuts none of its own offcuts.\n",
			capital(procedure), c.ahead.show(c.ahead.score(minus(exact{}, gain))))
	default:
		fmt.Fprintf(w, "Gain over %s: %s%s\n",
			procedure, c.ahead.show(c.ahead.score(gain)), share(gain, exactly(c.carried.costs.Objective)))
	}
}

type carriedJSON struct {
	Status     cutting.Status `json:"status"`
	Objective  *json.Number   `json:"objective"`
	Gain       *json.Number   `json:"gain"`
	OffcutsCut int64          `json:"offcuts_cut"`
}

func (c *Comparison) carriedJSON() *carriedJSON {
	if c.carried == nil {
		return nil
	}
	out := &carriedJSON{Status: c.carried.plan.Status, OffcutsCut: c.recut}
	if c.hasCarried() {
		out.Objective = new(json.Number(c.carried.costs.Objective.String()))
	}
	if gain, known := c.carriedGain(); known {
		out.Gain = new(json.Number(gain.String()))
	}
	return out
}
