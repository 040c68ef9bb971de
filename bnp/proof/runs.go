package proof

import "slices"

// Pricing set-ups.
//
// A set-up with a run of n has the value n × (its pattern's) + Σ y × f(n), where each f is a
// coefficient that never falls as n grows. For all n from a to b, a/n times that value is at most
//
//	a × (its pattern's) + Σ y × f(b) over the gains + Σ y × f(a) × a/b over the losses.
//
// That bound is exact if a = b, and it has one term for each length's count. So a knapsack finds
// the patterns for which it is positive. If they are few, each has its own runs halved until the
// bound clears them. If they are many, the knapsack's runs are halved.

const (
	maxSuspects = 24      // patterns of one knapsack that are followed up one by one
	maxSteps    = 1 << 22 // of one knapsack
)

// runs is those from one number to another.
type runs struct{ from, to int64 }

func (r runs) halves() (runs, runs) {
	middle := r.from + (r.to-r.from)/2
	return runs{r.from, middle}, runs{middle + 1, r.to}
}

// scaled is the bound's term for a multiplier whose coefficient grows from least to most.
func (r runs) scaled(y, least, most int64) wide {
	if y >= 0 || r.from == r.to {
		return times(y, most)
	}
	loss := min(times(-y, least).steps(1), huge)
	return times(-1, times(loss, r.from).steps(r.to))
}

// source is a length or a stock type, as one period can add to it.
type source struct {
	most int64      // the greatest lot
	y    int64      // for each of the lot: the greatest multiplier that it can have
	rows []weighted // on its lots
}

// bound is the terms for so many of it in each object. The first run's lot must be within the most.
func (s *source) bound(count int64, r runs) wide {
	least, most := count*r.from, s.most
	if r.to <= s.most/count {
		most = count * r.to
	}
	bound := times(s.y, least)
	for _, w := range s.rows {
		bound = bound.add(r.scaled(w.y, w.lots.of(least), w.lots.of(most)))
	}
	return bound
}

// runPricer holds the set-ups of one period and stock type.
type runPricer struct {
	*checker
	m             *model
	period, stock int
	ySetUp        int64
	waste         int64    // the most that a set-up can leave, in all its objects
	sources       []source // by line; the items of a length share the first one's
	likes         []weighted
}

// priceSetUps requires that no set-up within the limits has a positive value.
func (c *checker) priceSetUps(n *node, y *multipliers) {
	m, limits := n.tree.model, n.limits()
	for t := range m.periods {
		if limits.most[m.setUpTally(t)] <= 0 {
			continue
		}
		p := runPricer{checker: c, m: m, period: t, ySetUp: y.tallies[m.setUpTally(t)], waste: limits.waste[t]}
		p.gather(y, &limits)
		for p.stock = range m.stock {
			p.priceStock(y)
		}
	}
}

// gather fills in the period's sources.
func (p *runPricer) gather(y *multipliers, l *limits) {
	m := p.m
	p.spend(m.lines()+len(y.rows), 20)
	p.sources = make([]source, m.lines()-1)
	var s *source
	for line := range p.sources {
		if line >= len(m.items) || m.startsLength(line) {
			s = &p.sources[line]
		}
		j := m.tally(line, p.period)
		if l.most[j] <= 0 {
			continue
		}
		if s.most == 0 || y.tallies[j] > s.y {
			s.y = y.tallies[j]
		}
		s.most += l.most[j]
	}
	for _, w := range y.rows {
		if w.lots != nil && w.lots.from <= p.period && p.period <= w.lots.to {
			s := &p.sources[w.lots.line]
			s.rows = append(s.rows, w)
		}
	}
}

func (p *runPricer) objects() *source { return &p.sources[p.m.objectLine(p.stock)] }

// priceStock checks the patterns that rows speak of by themselves, so that the knapsack need
// not know those rows.
func (p *runPricer) priceStock(y *multipliers) {
	p.spend(1+len(y.rows)+len(p.m.items), 10)
	p.likes = p.likes[:0]
	for _, w := range y.rows {
		if w.like != nil && w.like.period == p.period && w.like.stock == p.stock {
			p.likes = append(p.likes, w)
		}
	}
	var longest int64
	for i := range p.m.items {
		longest = max(longest, p.mostOf(i))
	}
	longest = min(longest, p.objects().most)
	for _, w := range p.likes {
		p.pricePattern(w.like.pieces, runs{p.m.minRun, longest})
	}
	for from := p.m.minRun; from <= longest; from *= 2 {
		p.priceRuns(runs{from, min(2*from-1, longest)})
	}
}

// mostOf is the greatest lot of a length that the stock type can yield.
func (p *runPricer) mostOf(i int) int64 {
	it, s := p.m.items[i], p.m.stock[p.stock]
	if it.material != s.material || it.size > s.room {
		return 0
	}
	return p.sources[i].most
}

// wasteEach is the most room that each object of a run can leave.
func (p *runPricer) wasteEach(run int64) int64 {
	s := p.m.stock[p.stock]
	return min(s.room-s.least, floorDiv(p.waste, run))
}

