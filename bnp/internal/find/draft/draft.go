// Package draft is a plan that can be edited, and that may be incomplete or break a rule.
//
// It is the one place where heuristics meet the rules. It says what fits an object, how
// much more may be cut in a period, and what a change has cost or broken, and it takes a
// change back. So a heuristic names no rule, and a new rule changes no heuristic.
//
// A draft proves nothing: the incumbent checks whatever is made of one.
package draft

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// Draft is some objects, and the accounts of what they add up to.
type Draft struct {
	*Geometry
	// Model may differ from the geometry's in its periods, bounds, costs and rules.
	*model.Model
	Now Totals
	// Objects is for reading only. One with a Count of 0 is a free place for another.
	Objects []Object
	// CostFrom is, by tally, what one more piece or object costs in its period.
	CostFrom []int64

	tallies []int64 // those of strips stay 0, as whole objects tie them; so do any books
	rules   []model.Rule
	uses    model.Uses
	sums    []int64 // by rule
	missing []int64 // by line of pieces: how many more must be cut
	outside []int32 // by line: 1 if it is out of bounds other than so
	weights []float64
	short   lineSet          // the lines with pieces missing
	runs    map[uint64]int64 // by set-up: its objects; nil unless they are counted
	free    []int            // places in Objects, some of which may have been taken since
	journal journal
	counts  []int64 // by line of pieces; scratch, and zero between calls
}

// Totals sum a draft up.
type Totals struct {
	Cost int64
	// Price is the part of the cost that the objects have whenever they are cut.
	Price int64
	// Missing is the weight of the pieces that are due and not cut in time.
	Missing float64
	// Unfilled is the length that objects lack of their stock's Least, as a share of the
	// largest object.
	Unfilled float64
	// Broken counts the rules that are broken, and the lines that are out of bounds
	// other than by missing pieces.
	Broken int
	// Gaps adds up those of the objects. Offcuts does too, but discounts each object for its
	// strips, which take a cut each.
	Gaps, Offcuts float64
	// Material is the area of the objects and of their pieces.
	Material int64
	// Nesting adds up that of the objects.
	Nesting int64
	// SetUps is how many different ones there are, if they are counted.
	SetUps int
	// ShortRuns is how many of those cut fewer objects than they must.
	ShortRuns int

	unfilled int // entries of Objects
}

// New is an empty draft of a model.
func New(m *model.Model) *Draft { return NewWith(NewGeometry(m), m) }

// Of is a draft of a plan. It keeps the plan's books as they are: see [model.Model.Firm].
func Of(m *model.Model, plan []model.Layout) *Draft {
	d := New(m.Firm(model.CutsOf(plan)))
	d.Deepen(plan)
	d.Load(plan)
	return d
}

// NewWith is New for a model with the items and the stock of some geometry.
func NewWith(g *Geometry, m *model.Model) *Draft {
	d := &Draft{
		Geometry: g,
		Model:    m,
		CostFrom: m.CostsFrom(),
		tallies:  make([]int64, len(m.Cost)),
		missing:  make([]int64, m.PieceLines()),
		outside:  make([]int32, m.CutLines()),
		counts:   make([]int64, m.PieceLines()),
		weights:  make([]float64, m.PieceLines()),
		short:    newLineSet(m.PieceLines()),
	}
	for line := range d.missing {
		d.weights[line] = g.Share(m.Area(line))
	}
	for line := range m.CutLines() {
		if j := m.Tally(line, 0); !m.IsStrip(j) {
			d.add(j, 0)
		}
	}
	if m.SetUps {
		d.CountSetUps()
	}
	d.SetRules(nil)
	g.Work += 10 * int64(len(m.Cost))
	return d
}

// SetRules holds the draft to the model's rules and to some more, between two changes.
func (d *Draft) SetRules(more []model.Rule) {
	for r := range d.rules {
		d.Now.Broken -= d.breaks(r)
	}
	d.rules = slices.Concat(d.Limits(), more)
	d.uses = d.UsesOf(d.rules)
	d.sums = make([]int64, len(d.rules))
	for r := range d.rules {
		d.sums[r] = d.rules[r].Sum(d.tallies)
		d.Now.Broken += d.breaks(r)
	}
	d.Work += 100 * int64(len(d.rules))
}

