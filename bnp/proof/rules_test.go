package proof

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/modeltest"
)

func checkerOf(m *model) *checker {
	c := newChecker(context.Background(), 1<<30, nil)
	c.models[1] = m
	return c
}

// follow takes one line. A fault that is no refusal panics.
func (c *checker) follow(words ...any) (refusal *Error) {
	var err error
	func() {
		defer c.catch(&err)
		text := strings.NewReplacer("[", "", "]", "").Replace(fmt.Sprintln(words...))
		if text := strings.NewReader(strings.Join(strings.Fields(text), " ") + "\n"); c.in == nil {
			c.open(text)
		} else {
			c.in.Reset(text)
		}
		c.step()
		c.endLine()
	}()
	if err != nil && !errors.As(err, &refusal) {
		panic(err)
	}
	return refusal
}

// position is a pattern's in the node's list, or −1 if it is not allowed.
func (n *node) position(p *pattern) int {
	id := slices.IndexFunc(n.list.patterns, func(q pattern) bool {
		return q.period == p.period && q.stock == p.stock && slices.Equal(q.pieces, p.pieces)
	})
	if id < 0 || n.allowed[id/64]>>(id%64)&1 == 0 {
		return -1
	}
	return id
}

// adds is what a column adds to a row, apart from tallies.
func (n *node) adds(f *form, c *column) int64 {
	m, p := n.tree.model, &c.pattern
	switch l := f.like; {
	case f.arcs != nil:
		return f.arcs.adds(m.shop, p)
	case f.subset != nil:
		return (c.yield[f.subset[0]] + c.yield[f.subset[1]] + c.yield[f.subset[2]]) / 2
	case f.lots != nil:
		return f.lots.adds(m, c)
	case l != nil && l.period == c.period && l.stock == c.stock && l.run <= c.run && slices.Equal(m.lengthsOf(l.pieces), m.lengthsOf(c.pieces)):
		return 1
	}
	if f.coefs != nil {
		if at := n.position(p) - f.first; 0 <= at && at < len(f.coefs) {
			return int64(f.coefs[at])
		}
	}
	return 0
}

func (p plan) vector(terms []term) (x []int64) {
	for _, t := range terms {
		x = append(x, p.tallies[t.tally])
	}
	return x
}

func (n *node) has(p plan) bool {
	for j, s := range n.tallies {
		if !s.holds(p.tallies[j]) {
			return false
		}
	}
	if !n.cost.holds(p.cost) || n.list != nil && slices.ContainsFunc(p.columns, func(q *column) bool { return n.position(&q.pattern) < 0 }) {
		return false
	}
	for _, r := range n.rows {
		value, x := p.sum(r.terms), p.vector(r.terms)
		for _, q := range p.columns {
			value += n.adds(r.form, q)
		}
		for v := r.taken; v != nil; v = v.next {
			if slices.Equal(v.x, x) {
				return false
			}
		}
		if !r.holds(value) || slices.ContainsFunc(r.planes, func(plane *plane) bool { return plane.slack(p.cost, x).negative() }) {
			return false
		}
	}
	return true
}

// improviser makes up lines that are right, or nearly.
type improviser struct {
	*rand.Rand
	*node
	columns []column
	plans   []plan
	name    int
}

func (w *improviser) near(v int64) int64 { return v + w.Int64N(3) - 1 }

func (w *improviser) multipliers() []any {
	m, y, scale := w.tree, make([]int64, w.tree.cutTallies()), int64(1)<<(w.IntN(2)*w.IntN(50))
	for j := range len(m.items) * m.periods {
		y[m.itemTally(j/m.periods, j%m.periods)] = scale * (m.items[j/m.periods].size*w.Int64N(3) + w.near(0))
	}
	var rows []any
	values := make([]int64, len(w.columns))
	for _, r := range w.rows {
		if dual := scale * w.near(0); dual != 0 && abs(r.cheapest(dual)+1) < huge && r.cheapest(dual) < huge {
			rows = append(rows, fmt.Sprint("r", r.label), dual)
			for n := range values {
				values[n] += dual * w.adds(r.form, &w.columns[n])
			}
		}
	}
	for j := m.tally(m.objectLine(0)-m.strips, 0); j < len(y); j++ {
		y[j] = 100 * scale
	}
	for t := 0; t < m.periods && m.hasSetUps(); t++ {
		y[m.setUpTally(t)] = scale * (w.Int64N(12) - 9)
	}
	for n, p := range w.columns {
		for i, count := range p.yield {
			values[n] += count * y[m.itemTally(i, p.period)]
		}
		if m.hasSetUps() {
			values[n] += y[m.setUpTally(p.period)]
		}
		if j := m.stockTally(p.stock, p.period); w.IntN(8) > 0 && (w.list == nil || w.position(&p.pattern) >= 0) {
			y[j] = min(y[j], floorDiv(-values[n], p.run))
		}
	}
	if w.IntN(10) == 0 {
		y[len(y)-1] = -huge
	}
	return []any{scale * w.Int64N(4) * w.Int64N(4), y, rows}
}

