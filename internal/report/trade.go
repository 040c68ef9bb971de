package report

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/measure"
)

// Trade sets the plans of one job side by side, from the cheapest to the one with the fewest set-ups.
type Trade struct {
	*Report           // of the cheapest plan, or of why there is none
	plans   []*Report // none if there is no plan
}

// NewTrade takes the list that bnp.SetupTrade gives.
func NewTrade(job cutting.Job, plans []cutting.Plan, opts Options) (*Trade, error) {
	t := &Trade{}
	for _, plan := range plans {
		r, err := New(job, plan, opts)
		if err != nil {
			return nil, err
		}
		if t.Report == nil {
			t.Report = r
		}
		if HasCuts(plan) {
			t.plans = append(t.plans, r)
		}
	}
	return t, nil
}

// dearer is how much more plan n costs than the cheapest.
func (t *Trade) dearer(n int) exact {
	return minus(exactly(t.plans[n].costs.Objective), exactly(t.costs.Objective))
}

// price is what each set-up costs that plan n saves on the one before, rounded.
func (t *Trade) price(n int) exact {
	step := minus(t.dearer(n), t.dearer(n-1)).rat()
	saved := count(t.plans[n-1].setUps() - t.plans[n].setUps()).rat()
	_, places := t.plans[n].costs.Objective.Parts()
	return rounded(saved.Quo(step, saved), max(2, places))
}

func (t *Trade) table() table {
	list := table{name: "Set-ups against " + t.goal().meaning(), header: []string{
		"Set-ups", "Objective", "Above the cheapest", "Per set-up saved", capital(t.noun), "Waste", "Orders open",
	}}
	for n, r := range t.plans {
		var above, price cell
		if n > 0 {
			above, price = t.score(t.dearer(n)), t.score(t.price(n))
		}
		list.add(countCell(r.setUps()), t.score(exactly(r.costs.Objective)), above, price,
			countCell(r.costs.Objects), t.extentCell(exactly(r.costs.Waste)), countCell(r.order.mostOpen))
	}
	list.dropUnless(t.job.Objective != cutting.Waste || t.charges != nil, "Waste")
	return list
}

// findings say how far each line of the table can be trusted.
func (t *Trade) findings() []string {
	if t.plans == nil {
		return []string{t.verdict()}
	}
	rest := "No plan with fewer set-ups was found."
	if len(t.plans) > 1 {
		rest = "The other plans are the cheapest found with so few set-ups, and are not proven to be."
	}
	return []string{strings.TrimSpace("The cheapest plan. " + t.verdict() + " " + t.setUpVerdict()), rest}
}

// Text writes the table for a terminal.
func (t *Trade) Text(w io.Writer) error {
	out := bufio.NewWriter(w)
	if t.plans != nil {
		t.printRules(out)
		t.printTable(out, t.table())
	}
	for _, sentence := range t.findings() {
		fmt.Fprintln(out, sentence)
	}
	printCaveats(out, t.caveats())
	return out.Flush()
}

// CSV writes a row for each plan, and under them what holds for all.
func (t *Trade) CSV(w io.Writer) error {
	list := table{header: []string{"Set-ups", "Objective", "Above the cheapest", "Objects", "Waste", "Most orders open"}}
	for n, r := range t.plans {
		list.add(countCell(r.setUps()), numberCell(exactly(r.costs.Objective)), numberCell(t.dearer(n)),
			countCell(r.costs.Objects), lengthCell(exactly(r.costs.Waste)), countCell(r.order.mostOpen))
	}
	summary := table{header: []string{"Summary", "Value"}}
	summary.add(textCell("Job"), textCell(t.title()))
	summary.add(textCell("Objective counts"), textCell(t.goal().meaning()))
	summary.add(textCell("Bound"), numberCell(exactly(t.plan.Bound)))
	summary.add(textCell("Rules"), textCell(strings.Join(t.recordedRules(), "; ")))
	for _, c := range t.caveats() {
		summary.add(textCell(c.Name), textCell(c.Text))
	}
	return t.writeCSV(w, measure.Format{}.Number, list, summary)
}

type tradeJSON struct {
	Status   cutting.Status   `json:"status"`
	Bound    *cutting.Decimal `json:"bound,omitzero"`
	Reason   string           `json:"reason,omitzero"`
	Stopped  cutting.Stop     `json:"stopped,omitzero"`
	Warnings []string         `json:"warnings,omitempty"`
	Trade    []tradeRowJSON   `json:"trade"`
	Plans    []*PlanJSON      `json:"plans"`
}

type tradeRowJSON struct {
	SetUps     int64           `json:"setups"`
	Objective  cutting.Decimal `json:"objective"`
	Above      json.Number     `json:"above_cheapest"`
	Objects    int64           `json:"objects"`
	Waste      cutting.Decimal `json:"waste"`
	OpenOrders int64           `json:"open_orders"`
}

// JSON writes the table, and then each of its plans as solve would.
func (t *Trade) JSON(w io.Writer) error {
	out := tradeJSON{
		Status: t.plan.Status, Reason: t.plan.Reason, Stopped: t.plan.Stopped, Warnings: t.plan.Warnings,
		Trade: []tradeRowJSON{}, Plans: []*PlanJSON{},
	}
	if t.plan.Status != cutting.Infeasible {
		out.Bound = &t.plan.Bound
	}
	for n, r := range t.plans {
		plan, err := NewPlanJSON(r.job, r.plan, r.opts)
		if err != nil {
			return err
		}
		out.Plans = append(out.Plans, plan)
		out.Trade = append(out.Trade, tradeRowJSON{
			SetUps: r.setUps(), Objective: r.costs.Objective, Above: json.Number(t.dearer(n).String()),
			Objects: r.costs.Objects, Waste: r.costs.Waste, OpenOrders: r.order.mostOpen,
		})
	}
	return WriteJSON(w, out)
}
