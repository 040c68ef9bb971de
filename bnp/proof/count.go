package proof

import (
	"cmp"
	"math/big"
	"slices"
)

// The vector of a plan, for a row of tallies, is the values x of those tallies.

const (
	maxPlanes  = 128     // the latest, which a row keeps
	maxCounted = 1 << 14 // terms of a row that is counted
)

// plane holds for every plan of a node: weight × cost ≥ constant + coefs · x.
type plane struct {
	block
	weight   int64
	constant wide
	coefs    []int64
}

// slack is what a plan of this cost with the vector x leaves over.
func (p *plane) slack(cost int64, x []int64) wide {
	slack := p.constant.neg().plus(p.weight, cost)
	for k, coef := range p.coefs {
		slack = slack.plus(-coef, x[k])
	}
	return slack
}

// vector is a list of vectors, whose tail other nodes may share.
type vector struct {
	block
	x    []int64
	next *vector
}

// plane ROW MULTIPLIERS
func (c *checker) plane() {
	n := c.current()
	r, y := c.knownRow(n), c.multipliers(n)
	if n.empty() {
		return
	}
	switch {
	case n.tree.hasSetUps():
		c.priceSetUps(n, y)
	case n.list != nil:
		c.priceList(n, y, wide{})
	default:
		c.priceAll(n, y, nil)
	}
	reduced, least := y.sum(n)
	p := &plane{block: c.memory.take(100 + 8*len(r.terms) + 8*maxPlanes), weight: y.weight, constant: least}
	for _, t := range r.terms {
		coef := reduced[t.tally]
		p.coefs, p.constant = append(p.coefs, coef), p.constant.plus(-coef, n.tallies[t.tally].cheapest(coef))
	}
	r.planes = slices.Concat([]*plane{p}, r.planes[:min(len(r.planes), maxPlanes-1)])
}

// vector NODE ROW X…
func (c *checker) vector() {
	name, n := c.name(), c.current()
	r, part := c.knownRow(n), n.clone()
	x := make([]int64, len(r.terms))
	for k, t := range r.terms {
		x[k] = c.integer()
		part.tallies[t.tally].meet(span{x[k], x[k]})
	}
	for _, p := range r.planes {
		if c.spend(len(x), 5); part.empty() {
			break
		} else if slack := p.slack(part.cost.hi, x); slack.negative() {
			part.refute()
		} else {
			part.cost.pay(-p.weight, slack)
		}
	}
	r.taken = &vector{c.memory.take(64 + 8*len(x)), x, r.taken}
	c.add(name, part)
}

// count ROW COST
//
// No plan of the node costs less, because every vector that is not taken has a plane
// against it.
func (c *checker) count() {
	n := c.current()
	r, bound := c.knownRow(n), c.integer()
	if n.empty() || bound <= n.cost.lo {
		return
	}
	box := n.spanOf(r.terms)
	if !r.ofTallies() || box.hi > huge/2 || len(r.terms) == 0 || slices.ContainsFunc(r.terms, func(t term) bool { return t.coef <= 0 }) {
		refuse("r%d is not a sum of tallies with positive coefficients, below 2^61", r.label)
	}
	if len(r.terms) > maxCounted {
		pastLimit("r%d has more than %d terms", r.label, maxCounted)
	}
	w, totals, ceiling := newWalk(c, n, r), r.span, min(n.cost.hi, bound-1)
	base, rate := n.costBy(r.terms)
	if rate > 0 {
		totals.meet(span{ceilDiv(n.cost.lo-base, rate), floorDiv(ceiling-base, rate)})
	}
	// Nothing lies between the least total and one smallest step above it.
	step := int64(huge / 2)
	for _, l := range w.levels {
		if l.lo < l.hi {
			step = min(step, l.coef)
		}
	}
	for total := totals.lo; total <= totals.hi; total = max(total+1, box.lo+step) {
		if rate > 0 {
			ceiling = base + rate*total
		}
		w.total(total, ceiling)
	}
	n.cost.lo = bound
	c.settle(n)
}

// costBy reports that every plan of the node costs base + rate × the sum of the terms,
// or else returns a rate that is not positive.
func (n *node) costBy(terms []term) (base, rate int64) {
	costs := slices.Clone(n.tree.costs)
	rate = costs[terms[0].tally] / terms[0].coef
	for _, t := range terms {
		if times(rate, t.coef) != times(costs[t.tally], 1) {
			return 0, 0
		}
		costs[t.tally] = 0
	}
	for j, cost := range costs {
		if cost != 0 && n.tallies[j].lo < n.tallies[j].hi {
			return 0, 0
		}
		base += cost * n.tallies[j].lo
	}
	return base, rate
}

