package master

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/cutplan/bnp/internal/model"
)

// plan is a whole solution, with each column repeated once per object.
type plan struct {
	columns []*Column
	tallies []int64
	cost    int64
}

func (p *plan) sum(md *model.Model, row *Row) (sum int64) {
	for _, c := range p.columns {
		sum += row.Coefficient(md, c)
	}
	for _, t := range row.Terms {
		sum += t.Coef * p.tallies[t.Tally]
	}
	return sum
}

// tinyModel has costs of either sign, and now and then huge costs or lengths.
func tinyModel(r *rand.Rand) *model.Model {
	md := &model.Model{Periods: 1 + r.IntN(2), Materials: 1}
	length, price := []int64{1, 1, 1 << 35}[r.IntN(3)], []int64{1, 1, 1 << 46}[r.IntN(3)]
	line := func(due, spare, cost int64) {
		for t := range md.Periods {
			lower, c := due, cost
			if t < md.Periods-1 {
				lower, c = r.Int64N(due+1), r.Int64N(5)-2
			}
			md.Lower, md.Upper = append(md.Lower, lower), append(md.Upper, due+spare)
			md.Cost = append(md.Cost, c*price+r.Int64N(price))
		}
	}
	for size := int64(9); len(md.Items) < 3; size -= 1 + r.Int64N(3) {
		md.Items = append(md.Items, model.Item{Size: size*length + r.Int64N(length)})
		line(1+r.Int64N(2), r.Int64N(4)/3, -r.Int64N(3))
	}
	for range 1 + r.IntN(2) {
		md.Stock = append(md.Stock, model.Stock{Room: (11 + r.Int64N(14)) * length, MaxPieces: []int{0, 0, 2, 3}[r.IntN(4)]})
		line(0, 2+r.Int64N(2), 5+r.Int64N(15))
	}
	if r.IntN(4) == 0 {
		capacity := 2 + r.Int64N(2)
		for t := range md.Periods {
			rule := model.Rule{Kind: model.Load, Period: t, Lower: model.NoLower, Upper: capacity}
			for k := range md.Stock {
				rule.Terms = append(rule.Terms, md.GrowthTerms(md.StockTally(k, t))...)
			}
			md.Rules = append(md.Rules, rule)
		}
	}
	md.Due = md.Lower
	return md
}

func allColumns(md *model.Model) (columns []*Column) {
	var extend func(t, k int, pattern []model.Piece, from int, pieces int64)
	extend = func(t, k int, pattern []model.Piece, from int, pieces int64) {
		if md.Used(pattern) > md.Stock[k].Room || pieces > md.Stock[k].MostPieces() {
			return
		}
		if pieces > 0 {
			columns = append(columns, NewColumn(md, t, k, pattern))
		}
		for i := from; i < len(md.Items); i++ {
			for n := int64(1); n <= md.Upper[md.ItemTally(i, t)]; n++ {
				extend(t, k, append(pattern, model.Piece{Item: i, Count: n}), i+1, pieces+n)
			}
		}
	}
	for t := range md.Periods {
		for k := range md.Stock {
			extend(t, k, nil, 0, 0)
		}
	}
	return columns
}

// allPlans lists the plans of a domain, cheapest first.
func allPlans(md *model.Model, d *Domain) (plans []plan) {
	var extend func(columns, chosen []*Column, cuts []model.Cut)
	extend = func(columns, chosen []*Column, cuts []model.Cut) {
		p := plan{columns: chosen, tallies: md.Tallies(cuts)}
		for j, n := range p.tallies {
			if n > d.Upper[j] {
				return
			}
		}
		cost, ok := md.Value(cuts)
		if ok && !slices.ContainsFunc(d.Ranges, func(r Range) bool { return p.sum(md, r.Row) < r.Lower || p.sum(md, r.Row) > r.Upper }) {
			plans = append(plans, plan{slices.Clone(chosen), p.tallies, cost})
		}
		for n, c := range columns {
			extend(columns[n:], append(chosen, c), append(cuts, c.Cut(1)))
		}
	}
	extend(allColumns(md), nil, nil)
	slices.SortStableFunc(plans, func(a, b plan) int { return cmp.Compare(a.cost, b.cost) })
	return plans
}

