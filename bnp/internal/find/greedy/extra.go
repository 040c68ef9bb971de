package greedy

import "example.com/cutplan/bnp/internal/model"

// toppedUp is the cuts with extra pieces in the room that they leave, longest
// first, where such a piece saves more waste than it costs to hold.
func (g *planner) toppedUp() []model.Cut {
	var extras []int
	for i, item := range g.Items {
		if item.Extra {
			extras = append(extras, i)
		}
	}
	cuts := g.cuts
	for n := 0; n < len(cuts) && len(extras) > 0; n++ {
		room, pieces := g.Stock[cuts[n].Stock].Room-g.Used(cuts[n].Pattern), model.Pieces(cuts[n].Pattern)
		for _, i := range extras {
			c, item := cuts[n], g.Items[i]
			j := g.ItemTally(i, c.Period)
			left := g.Upper[j] - g.made[i]
			copies := min(room/item.Size, left)
			if g.MaxPieces > 0 {
				copies = min(copies, int64(g.MaxPieces)-pieces)
			}
			if copies <= 0 || g.costFrom[j] >= 0 || item.Material != g.Stock[c.Stock].Material {
				continue
			}
			if count := left / copies; count < c.Count { // the other objects get their turn later
				c.Count, cuts[n].Count = c.Count-count, count
				cuts = append(cuts, c)
			}
			cuts[n].Pattern = model.WithCopies(nil, c.Pattern, i, copies)
			g.made[i] += copies * cuts[n].Count
			room, pieces = room-copies*item.Size, pieces+copies
		}
		g.work += 10 * int64(len(extras))
	}
	return cuts
}
