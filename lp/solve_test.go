package lp

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	gonum "gonum.org/v1/gonum/optimize/convex/lp"
)

var seeds = flag.Int("seeds", 400, "random programs in each seeded test")

func eachSeed(t *testing.T, test func(*testing.T, dice, *model)) {
	t.Helper()
	for seed := range *seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			d, size := newDice(seed), []int{3, 8, 8, 20, 50}[seed%5]
			m := d.model(d.IntN(size), 1+d.IntN(3*size))
			m.algebra.sparseOnly = seed%2 == 1
			test(t, d, m)
		})
	}
}

func TestEveryAnswerHasACertificate(t *testing.T) {
	seen := map[Status]int{}
	eachSeed(t, func(t *testing.T, d dice, m *model) {
		var saved Basis
		for range 50 {
			settings := Settings{Cutoff: m.Objective() + d.between(-1, 2), UseCutoff: d.IntN(3) == 0}
			if d.IntN(6) == 0 {
				settings.IterationLimit = 1 + d.IntN(4)
			}
			seen[m.mustSolve(t, settings)]++
			for range 1 + d.IntN(3) {
				d.modify(m, &saved)
				m.Values() // safe at any time
				m.ReducedCosts()
			}
		}
	})
	if len(seen) != 5 {
		t.Errorf("not every status came up: %v", seen)
	}
}

func TestAgainstGonum(t *testing.T) {
	const rows, columns = 6, 14
	for seed := range 100 {
		d, m := newDice(seed), &model{Solver: New()}
		a, b := mat.NewDense(rows, columns, nil), make([]float64, rows)
		for i := range b {
			b[i] = 1 + d.Float64()
			m.addRow(bounds{b[i], b[i]}, nil)
		}
		for j := range columns {
			line := make([]float64, rows)
			for i := range line {
				line[i] = d.Float64() - 0.3
			}
			a.SetCol(j, line)
			m.addColumn(d.Float64(), bounds{0, inf}, line)
		}
		want, _, err := gonum.Simplex(m.costs, a, b, 1e-10, nil)
		status := m.mustSolve(t, Settings{})
		if errors.Is(err, gonum.ErrInfeasible) != (status == Infeasible) || err == nil && !near(m.Objective(), want) {
			t.Errorf("seed %d: %v %g, but gonum gives %g, %v", seed, status, m.Objective(), want, err)
		}
	}
}

func TestProbe(t *testing.T) {
	eachSeed(t, func(t *testing.T, d dice, m *model) {
		twin := m.cold() // is never probed
		for range 8 {
			status := m.mustSolve(t, Settings{})
			if twin.mustSolve(t, Settings{}) != status || !slices.Equal(m.Values(), twin.Values()) {
				t.Fatal("a probe changed a later solve")
			}
			for k := 0; k < 4 && status == Optimal; k++ {
				checkProbe(t, m, d.change(m), d.IntN(3))
			}
			if !slices.Equal(m.Values(), twin.Values()) || !slices.Equal(m.ReducedCosts(), twin.ReducedCosts()) {
				t.Fatal("a probe changed the results")
			}
			change := d.change(m)
			m.change(change)
			twin.change(change)
		}
	})
}

func checkProbe(t *testing.T, m *model, change Change, limit int) {
	t.Helper()
	got, status := m.Probe(context.Background(), change, limit)
	cold := m.cold()
	cold.change(change)
	truth := cold.mustSolve(t, Settings{})
	want := map[Status]float64{Optimal: cold.Objective(), Infeasible: inf, Unbounded: -inf}[truth]
	if status == Stopped && got <= want && (limit > 0 || got == -inf) {
		return
	}
	if !near(got, want) || status != truth && status != Stopped {
		t.Fatalf("probe of %+v gives %g %v, want %g %v", change, got, status, want, truth)
	}
}

func TestMultipliers(t *testing.T) {
	eachSeed(t, func(t *testing.T, _ dice, m *model) {
		m.mustSolve(t, Settings{})
		var basis Basis
		m.Basis(&basis)
		y := make([]float64, m.Rows())
		for j, state := range basis.Columns {
			if m.Multipliers(j, y) != (state == Basic) {
				t.Fatalf("column %d in state %d", j, state)
			}
			for k, other := range basis.Columns {
				want := map[bool]float64{true: 1}[j == k]
				if got := dot(y, m.matrix[k]); state == Basic && other == Basic && !near(got, want) {
					t.Fatalf("row %d of the tableau has %g in column %d", j, got, k)
				}
			}
		}
	})
}

func TestAnOptimalBasisNeedsNoIteration(t *testing.T) {
	eachSeed(t, func(t *testing.T, _ dice, m *model) {
		if m.mustSolve(t, Settings{}) != Optimal {
			return
		}
		var basis Basis
		m.Basis(&basis)
		cold := m.cold()
		cold.SetBasis(basis)
		if cold.mustSolve(t, Settings{}) != Optimal || cold.run.iterations > 0 {
			t.Fatalf("%d iterations", cold.run.iterations)
		}
	})
}

