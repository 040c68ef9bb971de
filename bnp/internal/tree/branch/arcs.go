package branch

import (
	"cmp"
	"math"
	"slices"

	"example.com/cutplan/arcgraph"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove"
	"example.com/cutplan/bnp/internal/prove/master"
)

// flow is a part of the relaxation's flow on one arc in one period.
type flow struct {
	arcgraph.Arc
	period, stock int
	amount        float64
}

// flowsOf lists the arcs of the solution's patterns.
func flowsOf(r *prove.Relaxation) []flow {
	shape := r.Model.Shape()
	var flows []flow
	var path []arcgraph.Arc
	for _, u := range r.Master.Support() {
		shape.MaxPieces = r.Model.Stock[u.Stock].MaxPieces
		path = shape.Path(path[:0], r.Model.Stock[u.Stock].Room, u.Pattern)
		for _, a := range path {
			flows = append(flows, flow{a, u.Period, u.Stock, u.Count})
		}
	}
	r.Charge(300 * int64(len(flows)))
	return flows
}

// arcCandidates finds sets of arcs with a fractional flow. Periods are nearly
// interchangeable, so sums over all of them are candidates too. Sets that
// depend on a piece's position or on its stock are needed only when all others are whole.
func arcCandidates(r *prove.Relaxation) []candidate {
	flows := flowsOf(r)
	last := r.Model.Periods - 1
	inPeriod := func(f flow) master.ArcSet { return master.ArcSet{Item: f.Item, From: f.period, To: f.period} }
	found := fractionalSets(flows, inPeriod)
	if last > 0 {
		inAllPeriods := func(f flow) master.ArcSet { return master.ArcSet{Item: f.Item, To: last} }
		found = append(fractionalSets(flows, inAllPeriods), found...)
	}
	if r.Model.Sheets != nil {
		found = append(fractionalSources(r), found...)
	}
	if len(found) > 0 {
		return found
	}
	mixed := r.Model.MixedLimits()
	return fractionalSets(flows, func(f flow) master.ArcSet {
		set := inPeriod(f)
		if mixed {
			set.Stock = f.stock + 1
		}
		if r.Model.Stock[f.stock].MaxPieces > 0 {
			set.Position = f.Pieces + 1
		}
		return set
	})
}

// fractionalSets groups the flows, and returns for each group the least room
// above which its flow is most fractional.
func fractionalSets(flows []flow, group func(flow) master.ArcSet) []candidate {
	slices.SortStableFunc(flows, func(a, b flow) int {
		if a.Item != b.Item {
			return a.Item - b.Item
		}
		x, y := group(a), group(b)
		return cmp.Or(x.From-y.From, x.Stock-y.Stock, x.Position-y.Position, cmp.Compare(b.Room, a.Room))
	})
	var found []candidate
	var best candidate
	var sum float64
	for n, f := range flows {
		set := group(f)
		sum += f.amount
		ends := n+1 == len(flows) || group(flows[n+1]) != set
		set.MinRoom = f.Room
		roomEnds := ends || flows[n+1].Room != f.Room
		if roomEnds && master.Fraction(sum) > master.Fraction(best.value)+1e-9 {
			best = candidate{subject: subject{tally: ofArcs, arcs: set}, value: sum}
		}
		if ends {
			if best.tally < 0 {
				found = append(found, best)
			}
			best = candidate{}
			sum = 0
		}
	}
	return found
}

// objectsOf is the objects that the solution cuts, by period and stock type.
func objectsOf(r *prove.Relaxation) [][]float64 {
	objects := make([][]float64, r.Model.Periods)
	for t := range objects {
		objects[t] = make([]float64, len(r.Model.Stock))
	}
	for _, u := range r.Master.Support() {
		objects[u.Period][u.Stock] += u.Count
	}
	return objects
}

// fractionalSources finds the sheets that are cut one way a fractional number of times.
// Their tallies count both ways together.
func fractionalSources(r *prove.Relaxation) (found []candidate) {
	m := r.Model
	objects := objectsOf(r)
	for k := m.Strips(); k < len(m.Stock); k++ {
		for t := range m.Periods {
			if count := objects[t][k]; master.Fraction(count) > 0 {
				source := master.ArcSet{Item: k, From: t, To: t, Source: true}
				found = append(found, candidate{subject: subject{tally: ofArcs, arcs: source}, value: count})
			}
		}
	}
	return found
}

// decompose turns a solution whose flows are whole into cuts, even where its
// patterns' counts are not. It returns nil if the flows do not balance.
func decompose(r *prove.Relaxation) []model.Cut {
	m := r.Model
	flows := flowsOf(r)
	objects := objectsOf(r)
	var cuts []model.Cut
	for t := range m.Periods {
		for _, graph := range graphsOf(m) {
			var sources []arcgraph.Source
			var stock []int
			for k, s := range m.Stock {
				if count := objects[t][k]; graph.has(&s) && count > 0.5 {
					sources = append(sources, arcgraph.Source{Room: s.Room, Count: int64(math.Round(count))})
					stock = append(stock, k)
				}
			}
			whole := rounded(flows, func(f flow) bool { return f.period == t && graph.has(&m.Stock[f.stock]) })
			paths, ok := pathsOf(m, stock, sources, whole)
			if !ok {
				return nil
			}
			for _, p := range paths {
				cuts = append(cuts, model.Cut{Period: t, Stock: stock[p.Source], Count: p.Count, Pattern: p.Pattern})
			}
		}
	}
	return cuts
}

// graph is the stock types whose paths may swap tails.
type graph struct{ material, maxPieces int }

func (g graph) has(s *model.Stock) bool { return g == graph{s.Material, s.MaxPieces} }

func graphsOf(m *model.Model) (graphs []graph) {
	for _, s := range m.Stock {
		graphs = append(graphs, graph{s.Material, s.MaxPieces})
	}
	slices.SortFunc(graphs, func(a, b graph) int { return cmp.Or(a.material-b.material, a.maxPieces-b.maxPieces) })
	return slices.Compact(graphs)
}

// rounded adds up the chosen flows by arc.
func rounded(flows []flow, chosen func(flow) bool) []arcgraph.Flow {
	sums := map[arcgraph.Arc]float64{}
	for _, f := range flows {
		if chosen(f) {
			sums[f.Arc] += f.amount
		}
	}
	var whole []arcgraph.Flow // Decompose does not depend on their order
	for arc, sum := range sums {
		if sum > 0.5 {
			whole = append(whole, arcgraph.Flow{Arc: arc, Amount: int64(math.Round(sum))})
		}
	}
	return whole
}
