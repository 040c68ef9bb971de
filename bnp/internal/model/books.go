package model

import "slices"

// An item that may be late or given up has a backlog, which two book lines keep: how many
// pieces have been delivered so far, and how many given up. No pattern adds to them. A piece
// that is given up counts as delivered, so in each period
//
//	in store = cut + given up − delivered ≥ 0,    owed = due − delivered ≥ 0.
//
// The first is a rule, and the second a bound. Holding, lateness and giving up then all
// cost so much for each unit of some tally, like everything else.
//
// Say that 3 pieces are due in each of two periods, and that 2 and then 3 are cut. One must
// be given up. If that is one of the first period, the books read 1, 1 for given up and 3, 6
// for delivered. With 0, 1 and 2, 6 a piece would be late as well.
//
// A plan is only its cuts. Its books are the best that those allow: see keepBooks.

// span is the values from lower to upper.
type span struct{ lower, upper int64 }

// Delivered is the tally of backlog n's pieces delivered by period t.
func (m *Model) Delivered(n, t int) int { return m.Tally(m.CutLines()+2*n, t) }

// GivenUp is the tally of backlog n's pieces given up by period t.
func (m *Model) GivenUp(n, t int) int { return m.Tally(m.CutLines()+2*n+1, t) }

// store is the range of backlog n's pieces in store after period t.
func (m *Model) store(n, t int) *span { return &m.stores[n*m.Periods+t] }

// storeTerms is backlog n's pieces in store after period t, as a sum of tallies.
func (m *Model) storeTerms(n, t int) []Term {
	return []Term{{m.Tally(m.Backlogs[n], t), 1}, {m.Delivered(n, t), -1}, {m.GivenUp(n, t), 1}}
}

// bookRules keeps each store within its range, and lets nothing that is given up come back.
func (m *Model) bookRules() (rules []Rule) {
	for n := range m.Backlogs {
		for t := range m.Periods {
			s := m.store(n, t)
			rules = append(rules, Rule{Kind: Book, Period: t, Terms: m.storeTerms(n, t), Lower: s.lower, Upper: s.upper})
		}
		for t := 1; t < m.Periods; t++ {
			rules = append(rules, Rule{Kind: Book, Period: t, Terms: m.GrowthTerms(m.GivenUp(n, t)), Upper: NoUpper})
		}
	}
	return rules
}

// keepBooks fills in the book tallies that suit the others best: by the earlier goals in
// their order, and then by the cost. Of equally good books it takes those that give up
// least, and then those that hold and owe least. No period then gives up more than falls due
// in it, since such a piece could go one period earlier if one is owed there, and else later.
//
// If no books keep the rules, these break one.
func (m *Model) keepBooks(tallies []int64) {
	if len(m.Backlogs) == 0 {
		return
	}
	b := &bookkeeper{Model: m, ranks: append(slices.Clip(m.goalCosts), m.Cost)}
	b.enough = make([]int64, m.Periods)
	b.allowed = make([]span, m.Periods)
	b.sum = make([]int64, len(b.ranks)+2)
	b.best = make([]int64, len(b.sum))
	for n, line := range m.Backlogs {
		b.keep(n, Along(m, tallies, line), tallies)
	}
}

// bookkeeper works on one backlog at a time.
//
// No goal gains by delivering less, so a period delivers all that it can. Its cost is then
// a convex function of the pieces given up by then, with one kink, and those may not fall.
// That is an isotonic regression, which splits by level (Hochbaum and Queyranne).
type bookkeeper struct {
	*Model
	ranks     [][]int64 // costs by tally, the first goal's first
	backlog   int
	givenUp   []int64 // by period, as the next two
	enough    []int64 // the kink: with so many given up, nothing is owed
	allowed   []span  // for the pieces given up
	sum, best []int64 // by rank, and then for the two ties
}

