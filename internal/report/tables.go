package report

import (
	"slices"
	"strings"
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
	value exact
	unit  string // of a number, if it has one
}

type kind int

const (
	textKind kind = iota
	numberKind
	lengthKind
	areaKind
	sizeKind // a measure as text, set flush right like a number
	percentKind
	moneyKind
)

func textCell(s string) cell  { return cell{text: s} }
func countCell(n int64) cell  { return numberCell(count(n)) }
func numberCell(x exact) cell { return cell{kind: numberKind, value: x} }
func lengthCell(x exact) cell { return cell{kind: lengthKind, value: x} }
func moneyCell(x exact) cell  { return cell{kind: moneyKind, value: x} }

func yesNo(yes bool) cell {
	if yes {
		return textCell("yes")
	}
	return textCell("no")
}

// show writes a cell for a person to read.
func (w *wording) show(c cell) string {
	switch c.kind {
	case numberKind:
		return strings.TrimSpace(c.value.String() + " " + c.unit)
	case lengthKind:
		return w.length(c.value)
	case areaKind:
		return w.area(c.value)
	case moneyKind:
		return money(c.value)
	case percentKind:
		return c.value.String() + "%"
	default:
		return c.text
	}
}

func (t *table) add(cells ...cell) { t.rows = append(t.rows, cells) }

// addColumn puts a column after the others. It gets each row's cell by the row's position.
func (t *table) addColumn(name string, of func(row int) cell) {
	t.header = append(t.header, name)
	for n, row := range t.rows {
		t.rows[n] = append(row, of(n))
	}
}

// withRows leaves out the empty tables.
func withRows(tables ...table) []table {
	return slices.DeleteFunc(tables, func(t table) bool { return t.rows == nil })
}

// dropUnless removes columns that have nothing to say.
func (t *table) dropUnless(needed bool, names ...string) {
	if needed {
		return
	}
	for _, name := range names {
		c := slices.Index(t.header, name)
		t.header = slices.Delete(t.header, c, c+1)
		for n, row := range t.rows {
			t.rows[n] = slices.Delete(row, c, c+1)
		}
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

// yield is the share of the stock cut that ends up in pieces.
func (r *Report) yield() cell {
	if r.inStock.Sign() == 0 {
		return textCell("n/a")
	}
	return cell{kind: percentKind, value: percent(r.inPieces, r.inStock)}
}

// usageRows say where the length, or the area, of the stock goes.
func (r *Report) usageRows() [][]cell {
	var t table
	t.add(textCell("Stock "+r.quantity()), r.extentCell(r.inStock))
	t.add(textCell("In pieces"), r.extentCell(r.inPieces))
	t.add(textCell("Waste"), r.extentCell(exactly(r.costs.Waste)))
	if r.job.Kerf.Sign() > 0 {
		t.add(textCell("Waste in kerf"), r.extentCell(r.sawn))
	}
	if r.trims() {
		t.add(textCell("Waste in trim"), r.extentCell(r.trimmed))
	}
	switch {
	case r.sortsOffcuts():
		t.add(textCell("Waste in reusable offcuts"), r.extentCell(r.kept))
		t.add(textCell("Waste in scrap"), r.extentCell(r.scrap))
	case r.job.Kerf.Sign() > 0 || r.trims():
		t.add(textCell("Waste in leftovers"), r.extentCell(plus(r.kept, r.scrap)))
	}
	return t.rows
}

func (r *Report) totalsTable() table {
	t := table{name: "Totals"}
	t.add(textCell(capital(r.noun)+" cut"), countCell(r.costs.Objects))
	t.add(textCell("Set-ups"), countCell(r.setUps()))
	if !r.sheets {
		t.add(textCell("Most orders open at once"), countCell(r.order.mostOpen))
	}
	if r.slits() {
		t.add(textCell("Knife moves"), countCell(r.order.knifeMoves))
	}
	if r.sheets {
		cuts, length := r.sawing()
		t.add(textCell("Saw cuts"), numberCell(cuts))
		t.add(textCell("Length of cuts"), cell{kind: sizeKind, text: r.distance(length)})
	}
	t.add(textCell(capital(r.pieces())+" ordered"), countCell(r.ordered))
	if r.hasStore() {
		t.add(textCell("Of those, already cut"), countCell(r.fromStore))
	}
	if r.shortfall != nil {
		t.add(textCell("Of those, late"), countCell(r.late))
		t.add(textCell("Of those, left out"), countCell(r.unmet))
	}
	if r.opts.Under != nil {
		t.add(textCell("Of those, not cut, within the tolerance"), countCell(r.short))
	}
	if r.allowsExtra() {
		t.add(textCell("Extra "+r.pieces()), countCell(r.extra))
	}
	t.add(textCell("Yield"), r.yield())
	usage := r.usageRows()
	usage[0][0], usage[1][0] = textCell("Stock "+r.magnitude()), textCell("In "+r.pieces())
	t.rows = append(t.rows, usage...)
	if r.hasPrices() {
		t.add(textCell("Stock price"), moneyCell(price(r.stock)))
	}
	return r.withExactAreas(t)
}

// objectiveTable has the figures behind the verdict.
func (r *Report) objectiveTable() table {
	t := table{name: "Objective: " + r.goal().meaning()}
	add := func(name string, x exact) { t.add(textCell(name), r.score(x)) }
	if r.charges != nil {
		add(capital(r.cuttingGoal().name), exactly(r.costs.Cutting))
	}
	for _, c := range r.charges {
		add(capital(c.name), exactly(c.of(r.costs)))
	}
	add("Objective", exactly(r.costs.Objective))
	add("Lower bound", exactly(r.plan.Bound))
	add("Gap", gap(r.plan))
	return r.withExactAreas(t)
}

// itemTable has a row for each item that figures gives any for.
func (r *Report) itemTable(name string, header []string, figures func(*item) []cell) table {
	t := table{name: name, header: append([]string{"No.", "Name", "Material", r.dimension()}, header...)}
	named := false
	for _, it := range r.items {
		if cells := figures(it); cells != nil {
			own := it.name
			if own == it.key() {
				own = ""
			}
			named = named || own != ""
			lead := []cell{textCell(it.key()), textCell(own), textCell(it.material), r.sizeCell(it.size)}
			t.add(append(lead, cells...)...)
		}
	}
	t.dropUnless(named, "Name")
	t.dropUnless(r.hasMaterials(), "Material")
	return t
}

// orderTable lists what was ordered by the piece; amountTable has the rest.
func (r *Report) orderTable() table {
	pieces := capital(r.pieces())
	var listed []*item
	t := r.itemTable(pieces+" ordered", []string{pieces, "May turn"}, func(it *item) []cell {
		if ordered := it.ordered(); ordered > 0 && !it.amount.isSet() {
			listed = append(listed, it)
			return []cell{countCell(ordered), yesNo(it.def.Rotate)}
		}
		return nil
	})
	t.dropUnless(r.sheets, "May turn")
	addNoteColumns(&t, listed, "")
	return t
}

func (r *Report) extraTable() table {
	header := []string{capital(r.pieces()) + " ordered", "Extra", "Extra allowed"}
	return r.itemTable("Extra "+r.pieces()+", beyond the order", header, func(it *item) []cell {
		if it.extra() == 0 {
			return nil
		}
		allowed := textCell("no limit")
		if it.def.Extra != nil {
			allowed = countCell(*it.def.Extra - it.under)
		}
		return []cell{countCell(it.ordered()), countCell(it.extra()), allowed}
	})
}
