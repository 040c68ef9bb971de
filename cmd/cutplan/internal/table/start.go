package table

import (
	"math"
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
)

// This file settles where a calendar starts. All that is dated earlier joins its first period.

func (t *table) hasDates() bool { return t.date != reading.NoColumn || t.byPeriod }

// withStarts adds the stamps that name the first period: the flag's, in a table of its
// own, or else those in the tables. Pieces with no dates have no use for one.
func withStarts(tables []*table, flag string) ([]*table, error) {
	tables = slices.Clone(tables)
	i := slices.IndexFunc(tables, func(t *table) bool { return !t.Stock && t.hasDates() })
	at := reading.InSetting("plan-from", "")
	switch {
	case flag != "" && i < 0:
		return nil, reading.Refuse(at, "the cut list has no dates; name their column with {date-column}")
	case flag != "" && !dates.Is(flag):
		return nil, reading.Refuse(at, "%s is not a date, a week or a period", cells.Quote(flag))
	case flag != "":
		own := *tables[i]
		column := own.First(reading.Date | reading.ByPeriod)
		own.stamps, own.byPeriod = []stamp{{Stamp: reading.Stamp{Text: flag, Column: column}, starts: true}}, false
		return append(tables, &own), nil
	case i >= 0:
		for _, t := range tables {
			for _, s := range t.Starts {
				t.stamps = append(t.stamps, stamp{Stamp: s, starts: true})
			}
		}
	}
	return tables, nil
}

// firstKey is the latest period that is named as the first.
func (c *calendar) firstKey() int {
	first := math.MinInt
	for _, t := range c.tables {
		for _, s := range t.stamps {
			if s.starts {
				first = max(first, c.key(s.when))
			}
		}
	}
	return first
}

// isPast reports whether a stamp lies before the first period.
func (c *calendar) isPast(s stamp) bool {
	return s.when.Span != dates.NoSpan && c.key(s.when) < c.keys[0]
}

func (c *calendar) tellOfOverdue() {
	var overdue []string
	for _, t := range c.tables {
		for _, s := range t.stamps {
			if !t.Stock && !s.starts && c.isPast(s) {
				overdue = append(overdue, s.Text)
			}
		}
	}
	if overdue != nil {
		c.notes.note("overdue, and so due at once, in %s: the orders of %s", c.labels[0], phrase.List(overdue))
	}
}

// settleOffcuts takes the dates off an earlier plan's offcuts, but for those that are
// cut after this job starts. That plan's periods must not shape this calendar.
func (c *calendar) settleOffcuts() {
	isOffcuts := func(t *table) bool { return t.Stock && !t.Carried && isOwnOffcuts(t.Sheet) }
	var earliest dates.When
	for _, t := range c.tables {
		for _, s := range t.stamps {
			if !isOffcuts(t) && s.when.Span != dates.NoSpan && (earliest.Span == dates.NoSpan || s.when.N < earliest.N) {
				earliest = s.when
			}
		}
	}
	c.tables = slices.DeleteFunc(c.tables, func(t *table) bool {
		if !isOffcuts(t) {
			return false
		}
		placed, later := true, false
		for i := range t.stamps {
			w := &t.stamps[i].when
			alike := w.Dated && earliest.Dated || !w.Dated && !earliest.Dated && w.Span == earliest.Span
			placed = placed && alike
			if !alike || w.N <= earliest.N {
				*w = dates.When{}
			}
			later = later || w.Span != dates.NoSpan
		}
		if !placed {
			c.notes.assume("%s: all these offcuts are taken to be on the rack, whenever their plan cuts them",
				t.Sheet.Title())
		}
		return !later
	})
}
