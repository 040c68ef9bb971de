package lu

import (
	"math"

	"example.com/cutplan/lp/internal/vec"
)

// Inverse is the inverse of a basis, written out in full by columns. For a small
// or a dense basis it beats the factors: a row is there to read, a sparse column
// costs a few sums, and one vectorised pass makes both the update and the product
// that steepest-edge pricing needs.
type Inverse struct {
	// Work counts effort, in about nanoseconds.
	Work int64

	size, width int       // width is size rounded up to whole vectors
	stride      int       // from one column to the next
	values      []float64 // a column of zeros follows the last
	x, sum      []float64 // of length width
	progress

	// Between Begin and End, spare holds the listed columns as they were.
	recording bool
	before    progress
	kept      []bool
	list      []int32
	spare     []float64
}

type progress struct {
	updates   int
	backwards bool // passes alternate, to start where the cache is warm
}

// PassWork returns the work of one update of a full inverse with n rows.
func PassWork(n int) int64 { return int64(n) * lineWork(n) }

// lineWork is the work of updating one column, which grows once the inverse
// leaves the second-level cache.
func lineWork(n int) int64 { return int64(3 + n/10 + max(0, n-350)/10) }

func (m *Inverse) column(i int32) []float64 { return m.values[int(i)*m.stride:][:m.width] }

func (m *Inverse) reset(n int) {
	// An odd number of cache lines spreads a row over all cache sets.
	m.stride = (n+spareRows)&^7 | 8
	m.values = vec.Zeros(m.values, (n+1)*m.stride)
	m.resize(n)
}

// spareRows is about how often an inverse can be extended.
const spareRows = 24

func (m *Inverse) resize(n int) {
	m.size, m.width = n, (n+3)&^3
	m.values = vec.Resize(m.values, (n+1)*m.stride)
	clear(m.values[n*m.stride:])
	m.x, m.sum = vec.Zeros(m.x, m.width), vec.Zeros(m.sum, m.width)
}

// Extend adds a last row to the basis, given by position, and a last column that
// is -1 in that row alone. It reports false if there is no room.
func (m *Inverse) Extend(row []Nonzero) bool {
	n := m.size
	if n == m.stride {
		return false
	}
	m.resize(n + 1)
	for i := range int32(n) {
		column := m.column(i)
		column[n] = Dot(row, column)
	}
	m.column(int32(n))[n] = -1
	m.Work += int64(n * (3 + len(row)))
	return true
}

// Remove takes row i out of the basis, with the unit column for it at position p.
// Later rows move up, and the last position moves to p.
func (m *Inverse) Remove(p, i int32) {
	n := m.size - 1
	copy(m.values[int(i)*m.stride:], m.values[int(i+1)*m.stride:])
	for k := range int32(n) {
		column := m.column(k)
		column[p] = column[n]
		column[n] = 0
	}
	m.resize(n)
	m.Work += int64(3*n) + int64(n-int(i))*lineWork(n)
}

// lines names the first four columns of a list, or as many as there are, with
// their entries in times as multipliers.
func (m *Inverse) lines(l *vec.Lines, list []int32, times []float64) {
	for r := range l.Offset {
		l.Offset[r], l.Times[r] = m.size*m.stride, 0
		if r < len(list) {
			l.Offset[r], l.Times[r] = int(list[r])*m.stride, times[list[r]]
		}
	}
}

// combine adds a multiple of the inverse times a sparse line to sum.
func (m *Inverse) combine(sum []float64, scale float64, line []Nonzero) {
	var l vec.Lines
	for ; len(line) > 1; line = line[min(4, len(line)):] {
		for r := range l.Offset {
			l.Offset[r], l.Times[r] = m.size*m.stride, 0
			if r < len(line) {
				l.Offset[r], l.Times[r] = int(line[r].Index)*m.stride, scale*line[r].Value
			}
		}
		l.Sum(m.values, sum)
		m.Work += 2 * lineWork(m.size)
	}
	if len(line) == 1 {
		vec.Axpy(sum, scale*line[0].Value, m.column(line[0].Index))
		m.Work += lineWork(m.size)
	}
}

// Build makes m the inverse of a basis that was just factorised, by a transposed
// solve for all unit vectors at once.
func (m *Inverse) Build(f *Factor) {
	m.reset(f.size)
	m.updates = 0
	for _, p := range f.upper.order {
		scale := f.upper.inverse[p]
		m.column(p)[p] = scale
		m.combine(m.column(p), -scale, f.upper.columns[p])
	}
	m.applyBlock(&f.block)
	for k := m.size - 1; k >= 0; k-- {
		p := f.lower.order[k]
		m.combine(m.column(p), -1, f.lower.columns[p])
	}
	m.Work += PassWork(m.size)
}

func (m *Inverse) applyBlock(b *block) {
	if len(b.rows) == 0 {
		return
	}
	m.spare = vec.Zeros(m.spare, len(b.rows)*m.width)
	for c := range b.pivots {
		b.sparse = b.sparse[:0]
		for k, x := range b.line(c) {
			if math.Abs(x) > tiny {
				b.sparse = append(b.sparse, Nonzero{Index: b.rows[k], Value: x})
			}
		}
		m.combine(m.spare[c*m.width:][:m.width], 1, b.sparse)
	}
	for c, p := range b.pivots {
		copy(m.column(p), m.spare[c*m.width:])
	}
}

