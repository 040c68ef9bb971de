package draft

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
)

// putAnywhere adds a random piece to an object, in any strip that takes it.
func putAnywhere(g *Geometry, r *rand.Rand, o *Object, put func(strip, item int)) bool {
	item, strip := r.IntN(len(g.Shapes)), r.IntN(o.Strips())
	if g.Items[item].Material != g.Class(o.Stock) || math.IsInf(g.Loss(o, strip, item), 1) {
		return false
	}
	if !g.MayTake(o, item) {
		return false
	}
	put(strip, item)
	return true
}

// edit makes one random edit.
func edit(d *Draft, r *rand.Rand) {
	n := r.IntN(len(d.Objects) + 1)
	if n == len(d.Objects) || d.Objects[n].Count == 0 {
		var o Object
		d.Reset(&o, r.IntN(d.Periods), d.Strips()+r.IntN(len(d.Stock)-d.Strips()), 1+r.Int64N(3))
		if putAnywhere(d.Geometry, r, &o, func(strip, item int) { d.Geometry.Put(&o, strip, item, 1) }) {
			d.Add(&o)
		}
		return
	}
	switch o := &d.Objects[n]; r.IntN(12) {
	case 0:
		d.Remove(n)
	case 1:
		d.Shift(n, r.IntN(d.Periods))
	case 2:
		d.Split(n, 1+r.Int64N(o.Count))
	case 3:
		d.Take(n, func(_ int, run Run) int64 { return r.Int64N(run.Count + 1) })
	default:
		putAnywhere(d.Geometry, r, o, func(strip, item int) { d.Put(n, strip, item, 1+r.Int64N(3)) })
	}
}

func reloaded(d *Draft) *Draft {
	fresh := New(d.Model)
	fresh.CountSetUps()
	fresh.Load(d.Layouts())
	return fresh
}

func sameTotals(a, b Totals) bool {
	near := math.Abs(a.Missing-b.Missing)+math.Abs(a.Unfilled-b.Unfilled)+math.Abs(a.Gaps-b.Gaps)+math.Abs(a.Offcuts-b.Offcuts) < 1e-6
	a.Missing, a.Unfilled, a.Gaps, a.Offcuts = b.Missing, b.Unfilled, b.Gaps, b.Offcuts
	return near && a == b
}

func eachModel(count int, visit func(r *rand.Rand, m *model.Model)) {
	for seed := range modeltest.Rounds(count) {
		r := rand.New(rand.NewPCG(uint64(seed), 9))
		visit(r, modeltest.Shop(r))
		if m := modeltest.Sheets(r); m.Strips() > 0 {
			visit(r, m)
		}
	}
}

func TestAccountsStayTrueThroughEditsAndUndoing(t *testing.T) {
	eachModel(60, func(r *rand.Rand, m *model.Model) {
		d := New(m)
		d.CountSetUps()
		for range 60 {
			before, cuts := d.Now, d.Cuts()
			for range 1 + r.IntN(5) {
				edit(d, r)
			}
			if r.IntN(3) > 0 {
				d.Commit()
			} else if d.Undo(); d.Now != before || !reflect.DeepEqual(d.Cuts(), cuts) {
				t.Fatalf("undoing gives %+v, want %+v", d.Now, before)
			}
			if fresh := reloaded(d); !sameTotals(d.Now, fresh.Now) {
				t.Fatalf("the totals are %+v, want %+v", d.Now, fresh.Now)
			}
			var cost int64
			for j, tally := range m.Tallies(d.Cuts()) {
				if cost += m.Cost[j] * tally; !m.IsStrip(j) && tally != d.Made(j) {
					t.Fatalf("tally %d is %d, want %d", j, d.Made(j), tally)
				}
			}
			if _, ok := m.Value(d.Cuts()); ok != d.IsPlan() || cost != d.Now.Cost {
				t.Fatalf("a plan: %v at %d, want %v at %d", d.IsPlan(), d.Now.Cost, ok, cost)
			}
		}
	})
}

