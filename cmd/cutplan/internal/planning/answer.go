package planning

import (
	"io"
	"slices"
	"sync"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/report"
)

// Answer is the result of a search, ready for any format.
type Answer struct {
	Input
	Plan   cutting.Plan
	Stats  *bnp.Stats // nil unless asked for, so that equal runs give equal bytes
	report func() (*report.Report, error)
}

// WarningsOn returns the input's warnings, and after them those that only a plan brings out.
func (in Input) WarningsOn(plan cutting.Plan) []string {
	all := slices.Clone(in.Warnings)
	for _, text := range in.Rows.CheckDates(in.Job, plan) {
		if !slices.Contains(all, text) {
			all = append(all, text)
		}
	}
	return all
}

// NewAnswer puts the warnings beside a plan.
func NewAnswer(in Input, plan cutting.Plan) *Answer {
	plan.Warnings = in.WarningsOn(plan)
	return &Answer{Input: in, Plan: plan, report: sync.OnceValues(func() (*report.Report, error) {
		return report.New(in.Job, plan, in.View)
	})}
}

// Format writes an answer in one way.
type Format func(*Answer, io.Writer) error

func fromReport(write func(*report.Report, io.Writer) error) Format {
	return func(a *Answer, w io.Writer) error {
		r, err := a.report()
		if err != nil {
			return err
		}
		return write(r, w)
	}
}

func writeJSON(a *Answer, w io.Writer) error {
	plan, err := report.NewPlanJSON(a.Job, a.Plan, a.View)
	if err != nil {
		return err
	}
	if a.Stats != nil {
		plan.Stats = &report.StatsJSON{Seconds: a.Stats.Elapsed.Seconds(), Nodes: a.Stats.Nodes}
	}
	return report.WriteJSON(w, plan)
}

// The formats of a plan, its labels and its offcuts, by the extension of their files.
var (
	PlanFormats = map[string]Format{
		".html": fromReport((*report.Report).HTML),
		".htm":  fromReport((*report.Report).HTML),
		".svg":  fromReport((*report.Report).SVG),
		".csv":  fromReport((*report.Report).CSV),
		".xlsx": fromReport((*report.Report).XLSX),
		".json": writeJSON,
		".txt":  fromReport((*report.Report).Text),
	}
	LabelFormats = map[string]Format{
		".html": fromReport((*report.Report).Labels),
		".htm":  fromReport((*report.Report).Labels),
	}
	OffcutFormats = map[string]Format{
		".csv":  fromReport((*report.Report).StockCSV),
		".xlsx": fromReport((*report.Report).StockXLSX),
	}
)
