package reading

import (
	"cmp"
	"math"
	"slices"
)

// maxRelated bounds the columns that are tried in threes.
const maxRelated = 24

// agrees reports whether a test holds in the rows of the sample that tell. It
// forgives one row in ten, since a slip or a total may be among them.
func (t *reader) agrees(test func(i int) (holds, tells bool)) bool {
	hits, misses := 0, 0
	for i := range t.sample {
		switch holds, tells := test(i); {
		case !tells:
		case holds:
			hits++
		default:
			if misses++; 10*misses > len(t.sample) {
				return false
			}
		}
	}
	return hits > 0 && hits >= 9*misses
}

// always reports whether two columns compare so in each row where both have a number above zero.
func (t *reader) always(a, b int, test func(x, y float64) bool) bool {
	seen := false
	for i, x := range t.profiles[a].values {
		if y := t.profiles[b].values[i]; x > 0 && y > 0 {
			if seen = true; !test(x, y) {
				return false
			}
		}
	}
	return seen
}

// isCountProduct reports whether c = a × b, as bars in all are members times bars in each.
func (t *reader) isCountProduct(c, a, b int) bool {
	notOnes := func(col int) bool { return t.profiles[col].largest() > 1 }
	return notOnes(a) && notOnes(b) && t.agrees(func(i int) (bool, bool) {
		x, y, z := t.profiles[a].values[i], t.profiles[b].values[i], t.profiles[c].values[i]
		return x*y == z, x > 0 && y > 0 && z >= 0 && x*y+z > 2
	})
}

// isLengthProduct reports whether sum = length × the counts, in one unit or another.
func (t *reader) isLengthProduct(sum, length int, counts ...int) bool {
	s, l := &t.profiles[sum], &t.profiles[length]
	scales := []float64{1, 1e-3, 1e-2, 1.0 / 12, 1e3, 10, 25.4, 304.8, 1 / 25.4, 1 / 304.8}
	if s.measured && l.measured {
		scales = scales[:1]
	}
	if !slices.ContainsFunc(counts, func(col int) bool { return t.profiles[col].largest() > 1 }) {
		return false
	}
	for _, scale := range scales {
		if t.agrees(func(i int) (bool, bool) {
			n := 1.0
			for _, col := range counts {
				n *= t.profiles[col].values[i]
			}
			x, z := scale*l.values[i]*n, s.values[i]
			return math.Abs(x-z) <= min(s.slack*1.01+z/1000, z/20), x >= 0 && z > 0
		}) {
			return true
		}
	}
	return false
}

// isSumOf reports whether total holds the sum of cols, within a share of itself.
func (t *reader) isSumOf(total int, cols []int, share float64) bool {
	return t.agrees(func(i int) (bool, bool) {
		sum, z := 0.0, t.profiles[total].values[i]
		for _, col := range cols {
			if x := t.profiles[col].values[i]; x > 0 {
				sum += x
			}
		}
		return math.Abs(sum-z) <= (share+1e-9)*z, z > 0 || z == 0 && sum > 0
	})
}

// isMultipleOf reports whether a is b so many times, in enough rows to rule out chance.
func (t *reader) isMultipleOf(a, b int) bool {
	return len(t.profiles[a].numbers) > 1 && t.always(a, b, func(x, y float64) bool { return math.Mod(x, y) == 0 })
}

// related returns the first of the free columns with numbers that pass a test.
func (t *reader) related(test func(col int) bool) []int {
	cols := t.free(func(col int) bool { return t.profiles[col].isNumeric() && test(col) })
	return cols[:min(len(cols), maxRelated)]
}

func (t *reader) sortLargestFirst(cols []int) {
	slices.SortStableFunc(cols, func(a, b int) int { return cmp.Compare(t.profiles[b].largest(), t.profiles[a].largest()) })
}

// numbersRows tells a column that counts up from row to row, where a quantity would not stand.
func (t *reader) numbersRows(col int) bool {
	p, h := &t.profiles[col], &t.headings[col]
	first := len(t.free(func(c int) bool { return c < col && t.profiles[c].isNumeric() })) == 0 && (t.length == NoColumn || col < t.length)
	if t.foreign && h.topic == noTopic { // a few counts can run so by chance
		first = !slices.ContainsFunc(t.profiles[:col], func(p profile) bool { return !p.isEmpty() }) || len(p.numbers) > 4
	}
	return p.countsUp() && (first || h.topic == nameTopic && p.numbers[0] == 1 && len(p.numbers) > 2)
}
