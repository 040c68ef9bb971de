// Package branch chooses what to branch on: a tally, a sum of tallies, a slanted row, the flow
// on a set of arcs, or a number of set-ups. It only proposes a split. Both sides of any split cover the
// node, so a mistake here costs speed.
package branch

import (
	"cmp"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/internal/technique"
)

// These numbers affect speed alone.
const (
	maxProbed       = 8  // candidates tried on the master
	probePivots     = 15 // for each side of one
	reliableAfter   = 3  // observations of each side
	maxDisjunctions = 3  // slanted rows or sums of tallies tried
	slantPivots     = 25
	slantRise       = 0.01 // of the gap, added to the rise on each side of a slanted row
)

// Brancher learns from each branch which subjects raise the bound.
type Brancher struct {
	pseudocosts pseudocosts
	activity    activity
	news        []Observation
}

// New returns a Brancher for a model of so many periods, which has learnt nothing yet.
func New(periods int) *Brancher {
	return &Brancher{pseudocosts: pseudocosts{}, activity: make(activity, periods)}
}

// Choice is a split, with what there is to learn from its two sides.
type Choice struct {
	master.Split
	Lessons [2]Lesson // down, then up
	UpFirst bool
}

// Choose picks among the fractional subjects of a solved relaxation. If there is
// none, the flow is a plan, which it offers instead: so branching is complete.
func (b *Brancher) Choose(r *prove.Relaxation) (choice Choice, ok bool) {
	found := candidates(r)
	if len(found) == 0 {
		r.Best.Offer(planOf(r))
		if r.Model.Listed && r.Node.Open() { // whole flows may part into patterns that are not listed
			found = likeCandidates(r)
		}
	}
	if len(found) == 0 {
		return choice, false
	}
	if rows := b.disjunctions(r, &found[0]); len(rows) > 0 {
		found = rows
	}
	r.HintBasis()
	c := b.strongest(r, found)
	upFirst := c.down > c.up || c.down == c.up && c.part() >= 0.5
	choice = Choice{Split: c.split(), UpFirst: upFirst}
	for side, distance := range [2]float64{c.part(), 1 - c.part()} {
		l := Lesson{subject: c.subject, side: side, from: r.Outcome.Value, slanted: c.slanted(), period: c.period}
		if c.row == nil {
			l.distance = distance
		}
		choice.Lessons[side] = l
	}
	return choice, true
}

// planOf is the plan of a solution that has no fractional subject.
func planOf(r *prove.Relaxation) []model.Cut {
	if r.Model.SetUps {
		return dealt(r)
	}
	return decompose(r)
}

// Bisect is the last resort where floating point neither closes a node nor shows
// a branch. Once the tallies with costs are fixed, the cost is exact. It reports
// false if every tally is fixed.
func Bisect(r *prove.Relaxation) (Choice, bool) {
	d := r.Node.Domain()
	best := -1
	weight := func(j int) float64 {
		return (math.Abs(float64(r.Model.Cost[j])) + 1e-9) * float64(d.Upper[j]-d.Lower[j])
	}
	for j := range d.Lower {
		if d.Lower[j] < d.Upper[j] && (best < 0 || weight(j) > weight(best)) {
			best = j
		}
	}
	if best < 0 {
		return Choice{}, false
	}
	below := d.Lower[best] + (d.Upper[best]-d.Lower[best])/2
	if r.Outcome.Solved {
		below = min(max(int64(math.Round(r.Master.Tallies()[best])), d.Lower[best]), d.Upper[best]-1)
	}
	r.Node.Basis = nil
	return Choice{Split: master.Split{Tally: best, Below: below}}, true
}

// strongest picks by the product of the rises on both sides. Subjects with
// few observations are first tried on the master (reliability branching).
func (b *Brancher) strongest(r *prove.Relaxation, candidates []candidate) *candidate {
	gap := r.Gap()
	rate := func(c *candidate) {
		down, up := min(c.down, gap), min(c.up, gap)
		if c.slanted() { // many such splits raise one side only, and still narrow the other
			expected := gap * (slantRise + activityRise*c.activity)
			c.score = (down + expected) * (up + expected)
			return
		}
		least := 1e-6 * min(gap, 1e3)
		c.score = max(down, least) * max(up, least) * (1 + 0.1*master.Fraction(c.value))
	}
	pivots := probePivots
	if candidates[0].slanted() {
		pivots = slantPivots
	}
	for i := range candidates {
		c := &candidates[i]
		c.down = b.pseudocosts.expect(c.subject, 0) * c.part()
		c.up = b.pseudocosts.expect(c.subject, 1) * (1 - c.part())
		rate(c)
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	var unsure []*candidate
	var splits []master.Split
	for i := range candidates {
		c := &candidates[i]
		reliable := c.row == nil && b.pseudocosts.reliable(c.subject)
		if !reliable && len(unsure) < maxProbed && len(candidates) > 1 {
			unsure = append(unsure, c)
			splits = append(splits, c.split())
		}
	}
	call := r.Call(technique.StrongBranching)
	if len(splits) > 0 && r.On(technique.StrongBranching) {
		r.Master.Estimate(r.Ctx, splits, pivots, func(i int, down, up float64) bool {
			c := unsure[i]
			c.down, c.up = min(down, gap), min(up, gap)
			if c.row == nil {
				b.observe(Observation{subject: c.subject, side: 0, rise: c.down / c.part()})
				b.observe(Observation{subject: c.subject, side: 1, rise: c.up / (1 - c.part())})
			}
			rate(c)
			return true
		})
	}
	best := &candidates[0]
	for i := range candidates {
		if candidates[i].score > best.score {
			best = &candidates[i]
		}
	}
	call.End(best != &candidates[0])
	r.Charge(300 * int64(len(candidates)))
	return best
}
