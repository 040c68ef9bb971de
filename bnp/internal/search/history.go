package search

// history is the mean rise of the relaxation per unit moved, by subject and
// side (pseudo-costs). A branch that closed its node counts as the whole gap, so
// subjects that failed before are preferred.
type history map[subject]*[2]mean

type mean struct{ sum, count float64 }

// lesson is the branch that made a node.
type lesson struct {
	subject
	side     int     // 0 for down, 1 for up
	distance float64 // 0 if there is nothing to learn
	from     float64 // the parent's relaxation
}

// kind stands for all tallies, or all sets of arcs, where one has no history.
func (s subject) kind() subject { return subject{tally: min(s.tally, 0) - 2} }

// observation is one rise per unit.
type observation struct {
	subject
	side int
	rise float64
}

func (w *worker) observe(o observation) {
	w.history.record(o)
	w.news.observations = append(w.news.observations, o)
}

func (h history) record(o observation) {
	for _, s := range [2]subject{o.subject, o.kind()} {
		if h[s] == nil {
			h[s] = new([2]mean)
		}
		h[s][o.side].sum += o.rise
		h[s][o.side].count++
	}
}

// learn notes what the branch that made a node did to the relaxation.
func (w *worker) learn(n *node, open bool) {
	l := n.lesson
	if l.distance == 0 {
		return
	}
	rise := float64(w.ceiling(n)) + 1 - l.from
	if open {
		rise = min(rise, w.outcome.Value-l.from)
	}
	w.observe(observation{l.subject, l.side, max(rise, 0) / l.distance})
}

func (h history) expect(s subject, side int) float64 {
	for _, s := range [2]subject{s, s.kind()} {
		if m := h[s]; m != nil && m[side].count > 0 {
			return m[side].sum / m[side].count
		}
	}
	return 1
}

func (h history) reliable(s subject) bool {
	m := h[s]
	return m != nil && min(m[0].count, m[1].count) >= reliableAfter
}
