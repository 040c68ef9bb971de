package proof

import (
	"math/big"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// In a model with set-ups, a plan is some set-ups. Each cuts a run of objects of one stock
// type, in one period, to one pattern of lengths, and adds 1 to the line of set-ups. The pieces
// of a length may go to its items in any way. Two set-ups may be alike.

// leastRun is the job's, or 0 if set-ups have neither a price nor a rule.
func leastRun(job *cutting.Job) int64 {
	if job.SetupCost.Sign() > 0 || job.MinRun > 1 {
		return max(job.MinRun, 1)
	}
	return 0
}

func (s *shop) hasSetUps() bool { return s.minRun > 0 }

func (s *shop) requireSetUps() {
	if !s.hasSetUps() {
		refuse("the model has no set-ups")
	}
}

// requireObjects guards the rules that speak of single objects.
func (s *shop) requireObjects() {
	if s.hasSetUps() {
		refuse("the rule does not hold in a model with set-ups")
	}
}

func (m *model) setUpTally(period int) int { return m.tally(m.lines()-1, period) }

// startsLength reports whether an item is the first of its length: the neighbouring items of
// one size, width and material.
func (s *shop) startsLength(i int) bool { return i == 0 || s.items[i-1] != s.items[i] }

// lengthEnd is the item after the last of the length that starts with this one.
func (s *shop) lengthEnd(first int) int {
	end := first + 1
	for end < len(s.items) && !s.startsLength(end) {
		end++
	}
	return end
}

// boundSetUps allows a set-up for each object, and requires enough to hold what must be cut.
func (m *model) boundSetUps() {
	var all wide
	for k := range m.stock {
		all = all.plus(m.most(m.objectLine(k)), 1)
	}
	objects := within(big.NewInt(all.steps(1)), many-1)
	for t := range m.periods {
		m.bounds[m.setUpTally(t)] = span{min(m.setUpsNeeded(t), objects), objects}
	}
}

// setUpsNeeded counts the patterns that one piece of each length takes, if it must be cut by
// the end of a period.
func (m *model) setUpsNeeded(t int) (setUps int64) {
	type need struct{ lengths, size, room, pieces int64 }
	needs := map[string]need{}
	for _, s := range m.stock {
		if n := needs[s.material]; s.room > 0 {
			n.room = max(n.room, s.room)
			n.pieces = max(n.pieces, s.mostPieces())
			needs[s.material] = n
		}
	}
	counted := false
	for i, it := range m.items {
		counted = counted && !m.startsLength(i)
		if n, ok := needs[it.material]; ok && !counted && m.bounds[m.tally(i, t)].lo > 0 {
			n.lengths++
			n.size += it.size
			needs[it.material] = n
			counted = true
		}
	}
	for _, n := range needs {
		setUps += min(n.lengths, max(ceilDiv(n.size, n.room), ceilDiv(n.lengths, n.pieces)))
	}
	return setUps
}

// plain is the model without its line of set-ups. Every plan gives one of it, object by object,
// which costs less by at least held.
func (m *model) plain() *model {
	s := *m.shop
	s.minRun = 0
	first, end := m.setUpTally(0), m.cutTallies()
	bounds := slices.Concat(m.bounds[:first], m.bounds[end:])
	costs := slices.Concat(m.costs[:first], m.costs[end:])
	p := newModel(&s, m.backlogs, m.periods, bounds, costs)
	p.rules = slices.Clone(m.rules[:m.loads])
	p.balanceBooks()
	p.held = m.costOf(m.bounds).lo - p.floor
	return p
}

// fewest is the model of the plans that cost at most a limit, at 1 for each set-up.
func (m *model) fewest(limit int64) *model {
	bounds := slices.Clone(m.bounds)
	spare := times(max(0, limit-m.costOf(bounds).lo), 1)
	g := &goal{limit: limit}
	for j, cost := range m.costs {
		if cost != 0 {
			g.terms = append(g.terms, term{j, cost})
		}
		if cost > 0 {
			bounds[j].pay(cost, spare)
		}
	}
	for line := range slices.Chunk(bounds, m.periods) {
		for t := m.periods - 2; t >= 0; t-- {
			line[t].hi = min(line[t].hi, line[t+1].hi)
		}
	}
	costs := make([]int64, len(m.costs))
	costs[m.setUpTally(m.periods-1)] = 1
	f := newModel(m.shop, m.backlogs, m.periods, bounds, costs)
	f.rules = slices.Clone(m.rules[:m.loads])
	f.keep(g)
	f.balanceBooks()
	return f
}

// goal is the rule that a part's own cost is at most a limit.
type goal struct {
	terms []term
	limit int64
}

// keep adds a goal's row, unless the goal is nil.
func (m *model) keep(g *goal) {
	if m.goal = g; g != nil {
		m.addRule(g.terms, span{noLower, g.limit})
	}
}

// joinedGoal is the model's goal in the tallies of some periods, or nil if it needs others.
func (m *model) joinedGoal(ends []int) *goal {
	if m.goal == nil {
		return nil
	}
	joined := &goal{limit: m.goal.limit}
	for _, t := range m.goal.terms {
		period, kept := slices.BinarySearch(ends, t.tally%m.periods)
		if !kept {
			return nil
		}
		joined.terms = append(joined.terms, term{t.tally/m.periods*len(ends) + period, t.coef})
	}
	return joined
}

// census is what the lemmas have shown of a part's number of set-ups.
type census struct {
	part          // built as one that minds set-ups
	floors []note // of the lemmas that are closed
}

// note says that no plan whose cost is within a limit has fewer set-ups than a floor.
type note struct{ limit, floor int64 }

// takeCensus is the census of a part of bars.
func (m *model) takeCensus() *census {
	if m.job == nil || m.job.FirstCut != "" {
		refuse("the model is not a part of a job of bars")
	}
	if m.census == nil {
		m.census = &census{part: newPart(m.job, m.periods, max(m.job.MinRun, 1))}
	}
	return m.census
}

// least bounds the set-ups of the part's plans whose objective is at most so many units.
func (c *census) least(objective *big.Int) int64 {
	least := c.bounds[c.setUpTally(c.periods-1)].lo
	for _, n := range c.floors {
		// With a grid of 0, every plan of the model costs 0.
		beyond := sum(c.offset, product(c.grid, n.limit+1))
		if beyond.Cmp(objective) > 0 || c.grid.Sign() == 0 && n.limit >= 0 {
			least = max(least, n.floor)
		}
	}
	return least
}
