package prefer

import (
	"cmp"
	"context"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/tree/search"
)

// A probe asks the main search for a plan of the same value in which one object is
// shorter than it really is: what it lacks is then left over. Halving finds the
// longest leftover that an object of each period and stock can have. The longest of
// all is kept as it is cut, and the rest of the plan is probed for the next.

// target is the objects of one stock type in one period.
type target struct {
	period, stock int
	failed        int64 // no plan was found that cuts only so much from one of them
}

// probe is one question and its answer.
type probe struct {
	*target
	room int64
	cuts []model.Cut // nil if none were found
	work int64
	err  error
}

// probeAll first keeps each probe within a period, where it is quick, and then lets
// it change the whole plan.
func (g *gatherer) probeAll(ctx context.Context) error {
	wholes, work := []bool{false, true}, g.share(allProbesWork)
	if g.model.Periods == 1 {
		wholes = wholes[:1]
	}
	for kept := int64(0); work > 0 && ctx.Err() == nil; {
		for _, whole := range wholes {
			spent, err := g.lengthen(ctx, kept, whole, work/2)
			if err != nil {
				return err
			}
			work -= spent + 1e5 + 1000*int64(len(g.cuts))
		}
		_, free := g.parted(kept)
		if len(free) == 0 || g.leftover(free[0]) == 0 {
			break
		}
		kept += free[0].Count
	}
	return nil
}

// parted is so many objects with the longest leftovers, and the others, longest first.
func (g *gatherer) parted(objects int64) (kept, free []model.Cut) {
	free = slices.Clone(g.cuts)
	slices.SortStableFunc(free, func(a, b model.Cut) int { return cmp.Compare(g.leftover(b), g.leftover(a)) })
	for objects > 0 && len(free) > 0 {
		c := free[0]
		c.Count = min(c.Count, objects)
		kept = append(kept, c)
		objects -= c.Count
		free[0].Count -= c.Count
		if free[0].Count == 0 {
			free = free[1:]
		}
	}
	return kept, free
}

// lengthen works on the longest leftover after those of so many objects.
func (g *gatherer) lengthen(ctx context.Context, objects int64, whole bool, work int64) (spent int64, err error) {
	for targets := g.targets(objects); spent < work && ctx.Err() == nil; {
		kept, free := g.parted(objects)
		if len(free) == 0 {
			break
		}
		// Each target is asked for any gain at all, which mostly ends it, and for half of all.
		var probes []probe
		for _, t := range targets {
			room := min(g.room(t.stock, g.leftover(free[0])), g.model.Stock[t.stock].Room)
			if room <= t.failed || len(probes) >= max(2, g.Workers) {
				continue
			}
			probes = append(probes, probe{target: t, room: room})
			if room-t.failed > 1 {
				probes = append(probes, probe{target: t, room: (room + t.failed) / 2})
			}
		}
		if len(probes) == 0 {
			break
		}
		workers := min(g.Workers, len(probes))
		err := inParallel(workers, func(first int) {
			for n := first; n < len(probes); n += workers {
				g.ask(ctx, &probes[n], kept, free, whole)
			}
		})
		for _, p := range probes {
			err = cmp.Or(err, p.err)
			spent += p.work / int64(workers)
			if p.cuts == nil {
				p.failed = max(p.failed, p.room)
			}
			g.offer(p.cuts)
		}
		if err != nil {
			return spent, err
		}
		spent += 1000 * int64(len(g.cuts))
	}
	return spent, nil
}

// targets starts with those that have long leftovers already.
func (g *gatherer) targets(objects int64) (targets []*target) {
	m, seen := g.model, map[[2]int]bool{}
	add := func(t, k int) {
		if !seen[[2]int{t, k}] && m.Stock[k].Room > 0 && len(targets) < maxTargets {
			seen[[2]int{t, k}] = true
			targets = append(targets, &target{t, k, max(m.Stock[k].Least, m.Items[len(m.Items)-1].Size) - 1})
		}
	}
	_, free := g.parted(objects)
	for _, c := range free {
		add(c.Period, c.Stock)
	}
	for j := range min(len(m.Stock)*m.Periods, maxTargets) {
		add(j/len(m.Stock), j%len(m.Stock))
	}
	return targets
}

// ask answers a probe. Of the free cuts, it changes only those with the most waste.
func (g *gatherer) ask(ctx context.Context, p *probe, kept, free []model.Cut, whole bool) {
	m, from, to := g.model.Firm(g.cuts), p.period, p.period+1
	if whole {
		from, to = 0, m.Periods
	}
	fixed, freed := slices.Clone(kept), 0
	for _, c := range free {
		if c.Period >= from && c.Period < to && freed < maxFreed {
			freed++
		} else {
			fixed = append(fixed, c)
		}
	}
	// The object is booked with no pieces, and a stock type of its own stands in for it.
	object := model.Cut{Period: p.period, Stock: p.stock, Count: 1}
	w, booked := m.Window(m.Tallies(append(slices.Clip(fixed), object)), from, to, m.Periods)
	p.work = 1e4 + 100*int64(len(m.Cost))
	w, possible := withShortObject(w, p.period-from, p.stock, p.room)
	if !possible {
		return
	}
	value, _ := m.Value(g.cuts)
	limit := value - booked
	state, err := search.Run(ctx, w, search.Options{Workers: 1, Memory: g.Memory / int64(g.Workers), Work: probeWork,
		Report: func(s search.State) bool { return s.Value > limit && s.Bound <= limit }})
	p.err = err
	p.work += state.Work
	if err != nil || state.Value != limit {
		return
	}
	for _, c := range state.Cuts {
		c.Period += from
		if c.Stock == len(m.Stock) {
			c.Stock = p.stock
		}
		fixed = append(fixed, c)
	}
	if found, ok := m.Value(fixed); ok && found == value {
		p.cuts = fixed
	}
}

// withShortObject is a window with one more object that must be cut in a period, like a
// stock's but with less room. It also reports whether that may have a plan.
func withShortObject(w *model.Model, period, like int, room int64) (*model.Model, bool) {
	short := model.Stock{Room: room, MaxPieces: w.Stock[like].MaxPieces, Material: w.Stock[like].Material}
	if waste, limited := w.MaxWaste(); limited { // the search needs one limit for all stock
		short.Least = max(0, room-waste)
	}
	for j, lower := range w.Lower {
		if lower > w.Upper[j] {
			return nil, false
		}
	}
	fits := func(i model.Item) bool { return i.Material == short.Material && i.Size <= room }
	return w.WithObject(short, period), slices.ContainsFunc(w.Items, fits)
}
