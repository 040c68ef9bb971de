package repack

import (
	"cmp"
	"math"
	"slices"
)

func (p *Packer) leaveOut(q piece) {
	p.trial.out = append(p.trial.out, q)
	p.countOut(q, 1)
}

func (p *Packer) countOut(q piece, sign int) {
	if int(q.due) < p.Periods {
		p.trial.due, p.trial.missed = p.trial.due+sign, p.trial.missed+float64(sign)*p.weights[q.line]
	}
}

// remove takes the chosen pieces of a sheet in hand.
func (p *Packer) remove(n int, chosen func(placed) bool) {
	p.change(n, func(s *sheet) {
		s.pieces = slices.DeleteFunc(s.pieces, func(q placed) bool {
			gone := chosen(q)
			if gone {
				p.hand = append(p.hand, q.piece)
			}
			return gone
		})
	})
}

// ruin takes in hand a few pieces, strips or sheets, and some of the pieces that are out.
func (p *Packer) ruin() {
	t := &p.trial
	for left := 1 + p.rand.IntN(ruins); left > 0 && len(t.sheets) > 0; left-- {
		n := p.rand.IntN(len(t.sheets))
		if other := p.rand.IntN(len(t.sheets)); t.sheets[other].spare > t.sheets[n].spare && p.rand.IntN(2) == 0 {
			n = other
		}
		s := &t.sheets[n]
		if len(s.pieces) == 0 {
			continue
		}
		one := s.pieces[p.rand.IntN(len(s.pieces))]
		switch kind := p.rand.Float64(); {
		case kind < wholeSheets:
			p.remove(n, func(placed) bool { return true })
		case kind < wholeSheets+wholeStrips:
			p.remove(n, func(q placed) bool { return q.strip == one.strip })
		default:
			p.remove(n, func(q placed) bool { return q == one })
		}
	}
	for range min(len(t.out), maxRetried) {
		n, last := p.rand.IntN(len(t.out)), len(t.out)-1
		p.countOut(t.out[n], -1)
		p.hand, t.out[n], t.out = append(p.hand, t.out[n]), t.out[last], t.out[:last]
	}
}

// recreate places the pieces in hand one by one, in an order that favours large ones.
func (p *Packer) recreate() {
	sizes := p.sizes[p.rand.IntN(len(p.sizes))]
	noise := orderNoise * p.rand.Float64()
	p.ranked = p.ranked[:0]
	for _, q := range p.hand {
		rank := sizes[q.line] * (1 + noise*p.rand.Float64())
		if int(q.due) == p.Periods {
			rank -= 100
		}
		p.ranked = append(p.ranked, ranked{q, rank})
	}
	slices.SortFunc(p.ranked, func(a, b ranked) int { return cmp.Compare(b.rank, a.rank) })
	p.hand, p.work = p.hand[:0], p.work+60*int64(len(p.hand))
	for _, r := range p.ranked {
		if !p.place(r.piece) && (int(r.due) == p.Periods || !p.open(r.piece)) {
			p.leaveOut(r.piece)
		}
	}
	for _, n := range p.touched {
		p.retime(n)
	}
}

type ranked struct {
	piece
	rank float64
}

// place puts a piece where it spoils the gaps least, though now and then it overlooks
// a place. It reports whether there is one.
func (p *Packer) place(q piece) bool {
	best, at, to := math.Inf(1), -1, placed{}
	for n := range p.trial.sheets {
		s := &p.trial.sheets[n]
		if p.work += 3; len(s.pieces) == 0 || s.period > int(q.due) {
			continue
		}
		length := p.Stock[s.stock].Width
		for _, i := range p.ways[p.class[s.stock]][q.line] {
			size, width := p.Items[i].Size, p.Items[i].Width
			if width > s.left && (size > s.longest || width > s.widest+s.left) || size > length {
				continue
			}
			cost := p.costFrom[int(q.line)*p.Periods+s.period]
			if int(q.due) == p.Periods && cost >= 0 {
				continue
			}
			base := p.perCost*float64(cost) + p.gapWeight*p.worth(s.left, length)
			for k := 0; k <= len(s.strips); k++ {
				st := strip{0, length}
				if k < len(s.strips) {
					st = s.strips[k]
				}
				wider := max(st.width, width)
				if size > st.left || wider-st.width > s.left {
					continue
				}
				gaps := p.worth(st.width, st.left) - p.worth(wider, st.left-size) - p.worth(s.left-wider+st.width, length)
				dead := float64((wider-st.width)*(length-st.left)+(wider-width)*size) * p.perArea
				if loss := base + p.gapWeight*(gaps+deadWeight*dead); loss < best && p.rand.Float64() >= blink {
					best, at, to = loss, n, placed{q, i, int32(k)}
				}
			}
			p.work += int64(10 + 4*len(s.strips))
		}
	}
	if at >= 0 {
		p.put(at, to)
	}
	return at >= 0
}