func randomArcs(r *rand.Rand, md *model.Model) Range {
	arcs := ArcSet{Item: r.IntN(len(md.Items)), MinRoom: r.Int64N(md.Stock[0].Room + 1), From: r.IntN(md.Periods), To: md.Periods - 1}
	k := r.IntN(len(md.Stock))
	if md.MixedLimits() {
		arcs.Stock = k + 1
	}
	arcs.Position = r.IntN(md.Stock[k].MaxPieces + 1)
	if r.IntN(2) == 0 {
		return Range{ArcRow(arcs), 1, model.NoUpper}
	}
	return Range{ArcRow(arcs), model.NoLower, r.Int64N(2)}
}

// fixture is a loaded master, and every plan within its ceiling.
type fixture struct {
	*Master
	loaded  *Domain
	ceiling int64
	plans   []plan
}

// eachFixture draws domains with up to two arc rows and a subset. Some have no plan, and some
// have too little memory for an exact pricing table.
func eachFixture(seed uint64, count int, visit func(*rand.Rand, *fixture)) {
	for n := range count {
		r := rand.New(rand.NewPCG(seed, uint64(n)))
		md := tinyModel(r)
		d := NewDomain(md)
		for range r.IntN(3) {
			d.Restrict(randomArcs(r, md))
		}
		if n%3 == 0 {
			d.Restrict(Range{&Row{Subset: &Subset{0, 1, 2}, largest: 4, scale: 1}, model.NoLower, r.Int64N(3)})
		}
		f := &fixture{New(md, []int64{1 << 8, 1 << 20}[r.IntN(2)]), d, model.NoUpper - 1, allPlans(md, d)}
		if len(f.plans) > 0 {
			f.ceiling = f.plans[r.IntN(min(len(f.plans), 40))].cost
			f.plans = slices.DeleteFunc(f.plans, func(p plan) bool { return p.cost > f.ceiling })
		}
		if d.Propagate(md) {
			visit(r, f)
		}
	}
}

func (f *fixture) solve() Outcome {
	f.Load(f.loaded, f.ceiling)
	return f.Solve(context.Background(), Goal{Ceiling: f.ceiling, Known: model.NoLower, Converge: true})
}

// list restricts a solved fixture to listed patterns, and reports whether it could.
func (f *fixture) list(t *testing.T) bool {
	t.Helper()
	if f.loaded.List = f.Enumerate(context.Background(), f.ceiling, 1000); f.loaded.List == nil {
		return false
	}
	f.checkList(t, f.loaded.List)
	for _, p := range f.plans {
		for n, c := range p.columns {
			p.columns[n] = f.loaded.List.Twin(c)
		}
	}
	return true
}

func (f *fixture) checkList(t *testing.T, s *Sublist) {
	t.Helper()
	for n := 0; s != nil && n < len(f.plans); n++ {
		for _, c := range f.plans[n].columns {
			if own := s.Twin(c); own == nil || !s.Has(own) {
				t.Fatalf("%+v: the list lacks %+v", *f.model, *c)
			}
		}
	}
}

// checkCertificate holds all that follows from the best certificate against the plans.
func (f *fixture) checkCertificate(t *testing.T) {
	t.Helper()
	last := f.tallies - 1
	c := f.Certificate()
	if c == nil {
		return
	}
	plane := c.BendersCut([]model.Term{{Tally: 0, Coef: 1}, {Tally: last, Coef: 1}})
	for _, p := range f.plans {
		if bound := f.best.Bound(); bound > p.cost {
			t.Fatalf("%+v: bound %d, but a plan costs %d", *f.model, bound, p.cost)
		}
		if plane.At([]int64{p.tallies[0], p.tallies[last]}) > p.cost {
			t.Fatalf("%+v: the plane %+v is above the plan %v", *f.model, plane, p.tallies)
		}
		for _, r := range c.Tighten(f.ceiling) {
			if p.tallies[r.Tally] < r.Lower || p.tallies[r.Tally] > r.Upper {
				t.Fatalf("%+v: %+v loses the plan %v", *f.model, r, p.tallies)
			}
		}
	}
	f.checkList(t, f.Shorten(f.ceiling))
	f.checkList(t, f.Enumerate(context.Background(), f.ceiling, 1000))
}

