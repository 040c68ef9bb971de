package report

import (
	"slices"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/plain"
)

// caveat is a line that every format puts beside the verdict.
type caveat struct {
	Name, Text string
}

func (c caveat) String() string { return c.Name + ": " + c.Text }

// Remedies are sentences that say what the reader can do next. An empty one is left out.
type Remedies struct {
	BestEffort string // how to get a plan for an order that cannot be met
	Advance    string // how to cut a plan's offcuts in its later periods
	Stages     string // how to allow a third stage of cuts
}

func (w *wording) remedies() Remedies {
	if w.opts.Advice != nil {
		return w.opts.Remedies
	}
	return Remedies{
		BestEffort: "cutplan solve --best-effort plans what can be cut, and lists what is late or left out.",
		Advance:    "To use them, run cutplan advance with --min-offcut after each period, and solve again.",
		Stages:     "If your saw allows that, add --stages 3.",
	}
}

// caveats say why the search stopped short, what the verdict assumes, and what can be done about it.
func (r *Report) caveats() []caveat {
	return slices.Concat(r.stopped(), r.moreStages(), r.wayOut(), r.offcutsUnused(), warnings(r.plan.Warnings))
}

// wayOut says how to get some plan for an infeasible job. Best effort is not for a job with its own
// prices for falling short.
func (r *Report) wayOut() []caveat {
	if r.plan.Status != cutting.Infeasible || r.plan.Mode != "" {
		return nil
	}
	remedy := r.remedies().BestEffort
	if r.mayBeLate() || r.mayGiveUp() {
		remedy = "with an unmet cost for every " + r.piece() + ", a plan leaves out what cannot be cut."
	}
	if remedy == "" {
		return nil
	}
	return []caveat{{"Next", remedy}}
}

// offcutsUnused says that the verdict leaves out the plans that cut their own offcuts.
func (r *Report) offcutsUnused() []caveat {
	early := func(o offcut) bool { return o.from.number < len(r.periods) }
	if !r.sortsOffcuts() || !slices.ContainsFunc(r.offcuts, early) {
		return nil
	}
	text := "those kept before the last period are not cut again in this plan, though that could save stock. "
	return []caveat{{"Offcuts", strings.TrimSpace(text + r.remedies().Advance)}}
}

func (r *Report) stopped() []caveat {
	if r.plan.Stopped == "" {
		return nil
	}
	advice := Advice
	if r.opts.Advice != nil {
		advice = r.opts.Advice
	}
	text := advice(r.plan.Stopped)
	if r.plan.Stopped == cutting.StopStalled && (r.job.SetupCost.Sign() > 0 || r.job.MinRun > 1) {
		text += " Set-ups are hard to bound, so the gap need not mean that a better plan exists."
	}
	return []caveat{{"Stopped", text}}
}

func warnings(texts []string) []caveat {
	list := make([]caveat, len(texts))
	for n, text := range texts {
		list[n] = caveat{"Warning", plain.Sentence(text)}
	}
	return list
}

// WarningLines writes warnings as a text report does, a line each.
func WarningLines(texts []string) string {
	var lines strings.Builder
	printCaveats(&lines, warnings(texts))
	return lines.String()
}

// Advice says why a search stopped, and what a user of the command can do about it.
func Advice(stop cutting.Stop) string {
	cause, remedy := explain(stop)
	return strings.TrimSpace(cause + " " + remedy)
}

// Cause says only why a search stopped.
func Cause(stop cutting.Stop) string {
	cause, _ := explain(stop)
	return cause
}

func explain(stop cutting.Stop) (cause, remedy string) {
	switch stop {
	case cutting.StopTime:
		return "the time limit passed.", "Raise --time-limit to search longer."
	case cutting.StopGap:
		return "the gap is as small as was asked.", "Lower --gap, or leave it out, to search on."
	case cutting.StopMemory:
		return "going on would pass the memory limit.", "Raise --memory-limit."
	case cutting.StopInterrupt:
		return "the run was interrupted.", "Run it again, and let it finish."
	case cutting.StopStalled:
		return "the search had long found no better plan and come no nearer a proof, so it ended by itself.", ""
	case cutting.StopNumerical:
		return "numerical trouble ended the search.", "Lengths and costs with fewer digits may help."
	}
	return plain.Line(string(stop)), ""
}
