// Package lattice finds short whole combinations of vectors, by the reduction of
// Lenstra, Lenstra and Lovász in floating point.
package lattice

import (
	"math"
	"slices"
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
// The basis is nil if the reduction failed.
func Reduce(gram [][]float64) (basis []Vector, steps int64) {
	n := len(gram)
	r := reducer{mu: make([][]float64, n), height: make([]float64, n), coefs: make([][]int64, n)}
	for i := range gram {
		r.mu[i], r.coefs[i] = make([]float64, n), make([]int64, n)
		r.coefs[i][i], r.mu[i][i] = 1, 1
		for j := range i + 1 {
			x := gram[i][j]
			for k := range j {
				x -= r.mu[i][k] * r.mu[j][k] * r.height[k]
			}
			if j < i {
				r.mu[i][j] = x / r.height[j]
			} else if r.height[i] = x; !(x > 0) {
				return nil, int64(n * n * n)
			}
		}
	}
	for k := 1; k < n; {
		if steps += int64(4 * n); steps > int64(400*n*n*n) || !r.shorten(k) {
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

// shorten takes whole multiples of the earlier vectors off vector k.
func (r *reducer) shorten(k int) bool {
	for j := k - 1; j >= 0; j-- {
		q := math.Round(r.mu[k][j])
		if q == 0 {
			continue
		}
		for i := range j + 1 {
			r.mu[k][i] -= q * r.mu[j][i]
		}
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
	r.height[k], r.height[k-1] = r.height[k]*r.height[k-1]/height, height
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
