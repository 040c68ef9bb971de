package vec

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// BenchmarkAgainstGonum sets each kernel beside gonum's way to the same result.
// With -tags purego,noasm it compares the portable forms of both; there Axpy
// and Dot are gonum's own.
func BenchmarkAgainstGonum(b *testing.B) {
	for _, n := range []int{32, 256} {
		matrix, x, y := make([]float64, 4*n), make([]float64, n), make([]float64, n)
		for k := range x {
			x[k] = math.Sin(float64(k))
		}
		l := Lines{Offset: [4]int{2 * n, 0, 3 * n, n}, Times: [4]float64{1, -2, 3, -4}}
		var dots [4]float64
		line := func(r int) []float64 { return matrix[l.Offset[r]:][:n] }
		squares := make([]float64, n)
		for _, kernel := range []struct {
			name       string
			own, gonum func()
		}{
			{"Axpy", func() { Axpy(y, 0.5, x) }, func() { floats.AddScaled(y, 0.5, x) }},
			{"Dot", func() { dots[0] = Dot(x, y) }, func() { dots[0] = floats.Dot(x, y) }},
			{"Largest", func() { dots[0] = Largest(x) }, func() { dots[0] = floats.Norm(x, math.Inf(1)) }},
			{"AddSquares", func() { AddSquares(y, x) }, func() { floats.Add(y, floats.MulTo(squares, x, x)) }},
			{"SumAndSubtract", func() { l.SumAndSubtract(matrix, x, y) }, func() {
				for r, times := range l.Times {
					floats.AddScaled(y, times, line(r))
					floats.AddScaled(line(r), -times, x)
				}
			}},
			{"DotsAndSubtract", func() { l.DotsAndSubtract(matrix, x, &dots) }, func() {
				for r, times := range l.Times {
					dots[r] = floats.Dot(x, line(r))
					floats.AddScaled(line(r), -times, x)
				}
			}},
		} {
			b.Run(fmt.Sprint(kernel.name, "/", n, "/own"), repeat(kernel.own))
			b.Run(fmt.Sprint(kernel.name, "/", n, "/gonum"), repeat(kernel.gonum))
		}
	}
}

func repeat(kernel func()) func(*testing.B) {
	return func(b *testing.B) {
		for b.Loop() {
			kernel()
		}
	}
}
