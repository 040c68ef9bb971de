// Package lattice finds short whole combinations of vectors, by the reduction of
// Lenstra, Lenstra and Lovász in floating point.
package lattice

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	lapack "gonum.org/v1/gonum/lapack/gonum"
)

// Vector is a whole combination of the given vectors, with its squared length.
type Vector struct {
	Coefs []int64
	Norm  float64
}

// maxCoef ends a reduction that rounding errors have led astray.
const maxCoef = 1 << 20

// Reduce returns a basis of short combinations, given the positive definite
// matrix of the vectors' inner products, and the arithmetic steps that it took.
// Only the lower triangle is read. The basis is nil if the reduction failed.
func Reduce(gram [][]float64) (basis []Vector, steps int64) {
	n := len(gram)
	r, ok := orthogonalize(gram)
	if !ok {
		return nil, int64(n * n * n)
	}
	for k := 1; k < n; {
		steps += int64(4 * n)
		if steps > int64(400*n*n*n) {
			return nil, steps
		}
		ok = r.shorten(k)
		if !ok {
			return nil, steps
		}
		if mu := r.mu[k][k-1]; r.height[k] < (0.9-mu*mu)*r.height[k-1] {
			r.swap(k)
			k = max(k-1, 1)
		} else {
			k++
		}
	}
	for i, coefs := range r.coefs {
		v := Vector{Coefs: coefs}
		for j := range i + 1 {
			v.Norm += r.mu[i][j] * r.mu[i][j] * r.height[j]
		}
		basis = append(basis, v)
	}
	return basis, steps + int64(n*n*n)
}

// reducer holds a basis and its Gram-Schmidt form: vector i is Σ mu[i][j] times
// orthogonal vectors of squared lengths height[j].
type reducer struct {
	coefs  [][]int64
	mu     [][]float64
	height []float64
}

// orthogonalize starts from the given vectors. The Cholesky factor L of their
// inner products is their Gram-Schmidt form: mu[i][j] = L[i][j] / L[j][j], and
// height[j] = L[j][j]². It reports false unless gram is positive definite.
func orthogonalize(gram [][]float64) (reducer, bool) {
	n := len(gram)
	r := reducer{mu: make([][]float64, n), height: make([]float64, n), coefs: make([][]int64, n)}
	factor := make([]float64, n*n)
	for i, row := range gram {
		r.mu[i] = factor[i*n:][:n]
		r.coefs[i] = make([]int64, n)
		r.coefs[i][i] = 1
		copy(r.mu[i], row[:i+1])
	}
	// The unblocked routine, since the blocked one may start goroutines.
	if !(lapack.Implementation{}).Dpotf2(blas.Lower, n, factor, max(n, 1)) {
		return r, false
	}
	for j := range n {
		diagonal := r.mu[j][j]
		r.height[j] = diagonal * diagonal
		for _, row := range r.mu[j:] {
			row[j] /= diagonal
		}
	}
	return r, true
}

// shorten takes whole multiples of the earlier vectors off vector k.
func (r *reducer) shorten(k int) bool {
	for j := k - 1; j >= 0; j-- {
		q := math.Round(r.mu[k][j])
		if q == 0 {
			continue
		}
		floats.AddScaled(r.mu[k][:j+1], -q, r.mu[j][:j+1])
		for i, c := range r.coefs[j] {
			r.coefs[k][i] -= int64(q) * c
		}
		if !(math.Abs(q) < maxCoef) || slices.Max(r.coefs[k]) > maxCoef || slices.Min(r.coefs[k]) < -maxCoef {
			return false
		}
	}
	return true
}

func (r *reducer) swap(k int) {
	mu := r.mu[k][k-1]
	height := r.height[k] + mu*mu*r.height[k-1]
	r.mu[k][k-1] = mu * r.height[k-1] / height
	r.height[k] = r.height[k] * r.height[k-1] / height
	r.height[k-1] = height
	r.coefs[k], r.coefs[k-1] = r.coefs[k-1], r.coefs[k]
	for j := range k - 1 {
		r.mu[k][j], r.mu[k-1][j] = r.mu[k-1][j], r.mu[k][j]
	}
	for _, row := range r.mu[k+1:] {
		old := row[k]
		row[k] = row[k-1] - mu*old
		row[k-1] = old + r.mu[k][k-1]*row[k]
	}
}
