package proof

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/brute"
	"example.com/cutplan/bnp/internal/modeltest"
)

// fewPanels is a job of sheets with so few plans that all can be listed.
func fewPanels(r *rand.Rand) cutting.Job {
	job := brute.SheetJob(r)
	for len(job.Stock)*job.Periods() > 2 {
		job = brute.SheetJob(r)
	}
	job.Overproduction, job.Items = false, job.Items[:min(2, len(job.Items))]
	for i := range job.Items {
		item := &job.Items[i]
		item.Demand, item.Extra = make([]int64, len(item.Demand)), nil
		item.Demand[r.IntN(len(item.Demand))] = int64(2 - i*r.IntN(2))
	}
	return job
}

func TestModelsOfSheetsKeepTheOptimum(t *testing.T) {
	t.Parallel()
	checkModelsKeepTheOptimum(t, fewPanels, 200)
}

func TestRandomLinesLoseNoPlanOfSheets(t *testing.T) {
	t.Parallel()
	checkRandomLines(t, fewPanels, 900, 3)
}

func TestModelOfSheetsIsTheSolvers(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(2, 13))
	for n := range modeltest.Rounds(1000) {
		job := modeltest.SheetJob(r)
		if n%2 == 0 {
			job = brute.SheetJob(r)
			job.Kerf, job.Trim = cutting.NewDecimal(r.Int64N(2)*r.Int64N(300), 2), cutting.NewDecimal(r.Int64N(2)*r.Int64N(5000), 3)
		}
		if n%3 == 0 {
			job = brute.WithWeeklyRules(r, job)
		}
		want, p := modeltest.Of(job), newPart(normal(job), job.Periods(), 0)
		got, solver := []any{len(p.items), len(p.stock), p.costs, exact(p.offset)}, []any{len(want.Items), len(want.Stock), want.Cost, want.Offset}
		if p.grid.Sign() != 0 {
			got, solver = append(got, exact(p.grid)), append(solver, want.Grid)
		}
		for i, it := range want.Items {
			got, solver = append(got, p.items[i].size, p.line(i)), append(solver, it.Size, want.ItemLine(i))
			for k, s := range want.Stock {
				got, solver = append(got, p.items[i].material == p.stock[k].material), append(solver, it.Material == s.Material)
			}
		}
		for k, s := range want.Stock {
			own := p.stock[k]
			got, solver = append(got, own.room, own.from, own.to, p.stockTally(k, 0)), append(solver, s.Room, s.From, s.To, want.StockTally(k, 0))
		}
		for j, b := range p.bounds {
			got, solver = append(got, b), append(solver, span{want.Lower[j], want.Upper[j]})
		}
		got, solver = append(got, rootRows(p.model)), append(solver, solversRootRows(want))
		if fmt.Sprint(got) != fmt.Sprint(solver) {
			t.Fatalf("%+v:\n got %v\nwant %v", job, got, solver)
		}
	}
}