func (b *bookkeeper) keep(n int, cut, tallies []int64) {
	b.backlog = n
	b.givenUp = Along(b.Model, tallies, b.LineOf(b.GivenUp(n, 0)))
	var least int64
	for t := range b.Periods {
		store, delivered, givenUp := b.store(n, t), b.Delivered(n, t), b.GivenUp(n, t)
		b.enough[t] = b.Upper[delivered] + store.lower - cut[t]
		least = max(least, b.Lower[givenUp], b.Lower[delivered]+store.lower-cut[t])
		b.allowed[t] = span{least, b.Upper[givenUp]}
		if store.upper != NoUpper {
			b.allowed[t].upper = min(b.Upper[givenUp], b.Upper[delivered]+store.upper-cut[t])
		}
	}
	b.divide(0, b.Periods, span{0, max(least, slices.Max(b.enough))})
	for t, givenUp := range b.givenUp {
		delivered := b.Delivered(n, t)
		tallies[delivered] = b.Upper[delivered] - max(0, b.enough[t]-givenUp)
	}
}

// divide settles the periods from first to end−1, whose values lie within some levels. It
// finds the period from which they reach the middle level, and goes on with both sides.
func (b *bookkeeper) divide(first, end int, levels span) {
	if first == end || levels.lower == levels.upper {
		for t := first; t < end; t++ {
			b.givenUp[t] = levels.lower
		}
		return
	}
	level := levels.upper - (levels.upper-levels.lower)/2
	from := end
	clear(b.sum)
	clear(b.best)
	for t := end - 1; t >= first && level <= b.allowed[t].upper; t-- {
		b.addSlope(t, level)
		if level <= b.allowed[t].lower || slices.Compare(b.sum, b.best) < 0 {
			from = t
			copy(b.best, b.sum)
		}
	}
	b.divide(first, from, span{levels.lower, level - 1})
	b.divide(from, end, span{level, levels.upper})
}

// addSlope adds what it costs period t if the pieces given up rise by one, to a level.
func (b *bookkeeper) addSlope(t int, level int64) {
	owed := level <= b.enough[t]
	for rank, costs := range b.ranks {
		b.sum[rank] += costs[b.GivenUp(b.backlog, t)]
		if owed {
			b.sum[rank] += costs[b.Delivered(b.backlog, t)]
		}
	}
	ties := b.sum[len(b.ranks):]
	if t == b.Periods-1 {
		ties[0]++
	}
	if owed {
		ties[1]--
	} else {
		ties[1]++
	}
}

// Most heuristics know only pieces that must be cut in time. They work on one of the next
// three models, which have no books. Their plans are plans of the model, with the same cuts.

// Punctual is the model in which no piece is late or given up.
func (m *Model) Punctual() *Model {
	return m.withoutBooks(func(p *Model, line int) { copy(Along(p, p.Lower, line), Along(p, p.Due, line)) })
}

// Required is the model in which nothing is due but what must be cut.
func (m *Model) Required() *Model {
	return m.withoutBooks(func(r *Model, line int) { copy(Along(r, r.Due, line), Along(r, r.Lower, line)) })
}

// Firm is the model of the plans that have the same books as some plan. A line that falls
// short in it must be cut just as it is there, and all others in time. So the values of the
// two models differ by a constant.
func (m *Model) Firm(plan []Cut) *Model {
	if len(m.Backlogs) == 0 {
		return m
	}
	tallies := m.Tallies(plan)
	return m.withoutBooks(func(f *Model, line int) {
		cut, due := Along(f, tallies, line), Along(f, f.Due, line)
		for t := range cut {
			if cut[t] < due[t] {
				copy(due, cut)
				copy(Along(f, f.Upper, line), cut)
			}
		}
		copy(Along(f, f.Lower, line), due)
	})
}

// withoutBooks is a copy with no books, nor any goal that speaks of them. It lets a function
// set the bounds of each line that had a backlog.
func (m *Model) withoutBooks(bound func(plain *Model, line int)) *Model {
	if len(m.Backlogs) == 0 {
		return m
	}
	plain, tallies := *m, m.CutTallies()
	plain.Backlogs, plain.stores = nil, nil
	plain.Lower = slices.Clone(m.Lower[:tallies])
	plain.Upper = slices.Clone(m.Upper[:tallies])
	plain.Due = slices.Clone(m.Due[:tallies])
	plain.Cost = m.Cost[:tallies:tallies]
	for _, line := range m.Backlogs {
		bound(&plain, line)
	}
	inBooks := func(t Term) bool { return m.IsBook(t.Tally) }
	speaksOfBooks := func(r Rule) bool { return slices.ContainsFunc(r.Terms, inBooks) }
	plain.setRules(slices.DeleteFunc(slices.Clone(m.Limits()), speaksOfBooks))
	return &plain
}
