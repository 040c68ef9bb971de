package report

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/measure"
	"example.com/cutplan/internal/plain"
)

// wording speaks of a job as its planner does. It needs no plan.
type wording struct {
	job     cutting.Job // normalized
	opts    Options
	noun    Noun
	sheets  bool
	least   [2]exact // the sides of the smallest offcut, the longer first
	sorts   bool     // the options give that offcut
	holds   bool     // holding costs are part of the objective
	charges []charge // all that the objective adds to the cost of cutting
	suffix  string   // the job's unit, if it is not one that opts.Format writes
}

func newWording(job cutting.Job, opts Options) (wording, error) {
	job, err := job.Normalize()
	if err != nil {
		return wording{}, err
	}
	w := wording{
		job: job, opts: opts, noun: opts.Noun, sheets: job.HasSheets(), least: opts.leastSides(),
		holds: paysHolding(job),
	}
	w.charges = w.listCharges()
	w.sorts = w.least[0].Sign() > 0
	if w.sheets && !w.sorts {
		side := sliver(job)
		w.least = [2]exact{side, side}
	}
	if w.noun == "" {
		w.noun = guessNoun(job, opts.Amounts)
	}
	if opts.Format.Unit == measure.None && job.Unit != "" {
		w.suffix = " " + w.unit()
	}
	return w, nil
}

// number writes a length without its unit, and length writes it with.
func (w *wording) number(x exact) string { return spell(x, w.opts.Format.Number) }

func (w *wording) length(x exact) string {
	d, ok := x.decimal()
	if !ok {
		return strings.TrimSpace(x.String() + " " + w.unit())
	}
	return w.opts.Format.Length(d) + w.suffix
}

func spell(x exact, format func(cutting.Decimal) string) string {
	d, ok := x.decimal()
	if !ok { // a total of more than 18 digits
		return x.String()
	}
	return format(d)
}

// money writes a price with at least two places, and never rounds it.
func money(x exact) string {
	places, _ := x.rat().FloatPrec()
	return x.rat().FloatString(max(places, 2))
}

func (w *wording) title() string { return cmp.Or(plain.Name(w.job.Name), "Cutting plan") }

// unit is the name of the unit that lengths are in, if there is one.
func (w *wording) unit() string { return cmp.Or(w.opts.Format.Unit.String(), plain.Name(w.job.Unit)) }

// spelledUnit is the unit as a sentence has it.
func (w *wording) spelledUnit() string {
	switch unit := w.unit(); {
	case unit == "in" && w.opts.Format.FeetInches:
		return "feet and inches"
	case unit == "in":
		return "inches"
	case unit == "ft":
		return "feet"
	default:
		return unit
	}
}

// dimension is what is measured. A roll is slit across its width, but one that
// is measured in metres or feet is cut to length, like cable.
func (w *wording) dimension() string {
	if w.sheets {
		return "Size"
	}
	if unit := w.unit(); w.noun == Rolls && unit != "m" && unit != "ft" {
		return "Width"
	}
	return "Length"
}

// quantity is what waste and yield are counted in.
func (w *wording) quantity() string { return w.either("length", "area") }

// piece is what is cut from the stock.
func (w *wording) piece() string { return w.either("piece", "panel") }

func (w *wording) pieces() string { return w.piece() + "s" }

// either chooses between the words for one dimension and for two.
func (w *wording) either(bars, sheets string) string {
	if w.sheets {
		return sheets
	}
	return bars
}

// magnitude is quantity as a sentence has it: a roll's waste is a width.
func (w *wording) magnitude() string { return w.either(strings.ToLower(w.dimension()), "area") }

func (w *wording) allowsExtra() bool {
	return slices.ContainsFunc(w.job.Items, func(it cutting.Item) bool { return mayExceed(w.job, it) })
}

func (w *wording) mayBeLate() bool {
	return slices.ContainsFunc(w.job.Items, func(it cutting.Item) bool { return it.LateCost != nil })
}

