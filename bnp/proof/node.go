package proof

import (
	"cmp"
	"slices"
)

// node is a set of plans: those whose cost, tallies and rows are within their spans,
// that use only allowed patterns if there is a list, and that have no row's taken vector.
type node struct {
	tree    *tree
	cost    span
	tallies []span
	rows    []row // by label
	list    *list
	allowed []uint64 // a set of positions in the list
}

// row is a form as one node knows it.
type row struct {
	*form
	span
	planes []*plane
	taken  *vector
}

// form is a whole number for every plan: a sum of tallies and of objects cut.
type form struct {
	block
	label  int64
	terms  []term // by tally
	arcs   *arcs
	lots   *lots
	like   *like
	subset *subset
	// A cut or a rounded row has a coefficient for each listed pattern, from first on.
	onList bool
	first  int
	coefs  []int32
}

type term struct {
	tally int
	coef  int64
}

// arcs counts the pieces of one item that are cut with at least so much room left.
// A pattern is cut in the order of its items.
type arcs struct {
	item           int
	room, position int64 // of the piece in its pattern, from 1; 0 for any
	from, to       int   // periods
	only           bool  // it keeps to one stock type
	stock          int
	source         bool // it counts that type's objects instead
}

func (a *arcs) covers(period, stock int) bool {
	return a.from <= period && period <= a.to && (!a.only || a.stock == stock)
}

func (f *form) ofTallies() bool {
	return f.arcs == nil && f.lots == nil && f.like == nil && f.subset == nil && !f.onList
}

func (n *node) clone() *node {
	twin := *n
	twin.tallies, twin.rows = slices.Clone(n.tallies), slices.Clone(n.rows)
	return &twin
}

func (n *node) empty() bool { return n.cost.empty() }

func (n *node) refute() { n.cost = span{infinite, noLower} }

func (n *node) bound() int64 {
	if n.empty() {
		return infinite
	}
	return n.cost.lo
}

// settle draws the conclusions that need no line of the proof. After it, the node
// is empty or none of its spans is.
func (c *checker) settle(n *node) *node {
	m := n.tree.model
	c.upkeep(len(n.tallies)+len(n.rows), 10)
	if n.cost.meet(span{m.floor, m.beyond - 1}); n.empty() || !n.order() {
		return n
	}
	box := m.costOf(n.tallies)
	if n.cost.meet(box); n.empty() {
		return n
	}
	for j, cost := range m.costs {
		if cost > 0 {
			n.tallies[j].pay(cost, times(n.cost.hi-box.lo, 1))
		}
	}
	n.order()
	for k := 0; k < len(n.rows) && !n.empty(); k++ {
		r := &n.rows[k]
		if c.upkeep(len(r.terms), 5); r.ofTallies() {
			r.meet(n.spanOf(r.terms))
		}
		if r.empty() {
			n.refute()
		}
	}
	return n
}

// order uses that no tally falls from one period to the next. It reports whether
// any plan is left.
func (n *node) order() bool {
	for line := range slices.Chunk(n.tallies, n.tree.periods) {
		for t, back := 1, len(line)-2; back >= 0; t, back = t+1, back-1 {
			line[t].lo, line[back].hi = max(line[t].lo, line[t-1].lo), min(line[back].hi, line[back+1].hi)
		}
	}
	if slices.ContainsFunc(n.tallies, span.empty) {
		n.refute()
	}
	return !n.empty()
}

func (n *node) spanOf(terms []term) span {
	var least, most wide
	for _, t := range terms {
		least, most = least.plus(t.coef, n.tallies[t.tally].cheapest(t.coef)), most.plus(t.coef, n.tallies[t.tally].cheapest(-t.coef))
	}
	s := span{noLower, infinite}
	if v, ok := least.small(); ok {
		s.lo = v
	}
	if v, ok := most.small(); ok {
		s.hi = v
	}
	if len(terms) == 2 && terms[1].tally%n.tree.periods > 0 && terms[1].coef == 1 && terms[0] == (term{terms[1].tally - 1, -1}) {
		s.lo = max(s.lo, 0) // it is what one period adds
	}
	return s
}

// growth is what a period can add to a line.
func (n *node) growth(line, t int) span {
	j := n.tree.tally(line, t)
	terms := []term{{j - 1, -1}, {j, 1}}
	if t == 0 {
		terms = terms[1:]
	}
	s := n.spanOf(terms)
	for _, r := range n.rows {
		if r.ofTallies() && slices.Equal(r.terms, terms) {
			s.meet(r.span)
		}
	}
	return s
}

