package draft

import "math"

// This file is the edits that both the first plan and the improver end with.

// Extras lists the lines of which more may be cut than is due.
func (d *Draft) Extras() (lines []int) {
	for line := range d.PieceLines() {
		if j := d.Total(line); d.Upper[j] > d.Due[j] {
			lines = append(lines, line)
		}
	}
	return lines
}

// TopUp fills a gap of the objects of place n with surplus pieces of a line, if those
// lower the cost or bring the objects nearer to their Least. Where the surplus does not
// go round, the objects that get some move to a place of their own. It reports whether
// any did.
func (d *Draft) TopUp(n, line int) bool {
	o := &d.Objects[n]
	j, lack := d.Tally(line, o.Period), d.Lack(o)
	d.Work += 5
	if o.Count == 0 || d.CostFrom[j] >= 0 && lack == 0 {
		return false
	}
	for _, item := range d.LineItems[line] {
		if !d.MayTake(o, item) {
			continue
		}
		left := d.Room(j) - d.missing[line]
		strip, loss := d.BestStrip(o, item)
		if left <= 0 || math.IsInf(loss, 1) {
			continue
		}
		each := min(left, d.Fit(o, strip, item))
		if d.CostFrom[j] >= 0 {
			each = min(each, 1+(lack-1)/d.Area(line))
		}
		d.Put(d.Split(n, min(o.Count, left/each)), strip, item, each)
		return true
	}
	return false
}
