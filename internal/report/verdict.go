package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/plain"
)

// goal is the words for an objective.
type goal struct {
	wish     string // among the settings
	name     string // of what is counted
	does     string // what a plan does, with %s for its objective
	better   string // what a better plan would do
	nothing  string // what a plan with an objective of 0 does
	measured string // what the figure is measured in, if its unit does not say
}

// cuttingGoal leaves out the charges.
func (w *wording) cuttingGoal() goal {
	measured := ""
	if w.unit() == "" {
		measured = "in the job's unit of " + w.quantity()
	}
	switch nouns := string(w.noun); w.job.Objective {
	case cutting.Cost:
		return goal{
			"lowest cost", "stock price", "spends %s on stock", "spends less",
			"spends nothing on stock", "in the currency of the prices",
		}
	case cutting.Objects:
		return goal{"fewest " + nouns, nouns + " cut", "cuts %s", "cuts fewer", "cuts nothing", ""}
	case cutting.NewStock:
		return goal{"least new stock", "new stock", "cuts %s of new stock", "cuts less", "cuts no new stock", measured}
	default:
		return goal{"least waste", "waste", "wastes %s", "wastes less", "wastes nothing", measured}
	}
}

// charge is a part of the objective beside the cost of cutting.
type charge struct {
	kind string // as in "holding costs"
	name string
	of   func(cutting.Costs) cutting.Decimal
}

// listCharges lists what some plan of the job could pay for.
func (w *wording) listCharges() (list []charge) {
	var late, unmet bool
	for _, it := range w.job.Items {
		late = late || len(it.Demand) > 1 && it.LateCost != nil && it.LateCost.Sign() > 0
		unmet = unmet || it.UnmetCost != nil && it.UnmetCost.Sign() > 0
	}
	add := func(applies bool, kind, name string, of func(cutting.Costs) cutting.Decimal) {
		if applies {
			list = append(list, charge{kind, name, of})
		}
	}
	add(w.job.SetupCost.Sign() > 0, "set-up", "set-up costs", func(c cutting.Costs) cutting.Decimal { return c.SetUps })
	add(w.holds, "holding", "holding "+w.pieces(), func(c cutting.Costs) cutting.Decimal { return c.ItemHolding })
	add(w.holds, "holding", "holding stock", func(c cutting.Costs) cutting.Decimal { return c.ObjectHolding })
	add(late, "late", "late "+w.pieces(), func(c cutting.Costs) cutting.Decimal { return c.Lateness })
	add(unmet, "unmet", w.pieces()+" left out", func(c cutting.Costs) cutting.Decimal { return c.GivingUp })
	return list
}

func (w *wording) chargeKinds() (kinds phrases) {
	for _, c := range w.charges {
		kinds = append(kinds, c.kind)
	}
	return slices.Compact(kinds)
}

// goal is for the whole objective. Charges are added to the cost of cutting,
// so they are in its unit, but no plan "wastes" or "cuts" them.
func (w *wording) goal() goal {
	g := w.cuttingGoal()
	if w.charges == nil {
		return g
	}
	kinds := w.chargeKinds().list()
	name := g.name + " plus " + kinds + " costs"
	counted := "those costs"
	if kinds == "holding" {
		counted = kinds
	}
	return goal{
		"lowest total of " + g.name + " and " + kinds + " costs", name, "comes to %s in " + name,
		"comes to less", "comes to 0 in " + name,
		cmp.Or(g.measured, "with "+counted+" counted as "+g.name),
	}
}

// meaning says what the objective counts.
func (g goal) meaning() string {
	if g.measured == "" {
		return g.name
	}
	return g.name + ", " + g.measured
}

// paysHolding reports whether any plan of a normalized job could pay for storage.
func paysHolding(job cutting.Job) bool {
	positive := func(costs []cutting.Decimal) bool {
		return slices.ContainsFunc(costs, func(d cutting.Decimal) bool { return d.Sign() > 0 })
	}
	return slices.ContainsFunc(job.Stock, func(s cutting.Stock) bool { return positive(s.HoldingCost) }) ||
		slices.ContainsFunc(job.Items, func(it cutting.Item) bool {
			mayRemain := mayExceed(job, it) || it.InStore > total(it.Demand)
			return positive(it.HoldingCost[:len(it.HoldingCost)-1]) || mayRemain && positive(it.HoldingCost)
		})
}