// variable is −1 for the cost, then the tallies, and then the positions of a node's rows.
type variable int

func (c *checker) variable(n *node) variable {
	switch word := c.word(); {
	case string(word) == "cost":
		return -1
	case len(word) > 0 && word[0] == 't':
		return variable(parse(word[1:], 0, int64(len(n.tallies)-1)))
	default:
		return variable(len(n.tallies) + n.find(label(word)))
	}
}

func (n *node) span(v variable) *span {
	switch {
	case v < 0:
		return &n.cost
	case int(v) < len(n.tallies):
		return &n.tallies[v]
	}
	return &n.rows[int(v)-len(n.tallies)].span
}

func label(word []byte) int64 {
	if len(word) == 0 || word[0] != 'r' {
		refuse("%q is not a row, such as r7", word)
	}
	return parse(word[1:], 0, huge)
}

func (n *node) find(label int64) int {
	at, found := slices.BinarySearchFunc(n.rows, label, func(r row, label int64) int { return cmp.Compare(r.label, label) })
	if !found {
		refuse("the node has no row r%d", label)
	}
	return at
}

func (c *checker) knownRow(n *node) *row { return &n.rows[n.find(label(c.word()))] }

func (c *checker) addRow(n *node, f *form, s span) {
	if len(n.rows) > 0 && f.label <= n.rows[len(n.rows)-1].label {
		refuse("r%d does not come after the node's other rows", f.label)
	}
	bytes := 300 + 16*len(f.terms) + 4*len(f.coefs)
	if f.like != nil {
		bytes += 16 * len(f.like.pieces)
	}
	f.block = c.memory.take(bytes)
	n.rows = append(n.rows, row{form: f, span: s})
}

type rowKind int

// The kinds of row that a line can define.
const (
	ofSum rowKind = iota
	ofArcs
	ofObjects
	ofLike
	ofLots
	ofCapped
	ofExcess
	ofRounded
	ofSubset
)

// row ROW KIND …
func (c *checker) row() {
	n, f := c.current(), &form{label: label(c.word())}
	m, s := n.tree.model, span{noLower, infinite}
	kind := rowKind(c.either("sum", "arcs", "objects", "like", "lots", "capped", "excess", "rounded", "subset"))
	switch kind {
	case ofSum:
		f.terms = c.terms(n)
	case ofArcs:
		m.requireObjects()
		f.arcs = c.arcs(m)
	case ofObjects:
		m.requireObjects()
		f.arcs = &arcs{source: true, only: true, stock: c.index(len(m.stock)), from: c.index(m.periods), to: c.index(m.periods)}
	case ofLike:
		f.like = c.like(n)
	case ofLots, ofCapped, ofExcess:
		m.requireSetUps()
		s = c.lots(n, f, kind)
	case ofRounded:
		m.requireObjects()
		c.rounded(n, f)
	case ofSubset:
		m.requireObjects()
		s = c.subset(n, f)
	}
	c.addRow(n, f, s)
}

// terms reads COEF TALLY …
func (c *checker) terms(n *node) (terms []term) {
	for last := -1; !c.ended; {
		coef, v := c.integer(), int(c.variable(n))
		if v <= last || v >= len(n.tallies) {
			refuse("the terms are not tallies in increasing order")
		}
		terms, last = append(terms, term{v, coef}), v
	}
	return terms
}

// arcs reads ITEM ROOM POSITION FROM TO [STOCK]. A knapsack knows the positions only as far as
// it limits the pieces.
func (c *checker) arcs(m *model) *arcs {
	a := &arcs{item: c.index(len(m.items)), room: c.integer(), position: c.number(0, huge), from: c.index(m.periods), to: c.index(m.periods)}
	if a.only = !c.ended; a.only {
		a.stock = c.index(len(m.stock))
	}
	c.upkeep(len(m.stock), 5)
	for k, s := range m.stock {
		counted := a.only && k == a.stock || !a.only && s.material == m.items[a.item].material
		if counted && a.position > s.maxPieces {
			refuse("the position %d is not a whole number from 0 to %d, as stock %d needs", a.position, s.maxPieces, k)
		}
	}
	return a
}

// forget ROW…, which only widens the node.
func (c *checker) forget() {
	n := c.current()
	for !c.ended {
		at := n.find(label(c.word()))
		n.rows = slices.Delete(n.rows, at, at+1)
		c.upkeep(len(n.rows), 10)
	}
}
