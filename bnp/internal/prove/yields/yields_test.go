package yields

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/brute"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
)

// wanted is what brute force can lay out, within the model's bounds on the pieces.
func wanted(job *cutting.Job, m *model.Model) (patterns []model.Cut) {
	for row, yields := range brute.Yields(job) {
		for _, counts := range yields {
			c, pieces := model.Cut{Stock: row, Count: 1}, int64(0)
			for _, count := range counts {
				pieces += int64(count)
			}
			for line, item := range m.Flat().Items {
				var count int64
				for _, r := range item.Rows() {
					count += int64(counts[r])
				}
				if count > 0 && count <= m.Upper[m.Total(line)] {
					c.Pattern = append(c.Pattern, model.Piece{Item: line, Count: count})
				}
			}
			if model.Pieces(c.Pattern) == pieces {
				patterns = append(patterns, c)
			}
		}
	}
	return model.Merged(patterns)
}

func TestListAgainstBruteForce(t *testing.T) {
	r, nested := rand.New(rand.NewPCG(1, 1)), 0
	for range modeltest.Rounds(400) {
		job := brute.SheetJob(r)
		job.Stages = []int{2, 3, 4, cutting.AnyStages}[r.IntN(4)]
		for i := range job.Items {
			job.Items[i].Demand[0] += r.Int64N(3)
		}
		job, _ = job.Normalize()
		m := modeltest.Of(job)
		list := New(m)
		for !list.Grow(t.Context(), 1000) {
		}
		got, ok := list.Patterns()
		same := func(a, b model.Cut) bool { return model.Compare(a, b) == 0 }
		if want := wanted(&job, m); !ok || !slices.EqualFunc(got, want, same) {
			t.Fatalf("%+v:\ngot  %v\nwant %v", job, got, want)
		}
		for _, c := range got {
			l, ok := Layout(model.NewWays(m), c)
			if !ok || !slices.Equal(m.Yield(&l), c.Pattern) || m.StockRow(l.Stock) != c.Stock {
				t.Fatalf("%+v: %v is laid out as %+v", job, c, l)
			}
			if l.Nest != nil {
				nested++
			}
		}
	}
	if nested == 0 {
		t.Error("no layout nests strips")
	}
}

func TestAListThatIsTooLongFails(t *testing.T) {
	m := modeltest.Parse(`{"stock":[{"length":100,"width":100}],"items":[{"length":3,"width":2,"demand":500}],"stages":3}`)
	if New(m).Grow(t.Context(), 1e9) {
		t.Error("the list is whole")
	}
}
