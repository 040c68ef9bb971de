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
	patterns := int64(len(runsOf(job, plan.Cuts)))
	switch {
	case plan.Patterns != nil && *plan.Patterns != patterns:
		return wrongPlan("the cuts have %s, but patterns says %d", plural(int(patterns), "different pattern"), *plan.Patterns)
	case plan.PatternsBound != nil && *plan.PatternsBound > patterns:
		return wrongPlan("patterns_bound is %d, but the cuts have only %s", *plan.PatternsBound, plural(int(patterns), "different pattern"))
	}
	return nil
}

// enterSetups checks the length of every run, and books the set-ups' cost. The cuts are valid.
func (l *ledger) enterSetups(cuts []Cut) error {
	if l.job.SetupCost.Sign() == 0 && l.job.MinRun <= 1 {
		return nil
	}
	runs := runsOf(l.job, cuts)
	for _, run := range runs {
		if run.objects < l.job.MinRun {
			return wrongPlan("cut %d: its set-up cuts only %d of %q, but min_run is %d",
				run.first+1, run.objects, cuts[run.first].Stock, l.job.MinRun)
		}
	}
	l.setups.add(int64(len(runs)), l.job.SetupCost)
	return nil
}

// run is all the cuts of one pattern.
type run struct {
	first   int // the index of its first cut
	objects int64
}

// runsOf gives a run for each different (period, stock, sizes cut). Items of one
// size are alike, as the knives stand in the same places for them.
func runsOf(job Job, cuts []Cut) []run {
	items := make(map[string]*Item, len(job.Items))
	for i := range job.Items {
		items[cmp.Or(job.Items[i].Name, defaultName(itemPrefix, i))] = &job.Items[i]
	}
	type pattern struct {
		period       int
		stock, sizes string
	}
	sizesOf := lengthsOf
	if job.HasSheets() {
		sizesOf = layoutOf
	}
	var runs []run
	runOf := make(map[pattern]int, len(cuts))
	for n, cut := range cuts {
		key := pattern{cut.Period, cut.Stock, sizesOf(cut, items)}
		if _, seen := runOf[key]; !seen {
			runOf[key] = len(runs)
			runs = append(runs, run{first: n})
		}
		runs[runOf[key]].objects += cut.Count
	}
	return runs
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
