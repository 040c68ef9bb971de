package fewer

import (
	"slices"

	"example.com/cutplan/bnp/internal/find/fewer/recut"
	"example.com/cutplan/bnp/internal/model"
)

// bag is the bars of some set-ups and their pieces, as package recut takes them.
type bag struct {
	recut.Bag
	stock  []model.Cut // by the bag's stock: its period and type
	owners [][]owner   // by the bag's item
}

// owner is an item's part of a length in a bag: count pieces, and up to spare more.
type owner struct {
	item         int
	count, spare int64
}

// recutBars cuts the bars of some places again in at most so many set-ups, and reports
// whether it found a way.
func (r *recutter) recutBars(places []int, setUps int) bool {
	b := r.newBag(places)
	before := r.cutter.Work
	cuts := r.cutter.Cut(r.ctx, &b.Bag, setUps, r.width+r.rand.IntN(r.wider+1), r.rand)
	r.Work += r.cutter.Work - before
	if cuts == nil {
		return false
	}
	for _, n := range places {
		r.Remove(n)
	}
	for _, c := range b.deal(cuts) {
		r.SetLayout(&r.bins[0], &model.Layout{Cut: c})
		r.Add(&r.bins[0])
	}
	r.Work += 500 * int64(len(cuts))
	return true
}

// newBag is of the objects of some places. Half of the time, the pieces of which a surplus
// is free may grow fewer or more.
func (r *recutter) newBag(places []int) *bag {
	b := &bag{Bag: recut.Bag{MinRun: r.MinRun}}
	for _, n := range places {
		o := &r.Objects[n]
		k := slices.IndexFunc(b.stock, func(c model.Cut) bool { return c.Period == o.Period && c.Stock == o.Stock })
		if k < 0 {
			k = len(b.stock)
			b.stock = append(b.stock, model.Cut{Period: o.Period, Stock: o.Stock})
			s := &r.Stock[o.Stock]
			b.Stock = append(b.Stock, recut.Stock{Least: s.Least, Room: s.Room, MaxPieces: s.MostPieces()})
		}
		b.Stock[k].Count += o.Count
	}
	pieces, loose := r.pooled(places), r.rand.IntN(2) == 0
	for n, p := range pieces {
		if n == 0 || r.Shapes[p.Item] != r.Shapes[pieces[n-1].Item] {
			b.Items = append(b.Items, recut.Item{Size: r.Items[p.Item].Size})
			b.owners = append(b.owners, nil)
		}
		own := owner{item: p.Item, count: p.Count}
		if j := r.ItemTally(p.Item, b.stock[0].Period); loose && (r.CostFrom[j] == 0 || r.SetUps) {
			fewer := min(r.Spare(j), p.Count)
			own.count, own.spare = p.Count-fewer, fewer+r.Room(j)
		}
		last := len(b.Items) - 1
		b.owners[last] = append(b.owners[last], own)
		b.Items[last].Count += own.count
		b.Items[last].Spare += own.spare
	}
	return b
}

// pooled is all the pieces of some places, by line.
func (r *recutter) pooled(places []int) (pieces []model.Piece) {
	for _, n := range places {
		o := &r.Objects[n]
		for _, run := range o.Runs {
			pieces = append(pieces, model.Piece{Item: int(run.Item), Count: o.Copies(run) * o.Count})
		}
	}
	r.Work += 300 + 60*int64(len(pieces))
	return model.Relabelled(pieces, r.ItemLine)
}

// deal turns cuts of the bag into cuts of the model.
func (b *bag) deal(cuts []model.Cut) []model.Cut {
	made := make([]int64, len(b.Items))
	for n, c := range cuts {
		cuts[n].Period, cuts[n].Stock = b.stock[c.Stock].Period, b.stock[c.Stock].Stock
		for _, p := range c.Pattern {
			made[p.Item] += p.Count * c.Count
		}
	}
	owed := map[int][]model.Piece{}
	for n, owners := range b.owners {
		surplus := made[n] - b.Items[n].Count
		for _, own := range owners {
			extra := min(surplus, own.spare)
			surplus -= extra
			owed[n] = append(owed[n], model.Piece{Item: own.item, Count: own.count + extra})
		}
	}
	return model.Deal(cuts, owed)
}
