package cutting

import (
	"cmp"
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

// countPatterns counts the different (period, stock, sizes cut). Items of one
// size are alike, as the knives stand in the same places for them.
func countPatterns(job Job, cuts []Cut) int64 {
	items := make(map[string]*Item, len(job.Items))
	for i := range job.Items {
		items[cmp.Or(job.Items[i].Name, defaultName(itemPrefix, i))] = &job.Items[i]
	}
	type pattern struct {
		period       int
		stock, sizes string
	}
	seen := make(map[pattern]bool, len(cuts))
	sizesOf := lengthsOf
	if job.HasSheets() {
		sizesOf = layoutOf
	}
	for _, cut := range cuts {
		seen[pattern{cut.Period, cut.Stock, sizesOf(cut, items)}] = true
	}
	return int64(len(seen))
}

func lengthsOf(cut Cut, items map[string]*Item) string {
	lengths := multiset{}
	for _, piece := range cut.Pieces {
		lengths[items[piece.Item].Length.String()] += piece.Count
	}
	return lengths.String()
}

func layoutOf(cut Cut, items map[string]*Item) string {
	strips := multiset{}
	strips.addStrips(cut.Strips, cut.FirstCut, items)
	return string(cut.FirstCut) + ": " + strips.String()
}

// addStrips adds each strip as its width and the sizes of all that it holds.
func (m multiset) addStrips(strips []Strip, direction Direction, items map[string]*Item) {
	for _, strip := range strips {
		parts := multiset{}
		for _, panel := range strip.Pieces {
			along, across := items[panel.Item].sides(direction, panel.Rotated)
			parts[along.String()+"×"+across.String()] += panel.Count
		}
		parts.addStrips(strip.Strips, direction.crosswise(), items)
		m[strip.Width.String()+": "+parts.String()] += strip.Count
	}
}

// multiset counts texts. Equal multisets are written alike.
type multiset map[string]int64

func (m multiset) String() string {
	var text strings.Builder
	for _, member := range slices.Sorted(maps.Keys(m)) {
		fmt.Fprintf(&text, "%d(%s)", m[member], member)
	}
	return text.String()
}