func (w *improviser) measures() (words []any) {
	for v := range variable(len(w.tallies) + len(w.rows)) {
		name, s := fmt.Sprint("t", v), *w.span(v)
		if at := int(v) - len(w.tallies); at >= 0 {
			name = fmt.Sprint("r", w.rows[at].label)
		}
		parts := 2 + w.Uint64N(4)
		u := (1<<63/parts*2 + w.Uint64N(2)) * w.Uint64N(parts)
		isBook := w.tree.cutTallies() <= int(v) && int(v) < len(w.tallies)
		if isBook && w.IntN(10) > 0 { // any other is refused
			u = 0
		}
		switch {
		case w.IntN(3) == 0:
		case s.lo == s.hi && w.IntN(2) == 0:
			words = append(words, name, u, "=", s.lo)
		case s.hi < huge && w.IntN(2) == 0:
			words = append(words, name, u, "<=", s.hi+w.Int64N(5)/4)
		case s.lo > -huge:
			words = append(words, name, u, ">=", s.lo-w.Int64N(5)/4)
		}
	}
	return words
}

func (w *improviser) line() []any {
	w.name++
	m, some, j := w.tree, w.plans[w.IntN(len(w.plans))], w.IntN(len(w.tallies))
	fresh, relation, old := fmt.Sprint("r", w.name), []string{"<=", ">="}[w.IntN(2)], row{form: new(form)}
	if len(w.rows) > 0 {
		old = w.rows[w.IntN(len(w.rows))]
	}
	rule := w.IntN(20)
	if at := slices.IndexFunc(w.rows, func(r row) bool {
		return r.ofTallies() && r.terms != nil && min(r.terms[0].coef, r.terms[len(r.terms)-1].coef) > 0
	}); rule >= 14 && at >= 0 && w.IntN(4) > 0 {
		old = w.rows[at]
	}
	known := fmt.Sprint("r", old.label)
	if m.hasSetUps() && (rule == 6 || 9 <= rule && rule <= 12) || w.list != nil && w.IntN(20) == 0 {
		return []any{"row", fresh, w.setUpRow()}
	}
	if w.list != nil && rule == 13 {
		words := []any{"row", fresh, "rounded", 2, w.near(0), fmt.Sprint("t", j), w.Int64N(9) - 4, w.near(0)}
		if len(w.rows) > 0 {
			words = append(words, known, w.Int64N(9)-4)
		}
		return words
	}
	if len(m.items) >= 3 && rule == 6 && w.name%3 == 0 {
		first := w.name / 3 % (len(m.items) - 2)
		return []any{"row", fresh, "subset", first, first + 1, len(m.items) - 1}
	}
	switch rule {
	case 0:
		return []any{"split", w.name, fmt.Sprint("t", j), relation, some.tallies[j]}
	case 1:
		return []any{"split", w.name, "cost", relation, some.cost}
	case 2, 3:
		return []any{"split", w.name, known, relation, w.near(some.sum(old.terms))}
	case 4:
		var terms []any
		for k, s := range m.objects() {
			j := m.tally(m.objectLine(k), m.periods-1)
			terms = append(terms, []int64{s.room, m.costs[j], w.near(1)}[w.name%3], fmt.Sprint("t", j))
		}
		return []any{"row", fresh, "sum", terms}
	case 5:
		return []any{"row", fresh, "sum", -1, fmt.Sprint("t", j-1), 1, fmt.Sprint("t", j)}
	case 6:
		if w.IntN(3) == 0 {
			return []any{"row", fresh, "objects", w.IntN(len(m.stock)), w.IntN(m.periods), w.IntN(m.periods)}
		}
		k := w.name % len(m.stock)
		return []any{"row", fresh, "arcs", w.IntN(len(m.items)), w.Int64N(m.stock[0].room + 1), w.Int64N(m.stock[k].maxPieces + 1), w.IntN(m.periods), w.IntN(m.periods), []int{k}[:w.name/6%2]}
	case 7, 8:
		return []any{"bound", w.multipliers()}
	case 9, 10:
		return []any{"list", w.multipliers()}
	case 11, 12, 13:
		return []any{"cut", fresh, 30 + w.IntN(16), w.measures()}
	case 14, 15:
		return []any{"plane", known, w.multipliers()}
	case 16:
		return []any{"vector", w.name, known, some.vector(old.terms)}
	case 17, 18:
		return []any{"count", known, w.cost.lo + 1 + w.Int64N(2)*w.Int64N(3)}
	}
	if w.IntN(2) == 0 {
		return []any{"forget", known}
	}
	return []any{"cutoff", 1, some.cost}
}

