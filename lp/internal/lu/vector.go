package lu

import (
	"example.com/cutplan/lp/internal/vec"
)

// tiny is the size below which a computed entry is taken for a rounded zero.
const tiny = 1e-14

// Nonzero is one entry of a sparse line.
type Nonzero struct {
	Index int32
	// Link is for the owner of the line; this package ignores it.
	Link  int32
	Value float64
}

// Vector is a full array of values with a list of where it may be nonzero.
type Vector struct {
	Value []float64
	Index []int32
	// density is a running mean of the share of nonzeros after a solve. Each
	// vector has one use, so this predicts the next solve.
	density float64
}

// Reset makes v the zero vector of length n.
func (v *Vector) Reset(n int) {
	if len(v.Value) != n || 8*len(v.Index) > n {
		v.Value = vec.Zeros(v.Value, n)
		v.Index = vec.Resize(v.Index, n)
	} else {
		for _, i := range v.Index {
			v.Value[i] = 0
		}
	}
	v.Index = v.Index[:0]
}

// size gives v the length n, for a caller that sets all values and reindexes.
func (v *Vector) size(n int) {
	if len(v.Value) != n {
		v.Reset(n)
	}
}

// Add adds x to entry i.
func (v *Vector) Add(i int32, x float64) {
	old := v.Value[i]
	if old == 0 {
		v.Index = append(v.Index, i)
	}
	if x += old; x == 0 {
		x = 1e-100 // stays listed exactly once
	}
	v.Value[i] = x
}

// AddLine adds a multiple of a sparse line.
func (v *Vector) AddLine(a float64, line []Nonzero) {
	for _, e := range line {
		v.Add(e.Index, a*e.Value)
	}
}

// Set makes v a copy of w.
func (v *Vector) Set(w *Vector) {
	v.Reset(len(w.Value))
	v.Index = append(v.Index, w.Index...)
	if w.Full() {
		copy(v.Value, w.Value)
		return
	}
	for _, i := range w.Index {
		v.Value[i] = w.Value[i]
	}
}

// Reindex rebuilds the list from the values, and drops the tiny ones.
func (v *Vector) Reindex() { v.Index = vec.Support(v.Value, v.Index, tiny) }

// SquaredNorm returns v·v.
func (v *Vector) SquaredNorm() float64 {
	if v.Full() {
		return vec.Dot(v.Value, v.Value)
	}
	sum := 0.0
	for _, i := range v.Index {
		sum += v.Value[i] * v.Value[i]
	}
	return sum
}

// AddTo adds a·v to y.
func (v *Vector) AddTo(y []float64, a float64) {
	if v.Full() {
		vec.Axpy(y, a, v.Value)
		return
	}
	for _, i := range v.Index {
		y[i] += a * v.Value[i]
	}
}

// Full reports whether a pass over all values beats one over the list.
func (v *Vector) Full() bool { return 8*len(v.Index) > len(v.Value) }

func (v *Vector) sparse() bool {
	return v.density < 0.2 && 5*len(v.Index) < len(v.Value)
}

func (v *Vector) recordDensity() {
	v.density += 0.1 * (float64(len(v.Index))/float64(len(v.Value)+1) - v.density)
}

// Dot returns the product of a sparse line and a full array.
func Dot(line []Nonzero, x []float64) float64 {
	sum := 0.0
	for _, e := range line {
		sum += e.Value * x[e.Index]
	}
	return sum
}

// put sets entry i to x.
func (v *Vector) put(i int32, x float64) {
	if v.Value[i] == 0 {
		v.Index = append(v.Index, i)
	}
	if x == 0 {
		x = 1e-100
	}
	v.Value[i] = x
}
