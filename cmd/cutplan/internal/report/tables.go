package report

import (
	"math/big"
	"slices"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/measure"
	"example.com/cutplan/cmd/cutplan/internal/plain"
)

// table is the form that text, pages and spreadsheets share.
type table struct {
	name   string
	header []string
	rows   [][]cell
}

// cell is inert text, or a number that a spreadsheet can add up.
type cell struct {
	kind  kind
	text  string
	value *big.Rat
	unit  string // of a number, if it has one
}

type kind int

const (
	textKind kind = iota
	numberKind
	lengthKind
	percentKind
)

func textCell(s string) cell          { return cell{text: s} }
func countCell(n int64) cell          { return numberCell(big.NewRat(n, 1)) }
func numberCell(x *big.Rat) cell      { return cell{kind: numberKind, value: x} }
func lengthCell(x *big.Rat) cell      { return cell{kind: lengthKind, value: x} }
func costCell(d cutting.Decimal) cell { return numberCell(d.Rat()) }

// show writes a cell for a person to read.
func (r *Report) show(c cell) string {
	switch c.kind {
	case numberKind:
		return strings.TrimSpace(measure.Text(c.value) + " " + c.unit)
	case lengthKind:
		return r.length(c.value)
	case percentKind:
		return measure.Text(c.value) + "%"
	default:
		return c.text
	}
}

func (t *table) add(cells ...cell) { t.rows = append(t.rows, cells) }

// dropUnless removes a column that has nothing to say.
func (t *table) dropUnless(needed bool, name string) {
	if needed {
		return
	}
	c := slices.Index(t.header, name)
	t.header = slices.Delete(t.header, c, c+1)
	for n, row := range t.rows {
		t.rows[n] = slices.Delete(row, c, c+1)
	}
}

// numeric says which columns hold numbers, and so are set flush right.
func (t *table) numeric() []bool {
	numeric := make([]bool, len(t.header))
	for _, row := range t.rows {
		if len(numeric) == 0 {
			numeric = make([]bool, len(row))
		}
		for c, cell := range row {
			numeric[c] = numeric[c] || cell.kind != textKind
		}
	}
	return numeric
}

// yield is the share of the length cut that ends up in pieces.
func (r *Report) yield() cell {
	if r.stockLength.Sign() == 0 {
		return textCell("n/a")
	}
	return cell{kind: percentKind, value: percent(&r.pieceLength, &r.stockLength)}
}

// lengthTable says where the length of the stock goes.
func (r *Report) lengthTable() table {
	var t table
	t.add(textCell("Stock length"), lengthCell(&r.stockLength))
	t.add(textCell("In pieces"), lengthCell(&r.pieceLength))
	t.add(textCell("Waste"), lengthCell(r.costs.Waste.Rat()))
	if r.job.Kerf.Sign() > 0 {
		t.add(textCell("Waste in kerf"), lengthCell(&r.sawn))
	}
	if r.job.Trim.Sign() > 0 {
		t.add(textCell("Waste in trim"), lengthCell(&r.trimmed))
	}
	switch {
	case r.sortsOffcuts():
		t.add(textCell("Waste in reusable offcuts"), lengthCell(&r.kept))
		t.add(textCell("Waste in scrap"), lengthCell(&r.scrap))
	case r.job.Kerf.Sign() > 0 || r.job.Trim.Sign() > 0:
		t.add(textCell("Waste in leftovers"), lengthCell(&r.kept))
	}
	return t
}

// costTable says what the objective is made of.
func (r *Report) costTable() table {
	var t table
	if r.hasPrices() {
		t.add(textCell("Stock price"), numberCell(r.price()))
	}
	if len(r.periods) > 1 || r.costs.Cutting != r.costs.Objective {
		t.add(textCell("Cutting cost"), costCell(r.costs.Cutting))
		t.add(textCell("Item holding"), costCell(r.costs.ItemHolding))
		t.add(textCell("Object holding"), costCell(r.costs.ObjectHolding))
	}
	t.add(textCell("Objective"), costCell(r.costs.Objective))
	t.add(textCell("Bound"), costCell(r.plan.Bound))
	return t
}

