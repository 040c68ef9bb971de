package mps

import (
	"errors"
	"fmt"
	"math"
	"strings"
)

// bound reads a record under BOUNDS. The set's name may be absent, and so may
// the value where the kind needs none.
func (p *parser) bound(fields []string) error {
	kind, rest := strings.ToUpper(fields[0]), fields[1:]
	value := 0.0
	switch kind {
	case "UP", "LO", "FX", "UI", "LI":
		if len(rest) < 2 {
			return fmt.Errorf("a bound of type %s needs a column and a value", kind)
		}
		var err error
		if value, err = number(rest[len(rest)-1]); err != nil {
			return err
		}
		rest = rest[:len(rest)-1]
	case "FR", "MI", "PL", "BV":
		if len(rest) == 3 || len(rest) == 2 && p.isValue(rest[1]) {
			rest = rest[:len(rest)-1]
		}
	case "SC", "SI":
		return errors.New("semi-continuous bounds are not supported")
	default:
		return fmt.Errorf("%.40q is not a type of bound", fields[0])
	}
	if len(rest) != 1 && len(rest) != 2 {
		return errors.New("a bound needs a type, a set's name, a column and perhaps a value")
	}
	j, ok := p.columns[rest[len(rest)-1]]
	if !ok {
		return fmt.Errorf("there is no column %.40q", rest[len(rest)-1])
	}
	if !p.counts(strings.Join(rest[:len(rest)-1], "")) {
		return nil
	}
	return p.columnData[j].apply(&p.problem.Columns[j], kind, value)
}

func (p *parser) isValue(field string) bool {
	_, isColumn := p.columns[field]
	_, err := number(field)
	return !isColumn && err == nil
}

func (d *columnData) apply(c *Column, kind string, value float64) error {
	d.hasBound = true
	c.Integer = c.Integer || kind == "UI" || kind == "LI" || kind == "BV"
	switch kind {
	case "UP", "UI":
		if c.Upper = value; value < 0 && !d.hasLower {
			c.Lower = math.Inf(-1)
		}
	case "PL":
		c.Upper = math.Inf(1)
	case "LO", "LI":
		c.Lower, d.hasLower = value, true
	case "MI":
		c.Lower, d.hasLower = math.Inf(-1), true
	case "FX":
		c.Lower, c.Upper, d.hasLower = value, value, true
	case "FR":
		c.Lower, c.Upper, d.hasLower = math.Inf(-1), math.Inf(1), true
	case "BV":
		c.Lower, c.Upper, d.hasLower = 0, 1, true
	}
	if math.IsInf(c.Lower, 1) || math.IsInf(c.Upper, -1) {
		return fmt.Errorf("column %.40q has an infinite bound that nothing can meet", c.Name)
	}
	return nil
}
