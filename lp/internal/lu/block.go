package lu

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/cutplan/lp/internal/vec"
)

// block is the inverse of the dense remainder of an elimination.
type block struct {
	rows    []int32   // the rows it covers
	columns []int32   // the columns it was made from
	pivots  []int32   // the row of each column's pivot
	values  []float64 // line c is the column of the inverse for row pivots[c]
	local   []int32   // each covered row's place in rows
	used    []bool
	dense   []float64
	sparse  []Nonzero
}

// line returns line c, padded with zeros to whole vectors.
func (b *block) line(c int) []float64 { return b.values[c*len(b.dense):][:len(b.dense)] }

// four names lines c to c+3, with no multipliers. Lines of zeros follow the last.
func (b *block) four(c int) vec.Lines {
	w := len(b.dense)
	return vec.Lines{Offset: [4]int{c * w, (c + 1) * w, (c + 2) * w, (c + 3) * w}}
}

// eliminateBlock inverts what remains. It reports false if it was stopped.
func (f *Factor) eliminateBlock(stop func() bool) bool {
	b := &f.block
	b.load(&f.active, f.size)
	work, ok := b.invert(stop)
	if f.Work += work; !ok {
		return false
	}
	for c, column := range b.columns {
		if b.pivots[c] >= 0 {
			f.place(b.pivots[c], column, 1)
		}
	}
	return true
}

// invert works in place, by Gauss–Jordan elimination with partial pivoting. A
// column that depends on the others gets the pivot -1.
//
// gonum's LU with an inverse takes 1.25 times as long over the life of a block of
// 16 rows, and 2.5 times at 200 (BenchmarkBlockAgainstGonum). Nor can it be
// stopped, or say which columns are the dependent ones.
func (b *block) invert(stop func() bool) (work int64, ok bool) {
	n := len(b.rows)
	for c := range b.columns {
		line := b.line(c)
		p, most := -1, singular
		for i, x := range line[:n] {
			if math.Abs(x) > most && !b.used[i] {
				p, most = i, math.Abs(x)
			}
		}
		if p < 0 {
			b.pivots[c] = -1
			continue
		}
		b.used[p], b.pivots[c] = true, b.rows[p]
		scale := 1 / line[p]
		line[p] = 1
		floats.Scale(scale, line)
		for other := range b.columns {
			if to := b.line(other); other != c && to[p] != 0 {
				times := to[p]
				to[p] = 0
				vec.Axpy(to, -times, line)
				work += int64(5 + n/12)
			}
		}
		if work += int64(3 * n); n > 100 && stop() {
			return work, false
		}
	}
	return work, true
}

func (b *block) load(a *active, size int) {
	b.local, b.columns = vec.Resize(b.local, size), b.columns[:0]
	for count := range a.byRow.first {
		for i := a.byRow.first[count]; i >= 0; i = a.byRow.next[i] {
			b.local[i] = int32(len(b.rows))
			b.rows = append(b.rows, i)
		}
		for c := a.byColumn.first[count]; c >= 0; c = a.byColumn.next[c] {
			b.columns = append(b.columns, c)
		}
	}
	b.zero()
	for c, column := range b.columns {
		line := b.line(c)
		for _, e := range a.columns[column] {
			line[b.local[e.Index]] = e.Value
		}
	}
}

// zero makes room for the rows and columns, with no entries.
func (b *block) zero() {
	n := len(b.rows)
	b.used, b.dense = vec.Zeros(b.used, n), vec.Zeros(b.dense, (n+3)&^3)
	b.values = vec.Zeros(b.values, len(b.dense)*(len(b.columns)+3))
	b.pivots = vec.Resize(b.pivots, len(b.columns))
}

// solve applies the inverse to v and returns the work done.
func (b *block) solve(v *Vector) int64 {
	n, lines := len(b.rows), 0
	if n == 0 {
		return 0
	}
	clear(b.dense)
	for c := 0; c < n; c += 4 {
		l := b.four(c)
		for r, p := range b.pivots[c:min(c+4, n)] {
			l.Times[r] = v.Value[p]
		}
		if l.Times != [4]float64{} {
			l.Sum(b.values, b.dense)
			lines += 4
		}
	}
	if lines > 0 {
		for k, i := range b.rows {
			v.put(i, b.dense[k])
		}
	}
	return int64(3*n + lines*(2+n/12))
}

// solveTransposed applies the transposed inverse to v and returns the work done.
func (b *block) solveTransposed(v *Vector) int64 {
	n, reached := len(b.rows), false
	for k, i := range b.rows {
		b.dense[k] = v.Value[i]
		reached = reached || b.dense[k] != 0
	}
	if !reached {
		return int64(n)
	}
	var dots [4]float64
	for c := 0; c < n; c += 4 {
		l := b.four(c)
		l.Dots(b.values, b.dense, &dots)
		for r, p := range b.pivots[c:min(c+4, n)] {
			v.put(p, dots[r])
		}
	}
	return int64(n * (5 + n/12))
}
