package proof

// rounded reads SHIFT OFFSET, then TALLY MULTIPLIER COEF …, and then ROW MULTIPLIER …
//
// Any whole coefficients make a row that is whole for every plan, so there is nothing to
// prove. The multipliers are only a short way to name one for each listed pattern.
func (c *checker) rounded(n *node, f *form) {
	shift, offset := c.number(1, 62), c.integer()
	yields := make([]int64, len(n.tallies))
	var rows []weighted
	for last := variable(-1); !c.ended; {
		v := c.variable(n)
		if v <= last {
			refuse("the variables are not tallies and then rows, in increasing order")
		}
		last = v
		if at := int(v) - len(yields); at >= 0 {
			rows = append(rows, weighted{&n.rows[at], c.integer()})
			continue
		}
		yields[v] = c.integer()
		if coef := c.integer(); coef != 0 {
			f.terms = append(f.terms, term{int(v), coef})
		}
	}
	c.upkeep(len(yields), 5)
	f.onList = true
	if n.empty() {
		return
	}
	if n.list == nil {
		refuse("the node has no list of patterns")
	}
	ids := c.members(n)
	sums := make([]wide, len(ids))
	for _, r := range rows {
		c.eachCoef(n, r.form, ids, func(at int, coef int64) { sums[at] = sums[at].plus(r.y, coef) })
	}
	for at, id := range ids {
		p := &n.list.patterns[id]
		sum := sums[at].plus(offset, 1).plus(yields[n.tree.stockTally(p.stock, p.period)], 1)
		for _, q := range p.pieces {
			sum = sum.plus(yields[n.tree.itemTally(q.item, p.period)], q.count)
		}
		f.setCoef(id, sum.up(shift))
		c.spend(5+len(p.pieces), 2)
	}
}
