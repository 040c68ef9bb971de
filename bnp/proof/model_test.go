package proof

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/brute"
	engine "example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
	"example.com/cutplan/bnp/internal/prove/master"
)

func normal(job cutting.Job) *cutting.Job {
	job, err := job.Normalize()
	if err != nil {
		panic(err)
	}
	return &job
}

func anyJob(r *rand.Rand) cutting.Job {
	switch r.IntN(5) {
	case 0:
		return brute.WithOwnLimits(r, brute.QuickJob(r))
	case 1, 2:
		return brute.QuickJob(r)
	}
	return brute.WithShopRules(r, brute.QuickJob(r))
}

// eachPattern visits all that fit, by no cleverness at all.
func eachPattern(m *model, visit func(pattern)) {
	if m.listed {
		for _, p := range m.layouts.list.patterns {
			visit(p)
		}
		return
	}
	for j := range m.periods * len(m.stock) {
		t, k := j/len(m.stock), j%len(m.stock)
		s := m.stock[k]
		var extend func(i int, room, count int64, pieces []piece)
		extend = func(i int, room, count int64, pieces []piece) {
			if i == len(m.items) {
				if count > 0 && (s.to == 0 || s.from <= pieces[0].item && pieces[0].item < s.to) && s.room-room >= s.least && count <= s.mostPieces() {
					visit(pattern{t, k, room, slices.Clone(pieces)})
				}
				return
			}
			extend(i+1, room, count, pieces)
			for n := int64(1); n*m.items[i].size <= room && m.items[i].material == s.material && !m.items[i].unfit; n++ {
				extend(i+1, room-n*m.items[i].size, count+n, append(pieces, piece{i, n}))
			}
		}
		extend(0, s.room, 0, nil)
	}
}

// column is a set-up, or in a model without them an object.
type column struct {
	pattern
	run   int64
	yield []int64 // by item
}

// allColumns deals the pieces of each set-up to the items in every way, object by object.
func allColumns(m *model) (columns []column) {
	var objects []column
	eachPattern(m, func(p pattern) {
		yield := make([]int64, len(m.items))
		for _, q := range p.pieces {
			yield[q.item] = q.count
		}
		objects = append(objects, column{p, 1, yield})
	})
	if !m.hasSetUps() {
		return objects
	}
	alike := map[string][]column{}
	name := func(c column) string { return fmt.Sprint(c.period, c.stock, m.lengthsOf(c.pieces)) }
	for _, o := range objects {
		alike[name(o)] = append(alike[name(o)], o)
	}
	seen := map[string]bool{}
	for queue := objects; len(queue) > 0; queue = queue[1:] {
		c := queue[0]
		key, fits := fmt.Sprint(name(c), c.yield), c.run <= m.most(m.objectLine(c.stock))
		for i, n := range c.yield {
			fits = fits && n <= m.most(i)
		}
		if !fits || seen[key] {
			continue
		}
		if seen[key] = true; c.run >= m.minRun {
			columns = append(columns, c)
		}
		for _, o := range alike[name(c)] {
			yield := slices.Clone(c.yield)
			for i, n := range o.yield {
				yield[i] += n
			}
			queue = append(queue, column{c.pattern, c.run + 1, yield})
		}
	}
	return columns
}

// lengthsOf counts the pieces that are like each item.
func (s *shop) lengthsOf(pieces []piece) []int64 {
	counts := make([]int64, len(s.items))
	for _, q := range pieces {
		first := q.item
		for first > 0 && s.items[first-1] == s.items[q.item] {
			first--
		}
		counts[first] += q.count
	}
	return counts
}

// plan is one of a model's.
type plan struct {
	columns []*column
	tallies []int64
	cost    int64
}

// allPlans gives up on a model that has many.
func allPlans(m *model) (plans []plan, ok bool) {
	columns, steps := allColumns(m), 0
	// keepBooks tries every value of the book tallies from j on.
	var keepBooks func(j int, p plan)
	keepBooks = func(j int, p plan) {
		broken := func(r row) bool {
			settled := len(r.terms) == 0 || r.terms[len(r.terms)-1].tally < j
			return settled && !r.holds(p.sum(r.terms))
		}
		if slices.ContainsFunc(m.rules, broken) {
			return
		}
		if j == len(p.tallies) {
			plans = append(plans, p)
			return
		}
		values := m.bounds[j]
		if j%m.periods > 0 {
			values.lo = max(values.lo, p.tallies[j-1])
		}
		for n := values.lo; n <= values.hi && steps < 3000; n++ {
			next := plan{p.columns, slices.Clone(p.tallies), p.cost + n*m.costs[j]}
			next.tallies[j] = n
			steps++
			keepBooks(j+1, next)
		}
	}
	var extend func(from int, p plan)
	extend = func(from int, p plan) {
		done := true
		for j, n := range p.tallies[:m.cutTallies()] {
			if n > m.bounds[j].hi {
				return
			}
			done, p.cost = done && n >= m.bounds[j].lo, p.cost+n*m.costs[j]
		}
		if done {
			keepBooks(m.cutTallies(), p)
		}
		for n := from; n < len(columns) && steps < 3000; n++ {
			q, tallies := &columns[n], slices.Clone(p.tallies)
			for t := q.period; t < m.periods; t++ {
				tallies[m.stockTally(q.stock, t)] += q.run
				for i, count := range q.yield {
					tallies[m.itemTally(i, t)] += count
				}
				if m.hasSetUps() {
					tallies[m.setUpTally(t)]++
				}
			}
			steps++
			extend(n, plan{columns: append(slices.Clip(p.columns), q), tallies: tallies})
		}
	}
	extend(0, plan{tallies: make([]int64, len(m.costs))})
	return plans, steps < 3000
}

