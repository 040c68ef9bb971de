package draft

import "example.com/cutplan/bnp/internal/model"

// This file keeps a draft's accounts true as its objects change.

// book adds so many to a line from the period of tally j on.
func (d *Draft) book(j int, count int64) {
	d.journal.bookings = append(d.journal.bookings, booking{j, count})
	d.add(j, count)
}

func (d *Draft) add(j int, count int64) {
	line, period := d.LineOf(j), d.PeriodOf(j)
	d.Now.Cost += count * d.CostFrom[j]
	for _, use := range d.uses.Of(j) {
		d.Now.Broken -= d.breaks(use.Rule)
		d.sums[use.Rule] += count * use.Amount
		d.Now.Broken += d.breaks(use.Rule)
	}
	made, upper := model.Along(d.Model, d.tallies, line), model.Along(d.Model, d.Upper, line)
	least, isPiece := model.Along(d.Model, d.Lower, line), line < len(d.missing)
	if isPiece {
		least = model.Along(d.Model, d.Due, line)
	}
	var missing int64
	var outside int32
	for t := range made {
		if t >= period {
			made[t] += count
		}
		missing = max(missing, least[t]-made[t])
		if made[t] > upper[t] {
			outside = 1
		}
	}
	if isPiece {
		d.setMissing(line, missing)
	} else if missing > 0 && !d.IsSetUp(j) { // any whole plan has set-ups enough
		outside = 1
	}
	d.Now.Broken += int(outside - d.outside[line])
	d.outside[line] = outside
	d.Work += int64(30 + 3*d.Periods)
}

// breaks is 1 if rule r is broken, and else 0.
func (d *Draft) breaks(r int) int { return int(min(1, d.rules[r].Breach(d.sums[r]))) }

func (d *Draft) setMissing(line int, missing int64) {
	d.Now.Missing += float64(missing-d.missing[line]) * d.weights[line]
	d.missing[line] = missing
	d.short.set(line, missing > 0)
}

// bookAll books so many objects like o, with their pieces.
func (d *Draft) bookAll(o *Object, count int64) {
	d.book(d.StockTally(o.Stock, o.Period), count)
	for _, r := range o.Runs {
		d.book(d.ItemTally(int(r.Item), o.Period), count*o.Copies(r))
	}
}

// stripCost says that an object's offcuts are worth about this part less for each strip.
const stripCost = 20

// total adds an object's shape to the totals if sign is 1, and takes it off if that is −1.
func (d *Draft) total(o *Object, sign int) {
	if o.Count == 0 {
		return
	}
	count := int64(sign) * o.Count
	d.Now.Gaps += float64(count) * o.Gaps
	d.Now.Offcuts += float64(count) * o.Gaps / float64(stripCost+len(o.strips))
	d.Now.Nesting += count * o.Nesting
	d.Now.Price += count * max(0, d.Cost[d.Total(d.StockLine(o.Stock))])
	d.Now.Material += count * (d.Area(d.StockLine(o.Stock)) + o.Used)
	if lack := d.Lack(o); lack > 0 {
		d.Now.Unfilled += float64(count) * d.Share(lack)
		d.Now.unfilled += sign
	}
	if d.runs != nil {
		d.countSetUp(o, count)
	}
}

// countSetUp adds so many objects to the set-up of one, and keeps the totals of set-ups true.
func (d *Draft) countSetUp(o *Object, count int64) {
	after := d.lengthen(o, count)
	before := after - count
	more := min(1, after) - min(1, before)
	d.Now.SetUps += int(more)
	if d.SetUps && more != 0 {
		d.book(d.SetUpTally(o.Period), more)
	}
	if 0 < before && before < d.MinRun {
		d.Now.ShortRuns--
	}
	if 0 < after && after < d.MinRun {
		d.Now.ShortRuns++
	}
}

// lengthen adds so many objects to the run of one, and returns that.
func (d *Draft) lengthen(o *Object, count int64) int64 {
	key := d.SetUp(o)
	run := d.runs[key] + count
	if run == 0 {
		delete(d.runs, key)
	} else {
		d.runs[key] = run
	}
	d.Work += 50
	return run
}

// lineSet is a set of lines in which a random one is found at once.
type lineSet struct {
	lines []int
	place []int32 // by line: its position, plus 1
}

func newLineSet(lines int) lineSet { return lineSet{place: make([]int32, lines)} }

func (s *lineSet) set(line int, member bool) {
	switch place := s.place[line]; {
	case member && place == 0:
		s.lines = append(s.lines, line)
		s.place[line] = int32(len(s.lines))
	case !member && place > 0:
		last := s.lines[len(s.lines)-1]
		s.lines[place-1], s.place[last] = last, place
		s.lines, s.place[line] = s.lines[:len(s.lines)-1], 0
	}
}
