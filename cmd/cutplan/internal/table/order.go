package table

import (
	"slices"
	"strings"
)

// reading is a table's stamps under one order of day, month and year.
type reading struct {
	order dateOrder
	whens []when
}

// readDates sets the time of every stamp. A table's own dates settle their order,
// as 18/01/2027 settles 04/01/2027. Failing that, another table settles it if,
// in just one order, it has the very same dates.
func readDates(tables []*table, order dateOrder, n *notes) error {
	readings := make([][]reading, len(tables))
	settled := map[when]bool{}
	for i, t := range tables {
		var err error
		if readings[i], err = t.readings(order); err != nil {
			return err
		}
		for _, w := range readings[i][0].whens {
			settled[w] = settled[w] || len(readings[i]) == 1
		}
	}
	for i, t := range tables {
		all := readings[i]
		if len(all) > 1 {
			all = slices.DeleteFunc(slices.Clone(all), func(r reading) bool {
				return slices.ContainsFunc(r.whens, func(w when) bool { return !settled[w] })
			})
		}
		if len(all) != 1 {
			return t.ambiguousDate(readings[i][0], readings[i][1])
		}
		if err := t.adopt(all[0], n); err != nil {
			return err
		}
	}
	return nil
}

// readings returns the different readings that fit all of the table's stamps.
func (t *table) readings(order dateOrder) ([]reading, error) {
	orders := []dateOrder{order}
	if order == "" {
		orders = []dateOrder{dmy, mdy, ymd}
	}
	var all []reading
	furthest := 0
	for _, order := range orders {
		r := t.read(order)
		furthest = max(furthest, len(r.whens))
		if len(r.whens) == len(t.stamps) && !slices.ContainsFunc(all, func(other reading) bool { return slices.Equal(other.whens, r.whens) }) {
			all = append(all, r)
		}
	}
	if len(all) == 0 {
		if len(t.periods) > 0 && t.side.periods != "" {
			return []reading{t.byPosition()}, nil
		}
		return nil, t.badDate(&t.stamps[furthest], order)
	}
	// The year comes first in two digits only if nothing else makes sense.
	if last := all[len(all)-1]; len(all) > 1 && last.order == ymd {
		if all = all[:len(all)-1]; last.isCompact() && !slices.ContainsFunc(all, reading.isCompact) {
			return []reading{last}, nil
		}
	}
	// Dates with points are day first everywhere.
	if all[0].order == dmy && !slices.ContainsFunc(t.stamps, func(s stamp) bool { return strings.Count(withoutTime(s.text), ".") < 2 }) {
		return all[:1], nil
	}
	return all, nil
}

// read goes as far as the stamps can be read in one order.
func (t *table) read(order dateOrder) reading {
	r := reading{order: order}
	hint := noSpan
	if t.date != noColumn {
		hint = t.headings[t.date].span()
	}
	for i, s := range t.stamps {
		w, ok := parseWhen(s.text, hint, order)
		// Named outright, a first column like "On hand" or "Overdue" joins the first period.
		if !ok && (i > 0 || len(t.periods) < 2 || t.side.periods == "") {
			break
		}
		if !ok {
			w = when{}
		}
		r.whens = append(r.whens, w)
	}
	return r
}

func (t *table) byPosition() reading {
	var r reading
	for i := range t.stamps {
		r.whens = append(r.whens, when{span: numberSpan, n: i + 1})
	}
	return r
}

// isCompact reports whether the dates could be one planning horizon of our time.
func (r reading) isCompact() bool {
	byDay := func(a, b when) int { return a.n - b.n }
	first, last := slices.MinFunc(r.whens, byDay), slices.MaxFunc(r.whens, byDay)
	return !first.dated || first.time().Year() >= 2020 && last.n-first.n < 2*366
}

func (t *table) adopt(r reading, n *notes) error {
	seen := map[when]int{}
	told := false
	for i, w := range r.whens {
		s := &t.stamps[i]
		s.when = w
		if j, twice := seen[w]; twice && len(t.periods) > 0 {
			return refuse(t.top(), "columns %s and %s are both for %s; rename one, or choose with %s",
				letter(t.stamps[j].col), letter(s.col), quote(s.text), t.side.flag("period-columns"))
		}
		seen[w] = i
		if !told && w.span == daySpan && w.dated {
			a, okA := parseWhen(s.text, noSpan, dmy)
			b, okB := parseWhen(s.text, noSpan, mdy)
			if told = okA && a != w || okB && b != w; told {
				n.add("%s: %s read as %s (--date-order changes that)", t.title(), quote(s.text), w.spelled())
			}
		}
	}
	return nil
}

func (w when) spelled() string {
	if w.dated {
		return w.time().Format("2 January 2006")
	}
	newYear, _ := dayOf(leapYear, 1, 1)
	return when{n: newYear.n + w.n - 1}.time().Format("2 January")
}

func (t *table) ambiguousDate(a, b reading) error {
	i := 0
	for a.whens[i] == b.whens[i] {
		i++
	}
	s := &t.stamps[i]
	return refuse(t.stampAt(s), "%s is %s or %s; settle it with --date-order %s or --date-order %s",
		quote(s.text), a.whens[i].spelled(), b.whens[i].spelled(), a.order, b.order)
}

func (t *table) badDate(s *stamp, order dateOrder) error {
	switch {
	case !isWhen(s.text):
		return refuse(t.stampAt(s), "%s is not a date, a week or a period; correct it, or ignore the column with %s none", quote(s.text), t.side.flag("date-column"))
	case order != "":
		return refuse(t.stampAt(s), "%s does not agree with --date-order %s", quote(s.text), order)
	}
	return refuse(t.stampAt(s), "%s does not agree with the dates above it on the order of day and month; write them all alike", quote(s.text))
}
