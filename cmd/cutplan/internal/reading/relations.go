package reading

import (
	"math"
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// maxRelated bounds the columns that are tried in threes.
const maxRelated = 24

// agrees reports whether a test holds in those of so many rows that tell. It
// forgives one row in ten, since a slip or a total may be among them.
func agrees(rows int, test func(i int) (holds, tells bool)) bool {
	hits, misses := 0, 0
	for i := 0; i < rows && 10*misses <= rows; i++ {
		switch holds, tells := test(i); {
		case tells && holds:
			hits++
		case tells:
			misses++
		}
	}
	return hits > 0 && hits >= 9*misses
}

// always reports whether two columns compare so in each row where both have a number above zero.
func always(a, b *column, test func(x, y float64) bool) bool {
	seen := false
	for i, x := range a.values {
		if y := b.values[i]; x > 0 && y > 0 {
			if !test(x, y) {
				return false
			}
			seen = true
		}
	}
	return seen
}

func atLeast(x, y float64) bool { return x >= y }
func equal(x, y float64) bool   { return x == y }

// isCountProduct reports whether c = a × b, as bars in all are members times bars in each.
func isCountProduct(c, a, b *column) bool {
	return c != a && c != b && a.largest() > 1 && b.largest() > 1 && agrees(len(c.values), func(i int) (bool, bool) {
		x, y, z := a.values[i], b.values[i], c.values[i]
		return x*y == z, x > 0 && y > 0 && z >= 0 && x*y+z > 2
	})
}

// factorsOf returns two of the columns whose product is c, or none.
func factorsOf(c *column, among columns) columns {
	for i, a := range among {
		for _, b := range among[:i] {
			if isCountProduct(c, a, b) {
				return columns{b, a}
			}
		}
	}
	return nil
}

// isLengthProduct reports whether sum = length × the counts, in one unit or another.
func isLengthProduct(sum, length *column, counts ...*column) bool {
	scales := []float64{1, 1e-3, 1e-2, 1.0 / 12, 1e3, 10, 25.4, 304.8, 1 / 25.4, 1 / 304.8}
	if sum.measured && length.measured {
		scales = scales[:1]
	}
	multiplies := func(c *column) bool { return c.largest() > 1 }
	if sum == length || columns(counts).has(sum) || !columns(counts).any(multiplies) {
		return false
	}
	return slices.ContainsFunc(scales, func(scale float64) bool {
		return agrees(len(sum.values), func(i int) (bool, bool) {
			x, z := scale*length.values[i], sum.values[i]
			for _, c := range counts {
				x *= c.values[i]
			}
			return math.Abs(x-z) <= min(sum.slack*1.01+z/1000, z/20), x >= 0 && z > 0
		})
	})
}

// isSumOf reports whether total holds the sum of cols, within a share of itself.
func isSumOf(total *column, cols columns, share float64) bool {
	return agrees(len(total.values), func(i int) (bool, bool) {
		sum, z := 0.0, total.values[i]
		for _, c := range cols {
			if x := c.values[i]; x > 0 {
				sum += x
			}
		}
		return math.Abs(sum-z) <= (share+1e-9)*z, z > 0 || z == 0 && sum > 0
	})
}

// isCopy reports whether a column only repeats another, perhaps in another unit.
func (g *grid) isCopy(a, b *column) bool {
	if a.unit != b.unit {
		close := func(x, y float64) bool { return math.Abs(x-y) < 1e-9*x }
		return a.unit != measure.None && b.unit != measure.None && always(a, b, close)
	}
	return a == b || a.text != b.text && every(g.parts, func(r *cells.Row) bool { return a.in(r) == b.in(r) })
}

// distinct drops the copies of the first column.
func distinct(g *grid, cols columns) columns {
	return cols.where(func(c *column) bool { return c == cols[0] || !g.isCopy(cols[0], c) })
}

// numeric returns the first of the free columns that hold numbers.
func numeric(g *grid) columns { return g.free().where((*column).isNumeric).first(maxRelated) }

// counters are the columns that could multiply a length.
func counters(g *grid) columns {
	return append(numeric(g).where(func(c *column) bool {
		return c.isWhole() && (c.is(noTopic, quantityTopic, setsTopic, totalTopic, unitTopic) ||
			c.is(nameTopic) && (c.rank == hinted || c.says(words.Part)))
	}), g.with(Quantity)...)
}

// sumsUp reports whether a column is another's lengths times some quantity.
func sumsUp(g *grid, sum, length *column) bool {
	cols := counters(g).but(sum, length)
	for i, a := range cols {
		together := func(b *column) bool { return isLengthProduct(sum, length, a, b) }
		if isLengthProduct(sum, length, a) || cols[:i].any(together) {
			return true
		}
	}
	return false
}

// possibleSums are the columns that could hold the length of all of a row's pieces.
func possibleSums(g *grid) columns {
	return g.cols.where(func(c *column) bool {
		return c.Role == 0 && c.isNumeric() && c.is(noTopic, sumTopic, totalTopic, amountTopic, lengthTopic) &&
			!c.says(words.Weight)
	}).first(8)
}

// hasSum reports whether the table itself multiplies a column by a quantity.
func hasSum(g *grid, length *column) bool {
	return possibleSums(g).any(func(sum *column) bool { return sumsUp(g, sum, length) })
}

// isSummed reports whether some column is the length times these counts.
func isSummed(g *grid, counts ...*column) bool {
	return possibleSums(g).any(func(sum *column) bool { return isLengthProduct(sum, g.sides[0], counts...) })
}

// numbersRows tells a column that counts up from row to row, where a quantity would not stand.
func numbersRows(g *grid, c *column) bool {
	if !c.countsUp() {
		return false
	}
	before := g.cols[:c.index]
	if g.foreign && c.is(noTopic) { // a few counts can run so by chance
		return every(before, (*column).isEmpty) || len(c.numbers) > 4
	}
	return !before.any((*column).isNumeric) || c.is(nameTopic) && c.numbers[0] == 1 && len(c.numbers) > 2
}
