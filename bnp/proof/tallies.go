package proof

import (
	"math/big"

	"example.com/cutplan/bnp/cutting"
)

// boundTallies keeps a cheapest plan that has the fewest objects. Each of its objects
// has a piece. If it costs nothing to hold, it has one that is due, or is in a least run that has.
func (m *model) boundTallies(job *cutting.Job, orders []order) {
	m.bounds = make([]span, (m.lines()+2*len(m.backlogs))*m.periods)
	m.boundStock(job.Stock, orders)
	m.boundItems(orders)
	m.boundBooks(orders)
	lengths := make([]int64, len(m.bounds)/m.periods)
	for i, it := range m.items {
		lengths[i] = it.size
	}
	for k, s := range m.stock {
		lengths[m.objectLine(k)] = s.room
	}
	m.requireSum(func(j int) int64 { return lengths[j/m.periods] })
	if m.hasSetUps() {
		m.boundSetUps()
	}
}

func (m *model) boundStock(stock []cutting.Stock, orders []order) {
	var due, extra int64
	for _, o := range orders {
		due += o.total()
		extra = min(many, extra+o.extra)
	}
	for k, s := range stock {
		if m.stock[k].room == 0 {
			continue
		}
		useful := due + extra
		if !costsToHold(s) {
			useful = min(useful, times(due, max(m.minRun, 1)).steps(1))
		}
		arrived := soFar(s.Supply)
		for t := max(s.AvailableFrom, 1) - 1; t < m.periods; t++ {
			most := useful
			if s.Supply != nil {
				most = min(most, arrived[t])
			}
			m.bounds[m.stockTally(k, t)].hi = within(big.NewInt(most), many-1)
		}
	}
}

// boundItems needs the stock's bounds, which limit what an unlimited extra can come to.
func (m *model) boundItems(orders []order) {
	for i, o := range orders {
		most := o.total()
		if o.extra > 0 {
			most = max(most, min(most+o.extra, m.yield(m.items[i])))
		}
		within(big.NewInt(most), many-1)
		for t, due := range o.due {
			m.bounds[m.tally(i, t)] = span{due, most}
		}
	}
}

// yield is how many pieces of one item all the stock could give.
func (m *model) yield(it item) int64 {
	var pieces wide
	for k, s := range m.stock {
		if s.material == it.material {
			pieces = pieces.plus(s.room/it.size, m.most(m.objectLine(k)))
		}
	}
	return pieces.steps(1)
}

func (m *model) requireSum(weight func(j int) int64) {
	var total wide
	for j, b := range m.bounds {
		total = total.plus(weight(j), b.hi)
	}
	within(big.NewInt(total.steps(1)), 1<<61)
}