// SetWeight gives a line's missing pieces a weight, between two changes. At first it is
// their share of the largest object's area.
func (d *Draft) SetWeight(line int, weight float64) {
	d.Now.Missing += (weight - d.weights[line]) * float64(d.missing[line])
	d.weights[line] = weight
}

// Weight is that of a missing piece of a line.
func (d *Draft) Weight(line int) float64 { return d.weights[line] }

// CountSetUps makes an empty draft keep its SetUps.
func (d *Draft) CountSetUps() { d.runs = map[uint64]int64{} }

// IsPlan reports whether the draft is complete and keeps every rule.
func (d *Draft) IsPlan() bool { return d.IsWhole() && d.Now.ShortRuns == 0 }

// IsWhole is IsPlan, but allows runs that are too short.
func (d *Draft) IsWhole() bool {
	return len(d.short.lines) == 0 && d.Now.unfilled == 0 && d.Now.Broken == 0
}

// Short is the lines that have pieces missing. It is valid until the next edit.
func (d *Draft) Short() []int { return d.short.lines }

// Made is the value of tally j.
func (d *Draft) Made(j int) int64 { return d.tallies[j] }

// MissingOf is how many more pieces of a line must be cut.
func (d *Draft) MissingOf(line int) int64 { return d.missing[line] }

// Deadline is the period by which the next missing pieces of a line are due, once the
// first so many are passed over, and how many they are. That is 0 if there are no more.
func (d *Draft) Deadline(line int, passed int64) (period int, pieces int64) {
	due, made := model.Along(d.Model, d.Due, line), model.Along(d.Model, d.tallies, line)
	for t := range due {
		if lack := due[t] - made[t] - passed; lack > 0 {
			return t, lack
		}
	}
	return 0, 0
}

// Room is how many more of the line of tally j can be cut in its period, within its
// bounds and the rules.
func (d *Draft) Room(j int) int64 {
	room := int64(math.MaxInt64)
	for later := range d.From(j) {
		room = min(room, d.Upper[later]-d.tallies[later])
	}
	for _, use := range d.uses.Of(j) {
		room = min(room, d.roomIn(use))
	}
	d.Work += int64(5 + d.Periods/2)
	return max(0, room)
}

// roomIn is how often a use fits its rule.
func (d *Draft) roomIn(use model.Use) int64 {
	upper := d.rules[use.Rule].Upper
	if use.Amount <= 0 || upper == model.NoUpper {
		return math.MaxInt64
	}
	return (upper - d.sums[use.Rule]) / use.Amount
}

// Latest is the last period, up to a deadline, that has Room for so many of a line.
func (d *Draft) Latest(line, deadline int, count int64) (period int, ok bool) {
	for later := range d.From(d.Tally(line, deadline)) {
		if d.Upper[later]-d.tallies[later] < count {
			return 0, false
		}
	}
	d.Work += int64(5 + d.Periods/2)
	for t := deadline; t >= 0; t-- {
		j := d.Tally(line, t)
		if d.Upper[j]-d.tallies[j] < count {
			break
		}
		if !slices.ContainsFunc(d.uses.Of(j), func(use model.Use) bool { return d.roomIn(use) < count }) {
			return t, true
		}
	}
	return 0, false
}

// DueDate is the last period in which some of the draft's objects could be cut, with no
// piece late.
func (d *Draft) DueDate(o *Object) int {
	date := d.Periods - 1
	for _, r := range o.Runs {
		d.counts[d.ItemLine(int(r.Item))] += o.Count * o.Copies(r)
	}
	for _, r := range o.Runs {
		line := d.ItemLine(int(r.Item))
		for t := o.Period; t < date && d.counts[line] > 0; t++ {
			if j := d.Tally(line, t); d.tallies[j]-d.counts[line] < d.Due[j] {
				date = t
			}
		}
		d.counts[line] = 0
	}
	d.Work += 8 * int64(len(o.Runs))
	return date
}

