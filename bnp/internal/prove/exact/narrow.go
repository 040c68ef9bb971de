package exact

import "example.com/cutplan/bnp/internal/wide"

// goal asks for a solution whose charges sum to at most the limit.
type goal struct {
	charge func(j int) charge
	limit  int64
}

// charge is what a variable pays: once if it is positive, and for each unit. Only a
// variable that is never negative pays once. Both are from −1 to 1, and once ≥ 0.
type charge struct{ once, each int64 }

func (c charge) of(v int64) int64 { return c.once*min(max(v, 0), 1) + c.each*v }

// byRows narrows the spans to what each row allows, given the other variables'
// spans. It reports false if some row cannot be zero.
func (p *program) byRows(spans []span) bool {
	sums := make([]span, p.rows)
	for range rowRounds {
		clear(sums)
		for j, s := range spans {
			if s == (span{}) {
				continue
			}
			for _, e := range p.variables[j].entries {
				sums[e.row].lower += min(e.coef*s.lower, e.coef*s.upper)
				sums[e.row].upper += max(e.coef*s.lower, e.coef*s.upper)
			}
		}
		for _, sum := range sums {
			if sum.lower > 0 || sum.upper < 0 {
				return false
			}
		}
		narrowed := false
		for j, s := range spans {
			if s.lower == s.upper {
				continue
			}
			// How far the variable can rise from its lower bound, and fall from its upper.
			rise, fall := s.upper-s.lower, s.upper-s.lower
			for _, e := range p.variables[j].entries {
				coef, up, down := e.coef, -sums[e.row].lower, sums[e.row].upper
				if coef < 0 {
					coef, up, down = -coef, down, up
				}
				if coef*rise > up {
					rise = up / coef
				}
				if coef*fall > down {
					fall = down / coef
				}
			}
			spans[j] = span{s.upper - fall, s.lower + rise}
			if spans[j].lower > spans[j].upper {
				return false
			}
			narrowed = narrowed || spans[j] != s
		}
		if !narrowed {
			break
		}
	}
	return true
}

const rowRounds = 4

// term is a variable's part of scale × charges − Σ r × v, which for a solution is
// just scale × charges.
type term struct{ once, slope int64 }

func (t term) at(v int64) wide.Int { return wide.Product(t.slope, v).Plus(t.once, min(max(v, 0), 1)) }

// least is at one end of the span, since a term is concave there.
func (t term) least(s span) wide.Int {
	low, high := t.at(s.lower), t.at(s.upper)
	if low.Add(high.Neg()).Positive() {
		return high
	}
	return low
}

// byMultipliers narrows the spans to the values at which a variable's term, with
// every other term at its least, is within the goal. It reports false if none is.
// After an overflow it concludes nothing.
func (p *program) byMultipliers(spans []span, g goal, m multipliers) bool {
	terms := make([]term, len(spans))
	slack := wide.Product(m.scale, g.limit)
	for j, s := range spans {
		if s == (span{}) {
			continue
		}
		c := g.charge(j)
		r, ok := p.variables[j].worth(m.y)
		if !ok || max(r, -r) > 1<<62 {
			return true
		}
		terms[j] = term{m.scale * c.once, m.scale*c.each - r}
		slack = slack.Add(terms[j].least(s).Neg())
	}
	if slack.Overflowed() {
		return true
	}
	if slack.Neg().Positive() {
		return false
	}
	for j, s := range spans {
		if s.lower == s.upper {
			continue
		}
		t := terms[j]
		most := slack.Add(t.least(s)) // the most that the term may be
		// One end is the least, so only the other can be too dear. The values cut off
		// with it are those, zero aside, with once + slope × v > most.
		switch rest := most.Plus(-1, t.once); {
		case t.at(s.upper).Add(most.Neg()).Positive():
			if t.slope <= 0 { // then the lower bound is 0, and the rest are no cheaper
				spans[j].upper = 0
			} else if v, ok := rest.FloorDiv(t.slope); ok {
				spans[j].upper = max(v, s.lower)
			}
		case t.at(s.lower).Add(most.Neg()).Positive(): // then the slope is negative
			if v, ok := rest.FloorDiv(-t.slope); ok {
				spans[j].lower = max(-v, s.lower)
			}
		}
	}
	return true
}