// mayExceed reports whether more pieces of an item may be cut than are ordered.
func mayExceed(job cutting.Job, it cutting.Item) bool {
	if it.Extra != nil {
		return *it.Extra > 0
	}
	return job.Overproduction
}

// score is an amount of the objective, in its unit.
func (w *wording) score(x exact) cell {
	switch {
	case w.job.Objective == cutting.Cost:
		return moneyCell(x)
	case w.job.Objective != cutting.Objects:
		return w.extentCell(x)
	case x.Cmp(count(1)) == 0:
		return cell{kind: numberKind, value: x, unit: w.noun.one()}
	}
	return cell{kind: numberKind, value: x, unit: string(w.noun)}
}

// spoken is a score for a sentence, where a bare length would look like a count.
func (w *wording) spoken(x exact) string {
	c := w.score(x)
	if (c.kind == lengthKind || c.kind == areaKind) && w.unit() == "" && w.charges == nil {
		return w.either("a ", "an ") + w.magnitude() + " of " + w.show(c)
	}
	return w.show(c)
}

func gap(plan cutting.Plan) exact { return minus(exactly(plan.Objective), exactly(plan.Bound)) }

// does says what a plan with this objective does.
func (w *wording) does(objective exact) string {
	if objective.Sign() == 0 {
		return w.goal().nothing
	}
	return fmt.Sprintf(w.goal().does, w.spoken(objective))
}

// Verified says that a plan is valid, and what it comes to.
func Verified(job cutting.Job, costs cutting.Costs, opts Options) (string, error) {
	w, err := newWording(job, opts)
	if err != nil {
		return "", err
	}
	score := func(d cutting.Decimal) string { return w.showExactly(w.score(exactly(d))) }
	text := fmt.Sprintf("The plan is valid: it %s.\n%s cut %d, waste %s, objective %s.\n",
		w.does(exactly(costs.Objective)),
		capital(w.noun), costs.Objects, w.showExactly(w.extentCell(exactly(costs.Waste))), score(costs.Objective))
	if w.charges != nil {
		parts := []string{w.cuttingGoal().name + " " + score(costs.Cutting)}
		for _, c := range w.charges {
			parts = append(parts, c.name+" "+score(c.of(costs)))
		}
		text += "Of the objective: " + strings.Join(parts, ", ") + ".\n"
	}
	if w.job.MinRun > 1 {
		text += "It has " + w.runs() + ".\n"
	}
	extent := func(d cutting.Decimal) string { return w.showExactly(w.extentCell(exactly(d))) }
	if costs.UnmetSize.Sign() > 0 || costs.OwedSize.Sign() > 0 {
		text += fmt.Sprintf("Short of the order, in %s: left out %s, late %s summed over the periods.\n",
			w.magnitude(), extent(costs.UnmetSize), extent(costs.OwedSize))
	}
	return text, nil
}

