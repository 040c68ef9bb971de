package proof

import (
	"cmp"
	"math/big"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// part is the rows of one material, or all rows if a capacity ties them together. A
// job's plans are its parts' plans side by side, and their costs add up.
//
// One of a part's cheapest plans is in its model, and costs offset + grid × its cost
// there, in units of 10⁻¹⁸.
type part struct {
	*model
	offset, grid *big.Int
}

func partsOf(job *cutting.Job) (parts []part) {
	var jobs []*cutting.Job
	byMaterial := map[string]*cutting.Job{}
	of := func(material string) *cutting.Job {
		if job.Capacity != nil {
			material = ""
		}
		if byMaterial[material] == nil {
			sub := *job
			sub.Items, sub.Stock = nil, nil
			byMaterial[material], jobs = &sub, append(jobs, &sub)
		}
		return byMaterial[material]
	}
	for _, it := range job.Items {
		sub := of(it.Material)
		sub.Items = append(sub.Items, it)
	}
	for _, s := range job.Stock {
		sub := of(s.Material)
		sub.Stock = append(sub.Stock, s)
	}
	periods := job.Periods()
	for _, sub := range jobs {
		parts = append(parts, newPart(sub, periods))
	}
	return parts
}

func newPart(job *cutting.Job, periods int) part {
	orders := ordersOf(job)
	m, all := &model{periods: periods}, panels{}
	if job.FirstCut == "" {
		m.shop = shopOf(job, orders)
	} else {
		m.shop, all = flatShopOf(job, orders)
	}
	m.boundTallies(job, orders)
	offset, grid := m.price(job, orders)
	if job.FirstCut != "" {
		m.inStages(job, all)
	}
	m = newModel(m.shop, periods, m.bounds, m.costs)
	for t, capacity := range job.Capacity {
		objects := &form{label: int64(t)}
		for line := m.lines() - len(job.Stock); line < m.lines(); line++ {
			if t > 0 {
				objects.terms = append(objects.terms, term{m.tally(line, t-1), -1})
			}
			objects.terms = append(objects.terms, term{m.tally(line, t), 1})
		}
		m.rules = append(m.rules, row{form: objects, span: span{noLower, capacity}})
	}
	m.tie()
	return part{m, offset, grid}
}

// many stands for any count that is more than a tally may be.
const many = 1<<50 + 1

// order is the job's items that are alike in all but their quantities.
type order struct {
	cutting.Item       // with the sum of their demands
	extra        int64 // pieces that are worth cutting beyond that
}

// ordersOf merges the items, the longest first, and leaves out those not worth cutting.
//
// A piece that is not due can be left uncut at no loss, unless it would be waste, or
// lengthen a leftover past the limit, or leave an object to pay for in store.
func ordersOf(job *cutting.Job) (orders []order) {
	pays := job.Objective == cutting.Waste || job.MaxLeftover != nil || slices.ContainsFunc(job.Stock, costsToHold)
	turning := map[bool]int{true: 1}
	compare := func(a, b cutting.Item) int {
		return cmp.Or(b.Length.Cmp(a.Length), b.Width.Cmp(a.Width), cmp.Compare(a.Material, b.Material), turning[a.Rotate]-turning[b.Rotate],
			slices.CompareFunc(a.HoldingCost, b.HoldingCost, cutting.Decimal.Cmp))
	}
	for _, it := range slices.SortedFunc(slices.Values(job.Items), compare) {
		var extra int64
		if pays && it.Extra != nil {
			extra = *it.Extra
		} else if pays && job.Overproduction {
			extra = many
		}
		if n := len(orders); n > 0 && compare(orders[n-1].Item, it) == 0 {
			o := &orders[n-1]
			for t, due := range it.Demand {
				o.Demand[t] += due // by the job's limits, all demand together is below 2^62
			}
			o.extra = min(many, o.extra+extra)
		} else if extra > 0 || slices.Max(it.Demand) > 0 {
			orders = append(orders, order{it, extra})
		}
	}
	return orders
}

func costsToHold(s cutting.Stock) bool {
	return slices.ContainsFunc(s.HoldingCost, func(h cutting.Decimal) bool { return h.Sign() > 0 })
}

// shopOf adds a kerf to every piece and to every usable length, and divides by the
// common factor. A leftover is then the room that is left, less one kerf.
func shopOf(job *cutting.Job, orders []order) *shop {
	s, kerf, factor := new(shop), units(job.Kerf), new(big.Int)
	size := func(o order) *big.Int { return sum(units(o.Length), kerf) }
	room := func(s cutting.Stock) *big.Int { return sum(units(s.Length), kerf, product(units(job.Trim), -2)) }
	for _, o := range orders {
		factor.GCD(nil, nil, factor, size(o))
	}
	for _, row := range job.Stock {
		if job.MaxLeftover != nil && room(row).Sign() > 0 {
			factor.GCD(nil, nil, factor, room(row))
		}
	}
	scaled := func(length *big.Int) int64 { return within(length.Quo(length, factor), 1<<40) }
	smallest := map[string]int64{}
	for _, o := range orders {
		s.items = append(s.items, item{scaled(size(o)), o.Material})
		smallest[o.Material] = s.items[len(s.items)-1].size
	}
	for _, row := range job.Stock {
		k := stock{material: row.Material}
		if least := smallest[k.material]; least > 0 && room(row).Cmp(product(factor, least)) >= 0 {
			k.room = scaled(room(row))
		}
		if job.MaxLeftover != nil && k.room > 0 {
			if waste := sum(units(*job.MaxLeftover), kerf); waste.Cmp(room(row)) < 0 {
				k.least = k.room - scaled(waste)
			}
		}
		if k.room > 0 && k.room/s.items[len(s.items)-1].size > int64(job.MaxPieces) {
			s.maxPieces = int64(job.MaxPieces)
		}
		s.stock = append(s.stock, k)
	}
	return s
}

// boundTallies keeps a cheapest plan that has the fewest objects. Each of its objects
// has a piece, and one that is due if the object costs nothing to hold.
func (m *model) boundTallies(job *cutting.Job, orders []order) {
	m.bounds = make([]span, m.lines()*m.periods)
	last, due, extra := m.periods-1, int64(0), int64(0)
	for i, o := range orders {
		var soFar int64
		for t, demand := range o.Demand {
			soFar += demand
			m.bounds[m.tally(i, t)].lo = soFar
		}
		due, extra = due+soFar, min(many, extra+o.extra)
	}
	for k, s := range job.Stock {
		most, arrived := due, int64(0)
		if costsToHold(s) {
			most += extra
		}
		for t := 0; t <= last && m.stock[k].room > 0; t++ {
			if s.Supply == nil {
				arrived = most
			} else {
				arrived = min(arrived+s.Supply[t], most)
			}
			m.bounds[m.stockTally(k, t)].hi = within(big.NewInt(arrived), many-1)
		}
	}
	for i, o := range orders {
		var yield wide
		for k := 0; k < len(m.stock) && o.extra > 0; k++ {
			if s := m.stock[k]; s.material == o.Material {
				yield = yield.plus(s.room/m.items[i].size, m.bounds[m.stockTally(k, last)].hi)
			}
		}
		all := m.bounds[m.tally(i, last)].lo
		most := within(big.NewInt(max(all, min(all+o.extra, yield.steps(1)))), many-1)
		for t := range m.periods {
			m.bounds[m.tally(i, t)].hi = most
		}
	}
	m.requireSum(func(j int) int64 {
		if line := j / m.periods; line < len(m.items) {
			return m.items[line].size
		}
		return m.stock[j/m.periods-len(m.items)].room
	})
}

// price puts every cost on the tallies. The pieces in store are a tally less the demand
// so far, and the objects in store the supply so far less a tally.
func (m *model) price(job *cutting.Job, orders []order) (offset, grid *big.Int) {
	var costs []*big.Int
	offset, grid = new(big.Int), new(big.Int)
	line := func(holding []cutting.Decimal, given []int64, sign int64, each *big.Int) {
		var soFar int64
		for t, h := range holding {
			if given != nil {
				soFar += given[t]
			}
			cost := product(units(h), sign)
			costs = append(costs, cost)
			offset.Sub(offset, product(cost, soFar))
		}
		costs[len(costs)-1].Add(costs[len(costs)-1], each)
	}
	for _, o := range orders {
		each := new(big.Int)
		if job.Objective == cutting.Waste {
			each.Neg(units(o.Size()))
		}
		line(o.HoldingCost, o.Demand, 1, each)
	}
	for _, s := range job.Stock {
		line(s.HoldingCost, s.Supply, -1, units(objectCost(job.Objective, s)))
	}
	for j, cost := range costs {
		if b := m.bounds[j]; b.lo == b.hi {
			offset.Add(offset, product(cost, b.lo))
			cost.SetInt64(0)
		}
		grid.GCD(nil, nil, grid, cost)
	}
	for _, cost := range costs {
		if cost.Sign() != 0 {
			cost.Quo(cost, grid)
		}
		m.costs = append(m.costs, within(cost, 1<<52))
	}
	m.requireSum(func(j int) int64 { return abs(m.costs[j]) })
	return offset, grid
}

// objectCost is what cutting an object costs, before its pieces are credited.
func objectCost(objective cutting.Objective, s cutting.Stock) cutting.Decimal {
	switch {
	case objective == cutting.Waste, objective == cutting.NewStock && !s.Offcut:
		return s.Size()
	case objective == cutting.Cost:
		return *s.Cost
	case objective == cutting.Objects:
		return cutting.Int(1)
	}
	return cutting.Int(0)
}

func (m *model) requireSum(weight func(j int) int64) {
	var total wide
	for j, b := range m.bounds {
		total = total.plus(weight(j), b.hi)
	}
	within(big.NewInt(total.steps(1)), 1<<61)
}

func within(n *big.Int, limit int64) int64 {
	if !n.IsInt64() || n.Int64() > limit || n.Int64() < -limit {
		panic(failure{&cutting.InputError{Limit: true, Msg: "the job's numbers are too large for exact arithmetic; use fewer decimal places or smaller numbers"}})
	}
	return n.Int64()
}

// units is d in units of 10⁻¹⁸.
func units(d cutting.Decimal) *big.Int {
	coef, places := d.Parts()
	scale := int64(1)
	for range 18 - places {
		scale *= 10
	}
	return product(big.NewInt(coef), scale)
}

func product(a *big.Int, b int64) *big.Int { return new(big.Int).Mul(a, big.NewInt(b)) }

func sum(terms ...*big.Int) *big.Int {
	total := new(big.Int)
	for _, t := range terms {
		total.Add(total, t)
	}
	return total
}