// No line that is accepted may lose a plan: this holds each rule to its argument.
func TestRandomLinesLoseNoPlan(t *testing.T) {
	t.Parallel()
	checkRandomLines(t, anyJob, 1000, 15)
}

func checkRandomLines(t *testing.T, draw func(*rand.Rand) cutting.Job, rounds, least int) {
	r, accepted := rand.New(rand.NewPCG(4, 11)), map[any]int{}
	rules := "split row bound list cut plane vector count forget cutoff"
	for range modeltest.Rounds(rounds) {
		job := draw(r)
		m := partsOf(normal(job))[0].model
		if m.layouts != nil && r.IntN(2) == 0 {
			m = m.laidOut()
			checkerOf(m).listLayouts(m)
		}
		plans, ok := allPlans(m)
		if !ok || len(plans) < 2 || len(plans) > 300 || len(m.stock) == 0 {
			continue
		}
		if m.hasSetUps() {
			rules = "split row bound plane vector count forget cutoff"
		}
		c, w := checkerOf(m), improviser{Rand: r, columns: allColumns(m), plans: plans, name: 10}
		history := [][]any{{"root", 1, 1}}
		_ = c.follow(history[0]...)
		for range 120 {
			if names := slices.Sorted(maps.Keys(c.nodes)); c.at.empty() || r.IntN(10) == 0 {
				history = append(history, []any{"at", names[r.IntN(len(names))]})
				_ = c.follow(history[len(history)-1]...)
			}
			w.node = c.at
			inside, line := slices.DeleteFunc(slices.Clone(plans), func(p plan) bool { return !c.at.has(p) }), w.line()
			if len(inside) == 0 || c.follow(line...) != nil {
				continue
			}
			history, accepted[line[0]] = append(history, line), accepted[line[0]]+1
			for _, p := range inside {
				if part := c.nodes[int64(w.name)]; p.cost < m.beyond && !c.at.has(p) && (part == nil || !part.has(p)) {
					t.Fatalf("%+v: the plan with the tallies %v is lost after %v", job, p.tallies, history)
				}
			}
		}
	}
	for _, rule := range strings.Fields(rules) {
		if accepted[rule] < modeltest.Rounds(least) {
			t.Errorf("only %d lines of %s were accepted", accepted[rule], rule)
		}
	}
}

