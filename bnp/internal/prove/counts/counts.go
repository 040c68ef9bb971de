// Package counts finds whole numbers of objects, or of pieces, whose lengths or
// prices add up to a given total. That is a subset-sum problem, on which
// bisecting fractional counts makes no progress; here residues do the work, and
// Benders cuts from the master's duals rule out whole regions.
package counts

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/wide"
)

// Query asks for a vector x in a box with Weights · x = Total.
type Query struct {
	Weights      []int64 // positive; Weights · Upper fits an int64
	Lower, Upper []int64
	Total        int64
	Near         []float64 // where to look first
	Benders      []master.BendersCut
	Taken        [][]int64 // vectors to leave out
	// A vector's bound is the highest of Floor and its Benders cuts. Those above
	// Ceiling are left out.
	Floor, Ceiling int64
	Steps          int64 // the effort allowed
}

// Answer is the vector with the lowest bound that was found.
type Answer struct {
	Vector []int64 // nil if none
	Bound  int64
	Least  bool // no vector has a lower bound; with no Vector, there is none
	Steps  int64
}

// Find searches growing windows around q.Near, and stops at the first vector
// whose bound is q.Floor.
func Find(q *Query) Answer {
	f := newFinder(q)
	for radius := int64(1); ; radius += 1 + radius/2 {
		whole := f.window(radius)
		f.descend(0, q.Total)
		if f.done() || whole {
			f.best.Least = f.best.Steps <= q.Steps || f.best.Vector != nil && f.best.Bound == q.Floor
			return f.best
		}
	}
}

// level is one coordinate, in the order of the search.
type level struct {
	index        int
	weight       int64
	lower, upper int64 // in the window
	least, most  int64 // of the later levels' total
	// The later weights share a factor, so weight × x ≡ rest modulo it. That needs
	// common to divide rest, and then x ≡ inverse × rest/common modulo stride.
	common, stride, inverse int64
}

type finder struct {
	*Query
	levels  []level
	benders []master.BendersCut
	sums    [][]wide.Int // by level and Benders cut: the least value, given the earlier levels
	x       []int64
	best    Answer
	ceiling int64
}

func newFinder(q *Query) *finder {
	n := len(q.Weights)
	f := &finder{Query: q, x: make([]int64, n), ceiling: q.Ceiling, sums: make([][]wide.Int, n+1)}
	for k, w := range q.Weights {
		f.levels = append(f.levels, level{index: k, weight: w})
	}
	slices.SortStableFunc(f.levels, func(a, b level) int {
		return cmp.Compare(q.Upper[a.index]-q.Lower[a.index], q.Upper[b.index]-q.Lower[b.index])
	})
	var later int64
	for k := n - 1; k >= 0; k-- {
		l := &f.levels[k]
		l.common = wide.GCD(l.weight, later)
		l.stride = max(1, later/l.common)
		if l.stride > 1 {
			l.inverse = new(big.Int).ModInverse(big.NewInt(l.weight/l.common), big.NewInt(l.stride)).Int64()
		}
		later = l.common
	}
	for _, p := range q.Benders {
		f.benders = append(f.benders, f.flatten(p))
	}
	for k := range f.sums {
		f.sums[k] = make([]wide.Int, len(q.Benders))
	}
	f.best.Steps = int64(10 + 2*len(q.Benders))
	return f
}

// flatten subtracts from a Benders cut the multiple of the total's equation that makes
// it level along the last coordinate. Its least value over a box is then much
// nearer to its least value over the vectors.
func (f *finder) flatten(p master.BendersCut) master.BendersCut {
	last := f.levels[len(f.levels)-1]
	times := p.Coefs[last.index] / last.weight
	flat := master.BendersCut{Constant: p.Constant.Plus(times, f.Total), Shift: p.Shift, Ray: p.Ray}
	for k, c := range p.Coefs {
		coef, ok := wide.Product(-times, f.Weights[k]).Plus(c, 1).Int64()
		if !ok {
			return p
		}
		flat.Coefs = append(flat.Coefs, coef)
	}
	return flat
}

