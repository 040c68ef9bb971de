package report

import (
	"math/big"
	"strconv"
	"strings"

	"example.com/cutplan/bnp/cutting"
)

// stagesOf is the number of stages for which a plan's status holds, or 0 for bars.
// A saved plan may have been found with fewer than its job now allows.
func stagesOf(job cutting.Job, plan cutting.Plan) int {
	const fewest = 2
	if !job.HasSheets() {
		return 0
	}
	stages := max(job.Stages, fewest)
	if plan.Stages >= fewest {
		return min(stages, plan.Stages)
	}
	return stages
}

// inStages ends a claim about all plans: " in two stages", or nothing for bars.
func inStages(stages int) string {
	switch stages {
	case 0:
		return ""
	case cutting.AnyStages:
		return " in any number of stages"
	}
	return " in " + spelled(int64(stages)) + " stages"
}

// scope names the rule that a verdict rests on, if a reader could take it for a verdict on all plans.
func (r *Report) scope() string {
	if r.job.MinRun > 1 {
		return " with " + r.runs()
	}
	return inStages(stagesOf(r.job, r.plan))
}

// spelled writes a small count as a word, so that it is not taken for one of the job's figures.
func spelled(n int64) string {
	words := [...]string{"no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"}
	if n < int64(len(words)) {
		return words[n]
	}
	return strconv.FormatInt(n, 10)
}

// moreStages says what a verdict for two stages leaves out.
func (r *Report) moreStages() []caveat {
	if stagesOf(r.job, r.plan) != 2 {
		return nil
	}
	gain := "may save sheets"
	if !HasCuts(r.plan) || r.shortfall != nil {
		gain = "may fit more on a sheet"
	}
	text := "two means strips, and then panels. A third stacks panels within a strip, and " + gain + ". "
	return []caveat{{"Stages", strings.TrimSpace(text + r.remedies().Stages)}}
}

// worth is what cutting one more sheet of a stock row adds to the objective, with the panels unchanged.
func (w *wording) worth(s cutting.Stock) exact {
	switch {
	case w.job.Objective == cutting.Objects:
		return count(1)
	case w.job.Objective == cutting.Cost:
		return exactly(*s.Cost)
	case w.job.Objective == cutting.NewStock && s.Offcut:
		return exact{}
	}
	return exactly(s.Size())
}

// dearestSheet returns the stock row of the greatest worth, and whether all are worth the same.
func (w *wording) dearestSheet() (dearest cutting.Stock, alike bool) {
	dearest, alike = w.job.Stock[0], true
	for _, s := range w.job.Stock {
		order := w.worth(s).Cmp(w.worth(dearest))
		alike = alike && order == 0
		if order > 0 {
			dearest = s
		}
	}
	return dearest, alike
}

// room says how much a better plan could save. For sheets it counts whole ones, since a
// share misleads: one sheet too many can be most of a small job's waste.
func (r *Report) room() string {
	gap := gap(r.plan)
	figure := r.show(r.score(gap))
	if !r.sheets {
		return figure + share(gap, exactly(r.plan.Objective))
	}
	sheet, alike := r.dearestSheet()
	if gap.Sign() <= 0 || r.worth(sheet).Sign() == 0 {
		return figure
	}
	ratio := new(big.Rat).Quo(gap.rat(), r.worth(sheet).rat())
	whole := new(big.Int).Quo(ratio.Num(), ratio.Denom())
	if !whole.IsInt64() || whole.Int64() > mostSheetsCounted {
		return figure
	}
	sheets := whole.Int64()
	if alike && r.costsOnlySheets() && sheets > 0 {
		return r.spellSheets(sheets)
	}
	comparison := ", as much as "
	if !ratio.IsInt() {
		comparison, sheets = ", less than ", sheets+1
	}
	text := figure + comparison + r.spellSheets(sheets)
	if !alike {
		text += " of " + r.measures(newSize(sheet.Length, sheet.Width))
	}
	return text
}

// mostSheetsCounted leaves room to round up in an int64.
const mostSheetsCounted = 1e18

// costsOnlySheets reports whether two plans that cut the same sheets have the same objective.
func (r *Report) costsOnlySheets() bool {
	panelsVary := r.allowsExtra() || r.mayGiveUp() || r.plan.Mode == cutting.BestEffort
	return r.charges == nil && (r.job.Objective != cutting.Waste || !panelsVary)
}

func (w *wording) spellSheets(n int64) string {
	if n == 1 {
		return "one " + w.noun.one()
	}
	return spelled(n) + " " + string(w.noun)
}
