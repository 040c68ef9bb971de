package master

import "example.com/cutplan/bnp/internal/model"

// Row is the left side of a side constraint: a sum of tallies and of pattern
// counts, with integer coefficients. It never changes, so workers share it.
type Row struct {
	Terms []model.Term
	Arcs  *ArcSet // the flow on these arcs, if not nil
	Lots  *LotSet // the set-ups, by what they yield, if not nil
	Like  *Column // if not nil, the set-ups with its period, stock and lengths, and at least its run
	Rule  int     // if it is one of the model's own rows: which, from 1
	// Subset, if not nil, makes it an inequality on three items.
	Subset *Subset
	// Rounded, if not nil, makes it a slanted row, and says what it has on each listed pattern.
	Rounded *Rounded
	// An inequality or a slanted row has coefficients on the columns of a list, from id first on.
	list    *List
	first   int32
	coefs   []int32
	largest int64   // no coefficient is larger in size
	sparse  bool    // it is a parity cut or a subset's
	scale   float64 // the program holds the row times this
}

// ArcSet is the arcs of one item that leave at least MinRoom, in a span of
// periods. If all such sets carry whole flows, so does every arc.
type ArcSet struct {
	Item     int
	MinRoom  int64
	Position int // of the piece in its pattern, from 1; 0 for any
	From, To int // the first and the last period
	Stock    int // the one type whose objects count, plus 1; 0 for all
	// Source makes it the arc by which objects enter the graph, with their stock type for Item.
	Source bool
}

// covers reports whether the set is of objects of a stock type in a period.
func (a *ArcSet) covers(period, stock int) bool {
	return a.From <= period && period <= a.To && (a.Stock == 0 || a.Stock == stock+1)
}

// TallyRow is the row of a sum of tallies.
func TallyRow(terms []model.Term) *Row {
	largest := int64(1)
	for _, t := range terms {
		largest = max(largest, t.Coef, -t.Coef)
	}
	return &Row{Terms: terms, scale: scaleFor(largest)}
}

// ArcRow is the row of the flow on a set of arcs.
func ArcRow(arcs ArcSet) *Row { return &Row{Arcs: &arcs, scale: 1} }

// Is reports whether two rows are one.
func (r *Row) Is(o *Row) bool {
	sameArcs := r.Arcs != nil && o.Arcs != nil && *r.Arcs == *o.Arcs
	return r == o || sameArcs || r.Lots != nil && o.Lots != nil && *r.Lots == *o.Lots && r.Lots.Count == Counted
}

// OfTallies reports whether the row is nothing but its terms.
func (r *Row) OfTallies() bool {
	return r.Arcs == nil && r.Lots == nil && r.Like == nil && r.Subset == nil && r.list == nil
}

// ties reports whether the row is the rule that as many strips are cut as made.
func (r *Row) ties(m *model.Model) bool { return r.Rule > 0 && m.Rules[r.Rule-1].Kind == model.Tie }

// Bytes is the memory that the row holds.
func (r *Row) Bytes() int64 {
	size := 100 + 16*len(r.Terms) + 4*len(r.coefs)
	if r.Rounded != nil {
		size += 8*len(r.Rounded.Yields) + 16*len(r.Rounded.Rows)
	}
	return int64(size)
}

// IsInequality reports whether the row is a cutting plane.
func (r *Row) IsInequality() bool {
	return r.Subset != nil || r.list != nil && r.Rounded == nil || r.Lots != nil && r.Lots.Count != Counted
}

// OnList reports whether the row has a table of coefficients on listed patterns.
func (r *Row) OnList() bool { return r.list != nil }

// IsDense reports whether it also has so many that it slows the simplex.
func (r *Row) IsDense() bool { return r.list != nil && !r.sparse }

// Coefficient is what the column adds to the row, apart from its tallies.
func (r *Row) Coefficient(m *model.Model, c *Column) int64 {
	if r.list != nil {
		if n := int(c.id - r.first); n >= 0 && n < len(r.coefs) && r.list.owns(c) {
			return int64(r.coefs[n])
		}
		return 0
	}
	if r.Subset != nil {
		return r.Subset.pairs(c.Pattern)
	}
	if r.Lots != nil {
		return r.Lots.coefficient(c)
	}
	if r.Like != nil && c.Run >= r.Like.Run && r.Like.sameLengths(m, c) {
		return 1
	}
	a := r.Arcs
	if a == nil || !a.covers(c.Period, c.Stock) {
		return 0
	}
	if a.Source {
		if a.Item == c.Stock {
			return 1
		}
		return 0
	}
	room := m.Stock[c.Stock].Room
	var pieces int64
	for _, p := range c.Pattern {
		size := m.Items[p.Item].Size
		if p.Item > a.Item || room < a.MinRoom {
			break
		}
		if p.Item < a.Item {
			room -= size * p.Count
			pieces += p.Count
			continue
		}
		n := min(p.Count, (room-a.MinRoom)/size+1)
		if a.Position == 0 {
			return n
		}
		if at := int64(a.Position) - pieces; at >= 1 && at <= n {
			return 1
		}
		break
	}
	return 0
}

// Sum is the value of the row's terms.
func (r *Row) Sum(tallies []float64) float64 {
	var sum float64
	for _, t := range r.Terms {
		sum += float64(t.Coef) * tallies[t.Tally]
	}
	return sum
}
