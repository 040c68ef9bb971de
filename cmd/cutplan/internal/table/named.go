package table

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
)

// find returns the column that a flag names: by header, else by letter or number.
func (t *table) find(flag, name string) (int, error) {
	col := slices.IndexFunc(t.headings, func(h heading) bool { return h.text == name })
	if col < 0 {
		col = slices.IndexFunc(t.headings, func(h heading) bool { return h.matches(name) })
	}
	if n, ok := cells.Column(name); col < 0 && ok {
		col = n
	} else if col < 0 {
		col = atoi(name) - 1
	}
	if col >= 0 && col < len(t.headings) {
		return col, nil
	}
	all := make([]int, len(t.headings))
	for i := range all {
		all[i] = i
	}
	return 0, refuse(t.top(), "%s %s names none of the columns %s", t.side.flag(flag), quote(name), t.columns(all))
}

func isNone(name string) bool { return strings.EqualFold(name, "none") }

// takeNamed takes the columns that flags name.
func (t *table) takeNamed() error {
	name := noColumn
	for _, f := range []struct {
		flag, value string
		col         *int
	}{
		{"length-column", t.side.length, &t.length}, {"quantity-column", t.side.quantity, &t.quantity},
		{"price-column", t.side.price, &t.price}, {"date-column", t.side.date, &t.date}, {"name-column", t.side.name, &name},
	} {
		if f.value == "" || isNone(f.value) {
			continue
		}
		col, err := t.find(f.flag, f.value)
		if err != nil {
			return err
		}
		if t.taken[col] && f.col != &name {
			return refuse(t.top(), "%s names column %s, which another flag names too", t.side.flag(f.flag), t.column(col))
		}
		*f.col = t.take(col)
	}
	if name != noColumn {
		t.names = []int{name}
	}
	for _, value := range slices.DeleteFunc(slices.Clone(t.side.materials), isNone) {
		col, err := t.find("material-column", value)
		if err != nil {
			return err
		}
		t.materials = append(t.materials, t.take(col))
	}
	return t.takeNamedPeriods()
}

func (t *table) takeNamedPeriods() error {
	if t.side.periods == "" || isNone(t.side.periods) {
		return nil
	}
	from, to, isRange := strings.Cut(t.side.periods, ":")
	if !isRange {
		to = from
	}
	first, err := t.find("period-columns", from)
	if err != nil {
		return err
	}
	last, err := t.find("period-columns", to)
	if err != nil {
		return err
	}
	if last < first || slices.Contains(t.taken[first:last+1], true) || t.quantity != noColumn || t.date != noColumn {
		return refuse(t.top(), "%s must run from left to right over columns that no other flag names, and replaces a quantity and a date column",
			t.side.flag("period-columns"))
	}
	for col := first; col <= last; col++ {
		t.periods = append(t.periods, t.take(col))
	}
	return nil
}
