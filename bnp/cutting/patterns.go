package cutting

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// checkPatterns checks what a plan says of its patterns. Its cuts are valid.
func checkPatterns(job Job, plan Plan) error {
	if plan.Patterns == nil && plan.PatternsBound == nil {
		return nil
	}
	switch patterns := countPatterns(job, plan.Cuts); {
	case plan.Patterns != nil && *plan.Patterns != patterns:
		return wrongPlan("the cuts have %s, but patterns says %d", plural(int(patterns), "different pattern"), *plan.Patterns)
	case plan.PatternsBound != nil && *plan.PatternsBound > patterns:
		return wrongPlan("patterns_bound is %d, but the cuts have only %s", *plan.PatternsBound, plural(int(patterns), "different pattern"))
	}
	return nil
}

// countPatterns counts the different (period, stock, lengths cut). Items of one
// length are alike, as the knives stand in the same places for them.
func countPatterns(job Job, cuts []Cut) int64 {
	lengthOf := make(map[string]Decimal, len(job.Items))
	for i, it := range job.Items {
		if it.Name == "" {
			it.Name = defaultName(itemPrefix, i)
		}
		lengthOf[it.Name] = it.Length
	}
	type pattern struct {
		period         int
		stock, lengths string
	}
	seen := make(map[pattern]bool, len(cuts))
	for _, cut := range cuts {
		pieces := make(map[Decimal]int64, len(cut.Pieces))
		for _, piece := range cut.Pieces {
			pieces[lengthOf[piece.Item]] += piece.Count
		}
		var lengths strings.Builder
		for _, length := range slices.SortedFunc(maps.Keys(pieces), Decimal.Cmp) {
			fmt.Fprintf(&lengths, "%d×%s ", pieces[length], length)
		}
		seen[pattern{cut.Period, cut.Stock, lengths.String()}] = true
	}
	return int64(len(seen))
}