// base is the terms of the bound that all patterns share.
func (p *runPricer) base(r runs) wide {
	return r.scaled(p.ySetUp, 1, 1).add(p.objects().bound(1, r))
}

// priceRuns checks some runs of every pattern that no like row speaks of.
func (p *runPricer) priceRuns(r runs) {
	// Values that are too large are divided by the run, which rounds only the rows' terms.
	unit := int64(1)
	if !p.loadKnapsack(r, unit) {
		unit = r.from
		if !p.loadKnapsack(r, unit) {
			pastLimit("the multipliers could take a pattern's value past 2^60")
		}
	}
	above := max(-p.base(r).inUnits(unit), -maxValue-1)
	var suspects [][]piece
	complete := p.knapsack.sift(above, func(pieces []piece) bool {
		if r.from == r.to {
			p.pricePattern(pieces, r)
		} else if !slices.ContainsFunc(suspects, func(o []piece) bool { return slices.Equal(o, pieces) }) {
			suspects = append(suspects, slices.Clone(pieces))
		}
		return len(suspects) <= maxSuspects
	})
	if !complete {
		low, high := r.halves()
		p.priceRuns(low)
		p.priceRuns(high)
		return
	}
	for _, pieces := range suspects {
		p.pricePattern(pieces, r)
	}
}

// loadKnapsack states the bound as a knapsack, which has the limits of the shortest run. Its
// values are rounded up to some unit. It reports whether they are small enough.
func (p *runPricer) loadKnapsack(r runs, unit int64) bool {
	k, s := &p.knapsack, p.m.stock[p.stock]
	p.spend(len(p.m.items), 30)
	k.problem = problem{goods: k.goods[:0], steps: k.steps[:0], room: s.room, waste: p.wasteEach(r.from), maxPieces: s.maxPieces}
	for i, it := range p.m.items {
		g := good{item: i, size: it.size, limit: min(p.mostOf(i)/r.from, s.room/it.size, s.mostPieces())}
		if g.limit == 0 {
			continue
		}
		var weight int64
		if length := &p.sources[i]; len(length.rows) == 0 {
			g.value = length.bound(1, r).inUnits(unit)
			g.best, weight = g.value, abs(g.value)
		} else {
			g.fromStep = len(k.steps)
			p.addSteps(length, g.limit, r, unit)
			g.toStep = len(k.steps)
			g.best = slices.Max(k.steps[g.fromStep:])
			weight = max(g.best, -slices.Min(k.steps[g.fromStep:]))
		}
		if !k.admits(g, weight) {
			return false
		}
		k.goods = append(k.goods, g)
	}
	return true
}

// addSteps gives the knapsack what each further piece of a length adds to the bound.
func (p *runPricer) addSteps(length *source, limit int64, r runs, unit int64) {
	k := &p.knapsack
	if int64(len(k.steps))+limit > maxSteps {
		pastLimit("the rows on lots tell more than %d counts of pieces apart", maxSteps)
	}
	p.spend(int(limit), 30*len(length.rows))
	var before int64
	for count := int64(1); count <= limit; count++ {
		now := length.bound(count, r).inUnits(unit)
		k.steps = append(k.steps, now-before)
		before = now
	}
}

// pricePattern checks one pattern of lengths, if it is one, for those of some runs that it can have.
func (p *runPricer) pricePattern(pieces []piece, r runs) {
	s := p.m.stock[p.stock]
	for _, q := range pieces {
		r.to = min(r.to, p.mostOf(q.item)/q.count)
	}
	if r.to < r.from {
		return
	}
	waste, count := s.room, int64(0)
	for _, q := range pieces {
		waste -= q.count * p.m.items[q.item].size
		count += q.count
	}
	if waste < 0 || waste > p.wasteEach(r.from) || count > s.mostPieces() {
		return
	}
	if waste > 0 {
		r.to = min(r.to, p.waste/waste)
	}
	p.bisect(pieces, r)
}

// bisect halves a pattern's runs until the bound is positive for none.
func (p *runPricer) bisect(pieces []piece, r runs) {
	bound := p.base(r)
	p.spend(1+len(p.objects().rows)+len(p.likes), 30)
	for _, q := range pieces {
		p.spend(1+len(p.sources[q.item].rows), 30)
		bound = bound.add(p.sources[q.item].bound(q.count, r))
	}
	for _, w := range p.likes {
		if slices.Equal(w.like.pieces, pieces) {
			bound = bound.add(r.scaled(w.y, min(r.from/w.like.run, 1), min(r.to/w.like.run, 1)))
		}
	}
	if !bound.neg().negative() {
		return
	}
	if r.from == r.to {
		refuse("a set-up has a positive value: a run of %d of %s", r.from, &pattern{period: p.period, stock: p.stock, pieces: pieces})
	}
	low, high := r.halves()
	p.bisect(pieces, low)
	p.bisect(pieces, high)
}
