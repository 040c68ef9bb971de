package bnp

import (
	"fmt"
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/tree/search"
	"example.com/cutplan/pricing"
)

// explainLeftover is explain for a job with a limit on leftovers. That limit is
// blamed only if there is a plan without it.
func (q inquiry) explainLeftover(job *cutting.Job) string {
	switch q.statusOf(anyLeftover(job)) {
	case cutting.Infeasible:
		return q.explainShortage(anyLeftover(job))
	case cutting.Unknown:
		return unsettledCause
	default:
	}
	reason := leftoverLimit(job) + " cannot be kept: "
	if item := q.unplaceable(job); item != nil {
		reason += fmt.Sprintf("every way to cut item %q (%s) leaves more", shownName(item), withUnit(job, item.Length))
	} else {
		reason += "every plan that meets the demand leaves more of some object"
	}
	return reason + "; raise it, or allow extra pieces or a filler"
}

func leftoverLimit(job *cutting.Job) string {
	return fmt.Sprintf("max_leftover (%s)", withUnit(job, job.MaxLeftover))
}

func anyLeftover(job *cutting.Job) *cutting.Job {
	loose := *job
	loose.MaxLeftover = nil
	return &loose
}

// statusOf tells whether a job is Feasible or Infeasible, or leaves that Unknown.
func (q inquiry) statusOf(job *cutting.Job) cutting.Status {
	parts, err := split(costless(job, job.Periods()-1, nil))
	if err != nil {
		return cutting.Unknown
	}
	status := cutting.Feasible
	for _, p := range parts {
		// Even after the context has ended, a small job gets its greedy plan.
		state, err := search.Run(q.ctx, p.model, search.Options{Workers: 1, Memory: q.memory, Work: 10 * explainWork})
		switch {
		case err == nil && state.Bound == search.None:
			return cutting.Infeasible
		case err != nil || state.Value == search.None:
			status = cutting.Unknown
		}
	}
	return status
}

// unplaceable is an item that is due and is in no pattern at all, or nil.
func (q inquiry) unplaceable(job *cutting.Job) *cutting.Item {
	m, err := model.New(job)
	if err != nil {
		return nil
	}
	var table pricing.Table
	for i := 0; i < len(m.Items) && table.Work() < explainWork; i++ {
		if m.Lower[m.ItemTally(i, m.Periods-1)] > 0 && !q.mayPlace(&table, m, i) {
			rows := m.Items[i].Rows()
			isDue := func(r int) bool { return slices.Max(model.NetDemand(&job.Items[r])) > 0 }
			return &job.Items[rows[slices.IndexFunc(rows, isDue)]]
		}
	}
	return nil
}

// mayPlace reports false if a knapsack that values item i alone shows it to be in no pattern.
func (q inquiry) mayPlace(table *pricing.Table, m *model.Model, i int) bool {
	last, material := m.Periods-1, m.Items[i].Material
	k := pricing.Knapsack{Room: m.Longest(), MaxPieces: m.MaxPieces(), MaxCells: int(min(q.memory/16, 1<<22))}
	k.MaxWaste, k.LimitWaste = m.MaxWaste()
	for n, item := range m.Items {
		if k.Items = append(k.Items, pricing.Item{Size: item.Size}); item.Material == material {
			k.Items[n].Limit = m.Upper[m.ItemTally(n, last)]
		}
	}
	k.Items[i].Value = 1
	if table.Fill(q.ctx, k) != nil {
		return true
	}
	for n, s := range m.Stock {
		if s.Material == material && m.Upper[m.StockTally(n, last)] > 0 && table.Bound(s.Room) > 0 {
			return true
		}
	}
	return false
}
