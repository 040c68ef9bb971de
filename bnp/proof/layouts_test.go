package proof

import (
	"maps"
	"math/rand/v2"
	"slices"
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
	orders := ordersOf(job)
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
	gains := map[int]int{} // by stages: the jobs in which the next stage gives more
	for range modeltest.Rounds(400) {
		job := normal(stagedJob(r))
		m := partsOf(job)[0].model
		listed := listedIn(t, m, r.IntN(2))
		for k, got := range listed {
			if want := sawn(job, m, k); !maps.Equal(got, want) {
				t.Fatalf("%+v: stock %d has\n%v, want\n%v", job, k, slices.Collect(maps.Keys(got)), slices.Collect(maps.Keys(want)))
			}
		}
		if job.Stages != cutting.AnyStages {
			job.Stages++
			if more := listedIn(t, partsOf(job)[0].model, 0); len(more[0]) > len(listed[0]) {
				gains[job.Stages-1]++
			}
		}
	}
	t.Log(gains)
	if gains[3] == 0 {
		t.Errorf("the stages never bind: %v", gains)
	}
}
