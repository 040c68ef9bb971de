package report

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cutplan/bnp/cutting"
)

// The tables in this file go into spreadsheets, which scripts read. Their names,
// columns and rows may be added to, but not changed. In CSV, neither may a value.

// naming is how a spreadsheet names the rows of the job.
type naming struct {
	stock func(*stock) string
	item  func(*item) string
}

// asInJob has S1 and I1 for rows with no name.
func asInJob() naming {
	return naming{func(s *stock) string { return s.label }, func(it *item) string { return it.label }}
}

// recordedProof is the verdict as CSV has it.
func (r *Report) recordedProof() string {
	bound, by := r.plan.Bound.String(), gap(r.plan).String()+share(gap(r.plan), exactly(r.plan.Objective))
	switch proven, lotForLot := r.plan.Status == cutting.Optimal, r.plan.Mode == cutting.LotForLot; {
	case !HasCuts(r.plan) || r.fallsShort():
		return r.verdict()
	case proven && lotForLot:
		return "Lot-for-lot, each period proven optimal on its own" + r.scope() + ". Planning ahead may cost less."
	case proven:
		return "Proven optimal: no plan" + r.scope() + " costs less."
	case r.sheets && lotForLot:
		return "Lot-for-lot, feasible but not proven: the bound" + r.scope() + " is " + bound +
			", a gap of at most " + r.room() + "."
	case r.sheets:
		return "Feasible, not proven: no plan" + r.scope() + " costs less than " + bound +
			", a gap of at most " + r.room() + "."
	case lotForLot:
		return "Lot-for-lot, feasible but not proven: the bound" + r.scope() + " is " + bound + ", a gap of " + by + "."
	default:
		return "Feasible, not proven: no plan" + r.scope() + " costs less than " + bound + ", a gap of " + by + "."
	}
}

// recordedRules are the settings as CSV has them.
func (r *Report) recordedRules() []string {
	w := wording{job: r.job, opts: r.opts, noun: "objects", sheets: r.sheets}
	rules := append(phrases{w.cuttingGoal().wish}, w.limits(strings.TrimPrefix(w.spelledUnit(), "feet and "))...)
	rules.add(r.job.Capacity != nil, "limited capacity")
	rules = append(rules, w.weeklyRules()...)
	rules = append(rules, w.setUpRules()...)
	rules.add(r.job.Alpha.Sign() > 0, "alpha "+r.job.Alpha.String())
	rules.add(r.job.Beta.Sign() > 0, "beta "+r.job.Beta.String())
	rules.add(r.allowsExtra(), "surplus pieces allowed")
	rules.add(r.sortsOffcuts(), "offcuts kept from "+w.measures(r.smallestOffcut()))
	return rules
}

// recordedScore is a decimal, even where lengths are fractions.
func (r *Report) recordedScore(x exact) cell {
	c := r.score(x)
	if c.kind == lengthKind || c.kind == areaKind {
		c.kind, c.unit = numberKind, cmp.Or(r.extentUnit(), r.quantity())
	}
	return c
}

