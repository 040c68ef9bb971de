package bnp

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"

	"example.com/cutplan/bnp/cutting"
)

// SetupTrade shows what fewer set-ups cost. It gives verified plans of the job as it is, by rising
// objective and strictly falling count of set-ups, each with Patterns set. The first is the cheapest
// found, and all have its Bound. If no plan was found, the list holds one without cuts that says why.
//
// Each plan is the cheapest found with so few set-ups, which is not proven for any but the first.
// A count that is missing may still have a plan, cheaper than the next in the list.
//
// The searches share the time limit. A Proof is of the Bound, and Progress gets only plans of the job
// as it is. Sheets, BestEffort and any preference but FewestPatterns are refused.
func SetupTrade(ctx context.Context, job cutting.Job, settings Settings) (plans []cutting.Plan, err error) {
	defer contain(&err)
	if job, settings, err = prepare(job, settings); err != nil {
		return nil, err
	}
	if err := checkTrade(&job, &settings); err != nil {
		return nil, err
	}
	ctx, cancel := within(ctx, settings.TimeLimit)
	defer cancel()
	settings.TimeLimit = 0

	first, lost := cheapestOfTrade(ctx, job, settings)
	if lost != nil && !errors.Is(lost, ErrProofNotWritten) {
		return nil, lost
	}
	if first.Status != cutting.Optimal && first.Status != cutting.Feasible {
		return []cutting.Plan{first}, lost
	}
	t := trade{job: job, settings: settings, first: first, tried: map[cutting.Decimal]bool{}}
	if err := cmp.Or(t.offer(first), t.sweep(ctx)); err != nil {
		return nil, err
	}
	return t.plans, lost
}

func checkTrade(job *cutting.Job, s *Settings) error {
	switch {
	case job.HasSheets():
		return &cutting.InputError{Msg: "set-ups can be traded for bars and rolls only, and the job cuts sheets"}
	case s.BestEffort:
		return &cutting.InputError{Field: "Settings.BestEffort", Msg: "does not apply to a trade of set-ups"}
	case s.Prefer != NoPreference && s.Prefer != FewestPatterns:
		return &cutting.InputError{Field: "Settings.Prefer", Msg: "a trade of set-ups always takes FewestPatterns"}
	}
	return nil
}

// cheapestOfTrade seeks the fewest set-ups at the least objective in a share of the
// time. If that gives no plan at all, it goes on for the rest.
func cheapestOfTrade(ctx context.Context, job cutting.Job, s Settings) (cutting.Plan, error) {
	const shares = 3
	share, cancel := shareOf(ctx, shares)
	defer cancel()
	s.Prefer = FewestPatterns
	result, err := Solve(share, job, s)
	if err == nil && result.Plan.Status == cutting.Unknown && ctx.Err() == nil && share.Err() != nil && s.Proof == nil {
		result, err = Solve(ctx, job, s)
	}
	return result.Plan, err
}

// trade is a dichotomic search, after Aneja and Nair. At the price of a set-up that makes two
// neighbouring plans cost the same, any plan that costs less lies between them. Such prices
// reach only the lower convex hull of the plans, so every plan that a search passes is kept too.
type trade struct {
	job      cutting.Job // normalized
	settings Settings
	first    cutting.Plan // has the bound

	plans []cutting.Plan           // those that no other matches in both respects
	tried map[cutting.Decimal]bool // prices, on top of the job's own
}

// probe is a price to try, and the plan to start from.
type probe struct {
	price float64
	start cutting.Plan
	span  int64 // how many counts of set-ups it covers; the widest goes first
}

func (t *trade) sweep(ctx context.Context) error {
	for ctx.Err() == nil {
		open := t.probes()
		if len(open) == 0 {
			return nil
		}
		// A probe that finds a plan opens two more.
		share, cancel := shareOf(ctx, len(open)+2)
		err := t.try(share, slices.MaxFunc(open, func(a, b probe) int { return cmp.Compare(a.span, b.span) }))
		cancel()
		if err != nil {
			return err
		}
	}
	return nil
}

// probes lists the prices not yet tried: one so high that nothing else matters, and
// one between each two neighbours. Even with no count between them, that may find either for less.
func (t *trade) probes() (open []probe) {
	add := func(p probe) {
		if p.price > 0 && !t.tried[roundPrice(p.price)] {
			open = append(open, p)
		}
	}
	last := t.plans[len(t.plans)-1]
	if *last.Patterns > 1 {
		add(probe{t.highestPrice(), last, *last.Patterns})
	}
	for n, fewer := range t.plans[1:] {
		cheaper := t.plans[n]
		saved := *cheaper.Patterns - *fewer.Patterns
		dearer := fewer.Objective.Float64() - cheaper.Objective.Float64()
		add(probe{dearer / float64(saved), fewer, saved})
	}
	return open
}

