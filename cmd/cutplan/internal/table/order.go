package table

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// dating is a table's stamps under one order of day, month and year.
type dating struct {
	order dates.Order
	whens []dates.When
}

// readDates sets the time of every stamp. A table's own dates settle their order,
// as 18/01/2027 settles 04/01/2027. Failing that, another table settles it if,
// in just one order, it has the very same dates.
func readDates(tables []*table, order dates.Order, n *remarks) error {
	datings := make([][]dating, len(tables))
	settled := map[dates.When]bool{}
	for i, t := range tables {
		var err error
		if datings[i], err = t.datings(order); err != nil {
			return err
		}
		for _, w := range datings[i][0].whens {
			settled[w] = settled[w] || len(datings[i]) == 1
		}
	}
	for i, t := range tables {
		all := datings[i]
		if len(all) > 1 {
			all = slices.DeleteFunc(slices.Clone(all), func(r dating) bool {
				return slices.ContainsFunc(r.whens, func(w dates.When) bool { return !settled[w] })
			})
		}
		if len(all) != 1 {
			return t.ambiguousDate(datings[i][0], datings[i][1])
		}
		if err := t.adopt(all[0], n); err != nil {
			return err
		}
	}
	return nil
}

// datings returns the different readings that fit all of the table's stamps.
func (t *table) datings(order dates.Order) ([]dating, error) {
	orders := []dates.Order{order}
	if order == "" {
		orders = []dates.Order{dates.DMY, dates.MDY, dates.YMD}
	}
	var all []dating
	furthest := 0
	for _, order := range orders {
		r := t.read(order)
		furthest = max(furthest, len(r.whens))
		agrees := func(other dating) bool { return slices.Equal(other.whens, r.whens) }
		if len(r.whens) == len(t.stamps) && !slices.ContainsFunc(all, agrees) {
			all = append(all, r)
		}
	}
	if len(all) == 0 {
		if t.namedPeriods() {
			return []dating{t.byPosition()}, nil
		}
		return nil, t.badDate(&t.stamps[furthest], order)
	}
	// The year comes first in two digits only if nothing else makes sense.
	if last := all[len(all)-1]; len(all) > 1 && last.order == dates.YMD {
		all = all[:len(all)-1]
		if last.isCompact() && !slices.ContainsFunc(all, dating.isCompact) {
			return []dating{last}, nil
		}
	}
	lacksPoints := func(s stamp) bool { return strings.Count(dates.WithoutTime(s.Text), ".") < 2 }
	// Dates with points are day first everywhere.
	if all[0].order == dates.DMY && !slices.ContainsFunc(t.stamps, lacksPoints) {
		return all[:1], nil
	}
	return all, nil
}

// read goes as far as the stamps can be read in one order.
func (t *table) read(order dates.Order) dating {
	r := dating{order: order}
	hint := dates.NoSpan
	if t.date != reading.NoColumn {
		hint = t.Columns[t.date].Span
	}
	for i, s := range t.stamps {
		w, ok := dates.Parse(t.Sheet.DateText(s.Text), hint, order)
		// Named outright, a first column like "On hand" or "Overdue" joins the first period.
		if !ok && (i > 0 || len(t.stamps) < 2 || !t.namedPeriods()) {
			break
		}
		if !ok {
			w = dates.When{}
		}
		r.whens = append(r.whens, w)
	}
	return r
}

// namedPeriods reports whether the user has said which columns are periods.
func (t *table) namedPeriods() bool {
	return t.byPeriod && t.Columns[t.stamps[0].Column].Source == reading.FromSettings
}

func (t *table) byPosition() dating {
	var r dating
	for i := range t.stamps {
		r.whens = append(r.whens, dates.When{Span: dates.Number, N: i + 1})
	}
	return r
}

// isCompact reports whether the dates could be one planning horizon of our time.
func (r dating) isCompact() bool {
	byDay := func(a, b dates.When) int { return a.N - b.N }
	first, last := slices.MinFunc(r.whens, byDay), slices.MaxFunc(r.whens, byDay)
	return !first.Dated || first.Time().Year() >= 2020 && last.N-first.N < 2*366
}

func (t *table) adopt(r dating, n *remarks) error {
	seen := map[dates.When]int{}
	told := false
	for i, w := range r.whens {
		s := &t.stamps[i]
		s.when = w
		if j, twice := seen[w]; twice && t.byPeriod {
			return reading.Refuse(t.Top(), "columns %s and %s are both for %s; rename one, or choose with %s",
				cells.Letter(t.stamps[j].Column), cells.Letter(s.Column), cells.Quote(s.Text),
				phrase.Setting{Name: reading.Flag(t.Stock, "period-columns")})
		}
		seen[w] = i
		if !told && w.Span == dates.Day && w.Dated {
			a, okA := dates.Parse(s.Text, dates.NoSpan, dates.DMY)
			b, okB := dates.Parse(s.Text, dates.NoSpan, dates.MDY)
			told = okA && a != w || okB && b != w
			if told {
				n.note("%s: %s read as %s ({date-order} changes that)", t.Sheet.Title(), cells.Quote(s.Text),
					spelled(w))
			}
		}
	}
	return nil
}

func spelled(w dates.When) string {
	if w.Dated {
		return w.Time().Format("2 January 2006")
	}
	newYear, _ := dates.DayOf(dates.LeapYear, 1, 1)
	return dates.When{N: newYear.N + w.N - 1}.Time().Format("2 January")
}

func (t *table) ambiguousDate(a, b dating) error {
	i := 0
	for a.whens[i] == b.whens[i] {
		i++
	}
	s := &t.stamps[i]
	return reading.Refuse(t.stampAt(s), "%s has two readings", cells.Quote(s.Text)).Or(
		reading.Offer("read it as "+spelled(a.whens[i]), "date-order", string(a.order)),
		reading.Offer("read it as "+spelled(b.whens[i]), "date-order", string(b.order)))
}

func (t *table) badDate(s *stamp, order dates.Order) error {
	folded := words.Fold(s.Text)
	switch {
	case !dates.Is(s.Text) && 0 < len(folded) && len(folded) <= 2 &&
		words.Atoi(folded[len(folded)-1]) > dates.MaxPeriods:
		return reading.TooLarge(t.stampAt(s), dates.MaxPeriods, "periods")
	case !dates.Is(s.Text):
		return reading.Refuse(t.stampAt(s), "%s is not a date, a week or a period", cells.Quote(s.Text)).
			Or(t.Choose("ignore the column", "date-column", "none"))
	case order != "":
		return reading.Refuse(t.stampAt(s), "%s does not agree with %s", cells.Quote(s.Text),
			phrase.Setting{Name: "date-order", Value: string(order)})
	}
	return reading.Refuse(t.stampAt(s),
		"%s does not agree with the dates above it on the order of day and month; write them all alike",
		cells.Quote(s.Text))
}
