// Package beam builds a plan object by object through time, keeping many partial
// plans side by side.
//
// A state is what has been cut so far. It is extended by each good pattern that
// holds one piece still due in its period. States are ranked by what they have
// paid beyond the prices of a linear relaxation, which is how far each has moved
// that relaxation's bound, so that an awkward piece left for later is not mistaken
// for a saving. Only states that have cut about the same length are compared, and
// equal ones are merged.
//
// All of this is floating point: it proposes plans and proves nothing.
package beam

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// levelsPerObject is how finely the lengths cut are told apart.
const levelsPerObject = 3

// Settings size a search. Its work is about proportional to Width and the objects cut.
type Settings struct {
	Width    int // states kept per length cut
	Patterns int // listed per period and item due
	Pace     Pace
	// Charge receives the work as it is done.
	Charge func(work int64)
}

// state is a partial plan.
type state struct {
	candidate         // that it was
	loads     []int64 // of its period
	length    int64   // of all pieces
	cost      int64   // the true one
	paid      float64 // at the pace's prices
	faults    int     // objects that leave too much
	hash      uint64  // of the tallies
	tallies   []int32 // by line
}

type search struct {
	*tables
	Settings
	pruner
	levels []*level
	step   int64 // the length between two levels
	at     int   // the level being extended
	best   *state
	filled option // by offerDue
	work   int64
}

// Search returns the cheapest plan that it finds, or nil. If every way that it
// finds has objects that leave too much, it returns the cuts with the fewest.
func Search(ctx context.Context, m *model.Model, prices Prices, settings Settings) []model.Cut {
	if !fits(m) {
		return nil
	}
	s := &search{tables: newTables(m, prices), Settings: settings, at: -1}
	s.step = max(1, s.longest/levelsPerObject)
	s.extend(ctx, &state{tallies: make([]int32, m.Lines())})
	for s.at = 0; s.at < len(s.levels) && ctx.Err() == nil; s.at++ {
		l := s.levels[s.at]
		s.levels[s.at] = nil
		s.prune(l, s.Width)
		slices.SortFunc(l.candidates, func(a, b candidate) int {
			return cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(a.key, b.key))
		})
		for _, c := range l.candidates {
			s.extend(ctx, s.realize(c))
		}
		s.Charge(s.work)
		s.work = 0
	}
	return s.cuts()
}

func (s *search) realize(c candidate) *state {
	from, k := c.parent, c.option.stock
	to := &state{
		candidate: c,
		length:    from.length,
		cost:      from.cost + s.costFrom[s.StockTally(k, c.period)],
		paid:      from.paid + s.Pace.price(k),
		faults:    from.faults,
		hash:      from.hash + s.keys[s.StockLine(k)],
		tallies:   slices.Clone(from.tallies),
	}
	to.tallies[s.StockLine(k)]++
	for n := range s.loads[c.period] {
		to.loads = append(to.loads, s.loadWith(from, c.period, n, c.option))
	}
	for _, p := range c.option.pattern {
		n := s.room(from, p, c.period)
		to.tallies[p.Item] += int32(n)
		to.length += n * s.Items[p.Item].Size
		to.hash += uint64(n) * s.keys[p.Item]
		to.cost += n * s.costFrom[s.ItemTally(p.Item, c.period)]
	}
	if to.length-from.length < s.Stock[k].Least {
		to.faults++
	}
	s.work += 300
	return to
}

// room is how many of a pattern's pieces a state can still take.
func (s *search) room(from *state, p model.Piece, t int) int64 {
	return min(p.Count, s.most[s.ItemTally(p.Item, t)]-int64(from.tallies[p.Item]))
}

// extend offers a state's successors, in the first period with a piece unmet and
// in any before that in which it may pay to cut ahead.
func (s *search) extend(ctx context.Context, from *state) {
	score := from.score
	for t := from.period; t < s.Periods; t++ {
		p := s.period(ctx, t, s.Patterns, &s.work)
		unmet := slices.IndexFunc(p.due, func(d due) bool {
			return int64(from.tallies[d.item]) < s.Due[s.ItemTally(d.item, t)]
		})
		base := candidate{score: score, key: from.hash + uint64(t)*s.keys[s.Lines()], parent: from, period: t}
		if !s.full(from, t) {
			if unmet >= 0 {
				s.offerAll(&base, p.due[unmet].options)
				s.offerDue(&base, p)
			} else {
				s.offerAll(&base, p.ahead)
			}
		}
		if unmet >= 0 || float64(from.length) < s.needed[t] {
			return
		}
		score += s.closing(from, t)
	}
	if s.best == nil || cmp.Or(from.faults-s.best.faults, cmp.Compare(from.cost, s.best.cost)) < 0 {
		s.best = from
	}
}

