package page

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
)

// role is an entry in the menu above a column.
type role struct{ reading.Use }

const ignoreFlag = "ignore-column"

// rolesOf lists the roles that can be given to a column of pieces or of stock, with their whole flags.
func rolesOf(stock bool) (list []role) {
	for _, u := range reading.Uses() {
		if stock && u.Stock || !stock && u.List {
			u.Flag = reading.Flag(stock, u.Flag)
			list = append(list, role{u})
		}
	}
	return list
}

func isStockFlag(flag string) bool { return strings.HasPrefix(flag, "stock-") }

func roleOf(flag string) (role, bool) {
	list := rolesOf(isStockFlag(flag))
	if n := slices.IndexFunc(list, func(r role) bool { return r.Flag == flag }); n >= 0 {
		return list[n], true
	}
	return role{}, false
}

// title names the role's flag in a sentence.
func (r role) title() string {
	if isStockFlag(r.Flag) {
		return r.Label + " (stock)"
	}
	return r.Label
}

// shownRole is the role that a column's menu shows. If the column has several, its label names them all.
func shownRole(t *reading.Table, col int) (shown Option) {
	var labels []string
	has := t.Columns[col].Role
	for _, u := range reading.Uses() {
		if u.Label != "" && has&u.Role == u.Role && (u.Role != 0 || has == 0) {
			labels, shown.Value, has = append(labels, u.Label), reading.Flag(t.Stock, u.Flag), has&^u.Role
		}
		if has == 0 && labels != nil {
			break
		}
	}
	if _, given := roleOf(shown.Value); !given || len(labels) > 1 {
		shown.Value = ""
	}
	shown.Label = strings.Join(labels, " + ")
	return shown
}

func handle(t *reading.Table, col int) string {
	if col >= len(t.Columns) {
		return cells.Letter(col)
	}
	return t.Handle(col)
}

// Roles lists what a column of pieces, or of stock, can be given.
func Roles(stock bool) (options []Option) {
	for _, r := range rolesOf(stock) {
		options = append(options, Option{r.Flag, r.Label})
	}
	return options
}

// Assign returns the changes that give a role, by its flag, to a column of the nth grid of the form's View.
func Assign(f Form, n, col int, flag string) []Change {
	j, _ := f.load() // a faulty reading is what is being mended
	tables := j.tables.Tables()
	r, known := roleOf(flag)
	if !known || n >= len(tables) {
		return nil
	}
	source := j.sourceOf(tables[n].Sheet)
	return f.sources()[source].Answers.assign(tables[n], col, r).changes(source)
}

// changes lists a change to a source's answers.
func (s Settings) changes(source int) (list []Change) {
	for _, flag := range slices.Sorted(maps.Keys(s)) {
		list = append(list, Change{source, flag, s[flag]})
	}
	return list
}

// assign returns the change that gives a role to a column.
func (s Settings) assign(t *reading.Table, col int, r role) Settings {
	flag := r.Flag
	change := s.release(t.Stock, handle(t, col))
	others := func(is reading.Role) []int {
		return slices.DeleteFunc(t.With(is), func(c int) bool { return c == col })
	}
	span := func(cols []int) []string {
		return []string{handle(t, slices.Min(cols)) + ":" + handle(t, slices.Max(cols))}
	}
	for _, old := range rolesOf(t.Stock) {
		// A named range shrinks if it loses an end. Otherwise the reader finds what is left of it.
		if rest := others(old.Role); old.IsRange() && col < len(t.Columns) && t.Columns[col].Role&old.Role != 0 {
			change[old.Flag] = nil
			if s[old.Flag] != nil && len(rest) > 0 && (col < rest[0] || col > rest[len(rest)-1]) {
				change[old.Flag] = span(rest)
			}
		}
	}
	switch {
	case r.IsRange():
		change[flag] = span(append(others(r.Role), col))
		change[reading.Flag(t.Stock, "quantity-column")] = nil
	case r.Role == 0:
		own := handle(t, col)
		rest := slices.DeleteFunc(slices.Clone(s[flag]), func(h string) bool { return h == own })
		change[flag] = append(rest, own)
	case r.Role&(reading.Material|reading.Section|reading.Added) != 0: // naming one column unnames the others
		change[flag] = nil
		for _, c := range append(others(r.Role), col) {
			change[flag] = append(change[flag], handle(t, c))
		}
	default:
		change[flag] = []string{handle(t, col)}
		if r.Role&(reading.Quantity|reading.Amount) != 0 { // either replaces the other
			for _, rival := range []string{"quantity-column", "amount-column"} {
				rival = reading.Flag(t.Stock, rival)
				if rival != flag && s[rival] != nil {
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
		if slices.ContainsFunc(s[r.Flag], names) {
			change[r.Flag] = slices.DeleteFunc(slices.Clone(s[r.Flag]), names)
		}
	}
	return change
}

// answer returns the change that a choice makes.
func (s Settings) answer(set []phrase.Setting) Settings {
	given := Settings{}
	for _, each := range set {
		given[each.Name] = append(given[each.Name], each.Value)
	}
	change := Settings{}
	for flag, values := range given {
		if r, isRole := roleOf(flag); isRole && r.Role&(reading.Name|reading.Material|reading.Section) == 0 &&
			!reading.IsNone(values[0]) {
			for other, rest := range s.release(isStockFlag(flag), values[0]) {
				change[other] = rest
			}
		}
	}
	for flag, values := range given {
		change[flag] = values
		if strings.HasSuffix(flag, ignoreFlag) {
			change[flag] = slices.Concat(s[flag], values)
		}
	}
	return change
}

// Said is something that the planner has said about how to read a table, and can take back.
type Said struct {
	Flag string `json:"flag"`
	Text string `json:"text"`
}

func (s Settings) said() (list []Said) {
	for _, r := range slices.Concat(rolesOf(false), rolesOf(true)) {
		if values := s[r.Flag]; len(values) > 0 {
			where := cmp.Or(map[string]string{"none": "no column", "all": "every row"}[values[0]],
				"column "+strings.Join(values, ", "))
			list = append(list, Said{r.Flag, r.Label + " – " + where})
		}
	}
	for _, c := range Controls() {
		if values := s[c.Flag]; len(values) > 0 {
			list = append(list, Said{c.Flag, c.Label + " – " + c.show(strings.Join(values, ", "))})
		}
	}
	return list
}
