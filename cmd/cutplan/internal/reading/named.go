package reading

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// find returns the column that a flag names: by header, else by letter or number.
func (t *reader) find(flag, name string) (int, error) {
	col := slices.IndexFunc(t.headings, func(h heading) bool { return h.text == name })
	if col < 0 {
		col = slices.IndexFunc(t.headings, func(h heading) bool { return h.matches(name) })
	}
	if n, ok := cells.Column(name); ok && col < 0 {
		col = n
	} else if col < 0 {
		col = words.Atoi(name) - 1
	}
	if col >= 0 && col < len(t.headings) {
		return col, nil
	}
	all := make([]int, len(t.headings))
	for i := range all {
		all[i] = i
	}
	return 0, Refuse(t.Top(), "%s %s names none of the columns %s", t.settings.flag(flag), cells.Quote(name), t.ColumnNames(all))
}

// IsNone tells the value of a flag that names no column.
func IsNone(name string) bool { return strings.EqualFold(name, "none") }

// takeNamed takes the columns that flags name.
func (t *reader) takeNamed() error {
	s, name := t.settings, NoColumn
	for _, f := range []struct {
		flag   string
		values []string
		role   Role
		col    *int
	}{
		{"length-column", []string{s.Length}, Length, &t.length}, {"quantity-column", []string{s.Quantity}, Quantity, &t.quantity},
		{"sets-column", []string{s.Sets}, Sets, &t.sets}, {"price-column", []string{s.Price}, Price, &t.price},
		{"date-column", []string{s.Date}, Date, &t.date}, {"include-column", []string{s.Include}, Include, new(int)},
		{"exclude-column", []string{s.Exclude}, Exclude, new(int)}, {"ignore-column", s.Ignore, 0, new(int)},
		{"amount-column", []string{s.Amount}, Quantity | Amount, &t.quantity}, {"extra-column", []string{s.Extra}, Extra, &t.extra},
		{"max-quantity-column", []string{s.Maximum}, Maximum, &t.extra}, {"extra-percent-column", []string{s.ExtraPercent}, ExtraPercent, &t.extra},
		{"width-column", []string{s.Width}, Width, new(int)}, {"rotate-column", []string{s.Rotate}, Rotate, new(int)},
		{"weight-column", []string{s.Weight}, Weight, new(int)}, {"run-column", []string{s.Run}, Run, new(int)},
		{"name-column", []string{s.Name}, Name, &name}, {"material-column", s.Materials, Material, new(int)},
	} {
		for _, value := range keep(f.values, func(value string) bool { return value != "" && !IsNone(value) }) {
			col, err := t.find(f.flag, value)
			if err != nil {
				return err
			}
			if !t.isFree(col) && f.role != Name && f.role != Material {
				return Refuse(t.Top(), "%s names column %s, which another flag names too", s.flag(f.flag), t.ColumnName(col))
			}
			if *f.col != NoColumn && (f.col == &t.extra || f.col == &t.quantity) {
				return Refuse(t.Top(), "%s and the flag that names column %s say the same thing; give only one", s.flag(f.flag), t.ColumnName(*f.col))
			}
			*f.col = t.take(col, f.role, FromSettings, s.flag(f.flag)+" names it")
		}
	}
	if name != NoColumn {
		t.names = []int{name}
	}
	t.byAmount = t.First(Amount) != NoColumn
	return cmp.Or(t.takeNamedOffcuts(), t.takeNamedGrain(), t.takeRange("period-columns", s.Periods, ByPeriod), t.takeRange("size-columns", s.Sizes, BySize))
}

func (t *reader) takeRange(flag, value string, role Role) error {
	if value == "" || IsNone(value) {
		return nil
	}
	from, to, isRange := strings.Cut(value, ":")
	if !isRange {
		to = from
	}
	first, err := t.find(flag, from)
	if err != nil {
		return err
	}
	last, err := t.find(flag, to)
	if err != nil {
		return err
	}
	if last < first || slices.ContainsFunc(t.Columns[first:last+1], func(c Column) bool { return c.Evidence != "" }) ||
		t.quantity != NoColumn || len(t.spread) > 0 || role == ByPeriod && t.date != NoColumn {
		return Refuse(t.Top(), "%s must run from left to right over columns that no other flag names, and replaces the other columns of quantities",
			t.settings.flag(flag))
	}
	for col := first; col <= last; col++ {
		t.spread = append(t.spread, t.take(col, role, FromSettings, t.settings.flag(flag)+" names it"))
	}
	return nil
}

// Handle returns how a flag names a column: by its letter, or by its number if
// another column has that letter for a header, as the legs of a bent bar have.
func (t *Table) Handle(col int) string {
	for _, handle := range []string{cells.Letter(col), strconv.Itoa(col + 1)} {
		i := slices.IndexFunc(t.Columns, func(c Column) bool { h := readHeading(c.Header, t.Stock); return h.matches(handle) })
		if i < 0 || i == col {
			return handle
		}
	}
	return t.Columns[col].Header
}
