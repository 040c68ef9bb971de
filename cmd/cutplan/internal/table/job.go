package table

import (
	"cmp"
	"hash/maphash"
	"math/big"
	"strconv"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/internal/measure"
)

// identity is what makes two rows one item, or one type of stock.
type identity struct {
	label, material          string
	length, width, price     cutting.Decimal
	unlimited, offcut, turns bool
	orderedIn                measure.AmountUnit
	noteKey                  string // the notes, in a form that can be compared
	*terms
}

// terms is the part of an identity that most rows share. Equal ones are the same pointer.
type terms struct {
	late, unmet, trim, minutes optional
	machine                    string
	knives                     int
	availableFrom              int // of unlimited stock
	edges                      reading.Edges
}

// optional is a decimal that may be absent, in a form that can be compared.
type optional struct {
	value cutting.Decimal
	given bool
}

func (e *entry) optional(value *big.Rat) (optional, error) {
	if value == nil {
		return optional{}, nil
	}
	d, err := decimal(value, e.brief)
	return optional{d, true}, err
}

func (o optional) pointer() *cutting.Decimal {
	if !o.given {
		return nil
	}
	return &o.value
}

// line is the rows of one identity, added up.
type line struct {
	identity
	name    string
	cost    *cutting.Decimal
	counts  []int64
	extra   *int64
	inStore int64
	under   int64 // pieces that are ordered beyond the counts
	order   *Order
	notes   []cutting.Note
}

// fill sets the job's items and stock.
func (b *builder) fill(r *Result, unit measure.Unit) error {
	job := &r.Job
	periods := max(1, len(job.PeriodLabels))
	items, err := b.gather(b.items, unit, periods, "I")
	if err != nil {
		return err
	}
	stock, err := b.gather(b.stock, unit, periods, "S")
	if err != nil {
		return err
	}
	b.tellOfUnsharedStore(items)
	job.Items = make([]cutting.Item, len(items))
	for i := range items {
		l := &items[i]
		job.Items[i] = cutting.Item{Name: l.name, Label: l.shown(), Length: l.length, Demand: l.counts,
			Material: l.material, Extra: l.extra, Width: l.width, Rotate: l.turns,
			InStore: l.inStore, LateCost: l.late.pointer(), UnmetCost: l.unmet.pointer(),
			Notes: l.notes, Banding: l.banding()}
		if l.order != nil {
			if r.Orders == nil {
				r.Orders = make([]Order, len(items))
			}
			r.Orders[i] = *l.order
		}
		if l.under > 0 {
			if r.Under == nil {
				r.Under = make([]int64, len(items))
			}
			r.Under[i] = l.under
		}
	}
	job.Stock = make([]cutting.Stock, len(stock))
	for i, l := range stock {
		job.Stock[i] = cutting.Stock{Name: l.name, Label: l.shown(), Length: l.length, Supply: l.counts, Cost: l.cost,
			Material: l.material, Offcut: l.offcut, Width: l.width, Trim: l.trim.pointer(),
			AvailableFrom: l.availableFrom, MaxPieces: l.knives, Uses: l.uses()}
	}
	return nil
}

// tellOfUnsharedStore warns of spare pieces that a note alone keeps from another row.
func (b *builder) tellOfUnsharedStore(items []line) {
	spare := func(l *line) int64 {
		n := l.inStore
		for _, count := range l.counts {
			n -= count
		}
		return n
	}
	withoutNotes := func(l *line) identity {
		id := l.identity
		id.noteKey = ""
		return id
	}
	stored := map[identity]string{}
	for i := range items {
		if l := &items[i]; spare(l) > 0 {
			stored[withoutNotes(l)] = l.name
		}
	}
	for i := range items {
		if name, found := stored[withoutNotes(&items[i])]; found && spare(&items[i]) < 0 {
			b.notes.assume("the spare pieces of %s that are already cut do not serve a row with other notes;"+
				" move their count to that row, or give {note-column none}", cells.Quote(name))
			return
		}
	}
}

func (l *line) banding() *cutting.Banding {
	if l.edges == (reading.Edges{}) {
		return nil
	}
	return &cutting.Banding{Length1: l.edges[0], Length2: l.edges[1], Width1: l.edges[2], Width2: l.edges[3]}
}

func (l *line) shown() string {
	if l.label == l.name {
		return ""
	}
	return l.label
}

// gather merges the entries that differ only in quantity and date, in the order of the file.
func (b *builder) gather(entries []*entry, unit measure.Unit, periods int, prefix string) ([]line, error) {
	lines := make([]line, 0, len(entries))
	index := newLineIndex(len(entries))
	known, own := map[terms]*terms{}, new(terms)
	for _, e := range entries {
		l, err := e.line(unit, own)
		if err != nil {
			return nil, err
		}
		if b.opt.Merged {
			l.edges, l.notes, l.noteKey = reading.Edges{}, nil, ""
		}
		l.terms = known[*own]
		if l.terms == nil {
			l.terms = new(*own)
			known[*own] = l.terms
		}
		i := index.place(lines, &l.identity)
		if i == len(lines) {
			if (len(lines)+1)*periods > reading.MaxJobCells {
				return nil, reading.TooLarge(e.brief(), reading.MaxJobCells,
					"different parts × periods; use {group-by week}, {note-column none} or {name-column none}")
			}
			if !l.unlimited {
				l.counts = make([]int64, periods)
			}
			lines = append(lines, l)
		}
		e.index = i
		if err := lines[i].addExtras(e); err != nil {
			return nil, err
		}
		for j, count := range e.Counts {
			period := e.stamp(j).period
			lines[i].counts[period] += count
			if lines[i].counts[period] > reading.MaxAmount {
				return nil, reading.TooLarge(e.brief(), reading.MaxAmount, "pieces of one part")
			}
		}
	}
	nameLines(lines, prefix)
	return lines, nil
}

