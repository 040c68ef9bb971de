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
	// Amounts has an entry for each of the job's items, or is nil if all were ordered in pieces.
	Amounts []Amount
	// Advice takes the place of the function of that name, for a reader who has no flags.
	Advice func(cutting.Stop) string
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

	made, extra int64 // the pieces that are cut, and those of them beyond the order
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
	def *cutting.Stock
}

type item struct {
	row
	def    *cutting.Item
	number int // position in the job, from 1
	amount Amount
}

func (it *item) extra() int64 { return total(it.cut) - total(it.def.Demand) }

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
	if r.costs, err = cutting.Evaluate(r.job, plan.Cuts); err != nil {
		return nil, err
	}
	r.addCuts(r.addRows())
	for _, p := range r.periods {
		r.numberPatterns(p)
		p.groupSetUps()
	}
	r.nameRows()
	r.markExtra()
	r.countStore()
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
		r.stock = append(r.stock, &stock{newRow(def.Name, def.Label, def.Material, def.Length, def.Width), def})
		stockByName[def.Name] = r.stock[k]
	}
	itemByName := make(map[string]*item, len(r.job.Items))
	for i := range r.job.Items {
		def := &r.job.Items[i]
		common := newRow(def.Name, def.Label, def.Material, def.Length, def.Width)
		r.items = append(r.items, &item{common, def, i + 1, Amount{}})
		if i < len(r.opts.Amounts) {
			r.items[i].amount = r.opts.Amounts[i]
		}
		itemByName[def.Name] = r.items[i]
	}
	for t := range periods {
		r.periods = append(r.periods, &period{number: t + 1, label: plain.Name(periodLabel(r.job, t+1))})
	}
	return stockByName, itemByName
}

// periodLabel is the job's own name for a period, if it has one.
func periodLabel(job cutting.Job, number int) string {
	if number > len(job.PeriodLabels) {
		return ""
	}
	return job.PeriodLabels[number-1]
}

func (r *Report) addCuts(stockByName map[string]*stock, itemByName map[string]*item) {
	kerf, trim := exactly(r.job.Kerf), exactly(r.job.Trim)
	for _, cut := range r.plan.Cuts {
		t := cut.Period - 1
		p := &pattern{stock: stockByName[cut.Stock], count: cut.Count}
		for _, piece := range cut.Pieces {
			it := itemByName[piece.Item]
			p.runs = append(p.runs, run{item: it, series: series{count: piece.Count}})
			it.cut[t] += cut.Count * piece.Count
			r.made += cut.Count * piece.Count
		}
		if r.sheets {
			p.layOutSheet(cut, itemByName, kerf, trim)
		} else {
			p.layOut(kerf, trim)
		}

		p.stock.cut[t] += p.count
		r.periods[t].objects += p.count
		r.periods[t].patterns = append(r.periods[t].patterns, p)
		r.account(p, trim)
	}
}

// account books where a pattern's objects go. The saw takes what nothing else does.
func (r *Report) account(p *pattern, trim exact) {
	whole, usable := p.stock.extent(), p.stock.inside(trim).extent()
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

func workOrder(a, b *stock) int {
	return cmp.Or(
		cmp.Compare(a.def.Material, b.def.Material), b.def.Length.Cmp(a.def.Length), b.def.Width.Cmp(a.def.Width),
		cmp.Compare(a.def.Name, b.def.Name),
	)
}

// numberPatterns puts a period's patterns in the order of work: one material
// and one stock type at a time, the longest runs first.
func (r *Report) numberPatterns(p *period) {
	slices.SortStableFunc(p.patterns, func(a, b *pattern) int {
		return cmp.Or(workOrder(a.stock, b.stock), cmp.Compare(b.count, a.count))
	})
	for n, pat := range p.patterns {
		pat.id = strconv.Itoa(n + 1)
		if len(r.periods) > 1 {
			// Not "1.10" or "1-10", which a spreadsheet reads as 1.1 and as a date.
			pat.id = "P" + strconv.Itoa(p.number) + "." + pat.id
		}
	}
}

func (p *period) groupSetUps() {
	var setUps [][]*pattern
	index := make(map[setUpKey]int)
	for _, pat := range p.patterns {
		key := pat.setUpKey()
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

func (r *Report) countStore() {
	var pieces, objects int64
	for t, p := range r.periods {
		for _, it := range r.items {
			pieces += it.cut[t] - it.def.Demand[t]
		}
		for _, s := range r.stock {
			if s.def.Supply != nil {
				objects += s.def.Supply[t] - s.cut[t]
			}
		}
		p.heldPieces, p.heldObjects = pieces, objects
	}
}

func (r *Report) patterns() []*pattern {
	var all []*pattern
	for _, p := range r.periods {
		all = append(all, p.patterns...)
	}
	return all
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

func total(counts []int64) (sum int64) {
	for _, n := range counts {
		sum += n
	}
	return sum
}
