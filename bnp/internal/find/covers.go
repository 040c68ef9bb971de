package find

import (
	"slices"
	"sort"

	"example.com/cutplan/bnp/internal/find/cover"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/wide"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// covers runs ever wider searches for an exact cover, where a plan must waste next to nothing.
// The zero value is ready.
type covers struct {
	budget  work.Budget
	ceiling int64         // that the search was made for
	search  *cover.Search // nil if there is none for that
	items   []int         // by piece
	width   int64
}

// cover runs one search for the node's plans, if that is within its share of the work.
func (p *Portfolio) cover(n *Node) {
	env, c, ceiling := p.env, &p.covers, p.ceiling(n)
	known := c.width > 0 && c.ceiling == ceiling
	overShare := env.Exceeds(&c.budget, c.budget.Share(leastCoverShare, mostCoverShare))
	if !p.outermost || known && c.search == nil || overShare {
		return
	}
	defer env.Account(&c.budget)()
	env.Try(technique.ExactCover, func() {
		if !known {
			c.prepare(env, n, ceiling)
		}
		if c.search != nil {
			c.budget.Tries++
			env.Best.Offer(c.cuts(c.search.Run(env.Ctx, int(c.width))))
			c.width = max(1, min(2*c.width, p.memory/4/c.search.Bytes()))
		}
	})
}

func (c *covers) cuts(patterns []int32) (cuts []model.Cut) {
	for _, n := range patterns {
		cut := model.Cut{Count: 1}
		for _, piece := range c.search.Patterns[n] {
			cut.Pattern = model.With(nil, cut.Pattern, c.items[piece])
		}
		cuts = append(cuts, cut)
	}
	return model.Merged(cuts)
}

// prepare makes a search, where one serves. It takes only the patterns with about the mean
// number of pieces. Longer ones are far more, and a plan can have one only for each shorter one.
func (c *covers) prepare(env *work.Env, n *Node, ceiling int64) {
	m := env.Model
	*c = covers{budget: c.budget, ceiling: ceiling, width: 1}
	if len(m.Stock) > 1 || m.Listed || !master.NearlyPerfect(m, n.Domain, ceiling) {
		return
	}
	f := filler{waste: n.Master.Limits().MaxWaste[0]}
	var length int64
	for i, item := range m.Items {
		due := m.Due[m.ItemTally(i, 0)]
		if due > maxCoverCopies {
			return
		}
		for range due {
			c.items, f.sizes = append(c.items, i), append(f.sizes, item.Size)
			length += item.Size
		}
	}
	room, pieces := m.Stock[0].Room, int64(len(f.sizes))
	objects := wide.Ceil(length, room)
	for count := pieces / objects; count <= wide.Ceil(pieces, objects); count++ {
		f.fill(nil, room, count)
	}
	env.Charge(f.work)
	if !f.tooMany() {
		c.search = cover.New(&cover.Problem{Pieces: len(f.sizes), Patterns: f.patterns}, env.Rand, func(work int64) {
			env.Charge(work)
			env.Tick()
		})
	}
}

// filler lists the sets of pieces that leave at most some waste.
type filler struct {
	sizes       []int64 // by piece, longest first
	patterns    [][]int32
	waste, work int64
}

func (f *filler) tooMany() bool {
	return len(f.patterns) > maxCoverPatterns*len(f.sizes) || f.work > maxCoverWork
}

// fill adds every way to go on from some pieces with so many later ones.
func (f *filler) fill(pieces []int32, room, more int64) {
	if more == 0 {
		f.patterns = append(f.patterns, slices.Clone(pieces))
		return
	}
	longest := room - (more-1)*f.sizes[len(f.sizes)-1]
	first := sort.Search(len(f.sizes), func(n int) bool { return f.sizes[n] <= longest })
	if len(pieces) > 0 {
		first = max(first, int(pieces[len(pieces)-1])+1)
	}
	f.work += 50
	for n := first; n < len(f.sizes) && more*f.sizes[n] >= room-f.waste && !f.tooMany(); n++ {
		f.fill(append(pieces, int32(n)), room-f.sizes[n], more-1)
	}
}
