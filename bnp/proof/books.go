package proof

// backlog is an item whose pieces may be late or given up. It has two book lines, to which
// no pattern adds: the pieces delivered so far, and those given up so far. Then
//
//	in store = cut + given up − delivered,   and   owed = due − delivered,
//
// so both cost a sum of tallies. A plan of the job delivers all that it can.
type backlog struct {
	line  int   // of the item
	extra int64 // what may be in store at the end
}

func backlogsOf(orders []order) (backlogs []backlog) {
	for i, o := range orders {
		if o.hasBacklog() {
			backlogs = append(backlogs, backlog{i, o.extra})
		}
	}
	return backlogs
}

// cutTallies is the number of tallies that patterns add to. The books' come after them.
func (m *model) cutTallies() int { return m.lines() * m.periods }

func (m *model) delivered(b, period int) int { return m.tally(m.lines()+2*b, period) }

func (m *model) givenUp(b, period int) int { return m.tally(m.lines()+2*b+1, period) }

func (m *model) inStore(b, period int) []term {
	cut := m.tally(m.backlogs[b].line, period)
	return []term{{cut, 1}, {m.delivered(b, period), -1}, {m.givenUp(b, period), 1}}
}

// boundBooks lets the books take over a backlog's demand from the tallies of its item.
func (m *model) boundBooks(orders []order) {
	for b, backlog := range m.backlogs {
		o := orders[backlog.line]
		for t, due := range o.due {
			m.bounds[m.delivered(b, t)] = span{due, due}
			if o.LateCost != nil && t < m.periods-1 {
				m.bounds[m.delivered(b, t)].lo = 0
				m.bounds[m.tally(backlog.line, t)].lo = 0
			}
			if o.UnmetCost != nil {
				m.bounds[m.givenUp(b, t)].hi = due
				m.bounds[m.tally(backlog.line, t)].lo = 0
			}
		}
	}
}

// balanceBooks adds the rules that no store is negative, that the last holds at most the
// extra, and that nothing given up is taken back.
func (m *model) balanceBooks() {
	for b, backlog := range m.backlogs {
		for t := range m.periods {
			store := span{0, infinite}
			if t == m.periods-1 && backlog.extra < many {
				store.hi = backlog.extra
			}
			m.addRule(m.inStore(b, t), store)
		}
		for t := 1; t < m.periods; t++ {
			m.addRule([]term{{m.givenUp(b, t-1), -1}, {m.givenUp(b, t), 1}}, span{0, infinite})
		}
	}
}
