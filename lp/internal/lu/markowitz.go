package lu

import (
	"math"

	"example.com/cutplan/lp/internal/vec"
)

const (
	// threshold is the least share of its column's largest entry that a pivot has.
	threshold = 0.1
	// singular is the size below which an entry is never a pivot.
	singular = 1e-10
	// searchLines is how many lines the Markowitz search compares.
	searchLines = 4
	// The remainder goes to the dense block once it has blockRows rows and one
	// entry in blockSparsity is nonzero.
	blockRows     = 16
	blockSparsity = 4
	// pollWork is the work between two calls of the stop function.
	pollWork = 1 << 19
)

// active is the part of the matrix that is not yet eliminated.
type active struct {
	columns            [][]Nonzero
	rows               [][]int32 // the columns with an entry in each row
	byColumn, byRow    buckets
	position           []int32     // of each column, or -1 while it has no pivot
	above              [][]Nonzero // each column's entries in pivoted rows
	multiplier         []float64   // the pivot column, by row
	seen               []bool
	entries, remaining int
}

// Factorize factorises a matrix with n rows, and returns each column's
// position. A column that depends on the others, or is one too many, gets -1.
// The factor can be used only if exactly n columns are given and all get a
// position. It gives up if stop, which is called now and then, says so.
func (f *Factor) Factorize(n int, columns [][]Nonzero, stop func() bool) (positions []int32, ok bool) {
	start, a := f.Work, &f.active
	f.size, f.updates, f.extraWork, f.growth, f.entries = n, 0, 0, 0, 0
	f.lower.reset(n)
	f.upper.reset(n)
	f.rowEtas.reset()
	f.products.truncate(mark{})
	f.block.rows = f.block.rows[:0]
	f.pending = vec.Zeros(f.pending, n/64+1)
	f.load(columns)
	for poll := f.Work + pollWork; a.remaining > 0; {
		if f.Work > poll {
			if poll = f.Work + pollWork; stop() {
				return nil, false
			}
		}
		if a.filled() {
			if !f.eliminateBlock(stop) {
				return nil, false
			}
			break
		}
		row, column := f.choosePivot()
		if column < 0 {
			break
		}
		f.eliminate(row, column)
	}
	f.finish()
	f.buildWork = f.Work - start
	return a.position, true
}

func (a *active) filled() bool {
	n := int64(a.remaining)
	return n >= blockRows && blockSparsity*int64(a.entries) > n*n &&
		a.byColumn.first[1] < 0 && a.byRow.first[1] < 0
}

// load copies the columns in. Those with one entry, the slacks above all, are
// pivoted on the way.
func (f *Factor) load(columns [][]Nonzero) {
	a, n, k := &f.active, f.size, len(columns)
	a.columns, a.above, a.rows = emptyLines(a.columns, k), emptyLines(a.above, k), emptyLines(a.rows, n)
	a.position = vec.Resize(a.position, k)
	a.multiplier, a.seen = vec.Zeros(a.multiplier, n), vec.Zeros(a.seen, n)
	a.byColumn.reset(k, max(n, k))
	a.byRow.reset(n, max(n, k))
	a.entries, a.remaining = 0, n
	for c, line := range columns {
		a.position[c] = -1
		if len(line) == 1 && !a.seen[line[0].Index] && math.Abs(line[0].Value) > singular {
			a.seen[line[0].Index] = true
			f.place(line[0].Index, int32(c), line[0].Value)
		}
	}
	for c, line := range columns {
		if a.position[c] >= 0 {
			continue
		}
		for _, e := range line {
			if a.seen[e.Index] {
				a.above[c] = append(a.above[c], e)
				continue
			}
			a.columns[c] = append(a.columns[c], e)
			a.rows[e.Index] = append(a.rows[e.Index], int32(c))
		}
		a.entries += len(a.columns[c])
		a.byColumn.insert(int32(c), len(a.columns[c]))
		f.Work += int64(10 + 5*len(line))
	}
	for i, done := range a.seen {
		if !done {
			a.byRow.insert(int32(i), len(a.rows[i]))
		}
	}
	clear(a.seen)
	f.Work += int64(200 + 20*n)
}

func (f *Factor) place(row, column int32, pivot float64) {
	f.active.position[column] = row
	f.active.remaining--
	f.lower.push(row, 1)
	f.upper.push(row, pivot)
}

// choosePivot returns a stable entry that promises little fill, or -1, -1.
func (f *Factor) choosePivot() (row, column int32) {
	a := &f.active
	row, column = -1, -1
	best, searched := int64(math.MaxInt64), 0
	for count := 1; count < len(a.byColumn.first); count++ {
		enough := int64(count-1) * int64(count-1)
		for c := a.byColumn.first[count]; c >= 0; c = a.byColumn.next[c] {
			least := max(threshold*largest(a.columns[c]), singular)
			for _, e := range a.columns[c] {
				fill := int64(count-1) * int64(len(a.rows[e.Index])-1)
				if fill < best && math.Abs(e.Value) >= least {
					best, row, column = fill, e.Index, c
				}
			}
			f.Work += int64(10 + 3*count)
			if searched++; column >= 0 && (searched >= searchLines || best <= enough) {
				return row, column
			}
		}
		for i := a.byRow.first[count]; i >= 0; i = a.byRow.next[i] {
			for _, c := range a.rows[i] {
				fill := int64(count-1) * int64(len(a.columns[c])-1)
				if fill < best && f.stable(i, c) {
					best, row, column = fill, i, c
				}
			}
			if searched++; column >= 0 && (searched >= searchLines || best <= enough) {
				return row, column
			}
		}
	}
	return row, column
}

