// Package report shows a plan to the people who cut it: as text, a printable
// page, a drawing, a spreadsheet or JSON. Every figure is computed exactly, once,
// in New; the formats only lay it out.
package report

import (
	"cmp"
	"slices"
	"strconv"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/measure"
	"example.com/cutplan/internal/plain"
)

// Options say how to show a plan.
type Options struct {
	Format measure.Format
	// MinOffcut is the shortest leftover worth keeping. Shorter ones are scrap.
	MinOffcut cutting.Decimal
	// MinOffcutWidth is the other side of a sheet's smallest offcut; nil for a square.
	MinOffcutWidth *cutting.Decimal
	Dialect        Dialect // of CSV files
	Noun           Noun    // for the stock; if empty, it is taken from what the job says
	LabelSheet     string  // the name of a sheet of labels; if empty, the unit decides
	// Amounts has an entry for each of the job's items, or is nil if all were ordered in pieces.
	Amounts []Amount
	// Under is how many pieces of each item are ordered beyond its demand, which is then
	// the least that the order accepts. It is nil if no order accepts less.
	Under []int64
	// Advice takes the place of the function of that name, for a reader who has no flags.
	Advice func(cutting.Stop) string
	// Remedies are in that reader's words too. They are read only if Advice is set.
	Remedies Remedies
}

// Report is a plan with everything that the formats show.
type Report struct {
	wording
	plan  cutting.Plan
	costs cutting.Costs

	stock   []*stock
	items   []*item
	periods []*period
	offcuts []offcut
	tapes   []*tape

	asPlanned []*pattern // in the order of the plan's cuts
	order     cutOrder   // of bars

	shortfall []delivery // what is late or given up

	made, extra        int64 // the pieces that are cut, and those of them beyond the order
	ordered, fromStore int64 // the pieces that are due, and those of them that were already cut
	late, unmet        int64 // those of them that are late, and given up
	short              int64 // those that a tolerance does without
	// The length of all objects cut, or their area, is inPieces + sawn + trimmed + kept + scrap.
	inStock, inPieces, sawn, trimmed, kept, scrap exact
}

// row is what stock and items have in common. Its text is inert, and isolated as by [plain.Name].
type row struct {
	label, material string
	name            string // the label, unless that is only a default such as S1
	size
	cut []int64 // objects or pieces, by period
}

type stock struct {
	row
	def       *cutting.Stock
	trim      exact
	restocked bool // another row sells the same stock, with no limit
}

type item struct {
	row
	def    *cutting.Item
	number int // position in the job, from 1
	amount Amount
	unmet  []int64 // pieces given up, by period
	late   int64
	under  int64 // pieces ordered beyond the demand

	notes []string // each with its name
	edges [4]*tape // in the order of edgeNames; nil for a bare one
}

type period struct {
	number          int
	label           string
	patterns        []*pattern // by their numbers
	work            []*pattern // the same, with those of one set-up together
	objects, setUps int64

	heldPieces, heldObjects int64 // in store at the period's end
}

// New checks a plan's cuts against the job and works out the report. A plan
// whose status is Infeasible or Unknown gives a report of that alone.
func New(job cutting.Job, plan cutting.Plan, opts Options) (*Report, error) {
	w, err := newWording(job, opts)
	if err != nil {
		return nil, err
	}
	r := &Report{wording: w, plan: plan}
	if !HasCuts(plan) {
		return r, nil
	}
	if r.costs, err = cutting.EvaluatePlan(r.job, plan); err != nil {
		return nil, err
	}
	stockByName, itemByName := r.addRows()
	r.addCuts(stockByName, itemByName)
	for _, entry := range plan.Unmet {
		itemByName[entry.Item].unmet[entry.Period-1] += entry.Count
	}
	if r.sheets {
		r.orderSheets()
	} else {
		r.orderBars()
	}
	r.numberPatterns()
	r.listTapes()
	r.nameRows()
	r.addNotes()
	r.markExtra()
	r.markRestocked()
	r.countStore()
	r.listShortfall()
	r.listOffcuts()
	return r, nil
}

// HasCuts reports whether a plan's status is one that comes with cuts and an objective.
func HasCuts(plan cutting.Plan) bool {
	return plan.Status == cutting.Optimal || plan.Status == cutting.Feasible
}

