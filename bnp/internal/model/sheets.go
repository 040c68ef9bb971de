package model

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// Cutting a sheet in two stages is cutting in one dimension twice. A strip is an item
// when a sheet is cut and stock when it is cut itself, so it has two lines, which must
// be equal in every period. The lines are then
//
//	the job's items, strips made  |  strips cut, the job's stock.
//
// One of the job's items has an Item for each way that it can lie in a strip, and a
// sheet has a Stock for each way that its strips can run. Those share a line. Only
// like things go together, so a Material is now also a direction and, for strips in a
// sheet, their length.
//
// A strip wider than its widest piece gains nothing. So each width of a piece makes
// one kind of strip, whose patterns begin with a piece of just that width.

// Sheets is what a model in two dimensions adds.
type Sheets struct {
	pieces, strips      int
	itemLine, stockLine []int
	flat                *Model // the job's items and stock, with areas for sizes
}

// Strips is the number of kinds of strip. They are the first of the Stock and the last
// of the Items, in one order.
func (m *Model) Strips() int {
	if m.Sheets == nil {
		return 0
	}
	return m.Sheets.strips
}

// StripItem is the item of the strip that is stock k.
func (m *Model) StripItem(k int) int { return len(m.Items) - m.Strips() + k }

// Flat is the model with one item or stock type for each line of the job, and with
// areas for sizes. In one dimension, that is the model itself.
func (m *Model) Flat() *Model {
	if m.Sheets == nil {
		return m
	}
	return m.Sheets.flat
}

const (
	maxArea  = 1 << 52
	maxLines = 8_000_000 // times the periods
)

// panel is a length and a width, each with a kerf, in the unit of the model.
type panel [2]int64

// way is the index in a panel of the side that lies along the strips.
type way int

func waysOf(job *cutting.Job) []way {
	switch job.FirstCut {
	case cutting.AlongLength:
		return []way{0}
	case cutting.AlongWidth:
		return []way{1}
	}
	return []way{0, 1}
}

// placements are a piece as it may lie on a sheet: as it is, and perhaps turned.
func (p panel) placements(rotate bool) []panel {
	if rotate && p[0] != p[1] {
		return []panel{p, {p[1], p[0]}}
	}
	return []panel{p}
}

func (p panel) within(sheet panel) bool { return p[0] <= sheet[0] && p[1] <= sheet[1] }

// scalePanels is scaleLengths for sheets, with one factor for both dimensions. It
// makes the flat model's items and stock.
func (m *Model) scalePanels(job *cutting.Job, surplus bool) (pieces, sheets []panel, err error) {
	digits := sizePlaces(job)
	kerf := scaled(job.Kerf, digits)
	factor := new(big.Int)
	side := func(d cutting.Decimal) *big.Int { return new(big.Int).Add(scaled(d, digits), kerf) }
	groups := likeItems(job, surplus)
	m.Items = make([]Item, 0, len(groups))
	for _, rows := range groups {
		if factor.BitLen() == 1 {
			break
		}
		factor.GCD(nil, nil, factor, side(job.Items[rows[0]].Length))
		factor.GCD(nil, nil, factor, side(job.Items[rows[0]].Width))
	}
	scale := func(list string, row int, length, width *big.Int) (p panel) {
		if length.Sign() <= 0 || width.Sign() <= 0 || factor.Sign() == 0 {
			return p
		}
		area := new(big.Int).Mul(length.Quo(length, factor), width.Quo(width, factor))
		if job.Stages > 2 && exceeds(area, maxLength) { // see ByArea
			const what = "with more than two stages, the area in the job's finest unit"
			err = cmp.Or(err, tooLarge(fmt.Sprintf("%s[%d]", list, row), what, maxLength))
		}
		if exceeds(area, maxArea) || exceeds(length, maxLength) || exceeds(width, maxLength) {
			err = cmp.Or(err, tooLarge(fmt.Sprintf("%s[%d]", list, row), "the area in the job's finest unit", maxArea))
		}
		return panel{length.Int64(), width.Int64()}
	}
	if job.Stages > 2 {
		area := func(rows []int) *big.Int {
			return new(big.Int).Mul(side(job.Items[rows[0]].Length), side(job.Items[rows[0]].Width))
		}
		slices.SortStableFunc(groups, func(a, b []int) int { return area(b).Cmp(area(a)) })
	}
	materials := materialIndex{}
	for _, rows := range groups {
		item := job.Items[rows[0]]
		p := scale("items", rows[0], side(item.Length), side(item.Width))
		pieces = append(pieces, p)
		m.Items = append(m.Items, newItem(job, rows, p[0]*p[1], materials.of(item.Material)))
	}
	for k, s := range job.Stock {
		length, width := side(s.Length), side(s.Width)
		trims := scaled(job.TrimOf(s), digits)
		trims.Lsh(trims, 1)
		p := scale("stock", k, length.Sub(length, trims), width.Sub(width, trims))
		stock := newStock(job, s, materials.of(s.Material))
		fits := func(piece panel) bool { return piece.within(p) }
		for i, item := range m.Items {
			rotate := job.Items[item.Row()].Rotate
			if item.Material == stock.Material && slices.ContainsFunc(pieces[i].placements(rotate), fits) {
				stock.Room = p[0] * p[1]
				break
			}
		}
		sheets = append(sheets, p)
		m.Stock = append(m.Stock, stock)
	}
	m.Materials = len(materials)
	return pieces, sheets, err
}