// verdict says in one sentence what the plan comes to, and how much is proven.
func (r *Report) verdict() string {
	g, objective := r.goal(), exactly(r.plan.Objective)
	does := r.does(objective)
	scope, rival := r.scope(), "no plan "
	if scope != "" {
		rival = "no such plan "
	}
	lotForLot := r.plan.Mode == cutting.LotForLot
	switch status := r.plan.Status; {
	case status == cutting.Infeasible && lotForLot:
		return "Infeasible lot-for-lot" + scope + ": " + r.reason() + "."
	case status == cutting.Infeasible:
		return "Infeasible" + scope + ": " + rival + "can meet the order, because " + r.reason() + "."
	case status == cutting.Unknown:
		return "Stopped before finding a plan" + scope + ", though one may exist."
	case status == cutting.Optimal && r.fallsShort():
		return "Best effort, proven" + scope + ": " + rival + "leaves out less " + r.magnitude() +
			", or as little with less delay. This plan " + does + ", the least among those."
	case r.fallsShort():
		return "Best effort, valid but not proven" + scope +
			": another plan may leave out less, be less late, or cost less. This plan " + does + "."
	case status == cutting.Optimal && lotForLot:
		return "Lot-for-lot, each period proven optimal on its own" + scope + ": this plan " + does +
			", and planning ahead may do better."
	case status == cutting.Optimal && objective.Sign() == 0:
		return "Proven optimal" + scope + ": this plan " + does + "."
	case status == cutting.Optimal:
		return "Proven optimal" + scope + ": this plan " + does + ", and " + rival + g.better + "."
	case lotForLot && r.sheets:
		return "Lot-for-lot, valid but not proven" + scope + ": this plan " + does +
			", and the periods' own bounds are lower by at most " + r.room() + "."
	case lotForLot:
		return "Lot-for-lot, valid but not proven" + scope + ": this plan " + does + ", which is " + r.room() +
			" above the periods' own bounds."
	default:
		return "Valid, but not proven the best" + scope + ": this plan " + does +
			", and another could save at most " + r.room() + "."
	}
}

// fallsShort reports whether a best-effort plan misses some of the order. One that
// does not is judged like any other plan.
func (r *Report) fallsShort() bool { return r.plan.Mode == cutting.BestEffort && r.shortfall != nil }

// reason is why there is no plan, or what would mend one, in the report's words.
// The job's own names are quoted in it, and stay as they are.
func (r *Report) reason() string {
	unnamed := unnamedItems(r.job)
	ourWords := strings.NewReplacer("an object", "a "+r.noun.one(), "object", r.noun.one(), "piece", r.piece())
	var out strings.Builder
	for rest := r.plan.Reason; rest != ""; {
		text, _, _ := strings.Cut(rest, `"`)
		quoted, err := strconv.QuotedPrefix(rest[len(text):])
		if err != nil {
			text = rest
		}
		rest = rest[len(text)+len(quoted):]
		if name, _ := strconv.Unquote(quoted); unnamed[name] && strings.HasSuffix(text, "item ") {
			text, quoted = strings.TrimSuffix(text, "item ")+r.piece()+" #"+name[1:], ""
		}
		out.WriteString(ourWords.Replace(text) + quoted)
	}
	return plain.Sentence(out.String())
}

// setUpVerdict says whether the set-ups are the fewest, if that was asked for.
func (r *Report) setUpVerdict() string {
	if r.plan.Patterns == nil || r.plan.PatternsBound == nil {
		return ""
	}
	takes := "It takes " + counted(*r.plan.Patterns, "set-up")
	if *r.plan.PatternsBound >= *r.plan.Patterns {
		return takes + ", proven the fewest for a plan this good" + r.scope() + "."
	}
	return fmt.Sprintf("%s, not proven the fewest: a plan this good%s needs at least %d.",
		takes, r.scope(), *r.plan.PatternsBound)
}

// Progress returns a function that says in one short line how a search of the job stands.
func Progress(job cutting.Job, opts Options) (func(cutting.Plan) string, error) {
	w, err := newWording(job, opts)
	if err != nil {
		return nil, err
	}
	name := w.cuttingGoal().name
	if w.charges != nil {
		name += " + " + strings.Join(w.chargeKinds(), " + ")
	} else if w.job.Objective == cutting.Objects {
		name = "best"
	}
	return func(plan cutting.Plan) string {
		show := func(x exact) string { return w.show(w.score(x)) }
		objective, bound := exactly(plan.Objective), exactly(plan.Bound)
		if !HasCuts(plan) {
			return "no plan yet  bound " + show(bound)
		}
		line := name + " " + show(objective)
		if plan.Status == cutting.Optimal {
			line += ", proven" + inStages(stagesOf(w.job, plan))
		} else {
			line += "  bound " + show(bound) + "  gap " + show(gap(plan)) + share(gap(plan), objective)
		}
		if plan.Patterns != nil && plan.PatternsBound != nil {
			line += fmt.Sprintf("  %s, at least %d", counted(*plan.Patterns, "set-up"), *plan.PatternsBound)
		}
		return line
	}, nil
}
