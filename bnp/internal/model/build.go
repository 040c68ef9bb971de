package model

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/wide"
)

// Limits on the scaled numbers. They leave room in an int64 for every sum that
// the search forms without a check.
const (
	maxLength = 1 << 40 // a size or a room
	maxTally  = 1 << 50
	maxCost   = 1 << 52
	maxTotal  = 1 << 61 // Σ |cost| × tally and Σ length × tally, at the upper bounds
)

func tooLarge(field, what string, limit int64) error {
	return &cutting.InputError{Field: field, Limit: true,
		Msg: fmt.Sprintf("%s is above the limit of %d for exact arithmetic; use fewer decimal places or smaller numbers", what, limit)}
}

// New scales a normalized job. An item that fits no stock stays in the model,
// which then has no plan.
func New(job *cutting.Job) (*Model, error) {
	m := &Model{Periods: job.Periods(), Capacity: job.Capacity}
	if err := m.scaleLengths(job); err != nil {
		return nil, err
	}
	m.limitPieces(job.MaxPieces)
	if err := m.boundTallies(job); err != nil {
		return nil, err
	}
	return m, m.scaleCosts(job)
}

// surplusPays reports whether a plan can gain by cutting more than the demand:
// a surplus piece is not waste, and a cut object costs nothing to hold.
func surplusPays(job *cutting.Job) bool {
	return job.Overproduction &&
		(job.Objective == cutting.Waste || slices.ContainsFunc(job.Stock, costsToHold))
}

func costsToHold(s cutting.Stock) bool {
	return s.Supply != nil && slices.ContainsFunc(s.HoldingCost, func(h cutting.Decimal) bool { return h.Sign() > 0 })
}

func places(d cutting.Decimal) int {
	_, p := d.Parts()
	return p
}

// scaled is d × 10^to, for to ≥ places(d).
func scaled(d cutting.Decimal, to int) *big.Int {
	coef, p := d.Parts()
	n := big.NewInt(coef)
	for ; p < to; p++ {
		n.Mul(n, ten)
	}
	return n
}

var ten = big.NewInt(10)

// scaleLengths merges like items, adds one kerf to every size and room, and
// divides by the sizes' common factor.
func (m *Model) scaleLengths(job *cutting.Job) error {
	digits := max(places(job.Kerf), places(job.Trim))
	for _, item := range job.Items {
		digits = max(digits, places(item.Length))
	}
	for _, s := range job.Stock {
		digits = max(digits, places(s.Length))
	}
	kerf, trim := scaled(job.Kerf, digits), scaled(job.Trim, digits)
	materials := map[string]int{}
	material := func(name string) int {
		if _, ok := materials[name]; !ok {
			materials[name] = len(materials)
		}
		return materials[name]
	}

	var sizes []*big.Int
	factor := new(big.Int)
	for _, rows := range likeItems(job) {
		item := job.Items[rows[0]]
		size := scaled(item.Length, digits)
		sizes = append(sizes, size.Add(size, kerf))
		factor.GCD(nil, nil, factor, size)
		m.Items = append(m.Items, Item{Material: material(item.Material), rows: rows})
	}
	for i, size := range sizes {
		if size.Quo(size, factor).Cmp(big.NewInt(maxLength)) > 0 {
			return tooLarge(fmt.Sprintf("items[%d].length", m.Items[i].rows[0]), "the length in the job's finest unit", maxLength)
		}
		m.Items[i].Size = size.Int64()
	}
	for k, s := range job.Stock {
		m.Stock = append(m.Stock, Stock{Material: material(s.Material)})
		room := scaled(s.Length, digits)
		if room.Add(room, kerf).Sub(room, trim).Sub(room, trim).Sign() <= 0 || len(sizes) == 0 {
			continue
		}
		if room.Quo(room, factor).Cmp(big.NewInt(maxLength)) > 0 {
			return tooLarge(fmt.Sprintf("stock[%d].length", k), "the length in the job's finest unit", maxLength)
		}
		if slices.ContainsFunc(m.Items, func(i Item) bool { return i.Material == m.Stock[k].Material && i.Size <= room.Int64() }) {
			m.Stock[k].Room = room.Int64()
		}
	}
	m.Materials = len(materials)
	return nil
}

