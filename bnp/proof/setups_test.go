package proof

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/brute"
	engine "example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
)

// fewSetUps is a job with set-ups, and mostly so few plans that all can be listed.
func fewSetUps(r *rand.Rand) cutting.Job {
	job := brute.SetUpJob(r)
	job.Stock = job.Stock[:min(2, len(job.Stock))]
	job.Items = job.Items[:min(2, len(job.Items))]
	return job
}

// adds is what a set-up adds to a row on lots, piece by piece.
func (l *lots) adds(m *model, c *column) int64 {
	var lot, capped int64
	if l.line < len(m.items) {
		lot = c.run * m.lengthsOf(c.pieces)[l.line]
	} else if l.line == m.objectLine(c.stock) {
		lot = c.run
	}
	for n := range lot {
		if n%l.step < l.cap {
			capped++
		}
	}
	switch {
	case c.period < l.from || c.period > l.to:
	case l.kind == ofCapped:
		return capped
	case l.kind == ofExcess:
		return lot - capped
	case lot >= l.step:
		return 1
	}
	return 0
}

// setUpRow is the kind and the numbers of a row that some column may meet.
func (w *improviser) setUpRow() []any {
	m := w.tree
	if len(w.columns) == 0 {
		return []any{"sum"}
	}
	if c := w.columns[w.IntN(len(w.columns))]; !m.hasSetUps() || w.IntN(4) == 0 {
		words := []any{"like", c.stock, c.period, 1 + w.Int64N(c.run)}
		for i, count := range m.lengthsOf(c.pieces) {
			if count > 0 {
				words = append(words, i, count)
			}
		}
		return words
	}
	from, step := w.IntN(m.periods), 1+w.Int64N(1+w.Int64N(9))
	words := []any{w.IntN(m.lines() - 1), from, from + w.IntN(m.periods-from), step}
	if kind := []string{"lots", "capped", "excess"}[w.IntN(3)]; kind != "lots" {
		return []any{kind, words, 1 + w.Int64N(step)}
	}
	return []any{"lots", words}
}

func TestModelsWithSetUpsKeepTheOptimum(t *testing.T) {
	t.Parallel()
	checkModelsKeepTheOptimum(t, fewSetUps, 400)
}

func TestRandomLinesLoseNoPlanWithSetUps(t *testing.T) {
	t.Parallel()
	checkRandomLines(t, fewSetUps, 500, 2)
}

func TestModelsWithSetUpsAreTheSolvers(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(2, 21))
	for n := range modeltest.Rounds(1500) {
		job := brute.SetUpJob(r)
		if n%3 == 0 {
			job.SetupCost, job.MinRun = cutting.Decimal{}, 0
		}
		want, err := engine.NewWithSetUps(normal(job))
		if err != nil {
			t.Fatal(err)
		}
		p := newPart(normal(job), job.Periods(), leastRun(&job)).takeCensus().part
		requireSolversPart(t, job, p, want)

		plain, held := want.Plain()
		requireSolversModel(t, job, p.plain(), plain)
		limit := p.floor + r.Int64N(60) - 5
		requireSolversModel(t, job, p.fewest(limit), want.FewestSetUps(limit))
		ends := slices.Compact([]int{r.IntN(p.periods), p.periods - 1})
		joined, _ := want.FewestSetUps(limit).Join(ends)
		requireSolversModel(t, job, p.fewest(limit).join(ends), joined)
		if p.plain().held != held {
			t.Fatalf("%+v: the set-ups hold %d, want %d", job, p.plain().held, held)
		}
	}
}

// The lemma's least cost is the fewest set-ups of any optimal plan of the job.
func TestACensusKeepsTheFewestSetUps(t *testing.T) {
	t.Parallel()
	r, compared := rand.New(rand.NewPCG(3, 21)), 0
	cheapest := func(plans []plan) int64 {
		return slices.MinFunc(plans, func(a, b plan) int { return int(a.cost - b.cost) }).cost
	}
	for n := range modeltest.Rounds(400) {
		job := fewSetUps(r)
		if n%2 == 0 {
			job.SetupCost, job.MinRun = cutting.Decimal{}, 0
		}
		parts := partsOf(normal(job))
		counted := parts[0].takeCensus()
		plans, ok := allPlans(counted.model)
		if !ok || plans == nil || len(parts) > 1 {
			continue
		}
		plans, _ = allPlans(counted.fewest(cheapest(plans)))
		got, want := cheapest(plans), brute.FewestSetUps(job)
		if got != want || counted.least(new(big.Int)) > want {
			t.Fatalf("%+v: got %d set-ups, want %d", job, got, want)
		}
		compared++
	}
	if compared < modeltest.Rounds(80) {
		t.Errorf("only %d jobs were compared", compared)
	}
}

