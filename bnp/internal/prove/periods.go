package prove

import (
	"encoding/binary"
	"math"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// PeriodSolver solves periods apart. Once the tallies at both ends of a period are
// whole, what is left is whether its pieces can be packed in its objects. That is
// a small job of its own, so the periods' efforts add up instead of multiplying,
// and each verdict serves every node that asks the same.
type PeriodSolver struct {
	rows     *Rows
	budget   work.Budget
	verdicts map[string]PeriodVerdict // by a period's growth
	news     []PeriodVerdict
}

// PeriodVerdict is what is known of one period's packing.
type PeriodVerdict struct {
	key        string
	cuts       []model.Cut
	packed     bool
	impossible bool
	work       int64 // allowed to the last attempt
}

// NewPeriodSolver knows no verdicts yet.
func NewPeriodSolver(rows *Rows) *PeriodSolver {
	return &PeriodSolver{rows: rows, verdicts: map[string]PeriodVerdict{}}
}

// Recall is Solve with only the verdicts that are known already.
func (p *PeriodSolver) Recall(r *Relaxation) ([]*node.Node, bool) { return p.periods(r, false) }

// Solve packs the periods that are whole in the relaxation. If one cannot be
// packed, it branches on what that period does instead. It reports whether it has
// settled the node.
func (p *PeriodSolver) Solve(r *Relaxation) ([]*node.Node, bool) {
	return r.attempt(technique.PackPeriods, func(r *Relaxation) ([]*node.Node, bool) { return p.periods(r, true) })
}

func (p *PeriodSolver) periods(r *Relaxation, search bool) (parts []*node.Node, settled bool) {
	if p.rows.growths == nil {
		return nil, false
	}
	defer r.Account(&p.budget)()
	var plan []model.Cut
	packed := 0
	for t, rows := range p.rows.growths {
		growth := wholeGrowth(r, rows)
		if growth == nil {
			continue
		}
		v := p.verdict(r.Env, growth, search)
		if v.impossible && !r.Slanted() { // a slanted row makes two parts, where this would make dozens
			r.HintBasis()
			return r.Node.Branch(node.Unpackable{Rows: rows, Growth: growth}), true
		}
		if v.packed {
			packed++
		}
		for _, c := range v.cuts {
			c.Period = t
			plan = append(plan, c)
		}
	}
	if packed == r.Model.Periods {
		r.Best.Offer(plan)
	}
	return nil, !r.Node.Open()
}

// wholeGrowth is what the relaxation adds to each line in one period, or nil if
// that is not whole.
func wholeGrowth(r *Relaxation, rows []*master.Row) []int64 {
	var growth []int64
	for _, row := range rows {
		x := row.Sum(r.Master.Tallies())
		if master.Fraction(x) > 0 {
			return nil
		}
		g := int64(math.Round(x))
		if least, most := r.Node.Domain().Span(row); g < least || g > most {
			return nil
		}
		growth = append(growth, g)
	}
	return growth
}

// verdict tries a packing again, with twice the work, only while packing is
// within its share.
func (p *PeriodSolver) verdict(env *work.Env, growth []int64, search bool) PeriodVerdict {
	var key []byte
	for _, g := range growth {
		key = binary.AppendVarint(key, g)
	}
	v := p.verdicts[string(key)]
	decided := v.packed || v.impossible
	overShare := v.work > 0 && float64(p.budget.Work+v.work) > packShare*float64(env.Spent())
	if !search || decided || overShare {
		return v
	}
	v.key = string(key)
	v.work = max(packWork, 2*v.work)
	a := env.Solve(work.Query{Model: env.Model.Period(growth), Limit: model.None, Work: v.work, Growth: growth})
	v.cuts = a.Cuts
	v.packed = a.Value != model.None
	v.impossible = a.Bound == model.None
	p.Learn(v)
	p.news = append(p.news, v)
	return v
}

// Learn takes a verdict, such as another worker's.
func (p *PeriodSolver) Learn(v PeriodVerdict) {
	if len(p.verdicts) >= maxVerdicts {
		clear(p.verdicts)
	}
	if old := p.verdicts[v.key]; !old.packed && !old.impossible {
		p.verdicts[v.key] = v
	}
}

// News is the verdicts reached since the last call.
func (p *PeriodSolver) News() (news []PeriodVerdict) {
	news = p.news
	p.news = nil
	return news
}
