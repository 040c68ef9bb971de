package modeltest

import (
	"math/rand/v2"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/model"
)

// Sheets is the model of a SheetJob.
func Sheets(r *rand.Rand) *model.Model { return Of(SheetJob(r)) }

// SheetJob is a normalized job of sheets that is too large for brute force, with any
// of the rules. It may have no plan.
func SheetJob(r *rand.Rand) cutting.Job {
	periods := 1 + r.IntN(3)
	chance := func(n int) bool { return r.IntN(n) == 0 }
	side := func(least, most int64) cutting.Decimal { return cutting.Int(least + r.Int64N(most-least+1)) }
	rates := []cutting.Decimal{{}, cutting.MustDecimal("0.01"), cutting.MustDecimal("0.1")}
	directions := []cutting.Direction{cutting.AlongLength, cutting.AlongWidth, cutting.EitherWay, cutting.EitherWay}
	objectives := []cutting.Objective{cutting.Waste, cutting.Waste, cutting.Cost, cutting.Objects, cutting.NewStock}
	job := cutting.Job{
		Overproduction: chance(8),
		Alpha:          rates[r.IntN(3)],
		Beta:           rates[r.IntN(2)*r.IntN(3)],
		Kerf:           side(0, 1),
		Trim:           cutting.NewDecimal(5*r.Int64N(2), 1),
		FirstCut:       directions[r.IntN(4)],
		Objective:      objectives[r.IntN(5)],
	}
	for i := range 3 + r.IntN(3) {
		item := cutting.Item{
			Length: side(6, 24),
			Width:  side(5, 16),
			Rotate: chance(2),
			Demand: quantities(r, periods, 0, 7),
		}
		if i > 0 && chance(6) { // rows that may be merged
			item.Length = job.Items[0].Length
			item.Width = job.Items[0].Width
		} else if chance(6) {
			item.Width = item.Length
		}
		if chance(6) {
			item.Extra = new(r.Int64N(5))
		}
		job.Items = append(job.Items, item)
	}
	for k := range 1 + r.IntN(3) {
		s := cutting.Stock{Length: side(30, 50), Width: side(26, 40)}
		if k > 0 || chance(4) {
			s.Supply = quantities(r, periods, 1, 5)
			s.Offcut = chance(2)
		}
		if k > 0 && chance(3) { // the same strips, but not for all pieces
			s.Length = job.Stock[0].Length
			s.Width = side(4, 20)
		}
		job.Stock = append(job.Stock, s)
	}
	if chance(4) { // a second material, which may lack items or stock
		if chance(2) {
			job.Stock = append(job.Stock, cutting.Stock{Length: side(20, 50), Width: side(20, 40), Material: "oak"})
		}
		filler := cutting.Item{
			Length:   side(5, 12),
			Width:    side(5, 12),
			Demand:   []int64{0},
			Extra:    new(int64(3)),
			Material: "oak",
		}
		job.Items = append(job.Items, filler)
		if job.Stock[len(job.Stock)-1].Material == "oak" && chance(2) {
			job.Items[1].Material = "oak"
		}
	}
	for k := range job.Stock {
		if job.Objective == cutting.Cost {
			job.Stock[k].Cost = new(side(50, 99))
		}
	}
	if chance(5) {
		job.Capacity = quantities(r, periods, 3, 8)
	}
	return normalized(job)
}

// Panels is a normalized job of a joinery's many sizes, with a price on holding.
func Panels(r *rand.Rand, periods, items int) cutting.Job {
	job := cutting.Job{Kerf: cutting.Int(4), Alpha: cutting.MustDecimal("0.01")}
	job.Stock = []cutting.Stock{
		{Length: cutting.Int(2800), Width: cutting.Int(2070)},
		{Length: cutting.Int(2440), Width: cutting.Int(1220)},
	}
	for range items {
		job.Items = append(job.Items, cutting.Item{
			Length: cutting.Int(300 + r.Int64N(1500)),
			Width:  cutting.Int(100 + r.Int64N(800)),
			Rotate: r.IntN(2) == 0,
			Demand: quantities(r, periods, 0, 3),
		})
	}
	return normalized(job)
}
