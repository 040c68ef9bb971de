package proof

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/modeltest"
)

// counts are the pieces of each item.
type counts [6]int64

// saw tries every position of every cut, in a job's own whole lengths and with its kerf.
type saw struct {
	job    *cutting.Job
	items  []cutting.Item
	most   counts
	strips map[[4]int64]map[counts]bool
}

func wholeOf(d cutting.Decimal) int64 { return int64(d.Float64()) }

// strip is all that a strip can give, which runs along one side of the sheet. At depth 0 it
// is the sheet itself, which holds only strips.
func (s *saw) strip(length, width, side, depth int64) map[counts]bool {
	key := [4]int64{length, width, side, depth}
	if s.strips[key] != nil {
		return s.strips[key]
	}
	all := map[counts]bool{{}: true}
	for cut := int64(1); cut <= length; cut++ {
		first := s.piecesIn(cut, width, side, depth)
		if depth+1 < min(int64(s.job.Stages), 12) {
			maps.Copy(first, s.strip(width, cut, 1-side, depth+1))
		}
		for rest := range s.strip(length-cut-wholeOf(s.job.Kerf), width, side, depth) {
			for both := range first {
				allowed := true
				for i := range both {
					both[i] += rest[i]
					allowed = allowed && both[i] <= s.most[i]
				}
				if allowed {
					all[both] = true
				}
			}
		}
	}
	s.strips[key] = all
	return all
}

func (s *saw) piecesIn(length, width, side, depth int64) map[counts]bool {
	found := map[counts]bool{}
	for i, it := range s.items {
		sides := [2]int64{wholeOf(it.Length), wholeOf(it.Width)}
		along, across := sides[side], sides[1-side]
		fits := along == length && across <= width || it.Rotate && across == length && along <= width
		if fits && depth > 0 {
			var one counts
			one[i] = 1
			found[one] = true
		}
	}
	return found
}

// sawn is every pattern of a stock row, with the items in the order of their lines.
func sawn(job *cutting.Job, m *model, k int) map[counts]bool {
	orders := ordersOf(job, false)
	sortByArea(orders, job.Kerf)
	row := job.Stock[k]
	s := &saw{job: job, strips: map[[4]int64]map[counts]bool{}}
	for i, o := range orders {
		s.items = append(s.items, o.Item)
		if o.Material == row.Material {
			s.most[i] = m.most(i)
		}
	}
	trims := 2 * wholeOf(job.TrimOf(row))
	length, width := wholeOf(row.Length)-trims, wholeOf(row.Width)-trims
	all := map[counts]bool{}
	if job.FirstCut != cutting.AlongWidth {
		maps.Copy(all, s.strip(width, length, 1, 0))
	}
	if job.FirstCut != cutting.AlongLength {
		maps.Copy(all, s.strip(length, width, 0, 0))
	}
	delete(all, counts{})
	return all
}

// stagedJob is one part, of sheets that hold a handful of pieces.
func stagedJob(r *rand.Rand) cutting.Job {
	job := cutting.Job{
		Objective: cutting.Waste,
		Capacity:  []int64{9},
		Stages:    []int{3, 3, 3, 4, 5, cutting.AnyStages}[r.IntN(6)],
		FirstCut:  []cutting.Direction{cutting.AlongLength, cutting.AlongWidth, cutting.EitherWay}[r.IntN(3)],
		Kerf:      cutting.Int(r.Int64N(3) / 2),
		Trim:      cutting.Int(r.Int64N(4) / 3),
	}
	side := func(least, most int64) cutting.Decimal { return cutting.Int(least + r.Int64N(most-least+1)) }
	material := func() string { return []string{"", "oak"}[r.IntN(10)/9] }
	for range 1 + r.IntN(2) {
		job.Stock = append(job.Stock, cutting.Stock{Length: side(6, 11), Width: side(6, 11), Material: material()})
	}
	for range 3 + r.IntN(4) {
		job.Items = append(job.Items, cutting.Item{
			Length: side(1, 7), Width: side(1, 7), Rotate: r.IntN(4) == 0, Material: material(),
			Demand: []int64{1, r.Int64N(3) / 2}, Extra: new(r.Int64N(5) / 4),
		})
	}
	return job
}