func (r *Report) totalsTable() table {
	t := table{name: "Totals"}
	t.add(textCell("Objects"), countCell(r.costs.Objects))
	t.add(textCell("Pieces"), countCell(r.pieces))
	t.add(textCell("Yield"), r.yield())
	t.rows = slices.Concat(t.rows, r.lengthTable().rows, r.costTable().rows)
	return t
}

func (r *Report) summaryTable() table {
	t := table{name: "Summary", header: []string{"Summary", "Value"}}
	t.add(textCell("Job"), textCell(r.title()))
	t.add(textCell("Status"), textCell(string(r.plan.Status)))
	t.add(textCell("Proof"), textCell(r.verdict()))
	for _, c := range r.caveats() {
		t.add(textCell(c.Name), textCell(c.Text))
	}
	t.add(textCell("Rules"), textCell(strings.Join(r.rules(), "; ")))
	t.rows = append(t.rows, r.totalsTable().rows...)
	return t
}

func (r *Report) stockTable() table {
	t := table{name: "Stock to pull", header: []string{"Stock", "Material", "Length", "Objects", "Left in stock", "Price each", "Price"}}
	limited := false
	for _, s := range r.pulled() {
		objects := total(s.cut)
		left, each, price := textCell("no limit"), cell{}, cell{}
		if s.def.Supply != nil {
			left, limited = countCell(total(s.def.Supply)-objects), true
		}
		if s.def.Cost != nil {
			each, price = costCell(*s.def.Cost), numberCell(times(s.def.Cost.Rat(), objects))
		}
		t.add(textCell(s.label), textCell(s.material), lengthCell(s.length), countCell(objects), left, each, price)
	}
	t.dropUnless(r.hasMaterials(), "Material")
	t.dropUnless(limited, "Left in stock")
	t.dropUnless(r.hasPrices(), "Price each")
	t.dropUnless(r.hasPrices(), "Price")
	return t
}

func (r *Report) offcutTable() table {
	const mostListed = 12
	t := table{name: "Offcuts", header: []string{"Offcut", "Material", "Quantity", "From patterns"}}
	for _, o := range r.offcuts {
		from := strings.Join(o.patterns[:min(len(o.patterns), mostListed)], ", ")
		if more := len(o.patterns) - mostListed; more > 0 {
			from += " and " + counted(int64(more), "other")
		}
		t.add(lengthCell(o.length), textCell(plain.Line(o.material)), countCell(o.count), textCell(from))
	}
	t.dropUnless(r.hasMaterials(), "Material")
	return t
}

func (r *Report) itemTable() table {
	t := table{name: "Pieces", header: []string{"No.", "Item", "Material", "Length", "Ordered", "Cut", "Surplus"}}
	for _, it := range r.items {
		ordered, cut := total(it.def.Demand), total(it.cut)
		t.add(textCell(it.key()), textCell(it.label), textCell(it.material), lengthCell(it.length),
			countCell(ordered), countCell(cut), countCell(cut-ordered))
	}
	t.dropUnless(r.hasMaterials(), "Material")
	t.dropUnless(r.job.Overproduction, "Surplus")
	return t
}

// cutTable has one row for each item in each pattern. Figures of the whole
// pattern are repeated, so that the rows can be sorted and filtered.
func (r *Report) cutTable() table {
	t := table{name: "Cuts", header: []string{
		"Period", "Period label", "Pattern", "Stock", "Material", "Stock length", "Objects",
		"Item", "Length", "Pieces per object", "Pieces", "Leftover per object",
	}}
	for _, period := range r.periods {
		for _, p := range period.patterns {
			for _, run := range p.runs {
				t.add(countCell(int64(period.number)), textCell(period.label), textCell(p.id),
					textCell(p.stock.label), textCell(p.stock.material), lengthCell(p.stock.length), countCell(p.count),
					textCell(run.item.label), lengthCell(run.item.length), countCell(run.count), countCell(run.count*p.count),
					lengthCell(p.leftover))
			}
		}
	}
	t.dropUnless(len(r.job.PeriodLabels) > 0, "Period label")
	t.dropUnless(r.hasMaterials(), "Material")
	return t
}
