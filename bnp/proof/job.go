package proof

import (
	"math/big"

	"example.com/cutplan/bnp/cutting"
)

// part is the rows of one material, or all rows if a capacity or a resource ties them
// together. A job's plans are its parts' plans side by side, and their costs add up.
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
		if job.Capacity != nil || len(job.Resources) > 0 {
			material = ""
		}
		if byMaterial[material] == nil {
			sub := *job
			sub.Items, sub.Stock = nil, nil
			byMaterial[material] = &sub
			jobs = append(jobs, &sub)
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
		parts = append(parts, newPart(sub, periods, leastRun(sub)))
	}
	return parts
}

// newPart has a line of set-ups, unless their least run is 0.
func newPart(job *cutting.Job, periods int, minRun int64) part {
	orders := ordersOf(job, minRun > 0)
	if job.Stages > 2 {
		sortByArea(orders, job.Kerf)
	}
	m := &model{periods: periods, backlogs: backlogsOf(orders)}
	ofSheets := job.FirstCut != "" // a part may have no stock to tell by
	var all panels
	if ofSheets {
		m.shop, all = flatShopOf(job, orders)
	} else {
		m.shop = shopOf(job, orders)
	}
	m.minRun = minRun
	m.boundTallies(job, orders)
	offset, grid := m.price(job, orders)
	if job.Stages > 2 {
		m.asBars(job, all)
	} else if ofSheets {
		m.inStages(job, all)
	}
	m = newModel(m.shop, m.backlogs, periods, m.bounds, m.costs)
	m.limitObjects(job.Capacity)
	for _, resource := range job.Resources {
		m.limitUse(resource, job.Stock, orders)
	}
	m.job, m.loads = job, len(m.rules)
	m.balanceBooks()
	m.tieStrips()
	return part{m, offset, grid}
}

// shopOf adds a kerf to every piece and to every usable length, and divides by the
// common factor. A leftover is then the room that is left, less one kerf.
func shopOf(job *cutting.Job, orders []order) *shop {
	kerf := units(job.Kerf)
	size := func(o order) *big.Int { return sum(units(o.Length), kerf) }
	room := func(row cutting.Stock) *big.Int { return sum(units(row.Length), kerf, trims(job, row)) }
	factor := new(big.Int)
	for _, o := range orders {
		factor.GCD(nil, nil, factor, size(o))
	}
	for _, row := range job.Stock {
		if job.MaxLeftover != nil && room(row).Sign() > 0 {
			factor.GCD(nil, nil, factor, room(row))
		}
	}
	scaled := func(length *big.Int) int64 { return within(length.Quo(length, factor), 1<<40) }

	s := new(shop)
	smallest := map[string]int64{}
	for _, o := range orders {
		it := item{size: scaled(size(o)), material: o.Material}
		s.items = append(s.items, it)
		smallest[it.material] = it.size
	}
	for _, row := range job.Stock {
		k := stock{material: row.Material}
		least := smallest[k.material]
		if least > 0 && room(row).Cmp(product(factor, least)) >= 0 {
			k.room = scaled(room(row))
		}
		if job.MaxLeftover != nil && k.room > 0 {
			waste := sum(units(*job.MaxLeftover), kerf)
			if waste.Cmp(room(row)) < 0 {
				k.least = k.room - scaled(waste)
			}
		}
		s.stock = append(s.stock, k)
	}
	s.limitPieces(job)
	return s
}

// limitPieces ignores a limit if no stock type that has it could hold more of the smallest item.
func (s *shop) limitPieces(job *cutting.Job) {
	longest := map[int]int64{}
	for k, row := range job.Stock {
		limit := job.MaxPiecesOf(row)
		longest[limit] = max(longest[limit], s.stock[k].room)
	}
	for k, row := range job.Stock {
		limit := job.MaxPiecesOf(row)
		if room := longest[limit]; room > 0 && room/s.items[len(s.items)-1].size > int64(limit) {
			s.stock[k].maxPieces = int64(limit)
		}
	}
}

// trims is what trimming both ends adds to a side of an object, and so is not positive.
func trims(job *cutting.Job, row cutting.Stock) *big.Int { return product(units(job.TrimOf(row)), -2) }
