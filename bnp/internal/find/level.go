package find

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/work"
)

// trade gives a piece of one object of cut n to an object that leaves too much, for
// a shorter piece or, if back is −1, for none.
type trade struct {
	n, given, back int
	gain           int64 // in the length that the two lack
	rank           int   // counts before the gain
}

// levelled shares the leftovers out among the objects of each period, by the best
// trade at a time, until none is too long. The tallies, and so the cost, stay as they
// are. It returns nil if it gets stuck.
func levelled(env *work.Env, cuts []model.Cut) []model.Cut {
	m, start := env.Model, env.Spent()
	cuts = slices.Clone(cuts)
	for env.Spent()-start < levelWork && env.Ctx.Err() == nil {
		f := slices.IndexFunc(cuts, func(c model.Cut) bool { return m.Used(c.Pattern) < m.Stock[c.Stock].Least })
		if f < 0 {
			return cuts
		}
		best := bestTrade(env, cuts, f)
		if best.gain == 0 {
			break
		}
		to, from := cuts[f], cuts[best.n]
		count := min(to.Count, from.Count)
		cuts[f].Count, cuts[best.n].Count = to.Count-count, from.Count-count
		to.Count, to.Pattern = count, exchanged(to.Pattern, best.back, best.given)
		from.Count, from.Pattern = count, exchanged(from.Pattern, best.given, best.back)
		cuts = append(slices.DeleteFunc(cuts, func(c model.Cut) bool { return c.Count == 0 }), to, from)
	}
	return nil
}

// bestTrade finds the trade that helps cut f most. Its gain is 0 if none does.
//
// An object of too few pieces cannot be filled by swapping them for longer ones. So
// such an object first takes a piece, and none is left like that if it can be helped.
func bestTrade(env *work.Env, cuts []model.Cut, f int) (best trade) {
	m, to := env.Model, cuts[f]
	stock, used := m.Stock[to.Stock], m.Used(to.Pattern)
	roomy := m.MaxPieces == 0 || model.Pieces(to.Pattern) < int64(m.MaxPieces)
	few := func(pieces, least int64) bool { return float64(pieces*m.Items[0].Size) < enoughPieces*float64(least) }
	hungry := few(model.Pieces(to.Pattern), stock.Least)
	for n, c := range cuts {
		if env.Charge(20); n == f || c.Period != to.Period || m.Stock[c.Stock].Material != stock.Material {
			continue
		}
		slack, pieces := m.Used(c.Pattern)-m.Stock[c.Stock].Least, model.Pieces(c.Pattern)
		try := func(given, back int, length int64) {
			gain := min(length, stock.Least-used) - max(0, length-max(0, slack))
			if gain <= 0 || used+length > stock.Room {
				return
			}
			rank, left := 1, pieces
			if back < 0 {
				left--
			}
			switch {
			case length > slack && few(left, m.Stock[c.Stock].Least):
				rank = 0
			case hungry && back < 0:
				rank = 3
			case length <= slack:
				rank = 2
			}
			if cmp.Or(rank-best.rank, cmp.Compare(gain, best.gain)) > 0 {
				best = trade{n, given, back, gain, rank}
			}
		}
		for _, p := range c.Pattern {
			size := m.Items[p.Item].Size
			if roomy && pieces > 1 {
				try(p.Item, -1, size)
			}
			for _, q := range to.Pattern {
				try(p.Item, q.Item, size-m.Items[q.Item].Size)
			}
		}
		env.Charge(5 * int64(len(c.Pattern)*(1+len(to.Pattern))))
	}
	return best
}

// exchanged is a pattern with a piece of one item out, and one of another in; −1 is none.
func exchanged(pattern []model.Piece, out, in int) []model.Piece {
	if pattern = slices.Clone(pattern); in >= 0 {
		pattern = model.With(nil, pattern, in)
	}
	for n := range pattern {
		if pattern[n].Item == out {
			pattern[n].Count--
		}
	}
	return slices.DeleteFunc(pattern, func(p model.Piece) bool { return p.Count == 0 })
}