// closing is the price of the supply and the loads that period t leaves unused.
func (s *search) closing(from *state, t int) (charge float64) {
	for k := range s.Stock {
		j := s.StockTally(k, t)
		charge += s.prices.Unused[j] * float64(s.Upper[j]-int64(from.tallies[s.StockLine(k)]))
	}
	for n, l := range s.loads[t] {
		charge += l.price * float64(l.most-from.loadOf(t, n))
	}
	return charge
}

// offerAll stops at the first option that is too dear even at its best.
func (s *search) offerAll(base *candidate, options []option) {
	length := base.parent.length
	for n := range options {
		o := &options[n]
		score := base.score + o.reduced
		if n%8 == 0 && score >= max(s.levelOf(length+s.longest).worst, s.levelOf(length+s.shortest).worst) {
			return
		}
		s.work += 5
		if score < s.levelOf(length+o.used).worst {
			s.offer(base, o)
		}
	}
}

// offerDue fills each stock with pieces that are due, longest first. The listed
// patterns are all tight, and the last object of a plan seldom is.
func (s *search) offerDue(base *candidate, p *period) {
	for k, stock := range s.Stock {
		pattern, room, pieces := s.filled.pattern[:0], stock.Room, stock.MostPieces()
		for _, i := range p.items {
			n := min(s.Due[s.ItemTally(i, base.period)]-int64(base.parent.tallies[i]), pieces)
			if size := s.Items[i].Size; n > 0 && size <= room && s.Items[i].Material == stock.Material {
				n = min(n, room/size)
				pattern = append(pattern, model.Piece{Item: i, Count: n})
				room -= n * size
				pieces -= n
			}
		}
		s.work += 4 * int64(len(p.items))
		s.filled = option{stock: k, pattern: pattern}
		if c := s.offer(base, &s.filled); c != nil {
			c.option = &option{stock: k, pattern: slices.Clone(pattern)}
		}
	}
}

// offer adds the candidate that cuts as much of an option as it may, unless that
// is too dear.
func (s *search) offer(base *candidate, o *option) *candidate {
	from, t := base.parent, base.period
	line, j := s.StockLine(o.stock), s.StockTally(o.stock, t)
	if int64(from.tallies[line]) >= s.Upper[j] {
		return nil
	}
	score, length, key := base.score-s.prices.Duals[j], from.length, base.key+s.keys[line]
	for n, l := range s.loads[t] {
		sum := s.loadWith(from, t, n, o)
		if sum > l.most {
			return nil
		}
		key += uint64(sum) * l.key
	}
	for _, p := range o.pattern {
		n, worth := s.room(from, p, t), s.worth[p.Item][from.tallies[p.Item]:]
		score -= worth[n] - worth[0] - float64(n*s.costFrom[s.ItemTally(p.Item, t)])
		length += n * s.Items[p.Item].Size
		key += uint64(n) * s.keys[p.Item]
	}
	if length-from.length < s.Stock[o.stock].Least {
		score += s.fine
	}
	s.work += 30
	l := s.levelOf(length)
	rank := score + s.Pace.penalty(from.paid+s.Pace.price(o.stock), length, l.allowance)
	if length == from.length || !(rank < l.worst) {
		return nil
	}
	s.work += 50
	if len(l.candidates) >= 2*s.Width {
		s.prune(l, s.Width)
	}
	l.candidates = append(l.candidates, candidate{rank, score, key, from, o, t})
	return &l.candidates[len(l.candidates)-1]
}

func (s *search) levelOf(length int64) *level {
	n := max(int(length/s.step), s.at+1)
	for len(s.levels) <= n {
		allowance := s.Pace.allowance(float64(len(s.levels)) * float64(s.step))
		s.levels = append(s.levels, &level{worst: math.Inf(1), allowance: allowance})
	}
	return s.levels[n]
}

func (s *search) cuts() []model.Cut {
	if s.best == nil {
		return nil
	}
	cuts := []model.Cut{}
	for c := s.best; c.parent != nil; c = c.parent {
		cut := model.Cut{Period: c.period, Stock: c.option.stock, Count: 1}
		for _, p := range c.option.pattern {
			p.Count = s.room(c.parent, p, c.period)
			if p.Count > 0 {
				cut.Pattern = append(cut.Pattern, p)
			}
		}
		cuts = append(cuts, cut)
	}
	return model.Merged(cuts)
}
