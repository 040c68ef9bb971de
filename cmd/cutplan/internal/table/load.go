// Package table turns a planner's cut list and stock, in CSV, TSV or xlsx, into a job.
package table

import (
	"errors"
	"io"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/measure"
)

// Source is the content of a file, or of standard input if Name is "-".
type Source struct {
	Name string
	Data []byte
}

// Result is a job with what a report needs to speak of it in the planner's terms.
type Result struct {
	Job       cutting.Job
	Format    measure.Format
	MinOffcut cutting.Decimal // in the job's unit
	Notes     []string        // what was understood, a line each, safe for a terminal
}

var errPending = errors.New("tables cannot be read yet")

// ReadSource reads the named file, or stdin for "-", up to the size limit.
func ReadSource(name string, stdin io.Reader) (Source, error) { return Source{}, errPending }

// IsTable tells a table from a JSON or benchmark-text job, by name and content.
// If it is false, give Data to cutting.ReadJob and the job to Adjust.
func IsTable(src Source, opt Options) bool { return false }

// Load reads a cut list and its stock. Every error is bad input: errors.Is(err, cutting.ErrInvalid).
func Load(src Source, opt Options, over Overrides) (Result, error) { return Result{}, errPending }

// Adjust applies --unit and the overrides to a job that did not come from a table.
func Adjust(job cutting.Job, opt Options, over Overrides) (Result, error) {
	return Result{}, errPending
}