func (r *Report) addRows() (map[string]*stock, map[string]*item) {
	periods := r.job.Periods()
	newRow := func(name, label, material string, length, width cutting.Decimal) row {
		label = plain.Name(cmp.Or(label, name))
		return row{label, plain.Name(material), "", newSize(length, width), make([]int64, periods)}
	}
	stockByName := make(map[string]*stock, len(r.job.Stock))
	for k := range r.job.Stock {
		def := &r.job.Stock[k]
		common := newRow(def.Name, def.Label, def.Material, def.Length, def.Width)
		r.stock = append(r.stock, &stock{row: common, def: def, trim: exactly(r.job.TrimOf(*def))})
		stockByName[def.Name] = r.stock[k]
	}
	itemByName := make(map[string]*item, len(r.job.Items))
	for i := range r.job.Items {
		it := r.newItem(i)
		it.row = newRow(it.def.Name, it.def.Label, it.def.Material, it.def.Length, it.def.Width)
		it.unmet = make([]int64, periods)
		r.items = append(r.items, it)
		itemByName[it.def.Name] = it
	}
	for t := range periods {
		r.periods = append(r.periods, &period{number: t + 1, label: plain.Name(periodLabel(r.job, t+1))})
	}
	return stockByName, itemByName
}

// newItem has what the job and the options say of an item's order.
func (w *wording) newItem(i int) *item {
	it := &item{def: &w.job.Items[i], number: i + 1}
	if i < len(w.opts.Amounts) {
		it.amount = w.opts.Amounts[i]
	}
	if i < len(w.opts.Under) {
		it.under = w.opts.Under[i]
	}
	return it
}

// periodLabel is the job's own name for a period, if it has one.
func periodLabel(job cutting.Job, number int) string {
	if number > len(job.PeriodLabels) {
		return ""
	}
	return job.PeriodLabels[number-1]
}

func (r *Report) addCuts(stockByName map[string]*stock, itemByName map[string]*item) {
	kerf := exactly(r.job.Kerf)
	for _, cut := range r.plan.Cuts {
		t := cut.Period - 1
		p := &pattern{period: r.periods[t], stock: stockByName[cut.Stock], count: cut.Count}
		for _, piece := range cut.Pieces {
			it := itemByName[piece.Item]
			p.runs = append(p.runs, run{item: it, series: series{count: piece.Count}})
			it.cut[t] += cut.Count * piece.Count
			r.made += cut.Count * piece.Count
		}
		if r.sheets {
			p.layOutSheet(cut, itemByName, kerf, p.stock.trim)
		} else {
			p.layOut(kerf, p.stock.trim)
		}

		p.stock.cut[t] += p.count
		r.periods[t].objects += p.count
		r.periods[t].patterns = append(r.periods[t].patterns, p)
		r.asPlanned = append(r.asPlanned, p)
		r.account(p)
	}
}

// account books where a pattern's objects go. The saw takes what nothing else does.
func (r *Report) account(p *pattern) {
	whole, usable := p.stock.extent(), p.stock.inside(p.stock.trim).extent()
	sawn := usable
	book := func(sum *exact, amount exact) {
		sum.add(amount, p.count)
		sawn = minus(sawn, amount)
	}
	book(&r.inPieces, p.used())
	for _, l := range p.leftovers {
		if amount := times(l.extent(), l.count); r.keeps(l.size) {
			book(&r.kept, amount)
		} else {
			book(&r.scrap, amount)
		}
	}
	r.inStock.add(whole, p.count)
	r.trimmed.add(minus(whole, usable), p.count)
	r.sawn.add(sawn, p.count)
}

func workOrder(a, b *stock) int { return stockOrder(a.def, b.def) }

func stockOrder(a, b *cutting.Stock) int {
	return cmp.Or(
		cmp.Compare(a.Material, b.Material), b.Length.Cmp(a.Length), b.Width.Cmp(a.Width), cmp.Compare(a.Name, b.Name),
	)
}

// orderBars lists each period's patterns in the order to cut them.
func (r *Report) orderBars() {
	r.order = orderCuts(&r.job, r.plan.Cuts)
	for _, setUp := range r.order.setUps {
		first := r.asPlanned[setUp[0]]
		first.period.setUps++
		for _, n := range setUp {
			r.asPlanned[n].setUp = first
			first.period.work = append(first.period.work, r.asPlanned[n])
		}
	}
	for _, p := range r.periods {
		p.patterns = p.work
	}
}

