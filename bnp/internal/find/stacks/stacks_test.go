package stacks

import (
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/brute"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
)

// Small sheets are measured exactly, so no layout of three stages is worth more.
func TestBestAgainstBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range modeltest.Rounds(300) {
		job := brute.SheetJob(r)
		job.Stages = 3
		job, _ = job.Normalize()
		m := modeltest.Of(job)
		byLine, byRow := make([]float64, m.PieceLines()), make([]float64, len(job.Items))
		for line, item := range m.Flat().Items {
			byLine[line] = float64(r.IntN(20))
			for _, row := range item.Rows() {
				byRow[row] = byLine[line]
			}
		}
		p := Packer{Ways: model.NewWays(m)}
		for row, yields := range brute.Yields(&job) {
			var got, want float64
			for _, counts := range yields {
				var sum float64
				for i, worth := range byRow {
					sum += worth * float64(counts[i])
				}
				want = max(want, sum)
			}
			for _, k := range p.RowStock[row] {
				l := m.NewNested(0, k, 1, p.Best(k, func(line int) float64 { return byLine[line] }))
				var sum float64
				for _, piece := range m.Yield(&l) {
					sum += byLine[piece.Item] * float64(piece.Count)
				}
				got = max(got, sum)
			}
			if got != want {
				t.Fatalf("%+v: sheet %d is worth %v, want %v", job, row, got, want)
			}
		}
	}
}

func TestFineSidesStillFit(t *testing.T) {
	job := cutting.Job{Stages: 3, Stock: []cutting.Stock{{Length: cutting.Int(100_003), Width: cutting.Int(50_001)}}}
	job.Items = []cutting.Item{{Length: cutting.Int(33_335), Width: cutting.Int(16_660), Demand: []int64{6}}}
	m := modeltest.Of(job)
	p := Packer{Ways: model.NewWays(m)}
	l := m.NewNested(0, m.Strips(), 1, p.Best(m.Strips(), func(int) float64 { return 1 }))
	if yield := m.Yield(&l); len(yield) != 1 || yield[0].Count < 4 || yield[0].Count > 6 {
		t.Errorf("got %v", yield)
	}
}
