package lu

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func never() bool { return false }

// column draws a column with a strong entry in the given row.
func column(r *rand.Rand, n, row, extra int) []Nonzero {
	line := []Nonzero{{Index: int32(row), Value: 3 + r.Float64()}}
	for _, i := range r.Perm(n)[:min(n, r.IntN(extra+1))] {
		if i != row {
			line = append(line, Nonzero{Index: int32(i), Value: r.Float64() - 0.5})
		}
	}
	return line
}

func vector(n int, line []Nonzero) *Vector {
	var v Vector
	v.Reset(n)
	v.AddLine(1, line)
	return &v
}

// factorized returns a random basis by position.
func factorized(t *testing.T, r *rand.Rand, f *Factor, n, extra int) [][]Nonzero {
	t.Helper()
	var columns [][]Nonzero
	for _, row := range r.Perm(n) {
		columns = append(columns, column(r, n, row, extra))
	}
	positions, _ := f.Factorize(n, columns, never)
	basis := make([][]Nonzero, n)
	for c, p := range positions {
		basis[p] = columns[c]
	}
	return basis
}

type solver interface {
	Solve(*Vector)
	SolveTransposed(*Vector)
}

func checkSolves(t *testing.T, r *rand.Rand, s solver, basis [][]Nonzero) {
	t.Helper()
	n := len(basis)
	line := column(r, n, r.IntN(n), 2)
	x, y, want, miss := vector(n, line), vector(n, line), vector(n, line), vector(n, line)
	s.Solve(x)
	s.SolveTransposed(y)
	for _, p := range x.Index {
		miss.AddLine(-x.Value[p], basis[p])
	}
	for p := range basis {
		if other := Dot(basis[p], y.Value) - want.Value[p]; !(math.Abs(miss.Value[p])+math.Abs(other) < 1e-8) {
			t.Fatalf("size %d: residuals %g and %g in line %d", n, miss.Value[p], other, p)
		}
	}
}

func strongest(v *Vector) int32 {
	return slices.MaxFunc(v.Index, func(a, b int32) int {
		return int(math.Copysign(1, math.Abs(v.Value[a])-math.Abs(v.Value[b])))
	})
}

func eachShape(test func(r *rand.Rand, n, extra int)) {
	for _, n := range []int{1, 2, 7, 40, 300} {
		for _, extra := range []int{0, 2, 5, 30} {
			test(rand.New(rand.NewPCG(uint64(n), uint64(extra))), n, extra)
		}
	}
}

func TestFactorFollowsUpdates(t *testing.T) {
	var f Factor
	eachShape(func(r *rand.Rand, n, extra int) {
		basis := factorized(t, r, &f, n, extra)
		replace := func(basis [][]Nonzero, times int) {
			for range times {
				line := column(r, n, r.IntN(n), extra)
				v := vector(n, line)
				f.SolveEntering(v)
				p := strongest(v)
				if basis[p] = line; !f.Update(p, v) {
					t.Fatalf("size %d: a sound update was refused", n)
				}
				checkSolves(t, r, &f, basis)
			}
		}
		replace(basis, 30)
		f.Begin()
		replace(slices.Clone(basis), 5)
		f.End()
		replace(basis, 30)
	})
}

func TestInverseFollowsUpdates(t *testing.T) {
	var f Factor
	var m Inverse
	eachShape(func(r *rand.Rand, n, extra int) {
		basis := factorized(t, r, &f, n, extra)
		m.Build(&f)
		for k := range 20 {
			var solved, row, product, want Vector
			line := column(r, n, r.IntN(n), extra)
			m.Column(line, &solved)
			p := strongest(&solved)
			m.Row(p, &row)
			if basis[p] = line; k%2 == 0 {
				want.Set(&row)
				m.Solve(&want)
				m.UpdateWithRow(p, &solved, &row, &product)
			} else {
				want.Set(&solved)
				m.SolveTransposed(&want)
				m.UpdateWithColumn(p, &solved, &row, &product)
			}
			if !slices.EqualFunc(product.Value, want.Value, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
				t.Fatalf("size %d, update %d: the product is %v, want %v", n, k, product.Value, want.Value)
			}
			checkSolves(t, r, &m, basis)
		}
	})
}

func TestDependentColumnsGetNoPosition(t *testing.T) {
	var f Factor
	eachShape(func(r *rand.Rand, n, extra int) {
		basis := factorized(t, r, &f, n, extra)
		basis = append(slices.Clone(basis[:n-1]), nil, basis[0], basis[0])
		positions, _ := f.Factorize(n, basis, never)
		placed := slices.DeleteFunc(slices.Clone(positions), func(p int32) bool { return p < 0 })
		if slices.Sort(placed); len(slices.Compact(placed)) > max(n-1, 1) || len(placed) < n-1 {
			t.Errorf("size %d: rank %d", n, len(placed))
		}
	})
}