// Hosts appends to dst the places from first to end−1 whose objects are cut by a deadline,
// and MayTake an item.
func (d *Draft) Hosts(dst []int, item, deadline, first, end int) []int {
	class, sides := d.Items[item].Material, d.sides[item]
	for n := first; n < end; n++ {
		if o := &d.Objects[n]; o.mayTake(class, sides) && o.Period <= deadline && o.Count > 0 {
			dst = append(dst, n)
		}
	}
	d.Work += int64(5 + 2*(end-first))
	return dst
}

// RoomFor is how many more objects like o the draft has Room for, with their pieces.
func (d *Draft) RoomFor(o *Object) int64 {
	object := d.StockTally(o.Stock, o.Period)
	room := d.Room(object)
	uses := slices.Clone(d.uses.Of(object))
	for _, p := range d.Yield(o) {
		j := d.Tally(p.Item, o.Period)
		room = min(room, d.Room(j)/p.Count)
		for _, use := range d.uses.Of(j) {
			n := slices.IndexFunc(uses, func(u model.Use) bool { return u.Rule == use.Rule })
			if n < 0 {
				n, uses = len(uses), append(uses, model.Use{Rule: use.Rule})
			}
			uses[n].Amount += p.Count * use.Amount
		}
	}
	for _, use := range uses {
		room = min(room, d.roomIn(use))
	}
	return max(0, room)
}

// Yield is the pieces of one object, with lines in place of items.
func (d *Draft) Yield(o *Object) []model.Piece {
	pieces := make([]model.Piece, len(o.Runs))
	for n, r := range o.Runs {
		pieces[n] = model.Piece{Item: int(r.Item), Count: o.Copies(r)}
	}
	d.Work += int64(50 + 30*len(pieces))
	return model.Relabelled(pieces, d.ItemLine)
}

// Spare is how many of the pieces that tally j's period cuts are not needed.
func (d *Draft) Spare(j int) int64 {
	spare := int64(math.MaxInt64)
	for later := range d.From(j) {
		spare = min(spare, d.tallies[later]-d.Due[later])
	}
	return max(0, spare)
}

// Breaks reports whether an object's stock is past its bound, or adds to a broken rule.
func (d *Draft) Breaks(o *Object) bool {
	j := d.StockTally(o.Stock, o.Period)
	for later := range d.From(j) {
		if d.tallies[later] > d.Upper[later] {
			return true
		}
	}
	addsToBroken := func(use model.Use) bool { return use.Amount > 0 && d.sums[use.Rule] > d.rules[use.Rule].Upper }
	return slices.ContainsFunc(d.uses.Of(j), addsToBroken) || slices.ContainsFunc(o.Runs, func(r Run) bool {
		return slices.ContainsFunc(d.uses.Of(d.ItemTally(int(r.Item), o.Period)), addsToBroken)
	})
}

// Lack is the length that an object lacks of its stock's Least.
func (d *Draft) Lack(o *Object) int64 { return max(0, d.Stock[o.Stock].Least-o.Used) }

// Layouts is the draft's objects.
func (d *Draft) Layouts() []model.Layout {
	layouts := make([]model.Layout, 0, len(d.Objects))
	for n := range d.Objects {
		if o := &d.Objects[n]; o.Count > 0 && len(o.Runs) > 0 {
			layouts = append(layouts, d.Layout(o))
		}
	}
	return layouts
}

// Cuts is the draft as cuts of the model.
func (d *Draft) Cuts() []model.Cut { return model.CutsOf(d.Layouts()) }

// Load adds some layouts to the draft, for good.
func (d *Draft) Load(layouts []model.Layout) {
	var o Object
	for n := range layouts {
		d.SetLayout(&o, &layouts[n])
		if len(o.Runs) > 0 {
			d.Add(&o)
			d.Commit()
		}
	}
}
