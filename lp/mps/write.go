package mps

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"example.com/cutplan/lp"
)

// maxName is the longest name written: some readers take little more.
const maxName = 100

// Write writes p in free MPS format, with every number exact, except that a row
// with two different bounds is stored as one of them and their distance.
//
// Names are made safe for other readers: a character that is a space or is not
// printable ASCII becomes an underscore, and an empty or repeated name gets a
// number. Maximize is written as OBJSENSE, which CBC ignores unless it is given
// -max. Constant is written as [Read] takes it, and so GLPK gives it the wrong
// sign; all readers agree on the cost of a column that is fixed at 1. If p cannot
// be expressed, nothing is written.
func Write(w io.Writer, p *Problem) error {
	if err := p.check(); err != nil {
		return err
	}
	out := &writer{Writer: bufio.NewWriter(w), problem: p}
	rows, columns := namer{}, namer{}
	for i, r := range p.Rows {
		out.rows = append(out.rows, rows.name(r.Name, "R", i))
	}
	for j, c := range p.Columns {
		out.columns = append(out.columns, columns.name(c.Name, "C", j))
	}
	out.objective = rows.name("COST", "R", 0)

	out.line("NAME " + namer{}.name(p.Name, "PROBLEM", 0) + " FREE") // the word tells CBC the format
	if p.Maximize {
		out.line("OBJSENSE")
		out.line("", "MAX")
	}
	out.writeRows()
	out.writeColumns()
	out.writeRightSides()
	out.writeBounds()
	out.line("ENDATA")
	if err := out.Flush(); err != nil {
		return fmt.Errorf("writing MPS: %w", err)
	}
	return nil
}

func expressible(x float64) bool { return math.Abs(x) < infinity }

func (p *Problem) check() error {
	if p == nil || !expressible(p.Constant) {
		return fmt.Errorf("%w: the problem is nil or its constant is not finite", lp.ErrInvalid)
	}
	for i, r := range p.Rows {
		if !(r.Lower <= r.Upper && r.Lower < infinity && r.Upper > -infinity) {
			return fmt.Errorf("%w: row %d has the bounds %g and %g", lp.ErrInvalid, i, r.Lower, r.Upper)
		}
	}
	last := make([]int, len(p.Rows))
	for j, c := range p.Columns {
		if !expressible(c.Cost) || !(c.Lower < infinity && c.Upper > -infinity) {
			return fmt.Errorf("%w: column %d has the cost %g and the bounds %g and %g", lp.ErrInvalid, j, c.Cost, c.Lower, c.Upper)
		}
		for _, e := range c.Entries {
			if e.Index < 0 || e.Index >= len(last) || last[e.Index] == j+1 || !expressible(e.Value) {
				return fmt.Errorf("%w: column %d has a bad or repeated entry %g in row %d", lp.ErrInvalid, j, e.Value, e.Index)
			}
			last[e.Index] = j + 1
		}
	}
	return nil
}

// namer is the set of the names given out.
type namer map[string]bool

func (used namer) name(wish, prefix string, index int) string {
	name := strings.Map(func(r rune) rune {
		if r <= ' ' || r > '~' || r == '$' || r == '*' || r == '\'' {
			return '_'
		}
		return r
	}, wish)
	if name = name[:min(len(name), maxName)]; name == "" {
		name = prefix + strconv.Itoa(index+1)
	}
	for used[name] {
		name += "_" + strconv.Itoa(index+1)
	}
	used[name] = true
	return name
}

type writer struct {
	*bufio.Writer
	problem       *Problem
	objective     string
	rows, columns []string
}

// line writes fields with a space between them. Flush reports any error.
func (w *writer) line(fields ...string) {
	for k, field := range fields {
		if k > 0 {
			_ = w.WriteByte(' ')
		}
		_, _ = w.WriteString(field)
	}
	_ = w.WriteByte('\n')
}

func format(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

// form returns a row's type, right-hand side and range, which is 0 for none.
func (r Row) form() (kind string, rhs, width float64) {
	switch hasLower, hasUpper := expressible(r.Lower), expressible(r.Upper); {
	case r.Lower == r.Upper:
		return "E", r.Lower, 0
	case hasLower && hasUpper && math.Abs(r.Lower) <= math.Abs(r.Upper):
		return "G", r.Lower, r.Upper - r.Lower
	case hasLower && hasUpper:
		return "L", r.Upper, r.Upper - r.Lower
	case hasLower:
		return "G", r.Lower, 0
	case hasUpper:
		return "L", r.Upper, 0
	}
	return "N", 0, 0
}

func (w *writer) writeRows() {
	w.line("ROWS")
	w.line("", "N", w.objective)
	for i, r := range w.problem.Rows {
		kind, _, _ := r.form()
		w.line("", kind, w.rows[i])
	}
}

func (w *writer) writeColumns() {
	w.line("COLUMNS")
	integer := false
	for j, c := range w.problem.Columns {
		if c.Integer != integer {
			integer = c.Integer
			w.marker(integer)
		}
		if c.Cost != 0 || len(c.Entries) == 0 {
			w.line("", w.columns[j], w.objective, format(c.Cost))
		}
		for _, e := range c.Entries {
			w.line("", w.columns[j], w.rows[e.Index], format(e.Value))
		}
	}
	if integer {
		w.marker(false)
	}
}

func (w *writer) marker(start bool) {
	word := "'INTEND'"
	if start {
		word = "'INTORG'"
	}
	w.line("", "MARKER", "'MARKER'", word)
}

func (w *writer) writeRightSides() {
	w.line("RHS")
	if w.problem.Constant != 0 {
		w.line("", "RHS", w.objective, format(-w.problem.Constant))
	}
	for i, r := range w.problem.Rows {
		if _, rhs, _ := r.form(); rhs != 0 {
			w.line("", "RHS", w.rows[i], format(rhs))
		}
	}
	w.line("RANGES")
	for i, r := range w.problem.Rows {
		if _, _, width := r.form(); width != 0 {
			w.line("", "RANGE", w.rows[i], format(width))
		}
	}
}

// writeBounds leaves nothing to the defaults on which readers differ: those for
// an integer column and for a negative upper bound.
func (w *writer) writeBounds() {
	w.line("BOUNDS")
	for j, c := range w.problem.Columns {
		name, hasLower, hasUpper := w.columns[j], expressible(c.Lower), expressible(c.Upper)
		switch {
		case c.Lower == c.Upper:
			w.line("", "FX", "BOUND", name, format(c.Lower))
			continue
		case !hasLower && !hasUpper:
			w.line("", "FR", "BOUND", name)
		case !hasLower:
			w.line("", "MI", "BOUND", name)
		case c.Lower != 0 || c.Upper < 0:
			w.line("", "LO", "BOUND", name, format(c.Lower))
		}
		if hasUpper {
			w.line("", "UP", "BOUND", name, format(c.Upper))
		} else if hasLower && c.Integer {
			w.line("", "PL", "BOUND", name)
		}
	}
}
