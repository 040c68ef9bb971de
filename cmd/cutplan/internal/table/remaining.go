package table

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/internal/measure"
)

// Step is a job, a valid plan of it, and the job that cutting.Advance leaves after some of its periods.
type Step struct {
	Job, Next cutting.Job
	Plan      cutting.Plan
	Periods   int
}

// openRow is a lot that goes into the next tables. Its count is what is still ordered, or in stock.
type openRow struct {
	*lot
	inStore int64
	extra   *int64
}

// Remaining returns the orders that are still open after a step, and the stock as it then stands.
func (r *Rows) Remaining(s Step) (orders, stock Sheet) {
	past := newTally(s)
	w := carrier{builder: r.b, from: r.b.calendar.after(s.Periods), priced: s.Job.Stock[0].Cost != nil}
	return w.sheet("Orders", r.b.lists, r.b.openOrders(s, past), false),
		w.sheet("Stock", r.b.stockTables, r.b.openStock(s, past), true)
}

// SwitchedOff returns how many rows are cancelled or on hold. They are in no job, and so are not carried.
func (r *Rows) SwitchedOff() (n int) {
	if r == nil {
		return 0
	}
	for _, t := range slices.Concat(r.b.lists, r.b.stockTables) {
		n += t.Off
	}
	return n
}

// tally is what a plan does in its first periods, by the names of the job's rows.
type tally struct {
	made, taken map[string]int64
	givenUp     map[string]map[int]int64 // and by the period, counted from 0
}

func newTally(s Step) tally {
	t := tally{map[string]int64{}, map[string]int64{}, map[string]map[int]int64{}}
	for _, cut := range s.Plan.Cuts {
		if cut.Period > s.Periods {
			continue
		}
		t.taken[cut.Stock] += cut.Count
		for _, piece := range cut.Pieces {
			t.made[piece.Item] += cut.Count * piece.Count
		}
	}
	for _, unmet := range s.Plan.Unmet {
		if unmet.Period > s.Periods {
			continue
		}
		if t.givenUp[unmet.Item] == nil {
			t.givenUp[unmet.Item] = map[int]int64{}
		}
		t.givenUp[unmet.Item][unmet.Period-1] += unmet.Count
	}
	return t
}

// openOrders gives each item's pieces to its earliest orders. An order is closed once
// its period has passed and it lacks nothing.
func (b *builder) openOrders(s Step, past tally) (rows []openRow) {
	for i, lots := range lotsOf(b.items, len(s.Job.Items)) {
		item := s.Job.Items[i]
		giveUp(lots, past.givenUp[item.Name])
		store := item.InStore + past.made[item.Name]
		var open []openRow
		for _, l := range lots {
			given := min(store, l.count)
			store -= given
			if given < l.count || l.count > 0 && l.at.period >= s.Periods {
				open = append(open, openRow{lot: l, inStore: given})
			}
		}
		// Pieces beyond the order, and leave to cut more, need a row even if nothing is due.
		extra := s.Next.Items[i].Extra
		mayCutMore := extra != nil && *extra > 0 && s.Periods < s.Job.Periods()
		if open == nil && (store > 0 || mayCutMore) {
			open = []openRow{{lot: &lot{entry: lots[len(lots)-1].entry}}}
		}
		if open != nil {
			open[len(open)-1].inStore += store
			open[len(open)-1].extra = extra
		}
		rows = append(rows, open...)
	}
	return inFileOrder(rows, b.items)
}

// giveUp takes pieces off the last orders of their periods.
func giveUp(lots []*lot, byPeriod map[int]int64) {
	for _, l := range slices.Backward(lots) {
		if n := min(l.count, byPeriod[l.at.period]); n > 0 {
			l.count -= n
			byPeriod[l.at.period] -= n
		}
	}
}

// openStock takes what was cut from the earliest deliveries, and adds the new offcuts.
func (b *builder) openStock(s Step, past tally) (rows []openRow) {
	for k, lots := range lotsOf(b.stock, len(s.Job.Stock)) {
		taken := past.taken[s.Job.Stock[k].Name]
		for _, l := range lots {
			if l.count != math.MaxInt64 {
				n := min(taken, l.count)
				l.count -= n
				taken -= n
			}
			rows = append(rows, openRow{lot: l})
		}
	}
	rows = inFileOrder(rows, b.stock)
	for _, offcut := range s.Next.Stock[len(s.Job.Stock):] {
		rows = append(rows, openRow{lot: &lot{entry: b.offcutEntry(offcut), count: offcut.Supply[0]}})
	}
	isSpent := func(r openRow) bool { return r.count == 0 }
	if left := slices.DeleteFunc(slices.Clone(rows), isSpent); len(left) > 0 {
		return left
	}
	return rows // a job needs some row of stock, even one with nothing in it
}

func (b *builder) offcutEntry(s cutting.Stock) *entry {
	e := &entry{material: s.Material, Entry: &reading.Entry{Label: s.Name, Offcut: true, Machining: b.machineOf(s)}}
	e.Length = measure.Length{Value: s.Length.Rat(), Unit: b.shown.Unit}
	if s.Width.Sign() != 0 {
		e.Width = measure.Length{Value: s.Width.Rat(), Unit: b.shown.Unit}
	}
	if s.Cost != nil {
		e.Price = s.Cost.Rat()
	}
	return e
}

func inFileOrder(rows []openRow, entries []*entry) []openRow {
	place := make(map[*entry]int, len(entries))
	for i, e := range entries {
		place[e] = i
	}
	slices.SortStableFunc(rows, func(a, b openRow) int { return place[a.entry] - place[b.entry] })
	return rows
}