// summaryRecord puts the lead rows between the verdict and the rules.
func (r *Report) summaryRecord(proof string, rules []string, lead [][]cell) table {
	t := table{name: "Summary", header: []string{"Summary", "Value"}}
	t.add(textCell("Job"), textCell(r.title()))
	for _, c := range r.shortfallLead() {
		t.add(textCell(c.Name), textCell(c.Text))
	}
	t.add(textCell("Status"), textCell(string(r.plan.Status)))
	t.add(textCell("Proof"), textCell(proof))
	for _, c := range r.caveats() {
		t.add(textCell(c.Name), textCell(c.Text))
	}
	t.rows = append(t.rows, lead...)
	t.add(textCell("Rules"), textCell(strings.Join(rules, "; ")))
	t.add(textCell("Objects"), cell{kind: numberKind, value: count(r.costs.Objects), unit: string(r.noun)})
	t.add(textCell("Pieces"), cell{kind: numberKind, value: count(r.made), unit: "pieces"})
	t.add(textCell("Yield"), r.yield())
	if r.sheets && r.unit() != "" {
		t.add(textCell("Unit of area"), textCell(r.extentUnit()))
	}
	t.rows = append(t.rows, r.usageRows()...)
	if r.hasPrices() {
		t.add(textCell("Stock price"), moneyCell(price(r.stock)))
	}
	if len(r.periods) > 1 || r.costs.Cutting != r.costs.Objective {
		t.add(textCell("Cutting cost"), r.recordedScore(exactly(r.costs.Cutting)))
		t.add(textCell("Item holding"), r.recordedScore(exactly(r.costs.ItemHolding)))
		t.add(textCell("Object holding"), r.recordedScore(exactly(r.costs.ObjectHolding)))
	}
	if r.mayBeLate() || r.mayGiveUp() {
		t.add(textCell("Late cost"), r.recordedScore(exactly(r.costs.Lateness)))
		t.add(textCell("Unmet cost"), r.recordedScore(exactly(r.costs.GivingUp)))
	}
	if r.job.SetupCost.Sign() > 0 {
		t.add(textCell("Set-up cost"), r.recordedScore(exactly(r.costs.SetUps)))
	}
	t.add(textCell("Objective"), r.recordedScore(exactly(r.costs.Objective)))
	t.add(textCell("Bound"), r.recordedScore(exactly(r.plan.Bound)))
	if r.allowsExtra() {
		t.add(textCell("Extra pieces"), cell{kind: numberKind, value: count(r.extra), unit: "of the pieces"})
	}
	if sentence := r.setUpVerdict(); sentence != "" {
		t.add(textCell("Set-ups"), textCell(sentence))
	}
	if r.sheets {
		cuts, length := r.sawing()
		t.add(textCell("Saw cuts"), cell{kind: numberKind, value: cuts, unit: "cuts"})
		t.add(textCell("Length of cuts"), lengthCell(length))
	}
	t.add(textCell("Number of set-ups"), cell{kind: numberKind, value: count(r.setUps()), unit: "set-ups"})
	if !r.sheets {
		t.add(textCell("Most orders open"), cell{kind: numberKind, value: count(r.order.mostOpen), unit: "orders"})
	}
	if r.slits() {
		t.add(textCell("Knife moves"), cell{kind: numberKind, value: count(r.order.knifeMoves), unit: "moves"})
	}
	return t
}

func (r *Report) stockRecord(names naming) table {
	t := table{name: "Stock to pull", header: []string{
		"Stock", "Material", "Length", "Width", "Objects", "Left in stock", "Price each", "Price",
	}}
	pulled := r.pulled()
	for _, s := range pulled {
		left, each, sum := s.balance()
		t.add(textCell(names.stock(s)), textCell(s.material), lengthCell(s.length),
			lengthCell(s.width), countCell(total(s.cut)), left, each, sum)
	}
	t.dropUnless(r.hasMaterials(), "Material")
	t.dropUnless(r.sheets, "Width")
	t.dropUnless(slices.ContainsFunc(pulled, func(s *stock) bool { return s.def.Supply != nil }), "Left in stock")
	t.dropUnless(r.hasPrices(), "Price each", "Price")
	return t
}

func (r *Report) itemRecord(names naming) table {
	t := table{name: "Pieces", header: []string{
		"No.", "Item", "Material", "Length", "Width", "May turn", "Ordered", "Cut", "Surplus",
		"Amount ordered", "Amount delivered", "Unit of amount", "In store", "Late", "Left out",
	}}
	for _, it := range r.items {
		var ordered, delivered cell
		if it.amount.isSet() {
			ordered, delivered = it.orderedAndDelivered()
		}
		t.add(textCell(it.key()), textCell(names.item(it)), textCell(it.material),
			lengthCell(it.length), lengthCell(it.width), yesNo(it.def.Rotate),
			countCell(it.ordered()), countCell(total(it.cut)), countCell(it.extra()),
			ordered, delivered, textCell(ordered.unit),
			countCell(it.def.InStore), countCell(it.late), countCell(total(it.unmet)))
	}
	t.dropUnless(r.hasMaterials(), "Material")
	t.dropUnless(r.sheets, "Width", "May turn")
	t.dropUnless(r.job.Overproduction || r.allowsExtra(), "Surplus")
	t.dropUnless(slices.ContainsFunc(r.opts.Amounts, Amount.isSet), "Amount ordered",
		"Amount delivered", "Unit of amount")
	t.dropUnless(r.hasStore(), "In store")
	t.dropUnless(r.shortfall != nil, "Late", "Left out")
	r.recordDetails(&t, r.items)
	return t
}

// laterRecords follow the other tables, and are there only if they have rows.
func (r *Report) laterRecords(names naming) []table {
	return withRows(r.shortfallRecord(names), r.purchaseRecord(names), r.resourceTable(), r.sawRecord(names),
		r.tapeRecord(), r.deliveredRecord(names))
}

