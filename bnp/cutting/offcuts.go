package cutting

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"
)

// leftover is like remnants of one object, net of kerf and trim. On a sheet,
// their length is the side that lay along the sheet's length.
type leftover struct {
	length, width Decimal
	count         int64
}

// offcuts makes a stock row of each size and material that the past cuts leave and
// that is worth keeping, in the order of the reports. The job's rows all have names.
func (h history) offcuts(job Job, opts AdvanceOptions) []Stock {
	if opts.MinOffcut.Sign() == 0 && opts.MinOffcutWidth.Sign() == 0 {
		return nil
	}
	stock := make(map[string]*Stock, len(job.Stock))
	for k := range job.Stock {
		stock[job.Stock[k].Name] = &job.Stock[k]
	}
	items := make(map[string]*Item, len(job.Items))
	for i := range job.Items {
		items[job.Items[i].Name] = &job.Items[i]
	}

	type kind struct {
		material      string
		length, width Decimal
	}
	var rows []Stock
	rowOf := make(map[kind]int)
	for _, cut := range h.cuts {
		from := stock[cut.Stock]
		for _, l := range job.leftovers(cut, from, items) {
			if !opts.keeps(l) {
				continue
			}
			key := kind{from.Material, l.length, l.width}
			if _, known := rowOf[key]; !known {
				rowOf[key] = len(rows)
				rows = append(rows, h.newOffcut(from, l))
			}
			row := &rows[rowOf[key]]
			row.addOffcuts(from, cut.Count*l.count)
			if job.allowsFewerPieces(*from, *row) {
				row.MaxPieces = from.MaxPieces
			}
		}
	}

	slices.SortFunc(rows, func(a, b Stock) int {
		return cmp.Or(cmp.Compare(a.Material, b.Material), b.Size().Cmp(a.Size()), b.Length.Cmp(a.Length))
	})
	nameOffcuts(rows, stock)
	return rows
}

func (h history) newOffcut(from *Stock, l leftover) Stock {
	s := Stock{Length: l.length, Width: l.width, Material: from.Material, Offcut: true, MaxPieces: from.MaxPieces}
	s.Supply = make([]int64, h.remaining)
	if from.Cost != nil {
		s.Cost = new(Decimal)
	}
	return s
}

// addOffcuts adds to a row. If its offcuts come from stock that uses a resource
// differently, the row uses the most, so that no plan overloads it.
func (s *Stock) addOffcuts(from *Stock, count int64) {
	s.Supply[0] += min(count, maxCount+1) // past the limit either way, but with no overflow
	for name, amount := range from.Uses {
		if s.Uses == nil {
			s.Uses = make(map[string]Decimal, len(from.Uses))
		}
		if amount.Cmp(s.Uses[name]) >= 0 {
			s.Uses[name] = amount
		}
	}
}

// allowsFewerPieces reports whether an object of a has a stricter limit on its pieces than one of b.
func (j Job) allowsFewerPieces(a, b Stock) bool {
	limit, other := j.MaxPiecesOf(a), j.MaxPiecesOf(b)
	return limit != 0 && (other == 0 || limit < other)
}

// nameOffcuts numbers the rows, and skips the names that are taken.
func nameOffcuts(rows []Stock, taken map[string]*Stock) {
	number := 0
	for k := range rows {
		for rows[k].Name == "" || taken[rows[k].Name] != nil {
			number++
			rows[k].Name = "Offcut " + strconv.Itoa(number)
		}
	}
}

// keeps reports whether the smallest offcut fits in a leftover, either way round.
func (o AdvanceOptions) keeps(l leftover) bool {
	if l.width.Sign() == 0 {
		return l.length.Cmp(o.MinOffcut) >= 0
	}
	a, b := o.MinOffcut, cmp.Or(o.MinOffcutWidth, o.MinOffcut)
	return l.length.Cmp(a) >= 0 && l.width.Cmp(b) >= 0 || l.length.Cmp(b) >= 0 && l.width.Cmp(a) >= 0
}

// leftovers lists what remains of one object of a valid cut.
func (j *Job) leftovers(cut Cut, from *Stock, items map[string]*Item) []leftover {
	if j.HasSheets() {
		return j.sheetLeftovers(cut, from, items)
	}
	pieces := line{kerf: j.Kerf, trim: j.TrimOf(*from)}
	for _, piece := range cut.Pieces {
		pieces.add(piece.Count, items[piece.Item].Length)
	}
	if rest := pieces.rest(from.Length); rest.Sign() > 0 {
		return []leftover{{length: rest, count: 1}}
	}
	return nil
}

// sheetLeftovers lists the rectangles beside each narrow panel, at the end of each
// strip of any depth, and beyond the last strip.
func (j *Job) sheetLeftovers(cut Cut, sheet *Stock, items map[string]*Item) []leftover {
	r := remnants{kerf: j.Kerf, items: items}
	along, across := sheet.sides(cut.FirstCut)
	trim := j.TrimOf(*sheet)
	uncut := line{trim: trim}
	// Within its trim, a sheet is one strip that runs across the first cuts.
	whole := Strip{Width: uncut.rest(along), Count: 1, Strips: cut.Strips}
	uncut = line{trim: trim}
	r.addStrip(whole, cut.FirstCut.crosswise(), uncut.rest(across), 1)
	return r.list
}

// remnants collects the leftovers of one sheet.
type remnants struct {
	kerf  Decimal
	items map[string]*Item
	list  []leftover
}

// addStrip adds what is left of a strip, whose parent the sheet holds so many times.
func (r *remnants) addStrip(strip Strip, direction Direction, length Decimal, parents int64) {
	copies := parents * strip.Count
	parts := line{kerf: r.kerf}
	for _, panel := range strip.Pieces {
		along, across := r.items[panel.Item].sides(direction, panel.Rotated)
		parts.add(panel.Count, along)
		beside := line{kerf: r.kerf}
		beside.add(1, across)
		r.add(direction, along, beside.rest(strip.Width), copies*panel.Count)
	}
	for _, inner := range strip.Strips {
		parts.add(inner.Count, inner.Width)
		r.addStrip(inner, direction.crosswise(), strip.Width, copies)
	}
	r.add(direction, parts.rest(length), strip.Width, copies)
}

func (r *remnants) add(direction Direction, along, across Decimal, count int64) {
	if direction == AlongWidth {
		along, across = across, along
	}
	if along.Sign() > 0 && across.Sign() > 0 {
		r.list = append(r.list, leftover{along, across, count})
	}
}

// rest closes the line. It returns what the parts, a kerf after each and the trims
// leave of the extent, which may be negative.
func (l *line) rest(extent Decimal) Decimal {
	l.used.add(2, l.trim)
	rest := extent.units(new(big.Int))
	return roundDown(rest.Sub(rest, &l.used.total))
}