// Dissected is a job whose pieces come from one sheet, each by a cut across what is left.
// Most cuts turn from the one before, so the stages and the first cut decide whether the pieces fit.
func Dissected(r *rand.Rand) cutting.Job {
	kerf := r.Int64N(2)
	job := cutting.Job{Objective: cutting.Objects, Kerf: cutting.Int(kerf)}
	left := panel{1 + r.Int64N(2), 1 + r.Int64N(2)}
	add := func(p panel) {
		job.Items = append(job.Items, cutting.Item{
			Length: cutting.Int(p[0]), Width: cutting.Int(p[1]), Rotate: r.IntN(8) == 0, Demand: []int64{1},
		})
	}
	add(left)
	side := r.IntN(2)
	for range 3 + r.IntN(3) {
		piece := left
		piece[side] = 1 + r.Int64N(3)
		add(piece)
		left[side] += kerf + piece[side]
		if r.IntN(6) > 0 {
			side = 1 - side
		}
	}
	job.Stock = []cutting.Stock{{Length: cutting.Int(left[0]), Width: cutting.Int(left[1])}}
	return job
}

// listedIn opens the lemma of layouts, and returns its root's patterns of one period by stock.
func listedIn(t *testing.T, m *model, period int) []map[counts]bool {
	t.Helper()
	c := checkerOf(m)
	for _, line := range []string{"lemma 2 1 layouts", "root 1 2"} {
		if refusal := c.follow(line); refusal != nil {
			t.Fatal(refusal)
		}
	}
	listed := make([]map[counts]bool, len(m.stock))
	for k := range listed {
		listed[k] = map[counts]bool{}
	}
	for _, id := range c.members(c.at) {
		p := c.at.list.patterns[id]
		var held counts
		used := p.waste
		for _, q := range p.pieces {
			held[q.item] = q.count
			used += q.count * m.items[q.item].size
		}
		if p.period != period {
			continue
		}
		if listed[p.stock][held] || used != m.stock[p.stock].room {
			t.Fatalf("%+v is listed twice, or has the wrong waste", p)
		}
		listed[p.stock][held] = true
	}
	return listed
}

func TestLayoutsAgainstEveryCut(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(1, 20))
	gains := map[int]int{} // by stages: the jobs in which any number gives more
	for n := range modeltest.Rounds(500) {
		drawn := stagedJob(r)
		if n%2 == 0 {
			rules := drawn
			drawn = Dissected(r)
			drawn.Stages, drawn.FirstCut = 3+r.IntN(4), rules.FirstCut
		}
		job := normal(drawn)
		m := partsOf(job)[0].model
		listed := listedIn(t, m, r.IntN(m.periods))
		for k, got := range listed {
			want := sawn(job, m, k)
			if !maps.Equal(got, want) {
				t.Fatalf("%+v: stock %d has\n%v, want\n%v", job, k, slices.Collect(maps.Keys(got)), slices.Collect(maps.Keys(want)))
			}
		}
		job.Stages = cutting.AnyStages
		if len(listedIn(t, partsOf(job)[0].model, 0)[0]) > len(listed[0]) {
			gains[drawn.Stages]++
		}
	}
	if gains[3] == 0 || gains[4] == 0 || gains[5] == 0 && !testing.Short() {
		t.Errorf("some stages never bind: %v", gains)
	}
}

// The knapsack must find every layout, since a node with no list relies on it.
func TestEveryLayoutIsAPattern(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(2, 20))
	for range modeltest.Rounds(200) {
		job := normal(stagedJob(r))
		m := partsOf(job)[0].model
		c := checkerOf(m)
		c.listLayouts(m)
		_ = c.follow("root 1 1")
		if refusal := c.follow("list 0", make([]int, m.cutTallies())); refusal != nil {
			t.Fatal(refusal)
		}
		if c.at.empty() {
			continue
		}
		limits := c.at.limits()
		for _, p := range m.layouts.list.patterns {
			if limits.allow(m, &p) && c.at.position(&p) < 0 {
				t.Fatalf("%+v: the knapsack misses %+v", job, p)
			}
		}
	}
}

func TestRandomLinesLoseNoPlanOfMoreStages(t *testing.T) {
	t.Parallel()
	checkRandomLines(t, func(r *rand.Rand) cutting.Job {
		job := fewPanels(r)
		job.Stages = 3
		return job
	}, 300, 3)
}

func TestRefusesLayoutsPastTheirOwnLimitOfWork(t *testing.T) {
	c := checkerOf(new(model))
	g := &grower{checker: c}
	steps := func(n int) (err error) {
		defer c.catch(&err)
		for range n {
			g.step(1 << 30)
		}
		return nil
	}
	if err := steps(maxYieldWork >> 30); err != nil {
		t.Errorf("within the limit: got %v", err)
	}
	if err := steps(1); err == nil || !strings.Contains(err.Error(), "finding the layouts takes more than") {
		t.Errorf("past the limit: got %v", err)
	}
}
