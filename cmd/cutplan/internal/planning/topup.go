package planning

import (
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/report"
)

// topUpWork bounds the rows × periods and the cuts that a top-up evaluates in all.
const topUpWork = 100_000

// TopUp adds pieces to a plan of bars that delivers less than was ordered, wherever its
// leftovers hold them at no cost. To the search, the least that an order accepts is as
// good as all of it. A piece goes into every object of a cut, and the plan must verify as it
// stands, so neither its objective nor a count of patterns that it states can change.
func (in Input) TopUp(plan cutting.Plan) cutting.Plan {
	job, err := in.Job.Normalize()
	if in.View.Under == nil || !report.HasCuts(plan) || err != nil || job.HasSheets() {
		return plan
	}
	short := shortOfOrder(job, plan, in.View.Under)
	room := roomOf(job, plan.Cuts)
	tries := topUpWork / (len(job.Items)*job.Periods() + len(plan.Cuts))
	for n := len(plan.Cuts) - 1; n >= 0; n-- { // the later the period, the less is held
		topped := false
		for i, item := range job.Items {
			size := item.Length.Float64() + job.Kerf.Float64()
			for short[i] > 0 && size <= room[n] && tries > 0 {
				tries--
				fuller := plan
				fuller.Cuts = withPiece(plan.Cuts, n, item.Name)
				if _, err := cutting.Verify(job, fuller); err != nil {
					break
				}
				plan, topped = fuller, true
				short[i] -= plan.Cuts[n].Count
				room[n] -= size
			}
		}
		if topped {
			plan.Cuts = joinCut(plan.Cuts, n)
		}
	}
	return plan
}

// shortOfOrder gives how many pieces of each item are ordered, and neither cut nor given up.
func shortOfOrder(job cutting.Job, plan cutting.Plan, under []int64) []int64 {
	settled := map[string]int64{}
	for _, cut := range plan.Cuts {
		for _, piece := range cut.Pieces {
			settled[piece.Item] += cut.Count * piece.Count
		}
	}
	for _, unmet := range plan.Unmet {
		settled[unmet.Item] += unmet.Count
	}
	short := make([]int64, len(job.Items))
	for i, item := range job.Items {
		short[i] = total(item.Demand) + under[i] - item.InStore - settled[item.Name]
	}
	return short
}

// roomOf gives at least what each cut leaves for further pieces and a kerf for each. It only spares a Verify.
func roomOf(job cutting.Job, cuts []cutting.Cut) []float64 {
	const rounding = 1 + 1e-9
	kerf := job.Kerf.Float64()
	usable, size := map[string]float64{}, map[string]float64{}
	for _, s := range job.Stock {
		usable[s.Name] = (s.Length.Float64()+kerf)*rounding - 2*job.TrimOf(s).Float64()
	}
	for _, item := range job.Items {
		size[item.Name] = item.Length.Float64() + kerf
	}
	room := make([]float64, len(cuts))
	for n, cut := range cuts {
		room[n] = usable[cut.Stock]
		for _, piece := range cut.Pieces {
			room[n] -= float64(piece.Count) * size[piece.Item]
		}
	}
	return room
}

// withPiece copies the cuts, with one more piece of an item in cut n.
func withPiece(cuts []cutting.Cut, n int, item string) []cutting.Cut {
	pieces := slices.Clone(cuts[n].Pieces)
	if p := slices.IndexFunc(pieces, func(p cutting.Piece) bool { return p.Item == item }); p >= 0 {
		pieces[p].Count++
	} else {
		pieces = append(pieces, cutting.Piece{Item: item, Count: 1})
	}
	cuts = slices.Clone(cuts)
	cuts[n].Pieces = pieces
	return cuts
}

// joinCut adds cut n to an equal one, if there is any.
func joinCut(cuts []cutting.Cut, n int) []cutting.Cut {
	cut := &cuts[n]
	isNew := func(p cutting.Piece) bool { return !slices.Contains(cut.Pieces, p) }
	for m := range cuts {
		other := &cuts[m]
		alike := other.Period == cut.Period && other.Stock == cut.Stock && len(other.Pieces) == len(cut.Pieces)
		if m != n && alike && !slices.ContainsFunc(other.Pieces, isNew) {
			other.Count += cut.Count
			return slices.Delete(cuts, n, n+1)
		}
	}
	return cuts
}