// anyRuns is a node with long runs, and multipliers under which the best set-up is worth about 0.
func anyRuns(r *rand.Rand) (*node, *multipliers) {
	s, unit := &shop{minRun: 1 + r.Int64N(2)*r.Int64N(5)}, []int64{1, 1, 1 << 20}[r.IntN(3)]
	for size := int64(12); size >= 3; size -= r.Int64N(4) {
		s.items = append(s.items, item{size: size*unit + r.Int64N(unit)/(unit/2+1)})
	}
	s.items = s.items[max(0, len(s.items)-5):]
	s.stock = []stock{{room: unit * (12 + r.Int64N(16)), least: unit * r.Int64N(2) * r.Int64N(12), maxPieces: r.Int64N(2) * r.Int64N(6)}}
	var bounds []span
	y, scale := new(multipliers), int64(1)<<(r.IntN(2)*r.IntN(40))
	for _, it := range s.items {
		most := r.Int64N(2) * r.Int64N(60)
		bounds = append(bounds, span{r.Int64N(most + 1), most})
		y.tallies = append(y.tallies, scale*(it.size/unit+r.Int64N(5)-2))
	}
	objects := 1 + r.Int64N(40)
	bounds = append(bounds, span{0, objects}, span{0, objects})
	y.tallies = append(y.tallies, 0, scale*(r.Int64N(100)-80))
	m := newModel(s, nil, 1, bounds, make([]int64, len(bounds)))
	return &node{tree: m.newTree(infinite), tallies: bounds}, y
}

// eachRun visits the set-ups within a node's limits, with their values.
func eachRun(n *node, y *multipliers, visit func(c *column, value int64)) {
	m, l := n.tree.model, n.limits()
	eachPattern(m, func(p pattern) {
		for run := m.minRun; run <= l.most[m.objectLine(0)] && run*p.waste <= l.waste[0]; run++ {
			c := &column{pattern: p, run: run}
			value := y.tallies[m.setUpTally(0)] + run*y.tallies[m.objectLine(0)]
			for _, q := range p.pieces {
				value += run * q.count * y.tallies[q.item]
				if l.most[q.item] == 0 {
					return
				}
			}
			for first, count := range m.lengthsOf(p.pieces) {
				lot := run * count
				for i := first; i < len(m.items) && m.items[i] == m.items[first]; i++ {
					lot -= l.most[i]
				}
				if lot > 0 {
					return
				}
			}
			for _, w := range y.rows {
				value += w.y * n.adds(w.form, c)
			}
			visit(c, value)
		}
	})
}

func TestRunsAgainstBruteForce(t *testing.T) {
	t.Parallel()
	r, verdicts := rand.New(rand.NewPCG(4, 21)), map[bool]int{}
	for range modeltest.Rounds(1500) {
		n, y := anyRuns(r)
		m, c := n.tree.model, checkerOf(n.tree.model)
		w := improviser{Rand: r, node: n}
		eachRun(n, y, func(c *column, _ int64) { w.columns = append(w.columns, *c) })
		_ = c.follow("root", 1, 1)
		for label := range r.IntN(8) {
			_ = c.follow("row", "r"+strings.Repeat("1", label+1), w.setUpRow())
		}
		for _, row := range c.at.rows {
			y.rows = append(y.rows, weighted{&row, (r.Int64N(21) - 10) * (1 + abs(y.tallies[0])/4)})
		}
		// The stock's multiplier makes no set-up gain, and one more for a set-up may undo that.
		j := m.objectLine(0)
		least := int64(1) << 50
		eachRun(n, y, func(c *column, value int64) { least = min(least, floorDiv(-value, c.run)) })
		y.tallies[j] = least
		y.tallies[j+1] += r.Int64N(3)
		want := false
		eachRun(n, y, func(_ *column, value int64) { want = want || value > 0 })
		var err error
		func() {
			defer c.catch(&err)
			c.priceSetUps(n, y)
		}()
		if (err != nil) != want || want && !strings.Contains(err.Error(), "positive value") {
			t.Fatalf("%+v within %v under %+v: got %v, want a refusal: %v", m.shop, m.bounds, y, err, want)
		}
		verdicts[want]++
	}
	if min(verdicts[true], verdicts[false]) < modeltest.Rounds(200) {
		t.Errorf("the verdicts are lopsided: %v", verdicts)
	}
}
