package brute

import (
	"maps"
	"math/rand/v2"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// SheetJob draws a job of sheets with any of the rules, on which brute force is quick.
func SheetJob(r *rand.Rand) cutting.Job {
	chance := func(n int) bool { return r.IntN(n) == 0 }
	job := QuickJob(r)
	if chance(2) {
		job = WithShopRules(r, job)
	}
	job.MaxPieces = 0
	job.MaxLeftover = nil
	job.FirstCut = []cutting.Direction{"", cutting.AlongLength, cutting.AlongWidth, cutting.EitherWay}[r.IntN(4)]
	side := func(least, most int64) cutting.Decimal { return cutting.Int(least + r.Int64N(most-least+1)) }
	for k := range job.Stock {
		job.Stock[k].Length = side(8, 16)
		job.Stock[k].Width = side(6, 12)
	}
	for i := range job.Items {
		item := &job.Items[i]
		item.Length = side(3, 9)
		item.Width = side(3, 7)
		item.Rotate = chance(2)
		switch other := job.Items[r.IntN(i+1)]; r.IntN(12) {
		case 0: // rows that may be merged, or that only seem so
			item.Length, item.Width = other.Length, other.Width
		case 1:
			item.Length, item.Width = other.Width, other.Length
		case 2:
			item.Width = cutting.NewDecimal(25+10*r.Int64N(4), 1)
		}
	}
	if chance(8) {
		job.Kerf = cutting.MustDecimal("0.5")
	}
	return job
}

// eachLayout visits what sheet k can yield, by trying every strip of every
// width in every place. Its floats hold multiples of an eighth exactly.
func eachLayout(job *cutting.Job, k int, visit func(counts [4]int8, cost float64)) {
	sheet := job.Stock[k]
	kerf := job.Kerf.Float64()
	extent := [2]float64{sheet.Length.Float64(), sheet.Width.Float64()}
	for along, direction := range []cutting.Direction{cutting.AlongLength, cutting.AlongWidth} {
		if job.FirstCut != direction && job.FirstCut != cutting.EitherWay {
			continue
		}
		var panels []block // as they lie in the first strips
		for i, item := range job.Items {
			if item.Material != sheet.Material {
				continue
			}
			sides := [2]float64{item.Length.Float64(), item.Width.Float64()}
			var one [4]int8
			one[i] = 1
			panels = append(panels, block{one, sides[along], sides[1-along]})
			if item.Rotate {
				panels = append(panels, block{one, sides[1-along], sides[along]})
			}
		}
		trims := 2 * job.TrimOf(sheet).Float64()
		room := block{along: extent[1-along] - trims, across: extent[along] - trims}
		for _, layout := range stripsOf(turned(panels), room, kerf, min(job.Stages, maxStages)) {
			visit(layout.counts, sheetCost(job, sheet, layout.counts))
		}
	}
}

// block is a rectangle that holds some pieces.
type block struct {
	counts        [4]int8
	along, across float64
}

// maxStages stands for any number, on the small sheets of a SheetJob.
const maxStages = 8

// turned is some blocks as they lie in a strip that runs across their own.
func turned(blocks []block) (out []block) {
	for _, b := range blocks {
		out = append(out, block{b.counts, b.across, b.along})
	}
	return out
}

// stripsOf lists every strip within some room that is cut in so many stages.
func stripsOf(panels []block, room block, kerf float64, stages int) []block {
	parts := slices.DeleteFunc(slices.Clone(panels), func(b block) bool { return b.across > room.across })
	if stages > 1 {
		parts = turned(stripsOf(turned(panels), turned([]block{room})[0], kerf, stages-1))
	}
	return sideBySide(undominated(parts), room.along, kerf)
}

// undominated drops each block that holds the same pieces as a smaller one.
func undominated(blocks []block) (kept []block) {
	byCounts := map[[4]int8][]block{}
	for _, b := range blocks {
		byCounts[b.counts] = append(byCounts[b.counts], b)
	}
	for _, b := range blocks {
		smaller := func(a block) bool { return a != b && a.along <= b.along && a.across <= b.across }
		if !slices.ContainsFunc(byCounts[b.counts], smaller) {
			kept = append(kept, b)
		}
	}
	return kept
}

// sideBySide lists every row of one or more blocks, repeats allowed, that is at most so long.
func sideBySide(blocks []block, most, kerf float64) (rows []block) {
	seen := map[block]bool{}
	var extend func(row block)
	extend = func(row block) {
		for _, b := range blocks {
			longer := block{row.counts, row.along + kerf + b.along, max(row.across, b.across)}
			for i, n := range b.counts {
				longer.counts[i] += n
			}
			if longer.along <= most && !seen[longer] {
				seen[longer] = true
				rows = append(rows, longer)
				extend(longer)
			}
		}
	}
	extend(block{along: -kerf})
	return rows
}

func sheetCost(job *cutting.Job, sheet cutting.Stock, counts [4]int8) float64 {
	area := sheet.Length.Float64() * sheet.Width.Float64()
	switch job.Objective {
	case cutting.Cost:
		return sheet.Cost.Float64()
	case cutting.Objects:
		return 1
	case cutting.NewStock:
		if sheet.Offcut {
			return 0
		}
	case cutting.Waste:
		for i, item := range job.Items {
			area -= float64(counts[i]) * item.Length.Float64() * item.Width.Float64()
		}
	}
	return area
}

// Yields is, by stock, each set of pieces that one object of a normalized job can yield.
func Yields(job *cutting.Job) (yields [][][4]int8) {
	for _, costs := range allPatterns(job) {
		yields = append(yields, slices.Collect(maps.Keys(costs)))
	}
	return yields
}

// allPatterns is, by stock, the cost of one object for each set of pieces that it can yield.
func allPatterns(job *cutting.Job) (patterns []map[[4]int8]float64) {
	each := eachPattern
	if job.HasSheets() {
		each = eachLayout
	}
	for k := range job.Stock {
		patterns = append(patterns, map[[4]int8]float64{})
		each(job, k, func(counts [4]int8, cost float64) { patterns[k][counts] = cost })
	}
	return patterns
}
