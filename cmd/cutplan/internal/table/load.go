// Package table turns a planner's cut list and stock, in CSV, TSV or xlsx, into a job.
//
// There are three stages, with a plain value between each two. Package cells turns
// bytes into sheets. Read chooses among the sheets, and has package reading say
// what their columns and rows mean. Build then settles units, periods, materials
// and prices across all the tables, and gives the job.
package table

import (
	"math/big"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/internal/measure"
	"example.com/cutplan/internal/plain"
)

// Result is a job with what a report needs to speak of it in the planner's terms.
// Its texts are a line each, and safe for a terminal.
type Result struct {
	Job       cutting.Job
	Format    measure.Format
	MinOffcut cutting.Decimal // in the job's unit
	Notes     []string        // what was understood
	Warnings  []string        // what was assumed and could change the job
	Separator string          // between the cut list's cells, if it is delimited text
	Orders    []Order         // one for each item; nil if all are ordered in pieces
	// Under is how many pieces of each item are ordered beyond its demand, which is the least
	// that it accepts. It is nil if no order accepts less.
	Under []int64

	MinOffcutWidth *cutting.Decimal // if --min-offcut is a size

	Reading Reading // from Load, even with an error
	Rows    *Rows   // nil if the job did not come from tables
}

// Rows ties a job's items and stock to the rows that they came from, which know
// more than the job does: the day of each order, and the planner's other columns.
type Rows struct{ b *builder }

// Order is what was ordered of an item by weight or by running length. It is zero
// for an item that is ordered in pieces.
type Order struct {
	Ordered  *big.Rat // over all periods
	PerPiece *big.Rat // the least that a piece gives, whichever stock it is cut from
	Unit     string   // of both: kg, t, lb, m or ft
}

// Load reads a cut list and its stock, and builds their job. Every error is bad
// input: errors.Is(err, cutting.ErrInvalid). A *reading.Error among them has the
// place, and the choices if it is a doubt.
func Load(src Source, opt Options, over Overrides) (Result, error) {
	r, err := Read(src, opt, over)
	if err != nil {
		return Result{Reading: r}, err
	}
	result, err := Build(r, opt, over)
	result.Reading = r
	return result, err
}

// remarks collects what is said about a job as it is read and built.
type remarks struct{ notes, warnings []phrase.Text }

func (r *remarks) note(format string, args ...any) {
	r.notes = append(r.notes, phrase.Of(format, args...))
}

func (r *remarks) assume(format string, args ...any) {
	r.warnings = append(r.warnings, phrase.Of(format, args...))
}

// worded returns each text as a line that is safe for a terminal.
func worded(texts []phrase.Text, voice phrase.Voice) (lines []string) {
	for _, text := range texts {
		lines = append(lines, plain.Line(text.In(voice)))
	}
	return lines
}
