package lu

import (
	"math"

	"example.com/cutplan/lp/internal/vec"
)

const (
	// maxUpdates bounds the rounding error that updates can gather.
	maxUpdates = 400
	// productDensity is the density of the solved columns from which updates take
	// product form.
	productDensity = 0.12
)

// Update puts the column last given to SolveEntering, and given here as solved, at
// position p. It reports false if accuracy was lost, and the basis must then be
// factorised anew.
func (f *Factor) Update(p int32, column *Vector) bool {
	f.updates++
	if f.trial.active || len(f.products.etas) > 0 || column.density > productDensity {
		f.products.push(p, column)
		f.Work += int64(20 + min(4*len(column.Index), f.size/2))
		return true
	}
	return f.replaceColumn(p, column.Value[p])
}

// replaceColumn is the update of Forrest and Tomlin: the spike replaces column p
// of U and moves to the end, and a row transformation clears row p.
func (f *Factor) replaceColumn(p int32, pivot float64) bool {
	u, eta := &f.upper, &f.scratch
	eta.Reset(f.size)
	eta.AddLine(1, u.rows[p])
	f.sweepSparse(u, u.rows, eta, true)
	f.rowEtas.push(p, eta)

	for _, e := range u.rows[p] {
		u.columns[e.Index] = f.without(u.columns[e.Index], p)
	}
	for _, e := range u.columns[p] {
		u.rows[e.Index] = f.without(u.rows[e.Index], p)
	}
	f.growth += len(f.spike) + len(eta.Index) - len(u.rows[p]) - len(u.columns[p]) + 2
	f.growth = max(f.growth, 0)
	u.rows[p], u.columns[p] = u.rows[p][:0], u.columns[p][:0]

	diagonal := 0.0
	for _, e := range f.spike {
		if e.Index == p {
			diagonal += e.Value
			continue
		}
		diagonal -= e.Value * eta.Value[e.Index]
		u.columns[p] = append(u.columns[p], e)
		u.rows[e.Index] = append(u.rows[e.Index], Nonzero{Index: p, Value: e.Value})
	}
	// The determinant changes by the pivot, which gives the diagonal a second way.
	expected := pivot / u.inverse[p]
	u.order[u.rank[p]] = -1
	u.push(p, diagonal)
	if words := len(u.order)/64 + 1; words > len(f.pending) {
		f.pending = vec.Zeros(f.pending, words)
	}
	f.Work += int64(50 + 5*len(f.spike))
	return math.Abs(diagonal-expected) <= 1e-8*math.Abs(expected)
}

// BuildWork returns what the factorisation cost.
func (f *Factor) BuildWork() int64 { return f.buildWork }

// SolveWork estimates the work of a solve with a full vector, before any update.
func (f *Factor) SolveWork() int64 {
	n := int64(len(f.block.rows))
	return 6*int64(f.size) + f.entries + n*n/10
}

// Updates returns the number of updates since the factorisation.
func (f *Factor) Updates() int { return f.updates }

// Worn reports whether a new factorisation would pay. The mean cost of an
// iteration is least once the updates have cost as much as the factorisation.
func (f *Factor) Worn() bool {
	return f.updates >= maxUpdates || f.extraWork > 2*f.buildWork
}

// without removes the entry with the given index from a line.
func (f *Factor) without(line []Nonzero, index int32) []Nonzero {
	last := len(line) - 1
	k := last
	for line[k].Index != index {
		k--
	}
	f.Work += int64(8 + (last-k)/2)
	line[k] = line[last]
	return line[:last]
}

// etaFile is a sequence of elementary transformations, each a pivot and a line.
type etaFile struct {
	etas    []eta
	entries []Nonzero
}

type eta struct {
	pivot      int32
	start, end int
}

func (t *etaFile) reset() { t.etas, t.entries = t.etas[:0], t.entries[:0] }

func (t *etaFile) push(p int32, v *Vector) {
	if len(v.Index) == 0 {
		return
	}
	start := len(t.entries)
	for _, i := range v.Index {
		t.entries = append(t.entries, Nonzero{Index: i, Value: v.Value[i]})
	}
	t.etas = append(t.etas, eta{p, start, len(t.entries)})
}

// gather subtracts each line's product with v from its pivot entry, oldest
// first, and returns the work done.
func (t *etaFile) gather(v *Vector) int64 {
	for _, e := range t.etas {
		if sum := Dot(t.entries[e.start:e.end], v.Value); sum != 0 {
			v.Add(e.pivot, -sum)
		}
	}
	return int64(4*len(t.etas) + len(t.entries)*2/3)
}

// scatter is the transpose of gather.
func (t *etaFile) scatter(v *Vector) int64 {
	work := len(t.etas)
	for k := len(t.etas) - 1; k >= 0; k-- {
		e := t.etas[k]
		if a := v.Value[e.pivot]; math.Abs(a) > tiny {
			v.AddLine(-a, t.entries[e.start:e.end])
			work += 5 + 2*(e.end-e.start)
		}
	}
	return int64(work)
}
