// Package vec holds the inner loops of the simplex method.
//
// On amd64 with AVX2 and FMA, and on wasm, each runs in assembly over as many whole
// vectors of four as there are, and its portable form finishes the rest. Elsewhere,
// and under the purego tag, the portable form does it all. Slices passed together
// must be at least as long as the first.
//
// The portable [Axpy] and [Dot] are gonum's. BenchmarkAgainstGonum shows why the
// rest is not. On 256 elements, gonum's SSE2 takes 1.5 to 4.5 times as long as this
// assembly. Where gonum has no assembly, as on arm64, it takes 1.5 times as long or
// more as the loops here that make one pass for several of its own. It has no form
// of the searches, the edge updates or the sparse products.
package vec

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Resize returns s with length n, reusing its storage if it can. Elements that
// it had before, even beyond its length, are kept.
func Resize[T any](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	return append(s[:cap(s)], make([]T, n-cap(s))...)[:n]
}

// Zeros returns n zero values, in the storage of s if it is large enough.
func Zeros[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n, n+n/4)
	}
	s = s[:n]
	clear(s)
	return s
}

// whole returns how many of n elements the assembly takes.
func whole(n int) int {
	if accelerated {
		return n &^ 3
	}
	return 0
}

// Axpy adds a·x to y.
func Axpy(y []float64, a float64, x []float64) {
	if x = x[:len(y)]; !accelerated {
		floats.AddScaled(y, a, x)
		return
	}
	k := whole(len(y))
	if k > 0 {
		axpy(&y[0], &x[0], a, k)
	}
	for ; k < len(y); k++ {
		y[k] += a * x[k]
	}
}

// Dot returns x·y.
func Dot(x, y []float64) (sum float64) {
	if y = y[:len(x)]; !accelerated {
		return floats.Dot(x, y)
	}
	k := whole(len(x))
	if k > 0 {
		sum = dot(&x[0], &y[0], k)
	}
	for ; k < len(x); k++ {
		sum += x[k] * y[k]
	}
	return sum
}

// AddSquares adds the square of each element of x to y.
func AddSquares(y, x []float64) {
	x = x[:len(y)]
	k := whole(len(y))
	if k > 0 {
		addSquares(&y[0], &x[0], k)
	}
	for ; k < len(y); k++ {
		y[k] += x[k] * x[k]
	}
}

// Support zeroes the elements of x up to tiny in size, and returns the places of
// the others in index, which must have room for all.
func Support(x []float64, index []int32, tiny float64) []int32 {
	index = index[:len(x)]
	k, n := whole(len(x)), 0
	if k > 0 {
		n = support(&x[0], &index[0], &setBits, tiny, k)
	}
	for ; k < len(x); k++ {
		index[n] = int32(k)
		bits, keep := math.Float64bits(x[k]), 0
		if bits<<1 > math.Float64bits(tiny)<<1 {
			keep = 1
		}
		x[k] = math.Float64frombits(bits & -uint64(keep))
		n += keep
	}
	return index[:n]
}

// setBits lists the set bits of each number below 16.
var setBits = [16][4]int32{
	{}, {0}, {1}, {0, 1}, {2}, {0, 2}, {1, 2}, {0, 1, 2},
	{3}, {0, 3}, {1, 3}, {0, 1, 3}, {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3},
}

// Largest returns the largest magnitude in x, or NaN if there is one. It is
// several times as fast as floats.Norm (BenchmarkAgainstGonum).
func Largest(x []float64) float64 {
	most := uint64(0) // magnitudes order as their bits do, and integers need no branch
	for _, a := range x {
		most = max(most, math.Float64bits(a)<<1)
	}
	return math.Float64frombits(most >> 1)
}