// disturbed is a copy of the values with noise, zeros, nonsense or another scale.
func disturbed(r *rand.Rand, values []float64) []float64 {
	values = slices.Clone(values)
	kind, size := r.IntN(5), math.Pow(10, -float64(r.IntN(10)))
	scale := []float64{-1, 1e-320, 1e-30, 1e9, 1e30, 1e308}[r.IntN(6)]
	for j := range values {
		switch hit := r.IntN(4) == 0; {
		case kind == 0:
			values[j] += size * r.NormFloat64()
		case kind == 1 && hit:
			values[j] = 0
		case kind == 2 && hit:
			values[j] = []float64{math.NaN(), inf, -inf, scale, -scale}[r.IntN(5)]
		case kind == 3:
			values[j] *= scale
		case kind == 4 && hit:
			values[j] = r.NormFloat64()
		}
	}
	return values
}

// checkDisturbed prices disturbed copies of the last solve's duals or ray, as
// duals and as rays, and counts the certificates that come of it.
func (f *fixture) checkDisturbed(t *testing.T, r *rand.Rand) (valid int) {
	t.Helper()
	duals := slices.Clone(f.lp.Duals())
	if f.best.valid && f.best.Ray {
		duals = slices.Clone(f.lp.Ray())
	}
	for range 20 {
		f.price(context.Background(), disturbed(r, duals), r.IntN(3) == 0, Goal{})
		f.best, f.trial = f.trial, f.best
		if f.checkCertificate(t); f.best.valid {
			valid++
		}
	}
	return valid
}

func TestDisturbedDualsOnlyWeakenTheBound(t *testing.T) {
	var tight, refuted, plain, listed int
	eachFixture(1, 400, func(r *rand.Rand, f *fixture) {
		out := f.solve()
		if f.checkCertificate(t); out.Bound == model.NoUpper {
			refuted++
		} else if len(f.plans) > 0 && out.Bound == f.plans[0].cost {
			tight++
		}
		if plain += f.checkDisturbed(t, r); f.solve().Solved && f.list(t) {
			f.solve()
			f.checkCertificate(t)
			listed += f.checkDisturbed(t, r)
		}
	})
	if tight < 20 || refuted < 20 || plain < 2000 || listed < 2000 {
		t.Errorf("only %d tight bounds, %d rays, %d certificates and %d with a list", tight, refuted, plain, listed)
	}
}

// anyCuts are the master's own cuts, and those from multipliers of any kind.
func (f *fixture) anyCuts(r *rand.Rand) []Inequality {
	cuts := append(f.Gomory(context.Background(), 3, 10), f.ModK()...)
	multipliers := make([]float64, f.lp.Rows())
	for n := range 10 {
		parts := 2 + r.IntN(6)
		for j := range multipliers {
			multipliers[j] = float64(r.IntN(parts)) / float64(parts)
		}
		if n%2 == 0 {
			multipliers = disturbed(r, multipliers)
		}
		if d := f.fineRow(multipliers); d != nil {
			if cut, ok := f.finish(d); ok {
				cuts = append(cuts, cut)
			}
		}
	}
	return cuts
}

func TestCutsKeepEveryPlan(t *testing.T) {
	count := 0
	eachFixture(2, 300, func(r *rand.Rand, f *fixture) {
		if !f.solve().Solved || !f.list(t) {
			return
		}
		// Later rounds derive cuts from cuts.
		for round := 0; round < 3 && f.solve().Solved; round++ {
			cuts := f.anyCuts(r)
			for _, cut := range cuts {
				for _, p := range f.plans {
					if sum := p.sum(f.model, cut.Row); sum < cut.Lower {
						t.Fatalf("%+v: the plan %v has %d on a cut of at least %d", *f.model, p.tallies, sum, cut.Lower)
					}
				}
			}
			f.checkCertificate(t)
			f.checkDisturbed(t, r)
			for _, cut := range cuts[:min(len(cuts), 3)] {
				f.loaded.Ranges = append(f.loaded.Ranges, cut.Range)
			}
			count += len(cuts)
		}
	})
	if count < 2000 {
		t.Errorf("only %d cuts", count)
	}
}
