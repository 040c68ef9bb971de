//go:build (amd64 || wasm) && !purego

package vec

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

// source draws small multiples of 1/2, on which every kernel is exact in any
// order, with or without fused operations.
type source struct{ *rand.Rand }

func (s source) floats(n int) []float64 {
	x := make([]float64, n)
	for k := range x {
		x[k] = float64(s.IntN(13)-6) / 2
	}
	return x
}

func (s source) choices(n int, from ...float64) []float64 {
	x := make([]float64, n)
	for k := range x {
		x[k] = from[s.IntN(len(from))]
	}
	return x
}

func (s source) rows(n int) (rows [][]Term, list []int32) {
	for i := range int32(7) {
		var row []Term
		for _, k := range s.Perm(n)[:s.IntN(n+1)] {
			row = append(row, Term{Value: s.floats(1)[0], Index: int32(k), Tag: -1})
		}
		if rows = append(rows, row); s.IntN(3) > 0 {
			list = append(list, i)
		}
	}
	return rows, list
}

func (s source) lines(n int) (l *Lines, matrix, x []float64) {
	n = n&^3 + 4
	return &Lines{[4]int{3 * n, 0, 4*n + 1, n}, [4]float64(s.floats(4))}, s.floats(5*n + 1), s.floats(n)
}

func hits(n int, next func(from int) int) (all []int) {
	for k := next(0); k < n; k = next(k + 1) {
		all = append(all, k)
	}
	return all
}

var kernels = map[string]func(s source, n int) []any{
	"arithmetic": func(s source, n int) []any {
		x, y := s.floats(n), s.floats(n)
		Axpy(y, 1.5, x)
		AddSquares(y, x)
		return []any{y, Dot(x, y)}
	},
	"support": func(s source, n int) []any {
		x := s.floats(n)
		return []any{Support(x, make([]int32, n), 1), x}
	},
	"products": func(s source, n int) []any {
		rows, list := s.rows(n)
		sum, pairs, y := s.floats(n), make([][2]float64, n), s.floats(7)
		return []any{Multiply(sum, rows, list, y), MultiplyPair(pairs, rows, list, y, s.floats(7)), sum, pairs}
	},
	"edges": func(s source, n int) []any {
		weight, reduced, pairs := s.floats(n), s.floats(n), make([][2]float64, n)
		for k := range pairs {
			pairs[k] = [2]float64(s.floats(2))
		}
		UpdateEdges(weight, s.floats(n), s.floats(n), 0.5, 3, 0.25)
		before := slices.Clone(weight)
		SpendPairs(pairs, weight, reduced, 2, 3, 1.5)
		return []any{before, weight, reduced, pairs}
	},
	"searches": func(s source, n int) []any {
		x, y, direction, weight := s.floats(n), s.floats(n), s.choices(n, -1, 0, 1), s.choices(n, 1, 2, 8)
		lower, upper := s.choices(n, math.Inf(-1), -1, 0), s.choices(n, 0, 1, math.Inf(1))
		return []any{
			hits(n, func(k int) int { return NextImproving(k, x, direction, weight, 0.5, 1) }),
			hits(n, func(k int) int { return NextViolated(k, x, lower, upper, weight, 0.5, 1) }),
			hits(n, func(k int) int { return NextBreakpoint(k, x, y, direction, -1, 0.5, 1) }),
			hits(n, func(k int) int { return NextBlocking(k, x, y, lower, upper, -1, 0.5, 1) }),
		}
	},
	"lines": func(s source, n int) []any {
		l, matrix, x := s.lines(n)
		sum := s.floats(len(x))
		var first, second [4]float64
		l.Sum(matrix, sum)
		l.Dots(matrix, x, &first)
		l.SumAndSubtract(matrix, x, sum)
		l.DotsAndSubtract(matrix, x, &second)
		return []any{matrix, sum, first, second}
	},
}

func TestAssemblyMatchesPortable(t *testing.T) {
	if !accelerated {
		t.Skip("this processor runs only the portable kernels")
	}
	defer func() { accelerated = true }()
	for name, kernel := range kernels {
		for n := range 70 {
			run := func(assembly bool) []any {
				accelerated = assembly
				return kernel(source{rand.New(rand.NewPCG(1, uint64(n)))}, n)
			}
			if got, want := run(true), run(false); !reflect.DeepEqual(got, want) {
				t.Errorf("%s of %d:\n got %v\nwant %v", name, n, got, want)
			}
		}
	}
}
