package cutting

import (
	"fmt"
	"maps"
	"slices"
)

// AdvanceOptions say how far [Advance] goes, and what it keeps. Later releases may add fields.
type AdvanceOptions struct {
	// Periods is how many periods have been cut as planned. Zero is 1.
	Periods int
	// MinOffcut is the shortest leftover that goes back into stock. With zero, none does.
	MinOffcut Decimal
	// MinOffcutWidth is the other side of a sheet's smallest offcut. If it is zero,
	// that offcut is a square.
	MinOffcutWidth Decimal
}

// Advance checks the plan with [Verify], and returns the job that remains once its
// first periods are cut as planned.
//
// Every row keeps its place and its name, even if nothing is left of it, and each
// Demand and Supply has one value for every period that remains. Pieces still owed
// fall due in the first of them, and objects not yet cut arrive in it. Pieces cut
// early are InStore, and those cut beyond the order have used up Extra. Pieces given
// up in those periods are gone; the plan's Unmet lists them.
//
// The offcuts that are kept follow the job's own stock rows. They cost nothing,
// take the job's Trim, and have the Uses and MaxPieces of the objects that they come from.
//
// The rest of the plan is valid for the new job. If the plan is optimal for the
// whole horizon and no offcut is kept, so is its rest.
//
// After the last period, the new job has one period with nothing due, at that period's rates.
func Advance(job Job, plan Plan, opts AdvanceOptions) (Job, error) {
	if _, err := Verify(job, plan); err != nil {
		return Job{}, err
	}
	if err := opts.check(job); err != nil {
		return Job{}, err
	}
	past := newHistory(job, plan, max(1, opts.Periods))
	next := past.rulesAfter(job)
	for k, s := range job.Stock {
		next.Stock[k] = past.stockAfter(s, k)
	}
	for i, it := range job.Items {
		next.Items[i] = past.itemAfter(it, i)
	}
	next.Stock = append(next.Stock, past.offcuts(next, opts)...)
	if err := next.Validate(); err != nil {
		return Job{}, fmt.Errorf("in the job that remains, %w", err)
	}
	return next, nil
}

func (o AdvanceOptions) check(job Job) error {
	switch periods := job.Periods(); {
	case o.Periods < 0 || o.Periods > periods:
		return invalid("", "cannot advance by %s in a job of %s", plural(o.Periods, "period"), plural(periods, "period"))
	case o.MinOffcutWidth.Sign() != 0 && !job.HasSheets():
		return invalid("MinOffcutWidth", "the job does not cut sheets")
	}
	if err := checkAmount(o.MinOffcut); err != nil {
		return within("MinOffcut", err)
	}
	return within("MinOffcutWidth", checkAmount(o.MinOffcutWidth))
}

// history is what a valid plan does in its first periods.
type history struct {
	periods, remaining int
	cuts               []Cut
	taken              map[string]int64 // objects cut, by the stock's name
	settled            map[string]int64 // pieces cut or given up, by the item's name
}

func newHistory(job Job, plan Plan, periods int) history {
	h := history{
		periods:   periods,
		remaining: max(1, job.Periods()-periods),
		taken:     make(map[string]int64),
		settled:   make(map[string]int64),
	}
	for _, cut := range plan.Cuts {
		if cut.Period > periods {
			continue
		}
		h.cuts = append(h.cuts, cut)
		h.taken[cut.Stock] += cut.Count
		for _, piece := range cut.Pieces {
			h.settled[piece.Item] += cut.Count * piece.Count
		}
	}
	for _, entry := range plan.Unmet {
		if entry.Period <= periods {
			h.settled[entry.Item] += entry.Count
		}
	}
	return h
}

// rulesAfter copies all but the rows, for which it leaves room.
func (h history) rulesAfter(job Job) Job {
	next := job
	next.Stock = make([]Stock, len(job.Stock))
	next.Items = make([]Item, len(job.Items))
	next.Capacity = ratesAfter(job.Capacity, h.periods)
	next.MaxLeftover = clone(job.MaxLeftover)
	next.LateCost = clone(job.LateCost)
	next.UnmetCost = clone(job.UnmetCost)
	next.PeriodLabels = nil
	if len(job.PeriodLabels) > h.periods {
		next.PeriodLabels = slices.Clone(job.PeriodLabels[h.periods:])
	}
	next.Resources = slices.Clone(job.Resources)
	for r, resource := range job.Resources {
		next.Resources[r].Capacity = ratesAfter(resource.Capacity, h.periods)
	}
	return next
}

func (h history) stockAfter(s Stock, row int) Stock {
	if s.Name == "" {
		s.Name = defaultName(stockPrefix, row)
	}
	s.Cost = clone(s.Cost)
	s.Trim = clone(s.Trim)
	s.Uses = maps.Clone(s.Uses)
	s.HoldingCost = ratesAfter(s.HoldingCost, h.periods)
	s.AvailableFrom -= h.periods
	if s.AvailableFrom <= 1 {
		s.AvailableFrom = 0
	}
	if s.Supply != nil {
		arrived, later := h.split(s.Supply)
		later[0] += arrived - h.taken[s.Name]
		s.Supply = later
	}
	return s
}

// itemAfter keeps the item's balance at the end of every later period as it was.
//
// The new job may give up the pieces still owed, which the old one could do only in
// the periods that they were due. That opens no cheaper plan: giving them up in the
// last of those periods costs the same, holds nothing more, and is late for less long.
func (h history) itemAfter(it Item, row int) Item {
	if it.Name == "" {
		it.Name = defaultName(itemPrefix, row)
	}
	it.LateCost = clone(it.LateCost)
	it.UnmetCost = clone(it.UnmetCost)
	it.Uses = maps.Clone(it.Uses)
	it.Notes, it.Banding = slices.Clone(it.Notes), clone(it.Banding)
	it.HoldingCost = ratesAfter(it.HoldingCost, h.periods)

	due, later := h.split(it.Demand)
	balance := it.InStore + h.settled[it.Name] - due
	if it.Extra != nil {
		// Pieces in store beyond the demand use up no Extra, so those that the plan added are taken off it.
		unneededBefore := max(0, it.InStore-total(it.Demand))
		unneededNow := max(0, balance-total(later))
		it.Extra = new(*it.Extra - (unneededNow - unneededBefore))
	}
	later[0] += max(0, -balance)
	it.Demand = later
	it.InStore = max(0, balance)
	return it
}

// split gives the sum of the quantities in the past, and a copy of the later ones.
func (h history) split(quantities []int64) (past int64, later []int64) {
	now := min(h.periods, len(quantities))
	later = make([]int64, h.remaining)
	copy(later, quantities[now:])
	return total(quantities[:now]), later
}

// ratesAfter copies the rates of the later periods. The last one always stays.
func ratesAfter[T int64 | Decimal](rates []T, periods int) []T {
	if rates == nil {
		return nil
	}
	return slices.Clone(rates[min(periods, len(rates)-1):])
}

func total(counts []int64) (sum int64) {
	for _, n := range counts {
		sum += n
	}
	return sum
}