// walk visits the vectors of one total that no plane is against.
type walk struct {
	*checker
	of     *row
	levels []level // the narrowest first
	x      []int64
	taken  [][]int64 // sorted
	// Each plane less some multiple of the row, which makes it nearly level along the
	// widest tally, and so much tighter over a box.
	tilts  []int64
	coefs  [][]int64
	slacks [][]wide // by level and plane, with the later levels at their cheapest
}

type level struct {
	span
	at    int // among the row's terms
	coef  int64
	later span // the sum of the later levels
	// The later coefficients have a common factor. So common must divide what is left
	// of the total, and then x ≡ inverse × left/common, modulo stride.
	common, stride, inverse int64
}

func newWalk(c *checker, n *node, r *row) *walk {
	w := &walk{checker: c, of: r, x: make([]int64, len(r.terms))}
	for v := r.taken; v != nil; v = v.next {
		w.taken = append(w.taken, v.x)
	}
	c.upkeep(len(w.taken), 200+20*len(w.x))
	slices.SortFunc(w.taken, slices.Compare)
	for at, t := range r.terms {
		w.levels = append(w.levels, level{span: n.tallies[t.tally], at: at, coef: t.coef})
	}
	slices.SortStableFunc(w.levels, func(a, b level) int { return cmp.Compare(a.hi-a.lo, b.hi-b.lo) })
	var later span
	var factor int64
	for k := range slices.Backward(w.levels) {
		l := &w.levels[k]
		inverse := new(big.Int)
		l.later, l.common = later, new(big.Int).GCD(inverse, nil, big.NewInt(l.coef), big.NewInt(factor)).Int64()
		l.stride = max(1, factor/l.common)
		l.inverse = inverse.Mod(inverse, big.NewInt(l.stride)).Int64()
		later, factor = span{later.lo + l.coef*l.lo, later.hi + l.coef*l.hi}, l.common
		w.slacks = append(w.slacks, make([]wide, len(r.planes)))
	}
	w.slacks = append(w.slacks, make([]wide, len(r.planes)))
	widest := w.levels[len(w.levels)-1]
	for _, p := range r.planes {
		tilt, coefs := p.coefs[widest.at]/widest.coef, make([]int64, len(p.coefs))
		for at, t := range r.terms {
			var ok bool
			if coefs[at], ok = times(-tilt, t.coef).plus(p.coefs[at], 1).small(); !ok {
				tilt, coefs = 0, p.coefs
				break
			}
		}
		w.tilts, w.coefs = append(w.tilts, tilt), append(w.coefs, coefs)
	}
	c.spend(len(r.terms), 300+10*len(r.planes))
	return w
}

func (w *walk) total(total, ceiling int64) {
	for n, p := range w.of.planes {
		slack := p.constant.neg().plus(p.weight, ceiling).plus(-w.tilts[n], total)
		for _, l := range w.levels {
			coef := w.coefs[n][l.at]
			slack = slack.plus(-coef, l.cheapest(coef))
		}
		if w.spend(4+len(w.levels), 5); slack.negative() {
			return
		}
		w.slacks[0][n] = slack
	}
	w.descend(0, total)
}

func (w *walk) descend(k int, left int64) {
	if w.spend(1, 20); k == len(w.levels) {
		if _, taken := slices.BinarySearchFunc(w.taken, w.x, slices.Compare); !taken {
			refuse("nothing rules out the vector %v", w.x)
		}
		return
	}
	l := &w.levels[k]
	values := span{max(l.lo, ceilDiv(left-l.later.hi, l.coef)), min(l.hi, floorDiv(left-l.later.lo, l.coef))}
	if left%l.common != 0 || values.empty() {
		return
	}
	residue := mulMod(left/l.common, l.inverse, l.stride)
	first := func() int64 { return residue + ceilDiv(values.lo-residue, l.stride)*l.stride }
	values.lo = first()
	for n := 0; n < len(w.coefs) && !values.empty(); n++ {
		allowed := l.span
		allowed.pay(w.coefs[n][l.at], w.slacks[k][n])
		values.meet(allowed)
		w.spend(1, 10)
	}
	for x := first(); x <= values.hi; x += l.stride {
		for n, coefs := range w.coefs {
			w.slacks[k+1][n] = w.slacks[k][n].plus(-coefs[l.at], x-l.cheapest(coefs[l.at]))
		}
		w.x[l.at] = x
		w.spend(len(w.coefs), 3)
		w.descend(k+1, left-l.coef*x)
	}
}
