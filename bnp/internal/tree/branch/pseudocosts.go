package branch

import "example.com/cutplan/bnp/internal/prove"

// pseudocosts holds the mean rise of the relaxation per unit moved, by subject and side.
// A branch that closed its node counts as the whole gap, so subjects that have
// closed nodes before are preferred.
type pseudocosts map[subject]*[2]mean

type mean struct{ sum, count float64 }

// Lesson is the branch that made a node, kept to learn from once the node is
// solved. The zero value updates nothing.
type Lesson struct {
	subject
	side     int     // 0 for down, 1 for up
	distance float64 // 0 if there is nothing to learn
	from     float64 // the parent's relaxation
	slanted  bool    // it was on a slanted row,
	period   int     // mostly about this period
}

// kind is the key for the mean over all tallies, all sets of arcs or all sets of lots. That
// mean stands in for a subject that has no observations.
func (s subject) kind() subject { return subject{tally: min(s.tally, 0) - 3} }

// Observation is one rise per unit, or for a slanted row the part of the gap that it closed.
type Observation struct {
	subject
	side    int
	rise    float64
	slanted bool
	period  int
}

func (b *Brancher) observe(o Observation) {
	b.Learn(o)
	b.news = append(b.news, o)
}

// Learn takes an observation, such as another worker's.
func (b *Brancher) Learn(o Observation) {
	if o.slanted {
		b.activity.record(o.period, o.rise)
	} else {
		b.pseudocosts.record(o)
	}
}

// News is the observations made since the last call.
func (b *Brancher) News() (news []Observation) {
	news = b.news
	b.news = nil
	return news
}

func (h pseudocosts) record(o Observation) {
	for _, s := range [2]subject{o.subject, o.kind()} {
		if h[s] == nil {
			h[s] = new([2]mean)
		}
		h[s][o.side].sum += o.rise
		h[s][o.side].count++
	}
}

// Note records what the branch that made the node in hand did to the relaxation.
func (b *Brancher) Note(r *prove.Relaxation, l Lesson) {
	gap := float64(r.Node.Ceiling()) + 1 - l.from
	rise := gap
	if r.Node.Open() {
		rise = min(rise, r.Outcome.Value-l.from)
	}
	if l.distance > 0 {
		b.observe(Observation{subject: l.subject, side: l.side, rise: max(rise, 0) / l.distance})
	}
	if l.slanted && gap > 0 {
		b.observe(Observation{rise: max(rise, 0) / gap, slanted: true, period: l.period})
	}
}

func (h pseudocosts) expect(s subject, side int) float64 {
	for _, s := range [2]subject{s, s.kind()} {
		if m := h[s]; m != nil && m[side].count > 0 {
			return m[side].sum / m[side].count
		}
	}
	return 1
}

func (h pseudocosts) reliable(s subject) bool {
	m := h[s]
	return m != nil && min(m[0].count, m[1].count) >= reliableAfter
}
