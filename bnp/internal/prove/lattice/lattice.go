// Package lattice finds short whole combinations of vectors, by the reduction of
// Lenstra, Lenstra and Lovász in floating point.
package lattice

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Vector is a whole combination of the given vectors, with its squared length.
type Vector struct {
	Coefs []float64
	Norm  float64
}

// maxCoef ends a reduction that rounding errors have led astray.
const maxCoef = 1 << 20

// lovasz is how much shorter a swap must make an orthogonal vector, in squared length.
const lovasz = 0.9

// Reducer holds a basis and its Gram-Schmidt form: vector i is Σ mu[i][j] times orthogonal
// vectors of squared lengths height[j]. The zero value is ready, and keeps its memory for the next use.
type Reducer struct {
	coefs  [][]float64 // whole numbers
	mu     [][]float64
	height []float64
	cells  []float64
	basis  []Vector
	steps  int64
}

// Reduce returns a basis of short combinations, given the positive definite matrix of the
// vectors' inner products, and the arithmetic steps that it took. Only the lower triangle is
// read. The basis is nil if the reduction failed, and is valid until the next call.
func (r *Reducer) Reduce(gram [][]float64) (basis []Vector, steps int64) {
	n := len(gram)
	r.steps = int64(n * n * n / 6)
	if !r.orthogonalize(gram) {
		return nil, r.steps
	}
	for k := 1; k < n; {
		if r.steps > int64(400*n*n*n) {
			return nil, r.steps
		}
		r.shorten(k, k-1)
		if mu := r.mu[k][k-1]; r.height[k] < (lovasz-mu*mu)*r.height[k-1] {
			r.swap(k)
			k = max(k-1, 1)
			continue
		}
		for j := k - 2; j >= 0; j-- {
			r.shorten(k, j)
		}
		r.steps += int64(k)
		k++
	}
	r.basis = r.basis[:0]
	for i, coefs := range r.coefs {
		if !(floats.Norm(coefs, 1) < maxCoef) {
			return nil, r.steps
		}
		v := Vector{Coefs: coefs}
		for j, mu := range r.mu[i][:i+1] {
			v.Norm += mu * mu * r.height[j]
		}
		r.basis = append(r.basis, v)
	}
	return r.basis, r.steps + int64(n*n)
}

// orthogonalize starts from the given vectors, the shortest first, which spares many swaps.
// It reports false unless gram is positive definite.
func (r *Reducer) orthogonalize(gram [][]float64) bool {
	n := len(gram)
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(gram[a][a], gram[b][b]), a-b) })
	r.cells = slices.Grow(r.cells[:0], 2*n*n+2*n)[:2*n*n+2*n]
	clear(r.cells)
	r.mu, r.coefs = r.mu[:0], r.coefs[:0]
	r.height = r.cells[2*n*n:][:n]
	scaled := r.cells[2*n*n+n:] // the row of mu that is being made, times the heights
	for i, given := range order {
		mu, coefs := r.cells[2*i*n:][:n], r.cells[(2*i+1)*n:][:n]
		r.mu, r.coefs = append(r.mu, mu), append(r.coefs, coefs)
		coefs[given] = 1
		for j, other := range order[:i] {
			scaled[j] = gram[max(given, other)][min(given, other)] - floats.Dot(scaled[:j], r.mu[j][:j])
			mu[j] = scaled[j] / r.height[j]
		}
		r.height[i] = gram[given][given] - floats.Dot(scaled[:i], mu[:i])
		mu[i] = 1
		if !(r.height[i] > 0) || math.IsInf(r.height[i], 0) {
			return false
		}
	}
	return n > 0
}

// shorten takes a whole multiple of vector j off the later vector k.
func (r *Reducer) shorten(k, j int) {
	mu := r.mu[k][j]
	if math.Abs(mu) <= 0.51 {
		return
	}
	q := math.RoundToEven(mu)
	floats.AddScaled(r.mu[k][:j+1], -q, r.mu[j][:j+1])
	floats.AddScaled(r.coefs[k], -q, r.coefs[j])
	r.steps += int64(10 + (j+len(r.coefs))/4)
}

// swap exchanges vectors k−1 and k.
func (r *Reducer) swap(k int) {
	mu := r.mu[k][k-1]
	height := r.height[k] + mu*mu*r.height[k-1]
	swapped := mu * r.height[k-1] / height
	r.height[k] *= r.height[k-1] / height
	r.height[k-1] = height
	r.coefs[k], r.coefs[k-1] = r.coefs[k-1], r.coefs[k]
	r.mu[k], r.mu[k-1] = r.mu[k-1], r.mu[k]
	r.mu[k-1][k-1] = 1
	r.mu[k][k-1], r.mu[k][k] = swapped, 1
	for _, row := range r.mu[k+1:] {
		old := row[k]
		row[k] = row[k-1] - mu*old
		row[k-1] = old + swapped*row[k]
	}
	r.steps += int64(15 + 2*(len(r.mu)-k))
}
