package lp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"
)

// partitioning is the master of a set-partitioning problem. It prices from a pool
// of small sets that all cost the same, which makes it very degenerate.
type partitioning struct {
	*Solver
	pool [][]Entry
}

func newPartitioning(rows int) partitioning {
	d, p := newDice(rows), partitioning{Solver: New()}
	for range rows {
		p.AddColumn(1, 0, inf, []Entry{{p.AddRow(1, 1, nil), 1}})
	}
	for range 20 * rows {
		var set []Entry
		for size := 2 + d.IntN(3); len(set) < size; {
			if e := (Entry{d.IntN(rows), 1}); !slices.Contains(set, e) {
				set = append(set, e)
			}
		}
		p.pool = append(p.pool, set)
	}
	return p
}

// generate adds the best sets until none pays. pause is called around the pricing.
func (p partitioning) generate(tb testing.TB, pause, resume func()) {
	tb.Helper()
	for {
		if status, err := p.Solve(context.Background(), Settings{}); status != Optimal {
			tb.Fatal(status, err)
		}
		pause()
		y := p.Duals()
		gain := func(set []Entry) (sum float64) {
			for _, e := range set {
				sum += y[e.Index]
			}
			return sum - 1
		}
		sets := slices.DeleteFunc(slices.Clone(p.pool), func(set []Entry) bool { return gain(set) < 1e-8 })
		slices.SortStableFunc(sets, func(a, b []Entry) int { return cmp.Compare(gain(b), gain(a)) })
		resume()
		if len(sets) == 0 {
			return
		}
		for _, set := range sets[:min(len(sets), p.Rows()/4)] {
			p.AddColumn(1, 0, inf, set)
		}
	}
}

// branch forbids a column in use, solves, and allows it again.
func (p partitioning) branch(tb testing.TB, turn int) {
	tb.Helper()
	x, j := p.Values(), turn*7%p.Columns()
	for j < p.Rows() || x[j] < 1e-6 {
		j = (j + 1) % len(x)
	}
	for _, upper := range []float64{0, inf} {
		p.SetColumnBounds(j, 0, upper)
		if status, err := p.Solve(context.Background(), Settings{}); status != Optimal {
			tb.Fatal(status, err)
		}
	}
}

func nothing() {}

func TestColumnGenerationReachesTheFullOptimum(t *testing.T) {
	for _, rows := range []int{20, 150} {
		p, full := newPartitioning(rows), newPartitioning(rows)
		p.generate(t, nothing, nothing)
		for turn := range 50 {
			p.branch(t, turn)
		}
		for _, set := range full.pool {
			full.AddColumn(1, 0, inf, set)
		}
		if full.generate(t, nothing, nothing); !near(p.Objective(), full.Objective()) {
			t.Errorf("%d rows: %g, but %g with all columns", rows, p.Objective(), full.Objective())
		}
	}
}

func TestRunsRepeat(t *testing.T) {
	p, q := newPartitioning(60), newPartitioning(60)
	p.generate(t, nothing, nothing)
	q.generate(t, nothing, nothing)
	if !slices.Equal(p.Values(), q.Values()) || p.Work() != q.Work() {
		t.Errorf("two runs differ, with work %d and %d", p.Work(), q.Work())
	}
}

func TestWarmSolvesDoNotAllocate(t *testing.T) {
	p, turn := newPartitioning(60), 0
	p.generate(t, nothing, nothing)
	if n := testing.AllocsPerRun(1000, func() { p.branch(t, turn); p.Duals(); turn++ }); n > 0 {
		t.Errorf("%g allocations in a turn", n)
	}
}

// impatient is a context that is cancelled as soon as a solve starts to watch it.
type impatient struct {
	context.Context
	done chan struct{}
}

func (c impatient) Done() <-chan struct{} { close(c.done); return c.done }

func (c impatient) Err() error {
	select {
	case <-c.done:
		return context.Canceled
	default:
		return nil
	}
}

func TestStopAndResume(t *testing.T) {
	p, stops := newPartitioning(150), 0
	for _, set := range p.pool {
		p.AddColumn(1, 0, inf, set)
	}
	for ; stops < 3; stops++ {
		before := p.Work()
		status, err := p.Solve(impatient{context.Background(), make(chan struct{})}, Settings{})
		if status != Stopped || !errors.Is(err, context.Canceled) || p.Work()-before > 20*pollWork {
			t.Fatalf("%v, %v after %d units of work", status, err, p.Work()-before)
		}
	}
	if status, err := p.Solve(context.Background(), Settings{IterationLimit: 2}); status != Stopped || err != nil || p.run.iterations != 2 {
		t.Fatalf("%v, %v after %d iterations", status, err, p.run.iterations)
	}
	q := newPartitioning(150)
	p.generate(t, nothing, nothing)
	if q.generate(t, nothing, nothing); !near(p.Objective(), q.Objective()) {
		t.Errorf("%g after the stops, want %g", p.Objective(), q.Objective())
	}
}

var masterRows = []int{30, 100, 300, 600}

func BenchmarkColumnGeneration(b *testing.B) {
	for _, rows := range masterRows {
		b.Run(fmt.Sprint(rows, "rows"), func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				p := newPartitioning(rows)
				b.StartTimer()
				p.generate(b, b.StopTimer, b.StartTimer)
				b.ReportMetric(float64(p.Work()), "work/op")
			}
		})
	}
}

func BenchmarkBranch(b *testing.B) {
	for _, rows := range masterRows {
		b.Run(fmt.Sprint(rows, "rows"), func(b *testing.B) {
			p, turn := newPartitioning(rows), 0
			p.generate(b, nothing, nothing)
			for ; b.Loop(); turn++ {
				p.branch(b, turn)
			}
		})
	}
}

func TestWideProgramsFromCold(t *testing.T) {
	const rows = 200
	for seed, want := range []Status{Optimal, Infeasible, Unbounded} {
		d, m := newDice(seed+1), &model{Solver: New()}
		d.density = 0.01
		for range rows {
			low := d.between(-3, 3)
			m.addRow(bounds{low, low + d.between(0, 1)}, nil)
		}
		for range 8 * rows {
			m.addColumn(d.between(0, 5), bounds{0, inf}, d.line(rows))
		}
		if want == Infeasible {
			m.addRow(bounds{0, 1}, slices.Repeat([]float64{1}, m.Columns()))
		}
		if want == Unbounded {
			m.addColumn(-1, bounds{0, inf}, make([]float64, rows))
		}
		if got := m.mustSolve(t, Settings{}); got != want {
			t.Errorf("%v, want %v", got, want)
		}
	}
}

// The rows outgrow the room of the explicit inverse, and then the inverse itself.
func TestRowsComeAndGo(t *testing.T) {
	d, m := newDice(1), &model{Solver: New()}
	for range 100 {
		m.addColumn(-d.between(1, 9), bounds{0, 5}, nil)
	}
	d.density = 0.05
	forms := map[bool]int{}
	for turn := range 500 {
		m.addRow(bounds{-inf, d.between(0, 9)}, d.line(m.Columns()))
		if turn%7 == 6 {
			m.deleteRows(d.marks(m.Rows()))
		}
		if status := m.mustSolve(t, Settings{}); status != Optimal {
			t.Fatal(status)
		}
		forms[m.algebra.explicit]++
	}
	if len(forms) != 2 {
		t.Errorf("only one form was used: %v", forms)
	}
}
