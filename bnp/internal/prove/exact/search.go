package exact

import (
	"context"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/lp"
)

// search is a depth-first branch and bound on a complete program.
type search struct {
	work   int64 // left, in rough nanoseconds
	memory int64 // in bytes

	charge    func(v *variable) charge // what is minimised
	limit     int64                    // on the sum of the charges
	costDuals multipliers              // of the relaxation that minimises the value

	stack []node
	found []model.Cut
}

// verdict is how a search ended.
type verdict int

const (
	refuted verdict = iota // no solution meets the goal
	solved                 // search.found does
	open                   // the work ran out, or the context ended
	tooDeep                // the stack would take too much memory
)

// relaxation is a program in a simplex.
type relaxation struct {
	*program
	simplex *lp.Solver
	loaded  []span
	charges []charge
}

// node is the solutions within some spans.
type node struct {
	*relaxation
	spans []span
}

// relax makes a node that lacks the patterns that the spans rule out.
func (s *search) relax(p *program, spans []span, of func(*variable) charge) node {
	kept := *p
	kept.variables, kept.spans = nil, nil
	r := &relaxation{program: &kept, simplex: p.newSimplex()}
	for j := range p.variables {
		if v := &p.variables[j]; v.cut == nil || spans[j].upper > 0 {
			kept.add(*v, spans[j])
			v.addTo(r.simplex, 0, 0, 0)
			r.charges = append(r.charges, of(v))
		}
	}
	r.loaded = make([]span, len(kept.spans))
	s.work -= 5000 + 300*int64(len(kept.spans)+p.rows)
	return node{r, kept.spans}
}

// solve relaxes a charge that is paid once, by spreading it over the variable's span.
func (s *search) solve(ctx context.Context, r node) lp.Status {
	for j, span := range r.spans {
		if span != r.loaded[j] {
			cost := float64(r.charges[j].each)
			if span.lower == 0 && span.upper > 0 {
				cost += float64(r.charges[j].once) / float64(span.upper)
			}
			r.simplex.SetCost(j, cost)
			r.simplex.SetColumnBounds(j, float64(span.lower), float64(span.upper))
			r.loaded[j] = span
		}
	}
	before := r.simplex.Work()
	status, _ := r.simplex.Solve(ctx, lp.Settings{IterationLimit: 50 * r.rows}) // an error is the status Stopped
	s.work -= r.simplex.Work() - before + 3000 + 200*int64(len(r.spans))
	return status
}

// byValue is the goal that every solution meets.
func (p *program) byValue(spans []span) goal {
	valueOnly := func(j int) charge {
		if j == p.value {
			return charge{each: 1}
		}
		return charge{}
	}
	return goal{valueOnly, spans[p.value].upper}
}

// price finds the duals of the cheapest relaxed plan. Their reduced costs limit how
// often each pattern can be cut.
func (s *search) price(ctx context.Context, p *program) {
	r := s.relax(p, p.spans, func(*variable) charge { return charge{} })
	r.charges[p.value].each = 1
	r.spans[p.value].lower = p.least - 1
	duals := make([]float64, p.rows)
	status := s.solve(ctx, r)
	if status == lp.Optimal {
		duals = r.simplex.Duals()
	}
	s.costDuals = rounded(duals, multiplierBits)
}

const (
	multiplierBits = 44
	spanBytes      = 32 // on the stack, with room for the simplexes
)

// start sets the search to look for a solution whose charges sum to at most a limit.
func (s *search) start(p *program, of func(*variable) charge, limit int64) {
	s.charge, s.limit = of, limit
	s.stack = s.stack[:0]
	spans := slices.Clone(p.spans)
	feasible := s.narrow(p, spans)
	if feasible {
		s.stack = append(s.stack, s.relax(p, spans, of))
	}
}

func (s *search) narrow(p *program, spans []span) bool {
	s.work -= 150 * int64(len(spans))
	return p.byRows(spans) && p.byMultipliers(spans, p.byValue(spans), s.costDuals)
}

// run goes on from where the search stands. Every solution that meets the goal is
// within the spans of some node on the stack.
func (s *search) run(ctx context.Context) verdict {
	for len(s.stack) > 0 {
		if int64(len(s.stack)*len(s.stack[0].spans)) > s.memory/spanBytes {
			return tooDeep
		}
		if s.work <= 0 || ctx.Err() != nil {
			return open
		}
		n := s.stack[len(s.stack)-1]
		s.stack = s.stack[:len(s.stack)-1]
		found := s.visit(ctx, n)
		if found {
			return solved
		}
	}
	return refuted
}