func (f *Factor) stable(row, column int32) bool {
	line := f.active.columns[column]
	f.Work += int64(10 + 2*len(line))
	return math.Abs(line[find(line, row)].Value) >= max(threshold*largest(line), singular)
}

func largest(line []Nonzero) float64 {
	most := uint64(0) // magnitudes order as their bits do, and integers need no branch
	for _, e := range line {
		most = max(most, math.Float64bits(e.Value)<<1)
	}
	return math.Float64frombits(most >> 1)
}

func find(line []Nonzero, index int32) int {
	k := 0
	for line[k].Index != index {
		k++
	}
	return k
}

// take removes and returns a column's entry in a row.
func (a *active) take(row, column int32) float64 {
	line := a.columns[column]
	k, last := find(line, row), len(line)-1
	value := line[k].Value
	line[k] = line[last]
	a.columns[column] = line[:last]
	a.entries--
	return value
}

// unlist removes a column from a row's pattern.
func (a *active) unlist(row, column int32) {
	line := a.rows[row]
	k, last := 0, len(line)-1
	for line[k] != column {
		k++
	}
	line[k] = line[last]
	a.rows[row] = line[:last]
}

// eliminate makes one step of Gaussian elimination.
func (f *Factor) eliminate(row, column int32) {
	a := &f.active
	pivot := a.take(row, column)
	f.place(row, column, pivot)
	a.byColumn.remove(column)
	a.byRow.remove(row)
	below := f.lower.columns[row]
	for _, e := range a.columns[column] {
		e.Value /= pivot
		below = append(below, e)
		a.multiplier[e.Index] = e.Value
		a.unlist(e.Index, column)
		f.Work += int64(20 + len(a.rows[e.Index])/2)
	}
	f.lower.columns[row] = below
	a.entries -= len(below)
	for _, c := range a.rows[row] {
		if c == column {
			continue
		}
		value := a.take(row, c)
		if math.Abs(value) > tiny {
			a.above[c] = append(a.above[c], Nonzero{Index: row, Value: value})
			if len(below) > 0 {
				a.subtract(c, value, below)
			}
		}
		a.byColumn.move(c, len(a.columns[c]))
		f.Work += int64(25 + len(a.columns[c]) + 3*len(below))
	}
	for _, e := range below {
		a.multiplier[e.Index] = 0
		a.byRow.move(e.Index, len(a.rows[e.Index]))
	}
}

// subtract takes a multiple of the pivot column from column c.
func (a *active) subtract(c int32, times float64, below []Nonzero) {
	line, seen, multiplier := a.columns[c], a.seen, a.multiplier
	for _, e := range below {
		seen[e.Index] = false
	}
	for k := range line {
		e := &line[k]
		e.Value -= times * multiplier[e.Index]
		seen[e.Index] = true
	}
	for _, e := range below {
		if !seen[e.Index] {
			line = append(line, Nonzero{Index: e.Index, Value: -times * e.Value})
			a.rows[e.Index] = append(a.rows[e.Index], c)
			a.entries++
		}
	}
	a.columns[c] = line
}

// finish files U by position and transposes both triangles.
func (f *Factor) finish() {
	a := &f.active
	for c, p := range a.position {
		if p < 0 {
			continue
		}
		f.upper.columns[p] = append(f.upper.columns[p], a.above[c]...)
		for _, e := range a.above[c] {
			f.upper.rows[e.Index] = append(f.upper.rows[e.Index], Nonzero{Index: p, Value: e.Value})
		}
		for _, e := range f.lower.columns[p] {
			f.lower.rows[e.Index] = append(f.lower.rows[e.Index], Nonzero{Index: p, Value: e.Value})
		}
		f.entries += int64(len(a.above[c]) + len(f.lower.columns[p]))
	}
	f.Work += 15*int64(f.size) + 4*f.entries
}

// buckets files lines by their number of entries, in doubly linked lists.
type buckets struct {
	first, next []int32
	previous    []int32 // for the first of a list, -1 minus its count
}

func (b *buckets) reset(lines, most int) {
	b.first = vec.Resize(b.first, most+2)
	for i := range b.first {
		b.first[i] = -1
	}
	b.next, b.previous = vec.Resize(b.next, lines), vec.Resize(b.previous, lines)
}

func (b *buckets) insert(line int32, count int) {
	next := b.first[count]
	b.first[count], b.next[line], b.previous[line] = line, next, int32(-1-count)
	if next >= 0 {
		b.previous[next] = line
	}
}

func (b *buckets) remove(line int32) {
	previous, next := b.previous[line], b.next[line]
	if previous < 0 {
		b.first[-1-previous] = next
	} else {
		b.next[previous] = next
	}
	if next >= 0 {
		b.previous[next] = previous
	}
}

func (b *buckets) move(line int32, count int) {
	b.remove(line)
	b.insert(line, count)
}
