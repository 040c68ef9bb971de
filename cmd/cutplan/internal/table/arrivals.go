package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
)

// lot is the pieces or the objects of one row and one date.
type lot struct {
	*entry
	at    stamp
	count int64
}

// lotsOf lists the lots of each of a job's n items, or types of stock, the earliest first.
// Unlimited stock has the largest count.
func lotsOf(entries []*entry, n int) [][]*lot {
	lots := make([][]*lot, n)
	for _, e := range entries {
		if e.Counts == nil {
			lots[e.index] = append(lots[e.index], &lot{e, e.stamp(0), math.MaxInt64})
		}
		for j, count := range e.Counts {
			if count > 0 || j == 0 && e.Pieces() == 0 {
				lots[e.index] = append(lots[e.index], &lot{e, e.stamp(j), count})
			}
		}
	}
	for _, list := range lots {
		slices.SortStableFunc(list, func(a, b *lot) int {
			return cmp.Or(cmp.Compare(a.at.period, b.at.period), cmp.Compare(a.at.when.N, b.at.when.N))
		})
	}
	return lots
}

// batch is pieces of one item that a period cuts from one type of stock, or gives up.
type batch struct {
	period int // counted from 0
	count  int64
	waits  *lot // the delivery within that period which the stock needs, if any
}

// CheckDates warns of pieces that a plan cuts from stock which arrives in their period,
// but after the day on which they are due. The job itself knows only the periods.
func (r *Rows) CheckDates(job cutting.Job, plan cutting.Plan) []string {
	if r == nil || r.b.calendar == nil || !r.b.calendar.dated || r.b.calendar.span == dates.Day {
		return nil
	}
	batches := r.b.batchesOf(job, plan)
	var cases []string
	for i, lots := range lotsOf(r.b.items, len(job.Items)) {
		item := job.Items[i]
		needed := -item.InStore
		for _, due := range lots {
			needed += due.count
			if due.at.when.Span != dates.Day || r.b.calendar.isPast(due.at) {
				continue
			}
			if stock := awaited(batches[item.Name], due.at, needed); stock != nil {
				cases = append(cases, fmt.Sprintf("%s (due %s) from %s (arrives %s)", cells.Quote(item.Name),
					due.at.Text, cells.Quote(job.Stock[stock.index].Name), stock.at.Text))
			}
		}
	}
	if cases == nil {
		return nil
	}
	text := phrase.Of("some pieces are cut from stock that arrives after their day, though in their period"+
		" ({group-by day} keeps to the days): %s", phrase.List(slices.Compact(cases)))
	return worded([]phrase.Text{text}, r.b.opt.Voice)
}

// awaited returns a delivery that comes too late, if the pieces needed by a day depend on it.
func awaited(batches []batch, due stamp, needed int64) (late *lot) {
	for _, b := range batches {
		switch {
		case b.period > due.period:
		case b.period == due.period && b.waits != nil && b.waits.at.when.N > due.when.N:
			late = b.waits
		default:
			needed -= b.count
		}
	}
	if needed <= 0 {
		return nil
	}
	return late
}

// batchesOf lists each item's batches, by its name. A plan does not say which object of a type
// gives which piece, so all that a period cuts of the type waits for the last delivery that it needs.
func (b *builder) batchesOf(job cutting.Job, plan cutting.Plan) map[string][]batch {
	deliveries := map[string][]*lot{}
	for k, lots := range lotsOf(b.stock, len(job.Stock)) {
		deliveries[job.Stock[k].Name] = lots
	}
	cutsOf := map[string][]cutting.Cut{}
	for _, cut := range plan.Cuts {
		cutsOf[cut.Stock] = append(cutsOf[cut.Stock], cut)
	}
	batches := map[string][]batch{}
	for _, cut := range plan.Cuts {
		var taken int64
		for _, other := range cutsOf[cut.Stock] {
			if other.Period <= cut.Period {
				taken += other.Count
			}
		}
		waits := lastNeeded(deliveries[cut.Stock], taken)
		if waits != nil && (waits.at.period != cut.Period-1 || waits.at.when.Span != dates.Day) {
			waits = nil
		}
		for _, piece := range cut.Pieces {
			batches[piece.Item] = append(batches[piece.Item], batch{cut.Period - 1, cut.Count * piece.Count, waits})
		}
	}
	for _, unmet := range plan.Unmet {
		batches[unmet.Item] = append(batches[unmet.Item], batch{period: unmet.Period - 1, count: unmet.Count})
	}
	return batches
}

// lastNeeded returns the delivery that brings the objects up to a count.
func lastNeeded(deliveries []*lot, count int64) *lot {
	for _, d := range deliveries {
		if d.count >= count {
			return d
		}
		count -= d.count
	}
	return nil
}
