package page

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/planning"
	"example.com/cutplan/internal/report"
)

// Result is a plan, ready for the screen.
type Result struct {
	HTML       string   `json:"html"` // the command's cutting sheet
	Status     string   `json:"status"`
	HasCuts    bool     `json:"hasCuts"`
	Periods    []string `json:"periods"`              // their names
	MayCutLess bool     `json:"mayCutLess"`           // a best effort would give some plan
	MayTrade   bool     `json:"mayTrade"`             // plans with fewer set-ups can be looked for
	MayCompare bool     `json:"mayCompare"`           // with cutting each period on its own
	PassedOver string   `json:"passedOver,omitempty"` // the rows that the sheet does not count as left out
	Semicolons bool     `json:"semicolons"`
	Stem       string   `json:"stem"` // for the names of files
}

// loadWith also reads a plan. If its search was ended from outside, stopped says why.
func (f Form) loadWith(text string, stopped cutting.Stop) (j job, plan cutting.Plan, err error) {
	if j, err = f.load(); err != nil {
		return j, plan, err
	}
	plan.Status = cutting.Unknown
	if text != "" {
		plan, err = cutting.ReadPlan(strings.NewReader(text))
	}
	if plan.Status == cutting.Feasible || plan.Status == cutting.Unknown {
		plan.Stopped = cmp.Or(plan.Stopped, stopped)
	}
	return j, plan, err
}

// Show draws a plan. An empty one is that of a search that had found none.
func Show(f Form, text string, stopped cutting.Stop) (Result, error) {
	j, plan, err := f.loadWith(text, stopped)
	if err != nil {
		return Result{}, err
	}
	// The library names this limit by its field in a job.
	plan.Reason = strings.Replace(plan.Reason, "max_leftover (", voice(phrase.Setting{Name: "max-leftover"})+" (", 1)
	var sheet strings.Builder
	err = planning.PlanFormats[".html"](planning.NewAnswer(j.Input, plan), &sheet)
	r := Result{HTML: sheet.String(), Status: string(plan.Status), HasCuts: report.HasCuts(plan),
		Periods: slices.Clone(j.Job.PeriodLabels), PassedOver: j.passedOver(), Semicolons: j.Semicolons, Stem: stem(j.Job.Name)}
	for len(r.Periods) < j.Job.Periods() {
		r.Periods = append(r.Periods, fmt.Sprint("period ", len(r.Periods)+1))
	}
	r.MayCutLess = plan.Status == cutting.Infeasible && !j.flags.BestEffort && !j.pricesShortfall()
	r.MayTrade = r.HasCuts && !j.flags.BestEffort && !j.Job.HasSheets() && len(plan.Cuts) > 1
	r.MayCompare = r.HasCuts && !j.flags.BestEffort && len(r.Periods) > 1
	return r, err
}

// stem makes a job's name safe for a file.
func stem(name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M, unicode.N) })
	runes := []rune(strings.ToLower(strings.Join(words, "-")))
	return cmp.Or(string(runes[:min(len(runes), 40)]), "cutting")
}

// File writes job.json, labels.html, or plan or offcuts with the extension of a format.
func File(f Form, text string, stopped cutting.Stop, name string, dialect report.Dialect) ([]byte, error) {
	j, plan, err := f.loadWith(text, stopped)
	if err != nil {
		return nil, err
	}
	j.View.Dialect = dialect
	var file bytes.Buffer
	switch what, extension, _ := strings.Cut(name, "."); {
	case name == "job.json":
		err = report.WriteJSON(&file, j.Job)
	case name == "labels.html":
		err = planning.LabelFormats[".html"](planning.NewAnswer(j.Input, plan), &file)
	case what == "plan" && planning.PlanFormats["."+extension] != nil:
		err = planning.PlanFormats["."+extension](planning.NewAnswer(j.Input, plan), &file)
	case what == "offcuts" && planning.OffcutFormats["."+extension] != nil:
		err = planning.OffcutFormats["."+extension](planning.NewAnswer(j.Input, plan), &file)
	default:
		err = fmt.Errorf("there is no file %s", name)
	}
	return file.Bytes(), err
}
