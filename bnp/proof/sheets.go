package proof

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// In two stages, a sheet is cut into strips and each strip into pieces, so a strip is an
// item of one stage and stock of the next. It has a line for each, and the two must be equal.
//
// Narrowing a strip to its widest piece loses nothing. So there is one kind of strip
// for each width of a piece, and its patterns begin with a piece of that width.

// panel is a length and a width, each with a kerf, and for a sheet less its trim.
type panel [2]int64

func (p panel) within(sheet panel) bool { return p[0] <= sheet[0] && p[1] <= sheet[1] }

// along puts one of the sides first.
func (p panel) along(side int) panel { return panel{p[side], p[1-side]} }

// panels are a part's items, in each way that they may lie on a sheet, and its sheets.
type panels struct {
	pieces [][]panel
	sheets []panel
}

// flatShopOf is shopOf for sheets, with areas for sizes and rooms.
func flatShopOf(job *cutting.Job, orders []order) (s *shop, all panels) {
	kerf := units(job.Kerf)
	factor := new(big.Int)
	for _, o := range orders {
		factor.GCD(nil, nil, factor, sum(units(o.Length), kerf))
		factor.GCD(nil, nil, factor, sum(units(o.Width), kerf))
	}
	scaled := func(length, width cutting.Decimal, trims *big.Int) panel {
		l := sum(units(length), kerf, trims)
		w := sum(units(width), kerf, trims)
		if l.Sign() <= 0 || w.Sign() <= 0 || factor.Sign() == 0 {
			return panel{}
		}
		l.Quo(l, factor)
		w.Quo(w, factor)
		p := panel{within(l, 1<<40), within(w, 1<<40)}
		within(product(l, p[1]), 1<<52)
		return p
	}

	s = new(shop)
	for _, o := range orders {
		p := scaled(o.Length, o.Width, new(big.Int))
		ways := []panel{p}
		if o.Rotate && p[0] != p[1] {
			ways = append(ways, panel{p[1], p[0]})
		}
		all.pieces = append(all.pieces, ways)
		s.items = append(s.items, item{size: p[0] * p[1], material: o.Material})
	}
	for _, row := range job.Stock {
		sheet := scaled(row.Length, row.Width, trims(job, row))
		fits := func(p panel) bool { return p.within(sheet) }
		k := stock{material: row.Material}
		for i, o := range orders {
			if o.Material == k.material && slices.ContainsFunc(all.pieces[i], fits) {
				k.room = sheet[0] * sheet[1]
				break
			}
		}
		all.sheets = append(all.sheets, sheet)
		s.stock = append(s.stock, k)
	}
	return s, all
}

// stages holds the items and the stock of both stages, with the flat lines of the
// pieces and of the sheets.
type stages struct {
	panels
	flat                   *shop
	lying, made            []item
	strips, whole          []stock
	pieceLines, sheetLines []int
}

// inStages turns a flat model into the one with strips.
func (m *model) inStages(job *cutting.Job, all panels) {
	s := &stages{panels: all, flat: m.shop}
	seen := map[string]bool{}
	for _, it := range m.items {
		for along, direction := range []cutting.Direction{cutting.AlongLength, cutting.AlongWidth} {
			if !seen[it.material] && (job.FirstCut == direction || job.FirstCut == cutting.EitherWay) {
				s.add(it.material, along, m.periods)
			}
		}
		seen[it.material] = true
	}

	pieces, strips := len(m.items), len(s.strips)
	lines := s.pieceLines
	var bounds []span
	for k := range 2 * strips {
		// Each strip begins with a piece of its own width.
		strip := s.strips[k%strips]
		var leading wide
		for _, line := range s.pieceLines[strip.from:strip.to] {
			leading = leading.plus(m.most(line), 1)
		}
		most := within(big.NewInt(leading.steps(1)), many-1)
		lines = append(lines, pieces+k)
		bounds = append(bounds, slices.Repeat([]span{{0, most}}, m.periods)...)
	}
	for _, row := range s.sheetLines {
		lines = append(lines, pieces+2*strips+row)
	}
	m.bounds = slices.Insert(m.bounds, pieces*m.periods, bounds...)
	m.costs = slices.Insert(m.costs, pieces*m.periods, make([]int64, len(bounds))...)
	m.shop = &shop{
		items:  append(s.lying, s.made...),
		stock:  append(s.strips, s.whole...),
		flat:   m.shop,
		strips: strips,
		lineOf: lines,
	}
}

// add takes the pieces, strips and sheets of a material whose strips run along one
// side. Those that go together get a material of their own.
func (s *stages) add(material string, along, periods int) {
	var rows []int
	for k, sheet := range s.flat.stock {
		if sheet.material == material && sheet.room > 0 {
			rows = append(rows, k)
		}
	}
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(s.sheets[b][along], s.sheets[a][along]) })
	first := len(s.lying)
	class := fmt.Sprintf("%q %d", material, along)
	s.addPieces(material, class, along, rows)
	for len(rows) > 0 {
		length := s.sheets[rows[0]][along]
		sheets := fmt.Sprint(class, " ", length)
		var across int64
		for len(rows) > 0 && s.sheets[rows[0]][along] == length {
			room := s.sheets[rows[0]][1-along]
			s.whole = append(s.whole, stock{room: room, material: sheets})
			s.sheetLines = append(s.sheetLines, rows[0])
			across = max(across, room)
			rows = rows[1:]
		}
		for from, to := first, first; from < len(s.lying); from = to {
			for to < len(s.lying) && s.lying[to].width == s.lying[from].width {
				to++
			}
			if s.lying[from].width <= across && s.lying[to-1].size <= length {
				s.strips = append(s.strips, stock{room: length, material: class, from: from, to: to})
				s.made = append(s.made, item{size: s.lying[from].width, material: sheets})
			}
		}
		within(big.NewInt(int64(len(s.strips))*int64(periods)), 4_000_000)
	}
}

// addPieces takes each way of lying that fits one of the sheets: the widest first, and
// then the longest.
func (s *stages) addPieces(material, class string, along int, sheets []int) {
	type lying struct {
		panel
		line int
	}
	var all []lying
	for line, ways := range s.pieces {
		for _, p := range ways {
			holds := func(k int) bool { return p.within(s.sheets[k]) }
			if s.flat.items[line].material == material && slices.ContainsFunc(sheets, holds) {
				all = append(all, lying{p.along(along), line})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b lying) int {
		return cmp.Or(cmp.Compare(b.panel[1], a.panel[1]), cmp.Compare(b.panel[0], a.panel[0]))
	})
	for _, p := range all {
		s.lying = append(s.lying, item{size: p.panel[0], width: p.panel[1], material: class})
		s.pieceLines = append(s.pieceLines, p.line)
	}
}

// tieStrips adds the rules that each period cuts the strips that it makes.
func (m *model) tieStrips() {
	for n := range m.strips * m.periods {
		made := m.tally(len(m.flat.items), 0) + n
		cut := made + m.strips*m.periods
		m.addRule([]term{{made, 1}, {cut, -1}}, span{0, 0})
	}
}
