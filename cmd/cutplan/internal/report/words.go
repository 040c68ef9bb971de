package report

import (
	"cmp"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/measure"
	"example.com/cutplan/cmd/cutplan/internal/plain"
)

// number writes a length without its unit, and length writes it with.
func (r *Report) number(x *big.Rat) string { return spell(x, r.opts.Format.Number) }
func (r *Report) length(x *big.Rat) string { return spell(x, r.opts.Format.Length) }

func spell(x *big.Rat, format func(cutting.Decimal) string) string {
	d, err := cutting.DecimalFromRat(x)
	if err != nil { // a total of more than 18 digits
		return measure.Text(x)
	}
	return format(d)
}

func (r *Report) title() string { return cmp.Or(plain.Line(r.job.Name), "Cutting plan") }

// unit is the name of the unit that lengths are in, if there is one.
func (r *Report) unit() string { return cmp.Or(r.opts.Format.Unit.String(), plain.Line(r.job.Unit)) }

// sortsOffcuts reports whether some leftovers count as scrap.
func (r *Report) sortsOffcuts() bool { return r.opts.MinOffcut.Sign() > 0 }

func (p *period) title() string {
	name := "Period " + strconv.Itoa(p.number)
	if p.label == "" || strings.EqualFold(p.label, name) {
		return name
	}
	return name + " (" + p.label + ")"
}

// short is the period's label, or else its number.
func (p *period) short() string { return cmp.Or(p.label, strconv.Itoa(p.number)) }

// describe names a stock type or an item, with its length and material.
func (r *Report) describe(x row) string {
	facts := r.length(x.length)
	if x.material != "" && x.material != x.label {
		facts += ", " + x.material
	}
	return x.label + " (" + facts + ")"
}

func (r *Report) describeRun(run run) string {
	return fmt.Sprintf("%d × %s (%s)", run.count, run.item.label, r.number(run.item.length))
}

func (r *Report) describeLeftover(p *pattern) string {
	switch {
	case p.leftover.Sign() == 0:
		return "no leftover"
	case !r.sortsOffcuts():
		return "leftover " + r.length(p.leftover)
	case p.keep:
		return "offcut " + r.length(p.leftover) + ", keep"
	default:
		return "scrap " + r.length(p.leftover)
	}
}

// verdict says in one sentence how much is proven.
func (r *Report) verdict() string {
	lotForLot := r.plan.Mode == cutting.LotForLot
	switch status := r.plan.Status; {
	case status == cutting.Infeasible && lotForLot:
		return "Infeasible lot-for-lot: " + plain.Line(r.plan.Reason)
	case status == cutting.Infeasible:
		return "Infeasible: " + plain.Line(r.plan.Reason)
	case status == cutting.Unknown:
		return "Stopped before finding a plan. One may still exist."
	case status == cutting.Optimal && lotForLot:
		return "Lot-for-lot, each period proven optimal on its own. Planning ahead may cost less."
	case status == cutting.Optimal:
		return "Proven optimal: no plan costs less."
	case lotForLot:
		return fmt.Sprintf("Lot-for-lot, feasible but not proven: the bound is %s, a gap of %s.", r.plan.Bound, Gap(r.plan))
	default:
		return fmt.Sprintf("Feasible, not proven: no plan costs less than %s, a gap of %s.", r.plan.Bound, Gap(r.plan))
	}
}

// rules lists the settings that shaped the plan.
func (r *Report) rules() []string {
	goals := map[cutting.Objective]string{cutting.Waste: "least waste", cutting.Cost: "lowest cost", cutting.Objects: "fewest objects"}
	rules := []string{goals[r.job.Objective]}
	add := func(applies bool, rule string) {
		if applies {
			rules = append(rules, rule)
		}
	}
	spelled := map[string]string{"in": "inches", "ft": "feet"}
	add(r.unit() != "", "lengths in "+cmp.Or(spelled[r.unit()], r.unit()))
	add(r.job.Kerf.Sign() > 0, "kerf "+r.opts.Format.Length(r.job.Kerf))
	add(r.job.Trim.Sign() > 0, "trim "+r.opts.Format.Length(r.job.Trim)+" at each end")
	add(r.job.MaxPieces > 0, "at most "+counted(int64(r.job.MaxPieces), "piece")+" per object")
	add(r.job.Capacity != nil, "limited capacity")
	add(r.job.Alpha.Sign() > 0, "alpha "+r.job.Alpha.String())
	add(r.job.Beta.Sign() > 0, "beta "+r.job.Beta.String())
	add(r.job.Overproduction, "surplus pieces allowed")
	add(r.sortsOffcuts(), "offcuts kept from "+r.opts.Format.Length(r.opts.MinOffcut))
	return rules
}

// Gap writes a plan's objective minus its bound, and that as a share of the objective.
func Gap(plan cutting.Plan) string {
	objective := plan.Objective.Rat()
	return withShare(minus(objective, plan.Bound.Rat()), objective)
}

// withShare writes part, followed by its percentage of whole if whole is positive.
func withShare(part, whole *big.Rat) string {
	if whole.Sign() <= 0 {
		return measure.Text(part)
	}
	return measure.Text(part) + " (" + measure.Text(percent(part, whole)) + "%)"
}

// percent is part over a positive whole, to two places. It is 0 or 100 only if
// exactly so: a small gap is not shown as none, nor a little waste as none.
func percent(part, whole *big.Rat) *big.Rat {
	exact := times(new(big.Rat).Quo(part, whole), 100)
	rounded, _ := new(big.Rat).SetString(exact.FloatString(2))
	if rounded.Sign() == 0 || rounded.Cmp(big.NewRat(100, 1)) == 0 {
		addTimes(rounded, big.NewRat(1, 100), int64(exact.Cmp(rounded)))
	}
	return rounded
}

func counted(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.FormatInt(n, 10) + " " + noun
}
