package mps

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/cutplan/lp"
)

// objectiveRow stands for the objective among the row indices.
const objectiveRow = -1

// parser builds a problem from the records of one file.
type parser struct {
	problem       Problem
	layout        layout
	full          bool // a limit was passed
	section       string
	seen          []string // the sections so far
	set           string   // the name of the first set in this section
	inSet         bool
	fields        []string
	rows, columns map[string]int
	rowData       []rowData
	columnData    []columnData
	objective     rowData
	objectiveName string
	integer       bool // between integer markers
	entries       int
}

type rowData struct {
	kind             byte // 0 for an objective not yet met
	hasRHS, hasRange bool
	rhs, width       float64
	lastColumn       int // one more than the last column with an entry here
}

type columnData struct{ hasBound, hasLower bool }

// header starts a section, or reports that the line is not a header.
func (p *parser) header(line string, fields []string) (bool, error) {
	name := strings.ToUpper(fields[0])
	switch name {
	case "NAME", "OBJSENSE", "OBJSENCE", "OBJNAME":
		if len(fields) > 2 && p.section != "" {
			return false, nil
		}
	case "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA":
		if len(fields) > 1 && p.section != "" && (name == p.section || len(fields) > 2) {
			return false, nil // an unindented record, such as one of a set called RHS
		}
	default:
		if len(fields) == 1 && p.section != "OBJSENSE" && p.section != "OBJNAME" || name == "QSECTION" || name == "QCMATRIX" {
			return true, fmt.Errorf("%.40q is not a section of a linear program", fields[0])
		}
		return false, nil
	}
	if name == "OBJSENCE" {
		name = "OBJSENSE"
	}
	if err := p.enter(name); err != nil {
		return true, err
	}
	rest := strings.TrimSpace(line[len(fields[0]):])
	switch {
	case name == "NAME":
		p.problem.Name = strings.Clone(strings.TrimSpace(strings.TrimSuffix(rest, " FREE")))
	case rest != "" && strings.HasPrefix(name, "OBJ"):
		return true, p.record(fields[1:])
	}
	return true, nil
}

func (p *parser) enter(section string) error {
	hasRows := slices.Contains(p.seen, "ROWS")
	switch {
	case slices.Contains(p.seen, section):
		return fmt.Errorf("there is a second %s section", section)
	case section == "OBJNAME" && hasRows:
		return errors.New("OBJNAME must come before ROWS")
	case section == "ENDATA" && !hasRows:
		return errors.New("there is no ROWS section")
	case p.section == "ROWS" && p.objectiveName != "" && p.objective.kind == 0:
		return fmt.Errorf("the objective %.40q is not among the N rows", p.objectiveName)
	}
	p.section, p.seen, p.inSet = section, append(p.seen, section), false
	return nil
}

func (p *parser) record(fields []string) error {
	if len(fields) == 0 {
		return nil
	}
	switch p.section {
	case "OBJSENSE":
		return p.sense(strings.Join(fields, " "))
	case "OBJNAME":
		p.objectiveName = strings.Join(fields, " ")
		return nil
	case "ROWS":
		return p.row(fields)
	case "COLUMNS":
		return p.column(fields)
	case "RHS", "RANGES":
		return p.rightSide(fields)
	case "BOUNDS":
		return p.bound(fields)
	}
	return fmt.Errorf("expected a section such as NAME or ROWS, found %.40q", fields[0])
}

func (p *parser) overLimit(limit int, what string) error {
	p.full = true
	return fmt.Errorf("the file is over the limit of %d %s", limit, what)
}

func (p *parser) sense(word string) error {
	switch strings.ToUpper(word) {
	case "MAX", "MAXIMIZE", "MAXIMISE":
		p.problem.Maximize = true
	case "MIN", "MINIMIZE", "MINIMISE":
		p.problem.Maximize = false
	default:
		return fmt.Errorf("the sense %.40q is neither MIN nor MAX", word)
	}
	return nil
}

func (p *parser) row(fields []string) error {
	if len(fields) != 2 {
		return errors.New("a row needs a type and a name")
	}
	kind, name := strings.ToUpper(fields[0]), strings.Clone(fields[1])
	if len(kind) != 1 || !strings.Contains("NELG", kind) {
		return fmt.Errorf("the row type %.40q is not N, E, L or G", fields[0])
	}
	if _, ok := p.rows[name]; ok {
		return fmt.Errorf("there is a second row %.40q", name)
	}
	if kind == "N" && p.objective.kind == 0 && (p.objectiveName == "" || p.objectiveName == name) {
		p.rows[name], p.objective.kind = objectiveRow, 'N'
		return nil
	}
	if len(p.rowData) == maxRows {
		return p.overLimit(maxRows, "rows")
	}
	p.rows[name] = len(p.rowData)
	p.rowData = append(p.rowData, rowData{kind: kind[0]})
	p.problem.Rows = append(p.problem.Rows, Row{Name: name})
	return nil
}

