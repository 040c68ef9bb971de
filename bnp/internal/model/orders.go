package model

import (
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// This file shares the pieces of a line out among the job's rows that it stands for.

// NetDemand is what a row of a normalized job has due in each period, beyond what its
// pieces in store cover. It must not be changed.
func NetDemand(item *cutting.Item) []int64 {
	if item.InStore == 0 {
		return item.Demand
	}
	net, store := slices.Clone(item.Demand), item.InStore
	for t := range net {
		taken := min(store, net[t])
		net[t] -= taken
		store -= taken
	}
	return net
}

// order is pieces still owed to one row of the job.
type order struct {
	row  int
	owed int64
}

// orders is, by line, who gets a plan's pieces: its rows in order of due date, so that
// none waits while another holds, and then up to each row's extra. What a period gives up
// is taken from the rows that have pieces due in it, the last first.
func (m *Model) orders(job *cutting.Job, cuts []Cut) (queues [][]order, unmet []cutting.Unmet) {
	givenUp := m.givenUpByLine(cuts)
	queues = make([][]order, m.PieceLines())
	for line, item := range m.Flat().Items {
		if len(item.rows) > 1 || givenUp[line] != nil {
			var lost []cutting.Unmet
			queues[line], lost = ordersOf(job, item.rows, givenUp[line])
			unmet = append(unmet, lost...)
		}
		queues[line] = append(queues[line], order{item.rows[0], 2 * maxTally}) // all of a lone row's pieces
	}
	return queues, unmet
}

// ordersOf is orders for the rows of one line, which gives up so many in each period, or none.
func ordersOf(job *cutting.Job, rows []int, givenUp []int64) (queue []order, unmet []cutting.Unmet) {
	demands := make([][]int64, len(rows))
	for n, row := range rows {
		demands[n] = NetDemand(&job.Items[row])
	}
	for t := range demands[0] {
		var served int64
		for _, demand := range demands {
			served += demand[t]
		}
		if givenUp != nil {
			served -= givenUp[t]
		}
		for n, row := range rows {
			owed := min(served, demands[n][t])
			served -= owed
			if owed > 0 {
				queue = append(queue, order{row, owed})
			}
			if lost := demands[n][t] - owed; lost > 0 {
				unmet = append(unmet, cutting.Unmet{Period: t + 1, Item: job.Items[row].Name, Count: lost})
			}
		}
	}
	for _, row := range rows {
		if extra := extraOf(job, row); extra > 0 {
			queue = append(queue, order{row, extra})
		}
	}
	return queue, unmet
}

// givenUpByLine is what each period of a plan gives up, for the lines that have a backlog.
func (m *Model) givenUpByLine(cuts []Cut) [][]int64 {
	givenUp := make([][]int64, m.PieceLines())
	if len(m.Backlogs) == 0 {
		return givenUp
	}
	tallies := m.Tallies(cuts)
	for n, line := range m.Backlogs {
		for t := range m.Periods {
			givenUp[line] = append(givenUp[line], m.Growth(tallies, m.GivenUp(n, t)))
		}
	}
	return givenUp
}

// Unmet is the job's pieces that a plan gives up, to go with its Named cuts.
func (m *Model) Unmet(job *cutting.Job, cuts []Cut) []cutting.Unmet {
	if len(m.Backlogs) == 0 {
		return nil
	}
	_, unmet := m.orders(job, cuts)
	return unmet
}