func (r *Report) shortfallRecord(names naming) table {
	t := table{name: "Late or left out", header: []string{
		"Late or left out", "Item", "Material", "Length", "Width", "Pieces", "Due period", "Due label",
		"Cut period", "Cut label",
	}}
	for _, d := range r.shortfall {
		var cut, cutLabel cell
		outcome := "left out"
		if d.cut != nil {
			outcome, cut, cutLabel = "late", countCell(int64(d.cut.number)), textCell(d.cut.label)
		}
		t.add(textCell(outcome), textCell(names.item(d.item)), textCell(d.item.material),
			lengthCell(d.item.length), lengthCell(d.item.width), countCell(d.count),
			countCell(int64(d.due.number)), textCell(d.due.label), cut, cutLabel)
	}
	t.dropUnless(r.hasMaterials(), "Material")
	t.dropUnless(r.sheets, "Width")
	t.dropUnless(len(r.job.PeriodLabels) > 0, "Due label", "Cut label")
	return t
}

func (r *Report) purchaseRecord(names naming) table {
	t := table{name: "To buy", header: []string{
		"To buy", "Material", "Length", "Width", "Objects", "Needed by period", "Period label",
	}}
	for _, p := range r.purchases() {
		t.add(textCell(names.stock(p.stock)), textCell(p.stock.material), lengthCell(p.stock.length),
			lengthCell(p.stock.width), countCell(p.count), countCell(int64(p.by.number)), textCell(p.by.label))
	}
	t.dropUnless(r.hasMaterials(), "Material")
	t.dropUnless(r.sheets, "Width")
	t.dropUnless(len(r.job.PeriodLabels) > 0, "Period label")
	return t
}

// cutRecord has one row for each item in each pattern. Figures of the whole
// pattern are repeated, so that the rows can be sorted and filtered.
func (r *Report) cutRecord(names naming, remarks bool) table {
	if r.sheets {
		return r.stripRecord(names)
	}
	t := table{name: "Cuts", header: []string{
		"Period", "Period label", "Pattern", "Stock", "Material", "Stock length", "Objects",
		"Item", "Length", "Pieces per object", "Pieces", "Leftover per object", "Set-up", "Extra pieces",
	}}
	shared := false
	var items []*item
	for _, period := range r.periods {
		for _, p := range period.patterns {
			shared = shared || p.setUp != p
			for _, run := range p.runs {
				items = append(items, run.item)
				t.add(countCell(int64(period.number)), textCell(period.label), textCell(p.id),
					textCell(names.stock(p.stock)), textCell(p.stock.material),
					lengthCell(p.stock.length), countCell(p.count),
					textCell(names.item(run.item)), lengthCell(run.item.length),
					countCell(run.count), countCell(run.count*p.count),
					lengthCell(p.leftover()), textCell(p.setUp.id), countCell(run.extra))
			}
		}
	}
	t.dropUnless(len(r.job.PeriodLabels) > 0, "Period label")
	t.dropUnless(r.hasMaterials(), "Material")
	t.dropUnless(remarks && shared, "Set-up")
	t.dropUnless(remarks && r.extra > 0, "Extra pieces")
	r.recordDetails(&t, items)
	return t
}

// stripRecord is cutRecord for sheets, with one row for each item in each group of like strips.
// The strips are those that hold the panels themselves, so a row multiplies out at any depth.
func (r *Report) stripRecord(names naming) table {
	t := table{name: "Cuts", header: []string{
		"Period", "Period label", "Pattern", "Stock", "Material", "Stock length", "Stock width", "Objects",
		"Strips along", "First strip", "Strips", "Strip width", "Item", "Length", "Width",
		"Turned", "Pieces per strip", "Pieces", "Inner strip",
	}}
	var items []*item
	for _, period := range r.periods {
		for _, p := range period.patterns {
			for _, run := range p.layout.parts {
				if run.item == nil {
					continue
				}
				s := run.parent
				items = append(items, run.item)
				t.add(countCell(int64(period.number)), textCell(period.label), textCell(p.id),
					textCell(names.stock(p.stock)), textCell(p.stock.material),
					lengthCell(p.stock.length), lengthCell(p.stock.width), countCell(p.count),
					textCell(string(s.direction)), countCell(s.outermost().first), countCell(s.copies), lengthCell(s.each),
					textCell(names.item(run.item)), lengthCell(run.item.length),
					lengthCell(run.item.width), yesNo(run.turned),
					countCell(run.count), countCell(run.copies*p.count), textCell(s.letter))
			}
		}
	}
	t.dropUnless(len(r.job.PeriodLabels) > 0, "Period label")
	t.dropUnless(r.hasMaterials(), "Material")
	t.dropUnless(r.nests(), "Inner strip")
	r.recordDetails(&t, items)
	return t
}
