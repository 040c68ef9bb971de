package bnp

import (
	"context"
	"fmt"
	"slices"
	"sort"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/tree/search"
)

// explainWork limits each search that only serves to word a reason.
const explainWork = 2e8

// cause is what is to blame for a job that is proven to have no plan.
type cause int

// The searches for a cause are short, and one that ends undecided shows nothing.
const (
	stockOrLoads cause = iota // neither is ruled out
	stockAlone                // there is no plan under any capacity and resources
	loadsAlone                // there is a plan without those
)

// inquiry looks for the cause by solving easier jobs.
type inquiry struct {
	ctx    context.Context
	memory int64
}

func (q inquiry) options() search.Options {
	return search.Options{Workers: 1, Memory: q.memory, Work: explainWork}
}

// explain words why a part that is proven infeasible has no plan.
func explain(ctx context.Context, p *part, s Settings) string {
	q := inquiry{ctx, s.MemoryLimit}
	job := p.job
	if job.MinRun > 1 {
		switch q.statusOf(anyRun(job)) {
		case cutting.Feasible:
			return runLimit(job) + " cannot be kept: every plan that meets the demand has a shorter run; " +
				"lower it, or allow extra pieces"
		case cutting.Unknown:
			return unsettledCause
		default:
			job = anyRun(job)
		}
	}
	if job.MaxLeftover != nil {
		return q.explainLeftover(job)
	}
	return q.explainShortage(job)
}

const unsettledCause = "no way to cut the stock meets the demand on time within all the limits; " +
	"which of them is to blame was not settled"

func runLimit(job *cutting.Job) string { return fmt.Sprintf("min_run (%d)", job.MinRun) }

func anyRun(job *cutting.Job) *cutting.Job {
	loose := *job
	loose.MinRun = 0
	return &loose
}

// patternRule is a rule that can leave a job no plan, however much stock and time it has.
type patternRule struct {
	name    string
	without func(*cutting.Job) *cutting.Job
}

func patternRules(job *cutting.Job) (rules []patternRule) {
	if job.MinRun > 1 {
		rules = append(rules, patternRule{runLimit(job), anyRun})
	}
	if job.MaxLeftover != nil {
		rules = append(rules, patternRule{leftoverLimit(job), anyLeftover})
	}
	return rules
}

// explainShortage is explain for a job with no patternRule.
func (q inquiry) explainShortage(job *cutting.Job) string {
	c, material := q.blame(job)
	switch {
	case material != nil:
		return q.shortOfObjects(material)
	case c == stockAlone:
		return "the stock runs short: no way to cut it meets the demand on time"
	}
	job = q.withBindingLoads(job)
	t := sort.Search(job.Periods()-1, func(t int) bool { return q.hopeless(job, t) })
	loads := loadsOf(job)
	limit := "within the capacities of the periods up to then"
	upTo := loads[0].capacity[:t+1]
	switch steady := len(slices.Compact(slices.Clone(upTo))) == 1; {
	case len(loads) > 1 || c != loadsAlone && job.Capacity == nil:
		limit = "within " + listed(loads)
	case steady && job.Capacity != nil:
		limit = fmt.Sprintf("with at most %s cut in a period", upTo[0])
	case steady:
		limit = fmt.Sprintf("with %s of it in a period", upTo[0])
	}
	objects := "objects"
	if inSheets(job) {
		objects = "sheets"
	}
	if c != loadsAlone {
		const format = "the pieces due by %s cannot be made from the %s at hand %s; which of the two falls short was not settled"
		return fmt.Sprintf(format, periodName(job, t), objects, limit)
	}
	culprit := listed(loads) + " is too small"
	if len(loads) > 1 {
		culprit, limit = listed(loads)+" are too small together", "within them"
	}
	const format = "%s by %s: there are %s enough, but the pieces due by then cannot be made %s"
	return fmt.Sprintf(format, culprit, periodName(job, t), objects, limit)
}

// hopeless reports whether the pieces that must be cut by period t are shown to have no plan.
func (q inquiry) hopeless(job *cutting.Job, t int) bool {
	least, _ := q.cost(costless(job, t, nil))
	return least == search.None
}

// withBindingLoads is the job with a single load, if one is enough to leave it no plan.
func (q inquiry) withBindingLoads(job *cutting.Job) *cutting.Job {
	loads := loadsOf(job)
	for _, l := range loads {
		if len(loads) > 1 && q.hopeless(l.alone(job), job.Periods()-1) {
			return l.alone(job)
		}
	}
	return job
}

func listed(loads []load) string {
	var names []string
	for _, l := range loads {
		names = append(names, l.String())
	}
	return strings.Join(names, " and ")
}

// failing words what a whole job that is proven infeasible fails by.
func failing(ctx context.Context, job *cutting.Job, s Settings) string {
	q := inquiry{ctx, s.MemoryLimit}
	for _, rule := range patternRules(job) {
		job = rule.without(job)
		switch q.statusOf(job) {
		case cutting.Feasible:
			return "cannot keep to " + rule.name
		case cutting.Unknown:
			return "finds no way to meet the demand within all the limits"
		default:
		}
	}
	c := q.lacking(job)
	if c == stockAlone {
		return "runs out of stock"
	}
	what := "capacity"
	if job = q.withBindingLoads(job); len(job.Resources) > 0 {
		what = listed(loadsOf(job))
	}
	if c == stockOrLoads {
		what = "stock or " + what
	}
	return "runs out of " + what
}