// A count is accepted just when each vector is taken or has a plane against it.
func TestCountAgainstBruteForce(t *testing.T) {
	t.Parallel()
	r, verdicts := rand.New(rand.NewPCG(5, 11)), map[bool]int{}
	for range modeltest.Rounds(4000) {
		size, priced := 1+r.IntN(4), r.IntN(2) == 0
		f, bounds, costs := new(form), make([]span, size+1), make([]int64, size+1)
		bounds[size], costs[size] = span{0, 500}, 1
		if priced {
			bounds[size] = span{2, 2}
		}
		for j := range size {
			f.terms, bounds[j].lo = append(f.terms, term{j, (1 + r.Int64N(6)) * (1 + r.Int64N(3))}), r.Int64N(3)
			if bounds[j].hi = bounds[j].lo + r.Int64N(5); priced {
				costs[j] = 3 * f.terms[j].coef
			}
		}
		c := checkerOf(newModel(new(shop), nil, 1, bounds, costs))
		_ = c.follow("root", 1, 1)
		n := c.at
		box := n.spanOf(f.terms)
		counted := row{form: f, span: span{box.lo + r.Int64N(20), box.hi - r.Int64N(20)}}
		for range r.IntN(4) {
			p, scale := &plane{weight: r.Int64N(2)}, int64(1)<<(r.IntN(2)*r.IntN(57))
			for range size {
				p.coefs = append(p.coefs, scale*(r.Int64N(41)-20))
			}
			p.weight, p.constant = p.weight*scale, times(scale, r.Int64N(80)-20)
			counted.planes = append(counted.planes, p)
		}
		bound, want, take := n.cost.lo+1+r.Int64N(90), true, r.IntN(2) == 0
		var visit func(x []int64)
		visit = func(x []int64) {
			if len(x) < size {
				for v := bounds[len(x)].lo; v <= bounds[len(x)].hi; v++ {
					visit(append(slices.Clip(x), v))
				}
				return
			}
			total, cost := plan{tallies: x}.sum(f.terms), bound-1
			if priced {
				cost = 2 + 3*total
			}
			switch {
			case !counted.holds(total) || cost >= bound:
			case slices.ContainsFunc(counted.planes, func(p *plane) bool { return p.slack(cost, x).negative() }):
			case take && r.IntN(20) > 0:
				counted.taken = &vector{x: x, next: counted.taken}
			default:
				want = false
			}
		}
		visit(nil)
		n.rows = []row{counted}
		if refusal := c.follow("count", "r0", bound); (refusal == nil) != want || want && n.bound() < bound {
			t.Fatalf("%v in %v, totals %v, below %d: got %v, want %v", f.terms, bounds, counted.span, bound, refusal, want)
		}
		verdicts[want]++
	}
	if min(verdicts[true], verdicts[false]) < modeltest.Rounds(400) {
		t.Errorf("the verdicts are lopsided: %v", verdicts)
	}
}

func TestEndlessLinesAreStopped(t *testing.T) {
	// No pattern fills an odd room with even sizes, which only trying them all would show.
	odd := cutting.Job{Objective: cutting.Objects, MaxLeftover: new(cutting.Decimal), Stock: []cutting.Stock{{Length: cutting.Int(300_000_000_001)}}}
	for n := range int64(40) {
		odd.Items = append(odd.Items, cutting.Item{Length: cutting.Int(1e10 + 2*n*n*n), Demand: []int64{9}})
	}
	// One plane rules out every vector, but each total is looked at.
	many := cutting.Job{Objective: cutting.Objects, Stock: []cutting.Stock{{Length: cutting.Int(1)}}, Items: []cutting.Item{{Length: cutting.Int(1), Demand: []int64{1e12}}}}
	for job, text := range map[*cutting.Job]string{
		&odd:  "bound 0" + strings.Repeat(" 1", 40) + " 0",
		&many: "row r0 sum 1 t1; plane r0 0 1 -1; count r0 1000000000000",
	} {
		c := checkerOf(partsOf(normal(*job))[0].model)
		c.progress = func(int64) { c.work += maxLineWork / 20 } // so as not to wait
		var refusal *Error
		for line := range strings.SplitSeq("root 1 1; "+text, "; ") {
			refusal = c.follow(line)
		}
		if refusal == nil || !refusal.Limit || !strings.Contains(refusal.Msg, "steps to check") {
			t.Errorf("%s: got %v", text, refusal)
		}
	}
}

func TestWideAgainstBig(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 11))
	number := func() int64 { return (r.Int64N(2*huge) - huge) >> (r.IntN(2) * r.IntN(64)) }
	for range 20_000 {
		a, b, c, d, shift := number(), number(), number(), number(), 1+r.Int64N(62)
		x, want := times(a, b).plus(c, d), sum(product(big.NewInt(a), b), product(big.NewInt(c), d))
		if got := sum(new(big.Int).Lsh(big.NewInt(x.hi), 64), new(big.Int).SetUint64(x.lo)); got.Cmp(want) != 0 {
			t.Fatalf("%d × %d + %d × %d: got %v", a, b, c, d, got)
		}
		if v, ok := x.small(); ok != (want.BitLen() <= 62) || ok && v != want.Int64() {
			t.Fatalf("%v as an int64: got %d, %v", want, v, ok)
		}
		if down := new(big.Int).Rsh(product(want, -1), uint(shift)); down.BitLen() <= 62 && x.up(shift) != -down.Int64() {
			t.Fatalf("%v / 2^%d: got %d", want, shift, x.up(shift))
		}
		if x.negative() {
			x = x.neg()
		}
		got, q := x.steps(abs(a)+1), want.Quo(want.Abs(want), big.NewInt(abs(a)+1))
		if q.IsInt64() && got != q.Int64() || !q.IsInt64() && got != infinite {
			t.Fatalf("%v / %d: got %d", x, abs(a)+1, got)
		}
	}
}
