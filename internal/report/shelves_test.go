package report

import (
	"cmp"
	"slices"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// sheet makes a cut from its strips.
func sheet(period int, stock string, count int64, first cutting.Direction, strips ...cutting.Strip) cutting.Cut {
	c := cutting.Cut{Period: period, Stock: stock, Count: count, FirstCut: first, Strips: strips}
	addPieces(&c, strips, 1)
	return c
}

func addPieces(c *cutting.Cut, strips []cutting.Strip, copies int64) {
	for _, s := range strips {
		for _, p := range s.Pieces {
			n := slices.IndexFunc(c.Pieces, func(piece cutting.Piece) bool { return piece.Item == p.Item })
			if n < 0 {
				n, c.Pieces = len(c.Pieces), append(c.Pieces, cutting.Piece{Item: p.Item})
			}
			c.Pieces[n].Count += copies * s.Count * p.Count
		}
		addPieces(c, s.Strips, copies*s.Count)
	}
}

func strip(width string, count int64, panels ...cutting.Panel) cutting.Strip {
	return cutting.Strip{Width: dec(width), Count: count, Pieces: panels}
}

// shelves plans a job of sheets by first fit, widest first. It changes direction
// from sheet to sheet, and turns every other item that may turn.
func shelves(t testing.TB, job cutting.Job) (cuts []cutting.Cut) {
	job, err := job.Normalize()
	if err != nil {
		t.Fatal(err)
	}
	kerf, trim := job.Kerf.Float64(), job.Trim.Float64()
	type want struct {
		cutting.Panel
		along, across cutting.Decimal
		left          *int64
	}
	for period := range job.Periods() {
		left := make([]int64, len(job.Items))
		for i, it := range job.Items {
			left[i] = it.Demand[period]
		}
		for _, stock := range job.Stock {
			for {
				first, along, across := cutting.AlongLength, stock.Length.Float64(), stock.Width.Float64()
				if job.FirstCut == cutting.AlongWidth || job.FirstCut != cutting.AlongLength && len(cuts)%2 == 1 {
					first, along, across = cutting.AlongWidth, across, along
				}
				var wants []want
				for i, it := range job.Items {
					if it.Material == stock.Material && left[i] > 0 {
						w := want{cutting.Panel{Item: it.Name, Rotated: it.Rotate && i%2 == 1 && it.Length.Float64() <= stock.Width.Float64()-2*trim}, it.Length, it.Width, &left[i]}
						if w.Rotated != (first == cutting.AlongWidth) {
							w.along, w.across = w.across, w.along
						}
						wants = append(wants, w)
					}
				}
				slices.SortStableFunc(wants, func(a, b want) int { return b.across.Cmp(a.across) })
				var strips []cutting.Strip
				for free := across - 2*trim + kerf; ; {
					s, room := cutting.Strip{Count: 1 << 40}, along-2*trim+kerf
					var taken []want
					for _, w := range wants {
						if w.Count = min(*w.left, int64(room/(w.along.Float64()+kerf))); w.Count > 0 && w.across.Float64()+kerf <= free {
							s.Width, s.Pieces, taken = cmp.Or(s.Width, w.across), append(s.Pieces, w.Panel), append(taken, w)
							s.Count = min(s.Count, *w.left/w.Count, int64(free/(s.Width.Float64()+kerf)))
							room -= float64(w.Count) * (w.along.Float64() + kerf)
						}
					}
					if taken == nil {
						break
					}
					for _, w := range taken {
						*w.left -= w.Count * s.Count
					}
					strips, free = append(strips, s), free-float64(s.Count)*(s.Width.Float64()+kerf)
				}
				if strips == nil {
					break
				}
				cuts = append(cuts, sheet(period+1, stock.Name, 1, first, strips...))
			}
		}
	}
	return cuts
}