// stager builds the two stages of a flat model.
type stager struct {
	*Model
	job            *cutting.Job
	pieces, sheets []panel
	stripItems     []Item
	objects        []Stock
	objectRows     []int
}

// inStages is the model in two dimensions, given the flat one.
func (m *Model) inStages(job *cutting.Job, pieces, sheets []panel) (*Model, error) {
	staged := &Model{
		Periods:  m.Periods,
		Stages:   job.Stages,
		Backlogs: m.Backlogs,
		Offset:   m.Offset,
		Grid:     m.Grid,
		Sheets:   &Sheets{pieces: len(m.Items), flat: m},
		stores:   m.stores,
	}
	s := &stager{Model: staged, job: job, pieces: pieces, sheets: sheets}
	for material := range m.Materials {
		for _, w := range waysOf(job) {
			if err := s.addWay(material, w); err != nil {
				return nil, err
			}
		}
	}
	s.numberLines()
	if err := s.boundStrips(); err != nil {
		return nil, err
	}
	s.Items = append(s.Items, s.stripItems...)
	s.Stock = append(s.Stock, s.objects...)
	loads, err := s.loads(job)
	if err != nil {
		return nil, err
	}
	s.setRules(loads)
	if !s.totalFits(s.Length) {
		return nil, tooLarge("items", "the total area in the job's finest unit", maxTotal)
	}
	return staged, nil
}

// numberLines gives the strips and the sheets their lines.
func (s *stager) numberLines() {
	g := s.Sheets
	g.strips = len(s.stripItems)
	for k := range g.strips {
		g.itemLine = append(g.itemLine, g.pieces+k)
		g.stockLine = append(g.stockLine, g.pieces+g.strips+k)
	}
	for _, row := range s.objectRows {
		g.stockLine = append(g.stockLine, g.pieces+2*g.strips+row)
	}
}

// boundStrips copies the flat model's tallies, and puts those of the strips between its
// items and its stock. There are no more strips of a kind than pieces to begin them.
func (s *stager) boundStrips() error {
	flat := s.Sheets.flat
	var upper []int64
	for _, strip := range s.Stock {
		var most int64
		for i := strip.From; i < strip.To; i++ {
			most = min(unlimited, most+flat.Upper[flat.Total(s.ItemLine(i))])
		}
		if most > maxTally {
			return tooLarge("items", "the number of strips that could be cut", maxTally)
		}
		upper = append(upper, slices.Repeat([]int64{most}, s.Periods)...)
	}
	at := flat.ObjectTally(0, 0)
	zeros := make([]int64, 2*len(upper))
	s.Lower = slices.Concat(flat.Lower[:at], zeros, flat.Lower[at:])
	s.Cost = slices.Concat(flat.Cost[:at], zeros, flat.Cost[at:])
	s.Due = slices.Concat(flat.Due[:at], zeros, flat.Due[at:])
	s.Upper = slices.Concat(flat.Upper[:at], upper, upper, flat.Upper[at:])
	return nil
}