func (p *Packer) put(n int, q placed) {
	p.change(n, func(s *sheet) {
		if s.pieces = append(s.pieces, q); int(q.strip) == len(s.strips) {
			s.strips = append(s.strips, strip{})
		}
	})
}

// open starts a sheet for a piece, of any kind that the budget allows, as late as it can.
func (p *Packer) open(q piece) bool {
	var fresh sheet
	var to placed
	choices := 0
	for k := p.Strips(); k < len(p.Stock); k++ {
		if p.work += 3; p.prices[p.StockRow(k)] > p.budget-p.trial.price {
			continue
		}
		for _, i := range p.ways[p.class[k]][q.line] {
			if p.Items[i].Size > p.Stock[k].Width || p.Items[i].Width > p.Stock[k].Room {
				continue
			}
			t := int(q.due)
			for t >= 0 && !p.hasRoom(t) {
				t--
			}
			if t < 0 || !p.hasSupply(k, t, p.Periods) {
				continue
			}
			if choices++; p.rand.IntN(choices) == 0 {
				fresh, to = sheet{stock: k, period: t}, placed{q, i, 0}
			}
		}
	}
	if choices == 0 {
		return false
	}
	n := slices.IndexFunc(p.trial.sheets, func(s sheet) bool { return len(s.pieces) == 0 })
	if n < 0 {
		n, p.trial.sheets, p.now.sheets = len(p.trial.sheets), append(p.trial.sheets, sheet{}), append(p.now.sheets, sheet{})
	}
	p.trial.sheets[n].stock, p.trial.sheets[n].period = fresh.stock, fresh.period
	p.put(n, to)
	return true
}

// hasRoom reports whether a period's capacity allows one more sheet.
func (p *Packer) hasRoom(t int) bool {
	if p.capacity == nil {
		return true
	}
	var load int64
	for j := t; j < len(p.trial.objects); j += p.Periods {
		load += p.trial.objects[j]
	}
	return load < p.capacity[t]
}

// hasSupply reports whether one more sheet can be gone from period from to to−1.
func (p *Packer) hasSupply(k, from, to int) bool {
	var cut int64
	for t, objects := range p.trial.objects[p.StockRow(k)*p.Periods:][:to] {
		if cut += objects; t >= from && cut >= p.Upper[p.StockTally(k, t)] {
			return false
		}
	}
	p.work += int64(to)
	return true
}

// retime moves a sheet to its first due date, or to any earlier period, if that is cheaper.
func (p *Packer) retime(n int) {
	s := &p.trial.sheets[n]
	if p.Periods == 1 || len(s.pieces) == 0 {
		return
	}
	due := p.Periods - 1
	for _, q := range s.pieces {
		due = min(due, int(q.due))
	}
	for _, t := range [...]int{due, p.rand.IntN(due + 1)} {
		cost := p.costFrom[p.StockTally(s.stock, t)]
		for _, q := range s.pieces {
			cost += p.costFrom[int(q.line)*p.Periods+t]
		}
		if p.work += 3 * int64(len(s.pieces)); cost < s.cost && p.hasRoom(t) && (t > s.period || p.hasSupply(s.stock, t, s.period)) {
			p.change(n, func(s *sheet) { s.period = t })
		}
	}
}