// orderSheets takes one material and one stock type at a time, the longest runs first.
func (r *Report) orderSheets() {
	for _, p := range r.periods {
		slices.SortStableFunc(p.patterns, func(a, b *pattern) int {
			return cmp.Or(workOrder(a.stock, b.stock), cmp.Compare(b.count, a.count))
		})
		p.groupLayouts()
	}
}

func (p *period) groupLayouts() {
	type layoutKey struct {
		stock *stock
		sizes string
	}
	var setUps [][]*pattern
	index := make(map[layoutKey]int)
	for _, pat := range p.patterns {
		key := layoutKey{pat.stock, pat.layout.sizes()}
		n, known := index[key]
		if !known {
			n, index[key] = len(setUps), len(setUps)
			setUps = append(setUps, nil)
		}
		setUps[n] = append(setUps[n], pat)
		pat.setUp = setUps[n][0]
	}
	p.work, p.setUps = slices.Concat(setUps...), int64(len(setUps))
}

func (r *Report) numberPatterns() {
	for _, p := range r.periods {
		for n, pat := range p.patterns {
			pat.id = strconv.Itoa(n + 1)
			if len(r.periods) > 1 {
				// Not "1.10" or "1-10", which a spreadsheet reads as 1.1 and as a date.
				pat.id = "P" + strconv.Itoa(p.number) + "." + pat.id
			}
		}
	}
}

// markExtra takes the pieces that are cut last as the extra ones.
func (r *Report) markExtra() {
	left := make([]int64, len(r.items))
	for i, it := range r.items {
		left[i] = it.extra()
		r.extra += left[i]
	}
	var work []*pattern
	for _, p := range r.periods {
		work = append(work, p.work...)
	}
	for _, p := range slices.Backward(work) {
		for n := range p.runs {
			run := &p.runs[n]
			run.extra = min(left[run.item.number-1], run.count*p.count)
			left[run.item.number-1] -= run.extra
		}
	}
}

func (r *Report) setUps() (sum int64) {
	for _, p := range r.periods {
		sum += p.setUps
	}
	return sum
}

// countStore follows what is in store. One item's pieces do not make up for another's that are owed.
func (r *Report) countStore() {
	for _, it := range r.items {
		r.ordered += it.ordered()
		r.short += it.short()
		r.fromStore += it.fromStore()
		balance := it.def.InStore
		for t, p := range r.periods {
			balance += it.cut[t] + it.unmet[t] - it.def.Demand[t]
			p.heldPieces += max(0, balance)
		}
	}
	for _, s := range r.stock {
		var held int64
		for t, arrived := range s.def.Supply {
			held += arrived - s.cut[t]
			r.periods[t].heldObjects += held
		}
	}
}

// pulled is the stock of which anything is cut.
func (r *Report) pulled() []*stock {
	return slices.DeleteFunc(slices.Clone(r.stock), func(s *stock) bool { return total(s.cut) == 0 })
}

func (r *Report) hasMaterials() bool {
	return slices.ContainsFunc(r.job.Stock, func(s cutting.Stock) bool { return s.Material != "" })
}

func (r *Report) hasPrices() bool {
	return slices.ContainsFunc(r.job.Stock, func(s cutting.Stock) bool { return s.Cost != nil })
}

func (r *Report) hasStore() bool {
	return slices.ContainsFunc(r.job.Items, func(it cutting.Item) bool { return it.InStore > 0 })
}

// slits reports whether the knives' moves are known, and say something: the job is for a slitter.
func (r *Report) slits() bool {
	return r.order.knifeMoves > 0 && (r.dimension() == "Width" || limitsPieces(&r.job))
}

// nests reports whether some layout of a plan for sheets has strips within strips.
func (r *Report) nests() bool {
	return slices.ContainsFunc(r.asPlanned, func(p *pattern) bool { return p.layout.nests() })
}

// dated reports whether it says anything to name a period.
func (r *Report) dated() bool { return len(r.periods) > 1 || len(r.job.PeriodLabels) > 0 }

func total(counts []int64) (sum int64) {
	for _, n := range counts {
		sum += n
	}
	return sum
}
