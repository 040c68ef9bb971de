package page

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/cmd/cutplan/internal/table"
)

// role is an entry in the menu above a column.
type role struct {
	is    reading.Role
	flag  string // without the stock's prefix; empty if only the reader gives this role
	label string
	sides sides
}

type sides uint8

const (
	ofList sides = 1 << iota
	ofStock
	ofBoth = ofList | ofStock
)

const (
	ignoreFlag   = "ignore-column"
	materialFlag = "material-column"
)

// A column with several roles shows the first.
var roles = []role{
	{reading.Length, "length-column", "Length", ofBoth},
	{reading.Width, "width-column", "Width", ofBoth},
	{reading.Amount, "amount-column", "Weight or run ordered", ofList},
	{reading.Quantity, "quantity-column", "Quantity", ofBoth},
	{reading.Name, "name-column", "Name", ofBoth},
	{reading.Material | reading.Section | reading.SizeMark, materialFlag, "Material", ofBoth},
	{reading.Price, "price-column", "Price", ofStock},
	{reading.Date, "date-column", "Date or period", ofBoth},
	{reading.Grain, "grain-column", "Grain", ofBoth},
	{reading.Rotate, "rotate-column", "May turn", ofList},
	{reading.Offcut, "offcut-column", "Is an offcut", ofStock},
	{reading.Sets, "sets-column", "Number of sets", ofBoth},
	{reading.ByPeriod, "period-columns", "One period's quantity", ofBoth},
	{reading.BySize, "size-columns", "One material's quantity", ofBoth},
	{reading.Extra, "extra-column", "Extra allowed", ofList},
	{reading.ExtraPercent, "extra-percent-column", "Extra allowed, in %", ofList},
	{reading.Maximum, "max-quantity-column", "Most allowed", ofList},
	{reading.Weight, "weight-column", "Weight of one", ofStock},
	{reading.Run, "run-column", "Running length", ofStock},
	{reading.Include, "include-column", "Read if yes", ofBoth},
	{reading.Exclude, "exclude-column", "Leave out if yes", ofBoth},
	{reading.Inches, "", "Inches of the length", 0},
	{reading.Unit | reading.AmountUnit, "", "Unit", 0},
	{reading.Year, "", "Year", 0},
	{0, ignoreFlag, "Not used", ofBoth},
}

// rolesOf lists the roles that can be given to a column of pieces or of stock, with their whole flags.
func rolesOf(stock bool) (list []role) {
	side := ofList
	if stock {
		side = ofStock
	}
	for _, r := range roles {
		if r.sides&side != 0 {
			r.flag = sideFlag(stock, r.flag)
			list = append(list, r)
		}
	}
	return list
}

func sideFlag(stock bool, name string) string { return reading.Flag(stock, name)[len("--"):] }

func isStockFlag(flag string) bool { return strings.HasPrefix(flag, "stock-") }

func roleOf(flag string) (role, bool) {
	list := rolesOf(isStockFlag(flag))
	if n := slices.IndexFunc(list, func(r role) bool { return r.flag == flag }); n >= 0 {
		return list[n], true
	}
	return role{}, false
}

func (r role) isRange() bool { return r.is&(reading.ByPeriod|reading.BySize) != 0 }

// title names the role's flag in a sentence.
func (r role) title() string {
	if isStockFlag(r.flag) {
		return r.label + " (stock)"
	}
	return r.label
}

// shownRole is the role that a column's menu shows. If the column has several, its label names them all.
func shownRole(t *reading.Table, col int) (shown Option) {
	var labels []string
	for _, r := range roles {
		if has := t.Columns[col].Role; has&r.is != 0 && (r.is != reading.Quantity || has&reading.Amount == 0) || r.is == 0 && labels == nil {
			labels, shown.Value = append(labels, r.label), sideFlag(t.Stock, r.flag)
		}
	}
	if _, given := roleOf(shown.Value); !given || len(labels) > 1 {
		shown.Value = ""
	}
	shown.Label = strings.Join(labels, " + ")
	return shown
}

// tablesOf lists the tables of pieces, then those of stock.
func tablesOf(r table.Reading) []*reading.Table {
	tables := slices.Clone(r.Lists)
	for _, s := range r.Stock {
		if s.Table != nil {
			tables = append(tables, s.Table)
		}
	}
	return tables
}

func handle(t *reading.Table, col int) string {
	if col >= len(t.Columns) {
		return cells.Letter(col)
	}
	return t.Handle(col)
}

