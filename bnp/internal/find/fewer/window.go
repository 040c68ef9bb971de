package fewer

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
)

// window is the part of a plan in which patterns are exchanged. Among many more runs, the
// program would be slow, and its solutions could hardly be rounded.
type window struct {
	*exchanger
	from        int         // the first period
	fixed, free []model.Cut // the free ones count their periods from there
	rest        bar         // what the fixed ones take
}

// newWindow frees the cuts that are nearest to one of a plan. Its prices are the plain model's.
func newWindow(m *model.Model, cuts []model.Cut, center int, prices []float64, random *rand.Rand) *window {
	plain, _ := m.Plain()
	from, to := periodsAround(m, cuts, cuts[center].Period, random)
	w, tallies := &window{from: from}, plain.Outside(cuts, from, to)
	for _, c := range cuts {
		if from <= c.Period && c.Period < to {
			w.free = append(w.free, c)
		} else {
			w.fixed = append(w.fixed, c)
		}
	}
	if len(w.free) > mostFree {
		nearestFirst(m, w.free, cuts[center], random)
		for _, c := range w.free[windowRuns:] {
			plain.AddCut(tallies, c)
		}
		w.fixed, w.free = append(w.fixed, w.free[windowRuns:]...), w.free[:windowRuns]
	}
	for n := range w.free {
		w.free[n].Period -= from
	}
	part, value := plain.Window(tallies, from, to, plain.Periods)
	price := m.SetUpCost()
	w.rest.setUps = len(m.Runs(w.fixed))
	w.rest.cost = float64(value) + float64(price)*float64(w.rest.setUps)
	own := make([]float64, part.CutTallies())
	for j := range own {
		own[j] = prices[plain.Tally(part.LineOf(j), from+part.PeriodOf(j))]
	}
	w.exchanger = newExchanger(newProgram(part, price, m.MinRun), own, random)
	w.work += int64(100*len(m.Cost) + 1000*len(cuts) + 2000*len(part.Cost))
	return w
}

// periodsAround is a span that holds period t, and enough of the cuts.
func periodsAround(m *model.Model, cuts []model.Cut, t int, random *rand.Rand) (from, to int) {
	counts := make([]int, m.Periods)
	for _, c := range cuts {
		counts[c.Period]++
	}
	wanted := windowRuns
	if len(cuts) <= mostFree {
		wanted = math.MaxInt
	}
	from, to = t, t+1
	for free := counts[t]; to-from < min(m.Periods, mostPeriods) && (free < wanted || to-from < 2); {
		if to == m.Periods || from > 0 && random.IntN(2) == 0 {
			from--
			free += counts[from]
		} else {
			free += counts[to]
			to++
		}
	}
	return from, to
}

// nearestFirst sorts cuts so that each is likely to share items with those before it.
func nearestFirst(m *model.Model, cuts []model.Cut, first model.Cut, random *rand.Rand) {
	met := make([]bool, len(m.Items))
	nearness := func(c model.Cut) float64 {
		var shared float64
		for _, p := range c.Pattern {
			if met[p.Item] {
				shared++
			}
		}
		return shared/float64(len(c.Pattern)) + pickNoise*random.Float64()
	}
	next := slices.IndexFunc(cuts, func(c model.Cut) bool { return model.Compare(c, first) == 0 })
	for n := range windowRuns {
		cuts[n], cuts[next] = cuts[next], cuts[n]
		for _, p := range cuts[n].Pattern {
			met[p.Item] = true
		}
		best := -1.0
		for other := n + 1; other < len(cuts); other++ {
			if near := nearness(cuts[other]); near > best {
				next, best = other, near
			}
		}
	}
}

// with is the whole plan, with other free cuts.
func (w *window) with(free []model.Cut) []model.Cut {
	cuts := slices.Clone(w.fixed)
	for _, c := range free {
		c.Period += w.from
		cuts = append(cuts, c)
	}
	return cuts
}

// plainPrices is the duals of the relaxation without set-ups or, if that is large, of cutting
// without waste. It also returns its work.
func plainPrices(ctx context.Context, m *model.Model, cuts []model.Cut) (prices []float64, work int64) {
	plain, _ := m.Plain()
	if len(plain.Cost) <= maxRelaxed {
		if _, relaxed := master.Relax(ctx, plain, cuts, nil, relaxMemory); relaxed != nil {
			return relaxed.Prices().Duals, relaxed.Work()
		}
	}
	prices = make([]float64, plain.CutTallies())
	c := master.ByLength(plain, master.NewDomain(plain))
	for j, y := range c.Duals[:min(len(c.Duals), len(prices))] {
		prices[j] = math.Ldexp(float64(y), -int(c.Shift))
	}
	return prices, 100 * int64(len(prices))
}
