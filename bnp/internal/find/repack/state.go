package repack

import (
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// piece is one piece of a line.
type piece struct {
	line, due int32 // an extra piece is due after the last period
}

// placed is a piece as it lies in a strip.
type placed struct {
	piece
	item, strip int32
}

type strip struct{ width, left int64 }

// sheet is one object. With no pieces, it is a free place for another.
type sheet struct {
	stock, period int
	left          int64 // across the strips
	strips        []strip
	pieces        []placed

	// What follows from those.
	widest, longest int64   // of the gaps that a piece could take
	cost            int64   // with its pieces
	spare           float64 // the sum of the gaps' squared areas
}

func (s *sheet) set(from *sheet) {
	strips, pieces := append(s.strips[:0], from.strips...), append(s.pieces[:0], from.pieces...)
	*s = *from
	s.strips, s.pieces = strips, pieces
}

// state is a plan, except that some pieces may be left out.
type state struct {
	sheets  []sheet
	out     []piece
	objects []int64 // by the job's stock row and period
	totals
}

type totals struct {
	cost, price int64 // in the model's units; the price is that of the sheets
	spare       float64
	missed      float64 // what the pieces that are out weigh
	due         int     // how many of them are not extra
}

// measure brings a sheet's strips and sums up to date with its pieces.
func (p *Packer) measure(s *sheet) {
	stock := &p.Stock[s.stock]
	clear(s.strips)
	s.left, s.cost = stock.Room, p.costFrom[p.StockTally(s.stock, s.period)]
	for _, q := range s.pieces {
		item, st := &p.Items[q.item], &s.strips[q.strip]
		st.width, st.left = max(st.width, item.Width), st.left-item.Size
		s.cost += p.costFrom[int(q.line)*p.Periods+s.period]
	}
	for n := len(s.strips) - 1; n >= 0; n-- {
		if s.strips[n].width > 0 {
			s.strips[n].left, s.left = s.strips[n].left+stock.Width, s.left-s.strips[n].width
			continue
		}
		last := len(s.strips) - 1
		for k := range s.pieces {
			if s.pieces[k].strip == int32(last) {
				s.pieces[k].strip = int32(n)
			}
		}
		s.strips[n], s.strips = s.strips[last], s.strips[:last]
	}
	s.spare, s.widest, s.longest = p.worth(s.left, stock.Width), 0, 0
	for _, st := range s.strips {
		s.spare, s.widest, s.longest = s.spare+p.worth(st.width, st.left), max(s.widest, st.width), max(s.longest, st.left)
	}
	p.work += int64(30 + 6*len(s.pieces))
}

// worth is that of a gap: one large gap is worth more than two of half its size.
func (p *Packer) worth(width, length int64) float64 {
	area := float64(width*length) * p.perArea
	return area * area
}

// book adds a sheet to the trial's totals, or with −1 takes it off.
func (p *Packer) book(s *sheet, sign int64) {
	if len(s.pieces) > 0 {
		t, row := &p.trial, p.StockRow(s.stock)
		t.cost, t.price, t.spare = t.cost+sign*s.cost, t.price+sign*p.prices[row], t.spare+float64(sign)*s.spare
		t.objects[row*p.Periods+s.period] += sign
	}
}

// change makes an edit to a sheet of the trial, and keeps all sums true.
func (p *Packer) change(n int, edit func(*sheet)) {
	s := &p.trial.sheets[n]
	if !slices.Contains(p.touched, n) {
		p.touched = append(p.touched, n)
	}
	p.book(s, -1)
	edit(s)
	p.measure(s)
	p.book(s, 1)
}

// copyTouched makes one state like the other again.
func (p *Packer) copyTouched(to, from *state) {
	for _, n := range p.touched {
		to.sheets[n].set(&from.sheets[n])
	}
	to.out, to.totals, p.touched = append(to.out[:0], from.out...), from.totals, p.touched[:0]
	copy(to.objects, from.objects)
	p.work += int64(100 + len(to.out) + len(to.objects))
}

// load makes a plan the state. Each line's pieces meet its demand in the order of time.
func (p *Packer) load(cuts []model.Cut) {
	p.trial = state{objects: make([]int64, p.Objects()*p.Periods)}
	waiting := slices.Clone(p.pieces)
	for _, l := range p.Layouts(model.Merged(cuts)) {
		for range l.Count {
			s := sheet{stock: l.Stock, period: l.Period}
			for _, c := range l.Strips {
				for n := c.Count; n > 0 && p.take(&s, waiting, c.Pattern); {
					n--
				}
			}
			if len(s.pieces) == 0 { // the rest is a surplus, which may be of any size
				break
			}
			p.measure(&s)
			p.book(&s, 1)
			p.trial.sheets = append(p.trial.sheets, s)
		}
	}
	for _, q := range slices.Concat(waiting...) {
		p.leaveOut(q)
	}
	p.now = state{sheets: make([]sheet, len(p.trial.sheets)), objects: make([]int64, len(p.trial.objects))}
	p.touched = p.touched[:0]
	for n := range p.trial.sheets {
		p.touched = append(p.touched, n)
	}
	p.copyTouched(&p.now, &p.trial)
}

// take adds a strip of the next waiting pieces, as far as a pattern has places for them.
// It reports whether there were any.
func (p *Packer) take(s *sheet, waiting [][]piece, pattern []model.Piece) bool {
	before := len(s.pieces)
	for _, q := range pattern {
		line := p.ItemLine(q.Item)
		for range min(q.Count, int64(len(waiting[line]))) {
			s.pieces, waiting[line] = append(s.pieces, placed{waiting[line][0], int32(q.Item), int32(len(s.strips))}), waiting[line][1:]
		}
	}
	if len(s.pieces) == before {
		return false
	}
	s.strips = append(s.strips, strip{})
	return true
}

// cuts is the state as a plan.
func (p *Packer) cuts(of *state) []model.Cut {
	var layouts []model.Layout
	for _, s := range of.sheets {
		if len(s.pieces) == 0 {
			continue
		}
		strips := slices.Repeat([]model.Cut{{Count: 1}}, len(s.strips))
		for _, q := range s.pieces {
			strips[q.strip].Pattern = model.With(nil, strips[q.strip].Pattern, int(q.item))
		}
		layouts = append(layouts, p.NewLayout(s.period, s.stock, 1, strips))
		p.work += 400 * int64(len(s.pieces))
	}
	return model.Merged(model.CutsOf(layouts))
}