// visit refutes a node, splits it, or reports that it found a solution there.
func (s *search) visit(ctx context.Context, n node) bool {
	feasible := s.narrow(n.program, n.spans)
	if !feasible {
		return false
	}
	// Most patterns are soon ruled out, and a simplex without them is quicker.
	if unused := count(n.spans, span{}); 3*unused > 2*len(n.spans) && unused > 100+3*n.rows {
		n = s.relax(n.program, n.spans, s.charge)
	}
	g := goal{func(j int) charge { return n.charges[j] }, s.limit}
	var values []float64
	status := s.solve(ctx, n)
	switch status {
	case lp.Infeasible:
		free := goal{charge: func(int) charge { return charge{} }}
		feasible = n.byMultipliers(n.spans, free, rounded(scaledUp(n.simplex.Ray(), n.rows), multiplierBits))
	case lp.Optimal:
		feasible = n.byMultipliers(n.spans, g, rounded(n.simplex.Duals(), multiplierBits))
		values = n.simplex.Values()
	default: // no verdict, so the node is split
	}
	if !feasible {
		return false
	}
	if point := nearest(values, n.spans); n.meets(point, g) {
		s.found = n.plan(point)
		return true
	}
	if j, at := n.split(values); j >= 0 { // or else the spans are that one point
		above := node{n.relaxation, slices.Clone(n.spans)}
		n.spans[j].upper, above.spans[j].lower = at, at+1
		s.stack = append(s.stack, n, above)
	}
	return false
}

func count(spans []span, like span) (n int) {
	for _, s := range spans {
		if s == like {
			n++
		}
	}
	return n
}

// scaledUp is a ray whose largest entry is 1, so that rounding keeps it.
func scaledUp(ray []float64, rows int) []float64 {
	largest := math.SmallestNonzeroFloat64
	scaled := make([]float64, rows)
	for _, y := range ray {
		largest = max(largest, math.Abs(y))
	}
	for row, y := range ray {
		scaled[row] = y / largest
	}
	return scaled
}

// nearest is the point of the spans that is nearest to some values, if there are any.
func nearest(values []float64, spans []span) []int64 {
	point := make([]int64, len(spans))
	for j, s := range spans {
		point[j] = s.lower
		if values != nil {
			point[j] = min(max(int64(math.Round(values[j])), s.lower), s.upper)
		}
	}
	return point
}

// meets reports whether a point within the spans is a solution that meets a goal.
func (p *program) meets(point []int64, g goal) bool {
	sums := make([]int64, p.rows)
	var charges int64
	for j, v := range point {
		if v != 0 {
			charges += g.charge(j).of(v)
			for _, e := range p.variables[j].entries {
				sums[e.row] += e.coef * v
			}
		}
	}
	return charges <= g.limit && !slices.ContainsFunc(sums, func(sum int64) bool { return sum != 0 })
}

// split chooses a variable, and a value from its lower bound to below its upper.
// The variable is −1 if all are fixed. Any such choice is correct. This one takes
// fractional objects first, then pieces, and then the pattern nearest to its full charge.
func (r node) split(values []float64) (best int, at int64) {
	best = -1
	bestScore := math.Inf(-1)
	for j, s := range r.spans {
		if s.lower == s.upper {
			continue
		}
		if score, below := r.rate(j, values); score > bestScore {
			best, bestScore = j, score
			at = min(max(below, s.lower), s.upper-1)
		}
	}
	return best, at
}

// rate scores a split of variable j, and says where to make it.
func (r node) rate(j int, values []float64) (score float64, below int64) {
	s := r.spans[j]
	middle := s.lower + (s.upper-s.lower)/2
	if j == r.value {
		return -2, middle
	}
	if values == nil {
		return -1, middle
	}
	v := min(max(values[j], float64(s.lower)), float64(s.upper))
	fraction := math.Abs(v - math.Round(v))
	fractional := fraction > 1e-6
	countsObjects := j >= r.model.StockTally(0, 0) && j < r.value
	partlyCharged := r.charges[j].once > 0 && s.lower == 0 && v > 1e-6 && v < float64(s.upper)-1e-6
	switch {
	case fractional && countsObjects:
		return 3 + fraction, int64(v)
	case fractional && r.variables[j].cut == nil:
		return 2 + fraction, int64(v)
	case partlyCharged:
		return 1 + v/float64(s.upper), int64(0.99 * v)
	case fractional:
		return fraction, int64(v)
	}
	return -1, middle
}