// Beale's program makes the textbook simplex cycle.
func TestCycling(t *testing.T) {
	m := &model{Solver: New()}
	for _, upper := range []float64{0, 0, 1} {
		m.addRow(bounds{-inf, upper}, nil)
	}
	for _, c := range [][]float64{{-0.75, 0.25, 0.5, 0}, {150, -60, -90, 0}, {-0.02, -0.04, -0.02, 1}, {6, 9, 3, 0}} {
		m.addColumn(c[0], bounds{0, inf}, c[1:])
	}
	if status := m.mustSolve(t, Settings{}); status != Optimal || !near(m.Objective(), -0.05) {
		t.Errorf("%v %g, want the optimum -0.05", status, m.Objective())
	}
}

func TestEmptyAndCrossed(t *testing.T) {
	s := New()
	expect := func(want Status) {
		t.Helper()
		if status, err := s.Solve(context.Background(), Settings{}); status != want || err != nil {
			t.Errorf("%v, %v, want %v", status, err, want)
		}
	}
	expect(Optimal)
	s.AddColumn(1, 2, 1, nil)
	expect(Infeasible)
	s.DeleteColumns([]bool{true})
	expect(Optimal)
	s.AddRow(1, 2, nil)
	expect(Infeasible)
}

func TestBadArguments(t *testing.T) {
	nan := math.NaN()
	for want, misuse := range map[string]func(*Solver){
		"column 1 has the cost NaN":      func(s *Solver) { s.AddColumn(nan, 0, 1, nil) },
		"column 1 has the bounds +Inf":   func(s *Solver) { s.AddColumn(0, inf, inf, nil) },
		"column 1 has an entry at 1":     func(s *Solver) { s.AddColumn(0, 0, 1, []Entry{{1, 1}}) },
		"column 1 has two entries at 0":  func(s *Solver) { s.AddColumn(0, 0, 1, []Entry{{0, 1}, {0, 2}}) },
		"row 1 has an entry at -1":       func(s *Solver) { s.AddRow(0, 1, []Entry{{-1, 1}}) },
		"row 1 has the entry +Inf":       func(s *Solver) { s.AddRow(0, 1, []Entry{{0, inf}}) },
		"row 0 has the bounds 0 and NaN": func(s *Solver) { s.SetRowBounds(0, 0, nan) },
		"there is no row 3":              func(s *Solver) { s.SetRowBounds(3, 0, 1) },
		"there is no column -1":          func(s *Solver) { s.SetColumnBounds(-1, 0, 1) },
		"column 0 has the cost 1e+300":   func(s *Solver) { s.SetCost(0, 1e300) },
		"2 rows are marked":              func(s *Solver) { s.DeleteRows([]bool{true, true}) },
		"2 columns are marked":           func(s *Solver) { s.DeleteColumns([]bool{true, true}) },
	} {
		s := New()
		s.AddColumn(1, 0, 1, []Entry{{s.AddRow(0, 1, nil), 1}})
		misuse(s)
		for range 2 {
			if _, err := s.Solve(context.Background(), Settings{}); !errors.Is(err, ErrInvalid) || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		}
	}
}

// With such numbers a solve may fail, but it must end and leave a usable solver.
func TestWildMagnitudes(t *testing.T) {
	eachSeed(t, func(t *testing.T, d dice, m *model) {
		wild := func(x float64) float64 { return x * math.Pow(10, d.between(-45, 45)) }
		for range 6 {
			line, b := d.line(m.Rows()), d.bounds()
			for i := range line {
				line[i] = wild(line[i])
			}
			m.addColumn(wild(d.between(-1, 1)), bounds{-wild(1), max(0, wild(b.upper))}, line)
			if _, err := m.Solve(context.Background(), Settings{}); err != nil && !errors.Is(err, ErrNumerical) {
				t.Fatal(err)
			}
		}
		m.deleteRows(slices.Repeat([]bool{true}, m.Rows()))
		m.deleteColumns(slices.Repeat([]bool{true}, m.Columns()))
		for range 3 {
			m.addColumn(d.between(-2, 5), d.bounds(), d.line(m.Rows()))
			m.addRow(d.bounds(), d.line(m.Columns()))
		}
		m.mustSolve(t, Settings{})
	})
}

func TestTheScaleOfTheCostsDoesNotMatter(t *testing.T) {
	eachSeed(t, func(t *testing.T, d dice, m *model) {
		scale := math.Pow(10, d.between(-12, 12))
		scaled := &model{Solver: New(), rowBounds: m.rowBounds, columnBounds: m.columnBounds, matrix: m.matrix}
		for _, cost := range m.costs {
			scaled.costs = append(scaled.costs, scale*cost)
		}
		scaled = scaled.cold()
		want := m.mustSolve(t, Settings{})
		status, err := scaled.Solve(context.Background(), Settings{})
		if status != want || status == Optimal && !near(scaled.Objective()/scale, m.Objective()) {
			t.Errorf("times %g: %v %g, %v, want %v %g", scale, status, scaled.Objective(), err, want, m.Objective())
		}
	})
}