// likeItems groups the rows that may be cut by length, material and holding
// cost, longest first.
func likeItems(job *cutting.Job) [][]int {
	var order []int
	surplus := surplusPays(job)
	for r, item := range job.Items {
		if surplus || slices.Max(item.Demand) > 0 {
			order = append(order, r)
		}
	}
	compare := func(a, b int) int {
		x, y := &job.Items[a], &job.Items[b]
		if c := cmp.Or(y.Length.Cmp(x.Length), cmp.Compare(x.Material, y.Material)); c != 0 {
			return c
		}
		return slices.CompareFunc(x.HoldingCost, y.HoldingCost, cutting.Decimal.Cmp)
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(compare(a, b), a-b) })
	var groups [][]int
	for start, end := 0, 1; start < len(order); end++ {
		if end == len(order) || compare(order[start], order[end]) != 0 {
			groups, start = append(groups, order[start:end]), end
		}
	}
	return groups
}

func (m *Model) limitPieces(limit int) {
	for _, s := range m.Stock {
		if s.Room > 0 && s.Room/m.Items[len(m.Items)-1].Size > int64(limit) {
			m.MaxPieces = limit
		}
	}
}

// boundTallies sets bounds that keep at least one optimal plan. An object that
// costs nothing to hold is worth cutting only for a piece that is due.
func (m *Model) boundTallies(job *cutting.Job) error {
	n, last := m.Lines()*m.Periods, m.Periods-1
	m.Lower, m.Upper, m.Cost = make([]int64, n), make([]int64, n), make([]int64, n)
	var pieces int64
	for i, item := range m.Items {
		var due int64
		for t := range m.Periods {
			for _, r := range item.rows {
				if job.Items[r].Demand[t] > maxTally-pieces-due {
					return tooLarge(fmt.Sprintf("items[%d].demand", r), "the total demand", maxTally)
				}
				due += job.Items[r].Demand[t]
			}
			m.Lower[m.ItemTally(i, t)] = due
		}
		pieces += due
	}
	surplus := surplusPays(job)
	for k, s := range job.Stock {
		most := pieces
		if m.Stock[k].Room == 0 {
			most = 0
		} else if surplus && costsToHold(s) {
			most = maxTally + 1
		}
		var arrived int64
		for t := range m.Periods {
			if s.Supply == nil {
				arrived = most
			} else {
				arrived += min(s.Supply[t], most-arrived)
			}
			m.Upper[m.StockTally(k, t)] = arrived
		}
		if arrived > maxTally {
			return tooLarge(fmt.Sprintf("stock[%d].supply", k), "the total supply", maxTally)
		}
	}
	for i := range m.Items {
		most := m.Lower[m.ItemTally(i, last)]
		if surplus {
			most = max(most, m.mostPieces(i))
		}
		if most > maxTally {
			return tooLarge("items", "the number of pieces that could be cut", maxTally)
		}
		for t := range m.Periods {
			m.Upper[m.ItemTally(i, t)] = most
		}
	}
	if !m.totalFits(m.Length) {
		return tooLarge("items", "the total length in the job's finest unit", maxTotal)
	}
	return nil
}

// mostPieces is how many pieces of item i all the stock could yield.
func (m *Model) mostPieces(i int) int64 {
	var most wide.Int
	for k, s := range m.Stock {
		if s.Material == m.Items[i].Material {
			most = most.Plus(s.Room/m.Items[i].Size, m.Upper[m.StockTally(k, m.Periods-1)])
		}
	}
	if n, ok := most.Int64(); ok {
		return n
	}
	return maxTally + 1
}

// Length is the size or the room of the line that tally j belongs to.
func (m *Model) Length(j int) int64 {
	line := j / m.Periods
	if line < len(m.Items) {
		return m.Items[line].Size
	}
	return m.Stock[line-len(m.Items)].Room
}

func (m *Model) totalFits(weight func(j int) int64) bool {
	var total wide.Int
	for j, upper := range m.Upper {
		total = total.Plus(max(weight(j), -weight(j)), upper)
	}
	n, ok := total.Int64()
	return ok && n <= maxTotal
}