func (w *wording) mayGiveUp() bool {
	return slices.ContainsFunc(w.job.Items, func(it cutting.Item) bool { return it.UnmetCost != nil })
}

func (w *wording) trims() bool {
	return slices.ContainsFunc(w.job.Stock, func(s cutting.Stock) bool { return w.job.TrimOf(s).Sign() > 0 })
}

func (w *wording) trimsDiffer() bool {
	return slices.ContainsFunc(w.job.Stock, func(s cutting.Stock) bool { return w.job.TrimOf(s) != w.job.Trim })
}

type phrases []string

func (p *phrases) add(applies bool, phrase string) {
	if applies {
		*p = append(*p, phrase)
	}
}

// list is "a", "a and b" or "a, b and c".
func (p phrases) list() string {
	last := len(p) - 1
	if last < 1 {
		return strings.Join(p, "")
	}
	return strings.Join(p[:last], ", ") + " and " + p[last]
}

// rules lists the settings that shaped the plan.
func (w *wording) rules() []string {
	rules := append(phrases{w.goal().wish}, w.limits(w.spelledUnit())...)
	if c := w.job.Capacity; c != nil {
		least, most := slices.Min(c), slices.Max(c)
		rules.add(least == most, "at most "+w.noun.count(most)+" a period")
		rules.add(least < most, "capacity of "+strconv.FormatInt(least, 10)+" to "+w.noun.count(most)+" a period")
	}
	rate := " per " + cmp.Or(w.extentUnit(), "unit of "+w.quantity()) + " and period"
	rules.add(w.holds && w.job.Alpha.Sign() > 0, "holding "+w.pieces()+" costs "+w.job.Alpha.String()+rate)
	rules.add(w.holds && w.job.Beta.Sign() > 0, "holding stock costs "+w.job.Beta.String()+rate)
	rules = append(rules, w.weeklyRules()...)
	rules = append(rules, w.setUpRules()...)
	rules.add(w.allowsExtra(), "extra "+w.pieces()+" allowed")
	rules.add(w.sortsOffcuts(), "offcuts kept from "+w.measures(w.smallestOffcut()))
	return rules
}

// weeklyRules say what limits a period's work, and how an order may give way.
func (w *wording) weeklyRules() (rules phrases) {
	for _, resource := range w.job.Resources {
		rules = append(rules, "limited "+plain.Name(resource.Name))
	}
	rules.add(w.mayBeLate(), "late "+w.pieces()+" allowed")
	rules.add(w.mayGiveUp(), w.pieces()+" may be left out")
	return rules
}

// setUpRules say what a set-up costs, how short a run may be, and whether less than the order will do.
func (w *wording) setUpRules() (rules phrases) {
	rules.add(w.job.SetupCost.Sign() > 0, "each set-up costs "+w.showExactly(w.score(exactly(w.job.SetupCost))))
	rules.add(w.job.MinRun > 1, w.runs())
	rules.add(w.opts.Under != nil, "under-delivery allowed")
	return rules
}

func (w *wording) runs() string { return "runs of at least " + w.noun.count(w.job.MinRun) }

// limits are the rules for cutting one object.
func (w *wording) limits(unit string) (rules phrases) {
	rules.add(unit != "", strings.ToLower(w.dimension())+"s in "+unit)
	rules.add(w.job.Kerf.Sign() > 0, "kerf "+w.length(exactly(w.job.Kerf)))
	rules.add(w.job.Trim.Sign() > 0, "trim "+w.length(exactly(w.job.Trim))+" at each "+w.side())
	rules.add(w.trimsDiffer(), "some stock has its own trim")
	oneWay := w.job.FirstCut == cutting.AlongLength || w.job.FirstCut == cutting.AlongWidth
	rules.add(oneWay, "strips along the "+string(w.job.FirstCut))
	rules.add(w.job.Stages > 2, "cut"+inStages(w.job.Stages))
	rules.add(w.job.MaxPieces > 0, "at most "+counted(int64(w.job.MaxPieces), "piece")+" per "+w.noun.one())
	ownLimit := func(s cutting.Stock) bool { return w.job.MaxPiecesOf(s) != w.job.MaxPieces }
	rules.add(slices.ContainsFunc(w.job.Stock, ownLimit), "some stock has its own limit on pieces")
	if most := w.job.MaxLeftover; most != nil {
		rules = append(rules, "leftover at most "+w.length(exactly(*most)))
	}
	return rules
}

