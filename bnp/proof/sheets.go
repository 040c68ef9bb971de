package proof

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// A sheet is cut into strips and each strip into pieces, so a strip is an item of one
// stage and stock of the next. It has a line for each, and the two must be equal.
//
// Narrowing a strip to its widest piece loses nothing. So there is one kind of strip
// for each width of a piece, and its patterns begin with a piece of that width.

// panel is a length and a width, each with a kerf, and for a sheet less its trim.
type panel [2]int64

func (p panel) within(sheet panel) bool { return p[0] <= sheet[0] && p[1] <= sheet[1] }

// panels are a part's items, in each way that they may lie on a sheet, and its sheets.
type panels struct {
	pieces [][]panel
	sheets []panel
}

// flatShopOf is shopOf for sheets, with areas for sizes and rooms.
func flatShopOf(job *cutting.Job, orders []order) (s *shop, all panels) {
	s, kerf, trims, factor := new(shop), units(job.Kerf), product(units(job.Trim), -2), new(big.Int)
	for _, o := range orders {
		factor.GCD(nil, nil, factor, sum(units(o.Length), kerf))
		factor.GCD(nil, nil, factor, sum(units(o.Width), kerf))
	}
	scaled := func(length, width cutting.Decimal, less *big.Int) (p panel) {
		if l, w := sum(units(length), kerf, less), sum(units(width), kerf, less); l.Sign() > 0 && w.Sign() > 0 && factor.Sign() > 0 {
			p = panel{within(l.Quo(l, factor), 1<<40), within(w.Quo(w, factor), 1<<40)}
			within(l.Mul(l, w), 1<<52)
		}
		return p
	}
	for _, o := range orders {
		p := scaled(o.Length, o.Width, new(big.Int))
		ways := []panel{p}
		if o.Rotate && p[0] != p[1] {
			ways = append(ways, panel{p[1], p[0]})
		}
		all.pieces, s.items = append(all.pieces, ways), append(s.items, item{p[0] * p[1], o.Material})
	}
	for _, row := range job.Stock {
		sheet, k := scaled(row.Length, row.Width, trims), stock{material: row.Material}
		for i := 0; i < len(orders) && k.room == 0; i++ {
			if orders[i].Material == k.material && slices.ContainsFunc(all.pieces[i], func(p panel) bool { return p.within(sheet) }) {
				k.room = sheet[0] * sheet[1]
			}
		}
		all.sheets, s.stock = append(all.sheets, sheet), append(s.stock, k)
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
	widths                 []int64 // of the pieces as they lie
}

// inStages turns a flat model into the one with strips.
func (m *model) inStages(job *cutting.Job, all panels) {
	s, seen := &stages{panels: all, flat: m.shop}, map[string]bool{}
	for _, it := range m.items {
		for along, direction := range []cutting.Direction{cutting.AlongLength, cutting.AlongWidth} {
			if !seen[it.material] && (job.FirstCut == direction || job.FirstCut == cutting.EitherWay) {
				s.add(it.material, along, m.periods)
			}
		}
		seen[it.material] = true
	}
	pieces, strips := len(m.items), len(s.strips)
	lines, bounds := s.pieceLines, []span{}
	for k := range 2 * strips {
		// Each strip begins with a piece of its own width.
		var most wide
		for _, line := range s.pieceLines[s.strips[k%strips].from:s.strips[k%strips].to] {
			most = most.plus(m.bounds[m.tally(line, m.periods-1)].hi, 1)
		}
		lines, bounds = append(lines, pieces+k), append(bounds, slices.Repeat([]span{{0, within(big.NewInt(most.steps(1)), many-1)}}, m.periods)...)
	}
	for _, row := range s.sheetLines {
		lines = append(lines, pieces+2*strips+row)
	}
	m.bounds = slices.Insert(m.bounds, pieces*m.periods, bounds...)
	m.costs = slices.Insert(m.costs, pieces*m.periods, make([]int64, len(bounds))...)
	m.shop = &shop{items: append(s.lying, s.made...), stock: append(s.strips, s.whole...), flat: m.shop, strips: strips, lineOf: lines}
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
	first, class := len(s.lying), fmt.Sprintf("%q %d", material, along)
	s.addPieces(material, class, along, rows)
	for len(rows) > 0 {
		length, across := s.sheets[rows[0]][along], int64(0)
		sheets := fmt.Sprint(class, " ", length)
		for ; len(rows) > 0 && s.sheets[rows[0]][along] == length; rows = rows[1:] {
			room := s.sheets[rows[0]][1-along]
			s.whole, s.sheetLines, across = append(s.whole, stock{room: room, material: sheets}), append(s.sheetLines, rows[0]), max(across, room)
		}
		for from, to := first, first; from < len(s.lying); from = to {
			for to < len(s.lying) && s.widths[to] == s.widths[from] {
				to++
			}
			if s.widths[from] <= across && s.lying[to-1].size <= length {
				s.strips, s.made = append(s.strips, stock{room: length, material: class, from: from, to: to}), append(s.made, item{s.widths[from], sheets})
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
			if s.flat.items[line].material == material && slices.ContainsFunc(sheets, func(k int) bool { return p.within(s.sheets[k]) }) {
				all = append(all, lying{panel{p[along], p[1-along]}, line})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b lying) int {
		return cmp.Or(cmp.Compare(b.panel[1], a.panel[1]), cmp.Compare(b.panel[0], a.panel[0]))
	})
	for _, p := range all {
		s.lying, s.widths, s.pieceLines = append(s.lying, item{p.panel[0], class}), append(s.widths, p.panel[1]), append(s.pieceLines, p.line)
	}
}

// tie adds the rules that each period cuts the strips that it makes.
func (m *model) tie() {
	for n := range m.strips * m.periods {
		made := m.tally(len(m.flat.items), 0) + n
		m.rules = append(m.rules, row{form: &form{label: int64(len(m.rules)), terms: []term{{made, 1}, {made + m.strips*m.periods, -1}}}})
	}
}
