package improve

import (
	"slices"

	"example.com/cutplan/bnp/internal/find/draft"
	"example.com/cutplan/internal/technique"
)

// Refill takes a few objects apart, and fills as many again by a search each. Pieces that
// are put back one by one seldom fill an object to the end, and a search does.
func (r *Rebuilder) Refill() *Move {
	return &Move{ID: technique.Refill, Make: func() bool {
		objects := 1 + r.rand.IntN(refills)
		r.ruin(objects, 1)
		r.lines = r.lines[:0]
		for _, p := range r.hand {
			r.lines = append(r.lines, p.line)
		}
		for range min(len(r.extras), maxExtras) {
			r.lines = append(r.lines, r.extras[r.rand.IntN(len(r.extras))])
		}
		slices.Sort(r.lines)
		r.lines = slices.Compact(r.lines)
		for left := objects - r.rand.IntN(2); left > 0 && r.fillOne(); {
			left--
		}
		r.recreate()
		return true
	}}
}

// fillOne fills a lot of objects around a missing piece, and reports whether it could.
func (r *Rebuilder) fillOne() bool {
	lead, deadline := r.drawLead()
	if lead < 0 || !r.drawObject(lead, deadline) {
		return false
	}
	o, noise := &r.scratch, worthNoise*r.rand.Float64()
	r.filler.SetOffers(r.lines, func(line int) draft.Offer { return r.offer(line, o, noise) })
	effort := draft.Effort{Steps: refillSteps, Leads: refillLeads, Rate: 1}
	if stock := &r.Stock[o.Stock]; stock.Least > 0 && r.rand.IntN(2) == 0 {
		// The fullest pattern would leave all the waste to the other objects.
		effort.Keep = r.rand.Int64N(stock.Room - stock.Least + 1)
	}
	r.filler.Fill(o, effort)
	if len(o.Runs) == 0 {
		return false
	}
	r.Add(o)
	return true
}

// drawLead is a line in hand with a piece that is due first, or −1.
func (r *Rebuilder) drawLead() (lead, deadline int) {
	lead, best := -1, 0.0
	for _, line := range r.lines {
		if r.MissingOf(line) < r.lot {
			continue
		}
		t, _ := r.Deadline(line, 0)
		rank := r.Weight(line) * r.rand.Float64()
		if lead < 0 || t < deadline || t == deadline && rank > best {
			lead, deadline, best = line, t, rank
		}
	}
	r.Work += 10 * int64(len(r.lines))
	return lead, deadline
}

// offer is the missing pieces of a line that some objects would cut in time, and a
// surplus if they must be filled.
func (r *Rebuilder) offer(line int, o *draft.Object, noise float64) draft.Offer {
	j, missing := r.Tally(line, o.Period), r.MissingOf(line)
	var late int64
	for t := range o.Period {
		late = max(late, r.Due[r.Tally(line, t)]-r.Made(r.Tally(line, t)))
	}
	offer := draft.Offer{Due: (missing - late) / r.lot}
	offer.Worth = r.Weight(line) / r.Share(1) * (1 + noise*r.rand.Float64())
	if r.Stock[o.Stock].Least > 0 {
		offer.Spare = max(0, r.Room(j)-missing) / r.lot
	}
	return offer
}
