package proof

// subset is three items in increasing order. Its row counts their pairs of pieces on each object.
type subset [3]int

// subset reads ITEM ITEM ITEM, and returns the row's range. All objects together have no more
// pairs than all their pieces would make.
func (c *checker) subset(n *node, f *form) span {
	m := n.tree
	f.subset = new(subset)
	var pieces int64
	last := -1
	for k := range f.subset {
		last = int(c.number(int64(last+1), int64(len(m.items)-1)))
		f.subset[k] = last
		pieces += n.tallies[m.itemTally(last, m.periods-1)].hi
	}
	if n.empty() {
		return span{noLower, infinite}
	}
	return span{noLower, pieces / 2}
}

func (s *subset) pairs(pieces []piece) int64 {
	var count int64
	for _, q := range pieces {
		if q.item == s[0] || q.item == s[1] || q.item == s[2] {
			count += q.count
		}
	}
	return count / 2
}

// penalized adds the subsets' rows to a pattern's value in the knapsack. They can only lower it, so
// the knapsack misses no pattern by leaving them out.
func (c *checker) penalized(y *multipliers, pieces []piece, value int64) wide {
	sum := times(value, 1)
	for _, r := range y.onSubsets {
		sum = sum.plus(r.y, r.subset.pairs(pieces))
	}
	c.spend(len(y.onSubsets), len(pieces))
	return sum
}
