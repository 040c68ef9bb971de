package model

import (
	"math"
	"slices"
)

// The open ends of a Rule.
const (
	NoLower = math.MinInt64
	NoUpper = math.MaxInt64
)

// Term is a multiple of a tally.
type Term struct {
	Tally int
	Coef  int64
}

// Rule bounds a sum of tallies. Whatever ties lines or periods together is written so,
// and the rest of the engine needs no other knowledge of it.
type Rule struct {
	Kind         RuleKind
	Name         string // of a load, as an exported program has it
	Period       int    // of all but a goal
	Terms        []Term // no two of one tally
	Lower, Upper int64
}

// RuleKind says what a rule may be assumed to be like.
type RuleKind int

// The kinds of rule. A model lists them in this order, as proofs do.
const (
	// Load limits from above what one period cuts, as a capacity does. Every piece and
	// object adds zero or more to it.
	Load RuleKind = iota
	// Goal keeps what an earlier search has reached: "no dearer than this".
	Goal
	// Book ties the books of a backlog to its pieces. A plan's own books keep it if any can.
	Book
	// Tie makes the strips of one kind that are cut equal those that are made. Whole
	// layouts keep it by themselves.
	Tie
)

// Sum is the value of the rule's terms.
func (r *Rule) Sum(tallies []int64) (sum int64) {
	for _, t := range r.Terms {
		sum += t.Coef * tallies[t.Tally]
	}
	return sum
}

// Breach is how far a sum lies outside the rule's bounds.
func (r *Rule) Breach(sum int64) int64 {
	switch {
	case sum < r.Lower:
		return r.Lower - sum
	case sum > r.Upper:
		return sum - r.Upper
	}
	return 0
}

// Limits are the loads and the goals: the rules that whoever places whole layouts must mind.
func (m *Model) Limits() []Rule { return m.Rules[:m.limits] }

// HasLoads reports whether some rule limits what one period cuts.
func (m *Model) HasLoads() bool { return len(m.Rules) > 0 && m.Rules[0].Kind == Load }

// setRules gives the model some limits, and then the rules of its books and its ties.
func (m *Model) setRules(limits []Rule) {
	ties := m.Strips() * m.Periods
	m.limits = len(limits)
	m.Rules = slices.Grow(slices.Concat(limits, m.bookRules()), ties)
	terms := make([]Term, 0, 2*ties)
	for k := range m.Strips() {
		for t := range m.Periods {
			made := m.ItemTally(m.StripItem(k), t)
			cut := m.StockTally(k, t)
			terms = append(terms, Term{made, 1}, Term{cut, -1})
			m.Rules = append(m.Rules, Rule{Kind: Tie, Period: t, Terms: slices.Clip(terms[len(terms)-2:])})
		}
	}
	m.goalCosts = nil
	for _, rule := range limits {
		if rule.Kind == Goal && len(m.Backlogs) > 0 {
			m.goalCosts = append(m.goalCosts, m.costsOf(&rule))
		}
	}
}

// Use is what one more piece or object adds to a rule.
type Use struct {
	Rule   int
	Amount int64
}

// Uses is the rules read by column: what one more of a line, cut in some period, adds to each.
type Uses struct{ byTally [][]Use }

// Of is for the line and the period of tally j.
func (u Uses) Of(j int) []Use {
	if u.byTally == nil {
		return nil
	}
	return u.byTally[j]
}

// UsesOf reads some rules by column. One more in a period raises that period's tally and
// all later ones, so its amount is the sum of the line's coefficients from there on.
func (m *Model) UsesOf(rules []Rule) Uses {
	if len(rules) == 0 {
		return Uses{}
	}
	byTally := make([][]Use, len(m.Cost))
	for r, rule := range rules {
		terms := slices.Clone(rule.Terms)
		slices.SortFunc(terms, func(a, b Term) int { return b.Tally - a.Tally })
		var amount int64
		for n, term := range terms {
			amount += term.Coef
			first := m.Tally(m.LineOf(term.Tally), 0)
			lineGoesOn := n+1 < len(terms) && terms[n+1].Tally >= first
			if lineGoesOn {
				first = terms[n+1].Tally + 1
			}
			for j := first; j <= term.Tally && amount != 0; j++ {
				byTally[j] = append(byTally[j], Use{r, amount})
			}
			if !lineGoesOn {
				amount = 0
			}
		}
	}
	return Uses{byTally}
}

// MostByLoads is the most that the loads let the period of tally j add to it, or
// NoUpper. The uses are those of the model's Limits.
func (m *Model) MostByLoads(uses Uses, j int) int64 {
	most := int64(NoUpper)
	for _, use := range uses.Of(j) {
		if rule := &m.Rules[use.Rule]; rule.Kind == Load {
			most = min(most, rule.Upper/use.Amount)
		}
	}
	return most
}
