package branch

import (
	"maps"
	"math"
	"math/rand/v2"
	"testing"

	"example.com/cutplan/arcgraph"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
	"example.com/cutplan/bnp/internal/prove"
	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// anyStrip is a pattern that begins with a piece of the strip's own width.
func anyStrip(r *rand.Rand, m *model.Model, s model.Stock) (pattern []model.Piece) {
	i := s.From + r.IntN(s.To-s.From)
	for m.Items[i].Size > s.Room {
		i++
	}
	for room := s.Room; m.Items[i].Material == s.Material; i += r.IntN(2) {
		if m.Items[i].Size <= room {
			pattern, room = model.With(nil, pattern, i), room-m.Items[i].Size
		}
	}
	return pattern
}

func TestStripPathsCarryTheFlowAndKeepTheirWidths(t *testing.T) {
	for seed := range 500 {
		r := rand.New(rand.NewPCG(uint64(seed), 7))
		m := modeltest.Sheets(r)
		var stock []int
		var sources []arcgraph.Source
		left := map[arcgraph.Arc]int64{}
		add := func(room, count int64, pattern []model.Piece) {
			for _, a := range m.Shape().Path(nil, room, pattern) {
				left[a] += count
			}
		}
		for k, s := range m.Stock[:m.Strips()] {
			if s.Material == m.Stock[0].Material {
				stock, sources = append(stock, k), append(sources, arcgraph.Source{Room: s.Room})
				for range 4 {
					count := 1 + r.Int64N(3)
					sources[len(sources)-1].Count += count
					add(s.Room, count, anyStrip(r, m, s))
				}
			}
		}
		var flows []arcgraph.Flow
		for a, amount := range left {
			flows = append(flows, arcgraph.Flow{Arc: a, Amount: amount})
		}
		paths, ok := pathsOf(m, stock, sources, flows)
		for _, p := range paths {
			s := m.Stock[stock[p.Source]]
			if sources[p.Source].Count -= p.Count; len(p.Pattern) == 0 || !s.Leads(p.Pattern[0].Item) || m.Used(p.Pattern) > s.Room {
				t.Fatalf("seed %d: %v in the strip %+v", seed, p.Pattern, s)
			}
			for _, piece := range p.Pattern {
				left[arcgraph.Arc{Item: piece.Item}] -= piece.Count * p.Count
			}
		}
		pieces := map[int]int64{} // a path may take its pieces in another order
		for a, amount := range left {
			pieces[a.Item] += amount
		}
		maps.DeleteFunc(pieces, func(_ int, count int64) bool { return count == 0 })
		for _, s := range sources {
			ok = ok && s.Count == 0
		}
		if !ok || len(pieces) > 0 {
			t.Fatalf("seed %d: the strips %v and the pieces %v are left (found: %v)", seed, sources, pieces, ok)
		}
	}
}

// Where nothing is left to branch on, the flow must be a plan of the relaxation's cost.
func TestBranchingOnSheetsEndsInAPlan(t *testing.T) {
	var sources, plans int
	for seed := range modeltest.Rounds(50) {
		m := modeltest.Sheets(rand.New(rand.NewPCG(uint64(seed), 8)))
		env, b := work.NewEnv(t.Context(), m, 1), New(1)
		env.Best.Deaf, env.Off = true, technique.Only(technique.LatticeBranching)
		r := prove.NewRelaxation(env, node.NewCurrent(m, env.Best), nil, 1<<28)
		r.Converge = true
		for open, nodes := []*node.Node{node.Root(m, model.None)}, 0; len(open) > 0 && nodes < 80; nodes++ {
			r.Node.Enter(open[len(open)-1])
			if open = open[:len(open)-1]; !r.Start() || !r.Pinned() || !r.Outcome.Solved {
				continue
			}
			c, ok := b.Choose(r)
			if !ok {
				if value, ok := m.Value(decompose(r)); !ok || math.Abs(r.Outcome.Value-float64(value)) > 0.1 {
					t.Fatalf("seed %d: the flow costs %d (a plan: %v), want %v", seed, value, ok, r.Outcome.Value)
				}
				plans++
				break
			}
			if c.Row != nil && c.Row.Arcs.Source {
				sources++
			}
			open = append(open, r.Node.Branch(node.Dichotomy{Split: c.Split})...)
		}
	}
	if plans < modeltest.Rounds(25) || sources == 0 && !testing.Short() {
		t.Errorf("%d plans, and %d splits on the way that a sheet is cut", plans, sources)
	}
}
