// Package report writes a plan for the people who cut it: as a printable page, a
// drawing, text or a table. The files are those of the command's --out.
//
// It adds no module to a program's build. Wording and layout improve from release
// to release; the columns of [CSV] and [XLSX] and the fields of [JSON] are only added to.
package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/measure"
	"example.com/cutplan/internal/report"
)

// Format is a kind of file. Its value is the file's extension, without the dot.
type Format string

// The formats.
const (
	HTML Format = "html" // a cutting sheet for the screen and for print, which needs no script and no network
	SVG  Format = "svg"  // every pattern to scale, in one drawing
	Text Format = "txt"  // for a terminal or a plain printout
	CSV  Format = "csv"  // the cuts, and under them the summary, the stock and the offcuts
	XLSX Format = "xlsx" // the same tables and the pieces, on a worksheet each
	JSON Format = "json" // what [cutting.ReadPlan] reads, with the sizes and costs beside it
)

// Options say how to show a plan. The zero value suits any job. Later releases may add fields.
type Options struct {
	// MinOffcut is the shortest leftover worth keeping, in the job's unit. Shorter
	// ones are shown as scrap. It changes no cost.
	MinOffcut cutting.Decimal
	// MinOffcutWidth is the other side of a sheet's smallest offcut. If it is zero,
	// that offcut is a square.
	MinOffcutWidth cutting.Decimal
	// StockWord is "bars", "rolls", "boards" or "sheets". If it is empty, the job's
	// names and shape decide.
	StockWord string
	// Fractions shows 41.375 as 41 3/8, wherever that is exact.
	Fractions bool
}

// Write checks a plan with [cutting.Verify], and then writes it to w.
//
// The plan's status and bound are shown as they are given: only a proof can check
// them. A plan that breaks a rule of the job, or is Infeasible or Unknown, gives an
// error that matches [cutting.ErrWrongPlan]. A bad job, format or option gives a
// [*cutting.InputError]. Nothing is written in either case.
//
// Calls are safe side by side, and change none of their arguments.
func Write(w io.Writer, format Format, job cutting.Job, plan cutting.Plan, opts Options) error {
	write := writerOf(format)
	if write == nil {
		return invalid("format", "%q is none of html, svg, txt, csv, xlsx and json", format)
	}
	view, err := opts.view(job)
	if err != nil {
		return err
	}
	if _, err := cutting.Verify(job, plan); err != nil {
		return err
	}
	r, err := report.New(job, plan, view)
	if err != nil {
		return err
	}
	return write(r, w)
}

func writerOf(format Format) func(*report.Report, io.Writer) error {
	switch format {
	case HTML:
		return (*report.Report).HTML
	case SVG:
		return (*report.Report).SVG
	case Text:
		return (*report.Report).Text
	case CSV:
		return (*report.Report).CSV
	case XLSX:
		return (*report.Report).XLSX
	case JSON:
		return (*report.Report).JSON
	}
	return nil
}

// view checks the options, and puts them in the terms of the private package.
func (o Options) view(job cutting.Job) (report.Options, error) {
	view := report.Options{MinOffcut: o.MinOffcut, Noun: report.Noun(o.StockWord), Advice: report.Cause}
	view.Remedies.Stages = `If your saw allows that, set the job's "stages" to 3.`
	nouns := []report.Noun{"", report.Bars, report.Rolls, report.Boards, report.Sheets}
	switch {
	case !slices.Contains(nouns, view.Noun):
		return view, invalid("Options.StockWord", "%q is none of bars, rolls, boards and sheets", o.StockWord)
	case o.MinOffcut.Sign() < 0:
		return view, invalid("Options.MinOffcut", "%s is negative", o.MinOffcut)
	case o.MinOffcutWidth.Sign() < 0:
		return view, invalid("Options.MinOffcutWidth", "%s is negative", o.MinOffcutWidth)
	case o.MinOffcutWidth.Sign() > 0 && !job.HasSheets():
		return view, invalid("Options.MinOffcutWidth", "the job does not cut sheets")
	}
	view.MinOffcutWidth = new(cmp.Or(o.MinOffcutWidth, o.MinOffcut))
	view.Format.Unit, _ = measure.ParseUnit(job.Unit) // any other unit is shown as it is spelled
	view.Format.Fractions = o.Fractions
	return view, nil
}

func invalid(field, format string, args ...any) error {
	return &cutting.InputError{Field: field, Msg: fmt.Sprintf(format, args...)}
}
