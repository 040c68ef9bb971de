package prove

import (
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/wide"
)

// Rows are the rows that a model's nodes branch on. A domain tells rows apart by
// address, so all workers share one set.
type Rows struct {
	aggregates []aggregate
	growths    [][]*master.Row // by period and line that is cut, where cutting early is dear
}

// aggregate is a weighted sum of one period's tallies that the cost follows
// closely, while the relaxation hardly cares how the sum is made up: the price
// of all objects, the room of those cut so far, or the size of the pieces.
type aggregate struct {
	row     *master.Row
	weights []int64
	period  int
	factor  int64 // cost per unit of the total, if the weights are the costs
}

// NewRows builds the rows of a model.
func NewRows(m *model.Model) *Rows {
	rows := new(Rows)
	last := m.Periods - 1
	objects := func(t int, weight func(j int) int64) (terms []model.Term) {
		for k := range m.Objects() {
			if j := m.ObjectTally(k, t); m.Upper[j] > 0 {
				terms = append(terms, model.Term{Tally: j, Coef: weight(j)})
			}
		}
		return terms
	}
	free := func(t model.Term) bool { return m.Flat().Stock[m.LineOf(t.Tally)-m.FirstObject()].Free }
	prices := objects(last, func(j int) int64 { return m.Cost[j] })
	factor := rows.add(last, slices.DeleteFunc(prices, free))
	if factor > 0 {
		rows.aggregates[0].factor = factor
	}
	for t := range last {
		if m.DearAfter(t) {
			var pieces []model.Term
			for i, item := range m.Flat().Items {
				pieces = append(pieces, model.Term{Tally: m.Tally(i, t), Coef: item.Size})
			}
			rows.add(t, objects(t, m.Length))
			rows.add(t, pieces)
		}
	}
	if m.Dear() {
		rows.growths = growthRows(m)
	}
	return rows
}

// add makes an aggregate of terms that are all positive, and returns their common
// factor, or else 0.
func (r *Rows) add(period int, terms []model.Term) (factor int64) {
	if len(terms) == 0 || slices.ContainsFunc(terms, func(t model.Term) bool { return t.Coef <= 0 }) {
		return 0
	}
	for _, term := range terms {
		factor = wide.GCD(factor, term.Coef)
	}
	a := aggregate{period: period}
	for n := range terms {
		terms[n].Coef /= factor
		a.weights = append(a.weights, terms[n].Coef)
	}
	a.row = master.TallyRow(terms)
	r.aggregates = append(r.aggregates, a)
	return factor
}

func growthRows(m *model.Model) [][]*master.Row {
	rows := make([][]*master.Row, m.Periods)
	for j := range m.CutTallies() {
		t := m.PeriodOf(j)
		rows[t] = append(rows[t], master.TallyRow(m.GrowthTerms(j)))
	}
	return rows
}

// base is the cost apart from the aggregate's, if the domain fixes it.
func (a *aggregate) base(m *model.Model, d *master.Domain) (cost int64, fixed bool) {
	if a.factor == 0 {
		return 0, false
	}
	least, most := d.Cost(m)
	for _, t := range a.row.Terms {
		least -= a.factor * t.Coef * d.Lower[t.Tally]
		most -= a.factor * t.Coef * d.Upper[t.Tally]
	}
	return least, least == most
}

// CountsDecide reports whether a domain's cost depends only on how many objects
// of each type are cut in all.
func (r *Rows) CountsDecide(m *model.Model, d *master.Domain) bool {
	if len(r.aggregates) == 0 {
		return false
	}
	_, fixed := r.aggregates[0].base(m, d)
	return fixed
}

// matters reports whether the relaxation stays so near to wasting nothing and
// holding nothing that the aggregate's totals decide the cost.
func (a *aggregate) matters(r *Relaxation) bool {
	m := r.Model
	if a.factor > 0 && !r.Dear {
		return true
	}
	if m.Sheets != nil { // no sheet is filled so exactly
		return a.factor > 0
	}
	var held, waste float64
	for i, item := range m.Items {
		j := m.ItemTally(i, a.period)
		held += float64(item.Size) * (r.Master.Tallies()[j] - float64(m.Due[j]))
	}
	for _, u := range r.Master.Support() {
		if u.Period == a.period {
			waste += u.Count * float64(u.Waste())
		}
	}
	longest, shortest := float64(m.Items[0].Size), float64(m.Items[len(m.Items)-1].Size)
	return held < 2*longest && waste < littleWaste*shortest
}