func (s span) holds(v int64) bool { return s.lo <= v && v <= s.hi }

func (p plan) sum(terms []term) (sum int64) {
	for _, t := range terms {
		sum += t.coef * p.tallies[t.tally]
	}
	return sum
}

func exact(n *big.Int) *big.Rat { return new(big.Rat).SetFrac(n, units(cutting.Int(1))) }

func TestModelsKeepTheOptimum(t *testing.T) {
	t.Parallel()
	checkModelsKeepTheOptimum(t, anyJob, 1000)
}

func checkModelsKeepTheOptimum(t *testing.T, draw func(*rand.Rand) cutting.Job, rounds int) {
	r, compared := rand.New(rand.NewPCG(1, 11)), 0
jobs:
	for range modeltest.Rounds(rounds) {
		job, total, feasible := draw(r), new(big.Int), true
		for _, p := range partsOf(normal(job)) {
			plans, ok := allPlans(p.model)
			if !ok {
				continue jobs
			}
			least := int64(infinite)
			for _, plan := range plans {
				least = min(least, plan.cost)
			}
			total, feasible = sum(total, p.offset, product(p.grid, least)), feasible && plans != nil
		}
		got, _ := exact(total).Float64()
		if want, ok := brute.Optimum(job); ok != feasible || ok && got != want {
			t.Fatalf("%+v: got %v (feasible: %v), want %v (%v)", job, got, feasible, want, ok)
		}
		compared++
	}
	if compared < modeltest.Rounds(rounds*2/5) {
		t.Errorf("only %d jobs were compared", compared)
	}
}

// The solver's proofs speak of its own model.
func TestModelIsTheSolvers(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(2, 11))
	for n := range modeltest.Rounds(3000) {
		job := brute.WithShopRules(r, brute.TinyJob(r))
		if n%2 == 0 {
			job.Kerf, job.Trim = cutting.NewDecimal(r.Int64N(300), 2), cutting.NewDecimal(r.Int64N(9000), 3)
		}
		if n%3 == 0 {
			job = brute.WithWeeklyRules(r, job)
		}
		if n%5 == 0 {
			job = brute.WithOwnLimits(r, job)
		}
		requireSolversPart(t, job, newPart(normal(job), job.Periods(), 0), modeltest.Of(job))
	}
}

func requireSolversPart(t *testing.T, job cutting.Job, p part, want *engine.Model) {
	t.Helper()
	if exact(p.offset).Cmp(want.Offset) != 0 || p.grid.Sign() != 0 && exact(p.grid).Cmp(want.Grid) != 0 {
		t.Fatalf("%+v: got %v + %v × cost, want %v and %v", job, exact(p.offset), exact(p.grid), want.Offset, want.Grid)
	}
	requireSolversModel(t, job, p.model, want)
}

func requireSolversModel(t *testing.T, job cutting.Job, m *model, want *engine.Model) {
	t.Helper()
	got, solver := []any{m.costs, m.hasSetUps(), max(m.minRun, 1)}, []any{want.Cost, want.SetUps, want.MinRun}
	for i, it := range want.Items {
		got, solver = append(got, m.items[i].size), append(solver, it.Size)
	}
	for k, s := range want.Stock {
		got, solver = append(got, m.stock[k].room, m.stock[k].least, m.stock[k].maxPieces), append(solver, s.Room, s.Least, s.MaxPieces)
	}
	for j, b := range m.bounds {
		got, solver = append(got, b), append(solver, span{want.Lower[j], want.Upper[j]})
	}
	got, solver = append(got, rootRows(m)), append(solver, solversRootRows(want))
	if fmt.Sprint(got) != fmt.Sprint(solver) {
		t.Fatalf("%+v:\n got %v\nwant %v", job, got, solver)
	}
}

func rootRows(m *model) (rows []any) {
	for _, rule := range m.rules {
		rows = append(rows, rule.label, rule.terms, rule.lo, rule.hi)
	}
	return rows
}

func solversRootRows(m *engine.Model) (rows []any) {
	for _, rule := range master.NewDomain(m).Ranges {
		terms := slices.SortedFunc(slices.Values(rule.Row.Terms), func(a, b engine.Term) int { return a.Tally - b.Tally })
		rows = append(rows, rule.Row.Rule-1, terms, rule.Lower, rule.Upper)
	}
	return rows
}