func (p *parser) findRow(name string) (int, *rowData, error) {
	switch i, ok := p.rows[name]; {
	case !ok:
		return 0, nil, fmt.Errorf("there is no row %.40q", name)
	case i == objectiveRow:
		return i, &p.objective, nil
	default:
		return i, &p.rowData[i], nil
	}
}

func (p *parser) column(fields []string) error {
	if len(fields) == 3 && strings.EqualFold(fields[1], "'MARKER'") {
		if p.integer = strings.EqualFold(fields[2], "'INTORG'"); !p.integer && !strings.EqualFold(fields[2], "'INTEND'") {
			return fmt.Errorf("the marker %.40q is neither 'INTORG' nor 'INTEND'", fields[2])
		}
		return nil
	}
	if len(fields) != 3 && len(fields) != 5 {
		return errors.New("a column needs a name, then one or two pairs of a row and a value")
	}
	if n := len(p.problem.Columns); n == 0 || p.problem.Columns[n-1].Name != fields[0] {
		if err := p.newColumn(strings.Clone(fields[0])); err != nil {
			return err
		}
	}
	for pair := range slices.Chunk(fields[1:], 2) {
		if err := p.entry(pair[0], pair[1]); err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) newColumn(name string) error {
	if _, ok := p.columns[name]; ok {
		return fmt.Errorf("the entries of column %.40q are not together", name)
	}
	if len(p.columnData) == maxColumns {
		return p.overLimit(maxColumns, "columns")
	}
	p.columns[name] = len(p.columnData)
	p.columnData = append(p.columnData, columnData{})
	p.problem.Columns = append(p.problem.Columns, Column{Name: name, Upper: math.Inf(1), Integer: p.integer})
	return nil
}

func (p *parser) entry(rowName, field string) error {
	i, row, err := p.findRow(rowName)
	if err != nil {
		return err
	}
	value, err := finite(field)
	if err != nil {
		return err
	}
	n := len(p.problem.Columns)
	column := &p.problem.Columns[n-1]
	if row.lastColumn == n {
		return fmt.Errorf("column %.40q has a second entry in row %.40q", column.Name, rowName)
	}
	row.lastColumn = n
	switch {
	case i == objectiveRow:
		column.Cost = value
	case p.entries == maxEntries:
		return p.overLimit(maxEntries, "entries")
	case value != 0:
		p.entries++
		column.Entries = append(column.Entries, lp.Entry{Index: i, Value: value})
	}
	return nil
}

// counts reports whether a set is the first of its section.
func (p *parser) counts(set string) bool {
	if !p.inSet {
		p.set, p.inSet = set, true
	}
	return set == p.set || set == ""
}

// rightSide reads a record under RHS or RANGES. The set's name may be absent.
func (p *parser) rightSide(fields []string) error {
	if len(fields) < 2 || len(fields) > 5 {
		return errors.New("expected a set's name, then one or two pairs of a row and a value")
	}
	named := len(fields) % 2
	counts := p.counts(strings.Join(fields[:named], ""))
	for pair := range slices.Chunk(fields[named:], 2) {
		i, row, err := p.findRow(pair[0])
		if err != nil {
			return err
		}
		read, has, to := number, &row.hasRHS, &row.rhs
		if p.section == "RANGES" {
			has, to = &row.hasRange, &row.width
		}
		if i == objectiveRow || row.kind == 'E' && p.section == "RHS" {
			read = finite
		}
		value, err := read(pair[1])
		switch {
		case err != nil:
			return err
		case !counts:
		case *has:
			return fmt.Errorf("row %.40q has a second value under %s", pair[0], p.section)
		case p.section == "RHS" && (row.kind == 'L' && value < -infinity || row.kind == 'G' && value > infinity):
			return fmt.Errorf("row %.40q has an infinite bound that nothing can meet", pair[0])
		default:
			*has, *to = true, value
		}
	}
	return nil
}

func (p *parser) finish() {
	p.problem.Constant = 0 - p.objective.rhs
	for i, data := range p.rowData {
		p.problem.Rows[i].Lower, p.problem.Rows[i].Upper = data.bounds()
	}
	for j, data := range p.columnData {
		if c := &p.problem.Columns[j]; c.Integer && !data.hasBound {
			c.Upper = 1
		}
	}
}

func (r rowData) bounds() (lower, upper float64) {
	width := math.Abs(r.width)
	if !r.hasRange && r.kind != 'E' {
		width = math.Inf(1)
	}
	switch {
	case r.kind == 'N' || math.IsInf(r.rhs, 0):
		return math.Inf(-1), math.Inf(1)
	case r.kind == 'L' || r.kind == 'E' && r.width < 0:
		return r.rhs - width, r.rhs
	}
	return r.rhs, r.rhs + width
}