// addWay adds the pieces, strips and sheets of a material whose strips run one way.
func (s *stager) addWay(material int, w way) error {
	flat := s.Sheets.flat
	var rows []int // of the sheets, by decreasing length of their strips
	for k, stock := range flat.Stock {
		if stock.Material == material && stock.Room > 0 {
			rows = append(rows, k)
		}
	}
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(s.sheets[b][w], s.sheets[a][w]) })
	first := len(s.Items)
	piecesMaterial := s.Materials
	s.addPieces(material, w, rows)
	for len(rows) > 0 {
		length := s.sheets[rows[0]][w]
		var across int64
		s.Materials++
		for ; len(rows) > 0 && s.sheets[rows[0]][w] == length; rows = rows[1:] {
			sheet := flat.Stock[rows[0]]
			sheet.Room = s.sheets[rows[0]][1-w]
			sheet.Width = length
			sheet.Material = s.Materials
			sheet.Turned = w == 1
			s.objects = append(s.objects, sheet)
			s.objectRows = append(s.objectRows, rows[0])
			across = max(across, sheet.Room)
		}
		s.addStrips(Stock{Room: length, Material: piecesMaterial, Turned: w == 1}, first, across)
		if 2*len(s.Stock) > maxLines/s.Periods {
			const format = "widths of pieces × lengths of sheets × periods is above the limit of %d; " +
				"use fewer sizes of stock"
			return &cutting.InputError{Field: "items", Limit: true, Msg: fmt.Sprintf(format, maxLines/2)}
		}
	}
	s.Materials++
	return nil
}

// addStrips adds a kind of strip, like the given one, for each width of the items from
// first on at which a piece fits a sheet that measures so much across.
func (s *stager) addStrips(strip Stock, first int, across int64) {
	strip.To = first
	for strip.To < len(s.Items) {
		strip.From = strip.To
		strip.Width = s.Items[strip.From].Width
		fits := false
		for ; strip.To < len(s.Items) && s.Items[strip.To].Width == strip.Width; strip.To++ {
			fits = fits || s.Items[strip.To].Size <= strip.Room
		}
		if fits && strip.Width <= across {
			s.Stock = append(s.Stock, strip)
			s.stripItems = append(s.stripItems, Item{Size: strip.Width, Width: strip.Room, Material: s.Materials})
		}
	}
}

// addPieces adds each placement that fits one of the sheets: the widest first, and
// then the longest.
func (s *stager) addPieces(material int, w way, sheets []int) {
	type placed struct {
		Item
		line int
	}
	all := make([]placed, 0, len(s.pieces))
	for line, item := range s.Sheets.flat.Items {
		for n, p := range s.pieces[line].placements(s.job.Items[item.Row()].Rotate) {
			holds := func(k int) bool { return p.within(s.sheets[k]) }
			if item.Material == material && slices.ContainsFunc(sheets, holds) {
				piece := item
				piece.Size, piece.Width = p[w], p[1-w]
				piece.Material = s.Materials
				piece.Turned = n == 1
				all = append(all, placed{piece, line})
			}
		}
	}
	slices.SortFunc(all, func(a, b placed) int {
		return cmp.Or(cmp.Compare(b.Width, a.Width), cmp.Compare(b.Size, a.Size), a.line-b.line)
	})
	s.Items = slices.Grow(s.Items, len(all))
	for _, p := range all {
		s.Items = append(s.Items, p.Item)
		s.Sheets.itemLine = append(s.Sheets.itemLine, p.line)
	}
}
