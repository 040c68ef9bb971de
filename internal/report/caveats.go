package report

import (
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/plain"
)

// caveat is a line that every format puts beside the verdict.
type caveat struct {
	Name, Text string
}

func (c caveat) String() string { return c.Name + ": " + c.Text }

// caveats say why the search stopped short, and what the verdict assumes.
func (r *Report) caveats() []caveat { return append(r.stopped(), warnings(r.plan.Warnings)...) }

func (r *Report) stopped() []caveat {
	if r.plan.Stopped == "" {
		return nil
	}
	advice := Advice
	if r.opts.Advice != nil {
		advice = r.opts.Advice
	}
	return []caveat{{"Stopped", advice(r.plan.Stopped)}}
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
	case cutting.StopNumerical:
		return "numerical trouble ended the search.", "Lengths and costs with fewer digits may help."
	}
	return plain.Line(string(stop)), ""
}