// lacking is the cause for a whole job with no patternRule.
func (q inquiry) lacking(job *cutting.Job) cause {
	if !loadsCanBind(job) {
		return stockAlone
	}
	if parts, err := split(job); err == nil && shortage(job, parts) != "" {
		return stockAlone
	}
	c, _ := q.blame(job)
	return c
}

// blame finds the cause where [shortage] sees none, and the job of a material
// that is known to run short.
func (q inquiry) blame(job *cutting.Job) (cause, *cutting.Job) {
	var doubtful []*cutting.Job
	for _, material := range byMaterial(job) {
		switch least, enough := q.missing(material, job.Periods()-1); {
		case least > 0:
			return stockAlone, material
		case !enough:
			doubtful = append(doubtful, material)
		}
	}
	switch binds := loadsCanBind(job); {
	case binds && len(doubtful) == 0:
		return loadsAlone, nil
	case binds:
		return stockOrLoads, nil
	case len(doubtful) == 1:
		return stockAlone, doubtful[0]
	}
	return stockAlone, nil
}

// loadsCanBind reports whether the job has a resource, or some period has both more objects
// at hand and more pieces that may still be wanted than its capacity.
func loadsCanBind(job *cutting.Job) bool {
	if len(job.Resources) > 0 {
		return true
	}
	var pieces, objects int64
	for _, item := range job.Items {
		for _, due := range item.Demand {
			pieces += due
		}
	}
	unlimited := slices.ContainsFunc(job.Stock, func(s cutting.Stock) bool { return s.Supply == nil })
	for t, capacity := range job.Capacity {
		for _, s := range job.Stock {
			if s.Supply != nil {
				objects += s.Supply[t]
			}
		}
		if capacity < pieces && (unlimited || capacity < objects) {
			return true
		}
		for _, item := range job.Items {
			if item.LateCost == nil {
				pieces -= item.Demand[t]
			}
		}
	}
	return false
}

// shortOfObjects words the shortage of one material's job, by the first period
// for which it can be shown.
func (q inquiry) shortOfObjects(job *cutting.Job) string {
	t := sort.Search(job.Periods()-1, func(t int) bool {
		least, _ := q.missing(job, t)
		return least > 0
	})
	least, _ := q.missing(job, t)
	return fmt.Sprintf("%s runs short by %s: the pieces due by then need at least %s",
		materialName(job.Items[0].Material), periodName(job, t), moreOf(job, max(1, least), worthBuying(job)))
}

// moreOf words a number of further objects, each like one of the rows.
func moreOf(job *cutting.Job, count int64, rows []cutting.Stock) string {
	switch {
	case !inSheets(job):
		return fmt.Sprintf("%d more of length %s", count, withUnit(job, rows[0].Length))
	case count == 1:
		return "1 more sheet of " + sheetSizes(job, rows, "or")
	}
	return fmt.Sprintf("%d more sheets of %s", count, sheetSizes(job, rows, "or"))
}

// worthBuying is the stock of one material's job that can end any shortage: the
// largest, unless that is unlimited from the start.
func worthBuying(job *cutting.Job) []cutting.Stock {
	ample := func(s cutting.Stock) bool { return s.Supply == nil && s.AvailableFrom <= 1 }
	return slices.DeleteFunc(largest(job, job.Items[0].Material), ample)
}

// missing bounds how many of its largest objects one material's job lacks up to
// period t, under no load, and reports whether it is known to lack none.
func (q inquiry) missing(job *cutting.Job, t int) (least int64, enough bool) {
	if len(job.Items) == 0 || len(job.Stock) == 0 { // then nothing is due, or shortage has said so
		return 0, true
	}
	extra := worthBuying(job)
	if len(extra) == 0 {
		return 0, true
	}
	return q.cost(costless(unloaded(job), t, extra))
}

// cost bounds a job's whole cost from below, by search.None if it has no plan,
// and reports whether a plan was found that costs nothing.
func (q inquiry) cost(job *cutting.Job) (least int64, free bool) {
	m, err := model.New(job)
	if err != nil || q.ctx.Err() != nil {
		return 0, false
	}
	state, err := search.Run(q.ctx, m, q.options())
	switch {
	case err != nil:
		return 0, false
	case state.Bound == search.None:
		return search.None, false
	}
	bound, _ := m.Objective(state.Bound).Float64()
	return int64(bound), state.Value != search.None && m.Objective(state.Value).Sign() == 0
}

// costless is what must be cut by period t, with nothing to pay. It may buy objects like the
// extra ones, at 1 each.
func costless(job *cutting.Job, t int, extra []cutting.Stock) *cutting.Job {
	sub := window(job, 0, t+1)
	free, one, zeros := cutting.Int(0), cutting.Int(1), make([]cutting.Decimal, t+1)
	sub.Objective, sub.SetupCost = cutting.Cost, free
	sub.Overproduction = job.Overproduction && patternRules(job) != nil
	for k := range sub.Stock {
		sub.Stock[k].Cost, sub.Stock[k].HoldingCost = &free, zeros
	}
	for i := range sub.Items {
		item := &sub.Items[i]
		item.HoldingCost = zeros
		if item.UnmetCost != nil || item.LateCost != nil && t < job.Periods()-1 {
			item.Demand, item.UnmetCost = make([]int64, t+1), nil
		}
		if item.LateCost != nil {
			item.LateCost = &free
		}
	}
	for _, s := range extra {
		s.Name, s.Supply, s.AvailableFrom, s.Offcut = "", nil, 0, false
		s.Cost, s.HoldingCost = &one, zeros
		sub.Stock = append(sub.Stock, s)
	}
	return sub
}