// Updates returns the number of updates since Build.
func (m *Inverse) Updates() int { return m.updates }

// Row sets v to row p.
func (m *Inverse) Row(p int32, v *Vector) {
	v.size(m.size)
	at, values, stride := int(p), m.values, m.stride
	for i := range v.Value {
		v.Value[i] = values[at]
		at += stride
	}
	v.Reindex()
	m.Work += int64(10 + m.size)
}

// Norms stores the squared norm of each row.
func (m *Inverse) Norms(norms []float64) {
	clear(m.sum)
	for i := range int32(m.size) {
		vec.AddSquares(m.sum, m.column(i))
	}
	copy(norms, m.sum)
	m.Work += PassWork(m.size)
}

// deliver sets v to the sum.
func (m *Inverse) deliver(v *Vector) {
	v.size(m.size)
	copy(v.Value, m.sum)
	v.Reindex()
	m.Work += int64(20 + m.size/3)
}

// Column sets v to the inverse times a sparse column.
func (m *Inverse) Column(line []Nonzero, v *Vector) {
	clear(m.sum)
	m.combine(m.sum, 1, line)
	m.deliver(v)
}

// Solve replaces v with the inverse times v.
func (m *Inverse) Solve(v *Vector) {
	clear(m.sum)
	var l vec.Lines
	for k := 0; k < len(v.Index); k += 4 {
		m.lines(&l, v.Index[k:], v.Value)
		l.Sum(m.values, m.sum)
	}
	m.Work += int64(len(v.Index)) * lineWork(m.size) * 2 / 3
	m.deliver(v)
}

// SolveTransposed replaces v with v times the inverse.
func (m *Inverse) SolveTransposed(v *Vector) {
	copy(m.x, v.Value)
	var l vec.Lines
	for i := 0; i < m.size; i += 4 {
		for r := range l.Offset {
			l.Offset[r] = min(i+r, m.size) * m.stride
		}
		l.Dots(m.values, m.x, (*[4]float64)(m.sum[i:]))
	}
	m.Work += PassWork(m.size) * 2 / 3
	m.deliver(v)
}

// prepare sets x so that a pivot at position p takes row[i]·x from column i.
func (m *Inverse) prepare(p int32, column *Vector) {
	scale := 1 / column.Value[p]
	clear(m.x)
	vec.Axpy(m.x[:m.size], scale, column.Value)
	m.x[p] = 1 - scale
	m.backwards = !m.backwards
	m.updates++
}

// fourth returns where the k-th group of four begins in a pass over n columns.
func (m *Inverse) fourth(k, n int) int {
	if m.backwards {
		return (n-1)&^3 - k
	}
	return k
}

// UpdateWithRow puts a column, given solved, at position p, whose row of the
// inverse is given too. It sets product to the old inverse times that row.
func (m *Inverse) UpdateWithRow(p int32, column, row, product *Vector) {
	m.prepare(p, column)
	clear(m.sum)
	if m.recording {
		m.keep(row.Index)
	}
	var l vec.Lines
	for k, n := 0, len(row.Index); k < n; k += 4 {
		m.lines(&l, row.Index[m.fourth(k, n):], row.Value)
		l.SumAndSubtract(m.values, m.x, m.sum)
	}
	m.Work += int64(len(row.Index)+4) * lineWork(m.size)
	m.deliver(product)
}

// UpdateWithColumn is UpdateWithRow, but sets product to the column times the old
// inverse.
func (m *Inverse) UpdateWithColumn(p int32, column, row, product *Vector) {
	m.prepare(p, column)
	var l vec.Lines
	for k := 0; k < m.size; k += 4 {
		first, changes := m.fourth(k, m.size), false
		for r := range l.Offset {
			l.Offset[r], l.Times[r] = m.size*m.stride, 0
			if i := first + r; i < m.size {
				l.Offset[r], l.Times[r] = i*m.stride, row.Value[i]
				changes = changes || row.Value[i] != 0
			}
		}
		if dots := (*[4]float64)(m.sum[first:]); changes {
			l.DotsAndSubtract(m.values, m.x, dots)
		} else {
			l.Dots(m.values, m.x, dots)
		}
	}
	// The column is pivot·x plus a unit vector.
	product.size(m.size)
	copy(product.Value, row.Value)
	vec.Axpy(product.Value, column.Value[p], m.sum)
	product.Reindex()
	m.Work += int64(2*m.size+len(row.Index)+12) * lineWork(m.size) / 3
}

// Begin starts to record the changes by UpdateWithRow.
func (m *Inverse) Begin() {
	m.recording, m.list = true, m.list[:0]
	m.kept, m.spare = vec.Zeros(m.kept, m.size), vec.Resize(m.spare, m.size*m.width)
	m.before = m.progress
}

func (m *Inverse) keep(columns []int32) {
	for _, i := range columns {
		if !m.kept[i] {
			copy(m.spare[len(m.list)*m.width:], m.column(i))
			m.kept[i], m.list = true, append(m.list, i)
		}
	}
}

// End undoes the changes since Begin.
func (m *Inverse) End() {
	for k, i := range m.list {
		copy(m.column(i), m.spare[k*m.width:])
	}
	m.recording, m.progress = false, m.before
	m.Work += 2 * int64(len(m.list)) * lineWork(m.size)
}
