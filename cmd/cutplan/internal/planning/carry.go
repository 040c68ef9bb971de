package planning

import (
	"context"
	"math"
	"slices"
	"time"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/report"
)

// Kept says which leftovers go back into stock once some periods are cut.
func (in Input) Kept(periods int) cutting.AdvanceOptions {
	opts := cutting.AdvanceOptions{Periods: periods, MinOffcut: in.View.MinOffcut}
	if in.View.MinOffcutWidth != nil {
		opts.MinOffcutWidth = *in.View.MinOffcutWidth
	}
	return opts
}

// CarryOffcuts plans lot-for-lot, but puts each period's offcuts into stock for the
// later ones, as a shop would. The periods share the time limit.
func CarryOffcuts(ctx context.Context, in Input, s bnp.Settings) (report.Carried, error) {
	job, err := in.Job.Normalize()
	if err != nil {
		return report.Carried{}, err
	}
	if job.Objective == cutting.Objects {
		priceAtOne(&job)
	}
	r := carrier{Carried: report.Carried{Job: job, Plan: cutting.Plan{Status: cutting.Optimal}}}
	r.balance, r.taken, r.givenUp = map[string]int64{}, map[string]int64{}, map[dueIn]int64{}
	limit, start := s.TimeLimit, time.Now()
	for t, periods := 0, job.Periods(); t < periods; t++ {
		if limit > 0 {
			s.TimeLimit = max((limit-time.Since(start))/time.Duration(periods-t), time.Nanosecond)
		}
		window := r.open(t)
		result, err := bnp.LotForLot(ctx, window, s)
		if err != nil {
			return report.Carried{}, err
		}
		if !report.HasCuts(result.Plan) {
			return report.Carried{Job: job, Plan: cutting.Plan{Status: result.Plan.Status}}, nil
		}
		r.book(t, result.Plan)
		if t == periods-1 {
			break
		}
		next, err := cutting.Advance(window, result.Plan, in.Kept(1))
		if err != nil {
			return report.Carried{}, err
		}
		r.addOffcuts(t+1, next.Stock[len(window.Stock):])
	}
	return r.Carried, nil
}

// priceAtOne counts objects by a price, so that an offcut, which is free, is no further object.
func priceAtOne(job *cutting.Job) {
	job.Objective = cutting.Cost
	for k := range job.Stock {
		job.Stock[k].Cost = new(cutting.Int(1))
	}
}

// carrier is the periods that have been planned so far. Its job is normalized.
type carrier struct {
	report.Carried
	balance map[string]int64 // pieces cut or given up, by item
	taken   map[string]int64 // objects cut, by stock
	givenUp map[dueIn]int64
}

// dueIn is an item, and a period counted from 0.
type dueIn struct {
	item   string
	period int
}

// open returns period t as a job. Before the last, a second period with no limits
// stands for the future, so that a piece with a late cost can wait.
func (r *carrier) open(t int) cutting.Job {
	w := r.Job
	n := min(2, r.Job.Periods()-t)
	w.PeriodLabels = nil
	w.Items, w.Stock, w.Resources = slices.Clone(w.Items), slices.Clone(w.Stock), slices.Clone(w.Resources)
	var due int64
	for i := range w.Items {
		it := &w.Items[i]
		balance := it.InStore + r.balance[it.Name] - total(it.Demand[:t])
		owed := it.Demand[t] + max(0, -balance)
		it.Demand, it.InStore = []int64{owed, 0}[:n], max(0, balance)
		it.HoldingCost = it.HoldingCost[t : t+n]
		due += owed
	}
	for k := range w.Stock {
		s := &w.Stock[k]
		s.HoldingCost = s.HoldingCost[t : t+n]
		s.AvailableFrom = max(0, min(s.AvailableFrom-t, 2))
		if s.Supply != nil {
			s.Supply = []int64{total(s.Supply[:t+1]) - r.taken[s.Name], due}[:n]
		}
	}
	if w.Capacity != nil {
		w.Capacity = []int64{w.Capacity[t], due}[:n]
	}
	for i, resource := range w.Resources {
		ample := cutting.Int(int64(math.Ceil(2 * float64(due) * mostUsed(w, resource.Name))))
		w.Resources[i].Capacity = []cutting.Decimal{resource.Capacity[t], ample}[:n]
	}
	return w
}

// mostUsed is the most that any object or piece takes of a resource.
func mostUsed(job cutting.Job, resource string) (most float64) {
	stock, items := usesOf(&job)
	for _, row := range append(stock, items...) {
		most = max(most, (*row)[resource].Float64())
	}
	return most
}

// book enters the first period of a window's plan as period t.
func (r *carrier) book(t int, plan cutting.Plan) {
	if plan.Status != cutting.Optimal {
		r.Plan.Status = cutting.Feasible
	}
	for _, cut := range plan.Cuts {
		if cut.Period > 1 {
			continue
		}
		cut.Period = t + 1
		r.Plan.Cuts = append(r.Plan.Cuts, cut)
		r.taken[cut.Stock] += cut.Count
		for _, piece := range cut.Pieces {
			r.balance[piece.Item] += cut.Count * piece.Count
		}
	}
	for _, entry := range plan.Unmet {
		if entry.Period == 1 {
			r.giveUp(t, entry)
		}
	}
}

// giveUp books pieces to the latest periods in which they fell due, since a
// period gives up no more than its own demand.
func (r *carrier) giveUp(t int, entry cutting.Unmet) {
	r.balance[entry.Item] += entry.Count
	i := slices.IndexFunc(r.Job.Items, func(it cutting.Item) bool { return it.Name == entry.Item })
	for left := entry.Count; left > 0 && t >= 0; t-- {
		at := dueIn{entry.Item, t}
		n := min(left, r.Job.Items[i].Demand[t]-r.givenUp[at])
		if n > 0 {
			r.Plan.Unmet = append(r.Plan.Unmet, cutting.Unmet{Period: t + 1, Item: entry.Item, Count: n})
		}
		r.givenUp[at] += n
		left -= n
	}
}

// addOffcuts adds rows that arrive in period t. As leftovers, the other plans hold them for nothing, and so does this.
func (r *carrier) addOffcuts(t int, offcuts []cutting.Stock) {
	periods := r.Job.Periods()
	for _, s := range offcuts {
		count := s.Supply[0]
		s.Supply, s.HoldingCost = make([]int64, periods), make([]cutting.Decimal, periods)
		s.Supply[t] = count
		r.Job.Stock = append(r.Job.Stock, s)
	}
}

func total(counts []int64) (sum int64) {
	for _, n := range counts {
		sum += n
	}
	return sum
}
