// Package vec holds the inner loops of the simplex method.
package vec

import "gonum.org/v1/gonum/floats"

// Resize returns s with length n, reusing its storage if it can. The contents
// are unspecified.
func Resize[T any](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	return append(s[:cap(s)], make([]T, n-cap(s))...)
}

// Zeros returns n zero values, in the storage of s if it is large enough.
func Zeros[T any](s []T, n int) []T {
	s = Resize(s, n)
	clear(s)
	return s
}

// Axpy adds a·x to y.
func Axpy(y []float64, a float64, x []float64) { floats.AddScaled(y, a, x[:len(y)]) }

// Dot returns x·y.
func Dot(x, y []float64) float64 { return floats.Dot(x, y[:len(x)]) }

// Scatter adds a·value[k] to y[index[k]] for every k.
func Scatter(y []float64, a float64, index []int32, value []float64) {
	value = value[:len(index)]
	for k, i := range index {
		y[i] += a * value[k]
	}
}