// lineIndex finds lines by their hashes. A map would keep a copy of each identity, which is large.
type lineIndex struct {
	seed   maphash.Seed
	places map[uint64]int
}

func newLineIndex(size int) lineIndex {
	return lineIndex{maphash.MakeSeed(), make(map[uint64]int, size)}
}

// place is that of the line with an identity. If there is none, it is kept for the next line.
func (x lineIndex) place(lines []line, id *identity) int {
	for hash := maphash.Comparable(x.seed, *id); ; hash++ {
		i, taken := x.places[hash]
		if !taken {
			x.places[hash] = len(lines)
			return len(lines)
		}
		if lines[i].identity == *id {
			return i
		}
	}
}

// addExtras adds what a row has in store, what it orders by amount, and the extra pieces that it accepts.
func (l *line) addExtras(e *entry) error {
	l.under += e.under
	l.inStore += e.InStore
	if l.inStore > reading.MaxAmount {
		return reading.TooLarge(e.brief(), reading.MaxAmount, "pieces of one part")
	}
	if e.Order != nil {
		if l.order == nil {
			l.order = &Order{Ordered: new(big.Rat), PerPiece: e.perPiece, Unit: e.Order.Unit.String()}
		}
		l.order.Ordered.Add(l.order.Ordered, e.Ordered())
	}
	if e.extra == nil {
		return nil
	}
	l.extra = cmp.Or(l.extra, new(int64))
	*l.extra += *e.extra
	if *l.extra > reading.MaxAmount {
		return reading.TooLarge(e.brief(), reading.MaxAmount, "pieces of one part")
	}
	return nil
}

// line is the entry's, with no counts yet. It writes its terms over the given ones.
func (e *entry) line(unit measure.Unit, own *terms) (l line, err error) {
	*own = terms{}
	l.terms = own
	l.label, l.material, l.unlimited = e.Label, e.material, e.Counts == nil
	l.offcut = e.Offcut
	if e.Edges != nil {
		l.edges = *e.Edges
	}
	for _, note := range e.Notes {
		if len(note.Text) > maxLabelBytes {
			return l, reading.TooLarge(e.brief(), maxLabelBytes, "bytes for a note; {note-column none} leaves the notes out")
		}
		l.notes = append(l.notes, cutting.Note(note))
		l.noteKey += strconv.Quote(note.Name) + strconv.Quote(note.Text)
	}
	if e.Order != nil {
		l.orderedIn = e.Order.Unit
	}
	if len(l.label) > maxLabelBytes || len(l.material) > maxLabelBytes {
		return l, reading.TooLarge(e.brief(), maxLabelBytes, "bytes for a name or a material")
	}
	if l.length, err = decimal(e.Length.In(unit), e.place); err != nil {
		return l, err
	}
	if e.Width.Value != nil {
		l.turns = e.Turning == reading.MayTurn && !e.table.Stock
		if l.width, err = decimal(e.Width.In(unit), e.place); err != nil {
			return l, err
		}
	}
	if period := e.stamp(0).period; l.unlimited && period > 0 {
		l.availableFrom = period + 1
	}
	var errLate, errUnmet, errTrim, errMinutes error
	l.machine, l.knives = e.Machine, e.Knives
	l.minutes, errMinutes = e.optional(e.Minutes)
	l.late, errLate = e.optional(e.LateCost)
	l.unmet, errUnmet = e.optional(e.UnmetCost)
	if e.Trim.Value != nil {
		l.trim, errTrim = e.optional(e.Trim.In(unit))
	}
	if err := cmp.Or(errLate, errUnmet, errTrim, errMinutes); err != nil {
		return l, err
	}
	if l.cost, err = e.cost(); l.cost != nil {
		l.price = *l.cost
	}
	return l, err
}

// nameLines makes the names unique: Post, Post (2), and by position where there is
// no label. The planner's own labels go first, so none is taken by a made-up name.
func nameLines(lines []line, prefix string) {
	uses := make(map[string]int, len(lines))
	for i := range lines {
		if l := &lines[i]; l.label != "" && uses[l.label] == 0 {
			l.name, uses[l.label] = l.label, 1
		}
	}
	for i := range lines {
		l := &lines[i]
		if l.name != "" {
			continue
		}
		base := l.label
		if base == "" {
			base = prefix + strconv.Itoa(i+1)
		}
		for l.name = base; uses[l.name] > 0; {
			uses[base]++
			l.name = base + " (" + strconv.Itoa(uses[base]) + ")"
		}
		uses[l.name] = 1
	}
}
