package counts

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/wide"
)

// randomQuery has a small box, perhaps far from zero, and planes that pass near
// one of its points.
func randomQuery(r *rand.Rand) *Query {
	q := &Query{Floor: r.Int64N(10) - 5, Steps: math.MaxInt64}
	q.Ceiling = q.Floor + r.Int64N(30) - 1
	scale, offset := []int64{1, 1, 1 << 36}[r.IntN(3)], []int64{0, 1 << 14}[r.IntN(2)]
	var point []int64
	for range 1 + r.IntN(5) {
		weight, lower, width := (1+r.Int64N(6))*(1+r.Int64N(3))*scale+r.Int64N(8)/7, offset+r.Int64N(3), r.Int64N(6)
		x := lower + r.Int64N(width+1)
		near := []float64{float64(x), float64(lower) + 8*r.Float64() - 1, math.NaN(), -1e300}[r.IntN(4)]
		q.Weights, q.Near = append(q.Weights, weight), append(q.Near, near)
		q.Lower, q.Upper = append(q.Lower, lower), append(q.Upper, lower+width)
		point, q.Total = append(point, x), q.Total+weight*x
	}
	if r.IntN(4) == 0 {
		q.Total += r.Int64N(21) - 10
	}
	for range r.IntN(4) {
		p := master.BendersCut{Shift: uint(r.IntN(59)), Ray: r.IntN(4) == 0}
		p.Constant = wide.Product(r.Int64N(30)-15, 1<<p.Shift)
		for _, x := range point {
			coef := r.Int64N(16<<p.Shift) - 8<<p.Shift
			p.Coefs, p.Constant = append(p.Coefs, coef), p.Constant.Plus(-coef, x)
		}
		q.Benders = append(q.Benders, p)
	}
	eachVector(q, nil, func(x []int64) {
		if r.IntN(5) == 0 {
			q.Taken = append(q.Taken, slices.Clone(x))
		}
	})
	return q
}

// eachVector visits the vectors of the box that start with x and reach the total.
func eachVector(q *Query, x []int64, visit func([]int64)) {
	if k := len(x); k < len(q.Weights) {
		for x = append(x, q.Lower[k]); x[k] <= q.Upper[k]; x[k]++ {
			eachVector(q, x, visit)
		}
		return
	}
	var total int64
	for k, w := range q.Weights {
		total += w * x[k]
	}
	if total == q.Total {
		visit(x)
	}
}

// boundOf is a vector's bound, and whether the query wants the vector.
func boundOf(q *Query, x []int64) (int64, bool) {
	bound := q.Floor
	for _, p := range q.Benders {
		bound = max(bound, p.At(x))
	}
	return bound, bound <= q.Ceiling && !slices.ContainsFunc(q.Taken, func(y []int64) bool { return slices.Equal(x, y) })
}

// check compares an answer with all vectors. Only one marked Least must be the best.
func check(t *testing.T, q *Query, a Answer) {
	t.Helper()
	listed := a.Vector == nil
	eachVector(q, nil, func(x []int64) {
		bound, wanted := boundOf(q, x)
		listed = listed || wanted && bound == a.Bound && slices.Equal(x, a.Vector)
		if wanted && a.Least && (a.Vector == nil || bound < a.Bound) {
			t.Fatalf("%+v: got %+v, but %v has the bound %d", *q, a, x, bound)
		}
	})
	if !listed {
		t.Fatalf("%+v: %+v is no answer", *q, a)
	}
}

func TestFindAgainstBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	const queries = 10_000
	found := 0
	for range queries {
		q := randomQuery(r)
		a := Find(q)
		if check(t, q, a); !a.Least {
			t.Fatalf("%+v: gave up with no limit", *q)
		}
		if a.Vector != nil {
			found++
		}
	}
	if found < queries/4 || found > 3*queries/4 {
		t.Errorf("%d of %d queries have a vector", found, queries)
	}
}

func TestFindCutShortClaimsNothingFalse(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	short := 0
	for range 10_000 {
		q := randomQuery(r)
		q.Steps = r.Int64N(80)
		a := Find(q)
		if check(t, q, a); !a.Least {
			short++
		}
	}
	if short == 0 {
		t.Error("no search was cut short")
	}
}
