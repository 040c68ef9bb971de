package proof

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/cutplan/bnp/internal/modeltest"
)

// adds is what one object adds to a row of arcs, piece by piece.
func (a *arcs) adds(s *shop, p *pattern) (count int64) {
	if a.only && a.stock != p.stock {
		return 0
	}
	if a.source {
		return map[bool]int64{true: 1}[a.from <= p.period && p.period <= a.to]
	}
	room, position := s.stock[p.stock].room, int64(0)
	for _, q := range p.pieces {
		for range q.count {
			position++
			if q.item == a.item && room >= a.room && (a.position == 0 || a.position == position) && a.from <= p.period && p.period <= a.to {
				count++
			}
			room -= s.items[q.item].size
		}
	}
	return count
}

// anyKnapsack has sizes of about so many units, and values that may be as large as allowed.
func anyKnapsack(r *rand.Rand, unit int64) (*model, *multipliers, *limits) {
	m, y, l := &model{shop: new(shop), periods: 1}, new(multipliers), &limits{waste: []int64{infinite}}
	length := func(least, most int64) int64 { return least*unit + r.Int64N((most-least)*unit) }
	value := func() int64 { return r.Int64N(30) - 8 }
	if r.IntN(4) == 0 {
		value = func() int64 { return r.Int64N(1<<54) - 1<<53 }
	}
	for range 1 + r.IntN(5) {
		m.items = append(m.items, item{size: length(3, 15)})
		y.tallies, l.most = append(y.tallies, value()), append(l.most, r.Int64N(12))
	}
	slices.SortFunc(m.items, func(a, b item) int { return int(min(1, max(-1, b.size-a.size))) })
	for range 2 {
		m.stock = append(m.stock, stock{room: length(10, 36)})
	}
	if r.IntN(3) == 0 { // strips
		r.Shuffle(len(m.items), func(a, b int) { m.items[a], m.items[b] = m.items[b], m.items[a] })
		for k := range m.stock {
			m.stock[k].from = r.IntN(len(m.items))
			m.stock[k].to = m.stock[k].from + 1 + r.IntN(len(m.items)-m.stock[k].from)
		}
	}
	if r.IntN(3) == 0 {
		m.stock[0].least = length(0, 10)
	}
	if r.IntN(3) == 0 {
		l.waste[0] = length(-1, 6)
	}
	for k := range m.stock {
		m.stock[k].maxPieces = r.Int64N(2) * (1 + r.Int64N(5))
	}
	for range r.IntN(2) * r.IntN(6) {
		a := &arcs{item: r.IntN(len(m.items)), room: length(0, 36), only: r.IntN(2) == 0, stock: r.IntN(2)}
		if a.position = r.Int64N(m.stock[a.stock].maxPieces + 1); !a.only {
			a.position = min(a.position, m.stock[1-a.stock].maxPieces)
		}
		y.rows = append(y.rows, weighted{&row{form: &form{arcs: a}}, value()})
		y.onArcs = y.rows
	}
	l.most = append(l.most, 1, 1)
	return m, y, l
}

func TestKnapsackAgainstBruteForce(t *testing.T) {
	for _, c := range []struct {
		name   string
		unit   int64
		rounds int
		states int   // of a sparse table that is forced on it
		stride int64 // or of a dense one
	}{
		{"dense", 1, 3000, 0, 0},
		{"dense, with shared layers", 1, 1000, 0, 3},
		{"sparse, then dense if need be", 20_000, 60, 0, 0},
		{"sparse", 1 << 33, 2000, 0, 0},
		{"thinned", 1 << 33, 2000, 18, 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			r, k, found := rand.New(rand.NewPCG(3, 11)), &knapsack{spend: func(int, int) {}}, 0
			for range modeltest.Rounds(c.rounds) {
				m, y, l := anyKnapsack(r, c.unit)
				for stock := range m.stock {
					if k.load(m, y, l, stock, 0); c.states > 0 {
						k.loaded, k.table = k.problem, k.fillSparse(c.states)
					} else if c.stride > 0 {
						k.loaded, k.table = k.problem, k.fillDense(c.stride)
					}
					found += compareKnapsack(t, r, k, m, y, l, stock)
				}
			}
			if found < modeltest.Rounds(c.rounds) {
				t.Errorf("only %d patterns were found", found)
			}
		})
	}
}

func compareKnapsack(t *testing.T, r *rand.Rand, k *knapsack, m *model, y *multipliers, l *limits, stock int) int {
	var all []pattern
	values := []int64{}
	eachPattern(m, func(p pattern) {
		var value int64
		for _, q := range p.pieces {
			value += q.count * y.tallies[q.item]
		}
		for _, w := range y.rows {
			if value += w.y * w.arcs.adds(m.shop, &p); w.arcs.in(m.shop, &p) != w.arcs.adds(m.shop, &p) {
				t.Fatalf("%+v in %+v of %+v", w.arcs, p, m.shop)
			}
		}
		if p.stock == stock && l.allow(m, &p) {
			all, values = append(all, p), append(values, value)
		}
	})
	above := int64(-huge)
	if len(values) > 0 && r.IntN(8) > 0 {
		above = max(values[r.IntN(len(values))], values[r.IntN(len(values))]) - r.Int64N(2)
	}
	var got, want []string
	for n, p := range all {
		if values[n] > above {
			want = append(want, fmt.Sprint(p.pieces, p.waste, values[n]))
		}
	}
	k.lead(m.stock[stock].from, m.stock[stock].to)
	k.each(m.stock[stock].room, above, func(pieces []piece, waste, value int64) { got = append(got, fmt.Sprint(pieces, waste, value)) })
	slices.Sort(got)
	if slices.Sort(want); !slices.Equal(got, want) {
		t.Fatalf("%+v, stock %d, above %d:\n got %v\nwant %v", k.problem, stock, above, got, want)
	}
	return len(got)
}