// The rule counts pieces as well as objects, as a machine's minutes would.
func TestRoomIsJustWhatBreaksNothing(t *testing.T) {
	eachModel(40, func(r *rand.Rand, m *model.Model) {
		d, minutes := New(m), make([]int64, len(m.Cost))
		for line := range m.Lines() {
			if j := m.Total(line); !m.IsStrip(j) {
				minutes[j] = r.Int64N(4)
			}
		}
		d.SetRules([]model.Rule{model.NoDearer(minutes, 60)})
		for range 40 {
			var o Object
			d.Reset(&o, r.IntN(d.Periods), d.Strips()+r.IntN(len(d.Stock)-d.Strips()), 1)
			for range 4 {
				putAnywhere(d.Geometry, r, &o, func(strip, item int) { d.Geometry.Put(&o, strip, item, 1) })
			}
			room := d.RoomFor(&o)
			o.Count = room + 1
			if d.Add(&o); d.Now.Broken == 0 {
				t.Fatalf("there is room for more than %d", room)
			}
			d.Undo()
			if o.Count = min(room, 2); o.Count > 0 && len(o.Runs) > 0 {
				d.Add(&o)
			}
			if d.Commit(); d.Now.Broken > 0 {
				t.Fatalf("there is no room for %d", room)
			}
		}
	})
}

// box is the sides that strip n needs, worked out from its pieces alone.
func box(g *Geometry, o *Object, n int32) (length, width int64) {
	for _, r := range o.Runs {
		if along, across := g.extent(int(r.Item), o.strips[n].depth); r.Strip == n {
			length, width = length+r.Count*along, max(width, across)
		}
	}
	for child, s := range o.strips {
		if s.parent == n {
			childLength, childWidth := box(g, o, int32(child))
			length, width = length+s.count*childWidth, max(width, childLength)
		}
	}
	return length, width
}

func TestAPieceHasAPlaceJustWhereItFitsInAnyNumberOfStages(t *testing.T) {
	m := modeltest.Parse(`{"first_cut":"length","stock":[{"length":60,"width":45}],"items":[{"length":31,"width":17,"demand":9,"rotate":true},
		{"length":12,"width":9,"demand":9,"rotate":true},{"length":20,"width":4,"demand":9},{"length":5,"width":7,"demand":9}]}`)
	r, sheet := rand.New(rand.NewPCG(1, 1)), m.Stock[m.Strips()]
	for trial := range 400 {
		g := NewGeometry(m)
		g.depth = int32(1 + trial%4)
		var o, forced Object
		g.Reset(&o, 0, m.Strips(), 1)
		for range 40 {
			item, n := r.IntN(len(g.Shapes)), r.IntN(o.Strips())
			forced.Set(&o)
			for at := int32(n); ; at = int32(len(forced.strips) - 1) {
				if forced.strips[at].depth == g.depth {
					forced.Runs = append(forced.Runs, Run{at, int32(item), 1})
					break
				}
				forced.strips = append(forced.strips, strip{parent: at, depth: forced.strips[at].depth + 1, count: 1})
			}
			length, width := box(g, &forced, 0)
			fits := length <= sheet.Room && width <= sheet.Width
			if placed := !math.IsInf(g.Loss(&o, n, item), 1); placed != fits || fits && !g.MayTake(&o, item) {
				t.Fatalf("depth %d: a place: %v, want %v", g.depth, placed, fits)
			}
			if fits && g.Put(&o, n, item, 1+r.Int64N(3)) == 0 {
				t.Fatal("nothing was put")
			}
			if r.IntN(8) == 0 {
				g.Take(&o, func(_ int, run Run) int64 { return run.Count * (r.Int64N(4) / 3) })
			}
			if length, width := box(g, &o, 0); length > sheet.Room || width > sheet.Width {
				t.Fatalf("depth %d: the pieces take %d × %d", g.depth, length, width)
			}
		}
	}
}

func TestALongEnoughSearchFindsTheFullestBar(t *testing.T) {
	for seed := range 200 {
		m := modeltest.Shop(rand.New(rand.NewPCG(uint64(seed), 2)))
		d := New(m)
		f, lines := NewFiller(d.Geometry), slices.Sorted(slices.Values(d.Short()))
		f.SetOffers(lines, func(line int) Offer { return Offer{Due: d.MissingOf(line), Worth: float64(d.Area(line))} })
		var fullest func(n int, used, pieces int64) int64
		fullest = func(n int, used, pieces int64) (most int64) {
			if used > m.Stock[0].Room || pieces > m.Stock[0].MostPieces() {
				return 0
			}
			if n == len(lines) {
				return used
			}
			for count := int64(1 - min(n, 1)); count <= min(d.MissingOf(lines[n]), 12); count++ {
				most = max(most, fullest(n+1, used+count*d.Area(lines[n]), pieces+count))
			}
			return most
		}
		var o Object
		d.Reset(&o, 0, 0, 1)
		if f.Fill(&o, Effort{Steps: 1e6, Rate: 1}); o.Used != fullest(0, 0, 0) {
			t.Fatalf("seed %d: it fills %d, want %d", seed, o.Used, fullest(0, 0, 0))
		}
	}
}
