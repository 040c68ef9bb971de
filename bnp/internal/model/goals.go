package model

import (
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/wide"
)

// Goals in order are one mechanism: search, turn the result into a rule, and search again
// under the next goal's costs. This file has that step, and those costs, by tally.

// NoDearer is the rule that some costs add up to at most a value.
func NoDearer(costs []int64, value int64) Rule {
	rule := Rule{Kind: Goal, Lower: NoLower, Upper: value}
	for j, cost := range costs {
		if cost != 0 {
			rule.Terms = append(rule.Terms, Term{j, cost})
		}
	}
	return rule
}

// Keeping is the model of the plans in which some costs add up to at most a value.
func (m *Model) Keeping(costs []int64, value int64) *Model {
	next := *m
	next.setRules(append(slices.Clip(m.Limits()), NoDearer(costs, value)))
	return &next
}

// Then is the model for the next goal: its plans are those that cost at most value, and
// they are ranked by other costs. It is nil if those are too large.
func (m *Model) Then(value int64, costs []int64) *Model {
	return m.Keeping(m.Cost, value).Repriced(costs)
}

// HasGoals reports whether some rule keeps what an earlier search has reached.
func (m *Model) HasGoals() bool { return m.limits > 0 && m.Rules[m.limits-1].Kind == Goal }

// EarlierCosts is those of the goal before the model's own, or nil if there was none.
func (m *Model) EarlierCosts() []int64 {
	if !m.HasGoals() {
		return nil
	}
	return m.costsOf(&m.Rules[m.limits-1])
}

// costsOf is the coefficients of a rule, by tally.
func (m *Model) costsOf(rule *Rule) []int64 {
	costs := make([]int64, len(m.Cost))
	for _, term := range rule.Terms {
		costs[term.Tally] = term.Coef
	}
	return costs
}

// Repriced is the model with other costs, or nil if they are too large.
func (m *Model) Repriced(costs []int64) *Model {
	r := *m
	r.Cost = costs
	if costs == nil && m.Cost != nil || !r.totalFits(func(j int) int64 { return costs[j] }) {
		return nil
	}
	return &r
}

// Material is what a plan cuts beyond what it must: the room of its objects and the size
// of its surplus pieces.
func (m *Model) Material() []int64 {
	costs := make([]int64, len(m.Cost))
	for j := range m.InPeriod(m.Periods - 1) {
		if m.Lower[j] < m.Upper[j] && !m.IsStrip(j) {
			costs[j] = m.Length(j)
		}
	}
	return costs
}

// The next three go by the length or area of the job's pieces, which has no kerf. Each is
// nil if that is too fine to be counted.

// UnmetSize is the size that is given up.
func (m *Model) UnmetSize(job *cutting.Job) []int64 {
	return m.bySize(job, func(costs, sizes []int64) {
		for n, line := range m.Backlogs {
			costs[m.GivenUp(n, m.Periods-1)] = sizes[line]
		}
	})
}

// OwedSize is the sum over the periods of the size that is owed, less a constant.
func (m *Model) OwedSize(job *cutting.Job) []int64 {
	return m.bySize(job, func(costs, sizes []int64) {
		for n, line := range m.Backlogs {
			for t := range m.Periods {
				costs[m.Delivered(n, t)] = -sizes[line]
			}
		}
	})
}

// HeldSize is the sum over the periods of the size in store, less a constant.
func (m *Model) HeldSize(job *cutting.Job) []int64 {
	return m.bySize(job, func(costs, sizes []int64) {
		for t := range m.Periods {
			for line, size := range sizes {
				costs[m.Tally(line, t)] = size
			}
			for n, line := range m.Backlogs {
				for _, term := range m.storeTerms(n, t) {
					costs[term.Tally] = term.Coef * sizes[line]
				}
			}
		}
	})
}

// bySize lets a function fill in costs, given the sizes by line. It then leaves out the fixed
// tallies, and divides by the common factor.
func (m *Model) bySize(job *cutting.Job, fill func(costs, sizes []int64)) []int64 {
	var exact []cutting.Decimal
	for _, item := range m.Flat().Items {
		exact = append(exact, job.Items[item.Row()].Size())
	}
	sizes, _ := inCommonUnit(exact, maxCost)
	if sizes == nil {
		return nil
	}
	costs := make([]int64, len(m.Cost))
	fill(costs, sizes)
	var factor int64
	for j, cost := range costs {
		if m.Lower[j] == m.Upper[j] {
			costs[j] = 0
		} else {
			factor = wide.GCD(factor, cost)
		}
	}
	for j := range costs {
		costs[j] /= max(1, factor)
	}
	return costs
}
