package search

import (
	"encoding/binary"
	"math"

	"example.com/cutplan/bnp/internal/master"
	"example.com/cutplan/bnp/internal/model"
)

// Once the tallies at both ends of a period are whole, what is left is whether
// its pieces can be packed in its objects. That is a small job of its own. Solved
// apart, the periods' efforts add up instead of multiplying, and each verdict
// serves every node that asks the same.

// verdict is what is known of one period's packing.
type verdict struct {
	key        string // the period's growth
	cuts       []model.Cut
	packed     bool
	impossible bool
	work       int64 // allowed to the last attempt
}

func (w *worker) recallPeriods(n *node) ([]*node, bool) { return w.branchOnPeriods(n, false) }
func (w *worker) packPeriods(n *node) ([]*node, bool)   { return w.branchOnPeriods(n, true) }

// branchOnPeriods packs the periods that are whole in the relaxation. If one
// cannot be packed, it branches on what that period does instead. Unless search
// is set, it only recalls earlier verdicts.
func (w *worker) branchOnPeriods(n *node, search bool) (children []*node, ok bool) {
	if !w.periodsApart() {
		return nil, false
	}
	defer w.account(&w.packing)()
	var plan []model.Cut
	packed := 0
	for t := range w.model.Periods {
		growth := w.growth(t)
		if growth == nil {
			continue
		}
		v := w.pack(growth, search)
		if v.impossible {
			return w.avoid(n, t, growth), true
		}
		if v.packed {
			packed++
		}
		for _, c := range v.cuts {
			c.Period = t
			plan = append(plan, c)
		}
	}
	if packed == w.model.Periods {
		w.offer(plan)
	}
	return nil, n.bound > w.ceiling(n)
}

// growth is what the relaxation adds to each line in period t, or nil if that
// is not whole.
func (w *worker) growth(t int) []int64 {
	tallies := w.master.Tallies()
	growth := make([]int64, 0, w.model.Lines())
	for j := t; j < len(tallies); j += w.model.Periods {
		x := tallies[j]
		if t > 0 {
			x -= tallies[j-1]
		}
		least, most := w.at.domain.Span(w.pool.growths[j])
		g := int64(math.Round(x))
		if fraction(x) > 0 || g < least || g > most {
			return nil
		}
		growth = append(growth, g)
	}
	return growth
}

// pack tries a packing again, with twice the work, only while packing is within
// its share.
func (w *worker) pack(growth []int64, search bool) verdict {
	var key []byte
	for _, g := range growth {
		key = binary.AppendVarint(key, g)
	}
	v := w.verdicts[string(key)]
	if !search || v.packed || v.impossible || v.work > 0 && float64(w.packing.work+v.work) > packShare*float64(w.spent()) {
		return v
	}
	v.work = max(packWork, 2*v.work)
	state := w.nested(w.model.Period(growth), nil, None, v.work)
	v.cuts, v.packed, v.impossible = state.Cuts, state.Value != None, state.Bound == None
	v.key = string(key)
	w.remember(v)
	w.news.verdicts = append(w.news.verdicts, v)
	return v
}

func (w *worker) remember(v verdict) {
	if len(w.verdicts) >= maxVerdicts {
		clear(w.verdicts)
	}
	if old := w.verdicts[v.key]; !old.packed && !old.impossible {
		w.verdicts[v.key] = v
	}
}

// avoid splits the plans in which period t has any other growth, by the first
// line on which it differs.
func (w *worker) avoid(n *node, t int, growth []int64) (children []*node) {
	s := w.snapshot(w.master.Basis())
	var same []decision
	for line := len(growth) - 1; line >= 0; line-- {
		split, g := master.Split{Row: w.pool.growths[line*w.model.Periods+t]}, growth[line]
		least, most := s.domain.Span(split.Row)
		if g < most {
			children = append(children, n.child(s, append(same[:len(same):len(same)], atLeast(split, g+1))...))
		}
		if g > max(least, 0) {
			children = append(children, n.child(s, append(same[:len(same):len(same)], atMost(split, g-1))...))
		}
		if least != g || most != g {
			same = append(same, decision{Range: master.Range{Row: split.Row, Lower: g, Upper: g}})
		}
	}
	return children
}

// growthRows are the rows of what each period adds to each line, by tally.
func growthRows(m *model.Model) []*master.Row {
	rows := make([]*master.Row, len(m.Cost))
	for j := range rows {
		terms := []master.Term{{Tally: j, Coef: 1}}
		if j%m.Periods > 0 {
			terms = append(terms, master.Term{Tally: j - 1, Coef: -1})
		}
		rows[j] = master.TallyRow(terms)
	}
	return rows
}