// highestPrice makes a set-up worth as much as the first plan, and a whole object for each of its pieces.
func (t *trade) highestPrice() float64 {
	worth := map[string]float64{}
	for _, s := range t.job.Stock {
		switch t.job.Objective {
		case cutting.Cost:
			worth[s.Name] = s.Cost.Float64()
		case cutting.Objects:
			worth[s.Name] = 1
		default:
			worth[s.Name] = s.Length.Float64()
		}
	}
	price := t.first.Objective.Float64()
	for _, cut := range t.first.Cuts {
		for _, piece := range cut.Pieces {
			price += float64(cut.Count) * float64(piece.Count) * worth[cut.Stock]
		}
	}
	return max(price, 1)
}

// roundPrice keeps three digits, since each further one makes the costs of a search finer.
// It gives 0 for a price that no Decimal holds.
func roundPrice(price float64) cutting.Decimal {
	rounded, _ := cutting.ParseDecimal(strconv.FormatFloat(price, 'e', 2, 64))
	return rounded
}

// try solves the job with dearer set-ups, and offers every plan on the way.
func (t *trade) try(ctx context.Context, p probe) error {
	price := roundPrice(p.price)
	t.tried[price] = true
	job, total := t.job, price.Rat()
	cost, err := cutting.DecimalFromRat(total.Add(total, job.SetupCost.Rat()))
	if err != nil {
		return nil //nolint:nilerr // as for any other price that is past a limit
	}
	job.SetupCost = cost

	var wrong error
	s := t.settings
	s.Start, s.Prefer, s.Proof = &p.start, NoPreference, nil
	s.Progress = func(now Progress) {
		if now.Improved && wrong == nil {
			wrong = t.offer(now.Plan)
		}
	}
	result, err := Solve(ctx, job, s)
	if errors.Is(err, cutting.ErrLimit) {
		return nil
	}
	if err != nil {
		return err
	}
	return cmp.Or(wrong, t.offer(result.Plan))
}

// offer keeps a plan unless another is as cheap with as few set-ups, and drops those that it outdoes.
func (t *trade) offer(found cutting.Plan) error {
	if found.Status != cutting.Optimal && found.Status != cutting.Feasible {
		return nil
	}
	plan, err := t.restate(found)
	if err != nil {
		return err
	}
	matches := func(a, b cutting.Plan) bool { return a.Objective.Cmp(b.Objective) <= 0 && *a.Patterns <= *b.Patterns }
	if slices.ContainsFunc(t.plans, func(other cutting.Plan) bool { return matches(other, plan) }) {
		return nil
	}
	if err := verify(&t.job, plan); err != nil {
		return err
	}
	t.plans = slices.DeleteFunc(t.plans, func(other cutting.Plan) bool { return matches(plan, other) })
	t.plans = append(t.plans, plan)
	slices.SortFunc(t.plans, func(a, b cutting.Plan) int { return a.Objective.Cmp(b.Objective) })
	if t.settings.Progress != nil {
		t.settings.Progress(Progress{Plan: plan})
	}
	return nil
}

// restate gives a plan the figures that it has in the job as it is.
func (t *trade) restate(found cutting.Plan) (cutting.Plan, error) {
	plan := cutting.Plan{Status: cutting.Feasible, Bound: t.first.Bound, Cuts: found.Cuts, Unmet: found.Unmet}
	costs, err := cutting.EvaluatePlan(t.job, plan)
	if err != nil {
		return plan, err
	}
	plan.Objective = costs.Objective

	counting := t.job // at a cost of 1 each, set-ups cost their count
	counting.SetupCost = cutting.Int(1)
	if costs, err = cutting.EvaluatePlan(counting, plan); err != nil {
		return plan, err
	}
	plan.Patterns = new(costs.SetUps.Rat().Num().Int64())

	switch {
	case plan.Objective == plan.Bound:
		plan.Status = cutting.Optimal
	case plan.Objective.Cmp(t.first.Objective) <= 0:
		plan.Stopped = t.first.Stopped
	}
	if plan.Objective == t.first.Objective {
		plan.PatternsBound = t.first.PatternsBound
	}
	return plan, nil
}