func (w *wording) side() string {
	if w.dimension() != "Length" {
		return "edge"
	}
	return "end"
}

// legend explains the drawings.
func (r *Report) legend() string {
	legend, unit := "Drawn to scale", ""
	if r.unit() != "" {
		unit = " in " + r.spelledUnit()
	}
	if r.sheets {
		legend += ", with the grain from left to right." +
			" Make the cuts in the order of their ringed numbers; heavy lines part the strips." +
			" Sizes are length × width" + unit + "; a black corner marks a turned panel." +
			" Cut positions are for marking out, from the top or left edge before any cut"
		if r.nests() {
			legend += ", but within a lettered strip from that strip's own edge"
		}
	} else {
		if len(r.drafters()) > 1 {
			legend += ", with a scale for each material"
		}
		legend += ". Figures under a " + r.noun.one() + " are cut positions" + unit +
			", measured from its left " + r.side()
	}
	if r.job.Kerf.Sign() > 0 {
		legend += "; the blade runs " + r.either("to their right", "beyond them")
	}
	if r.tapes != nil {
		legend += ". A dashed line marks an edge to band"
	}
	if r.sortsOffcuts() {
		legend += ". Hatched is scrap, " + r.either("white", "dotted") + " is an offcut to keep"
	} else {
		legend += ". Hatched is leftover"
	}
	var black phrases
	black.add(r.job.Kerf.Sign() > 0, "kerf")
	black.add(r.trims(), "trim")
	if black != nil {
		legend += ", black is " + strings.Join(black, " and ")
	}
	return legend + "."
}

// facts are the plan's main figures, in a few words each.
func (r *Report) facts() []string {
	facts := phrases{counted(r.ordered, r.piece()) + " ordered"}
	if len(r.periods) > 1 {
		facts[0] += " over " + counted(int64(len(r.periods)), "period")
	}
	facts.add(r.fromStore > 0, strconv.FormatInt(r.fromStore, 10)+" already cut")
	facts.add(r.extra > 0, counted(r.extra, "extra "+r.piece()))
	facts.add(r.short > 0, strconv.FormatInt(r.short, 10)+" not cut, within the tolerance")
	facts = append(facts, counted(r.setUps(), "set-up"))
	facts.add(r.order.mostOpen > 1, "at most "+counted(r.order.mostOpen, "order")+" open at once")
	return append(facts, "yield "+r.show(r.yield()), "waste "+r.show(r.extentCell(exactly(r.costs.Waste))))
}

// share writes part as a percentage of whole, in brackets, if whole is positive.
func share(part, whole exact) string {
	if whole.Sign() <= 0 {
		return ""
	}
	return " (" + percent(part, whole).String() + "%)"
}

var hundredth = exact{coef: 1, places: 2}

// percent is part over a positive whole, to two places. It is 0 or 100 only if
// exactly so: a small gap is not shown as none, nor a little waste as none.
func percent(part, whole exact) exact {
	ratio := new(big.Rat).Quo(times(part, 100).rat(), whole.rat())
	shown := rounded(ratio, 2)
	if shown.Sign() == 0 || shown.Cmp(count(100)) == 0 {
		shown.add(hundredth, int64(ratio.Cmp(shown.rat())))
	}
	return shown
}

func counted(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.FormatInt(n, 10) + " " + noun
}