// window limits the search to a radius, and reports whether that is the whole box.
func (f *finder) window(radius int64) bool {
	whole := true
	var least, most int64
	for k := len(f.levels) - 1; k >= 0; k-- {
		l := &f.levels[k]
		lower, upper := f.Lower[l.index], f.Upper[l.index]
		center := min(max(int64(math.Round(f.Near[l.index])), lower), upper)
		l.lower = max(lower, center-radius)
		l.upper = min(upper, center+radius)
		l.least, l.most = least, most
		least += l.weight * l.lower
		most += l.weight * l.upper
		whole = whole && l.lower == lower && l.upper == upper
	}
	for n, p := range f.benders {
		sum := p.Constant
		for _, l := range f.levels {
			sum = sum.Plus(p.Coefs[l.index], l.cheapest(p.Coefs[l.index]))
		}
		f.sums[0][n] = sum
	}
	return whole
}

func (l *level) cheapest(coef int64) int64 {
	if coef < 0 {
		return l.upper
	}
	return l.lower
}

func (f *finder) done() bool { return f.ceiling < f.Floor || f.best.Steps > f.Steps }

// descend tries each value of level k, given the part of the total that is left.
func (f *finder) descend(k int, rest int64) {
	if k == len(f.levels) {
		f.consider()
		return
	}
	l := &f.levels[k]
	f.best.Steps++
	if rest%l.common != 0 {
		return
	}
	lower := max(l.lower, wide.Ceil(rest-l.most, l.weight))
	upper := min(l.upper, wide.Floor(rest-l.least, l.weight))
	// The last two levels have so few solutions that checking each is cheaper.
	pruning := k < len(f.levels)-2
	if pruning && lower <= upper {
		lower, upper = f.narrow(k, lower, upper)
	}
	if l.stride > 1 && lower <= upper {
		residue := wide.MulMod(rest/l.common, l.inverse, l.stride)
		lower = residue + wide.Ceil(lower-residue, l.stride)*l.stride
	}
	for x := lower; x <= upper && !f.done(); x += l.stride {
		f.x[l.index] = x
		for n := 0; k < len(f.levels)-3 && n < len(f.benders); n++ {
			coef := f.benders[n].Coefs[l.index]
			f.sums[k+1][n] = f.sums[k][n].Plus(coef, x-l.cheapest(coef))
		}
		f.descend(k+1, rest-l.weight*x)
	}
}

// narrow limits level k to the values that no Benders cut puts above the ceiling.
func (f *finder) narrow(k int, lower, upper int64) (int64, int64) {
	l := &f.levels[k]
	for n := 0; n < len(f.benders) && lower <= upper; n++ {
		p := &f.benders[n]
		slack := f.sums[k][n].Neg()
		if !p.Ray {
			slack = slack.Plus(f.ceiling, 1<<p.Shift)
		}
		coef := p.Coefs[l.index]
		steps, ok := slack.FloorDiv(max(coef, -coef, 1))
		switch {
		case slack.Neg().Positive():
			return 1, 0
		case !ok || steps >= l.upper-l.lower || coef == 0:
		case coef > 0:
			upper = min(upper, l.lower+steps)
		default:
			lower = max(lower, l.upper-steps)
		}
	}
	f.best.Steps += int64(len(f.benders)) / 2
	return lower, upper
}

// consider keeps the vector in hand if it is the best so far.
func (f *finder) consider() {
	bound := f.Floor
	for n := len(f.benders) - 1; n >= 0 && bound <= f.ceiling; n-- {
		bound = max(bound, f.benders[n].At(f.x))
		f.best.Steps++
	}
	if bound <= f.ceiling && !slices.ContainsFunc(f.Taken, func(x []int64) bool { return slices.Equal(x, f.x) }) {
		f.best.Vector = append(f.best.Vector[:0], f.x...)
		f.best.Bound = bound
		f.ceiling = bound - 1
	}
}