// Assign returns the change that gives a role, by its flag, to a column of the nth grid of the form's View.
func Assign(f Form, n, col int, flag string) Settings {
	j, _ := f.load() // a faulty reading is what is being mended
	tables := tablesOf(j.tables)
	r, known := roleOf(flag)
	if !known || n >= len(tables) {
		return nil
	}
	t := tables[n]
	change := f.Settings.release(t.Stock, handle(t, col))
	others := func(is reading.Role) []int {
		return slices.DeleteFunc(t.With(is), func(c int) bool { return c == col })
	}
	span := func(cols []int) []string {
		return []string{handle(t, slices.Min(cols)) + ":" + handle(t, slices.Max(cols))}
	}
	for _, old := range rolesOf(t.Stock) {
		// A named range shrinks if it loses an end. Otherwise the reader finds what is left of it.
		if rest := others(old.is); old.isRange() && col < len(t.Columns) && t.Columns[col].Role&old.is != 0 {
			if change[old.flag] = nil; f.Settings[old.flag] != nil && len(rest) > 0 && (col < rest[0] || col > rest[len(rest)-1]) {
				change[old.flag] = span(rest)
			}
		}
	}
	switch {
	case r.isRange():
		change[flag] = span(append(others(r.is), col))
		change[sideFlag(t.Stock, "quantity-column")] = nil
	case r.is == 0:
		change[flag] = append(slices.DeleteFunc(slices.Clone(f.Settings[flag]), func(h string) bool { return h == handle(t, col) }), handle(t, col))
	case r.is&reading.Material != 0: // naming one column unnames the others
		change[flag] = nil
		for _, c := range append(others(reading.Material), col) {
			change[flag] = append(change[flag], handle(t, c))
		}
	default:
		change[flag] = []string{handle(t, col)}
		if r.is&(reading.Quantity|reading.Amount) != 0 { // either replaces the other
			for _, rival := range []string{"quantity-column", "amount-column"} {
				if rival = sideFlag(t.Stock, rival); rival != flag && f.Settings[rival] != nil {
					change[rival] = nil
				}
			}
		}
	}
	return change
}

// release returns the change that takes a column out of every flag that names it.
func (s Settings) release(stock bool, handle string) Settings {
	change := Settings{}
	names := func(value string) bool { return value == handle || strings.HasPrefix(value, handle+"=") }
	for _, r := range rolesOf(stock) {
		if slices.ContainsFunc(s[r.flag], names) {
			change[r.flag] = slices.DeleteFunc(slices.Clone(s[r.flag]), names)
		}
	}
	return change
}

// answer returns the change that a choice's arguments make.
func (s Settings) answer(args []string) Settings {
	given := Settings{}
	for n := 0; n < len(args); n++ {
		flag, value := strings.TrimPrefix(args[n], "--"), "true"
		if denied, ok := strings.CutPrefix(flag, "no-"); ok {
			flag, value = denied, "false"
		} else if flag != "rotate" && n+1 < len(args) {
			n++
			value = args[n]
		}
		given[flag] = append(given[flag], value)
	}
	change := Settings{}
	for flag, values := range given {
		if r, isRole := roleOf(flag); isRole && r.is&(reading.Name|reading.Material) == 0 && !reading.IsNone(values[0]) {
			for other, rest := range s.release(isStockFlag(flag), values[0]) {
				change[other] = rest
			}
		}
	}
	for flag, values := range given {
		switch change[flag] = values; {
		case strings.HasSuffix(flag, "skip-rows"):
			change[flag] = []string{strings.Join(slices.Concat(s[flag], values), ",")}
		case strings.HasSuffix(flag, ignoreFlag):
			change[flag] = slices.Concat(s[flag], values)
		}
	}
	return change
}

// Said is something that the planner has said about how to read a table, and can take back.
type Said struct {
	Flag  string `json:"flag"`
	Text  string `json:"text"`
	Stock bool   `json:"stock"`
}

func (s Settings) said() (list []Said) {
	for _, r := range slices.Concat(rolesOf(false), rolesOf(true)) {
		if values := s[r.flag]; len(values) > 0 {
			where := cmp.Or(map[string]string{"none": "no column", "all": "every row"}[values[0]], "column "+strings.Join(values, ", "))
			list = append(list, Said{r.flag, r.label + " – " + where, isStockFlag(r.flag)})
		}
	}
	for _, c := range Controls() {
		if values := s[c.Flag]; len(values) > 0 && (c.Group == listGroup || c.Group == stockGroup) {
			list = append(list, Said{c.Flag, c.Label + " – " + c.show(strings.Join(values, ", ")), c.Group == stockGroup})
		}
	}
	return list
}
