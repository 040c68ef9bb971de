// Package lu factorises a simplex basis, solves with it and updates it.
//
// A [Factor] holds the basis as B = L·D·R⁻¹·U·E. L and U are sparse triangles from Markowitz
// elimination, D is the block that was left when elimination filled in, held as
// a dense inverse, R is the row transformations of the Forrest–Tomlin updates,
// and E is the updates in product form. An [Inverse] holds B⁻¹ in full.
//
// Each column takes the number of its pivot row as its position, so
// one numbering serves rows and columns alike.
package lu

import (
	"math"
	"math/bits"

	"example.com/cutplan/lp/internal/vec"
)

// Factor is a factorised basis. The zero value is ready for Factorize.
type Factor struct {
	// Work counts effort, in about nanoseconds.
	Work int64

	size         int
	lower, upper triangle
	block        block
	rowEtas      etaFile
	products     products
	trial        trial
	spike        []Nonzero // the entering column before the solve with U
	scratch      Vector
	pending      []uint64 // by rank, the pivots that a sparse sweep has yet to visit
	active       active

	entries   int64 // in L and U as factorised
	updates   int
	buildWork int64 // what the factorisation cost
	extraWork int64 // what the updates have added to the solves since
	growth    int   // entries added by updates
}

// triangle is a permuted triangular matrix, stored both ways without its
// diagonal.
type triangle struct {
	columns, rows   [][]Nonzero
	inverse         []float64 // of the diagonal
	order           []int32   // the pivots by rank; -1 where one has moved to the end
	rank            []int32
	rising, falling stream
}

func (t *triangle) reset(n int) {
	t.columns, t.rows = emptyLines(t.columns, n), emptyLines(t.rows, n)
	t.inverse, t.rank = vec.Resize(t.inverse, n), vec.Resize(t.rank, n)
	t.order = t.order[:0]
	t.rising.ready, t.falling.ready = false, false
}

func (t *triangle) push(p int32, diagonal float64) {
	t.rank[p] = int32(len(t.order))
	t.order = append(t.order, p)
	t.inverse[p] = 1 / diagonal
}

// emptyLines returns n empty lines. New ones share one allocation until they grow.
func emptyLines[T any](lines [][]T, n int) [][]T {
	const room = 8
	lines = vec.Resize(lines, n)
	var shared []T
	for i := range lines {
		if lines[i] == nil {
			if len(shared) == 0 {
				shared = make([]T, room*(n-i))
			}
			lines[i], shared = shared[:0:room], shared[room:]
		}
		lines[i] = lines[i][:0]
	}
	return lines
}

// Solve replaces v with B⁻¹v.
func (f *Factor) Solve(v *Vector) {
	f.solveLower(v)
	f.solveUpper(v)
}

// SolveEntering is Solve for the column that the next Update brings in.
func (f *Factor) SolveEntering(v *Vector) {
	f.solveLower(v)
	f.spike = f.spike[:0]
	for _, i := range v.Index {
		if x := v.Value[i]; math.Abs(x) > tiny {
			f.spike = append(f.spike, Nonzero{Index: i, Value: x})
		}
	}
	f.solveUpper(v)
}

func (f *Factor) solveLower(v *Vector) {
	f.sweep(&f.lower, f.lower.columns, v, true)
	f.Work += f.block.solve(v)
	f.Work += f.rowEtas.gather(v)
}

func (f *Factor) solveUpper(v *Vector) {
	f.sweep(&f.upper, f.upper.columns, v, false)
	f.products.solve(v)
	f.wear(v, 0.3)
}

// SolveTransposed replaces v with B⁻ᵀv.
func (f *Factor) SolveTransposed(v *Vector) {
	f.products.solveTransposed(v)
	f.sweep(&f.upper, f.upper.rows, v, true)
	f.Work += f.rowEtas.scatter(v)
	f.Work += f.block.solveTransposed(v)
	f.sweep(&f.lower, f.lower.rows, v, false)
	f.wear(v, 0)
}

// wear counts what the updates added to a solve, which met at least the given
// share of their entries.
func (f *Factor) wear(v *Vector, share float64) {
	v.recordDensity()
	f.Work += f.products.work()
	f.extraWork += f.products.work() + int64(float64(f.growth)*min(1, share+v.density))
}

// sweep substitutes through one triangle, by rising or falling rank.
func (f *Factor) sweep(t *triangle, lines [][]Nonzero, v *Vector, rising bool) {
	if untouched := len(f.upper.order) == f.size; untouched && v.density > streamDensity {
		f.sweepStream(t, lines, v, rising)
		return
	}
	if v.sparse() {
		f.sweepSparse(t, lines, v, rising)
		return
	}
	x, index, entries := v.Value, v.Index[:0], 0
	k, step := len(t.order)-1, -1
	if rising {
		k, step = 0, 1
	}
	for order := t.order; uint(k) < uint(len(order)); k += step {
		p := order[k]
		if p < 0 {
			continue
		}
		a := x[p]
		if math.Abs(a) <= tiny {
			x[p] = 0
			continue
		}
		a *= t.inverse[p]
		x[p] = a
		index = append(index, p)
		entries += len(lines[p])
		for _, e := range lines[p] {
			x[e.Index] -= a * e.Value
		}
	}
	v.Index = index
	f.Work += int64(len(t.order) + 5*len(index) + entries)
}

// sweepSparse visits only the pivots that are reached. A bit set over the ranks
// yields them in order, for less than a depth-first search would cost.
func (f *Factor) sweepSparse(t *triangle, lines [][]Nonzero, v *Vector, rising bool) {
	// Counting falling ranks from the top makes both directions one loop.
	flip, offset := int32(0), int32(0)
	if !rising {
		flip, offset = -1, int32(len(t.order))
	}
	pending, rank := f.pending[:len(t.order)/64+1], t.rank
	for _, i := range v.Index {
		r := uint32(rank[i] ^ flip + offset)
		pending[r/64] |= 1 << (r % 64)
	}
	x, index, entries := v.Value, v.Index[:0], 0
	for w := range pending {
		for pending[w] != 0 {
			r := int32(64*w + bits.TrailingZeros64(pending[w]))
			pending[w] &= pending[w] - 1
			p := t.order[(r-offset)^flip]
			a := x[p]
			if math.Abs(a) <= tiny {
				x[p] = 0
				continue
			}
			a *= t.inverse[p]
			x[p] = a
			index = append(index, p)
			entries += len(lines[p])
			for _, e := range lines[p] {
				x[e.Index] -= a * e.Value
				r := uint32(rank[e.Index] ^ flip + offset)
				pending[r/64] |= 1 << (r % 64)
			}
		}
	}
	v.Index = index
	f.Work += int64(20 + len(pending) + 10*len(index) + 2*entries)
}
