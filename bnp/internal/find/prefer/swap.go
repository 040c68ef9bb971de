package prefer

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/cutplan/bnp/internal/find/prefer/recut"
	"example.com/cutplan/bnp/internal/model"
)

// swapper replaces some setups of a plan by others.
type swapper struct {
	model   *model.Model
	lengths []int
	rand    *rand.Rand
	recut.Cutter

	made, shared []int64 // scratch, by item; zero between calls
}

func newSwapper(m *model.Model, seed uint64) *swapper {
	return &swapper{model: m, lengths: m.Lengths(), rand: rand.New(rand.NewPCG(seed, 2)),
		made: make([]int64, len(m.Items)), shared: make([]int64, len(m.Items))}
}

// pick draws so many setups, each likely to be short, or to share lengths with those
// before it. Few lengths in many setups leave the most to save.
func (w *swapper) pick(from plan, count int) plan {
	from = slices.Clone(from)
	count = min(count, len(from))
	noise, small := pickNoise*(0.5+w.rand.Float64()), pickSmall*w.rand.Float64()
	for n := range count {
		best, bestScore := n, math.Inf(-1)
		for at, s := range from[n:] {
			score := noise*w.rand.Float64() + small/float64(1+s.Count)
			if n > 0 {
				var shared int64
				for _, p := range s.Pattern {
					shared += w.shared[p.Item]
				}
				score += float64(shared) / float64(len(s.Pattern))
			}
			if score > bestScore {
				best, bestScore = n+at, score
			}
		}
		from[n], from[best] = from[best], from[n]
		for _, p := range from[n].Pattern {
			w.shared[p.Item] = 1
		}
	}
	for _, s := range from[:count] {
		for _, p := range s.Pattern {
			w.shared[p.Item] = 0
		}
	}
	w.Work += int64(15 * count * len(from))
	return from[:count]
}

// leeway is how many pieces of an item may be left uncut, and how many more cut.
type leeway func(item int) (fewer, more int64)

func noLeeway(int) (fewer, more int64) { return 0, 0 }

// share is an item's part of a length in a bag.
type share struct {
	item         int
	count, spare int64
}

// swap cuts the pieces of some setups from their objects again, in no more
// patterns, by a beam of some width. It returns nil if it finds no way.
func (w *swapper) swap(ctx context.Context, some plan, width int, free leeway) []model.Cut {
	m := w.model
	bag := recut.Bag{MaxPieces: cmp.Or(int64(m.MaxPieces), math.MaxInt64)}
	var items []int
	var stock plan // a setup for each of the bag's stock
	for _, s := range some {
		k := slices.IndexFunc(stock, func(o *setup) bool { return o.Period == s.Period && o.Stock == s.Stock })
		if k < 0 {
			k, stock = len(stock), append(stock, s)
			bag.Stock = append(bag.Stock, recut.Stock{Least: m.Stock[s.Stock].Least, Room: m.Stock[s.Stock].Room})
		}
		bag.Stock[k].Count += s.Count
		for _, c := range s.cuts {
			for _, p := range c.Pattern {
				if w.made[p.Item] == 0 {
					items = append(items, p.Item)
				}
				w.made[p.Item] += p.Count * c.Count
			}
		}
	}
	slices.Sort(items)
	var shares [][]share // by the bag's item
	for n, i := range items {
		if n == 0 || w.lengths[i] != w.lengths[items[n-1]] {
			bag.Items, shares = append(bag.Items, recut.Item{Size: m.Items[i].Size}), append(shares, nil)
		}
		fewer, more := free(i)
		fewer = min(fewer, w.made[i])
		s, last := share{i, w.made[i] - fewer, fewer + more}, len(shares)-1
		shares[last], w.made[i] = append(shares[last], s), 0
		bag.Items[last].Count += s.count
		bag.Items[last].Spare += s.spare
	}
	w.Work += 500 + 100*int64(len(items))
	cuts := w.Cut(ctx, &bag, len(some), width, w.rand)
	if cuts == nil {
		return nil
	}
	surplus := make([]int64, len(shares))
	for n, c := range cuts {
		cuts[n].Period, cuts[n].Stock = stock[c.Stock].Period, stock[c.Stock].Stock
		for _, p := range c.Pattern {
			surplus[p.Item] += p.Count * c.Count
		}
	}
	owed := map[int][]model.Piece{}
	for n := range shares {
		surplus[n] -= bag.Items[n].Count
		for _, s := range shares[n] {
			extra := min(surplus[n], s.spare)
			owed[n], surplus[n] = append(owed[n], model.Piece{Item: s.item, Count: s.count + extra}), surplus[n]-extra
		}
	}
	w.Work += 1000 * int64(len(cuts))
	return model.Deal(cuts, owed)
}
